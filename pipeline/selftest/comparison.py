"""Runs reference jobs, and holds each figure against its expected value."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from pipeline.assessment import assess
from pipeline.job.expected import Expected, ExpectedFigure
from pipeline.job.faults import JobRefused, Obstacle, Refusal
from pipeline.job.figures import Figure
from pipeline.job.numbers import last_place, parse_number
from pipeline.reading.loader import load_job
from pipeline.reading.references import EXPECTED_FILE, read_expected

EXAMPLES = Path(__file__).with_name("examples")


@dataclass(frozen=True)
class Comparison:
    label: str
    expected: str
    obtained: str
    #: None for a text, which must be the same.
    tolerance: float | None
    agrees: bool
    printed: str | None
    why: str | None


@dataclass(frozen=True)
class Case:
    name: str
    source: str
    comparisons: tuple[Comparison, ...]
    #: Why the job gave no result at all.
    errors: tuple[str, ...] = ()


@dataclass(frozen=True)
class Validation:
    cases: tuple[Case, ...]

    @property
    def count(self) -> int:
        return sum(len(case.comparisons) for case in self.cases)

    @property
    def agreeing(self) -> int:
        return sum(each.agrees for case in self.cases for each in case.comparisons)

    @property
    def mismatches(self) -> list[str]:
        return [error for case in self.cases for error in case.errors] + [
            f"{case.name}: {each.label} is {each.obtained}, and {each.expected} was expected"
            for case in self.cases
            for each in case.comparisons
            if not each.agrees
        ]

    @property
    def passed(self) -> bool:
        return not self.mismatches


def reference_jobs(path: Path) -> list[Path]:
    folders = [
        file.parent
        for file in sorted((path if path.is_dir() else path.parent).rglob(EXPECTED_FILE))
    ]
    if not folders:
        raise Obstacle(f"{path} holds no reference job. Put an {EXPECTED_FILE} beside each job")
    return folders


def validate_software(own: Iterable[Path] = ()) -> Validation:
    """The published examples, and then the lab's own."""
    folders = [folder for path in (EXAMPLES, *own) for folder in reference_jobs(path)]
    return Validation(tuple(map(run_case, folders)))


def run_case(folder: Path) -> Case:
    expected, errors = read_expected(folder / EXPECTED_FILE), tuple[str, ...]()
    try:
        record = assess(load_job(folder)).as_data()
    except JobRefused as refused:
        record, errors = {}, tuple(refused.lines())
    comparisons = tuple(_compare(record, figure, expected) for figure in expected.figures)
    return Case(folder.resolve().name, expected.source, comparisons, errors)


def _look_up(record: Any, figure: ExpectedFigure) -> Any:
    try:
        tests = {test["id"]: test for test in record["tests"]}
        found = tests[figure.test] if figure.test else record
        for step in figure.figure.split("."):
            found = found[int(step)] if isinstance(found, list) else found[step]
    except (LookupError, TypeError, ValueError):
        return "absent"
    return "infinite" if found is None and figure.figure.endswith("dof") else found


def _compare(record: Any, figure: ExpectedFigure, file: Expected) -> Comparison:
    found = _look_up(record, figure)
    obtained = found if isinstance(found, str) else json.dumps(found)
    tolerance, agrees = None, obtained == figure.expected
    if isinstance(found, int | float) and not isinstance(found, bool):
        try:
            expected = parse_number(figure.expected, "comma")
            # Without a tolerance, a figure must agree to the digits that were written.
            half_digit = Figure(Decimal(5).scaleb(last_place(expected) - 1))
            tolerance = float(
                (figure.tolerance or file.tolerance or half_digit).span(None, expected)
            )
            agrees, obtained = abs(found - float(expected)) <= tolerance, f"{found:.12g}"
        except Refusal:
            agrees = False
    label = f"{figure.test}: {figure.figure}" if figure.test else figure.figure
    return Comparison(
        label, figure.expected, obtained, tolerance, agrees, figure.printed, figure.why
    )
