"""Which rows of a table belong to which tank or hold."""

import re
import unicodedata
import weakref
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from manualgen.errors import Place
from manualgen.files.sources import Sources
from manualgen.readers.tables.cell_checks import cell_faults
from manualgen.readers.tables.grid import some_of, text
from manualgen.readers.tables.headed_grid import HeadedGrid
from manualgen.readers.tables.headings import OUR_NAME

_MOST_NAMED = 8


def plain_id(given: str) -> str:
    """What the spellings of one id have in common: "DB 1" and "db-1", or "3" and "3.0"."""
    plain = unicodedata.normalize("NFKC", given).casefold().strip()
    if whole_number := re.fullmatch(r"0*(\d+)(?:[.,]0+)?", plain):
        return whole_number[1]
    # What stands between two digits tells 1.1 from 11.
    return re.sub(r"(?<![\d\s._-])[\s._-]+|[\s._-]+(?![\d\s._-])", "", plain)


class IdColumn:
    """A table's column of ids. Rows are indices into the table's body."""

    def __init__(self, table: HeadedGrid, name: str) -> None:
        # It must not keep the table alive, which is its key in _ID_COLUMNS.
        self._table: HeadedGrid = weakref.proxy(table)
        self._name = name
        self._column = table.find(name).column
        self._ids = self._read_ids()
        self._rows: dict[str, list[int]] = defaultdict(list)
        for row, spelling in enumerate(self._ids):
            self._rows[spelling].append(row)
        self._spellings: dict[str, list[str]] = defaultdict(list)
        for spelling in self._rows:
            self._spellings[plain_id(spelling)].append(spelling)
        self.owners: dict[str, str] = {}  # the space that has taken each spelling

    def _place(self, row: int) -> Place:
        return self._table.grid.place(self._table.body[row], self._column, self._name)

    def _lines(self, rows: Iterable[int]) -> str:
        grid = self._table.grid
        lines = some_of([grid.lines[self._table.body[row]] for row in rows])
        return f"line {lines}" if grid.worksheet is None else f"row {lines}"

    def _read_ids(self) -> list[str]:
        cells = self._table.cells(self._column)
        for row, fault in cell_faults(cells).items():
            raise self._place(row).error(*fault)
        ids = [text(cell) for cell in cells]
        given = list(filter(None, ids))
        # Each id may stand once, in the first of its rows.
        heads_its_rows = ids[0] and len(set(given)) == len(given)
        for row, spelling in enumerate(ids):
            if not spelling and not heads_its_rows:
                raise self._place(row).error("the cell is empty", "Give the id in every row.")
            ids[row] = spelling or ids[row - 1]
        return ids

    def rows_of(self, space: str, named_at: Place, sources: Sources) -> list[int]:
        spellings = self._spellings_of(space)
        if not spellings or any(self.owners.get(one, space) != space for one in spellings):
            raise self._missing(space, named_at, spellings)
        self.owners |= dict.fromkeys(spellings, space)
        for spelling in spellings[1:]:
            rows = self._rows[spelling]
            problem = f'"{spelling:.40}" is taken to be "{space}" ({self._lines(rows)})'
            sources.warn(self._place(rows[0]), problem, "Spell the id in one way.")
        rows = sorted(row for spelling in spellings for row in self._rows[spelling])
        if self._name == "id":
            self._refuse_lone_ids_beside(rows)
        return rows

    def _spellings_of(self, space: str) -> list[str]:
        """Another spelling is another space's id if its rows cover the same levels again."""
        alike = self._spellings.get(plain_id(space), [])
        if len(alike) < 2:
            return alike
        names = [name for name in ("sounding", "ullage", "id") if self._table.candidates(name)]
        levels = self._table.texts(names[0] if names else self._name)
        spellings = []
        covered: set[str] = set()
        for spelling in sorted(alike, key=lambda spelling: spelling != space):
            own_levels = {plain_id(levels[row]) for row in self._rows[spelling]}
            if covered.isdisjoint(own_levels):
                spellings.append(spelling)
                covered |= own_levels
            elif space not in alike:
                return []
        return spellings

    def _missing(self, space: str, named_at: Place, spellings: Sequence[str]) -> Exception:
        grid = self._table.grid
        problem = f'{grid.file} has no rows with the {self._name} "{space}"'
        for spelling in spellings:
            owner = self.owners.get(spelling, space)
            if owner != space:
                problem = f'in {grid.file}, "{spelling:.40}" could be "{owner}" or "{space}"'
                return named_at.error(problem, "Give each its rows, spelt as in the ship file.")
        listing = ", ".join(f'"{one:.40}"' for one in list(self._rows)[:_MOST_NAMED])
        more = " and others" if len(self._rows) > _MOST_NAMED else ""
        remedy = f"Add them, or correct the id. The file has {listing}{more}."
        if grid.worksheet is None and not (space.isascii() or self._table.options.encoding):
            remedy += " If the file is not UTF-8, declare its code page as `encoding`."
        return named_at.error(problem, remedy)

    def _refuse_lone_ids_beside(self, own_rows: Sequence[int]) -> None:
        """A row with a mistyped id would be left out, and could shorten this space's table."""
        last = len(self._ids) - 1
        neighbours = {min(max(row + step, 0), last) for row in own_rows for step in (-1, 1)}
        names = [name for name in ("sounding", "ullage") if self._table.candidates(name)]
        for row in neighbours - set(own_rows):
            # A row without a level is a tank by capacity alone.
            has_level = any(self._table.texts(name)[row] for name in names)
            if has_level and len(self._rows[self._ids[row]]) == 1:
                problem = f'no other row has the id "{self._ids[row]:.40}"'
                raise self._place(row).error(problem, "Correct the id, or remove the row.")

    def _could_complete_a_used_table(self, spellings: Iterable[str]) -> list[str]:
        """Rows that repeat a level of every used table are another space's own table."""
        names = [name for name in ("sounding", "ullage") if self._table.candidates(name)]
        if not names:
            return list(spellings)
        levels = self._table.texts(names[0])
        levels_of = {
            spelling: {plain_id(levels[row]) for row in rows} - {""}
            for spelling, rows in self._rows.items()
        }
        used = [levels_of[spelling] for spelling in self.owners if levels_of[spelling]]
        return [one for one in spellings if any(map(levels_of[one].isdisjoint, used))]

    def warn_of_unused(self, ship_ids: Collection[str], sources: Sources) -> None:
        # A space that has its figures from elsewhere may still be listed here.
        listed = set(map(plain_id, ship_ids)) - set(map(plain_id, self.owners))
        unused = [
            spelling
            for spelling in self._rows
            if not (spelling in self.owners or spelling in ship_ids)
            and plain_id(spelling) not in listed
        ]
        unused = self._could_complete_a_used_table(unused)
        if not unused:
            return
        named = [f'"{one:.40}" ({self._lines(self._rows[one])})' for one in unused[:_MOST_NAMED]]
        more = f" and {len(unused) - len(named)} more" if len(unused) > len(named) else ""
        sources.warn(
            self._place(self._rows[unused[0]][0]),
            f"no tank or hold has the id {', '.join(named)}{more}, so those rows were left out",
            "Correct the id, add the space to the ship file, or remove the rows.",
        )


# Many spaces may share a table, whose ids are sorted out once for all of them.
_ID_COLUMNS: weakref.WeakKeyDictionary[HeadedGrid, dict[str, IdColumn | None]] = (
    weakref.WeakKeyDictionary()
)


def id_column(table: HeadedGrid, name: str) -> IdColumn | None:
    """None if the column is such as "Tank no." in the file of one tank, and need not be our id."""
    columns = _ID_COLUMNS.setdefault(table, {})
    if name not in columns:
        meaning = table.find(name).meaning
        is_synonym = name == "id" and meaning and meaning.rank > OUR_NAME
        is_of_one_space = len(set(table.texts(name)) - {""}) < 2
        columns[name] = None if is_synonym and is_of_one_space else IdColumn(table, name)
    return columns[name]


def warn_of_unused_ids(
    tables: Iterable[HeadedGrid], ship_ids: Iterable[str], sources: Sources
) -> None:
    """Once all spaces are read. `ship_ids` are theirs, whether or not they use a table."""
    columns = [ids for table in tables for ids in _ID_COLUMNS.get(table, {}).values() if ids]
    # The parts of a hold have ids that the ship file does not give.
    known = set(ship_ids).union(*(ids.owners for ids in columns))
    for ids in columns:
        ids.warn_of_unused(known, sources)
