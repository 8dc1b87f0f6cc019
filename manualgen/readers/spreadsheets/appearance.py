"""What a worksheet shows besides its values, which are all that python-calamine gives."""

from collections import defaultdict
from dataclasses import dataclass, field

Address = tuple[int, int]  # the row and the column, from 0
Span = tuple[int, int]  # the first row or column, and the one after the last


@dataclass
class Appearance:
    merged: list[tuple[Address, Address]] = field(default_factory=list)  # first and last cell
    hidden_rows: list[Span] = field(default_factory=list)
    hidden_columns: list[Span] = field(default_factory=list)
    # The cells that have each mark, by its name and value as in tables/marks.py.
    marks: defaultdict[tuple[str, str], list[Address]] = field(
        default_factory=lambda: defaultdict(list)
    )
    # What stands in place of the value that the library gives.
    texts: dict[Address, str] = field(default_factory=dict)
    dates: list[Address] = field(default_factory=list)
    # From A1 to the last value. The library needs memory for every cell within that.
    height: int = 0
    width: int = 0

    def include(self, address: Address) -> None:
        row, column = address
        self.height = max(self.height, row + 1)
        self.width = max(self.width, column + 1)

    def mark(self, address: Address, **marks: str) -> None:
        """An empty mark is none."""
        for name, mark in marks.items():
            if mark:
                self.marks[name, mark].append(address)

    def fault(self, address: Address, fault: str, text: str) -> None:
        """Put a text in place of a value that cannot be used."""
        self.mark(address, fault=fault)
        self.texts[address] = text
