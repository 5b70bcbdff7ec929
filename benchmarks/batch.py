"""A batch against a plain WeasyPrint loop, and a warm report's time outside WeasyPrint.

Usage: python benchmarks/batch.py [REPORTS]
"""

import gc
import sys
import tempfile
from functools import partial
from pathlib import Path

from measuring import GUARDBAND, cost_of, lab_of, seconds_of
from pypdf import PdfReader

from pipeline.batch.outcome import attempt
from pipeline.batch.planning import plan
from pipeline.batch.runner import write_report
from pipeline.report import engine
from pipeline.resources import TEMPLATES

# It gets the same fonts and makes the same kind of PDF, so that the pages are the same.
PLAIN_LOOP = """
import os, pathlib, sys
os.environ["FONTCONFIG_FILE"] = sys.argv[2]
import weasyprint
for page in pathlib.Path(sys.argv[1]).glob("*/report.html"):
    weasyprint.HTML(page).write_pdf(page.with_name("plain.pdf"), pdf_variant="pdf/a-3u")
"""


def against_a_plain_loop(count: int, scratch: Path) -> None:
    out, fonts = scratch / "out", scratch / "fonts.conf"
    folders = f"<dir>{TEMPLATES / 'fonts'}</dir><cachedir>{scratch}</cachedir>"
    fonts.write_text(f"<fontconfig>{folders}</fontconfig>")
    run = (GUARDBAND, "run", lab_of(count, scratch / "lab"), "-o", out, "-j", 2, "--force")
    before = cost_of(*run).seconds
    plain = cost_of(sys.executable, "-c", PLAIN_LOOP, out, fonts).seconds
    ours = (before + cost_of(*run).seconds) / 2  # on both sides of it, in case the machine drifts
    pages = [len(PdfReader(out / "0000" / name).pages) for name in ("report.pdf", "plain.pdf")]
    print(f"{count} reports of {pages} pages: {ours:.1f} s; a plain loop {plain:.1f} s")
    print(f"  {plain / ours:.2f} times as fast")


def outside_weasyprint(scratch: Path) -> None:
    original, inside = engine.print_markup, []

    def timed(*arguments: object) -> object:
        printed = []
        inside.append(seconds_of(lambda: printed.append(original(*arguments))))
        return printed[0]

    engine.print_markup = timed
    gc.disable()  # a worker collects between jobs; most of that garbage is WeasyPrint's
    jobs = sorted(lab_of(43, scratch / "warm").glob("*/job.yaml"))
    with_each = [seconds_of(lambda job=job: one_report(job, scratch)) for job in jobs]
    whole, share = sum(with_each[3:]), 1 - sum(inside[3:]) / sum(with_each[3:])
    print(f"a warm report: {whole / 40 * 1000:.0f} ms, of which {share:.1%} outside WeasyPrint")


def one_report(file: Path, scratch: Path) -> None:
    """What a worker does for one job, from reading it to writing its outputs."""
    (task,) = plan([file])
    assert attempt(task, partial(write_report, scratch / "warm-out", "")).status == "done"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        against_a_plain_loop(int(sys.argv[1]) if sys.argv[1:] else 200, Path(folder))
        outside_weasyprint(Path(folder))
