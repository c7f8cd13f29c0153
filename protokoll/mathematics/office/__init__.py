"""The tree as Office Math, the native equations of Word."""
