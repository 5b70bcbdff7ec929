"""The unit that a table states for a column, held against the job's.

Readings in A taken for mA would be wrong a thousand times over, and look right.
"""

import re
from functools import lru_cache

from pipeline.job import symbols
from pipeline.job.faults import Refusal
from pipeline.job.units import parse_unit
from pipeline.reading.tables.table import Table

# What may be a unit: any part in brackets, or the end after a comma or a slash.
_UNIT = re.compile(r"\[([^\]]+)\]|\(((?:[^()]|\([^()]*\))+)\)|(?:,\s|\s/\s)\s*([^,\[]+)$")
# Less plainly: `m/g`, `Mass in g`, `m_kg`. One letter after a blank is a name, as in `Phase A`.
_LOOSE_UNITS = (
    re.compile(r"[^/]*/(\D\S*)"),
    re.compile(r".* (?:w|in) (\D\S*)"),
    re.compile(r"(?:.*[ _]|(?=.{2,3}$))([^\d\s_][^\s_]+)"),
)
_HAS_A_MEGA_TWIN = re.compile(r"m(?:[\u03a9\u2126WJN]|[Oo]hm|Pa|Hz)")


def without_unit(heading: str) -> str:
    """`I` for `I [mA]`."""
    last = [*_UNIT.finditer(heading[:200])][-1:]
    return (
        last and last[0].end() == len(heading) and heading[: last[0].start()].strip()
    ) or heading


def bracketed_unit(heading: str) -> str:
    """`mA` for `I [mA]`. Round brackets may hold a remark, so of those only (%) counts."""
    found = re.search(r"\[([^\]]+)\]$|\((%)\)$", heading[:200])
    return (found[1] or found[2]).strip() if found else ""


@lru_cache(maxsize=256)
def _relation(stated: str, unit: str) -> str | None:
    """`same`, `scaled`, `alien` for a known unit of another kind, or None for a mere remark."""
    try:
        own, wanted = parse_unit(stated), parse_unit(unit)
        if own != wanted and (own / wanted).dimension:
            known = all(symbols.meaning(symbol).known for symbol, _ in (own / wanted).powers)
            return "alien" if known and own.dimension and wanted.dimension else None
        return "same" if own.factor_to(wanted) == 1 and own.zero == wanted.zero else "scaled"
    except Refusal:
        return None


def _differs(stated: str, unit: str) -> str:
    return f"the column is in {stated}, and the job's 'unit' is {unit}. Make them the same"


def require_same_unit(
    table: Table, row: int, column: int, unit: str | None, *, whole: bool = False
) -> None:
    """Looks at a heading. With `whole`, the cell may hold nothing but the unit."""
    if not unit:
        return
    text = table.rows[row][column].text[:200]
    parts = [(found[0][0], found[found.lastindex or 0].strip()) for found in _UNIT.finditer(text)]
    if text.isupper() and not _HAS_A_MEGA_TWIN.match(unit):  # in CURRENT [MA] the case says nothing
        parts = [(sign, unit if stated == unit.upper() else stated) for sign, stated in parts]
    if ("[", unit) in parts:  # the (t) of Mass (t) [g] is a remark
        return
    for opening, stated in parts or [("[", text)] * whole:
        relation = _relation(stated, unit) if stated != "-" else None
        if relation == "scaled" or (relation == "alien" and opening == "["):
            raise table.refusal(row, column, _differs(stated, unit))
    if not (parts or whole):
        for stated in (found[1] for form in _LOOSE_UNITS if (found := form.fullmatch(text))):
            if _relation(stated, unit) == "scaled":
                remedy = f"or, if that is no unit, end the heading with [{unit}]"
                raise table.refusal(row, column, f"{_differs(stated, unit)} {remedy}")


def require_shown_unit(table: Table, row: int, column: int, unit: str | None) -> None:
    """Looks at the unit that a cell's number format shows after the number."""
    shown = table.rows[row][column].suffix
    if shown and unit and _relation(shown, unit) in ("scaled", "alien"):
        raise table.refusal(row, column, f"by its number format, {_differs(shown, unit)}")


def is_unit_row(table: Table, row: int, column: int, unit: str | None) -> bool:
    cell = table.rows[row].get(column)
    if cell is None or table.is_number(row, column):
        return False
    if cell.text == "-":  # no unit, unless the row has other readings
        others = table.rows[row]
        return len(others) > 1 and not any(re.search(r"\d", c.text[:2]) for c in others.values())
    bracketed = re.fullmatch(r"\[\D.*\]|\(\D.*\)", cell.text) is not None
    return bracketed or (unit is not None and _relation(cell.text, unit) in ("same", "scaled"))
