"""Running jobs side by side."""

import contextlib
import signal
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool

from protokoll.course.jobs import Job, Outcome, failed, run_guarded


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextlib.contextmanager
def _pool(workers: int) -> Iterator[ProcessPoolExecutor]:
    pool = ProcessPoolExecutor(workers, initializer=_leave_interrupts_to_the_parent)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def run_all(jobs: Sequence[Job], workers: int) -> Iterator[Outcome]:
    """In the order in which they finish."""
    if workers == 1 or len(jobs) == 1:
        yield from map(run_guarded, jobs)
        return
    lost = []
    with _pool(min(workers, len(jobs))) as pool:
        futures = {pool.submit(run_guarded, job): job for job in jobs}
        for future in as_completed(futures):
            try:
                yield future.result()
            except BrokenProcessPool:
                lost.append(futures[future])
    # A worker that is killed takes the pool with it. Alone, each job shows whether it was the cause.
    for job in lost:
        with _pool(1) as pool:
            try:
                yield pool.submit(run_guarded, job).result()
            except BrokenProcessPool:
                yield failed(job, "its build was killed")
