"""Opens a table by what the file holds, whatever its name says."""

import io
import zipfile

from pipeline.job import limits
from pipeline.job.faults import JobRefused, Place, quoted, suggestion
from pipeline.job.origin import place_of
from pipeline.reading.encoding import decode
from pipeline.reading.tables.delimited import read_delimited
from pipeline.reading.tables.excel import read_xls, read_xlsx
from pipeline.reading.tables.opendocument import read_ods
from pipeline.reading.tables.table import Table, folded

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def open_tables(content: bytes, file: str, *, polish: bool = False) -> list[Table]:
    if not content.startswith((_ZIP, _OLE)):
        return [read_delimited(decode(content, file, polish=polish), file)]
    try:
        return read_xls(content, file) if content.startswith(_OLE) else _zipped(content, file)
    except JobRefused:
        raise
    except Exception:  # a damaged workbook can fail anywhere inside its library
        problem = "is damaged, has a password, or is no workbook. Open it and save it as .xlsx"
        raise JobRefused.at(Place(file), problem) from None


def _zipped(content: bytes, file: str) -> list[Table]:
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        # zipfile never unpacks more than the size that a member states.
        if sum(member.file_size for member in package.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
            limit = limits.UNPACKED_WORKBOOK_BYTES // 10**6
            problem = (
                f"unpacks to more than the limit of {limit} MB. Save the readings on their own"
            )
            raise JobRefused.at(Place(file), problem)
        parts = {
            name: package.read(name)
            for name in package.namelist()
            if name.endswith((".xml", ".rels"))
        }
    if any(b"<!ENTITY" in xml for xml in parts.values()):
        raise ValueError("no spreadsheet program declares entities")
    if "content.xml" in parts:
        return read_ods(parts["content.xml"], file)
    return read_xlsx(content, file, parts)


def choose_sheet(tables: list[Table], name: object) -> list[Table]:
    """The sheet named, or all that hold something."""
    if name is None:
        return [table for table in tables if table.rows] or tables[:1]
    titles = [table.sheet for table in tables if table.sheet]
    if not titles:
        raise JobRefused.at(place_of(name), "a CSV file has no sheets. Remove 'sheet'")
    for same in (str, folded):
        if found := [table for table in tables if same(table.sheet or "") == same(str(name))]:
            return found[:1]
    problem = f"{tables[0].file} has no sheet {quoted(name)}. {suggestion(str(name), titles)}"
    raise JobRefused.at(place_of(name), problem)
