"""The appearance of the worksheets of an xlsx workbook.

openpyxl would not do. It shows hidden and merged cells only by holding a whole workbook in memory,
and reports every workbook as one that is still to be calculated.
"""

import posixpath
import re
from dataclasses import dataclass
from functools import cache
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from manualgen.readers.spreadsheets.appearance import Address, Appearance
from manualgen.readers.spreadsheets.number_formats import format_marks, is_date
from manualgen.readers.spreadsheets.xml_parts import attributes, elements, local_name

WORKBOOK = "xl/workbook.xml"
STYLES = "xl/styles.xml"
_TRUE = ("1", "true")
# Of the formats that a workbook need not spell out, the percentages, and the dates and times.
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"} | {
    str(number): "d" for number in (*range(14, 23), *range(45, 48))
}


@dataclass(frozen=True)
class _Style:
    code: str = "General"  # of the number format
    is_struck: bool = False
    is_date: bool = False


@dataclass(frozen=True)
class _Formula:
    address: Address
    text: str
    result: str


class XlsxAppearances:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._styles = _styles(archive)
        strings = elements(archive, "xl/sharedStrings.xml", "si")
        struck = {str(index): _struck_runs(string) for index, (_, string) in enumerate(strings)}
        self._struck_strings = {index: extent for index, extent in struck.items() if extent}
        self._parts: dict[str, str] = {}
        self._calculation: dict[str, str] = {}
        targets = {
            relation.get("Id"): relation.get("Target", "")
            for _, relation in elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
        }
        for name, element in elements(archive, WORKBOOK, "sheet", "calcPr"):
            given = attributes(element)
            if name == "sheet":
                part = posixpath.join("/xl", targets[given["id"]])
                self._parts[given["name"]] = posixpath.normpath(part).lstrip("/")
            else:
                self._calculation = given

    def of(self, sheet: str) -> Appearance:
        part = self._archive.getinfo(self._parts[sheet]).filename
        appearance = Appearance()
        formulas: list[_Formula] = []
        row = -1
        for name, element in elements(self._archive, part, "row", "col", "mergeCell"):
            if name == "row":
                row = int(element.get("r", row + 2)) - 1
                if _is_hidden(element, "ht"):
                    appearance.hidden_rows.append((row, row + 1))
                formulas += self._read_row(element, row, appearance)
            elif name == "mergeCell":
                corners = element.attrib["ref"].split(":")
                appearance.merged.append((_address(corners[0]), _address(corners[-1])))
            elif _is_hidden(element, "width"):
                span = (int(element.attrib["min"]) - 1, int(element.attrib["max"]))
                appearance.hidden_columns.append(span)
        self._judge_results(formulas, appearance)
        return appearance

    def _read_row(self, cells: Element, row: int, appearance: Appearance) -> list[_Formula]:
        """Add the marks of the row's cells. Return its formulas that have a result."""
        formulas = []
        column = -1
        for cell in cells:
            reference = cell.get("r")
            column = _column(reference.rstrip("0123456789")) if reference else column + 1
            contents = {local_name(child.tag): child for child in cell}
            if not contents:
                continue
            address = (row, column)
            appearance.include(address)
            kind = cell.get("t", "n")
            value = contents["v"].text or "" if "v" in contents else ""
            if kind == "e":
                appearance.fault(address, "error", value or "#VALUE!")
                continue
            if "f" in contents:
                formula = _Formula(address, "=" + (contents["f"].text or "..."), value)
                gives_text = "is" in contents or (kind == "str" and "v" in contents)
                if not (value or gives_text):
                    appearance.fault(address, "uncalculated", formula.text)
                    continue
                formulas.append(formula)
            style = self._styles.get(cell.get("s", "0"), _Style())
            if style.is_struck:
                appearance.mark(address, struck="whole")
            elif kind == "s":
                appearance.mark(address, struck=self._struck_strings.get(value, ""))
            elif "is" in contents:
                appearance.mark(address, struck=_struck_runs(contents["is"]))
            if kind == "n" and value and style.code != "General":
                appearance.mark(address, **format_marks(style.code, float(value)))
                if style.is_date:
                    appearance.dates.append(address)
        return formulas

    def _judge_results(self, formulas: list[_Formula], appearance: Appearance) -> None:
        """A script may store 0 as each result, and ask for the workbook to be calculated."""
        calculation = self._calculation
        if calculation.get("fullCalcOnLoad") in _TRUE:
            zeros = [formula for formula in formulas if formula.result in ("0", "0.0")]
            numbers = [formula for formula in formulas if re.match(r"-?\d", formula.result)]
            calculated_columns = {formula.address[1] for formula in set(numbers) - set(zeros)}
            for formula in zeros:
                if not calculated_columns:
                    appearance.fault(formula.address, "uncalculated", formula.text)
                elif formula.address[1] not in calculated_columns:
                    appearance.mark(formula.address, doubt="zero")
        is_manual = calculation.get("calcMode") == "manual"
        if is_manual and calculation.get("calcOnSave", "1") not in _TRUE:
            for formula in formulas:
                appearance.mark(formula.address, doubt="stale")


def _styles(archive: ZipFile) -> dict[str, _Style]:
    """By the index that a cell gives."""
    codes = dict(_BUILT_IN_FORMATS)
    struck_fonts: set[str] = set()
    references: list[dict[str, str]] = []
    for name, element in elements(archive, STYLES, "numFmts", "fonts", "cellXfs"):
        if name == "numFmts":
            codes |= {child.attrib["numFmtId"]: child.attrib["formatCode"] for child in element}
        elif name == "fonts":
            struck_fonts = {str(index) for index, font in enumerate(element) if _is_struck(font)}
        else:
            references = [attributes(child) for child in element]
    styles = {}
    for index, reference in enumerate(references):
        code = codes.get(reference.get("numFmtId", "0"), "General")
        styles[str(index)] = _Style(code, reference.get("fontId") in struck_fonts, is_date(code))
    return styles


def _is_struck(element: Element) -> bool:
    return any(line.get("val", "1") in _TRUE for line in element.iterfind(".//{*}strike"))


def _struck_runs(string: Element) -> str:
    """How much of a text with several fonts is struck out: "whole", "part" or ""."""
    runs = [_is_struck(run) for run in string if local_name(run.tag) == "r"]
    if not any(runs):
        return ""
    return "whole" if all(runs) else "part"


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in _TRUE or float(element.get(size, 1)) == 0


def _address(reference: str) -> Address:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, _column(letters)


@cache
def _column(letters: str) -> int:
    number = 0
    for letter in letters.upper().strip("$"):
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1
