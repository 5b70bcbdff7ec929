"""index.html and summary.csv: a batch at a glance."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence

from pipeline.batch.outcome import Outcome
from pipeline.batch.outputs import OUTPUTS
from pipeline.report.listing import Row, listing

_COLUMNS = (
    *("job", "number", "status", "test", "name", "value", "U", "unit", "k", "p"),
    *("reported", "requirement", "case", "verdict", "errors"),
)
# Excel would take the first of these for a formula, and the second for a date or a number.
_NOT_LEFT_AS_TEXT = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]|(\d+([-/.]\d+){1,2}|0\d+)$")


def counted(outcomes: Sequence[Outcome], done: str = "done") -> str:
    counts = Counter(outcome.status for outcome in outcomes)
    words = {"done": done, "unchanged": "unchanged", "refused": "refused", "not-run": "not run"}
    return ", ".join(f"{n} {words[status]}" for status, n in sorted(counts.items()))


def _urgency(outcome: Outcome) -> int:
    if outcome.status in ("refused", "not-run"):
        return 0
    if outcome.verdict not in (None, "pass"):
        return 1 if outcome.verdict == "fail" else 2
    return 3 if outcome.warnings or outcome.lacking else 4


def index_html(outcomes: Sequence[Outcome]) -> bytes:
    rows = []
    for outcome in sorted(outcomes, key=_urgency):
        urgency = _urgency(outcome)
        lacks = [f"The report lacks: {', '.join(outcome.lacking)}"] if outcome.lacking else []
        status = outcome.status + (" (draft)" if outcome.draft else "")
        rows.append(
            Row(
                cells=(outcome.job, outcome.number or "", status, outcome.verdict or "–"),
                remarks=(*outcome.errors, *outcome.warnings, *lacks),
                links=[(name, f"{outcome.folder}/{name}") for name in OUTPUTS if urgency],
                emphasis="problem" if urgency <= 1 else "attention" if urgency <= 3 else "",
            )
        )
    return listing("Reports", counted(outcomes), ("Job", "Number", "Status", "Verdict"), rows)


def _cell(value: object) -> str:
    if isinstance(value, int | float):
        return f"{value:.15G}".replace(".", ",")
    text = "" if value is None else str(value)
    return f"'{text}" if _NOT_LEFT_AS_TEXT.match(text) else text


def summary_csv(outcomes: Sequence[Outcome]) -> bytes:
    """Semicolons, decimal commas and a byte order mark: what Polish Excel opens as it is."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";")
    writer.writerow(_COLUMNS)
    for outcome in outcomes:
        made = outcome.status in ("done", "unchanged")
        job = {
            "job": outcome.folder,
            "number": outcome.number,
            "status": ("draft" if outcome.draft else "done") if made else outcome.status,
            "errors": " | ".join(outcome.errors),
        }
        for result in outcome.results or ({},):
            writer.writerow(_cell({**job, **result}.get(column)) for column in _COLUMNS)
    return text.getvalue().encode("utf-8-sig", "replace")
