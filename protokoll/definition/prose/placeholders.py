"""How a result is named within a formula, until it is known."""

import re

# In LaTeX, {{a}} is two groups; with spaces inside it is a placeholder. The group is `name` or `name.aspect`.
PLACEHOLDER = re.compile(r"\{\{ +([\w.]+) +\}\}")
