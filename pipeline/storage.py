"""Writing files so that none is ever seen half written, and naming them safely."""

import hashlib
import os
import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path

_RESERVED_ON_WINDOWS = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?")


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def partial_name(path: Path) -> Path:
    return path.with_name(f".{path.name}.partial")


def write_whole(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write every file under another name first, then give them their own names in order."""
    folder.mkdir(parents=True, exist_ok=True)
    try:
        for name, content in files.items():
            partial_name(folder / name).write_bytes(content)
        for name in files:
            partial_name(folder / name).replace(folder / name)
    finally:
        for name in files:
            partial_name(folder / name).unlink(missing_ok=True)


def write_durably(path: Path, content: bytes) -> None:
    """Write a new file that will outlast a power cut."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def flush_folder(folder: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def file_name(text: str) -> str:
    """A name like the text that every file system takes. Different texts may share one."""
    letters = unicodedata.normalize("NFKD", text.replace("ł", "l").replace("Ł", "L"))
    ascii_only = letters.encode("ascii", "ignore").decode()
    name = re.sub(r"[^A-Za-z0-9._-]+", "_", ascii_only)[:60].strip("._-") or "report"
    return f"_{name}" if _RESERVED_ON_WINDOWS.fullmatch(name) else name


def distinct_file_name(text: str) -> str:
    """A name that no other text has, even where the file system ignores letter case."""
    return f"{file_name(text)}-{sha256(text.encode())[:10]}"
