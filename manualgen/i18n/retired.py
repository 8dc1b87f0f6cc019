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
    N_(
        "For each stowage factor, this is the stow that was found to carry most grain while"
        " meeting A 7.1 throughout the voyage, with the fewest partly filled holds and then the"
        " least ballast. The ship departs with her fuel, lubricants and fresh water full, and"
        " arrives with a tenth of them. A stage in between is shown where it is worse than both"
        " ends."
    ),
    N_(
        "It does not assess the strength of the hull or of the tank top, stability after damage, or"
        " the general criteria of intact stability. Check every loading against the ship’s other"
        " approved documents as well."
    ),
)
