"""The options of `\\includegraphics` that depend on the image itself: `angle`, `height` and `scale`."""

import io
import re

from protokoll.nodes.pictures import Image

_MM_PER_POINT = 25.4 / 72
_NUMBER = rb"\s*(-?\d{1,6}(?:\.\d{0,20})?)"
_MEDIA_BOX = re.compile(rb"/MediaBox\s*\[" + 4 * _NUMBER)
_BITMAPS = ("image/png", "image/jpeg")


def measure(image: Image) -> tuple[float, float] | None:
    """The width and height in millimetres that LaTeX would give it, if they are known."""
    if image.media_type in _BITMAPS:
        from PIL import Image as Pillow

        with Pillow.open(io.BytesIO(image.content)) as bitmap:
            dpi = float(bitmap.info.get("dpi", (0,))[0])
            pixel = 25.4 / dpi if 10 < dpi < 10_000 else _MM_PER_POINT
            return bitmap.width * pixel, bitmap.height * pixel
    box = _MEDIA_BOX.search(image.content) if image.media_type == "application/pdf" else None
    if not box:
        return None
    left, bottom, right, top = (float(edge) * _MM_PER_POINT for edge in box.groups())
    return (right - left, top - bottom) if right > left and top > bottom else None


def turn(image: Image, degrees: float) -> Image | None:
    """The image turned anticlockwise. That works for a bitmap and right angles only."""
    if degrees % 360 == 0:
        return image
    if image.media_type not in _BITMAPS or degrees % 90:
        return None
    from PIL import Image as Pillow

    turned = io.BytesIO()
    with Pillow.open(io.BytesIO(image.content)) as bitmap:
        kept = {key: bitmap.info[key] for key in ("dpi", "icc_profile") if key in bitmap.info}
        bitmap.rotate(degrees, expand=True).save(turned, bitmap.format, quality=92, **kept)
    return Image(turned.getvalue(), image.media_type)
