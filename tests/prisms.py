"""A hull 100 × 20 × 12 m from any stations or mesh, loaded to a draught and a trim."""

import manualgen

SHIP_FILE = """\
format = 1
[ship]
name = "Prism"
keel_laid = 2026-03-02
length_bp = 100.0
breadth = 20.0
depth = 12.0
summer_draught = 10.5
[lightship]
mass = 3000.0
lcg = 50.0
vcg = 6.0
[manual]
{manual}
[hull]
no_openings_below_40_degrees = true
{hull}
"""


class Hull:
    """`stations` gives points (half-breadth, z) at each x. `hull` and `manual` are more keys."""

    def __init__(self, folder, stations, hull="", manual="stowage_factors = []\ntrims = [0.0]"):
        self.folder = folder
        if stations:
            rows = [f"{x},{z},{y}" for x, points in stations.items() for y, z in points]
            (folder / "offsets.csv").write_text("\n".join(["x,z,half_breadth", *rows]) + "\n")
            hull += '\noffsets = "offsets.csv"'
        (folder / "ship.toml").write_text(SHIP_FILE.format(hull=hull, manual=manual))

    def append(self, text):
        with (self.folder / "ship.toml").open("a") as file:
            file.write(text)

    def check(self, draught, trim=0.0, tcg=0.0, kg=6.0):
        """With the mass and LCG that would give the whole box this draught and trim."""
        mass = 2050 * draught
        kb = draught / 2 + trim**2 / (24 * draught)
        lcg = 50 + 100 * trim / (12 * draught) - (kg - kb) * trim / 100
        load = mass - 3000
        vcg = (mass * kg - 3000 * 6) / load
        centre = f"lcg = {(mass * lcg - 3000 * 50) / load}, tcg = {tcg * mass / load}, vcg = {vcg}"
        weight = f'{{ name = "Load", mass = {load}, {centre} }}'
        path = self.folder / "condition.toml"
        path.write_text(f'id = "c"\nstage = "departure"\nweights = [{weight}]\n')
        return manualgen.check(self.folder, path)
