"""Runs every job and command that the manual shows, page by page and in order."""

import re
import shlex
import subprocess
import sys

import pytest

import pipeline
from pipeline.job import limits
from pipeline.reading.loader import read_lab
from tests.support import PROJECT, command

PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]
# CI runs these two itself; a test of `make test` would never end.
RUN_BY_CI = (["make", "demo"], ["make", "test"])


def run_line(line, folder):
    words = shlex.split(line, comments=True)
    if words in RUN_BY_CI:
        return ""
    assert words[0] == "guardband"
    redirected = words[-2] == ">"
    ran = command(*words[1 : -2 if redirected else None])
    assert ran.exit_code == 0, ran.stderr
    if redirected:
        (folder / words[-1]).write_text(ran.stdout, "utf-8")
    return ran.stdout


@pytest.mark.parametrize(
    "page", [p for p in PAGES if "```" in p.read_text("utf-8")], ids=lambda p: p.name
)
def test_what_a_page_shows_works(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    output, files = "", []
    for kind, text in re.findall(r"(?ms)^```(\w*)\n(.*?)^```", page.read_text("utf-8")):
        if kind == "sh":
            output = "".join(run_line(line, tmp_path) for line in text.splitlines())
        elif kind == "text":
            assert text.strip() in output
        elif kind == "python":
            (tmp_path / "script.py").write_text(text, "utf-8")
            assert subprocess.run(
                [sys.executable, "script.py"], capture_output=True, check=True
            ).stdout
        else:
            name, content = text.removeprefix("# ").split("\n", 1)
            files.append(tmp_path / name)
            files[-1].parent.mkdir(parents=True, exist_ok=True)
            files[-1].write_text(content, "utf-8")
    for file in files:
        if file.name == "job.yaml":
            assert all(pipeline.assess(job).tests for job in pipeline.load_jobs(file))
        elif file.name == "lab.yaml":
            assert read_lab(file).name


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")
    ):
        text = (page.parent / target if target else page).read_text("utf-8")
        headings = {
            re.sub(r"[^\w -]", "", h).lower().replace(" ", "-")
            for h in re.findall(r"(?m)^#+ (.*)", text)
        }
        assert anchor in ("", *headings)


def test_the_stated_limits_are_the_real_ones():
    rows = re.findall(r"\| ([\d ]+) \| `(\w+)` \|", (PROJECT / "docs/limits.md").read_text("utf-8"))
    stated = {name: int(number.replace(" ", "")) for number, name in rows}
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper()}
