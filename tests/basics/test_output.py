import errno
import os
from pathlib import Path

import pytest

from protokoll.basics.output import write_atomically
from protokoll.basics.problems import InputError


@pytest.mark.parametrize(
    ("owner", "step", "failure", "raised", "message"),
    [
        (os, "fsync", OSError(errno.ENOSPC, "No space left on device"), InputError, "disk is full"),
        (Path, "replace", PermissionError(errno.EACCES, "Permission denied"), InputError, "viewer"),
        (os, "fsync", KeyboardInterrupt(), KeyboardInterrupt, None),
    ],
)
def test_the_previous_file_stays_whole(tmp_path, monkeypatch, owner, step, failure, raised, message):
    def fail(*_):
        raise failure

    report = tmp_path / "report.pdf"
    report.write_bytes(b"previous")
    monkeypatch.setattr(owner, step, fail)
    with pytest.raises(raised, match=message):
        write_atomically(report, b"next")
    assert [(path, path.read_bytes()) for path in tmp_path.iterdir()] == [(report, b"previous")]
