"""The result of one test."""

from typing import Literal

from pydantic import Field

from pipeline.conformity.decision import Verdict
from pipeline.job.details import Period
from pipeline.record import budget as workings
from pipeline.record.base import Part


class Reported(Part):
    """The rounded figures, with a decimal point and no exponent."""

    value: str
    U: str | None
    #: For the notation `parentheses`, and for an asymmetric interval.
    u: str | None = Field(default=None, exclude_if=lambda u: u is None)
    interval: tuple[str, str] | None = Field(default=None, exclude_if=lambda ends: ends is None)


class Risks(Part):
    conforming: float
    consumer: float
    producer: float


class Conformity(Part):
    verdict: Verdict
    statement: str
    rule: str
    rule_text: str
    case: int | None = None
    probability: float | None = None
    specific_risk: float | None = None
    #: Lower and upper; None is an open end.
    limits: tuple[float | None, float | None] | None = None
    acceptance_limits: tuple[float | None, float | None] | None = None
    global_risks: Risks | None = None
    note: str | None = None


class OutOfRange(Part):
    side: Literal["below", "above"]
    end: float
    U: float | None
    opinion: str | None
    opinion_text: str | None

    @property
    def adverse(self) -> bool:
        """Whether no value beyond the end of the range could meet the requirement."""
        return self.opinion == "does-not-comply"


class Check(Part):
    reference: str
    reference_U: float
    reference_k: float
    error: float
    k: float
    U: float
    max_error: float | None
    relative: float | None
    max_relative: float | None
    agrees: bool
    method_1: Verdict | None
    method_2: Verdict | None


class Trials(Part):
    counts: dict[str, int]
    counted: tuple[str, ...]
    total: int
    share: float
    interval: tuple[float, float]


class Factor(Part):
    factor: str
    rating: str


class Applied(Part):
    name: str
    applied: str
    limit: str
    share: float


class Result(Part):
    id: str
    name: str
    kind: Literal["direct", "model", "check", "qualitative"]
    unit: str | None = None
    value: float | None = None
    u: float | None = None
    dof: float | None = None
    k: float | None = None
    p: float | None = None
    U: float | None = None
    relative_u: float | None = None
    relative_U: float | None = None
    procedure: str | None = None
    determination: str | None = None
    #: The distribution or method that k came from.
    basis: str | None = None
    excluded: tuple[float, ...] = ()
    achieved_coverage: float | None = None
    u_second_order: float | None = None
    interval: tuple[float, float] | None = None
    reported: Reported
    #: The result as the report prints it, in its notation and language.
    printed: str
    statement: str
    requirement: str | None = None
    reference: str | None = None
    conformity: Conformity | None = None
    out_of_range: OutOfRange | None = None
    check: Check | None = None
    cross_check: workings.CrossCheck | None = None
    monte_carlo: workings.MonteCarlo | None = None

    budget: tuple[workings.BudgetRow, ...] = ()
    left_out: tuple[workings.BudgetRow, ...] = ()
    correlations: tuple[workings.CorrelationRow, ...] = ()
    worst_case: bool = False
    groups: workings.Groups | None = None
    expanded_inputs: tuple[workings.ExpandedInput, ...] = ()
    inputs: tuple[workings.Input, ...] = ()
    equations: tuple[workings.Equation, ...] = ()

    outcome: str | None = None
    states: tuple[str, ...] = ()
    trials: Trials | None = None
    factors: tuple[Factor, ...] = ()
    applied: tuple[Applied, ...] = ()

    accredited: bool
    provider: str | None
    from_customer: bool = False
    method: str | None
    tested: Period | None
    conditions: str | None
    notes: tuple[str, ...]
    #: The ids of the registered instruments used.
    instruments: tuple[str, ...] = ()
