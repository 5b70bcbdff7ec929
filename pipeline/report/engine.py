"""WeasyPrint, set up once: the product's fonts alone, and no way out to files or the network."""

import base64
import gc
import io
import os
import tempfile
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from datetime import datetime
from functools import cache, lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote_to_bytes
from xml.sax.saxutils import escape

from pipeline.job.faults import Obstacle
from pipeline.report.sealing import SEAL, seal
from pipeline.resources import TEMPLATES, shipped_styles

# Pango's font map may serve one thread at a time.
_ONE_AT_A_TIME = threading.RLock()


class PangoMissing(Obstacle):
    """WeasyPrint cannot find the system libraries that set text."""

    def __str__(self) -> str:
        return (TEMPLATES / "pango.txt").read_text("utf-8").strip()


@contextmanager
def _environment(name: str, value: str) -> Iterator[None]:
    before = os.environ.get(name)
    os.environ[name] = value
    try:
        yield
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before


@contextmanager
def _only_fonts_in(*folders: Path) -> Iterator[None]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        listed = "".join(f"<dir>{escape(str(folder))}</dir>" for folder in folders)
        settings = Path(scratch, "fonts.conf")
        cache_folder = f"<cachedir>{escape(scratch)}</cachedir>"
        settings.write_text(f"<fontconfig>{listed}{cache_folder}</fontconfig>", "utf-8")
        with _environment("FONTCONFIG_FILE", str(settings)):
            yield


@cache
def weasyprint() -> Any:
    """The library itself. Raises `PangoMissing`."""
    silence = io.StringIO()  # it prints advice of its own before it fails
    try:
        with (
            _ONE_AT_A_TIME,
            _only_fonts_in(TEMPLATES / "fonts"),
            redirect_stdout(silence),
            redirect_stderr(silence),
        ):
            import weasyprint
    except OSError:
        raise PangoMissing from None
    return weasyprint


def warm_up() -> None:
    """Load what the first page would otherwise wait for."""
    print_markup("<p>0 <b>1</b> <i>2</i>", shipped_styles())


class _Fetcher:
    """Serves data URLs. WeasyPrint swallows a fetcher's errors, so the rest are also noted."""

    _fail_on_errors = False

    def __init__(self) -> None:
        self.refused: list[str] = []

    def __call__(self, url: str) -> Any:
        if not url.startswith("data:"):
            self.refused.append(url.removeprefix(_BASE_URL))
            raise PermissionError(url)
        kind, _, data = url.removeprefix("data:").partition(",")
        body = unquote_to_bytes(data)
        body = base64.b64decode(body) if kind.endswith(";base64") else body
        headers = {"Content-Type": kind.removesuffix(";base64")}
        return weasyprint().urls.URLFetcherResponse(url, body, headers)


#: Without a base, WeasyPrint would drop a relative address in silence instead of asking for it.
_BASE_URL = "file:///report/"


@lru_cache(maxsize=4)
def _typeface(
    styles: str, lab_fonts: Path | None, _their_content: tuple[bytes, ...]
) -> tuple[Any, Any, _Fetcher]:
    """The fonts and the parsed style sheet, which cost more than a page does."""
    library, fetcher = weasyprint(), _Fetcher()
    with _only_fonts_in(TEMPLATES / "fonts", *([lab_fonts] if lab_fonts else [])):
        fonts = library.text.fonts.FontConfiguration()
    sheet = library.CSS(string=styles, font_config=fonts, url_fetcher=fetcher, base_url=_BASE_URL)
    return fonts, sheet, fetcher


@contextmanager
def _rendering() -> Iterator[None]:
    """Layout makes many objects and frees few, so collecting garbage meanwhile is wasted time."""
    # fontTools stamps a subset font with this time, where harfbuzz-subset is not installed.
    with _ONE_AT_A_TIME, _environment("SOURCE_DATE_EPOCH", "0"):
        collecting = gc.isenabled()
        gc.disable()
        try:
            yield
        finally:
            if collecting:
                gc.enable()


@dataclass(frozen=True)
class Attachment:
    name: str
    content: bytes
    relationship: str
    dated: datetime


@dataclass(frozen=True)
class Printed:
    content: bytes
    #: The addresses that the page asked for in vain, and the characters that no font has.
    refused: list[str]
    missing: set[str]


def print_markup(
    markup: str,
    styles: str,
    lab_fonts: tuple[Path | None, tuple[bytes, ...]] = (None, ()),
    attachments: Sequence[Attachment] = (),
) -> Printed:
    """PDF/A-3u, sealed if it has attachments."""
    library, fetcher = weasyprint(), _Fetcher()
    files = [
        library.Attachment(
            string=each.content,
            name=each.name,
            created=each.dated,
            modified=each.dated,
            relationship=each.relationship,
            url_fetcher=fetcher,
        )
        for each in attachments
    ]

    def finish(_: Any, pdf: Any) -> None:
        pages = (pdf.objects[number] for number in pdf.pages["Kids"][::3])
        streams = (pdf.objects[int(page["Contents"].split()[0])].stream for page in pages)
        painted = [b"\n".join(map(_as_bytes, stream)) for stream in streams]
        if attachments:
            pdf.catalog[SEAL] = f"({seal((each.content for each in attachments), painted)})"

    with _rendering():
        fonts, sheet, sheet_fetcher = _typeface(styles, *lab_fonts)
        source = library.HTML(string=markup, url_fetcher=fetcher, base_url=_BASE_URL)
        document = source.render(fonts, stylesheets=[sheet], pdf_variant="pdf/a-3u")
        content = document.write_pdf(pdf_variant="pdf/a-3u", attachments=files, finisher=finish)
    missing = {chr(point) for font in document.fonts.values() for point in font.missing}
    return Printed(content, [*sheet_fetcher.refused, *fetcher.refused], missing)


def _as_bytes(operator: object) -> bytes:
    data = getattr(operator, "data", operator)
    return data if isinstance(data, bytes) else str(data).encode("ascii")
