"""The languages in which a ship's documents are printed."""

from collections.abc import Mapping, Sequence

from manualgen.errors import Place
from manualgen.i18n.catalogue import Catalogue
from manualgen.i18n.language import Language, choose_language
from manualgen.ship.model import Ship


def ship_language(
    ship: Ship, languages: Sequence[str], catalogues: Mapping[str, Catalogue] | None = None
) -> Language:
    """`languages` replace those of the ship file; `catalogues` are those of a style."""
    asked = [languages] if isinstance(languages, str) else languages
    place = Place("", "--lang") if asked else ship.place / "manual" / "languages"
    language = choose_language(asked or ship.manual.languages, place, catalogues or {})
    return language.citing(ship.rules.resolution).with_mark(ship.manual.decimal_mark)
