"""The `guardband` command. Each command imports what it needs when it runs, so help is instant."""

import gc
import io
import os
import sys

import click

from pipeline.cli.archive import archive, issue, verify
from pipeline.cli.jobs import check, evaluate, run
from pipeline.cli.setup import new, schema, selftest, templates
from pipeline.version import __version__


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="guardband")
def guardband() -> None:
    """Measurement uncertainty, conformity decisions and test reports for ISO/IEC 17025 labs.

    \b
    To begin:  guardband new my-lab
               guardband run my-lab -o reports

    Exit status: 0 done, 1 a job was refused or a verification failed, 2 wrong usage.
    """


for command in (evaluate, check, run, issue, verify, archive, new, schema, templates, selftest):
    guardband.add_command(command)


def main() -> None:
    # Each worker has a core to itself, and no matrix here is large.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Importing makes many objects and no garbage, so the default would only slow the start.
    gc.set_threshold(200_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        guardband(prog_name="guardband")
    finally:
        gc.freeze()  # spares the last collection
