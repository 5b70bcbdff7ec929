"""YAML and JSON into a tree of texts that know their lines. No scalar gets a type here."""

import json
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import yaml

from pipeline.job import limits
from pipeline.job.faults import Fault, JobRefused, Place, quoted
from pipeline.job.origin import Entries, Items, Scalar

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = ("", "~", "null", "Null", "NULL")
_SERIES_KEYS = ("readings", "x", "y", "read")
_BARE_PER_CENT = re.compile(r"(?im)(\bunit:[ \t]+)(%[^,}\n#\"]*?)(?=[ \t]*(?:[,}#]|$))")
_ADVICE = (
    ("mapping values are not allowed", "Check the indent, and put text that holds ': ' in quotes"),
    ("nesting depth", f"The limit of nesting is {limits.NESTING}: remove some brackets"),
    ("tab character", "Indent with spaces, not tabs"),
    ("cannot start any token", "Indent with spaces, not tabs; quote text that starts with % or @"),
    ("escape", "Put text that holds a backslash in single quotes"),
    ("expected ':'", "Write 'key: value', with a blank after the colon"),
    ("expected ','", "Close each bracket, and put text that holds , : [ ] { or } in quotes"),
    ("end of stream", "Close the quotation mark or bracket"),
    ("", "Check the indent and the quotation marks on this line and the one before"),
)


def parse_yaml(text: str, file: str) -> Entries:
    """The map of keys that a file holds. An empty file is an empty map."""
    # Word and e-mail programs turn blanks that YAML needs into non-breaking ones.
    text = re.sub(r"(?m)^[ \xa0]*(?:-[ \xa0])?|:\xa0", lambda m: m[0].replace("\xa0", " "), text)
    text = re.sub(r"(?m)^[ \t]+$", "", text)
    text = re.sub(r"(?i)\\ud[89ab]\w\w\\ud[c-f]\w\w", _surrogate_pair, text)
    try:
        return _Builder(text, file).document()
    except yaml.YAMLError as error:
        if "cannot start any token" in str(error) and _BARE_PER_CENT.search(text):
            return parse_yaml(_BARE_PER_CENT.sub(r'\1"\2"', text), file)
        raise JobRefused([_syntax_fault(error, text, file)]) from None


def _surrogate_pair(escape: re.Match[str]) -> str:
    try:
        return str(json.loads(f'"{escape[0]}"'))
    except ValueError:
        return escape[0]


def _syntax_fault(error: yaml.YAMLError, text: str, file: str) -> Fault:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        control = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, control.start()) + 1 if control else None
        return Fault("holds a control character. Remove it", Place(file, line))
    problem, mark = error.problem or "", error.problem_mark
    if error.context_mark and re.search("expected ':'|end of stream|expected ','", problem):
        mark = error.context_mark
    advice = next(advice for sign, advice in _ADVICE if sign in problem)
    return Fault(f"cannot be read: {problem}. {advice}", Place(file, mark.line + 1))


class _Builder:
    def __init__(self, text: str, file: str) -> None:
        self.file = file
        self.is_json = re.match(r'\s*\{\s*"', text) is not None
        # Counting is far quicker than parsing, and shows most files that are too large.
        self.entries_at_least = text.count("," if self.is_json else ", ") + text.count("- ")
        self.lines = re.split(r"[\n\x85\u2028\u2029]", text)
        self.events: Iterator[Any] = yaml.parse(text, Loader=_LOADER)
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.nodes = 0
        self.deepest = 0
        self.faults: list[Fault] = []

    def document(self) -> Entries:
        if self.entries_at_least > limits.YAML_NODES:
            raise self._too_many(Place(self.file))
        starts = (e for e in self.events if isinstance(e, yaml.DocumentStartEvent))
        documents = [self._node(next(self.events), 0) for _ in starts]
        found = [document for document in documents if document is not None]
        if len(found) > 1:
            self._fault(found[1].place, "starts a second document. Remove the '---' above")
        if found and not isinstance(found[0], Entries):
            self._fault(found[0].place, "must hold keys with values, such as 'tests:'")
        if self.faults:
            raise JobRefused(self.faults)
        return found[0] if found else Entries(place=Place(self.file))

    def _fault(self, place: Place | None, message: str) -> None:
        self.faults.append(Fault(message, place))
        if len(self.faults) > limits.FAULTS_SHOWN:
            raise JobRefused(self.faults)

    def _place(self, event: Any) -> Place:
        return Place(self.file, event.start_mark.line + 1)

    def _too_many(self, place: Place) -> JobRefused:
        problem = f"holds more than the limit of {limits.YAML_NODES} values, aliases included"
        return JobRefused.at(place, f"{problem}. Split the job")

    def _count(self, nodes: int, depth: int, event: Any) -> None:
        self.nodes += nodes
        self.deepest = max(self.deepest, depth)
        if self.nodes > limits.YAML_NODES:
            raise self._too_many(self._place(event))
        if depth > limits.NESTING:
            problem = f"nests deeper than the limit of {limits.NESTING}. Remove some brackets"
            raise JobRefused.at(self._place(event), problem)

    def _node(self, event: Any, depth: int, key: str = "") -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                problem = f"no '&{event.anchor}' stands above. If this is text, put it in quotes"
                raise JobRefused.at(self._place(event), problem)
            node, size, height = self.anchors[event.anchor]
            self._count(size, depth + height, event)
            return node
        before, outer_depth, self.deepest = self.nodes, self.deepest, depth
        self._count(1, depth, event)
        if event.tag and not re.search(r"2002:(str|int|float|bool|map|seq|timestamp)$", event.tag):
            self._fault(self._place(event), "a value cannot start with '!'. Put it in quotes")
        if isinstance(event, yaml.ScalarEvent):
            node = self._scalar(event, key)
            self._count(len(event.value) // 100, depth, event)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = self._items(event, depth, key)
        else:
            node = self._entries(event, depth)
        if event.anchor:
            self.anchors[event.anchor] = (node, self.nodes - before, self.deepest - depth)
        self.deepest = max(self.deepest, outer_depth)
        return node

    def _after(self, event: Any, length: int) -> str:
        line, column = event.end_mark.line, event.end_mark.column
        return self.lines[line][column : column + length] if line < len(self.lines) else ""

    def _scalar(self, event: Any, key: str) -> Scalar | None:
        text, start, end = event.value, event.start_mark, event.end_mark
        if not event.style:
            if re.fullmatch(r" #[0-9]", self._after(event, 3)) and not re.match(r"[-0-9]", text):
                problem = "YAML drops the '#' and all after it. Put the whole text in quotes"
                self._fault(self._place(event), f"{problem}, or a blank after a comment's '#'")
            if text in _NULLS:
                return None
            if end.line > start.line and key.casefold() in _SERIES_KEYS and not event.anchor:
                # YAML would join the lines with blanks, which may also group thousands.
                lines = self.lines[start.line : end.line + 1]
                lines[-1] = lines[-1][: end.column]
                text = "\n".join([lines[0][start.column :], *lines[1:]])
        return Scalar.at(text, self._place(event))

    def _items(self, start: Any, depth: int, key: str) -> Items:
        items, scalars = Items(place=self._place(start)), []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            items.append(self._node(event, depth + 1))
            if key == "tests" and len(items) > limits.TESTS:
                problem = f"holds more than the limit of {limits.TESTS} tests. Split the job"
                raise JobRefused.at(items.place, problem)
            if start.flow_style and isinstance(event, yaml.ScalarEvent) and not event.style:
                scalars.append(event)
        self._refuse_split_numbers(scalars)
        return items

    def _cut_at_comma(self, event: Any) -> bool:
        """Whether a scalar ends in a whole number, with a comma and a digit right behind."""
        return bool(
            re.fullmatch(r",[0-9]", self._after(event, 2))
            and re.search(r"(?<![.0-9])[0-9]+$", event.value[-60:])
        )

    def _refuse_split_numbers(self, scalars: list[Any]) -> None:
        """[5,048, 5,073] is four numbers to YAML, and two to whoever typed it."""
        cuts = [(a, b) for a, b in pairwise(scalars) if self._cut_at_comma(a)]
        if not cuts:
            return
        texts = [event.value for event in scalars]
        packed = all(self._after(event, 2) != ", " for event in scalars[:-1])
        doubtful = any(re.match(r"0[0-9]|.*;", text) for text in texts) or not (
            self.is_json
            or (len(texts) % 2 and not any(re.match(r"[0-9]{3}\b", b.value) for _, b in cuts))
            or (any("." in t for t in texts) and not re.match(r"[0-9]{3}\.", cuts[0][1].value))
        )
        if doubtful or not packed:
            left, right = cuts[0]
            self._fault(
                self._place(left),
                f"inside [ ] the comma of {quoted(left.value + ',' + right.value)} separates two "
                "numbers. For decimal commas, drop the brackets and write 5,048; 5,073. "
                "For separate numbers, put a blank after each comma",
            )

    def _entries(self, start: Any, depth: int) -> Entries:
        entries, merged = Entries(place=self._place(start)), []
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            key, value_event = self._node(event, depth + 1), next(self.events)
            value = self._node(value_event, depth + 1, key if isinstance(key, str) else "")
            if start.flow_style and isinstance(value, str) and not self.is_json:
                self._refuse_split_value(key, value_event)
            if not isinstance(key, str):
                problem = "a key is missing. If this is text with { }, put it in quotes"
                self._fault(self._place(event), problem)
            elif key == "<<":
                merged += value if isinstance(value, list) else [value]
            elif key in entries:
                first = next(k for k in entries if k == key)
                where = f" (first on line {first.place.line})" if isinstance(first, Scalar) else ""
                self._fault(self._place(event), f"{quoted(key)} is given twice{where}. Remove one")
            else:
                entries[key] = value
        for defaults in merged:
            if not isinstance(defaults, Entries):
                self._fault(entries.place, "'<<' must name a map of keys")
                continue
            entries.update((key, defaults[key]) for key in defaults if key not in entries)
        return entries

    def _refuse_split_value(self, key: object, event: Any) -> None:
        if isinstance(event, yaml.ScalarEvent) and not event.style and self._cut_at_comma(event):
            rest = re.match(r"[^}\]]*?(?=, |[}\]]|$)", self._after(event, 40))
            typed = event.value + (rest[0] if rest else "")
            self._fault(
                self._place(event),
                f"inside {{ }} the comma of {quoted(typed)} ends the value. "
                f'Write {key}: "{typed}" in quotes, or use a decimal point',
            )
