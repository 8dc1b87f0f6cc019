"""A weight with its moments, as a loading manual tabulates it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class WeightRow:
    """A mass, its centre, and its moments about the three planes of reference in t·m."""

    mass: float
    lcg: float
    tcg: float
    vcg: float

    @property
    def longitudinal_moment(self) -> float:
        return self.mass * self.lcg

    @property
    def transverse_moment(self) -> float:
        return self.mass * self.tcg

    @property
    def vertical_moment(self) -> float:
        return self.mass * self.vcg
