"""Reads the manual that a build revises, within the limits for an outsider's PDF."""

from pathlib import Path
from typing import Any

from manualgen.booklet.embedded import ChangesSinceRevision
from manualgen.errors import Place
from manualgen.files.limited_call import call_limited
from manualgen.review.opening import open_manual
from manualgen.review.revision import changes_since


def changes_since_manual(
    previous: Path, new: dict[str, Any], addendum: bool, place: Place
) -> ChangesSinceRevision:
    """What the results `new` change in that manual; `place` is that of the new revision."""
    # The line is looked up now, as another process cannot be handed the means to.
    located = Place(place.file, place.fault("", "").place)
    arguments = (previous, new, addendum, located)
    changes: ChangesSinceRevision = call_limited(
        f"{__name__}._changes", arguments, Place(str(previous))
    )
    return changes


def _changes(
    previous: Path, new: dict[str, Any], addendum: bool, place: Place
) -> ChangesSinceRevision:
    return changes_since(open_manual(previous), new, addendum, place)
