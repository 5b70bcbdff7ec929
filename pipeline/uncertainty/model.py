"""A model as a list of steps over its inputs, and the arithmetic that runs them."""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Context, Decimal, DivisionByZero, InvalidOperation, localcontext
from typing import Any

import numpy as np

from pipeline.job.faults import Refusal, quoted
from pipeline.job.formula import FUNCTIONS, Call, Literal, Name, Node, Operation, names_in
from pipeline.uncertainty.distributions import Array

Functions = Mapping[str, Callable[..., Any]]
_SIGNS: Functions = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


@dataclass(frozen=True)
class Step:
    """One equation. Its names are keys of inputs and earlier steps; conversions are built in."""

    key: str
    symbol: str
    tree: Node
    unit: str | None
    text: str


@dataclass(frozen=True)
class Linearised:
    """A step's value, and its partial derivative by each uncertain input that reaches it."""

    value: float
    sensitivities: Mapping[str, float]


def run(tree: Node, values: Mapping[str, Any], functions: Functions) -> Any:
    match tree:
        case Literal(value):
            return functions["number"](value)
        case Name(name):
            return values[name]
        case Call("-", argument):
            return -run(argument, values, functions)
        case Call(function, argument):
            return functions[function](run(argument, values, functions))
        case Operation(sign, left, right):
            apply = _SIGNS.get(sign) or functions[sign]
            return apply(run(left, values, functions), run(right, values, functions))


def _library(module: Any, **others: Callable[..., Any]) -> Functions:
    own = {name: others.get(name) or getattr(module, name) for name in FUNCTIONS}
    return {**own, "^": others["power"], "number": float}


def _decimal(number: float) -> Decimal:
    return Decimal(repr(number))


def _through_floats(function: Callable[..., float]) -> Callable[..., Decimal]:
    return lambda *arguments: _decimal(function(*map(float, arguments)))


def _array_power(base: Any, exponent: Any) -> Any:
    if isinstance(exponent, float) and exponent in (2, 3, 4):  # far quicker than pow
        square = base * base
        return square if exponent == 2 else square * (base if exponent == 3 else square)
    return np.power(base, exponent)


_ON_DECIMALS = {
    name: _through_floats(function)
    for name, function in _library(math, ln=math.log, abs=abs, power=math.pow).items()
}
_ON_ARRAYS = _library(np, ln=np.log, power=_array_power)


def value_of(tree: Node, values: Mapping[str, float], text: str) -> float:
    """The value at the estimates. `text` is the equation, for the refusal.

    It is worked in decimals, so that 200.0003 - 200 is 0.0003 and meets a limit of 0.0003.
    """
    try:
        with localcontext(Context(prec=34, traps=[DivisionByZero, InvalidOperation])):
            exact = {name: _decimal(values[name]) for name in names_in(tree)}
            value = float(run(tree, exact, _ON_DECIMALS))
        if not abs(value) < 1e120:
            raise OverflowError
    except (ZeroDivisionError, InvalidOperation):
        problem = "divides by zero"
    except OverflowError:
        problem = "gives a number too large to work with"
    except ValueError:
        problem = "has no real value (a root, logarithm, power or arc function is out of range)"
    else:
        return value
    raise Refusal(f"{quoted(text)} {problem} at these inputs. Check their values", "model")


def simulate(steps: tuple[Step, ...], drawn: Mapping[str, Any]) -> Array:
    """The last step for each trial. A trial outside the model's domain is not finite."""
    values = dict(drawn)
    with np.errstate(all="ignore"):
        for step in steps:
            values[step.key] = run(step.tree, values, _ON_ARRAYS)
    result: Array = values[steps[-1].key]
    return result


def linearise(
    steps: tuple[Step, ...], estimates: Mapping[str, float], uncertain: list[str]
) -> list[Linearised]:
    """Every step with its exact derivatives, which GTC carries through the arithmetic."""
    import GTC

    def magnitude(x: Any) -> Any:
        return (
            x / GTC.value(x) * abs(GTC.value(x)) if isinstance(x, GTC.lib.UncertainReal) else abs(x)
        )

    functions = _library(GTC, ln=GTC.log, abs=magnitude, power=operator.pow)
    inputs = {key: GTC.ureal(estimates[key], 1) for key in uncertain}
    values: dict[str, Any] = {**estimates, **inputs}
    reached = {key: {key} for key in uncertain}
    results = []
    for step in steps:
        reached[step.key] = set().union(*(reached.get(name, ()) for name in names_in(step.tree)))
        try:
            y = values[step.key] = run(step.tree, values, functions)
            slopes = {
                key: float(GTC.reporting.u_component(y, x))
                for key, x in inputs.items()
                if key in reached[step.key]
            }
            if not all(abs(slope) < 1e120 for slope in slopes.values()):
                raise OverflowError
            results.append(Linearised(float(GTC.value(y)), slopes))
        except (ArithmeticError, ValueError, TypeError):
            raise Refusal(
                f"{quoted(step.text)} has no derivative at these inputs, so the law of "
                "propagation does not apply. Write 'procedure: monte-carlo'",
                "model",
            ) from None
    return results
