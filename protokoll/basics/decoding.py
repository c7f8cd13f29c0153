"""Bytes to text, however the file was saved."""

import codecs

from protokoll.basics.problems import Refusal

_SAMPLE_BYTES = 4096
# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
# Which of every four bytes are zero in mostly Latin text.
_ZERO_BYTES: dict[tuple[bool, ...], str] = {
    (False, True, True, True): "UTF-32-LE",
    (True, True, True, False): "UTF-32-BE",
    (False, True, False, True): "UTF-16-LE",
    (True, False, True, False): "UTF-16-BE",
}
# How PDF, ZIP, PNG, JPEG, old Office and gzip files begin.
_BINARY_STARTS = (b"%PDF-", b"PK\x03\x04", b"\x89PNG", b"\xff\xd8\xff", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")
_CONTROLS = frozenset(map(chr, range(32))) - set("\t\n\r\f\x1b")


def decode(content: bytes) -> str:
    """Return a file's text, with `\\n` for every kind of line end. Refuses a binary file."""
    return decode_with_encoding(content)[0]


def decode_with_encoding(content: bytes) -> tuple[str, str]:
    """Return the text as `decode` does, and the name of the encoding that the file had."""
    encoding = _detect_encoding(content)
    try:
        text = content.decode(encoding or "UTF-8", "replace" if encoding else "strict")
    except UnicodeDecodeError:
        encoding = "Windows-1252"
        text = content.decode(encoding, "replace")
    # Joined files have byte-order marks in the middle, and DOS ends a file with Ctrl-Z.
    text = text.replace("\0", "").replace("\ufeff", "").rstrip("\x1a")
    sample = text[:_SAMPLE_BYTES]
    controls = sum(character in _CONTROLS for character in sample)
    # A text may have a few stray control characters, up to about 2 %.
    if content.startswith(_BINARY_STARTS) or controls > 2 + len(sample) / 50:
        raise Refusal("the file is not a text file", "Save or export it as plain text, best in UTF-8.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), encoding or "UTF-8"


def encode_like(text: str, original: bytes) -> bytes:
    """Encode a text with the encoding, byte-order mark and line ends of the file that it replaces.

    It falls back on UTF-8 if the text would not be read back the same.
    """
    encoding = decode_with_encoding(original)[1]
    if "\r\n" in original.decode(encoding, "replace"):
        text = text.replace("\n", "\r\n")
    mark = next((mark for mark, _ in _BYTE_ORDER_MARKS if original.startswith(mark)), b"")
    try:
        content = mark + text.encode(encoding)
    except UnicodeEncodeError:
        return text.encode()
    # Some texts in Windows-1252 are valid UTF-8 too, and would be read as that.
    return content if decode(content) == decode(text.encode()) else text.encode()


def _detect_encoding(content: bytes) -> str | None:
    """The encoding that a byte-order mark or the pattern of zero bytes shows, if any."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    sample = content[:_SAMPLE_BYTES].rstrip(b"\0")
    lanes = [sample[offset::4] for offset in range(4)]
    is_mostly_zero = tuple(lane.count(0) > 0.6 * len(lane) for lane in lanes)
    return _ZERO_BYTES.get(is_mostly_zero)
