"""For a lone job: a second process loads WeasyPrint while this one evaluates."""

import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager

from pipeline.batch.planning import Task
from pipeline.batch.process import interrupts_held
from pipeline.batch.workers import cores, spawned_pool
from pipeline.report import engine


@contextmanager
def printer_for(tasks: Sequence[Task], workers: int | None) -> Iterator[Executor | None]:
    """A process to set the PDF in, where that would save time."""
    if len(tasks) != 1 or (workers or cores()) == 1 or "weasyprint" in sys.modules:
        yield None
        return
    with spawned_pool(1) as pool:
        with interrupts_held():
            pool.submit(engine.warm_up)
        yield pool
