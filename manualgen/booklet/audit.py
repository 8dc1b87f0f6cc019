"""The report of an audit as a PDF."""

from functools import partial

from manualgen.auditing.audit import Audit
from manualgen.auditing.findings import Cause
from manualgen.auditing.words import CAUSES, REMARKS, TABLES
from manualgen.booklet.pages import printed
from manualgen.i18n.language import NO_VALUE, Language
from manualgen.i18n.terms import TERMS
from manualgen.precision import decimals


def audit_pdf(audit: Audit, language: Language, paper: str) -> bytes:
    return printed(
        "audit.html",
        language,
        lambda step: None,
        audit=audit,
        ship=audit.ship,
        paper=paper,
        plans=(),
        table_names={code: language(name) for code, name in TABLES.items()},
        remarks={code: language(text) for code, text in REMARKS.items()},
        shown=partial(_shown, language),
        cause_words=partial(_cause_words, language),
    )


def _cause_words(language: Language, cause: Cause) -> str:
    return language(CAUSES[cause.code], value=language.exact(cause.value or 0.0))


def _shown(language: Language, value: float | None, term: str) -> str:
    """To the nearest digit: rounding to the safe side would misquote the table that is audited."""
    places = decimals("tank_volume" if term == "volume" else TERMS[term].quantity or "length")
    return NO_VALUE if value is None else language.exact(round(value, places), places)
