"""Why a job is refused, and what the operator is warned of."""

import difflib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal

from pipeline.job import limits

KeyPath = tuple[str | int, ...]


@dataclass(frozen=True, slots=True)
class Place:
    """A line of a text file, or a cell of a table."""

    file: str
    line: int | None = None
    sheet: str | None = None
    cell: str | None = None

    def __str__(self) -> str:
        parts = [f"{self.file}:{self.line}" if self.line else self.file]
        if self.sheet:
            parts.append(f"sheet '{self.sheet}'")
        if self.cell:
            parts.append(f"cell {self.cell}")
        return ", ".join(parts)


@dataclass(frozen=True, slots=True)
class Fault:
    """One thing wrong with a job: where it is, and what to write instead."""

    message: str
    place: Place | None = None
    key: str = ""

    def __str__(self) -> str:
        return ": ".join(str(part) for part in (self.place, self.key, self.message) if part)


class JobRefused(Exception):
    """A job cannot be assessed or reported as written. `faults` lists every reason found."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__(self.faults)

    @classmethod
    def at(cls, place: Place | None, message: str) -> "JobRefused":
        return cls([Fault(message, place)])

    def lines(self) -> list[str]:
        shown = [str(fault) for fault in self.faults[: limits.FAULTS_SHOWN]]
        hidden = len(self.faults) - len(shown)
        return [*shown, f"and {hidden} more faults"] if hidden else shown

    def __str__(self) -> str:
        return "\n".join(self.lines())


class Obstacle(Exception):
    """Something outside any one job stops the work. The message says what to do about it."""


class Refusal(ValueError):
    """Faults found by code that knows their keys but not their files and lines."""

    def __init__(self, message: str, *path: str | int) -> None:
        super().__init__(message)
        self.reasons: list[tuple[KeyPath, str]] = [(path, message)]


@contextmanager
def under(*path: str | int) -> Iterator[None]:
    """Put `path` in front of the keys of any refusal raised inside."""
    try:
        yield
    except Refusal as refusal:
        refusal.reasons = [((*path, *keys), message) for keys, message in refusal.reasons]
        raise


class Refusals:
    """Gathers refusals from independent steps, so that the user sees them all at once."""

    def __init__(self) -> None:
        self.reasons: list[tuple[KeyPath, str]] = []

    def add(self, message: str, *path: str | int) -> None:
        self.reasons.append((path, message))

    @contextmanager
    def under(self, *path: str | int) -> Iterator[None]:
        try:
            with under(*path):
                yield
        except Refusal as refusal:
            self.reasons += refusal.reasons

    def raise_any(self) -> None:
        if self.reasons:
            refusal = Refusal(self.reasons[0][1])
            refusal.reasons = self.reasons
            raise refusal


@dataclass(frozen=True)
class Notice:
    """A coded warning. `wording` turns the code, its variant and the facts into a sentence."""

    code: str
    facts: Mapping[str, str | int | float | Decimal] = field(default_factory=dict)
    variant: str = ""


def likely(word: str, known: Iterable[str]) -> str:
    """The question "Did you mean ...?", where a known word is close to this one."""
    by_folded = {name.casefold(): name for name in known}
    close = difflib.get_close_matches(word[:80].casefold(), by_folded, n=1, cutoff=0.7)
    return f"Did you mean '{by_folded[close[0]]}'?" if close else ""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or all of them."""
    names = list(dict.fromkeys(known))
    return likely(word, names) or (f"Write one of: {', '.join(names)}" if names else "")


def quoted(text: object) -> str:
    """A user's text for a message, cut short where it is long."""
    shown = str(text)
    return f"'{shown if len(shown) <= 60 else shown[:57] + '...'}'"
