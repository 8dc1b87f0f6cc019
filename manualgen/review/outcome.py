"""Which verdict decides the exit status, and whether a document of authorization is drawn up."""

from typing import Protocol


class Judged(Protocol):
    """A condition, or all those of a manual together."""

    @property
    def complies(self) -> bool: ...
    @property
    def acceptable(self) -> bool: ...


def passes(judged: Judged, as_seaworthy: bool) -> bool:
    """`as_seaworthy` says whether the ship file has [strength], [wind] or [load_line].

    A file with none of them asks for a verdict on the Grain Code alone.
    """
    return judged.acceptable if as_seaworthy else judged.complies
