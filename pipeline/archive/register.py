"""The register: an append-only log in SQLite, in which each entry seals all before it."""

import getpass
import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import astuple, dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pipeline.job.faults import Obstacle
from pipeline.resources import REGISTER_FILE
from pipeline.storage import sha256

FORMAT = 1
#: What the first entry has in place of an earlier one's hash.
START = "0" * 64
_SECONDS_TO_WAIT = 300

_SCHEMA = (
    "CREATE TABLE log (seq INTEGER PRIMARY KEY, time TEXT NOT NULL, actor TEXT NOT NULL, "
    "action TEXT NOT NULL, number TEXT NOT NULL, details TEXT NOT NULL, "
    "previous TEXT NOT NULL, hash TEXT NOT NULL)",
    "CREATE UNIQUE INDEX once_each ON log (number, action)",
    *(
        f"CREATE TRIGGER no_{change.lower()} BEFORE {change} ON log "
        "BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END"
        for change in ("UPDATE", "DELETE")
    ),
)


class ArchiveFault(Obstacle):
    """The archive cannot be opened, or cannot do what was asked."""


@dataclass(frozen=True)
class Entry:
    """`action` is `issue`, `replace` or `withdraw`; `details` is JSON."""

    seq: int
    time: str
    actor: str
    action: str
    number: str
    details: str
    previous: str
    hash: str = ""

    @property
    def due_hash(self) -> str:
        return sha256(json.dumps(astuple(self)[:-1], default=repr).encode())

    @property
    def facts(self) -> Any:
        return json.loads(self.details)


class Register:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self.connection = connection

    def _exists(self) -> bool:
        """An archive whose first issue was cut short has an empty register."""
        return bool(self.connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0])

    def entries(self, number: str | None = None) -> list[Entry]:
        if not self._exists():
            return []
        where, values = ("", []) if number is None else ("WHERE number = ?", [number])
        rows = self.connection.execute(f"SELECT * FROM log {where} ORDER BY seq", values)
        try:
            return [Entry(*row) for row in rows]
        except TypeError:
            raise sqlite3.DatabaseError("the columns of its log were changed") from None

    def folder_named(self, name: str) -> str | None:
        """The folder of the issued report whose own folder has this name."""
        query = (
            "SELECT details FROM log WHERE action = 'issue' AND instr(details, ?) ORDER BY seq DESC"
        )
        folders = (
            json.loads(details)["folder"] for (details,) in self.connection.execute(query, [name])
        )
        return next((folder for folder in folders if folder.endswith(f"/{name}")), None)

    def structure_faults(self) -> list[str]:
        execute = self.connection.execute
        faults = [text for (text,) in execute("PRAGMA integrity_check") if text != "ok"]
        found = {sql for (sql,) in execute("SELECT sql FROM sqlite_master")}
        if found and found != set(_SCHEMA):
            faults.append("its tables, or the triggers that keep the log append-only, were changed")
        return faults

    @contextmanager
    def locked(self) -> Iterator[None]:
        """One writer at a time. What is appended inside takes effect together, or not at all."""
        self.connection.execute("BEGIN IMMEDIATE")
        with self.connection:
            if not self._exists():
                for statement in (*_SCHEMA, f"PRAGMA user_version = {FORMAT}"):
                    self.connection.execute(statement)
            yield

    def append(self, action: str, number: str, details: object, actor: str | None) -> None:
        last = self.connection.execute("SELECT seq, hash FROM log ORDER BY seq DESC LIMIT 1")
        seq, previous = last.fetchone() or (0, START)
        now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        text = json.dumps(details, ensure_ascii=False, sort_keys=True)
        entry = Entry(seq + 1, now, _who(actor), action, number, text, previous)
        row = astuple(replace(entry, hash=entry.due_hash))
        self.connection.execute("INSERT INTO log VALUES (?, ?, ?, ?, ?, ?, ?, ?)", row)


def is_litter(name: str) -> bool:
    """Whether a file is one that file managers leave in any folder that they open or copy."""
    return name in ("Thumbs.db", "desktop.ini", ".DS_Store") or name.startswith("._")


def _who(name: str | None) -> str:
    try:
        account = getpass.getuser()
    except (OSError, KeyError):
        account = "unknown account"
    return f"{name} ({account})" if name else account


@contextmanager
def open_register(archive: Path, *, create: bool = False) -> Iterator[Register]:
    file = archive / REGISTER_FILE
    if create:
        archive.mkdir(parents=True, exist_ok=True)
        # Another process may be creating it at this moment, so look for the file last.
        if not all(is_litter(entry.name) for entry in archive.iterdir()) and not file.exists():
            problem = f"{archive} holds files but no {REGISTER_FILE}"
            raise ArchiveFault(f"{problem}. Name an empty folder, or restore the register")
    elif not file.is_file():
        raise ArchiveFault(
            f"{archive} has no {REGISTER_FILE}. Name an archive, or restore its register"
        )
    # The default rollback journal keeps the register one file, and needs no shared memory.
    try:
        with closing(
            sqlite3.connect(file, timeout=_SECONDS_TO_WAIT, isolation_level=None)
        ) as connection:
            connection.execute("PRAGMA synchronous = EXTRA")
            if (version := connection.execute("PRAGMA user_version").fetchone()[0]) > FORMAT:
                raise ArchiveFault(f"{archive} has the newer format {version}. Update Guardband")
            yield Register(connection)
    except sqlite3.OperationalError as error:
        remedy = "Check the free space and the permissions, and run the command again"
        raise ArchiveFault(f"{file} cannot be used: {error}. {remedy}") from None
    except sqlite3.DatabaseError as error:
        raise ArchiveFault(f"{file} is damaged: {error}. Restore it from a backup") from None
