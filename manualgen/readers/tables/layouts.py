"""Brings the layouts in which tables come to one: a row of headings over rows of figures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from manualgen.errors import InputError
from manualgen.files.sources import Sources
from manualgen.readers.tables import joining
from manualgen.readers.tables.block_trims import TrimmedBlock, with_trims
from manualgen.readers.tables.blocks import Block, find_blocks
from manualgen.readers.tables.grid import Grid
from manualgen.readers.tables.points import POINTS, has_points
from manualgen.readers.tables.turned import upright
from manualgen.readers.tables.two_way import is_headed_by_angle
from manualgen.readers.tables.vocabulary import KINDS
from manualgen.schemas.conventions import Axes
from manualgen.schemas.fields import FileOptions

# These have layouts of their own, whose rows are not to be moved.
_AS_THEY_STAND = ("offsets", "limits", "bonjean")
# What a sheet must have a column for, to be a table of this kind.
_DEFINING = {"hydrostatics": "lcb", "flooding": "angle", "deck_edge": "angle"}


@dataclass(frozen=True)
class Layout:
    """`kind` is one of the vocabulary's KINDS."""

    kind: str
    options: FileOptions
    axes: Axes
    sources: Sources

    def of_one(self, grid: Grid) -> Grid:
        """The table of a text file, or of one sheet."""
        if self.kind in _AS_THEY_STAND:
            return grid
        grid = self._upright(grid)
        blocks = self._blocks(grid)
        return (self._joined(with_trims(blocks, self.kind)) if blocks else None) or grid

    def of_sheets(self, sheets: Callable[[], Sequence[Grid]]) -> Grid | None:
        """The sheets that hold a table of this kind, joined; None unless each states its trim."""
        if "trim" not in KINDS[self.kind]:
            return None
        trimmed: list[TrimmedBlock] = []
        sheet_count = 0
        for sheet in sheets():
            blocks = self._blocks(self._upright(sheet))
            if blocks and self._is_of_this_kind(blocks[0]):
                trimmed += with_trims(blocks, self.kind)
                sheet_count += 1
        if sheet_count < 2 or not any(each.trim for each in trimmed):
            return None
        if len({each.trim for each in trimmed}) < 2 or _has_trim_column(trimmed):
            return None
        return self._joined(trimmed)

    @property
    def _mapped(self) -> dict[str, str]:
        return {name.lower(): theirs for name, theirs in self.options.columns.items()}

    def _upright(self, grid: Grid) -> Grid:
        if self.options.heading_row or self.kind == "permissible_moments":
            return grid
        return upright(grid, self.kind, self._mapped)

    def _blocks(self, grid: Grid) -> list[Block]:
        is_by_points = self.kind == "cross_curves" and has_points(grid, self.options)
        kind = POINTS if is_by_points else self.kind
        return find_blocks(grid, kind, self._mapped, self.options.heading_row)

    def _is_of_this_kind(self, block: Block) -> bool:
        names = {heading.meaning.name for heading in block.headings if heading.meaning}
        if self.kind in _DEFINING:
            return _DEFINING[self.kind] in names
        has_levers = any(str(each).lower().startswith(("kn", "gz")) for each in block.headings)
        return has_levers or sum(map(is_headed_by_angle, block.headings)) > 2

    def _joined(self, trimmed: Sequence[TrimmedBlock]) -> Grid | None:
        """None if there is one block, which can be read as it stands."""
        first = trimmed[0]
        if _has_trim_column(trimmed):
            return self._as_one(trimmed)
        if len({each.trim for each in trimmed}) == 1:
            return self._of_one_trim(trimmed)
        by_trim = joining.in_metres(trimmed, self.axes)
        if "trim" not in KINDS[self.kind]:
            if 0.0 not in by_trim:
                raise _not_level(first, "none of the table's parts is for level keel")
            return joining.joined({0.0: by_trim[0.0]}, False, self.kind)
        if self.options.trim is not None:
            problem = "the table states its own trims, and is given a `trim` too"
            raise first.place.error(problem, "Remove that key.")
        return joining.joined(by_trim, True, self.kind)

    def _of_one_trim(self, trimmed: Sequence[TrimmedBlock]) -> Grid | None:
        first = trimmed[0]
        trim = first.trim
        declared = self.options.trim
        if trim is None or trim.value == 0:
            return self._as_one(trimmed)
        if declared is None and "trim" not in KINDS[self.kind]:
            fault = _not_level(first, f'"{trim.words}" is passed over').faults[0]
            remedy = f"{fault.remedy} If this one is, declare `trim = 0`."
            self.sources.warn(first.place, fault.problem, remedy)
        elif declared is not None:
            self._warn_if_otherwise(first, float(self.axes.trim(declared)))
        elif trim.positive:
            return joining.joined(joining.in_metres(trimmed, self.axes), True, self.kind)
        else:
            # With one trim, nothing in the figures shows which way its sign is meant.
            raise first.place.error(
                f'"{trim.words}" suggests that the table is not for level keel',
                "Declare its trim: { file = ..., trim = ... }.",
            )
        return self._as_one(trimmed)

    def _warn_if_otherwise(self, block: TrimmedBlock, declared: float) -> None:
        assert block.trim
        try:
            stated = block.trim.metres(self.axes, block.place)
        except InputError:
            return
        difference = stated - declared if block.trim.positive else abs(stated) - abs(declared)
        if abs(difference) > 0.005 and "trim" in KINDS[self.kind]:
            problem = f'"{block.trim.words}" is not the `trim` that is declared, which is used'
            self.sources.warn(block.place, problem, "Check its size and its sign.")

    def _as_one(self, trimmed: Sequence[TrimmedBlock]) -> Grid | None:
        blocks = [each.block for each in trimmed]
        is_interrupted = any(row > blocks[0].heading_rows.start for row in blocks[0].titles)
        if len(blocks) == 1 and not is_interrupted:
            return None
        return joining.joined({0.0: blocks}, False, self.kind)


def _has_trim_column(trimmed: Sequence[TrimmedBlock]) -> bool:
    meanings = [heading.meaning for heading in trimmed[0].block.headings]
    is_named = any(each and each.name == "trim" and not each.unknown for each in meanings)
    return is_named and not trimmed[0].block.is_part


def _not_level(block: TrimmedBlock, problem: str) -> InputError:
    return block.place.error(problem, "Give the table of a tank or a hold for level keel.")
