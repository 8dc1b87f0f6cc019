"""Box-shaped ships, each with one kind of input that can be made as large as is wanted.

Each function writes its files into a folder, and gives the ship file's text. `size` is 1 for the
input of a large real ship.
"""

import numpy as np
import xlsxwriter

SHIP = """\
format = 1
[ship]
name = "Box"
keel_laid = 2020-01-01
length_bp = 100.0
breadth = 20.0
depth = 26.0
summer_draught = 11.5
[lightship]
mass = 14000.0
lcg = 50.0
vcg = 7.0
[[holds]]
id = "1"
filled_trimmed = { volume = 9600.0, lcg = 50.0, vcg = 12.0, moment = 400.0 }
[hull]
no_openings_below_40_degrees = true
deck_edge = [[50, 10, 26]]
"""
TANK_HEADINGS = ("sounding", "volume", "lcg", "tcg", "vcg", "inertia")
HYDROSTATIC_HEADINGS = ("draught", "displacement", "kb", "km", "lcb", "lcf", "tpc", "mct")
HULL = ((0, -10, 0), (100, 10, 26))
FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


def write_csv(path, headings, rows):
    path.write_text("\n".join(",".join(map(str, row)) for row in [headings, *rows]))


def write_workbook(path, headings, rows_by_sheet):
    with xlsxwriter.Workbook(path) as workbook:
        for name, rows in rows_by_sheet.items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate([headings, *rows]):
                sheet.write_row(number, 0, row)


def write_stl(path, triangles):
    facets = np.zeros(len(triangles), FACET)
    facets["corners"] = triangles
    path.write_bytes(bytes(80) + len(facets).to_bytes(4, "little") + facets.tobytes())


def box_mesh(corners, count):
    """About `count` triangles (n, 3, 3) on the box between two opposite corners."""
    cells = max(round((count / 12) ** 0.5), 1)
    squares = np.indices((cells, cells)).reshape(2, -1).T
    halves = np.array([[(0, 0), (1, 0), (1, 1)], [(0, 0), (1, 1), (0, 1)]])
    flat = (squares[:, None, None] + halves).reshape(-1, 3, 2) / cells
    far = np.insert(flat, 2, 1.0, axis=2)
    near = np.insert(flat, 2, 0.0, axis=2)[:, ::-1]
    cube = np.concatenate(
        [np.roll(face, turn, axis=2) for face in (far, near) for turn in range(3)]
    )
    low, high = np.array(corners)
    return low + cube * (high - low)


def with_hull(folder, count=12):
    write_stl(folder / "hull.stl", box_mesh(HULL, count))
    return f'{SHIP}mesh = "hull.stl"\n'


def tank(number, source):
    return f'[[tanks]]\nid = "T{number}"\ncontents = "ballast"\ndensity = 1.025\n{source}\n'


def tank_rows(number, count):
    """The tanks are 0.25 × 10 × 2 m, and stand one before the other."""
    levels = np.linspace(0, 2, count).round(6).tolist()
    return [(z, 2.5 * z, 10.125 + number / 4, 0, z / 2, 0.25 * 10**3 / 12) for z in levels]


def hydrostatic_rows(trim, count):
    draughts = np.linspace(6, 12, count).round(6).tolist()
    return [
        (d, 2050 * d, d / 2, d / 2 + 400 / 12 / d, 50 + 100 * trim / 12 / d, 50, 20.5, 170.8)
        for d in draughts
    ]


def rows_of_one_tank(folder, size):
    write_csv(folder / "tank.csv", TANK_HEADINGS, tank_rows(0, round(5000 * size)))
    return with_hull(folder) + tank(0, 'table = "tank.csv"')


def rows_of_many_tanks(folder, size):
    numbers = range(round(30 * size))
    rows = [(f"T{number}", *row) for number in numbers for row in tank_rows(number, 100)]
    write_csv(folder / "tanks.csv", ("id", *TANK_HEADINGS), rows)
    return with_hull(folder) + "".join(tank(number, 'table = "tanks.csv"') for number in numbers)


def rows_of_hydrostatics(folder, size):
    count = round(600 * size)
    rows = [(trim, *row) for trim in (-2, -1, 0, 1) for row in hydrostatic_rows(trim, count)]
    write_csv(folder / "upright.csv", ("trim", *HYDROSTATIC_HEADINGS), rows)
    return with_hull(folder) + '[hull.tables]\nhydrostatics = "upright.csv"\n'


def rows_of_offsets(folder, size):
    side = round((2000 * size) ** 0.5)
    rows = [(x, z, 10) for x in np.linspace(0, 100, side) for z in np.linspace(0, 26, side)]
    write_csv(folder / "offsets.csv", ("x", "z", "half_breadth"), rows)
    return f'{SHIP}offsets = "offsets.csv"\n'


def rows_of_a_sheet(folder, size):
    write_workbook(folder / "tank.xlsx", TANK_HEADINGS, {"T0": tank_rows(0, round(5000 * size))})
    return with_hull(folder) + tank(0, 'table = "tank.xlsx"')


def sheets_of_tanks(folder, size):
    numbers = range(round(20 * size))
    sheets = {f"T{number}": tank_rows(number, 100) for number in numbers}
    write_workbook(folder / "tanks.xlsx", TANK_HEADINGS, sheets)
    tanks = [tank(n, f'table = {{ file = "tanks.xlsx", sheet = "T{n}" }}') for n in numbers]
    return with_hull(folder) + "".join(tanks)


def sheets_of_trims(folder, size):
    trims = np.linspace(-2, 1, max(round(7 * size), 2)).round(2).tolist()
    sheets = {f"Trim {trim:g} m": hydrostatic_rows(trim, 200) for trim in trims}
    write_workbook(folder / "upright.xlsx", HYDROSTATIC_HEADINGS, sheets)
    return with_hull(folder) + '[hull.tables]\nhydrostatics = "upright.xlsx"\n'


def triangles_of_a_hull(folder, size):
    return with_hull(folder, 50_000 * size)


def triangles_of_a_hull_to_mend(folder, size):
    """Its deck is open, its bottom lies a millimetre apart, and a tenth of it faces inward."""
    triangles = box_mesh(HULL, 50_000 * size)
    triangles = triangles[triangles[:, :, 2].min(axis=1) < 26]
    triangles[triangles[:, :, 2].max(axis=1) == 0, :, 2] -= 0.001
    triangles[::10] = triangles[::10, ::-1].copy()
    write_stl(folder / "hull.stl", triangles)
    return f'{SHIP}mesh = "hull.stl"\n'


def triangles_of_an_obj_file(folder, size):
    corners = box_mesh(HULL, 30_000 * size).reshape(-1, 3)
    points, numbers = np.unique(corners, axis=0, return_inverse=True)
    lines = [f"v {x} {y} {z}" for x, y, z in points.tolist()]
    lines += [f"f {a} {b} {c}" for a, b, c in (numbers.reshape(-1, 3) + 1).tolist()]
    (folder / "hull.obj").write_text("\n".join(lines))
    return f'{SHIP}mesh = "hull.obj"\n'


def triangles_of_tanks_and_hull(folder, size):
    """The tanks touch each other and the shell."""
    text = with_hull(folder, 20_000 * size)
    for number in range(4):
        corners = ((10 + 20 * number, -10, 0), (30 + 20 * number, 10, 2))
        write_stl(folder / f"{number}.stl", box_mesh(corners, 5000 * size))
        text += tank(number, f'mesh = "{number}.stl"')
    return text


SHIPS = (
    rows_of_one_tank,
    rows_of_many_tanks,
    rows_of_hydrostatics,
    rows_of_offsets,
    rows_of_a_sheet,
    sheets_of_tanks,
    sheets_of_trims,
    triangles_of_a_hull,
    triangles_of_a_hull_to_mend,
    triangles_of_an_obj_file,
    triangles_of_tanks_and_hull,
)
