"""A cache on disk for the results of slow, pure steps. Its folder may be missing, damaged or read-only."""

import contextlib
import hashlib
import json
import os
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from protokoll.basics.version import __version__


def _cache_folder() -> Path:
    import platformdirs

    chosen = os.environ.get("PROTOKOLL_CACHE")
    return Path(chosen or platformdirs.user_cache_dir("protokoll", appauthor=False))


@cache
def source_stamp(library: str, *files: str | Path) -> str:
    """Return a text for cache keys that changes when the library is reinstalled or a file is edited."""
    spec = find_spec(library)
    paths = [*files, spec.origin] if spec and spec.origin else files
    return " ".join(f"{stat.st_size}:{stat.st_mtime_ns}" for stat in map(os.stat, paths))


def cached(key: str, compute: Callable[[], Any]) -> Any:
    """Return the value stored under the key, or else compute and store it.

    A new value passes through JSON too, so that a tuple comes back as a list either way.
    """
    name = _digest(f"{__version__} {key}")
    path = _cache_folder() / name[:2] / name
    with contextlib.suppress(OSError, ValueError):
        checksum, _, stored = path.read_text("ascii").partition("\n")
        if checksum == _digest(name + stored):
            return json.loads(stored)
    stored = json.dumps(compute())
    # The checksum reveals a half-written entry, so no lock or rename is needed.
    with contextlib.suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"{_digest(name + stored)}\n{stored}", "ascii")
    return json.loads(stored)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:40]
