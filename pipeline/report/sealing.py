"""The seal that ties a PDF's pages to the files embedded in it."""

import hashlib
from collections.abc import Iterable

#: Its key in the PDF's catalogue.
SEAL = "GuardbandSeal"


def seal(files: Iterable[bytes], pages: Iterable[bytes]) -> str:
    """One digest of the embedded files and of what each page paints."""
    parts = (hashlib.sha256(part.strip()).digest() for part in (*files, *pages))
    return hashlib.sha256(b"".join(parts)).hexdigest()
