"""The options of `\\includegraphics` that depend on the image itself: `angle`, `height` and `scale`."""

import io

from protokoll.basics.lengths import MM_PER_POINT
from protokoll.definition.pictures import trial
from protokoll.definition.pictures.raster import is_plausible_dpi
from protokoll.nodes.pictures import Image

_BITMAPS = ("image/png", "image/jpeg")


def natural_size(image: Image) -> tuple[float, float]:
    """Return the width and height in millimetres that LaTeX would give the image."""
    if image.media_type not in _BITMAPS:
        width, height = trial.size_in_points(image)
        return width * MM_PER_POINT, height * MM_PER_POINT
    from PIL import Image as Pillow

    with Pillow.open(io.BytesIO(image.content)) as bitmap:
        dpi = float(bitmap.info.get("dpi", (0,))[0])
        pixel = 25.4 / dpi if is_plausible_dpi(dpi) else MM_PER_POINT
        return bitmap.width * pixel, bitmap.height * pixel


def rotate_image(image: Image, degrees: float) -> Image | None:
    """Return the image turned anticlockwise, or None unless it is a bitmap and the angle a right one."""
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
