"""The master's calculation sheet as a PDF."""

from manualgen.booklet.language import Language
from manualgen.booklet.pages import printed
from manualgen.results.sheet import CalculationSheet


def sheet_pdf(sheet: CalculationSheet, language: Language, paper: str) -> bytes:
    return printed("sheet.html", language, lambda step: None, sheet=sheet, ship=sheet.ship, paper=paper, plans=())
