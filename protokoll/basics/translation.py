"""Error messages in German.

The code words its errors in English, and the API hands them on like that. The files in `data/messages`
have each English message on one line, and its German on the next, indented. A slot such as `{name}`
stands for any text, which is copied. A slot in capitals holds a message itself, which is translated too,
and `{names}` holds a list like `a, b and c`.
"""

import re
from functools import cache

from protokoll.basics.resources import DATA

SLOT = re.compile(r"\{([a-zA-Z]+)\}")
_KEY_PATH = re.compile(r"(?:[^\s']+|\w+\.[^:']*|\([^']*?\)): ")
_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-Z'])")
# Longer messages stay English, since a stranger's text could make matching them slow.
_MOST_CHARACTERS = 1000
_MOST_SENTENCES = 6


@cache
def german_messages() -> dict[str, str]:
    """Return the German by its English message. They come in the order in which to try them."""
    lines: list[str] = []
    for path in sorted((DATA / "messages").glob("*.txt")):
        lines += [line.strip() for line in path.read_text("utf-8").splitlines() if line and line[0] != "#"]
    pairs = zip(lines[::2], lines[1::2], strict=True)
    return dict(sorted(pairs, key=lambda pair: _rank(pair[0]), reverse=True))


def _rank(template: str) -> tuple[bool, int]:
    """Prefer a prefix such as `row 3: `, which a slot would swallow, and then the most fixed text."""
    return template.endswith(": {CAUSE}"), len(SLOT.sub("", template))


def _slots_in(template: str, message: str) -> dict[str, str] | None:
    """Return what the message has in each slot of the template, or None if it has other words."""
    pattern, seen = "", set()
    for position, piece in enumerate(SLOT.split(template)):
        if position % 2 == 0:
            if piece not in message:
                return None
            pattern += re.escape(piece)
        else:
            pattern += f"(?P={piece})" if piece in seen else f"(?P<{piece}>.*?)"
            seen.add(piece)
    match = re.fullmatch(pattern, message)
    return match.groupdict() if match else None


@cache
def in_german(message: str) -> str:
    """Translate the cause or the remedy of an error. A message without a translation stays as it is."""
    if len(message) > _MOST_CHARACTERS or len(_SENTENCE_END.split(message)) > _MOST_SENTENCES:
        return message
    if message in german_messages():
        return german_messages()[message]
    # A cause may begin with the keys of its entry, as in "quantities.l.unit: ", or an expression.
    if keys := _KEY_PATH.match(message):
        rest = message[keys.end() :]
        if in_german(rest) != rest:
            return keys[0] + in_german(rest)
    # A remedy may be put together from several messages.
    for end in _SENTENCE_END.finditer(message):
        start, rest = message[: end.start()], message[end.end() :]
        if in_german(start) != start and in_german(rest) != rest:
            return f"{in_german(start)} {in_german(rest)}"
    for english, german in german_messages().items():
        if (slots := _slots_in(english, message)) is not None:
            return _fill(german, slots)
    return message


def _fill(template: str, slots: dict[str, str]) -> str:
    texts = {name: in_german(text) if name.isupper() else text for name, text in slots.items()}
    if "names" in texts:
        texts["names"] = texts["names"].replace(" and ", " und ")
    return SLOT.sub(lambda slot: texts[slot[1]], template)
