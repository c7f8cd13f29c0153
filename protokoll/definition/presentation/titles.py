"""What is printed for a part, sample or instrument that the file gives no title."""

import re

_OPENS_WITH_WORD = re.compile(r"[a-zäöüß]{3,}(?![A-Za-zÄÖÜäöüß])")


def title_from_key(key: str) -> str:
    """Returns "Probe 2" for `probe_2`. What may be a symbol, such as pH or l1, keeps its case."""
    words = key.replace("_", " ").strip() or key
    return words[0].upper() + words[1:] if _OPENS_WITH_WORD.match(words) else words
