"""A yard's own folder: catalogues, templates that replace ours, and a logo."""

import re
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PurePosixPath

from manualgen.booklet.logo import SVG, printable
from manualgen.errors import InputError, Place
from manualgen.files.limits import MOST_TOML_BYTES
from manualgen.files.sources import Source, Sources
from manualgen.files.text import text_of
from manualgen.i18n.catalogue import Catalogue, read_catalogue

_LOGOS = {"logo.svg": SVG, "logo.png": "image/png", "logo.jpg": "image/jpeg"}


@dataclass(frozen=True)
class Style:
    files: Mapping[str, bytes] = field(default_factory=dict)  # by their paths within the folder
    folder: Path = Path()

    @cached_property
    def logo(self) -> tuple[bytes, str] | None:
        """The logo's data and its media type."""
        for name, media_type in _LOGOS.items():
            if name in self.files:
                return printable(self.files[name], media_type, str(self.folder / name))
        return None

    @property
    def templates(self) -> list[str]:
        return [name for name in self.files if name.startswith("templates/")]

    @cached_property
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


def read_style(folder: Path) -> Style:
    names = dict(_files_of_style(folder))
    if not names:
        remedy = (
            "Give it a logo.svg, logo.png or logo.jpg, catalogues in locales/,"
            " or templates in templates/."
        )
        raise Place(str(folder)).error("this is not a folder with a style", remedy)
    sources = Sources(folder)
    files = {
        name: sources.read(names[name], Place(""), 5 * MOST_TOML_BYTES).data
        for name in sorted(names)
    }
    return Style(files, folder)


def _files_of_style(folder: Path) -> Iterator[tuple[str, str]]:
    """Our name for each file that belongs to the style, and its name in the folder.

    A folder from Windows or macOS may have other capitals, and macOS adds hidden files to it.
    """
    paths = [*folder.glob("*")]
    for path in folder.glob("*"):
        if path.name.lower() in ("locales", "templates"):
            paths += path.rglob("*")
    # Of two names that differ in their capitals, that in small letters comes last and is kept.
    for given in sorted(path.relative_to(folder).as_posix() for path in paths):
        if PurePosixPath(given).name.startswith("."):
            continue
        name = given.lower()
        if name.replace(".jpeg", ".jpg") in _LOGOS:
            yield name.replace(".jpeg", ".jpg"), given
        elif re.fullmatch(r"locales/[^/]+\.po", name):
            yield f"locales/{PurePosixPath(given).stem}.po", given
        elif re.fullmatch(r"templates/(.+\.html|[^/]+\.css)", name):
            yield "templates/" + given.partition("/")[2], given
