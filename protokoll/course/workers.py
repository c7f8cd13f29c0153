"""Running jobs side by side."""

import contextlib
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from multiprocessing.connection import Connection

from protokoll.basics.stopping import unwind_when_stopped
from protokoll.course.jobs import Job, JobOutcome, crashed_outcome, run_guarded

_SECONDS_TO_CLEAR_UP = 3


def _start_worker(lifeline: Connection, parents_end: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    unwind_when_stopped()
    parents_end.close()
    threading.Thread(target=_stop_when_cut, args=(lifeline,), daemon=True).start()


def _stop_when_cut(lifeline: Connection) -> None:
    """End this worker once the pipe ends, which happens when the parent closes it or is killed."""
    with contextlib.suppress(EOFError, OSError):
        lifeline.recv()
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(_SECONDS_TO_CLEAR_UP)
    os._exit(1)


def _work(job: Job) -> JobOutcome:
    try:
        return run_guarded(job)
    except SystemExit:
        # The pool would report it and go on to the next job.
        os._exit(1)


@contextlib.contextmanager
def _pool(workers: int) -> Iterator[ProcessPoolExecutor]:
    lifeline, own_end = multiprocessing.Pipe(duplex=False)
    pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(lifeline, own_end))
    with lifeline, own_end, pool:
        try:
            yield pool
        except BaseException:
            own_end.close()
            raise


def run_all(jobs: Sequence[Job], workers: int) -> Generator[JobOutcome, None, None]:
    """Yield the outcomes in the order in which the jobs finish. Closing the generator stops the workers."""
    if workers == 1 or len(jobs) <= 1:
        yield from map(run_guarded, jobs)
        return
    lost = []
    with _pool(min(workers, len(jobs))) as pool:
        futures = {pool.submit(_work, job): job for job in jobs}
        for future in as_completed(futures):
            try:
                yield future.result()
            except BrokenProcessPool:
                lost.append(futures[future])
    # A worker that is killed takes the pool with it. Alone, each job shows whether it was the cause.
    for job in lost:
        with _pool(1) as pool:
            try:
                yield pool.submit(_work, job).result()
            except BrokenProcessPool:
                yield crashed_outcome(job, "its build was killed")
