"""The Record of a job."""

from datetime import date
from typing import Any

from pipeline.conformity.decision import Verdict
from pipeline.job.details import Details
from pipeline.job.lab import Accreditation
from pipeline.record.base import Part
from pipeline.record.results import Result

FORMAT = 1


class OperatorWarning(Part):
    code: str
    test: str | None
    message: str

    def __str__(self) -> str:
        return f"{self.test + ': ' if self.test else ''}{self.message} [{self.code}]"


class Laboratory(Part):
    name: str | None
    address: str | None
    contact: str | None
    #: None where no result of this report is accredited.
    accreditation: Accreditation | None


class InstrumentUsed(Part):
    id: str
    name: str | None
    certificate: str | None
    calibrated: date | None
    due: date | None


class ResultCorrelation(Part):
    between: tuple[str, str]
    r: float


class Record(Part):
    format: int = FORMAT
    software: str
    language: str
    verdict: Verdict | None
    statement: str | None
    warnings: tuple[OperatorWarning, ...]
    tests: tuple[Result, ...]
    correlations: tuple[ResultCorrelation, ...]
    instruments: tuple[InstrumentUsed, ...]
    report: Details | None
    lab: Laboratory | None

    def as_data(self) -> dict[str, Any]:
        return self.model_dump(mode="json", by_alias=True)

    def as_json(self) -> str:
        return self.model_dump_json(by_alias=True, indent=1) + "\n"

    def for_customer(self) -> "Record":
        """The Record without its warnings, which are for the operator."""
        return self.model_copy(update={"warnings": ()})
