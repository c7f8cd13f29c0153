"""The settings with which a user says how to read an ambiguous file."""

from dataclasses import dataclass

from protokoll.basics.problems import Refusal, quoted

SEPARATORS = {",": ",", ";": ";", "tab": "\t", "space": " "}


@dataclass(frozen=True)
class FileDialect:
    """The keys `decimal`, `separator` and `along` of a file reference. None leaves it to the reader."""

    decimal: str | None = None
    separator: str | None = None
    along: str | None = None
    """`rows` or `columns`: the direction in which the series are written."""

    def check(self) -> None:
        """Refuse a decimal mark or separator that is not supported."""
        if self.decimal not in (None, ",", "."):
            raise Refusal(f"{quoted(self.decimal)} is no decimal mark", 'Write decimal: "," or decimal: ".".')
        if self.separator is not None and self.separator not in SEPARATORS:
            raise Refusal(f"{quoted(self.separator)} is no separator", 'Use one of: ",", ";", tab, space.')
