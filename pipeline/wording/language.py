"""One language: its gettext catalogue, its decimal mark and its dates."""

import io
import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from pipeline.job.faults import Refusal, quoted
from pipeline.resources import TEMPLATES
from pipeline.wording.numbers import Numbers

SOURCE_LANGUAGE = "en"
PLACEHOLDER = re.compile(r"\{(\w+)\}")


def N_(message: str) -> str:
    """Marks a message for the catalogue where it is translated later."""
    return message


@dataclass(frozen=True, eq=False)
class Language:
    code: str
    messages: Mapping[str, str]
    decimal_mark: str

    def __call__(self, message: str, /, **facts: object) -> str:
        """The message in this language. Braces inside the facts stay as typed."""
        text = self.messages.get(message, message if self.code[:2] == SOURCE_LANGUAGE else None)
        if text is None:
            raise Refusal(
                f"the catalogue locale/{self.code}.po in the lab's templates has no translation "
                f"of {quoted(message)}. Add it",
            )
        return PLACEHOLDER.sub(lambda name: str(facts.get(name[1], name[0])), text)

    @property
    def numbers(self) -> Numbers:
        return Numbers(self.decimal_mark, self("{number} %"))

    def day(self, day: date) -> str:
        return self("{year}-{month}-{day}", year=day.year, month=f"{day:%m}", day=f"{day:%d}")


def language_for(code: str, lab_templates: Mapping[str, bytes] | None = None) -> Language:
    """The product's catalogue for `code`, with the lab's own laid over it."""
    own = (lab_templates or {}).get
    return _language(code, own(f"locale/{code}.po") or own(f"locale/{code.split('_')[0]}.po"))


@lru_cache(maxsize=16)
def _language(code: str, own: bytes | None) -> Language:
    shipped = TEMPLATES / "locale" / f"{code.split('_')[0]}.po"
    catalogues = [shipped.read_bytes()] if shipped.is_file() else []
    catalogues += [own] if own else []
    if not catalogues:
        if code.split("_")[0] == SOURCE_LANGUAGE:
            return Language(code, {}, ".")
        raise Refusal(
            f"there is no catalogue for the language {quoted(code)}. Write pl or en, or put "
            f"locale/{code}.po in the folder that 'templates' names in lab.yaml"
        )
    messages = {key: text for po in catalogues for key, text in _messages(po, code).items()}
    return Language(code, messages, _decimal_mark(code))


def _messages(catalogue: bytes, code: str) -> dict[str, str]:
    from babel.messages.pofile import PoFileError, read_po

    try:
        entries = read_po(io.BytesIO(catalogue), abort_invalid=True)
    except (PoFileError, ValueError, LookupError) as error:
        raise Refusal(f"locale/{code}.po cannot be read: {error}. Correct it") from None
    messages = {
        str(entry.id): str(entry.string)
        for entry in entries
        if entry.id and entry.string and not entry.fuzzy
    }
    for message, text in messages.items():
        if set(PLACEHOLDER.findall(message)) != set(PLACEHOLDER.findall(text)):
            raise Refusal(
                f"in locale/{code}.po the translation of {quoted(message)} must keep exactly "
                "the same {placeholders}"
            )
    return messages


def _decimal_mark(code: str) -> str:
    from babel import UnknownLocaleError
    from babel.numbers import get_decimal_symbol

    try:
        return get_decimal_symbol(code)
    except UnknownLocaleError:
        raise Refusal(f"{quoted(code)} is not a known language code. Correct it") from None
