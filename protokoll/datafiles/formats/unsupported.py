"""Formats that are recognised only to be refused, each with advice on how to get one that is read."""

import re

from protokoll.basics.problems import Refusal
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.common.xml_elements import root_tag
from protokoll.datafiles.tables.table import DataTable

NAME = "format that is not read"
_OPENING_BYTES = 200
_EXPORT = "Export the measurement as CSV, text or xlsx."
_FROM_SCOPE = "Save the waveform as CSV, on the oscilloscope or in its program."
_FROM_SPECTROMETER = "Export the spectrum as ASCII or CSV in the spectrometer's program."
_FROM_TRACKER = "In Tracker, choose File > Export > Data File."
_TO_WAV = "Convert the sound to WAV with 16-bit PCM, for example in Audacity."
_TYPE_IN = "Use the file that the numbers came from, or type them into a CSV file."

# Each entry has a pattern, what the file is, and the remedy.
_BY_FIRST_BYTES = (
    (rb"%PDF-", "a PDF", _TYPE_IN),
    (
        rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP|.{4}ftyphei",
        "an image",
        _TYPE_IN,
    ),
    (rb"ID3[\2-\4]|\xff[\xf1-\xf3\xfa\xfb]|OggS\0|fLaC[\0\x80]|.{4}ftypM4A", "compressed sound", _TO_WAV),
    (rb"(?:RIFX|RF64).{4}WAVE|FORM.{4}AIF|caff\0", "sound in a format that is not read", _TO_WAV),
    (rb"\0.{3}ftyp|RIFF.{4}AVI ", "a video or compressed sound", f"Track a motion in Tracker. {_TO_WAV}"),
    (rb"CPYU?A \d", "an Origin project", "In Origin, export the worksheet as ASCII or CSV."),
    (
        rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a",
        "packed with gzip, 7-Zip or RAR",
        "Unpack it, and name the file in it.",
    ),
    (
        rb".{0,20}WAVEDESC\0|..:WFM#|\xa5\xa5..\0|(?:AG|RG)\d\d...\0",
        "an oscilloscope's binary file",
        _FROM_SCOPE,
    ),
    (rb":WFMP(?:RE)?:", "a Tektronix ISF file", _FROM_SCOPE),
    (rb"PEPE2D|\n\n\xfe\xfe", "a spectrometer's binary file", _FROM_SPECTROMETER),
    (rb"\xff\xff.\0.\0", "an Ortec Chn spectrum", "In Maestro, save it as ASCII SPE."),
    (rb"WSxM file copyright[^\n]*\n[^\n]*Image file", "a WSxM image", "In WSxM, save a profile as a curve."),
    (rb"MATLAB \d\.\d MAT|\x89HDF|\x93NUMPY|TDSm.\0", "a MATLAB, HDF5, NumPy or TDMS file", _EXPORT),
    (
        rb"version https://git-lfs",
        "a Git LFS pointer, and not the measurement itself",
        "Fetch the measurement with git lfs pull.",
    ),
)
_BY_MEMBER = (
    (
        r"Index/.*\.iwa|Index\.zip",
        "from Apple Numbers",
        "In Numbers, choose File > Export To > Excel or CSV.",
    ),
    (
        r"OOI\w+\.(?:xml|txt)|ps_\d+\.xml",
        "an Ocean Optics ProcSpec file",
        "Save the spectrum as tab-delimited text.",
    ),
    (r".*\.trk", "a Tracker project", _FROM_TRACKER),
    (r"word/document\.xml", "a Word document", "Copy the table into a spreadsheet, and save it as xlsx."),
)
_HTML_TAGS = {"html", "head", "body", "meta", "table", "title", "div"}
_JSON_START = re.compile(r'\{\s*"|\[\s*\{\s*"|\[\s*\[\s*["\d-]')


def recognises(raw: RawFile) -> bool:
    """Whether the file is of a known format that cannot be read."""
    return _identify(raw) is not None


def read(raw: RawFile) -> list[DataTable]:
    """Refuse the file, saying what it is and what to do."""
    identity = _identify(raw)
    assert identity
    kind, remedy = identity
    raise Refusal(f"the file is {kind}", remedy)


def unknown_format(raw: RawFile) -> Refusal:
    """Return the refusal for a file that no format recognises."""
    if raw.archive:
        return Refusal("the archive is no spreadsheet, CASSY file or phyphox export", f"Unpack it. {_EXPORT}")
    return Refusal("the file is neither text nor a spreadsheet", _EXPORT)


def _identify(raw: RawFile) -> tuple[str, str] | None:
    """Return what the file is and the remedy, or None if it is none of these formats."""
    for first_bytes, kind, remedy in _BY_FIRST_BYTES:
        if re.match(first_bytes, raw.content[:_OPENING_BYTES], re.DOTALL):
            return kind, remedy
    if raw.archive:
        for member, kind, remedy in _BY_MEMBER:
            if any(re.fullmatch(member, name) for name in raw.archive.names):
                return kind, remedy
        return None
    ending = raw.text[-_OPENING_BYTES:].rstrip()
    if _JSON_START.match(raw.opening) and ending.endswith(("}", "]")):
        return "JSON", _EXPORT
    return _identify_markup(raw.opening, ending)


def _identify_markup(opening: str, ending: str) -> tuple[str, str] | None:
    root = root_tag(opening) or ""
    # A table's first column may be called <U>.
    is_declared = opening.casefold().startswith(("<?xml", "<!doctype", "<html"))
    if not is_declared and not (root and ending.endswith(">")):
        return None
    if root.casefold() in _HTML_TAGS or opening.casefold().startswith("<!doctype html"):
        remedy = "Copy its table into a spreadsheet. If it is a download, fetch the raw file, not its page."
        return "HTML", remedy
    if "org.opensourcephysics" in opening:
        return "a Tracker file, whose positions are in pixels", _FROM_TRACKER
    if root == "phyphox":
        return "a phyphox experiment", "In phyphox, choose Export Data, and then CSV or Excel."
    if root.endswith("Workbook") or root == "office:document":
        return "a spreadsheet in plain XML", "Open it in a spreadsheet program, and save it as xlsx."
    return "XML of an unknown kind", _EXPORT
