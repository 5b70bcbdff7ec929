"""What the assessment of one test works with."""

from dataclasses import dataclass, field
from typing import Any

from pipeline.job.faults import Notice
from pipeline.job.job import Job
from pipeline.job.lab_tests import BaseTest
from pipeline.job.settings import Rules
from pipeline.uncertainty.instruments import Register
from pipeline.wording.language import Language


@dataclass(frozen=True)
class Context:
    job: Job
    test: BaseTest
    rules: Rules
    register: Register
    language: Language
    #: The warnings so far, each with the id of its result.
    notices: list[tuple[str, Notice]] = field(default_factory=list)

    @classmethod
    def of(cls, job: Job, test: BaseTest, language: Language) -> "Context":
        instruments = {each.id: each for each in job.lab.instruments} if job.lab else {}
        register = Register(instruments, test.tested or job.details.tested)
        return cls(job, test, job.rules(test), register, language)

    @property
    def name(self) -> str:
        return self.test.name or self.test.id

    def warn(self, *notices: Notice, result: str | None = None) -> None:
        self.notices.extend((result or self.test.id, notice) for notice in notices)

    def particulars(self) -> dict[str, Any]:
        """The fields that every kind of result takes from its test."""
        test = self.test
        return {
            "accredited": self.rules.accredited,
            "provider": test.provider,
            "method": test.method or self.job.details.method,
            "tested": test.tested,
            "conditions": test.conditions,
            "notes": test.notes,
        }
