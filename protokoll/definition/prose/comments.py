"""Finding the comments of LaTeX, HTML and Obsidian. A percent sign that may mean per cent is no comment."""

import re
from collections.abc import Iterator

_LOOK_BACK = 200
_TOKEN = re.compile(
    r"(?P<fence>^[ \t>]*(?:`{3,}(?!.*`)|~{3,}))|\\begin\{(?P<verbatim>verbatim|lstlisting|minted)\}"
    r"|(?P<hidden><!--|\\begin\{comment\}|\\iffalse\b)|(?P<percent>%)|(?P<spaces>(?<! ) {2,}$)"
    r"|(?<!\")`[^`\n]{1,300}`|https?://[^\s{}]+|\]\([^\n]{1,300}?\)|\\.",
    re.M,
)
_HIDDEN_UNTIL = {"<!--": "-->", r"\begin{comment}": r"\end{comment}", r"\iffalse": r"\fi"}
_FRONT_MATTER = re.compile(r"---\n(?:title|author|date|tags|aliases|lang|created):.*\n(?:.+\n){0,60}?---\n")
_OBSIDIAN = re.compile(r"%%[^%\n]{1,1000}%%(?!%)")
_LIKE_LATEX = re.compile(r"\\(?:(?:sub)*section\b|label\{|begin\{(?:figure|table|document|itemize|center))")
_LIKE_MARKDOWN = re.compile(r"^#+ |\*\*\w|\|:?--|!\[", re.M)
_AFTER_NUMBER = re.compile(r"(?:[\d$(\[/~|*.-]|[\d)} ]\}|\\[,;)]|\b(?:in|[Vv]ol|[Gg]ew))[ \t\u00a0\u202f]*$")
_GOES_ON = re.compile(r"%(?: [a-zäöü]|[.,;)])")
_AFTER_SENTENCE = re.compile(r"(?:[a-zäöüß]{4}|[$})])[.!?] +$|\\\\(?:\[\w+\])? *$")
_AFTER_STRUCTURE = re.compile(
    r"\\(?:centering|hline|\w{3,6}rule|hfill|noindent|newpage)\s*$"
    r"|\\(?:\w{0,9}(?:ref|cite|counter|length)|label|input|include)(?:\{[^{}]*\}){1,2}\s*$"
    r"|^\s*\\(?:begin|end|label|caption|includegraphics|\w*section|usepackage|\w*command|[hv]space)\b.*[{}\]]\s*$"
)


def find_comments(text: str) -> Iterator[tuple[int, int]]:
    """Yield the start and end of each comment, in order. One that fills its line includes the line's end."""
    front_matter = _FRONT_MATTER.match(text)
    position = front_matter.end() if front_matter else 0
    if position:
        yield 0, position
    is_latex = bool(_LIKE_LATEX.search(text)) and not _LIKE_MARKDOWN.search(text)
    never_closed: set[str] = set()
    while token := _TOKEN.search(text, position):
        previous_end, position = position, token.end()
        if token["fence"] or token["verbatim"]:
            closer = token["fence"].lstrip(" \t>") if token["fence"] else rf"\end{{{token['verbatim']}}}"
            end = text.find(closer, position)
            position = len(text) if end < 0 else end + len(closer)
        elif token["hidden"] and token["hidden"] not in never_closed:
            closer = _HIDDEN_UNTIL[token["hidden"]]
            end = text.find(closer, position)
            if end < 0:
                never_closed.add(token["hidden"])
            else:
                position = end + len(closer)
                yield token.start(), position
        elif token["spaces"] and is_latex:
            # To Markdown they would be a line break.
            yield token.span()
        elif token["percent"]:
            comment = _find_percent_comment(text, token.start(), is_latex=is_latex)
            if comment:
                start, position = comment
                yield max(start, previous_end), position


def without_comments(text: str) -> str:
    """Return the text as a reader of the report gets to see it."""
    kept, position = [], 0
    for start, end in find_comments(text):
        kept.append(text[position:start])
        position = end
    return "".join([*kept, text[position:]])


def _find_percent_comment(text: str, start: int, *, is_latex: bool) -> tuple[int, int] | None:
    """Return the extent of the comment that this `%` starts, or None if it is a percent sign."""
    if paired := _OBSIDIAN.match(text, start):
        return paired.span()
    earlier, _, before = text[max(0, start - _LOOK_BACK) : start].rpartition("\n")
    if not before.strip():
        # An editor may have wrapped the line within a sentence, just before a percent sign.
        is_in_sentence = earlier[-1:].isdigit() or (earlier[-1:].isalpha() and _GOES_ON.match(text, start))
        is_wrapped = is_in_sentence and not is_latex and "%" not in earlier.rpartition("\n")[2]
        return None if is_wrapped else (start - len(before), min(_line_end(text, start) + 1, len(text)))
    if before.endswith(("{", "}")) and not before.endswith("}}") and text.startswith("%\n", start):
        return start, start + 1
    is_after_text = _AFTER_SENTENCE.search(before[-12:]) or _AFTER_STRUCTURE.search(before)
    if is_after_text or (is_latex and not _AFTER_NUMBER.search(before[-12:])):
        return start - (len(before) - len(before.rstrip(" "))), _line_end(text, start)
    return None


def _line_end(text: str, start: int) -> int:
    end = text.find("\n", start)
    return len(text) if end < 0 else end
