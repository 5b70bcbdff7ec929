"""The commands that set a lab up: new, schema, templates and selftest."""

from pathlib import Path

import click

from pipeline.cli.common import EXISTING, FOLDER, fail, print_json, refusals_told


@click.command()
@click.argument("folder", metavar="DIR", type=FOLDER)
@click.option("--xlsx", is_flag=True, help="Write the job as a workbook form instead of YAML.")
@click.option(
    "--language",
    "--lang",
    type=click.Choice(["en", "pl"]),
    help="By default the language of the lab profile above DIR, or else en.",
)
def new(folder: Path, xlsx: bool, language: str | None) -> None:
    """Write a starter job into DIR, and a lab profile if there is none above it."""
    from pipeline.starter.files import write_starter

    with refusals_told():
        for path in write_starter(folder, language, workbook=xlsx):
            click.echo(f"Wrote {path}")
    click.echo(f"Edit the job, then: guardband run {folder} -o reports")


@click.command()
@click.option("--lab", is_flag=True, help="The schema of lab.yaml instead.")
def schema(lab: bool) -> None:
    """Print the JSON Schema of a job, which gives editors completion."""
    from pipeline.starter.schema import json_schema

    print_json(json_schema(lab=lab))


@click.command()
@click.argument("folder", metavar="DIR", type=FOLDER)
def templates(folder: Path) -> None:
    """Copy the report's templates, styles and Polish catalogue into DIR, to build on."""
    from pipeline.starter.files import copy_templates

    with refusals_told():
        click.echo(f"Wrote {len(copy_templates(folder))} files to {folder}")


@click.command()
@click.argument("references", metavar="[PATH]...", nargs=-1, type=EXISTING)
@click.option("-o", "--out", type=FOLDER, help="The folder for the validation report.")
@click.option(
    "--language", "--lang", type=click.Choice(["en", "pl"]), default="en", show_default=True
)
def selftest(references: tuple[Path, ...], out: Path | None, language: str) -> None:
    """Validate this installation on published examples (ISO/IEC 17025, 7.11.2).

    A PATH adds the lab's own reference jobs: job folders with an expected.yaml.
    """
    from pipeline.selftest.comparison import validate_software
    from pipeline.selftest.report import write_report

    with refusals_told():
        validation = validate_software(references)
        if out:
            click.echo(f"Wrote {write_report(validation, out, language)}")
    examples = f"in {len(validation.cases)} examples"
    click.echo(f"{validation.agreeing} of {validation.count} figures agree, {examples}")
    if not validation.passed:
        fail(*validation.mismatches)
