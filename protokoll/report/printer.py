"""A second process that loads WeasyPrint while the first one calculates and draws."""

import contextlib
import multiprocessing
import os
import signal
from collections.abc import Iterator
from multiprocessing.connection import Connection
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from protokoll.report.pdf import Printer


def _serve(connection: "Connection[Any, Any]", parents_end: "Connection[Any, Any]") -> None:
    from protokoll.report.pdf import print_pdf, warm_up

    parents_end.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # On any failure the parent prints by itself, and so gets the same error first-hand.
    with contextlib.suppress(Exception):
        warm_up()
        connection.send(print_pdf(*connection.recv()))
    connection.close()


@contextlib.contextmanager
def early_printer(*, wanted: bool) -> Iterator["Printer"]:
    def here(*arguments: Any) -> Any:
        from protokoll.report.pdf import print_pdf

        return print_pdf(*arguments)

    if not wanted or (os.cpu_count() or 1) < 2:
        yield here
        return
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.Process(target=_serve, args=(theirs, ours), daemon=True)
    process.start()
    theirs.close()

    def there(*arguments: Any) -> Any:
        with contextlib.suppress(EOFError, OSError):
            ours.send(arguments)
            return ours.recv()
        return here(*arguments)

    try:
        yield there
    finally:
        ours.close()
        process.kill()
        process.join()
