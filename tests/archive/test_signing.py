"""PAdES, with a certificate and a timestamp authority made here."""

import asyncio
import io
import subprocess
import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from asn1crypto import keys, tsp
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives import serialization as stored
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.timestamps import DummyTimeStamper

from pipeline.archive import pdf_check
from pipeline.archive.signing import PASSWORD_VARIABLE
from pipeline.uncertainty.distributions import Rectangular
from tests.support import PROJECT, command, needs

PASSWORD = "a password for this test"


def identity(name, days=30):
    key, now = rsa.generate_private_key(65537, 2048), datetime.now(UTC)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    builder = x509.CertificateBuilder(
        subject, subject, key.public_key(), 1, now - timedelta(9), now + timedelta(days)
    )
    return key, builder.sign(key, hashes.SHA256())


def give_key(lab, monkeypatch, more="", days=30):
    key, certificate = identity("Example Laboratory", days)
    encryption = stored.BestAvailableEncryption(PASSWORD.encode())
    lab.write(
        "lab.p12", pkcs12.serialize_key_and_certificates(b"lab", key, certificate, None, encryption)
    )
    lab.write("lab.pem", certificate.public_bytes(stored.Encoding.PEM))
    lab.write("lab.yaml", f"name: L\nsigning: {{pkcs12: lab.p12, {more}}}")
    monkeypatch.setenv(PASSWORD_VARIABLE, PASSWORD)


@pytest.fixture
def authority(monkeypatch):
    """A timestamp authority on this machine. Any path but /stamp fails."""
    key, certificate = identity("Example Time")
    der = key.private_bytes(stored.Encoding.DER, stored.PrivateFormat.PKCS8, stored.NoEncryption())
    stamper = DummyTimeStamper(
        asn1.Certificate.load(certificate.public_bytes(stored.Encoding.DER)),
        keys.PrivateKeyInfo.load(der),
    )

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            if self.path != "/stamp":
                return self.send_error(503)
            self.send_response(200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            return self.wfile.write(asyncio.run(stamper.async_request_tsa_response(request)).dump())

        def log_message(self, *_):
            """Keeps the server's log out of the command's output."""

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture
def signed(lab, monkeypatch, authority):
    give_key(lab, monkeypatch, f"timestamp: '{authority}/stamp'")
    ran = command("issue", lab.job(), "--archive", "archive")
    assert ran.exit_code == 0, ran.stderr
    return next(lab.folder.glob("archive/reports/*/*/report.pdf"))


def test_a_signature_is_checked_and_trusted_only_when_told(lab, signed):
    ran = command("verify", signed)
    assert ran.exit_code == 0
    assert all(
        text in ran.stdout
        for text in ("Example Laboratory holds", "Example Time", "was not checked")
    )
    lab.write("other.pem", identity("Someone else")[1].public_bytes(stored.Encoding.PEM))
    assert [
        command("verify", signed, "--trust", name).exit_code for name in ("lab.pem", "other.pem")
    ] == [0, 1]


def test_a_file_with_no_certificate_cannot_be_trusted(lab, signed):
    public = (
        identity("x")[0].public_key().public_bytes(stored.Encoding.PEM, stored.PublicFormat.PKCS1)
    )
    for file in (lab.write("key.pem", public), "lab.p12"):
        ran = command("verify", signed, "--trust", file)
        assert (ran.exit_code, "holds no certificate" in ran.stderr) == (1, True)


def test_a_signature_does_not_excuse_figures_that_this_release_cannot_repeat(signed, monkeypatch):
    monkeypatch.setattr(Rectangular, "divisor", 1.7)
    assert command("verify", signed).exit_code == 1
    monkeypatch.setattr(pdf_check, "SOFTWARE", "Guardband 9")
    ran = command("verify", signed)
    assert (ran.exit_code, "computes differently" in ran.stdout) == (0, True)


def test_neither_the_key_nor_its_password_is_stored(lab, signed):
    kept = [path.read_bytes() for path in (lab.folder / "archive").rglob("*") if path.is_file()]
    assert not any(
        PASSWORD.encode() in each or each == (lab.folder / "lab.p12").read_bytes() for each in kept
    )


def test_a_change_after_signing_is_found(lab, signed):
    content, appended = signed.read_bytes(), io.BytesIO()
    writer = IncrementalPdfFileWriter(io.BytesIO(content))
    writer.root["/Lang"] = generic.pdf_string("xx")
    writer.update_root()
    writer.write(appended)
    for changed in (content.replace(b"%PDF-1.7", b"%PDF-1.6"), appended.getvalue()):
        ran = command("verify", lab.write("changed.pdf", changed))
        assert (ran.exit_code, "changed after" in ran.stderr) == (1, True)


@needs("pdfsig")
def test_poppler_accepts_it(signed):
    report = subprocess.run(["pdfsig", "-nocert", signed], capture_output=True, text=True).stdout
    assert all(
        text in report for text in ("Signature is Valid", "Total document signed", "ETSI.CAdES")
    )


@needs("javac")
def test_it_is_still_pdfa_and_the_check_can_fail(lab, signed):
    spoiled = lab.write("spoiled.pdf", signed.read_bytes() + b"litter after the end")
    checked = subprocess.run(
        [PROJECT / "scripts/check-pdfa", signed, spoiled], capture_output=True, text=True
    )
    assert (checked.returncode, "1 of 2 files are valid" in checked.stdout) == (1, True)
    assert str(signed) not in checked.stdout


@pytest.mark.parametrize(
    ("password", "days", "message"),
    [
        ("wrong", 30, "password is wrong"),
        (None, 30, PASSWORD_VARIABLE),
        (PASSWORD, -1, "Get a current one"),
    ],
)
def test_a_key_that_cannot_sign_issues_nothing(lab, monkeypatch, password, days, message):
    give_key(lab, monkeypatch, days=days)
    monkeypatch.setenv(PASSWORD_VARIABLE, password) if password else monkeypatch.delenv(
        PASSWORD_VARIABLE
    )
    ran = command("issue", lab.job(), "--archive", "archive")
    assert (ran.exit_code, message in ran.stderr, list(lab.folder.rglob("*.pdf"))) == (1, True, [])


def test_a_failing_timestamp_authority_issues_nothing(lab, monkeypatch, authority):
    give_key(lab, monkeypatch, f"timestamp: '{authority}/down'")
    ran = command("issue", lab.job(), "--archive", "archive")
    assert (
        ran.exit_code,
        "timestamp authority" in ran.stderr,
        list(lab.folder.rglob("*.pdf")),
    ) == (1, True, [])
