"""The master's calculation sheet as a PDF."""

from manualgen.booklet.pages import printed
from manualgen.i18n.language import Language
from manualgen.i18n.user_text import in_language
from manualgen.results.calculation_sheet import CalculationSheet


def sheet_pdf(sheet: CalculationSheet, language: Language, paper: str) -> bytes:
    sheet = in_language(sheet, sheet.translations, language)
    return printed(
        "sheet.html",
        language,
        lambda step: None,
        sheet=sheet,
        ship=sheet.ship,
        paper=paper,
        plans=(),
    )
