"""A free-trim table of 20 displacements × 12 angles.

It is timed beside navaltoolbox, and at ten times the triangles.
navaltoolbox is under the AGPL, so it is no dependency of the project. Install it for this run only:

python run.py pip install navaltoolbox==0.9.3
python run.py python benchmarks/cross_curves.py
"""

import os

os.environ |= {"OPENBLAS_NUM_THREADS": "1", "RAYON_NUM_THREADS": "1"}  # one thread each

import sys
import tempfile
import tracemalloc
from itertools import pairwise
from pathlib import Path

import navaltoolbox
import numpy as np
from timing import BULK_CARRIER, SHARED, least_times, peak_memory, report

from manualgen.assembly.read import read_ship
from manualgen.geometry.solid import Solid
from manualgen.stability.free_trim import FloatingHull, cross_curves

HEELS = [5.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 60.0]
LARGE_HULL = SHARED / "ships" / "hulls" / "dtc-model-scale.stl.gz"
LARGE_SHIP = """format = 1
lightship = {{ mass = 0.25, lcg = 2.9, vcg = 0.27 }}
hull = {{ mesh = '{}', no_openings_below_40_degrees = true }}
[ship]
name = "Duisburg Test Case"
keel_laid = 1990-01-01
length_bp = 5.976
breadth = 0.859
depth = 0.572
summer_draught = 0.244
"""


def ours(triangles, volumes):
    """From the bare triangles, so that preparing the mesh is timed too."""
    return cross_curves(Solid(triangles), volumes, HEELS)


def beside_navaltoolbox(name, triangles, volumes, folder):
    facets = np.zeros(
        len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")]
    )
    facets["corners"] = triangles
    (folder / "hull.stl").write_bytes(
        bytes(80) + len(facets).to_bytes(4, "little") + facets.tobytes()
    )
    peer = navaltoolbox.StabilityCalculator(
        navaltoolbox.Vessel(navaltoolbox.Hull(str(folder / "hull.stl"))), 1025.0
    )
    centres = FloatingHull(Solid(triangles), volumes, 0.0).centre_of_gravity[:, 0]
    curves = []

    def theirs():
        curves[:] = [
            peer.kn_curve([v * 1025], HEELS, lcg=x)[0].values()
            for v, x in zip(volumes, centres, strict=True)
        ]

    own, other = least_times(lambda: ours(triangles, volumes), theirs, rounds=2)
    apart = np.abs(np.array(curves) - ours(triangles, volumes))
    print(
        f"{name}, {len(triangles)} triangles: {own:.3f} s against {other:.1f} s,"
        f" {np.median(apart):.4f} m apart"
    )
    return report("  times faster than navaltoolbox", other / own, 25, at_least=True)


def ten_times(triangles):
    """Each triangle as ten: nine by thirds of its sides, and one of those halved."""
    a, b, c = triangles.transpose(1, 0, 2)

    def at(i, j):
        return a + (b - a) * i / 3 + (c - a) * j / 3

    parts = [
        (at(i, j), at(i + 1, j), at(i, j + 1)) for i in range(3) for j in range(3 - i) if i + j
    ]
    parts += [
        (at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)) for i in range(2) for j in range(2 - i)
    ]
    parts += [(a, first, second) for first, second in pairwise([at(1, 0), at(0.5, 0.5), at(0, 1)])]
    return np.concatenate([np.stack(corners, axis=1) for corners in parts])


def scaling(triangles, volumes):
    meshes = triangles, ten_times(triangles)
    peaks = []
    small, large = least_times(
        *(lambda mesh=mesh: ours(mesh, volumes) for mesh in meshes), rounds=3
    )
    for mesh in meshes:
        tracemalloc.start()
        ours(mesh, volumes)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    return [
        report("  time at ten times the triangles", large / small, 10),
        report("  memory at ten times the triangles", peaks[1] / peaks[0], 10),
    ]


def main(folder):
    kept = []
    if LARGE_HULL.exists():  # first, for a child's peak memory starts at that of its parent
        (folder / "ship.toml").write_text(LARGE_SHIP.format(LARGE_HULL))
        megabytes = peak_memory([sys.executable, "-m", "manualgen", "compute", folder])
        kept.append(report("MB for `compute` on a hull of 116,062 triangles", megabytes, 500))
    for name, path in (
        ("Bulk carrier", BULK_CARRIER),
        ("Sofia", SHARED / "ships" / "sofia" / "from-mesh.toml"),
    ):
        if not path.exists():
            print(f"{name} is left out: there is no {path}")
            continue
        ship = read_ship(path)
        summer = ship.hull_shape.solid.level_cuts(
            np.array([ship.particulars.summer_draught])
        ).volume[0]
        volumes = np.linspace(ship.lightship.mass / 1.025, summer, 20)
        kept.append(beside_navaltoolbox(name, ship.hull_shape.triangles, volumes, folder))
        kept += scaling(ship.hull_shape.triangles, volumes)
    return all(kept)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not main(Path(scratch)))
