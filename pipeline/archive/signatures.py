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
    from pyhanko.keys import load_certs_from_pemder
    from pyhanko.pdf_utils.reader import PdfFileReader

    try:
        roots = list(load_certs_from_pemder(trusted))
    except ValueError:
        raise Obstacle("--trust must name certificates in PEM or DER form") from None
    before = len(findings.failures)
    try:
        signatures = PdfFileReader(io.BytesIO(pdf)).embedded_regular_signatures
        for signature in signatures:
            _check(signature, roots, findings)
    except Exception as error:  # a damaged signature can fail anywhere inside the library
        findings.failures.append(f"the signature cannot be read ({error})")
        return False
    if not signatures:
        findings.failures.append("the file has a signature field that holds no signature")
    return len(findings.failures) == before


def _check(signature: Any, roots: list[Any], findings: Findings) -> None:
    from pyhanko.sign.diff_analysis import ModificationLevel
    from pyhanko.sign.validation import validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko_certvalidator import ValidationContext

    # A certificate that has expired since is judged as it stood when it signed.
    moment = signature.self_reported_timestamp
    own, authority = (ValidationContext(trust_roots=roots, moment=moment) for _ in range(2))
    status = validate_pdf_signature(
        signature, own, authority, key_usage_settings=KeyUsageConstraints()
    )
    signer, stamp = status.signing_cert, status.timestamp_validity
    holder = signer.subject.human_friendly
    # Only a later signature may follow a signature, and the last must reach the file's end.
    followed = signature is not signature.reader.embedded_signatures[-1]
    allowed = ModificationLevel.FORM_FILLING if followed else ModificationLevel.NONE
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
            f"from {stamp.signing_cert.subject.human_friendly}",
            "the timestamp does not belong to the signature",
        )
    if roots:
        findings.check(
            status.trusted,
            "the signer's certificate leads to one that you trust (revocation was not checked)",
            "the signer's certificate does not lead to one that you trust",
        )
    else:
        findings.notes.append(
            "who holds the signing certificate was not checked. Give --trust CERTIFICATE, or "
            f"compare its SHA-256 fingerprint with the laboratory's: {signer.sha256.hex()}"
        )
