"""A curved hull whose volume has a closed form, as untidy patches."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.polynomial import Polynomial

# The half-section of a ship of 100 × 20 × 12 m, as three parabolas: bottom, bilge and side.
STRAKES = np.array(
    [[(0, 0), (3, 0), (6, 0)], [(6, 0), (10, 0), (10, 4)], [(10, 4), (10, 8), (10, 12)]], float
)
# A parabola cuts a third off the triangle of its control points.
SECTION_AREA = 2 * (10 * 12 - 4 * 4 / 2 / 3)


def _parabola(first, middle, last):
    return Polynomial([first, 2 * (middle - first), first - 2 * middle + last])


@dataclass(frozen=True)
class Hull:
    """That section, stretched in y and z by parabolas along her length. Her stem is sharp."""

    breadths: tuple = (0.75, 1.5, 0.0)  # control points, whose parabola reaches 1
    heights: tuple = (1.0, 1.0, 1.0)
    rake: float = 0.0  # how far each metre of height is moved aft, which changes no volume

    @property
    def volume(self):
        fullness = (_parabola(*self.breadths) * _parabola(*self.heights)).integ()(1)
        return 100 * SECTION_AREA * fullness

    def points(self, strake, along, around):
        """The points (len(along), len(around), 3) of a port strake, by parameters from 0 to 1."""
        y = np.outer(_parabola(*self.breadths)(along), _parabola(*STRAKES[strake, :, 0])(around))
        z = np.outer(_parabola(*self.heights)(along), _parabola(*STRAKES[strake, :, 1])(around))
        return np.stack([100 * along[:, None] - self.rake * z, y, z], axis=-1)

    def pieces(self, seed, gap=0.0, overlap=0.0, sides=(1,)):
        """Each patch as a strake, a side and the span of both parameters. No butts are in line."""
        random = np.random.default_rng(seed)
        for side in sides:
            for strake in range(3):
                butts = [0.0, *np.array([0.3, 0.7]) + random.uniform(-0.1, 0.1, 2), 1.0]
                for aft, forward in pairwise(butts):
                    short = random.uniform(-overlap, gap) if forward < 1 else 0.0
                    low = random.uniform(0, gap) if strake < 2 else 0.0
                    yield strake, side, (aft, forward - short / 100), (0.0, 1 - low / 8)
