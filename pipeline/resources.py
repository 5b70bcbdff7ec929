"""Where the files that ship with the product are."""

from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent

# A wheel carries the templates inside the package; a checkout keeps them beside it.
TEMPLATES = next(
    folder for folder in (PACKAGE / "templates", PACKAGE.parent / "templates") if folder.is_dir()
)

#: The file that marks a folder as an archive.
REGISTER_FILE = "register.sqlite"


@cache
def shipped_styles() -> str:
    return (TEMPLATES / "report.css").read_text("utf-8")
