"""How a result is named within a formula, until it is known.

In LaTeX, {{a}} is two groups; with spaces inside it is a placeholder. The pattern's one group is `name` or
`name.aspect`. Expanding a formula leaves placeholders alone, so the pattern is the one that it uses.
"""

from protokoll.mathematics.tokens import PLACEHOLDER

__all__ = ["PLACEHOLDER"]
