"""The examples that ship with the program."""

import re
from pathlib import Path

from protokoll.basics.resources import shipped_folder

COURSE_EXAMPLE = {"kurs": shipped_folder("experiments") / "kurs" / "freier-fall.yaml"}
"""A supervisor's definition, which has no readings."""


def shipped_examples() -> dict[str, Path]:
    """Return the experiment file of each example that builds by itself, by the example's name."""
    paths = sorted(shipped_folder("experiments").glob("*/*.yaml"))
    return {path.parent.name: path for path in paths if path.stem == path.parent.name}


def example_files(main: Path, schema: str | None = None) -> dict[str, bytes]:
    """Return all files of an example's folder by name, pointing text editors to this `schema` or to none."""
    files = {path.name: path.read_bytes() for path in sorted(main.parent.iterdir()) if path.is_file()}
    return {name: with_schema(content, schema) for name, content in files.items()}


def with_schema(content: bytes, schema: str | None) -> bytes:
    """Replace the first line, which tells text editors the JSON Schema. Without a `schema`, remove it."""
    line = f"# yaml-language-server: $schema={schema}\n" if schema else ""
    return re.sub(rb"\A# yaml-language-server: .*\n", line.encode(), content)
