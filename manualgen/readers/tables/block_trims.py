"""The trim of each block of a table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from manualgen.errors import Place
from manualgen.readers.tables.blocks import Block
from manualgen.readers.tables.headings import MAPPED, Heading, as_one_word
from manualgen.readers.tables.rearranged import sheet_place
from manualgen.readers.tables.stated_trim import StatedTrim, stated_trim, trim_of_row
from manualgen.readers.tables.vocabulary import KINDS, UNITS

_ONLY_UNITS = {"", *UNITS["length"], *UNITS["volume"]}


@dataclass(frozen=True)
class TrimmedBlock:
    block: Block
    trim: StatedTrim | None
    place: Place  # of the words that state the trim, or else of the block's headings


def with_trims(blocks: Sequence[Block], kind: str) -> list[TrimmedBlock]:
    """The blocks of one sheet or text. One that states no trim continues the one before."""
    grid = blocks[0].grid
    named = _of_sheet_name(grid.worksheet or "", kind)
    trimmed: list[TrimmedBlock] = []
    for block in blocks:
        beside = list(_side_by_side(block, kind))
        own = _by_its_titles(block)
        if beside:
            trimmed += beside
        elif own:
            trimmed.append(own)
        elif trimmed:
            trimmed.append(replace(trimmed[-1], block=block))
        else:
            place = sheet_place(grid) if named else grid.place(block.heading_rows.start)
            trimmed.append(TrimmedBlock(block, named, place))
    _check_against_sheet_name(trimmed, named)
    return trimmed


def _of_sheet_name(name: str, kind: str) -> StatedTrim | None:
    """A hull table's sheet may be named by its trim alone, as "-1.0" is."""
    if "trim" in KINDS[kind] and re.fullmatch(
        r"([-+−]\d+([.,]\d+)?|0([.,]\d+)?) ?m?", name.strip()
    ):
        return stated_trim(f"trim {name}")
    return stated_trim(name)


def _by_its_titles(block: Block) -> TrimmedBlock | None:
    """The title nearest to the figures counts."""
    for row in reversed(block.titles):
        if trim := trim_of_row(block.grid.rows[row]):
            return TrimmedBlock(block, trim, block.grid.place(row))
    return None


def _check_against_sheet_name(trimmed: Sequence[TrimmedBlock], named: StatedTrim | None) -> None:
    """A sheet that was copied for another trim may have kept the title of the first."""
    stated = {block.trim for block in trimmed}
    titled = trimmed[0].trim
    if not named or not titled or named.is_bare or len(stated) > 1:
        return
    is_comparable = {named.unit, titled.unit} <= {"", "m"} or not (named.value and titled.value)
    has_same_sense = named.positive == titled.positive
    difference = (
        named.value - titled.value if has_same_sense else abs(named.value) - abs(titled.value)
    )
    if is_comparable and abs(difference) > 0.005:
        problem = f'the title says "{titled.words}", and the name of the sheet "{named.words}"'
        raise trimmed[0].place.error(problem, "Correct the trim in one of them.")


def _side_by_side(block: Block, kind: str) -> Iterator[TrimmedBlock]:
    """The parts of a block whose columns stand in groups, each headed by its trim."""
    groups: dict[StatedTrim | None, list[Heading]] = {None: []}
    trim = None
    for heading in block.headings:
        own = next(filter(None, map(stated_trim, heading.pieces)), None)
        # The user has chosen one of the columns.
        if own and heading.meaning and heading.meaning.rank == MAPPED:
            return
        trim = own or trim
        groups.setdefault(trim, []).append(_without_trim(heading, own, kind) if own else heading)
    shared = groups.pop(None)
    if len(groups) < 2:
        return
    first, *_, last = groups.values()
    # What follows the last group is common to all.
    shared += last[len(first) :]
    del last[len(first) :]
    # Columns that have nothing but a trim over them are corrections, which are not read.
    if any(as_one_word(str(group[0])) in _ONLY_UNITS for group in groups.values()):
        return
    for trim, headings in groups.items():
        place = block.grid.place(block.heading_rows.start, headings[0].column)
        part = replace(block, headings=[*shared, *headings], is_part=True)
        yield TrimmedBlock(part, trim, place)


def _without_trim(heading: Heading, trim: StatedTrim, kind: str) -> Heading:
    rests = [trim.rest_of(piece) if stated_trim(piece) else piece for piece in heading.pieces]
    pieces = tuple(filter(None, rests))
    # A table of limit angles may have nothing but the trim over each column.
    if kind in ("flooding", "deck_edge") and as_one_word(" ".join(pieces)) in ("", "deg"):
        pieces = ("angle",)
    return replace(heading, pieces=pieces)
