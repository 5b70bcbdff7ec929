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
#: The parts of those details that a bare value would not identify.
_PARTS = {
    "id": N_("Identifier of the item"),
    "received": N_("Date of receipt"),
    "condition": N_("Condition of the item"),
    "date": N_("Date of sampling"),
    "place": N_("Place of sampling"),
    "plan": N_("Sampling plan"),
}
_OF_A_TEST = {
    "name": N_("Name"),
    "printed": N_("Result"),
    "requirement": N_("Requirement"),
    "method": N_("Test method"),
    "provider": N_("External provider"),
    "tested": N_("Date of testing"),
    "conditions": N_("Test conditions"),
    "notes": N_("Notes"),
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

    def typed(self, result: str) -> list[Any]:
        tests = self.job["tests"]
        return [test for test in tests if test["id"] in (result, result.rpartition(".")[0])]


def changes_between(_: Language, before: Edition, after: Edition) -> list[str]:
    old, new = before.record["report"], after.record["report"]
    changes = [
        change
        for key, label in _LABELS.items()
        for change in dict.fromkeys(_differences(_, label, old.get(key), new.get(key)))
    ]
    changes += _differences(_, N_("Laboratory"), before.record["lab"], after.record["lab"])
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


def _differences(_: Language, label: str, old: Any, new: Any) -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key in new:
            yield from _differences(_, _PARTS.get(key, label), old.get(key), new[key])
    elif old != new and (old or new):
        yield f"{_(label)}: {_text(_, old)} → {_text(_, new)}"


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
        # A method that every test takes from the report is listed once, with the report's details.
        stated_here = any(t.get("method") for each in (before, after) for t in each.typed(name))
        own = {key: label for key, label in _OF_A_TEST.items() if key != "method" or stated_here}
        pairs = (
            *((_(label), _text(_, old[key]), _text(_, new[key])) for key, label in own.items()),
            (_("Statement"), _verdict(_, old["conformity"]), _verdict(_, new["conformity"])),
            (_("Accredited"), *(_("yes") if r["accredited"] else _("no") for r in (old, new))),
        )
        changed = [f"{label.lower()} {was} → {now}" for label, was, now in pairs if was != now]
        figures = [(result["value"], result["U"]) for result in (old, new)]
        if changed:
            yield f"{new['name']}: {'; '.join(changed)}"
        elif before.typed(name) != after.typed(name) or figures[0] != figures[1]:
            yield _("{name}: the data changed, but not the reported result", name=new["name"])
