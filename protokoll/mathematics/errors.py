"""The one error of this package."""


class MathError(Exception):
    """A formula cannot be typeset. `cause` is a short phrase that names the culprit."""

    def __init__(self, cause: str) -> None:
        super().__init__(cause)
        self.cause = cause
