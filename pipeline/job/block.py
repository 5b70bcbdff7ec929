"""What every block of keys in a job has in common."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, ClassVar

from pydantic import BaseModel, ConfigDict, Discriminator, model_validator

from pipeline.job.faults import Refusal, Refusals, quoted
from pipeline.job.numbers import tidy

# Leaving these blank changes no figure. A blank limit or reading would, so it is refused.
_MAY_BE_BLANK = {"name", "unit", "notes", "conditions", "reference", "provider", "report"}


def fold_key(key: object) -> str:
    """`Authorised by` and `authorisedBy` as `authorised_by`."""
    return _folded(str(key)[:200])


@lru_cache(maxsize=4096)
def _folded(key: str) -> str:
    words = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", tidy(key))
    return re.sub(r"[\s_-]+", "_", words.casefold())


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not tidy(value))


class Block(BaseModel):
    """A frozen block that refuses unknown keys and takes known ones in any letter case."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    #: The key that a single value stands for, where `customer: ACME` may be written for short.
    short_for: ClassVar[str | None] = None
    #: Whether a key with no value counts as left out, as in a form not yet filled in.
    blanks_allowed: ClassVar[bool] = False

    @classmethod
    def keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @model_validator(mode="before")
    @classmethod
    def _fold_keys(cls, typed: Any) -> Any:
        if not isinstance(typed, Mapping):
            short = cls.short_for and not isinstance(typed, Block | list | tuple | None)
            return {cls.short_for: typed} if short else typed
        known, folded = cls.keys(), {}
        for key, value in typed.items():
            name = fold_key(key) if fold_key(key) in known else str(key)
            if name in folded:
                raise Refusal("is given twice. Remove one", str(key))
            if not is_blank(value) or name not in known:
                folded[name] = value
            elif not cls.blanks_allowed and name not in _MAY_BE_BLANK:
                folded[name] = ""  # every field type refuses this, beside the other faults
        return folded

    @model_validator(mode="after")
    def _keys_agree(self) -> "Block":
        refusals = Refusals()
        self._check(refusals)
        refusals.raise_any()
        return self

    def _check(self, refusals: Refusals) -> None:
        """Add a refusal for each way in which the keys of this block contradict each other."""

    def given(self, *names: str) -> list[str]:
        """Those of the keys that have a value."""
        return [name for name in names if getattr(self, name) is not None]

    def _only_one(self, refusals: Refusals, *names: str) -> None:
        given = self.given(*names)
        if len(given) > 1:
            refusals.add(f"cannot stand beside {quoted(given[0])}. Keep one of them", given[1])

    def _together(self, refusals: Refusals, first: str, second: str) -> None:
        for has, lacks in ((first, second), (second, first)):
            if self.given(has) and not self.given(lacks):
                refusals.add(f"needs {quoted(lacks)} beside it", has)


def kind_by_keys(choose: Callable[[set[str]], type[Block]]) -> Discriminator:
    """Pick the member of a union from the keys present. Each member is tagged `<ClassName>`."""

    def tag(typed: object) -> str:
        keys = set(map(fold_key, typed)) if isinstance(typed, Mapping) else set()
        kind = type(typed) if isinstance(typed, Block) else choose(keys)
        return f"<{kind.__name__}>"

    return Discriminator(tag)
