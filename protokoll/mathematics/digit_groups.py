"""Long numbers in groups of three digits, as the SI brochure and siunitx set them."""

import re

_GROUPED_FROM = 5
"""A side of the decimal mark with fewer digits stays whole."""

_NUMBER = re.compile(r"(?<![\w.])(?<![_^]\{)(\d+)(?:(\{,\}|\.)(\d+))?")


def group_whole(digits: str, gap: str, *, always: bool = False) -> str:
    """Group the digits before the decimal mark in threes from the right. `always` includes four digits."""
    return group_decimals(digits[::-1], gap[::-1], always=always)[::-1]


def group_decimals(digits: str, gap: str, *, always: bool = False) -> str:
    """Group the digits after the decimal mark in threes from the left. `always` includes four digits."""
    if len(digits) < _GROUPED_FROM and not always:
        return digits
    return gap.join(digits[start : start + 3] for start in range(0, len(digits), 3))


def group_digits(tex: str) -> str:
    """Group every long number in this LaTeX with thin spaces. Indices and exponents stay as they are."""

    def group_number(number: re.Match[str]) -> str:
        whole, mark, decimals = number.groups("")
        return group_whole(whole, r"\,") + mark + group_decimals(decimals, r"\,")

    # After a thin space, the l of litres would pass for one more digit.
    return _NUMBER.sub(group_number, tex).replace(r"\,\mathrm{l}", r"\ \mathrm{l}")
