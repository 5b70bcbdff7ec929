"""What a replacement changes, told in the words of the report."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from pipeline.wording.language import N_, Language
from pipeline.wording.terms import term

_LABELS = {
    "title": N_("Title"),
    "order": N_("Order"),
    "language": N_("Language"),
    "customer": N_("Customer"),
    "item": N_("Item tested"),
    "tested": N_("Date of testing"),
    "method": N_("Test method"),
    "location": N_("Place of testing"),
    "conditions": N_("Test conditions"),
    "deviations": N_("Deviations from the method"),
    "sampling": N_("Sampling"),
    "notes": N_("Notes"),
    "opinions": N_("Opinions and interpretations"),
    "performed_by": N_("Tests performed by"),
    "authorised_by": N_("Authorised by"),
}
_LONGEST = 2000


@dataclass(frozen=True)
class Edition:
    """One edition of a report: its resolved job and its Record, both as JSON data."""

    job: Any
    record: Any

    @property
    def results(self) -> dict[str, Any]:
        return {result["id"]: result for result in self.record["tests"]}

    def typed(self, result: str) -> object:
        tests = self.job["tests"]
        return [test for test in tests if test["id"] in (result, result.rpartition(".")[0])]


def changes_between(_: Language, before: Edition, after: Edition) -> list[str]:
    old, new = before.record["report"], after.record["report"]
    changes = [
        f"{_(label)}: {change}"
        for key, label in _LABELS.items()
        for change in dict.fromkeys(_differences(_, old.get(key), new.get(key)))
    ]
    changes += [
        f"{_('Laboratory')}: {c}"
        for c in _differences(_, before.record["lab"], after.record["lab"])
    ]
    changes += _results(_, before, after)
    if before.record["verdict"] != after.record["verdict"]:
        verdicts = (_verdict(_, edition.record) for edition in (before, after))
        changes.append(f"{_('Statement of conformity')}: {' → '.join(verdicts)}")
    return changes or [
        _("No result and no detail of the order; only dates, settings or photographs.")
    ]


def _text(_: Language, value: Any) -> str:
    if isinstance(value, dict | list):
        parts = value.values() if isinstance(value, dict) else value
        return ", ".join(dict.fromkeys(_text(_, part) for part in parts if part)) or "–"
    try:
        return (
            _.day(date.fromisoformat(value))
            if value[4] == value[7] == "-"
            else str(value)[:_LONGEST]
        )
    except (TypeError, ValueError, IndexError):
        return str(value or "–")[:_LONGEST]


def _differences(_: Language, old: Any, new: Any) -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key in new:
            yield from _differences(_, old.get(key), new[key])
    elif old != new and (old or new):
        yield f"{_text(_, old)} → {_text(_, new)}"


def _verdict(_: Language, judged: Any) -> str:
    return (
        term(_, "verdict", judged["verdict"]) if judged and judged["verdict"] else _("not assessed")
    )


def _results(_: Language, before: Edition, after: Edition) -> Iterator[str]:
    earlier, later = before.results, after.results
    for name, old in earlier.items():
        if name not in later:
            yield _("{name}: removed (was {result})", name=old["name"], result=old["printed"])
    for name, new in later.items():
        old = earlier.get(name)
        if old is None:
            yield _("{name}: added ({result})", name=new["name"], result=new["printed"])
            continue
        pairs = (
            (_("Name"), old["name"], new["name"]),
            (_("Result"), old["printed"], new["printed"]),
            (_("Requirement"), old["requirement"] or "–", new["requirement"] or "–"),
            (_("Statement"), _verdict(_, old["conformity"]), _verdict(_, new["conformity"])),
        )
        changed = [f"{label.lower()} {was} → {now}" for label, was, now in pairs if was != now]
        figures = [(result["value"], result["U"], result["accredited"]) for result in (old, new)]
        if changed:
            yield f"{new['name']}: {'; '.join(changed)}"
        elif before.typed(name) != after.typed(name) or figures[0] != figures[1]:
            yield _("{name}: the data changed, but not the reported result", name=new["name"])
