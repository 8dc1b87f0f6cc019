"""Messages that our templates no longer print.

A user's style may hold a copy of a released template, so the catalogues keep translating them.
"""

from manualgen.notices import N_

MESSAGES = (
    N_(
        "Beside a trunk, the void under the deck on the high side stays there, and is joined by"
        " what the side of the trunk cannot hold (%(clause)s)."
    ),
    N_(
        "Division %(number)s earns nothing here: to stand well below the shifted grain it must"
        " reach down to z = %(z)s m (%(clause)s)."
    ),
)
