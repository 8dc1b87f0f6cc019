"""The 5° rule for specially suitable ships: resolution A.264(VIII), Part B, Section V (B).

Angles are in degrees.
"""

GREATEST_LIST = 5.0
SETTLEMENT = 0.02  # of the grain's volume
SHIFT = 12.0  # of a free surface, and under each boundary that is flatter than 30°
OVERSTOWED_SHIFT = 8.0
