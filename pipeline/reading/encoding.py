"""Text from the bytes that Windows, Excel and Notepad save."""

import codecs
import re

from pipeline.job.faults import JobRefused, Place

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_POLISH = "ąćęłńśźżĄĆĘŁŃŚŹŻ"
_POLISH_BYTES = _POLISH.encode("cp1250")
# In Windows-1252 these bytes are ¹ ³ £ ¥ ¿ œ Ÿ, which do not stand inside a word as ą ł ż do.
_INSIDE_POLISH_WORD = re.compile(
    rb"[\xb9\xb3\xa3\xa5\xbf\xaf\x9c\x8c\x9f\x8f][A-Za-z\xe6\xea\xf1\xf3\xb9\xb3\xbf]"
    rb"|[A-Za-z\xf3]{3}[\xb9\xbf\x9c\x9f]|[aeiouy\xf3]\xb3"
)
_WESTERN_ONLY = re.compile(rb"[\xb2\xbc\xbd\xe0\xe3\xe5\xe8\xf5\xf8\xd8\xc5]|m\xb3")


def decode(content: bytes, file: str, *, polish: bool = False) -> str:
    """The text, with plain line ends. `polish` settles a file that fits both Windows pages."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and b"\0" in content[:40]:
        encoding = "utf-16-be" if content[::2].count(0) > content[1::2].count(0) else "utf-16-le"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or re.search(
            rb"[\xc4\xc5][\x81-\x87\x98\x99\xb9-\xbc]|\xc2[\xb0\xb5]", content
        ):
            place = Place(file, content.count(b"\n", 0, error.start) + 1)
            raise JobRefused.at(place, "mixes text encodings. Save it again as UTF-8") from None
        text = _windows_text(content, file, polish)
    if "\0" in text.rstrip("\0"):
        raise JobRefused.at(Place(file), "is not a text file. Save it as UTF-8 text")
    return re.sub(r"\r+\n?", "\n", text).lstrip("\ufeff").rstrip("\0\x1a")


def _windows_text(content: bytes, file: str, polish: bool) -> str:
    central = bool(_INSIDE_POLISH_WORD.search(content)) or (
        not _WESTERN_ONLY.search(content)
        and (polish or len(set(_POLISH_BYTES) & set(content)) > 1 or b"\xeaci" in content)
    )
    for encoding in ("cp1250", "cp1252") if central else ("cp1252", "cp1250"):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise JobRefused.at(Place(file), "is in an unknown text encoding. Save it as UTF-8")
