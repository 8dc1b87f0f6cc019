"""Tests of whether a ship has what a known correction needs in order to touch a figure."""

import json
import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.review.earlier_releases import Json
from manualgen.review.figures import Figure, differing_figures, entries_of
from manualgen.review.recomputed import recompute
from manualgen.ship.model import Hold, Ship

_LEVEL = 0.001  # m
_NEARLY_FULL = 95.0  # per cent
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
_SHAPE_FILES = (".obj", ".gf", ".gf1")
# In a text file: a dash for a minus, or a title or heading that names a trim, water or t·m
_MISREAD_TEXT = re.compile(
    r"[–−—]\d|\A[^\n]*(trim\W{0,3}\d|density|fresh|\bbase\b|t[ .·*-]?m\b)", re.IGNORECASE
)


@dataclass(frozen=True)
class Case:
    """A manual's results, and the ship as this release reads her."""

    ship: Ship
    release: str
    printed: Json

    @cached_property
    def beside_tables(self) -> dict[str, Figure]:
        """The figures that still differ if the hull's tables are read, and her shape not cut."""
        hull = replace(self.ship.hull, cut=None)
        as_read = recompute(replace(self.ship, hull=hull), self.printed, self.release)
        now = json.loads(as_read.results.to_json())
        return {each.key: each for each in differing_figures(self.printed, now, self.release)}

    @cached_property
    def has_doubtful_file(self) -> bool:
        """Whether a file is of a kind that was misread, or now draws a warning that it did not."""
        sources = self.ship.sources
        _, *others = sources.used
        known = {(each["file"], each["place"]) for each in self.printed["input_warnings"]}
        warned = {each.file for each in sources.warnings if (each.file, each.place) not in known}
        for name in others:
            if name in warned or name.lower().endswith(_WORKBOOKS + _SHAPE_FILES):
                return True
            is_table = name.lower().endswith((".csv", ".tsv", ".txt"))
            if is_table and _MISREAD_TEXT.search(sources.used[name].decode(errors="replace")):
                return True
        return False

    def spaces(self, figure: Figure) -> list[Hold]:
        """The hold of a figure, and its members if it is a combination."""
        hold = self.ship.holds.get(figure.owner)
        return [hold, *(self.ship.holds[key] for key in hold.members)] if hold else []


def always(case: Case, figure: Figure) -> bool:
    return True


def has_hull_shape(case: Case, figure: Figure) -> bool:
    return case.ship.hull.cut is not None


def is_governed_by_area_of_shape(case: Case, figure: Figure) -> bool:
    return has_hull_shape(case, figure) and figure.row_now["governed_by"] == "residual_area"


def fails_with_lesser_shift(case: Case, figure: Figure) -> bool:
    return any(notice["code"] == "lesser_shift_fails" for notice in figure.row_now["notices"])


def has_computed_deck_edge(case: Case, figure: Figure) -> bool:
    table = case.ship.hull.deck_edge
    return bool(table and table.computed)


def has_bulwark(case: Case, figure: Figure) -> bool:
    shape = case.ship.hull_shape
    is_warned_of = any("bulwark" in each.problem for each in case.ship.sources.warnings)
    return bool(shape and (is_warned_of or not np.array_equal(shape.buoyant, shape.triangles)))


def is_unsymmetrical(case: Case, figure: Figure) -> bool:
    cut = case.ship.hull.cut
    row = figure.row_now
    return bool(
        cut and abs(cut(floats([row["displacement"]]), floats([row["trim"]])).tcb[0]) > 1e-4
    )


def has_regular_computed_rows(case: Case, figure: Figure) -> bool:
    """A computed table has the same number of rows at each trim and heel, wherever they lie."""
    counts = {len(entries) for entries in entries_of(figure.printed, figure.name).values()}
    return any(table.computed for table in case.ship.hull.all) and len(counts) == 1


def has_uneven_top(case: Case, figure: Figure) -> bool:
    for hold in case.spaces(figure):
        if hold.shape is None:
            continue
        space = hold.shape.space
        middles = [(prism.aft + prism.forward) / 2 for prism in space.prisms]
        sections = space.slices(middles)
        tops = [section[..., 1].max() for section in sections if section.size]
        if np.ptp(tops) > _LEVEL or any(map(_has_step, sections)):
            return True
    return False


def _has_step(sides: Array) -> bool:
    """Whether a section's sides (n, 2, 2) have a level part in its upper half, below its top."""
    heights = sides[..., 1]
    if not heights.size:
        return False
    top = heights.max()
    rises = np.abs(heights[:, 1] - heights[:, 0])
    runs = np.abs(sides[:, 1, 0] - sides[:, 0, 0])
    is_upper = heights.min(axis=1) > (top + heights.min()) / 2
    return bool((is_upper & (rises < 0.2 * runs) & (heights.max(axis=1) < top - _LEVEL)).any())


def has_division(case: Case, figure: Figure) -> bool:
    return any(hold.shape and hold.shape.divisions for hold in case.spaces(figure))


def has_fitting_loaded_on_one_side(case: Case, figure: Figure) -> bool:
    for hold in case.spaces(figure):
        divisions = hold.arrangement.divisions if hold.arrangement else ()
        if hold.compartment or any(division.loaded_on_one_side for division in divisions):
            return True
    return False


def is_combination(case: Case, figure: Figure) -> bool:
    return len(case.spaces(figure)) > 1


def has_supplied_hold_table(case: Case, figure: Figure) -> bool:
    for hold in case.spaces(figure)[:1]:
        is_untrimmed = "untrimmed" in figure.name
        table = hold.tables.supplied_untrimmed if is_untrimmed else hold.tables.supplied
        if table:
            return not figure.is_layout or len(figure.printed) >= len(table.rows)
    return False


def has_supplied_tank_table(case: Case, figure: Figure) -> bool:
    tank = case.ship.tanks.get(figure.owner)
    if tank is None or tank.supplied is None:
        return False
    return not figure.is_layout or len(figure.printed) >= len(tank.supplied.rows)


def is_nearly_full(case: Case, figure: Figure) -> bool:
    return bool(figure.row_now.get("percent", 0.0) >= _NEARLY_FULL)


def is_secured(case: Case, figure: Figure) -> bool:
    is_overstow = str(figure.row_now.get("name")).endswith("(A 16)")
    return is_overstow or figure.printed_row.get("state") == "secured"


def has_doubtful_file(case: Case, figure: Figure) -> bool:
    return case.has_doubtful_file


def has_moment_for_inertia(case: Case, figure: Figure) -> bool:
    """Whether the figure has grown by just the density of the tank's contents."""
    tank = case.ship.tanks.get(figure.owner)
    return bool(tank and tank.supplied and np.isclose(figure.printed, figure.now * tank.density))
