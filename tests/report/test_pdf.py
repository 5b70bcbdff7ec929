"""The real PDF: its text, what it embeds, and its bytes."""

import io
import json
import os
import re
import shutil

import pytest
from PIL import Image
from pypdf import PdfReader

import pipeline
from pipeline.resources import TEMPLATES
from tests.support import LENGTH, SAMPLES, command, pages_of, process


def pdf_of(path):
    return pipeline.render_pdf(pipeline.load_job(path))


@pytest.fixture(scope="module")
def hose():
    return pdf_of(SAMPLES / "fire-hose")


def test_page_one_gives_the_answer(hose):
    first = pages_of(hose)[0]
    for expected in (
        "AB 0000",
        "Przykład Sp. z o.o.",
        "18.12.2026",
        "(432,0 ± 1,7) g/m",
        "Niezgodność",
        "ILAC-G8:03/2009",
        "A. Przykładowa",
    ):
        assert expected in first
    assert re.findall(r"przypadek (\d)", first) == ["1", "2", "3", "4"]


def test_every_page_is_numbered_and_the_end_is_marked(hose):
    pages = pages_of(hose)
    for number, page in enumerate(pages, 1):
        assert "LAB/008/2026" in page
        assert f"strona {number} z {len(pages)}" in page
    assert "Koniec sprawozdania" in pages[-1]


def test_it_has_bookmarks_and_only_the_products_fonts(hose):
    reader = PdfReader(io.BytesIO(hose))
    fonts = reader.pages[0]["/Resources"]["/Font"].values()
    assert "1. Ciśnienie rozrywające" in str(reader.outline)
    assert all("Source-Sans" in font.get_object()["/BaseFont"] for font in fonts)


def test_it_embeds_the_instruments_used_and_no_warnings():
    files = PdfReader(io.BytesIO(pdf_of(SAMPLES / "resistivity"))).attachments
    lab = json.loads(files["job.json"][0])["lab"]
    assert ([each["id"] for each in lab["instruments"]], "logo" in lab) == (["SUW-02"], False)
    job = pipeline.load_job(SAMPLES / "instrument-check")
    files = PdfReader(io.BytesIO(pipeline.render_pdf(job))).attachments
    assert pipeline.assess(job).warnings
    assert json.loads(files["result.json"][0])["warnings"] == []


def test_a_draft_is_watermarked(lab):
    draft = pipeline.render_pdf(lab.load(f"report: {{number: D/1}}\ntests: [{LENGTH}]"))
    assert all("DRAFT" in page for page in pages_of(draft))
    assert "DRAFT" not in " ".join(pages_of(pdf_of(lab.job())))
    assert "report.issued (7.8.2.1 j)" in command("check", "job.yaml").stderr


def test_markup_comes_out_as_typed_in_the_header_too(lab):
    typed = '</style><b>"{{ 7*7 }}" \\26 {x} &amp;'
    pages = pages_of(
        pdf_of(lab.job(number=typed, test=LENGTH.replace("id: length", f"id: '{typed}'")))
    )
    assert pages[0].count(typed) == 3
    assert pages[1].count(typed) == 3


def test_the_same_bytes_in_another_folder_time_zone_and_locale(tmp_path):
    shutil.copytree(SAMPLES, tmp_path / "zażółć")
    elsewhere = {
        **os.environ,
        "TZ": "Pacific/Kiritimati",
        "LC_ALL": "C",
        "LANG": "tr_TR",
        "PYTHONHASHSEED": "7",
    }
    assert (
        process("run", "zażółć/thickness", "-o", "out", cwd=tmp_path, env=elsewhere).returncode == 0
    )
    assert (tmp_path / "out/thickness/report.pdf").read_bytes() == pdf_of(SAMPLES / "thickness")


def test_a_character_that_no_font_has(lab):
    job = lab.job(report="customer: 漢")
    with pytest.raises(
        pipeline.JobRefused, match=r"job.yaml:1: no font .* U\+6F22|U\+6F22.*'fonts'"
    ):
        pdf_of(job)
    assert "U+6F22" in command("check", job).stderr


def test_a_lab_adds_a_font(lab):
    from fontTools.ttLib import TTFont

    font, saved = TTFont(TEMPLATES / "fonts" / "SourceSans3-It.ttf"), io.BytesIO()
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap[0x6F22] = table.cmap[ord("§")]
    for name in font["name"].names:
        name.string = "Invented"
    font.save(saved)
    lab.write("design/fonts/invented.ttf", saved.getvalue())
    lab.write("lab.yaml", "name: L\ntemplates: design")
    assert "漢" in pages_of(pdf_of(lab.job(report="customer: 漢")))[0]


def test_a_photograph_is_turned_upright_and_made_rgb(lab):
    exif, saved = Image.Exif(), io.BytesIO()
    exif[0x0112] = 6
    Image.new("CMYK", (4000, 2000)).save(saved, "JPEG", exif=exif)
    lab.write("a/photo.jpg", saved.getvalue())
    reader = PdfReader(io.BytesIO(pdf_of(lab.job(report="item: {photos: [photo.jpg]}"))))
    picture = reader.pages[-1].images[0].image
    assert (picture.mode, picture.size) == ("RGB", (800, 1600))


def test_a_sixteen_bit_picture_keeps_its_greys(lab):
    Image.new("I;16", (9, 9), 0x8000).save(lab.job(report="item: {photos: [p.png]}") / "p.png")
    assert (
        PdfReader(io.BytesIO(pdf_of("a"))).pages[-1].images[0].image.getpixel((0, 0)) == (128,) * 3
    )


def test_without_pango_run_gives_advice(lab):
    lab.write("broken/weasyprint.py", "raise OSError('cannot load library libpango-1.0-0')")
    without = {**os.environ, "PYTHONPATH": str(lab.folder / "broken")}
    ran = process("run", lab.job(), "-o", "out", env=without)
    assert (ran.returncode, "Traceback" in ran.stderr) == (1, False)
    assert "apt install libpango" in ran.stderr
    assert not (lab.folder / "out" / "a").exists()
    assert process("evaluate", "a", env=without).returncode == 0
