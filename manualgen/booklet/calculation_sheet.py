"""The master's calculation sheets as a PDF."""

from manualgen.booklet.pages import printed
from manualgen.i18n.language import Language
from manualgen.i18n.user_text import in_language
from manualgen.results.calculation_sheet import CalculationSheet


def sheet_pdf(sheets: tuple[CalculationSheet, ...], language: Language, paper: str) -> bytes:
    sheets = in_language(sheets, sheets[0].translations, language)
    return printed(
        "sheet.html",
        language,
        lambda step: None,
        sheets=sheets,
        ship=sheets[0].ship,
        paper=paper,
        plans=(),
    )
