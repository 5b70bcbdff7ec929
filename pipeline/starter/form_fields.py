"""What the workbook form asks for, sheet by sheet."""

from collections.abc import Mapping
from dataclasses import dataclass

from pipeline.job.lab_tests import FACTORS
from pipeline.wording.language import N_
from pipeline.wording.terms import TERMS

YES_NO = {"true": N_("yes"), "false": N_("no")}
_DATE = N_("such as 2026-12-18 or 18.12.2026")
_FIGURE = N_("in the unit above, unless you write another")


@dataclass(frozen=True)
class Field:
    """A key that starts with `#` is a heading, and one in brackets a table with `lines` rows."""

    key: str
    label: str
    hint: str | None = None
    choices: Mapping[str, str | None] | None = None
    lines: int = 1


_TEMPERATURE = Field(
    "temperature",
    N_("Temperature, if asked"),
    choices={"absolute": N_("convert to kelvin"), "difference": N_("as typed")},
)

COLUMNS = {
    "temperature": _TEMPERATURE,
    "position": Field("", N_("No.")),
    "reading": Field("", N_("Reading")),
    "reason": Field("", N_("To exclude it, give the reason")),
    "name": Field("", N_("Name")),
    "kind": Field(
        "",
        N_("Kind of source"),
        choices={
            "limit": N_("Limit of error"),
            "expanded": N_("Calibration certificate"),
            "standard": N_("Standard uncertainty"),
            "division": N_("Scale division"),
            "resolution": N_("Display resolution"),
            "digital": N_("Digital meter, % of the reading"),
            "analog": N_("Pointer meter, its class"),
            "instrument": N_("Instrument of the register, its identifier"),
        },
    ),
    "figure": Field("", N_("Figure, such as 0.05 or 0.9 %")),
    "distribution": Field(
        "",
        N_("Distribution of a limit"),
        choices={
            shape: TERMS["distribution"][shape]
            for shape in ("rectangular", "triangular", "normal", "arcsine", "two-point")
        },
    ),
    "k": Field("", N_("k of a certificate")),
    "digits": Field("", N_("Meter: number of digits")),
    "resolution": Field("", N_("Meter: last digit")),
    "range": Field("", N_("Meter: range")),
    "group": Field(
        "",
        N_("Group"),
        choices={
            "instrument": N_("instruments"),
            "environment": N_("environment"),
            "other": N_("other sources"),
        },
    ),
    "symbol": Field("", N_("Symbol")),
    "input": Field("", N_("Symbol")),
    "unit": Field("", N_("Unit")),
    "measured": Field("", N_("Value, or readings with ; between them")),
    "applied": Field("", N_("Value applied")),
    "limit": Field("", N_("Limit of error")),
}

_REPORT = (
    Field("report.number", N_("Number of the report")),
    Field("report.language", N_("Language"), choices={"pl": None, "en": None}),
    Field("report.order", N_("Order")),
    Field("report.issued", N_("Date of issue"), N_("leave it blank for a draft")),
    Field("report.authorised_by.name", N_("Authorised by")),
    Field("report.authorised_by.role", N_("Their role")),
    Field("report.performed_by", N_("Tests performed by")),
    Field("#", N_("Customer")),
    Field("report.customer.name", N_("Name")),
    Field("report.customer.address", N_("Address")),
    Field("report.customer.contact", N_("Contact")),
    Field("#", N_("Item tested")),
    Field("report.item.name", N_("Name")),
    Field("report.item.id", N_("Identifier of the item")),
    Field("report.item.description", N_("Description")),
    Field("report.item.condition", N_("Condition of the item")),
    Field("report.item.received", N_("Date of receipt"), _DATE),
    Field("report.sampling.by", N_("Sampled by"), N_("leave it blank if the customer did")),
    Field("report.sampling.date", N_("Date of sampling")),
    Field("report.sampling.place", N_("Place of sampling")),
    Field("report.sampling.plan", N_("Sampling plan")),
    Field("#", N_("Testing")),
    Field("report.tested", N_("Date of testing"), _DATE),
    Field("report.method", N_("Test method")),
    Field("report.location", N_("Place of testing")),
    Field("report.conditions", N_("Test conditions")),
    Field("report.deviations", N_("Deviations from the method")),
    Field("report.notes", N_("Notes")),
    Field("report.opinions", N_("Opinions and interpretations")),
    Field("report.replaces", N_("Replaces report No.")),
    Field("report.reason", N_("Reason")),
    Field("#", N_("Settings (blank: as in lab.yaml)")),
    Field("procedure", N_("Procedure"), choices=TERMS["procedure"]),
    Field("coverage.p", N_("Level of confidence"), choices={"95 %": None, "99 %": None}),
    Field(
        "decision",
        N_("Decision rule"),
        choices={
            "ilac-g8-2009": N_("four cases"),
            "simple": N_("simple acceptance"),
            "guard-band": N_("guard band w = U"),
            "non-binary": N_("conditional statements"),
        },
    ),
)
_NAME = (
    Field("id", N_("Identifier"), N_("short; if blank, the name of this sheet")),
    Field("name", N_("Name")),
    Field("method", N_("Test method"), N_("if it differs from the report's")),
    Field("accredited", N_("Accredited"), choices=YES_NO),
)
_UNIT = Field("unit", N_("Unit"), N_("such as mA, °C or N/mm2"))
_SPEC = (
    Field("#", N_("Requirement")),
    Field("spec.min", N_("Lower limit"), _FIGURE),
    Field("spec.max", N_("Upper limit"), _FIGURE),
    Field("spec.nominal", N_("Or a nominal value")),
    Field("spec.tolerance", N_("and its tolerance")),
    Field("spec.reference", N_("Document and clause")),
)
_SOURCES = Field("[sources]", N_("Sources of uncertainty"), lines=5)
_READINGS = Field("[readings]", N_("Readings (add as many rows as you need)"), lines=30)
_OUTLIERS = Field("outliers", N_("Remove a gross error by"), choices=TERMS["outlier-test"])

#: Each sheet's kind, title and fields.
SHEETS = (
    ("report", N_("Test report"), _REPORT),
    (
        "readings",
        N_("Repeated readings"),
        (
            *(*_NAME, _UNIT, Field("estimate", N_("Result"), choices=TERMS["estimate"]), _OUTLIERS),
            *(*_SPEC, _SOURCES, _READINGS),
        ),
    ),
    (
        "single",
        N_("Single reading"),
        (*_NAME, _UNIT, Field("value", N_("Reading")), *_SPEC, _SOURCES),
    ),
    (
        "check",
        N_("Instrument check"),
        (
            *(*_NAME, _UNIT),
            Field("check.reference.value", N_("Reference value"), _FIGURE),
            Field("check.reference.expanded", N_("Expanded uncertainty of the reference")),
            Field("check.reference.k", N_("k of a certificate")),
            Field("check.max_error", N_("Permissible error"), N_("method 2 decides")),
            Field("check.max_relative", N_("Permissible relative error"), N_("with its %")),
            *(_SOURCES, _READINGS),
        ),
    ),
    (
        "model",
        N_("Model"),
        (
            *(*_NAME, _UNIT),
            Field("model", N_("Model"), N_("such as R = U / I; put ; between equations"), lines=3),
            Field(
                "check_units",
                N_("Convert the units"),
                N_("no: the formula does that itself"),
                YES_NO,
            ),
            _TEMPERATURE,
            *_SPEC,
            Field("[inputs]", N_("Inputs"), lines=8),
            Field("[input-sources]", N_("Sources of uncertainty"), lines=12),
        ),
    ),
    (
        "qualitative",
        N_("Qualitative test"),
        (
            *_NAME,
            Field("outcome", N_("Result"), N_("or one of your own states"), TERMS["outcome"]),
            Field("states", N_("Your own states"), N_("with ; between them")),
            Field("trials.positive", N_("Or the number of positive trials")),
            Field("trials.negative", N_("and of negative ones")),
            Field("#", N_("Requirement")),
            Field("spec.outcome", N_("Result"), choices=TERMS["outcome"]),
            Field("spec.at_least", N_("Least share of the trials"), N_("with its %")),
            Field("spec.reference", N_("Document and clause")),
            Field("#", N_("Influence")),
            *(Field(f"factors.{f}", TERMS["factor"][f], choices=TERMS["rating"]) for f in FACTORS),
            Field("[instruments]", N_("Instruments used"), lines=4),
        ),
    ),
)
