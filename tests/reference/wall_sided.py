"""A hull with upright sides and a flat bottom, and her tables as a booklet would give them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import fsolve

from tests.reference.a7 import Afloat
from tests.reference.girder import Girder
from tests.reference.worst import write_table

SEA = 1.025
HEELS = 5, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60
TABLES = """\
[hull.tables]
hydrostatics = "hydrostatics.csv"
cross_curves = "cross-curves.csv"
flooding_angles = "flooding-angles.csv"
deck_edge_angles = "deck-edge-angles.csv"
bonjean = "bonjean.csv"
"""


@dataclass(frozen=True)
class WallSided:
    length: float  # between perpendiculars
    depth: float
    stations: tuple
    breadths: tuple

    @cached_property
    def girder(self):
        return Girder(self.stations[0], self.stations[-1])

    def breadth_at(self, x):
        return np.interp(x, self.stations, self.breadths)

    def draught_at(self, x, draught, trim):
        return draught + trim * (np.asarray(x) / self.length - 0.5)

    def areas(self, x, draught, trim):
        return self.breadth_at(x) * self.draught_at(x, draught, trim)

    def immersed(self, draught, trim):
        """The volume, LCB and KB."""
        x = self.girder.x
        slices = self.areas(x, draught, trim) * (x[1] - x[0])
        volume = slices.sum()
        return volume, slices @ x / volume, slices @ self.draught_at(x, draught, trim) / 2 / volume

    def float_at(self, volume, lcg, kg):
        """The draught amidships and the trim at which B is under G."""

        def unbalanced(state):
            found, lcb, kb = self.immersed(*state)
            return found / volume - 1, lcb - lcg - (kg - kb) * state[1] / self.length

        return fsolve(unbalanced, (self.depth / 2, 0.1), xtol=1e-7)

    def midship_prism(self, draught):
        """It floods at a ventilator 2 m above the deck, at a quarter of her breadth."""
        half = max(self.breadths) / 2
        section = [(half, 0), (half, self.depth), (-half, self.depth), (-half, 0)]
        return Afloat(section, 2 * half * draught, (half, self.depth), (half / 2, self.depth + 2))

    def write_offsets(self, folder):
        pairs = zip(self.stations, self.breadths, strict=True)
        rows = [(x, z, breadth / 2) for x, breadth in pairs for z in (0, self.depth)]
        write_table(folder / "offsets.csv", "x,z,half_breadth", rows)

    def write_tables(self, folder, draughts, trims):
        """`draughts` are those at the LCF. KN and the angles are those of her midship section."""
        x = self.girder.x
        strips = self.breadth_at(x) * (x[1] - x[0])
        lcf = strips @ x / strips.sum()
        tpc = SEA * strips.sum() / 100
        mct = SEA * strips @ (x - lcf) ** 2 / self.length / 100
        prisms = [self.midship_prism(draught) for draught in draughts]
        levers = [[round(prism.kn(heel), 4) for heel in HEELS] for prism in prisms]
        hydrostatics = []
        cross_curves = []
        flooding = []
        deck_edge = []
        for trim in trims:
            for level, prism, kn in zip(draughts, prisms, levers, strict=True):
                draught = round(level + trim * (0.5 - lcf / self.length), 5)
                volume, lcb, kb = self.immersed(draught, trim)
                hydrostatics.append((trim, draught, SEA * volume, kb, prism.km, lcb, lcf, tpc, mct))
                cross_curves.append((trim, draught, *kn))
                flooding.append((trim, draught, prism.flooding_angle))
                deck_edge.append((trim, draught, prism.deck_edge_angle))
        heading = "trim,draught,displacement,kb,km,lcb,lcf,tpc,mct"
        write_table(folder / "hydrostatics.csv", heading, hydrostatics)
        heading = "trim,draught," + ",".join(map(str, HEELS))
        write_table(folder / "cross-curves.csv", heading, cross_curves)
        write_table(folder / "flooding-angles.csv", "trim,draught,angle", flooding)
        write_table(folder / "deck-edge-angles.csv", "trim,draught,angle", deck_edge)
        areas = [
            (station, level, self.breadth_at(station) * level)
            for station in self.stations
            for level in np.linspace(0, self.depth, 5)
        ]
        write_table(folder / "bonjean.csv", "x,draught,area", areas)
