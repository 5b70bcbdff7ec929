"""Checking an instrument against a reference value."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal

from pipeline.conformity.decision import Verdict
from pipeline.job.faults import Refusal
from pipeline.job.requirements import Check
from pipeline.job.settings import Rules
from pipeline.uncertainty.components import welch_satterthwaite, whole_dof
from pipeline.uncertainty.distributions import normal_or_student
from pipeline.uncertainty.expansion import Expansion
from pipeline.uncertainty.frame import Frame
from pipeline.uncertainty.rounding import cleared, cleared_beside
from pipeline.uncertainty.type_b import from_certificate


@dataclass(frozen=True)
class CheckResult:
    reference: Decimal
    reference_U: Decimal
    reference_k: float
    #: Δx, the size of the error of indication, and its expanded uncertainty.
    error: float
    k: float
    U: float
    relative: float | None
    max_error: Decimal | None
    max_relative: Decimal | None
    #: Whether the reading and the reference agree within U(Δx).
    agrees: bool
    method_1: Verdict | None
    method_2: Verdict | None

    @property
    def verdict(self) -> Verdict | None:
        return self.method_2 or self.method_1


def check_instrument(expansion: Expansion, check: Check, rules: Rules, frame: Frame) -> CheckResult:
    reference = frame.point(check.reference.value, "reference", "value")
    frame = replace(frame, estimate=reference)
    reference_U = frame.span(check.reference.expanded, "reference", "expanded")
    standard = from_certificate(reference_U, check.reference.k)
    k = 2.0
    if rules.coverage and rules.coverage.k:
        k = float(rules.coverage.k)
    elif rules.coverage and rules.procedure == "cnbop":
        k = 3.0 if expansion.p == 0.99 else 2.0
    elif rules.coverage:
        dof = welch_satterthwaite([(expansion.u, expansion.dof), (standard.u, math.inf)])
        k = normal_or_student(whole_dof(dof)).factor(expansion.p)
    U = k * math.hypot(expansion.u, standard.u)
    error = abs(cleared_beside(expansion.value, U) - reference)
    relative = error / abs(reference) if reference else None
    agrees = error <= cleared(U)
    max_relative = check.max_relative.fraction if check.max_relative else None
    max_error = frame.span(check.max_error, "max_error") if check.max_error else None
    if max_relative is not None and relative is None and max_error is None:
        raise Refusal("has no meaning at a zero reference. Write 'max_error'", "max_relative")
    method_1 = method_2 = None
    if max_relative is not None and relative is not None:
        method_1 = _verdict(relative < max_relative and agrees)
    if max_error is not None:
        method_2 = _verdict(error + cleared(U) < max_error)
    return CheckResult(
        reference=reference,
        reference_U=reference_U,
        reference_k=standard.divisor or 2,
        error=float(error),
        k=k,
        U=U,
        relative=None if relative is None else float(relative),
        max_error=max_error,
        max_relative=max_relative,
        agrees=agrees,
        method_1=method_1,
        method_2=method_2,
    )


def _verdict(met: bool) -> Verdict:
    return "pass" if met else "fail"
