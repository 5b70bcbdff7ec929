"""pydantic's findings, reworded as faults with a file, a line and a remedy."""

from collections.abc import Iterator
from typing import Any, TypeVar, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from pipeline.job.block import Block, fold_key
from pipeline.job.details import Details
from pipeline.job.faults import KeyPath, Refusal, likely, quoted, suggestion
from pipeline.job.lab_tests import DirectTest, ModelTest, QualitativeTest
from pipeline.job.numbers import DecimalMark

B = TypeVar("B", bound=Block)

_TEST_KINDS: dict[type[Block], str] = {
    DirectTest: "a direct test",
    ModelTest: "a test with a 'model'",
    QualitativeTest: "a qualitative test",
}
# The reader resolves these before validation, so no model lists them.
_READER_KEYS = {"tests": ["use", "samples"], "sources": ["more_sources"], "spec": ["use"]}
_POLISH_KEYS = {
    **dict.fromkeys(("odczyty", "pomiary", "wyniki"), "readings"),
    **{"nazwa": "name", "jednostka": "unit", "wartość": "value", "źródła": "sources"},
    **{"wymaganie": "spec", "badania": "tests", "sprawozdanie": "report", "numer": "number"},
}


def validate(block: type[B], tree: object, mark: DecimalMark | None) -> B:
    """The block that `tree` holds. The refusal lists everything wrong with it."""
    try:
        return block.model_validate(tree, context={"decimal": mark})
    except ValidationError as invalid:
        errors = invalid.errors(include_url=False)
    refusal = Refusal("")
    refusal.reasons = [reason for error in errors for reason in _reasons(block, error, errors)]
    raise refusal


def _reasons(
    root: type[Block], error: ErrorDetails, others: list[ErrorDetails]
) -> list[tuple[KeyPath, str]]:
    location, kind = error["loc"], error["type"]
    path = tuple(step for step in location if not _is_tag(step) and step != "[key]")
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, Refusal):
        return [((*path, *keys), message) for keys, message in cause.reasons]
    if kind == "extra_forbidden":
        return [(path, _unknown_key(_block_at(root, location[:-1]), error))]
    if kind == "missing":
        return [(path, f"is missing. Add {quoted(path[-1])}")]
    if kind in ("too_short", "too_long"):
        if any(
            other is not error and other["loc"][: len(location)] == location for other in others
        ):
            return []
        bound = error["ctx"].get("min_length") or error["ctx"]["max_length"]
        side = "at least" if kind == "too_short" else "at most"
        return [(path, f"must list {side} {bound}")]
    if kind in ("tuple_type", "list_type"):
        return [(path, "must be a list. Start each of its entries with '- '")]
    if kind in ("model_type", "dict_type", "model_attributes_type"):
        block = _block_at(root, location)
        example = f" ({', '.join(block.keys()[:8])})" if block else ""
        return [(path, f"must hold keys with values{example}. Write each as 'key: value'")]
    return [(path, error["msg"])]


def _is_tag(step: object) -> bool:
    return isinstance(step, str) and step[:1] + step[-1:] == "<>" and step[1:-1].isidentifier()


def _blocks_in(annotation: Any) -> Iterator[type[Block]]:
    if isinstance(annotation, type) and issubclass(annotation, Block):
        yield annotation
    for argument in get_args(annotation):
        yield from _blocks_in(argument)


def _block_at(root: type[Block], location: KeyPath) -> type[Block] | None:
    candidates, named_entry = [root], False
    for step in location:
        if named_entry:
            named_entry = False
        elif _is_tag(step):
            candidates = [c for c in candidates if f"<{c.__name__}>" == step] or candidates
        elif isinstance(step, str) and candidates:
            fields = {f.alias or name: f for name, f in candidates[0].model_fields.items()}
            candidates = list(_blocks_in(fields[step].annotation)) if step in fields else []
            named_entry = step == "inputs"
    return candidates[0] if candidates else None


def _unknown_key(block: type[Block] | None, error: ErrorDetails) -> str:
    key = str(error["loc"][-1])
    known = block.keys() if block else []
    known += [extra for sign, extras in _READER_KEYS.items() if sign in known for extra in extras]
    hint = suggestion(_POLISH_KEYS.get(fold_key(key), key), known)
    if "report" in known and fold_key(key) in Details.keys():  # noqa: SIM118
        hint = "It belongs under 'report'"
    elif block in _TEST_KINDS and any(fold_key(key) in kind.keys() for kind in _TEST_KINDS):  # noqa: SIM118
        return f"does not belong in {_TEST_KINDS[block]}. Remove it, or move it into an input"
    elif ":" in key:
        hint = "Put a blank after the colon"
    elif error["input"] is None and not likely(key, known):
        hint = "If it continues the text before a comma, put that whole text in quotes"
    return f"unknown key {quoted(key)}. {hint}".strip()
