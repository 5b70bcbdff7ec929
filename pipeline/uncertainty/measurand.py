"""A measurand: inputs, the steps that lead from them to the result, and their correlations."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from pipeline.job.faults import Notice
from pipeline.job.quantity import TemperatureKind
from pipeline.uncertainty.model import Linearised, Step, linearise
from pipeline.uncertainty.quantities import Measured


@dataclass(frozen=True)
class Measurand:
    """Inputs go by a key that is the same in every test which reaches them."""

    key: str
    value: float
    unit: str | None
    inputs: Mapping[str, Measured]
    #: No steps make a direct measurement of the one input.
    steps: tuple[Step, ...] = ()
    #: These two may also name inputs that only other tests reach.
    stated: Mapping[tuple[str, str], float] = field(default_factory=dict)
    simultaneous: tuple[tuple[str, ...], ...] = ()
    worst_case: bool = False
    temperature: TemperatureKind | None = None
    notices: tuple[Notice, ...] = ()

    @classmethod
    def direct(cls, key: str, measured: Measured) -> "Measurand":
        unit, kind = measured.quantity.unit, measured.quantity.temperature
        return cls(key, measured.value, unit, {key: measured}, temperature=kind)

    @property
    def estimates(self) -> dict[str, float]:
        return {key: measured.value for key, measured in self.inputs.items()}

    @property
    def uncertain(self) -> list[str]:
        return [key for key, m in self.inputs.items() if any(c.u for c in m.components)]

    @cached_property
    def linearised(self) -> list[Linearised]:
        if not self.steps:
            return [Linearised(self.value, {self.key: 1.0})]
        return linearise(self.steps, self.estimates, self.uncertain)

    def up_to(self, position: int, value: float) -> "Measurand":
        """The intermediate result of the step at `position`, counted from 1."""
        step = self.steps[position - 1]
        return replace(self, key=step.key, value=value, unit=step.unit, steps=self.steps[:position])

    @cached_property
    def in_full(self) -> "Measurand":
        """The same measurand with every component counted, whatever the determination."""
        if all(len(m.counted) == len(m.components) for m in self.inputs.values()):
            return self
        return self.undetermined()

    def undetermined(self) -> "Measurand":
        """The measurand as it was before `cnbop` chose which types count."""
        return replace(self, inputs={key: m.undetermined() for key, m in self.inputs.items()})
