"""Prints a template, and holds what every template may use."""

import contextlib
import importlib
from collections.abc import Callable
from functools import partial
from types import SimpleNamespace
from typing import Any

from jinja2 import (
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    FunctionLoader,
    PrefixLoader,
    StrictUndefined,
    pass_context,
)
from markupsafe import Markup

from manualgen.booklet import grids
from manualgen.booklet.embedded import in_groups
from manualgen.booklet.painted_tables import inked
from manualgen.booklet.style import NO_STYLE, Style
from manualgen.booklet.tables import TEXT_WIDTH, Column, Marked, Typesetter
from manualgen.booklet.template_cache import compiled_templates
from manualgen.errors import InputError
from manualgen.files.bundled import asset_folder
from manualgen.i18n import terms
from manualgen.i18n.bilingual import arranged, settled, versions
from manualgen.i18n.language import SOURCE_LANGUAGE, Language
from manualgen.notices import N_, PROVISIONS
from manualgen.pdf import render
from manualgen.pdf.painting import Assets
from manualgen.pdf.wrapping import plain, whole
from manualgen.rules.grain import criteria, fittings, five_degrees, one_side, shift
from manualgen.schema import units
from manualgen.version import VERSION

_PAGE_OF = N_("Page %(page)s of %(pages)s")
_SETTINGS: dict[str, Any] = {
    "extensions": ["jinja2.ext.i18n", "jinja2.ext.do"],
    "optimized": False,  # folding constants takes longer than it saves
    "autoescape": True,
    "undefined": StrictUndefined,
    "trim_blocks": True,
    "lstrip_blocks": True,
}


def warm_up() -> None:
    """All that printing needs and that does not depend on the ship."""
    importlib.import_module("manualgen.booklet.figures.catalogue")
    with contextlib.suppress(InputError):  # printing says what is missing
        rehearsal = (
            "<style>p { font-family: Booklet }</style><p>WeasyPrint loads much <b>on first use"
        )
        render.render(rehearsal, Assets(), [SOURCE_LANGUAGE], lambda step: None, None)
    pages = _environment(Language({SOURCE_LANGUAGE: {}}), NO_STYLE)
    for name in FileSystemLoader(asset_folder("templates")).list_templates():
        pages.get_template(name)


def printed(
    template: str,
    language: Language,
    progress: Callable[[str], object],
    *,
    style: Style = NO_STYLE,
    attach: render.Attach | None = None,
    amend: Callable[[str], str] = str,
    plain_tables: bool = False,
    **subject: Any,
) -> bytes:
    """`amend` may change the HTML. `plain_tables` leaves every cell to WeasyPrint, as the benchmark's yardstick."""
    from manualgen.booklet.figures.catalogue import FigureCatalogue  # matplotlib is slow to import

    assets = Assets()
    logo = assets.file(*style.logo) if style.logo else None
    ink = (lambda table: None) if plain_tables else partial(inked, assets=assets)
    pages = _environment(
        language,
        style,
        figure=FigureCatalogue(language, assets).add,
        inked=ink,
        logo=logo,
        heads=SimpleNamespace(name=lambda ship, footer: None),
        **subject,
    )
    with style.faults_of_templates():
        html = pages.get_template(template).render()
    html = arranged(amend(html), language.tags)
    return render.render(html, assets, language.tags, progress, attach)


def _environment(language: Language, style: Style, **more: Any) -> Environment:
    ours = FileSystemLoader(asset_folder("templates"))
    pages = Environment(
        loader=ChoiceLoader(
            [FunctionLoader(style.template), ours, PrefixLoader({"original": ours})]
        ),
        bytecode_cache=compiled_templates(_SETTINGS),
        **_SETTINGS,
    )
    pages.install_gettext_callables(language.gettext, None, newstyle=True)  # type: ignore[attr-defined]
    typesetter = Typesetter(language)
    worded: dict[str, Callable[..., str]] = {
        "n": language.number,
        "exact": language.exact,
        "date": language.date,
    }
    worded |= {"notice": language.notice, "cited": language.clause, "translated": language}
    pages.filters.update(
        {name: _at_run_time(function) for name, function in worded.items()}, css=_css
    )
    pages.globals.update(
        language=language,
        typeset=typesetter.table,
        typeset_form=typesetter.form,
        column=typesetter.column,
        length_columns=typesetter.length_columns,
        marked=Marked,
        as_in_tables=settled,
        in_groups=in_groups,
        text_column=partial(Column, ""),
        state=_words(language, terms.STATES),
        stage=_words(language, terms.STAGES),
        contents=_words(language, terms.CONTENTS),
        limit=_words(language, terms.LIMITS),
        clause=lambda number: Markup('<span class="clause">{}</span>').format(
            language.clause(number)
        ),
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


def _at_run_time(function: Callable[..., str]) -> Callable[..., str]:
    """Jinja would apply a plain filter to a constant as it compiles, and leave one language's result to the next."""
    return pass_context(lambda context, *values: function(*values))


def _words(language: Language, messages: dict[str, str]) -> Callable[[str], str]:
    return lambda code: language(messages[code])


def _css(text: object) -> Markup:
    """A CSS string that holds exactly this text, with a line to each language."""
    return Markup(_quoted("\n".join(whole(one) for one in versions(plain(text)))))


def _quoted(text: str) -> str:
    return '"' + "".join(c if c.isalnum() else f"\\{ord(c):02x} " for c in text) + '"'


def _page_of(language: Language) -> Markup:
    pieces = "\n".join(versions(language(_PAGE_OF, page="|page|", pages="|pages|"))).split("|")
    return Markup(
        " ".join(
            f"counter({piece})" if index % 2 else _quoted(piece)
            for index, piece in enumerate(pieces)
        )
    )
