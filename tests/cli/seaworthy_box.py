"""The box of tests/ships.py, with the data for every set of rules.

Her lightship and her buoyancy are even, and her loads are centred, so statics gives her figures.
"""

GRAVITY = 9.81
# A mass m, spread over the middle l of a length L, sags her by g m (L − l) / 8.
SAGGING = GRAVITY * (6090 * (100 - 60) + 410 * (100 - 40)) / 8
# Aft of the hold, the buoyancy exceeds the weight by the deadweight's share.
SHEAR_AT_THE_HOLD = -GRAVITY * (6090 + 410) * 20 / 100
# Her side is 16 m above water, with its centre 13 m above half her draught.
WIND_LEVER = 504 * 100 * 16 * 13 / (1000 * GRAVITY * 20500)
SHEAR_LIMIT = 20_000
SECTIONS = """
[strength]
limits = "limits.csv"

[wind]
profile = [[0, 0], [100, 0], [100, 26], [0, 26]]
sharp_bilge = true
"""


def make_seaworthy(box, sagging_limit=400_000):
    box.hull(trims=(0,))
    box.edit("ship.toml", "vcg = 7.0", 'vcg = 7.0\ndistribution = "lightship.csv"')
    box.edit("ship.toml", "[hull.tables]", '[hull.tables]\nbonjean = "bonjean.csv"')
    box.edit("ship.toml", 'id = "1"', 'id = "1"\naft = 20.0\nforward = 80.0')
    box.edit("ship.toml", 'id = "DB"', 'id = "DB"\naft = 30.0\nforward = 70.0')
    box.append(SECTIONS)
    box.table("lightship.csv", "aft,forward,mass", [(0, 100, 14000)])
    areas = [(x, draught, 20 * draught) for x in range(0, 101, 10) for draught in (0, 13, 26)]
    box.table("bonjean.csv", "x,draught,area", areas)
    limit_sagging(box, sagging_limit)
    return box


def limit_sagging(box, limit):
    rows = [(x, SHEAR_LIMIT, SHEAR_LIMIT, 500_000, limit) for x in (20, 50, 80)]
    box.table("limits.csv", "x,shear_positive,shear_negative,hogging,sagging", rows)


def overload(box):
    """Her draught of 10 m is then 0.1 m too deep, which is 205 t."""
    box.edit("ship.toml", "summer_draught = 11.5", "summer_draught = 9.9")
