"""Parse plain LaTeX into the tree, and give it as MathML or as bare characters."""

import re
import unicodedata
from functools import cache, lru_cache
from html import escape
from xml.etree import ElementTree

from math_core import LatexError, LatexToMathML

from protokoll.mathematics.characters import write_characters
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.mathml_writer import write_markup
from protokoll.mathematics.parsing.preparation import Preparation
from protokoll.mathematics.parsing.tree_reader import TreeReader
from protokoll.mathematics.tokens import check_length
from protokoll.mathematics.tree import MathStyle, Node

_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\uf8ff\ufffe\uffff]"
)
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060-\u2064\ufeff]")
_ENTITY = re.compile(r"&(?:ApplyFunction|InvisibleTimes|InvisibleComma);")


@cache
def _converter() -> LatexToMathML:
    return LatexToMathML(allow_unreliable_rendering=True, fancy_error=False)


@lru_cache(maxsize=4096)
def parse(tex: str) -> Node:
    """Return the tree of a formula in plain LaTeX. Every format can write what this accepts."""
    check_length(tex)
    if unprintable := _UNPRINTABLE.search(tex):
        raise MathError(f"the unprintable character U+{ord(unprintable[0]):04X}")
    preparation = Preparation()
    prepared = preparation.prepare(unicodedata.normalize("NFC", _INVISIBLE.sub("", tex)))
    try:
        markup = _converter().convert_with_local_state(prepared, displaystyle=False)
        root = ElementTree.fromstring(_ENTITY.sub("", markup))
    except LatexError as error:
        raise MathError(_describe(str(error))) from None
    except ElementTree.ParseError:
        raise MathError("a character that cannot be typeset") from None
    return TreeReader(preparation.leaves, preparation.wrappers).read(root)


def _describe(message: str) -> str:
    r"""Make a cause of math-core's `7: Unknown command "\x".`, whose position is not the user's."""
    message = re.sub(r"^\d+: ", "", message).rstrip(".")
    message = re.sub(r'"([^" ]+)"', r"\1", message)
    return message[:1].lower() + message[1:]


def as_mathml(tex: str, *, display: bool) -> str:
    """Return an inline `<math>` element, in display style if asked for."""
    content = write_markup(parse(tex), MathStyle.DISPLAY if display else MathStyle.TEXT)
    style = ' displaystyle="true"' if display else ""
    return f'<math{style} alttext="{escape(tex)}">{content}</math>'


def as_characters(tex: str) -> str:
    """Return the formula's characters in reading order, for searching and for alternative texts."""
    return write_characters(parse(tex)).strip()
