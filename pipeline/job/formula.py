"""Measurement models, parsed into a tree of known operations. No text is ever executed."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from pipeline.job import limits
from pipeline.job.faults import Refusal, quoted, suggestion
from pipeline.job.numbers import SUPERSCRIPTS, DecimalMark, parse_number, tidy

FUNCTIONS = (
    *("sqrt", "exp", "ln", "log10", "abs"),
    *("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"),
)
CONSTANTS = {"pi": math.pi, "π": math.pi}

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = re.compile(rf"[^\W\d{_RAISED}][^\W{_RAISED}]*")
_TOKEN = re.compile(
    rf"""\s*(?:
        (?P<number>(?:[0-9]+(?:[.,][0-9]+|\.)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
      | (?P<name>{NAME.pattern})
      | (?P<raised>⁻?[{_RAISED}]+)
      | (?P<sign>\*\*|[-+*/^()=·⋅×])
      | (?P<other>\S)
    )""",
    re.VERBOSE,
)
_SAME_SIGN = {"**": "^", "·": "*", "⋅": "*", "×": "*"}


@dataclass(frozen=True)
class Literal:
    value: float
    text: str = ""


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Call:
    """A function of one argument; the function "-" negates."""

    function: str
    argument: "Node"


@dataclass(frozen=True)
class Operation:
    """One of + - * / ^."""

    sign: str
    left: "Node"
    right: "Node"


Node = Literal | Name | Call | Operation


@dataclass(frozen=True)
class Equation:
    """`name = tree`. Only the last equation of a model may go without a name."""

    name: str | None
    tree: Node
    text: str


def walk(tree: Node) -> Iterator[tuple[Node, int]]:
    """Every node with its depth, from left to right."""
    pending = [(tree, 1)]
    while pending:
        node, depth = pending.pop()
        yield node, depth
        if isinstance(node, Call):
            pending.append((node.argument, depth + 1))
        elif isinstance(node, Operation):
            pending += [(node.right, depth + 1), (node.left, depth + 1)]


def names_in(tree: Node) -> list[str]:
    return list(dict.fromkeys(node.name for node, _ in walk(tree) if isinstance(node, Name)))


def with_decimal_points(model: str, mark: DecimalMark | None) -> str:
    """The model with its decimal commas made points, so that it reads the same anywhere."""
    if len(model) > limits.MODEL_LENGTH:
        raise Refusal(
            f"is longer than the limit of {limits.MODEL_LENGTH} characters. Split it into tests"
        )

    def settle(token: re.Match[str]) -> str:
        if "," not in (token["number"] or ""):
            return token[0]
        parse_number(token["number"], mark)
        return token[0].replace(",", ".")

    return _TOKEN.sub(settle, tidy(model))


@lru_cache(maxsize=512)
def parse_model(model: str) -> tuple[Equation, ...]:
    """The equations of a model, one a line. The last is the result."""
    joined = re.sub(r"(?<=[-+*/^(=]) *\n\s*", " ", model)
    lines = [line.strip() for line in re.split(r"[\n;]", joined) if line.strip()]
    if not lines:
        raise Refusal("is empty. Write an equation such as R = U / I")
    equations = tuple(_Parser(line).equation() for line in lines)
    for equation in equations[:-1]:
        if equation.name is None:
            raise Refusal(f"{quoted(equation.text)} has no name. Write it as 'name = ...'")
    if len(equations) > 1 and equations[-1].name is None and lines[-1][0] in "+-":
        raise Refusal(
            f"the line {quoted(lines[-1])} starts with a sign. To continue an equation, "
            "leave the sign at the end of the line before"
        )
    return equations


class _Parser:
    """Recursive descent. A power binds tighter than a sign before it, and from the right."""

    def __init__(self, line: str) -> None:
        self.line = line
        self.nesting = 0
        self.tokens: list[tuple[str, str]] = []
        for token in _TOKEN.finditer(line):
            kind = token.lastgroup or ""
            if kind == "raised":
                self.tokens += [("sign", "^"), ("number", token[kind].translate(SUPERSCRIPTS))]
            else:
                self.tokens.append((kind, _SAME_SIGN.get(token[kind], token[kind])))
        self.tokens.reverse()

    def equation(self) -> Equation:
        name = None
        if len(self.tokens) > 1 and self.tokens[-1][0] == "name" and self.tokens[-2][1] == "=":
            name = self.tokens.pop()[1]
            self.tokens.pop()
        tree = self._sum()
        if self.tokens:
            raise self._unexpected()
        if max(depth for _, depth in walk(tree)) > limits.MODEL_DEPTH:
            raise self._refusal(f"it chains more than {limits.MODEL_DEPTH} operations. Split it")
        return Equation(name, tree, self.line)

    def _take(self, *signs: str) -> str | None:
        return self.tokens.pop()[1] if self.tokens and self.tokens[-1][1] in signs else None

    def _sum(self) -> Node:
        tree = self._product()
        while sign := self._take("+", "-"):
            tree = Operation(sign, tree, self._product())
        return tree

    def _product(self) -> Node:
        tree = self._signed()
        while sign := self._take("*", "/"):
            tree = Operation(sign, tree, self._signed())
        return tree

    def _signed(self) -> Node:
        self.nesting += 1
        if self.nesting > limits.MODEL_BRACKETS:
            raise self._refusal(f"it nests more than {limits.MODEL_BRACKETS} deep. Split it")
        if sign := self._take("+", "-"):
            tree = self._signed() if sign == "+" else Call("-", self._signed())
        else:
            tree = self._operand()
            if self._take("^"):
                tree = Operation("^", tree, self._signed())
        self.nesting -= 1
        return tree

    def _operand(self) -> Node:
        if self._take("("):
            return self._bracketed()
        if not self.tokens:
            raise self._refusal("it ends too early. Complete it")
        if self.tokens[-1][0] not in ("number", "name"):
            raise self._unexpected()
        kind, text = self.tokens.pop()
        if kind == "number":
            return Literal(float(parse_number(re.sub(r"\.(?![0-9])", "", text))), text)
        if not self._take("("):
            return Name(text)
        if text.lower() == "pi":
            raise self._refusal("write pi in small letters without brackets, and '*' after it")
        if text == "log":
            raise self._refusal("'log' could be either logarithm. Write ln or log10")
        if text not in FUNCTIONS:
            raise self._refusal(
                f"{quoted(text)} is not a function; a product needs its '*'. "
                + suggestion(text, FUNCTIONS)
            )
        return Call(text, self._bracketed())

    def _bracketed(self) -> Node:
        tree = self._sum()
        if not self._take(")"):
            raise self._unexpected() if self.tokens else self._refusal("a ')' is missing. Add it")
        return tree

    def _unexpected(self) -> Refusal:
        kind, text = self.tokens[-1]
        if kind in ("number", "name") or text == "(":
            return self._refusal(
                f"a sign is missing before {quoted(text)}. Write '*' for a product, "
                "and each equation on a line of its own under 'model: |'"
            )
        return self._refusal(
            f"{quoted(text)} cannot stand there. A model takes numbers, names, "
            "+ - * / ^, round brackets and functions"
        )

    def _refusal(self, problem: str) -> Refusal:
        return Refusal(f"cannot read {quoted(self.line)}: {problem}")
