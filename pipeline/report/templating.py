"""The product's templates with a lab's own laid over them, all in a sandbox."""

import re
import traceback
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment
from pydantic import BaseModel

from pipeline.job.faults import Refusal, quoted
from pipeline.report import typesetting
from pipeline.report.charts import charts_of
from pipeline.report.images import as_url, picture_url
from pipeline.resources import TEMPLATES, shipped_styles
from pipeline.wording.conformity import global_risks
from pipeline.wording.language import Language
from pipeline.wording.numbers import pretty_unit, with_unit
from pipeline.wording.terms import term

_CSS_URL = re.compile(r"""url\((?![\s"']*(?:data:|#))\s*(["']?)(.*?)\1\s*\)""", re.IGNORECASE)


class _Sandbox(ImmutableSandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """A Record shows its fields and none of its methods, some of which open files."""
        if isinstance(obj, BaseModel):
            return attr in obj.__dict__ or isinstance(value, bool)
        return super().is_safe_attribute(obj, attr, value)


@dataclass(frozen=True)
class Design:
    """`own` holds the files of the lab's templates folder, by their paths within it."""

    own: tuple[tuple[str, bytes], ...] = ()

    def render(self, name: str, language: Language, facts: Mapping[str, object]) -> str:
        try:
            return _environment(self, language).get_template(name).render(facts)
        except Refusal:
            raise
        except Exception as error:
            # A lab's template may fail in any way that Python can; ours failing is a defect.
            if not any(path.endswith(".html") for path, _ in self.own):
                raise
            raise Refusal(_template_fault(error)) from None

    @property
    def styles(self) -> str:
        """Ours, then the lab's, with the files that these name put inline."""
        own = [self._text(path) for path, _ in self.own if re.fullmatch(r"[^/]+\.css", path)]
        if any("@import" in sheet.lower() for sheet in own):
            raise Refusal("a style sheet uses @import. Put that sheet in the templates folder")
        inlined = (_CSS_URL.sub(lambda url: f'url("{self.asset(url[2])}")', css) for css in own)
        return "\n".join([shipped_styles(), *inlined])

    def asset(self, path: str) -> str:
        """A picture or a font of the lab's templates folder, as a data URL."""
        content = dict(self.own).get(path.removeprefix("./"))
        if content is None:
            raise Refusal(f"{quoted(path)} is not in the templates folder. Put it there")
        if path.lower().endswith((".ttf", ".otf")):
            return as_url("font/ttf", content)
        try:
            return picture_url(content)
        except Refusal as refusal:
            raise Refusal(f"{quoted(path)} {refusal}") from None

    def _text(self, path: str) -> str:
        try:
            return dict(self.own)[path].decode("utf-8-sig")
        except UnicodeDecodeError:
            raise Refusal(f"{quoted(path)} is not UTF-8 text. Save it as UTF-8") from None

    def source(self, name: str) -> tuple[str, str, None] | None:
        """`guardband/x.html` is always ours; `x.html` is the lab's, where it has one."""
        if name in dict(self.own):
            return self._text(name), name, None
        shipped = name.removeprefix("guardband/")
        if re.fullmatch(r"[\w-]+\.html", shipped) and (TEMPLATES / shipped).is_file():
            return (TEMPLATES / shipped).read_text("utf-8"), f"guardband/{shipped}", None
        return None


@lru_cache(maxsize=8)
def _environment(design: Design, language: Language) -> jinja2.Environment:
    environment = _Sandbox(
        loader=jinja2.FunctionLoader(design.source),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        finalize=lambda value: "" if value is None else value,
    )
    numbers = language.numbers
    environment.globals.update(
        _=language.__call__,
        term=partial(term, language),
        charts_of=partial(charts_of, language),
        global_risks=partial(global_risks, language),
        asset=design.asset,
    )
    formats = ("typed", "significant", "short", "beside", "fixed", "dof", "share", "level")
    environment.filters.update(
        {name: getattr(numbers, name) for name in (*formats, "probability", "relative")},
        day=language.day,
        unit=pretty_unit,
        with_unit=with_unit,
        symbol=typesetting.symbol,
        equation=partial(typesetting.equation, decimal_mark=language.decimal_mark),
        aligned=typesetting.aligned,
        indents=typesetting.indents,
        lines=typesetting.lines,
        css_string=typesetting.css_string,
    )
    return environment


def _template_fault(error: Exception) -> str:
    if isinstance(error, RecursionError):
        return 'a template includes itself. To build on ours, extend "guardband/report.html"'
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename.endswith(".html")]
    own = [frame for frame in frames if not frame.filename.startswith("guardband/")] or frames
    where = f"{own[-1].filename}:{own[-1].lineno}: " if own else ""
    missing = "there is no template " if isinstance(error, jinja2.TemplateNotFound) else ""
    return f"{where}{missing}{error}. Correct the template"
