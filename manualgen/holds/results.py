"""A hold's tables as the manual gives them (A 6.3.1)."""

from dataclasses import dataclass

import numpy as np

from manualgen.holds.layout import HoldLayout, hold_layout
from manualgen.holds.scantlings import Fittings, hold_fittings
from manualgen.holds.shifted_sections import ShiftedSection
from manualgen.holds.working import CombinedPortion, Working, combined_working, working
from manualgen.schemas.spaces import Arrangement
from manualgen.ship.model import Compartment, Hold, Ship
from manualgen.ship.tables import Filled, Settled, SoundingTable


@dataclass(frozen=True)
class HoldLevel:
    sounding: float
    ullage: float | None  # None where the height of the coaming is not known
    volume: float
    lcg: float
    vcg: float
    moment: float
    tcg: float


@dataclass(frozen=True)
class SettledLevel:
    sounding: float  # as loaded
    moment: float
    overstowed: float


@dataclass(frozen=True)
class SettledHold:
    """Volumetric heeling moments by the 5° rule of A.264(VIII)."""

    filled: float
    partly_filled: tuple[SettledLevel, ...]


@dataclass(frozen=True)
class HoldResult:
    """All that the manual says of a hold. Moments are volumetric and include the Code's factors."""

    id: str
    name: str | None
    members: tuple[str, ...]  # of a combination, from the top down
    compartment: Compartment | None
    fitted_in: str | None
    arrangement: Arrangement | None
    is_plain: bool
    fittings: Fittings
    specially_suitable: bool
    height: float | None
    filled_trimmed: Filled | None
    filled_untrimmed: Filled | None
    partly_filled: tuple[HoldLevel, ...]
    partly_filled_untrimmed: tuple[HoldLevel, ...]
    computed: tuple[str, ...]  # the states that come from geometry
    working: Working | None
    trimming_dispensation: bool
    combined_portions: tuple[CombinedPortion, ...]
    five_degree_rule: SettledHold | None
    trunked: bool
    combined_sections: tuple[ShiftedSection, ...]
    structure_percent: float
    rows_added: int  # to an imported table, where its own are too far apart
    rows_raised: int  # of that table, to the moment of the filled hold
    has_one_lcg: bool  # whether an imported table has the filled hold's LCG at every level
    layout: HoldLayout | None = None


def hold_results(ship: Ship, *, with_working: bool = True) -> tuple[HoldResult, ...]:
    """The working of the moments takes time, and only the manual prints it."""
    return tuple(_hold_result(hold, ship, with_working) for hold in ship.holds.values())


def _hold_result(hold: Hold, ship: Ship, with_working: bool) -> HoldResult:
    tables = hold.tables
    members = [ship.holds[member_id] for member_id in hold.members]
    portions, sections = combined_working(hold, members)
    added, raised = _mended_rows(tables.supplied, tables.partly_filled)
    added_untrimmed, raised_untrimmed = _mended_rows(
        tables.supplied_untrimmed, tables.partly_filled_untrimmed
    )
    return HoldResult(
        id=hold.id,
        name=hold.name,
        members=hold.members,
        compartment=hold.compartment,
        fitted_in=hold.fitted_in,
        arrangement=hold.arrangement,
        is_plain=hold.is_plain,
        fittings=hold_fittings(hold, ship),
        specially_suitable=hold.specially_suitable,
        height=tables.height,
        filled_trimmed=tables.filled_trimmed,
        filled_untrimmed=tables.filled_untrimmed,
        partly_filled=_levels(tables.partly_filled, tables.height),
        partly_filled_untrimmed=_levels(tables.partly_filled_untrimmed, tables.height),
        computed=tables.computed,
        working=working(hold) if with_working else None,
        trimming_dispensation=bool(hold.shape and hold.shape.dispensation),
        combined_portions=portions,
        trunked=hold.trunked,
        combined_sections=sections,
        structure_percent=hold.shape.structure_percent if hold.shape and tables.computed else 0.0,
        rows_added=added + added_untrimmed,
        rows_raised=raised + raised_untrimmed,
        has_one_lcg=tables.has_one_lcg,
        five_degree_rule=_settled_hold(tables.settled) if tables.settled else None,
        layout=hold_layout(hold, ship),
    )


def _mended_rows(supplied: SoundingTable | None, mended: SoundingTable | None) -> tuple[int, int]:
    """How many rows were added to an imported table, and how many of its own were raised."""
    if not (supplied and mended):
        return 0, 0
    added = len(mended.rows) - len(supplied.rows)
    mended_moments = np.interp(supplied["sounding"], mended["sounding"], mended["moment"])
    raised = int((mended_moments > supplied["moment"] + 1e-6).sum())
    return added, raised


def _settled_hold(settled: Settled) -> SettledHold:
    levels = tuple(SettledLevel(*row) for row in settled.slack.rows.tolist())
    return SettledHold(settled.filled, levels)


def _levels(table: SoundingTable | None, height: float | None) -> tuple[HoldLevel, ...]:
    if table is None:
        return ()
    levels = []
    for sounding, *figures in table.rows.tolist():
        ullage = None if height is None else height - sounding
        levels.append(HoldLevel(sounding, ullage, *figures))
    return tuple(levels)
