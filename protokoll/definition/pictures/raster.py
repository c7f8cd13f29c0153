"""Photos and bitmaps as JPEG or PNG: upright, 8 bits of sRGB or grey, and no finer than print needs."""

import io
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any

from protokoll.basics import limits
from protokoll.basics.problems import Refusal, quoted
from protokoll.definition.pictures.trial import UnplaceableError, try_placing
from protokoll.nodes.pictures import Image

if TYPE_CHECKING:
    from PIL.Image import Image as Bitmap

PAGE_PIXELS = (2000, 2900)
"""The text area of an A4 page at 300 dpi."""

_FAR_FINER = 1.4
"""An image is scaled down only if it has more than this many times the pixels that a page needs."""
_FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP", "TIFF", "AVIF")
_HEIF_BRANDS = (b"heic", b"heix", b"heim", b"heis", b"hevc", b"hevx", b"mif1", b"msf1")
_ORIENTATION = 0x0112
"""The EXIF tag that says how a photo is turned. Its values 5 to 8 swap width and height."""
_DAMAGE = (OSError, ValueError, SyntaxError, EOFError, RuntimeError, TypeError, struct.error)
"""The errors that the decoders raise for a damaged file."""


def read_raster(content: bytes, name: str) -> Image:
    """Return a bitmap fit for print. A plain JPEG keeps its bytes, photos become JPEG, and the rest PNG."""
    from PIL.Image import DecompressionBombError

    try:
        # Pillow warns of odd metadata, and of sizes that have a limit of their own here.
        with warnings.catch_warnings(action="ignore"), _refusing_truncated():
            return _convert(content, name)
    except DecompressionBombError:
        raise _too_large(name) from None
    except _DAMAGE:
        remedy = "Save it as PNG, JPEG, SVG or PDF."
        raise Refusal(f"{quoted(name)} is not a readable image", remedy) from None


def is_plausible_dpi(dpi: float) -> bool:
    """Whether a file's resolution can be meant. Many programs write 0 or 1 for none."""
    return 10 < dpi < 10_000


@contextmanager
def _refusing_truncated() -> Iterator[None]:
    """Make Pillow refuse a file that is cut off. Importing WeasyPrint switches that off."""
    from PIL import ImageFile

    before, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        yield
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = before


def _convert(content: bytes, name: str) -> Image:
    from PIL import ImageOps
    from PIL.Image import Resampling

    bitmap = _open(content, name)
    if _is_plain_jpeg(bitmap, content):
        return Image(content, "image/jpeg")
    is_photo = _is_heif(content) or _is_lossy(bitmap, content)
    profile, dpi = bitmap.info.get("icc_profile"), bitmap.info.get("dpi")
    scale = _choose_scale(bitmap)
    longest = max(1, round(scale * max(bitmap.size)))
    # A JPEG can be decoded at a half or a quarter of its size, which saves most of the time and memory.
    bitmap.draft(None, (max(1, int(scale * bitmap.width)), max(1, int(scale * bitmap.height))))
    bitmap.load()
    bitmap = _reduce_to_8_bits(bitmap)
    bitmap.thumbnail((longest, longest), Resampling.LANCZOS)
    ImageOps.exif_transpose(bitmap, in_place=True)
    options = {"dpi": (scale * float(dpi[0]),) * 2} if dpi and is_plausible_dpi(float(dpi[0])) else {}
    return _encode(_convert_to_srgb(bitmap, profile), options, is_photo=is_photo)


def _is_heif(content: bytes) -> bool:
    return content[4:8] == b"ftyp" and content[8:12] in _HEIF_BRANDS and b"avif" not in content[12:40]


def _open(content: bytes, name: str) -> "Bitmap":
    from PIL import Image as Pillow

    if _is_heif(content):
        import pillow_heif

        photo = pillow_heif.open_heif(io.BytesIO(content))
        _require_few_pixels(photo.size, name)
        return photo.to_pillow()
    bitmap = Pillow.open(io.BytesIO(content), formats=_FORMATS)
    _require_few_pixels(bitmap.size, name)
    return bitmap


def _require_few_pixels(size: tuple[int, int], name: str) -> None:
    if size[0] * size[1] > limits.IMAGE_PIXELS:
        raise _too_large(name)


def _too_large(name: str) -> Refusal:
    return Refusal(f"{quoted(name)} has more than {limits.IMAGE_PIXELS} pixels", "Scale it down.")


def _is_lossy(bitmap: "Bitmap", content: bytes) -> bool:
    if bitmap.format == "WEBP":
        return b"VP8L" not in content[:4096]
    return bitmap.format in ("JPEG", "MPO", "AVIF")


def _is_plain_jpeg(bitmap: "Bitmap", content: bytes) -> bool:
    if bitmap.format != "JPEG" or bitmap.mode not in ("RGB", "L") or bitmap.info.get("icc_profile"):
        return False
    if bitmap.getexif().get(_ORIENTATION, 1) != 1 or _choose_scale(bitmap) < 1:
        return False
    # Typst copies a JPEG without decoding it, so only Pillow notices that one is cut off.
    bitmap.load()
    try:
        try_placing(Image(content, "image/jpeg"))
    except UnplaceableError:
        return False
    return True


def _choose_scale(bitmap: "Bitmap") -> float:
    width, height = bitmap.size
    # Pillow turns a TIFF itself, and gives its size as turned.
    if bitmap.format != "TIFF" and bitmap.getexif().get(_ORIENTATION) in (5, 6, 7, 8):
        width, height = height, width
    excess = max(width / PAGE_PIXELS[0], height / PAGE_PIXELS[1])
    return 1 / excess if excess > _FAR_FINER else 1


def _reduce_to_8_bits(bitmap: "Bitmap") -> "Bitmap":
    if bitmap.mode.startswith(("I", "F")):
        return _reduce_deep_grey(bitmap)
    if bitmap.has_transparency_data:
        return bitmap if bitmap.mode == "RGBA" else bitmap.convert("RGBA")
    if bitmap.mode in ("RGB", "L", "CMYK"):
        return bitmap
    return bitmap.convert("L" if bitmap.mode == "1" else "RGB")


def _reduce_deep_grey(bitmap: "Bitmap") -> "Bitmap":
    """Scale grey of more than 8 bits down. Pillow's own conversion makes everything above 255 white."""
    import numpy as np
    from PIL import Image as Pillow

    levels = np.nan_to_num(np.array(bitmap, dtype=np.float32), copy=False, posinf=0, neginf=0)
    black, white = 0.0, 65535.0
    if not bitmap.mode.startswith("I;16"):
        # Floats and 32-bit integers have no agreed white.
        black, white = min(0.0, float(levels.min())), float(levels.max())
    levels -= black
    levels *= 255 / (white - black or 1)
    grey = Pillow.fromarray(levels.round(out=levels).astype(np.uint8))
    grey.info = bitmap.info
    return grey


def _convert_to_srgb(bitmap: "Bitmap", profile: bytes | None) -> "Bitmap":
    if bitmap.mode == "L":
        return bitmap
    mode = "RGBA" if bitmap.mode == "RGBA" else "RGB"
    if profile:
        from PIL import ImageCms

        with suppress(ImageCms.PyCMSError):  # viewers ignore a damaged profile too
            srgb = ImageCms.createProfile("sRGB")
            return ImageCms.profileToProfile(bitmap, io.BytesIO(profile), srgb, outputMode=mode) or bitmap
    return bitmap if bitmap.mode == mode else bitmap.convert(mode)


def _encode(bitmap: "Bitmap", options: dict[str, Any], *, is_photo: bool) -> Image:
    # This drops where a photo was taken, and the sRGB profile, which holds the present time.
    bitmap.info = {}
    buffer = io.BytesIO()
    if is_photo and bitmap.mode != "RGBA":
        bitmap.save(buffer, "JPEG", quality=90, **options)
        return Image(buffer.getvalue(), "image/jpeg")
    bitmap.save(buffer, "PNG", **options)
    return Image(buffer.getvalue(), "image/png")
