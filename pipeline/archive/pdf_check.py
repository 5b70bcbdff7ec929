"""`verify REPORT.pdf`: what a report can prove of itself."""

import io
import json
import logging
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipeline.archive.findings import Findings
from pipeline.archive.recomputing import recomputed_differences
from pipeline.archive.signatures import check_signatures
from pipeline.job.faults import Obstacle
from pipeline.record.record import FORMAT
from pipeline.report import embedding, sealing
from pipeline.version import SOFTWARE

_NUMBER = r"-?\d+(?:\.\d+)?"
_UNSIGNED = (
    "the file is not signed. It agrees with itself, but that cannot prove who made it, or that "
    "it is the report that was issued: anyone with Guardband can make a consistent file. For "
    "that, check it against the laboratory's archive: verify REPORT.pdf --archive DIR"
)


@dataclass(frozen=True)
class Contents:
    files: dict[str, bytes]
    painted: list[bytes]
    text: str
    seal: str | None
    signed: bool
    #: Whether a note, a stamp or the like lies over a page.
    annotated: bool


def _read(pdf: bytes, name: object) -> Contents:
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        reader = PdfReader(io.BytesIO(pdf))
        marks: list[Any] = [
            mark.get_object() for page in reader.pages for mark in page.annotations or ()
        ]
        streams = (page.get_contents() for page in reader.pages)
        return Contents(
            files={key: copies[-1] for key, copies in reader.attachments.items()},
            painted=[b"" if stream is None else stream.get_data() for stream in streams],
            text="\n".join(page.extract_text() for page in reader.pages),
            seal=reader.root_object.get(f"/{sealing.SEAL}"),
            signed=any(
                field.get("/FT") == "/Sig" for field in (reader.get_fields() or {}).values()
            ),
            annotated=any(m.get("/Subtype") != "/Link" and m.get("/FT") != "/Sig" for m in marks),
        )
    except Exception:  # a damaged file can fail anywhere inside the library
        raise Obstacle(f"{name} is not a PDF that can be read. Get an undamaged copy") from None


def verify_pdf(
    file: str | Path, trusted: Sequence[Path] = (), *, archived: bool = False
) -> Findings:
    """`archived` says that the file is known to be one that an archive holds."""
    pdf, findings = Path(file).read_bytes(), Findings()
    contents = _read(pdf, file)
    genuine = contents.signed and check_signatures(pdf, trusted, findings)
    if trusted and not contents.signed:
        findings.failures.append("the file is not signed, so no certificate can be trusted for it")
    job, stored = (contents.files.get(name) for name in (embedding.JOB_FILE, embedding.RECORD_FILE))
    if job is None or stored is None:
        (findings.notes if archived else findings.failures).append(
            "the file carries no embedded job, so its figures cannot be recomputed from it. "
            "Check it against the laboratory's archive: verify REPORT.pdf --archive DIR"
        )
        return findings
    findings.check(
        contents.seal == sealing.seal((job, stored), contents.painted) and not contents.annotated,
        "the pages and the embedded files belong together",
        "a page or an embedded file was changed, added or removed after the report was made",
    )
    try:
        record = json.loads(stored)
        if record["format"] > FORMAT:
            raise Obstacle(f"{file} has the newer format {record['format']}. Update Guardband")
        findings.confirmed.insert(0, _identity(record))
        misprints = list(_misprints(record, contents.text))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        findings.failures.append("the embedded result.json is not a Record")
        return findings
    findings.failures += misprints
    if not misprints:
        findings.confirmed.append(
            "the results printed on the pages are those of the embedded Record"
        )
    # Anyone can sign, so a signature excuses other figures only if another release made them.
    excused = archived or (genuine and record.get("software") != SOFTWARE)
    _recompute(job, record, findings, unchanged=excused and not findings.failures)
    if not (contents.signed or archived or findings.failures):
        findings.notes.append(_UNSIGNED)
    return findings


def _identity(record: Any) -> str:
    report = record["report"]
    if not (report["issued"] and report["authorised_by"]):
        return f"this is a DRAFT by {record['lab']['name']}, not an issued report"
    return (
        f"it names itself report {report['number']} of {record['lab']['name']}, issued on "
        f"{report['issued']} and authorised by {report['authorised_by']['name']}"
    )


def _recompute(job: bytes, record: Any, findings: Findings, *, unchanged: bool) -> None:
    differences, maker = recomputed_differences(job, record), record.get("software")
    if not differences:
        findings.confirmed.append("every figure comes out again from the embedded job")
    elif unchanged:
        findings.notes += computed_differently(maker, differences)
    elif maker != SOFTWARE and not findings.failures:
        findings.failures += computed_differently(maker, differences)
        findings.notes.append(
            "only a signature or the archive can show that the file itself is unchanged"
        )
    else:
        findings.failures += differences[:10]


def computed_differently(maker: object, differences: list[str]) -> list[str]:
    opening = f"made with {maker}; this installation of {SOFTWARE} computes differently"
    return [f"{opening}: {difference}" for difference in differences[:10]]


def _levelled(text: str) -> str:
    """Text as it compares: a font may share one glyph between Ω and Ω, or µ and μ."""
    plain = unicodedata.normalize("NFKC", text).translate(str.maketrans("−,∆", "-.Δ"))
    return " ".join(plain.split())


def _misprints(record: Any, pages: str) -> Iterator[str]:
    packed = _levelled(pages).replace(" ", "")
    for test in record["tests"]:
        reported = _levelled(test["printed"])
        if test["value"] is not None and not _tells(reported, test["reported"]):
            yield f"{test['id']}: the Record's text '{reported}' does not hold its own figures"
        # A qualitative result may be in any script, whose order of letters a PDF does not keep.
        if reported.replace(" ", "") not in packed and (
            test["value"] is not None or reported.isascii()
        ):
            yield f"{test['id']}: the Record has {reported}, which is not printed on the pages"


def _tells(text: str, reported: Any) -> bool:
    """Whether the printed form has the significant digits of the rounded value and U."""

    def digits(number: str) -> str:
        return re.sub(r"\D", "", number).strip("0")

    printed = [digits(number) for number in re.findall(_NUMBER, text)]
    shows_U = re.search(r"± [\d.]+(\)|$)", text) is not None
    return digits(reported["value"]) in printed and (
        not shows_U or digits(reported["U"]) in printed
    )
