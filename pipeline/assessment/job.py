"""Assesses every test of a job, and gathers the Record."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations

from pipeline.assessment.completeness import date_notices
from pipeline.assessment.context import Context
from pipeline.assessment.qualitative import qualitative_result
from pipeline.assessment.quantitative import evaluate_test, measured_result
from pipeline.conformity.decision import worst
from pipeline.job import limits
from pipeline.job.faults import Notice, Refusal, Refusals, quoted, under
from pipeline.job.formula import names_in
from pipeline.job.job import Job
from pipeline.job.lab_tests import DirectTest, ModelTest, QualitativeTest, Test
from pipeline.job.settings import Settings
from pipeline.record.record import (
    InstrumentUsed,
    Laboratory,
    OperatorWarning,
    Record,
    ResultCorrelation,
)
from pipeline.record.results import Result
from pipeline.uncertainty.evaluation import Evaluation
from pipeline.uncertainty.indirect import IN_JOB
from pipeline.uncertainty.propagation import Propagation, correlation_of_results
from pipeline.version import SOFTWARE
from pipeline.wording import conformity
from pipeline.wording.language import Language, language_for
from pipeline.wording.warnings import warning_text


def assess(job: Job, language: Language | None = None) -> Record:
    """The Record of a job. Raises `JobRefused` with the faults of all its tests."""
    try:
        _limit_results(job)
        with under(*(("report",) if job.details.language else ("lab",)), "language"):
            language = language or language_for(job.language, job.origin.templates)
        return _Assessment(job, language).record()
    except Refusal as refusal:
        refusal.reasons = [(_typed_path(job, path), message) for path, message in refusal.reasons]
        raise job.refused(refusal) from None


def _limit_results(job: Job) -> None:
    each = [test for test in job.tests if isinstance(test, DirectTest) and test.estimate == "each"]
    if len(job.tests) + sum(len(test.typed) - 1 for test in each) > limits.RESULTS:
        problem = f"'estimate: each' gives more than the limit of {limits.RESULTS} results"
        raise Refusal(f"{problem}. Split the job", "tests")


def _typed_path(job: Job, path: tuple[str | int, ...]) -> tuple[str | int, ...]:
    """Where the key of a fault really stands: a setting may come from the job or the lab."""
    if IN_JOB in path:
        return path[path.index(IN_JOB) + 1 :]
    match path:
        case ("tests", int(index), str(key), *rest) if key in Settings.model_fields:
            for holder, start in ((job.tests[index], path[:2]), (job, ()), (job.lab, ("lab",))):
                if holder and holder.given(key):
                    return (*start, key, *rest)
    return path


class _Assessment:
    def __init__(self, job: Job, language: Language) -> None:
        self.job, self.language = job, language
        self.results: list[Result] = []
        self.notices: list[tuple[str | None, Notice]] = []
        #: The tests that later models may build on.
        self.evaluations: dict[str, Evaluation] = {}

    def record(self) -> Record:
        job, refusals, refused = self.job, Refusals(), set[str]()
        for index, test in enumerate(job.tests):
            assessed = len(self.results)
            if not refused & _names_used(test):
                with refusals.under("tests", index):
                    self._assess(test)
            if len(self.results) == assessed:
                refused.add(test.id)
        refusals.raise_any()
        used = {name for test in job.tests for name in _names_used(test)}
        unused = [Notice("unused-input", {"name": name}) for name in job.inputs if name not in used]
        self.notices += [(None, notice) for notice in (*unused, *date_notices(job))]
        return Record(
            software=SOFTWARE,
            language=job.language,
            verdict=worst(
                result.conformity.verdict for result in self.results if result.conformity
            ),
            statement=conformity.overall(self.language, self.results),
            warnings=tuple(dict.fromkeys(self._warnings())),
            tests=tuple(self.results),
            correlations=tuple(_correlations(self.evaluations)),
            instruments=self._instruments(),
            report=job.report,
            lab=self._laboratory(),
        )

    def _assess(self, test: Test) -> None:
        context = Context.of(self.job, test, self.language)
        if isinstance(test, QualitativeTest):
            results = [qualitative_result(context, test)]
        else:
            earlier = {name: each.measurand for name, each in self.evaluations.items()}
            results = []
            beyond = _names_used(test) & {each.id for each in self.results if each.out_of_range}
            if context.rules.accredited and not test.range:
                context.warn(*(Notice("input-out-of-range", {"name": n}) for n in sorted(beyond)))
            for name, evaluation in evaluate_test(context, test, earlier):
                first = all(each.out_of_range for each in results)  # those print no readings
                results.append(measured_result(context, test, name, evaluation, first=first))
                if name == test.id and results[-1].kind != "check":
                    # The trials are the bulk of an evaluation, and nothing later needs them.
                    expansion = replace(evaluation.expansion, simulation=None)
                    self.evaluations[name] = replace(
                        evaluation, expansion=expansion, cross_check=None
                    )
        for result in results:
            if result.id != test.id and any(result.id == other.id for other in self.job.tests):
                raise Refusal(f"{quoted(result.id)} would name two results. Choose another", "id")
        self.results += results
        self.notices += context.notices

    def _warnings(self) -> Iterator[OperatorWarning]:
        for result, notice in self.notices:
            message = warning_text(self.language, notice)
            yield OperatorWarning(code=notice.code, test=result, message=message)

    def _instruments(self) -> tuple[InstrumentUsed, ...]:
        used = {name for result in self.results for name in result.instruments}
        return tuple(
            InstrumentUsed(**each.model_dump(include=set(InstrumentUsed.model_fields)))
            for each in (self.job.lab.instruments if self.job.lab else ())
            if each.id in used
        )

    def _laboratory(self) -> Laboratory | None:
        lab = self.job.lab
        if lab is None:
            return None
        claimed = any(result.accredited and not result.provider for result in self.results)
        accreditation = lab.accreditation if claimed else None
        return Laboratory(
            name=lab.name, address=lab.address, contact=lab.contact, accreditation=accreditation
        )


def _names_used(test: Test) -> set[str]:
    """The names that a model takes from outside its own test."""
    if not isinstance(test, ModelTest):
        return set()
    names = {name for equation in test.equations for name in names_in(equation.tree)}
    return names - set(test.inputs)


def _correlations(evaluations: Mapping[str, Evaluation]) -> Iterator[ResultCorrelation]:
    linear: dict[str, Propagation] = {
        name: each.propagation
        for name, each in evaluations.items()
        if each.propagation and each.propagation.u and not each.measurand.worst_case
    }
    for (first, one), (second, other) in combinations(linear.items(), 2):
        if (one.measurand.steps or other.measurand.steps) and (
            r := correlation_of_results(one, other)
        ):
            yield ResultCorrelation(between=(first, second), r=r)
