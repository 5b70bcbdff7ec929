"""The procedure of the CNBOP-PIB standard for testing laboratories, built on EA-4/16."""

import math
from dataclasses import replace

from pipeline.job.faults import Notice, Refusal
from pipeline.job.settings import Determination, Rules
from pipeline.uncertainty import convolution
from pipeline.uncertainty.distributions import Normal, Rectangular
from pipeline.uncertainty.expansion import Basis, Expansion, first_order
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.propagation import Propagation
from pipeline.uncertainty.quantities import Measured

#: The coverage factors at each level: for a normal distribution, and for a rectangular one.
_FACTORS = {0.95: (2.0, 1.65), 0.99: (3.0, 1.71)}


def determine(measured: Measured, rules: Rules, *, role: str = "test") -> Measured:
    """Decide which types count. `role` is `test`, `check` or `input`."""
    quantity, random = measured.quantity, measured.random
    if role == "input" and not measured.components:
        return measured
    count = len(measured.series.kept) if measured.series else math.inf
    if random and not quantity.sigma and count < 3:
        raise Refusal(
            f"cnbop needs at least three scattered readings, and {count} are left. Take more",
            "readings",
        )
    chosen = _by_the_table(measured, rules, role)
    if rules.determination == "A" and random is None and role != "input":
        problem = "'A' needs readings that scatter, or a 'sigma'. Write 'determination: B'"
        raise Refusal(problem, "determination")
    if rules.determination and (rules.determination != "A" or (random and role != "check")):
        chosen = rules.determination
    if chosen != "A" and not measured.systematic:
        remedy = "Add 'sources'" + (", or write 'determination: A'" if random else "")
        raise Refusal(f"cnbop's determination '{chosen}' needs the instrument's error. {remedy}")
    notices = list(measured.notices)
    if chosen == "A" and measured.systematic:
        notices.append(Notice("sources-left-out", {"name": measured.symbol}))
    if chosen == "B" and random:
        notices.append(Notice("scatter-left-out", {"name": measured.symbol}))
    return replace(measured, determination=chosen, notices=tuple(notices))


def _by_the_table(measured: Measured, rules: Rules, role: str) -> Determination:
    if measured.random is None:
        return "B"
    if role == "check" or (measured.series and len(measured.series.kept) == 1):
        return "full"
    return "full" if rules.accredited and (measured.series or measured.systematic) else "A"


def expand(measurand: Measurand, rules: Rules) -> Expansion:
    propagation = first_order(measurand)
    if measurand.steps:
        rectangular = _rectangle_decides(propagation)
    else:
        rectangular = measurand.inputs[measurand.key].determination == "B"
    basis: Basis = "rectangular" if rectangular else "normal"
    figures = measurand.value, propagation.u, propagation.dof
    coverage = rules.coverage
    if coverage and coverage.k == 3:
        return Expansion(*figures, 3.0, 0.99, basis)
    if coverage and coverage.k:
        k = float(coverage.k)
        p = Normal().coverage(k)
        if rectangular and not propagation.correlated:
            p = convolution.coverage(convolution.errors_of(propagation), k * propagation.u)
        return Expansion(*figures, k, p, basis, k_given=True)
    p = float(coverage.p) if coverage and coverage.p else 0.95
    if p not in _FACTORS:
        problem = "cnbop knows the levels 0.95 and 0.99 only. Write one of them, or choose gum"
        raise Refusal(problem, "coverage")
    return Expansion(*figures, _FACTORS[p][rectangular], p, basis)


def _rectangle_decides(propagation: Propagation) -> bool:
    """Whether all the rest comes to at most 0.3 of one rectangular component (EA-4/02, S9)."""
    terms = propagation.terms.values()
    largest = max(terms, key=lambda term: abs(term.contribution))
    rest = math.hypot(*(term.contribution for term in terms if term is not largest))
    return (
        isinstance(largest.component.distribution, Rectangular)
        and not propagation.correlated
        and rest <= 0.3 * abs(largest.contribution) * (1 + 1e-12)
    )
