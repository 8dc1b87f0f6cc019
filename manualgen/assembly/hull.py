"""The hull's shape and her tables."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import numpy as np

from manualgen.assembly.load_line import deepest_mark
from manualgen.errors import Fault, Faults, InputError, Place
from manualgen.numeric import Array, floats
from manualgen.readers.hull.deck_edge import deck_of_stations, given_deck_edge
from manualgen.readers.hull.deck_on_mesh import completed_deck_edge, without_bulwark
from manualgen.readers.hull.offsets import hull_from_stations, read_offsets
from manualgen.readers.meshes.cached import cached_mesh
from manualgen.readers.tables import imported
from manualgen.readers.tables.files import TableFiles
from manualgen.readers.tables.hydrostatics import imported_hydrostatics
from manualgen.schemas.fields import FileOptions, GeometryFileOptions
from manualgen.schemas.parsing import entry
from manualgen.schemas.seaworthiness import LoadLineEntry
from manualgen.schemas.ship_file import HullTableFiles, ShipFile
from manualgen.ship.dimensions import check_deck_edge, check_hull, check_opening
from manualgen.ship.shapes import HullShape
from manualgen.ship.tables import HullTable, HullTables
from manualgen.stability.heeling import HEELS
from manualgen.stability.hull_tables import PRINTED_HEELS, HullTabulator, default_trims

SINGLE_TRIM_REACH = 0.02  # of the length: how far from its trim a table with only one is still used
_GREATEST_TRIM = 0.1  # of the length


def hull_shape(given: ShipFile, files: TableFiles, root: Place) -> HullShape | None:
    """The hull's shape, or None if she is given by tables alone."""
    if given.hull.mesh:
        drawn, buoyant, deck_edge = _from_mesh(given, given.hull.mesh, files, root / "hull")
    elif given.hull.offsets:
        drawn, buoyant, deck_edge = _from_offsets(given, given.hull.offsets, files, root / "hull")
    else:
        return None
    for index, opening in enumerate(given.openings):
        check_opening(opening, given.ship, entry(root, "openings", index))
    openings = floats([(opening.x, opening.y, opening.z) for opening in given.openings])
    return HullShape(
        triangles=drawn,
        shell_factor=given.hull.shell_factor or 1.0,
        deck_edge=np.concatenate([deck_edge, deck_edge * (1, -1, 1)]),
        openings=openings.reshape(-1, 3),
        buoyant=buoyant,
    )


def _from_mesh(
    given: ShipFile, file: GeometryFileOptions, files: TableFiles, place: Place
) -> tuple[Array, Array, Array]:
    """The hull as drawn and her buoyant part, (triangles, 3, 3), and her port deck edge (n, 3)."""
    ship = given.ship
    drawn = cached_mesh(files.sources, file, place / "mesh", files.axes(file), ship, is_hull=True)
    points = _checked_deck_edge(given, drawn, files, place)
    if not len(points):
        return drawn, drawn, points
    buoyant = without_bulwark(drawn, points, ship, partial(files.sources.warn, place / "mesh"))
    return drawn, buoyant, completed_deck_edge(points, drawn, ship)


def _from_offsets(
    given: ShipFile, file: GeometryFileOptions, files: TableFiles, place: Place
) -> tuple[Array, Array, Array]:
    """The hull as drawn, her buoyant part and her port deck edge, shaped as in `_from_mesh`."""
    ship = given.ship
    earlier_warnings = len(files.sources.warnings)
    stations = read_offsets(files, file, place / "offsets", ship)
    drawn = hull_from_stations(stations)
    with _naming_doubts(files.sources.warnings[earlier_warnings:]):
        points = _checked_deck_edge(given, drawn, files, place)
    warn = partial(files.sources.warn, place / "offsets")
    decked = deck_of_stations(stations, points, ship, warn)
    buoyant = hull_from_stations(decked.stations)
    if len(points):
        return drawn, buoyant, completed_deck_edge(points, buoyant, ship)
    # A side far above the depth, with no point at it, may as well mean a wrong depth.
    check_deck_edge(decked.edge if decked.shows_deck else decked.tops, ship, place)
    return drawn, buoyant, decked.edge


@contextmanager
def _naming_doubts(warnings: Sequence[Fault]) -> Iterator[None]:
    """Add these warnings to a refusal, which is shown without them and may well follow from one."""
    try:
        yield
    except InputError as error:
        doubts = "".join(f" The cause may lie in {warning}" for warning in warnings)
        faults = [replace(fault, remedy=fault.remedy + doubts) for fault in error.faults]
        raise InputError(*faults) from None


def _checked_deck_edge(given: ShipFile, drawn: Array, files: TableFiles, place: Place) -> Array:
    """The ship file's own points (n, 3) of the deck edge.

    They and the hull are first found to be of the stated size.
    """
    points = floats(given.hull.deck_edge or []).reshape(-1, 3)
    check_hull(drawn, given.ship, place)
    check_deck_edge(points, given.ship, place)
    return given_deck_edge(points, given.ship, partial(files.sources.warn, place / "deck_edge"))


def hull_tables(
    given: ShipFile, shape: HullShape | None, files: TableFiles, root: Place
) -> HullTables:
    """The hull's tables: those that are imported, and the rest from her shape."""
    names = given.hull.tables
    place = root / "hull" / "tables"
    reach = SINGLE_TRIM_REACH * given.ship.length_bp
    faults = Faults()
    _require_sources(given, shape, faults, root)

    tables: dict[str, HullTable] = {}
    tabulator = None
    upright_rows = None
    heels = tuple(map(float, HEELS))
    printed_heels = heels
    with faults.gathering():
        if names.hydrostatics:
            upright_rows = files.rows(names.hydrostatics, place / "hydrostatics", "hydrostatics")
            tables["hydrostatics"] = imported_hydrostatics(upright_rows, reach, given.ship)
        if shape:
            trims = _trims_to_compute(given, tables.get("hydrostatics"))
            tabulator = _tabulator(given, shape, trims, root)
            computed = {kind: tabulator.table(kind, reach) for kind in _computable_kinds(shape)}
            tables = computed | tables
            printed_heels = PRINTED_HEELS

    # The other imported tables are read against the hydrostatics.
    hydrostatics = tables.get("hydrostatics")
    if hydrostatics:
        if names.cross_curves:
            with faults.gathering():
                rows = files.rows(names.cross_curves, place / "cross_curves", "cross_curves")
                heels, tables["kn"] = imported.cross_curves(rows, hydrostatics)
                printed_heels = heels
        tables |= _imported_limit_angles(names, hydrostatics, files, place, faults)
    else:
        _check_without_hydrostatics(names, files, place, faults)
    if hydrostatics and upright_rows:
        for file, named_at, kind in _other_tables(names, place):
            with faults.gathering():
                imported.check_same_water(files.rows(file, named_at, kind), upright_rows)
    faults.raise_any()

    hull = HullTables(
        hydrostatics=tables["hydrostatics"],
        heels=heels,
        printed_heels=printed_heels,
        cross_curves=tables["kn"],
        flooding=tables.get("flooding"),
        deck_edge=tables.get("deck_edge"),
    )
    least_trim, greatest_trim = hull.trim_range
    if least_trim > greatest_trim:
        remedy = "Give all with trim negative by the stern."
        raise place.error("the tables have no trim in common", remedy)
    if tabulator is None:
        return hull
    between = hull
    for kind, table in tables.items():
        if table.computed:
            between = between.with_table(tabulator.table(kind, reach, close=True))
    return replace(hull, between=between, cut=tabulator.cut)


def _trims_to_compute(given: ShipFile, hydrostatics: HullTable | None) -> Sequence[float]:
    """The trims that the manual asks for, else those of the imported hydrostatics, else ours."""
    if given.manual.trims:
        return given.manual.trims
    if hydrostatics:
        return hydrostatics.trims
    return default_trims(given.ship.length_bp)


def _imported_limit_angles(
    names: HullTableFiles, hydrostatics: HullTable, files: TableFiles, place: Place, faults: Faults
) -> dict[str, HullTable]:
    """The imported tables of the angles of flooding and of deck-edge immersion, by kind."""
    tables = {}
    for kind in ("flooding", "deck_edge"):
        key = f"{kind}_angles"
        if file := getattr(names, key):
            with faults.gathering():
                rows = files.rows(file, place / key, kind)
                tables[kind] = imported.limit_angles(kind, rows, hydrostatics)
    return tables


def _check_without_hydrostatics(
    names: HullTableFiles, files: TableFiles, place: Place, faults: Faults
) -> None:
    """Add the faults that the other imported tables show on their own."""
    for file, named_at, kind in _other_tables(names, place):
        with faults.gathering():
            imported.check_without_hydrostatics(files.rows(file, named_at, kind))


def _other_tables(names: HullTableFiles, place: Place) -> Iterator[tuple[FileOptions, Place, str]]:
    """Each imported table but the hydrostatics: its file, the key that names it, and its kind."""
    kinds_by_key = {
        "cross_curves": "cross_curves",
        "flooding_angles": "flooding",
        "deck_edge_angles": "deck_edge",
    }
    for key, kind in kinds_by_key.items():
        if file := getattr(names, key):
            yield file, place / key, kind


def _require_sources(given: ShipFile, shape: HullShape | None, faults: Faults, root: Place) -> None:
    """Add a fault for each table that is needed, and is neither imported nor given by the shape."""
    names = given.hull.tables
    place = root / "hull"
    for key in ("hydrostatics", "cross_curves"):
        if not (shape or getattr(names, key)):
            remedy = "Add it, or give the hull `offsets` or a `mesh`."
            faults.add(place / "tables" / key, "this key is missing", remedy)

    if given.openings and not (shape or names.flooding_angles):
        problem = "the angle of flooding cannot be found without the hull's shape"
        remedy = "Give the hull `offsets` or a `mesh`, or give a table of `flooding_angles`."
        faults.add(root / "openings", problem, remedy)
    elif not (names.flooding_angles or given.openings or given.hull.no_openings_below_40_degrees):
        remedy = (
            "Give [[openings]] or a table of `flooding_angles`,"
            " or state `no_openings_below_40_degrees = true`."
        )
        faults.add(place, "the angle of flooding is not known", remedy)

    deck_edge_needed = given.rules.heel_limit(given.ship.keel_laid).by_deck_edge
    deck_edge_known = names.deck_edge_angles or (shape and len(shape.deck_edge))
    if deck_edge_needed and not deck_edge_known:
        problem = (
            "the angle at which the deck edge immerses is not known,"
            " and it limits this ship's heel (A 7.1.1)"
        )
        remedy = "Give `deck_edge` points." if shape else "Give a table of `deck_edge_angles`."
        faults.add(place, problem, remedy)


def _tabulator(
    given: ShipFile, shape: HullShape, trims: Sequence[float], root: Place
) -> HullTabulator:
    """What computes the tables, once the lightship and the ranges are found to suit the hull."""
    displacements = given.manual.displacements or []
    lightship = given.lightship.mass
    mark = deepest_mark(given.load_line or LoadLineEntry(), given.ship)
    place = root / "hull"
    tabulator = HullTabulator(shape, given.ship, lightship, trims, displacements, place, mark)
    summer_volume = shape.solid.level_cuts(floats([given.ship.summer_draught])).volume[0]
    summer_displacement = summer_volume * tabulator.density
    if lightship >= summer_displacement:
        problem = (
            f"a lightship of {lightship:g} t is beyond the {summer_displacement:.6g} t"
            " that the hull displaces at the summer draught"
        )
        remedy = "Check the mass, the draught and the hull."
        raise (root / "lightship" / "mass").error(problem, remedy)
    if max(displacements, default=0.0) > tabulator.greatest:
        problem = (
            f"a displacement of {max(displacements):g} t"
            f" is beyond the hull's {tabulator.greatest:.6g} t"
        )
        raise (root / "manual" / "displacements").error(problem, "Remove it.")
    if max(map(abs, trims)) > _GREATEST_TRIM * given.ship.length_bp:
        problem = "a trim exceeds a tenth of the length"
        raise (root / "manual" / "trims").error(problem, "Give trims in metres.")
    return tabulator


def _computable_kinds(shape: HullShape) -> list[str]:
    """The tables that the shape can give."""
    kinds = ["hydrostatics", "kn"]
    if len(shape.openings):
        kinds.append("flooding")
    if len(shape.deck_edge):
        kinds.append("deck_edge")
    return kinds
