"""Builds the measurand of a model test from its own inputs, shared ones and earlier tests."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from pipeline.job import limits, symbols
from pipeline.job.faults import Notice, Refusal, Refusals, likely, quoted, suggestion
from pipeline.job.formula import CONSTANTS, Call, Literal, Name, Node, Operation, names_in, walk
from pipeline.job.job import Job
from pipeline.job.lab_tests import HasInputs, ModelTest
from pipeline.job.quantity import Quantity
from pipeline.job.units import ONE, parse_unit
from pipeline.uncertainty import dimensions, own_conversions
from pipeline.uncertainty.correlation import require_consistent
from pipeline.uncertainty.measurand import Measurand
from pipeline.uncertainty.model import Step, value_of
from pipeline.uncertainty.quantities import Measured

#: Starts the path of a refusal that concerns the job's own keys, not the test's.
IN_JOB = "<job>"


def owner_of(key: str) -> str | None:
    """The id of the model test in which an input stands, if it stands in one."""
    return (key.startswith("input ") and key.partition(" of ")[2]) or None


def build_measurand(
    job: Job,
    test: ModelTest,
    earlier: Mapping[str, Measurand],
    measure: Callable[[str, Quantity], Measured],
) -> Measurand:
    scope = _scope(job, test, earlier, measure)
    inputs: dict[str, Measured] = {}
    for part in scope.values():
        for key, measured in part.inputs.items():
            if inputs.setdefault(key, measured) != measured:
                raise Refusal(
                    f"{quoted(measured.symbol)} reaches this model evaluated in two ways. Give "
                    "the tests that share it the same procedure, accreditation and outlier test",
                    "model",
                )
    if len(inputs) > limits.INPUTS:
        raise Refusal(f"reaches more than the limit of {limits.INPUTS} inputs. Split it", "model")
    own = _with_steps(test, scope, inputs)
    inherited = {step.key: step for part in scope.values() for step in part.steps}
    unused = [Notice("unused-input", {"name": name}) for name in test.inputs if name not in scope]
    built = replace(own, steps=(*inherited.values(), *own.steps), notices=(*own.notices, *unused))
    return _with_correlations(built, job, test, scope)


def _scope(
    job: Job,
    test: ModelTest,
    earlier: Mapping[str, Measurand],
    measure: Callable[[str, Quantity], Measured],
) -> dict[str, Measurand]:
    """What each outside name of the model stands for, in the order in which the job lists them."""
    refusals, wanted, defined = Refusals(), set[str](), set[str]()
    available = [*dict.fromkeys([*test.inputs, *job.inputs, *earlier])]
    for equation in test.equations:
        for name in names_in(equation.tree):
            if name in available and name not in defined:
                wanted.add(name)
            elif name not in defined and name not in CONSTANTS:
                refusals.add(_unknown_name(name, job, test, [*available, *defined]), "model")
        if equation.name in defined or equation.name in (*test.inputs, *job.inputs, *wanted):
            problem = f"{quoted(equation.name)} already has a value. Give the equation a new name"
            refusals.add(problem, "model")
        defined.add(equation.name or "")
    scope = {}
    for name in (name for name in available if name in wanted):
        if name in test.inputs:
            with refusals.under("inputs", name):
                if name in job.inputs:
                    raise Refusal("is also one of the job's shared inputs. Rename or remove one")
                key = f"input {name} of {test.id}"
                scope[name] = Measurand.direct(key, measure(name, test.inputs[name]))
        elif name in job.inputs:
            with refusals.under(IN_JOB, "inputs", name):
                scope[name] = Measurand.direct(f"input {name}", measure(name, job.inputs[name]))
        else:
            scope[name] = earlier[name]
    refusals.raise_any()
    return scope


def _unknown_name(name: str, job: Job, test: ModelTest, known: list[str]) -> str:
    if any(equation.name == name for equation in test.equations):
        return f"{quoted(name)} is used before its equation. Put that equation first"
    if any(other.id == name for other in job.tests):
        return (
            f"the test {quoted(name)} can be an input only if it stands earlier and has one value"
        )
    remedy = likely(name, known) or "Add it under 'inputs'"
    return f"{quoted(name)} is not an input. {remedy}"


def _keyed(tree: Node, keys: Mapping[str, str]) -> Node:
    match tree:
        case Name(name):
            return Name(keys[name]) if name in keys else Literal(CONSTANTS[name])
        case Call(function, argument):
            return Call(function, _keyed(argument, keys))
        case Operation(sign, left, right):
            return Operation(sign, _keyed(left, keys), _keyed(right, keys))
    return tree


def _with_steps(
    test: ModelTest, scope: Mapping[str, Measurand], inputs: dict[str, Measured]
) -> Measurand:
    keys = {name: part.key for name, part in scope.items()}
    values = {part.key: part.value for part in scope.values()}
    check = _unit_check(test, scope, values)
    steps, kind, factors = [], test.temperature, list[float]()
    numbers: dict[str, float] = {}
    in_degrees = {part.key for part in scope.values() if symbols.spelling(part.unit or "") == "°"}
    for equation in test.equations:
        tree, last = _keyed(equation.tree, keys), equation is test.equations[-1]
        key = f"test {test.id}" if last else f"step {equation.name} of {test.id}"
        unit = test.unit if last else None
        _limit_powers(tree, equation.text)
        if check:
            factors += own_conversions.bare_factors(tree, numbers, equation.text)
            found = check.equation(tree, equation.text)
            if unit:
                found = check.result(found, parse_unit(unit), kind)
            elif not found.unit.symbol and not found.unit.dimension:
                found = check.result(found, ONE, None)
            if last and found.zeros == 0:
                kind = kind or "difference"
            tree, unit = found.tree, unit or (None if found.unit == ONE else str(found.unit))
            check.known[key] = replace(found, tree=Name(key))
        else:
            own_conversions.refuse_degrees_as_radians(tree, in_degrees, equation.text)
        keys[equation.name or test.id] = key
        values[key] = value_of(tree, values, equation.text)
        if numbers.keys() >= set(names_in(tree)):
            numbers[key] = values[key]
        steps.append(Step(key, equation.name or test.id, tree, unit, equation.text))
    if check and test.check_units is None:
        own_conversions.refuse_double_conversion(check, factors)
        own_conversions.refuse_power_without_pi(check, factors, check.known[steps[-1].key].unit)
    unused = [
        Notice("unused-equation", {"name": step.symbol})
        for step in steps[:-1]
        if not any(step.key in names_in(later.tree) for later in steps)
    ]
    result = steps[-1]
    return Measurand(
        result.key,
        values[result.key],
        result.unit,
        inputs,
        tuple(steps),
        temperature=kind,
        notices=tuple(unused),
    )


def _unit_check(
    test: ModelTest, scope: Mapping[str, Measurand], values: Mapping[str, float]
) -> dimensions.UnitCheck | None:
    if test.check_units is False or not any(part.unit for part in scope.values()):
        return None
    constants = {part.key for part in scope.values() if not part.uncertain}
    check, refusals = dimensions.UnitCheck(values, constants), Refusals()
    with refusals.under("unit"):
        parse_unit(test.unit)
    for name, part in scope.items():
        with refusals.under(*(("inputs", name, "unit") if name in test.inputs else ("model",))):
            unit = parse_unit(part.unit)
            check.known[part.key] = dimensions.named(part.key, unit, part.value, part.temperature)
    refusals.raise_any()
    return check


def _limit_powers(tree: Node, text: str) -> None:
    for node, _ in walk(tree):
        if isinstance(node, Operation) and node.sign == "^" and not names_in(node.right):
            if abs(value_of(node.right, {}, text)) > limits.POWER:
                problem = f"has a power beyond the limit of {limits.POWER}. Check the exponent"
                raise Refusal(f"{quoted(text)} {problem}", "model")


def _with_correlations(
    built: Measurand, job: Job, test: ModelTest, scope: Mapping[str, Measurand]
) -> Measurand:
    stated = {pair: r for part in scope.values() for pair, r in part.stated.items()}
    simultaneous = [keys for part in scope.values() for keys in part.simultaneous]
    shared = {name: f"input {name}" for name in job.inputs}
    shared |= {other.id: f"test {other.id}" for other in job.tests if isinstance(other, Quantity)}
    own = shared | {name: f"input {name} of {test.id}" for name in test.inputs}
    refusals = Refusals()
    for holder, keys, path in ((job, shared, (IN_JOB,)), (test, own, ())):
        with refusals.under(*path):
            for pair, r in _stated_pairs(holder, keys).items():
                if stated.setdefault(pair, r) != r:
                    raise Refusal("gives one pair two values of r. Keep one", "correlations")
            require_consistent(stated)
            if holder.simultaneous:
                simultaneous.append(_keys_of(holder.simultaneous, keys, "simultaneous"))
    refusals.raise_any()
    worst_case = "worst-case" in (test.correlations, test.correlations or job.correlations)
    if not worst_case and any(part.worst_case for part in scope.values()):
        problem = "builds on a worst-case test. Write 'correlations: worst-case' here too"
        raise Refusal(problem, "model")
    sets = tuple(dict.fromkeys(simultaneous))
    return replace(built, stated=stated, simultaneous=sets, worst_case=worst_case)


def _stated_pairs(holder: HasInputs, keys: Mapping[str, str]) -> dict[tuple[str, str], float]:
    pairs: dict[tuple[str, str], float] = {}
    listed = holder.correlations if isinstance(holder.correlations, tuple) else ()
    for index, correlation in enumerate(listed):
        first, second = sorted(
            _keys_of(correlation.between, keys, "correlations", index, "between")
        )
        if (first, second) in pairs:
            raise Refusal("this pair is given twice. Remove one", "correlations", index)
        pairs[first, second] = float(correlation.r)
    return pairs


def _keys_of(names: tuple[str, ...], keys: Mapping[str, str], *path: str | int) -> tuple[str, ...]:
    for name in names:
        if name not in keys:
            raise Refusal(f"{quoted(name)} is not an input here. {suggestion(name, keys)}", *path)
    return tuple(dict.fromkeys(keys[name] for name in names))
