"""The parts of a Record with which an assessor can redo a result."""

from typing import Literal

from pipeline.record.base import Part


class BudgetRow(Part):
    """One component. `input` is the symbol of its input, and `source` says what it is."""

    name: str
    input: str
    source: str
    kind: str
    type: Literal["A", "B"]
    group: str | None
    distribution: str
    #: The limit or expanded uncertainty as stated, and what it is divided by.
    stated: float | None
    divisor: float | None
    u: float
    dof: float | None
    #: These three are None for a component left out, or a model with no derivative.
    sensitivity: float | None = None
    contribution: float | None = None
    share: float | None = None


class CorrelationRow(Part):
    between: tuple[str, str]
    r: float
    origin: str
    #: For simultaneous readings: the probability that unrelated ones would reach this r.
    chance: float | None = None
    #: The part of the variance that it adds or, when negative, takes away.
    share: float | None = None


class Exclusion(Part):
    reading: int
    value: str
    reason: str


class OutlierFinding(Part):
    method: str
    low: float
    high: float
    critical: float
    reading: int | None
    removed: bool


class Readings(Part):
    """`typed` keeps every reading with its own digits; the rest concerns those that count."""

    typed: tuple[str, ...]
    excluded: tuple[Exclusion, ...]
    n: int
    estimate: str
    mean: float
    s: float | None
    sigma: str | None
    outlier_test: OutlierFinding | None
    lags: int | None
    n_eff: float | None


class Line(Part):
    x: tuple[str, ...]
    y: tuple[str, ...]
    read: tuple[str, ...]
    intercept: float
    u_intercept: float
    slope: float
    u_slope: float
    r: float
    s: float
    at_x: float
    at_y: float


class Input(Part):
    symbol: str
    name: str | None
    unit: str | None
    value: float
    #: The value as the job gives it, where nothing was calculated.
    typed: str | None
    correction: float
    u: float
    determination: str | None
    from_customer: bool
    readings: Readings | None
    line: Line | None


class Groups(Part):
    """A direct budget summed as the procedure `cnbop` shows it. None is a part left out."""

    random: float | None
    systematic: float | None
    instrument: float | None
    environment: float | None
    other: float | None


class ExpandedInput(Part):
    """An input of an approximate method: both parts at 95 %, and their combination."""

    input: str
    u_A: float
    t: float | None
    U_A: float
    limit: float
    U: float
    #: For a product of powers.
    relative: float | None = None
    exponent: float | None = None


class ExpandedTerm(Part):
    input: str
    sensitivity: float
    U: float
    square: float


class Equation(Part):
    """One equation of a model, with its own budget in terms of the inputs."""

    symbol: str
    text: str
    unit: str | None
    value: float
    u: float | None
    k: float | None
    U: float | None
    budget: tuple[BudgetRow, ...]
    correlations: tuple[CorrelationRow, ...]
    #: Under an approximate method: each c²U², their sum, and what its root is multiplied by.
    terms: tuple[ExpandedTerm, ...] = ()
    sum_of_squares: float | None = None
    factor: float | None = None


class Histogram(Part):
    start: float
    stop: float
    counts: tuple[int, ...]


class MonteCarlo(Part):
    trials: int
    failed: int
    seed: int
    interval: str
    stable: bool | None
    has_variance: bool
    histogram: Histogram


class ComparedMethod(Part):
    value: float
    u: float
    k: float
    U: float
    interval: tuple[float, float]
    distance: float
    validated: bool


class CrossCheck(Part):
    validated: bool
    tolerance: float
    methods: dict[str, ComparedMethod]
