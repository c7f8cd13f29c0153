"""The files that ship with the program."""

from pathlib import Path

DATA = Path(__file__).parents[1] / "data"


def shipped_folder(name: str) -> Path:
    """Find `templates` or `experiments`: inside an installed package, or beside it in a checkout."""
    beside = DATA.parents[1] / name
    return DATA / name if (DATA / name).is_dir() else beside
