import os
import re
import subprocess

import pytest

import pipeline
from pipeline.report.typesetting import aligned, equation
from pipeline.resources import TEMPLATES
from pipeline.wording.language import language_for
from tests.support import LENGTH, SAMPLES, needs

JOBS = sorted(path.parent for path in SAMPLES.glob("*/job.yaml"))
EXTENDS = '{% extends "guardband/report.html" %}{% block end %}@{% endblock %}'


def html_of(path):
    return pipeline.render_html(pipeline.load_jobs(path)[0])


def text_of(html):
    return " ".join(re.sub(r"(?s)<style>.*?</style>|<[^>]*>", " ", html).split())


@pytest.mark.parametrize("language", ["pl", "en"])
@pytest.mark.parametrize("folder", JOBS, ids=lambda folder: folder.name)
def test_a_sample_is_self_contained_and_in_one_language(folder, language):
    job = pipeline.load_jobs(folder)[0]
    job = job.model_copy(update={"report": job.report.model_copy(update={"language": language})})
    html = pipeline.render_html(job)
    assert all(url.startswith("data:") for url in re.findall(r'(?:src|href)="([^"]*)', html))
    pairs = [pair for pair in language_for("pl").messages.items() if pair[0] != pair[1]]
    foreign = [pair[language == "en"] for pair in pairs]
    typed, text = str(job.as_data()).lower(), text_of(html)
    stray = [
        m
        for m in foreign
        if len(m) > 4 and m.lower() not in typed and re.search(rf"\b{re.escape(m)}\b", text)
    ]
    assert stray == []


def test_marks_and_what_they_mean():
    text = text_of(html_of(SAMPLES / "cadmium"))
    for expected in (
        "[N, C]",
        "[N] Non-accredited test",
        "Fictional Analytics Ltd",
        "&lt; 0.10 mg/l",
        "Opinions and interpretations",
        "SP-2",
    ):
        assert expected in text
    assert "as received" not in text


def test_a_chart_lowers_the_subscripts_of_its_symbols():
    html = html_of(SAMPLES / "cadmium")
    assert re.search(r">c<tspan dy=\"2\"[^>]*>0</tspan></text>", html)
    assert "c_0" not in text_of(html)


def test_an_instrument_check_shows_on_page_one_what_decided_it():
    results = text_of(html_of(SAMPLES / "instrument-check")).partition("Załącznik")[0]
    assert re.search(r"Δ x = 0,0300.mm; U \(Δ x \) = 0,0208.mm", results)


def test_no_accredited_result_no_claim():
    assert "AB 0000" not in html_of(SAMPLES / "non-accredited")


def test_equations_are_typeset_with_the_brackets_that_they_need():
    def plain(text):
        return re.sub(r"</?i>", "", equation(text + " " * 70, "y", ","))

    assert (
        plain("(a - (b - c)) / (d * e_1) + (-x)^2.5")
        == "y = (a − (b − c)) / (d · e<sub>1</sub>) + (−x)<sup>2,5</sup>"
    )
    assert plain("-(a + b) * (x^2)^3 - -c") == "y = (−(a + b)) · (x<sup>2</sup>)<sup>3</sup> − (−c)"


def test_numbers_line_up_on_the_decimal_mark():
    table = "".join(
        f'<tr><td>x</td><td class="n">{number}</td></tr>' for number in ("1,250", "10,5", "100")
    )
    assert re.findall(r'class="([^"]*)"', aligned(table)) == ["n", "n p4", "n p7"]


@pytest.fixture
def design(lab):
    lab.write("lab.yaml", "name: L\ntemplates: design")
    return lambda name, text: lab.write(f"design/{name}", text)


def test_a_lab_overrides_a_block_the_styles_and_a_message(lab, design):
    design("report.html", EXTENDS.replace("@", "Ours: {{ report.number }}"))
    design("house.css", 'h1 { color: teal; background: url("data:,") }')
    design("locale/en.po", 'msgid "Results"\nmsgstr "Findings"')
    html = html_of(lab.job())
    assert all(expected in html for expected in ("Ours: A/1", "color: teal", "<h2>Findings"))
    assert "End of report" not in html


def test_a_lab_adds_a_language(lab, design):
    polish = (TEMPLATES / "locale" / "pl.po").read_text("utf-8")
    job = lab.job(report="language: de")
    design("locale/de.po", polish.replace('"Koniec sprawozdania"', '"Ende des Berichts"'))
    assert "Ende des Berichts" in html_of(job)
    assert "10,020 ± 0,023" in html_of(job)
    design("locale/de.po", polish.replace('"Koniec sprawozdania"', '""'))
    with pytest.raises(pipeline.JobRefused, match="no translation of 'End of report'"):
        html_of(job)


@pytest.mark.parametrize(
    ("block", "message"),
    [
        ("{{ report.__class__.__mro__ }}", "unsafe"),
        ("{{ record.parse_file('lab.yaml') }}", "unsafe"),
        ("{% include '../lab.yaml' %}", "there is no template"),
        ("{{ nothing }}", "report.html:1: 'nothing' is undefined"),
        ("{% if %}", "report.html:1"),
        ('<link rel="attachment" href="LAB/lab.yaml">', "outside itself"),
        ('<img src="logo.png">', "asset"),
        (
            '<svg width="9" height="9"><image href="LAB/lab.yaml" width="9" height="9"/></svg>',
            "outside itself",
        ),
    ],
)
def test_a_labs_template_cannot_reach_out(lab, design, block, message):
    design("report.html", EXTENDS.replace("@", block.replace("LAB", lab.folder.as_uri())))
    with pytest.raises(pipeline.JobRefused, match=message):
        pipeline.render_pdf(pipeline.load_job(lab.job()))


def test_a_missing_logo_stops_the_report_and_not_the_evaluation(lab):
    lab.write("lab.yaml", "name: L\nlogo: logo.png")
    job = lab.load(f"report: {{number: 1}}\ntests: [{LENGTH}]")
    assert pipeline.assess(job).verdict == "pass"
    with pytest.raises(pipeline.JobRefused, match=r"lab\.yaml:2: .* does not exist"):
        pipeline.render_html(job)


@needs("chromium")
def test_chromium_shows_it_without_a_complaint(tmp_path):
    page = tmp_path / "report.html"
    page.write_text(html_of(SAMPLES / "thickness"), "utf-8")
    quiet = (
        "headless disable-gpu no-first-run disable-background-networking disable-component-update"
    )
    flags = [f"--{flag}" for flag in quiet.split()] + ["--no-sandbox"] * (os.geteuid() == 0)
    shown = subprocess.run(
        [
            "chromium",
            *flags,
            f"--user-data-dir={tmp_path}/profile",
            "--enable-logging=stderr",
            "--dump-dom",
            page.as_uri(),
        ],
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )
    assert "Koniec sprawozdania" in shown.stdout
    assert "CONSOLE" not in shown.stderr


def test_a_quotient_that_is_a_factor_is_bracketed():
    assert "(U / I) · A" in re.sub("<[^>]*>", "", equation("U/I*A/l", "r", "."))


def test_an_exclusion_is_printed_though_the_first_reading_is_out_of_range(lab):
    test = (
        "{id: x, readings: 1.0 5.0 9.0 5.2, estimate: each, range: {from: 2}, "
        "exclude: [{reading: 3, reason: A slip}]}"
    )
    assert "Reading 3 (9.0) is excluded: A slip" in text_of(html_of(lab.job(test=test)))
