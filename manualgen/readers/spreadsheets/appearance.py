"""What a worksheet shows besides its values, which is all that python-calamine gives."""

from dataclasses import dataclass, field

Address = tuple[int, int]  # the row and the column, from 0
Span = tuple[int, int]  # the first row or column, and the one after the last


@dataclass
class Appearance:
    merged: list[tuple[Address, Address]] = field(default_factory=list)  # first and last cell
    hidden_rows: list[Span] = field(default_factory=list)
    hidden_columns: list[Span] = field(default_factory=list)
    # For each cell that has any, the fields of its Marks.
    marks: dict[Address, dict[str, str]] = field(default_factory=dict)
    # The cells from A1 to the last value. The library needs memory for every one of them.
    cell_count: int = 0

    def mark(self, address: Address, **marks: str) -> None:
        """An empty mark is none."""
        for name, mark in marks.items():
            if mark:
                self.marks.setdefault(address, {})[name] = mark
