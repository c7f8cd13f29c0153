"""The core: error sources, values with their sensitivities to them, and how contributions add up."""
