"""Ending on a signal as on an exception, so that temporary files and child processes are cleared away."""

import signal
from types import FrameType

_STOP_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
_KILLED_BY_SIGNAL = 128


def unwind_when_stopped() -> None:
    """Make SIGTERM and SIGHUP raise `SystemExit` with the shell's usual code, unless they are ignored."""
    for number in _STOP_SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _exit)


def _exit(number: int, _frame: FrameType | None) -> None:
    # A second signal must not interrupt the clearing up.
    for stop in _STOP_SIGNALS:
        signal.signal(stop, lambda *_: None)
    raise SystemExit(_KILLED_BY_SIGNAL + number)
