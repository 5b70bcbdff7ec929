"""Warnings for the operator. Each says what was seen, and what would mend it."""

from decimal import Decimal

from pipeline.job.faults import Notice
from pipeline.wording.language import N_, Language

_SHARES = ("achieved", "level", "rise")

_WARNINGS = {
    "outlier": N_(
        "Reading {n} of {name} ({value}) looks like a gross error, and was kept. Exclude it with "
        "a reason, or let a test decide with 'outliers: dixon' or 'outliers: grubbs'."
    ),
    "extreme-removed": N_(
        "Reading {n} of {name} ({value}) was removed as a gross error, though here a single "
        "reading can decide the result. If it is real, write 'outliers: flag'."
    ),
    "autocorrelated": N_(
        "The readings of {name} depend on each other (r = {r} between neighbours), so u is too "
        "small. Write 'autocorrelation: true'."
    ),
    "sources-left-out": N_(
        "Determination A leaves the sources of {name} out of U. Write 'determination: full' to "
        "count them."
    ),
    "scatter-left-out": N_(
        "Determination B leaves the scatter of {name} out of U. Write 'determination: full' to "
        "count it."
    ),
    "low-coverage": N_("The interval covers {achieved}, not {level}."),
    "low-probability": N_(
        "With every component in its own distribution, the conformance probability is only "
        "{achieved}, and the result would not pass. Write 'procedure: monte-carlo' to decide on "
        "that."
    ),
    "nonlinear": N_(
        "Second-order terms would raise u by {rise}. Write 'procedure: monte-carlo' to count them."
    ),
    "nonlinear/edge": N_(
        "The inputs are at the edge of the model's domain, so a first-order u is doubtful. "
        "Write 'procedure: monte-carlo'."
    ),
    "correlated-dof": N_(
        "Welch–Satterthwaite does not hold for correlated inputs, so their smallest degrees of "
        "freedom were taken. For paired readings write 'simultaneous'."
    ),
    "zero-source": N_(
        "A source of {name} comes out as zero. Check it: a percentage of a zero value is zero."
    ),
    "no-scatter": N_(
        "The readings of {name} are equal and it has no source, so it counts as exact. Add its "
        "resolution as a source."
    ),
    "unused-input": N_("No model uses the input {name}. Use it, or remove it."),
    "unused-equation": N_("The result does not use the equation for {name}. Use it, or remove it."),
    "setting-ignored": N_("'{key}' has no effect on this test. Remove it."),
    "shared-instrument": N_(
        "Several inputs use the instrument {instrument}, and its errors were taken as "
        "independent. If they are not, state 'correlations'."
    ),
    "calibration-unchecked": N_(
        "The calibration of {instrument} was not checked, as the job has no date. Write 'tested'."
    ),
    "extrapolated": N_("{name} is taken from outside the span of its calibration line."),
    "weak-slope": N_(
        "The slope of the line for {name} cannot be told from zero at 95 %, so a value read from "
        "it means little. Check the points, or widen their span."
    ),
    "responses-differ": N_(
        "The responses for {name} scatter far more than the points of its line, so u is too "
        "small. Check them, or add their scatter as a source."
    ),
    "input-out-of-range": N_(
        "This result is built on {name}, which is outside its accredited range. Give this test a "
        "'range' too, or write 'accredited: false'."
    ),
    "outside-domain": N_(
        "The model had no value in {failed} of {trials} trials, and the result rests on the "
        "rest. Check the inputs under a root, logarithm or arc function."
    ),
    "no-variance": N_(
        "The trials have no variance: the readings are too few for Student's t, or the model's "
        "tails are too long. They were stopped on the interval's ends. Take more readings."
    ),
    "correlation-not-reached": N_(
        "Distributions of these shapes cannot have the stated correlation, so the nearest one "
        "was simulated. Compare the result with 'procedure: gum'."
    ),
    "not-stable": N_(
        "The figures had not settled to two digits after {trials} trials. Take more readings, or "
        "check the model for a division by a value near zero."
    ),
    "not-validated": N_(
        "Monte Carlo does not confirm this interval to two digits of u. Compare the methods, or "
        "write 'procedure: monte-carlo'."
    ),
    "rounding-changes-case": N_(
        "The rounded figures would give another case than the unrounded ones, which decide. "
        "The report says so in a note."
    ),
    "fails-out-of-range": N_(
        "This result breaks its limit, but is outside the accredited range, so it does not count "
        "in the job's verdict. The report says so as an opinion."
    ),
    "provider-k": N_(
        "The report will not show the provider's own U, because k differs. To keep it, write "
        "'procedure: gum' and 'coverage: {k: {k}}' in this test."
    ),
    "negative-outcome": N_(
        "The outcome is negative, but with no 'spec' it does not count in the overall statement. "
        "Write 'spec: {outcome: positive}' if it should."
    ),
    "date-order": N_("'{later}' is earlier than '{earlier}'. Check the dates."),
}

_REMEDIES = {
    "count-all": N_("Write 'determination: full' to count every source."),
    "dominant-component": N_("Type B dominates: write 'procedure: dominant-component'."),
    "geometric-sum": N_("The readings are few: write 'procedure: geometric-sum'."),
    "more-readings": N_(
        "Take more readings, or write 'procedure: gum' with 'coverage: {p: 0.95}' to take k "
        "from Student's t."
    ),
    "convolution": N_(
        "Write 'procedure: convolution' with 'coverage: {p: 0.95}' to take k from the real "
        "distributions."
    ),
}


def warning_text(_: Language, notice: Notice) -> str:
    facts: dict[str, object] = {}
    for name, fact in notice.facts.items():
        if isinstance(fact, float):
            facts[name] = (
                _.numbers.level(round(fact, 3)) if name in _SHARES else _.numbers.fixed(fact, 2)
            )
        else:
            facts[name] = _.numbers.typed(fact) if isinstance(fact, Decimal) else fact
    text = _(_WARNINGS.get(f"{notice.code}/{notice.variant}") or _WARNINGS[notice.code], **facts)
    return f"{text} {_(_REMEDIES[notice.variant])}" if notice.variant in _REMEDIES else text
