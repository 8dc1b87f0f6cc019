"""What `verify` says of a manual."""

from dataclasses import dataclass
from typing import Literal

from manualgen.review.additions import Addition
from manualgen.review.discrepancy import Discrepancy, Message
from manualgen.review.signatures import Signature

# A manual is "corrected" or "unsafe" if it is as its release made it, and this release computes
# some figures otherwise. It is "unsafe" if one of those was printed on the unsafe side.
Outcome = Literal["sound", "corrected", "unsafe", "altered"]


@dataclass(frozen=True)
class Correction:
    """A figure that this release computes otherwise, for a known reason."""

    key: str  # its path in the results
    printed: float | bool | str | None
    now: float | bool | str | None
    safe: bool  # whether the printed figure may still be used
    correction: str  # the id of the known correction that explains it
    at: str = ""  # the entries of its row, if it is in a table


@dataclass(frozen=True)
class Explanation:
    """A known correction that explains some of a manual's figures."""

    id: str
    sentence: str  # marked for translation
    figures: int
    unsafe: int  # how many of them
    worst: tuple[Correction, ...]  # a few of them, the worst first


@dataclass(frozen=True)
class ItemFound:
    """`page` is None for what an addendum leaves to the earlier manual."""

    clause: str
    title: str
    page: int | None
    complete: bool


@dataclass(frozen=True)
class Verification:
    """What `verify` says of a manual.

    `complete`, `complies`, `acceptable` and `judged_as_seaworthy` are those of the recomputed
    results, and false if there are none. `agrees` says that nothing is altered and that nothing
    printed is unsafe.
    """

    agrees: bool
    complete: bool
    complies: bool
    ship: str | None
    revision: str | None
    fingerprint: str
    items: tuple[ItemFound, ...]
    discrepancies: tuple[Discrepancy, ...]
    remarks: tuple[str, ...]
    acceptable: bool = False
    judged_as_seaworthy: bool = False
    release: str = ""  # that the manual names as its maker
    outcome: Outcome = "altered"
    corrections: tuple[Correction, ...] = ()
    explanations: tuple[Explanation, ...] = ()  # the worst first
    checked: tuple[Message, ...] = ()
    unchecked: tuple[Message, ...] = ()  # each is among the remarks too
    signatures: tuple[Signature, ...] = ()
    additions: tuple[Addition, ...] = ()
    sha256: str = ""  # of the PDF
    languages: tuple[str, ...] = ()
    paper: str = "A4"
    imo_number: str | None = None
