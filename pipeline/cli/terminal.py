"""A Record on the terminal, in the job's language."""

import sys
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table

from pipeline.job.job import Job
from pipeline.record.record import Record
from pipeline.record.results import Result
from pipeline.wording.conformity import global_risks
from pipeline.wording.language import Language, language_for
from pipeline.wording.numbers import with_unit
from pipeline.wording.terms import term


def show(job: Job, record: Record) -> None:
    _ = language_for(record.language, job.origin.templates)
    width = None if sys.stdout.isatty() else 200
    console = Console(markup=False, emoji=False, highlight=False, width=width)
    if job.details.number:
        console.out(f"{_('Test report')} {job.details.number}\n", style="bold underline")
    for result in record.tests:
        console.out(result.statement, style="bold")
        for line in _lines(_, result):
            console.out(f"  {line}")
        for table in _tables(_, result):
            console.print(Padding(table, (1, 0, 0, 2), expand=False))
        console.out("")
    for link in record.correlations:
        console.out(f"r({', '.join(link.between)}) = {_.numbers.fixed(link.r, 3)}")
    if record.statement:
        console.out(record.statement + "\n", style="bold")


def _lines(_: Language, result: Result) -> Iterable[str]:
    numbers, conformity = _.numbers, result.conformity
    if result.value is not None and result.achieved_coverage is not None:
        value = with_unit(numbers.beside(result.value, result.u), result.unit)
        u, U = (with_unit(numbers.significant(x), result.unit) for x in (result.u, result.U))
        relative = f" ({numbers.relative(result.relative_u, 2)})" if result.relative_u else ""
        yield (
            f"x = {value}; u = {u}{relative}; ν = {numbers.dof(result.dof)}; "
            f"k = {numbers.short(result.k, 3)}; U = {U}; "
            f"{_('achieved coverage')} {numbers.share(result.achieved_coverage)}"
        )
    if result.interval and result.monte_carlo:
        ends = "; ".join(numbers.beside(end, result.u) for end in result.interval)
        yield f"{term(_, 'interval', result.monte_carlo.interval)} [{ends}]"
    for each in result.inputs:
        for excluded in each.readings.excluded if each.readings else ():
            value = with_unit(numbers.typed(excluded.value), each.unit)
            what = _("Reading {n} ({value}) is excluded", n=excluded.reading, value=value)
            yield f"{each.symbol}: {what}: {excluded.reason}"
    if result.requirement:
        yield f"{_('Requirement')}: {result.requirement}"
    if conformity:
        case = f" ({_('case {case}', case=conformity.case)})" if conformity.case else ""
        yield conformity.statement + case
        if conformity.probability is not None:
            yield f"{_('Conformance probability')}: {numbers.probability(conformity.probability)}"
    if conformity and (risks := conformity.global_risks):
        yield global_risks(_, risks)
    if result.out_of_range and result.out_of_range.opinion_text:
        yield f"{_('Opinions and interpretations')}: {result.out_of_range.opinion_text}"


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]], words: int) -> Table:
    """The first `words` columns hold text, and the rest numbers."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for position, heading in enumerate(headings):
        table.add_column(heading, justify="left" if position < words else "right", overflow="fold")
    for row in rows:
        table.add_row(*row)
    return table


def _tables(_: Language, result: Result) -> Iterable[Table]:
    n = _.numbers
    if result.budget:
        rows: list[tuple[str, ...]] = [
            (
                row.name,
                f"{row.type}, {term(_, 'distribution', row.distribution)}",
                *(n.significant(row.u), n.dof(row.dof), n.short(row.sensitivity)),
                *(n.significant(row.contribution), n.share(row.share)),
            )
            for row in result.budget
        ]
        rows += [
            (f"r({', '.join(link.between)}) = {n.fixed(link.r, 3)}", *[""] * 5, n.share(link.share))
            for link in result.correlations
        ]
        yield _table((_("Source"), _("Distribution"), "u", "ν", "c", "|c·u|", _("Share")), rows, 2)
    if result.cross_check:
        compared = (
            (
                *(procedure, _("yes") if method.validated else _("no")),
                *(n.fixed(method.k, 2), n.significant(method.U)),
                *(n.beside(end, result.u) for end in method.interval),
            )
            for procedure, method in result.cross_check.methods.items()
        )
        headings = (_("Procedure"), _("Confirmed"), "k", "U", _("Lower end"), _("Upper end"))
        yield _table(headings, compared, 2)
    if result.factors:
        rated = ((term(_, "factor", f.factor), term(_, "rating", f.rating)) for f in result.factors)
        yield _table((_("Factor"), _("Influence")), rated, 2)
