"""Writing an export without losing what its author has changed in an earlier one.

A hidden record beside the export holds the checksum of each file as it was written.
"""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

from protokoll.basics.output import write_together
from protokoll.basics.problems import InputError, Problem

_RECORDS = ".protokoll-exports"
_REMEDY = "Nothing was written. Export to another place with -o, or rename or delete {name} first."


def write_export(target: Path, files: Mapping[str, bytes]) -> None:
    """Write all the files, or none and raise `InputError` if one of them would replace the author's work.

    `target` is the export's file or folder. The names in `files` start at the folder that holds it.
    """
    folder = target.parent
    record = folder / _RECORDS / f"{target.name}.json"
    recorded = _read_record(record)
    problems = []
    for name, content in files.items():
        if cause := _objection(folder, name, content, recorded):
            remedy = _REMEDY.format(name=Path(name).parts[0])
            problems.append(Problem(str(folder / name), None, cause, remedy))
    if problems:
        raise InputError(problems)
    checksums = {name: _checksum(content) for name, content in files.items()}
    contents = {folder / name: content for name, content in files.items()}
    write_together({**contents, record: json.dumps(checksums, indent=1).encode()})
    _remove_leftovers(target, {name: recorded[name] for name in recorded.keys() - files.keys()})


def _objection(folder: Path, name: str, content: bytes, recorded: Mapping[str, str]) -> str | None:
    """Return why this file must not be replaced, or None if it may be."""
    path = folder / name
    if not path.resolve().is_relative_to(folder.resolve()):
        return "this is a link that leads out of the folder"
    if not path.is_file() or _checksum(path.read_bytes()) in (recorded.get(name), _checksum(content)):
        return None
    if name in recorded:
        return "this has been edited since it was exported"
    return "this exists already, and is not known to be an unchanged export"


def _remove_leftovers(target: Path, leftovers: Mapping[str, str]) -> None:
    """Delete the unedited files of an earlier export that this one lacks, such as a plot that is gone."""
    for name, checksum in leftovers.items():
        path = target.parent / name
        is_inside = path.resolve().is_relative_to(target.resolve())
        if is_inside and path.is_file() and _checksum(path.read_bytes()) == checksum:
            path.unlink()


def _read_record(path: Path) -> dict[str, str]:
    """Return the recorded checksum of each file. Without a readable record, all files count as edited."""
    try:
        recorded = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return recorded if isinstance(recorded, dict) else {}


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
