"""The assumptions of Part B on voids and on the shift of grain."""

PARTLY_FILLED_FACTOR = 1.12  # for the vertical shift of the surface (B 1.5)
