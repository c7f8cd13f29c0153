"""What the editor says, in German and English."""

from functools import cache
from typing import Any

import yaml

from protokoll.basics.resources import DATA
from protokoll.definition.schema import Language


@cache
def editor_words(language: Language) -> dict[str, Any]:
    """`page` has the browser's words, `form` the labels, and `errors` the plain versions of common errors."""
    content = (DATA / "editor" / f"{language}.yaml").read_bytes()
    words: dict[str, Any] = yaml.load(content, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return words
