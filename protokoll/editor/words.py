"""What the editor says, in German and English."""

from functools import cache
from typing import Any

import yaml

from protokoll.basics.resources import DATA
from protokoll.definition.schema import Language


@cache
def editor_words(language: Language) -> dict[str, Any]:
    """Return the editor's words: `page` for the browser, `form` for labels, `errors` for common errors."""
    content = (DATA / "editor" / f"{language}.yaml").read_bytes()
    words: dict[str, Any] = yaml.load(content, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return words
