"""A yard's logo, made fit to stand in a PDF/A."""

import io
import logging
from xml.etree import ElementTree

from PIL import Image

SVG = "image/svg+xml"
_END_OF_JPEG = b"\xff\xd9"
_START_OF_SCAN = b"\xff\xda"
_log = logging.getLogger(__name__)


def printable(data: bytes, media_type: str, file: str) -> tuple[bytes, str] | None:
    """The logo's data and its media type. A damaged logo is warned of, and gives None."""
    try:
        if media_type == SVG:
            ElementTree.fromstring(data)
            return data, media_type
        _check_whole(data)
        return _in_rgb(data, media_type)
    except (OSError, ValueError, SyntaxError, LookupError, Image.DecompressionBombError):
        _log.warning(
            "%s: the logo is damaged, or is no picture of that kind, so the cover has none."
            " Save it again.",
            file,
        )
        return None


def _check_whole(data: bytes) -> None:
    """Raise for a picture that is cut short, of which WeasyPrint would print a part."""
    with Image.open(io.BytesIO(data)) as image:
        if image.format == "JPEG" and data.rfind(_END_OF_JPEG) < data.rfind(_START_OF_SCAN):
            raise ValueError("the JPEG has no end")
        image.verify()


def _in_rgb(data: bytes, media_type: str) -> tuple[bytes, str]:
    """A printer's CMYK may not stand in a PDF/A whose colours are sRGB, so it is converted."""
    with Image.open(io.BytesIO(data)) as image:
        if image.mode != "CMYK":
            return data, media_type
        converted = io.BytesIO()
        image.convert("RGB").save(converted, "PNG")
        return converted.getvalue(), "image/png"
