"""The commands evaluate, check and run."""

from pathlib import Path

import click

from pipeline.cli.common import (
    EXISTING,
    FOLDER,
    lab_option,
    paths_argument,
    print_json,
    refusals_told,
    tell,
    workers_option,
)


@click.command()
@click.argument("job", type=EXISTING)
@click.option("--json", "as_json", is_flag=True, help="Print the Record, as in result.json.")
@lab_option
def evaluate(job: Path, as_json: bool, lab: Path | None) -> None:
    """Show the results, budgets and decisions of one JOB, a file or a job folder."""
    import pipeline
    from pipeline.batch.outcome import every_fault
    from pipeline.job.faults import JobRefused
    from pipeline.reading.loader import read_samples

    with refusals_told():
        samples, records = read_samples(job, lab), []
        for sample in samples:
            row = f"row {sample.row}: " if sample.row else ""
            try:
                loaded = sample.load()
                records.append(record := pipeline.assess(loaded))
            except JobRefused as refused:
                tell("error", (row + line for line in every_fault(refused).lines()))
                continue
            if not as_json:
                from pipeline.cli.terminal import show

                show(loaded, record)
            tell("warning", (f"{row}{warning}" for warning in record.warnings))
    if as_json and samples[0].row:
        print_json([each.as_data() for each in records])
    elif as_json and records:
        click.echo(records[0].as_json(), nl=False)
    raise SystemExit(int(len(records) < len(samples)))


@click.command()
@paths_argument
@lab_option
def check(paths: tuple[Path, ...], lab: Path | None) -> None:
    """List every fault of the jobs, and what their reports still lack.

    A PATH is a job file, a job folder or a tree of them.
    """
    from pipeline.batch.checking import check_jobs
    from pipeline.cli.progress import conclude, tell_outcome

    with refusals_told():
        outcomes = []
        for outcome in check_jobs(paths, lab):
            tell_outcome(outcome)
            outcomes.append(outcome)
    conclude(outcomes, "valid")


@click.command()
@paths_argument
@click.option("-o", "--out", required=True, type=FOLDER, help="The folder for the reports.")
@workers_option
@click.option("--force", is_flag=True, help="Also redo the jobs that have not changed.")
@lab_option
def run(
    paths: tuple[Path, ...], out: Path, workers: int | None, force: bool, lab: Path | None
) -> None:
    """Write each job's report as HTML, PDF and JSON, with an index and a summary.

    A PATH is a job file, a job folder or a tree of them.
    """
    from pipeline.batch.runner import run_batch
    from pipeline.cli.progress import conclude, progress_bar

    with refusals_told(), progress_bar() as progress:
        outcomes = run_batch(paths, out, lab=lab, workers=workers, force=force, progress=progress)
    conclude(outcomes, "written", f". See {out / 'index.html'}")
