"""A measurand under the rules in force: its result, and what the operator should know of it."""

from collections import Counter
from dataclasses import dataclass

from pipeline.job.faults import Notice
from pipeline.job.settings import Rules
from pipeline.uncertainty import coverage
from pipeline.uncertainty.expansion import Expansion, require_enough_digits
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.monte_carlo import Simulation
from pipeline.uncertainty.procedures import PROCEDURES, linear_part
from pipeline.uncertainty.propagation import Propagation


@dataclass(frozen=True)
class Evaluation:
    measurand: Measurand
    expansion: Expansion
    #: None for a Monte Carlo result whose model has no derivative.
    propagation: Propagation | None
    achieved_coverage: float
    second_order_u: float | None
    cross_check: coverage.CrossCheck | None
    notices: tuple[Notice, ...]

    @property
    def determination(self) -> str:
        if self.measurand.steps:
            return "combined"
        measured = self.measurand.inputs[self.measurand.key]
        types = {component.type for component in measured.components if component.u}
        return measured.determination or (types.pop() if len(types) == 1 else "full")


def evaluate(measurand: Measurand, rules: Rules) -> Evaluation:
    expansion = PROCEDURES[rules.procedure](measurand, rules)
    require_enough_digits(expansion)
    propagation = linear_part(measurand)
    achieved = coverage.achieved_coverage(measurand, expansion)
    notices = [notice for measured in measurand.inputs.values() for notice in measured.notices]
    notices += [*measurand.notices, *_shared_instruments(measurand)]
    second_order_u = None
    if expansion.simulation:
        notices += _about_trials(expansion.simulation)
    elif propagation:
        notices += coverage.shortfall(measurand, rules, expansion, achieved)
        if propagation.dof_by_convention:
            notices.append(Notice("correlated-dof"))
        if measurand.steps:
            second_order_u = propagation.second_order_u()
            if second_order_u is None:
                notices.append(Notice("nonlinear", variant="edge"))
            elif second_order_u > 1.05 * propagation.u:
                notices.append(Notice("nonlinear", {"rise": second_order_u / propagation.u - 1}))
    check = coverage.cross_check(measurand, rules, expansion) if rules.cross_check else None
    if check and not expansion.simulation:
        reference = check.methods["monte-carlo"].expansion.simulation
        notices += _about_trials(reference) if reference and reference.failed else []
        notices += [] if check.methods[rules.procedure].validated else [Notice("not-validated")]
    return Evaluation(
        measurand, expansion, propagation, achieved, second_order_u, check, tuple(notices)
    )


def _about_trials(simulation: Simulation) -> list[Notice]:
    facts = {"failed": simulation.failed, "trials": simulation.trials}
    findings = {
        "outside-domain": simulation.failed > 0,
        "no-variance": not simulation.has_variance,
        "correlation-not-reached": not simulation.faithful,
        "not-stable": simulation.stable is False,
    }
    return [Notice(code, facts) for code, found in findings.items() if found]


def _shared_instruments(measurand: Measurand) -> list[Notice]:
    """One instrument's error is much the same in each reading, which independence ignores."""
    if measurand.stated or measurand.worst_case:
        return []
    uses = Counter(name for measured in measurand.inputs.values() for name in measured.instruments)
    return [Notice("shared-instrument", {"instrument": name}) for name, n in uses.items() if n > 1]
