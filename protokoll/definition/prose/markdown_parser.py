"""markdown-it, set up for physics. Importing it takes time, so it is imported only when needed."""

import re

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, paragraph
from markdown_it.rules_inline import StateInline, emphasis

_DEEPEST_LEVEL = 16
_LIKE_ADDRESS = re.compile(r"^[A-Za-z][\w+.-]+:|^[#/]|^\.\.?/|\.[A-Za-z]{2,5}(?:[#/?].*)?$")
_ENDS_OPERAND = re.compile(r"[^\W_]|[)\]⟧°%]")
_STARTS_OPERAND = re.compile(r"[^\W_]|\(")
_EXPONENT = re.compile(r"[\d(]|-\d")


def _read_emphasis(state: StateInline, silent: bool) -> bool:
    """Read emphasis as CommonMark does, except that the stars of `m*a` and `x**2` neither open nor close."""
    start, known = state.pos, len(state.delimiters)
    if not emphasis.tokenize(state, silent):
        return False
    before, after = state.src[max(0, start - 1) : start], state.src[state.pos : state.pos + 2]
    if _ENDS_OPERAND.match(before):
        is_single = state.pos - start == 1
        is_operator = _STARTS_OPERAND.match(after) if is_single else _EXPONENT.match(after)
        for delimiter in state.delimiters[known:]:
            delimiter.open = False
            delimiter.close = delimiter.close and not is_operator
    elif before in (":", ".", "⸥") and state.pos - start > 1:
        # Whoever types **Ziel:**Messen means it to end there.
        for delimiter in state.delimiters[known:]:
            delimiter.close = True
    elif before == "(" and after.startswith(")"):
        del state.delimiters[known:]
    return True


def _flatten_deep_blocks(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Make a paragraph of a block that is nested so deeply that markdown-it would soon drop it."""
    return state.level >= _DEEPEST_LEVEL and paragraph(state, start, end, silent)


def _make_parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    # The scanner has read these already.
    parser.disable(["code", "fence", "backticks", "image", "escape", "autolink", "reference"])
    parser.block.ruler.before("table", "flatten", _flatten_deep_blocks)
    parser.inline.ruler.at("emphasis", _read_emphasis)
    # `U [V](gemessen)` is no link.
    parser.validateLink = lambda url: bool(_LIKE_ADDRESS.search(url[:500]))  # type: ignore[method-assign]
    parser.normalizeLink = lambda url: url  # type: ignore[method-assign]
    return parser


PARSER = _make_parser()
