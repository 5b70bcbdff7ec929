"""The findings of qualitative methods, in words."""

from collections.abc import Iterable

from pipeline.conformity.decision import Verdict
from pipeline.conformity.qualitative import Finding
from pipeline.job.fields import ratio
from pipeline.job.lab_tests import BINARY
from pipeline.job.requirements import OutcomeSpec
from pipeline.record.results import Reported
from pipeline.wording.language import Language
from pipeline.wording.results import Written
from pipeline.wording.terms import term


def _states(_: Language, finding: Finding, states: Iterable[str], joint: str = " / ") -> str:
    return joint.join(term(_, "outcome", s) if finding.states == BINARY else s for s in states)


def write_finding(_: Language, name: str, item: str | None, finding: Finding) -> Written:
    numbers, trials = _.numbers, finding.trials
    if trials:
        share = trials.successes / trials.total
        text = _(
            "{states}: {count} of {total} trials ({share})",
            states=_states(_, finding, trials.counted),
            count=trials.successes,
            total=trials.total,
            share=numbers.per_cent(numbers.short(100 * share, max(3, len(str(trials.total)) + 1))),
        )
        low, high = map(numbers.share, trials.interval)
        ending = _("the 95 % Clopper–Pearson interval is {low} to {high}", low=low, high=high)
        return Written(Reported(value=f"{share:.10g}", U=None), text, f"{name}: {text}; {ending}")
    text = _states(_, finding, [finding.outcome or ""])
    if finding.states == BINARY:
        statement = _("{name}: the result is taken as {outcome}", name=name, outcome=text)
    else:
        statement = _(
            "{name}: of the possible states ({states}), {item} was found in the state {outcome}",
            name=name,
            item=_("the item “{item}”", item=item) if item else _("the item"),
            states=_states(_, finding, finding.states, ", "),
            outcome=text,
        )
    return Written(Reported(value=finding.outcome or "", U=None), text, statement)


def requirement(_: Language, finding: Finding, spec: OutcomeSpec) -> str:
    states = _states(_, finding, finding.complying)
    if finding.trials is None:
        return states
    if spec.at_least is None:
        return _("{states} in every trial", states=states)
    share = _.numbers.per_cent(_.numbers.short(100 * ratio(spec.at_least), 6))
    return _("{states} in at least {share} of the trials", states=states, share=share)


def statement(_: Language, verdict: Verdict) -> str:
    met = _("the outcome meets the requirement")
    unmet = _("the outcome does not meet the requirement")
    return f"{term(_, 'verdict', verdict)}: {met if verdict == 'pass' else unmet}."


def rule_text(_: Language) -> str:
    return _("A qualitative outcome is compared with the required one; no uncertainty applies.")
