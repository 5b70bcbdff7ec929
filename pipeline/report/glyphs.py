"""Characters that no font of the report has. One would make the PDF invalid as PDF/A."""

import io
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice

from pipeline.job.faults import Fault, JobRefused, Place, Refusal, quoted
from pipeline.job.job import Job
from pipeline.job.origin import place_of, scalars_in
from pipeline.resources import TEMPLATES


def lab_fonts(job: Job) -> dict[str, bytes]:
    files = job.origin.templates.items()
    return {
        path: font
        for path, font in files
        if path.startswith("fonts/") and path.lower().endswith("tf")
    }


def require_glyphs(job: Job, markup: str) -> None:
    """Look the characters up in the fonts, without Pango."""
    fonts = {path.name: path.read_bytes() for path in (TEMPLATES / "fonts").glob("*.ttf")}
    printed = {
        letter
        for letter in markup
        if unicodedata.category(letter) not in ("Cc", "Cf", "Zs", "Zl", "Zp")
    }
    for name, font in {**fonts, **lab_fonts(job)}.items():
        try:
            printed -= _letters_of(font)
        except Exception:  # fontTools has no one error for a damaged file
            problem = f"{quoted(name)} is not a TrueType or OpenType font. Remove it"
            raise job.refused(Refusal(problem, "lab", "templates")) from None
    refuse_missing(job, (letter for letter in printed if not "\ufe00" <= letter <= "\ufe0f"))


@lru_cache(maxsize=16)
def _letters_of(font: bytes) -> frozenset[str]:
    from fontTools.ttLib import TTFont

    return frozenset(map(chr, TTFont(io.BytesIO(font), lazy=True).getBestCmap()))


def refuse_missing(job: Job, letters: Iterable[str]) -> None:
    typed = [text for tree in (job.origin.tree, job.origin.lab_tree) for text in scalars_in(tree)]
    faults = [
        Fault(
            f"no font of the report has '{letter}' (U+{ord(letter):04X} "
            f"{unicodedata.name(letter, 'unnamed')}). Replace it, or put a .ttf or .otf font that "
            "has it in 'fonts' inside the folder that 'templates' names in lab.yaml",
            place_of(next((text for text in typed if letter in text), None))
            or Place(str(job.origin.file)),
        )
        for letter in islice(sorted(set(letters)), 10)
    ]
    if faults:
        raise JobRefused(faults)
