"""Works a stored job out again, and compares the figures with its stored Record."""

import json
import math
from collections.abc import Iterator
from typing import Any

from pipeline.assessment import assess
from pipeline.job.faults import JobRefused
from pipeline.reading.loader import job_from_json
from pipeline.wording.language import SOURCE_LANGUAGE, language_for

# Sentences may be worded anew by a release or by a lab's catalogue. These texts are figures.
_FIGURES = {
    *("id", "unit", "value", "U", "u", "interval", "typed", "verdict", "rule", "outcome"),
    *("procedure", "determination", "rating", "method_1", "method_2", "opinion", "side"),
}
_COMPARED = ("verdict", "tests", "correlations")
_AS_GIVEN = ("report", "lab", "instruments")


def recomputed_differences(job_json: bytes, record: Any) -> list[str]:
    """Each figure of the Record that this installation finds otherwise."""
    try:
        again = assess(job_from_json(job_json, "job.json"), language_for(SOURCE_LANGUAGE))
    except JobRefused as refused:
        return [f"the job is refused: {line}" for line in refused.lines()]
    now = again.as_data()
    return [
        difference
        for key in (*_COMPARED, *_AS_GIVEN)
        for difference in _differences(record.get(key), now[key], key, key, key in _AS_GIVEN)
    ]


def _differences(stored: Any, now: Any, path: str, key: str, texts_too: bool) -> Iterator[str]:
    if isinstance(stored, dict) and isinstance(now, dict):
        for name in stored:  # a later release may have added keys
            yield from _differences(stored[name], now.get(name), f"{path}.{name}", name, texts_too)
    elif isinstance(stored, list) and isinstance(now, list) and len(stored) == len(now):
        for position, (one, other) in enumerate(zip(stored, now, strict=True), 1):
            name = other.get("id", position) if isinstance(other, dict) else position
            yield from _differences(one, other, f"{path}[{name}]", key, texts_too)
    elif not _agree(stored, now, texts_too or key in _FIGURES):
        was, found = (json.dumps(each, ensure_ascii=False)[:80] for each in (stored, now))
        yield f"{path} is {was} in the Record, and comes out as {found}"


def _agree(stored: Any, now: Any, texts_too: bool) -> bool:
    if isinstance(stored, float) and isinstance(now, float):
        # Processors and libraries differ in the last bits, and small probabilities feel that most.
        return math.isclose(stored, now, rel_tol=1e-7, abs_tol=0) or stored + 1 == now + 1
    return bool(stored == now) or (
        isinstance(stored, str) and isinstance(now, str) and not texts_too
    )
