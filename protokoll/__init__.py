"""A YAML file and its measurements become a complete physics lab report.

results = protokoll.analyse("fadenpendel.yaml")
print(results["g"].text)
protokoll.render(results, "fadenpendel.pdf")
"""

from typing import TYPE_CHECKING

from protokoll.basics.version import __version__

if TYPE_CHECKING:
    from protokoll.api import (
        Caveat,
        Experiment,
        InputError,
        Problem,
        Report,
        Result,
        Results,
        analyse,
        load,
        render,
    )

__all__ = [
    "Caveat",
    "Experiment",
    "InputError",
    "Problem",
    "Report",
    "Result",
    "Results",
    "__version__",
    "analyse",
    "load",
    "render",
]


def __getattr__(name: str) -> object:
    # Importing late keeps `protokoll --help` from waiting for numpy.
    if name not in __all__:
        raise AttributeError(f"module 'protokoll' has no attribute {name!r}")
    from protokoll import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return __all__
