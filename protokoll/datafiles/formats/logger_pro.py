"""Vernier Logger Pro (.cmbl, .xmbl) and Graphical Analysis (.gambl, the same XML in a tar archive)."""

import io
import re
from dataclasses import dataclass, field

from protokoll.basics.decoding import decode
from protokoll.basics.problems import Refusal, quoted
from protokoll.datafiles.formats.common.channels import named_channel, tidy_name
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.common.recording import Recording, tables_of_recordings
from protokoll.datafiles.formats.common.xml_elements import read_elements, root_tag
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable

NAME = "Logger Pro"
_TAR_FOLDER = b"vstudm"
_TAR_MEMBER = "vstudm/data.udm"
_TAR_MARK = slice(257, 262)
_GAPS = re.compile(r"Z(\d{1,12}) 1:")
"""A line that stands for this many empty cells."""
_STRUCK = re.compile(r"strike|struck", re.IGNORECASE)
_NUMBERED_RUN = re.compile(r"(?:run|data ?set|lauf|durchlauf|datensatz|messung) ?(\d{1,6})", re.IGNORECASE)


@dataclass
class _DataSet:
    """One `<DataSet>`. `facts` has the text of its own elements by their tags."""

    facts: dict[str, str] = field(default_factory=dict)
    columns: list[dict[str, str]] = field(default_factory=list)
    """The text of each column's elements, by their tags."""

    @property
    def name(self) -> str:
        return tidy_name(self.facts.get("DataSetName", ""))

    @property
    def is_run(self) -> bool:
        return self.facts.get("DataSetFFT") != "1" and self.facts.get("DataSetHistogram") != "1"


def recognises(raw: RawFile) -> bool:
    """Whether the file is Vernier's tar archive, or an XML document with data sets."""
    return _is_tar(raw) or (root_tag(raw.opening) == "Document" and "<DataSet>" in raw.text)


def read(raw: RawFile) -> list[DataTable]:
    """Return a table for each data set, in the order of the runs."""
    data_sets = _read_data_sets(raw)
    recordings = []
    cell_count = 0
    for data_set, run in zip(data_sets, _number_runs(data_sets), strict=True):
        columns = []
        for column in data_set.columns:
            columns.append(_read_cells(raw, column.get("ColumnCells", "")))
            cell_count += len(columns[-1])
            raw.check_size(cells=cell_count)
        recordings.append(_recording_of(data_set, columns, run))
    return tables_of_recordings(raw, sorted(recordings, key=lambda recording: recording.run or 0))


def _is_tar(raw: RawFile) -> bool:
    return raw.content[_TAR_MARK] == b"ustar" and _TAR_FOLDER in raw.content[:100]


def _unpack(content: bytes) -> str:
    import tarfile

    try:
        with tarfile.open(fileobj=io.BytesIO(content), mode="r:") as archive:
            member = archive.getmember(_TAR_MEMBER)
    except Exception:  # tarfile reports damage through several unrelated types
        raise Refusal("the Vernier file is damaged", "Save it again, or export it as CSV.") from None
    # A slice cannot outgrow the file, whatever size the member claims.
    return decode(content[member.offset_data : member.offset_data + member.size])


def _read_data_sets(raw: RawFile) -> list[_DataSet]:
    """Return the data sets that have cells. Logger Pro keeps its fits in one without any."""
    text = _unpack(raw.content) if _is_tar(raw) else raw.text
    data_sets: list[_DataSet] = []
    data_set = _DataSet()
    column: dict[str, str] = {}
    column_count = 0
    for path, _, content in read_elements(text, raw.name, "Logger Pro or Graphical Analysis"):
        if path[-3:-1] == ("DataSet", "DataColumn"):
            column[path[-1]] = content
        elif path[-2:] == ("DataSet", "DataColumn"):
            data_set.columns.append(column)
            column = {}
            column_count += 1
            raw.check_size(columns=len(data_set.columns), all_columns=column_count)
        elif path[-2:-1] == ("DataSet",):
            data_set.facts[path[-1]] = content.strip()
        elif path[-1:] == ("DataSet",):
            if any(stored.get("ColumnCells", "").strip() for stored in data_set.columns):
                data_sets.append(data_set)
            data_set = _DataSet()
    return data_sets


def _number_runs(data_sets: list[_DataSet]) -> list[int | None]:
    """Number the data sets. `Run 2` is run 2 wherever it stands, and others, such as `Latest`, follow."""
    stated: dict[int, int] = {}
    for index, data_set in enumerate(data_sets):
        if numbered := _NUMBERED_RUN.fullmatch(data_set.name):
            stated[index] = int(numbered[1])
    if len(set(stated.values())) < len(stated):
        stated = {}
    last = max(stated.values(), default=0)
    runs: list[int | None] = []
    for index, data_set in enumerate(data_sets):
        if not data_set.is_run:
            runs.append(None)
        elif index in stated:
            runs.append(stated[index])
        else:
            last += 1
            runs.append(last)
    return runs


def _read_cells(raw: RawFile, text: str) -> list[str]:
    text = text.rstrip().removeprefix("\n")
    raw.check_size(rows=text.count("\n"))
    cells: list[str] = []
    for line in text.split("\n"):
        if gaps := _GAPS.fullmatch(line.strip()):
            raw.check_size(rows=len(cells) + int(gaps[1]))
            cells += [""] * int(gaps[1])
        else:
            cells.append(line.strip())
    return cells


def _recording_of(data_set: _DataSet, columns: list[list[str]], run: int | None) -> Recording:
    channels = []
    notices = []
    for column, cells in zip(data_set.columns, columns, strict=True):
        name = tidy_name(column.get("DataObjectName", ""))
        names = [name, column.get("DataObjectShortName", ""), f"{data_set.name}: {name}"]
        channels.append(named_channel(names, cells, column.get("ColumnUnits", "")))
        # Vernier does not document how it writes gaps, so the length has to bear the reading out.
        if _GAPS.search(column.get("ColumnCells", "")) and len(cells) != len(columns[0]):
            text = (
                f"Column {quoted(name)} has gaps and {len(cells)} rows, but the first has "
                f"{len(columns[0])}; check that its rows are in line"
            )
            notices.append(DataNotice(None, text, "data.shifted", name))
    for facts in (data_set.facts, *data_set.columns):
        if any(_STRUCK.search(tag) and flag.strip("0 \n") for tag, flag in facts.items()):
            text = "Cells that are struck through are read like the others"
            notices.append(DataNotice(None, text, "data.struck"))
    return Recording(channels, run=run, notices=tuple(dict.fromkeys(notices)))
