"""Ending on a signal as on an exception, so that temporary files and child processes are cleared away."""

import signal
from types import FrameType

_STOPS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
_KILLED_BY_SIGNAL = 128


def unwind_when_stopped() -> None:
    """SIGTERM and SIGHUP raise `SystemExit`, with the shell's usual code. What `nohup` ignores stays so."""
    for number in _STOPS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _exit)


def _exit(number: int, _frame: FrameType | None) -> None:
    # A second signal must not interrupt the clearing up.
    for stop in _STOPS:
        signal.signal(stop, lambda *_: None)
    raise SystemExit(_KILLED_BY_SIGNAL + number)
