"""How the form is laid out. Its writer and its reader both follow this.

The hidden column A says what each row is, so a row may be moved and a sheet copied or renamed.
A row holds a field (its key in A, its label in B, its value in C, a hint in D), a heading (`#`),
or the headings of a table (`[sources]`), whose rows follow with nothing in A.
"""

#: Column A of each sheet starts with the mark, the form's version and the kind of sheet.
MARK = "guardband-form 1"
#: Starts the visible line of advice, by which a sheet is known even without its column A.
ADVICE = "Guardband: "
KEY, LABEL, VALUE, HINT = range(4)
#: Anything shorter in the hints' column was typed there, as a unit or a second reading is.
SHORTEST_HINT = 10
HEADING = "#"
#: Parts a drop-down choice into the job's own word and its explanation.
EXPLAINED = " – "
#: The keys and columns that have such a list.
CHOICES = (
    *("procedure", "outliers", "estimate", "rounding", "decision", "accredited", "check_units"),
    *("kind", "distribution", "group", "outcome", "factors", "temperature"),
)

_SOURCE = ("name", "kind", "figure", "distribution", "k", "digits", "resolution", "range", "group")
#: The columns of each table, from B on.
TABLES = {
    "[readings]": ("position", "reading", "reason"),
    "[sources]": _SOURCE,
    "[inputs]": ("name", "symbol", "unit", "measured", "temperature"),
    "[input-sources]": ("name", "input", *_SOURCE[1:]),
    "[instruments]": ("name", "applied", "limit"),
}

#: For each kind of source: the key that takes its figure, and the other columns that it uses.
SOURCE_KINDS = {
    "limit": (("limit",), ()),
    "expanded": (("expanded",), ()),
    "standard": (("standard",), ()),
    "division": (("division",), ()),
    "resolution": (("resolution",), ()),
    "digital": (("digital", "of_reading"), ("digits", "resolution", "range")),
    "analog": (("analog", "class"), ("range",)),
    "instrument": (("instrument",), ()),
}
