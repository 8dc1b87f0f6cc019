"""An opening that is symmetrical about y = 0, and the lines straight across that close it."""

from dataclasses import dataclass

import numpy as np

from manualgen.geometry.nearness import is_near
from manualgen.numeric import Array, Indices, floats


@dataclass(frozen=True, eq=False)
class Rim:
    """Two branches, as the numbers of their points, from one point near y = 0 to the other."""

    points: Array  # of the whole surface
    outward: Indices  # in the order of the loop
    homeward: Indices  # against it

    @classmethod
    def of(cls, points: Array, loop: Indices, tolerance: float) -> "Rim | None":
        """None unless the loop is its own mirror image, within the tolerance."""
        corners = points[loop]
        sides = np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)
        if not is_near(corners * (1, -1, 1), sides, tolerance).all():
            return None
        loop = np.roll(loop, -int(np.argmax(corners[:, 1])))
        y = points[loop, 1]
        far_side = int(np.argmin(y))
        if not far_side:
            return None
        # The loop is parted where it has run farthest on one side of y = 0, and then on the other.
        runs = np.linalg.norm(points[np.roll(loop, -1)] - points[loop], axis=1)
        swept = np.concatenate([[0.0], np.cumsum(runs * (y + np.roll(y, -1)))])
        first = int(np.argmax(swept[: far_side + 1]))
        last = far_side + int(np.argmin(swept[far_side:]))
        loop = np.roll(loop, -first)
        turn = last - first
        return cls(points, loop[: turn + 1], np.append(loop[0], loop[: turn - 1 : -1]))

    @property
    def profile(self) -> Array:
        """The points (n, 3) of one branch, from its end at the lesser x."""
        branch = self.points[self.outward]
        return branch if branch[0, 0] <= branch[-1, 0] else branch[::-1]

    @property
    def faces(self) -> Indices:
        """The faces (n, 3) between the branches, made by going along both in step."""
        progress = [self._progress(self.outward), self._progress(self.homeward)]
        steps_outward = np.argsort(np.concatenate(progress), kind="stable") < len(progress[0])
        i = np.cumsum(steps_outward)
        j = np.cumsum(~steps_outward)
        reached = np.where(steps_outward, self.outward[i], self.homeward[j])
        behind = self.outward[i - steps_outward]
        faces = np.column_stack([self.homeward[j - ~steps_outward], reached, behind])
        return np.asarray(faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)])

    def _progress(self, branch: Indices) -> Array:
        """The share of its length, as it is seen along y, at each point after a branch's first."""
        lengths = np.cumsum(np.linalg.norm(np.diff(self.points[branch][:, ::2], axis=0), axis=1))
        return floats(lengths / max(lengths[-1], 1e-300))
