"""Numbers on the terminal."""

from manualgen.precision import decimals, printed

_CLOSE_UNITS = ("", "°", "%")  # no space stands before these


def figure(value: float | None, quantity: str, unit: str = "") -> str:
    """The value as the booklet rounds that quantity."""
    if value is None:
        return "none"
    space = "" if unit in _CLOSE_UNITS else " "
    # Adding zero turns −0.0 into 0.0.
    return f"{printed(value, quantity) + 0.0:.{decimals(quantity)}f}{space}{unit}"
