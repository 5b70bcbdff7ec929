"""Shares tasks out among warm worker processes, and outlives any worker that dies."""

import multiprocessing
import os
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
from functools import partial

from pipeline.batch.outcome import Outcome
from pipeline.batch.planning import Task
from pipeline.batch.process import interrupts_held, start_worker, work_warm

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
            report(Outcome.of_death(task))
    elif len(tasks) == 1:
        report(work(tasks[0]))
    else:
        while waiting:
            suspects = deque(_in_own_pool(waiting, work, report, count, 2 * count))
            # A death breaks the whole pool. Run singly, each task shows if it was the cause.
            while suspects:
                for task in _in_own_pool(suspects, work, report, 1, 1):
                    report(Outcome.of_death(task))


@contextmanager
def spawned_pool(count: int) -> Iterator[Executor]:
    # `spawn` is all that Windows has, and Pango's threads would not survive a fork.
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), start_worker)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def _in_own_pool(
    waiting: deque[Task], work: Work, report: Report, count: int, ahead: int
) -> list[Task]:
    with spawned_pool(count) as pool:
        return _drain(pool, waiting, partial(work_warm, work), report, ahead)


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
                    with interrupts_held():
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
