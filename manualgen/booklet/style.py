"""A yard's own folder: catalogues, templates that replace ours, and a logo."""

import io
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from PIL import Image

from manualgen.errors import InputError, Place
from manualgen.files.limits import MOST_TOML_BYTES
from manualgen.files.sources import Source, Sources
from manualgen.files.text import text_of
from manualgen.i18n.language import Catalogue, read_catalogue

_LOGOS = {"logo.svg": "image/svg+xml", "logo.png": "image/png", "logo.jpg": "image/jpeg"}


@dataclass(frozen=True)
class Style:
    files: Mapping[str, bytes] = field(default_factory=dict)  # by their paths within the folder
    folder: Path = Path()

    @property
    def logo(self) -> tuple[bytes, str] | None:
        """The logo's data and its media type."""
        for name, media_type in _LOGOS.items():
            if name in self.files:
                return _in_rgb(self.files[name], media_type)
        return None

    @property
    def templates(self) -> list[str]:
        return [name for name in self.files if name.startswith("templates/")]

    def catalogues(self) -> dict[str, Catalogue]:
        """The user's catalogues, by the codes of their languages."""
        return {
            PurePosixPath(name).stem: read_catalogue(data, Place(str(self.folder / name)))
            for name, data in self.files.items()
            if name.startswith("locales/")
        }

    def template(self, name: str) -> tuple[str, str, None] | None:
        """The user's template of that name, as Jinja's FunctionLoader takes it."""
        data = self.files.get(f"templates/{name}")
        if data is None:
            return None
        source = Source(str(self.folder / "templates" / name), data)
        return text_of(source, source.at()), source.name, None

    @contextmanager
    def faults_of_templates(self) -> Iterator[None]:
        """Whatever goes wrong within one of the user's templates is theirs to mend."""
        try:
            yield
        except InputError:
            raise
        except Exception as error:
            own_files = {str(self.folder / name) for name in self.templates}
            stack = traceback.extract_tb(error.__traceback__)
            frames = [frame for frame in stack if frame.filename in own_files]
            if not frames:
                raise
            place = Place(frames[-1].filename, f"line {frames[-1].lineno}")
            raise place.error(
                f"the template fails ({error})", "Correct it, or remove it to use the original."
            ) from None


NO_STYLE = Style()


def _in_rgb(data: bytes, media_type: str) -> tuple[bytes, str]:
    """A printer's CMYK may not stand in a PDF/A whose colours are sRGB, so it is converted.

    What is no picture is left as it is.
    """
    with (
        suppress(OSError, ValueError, Image.DecompressionBombError),
        Image.open(io.BytesIO(data), formats=["JPEG"]) as image,
    ):
        if image.mode == "CMYK":
            converted = io.BytesIO()
            image.convert("RGB").save(converted, "PNG")
            return converted.getvalue(), "image/png"
    return data, media_type


def read_style(folder: Path) -> Style:
    patterns = (*_LOGOS, "locales/*.po", "templates/**/*.html", "templates/*.css")
    names = sorted(
        path.relative_to(folder).as_posix() for pattern in patterns for path in folder.glob(pattern)
    )
    if not names:
        remedy = (
            "Give it a logo.svg, logo.png or logo.jpg, catalogues in locales/,"
            " or templates in templates/."
        )
        raise Place(str(folder)).error("this is not a folder with a style", remedy)
    sources = Sources(folder)
    files = {name: sources.read(name, Place(""), 5 * MOST_TOML_BYTES).data for name in names}
    return Style(files, folder)
