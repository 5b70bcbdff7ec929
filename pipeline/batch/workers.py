"""Shares tasks out among warm worker processes, and outlives any worker that dies."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    Executor,
    Future,
    ProcessPoolExecutor,
    wait,
)
from contextlib import contextmanager

from pipeline.batch.outcome import Outcome
from pipeline.batch.planning import Task

Work = Callable[[Task], Outcome]
Report = Callable[[Outcome], None]


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def share_out(
    tasks: Sequence[Task],
    work: Work,
    report: Report,
    workers: int | None,
    executor: Executor | None,
) -> None:
    """Do the work for every task, and report each outcome as it comes."""
    waiting, count = deque(tasks), min(workers or cores(), len(tasks))
    if executor:
        lost = _drain(executor, waiting, work, report, 4 * max(count, cores()))
        for task in (*lost, *waiting):
            report(_died(task))
    elif len(tasks) == 1:
        report(work(tasks[0]))
    else:
        while waiting:
            suspects = deque(_in_own_pool(waiting, work, report, count, 2 * count))
            # A death breaks the whole pool. Run singly, each task shows if it was the cause.
            while suspects:
                for task in _in_own_pool(suspects, work, report, 1, 1):
                    report(_died(task))


def _died(task: Task) -> Outcome:
    problem = "its worker process died, perhaps for lack of memory. Run it again, or split the job"
    return Outcome.without_report(task, "refused", f"{task.label}: {problem}")


def _in_own_pool(
    waiting: deque[Task], work: Work, report: Report, count: int, ahead: int
) -> list[Task]:
    # `spawn` is all that Windows has, and Pango's threads would not survive a fork.
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _start_worker)
    try:
        return _drain(pool, waiting, _Warm(work), report, ahead)
    finally:
        pool.shutdown(cancel_futures=True)


def _drain(
    executor: Executor, waiting: deque[Task], work: Work, report: Report, ahead: int
) -> list[Task]:
    """Work until nothing waits. If the executor breaks, return the tasks that it held."""
    running: dict[Future[Outcome], Task] = {}
    lost: list[Task] = []
    try:
        while running or (waiting and not lost):
            while waiting and not lost and len(running) < ahead:
                task = waiting.popleft()
                try:
                    with _interrupts_held():
                        running[executor.submit(work, task)] = task
                except BrokenExecutor:
                    lost.append(task)
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                task = running.pop(future)
                try:
                    report(future.result())
                except BrokenExecutor:
                    lost.append(task)
    finally:
        for future in running:
            future.cancel()
    return lost


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker started meanwhile inherits this, so Ctrl-C cannot catch it half loaded."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop
    gc.disable()
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


class _Warm:
    """Collects garbage between jobs, and never again looks at what the first job loaded."""

    def __init__(self, work: Work) -> None:
        self.work = work

    def __call__(self, task: Task) -> Outcome:
        outcome = self.work(task)
        gc.collect()
        if not gc.get_freeze_count() > 10_000:
            gc.freeze()
        return outcome
