"""A job: the tests of one report, with its details and the lab's profile."""

from typing import Annotated, Any

from pydantic import Field, PrivateAttr

from pipeline.job import limits
from pipeline.job.details import Details
from pipeline.job.faults import JobRefused, Refusal, Refusals, quoted
from pipeline.job.fields import Count, at_most, must_be
from pipeline.job.lab import Lab
from pipeline.job.lab_tests import BaseTest, DirectTest, HasInputs, Test
from pipeline.job.origin import Origin
from pipeline.job.settings import Rules, Settings

FORMAT = 1


class Job(HasInputs, Settings):
    """A validated job. `pipeline.load_job` makes one from files."""

    format: Annotated[
        Count, must_be(lambda number: number == FORMAT, f"{FORMAT} for this version of Guardband")
    ] = FORMAT
    report: Details | None = None
    tests: Annotated[tuple[Test, ...], Field(min_length=1), at_most(limits.TESTS, "tests")]
    lab: Lab | None = None

    _origin: Origin = PrivateAttr(default_factory=Origin)

    @property
    def origin(self) -> Origin:
        return self._origin

    @property
    def details(self) -> Details:
        return self.report or Details()

    @property
    def language(self) -> str:
        return self.details.language or (self.lab and self.lab.language) or "en"

    def read_from(self, origin: Origin, lab: Lab | None) -> "Job":
        """This job, tied to its files and its lab profile."""
        job = self.model_copy(update={"lab": lab})
        job._origin = origin
        return job

    def rules(self, test: BaseTest) -> Rules:
        return Rules.of(self.lab, self, test, direct=isinstance(test, DirectTest))

    def refused(self, refusal: Refusal) -> JobRefused:
        """The refusal, with a file and line for each of its keys."""
        return JobRefused(self.origin.fault(path, message) for path, message in refusal.reasons)

    def as_data(self) -> dict[str, Any]:
        """The job as plain data, which reads back as the same job."""
        return self.model_dump(mode="json", by_alias=True, exclude_defaults=True)

    def _check(self, refusals: Refusals) -> None:
        super()._check(refusals)
        seen: set[str] = set()
        for index, test in enumerate(self.tests):
            if test.id in seen or test.id in self.inputs:
                holder = "an earlier test" if test.id in seen else "a shared input"
                problem = f"{quoted(test.id)} already names {holder}. Choose another id"
                refusals.add(problem, "tests", index, "id")
            seen.add(test.id)
