"""The hull's shape and her tables."""

from collections.abc import Sequence

import numpy as np

from manualgen.errors import Faults, Place
from manualgen.numeric import floats
from manualgen.ship import imported
from manualgen.ship.fit import check_hull, check_opening
from manualgen.ship.mesh_file import read_mesh
from manualgen.ship.offsets import hull_from_offsets
from manualgen.ship.shapes import HullShape
from manualgen.ship.ship_file import ShipFile
from manualgen.ship.tables import HullTable, HullTables
from manualgen.ship.tabular.files import TableFiles
from manualgen.ship.toml_file import entry
from manualgen.stability.hull_tables import HEELS, PRINTED_HEELS, HullTabulator, default_trims

SINGLE_TRIM_REACH = 0.02  # of the length: how far from its trim a table with only one is still used
_GREATEST_TRIM = 0.1  # of the length


def hull_shape(given: ShipFile, files: TableFiles, root: Place) -> HullShape | None:
    hull, place = given.hull, root / "hull"
    deck_edge = floats(hull.deck_edge or []).reshape(-1, 3)
    if hull.mesh:
        triangles = read_mesh(files.sources, hull.mesh, place / "mesh", files.axes(hull.mesh), given.ship, is_hull=True)
    elif hull.offsets:
        triangles, tops = hull_from_offsets(files.rows(hull.offsets, place / "offsets", "offsets"))
        ship = given.ship  # the top of a bulb or a skeg is no deck
        bulb = (tops[:, 2] <= ship.summer_draught) | (
            (tops[:, 0] > 0.97 * ship.length_bp) & (tops[:, 2] < 0.9 * ship.depth)
        )
        deck_edge = deck_edge if len(deck_edge) else tops[~bulb]
    else:
        return None
    check_hull(triangles, deck_edge, given.ship, place)
    for index, opening in enumerate(given.openings):
        check_opening(opening, given.ship, entry(root, "openings", index))
    openings = floats([(opening.x, opening.y, opening.z) for opening in given.openings]).reshape(-1, 3)
    return HullShape(triangles, hull.shell_factor or 1.0, np.concatenate([deck_edge, deck_edge * (1, -1, 1)]), openings)


def hull_tables(given: ShipFile, shape: HullShape | None, files: TableFiles, root: Place) -> HullTables:
    names, place, faults = given.hull.tables, root / "hull" / "tables", Faults()
    reach = SINGLE_TRIM_REACH * given.ship.length_bp
    _require_sources(given, shape, faults, root)
    found: dict[str, HullTable] = {}
    heels = printed = tuple(map(float, HEELS))
    with faults.gathering():
        if names.hydrostatics:
            found["hydrostatics"] = imported.hydrostatics(
                files.rows(names.hydrostatics, place / "hydrostatics", "hydrostatics"), reach, given.ship
            )
        if shape:
            trims = given.manual.trims or (
                found["hydrostatics"].trims if found else default_trims(given.ship.length_bp)
            )
            found = _from_shape(given, shape, trims, reach, root) | found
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
                    found[kind] = imported.limit_angles(kind, files.rows(file, place / f"{kind}_angles", kind), upright)
    else:
        for kind, key in (("cross_curves",) * 2, ("flooding", "flooding_angles"), ("deck_edge", "deck_edge_angles")):
            with faults.gathering():
                if file := getattr(names, key):
                    imported.check_on_its_own(files.rows(file, place / key, kind))
    faults.raise_any()
    hull = HullTables(found["hydrostatics"], heels, printed, found["kn"], found.get("flooding"), found.get("deck_edge"))
    if hull.trim_range[0] > hull.trim_range[1]:
        raise place.error("the tables have no trim in common", "Give all with trim negative by the stern.")
    return hull


def _require_sources(given: ShipFile, shape: HullShape | None, faults: Faults, root: Place) -> None:
    names, place = given.hull.tables, root / "hull"
    for key in ("hydrostatics", "cross_curves"):
        if not (shape or getattr(names, key)):
            faults.add(place / "tables" / key, "this key is missing", "Add it, or give the hull `offsets` or a `mesh`.")
    if given.openings and not (shape or names.flooding_angles):
        remedy = "Give the hull `offsets` or a `mesh`, or give a table of `flooding_angles`."
        faults.add(root / "openings", "the angle of flooding cannot be found without the hull's shape", remedy)
    elif not (names.flooding_angles or given.openings or given.hull.no_openings_below_40_degrees):
        remedy = "Give [[openings]] or a table of `flooding_angles`, or state `no_openings_below_40_degrees = true`."
        faults.add(place, "the angle of flooding is not known", remedy)
    if given.rules.heel_limit(given.ship.keel_laid).by_deck_edge and not (
        names.deck_edge_angles or (shape and len(shape.deck_edge))
    ):
        problem = "the angle at which the deck edge immerses is not known, and it limits this ship's heel (A 7.1.1)"
        faults.add(place, problem, "Give `deck_edge` points." if shape else "Give a table of `deck_edge_angles`.")


def _from_shape(
    given: ShipFile, shape: HullShape, trims: Sequence[float], reach: float, root: Place
) -> dict[str, HullTable]:
    displacements, light = given.manual.displacements or [], given.lightship.mass
    tabulator = HullTabulator(shape, given.ship, light, trims, displacements, root / "hull")
    summer = shape.solid.level_cuts(floats([given.ship.summer_draught])).volume[0] * tabulator.density
    if light >= summer:
        problem = (
            f"a lightship of {light:g} t is beyond the {summer:.6g} t that the hull displaces at the summer draught"
        )
        raise (root / "lightship" / "mass").error(problem, "Check the mass, the draught and the hull.")
    if max(displacements, default=0.0) > tabulator.greatest:
        problem = f"a displacement of {max(displacements):g} t is beyond the hull's {tabulator.greatest:.6g} t"
        raise (root / "manual" / "displacements").error(problem, "Remove it.")
    if max(map(abs, trims)) > _GREATEST_TRIM * given.ship.length_bp:
        raise (root / "manual" / "trims").error("a trim exceeds a tenth of the length", "Give trims in metres.")
    present = {"hydrostatics": True, "kn": True, "flooding": len(shape.openings), "deck_edge": len(shape.deck_edge)}
    return {kind: tabulator.table(kind, reach) for kind, wanted in present.items() if wanted}
