"""Finds the legs on which a parcel is aboard, from the names of its ports."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from unicodedata import normalize

from manualgen.assembly.voyage_names import choices
from manualgen.errors import Faults, Place
from manualgen.schemas.voyage_file import Parcel


@dataclass(frozen=True)
class Route:
    """The names of two or more ports, in order."""

    names: Sequence[str]
    translations: Mapping[str, Mapping[str, str]]  # a port may be named in any of its languages

    def legs_of(self, parcel: Parcel, place: Place) -> range:
        """The legs between a parcel's ports.

        Two ports may have one name, as on a round trip, if only one reading makes sense.
        """
        faults = Faults()
        loads = self._calls(parcel.load, 0, place / "load", faults)
        discharges = self._calls(parcel.discharge, len(self.names) - 1, place / "discharge", faults)
        faults.raise_any()
        readings = [range(load, end) for load in loads for end in discharges if load < end]
        if not readings:
            problem = (
                f'the parcel is discharged at "{self.names[discharges[-1]]}",'
                f' which does not come after "{self.names[loads[0]]}", where it is loaded'
            )
            remedy = "Correct `load` or `discharge`, or list the ports in the order of the calls."
            raise (place / ("discharge" if parcel.discharge else "load")).error(problem, remedy)
        for key, name, calls in (
            ("load", parcel.load, {legs.start for legs in readings}),
            ("discharge", parcel.discharge, {legs.stop for legs in readings}),
        ):
            if len(calls) > 1:
                numbers = " and ".join(str(index + 1) for index in sorted(calls))
                problem = f'ports {numbers} are named "{name}", and it is not clear which is meant'
                faults.add(place / key, problem, "Give each of these calls a name of its own.")
        faults.raise_any()
        return readings[0]

    def _calls(self, name: str | None, default: int, place: Place, faults: Faults) -> list[int]:
        """The indices of the ports of a name."""
        if name is None:
            return [default]
        calls = [index for index, port in enumerate(self.names) if _same(name, port)]
        calls = calls or [
            index
            for index, port in enumerate(self.names)
            if any(_same(name, version) for version in self.translations.get(port, {}).values())
        ]
        if not calls:
            faults.add(place, f'the voyage has no port "{name}"', choices(name, self.names))
        return calls


def _same(first: str, second: str) -> bool:
    """Whether two names read alike, however their accents and spaces are encoded."""
    return normalize("NFKC", first).split() == normalize("NFKC", second).split()
