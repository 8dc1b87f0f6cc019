"""Which faces of an OBJ file a `part` means.

A run is the faces from one `o` or `g` statement to the next.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from manualgen.errors import Place
from manualgen.files.sources import Sources
from manualgen.readers.meshes.common import listed, no_such_part


@dataclass(frozen=True)
class Run:
    """The names of a run. Each lasts until the next statement of its own kind."""

    object_name: str = ""
    groups: str = ""  # blanks may part several groups, or stand within the name of one
    inherits_groups: bool = False  # whether they were named before its object began


def runs_of_part(part: str, runs: Mapping[int, Run], file: Place, sources: Sources) -> list[int]:
    """The numbers of the runs that have this name, in the closest spelling that any has."""
    for spelling in (str, str.casefold):
        taken, doubt = _matches(spelling(" ".join(part.split())), runs, spelling)
        if doubt:
            remedy = "If that is not what you mean, give the part a name that nothing else has."
            sources.warn(file, f'the part "{part:.40}" {doubt}', remedy)
        if taken:
            return taken

    # What follows a # may be a comment after all, if just one name begins with the part's.
    names = [name for run in runs.values() for name in (run.object_name, run.groups) if name]
    commented = {
        name
        for name in names
        if "#" in name and name.partition("#")[0].strip().casefold() == part.casefold()
    }
    if len(commented) == 1:
        return runs_of_part(commented.pop(), runs, file, sources)
    raise no_such_part(part, names, file)


def _matches(
    name: str, runs: Mapping[int, Run], spelling: Callable[[str], str]
) -> tuple[list[int], str]:
    """The runs that a name selects, and words for any doubt about them."""
    objects = {number for number, run in runs.items() if spelling(run.object_name) == name}
    lines = {number for number, run in runs.items() if spelling(run.groups) == name}
    words = {number for number, run in runs.items() if name in spelling(run.groups).split()}

    def groups_of(numbers: Iterable[int]) -> str:
        return listed(runs[number].groups for number in sorted(numbers))

    if objects:
        # Many programs repeat an object's name as a group, and do not end that with the object.
        taken = objects | {number for number in lines if not runs[number].inherits_groups}
        others = listed(runs[number].object_name for number in sorted(lines - taken))
        doubt = f"was read as the object, without {others} in the group of that name"
        return sorted(taken), doubt if others else ""
    if lines:
        others = groups_of(words - lines)
        return sorted(lines), f"was read without {others}" if others else ""
    is_doubtful = len({runs[number].groups for number in words}) > 1
    return sorted(words), f"was read as all of {groups_of(words)}" if is_doubtful else ""
