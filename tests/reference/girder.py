"""Still-water shear and bending by sums over thin slices. It shares no code with the product.

A load is an array of the tonnes in each slice.
"""

import numpy as np

GRAVITY = 9.81


class Girder:
    def __init__(self, stern, bow, step=0.01):
        self.edges = np.linspace(stern, bow, round((bow - stern) / step) + 1)
        self.x = (self.edges[:-1] + self.edges[1:]) / 2

    def between(self, aft, forward):
        return (self.x > aft) & (self.x < forward)

    def as_areas(self, mass, areas):
        return mass * areas / areas.sum()

    def point(self, mass, x):
        """In the slice just forward of x."""
        load = np.zeros_like(self.x)
        load[np.searchsorted(self.x, x)] = mass
        return load

    def spread(self, mass, aft, forward, lcg=None):
        """A trapezium with that centre, or a triangle if the centre is outside the middle third."""
        length = forward - aft
        middle = (aft + forward) / 2
        lead = 0.0 if lcg is None else lcg - middle
        if lead < -length / 6:
            heights = aft + 3 * (lcg - aft) - self.x
        elif lead > length / 6:
            heights = self.x - (forward - 3 * (forward - lcg))
        else:
            heights = 1 + 12 * lead * (self.x - middle) / length**2
        return self.as_areas(mass, np.maximum(heights, 0) * self.between(aft, forward))

    def centre(self, load):
        return load @ self.x / load.sum()

    def fitted(self, load, mass, lcg):
        """The load times the linear function of x that gives it this mass and centre."""
        moments = [load @ self.x**power for power in range(3)]
        constant, slope = np.linalg.solve([moments[:2], moments[1:]], [mass, mass * lcg])
        return load * (constant + slope * self.x)

    def forces(self, load):
        """The shear and the bending moment at each edge, of weight less buoyancy."""
        shear = GRAVITY * np.concatenate([[0], np.cumsum(load)])
        steps = (shear[:-1] + shear[1:]) / 2 * np.diff(self.edges)
        return shear, np.concatenate([[0], np.cumsum(steps)])

    def percent(self, values, rows, positive, negative):
        """The greatest from the first row to the last. `values` may have one curve to a row."""
        within = (self.edges >= rows[0] - 1e-9) & (self.edges <= rows[-1] + 1e-9)
        x = self.edges[within]
        values = values[..., within]
        limits = np.where(values > 0, np.interp(x, rows, positive), np.interp(x, rows, negative))
        return 100 * np.max(np.abs(values) / limits, axis=-1)
