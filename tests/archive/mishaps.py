"""Runs `guardband` in a real process that is killed, or finds the disk full, at a chosen step.

Usage: mishaps.py kill|full STEP ARGUMENT...   A step is one write, rename or commit.
"""

import errno
import itertools
import os
import signal
import sys
from contextlib import contextmanager
from pathlib import Path

from pipeline.archive import issuing, shelves
from pipeline.archive.register import Register
from pipeline.cli import main

mishap, chosen, steps = sys.argv.pop(1), int(sys.argv.pop(1)), itertools.count(1)


def step():
    if next(steps) == chosen:
        if mishap == "kill":
            os.kill(os.getpid(), signal.SIGKILL)
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def stepping(function):
    def then_step(*arguments):
        returned = function(*arguments)
        step()
        return returned

    return then_step


@contextmanager
def locked(register, original=Register.locked):
    with original(register):
        yield
    step()


# Setting the PDF is slow and touches no archive, so a stand-in takes its place.
issuing.print_page = lambda *_: b"%PDF"
shelves.write_durably, Path.rename = stepping(shelves.write_durably), stepping(Path.rename)
Register.append, Register.locked = stepping(Register.append), locked
main()
