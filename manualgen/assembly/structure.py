"""How much of a space's shape its structure takes up."""

from manualgen.errors import Place, Subject
from manualgen.files.sources import Sources
from manualgen.readers.meshes.ghs_permeability import read_permeability
from manualgen.schemas.spaces import HoldEntry
from manualgen.schemas.tanks import TankEntry

# A permeability of 0.95 or less is more often that of a flooded space than that of an intact one.
_MOST_LIKELY_PERCENT = 4.9
_SAME_PERCENT = 0.05


def structure_percent(given: TankEntry | HoldEntry, sources: Sources, place: Place) -> float:
    """The percentage that is taken off the volume of a shape which has been read.

    The ship file's figure and a GHS file's permeability stand for the same structure, so only one
    of them counts, and the ship file's comes first.
    """
    permeability = read_permeability(sources, given.mesh, place / "mesh") if given.mesh else None
    if permeability is None or permeability == 1:
        return given.structure_percent or 0.0
    percent = round(100 * max(1 - permeability, 0.0), 6)
    about = Subject(holds=(given.id,)) if isinstance(given, HoldEntry) else Subject((given.id,))
    stated = f"the GHS file's permeability of {permeability:.4g}"
    if given.structure_percent is not None:
        if abs(given.structure_percent - percent) > _SAME_PERCENT:
            problem = f"{given.structure_percent:g}% is taken off the volume, in place of {stated}"
            remedy = "Make the two agree, or leave out `structure_percent` to use the file's."
            sources.warn(place / "structure_percent", problem, remedy, about)
        return given.structure_percent
    if permeability > 1:
        problem = f"{stated} was taken as 1, since no space holds more than its volume"
        sources.warn(place / "mesh", problem, "Correct it, or give `structure_percent`.", about)
    elif percent > _MOST_LIKELY_PERCENT:
        problem = f"{stated} takes {percent:.3g}% off the volume, which is much for structure"
        remedy = "If it is meant for damage stability, give the true `structure_percent`."
        sources.warn(place / "mesh", problem, remedy, about)
    return percent
