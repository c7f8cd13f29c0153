"""Writing files whole or not at all."""

import contextlib
import errno
import os
import secrets
import shutil
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from protokoll.basics.problems import Location, error_at

_REMEDIES = {
    errno.ENOSPC: "The disk is full. Free some space; the previous file is unchanged.",
    errno.EACCES: "Close it in your viewer, or choose a folder that you may write to.",
    errno.EPERM: "Close it in your viewer, or choose a folder that you may write to.",
    errno.EBUSY: "Close it in your viewer.",
}
_GENERAL_REMEDY = "Choose another place with -o; the previous file is unchanged."


def write_atomically(path: Path, content: bytes, before_replacing: Callable[[], None] | None = None) -> None:
    """Write one file through a temporary one, so that a failure leaves the previous content."""
    write_together({path: content}, before_replacing)


def write_together(files: Mapping[Path, bytes], before_replacing: Callable[[], None] | None = None) -> None:
    """Write several files, and replace none before all new contents are on the disk.

    `before_replacing` is called at that point, and may raise to leave all files as they were.
    """
    temporaries = {path: path.with_name(f".protokoll-{secrets.token_hex(6)}.tmp") for path in files}
    try:
        for path, temporary in temporaries.items():
            with _explain_os_errors(path):
                _write_temporary(path, temporary, files[path])
        if before_replacing:
            before_replacing()
        for path, temporary in temporaries.items():
            with _explain_os_errors(path):
                temporary.replace(path)
    finally:
        for temporary in temporaries.values():
            with contextlib.suppress(OSError):
                temporary.unlink()


def _write_temporary(path: Path, temporary: Path, content: bytes) -> None:
    if path.exists() and not path.is_file():
        raise error_at(Location(str(path)), "this exists and is not a file", "Choose another name.")
    path.parent.mkdir(parents=True, exist_ok=True)
    with temporary.open("xb") as file:
        # A private file stays private. Some file systems have no permissions.
        with contextlib.suppress(OSError):
            shutil.copymode(path, temporary)
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


@contextlib.contextmanager
def _explain_os_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, _GENERAL_REMEDY)
        raise error_at(Location(str(path)), f"cannot write this file: {error.strerror}", remedy) from None
