"""Words the remedy for a name in a voyage that stands for nothing."""

from collections.abc import Collection

from manualgen.schemas.faults import closest_of

_MOST_LISTED = 40  # a ship with movable bulkheads has hundreds of compartments


def choices(typed: str, known: Collection[str]) -> str:
    """A remedy that offers the nearest of the known names, and lists them."""
    listed = list(dict.fromkeys(known))
    ending = " and others." if len(listed) > _MOST_LISTED else "."
    remedy = f"Use one of {', '.join(listed[:_MOST_LISTED])}{ending}"
    closest = closest_of(typed, listed)
    return f'Did you mean "{closest}"? {remedy}' if closest else remedy
