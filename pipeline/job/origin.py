"""Where each key of a job was typed, so that a fault found at any stage can name its line."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pipeline.job.block import fold_key
from pipeline.job.faults import Fault, JobRefused, KeyPath, Place, quoted


class Scalar(str):
    """A value or a key, exactly as typed."""

    place: Place

    @classmethod
    def at(cls, text: str, place: Place) -> "Scalar":
        scalar = cls(text)
        scalar.place = place
        return scalar


class Items(list[Any]):
    """A list as typed."""

    def __init__(self, items: Iterable[Any] = (), place: Place | None = None) -> None:
        super().__init__(items)
        self.place = place


class Entries(dict[str, Any]):
    """A map as typed. Its keys are scalars, and know their own lines."""

    def __init__(self, entries: Iterable[tuple[str, Any]] = (), place: Place | None = None) -> None:
        super().__init__(entries)
        self.place = place

    def key(self, name: str) -> str | None:
        """The key as typed, in whatever letter case."""
        found = [key for key in self if key == name]
        found = found or [key for key in self if fold_key(key) == fold_key(name)]
        return found[0] if found else None

    def find(self, name: str) -> Any:
        key = self.key(name)
        return None if key is None else self[key]


def place_of(node: object) -> Place | None:
    place: Place | None = getattr(node, "place", None)
    return place


def scalars_in(node: object) -> Iterator[str]:
    if isinstance(node, str):
        yield node
    elif isinstance(node, dict | list):
        for child in node.values() if isinstance(node, dict) else node:
            yield from scalars_in(child)


def node_at(tree: object, path: KeyPath) -> Any:
    """What was typed at `path`, if anything."""
    for step in path:
        if isinstance(step, int):
            tree, _ = _item(tree, step)
        else:
            tree = tree.find(step) if isinstance(tree, Entries) else None
    return tree


def put(holder: Entries, path: tuple[str, ...], value: Any) -> None:
    """Set a value deep in a tree, making the maps on the way."""
    for key in path[:-1]:
        inner = holder.get(key, Entries())
        if isinstance(inner, Entries):  # a copy, since the map may belong to a method file too
            inner = Entries(inner.items(), value.place)
            holder[Scalar.at(key, value.place)] = inner
            holder = inner
        else:
            raise JobRefused.at(
                value.place, f"{quoted(key)} is given both whole and in parts. Keep one"
            )
    holder[Scalar.at(path[-1], value.place)] = value


def locate(tree: object, path: KeyPath, message: str) -> Fault:
    """The fault at `path`, placed at the deepest part of that path which was really typed."""
    node, place, label = tree, place_of(tree), ""
    for step in path:
        if isinstance(step, int):
            node, name = _item(node, step)
            place, label = place_of(node) or place, f"{label}[{name}]"
        else:
            key = node.key(step) if isinstance(node, Entries) else None
            if key is not None and isinstance(node, Entries):
                node = node[key]
                place = place_of(node if isinstance(node, Scalar) else key) or place
            else:
                node = None
            label = f"{label}.{step}" if label else step
    return Fault(message, place, label)


def _item(node: object, index: int) -> tuple[object, object]:
    """An item of a list, and what to call it: its id, or its position counted from 1."""
    if isinstance(node, list) and index < len(node):
        item = node[index]
        name = item.find("id") if isinstance(item, Entries) else None
        return item, name if isinstance(name, str) and 0 < len(name) <= 60 else index + 1
    return (node if index == 0 else None), index + 1


@dataclass(frozen=True)
class Origin:
    """The files that a job was read from."""

    file: Path | None = None
    lab_file: Path | None = None
    tree: Entries = field(default_factory=Entries)
    lab_tree: Entries = field(default_factory=Entries)
    #: Every file read, byte for byte.
    files: Mapping[Path, bytes] = field(default_factory=dict, repr=False)
    #: The pictures of the report: `logo`, `photo-1` and so on.
    images: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    #: The lab's own templates, styles, catalogues and fonts, by path within their folder.
    templates: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    templates_folder: Path | None = None
    #: Why a picture or a template could not be read.
    asset_faults: tuple[Fault, ...] = ()

    def fault(self, path: KeyPath, message: str) -> Fault:
        if path[:1] == ("lab",) and self.lab_file:
            return locate(self.lab_tree, path[1:], message)
        return locate(self.tree, path, message)
