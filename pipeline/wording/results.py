"""How a measured result is written, and the statement that goes with it."""

from dataclasses import dataclass
from decimal import Decimal

from pipeline.conformity.accredited_range import OutOfRange
from pipeline.job.faults import Refusal
from pipeline.job.numbers import last_place, plain
from pipeline.job.settings import Rules
from pipeline.record.results import Reported
from pipeline.uncertainty import rounding
from pipeline.uncertainty.components import whole_dof
from pipeline.uncertainty.evaluation import Evaluation
from pipeline.uncertainty.precision import finest_step
from pipeline.wording.language import N_, Language
from pipeline.wording.numbers import Numbers, times_ten, with_unit
from pipeline.wording.terms import term

# A simulated interval is printed by its ends once the value is this share of U off its middle.
_ASYMMETRY = 0.05
_CNBOP_ENDINGS = {
    "full": N_("at a level of confidence of {level}"),
    "A": N_("at a level of confidence of {level}, determined as type A"),
    "B": N_("at a level of confidence of {level}, determined as type B"),
    "combined": N_("at a level of confidence of {level} for the combined uncertainty"),
}


@dataclass(frozen=True)
class Written:
    reported: Reported
    printed: str
    statement: str


def plus_minus(numbers: Numbers, value: Decimal, U: Decimal, unit: str | None) -> str:
    power = rounding.shared_power(value, U)
    pair = f"{numbers.exact(value, power)} ± {numbers.exact(U, power)}"
    bracketed = with_unit(f"({pair}){times_ten(power)}", unit)
    return pair if bracketed == f"({pair})" else bracketed


def _alone(numbers: Numbers, number: Decimal, unit: str | None) -> str:
    power = rounding.shared_power(number, abs(number))
    return with_unit(numbers.exact(number, power) + times_ten(power), unit)


def write_result(_: Language, name: str, evaluation: Evaluation, rules: Rules) -> Written:
    expansion, unit, numbers = evaluation.expansion, evaluation.measurand.unit, _.numbers
    finest = finest_step(evaluation.measurand, rules.precision)
    rounded = rounding.round_result(expansion.value, expansion.U, rules.rounding, finest)
    value, U = rounded.value, rounded.uncertainty
    low, high = expansion.interval
    u, ends, remark = None, None, ""
    if abs((low + high) / 2 - expansion.value) > _ASYMMETRY * expansion.U and expansion.simulation:
        first, last = rounding.round_interval(low, high, rounded.step, rules.rounding)
        ends, span = (plain(first), plain(last)), f"[{numbers.exact(first)}; {numbers.exact(last)}]"
        text = f"{with_unit(numbers.exact(value), unit)}, {with_unit(span, unit)}"
        remark = _(", the square brackets holding the coverage interval")
    elif rules.notation == "parentheses":
        standard = rounding.round_result(expansion.value, expansion.u, rules.rounding, finest)
        value, u = standard.value, plain(standard.uncertainty)
        power = rounding.shared_power(value, standard.uncertainty)
        digits = numbers.exact(standard.uncertainty, last_place(standard.uncertainty))
        text = with_unit(f"{numbers.exact(value, power)}({digits}){times_ten(power)}", unit)
        remark = _(
            ", the number in parentheses being the standard uncertainty; "
            "the expanded uncertainty is {U}",
            U=_alone(numbers, U, unit),
        )
    elif rules.notation == "relative":
        # A coarse value is off by more than U, which its share must cover as the printed U does.
        pair = (float(value), float(U)) if rounded.coarsened else (expansion.value, expansion.U)
        share = _relative(numbers, *pair, value, rules)
        text = _("{value} ± {share} of the value", value=_alone(numbers, value, unit), share=share)
    else:
        text = plus_minus(numbers, value, U, unit)
    reported = Reported(value=plain(value), U=plain(U), u=u, interval=ends)
    return Written(reported, text, f"{name}: {text}{remark}{_how_determined(_, evaluation, rules)}")


def _relative(numbers: Numbers, value: float, U: float, printed: Decimal, rules: Rules) -> str:
    if printed == 0:
        raise Refusal(
            "a result that rounds to zero has no relative uncertainty. Write plus-minus", "notation"
        )
    share = rounding.round_uncertainty(rounding.cleared(U / abs(value)), rules.rounding)
    if share < Decimal("1e-4"):
        return f"{numbers.exact(share, -6)} ppm"
    return numbers.per_cent(numbers.exact(share, -2))


def _how_determined(_: Language, evaluation: Evaluation, rules: Rules) -> str:
    expansion, numbers = evaluation.expansion, _.numbers
    level = numbers.level(expansion.p)
    k = numbers.short(expansion.k) if expansion.k_given else numbers.fixed(expansion.k, 2)
    if rules.procedure == "cnbop":
        ending = _(_CNBOP_ENDINGS[evaluation.determination], level=level)
        return f" (k = {k}) {ending}" if expansion.k_given else f" {ending}"
    if expansion.basis == "student":
        dof = numbers.dof(whole_dof(expansion.dof))
        basis = _("Student's t-distribution, degrees of freedom: {dof}", dof=dof)
    elif expansion.basis == "normal":
        basis = _("normal distribution")
    else:
        basis = term(_, "procedure", rules.procedure)
    return f" {_(_CNBOP_ENDINGS['full'], level=level)}; k = {k}; {basis}"


def write_out_of_range(_: Language, name: str, found: OutOfRange, unit: str | None) -> Written:
    sign, numbers = "<" if found.side == "below" else ">", _.numbers
    text = f"{sign} {with_unit(numbers.typed(found.end), unit)}"
    statement = _("{name}: {result}, outside the accredited range", name=name, result=text)
    if found.U:
        end = plus_minus(numbers, found.end, found.U, unit)
        statement += _("; that range ends at {end}, with its expanded uncertainty", end=end)
    U = plain(found.U) if found.U else None
    return Written(Reported(value=f"{sign} {plain(found.end)}", U=U), text, statement)
