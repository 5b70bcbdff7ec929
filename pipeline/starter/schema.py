"""JSON Schema of a job and of a lab profile, for completion in editors."""

from typing import Any

from pipeline.job.block import Block
from pipeline.job.job import Job
from pipeline.job.lab import Lab

_TEXT = {"type": ["string", "number"]}


def json_schema(*, lab: bool = False) -> dict[str, Any]:
    """The models' own schema, widened by the short forms and by the keys that the reader takes."""
    schema: dict[str, Any] = _widened((Lab if lab else Job).model_json_schema())
    short = {block.__name__ for block in _blocks(Block) if block.short_for} | {"Period"}
    for name, block in [("Job", schema), *schema["$defs"].items()]:
        keys = block.get("properties", {})
        if "sources" in keys and name != "Instrument":
            keys["more_sources"] = keys["sources"]
        if "tests" in keys:
            keys["samples"] = {"type": ["string", "object"], "description": "A sheet of samples"}
        if "tests" in keys or name.endswith("Test"):
            keys["use"] = {"type": ["string", "array"], "description": "A method file of defaults"}
            block.pop("required", None)  # the method file may supply any of them
        if name in short:
            block["type"] = ["object", "string", "number"]
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def _blocks(base: type[Block]) -> list[type[Block]]:
    return [block for child in base.__subclasses__() for block in (child, *_blocks(child))]


def _widened(node: Any) -> Any:
    if isinstance(node, list):
        return [_widened(item) for item in node]
    if not isinstance(node, dict):
        return node
    node = {"anyOf" if key == "oneOf" else key: _widened(value) for key, value in node.items()}
    if node.get("type") == "array" and "items" in node:  # a list of one needs no brackets
        return {"anyOf": [node, node["items"]]}
    if node.get("type") == "object" and node.get("additionalProperties") == {"type": "integer"}:
        return {"anyOf": [node, {"type": "array", "items": _TEXT}]}  # trials, listed one by one
    return node
