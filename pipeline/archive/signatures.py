"""Checks the signatures of a PDF. It never goes to the network."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pipeline.archive.findings import Findings
from pipeline.archive.signing import require_pyhanko
from pipeline.job.faults import Obstacle


def check_signatures(pdf: bytes, trusted: Sequence[Path], findings: Findings) -> bool:
    """Whether the signatures hold and cover the whole file. `trusted` lists certificate files."""
    require_pyhanko("checking a signature")
    from pyhanko.pdf_utils.reader import PdfFileReader

    roots = [certificate for file in trusted for certificate in _certificates(file)]
    before = len(findings.failures)
    try:
        signatures = PdfFileReader(io.BytesIO(pdf)).embedded_regular_signatures
        for signature in signatures:
            status = _check(signature, roots, findings)
            if signature is signatures[0]:  # the laboratory's; any later one is a countersignature
                _check_trust(status, roots, findings)
    except Exception as error:  # a damaged signature can fail anywhere inside the library
        findings.failures.append(f"the signature cannot be read ({error})")
        return False
    if not signatures:
        findings.failures.append("the file has a signature field that holds no signature")
    return len(findings.failures) == before


def _certificates(file: Path) -> list[Any]:
    from pyhanko.keys import load_certs_from_pemder

    try:  # pyHanko passes over keys in silence, and parses the rest only when it is used
        found = [each for each in load_certs_from_pemder([file]) if each.subject.native]
    except (ValueError, TypeError):
        found = []
    if not found:
        raise Obstacle(f"{file} holds no certificate. Give --trust one in PEM or DER form")
    return found


def _check(signature: Any, roots: list[Any], findings: Findings) -> Any:
    from pyhanko.sign.diff_analysis import ModificationLevel
    from pyhanko.sign.validation import validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko_certvalidator import ValidationContext

    # A certificate that has expired since is judged as it stood when it signed.
    moment = signature.self_reported_timestamp
    for attribute in signature.signer_info["unsigned_attrs"].native or ():
        if attribute["type"] == "signature_time_stamp_token":
            moment = attribute["values"][0]["content"]["encap_content_info"]["content"]["gen_time"]
    own, authority = (ValidationContext(trust_roots=roots, moment=moment) for _ in range(2))
    status = validate_pdf_signature(
        signature, own, authority, key_usage_settings=KeyUsageConstraints()
    )
    holder, stamp = status.signing_cert.subject.human_friendly, status.timestamp_validity
    # Nothing may follow a signature but validation data, or another signature.
    followed = signature is not signature.reader.embedded_signatures[-1]
    allowed = ModificationLevel.FORM_FILLING if followed else ModificationLevel.LTA_UPDATES
    level = status.modification_level
    findings.check(
        status.intact and status.valid and level is not None and level <= allowed,
        f"the signature of {holder} holds: nothing changed since it was made",
        f"the file was changed after {holder} signed it",
    )
    if stamp:
        findings.check(
            stamp.intact and stamp.valid,
            f"its timestamp is {stamp.timestamp:%Y-%m-%d %H:%M:%S} UTC, "
            f"from {stamp.signing_cert.subject.human_friendly}"
            + ("" if stamp.trusted else " (whose certificate was not checked)"),
            "the timestamp does not belong to the signature",
        )
    return status


def _check_trust(status: Any, roots: list[Any], findings: Findings) -> None:
    if roots:
        findings.check(
            status.trusted,
            "the signer's certificate leads to one that you trust (revocation was not checked)",
            "the signer's certificate does not lead to one that you trust",
        )
    else:
        findings.notes.append(
            "who holds the signing certificate was not checked. Give --trust CERTIFICATE, or "
            "compare its SHA-256 fingerprint with the laboratory's: "
            + status.signing_cert.sha256.hex()
        )
