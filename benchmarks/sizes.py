"""Growth with the number of readings, and the cost of refusing a job that is past a limit.

Usage: python benchmarks/sizes.py
"""

import io
import tempfile
import zipfile
from pathlib import Path

import xlsxwriter
from measuring import GUARDBAND, Cost, cost_of, readings

FROM_FILE = "tests: [{{id: x, readings: {{file: data.{}, column: x}}}}]"


def workbook(count: int) -> bytes:
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved) as book:
        book.add_worksheet().write_column(0, 0, ["x", *map(float, readings(count))])
    return saved.getvalue()


def series(kind: str, count: int) -> dict[str, str | bytes]:
    if kind == "yaml":
        return {"job.yaml": f"tests: [{{id: x, readings: [{', '.join(readings(count))}]}}]"}
    data = workbook(count) if kind == "xlsx" else "\n".join(["x", *readings(count)])
    return {"job.yaml": FROM_FILE.format(kind), f"data.{kind}": data}


def bomb() -> bytes:
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as package:
        for part in range(100):
            package.writestr(f"xl/{part}.xml", b" " * 10**7)
    return saved.getvalue()


def evaluating(files: dict[str, str | bytes], status: int = 0) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(
                content.encode() if isinstance(content, str) else content
            )
        return cost_of(GUARDBAND, "evaluate", folder, "--json", status=status)


def report(name: str, cost: Cost) -> None:
    print(f"{name}: {cost.seconds:.2f} s, {cost.megabytes:.0f} MB")


for kind in ("yaml", "csv", "xlsx"):
    for count in (10, 10_000, 100_000):
        report(f"{count} readings in {kind}", evaluating(series(kind, count)))
    for count in (200_001, 600_000):
        report(f"refused: {count} readings in {kind}", evaluating(series(kind, count), status=1))

past_a_limit = {
    "file size": "#" * 50_000_000,
    "nesting": "tests: " + "[" * 5_000_000,
    "aliases": "a0: &a0 [x, x]\n"
    + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60)),
    "tests": "tests:\n" + "".join(f"- {{id: t{n}, value: 1}}\n" for n in range(40_000)),
    "model length": "tests: [{id: x, model: " + "a+" * 2_000_000 + "a}]",
    "exponent": "tests: [{id: x, model: a * 9^9^9^9, inputs: {a: 1}}]",
    "trials": "monte_carlo: {trials: 1e12}\ntests: [{id: x, value: 1}]",
    "use loop": "use: job.yaml",
}
for name, job in past_a_limit.items():
    report(f"refused: {name}", evaluating({"job.yaml": job}, status=1))
report("refused: unpacked size", evaluating({"job.xlsx": bomb()}, status=1))
