"""Runs of text, and how they are formatted."""

from dataclasses import dataclass

from protokoll.mathematics.office.elements import Element, element, text_element
from protokoll.mathematics.office.letters import Position


@dataclass(frozen=True)
class RunFormat:
    """The formatting that sets a run apart from its paragraph."""

    style: str = ""
    """The id of a character style."""

    is_bold: bool = False
    is_italic: bool = False
    is_underlined: bool = False
    position: Position = "baseline"
    uses_styles: bool = True

    def properties(self) -> Element | None:
        """Return its `w:rPr` element, if it needs one.

        A run has only one character style, so bold and italic are styles only where it has no other.
        """
        style, is_bold, is_italic = self.style, self.is_bold, self.is_italic
        if self.uses_styles and not style and is_italic:
            style, is_italic = "Emphasis", False
        elif self.uses_styles and not style and is_bold:
            style, is_bold = "Strong", False
        properties = element("w:rPr")
        if style:
            properties.append(element("w:rStyle", val=style))
        if is_bold:
            properties.append(element("w:b"))
        if is_italic:
            properties.append(element("w:i"))
        if self.is_underlined:
            properties.append(element("w:u", val="single"))
        if self.position != "baseline":
            properties.append(element("w:vertAlign", val=self.position))
        return properties if len(properties) else None


PLAIN = RunFormat()
WITHOUT_STYLES = RunFormat(uses_styles=False)
"""The format for a paragraph that is bold or italic itself, where the same style would switch that off."""


def run(content: str | Element, look: RunFormat = PLAIN) -> Element:
    """Make a run of text that XML can hold, or of one element such as a tab."""
    child = text_element("w:t", content) if isinstance(content, str) else content
    return element("w:r", look.properties(), child)


def tab() -> Element:
    """Make a run that leads to the next tab stop."""
    return run(element("w:tab"))


def line_break() -> Element:
    """Make a run that ends the line, but not the paragraph."""
    return run(element("w:br"))
