"""The lab profile, lab.yaml: who the laboratory is, its instruments and its settings."""

from collections import Counter
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator

from pipeline.job.block import Block
from pipeline.job.details import Form, Language
from pipeline.job.faults import Refusals, quoted
from pipeline.job.fields import Day, Flag, Span, Text, Value
from pipeline.job.requirements import Range
from pipeline.job.settings import Settings
from pipeline.job.sources import CoverageFactor, Registered, Sources


class Accreditation(Form):
    body: Text | None = None
    number: Text


class CertificatePoint(Block):
    """One line of a calibration certificate. The correction is added to the reading."""

    at: Value
    expanded: Span
    k: CoverageFactor | None = None
    correction: Value | None = None


class Instrument(Block):
    """An entry of the register. `unit` is the unit of its figures that name none."""

    id: Text
    name: Text | None = None
    unit: Text | None = None
    range: Range | None = None
    sources: Sources = ()
    certificate: Text | None = None
    calibrated: Day | None = None
    due: Day | None = None
    points: tuple[CertificatePoint, ...] = ()

    def _check(self, refusals: Refusals) -> None:
        if self.calibrated and self.due and self.due < self.calibrated:
            refusals.add(f"is before 'calibrated' ({self.calibrated}). Correct one", "due")
        for index, source in enumerate(self.sources):
            if isinstance(source, Registered):
                refusals.add("cannot name another instrument. Write its sources", "sources", index)


def _register(typed: Any) -> Any:
    """The register may also be written as a map from id to entry."""
    if isinstance(typed, Mapping):
        return [{"id": k, **v} if isinstance(v, Mapping) else v for k, v in typed.items()]
    return typed


class Signing(Block):
    """The PKCS#12 file that signs issued reports. Its password is never stored."""

    short_for = "pkcs12"

    pkcs12: Text
    timestamp: Text | None = None
    reason: Text | None = None
    location: Text | None = None


class Lab(Settings):
    name: Text | None = None
    address: Text | None = None
    contact: Text | None = None
    accreditation: Accreditation | None = None
    logo: Text | None = None
    language: Language | None = None
    instruments: Annotated[tuple[Instrument, ...], BeforeValidator(_register)] = ()
    templates: Text | None = None
    signing: Signing | None = None
    embed: Flag | None = None

    def _check(self, refusals: Refusals) -> None:
        seen: Counter[str] = Counter()
        for index, instrument in enumerate(self.instruments):
            seen[instrument.id] += 1
            if seen[instrument.id] > 1:
                problem = f"{quoted(instrument.id)} is in the register twice. Keep one entry"
                refusals.add(problem, "instruments", index, "id")
