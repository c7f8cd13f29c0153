"""The language of an experiment that cannot be loaded, which is the language of its error messages."""

import re
from contextlib import suppress
from pathlib import Path

from protokoll.basics import limits
from protokoll.basics.problems import InputError, Problems
from protokoll.definition.documents.includes import merge_includes
from protokoll.definition.documents.yaml_reader import read_yaml
from protokoll.definition.loading import Choices, files_for
from protokoll.definition.schema import Language


def language_of(path: Path, choices: Choices) -> Language:
    """Return the language that the caller, the file or a file behind it states. The default is German."""
    if choices.language:
        return choices.language
    files, ignored, is_english = files_for(path, choices), Problems(), False
    with suppress(InputError):
        content = files.read_trusted(path, "experiment", limits.YAML_BYTES).content
        # This line can be found even in a file that is no valid YAML.
        is_english = bool(re.search(rb"(?m)^language:\W*en\b", content))
        document, _ = merge_includes(read_yaml(content, str(path), ignored), choices.course, files, ignored)
        is_english = (document / "language").content == "en"
    return "en" if is_english else "de"
