"""Finds every message that the source and the templates can print."""

import ast

import jinja2
from jinja2 import nodes

from pipeline.reading.references import EXPECTED_FILE, read_expected
from pipeline.resources import PACKAGE, TEMPLATES
from pipeline.selftest.comparison import EXAMPLES


def all_messages():
    found = []
    for path in sorted(TEMPLATES.glob("*.html")):
        for call in jinja2.Environment().parse(path.read_text("utf-8")).find_all(nodes.Call):
            if getattr(call.node, "name", None) == "_":
                found.append(call.args[0].value)
    for path in sorted(PACKAGE.rglob("*.py")):
        for call in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(call, ast.Call) and call.args and isinstance(call.args[0], ast.Constant):
                name = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
                if name in ("_", "N_", "language") or (name == "self" and "wording" in path.parts):
                    found.append(call.args[0].value)
    for path in sorted(EXAMPLES.glob(f"*/{EXPECTED_FILE}")):
        expected = read_expected(path)
        found += [expected.source, *(figure.why for figure in expected.figures if figure.why)]
    return list(dict.fromkeys(found))
