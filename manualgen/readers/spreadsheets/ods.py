"""The appearance of the worksheets of an ods workbook."""

import re
from dataclasses import dataclass, field
from itertools import product
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from manualgen.files.limits import MOST_CELLS, MOST_COLUMNS
from manualgen.readers.spreadsheets.appearance import Address, Appearance
from manualgen.readers.spreadsheets.number_formats import plain_label
from manualgen.readers.spreadsheets.xml_parts import attributes, elements, local_name

CONTENT = "content.xml"
_STYLES = ("style", "number-style", "percentage-style")
_SHOWN_FIGURE = re.compile(r"\d(?:[\d\s.,'’/]*\d)?(?:e[-+]?\d+)?", re.IGNORECASE)
_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")


@dataclass
class _Styles:
    """Each property, by the names of the styles that set it."""

    parents: dict[str, str] = field(default_factory=dict)
    lines: dict[str, str] = field(default_factory=dict)  # through the text
    formats: dict[str, str] = field(default_factory=dict)  # the name of the number format
    labels: dict[str, str] = field(default_factory=dict)  # by the name of the number format
    scaled: set[str] = field(default_factory=set)  # the names of number formats

    def add(self, style: Element) -> None:
        given = attributes(style)
        name = given.get("name", "")
        if "parent-style-name" in given:
            self.parents[name] = given["parent-style-name"]
        if "data-style-name" in given:
            self.formats[name] = given["data-style-name"]
        for child in style:
            properties = attributes(child)
            for key in ("text-line-through-type", "text-line-through-style"):
                if key in properties:
                    self.lines[name] = properties[key]
            if float(properties.get("display-factor", 1)) != 1:
                self.scaled.add(name)
        self.labels[name] = plain_label(" ".join(style.itertext()).replace("\n", " "))

    def inherited(self, name: str, values: dict[str, str]) -> str:
        # The count ends a ring of styles that are each other's parents.
        for _ in range(20):
            if name in values or name not in self.parents:
                break
            name = self.parents[name]
        return values.get(name, "")

    def is_struck(self, name: str) -> bool:
        return self.inherited(name, self.lines) not in ("", "none")


def ods_appearances(archive: ZipFile) -> dict[str, Appearance]:
    styles = _Styles()
    for _, style in elements(archive, "styles.xml", *_STYLES):
        styles.add(style)
    appearances = {}
    sheet = _Sheet(styles)
    for name, element in elements(archive, CONTENT, *_STYLES, "table", "table-column", "table-row"):
        if name == "table-row":
            sheet.add_row(element)
        elif name == "table-column":
            sheet.add_column(element)
        elif name == "table":
            appearances[attributes(element).get("name", "")] = sheet.appearance
            sheet = _Sheet(styles)
        else:
            styles.add(element)
    return appearances


class _Sheet:
    """Is given its columns and then its rows, each of which may stand for many that are alike."""

    def __init__(self, styles: _Styles) -> None:
        self.appearance = Appearance()
        self._styles = styles
        self._column_styles: list[str] = []
        self._row = 0

    def add_column(self, element: Element) -> None:
        given = attributes(element)
        first = len(self._column_styles)
        count = min(int(given.get("number-columns-repeated", 1)), MOST_COLUMNS - first)
        self._column_styles += [given.get("default-cell-style-name", "")] * count
        if given.get("visibility", "visible") != "visible":
            self.appearance.hidden_columns.append((first, first + count))

    def add_row(self, element: Element) -> None:
        appearance = self.appearance
        of_row = attributes(element)
        rows = range(self._row, self._row + int(of_row.get("number-rows-repeated", 1)))
        self._row = rows.stop
        if of_row.get("visibility", "visible") != "visible":
            appearance.hidden_rows.append((rows.start, rows.stop))
        columns = range(0)
        for cell in element:
            given = attributes(cell)
            count = int(given.get("number-columns-repeated", 1))
            columns = range(columns.stop, columns.stop + count)
            if not ("value-type" in given or "formula" in given):
                continue
            appearance.include((rows[-1], columns[-1]))
            if appearance.height * appearance.width > MOST_CELLS:
                return
            for row, column in product(rows, columns):
                style = given.get("style-name") or of_row.get("default-cell-style-name")
                style = style or "".join(self._column_styles[column : column + 1])
                self._add_cell((row, column), cell, given, style)

    def _add_cell(self, address: Address, cell: Element, given: dict[str, str], style: str) -> None:
        appearance = self.appearance
        height = int(given.get("number-rows-spanned", 1))
        width = int(given.get("number-columns-spanned", 1))
        if height * width > 1:
            row, column = address
            appearance.merged.append((address, (row + height - 1, column + width - 1)))
        # A comment has paragraphs too, but not as the cell's own children.
        paragraphs = [child for child in cell if local_name(child.tag) == "p"]
        shown = " ".join("".join(paragraph.itertext()) for paragraph in paragraphs)
        if "formula" in given and _ERROR.fullmatch(shown):
            appearance.fault(address, "error", shown)
        elif "formula" in given and not (paragraphs or _has_value(given)):
            appearance.fault(address, "uncalculated", given["formula"].removeprefix("of:"))
        else:
            appearance.mark(address, struck=self._struck(style, paragraphs, shown))
            if "value" in given:
                self._add_format(address, given, style, shown)

    def _struck(self, style: str, paragraphs: list[Element], shown: str) -> str:
        if self._styles.is_struck(style):
            return "whole"
        struck = ""
        for span in (span for paragraph in paragraphs for span in paragraph):
            if self._styles.is_struck(attributes(span).get("style-name", "")):
                struck += "".join(span.itertext())
        if not struck:
            return ""
        return "whole" if struck == shown else "part"

    def _add_format(self, address: Address, given: dict[str, str], style: str, shown: str) -> None:
        styles = self._styles
        number_format = styles.inherited(style, styles.formats)
        # The text that was shown tells best, as a format may differ with the figure's sign.
        around = _SHOWN_FIGURE.split(shown)
        label = plain_label(" ".join(map(plain_label, around))) if len(around) > 1 else ""
        if given.get("value-type") == "percentage":
            label = "%"
        fault = "scaled" if number_format in styles.scaled else ""
        label = label or styles.labels.get(number_format, "")
        self.appearance.mark(address, label=label, fault=fault)


def _has_value(given: dict[str, str]) -> bool:
    return any(name.endswith("value") for name in given)
