"""The versions of everything that a figure or a page depends on."""

import platform
from functools import cache
from importlib import metadata

from pipeline.version import __version__

_LIBRARIES = (
    *("GTC", "numpy", "scipy", "pint", "pydantic", "PyYAML", "openpyxl", "xlrd"),
    *("babel", "jinja2", "weasyprint", "pillow", "pypdf"),
)


@cache
def versions() -> dict[str, str]:
    libraries = {name: metadata.version(name) for name in _LIBRARIES}
    return {"Guardband": __version__, "Python": platform.python_version(), **libraries}
