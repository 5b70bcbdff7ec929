"""The words for the codes in a Record."""

from pipeline.wording.language import N_, Language

TERMS = {
    "verdict": {
        "pass": N_("Complies"),
        "conditional-pass": N_("Complies conditionally"),
        "inconclusive": N_("Neither compliance nor non-compliance can be stated"),
        "conditional-fail": N_("Conditionally does not comply"),
        "fail": N_("Does not comply"),
    },
    "distribution": {
        "normal": N_("normal"),
        "rectangular": N_("rectangular"),
        "triangular": N_("triangular"),
        "trapezoidal": N_("trapezoidal"),
        "arcsine": N_("arcsine"),
        "two-point": N_("two-point"),
        "discrete": N_("discrete"),
        "product": N_("product"),
    },
    "source": {
        "readings": N_("Scatter of the readings"),
        "sigma": N_("Known repeatability"),
        "line": N_("Calibration line"),
        "limit": N_("Limit of error"),
        "standard": N_("Stated uncertainty"),
        "certificate": N_("Calibration certificate"),
        "scale": N_("Scale division"),
        "display": N_("Display resolution"),
        "digital": N_("Digital meter"),
        "analog": N_("Pointer meter"),
        "influence": N_("Influence quantity"),
        "limits-added": N_("Sum of the limits"),
    },
    "procedure": {
        "gum": N_("law of propagation of uncertainty (JCGM 100)"),
        "cnbop": N_("CNBOP-PIB procedure (EA-4/16)"),
        "geometric-sum": N_("geometric sum"),
        "arithmetic-sum": N_("arithmetic sum"),
        "dominant-component": N_("dominant component"),
        "convolution": N_("convolution of distributions"),
        "monte-carlo": N_("Monte Carlo method (JCGM 101)"),
    },
    "estimate": {
        "mean": N_("the mean"),
        "median": N_("the median"),
        "max": N_("the largest reading"),
        "min": N_("the smallest reading"),
        "each": N_("each reading"),
    },
    "outlier-test": {
        "dixon": N_("Dixon's test"),
        "dixon-one-sided": N_("Dixon's one-sided test"),
        "grubbs": N_("Grubbs' test"),
    },
    "correlation": {
        "stated": N_("stated"),
        "simultaneous": N_("from simultaneous readings"),
        "line": N_("from a shared calibration line"),
    },
    "interval": {
        "symmetric": N_("probabilistically symmetric interval"),
        "shortest": N_("shortest interval"),
    },
    "outcome": {"positive": N_("positive"), "negative": N_("negative")},
    "factor": {
        "method": N_("Method"),
        "calibration": N_("Calibration"),
        "operator": N_("Operator"),
        "environment": N_("Environment"),
    },
    "factor-error": {
        "method": N_("random: the method's resolution, scatter"),
        "calibration": N_("systematic"),
        "operator": N_("gross, systematic, interpretation"),
        "environment": N_("systematic"),
    },
    "factor-distribution": {
        "method": N_("normal"),
        "calibration": N_("rectangular"),
        "operator": N_("none or rectangular"),
        "environment": N_("rectangular"),
    },
    "rating": {
        "none": N_("none"),
        "negligible": N_("negligible"),
        "moderate": N_("moderate"),
        "significant": N_("significant"),
        "critical": N_("critical"),
    },
}


def term(_: Language, family: str, code: str, otherwise: str | None = None) -> str:
    """The word for a code. One that the user coined, such as a factor of their own, stays."""
    message = TERMS[family].get(code)
    return _(message) if message else otherwise or code
