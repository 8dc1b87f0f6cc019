"""Prints a template, and holds what every template may use, in one language."""

from collections.abc import Callable
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from manualgen.booklet import grids, pdf, terms
from manualgen.booklet.assets import asset_folder
from manualgen.booklet.figures.album import Album
from manualgen.booklet.language import Language
from manualgen.booklet.tables import TEXT_WIDTH, Marked, Typesetter
from manualgen.notices import N_, PROVISIONS
from manualgen.rules import criteria, fittings, five_degrees, one_side, shift
from manualgen.ship import units
from manualgen.version import VERSION

_PAGE_OF = N_("Page %(page)s of %(pages)s")


def printed(template: str, language: Language, progress: Callable[[str], object], **subject: Any) -> bytes:
    album = Album(language)
    html = _environment(language, figure=album.add, **subject).get_template(template).render()
    return pdf.render(html, album.files, progress)


def _environment(language: Language, **more: Any) -> Environment:
    pages = Environment(
        loader=FileSystemLoader(asset_folder("templates")),
        extensions=["jinja2.ext.i18n", "jinja2.ext.do"],
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.install_gettext_callables(language.gettext, None, newstyle=True)  # type: ignore[attr-defined]
    typesetter = Typesetter(language)
    pages.filters.update(n=language.number, exact=language.exact, date=language.date, notice=language.notice, css=_css)
    pages.globals.update(
        language=language,
        typeset=typesetter.table,
        column=typesetter.column,
        length_columns=typesetter.length_columns,
        marked=Marked,
        state=_words(language, terms.STATES),
        stage=_words(language, terms.STAGES),
        contents=_words(language, terms.CONTENTS),
        limit=_words(language, terms.LIMITS),
        clause=lambda number: Markup('<span class="clause">{}</span>').format(language.clause(number)),
        page=lambda anchor: Markup('<a class="page" href="#{}"></a>').format(anchor),
        page_of=_page_of(language),
        grids=grids,
        rules=criteria,
        provisions=PROVISIONS,
        fitting_rules=fittings,
        working_stress=one_side.WORKING_STRESS,
        shift=shift,
        five_degrees=five_degrees,
        units=units,
        version=VERSION,
        TEXT_WIDTH=TEXT_WIDTH,
        **more,
    )
    return pages


def _words(language: Language, messages: dict[str, str]) -> Callable[[str], str]:
    return lambda code: language(messages[code])


def _css(text: object) -> Markup:
    """A CSS string that holds exactly this text."""
    return Markup('"' + "".join(c if c.isalnum() else f"\\{ord(c):x} " for c in str(text).replace("\n", " ")) + '"')


def _page_of(language: Language) -> Markup:
    pieces = language(_PAGE_OF, page="|page|", pages="|pages|").split("|")
    return Markup(" ").join(Markup(f"counter({piece})") if i % 2 else _css(piece) for i, piece in enumerate(pieces))
