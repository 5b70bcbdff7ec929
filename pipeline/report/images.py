"""Pictures as data URLs that are safe in a browser and valid in PDF/A."""

import base64
import io
import re
import warnings
from functools import lru_cache
from xml.etree import ElementTree

from pipeline.job import limits
from pipeline.job.faults import Refusal

# 1600 pixels print at over 230 dpi across the whole page.
_LONGEST_SIDE = 1600


def as_url(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


@lru_cache(maxsize=16)
def picture_url(content: bytes) -> str:
    if re.match(rb"(\xef\xbb\xbf)?\s*<", content):
        return _drawing(content)
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Pillow's own size limit is above ours
            opened: Image.Image = Image.open(
                io.BytesIO(content), formats=["JPEG", "PNG", "GIF", "BMP", "WEBP", "TIFF"]
            )
        if opened.width * opened.height > limits.IMAGE_PIXELS:
            raise Image.DecompressionBombError
        photograph = opened.format in ("JPEG", "MPO")
        if opened.mode.startswith("I"):  # converting 16 bits to 8 would clip, not scale
            opened = opened.convert("I").point(lambda level: level / 256).convert("L")
        opened.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
        upright = ImageOps.exif_transpose(opened)
        # PDF/A allows one colour space here, and a camera's metadata is not the customer's.
        picture = upright.convert("RGBA" if upright.has_transparency_data else "RGB")
    except Image.DecompressionBombError:
        limit = limits.IMAGE_PIXELS // 10**6
        raise Refusal(
            f"has more than the limit of {limit} million pixels. Make it smaller"
        ) from None
    except (OSError, ValueError, SyntaxError):
        raise Refusal("is not a picture that can be read. Save it as PNG, JPEG or SVG") from None
    picture.info.clear()
    saved = io.BytesIO()
    picture.save(saved, "JPEG" if photograph else "PNG", quality=88)
    return as_url("image/jpeg" if photograph else "image/png", saved.getvalue())


def _drawing(content: bytes) -> str:
    try:
        root = ElementTree.fromstring(content.strip())
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise Refusal(f"is not a valid SVG ({error}). Save it again, or as PNG") from None
    if not root.tag.endswith("svg"):
        raise Refusal("is not a picture. Save it as PNG, JPEG or SVG")
    for element in root.iter():
        for name, target in element.attrib.items():
            linked = name.endswith("href") and not element.tag.endswith("}a")
            if linked and not target.startswith(("#", "data:")):
                raise Refusal(f"refers to '{target[:80]}' outside itself. Embed that in the SVG")
    return as_url("image/svg+xml", content.strip())
