"""What several commands share: options, and the way that failures are told."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn

import click

EXISTING = click.Path(exists=True, path_type=Path)
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)

paths_argument = click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=EXISTING)
lab_option = click.option(
    "--lab",
    type=FILE,
    help="The lab profile. By default, the nearest lab.yaml at or above each job.",
)
workers_option = click.option(
    "-j",
    "--jobs",
    "workers",
    type=click.IntRange(min=1),
    metavar="N",
    help="How many jobs to work on at once. By default, one a core.",
)


def print_json(data: object) -> None:
    click.echo(json.dumps(data, ensure_ascii=False, indent=1))


def tell(kind: str, lines: Iterable[str]) -> None:
    for line in lines:
        click.echo(f"{kind}: {line}", err=True)


def fail(*lines: str) -> NoReturn:
    tell("error", lines)
    raise SystemExit(1)


@contextmanager
def refusals_told() -> Iterator[None]:
    """Turn what the user can mend into a message and exit status 1."""
    from pipeline.job.faults import JobRefused, Obstacle

    try:
        yield
    except JobRefused as refused:
        fail(*refused.lines())
    except Obstacle as obstacle:
        fail(str(obstacle))
    except BrokenPipeError:
        raise
    except OSError as error:
        fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        click.echo("Stopped. Run the same command again to carry on.", err=True)
        raise SystemExit(130) from None
