"""`use:` takes a method file's keys as defaults; a sample sheet's row overrides in the same way."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pipeline.job import limits
from pipeline.job.block import fold_key, is_blank
from pipeline.job.faults import JobRefused, quoted
from pipeline.job.numbers import NUMBER, tidy
from pipeline.job.origin import Entries, Items, Scalar, place_of, scalars_in
from pipeline.reading.encoding import decode
from pipeline.reading.files import Files
from pipeline.reading.yaml_tree import parse_yaml

# Half of one of these with half of another would be a requirement or a result nobody wrote.
_REPLACED_WHOLE = {"spec", "coverage", "decision", "trials", "tested", "authorised_by"}
_ALTERNATIVES = ({"value", "readings", "line"}, {"outcome", "trials"}, {"at", "read"})
_MEASURED = {"value", "readings"}
#: The keys whose bare numbers are in the quantity's unit.
_IN_THE_UNIT = {
    *("value", "sigma", "limit", "standard", "expanded", "division", "resolution", "range"),
    *("min", "max", "above", "below", "nominal", "tolerance", "max_error", "from", "to"),
}


class MethodFiles:
    """Resolves the `use` keys of one job."""

    def __init__(self, files: Files, *, polish: bool) -> None:
        self.files = files
        self.polish = polish
        self.trees: dict[Path, tuple[Entries, int]] = {}
        self.nodes = 0

    def resolve(self, block: Entries, chain: tuple[Path, ...]) -> Entries:
        """The job or test with its defaults filled in. `chain` lists the files that led here."""
        block = Entries(block.items(), block.place)
        tests_key = block.key("tests")
        if tests_key and isinstance(tests := block[tests_key], Items):
            resolved = (self.resolve(t, chain) if isinstance(t, Entries) else t for t in tests)
            block[tests_key] = Items(resolved, tests.place)
        use_key = block.key("use")
        if use_key is None:
            return block
        names = block.pop(use_key) or Scalar.at("", use_key.place)  # type: ignore[attr-defined]
        defaults = Entries(place=block.place)
        for name in names if isinstance(names, list) else [names]:
            defaults = merge(defaults, self._used(name, chain))
        return merge(defaults, block)

    def _used(self, name: object, chain: tuple[Path, ...]) -> Entries:
        path, place = self.files.named(name), place_of(name)
        if path.resolve() in chain:
            raise JobRefused.at(place, f"'{path}' uses itself in a loop. Remove one 'use'")
        if len(chain) > limits.USE_DEPTH:
            problem = f"'use' goes deeper than the limit of {limits.USE_DEPTH} files. Join some"
            raise JobRefused.at(place, problem)
        if path not in self.trees:
            text = decode(self.files.read(path, place), str(path), polish=self.polish)
            tree = parse_yaml(text, str(path))
            self.trees[path] = tree, 10 + sum(1 + len(value) // 10 for value in scalars_in(tree))
        tree, size = self.trees[path]
        self.nodes += size
        if self.nodes > limits.YAML_NODES:
            problem = f"the used files hold more than the limit of {limits.YAML_NODES} values"
            raise JobRefused.at(place, f"{problem}. Split the job")
        return self.resolve(tree, (*chain, path.resolve()))


def merge(defaults: Entries, own: Entries, *, by_name: bool = False) -> Entries:
    """`own` laid over `defaults`. With `by_name` the keys are users' names, so case matters."""
    spelling = str if by_name else fold_key
    stated = {spelling(key) for key in own}
    if not by_name:
        _refuse_clashes(defaults, own)
        stated = stated.union(*(group for group in _ALTERNATIVES if group & stated))
    below = {spelling(key): value for key, value in defaults.items()}
    merged = Entries(place=own.place)
    for key, value in defaults.items():
        if spelling(key) not in stated:
            merged[key] = value
    if not by_name:
        _refuse_other_unit(defaults, own, kept=merged)
    for key, value in own.items():
        default = below.get(spelling(key))
        merged[key] = _input(default, value) if by_name else _value(fold_key(key), default, value)
    if by_name:  # the budget keeps the method's order of inputs
        order = {key: position for position, key in enumerate([*defaults, *merged][::-1])}
        return Entries(sorted(merged.items(), key=lambda entry: -order[entry[0]]), own.place)
    return merged


def _refuse_clashes(defaults: Entries, own: Entries) -> None:
    if own.key("sources") and not is_blank(defaults.find("sources")):
        raise JobRefused.at(
            place_of(own.key("sources")),
            f"'sources' is also given in {place_of(defaults.key('sources'))}. "
            "Write 'more_sources' to add to them",
        )
    if defaults.find("exclude") and any(own.key(key) for key in _MEASURED):
        raise JobRefused.at(
            place_of(defaults.key("exclude")),
            "'exclude' would apply to readings given elsewhere. Put it beside its readings",
        )


def _refuse_other_unit(defaults: Entries, own: Entries, kept: Entries) -> None:
    """A method's `min: 40` is in its own kN, and must not become 40 of a job's N."""
    before, after = defaults.find("unit"), own.find("unit")
    if isinstance(before, str) and isinstance(after, str) and before.strip() != after.strip():
        if figure := next(_bare_figures(kept), None):
            raise JobRefused.at(
                place_of(after),
                f"the unit is {before} in {place_of(before)}, and its figure {quoted(figure)} "
                f"would be taken for {after}. Keep {before}, or give each figure there its unit",
            )


def _bare_figures(node: Any, key: str = "") -> Iterator[str]:
    if isinstance(node, Entries) and key != "inputs":
        for name, value in node.items():
            yield from _bare_figures(value, fold_key(name))
    elif isinstance(node, list):
        for value in node:
            yield from _bare_figures(value, key)
    elif isinstance(node, str) and key in _IN_THE_UNIT and NUMBER.fullmatch(tidy(node)):
        yield node


def _input(default: Any, value: Any) -> Any:
    """An input may be written as its value alone."""
    if not isinstance(default, Entries):
        return value
    if isinstance(value, Scalar):
        value = Entries([(Scalar.at("value", value.place), value)], value.place)
    return merge(default, value) if isinstance(value, Entries) else value


def _value(key: str, default: Any, value: Any) -> Any:
    if key == "tests" and isinstance(default, Items) and isinstance(value, Items):
        return _tests(default, value)
    if key == "more_sources" and default is not None:
        return Items([*_listed(default), *_listed(value)], place_of(value))
    if key in ("customer", "item") and isinstance(default, Scalar) and isinstance(value, Entries):
        default = Entries([(Scalar.at("name", default.place), default)], default.place)
    if key in _REPLACED_WHOLE or not (isinstance(default, Entries) and isinstance(value, Entries)):
        return value
    return merge(default, value, by_name=key == "inputs")


def _tests(defaults: Items, own: Items) -> Items:
    merged = Items(defaults, own.place)
    unmatched = {name: n for n, test in enumerate(defaults) if (name := id_of(test))}
    for test in own:
        position = unmatched.pop(id_of(test) or "", None)
        if position is None:
            merged.append(test)
        else:
            merged[position] = merge(defaults[position], test)
    return merged


def id_of(test: object) -> str | None:
    name = test.find("id") if isinstance(test, Entries) else None
    return name.strip() if isinstance(name, str) else None


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def with_more_sources(quantity: Entries) -> Entries:
    """The quantity with its `more_sources` joined to its `sources`."""
    key = quantity.key("more_sources")
    if key is None:
        return quantity
    joined = Entries(((k, v) for k, v in quantity.items() if k != key), quantity.place)
    sources = [*_listed(quantity.find("sources")), *_listed(quantity[key])]
    joined[quantity.key("sources") or "sources"] = Items(sources, place_of(key))
    return joined
