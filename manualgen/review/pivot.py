"""An earlier manual's input as this release computes it, to tell our changes from the ship's."""

import json

from manualgen.assembly.read import ship_from
from manualgen.errors import InputError
from manualgen.results.compute import compute
from manualgen.review.earlier_releases import Json
from manualgen.review.editions import ManualData
from manualgen.version import VERSION


def is_of_this_release(edition: ManualData) -> bool:
    return edition.manual is None or edition.manual.manifest.program_version == VERSION


def as_of_today(edition: ManualData) -> Json | None:
    """The results that this release would print from its input; None if it refuses that.

    The conditions are planned again, as those of a new manual are.
    """
    manual = edition.manual
    if manual is None or is_of_this_release(edition):
        return edition.results
    try:
        ship = ship_from(manual.sources(), manual.manifest.ship_file)
        results: Json = json.loads(compute(ship).to_json())
    except InputError:
        return None
    return results
