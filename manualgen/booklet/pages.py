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
from manualgen.booklet.fallbacks import warn_of_english
from manualgen.booklet.numbering import Numbering, Target, caption
from manualgen.booklet.painted_tables import can_be_painted, painted
from manualgen.booklet.references import NO_EARLIER_MANUAL, EarlierManual, References, page_link
from manualgen.booklet.spaces import without_end_spaces
from manualgen.booklet.style import NO_STYLE, Style
from manualgen.booklet.tables import PAGE_HEIGHTS, TEXT_WIDTH, Column, Marked, Table, Typesetter
from manualgen.booklet.template_cache import compiled_templates
from manualgen.errors import InputError
from manualgen.files.bundled import asset_folder
from manualgen.i18n import terms
from manualgen.i18n.bilingual import arranged, in_line, settled, versions
from manualgen.i18n.language import SOURCE_LANGUAGE, Language
from manualgen.loading.by_hand import sine
from manualgen.loading.condition import ConditionResult
from manualgen.loading.weight_table import WeightRow
from manualgen.notices import N_, PROVISIONS
from manualgen.pdf import render
from manualgen.pdf.fonts import is_plain
from manualgen.pdf.painting import Assets
from manualgen.pdf.wrapping import plain, whole
from manualgen.rules import assessment, load_line
from manualgen.rules.grain import criteria, fittings, five_degrees, one_side, shift
from manualgen.rules.intact import general, weather
from manualgen.schemas import units
from manualgen.version import VERSION

_PAGE_OF = N_("Page %(page)s of %(pages)s")
_CONTINUED = N_("%(title)s (continued)")
_PARTLY_ENGLISH = N_("Some text is in English, for lack of a translation.")
_MARK_NAMES = {",": N_("Decimal comma"), ".": N_("Decimal point")}
_SETTINGS: dict[str, Any] = {
    "extensions": ["jinja2.ext.i18n", "jinja2.ext.do"],
    "optimized": False,  # folding constants takes longer than it saves
    "autoescape": True,
    "undefined": StrictUndefined,
    "trim_blocks": True,
    "lstrip_blocks": True,
}


def warm_up() -> None:
    """Load all that printing needs and that does not depend on the ship."""
    importlib.import_module("manualgen.booklet.figures.catalogue")
    importlib.import_module("manualgen.booklet.manual")
    sample = "<style>p { font-family: Booklet }</style><p>WeasyPrint loads much <b>on first use"
    # If something is missing, printing will say so.
    with contextlib.suppress(InputError):
        render.render(sample, Assets(), [SOURCE_LANGUAGE], lambda step: None, None)
    environment = _environment(Language({SOURCE_LANGUAGE: {}}), NO_STYLE)
    for name in FileSystemLoader(asset_folder("templates")).list_templates():
        environment.get_template(name)


def printed(
    template: str,
    language: Language,
    progress: Callable[[str], object],
    *,
    style: Style = NO_STYLE,
    attach: render.Attach | None = None,
    earlier: EarlierManual = NO_EARLIER_MANUAL,
    **subject: Any,
) -> bytes:
    """The PDF of a template, which can use each item of `subject` by its name."""
    draft = _Draft(language, style, earlier, subject)
    html = arranged(draft.finished(draft.numbered(template)), language.tags)
    html = without_end_spaces(html)
    # Our own catalogues have all of our own messages.
    if style.files and language.untranslated():
        html = _with_first_head(html, language(_PARTLY_ENGLISH))
        warn_of_english(language, style, "the PDF")
    return render.render(html, draft.assets, language.tags, progress, attach)


def targets_of(
    template: str, language: Language, *, style: Style = NO_STYLE, **subject: Any
) -> dict[str, Target]:
    """Where each anchor of a document would stand, and its number."""
    draft = _Draft(language, style, NO_EARLIER_MANUAL, subject)
    draft.numbered(template)
    return draft.numbering.targets


class _Draft:
    """A document on its way from a template to the HTML that is printed."""

    def __init__(
        self, language: Language, style: Style, earlier: EarlierManual, subject: dict[str, Any]
    ) -> None:
        # This is imported here because matplotlib is slow to import.
        from manualgen.booklet.figures.catalogue import FigureCatalogue

        self.language = language
        self.style = style
        self.assets = Assets()
        self.numbering = Numbering(language, earlier.prefixes)
        self.references = References(self.numbering.targets, earlier)
        self.page_height = PAGE_HEIGHTS[subject.get("paper", "A4")]
        self.environment = _environment(
            language,
            style,
            figure=FigureCatalogue(language, self.assets).add,
            logo=self.assets.file(*style.logo) if style.logo else None,
            painted=self._stand_in,
            ref=self.references.token,
            PAGE_HEIGHT=self.page_height,
            # Templates of release 0.2.1 use these two names.
            inked=self._stand_in,
            heads=SimpleNamespace(name=lambda ship, footer: None),
            **subject,
        )

    def numbered(self, template: str) -> str:
        with self.style.faults_of_templates():
            html = self.environment.get_template(template).render()
            # These come first, so that print.css can overrule them.
            sheets = [self.environment.get_template(name).render() for name in _stylesheets()]
        return self.numbering.numbered(html.replace("<style>", "<style>" + "".join(sheets), 1))

    def finished(self, html: str) -> str:
        return self.references.in_html(self.numbering.with_tables(html, self._painted))

    def _stand_in(self, table: Table) -> Markup | None:
        """None if the table is left to WeasyPrint."""
        words = self.language(_CONTINUED, title="")
        if can_be_painted(table) and is_plain(whole("".join(versions(words)))):
            return self.numbering.stand_in(table)
        return None

    def _painted(self, table: Table) -> str:
        table = self.references.in_table(table)
        continued = self.language(_CONTINUED, title=table.title) if table.title else ""
        return painted(table, self.assets, continued, self.page_height)


def _with_first_head(html: str, text: str) -> str:
    """Put the text at the head of the first page, which is free whatever templates a style has."""
    rule = f"@page :first {{ @top-right {{ content: {_css(text)}; font-weight: bold; }} }}"
    return html.replace("</style>", f"{rule}</style>", 1)


def _stylesheets() -> list[str]:
    """Those that every document has, whatever base.html and print.css a style brings."""
    names = sorted(path.name for path in asset_folder("templates").glob("*.css"))
    return [name for name in names if name != "print.css"]


def _environment(language: Language, style: Style, **more: Any) -> Environment:
    ours = FileSystemLoader(asset_folder("templates"))
    # A style's template takes the place of ours, which it can still reach as "original/NAME".
    loaders = [FunctionLoader(style.template), ours, PrefixLoader({"original": ours})]
    environment = Environment(
        loader=ChoiceLoader(loaders), bytecode_cache=compiled_templates(_SETTINGS), **_SETTINGS
    )
    environment.install_gettext_callables(language.gettext, None, newstyle=True)  # type: ignore[attr-defined]
    environment.filters.update(
        n=_at_run_time(language.number),
        exact=_at_run_time(language.exact),
        date=_at_run_time(language.date),
        notice=_at_run_time(language.notice),
        cited=_at_run_time(language.clause),
        translated=_at_run_time(language),
        css=_css,
    )
    typesetter = Typesetter(language)
    environment.globals.update(
        language=language,
        typeset=typesetter.table,
        typeset_form=typesetter.form,
        column=typesetter.column,
        length_columns=typesetter.length_columns,
        marked=Marked,
        weight_row=WeightRow,
        as_in_tables=settled,
        in_groups=in_groups,
        text_column=partial(Column, ""),
        state=_words(language, terms.STATES),
        stage=_words(language, terms.STAGES),
        contents=_words(language, terms.CONTENTS),
        limit=_words(language, terms.LIMITS),
        zone=_words(language, terms.ZONES),
        is_in_ballast=_is_in_ballast,
        clause=partial(_clause, language),
        page=page_link,
        caption=caption,
        page_of=_page_of(language),
        mark_statement=_mark_statement(language),
        grids=grids,
        sine=sine,
        rules=criteria,
        rule_sets=assessment.RULE_SETS,
        intact_rules=general,
        weather_rules=weather,
        load_line_rules=load_line,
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
    return environment


def _at_run_time(function: Callable[..., str]) -> Callable[..., str]:
    """Make a filter that Jinja applies only as it renders.

    Jinja would apply a plain filter to a constant as it compiles, and leave one language's result
    to the next.
    """
    return pass_context(lambda context, *values: function(*values))


def _words(language: Language, messages: dict[str, str]) -> Callable[[str], str]:
    return lambda code: language(messages[code])


def _is_in_ballast(condition: ConditionResult) -> bool:
    """Whether to leave out the figures of A 7, which say nothing of a ship without grain.

    They are printed all the same if they fail, since the verdict then rests on them.
    """
    return condition.complies and not condition.holds


def _clause(language: Language, number: str) -> Markup:
    return Markup('<span class="clause">{}</span>').format(language.clause(number))


def _css(text: object) -> Markup:
    """A CSS string that holds exactly this text, with a line to each language."""
    lines = [whole(version) for version in versions(plain(text))]
    return Markup(_quoted("\n".join(lines)))


def _quoted(text: str) -> str:
    """A CSS string in which all but letters and digits are escaped."""
    escaped = [letter if letter.isalnum() else f"\\{ord(letter):02x} " for letter in text]
    return '"' + "".join(escaped) + '"'


def _mark_statement(language: Language) -> str:
    """What each page says of the decimal mark of its tables, since 4,875 can be read in two ways.

    A manual in one language that has a point by custom needs to say nothing.
    """
    mark = settled(language.decimal_mark)
    if len(language.codes) == 1 and mark == "." and language.has_customary_mark:
        return ""
    return language.labelled(in_line(language(_MARK_NAMES[mark])), f"1{mark}5 = 1½")


def _page_of(language: Language) -> Markup:
    """The words "Page 1 of 9" as CSS content, with counters in place of the numbers."""
    text = "\n".join(versions(language(_PAGE_OF, page="|page|", pages="|pages|")))
    # Words and the names of counters alternate between the bars.
    pieces = [
        f"counter({piece})" if index % 2 else _quoted(piece)
        for index, piece in enumerate(text.split("|"))
    ]
    return Markup(" ".join(pieces))
