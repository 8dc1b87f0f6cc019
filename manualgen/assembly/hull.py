"""The hull's shape and her tables."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from manualgen.errors import Faults, Place
from manualgen.numeric import Array, floats
from manualgen.readers.hull.deck_edge import deck_of_stations, given_deck_edge
from manualgen.readers.hull.deck_on_mesh import filled_in, without_bulwark
from manualgen.readers.hull.offsets import hull_from_stations, read_stations
from manualgen.readers.meshes.mesh_file import read_mesh
from manualgen.readers.tables import imported
from manualgen.readers.tables.files import TableFiles
from manualgen.schema.fields import GeometryFileOptions
from manualgen.schema.parsing import entry
from manualgen.schema.ship_file import ShipFile
from manualgen.ship.dimensions import check_deck_edge, check_hull, check_opening
from manualgen.ship.shapes import HullShape
from manualgen.ship.tables import HullTable, HullTables
from manualgen.stability.heeling import HEELS
from manualgen.stability.hull_tables import PRINTED_HEELS, HullTabulator, default_trims

SINGLE_TRIM_REACH = 0.02  # of the length: how far from its trim a table with only one is still used
_GREATEST_TRIM = 0.1  # of the length


def hull_shape(given: ShipFile, files: TableFiles, root: Place) -> HullShape | None:
    if given.hull.mesh:
        drawn, buoyant, deck_edge = _from_mesh(given, given.hull.mesh, files, root / "hull")
    elif given.hull.offsets:
        drawn, buoyant, deck_edge = _from_offsets(given, given.hull.offsets, files, root / "hull")
    else:
        return None
    for index, opening in enumerate(given.openings):
        check_opening(opening, given.ship, entry(root, "openings", index))
    openings = floats([(opening.x, opening.y, opening.z) for opening in given.openings]).reshape(
        -1, 3
    )
    both_sides = np.concatenate([deck_edge, deck_edge * (1, -1, 1)])
    return HullShape(drawn, given.hull.shell_factor or 1.0, both_sides, openings, buoyant)


def _from_mesh(
    given: ShipFile, file: GeometryFileOptions, files: TableFiles, place: Place
) -> tuple[Array, Array, Array]:
    """The hull as drawn, her buoyant part, and her deck edge to port."""
    ship = given.ship
    drawn = read_mesh(files.sources, file, place / "mesh", files.axes(file), ship, is_hull=True)
    points = _checked_deck_edge(given, drawn, files, place)
    if not len(points):
        return drawn, drawn, points
    buoyant = without_bulwark(drawn, points, ship, partial(files.sources.warn, place / "mesh"))
    return drawn, buoyant, filled_in(points, drawn, ship)


def _from_offsets(
    given: ShipFile, file: GeometryFileOptions, files: TableFiles, place: Place
) -> tuple[Array, Array, Array]:
    """The hull as drawn, her buoyant part, and her deck edge to port."""
    ship = given.ship
    stations = read_stations(files.rows(file, place / "offsets", "offsets"))
    drawn = hull_from_stations(stations)
    points = _checked_deck_edge(given, drawn, files, place)
    warn = partial(files.sources.warn, place / "offsets")
    decked = deck_of_stations(stations, points, ship, warn)
    buoyant = hull_from_stations(decked.stations)
    if len(points):
        return drawn, buoyant, filled_in(points, buoyant, ship)
    # A side far above the depth, with no point at it, may as well mean a wrong depth.
    check_deck_edge(decked.edge if decked.shows_deck else decked.tops, ship, place)
    return drawn, buoyant, decked.edge


def _checked_deck_edge(given: ShipFile, drawn: Array, files: TableFiles, place: Place) -> Array:
    """The ship file's own points, once they and the hull are found to be of the stated size."""
    points = floats(given.hull.deck_edge or []).reshape(-1, 3)
    check_hull(drawn, given.ship, place)
    check_deck_edge(points, given.ship, place)
    return given_deck_edge(points, given.ship, partial(files.sources.warn, place / "deck_edge"))


def hull_tables(
    given: ShipFile, shape: HullShape | None, files: TableFiles, root: Place
) -> HullTables:
    names, place, faults = given.hull.tables, root / "hull" / "tables", Faults()
    reach = SINGLE_TRIM_REACH * given.ship.length_bp
    _require_sources(given, shape, faults, root)
    found: dict[str, HullTable] = {}
    tabulator = None
    heels = printed = tuple(map(float, HEELS))
    with faults.gathering():
        if names.hydrostatics:
            found["hydrostatics"] = imported.hydrostatics(
                files.rows(names.hydrostatics, place / "hydrostatics", "hydrostatics"),
                reach,
                given.ship,
            )
        if shape:
            trims = given.manual.trims or (
                found["hydrostatics"].trims if found else default_trims(given.ship.length_bp)
            )
            tabulator = _tabulator(given, shape, trims, root)
            found = {kind: tabulator.table(kind, reach) for kind in _kinds(shape)} | found
            printed = PRINTED_HEELS
    if upright := found.get("hydrostatics"):
        if names.cross_curves:
            with faults.gathering():
                heels, found["kn"] = imported.cross_curves(
                    files.rows(names.cross_curves, place / "cross_curves", "cross_curves"), upright
                )
                printed = heels
        for kind in ("flooding", "deck_edge"):
            if file := getattr(names, f"{kind}_angles"):
                with faults.gathering():
                    found[kind] = imported.limit_angles(
                        kind, files.rows(file, place / f"{kind}_angles", kind), upright
                    )
    else:
        for kind, key in (
            ("cross_curves",) * 2,
            ("flooding", "flooding_angles"),
            ("deck_edge", "deck_edge_angles"),
        ):
            with faults.gathering():
                if file := getattr(names, key):
                    imported.check_on_its_own(files.rows(file, place / key, kind))
    faults.raise_any()
    hull = HullTables(
        found["hydrostatics"],
        heels,
        printed,
        found["kn"],
        found.get("flooding"),
        found.get("deck_edge"),
    )
    if hull.trim_range[0] > hull.trim_range[1]:
        raise place.error(
            "the tables have no trim in common", "Give all with trim negative by the stern."
        )
    if tabulator is None:
        return hull
    between = hull
    for kind in (kind for kind, table in found.items() if table.computed):
        close = tabulator.table(kind, reach, close=True)
        between = between.with_table(close)
    return replace(hull, between=between, cut=tabulator.cut)


def _require_sources(given: ShipFile, shape: HullShape | None, faults: Faults, root: Place) -> None:
    names, place = given.hull.tables, root / "hull"
    for key in ("hydrostatics", "cross_curves"):
        if not (shape or getattr(names, key)):
            faults.add(
                place / "tables" / key,
                "this key is missing",
                "Add it, or give the hull `offsets` or a `mesh`.",
            )
    if given.openings and not (shape or names.flooding_angles):
        remedy = "Give the hull `offsets` or a `mesh`, or give a table of `flooding_angles`."
        faults.add(
            root / "openings",
            "the angle of flooding cannot be found without the hull's shape",
            remedy,
        )
    elif not (names.flooding_angles or given.openings or given.hull.no_openings_below_40_degrees):
        remedy = "Give [[openings]] or a table of `flooding_angles`, or state `no_openings_below_40_degrees = true`."
        faults.add(place, "the angle of flooding is not known", remedy)
    if given.rules.heel_limit(given.ship.keel_laid).by_deck_edge and not (
        names.deck_edge_angles or (shape and len(shape.deck_edge))
    ):
        problem = "the angle at which the deck edge immerses is not known, and it limits this ship's heel (A 7.1.1)"
        faults.add(
            place,
            problem,
            "Give `deck_edge` points." if shape else "Give a table of `deck_edge_angles`.",
        )


def _tabulator(
    given: ShipFile,
    shape: HullShape,
    trims: Sequence[float],
    root: Place,
) -> HullTabulator:
    displacements, light = given.manual.displacements or [], given.lightship.mass
    tabulator = HullTabulator(shape, given.ship, light, trims, displacements, root / "hull")
    summer = (
        shape.solid.level_cuts(floats([given.ship.summer_draught])).volume[0] * tabulator.density
    )
    if light >= summer:
        problem = f"a lightship of {light:g} t is beyond the {summer:.6g} t that the hull displaces at the summer draught"
        raise (root / "lightship" / "mass").error(
            problem, "Check the mass, the draught and the hull."
        )
    if max(displacements, default=0.0) > tabulator.greatest:
        problem = f"a displacement of {max(displacements):g} t is beyond the hull's {tabulator.greatest:.6g} t"
        raise (root / "manual" / "displacements").error(problem, "Remove it.")
    if max(map(abs, trims)) > _GREATEST_TRIM * given.ship.length_bp:
        raise (root / "manual" / "trims").error(
            "a trim exceeds a tenth of the length", "Give trims in metres."
        )
    return tabulator


def _kinds(shape: HullShape) -> list[str]:
    """The tables that the shape can give."""
    present = {
        "hydrostatics": True,
        "kn": True,
        "flooding": len(shape.openings),
        "deck_edge": len(shape.deck_edge),
    }
    return [kind for kind, wanted in present.items() if wanted]
