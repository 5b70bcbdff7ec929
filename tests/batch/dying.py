"""Work for a real worker process, which imports it by name."""

import os

from pipeline.batch.outcome import Outcome


def work_or_die(task):
    if task.file.name == "dies":
        os._exit(1)
    return Outcome.without_report(task, "done")
