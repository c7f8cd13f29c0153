"""A build that is stopped leaves no process and no half-written file."""

import contextlib
import os
import signal
import subprocess
import sys

import pytest
from support import write

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it needs signals and forked workers")

# Each build stalls in the middle of writing its report, and says so.
STALLING = """
import multiprocessing, os, time
multiprocessing.set_start_method("fork")
os.fsync = lambda file: (os.write(1, b"writing\\n"), time.sleep(600))
from protokoll.cli import main
main()
"""


@pytest.mark.parametrize(
    ("name", "workers"), [("SIGTERM", 2), ("SIGHUP", 2), ("SIGKILL", 2), ("SIGINT", 2), ("SIGTERM", 1)]
)
def test_a_stopped_build_leaves_nothing(name, workers, tmp_path):
    for number in range(6):
        write(tmp_path / f"kurs/e{number}.yaml", "quantities: {x: 1 ± 0.1}")
    output = tmp_path / "output"
    arguments = ["build", tmp_path / "kurs", "-o", output, "--format", "html", "--jobs", str(workers)]

    def heed_signals():
        for number in (signal.SIGINT, signal.SIGHUP):
            signal.signal(number, signal.SIG_DFL)

    with subprocess.Popen(
        [sys.executable, "-c", STALLING, *arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=heed_signals,
    ) as build:
        try:
            assert [build.stdout.readline() for _ in range(workers)] == [b"writing\n"] * workers
            assert len(list(output.iterdir())) == workers
            build.send_signal(getattr(signal, name))
            # The pipes end only when every worker has.
            _, said = build.communicate(timeout=120)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(build.pid, signal.SIGKILL)
    assert build.returncode != 0 and b"Traceback" not in said
    assert list(output.iterdir()) == []
