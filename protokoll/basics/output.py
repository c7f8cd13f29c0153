"""Writing a file whole or not at all."""

import contextlib
import errno
import os
import secrets
from pathlib import Path

from protokoll.basics.problems import Location, error_at

_REMEDIES = {
    errno.ENOSPC: "The disk is full. Free some space; the previous file is unchanged.",
    errno.EACCES: "Close it in your viewer, or choose a folder that you may write to.",
    errno.EPERM: "Close it in your viewer, or choose a folder that you may write to.",
    errno.EBUSY: "Close it in your viewer.",
}


def write_atomically(path: Path, content: bytes) -> None:
    temporary = path.with_name(f".protokoll-{secrets.token_hex(6)}.tmp")
    try:
        if path.exists() and not path.is_file():
            raise error_at(Location(str(path)), "this exists and is not a file", "Choose another name.")
        path.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    except OSError as error:
        remedy = _REMEDIES.get(
            error.errno or 0, "Choose another place with -o; the previous file is unchanged."
        )
        raise error_at(Location(str(path)), f"cannot write this file: {error.strerror}", remedy) from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()
