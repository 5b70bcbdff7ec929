"""PAdES signatures, through pyHanko. An invisible one only appends, so the file stays PDF/A."""

import importlib.util
import io
import logging
import os
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path
from typing import Any

from pipeline.job.faults import Obstacle
from pipeline.job.lab import Signing

PASSWORD_VARIABLE = "GUARDBAND_SIGNING_PASSWORD"


def require_pyhanko(purpose: str) -> None:
    if importlib.util.find_spec("pyhanko") is None:
        raise Obstacle(f"{purpose} needs the extra 'sign'. Install it: pip install pyHanko")
    warnings.filterwarnings("ignore", "DSA is deprecated")  # pyHanko only imports it
    for library in ("pyhanko", "pyhanko_certvalidator"):  # they log what they also raise or return
        logging.getLogger(library).setLevel(logging.CRITICAL)


@dataclass(frozen=True)
class SigningKey:
    settings: Signing
    file: Path
    password: str | None = field(repr=False)

    @classmethod
    def unlock(
        cls, settings: Signing, lab_file: Path, ask: Callable[[Path], str] | None
    ) -> "SigningKey":
        """The lab's key, with the password from the environment or else from `ask`."""
        require_pyhanko(f"'signing' in {lab_file}")
        file = (lab_file.parent / Path(settings.pkcs12).expanduser()).absolute()
        if not file.is_file():
            raise Obstacle(
                f"{lab_file}: signing.pkcs12: '{file}' does not exist. Name the key's file"
            )
        password = os.environ.get(PASSWORD_VARIABLE)
        if password is None and _signer(file, None) is None and ask:
            password = ask(file)
        signer = _signer(file, password)
        if signer is None:
            problem = (
                "the password is wrong, or it is not a PKCS#12 file"
                if password
                else "it needs a password"
            )
            raise Obstacle(
                f"{file} cannot be opened: {problem}. Set {PASSWORD_VARIABLE} to its password"
            )
        start, end = signer.signing_cert.not_valid_before, signer.signing_cert.not_valid_after
        if not start <= datetime.now(UTC) <= end:
            period = f"from {start.date()} to {end.date()}"
            raise Obstacle(f"the certificate in {file} holds {period}. Get a current one")
        return cls(settings, file, password)

    def sign(self, pdf: bytes) -> bytes:
        require_pyhanko("signing")
        from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
        from pyhanko.sign import fields, signers, timestamps

        settings = self.settings
        about = signers.PdfSignatureMetadata(
            field_name="Signature",
            md_algorithm="sha256",
            subfilter=fields.SigSeedSubFilter.PADES,
            reason=settings.reason,
            location=settings.location,
        )
        authority = (
            timestamps.HTTPTimeStamper(settings.timestamp, timeout=20)
            if settings.timestamp
            else None
        )
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
        try:
            signed = signers.sign_pdf(writer, about, _signer(self.file, self.password), authority)
        except (OSError, ValueError) as error:
            subject = (
                f"the timestamp authority {settings.timestamp}"
                if authority
                else f"the key {self.file}"
            )
            raise Obstacle(f"signing failed: {error}. Check {subject}, and issue again") from None
        return bytes(signed.getvalue())


@lru_cache(maxsize=4)
def _signer(file: Path, password: str | None) -> Any:
    from pyhanko.sign.signers import SimpleSigner

    try:
        return SimpleSigner.load_pkcs12(file, passphrase=password.encode() if password else None)
    except (ValueError, TypeError, AttributeError):
        return None
