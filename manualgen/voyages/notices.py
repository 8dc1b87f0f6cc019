"""What a planned voyage says in words."""

from collections.abc import Iterator

import numpy as np

from manualgen.notices import Notice
from manualgen.planning.limits import Water
from manualgen.planning.plans import fitting_notices, securing_notices, trim_notices
from manualgen.precision import MASS_TOLERANCE, printed
from manualgen.ship.voyage import GivenVoyage
from manualgen.voyages.judge import Judged
from manualgen.voyages.loads import BulkheadLoad, grain_of
from manualgen.voyages.results import Alternative, Limit


def stow_notices(judged: Judged) -> Iterator[Notice]:
    """What has to be rigged or heeded, for the stow to be as it was planned."""
    ship = judged.task.passage.ship
    stow = judged.candidate.stow
    grain = grain_of(stow)
    slots = sorted(load.slot.id for load in stow if isinstance(load, BulkheadLoad))
    yield from securing_notices([load.space.id for load in grain if load.is_secured])
    spaces = [ship.holds[key] for load in grain for key in load.space.members or [load.space.id]]
    yield from fitting_notices(ship, list(dict.fromkeys(spaces)), slots)
    yield from trim_notices(ship, [result for result in judged.results if result.holds])
    yield from _zone_notices(judged)
    open_parcel = judged.task.open_parcel
    if open_parcel and not grain_of(stow, open_parcel):
        yield Notice("no_room_for_open_parcel")


def _zone_notices(judged: Judged) -> Iterator[Notice]:
    """Where she sails too deep for the zone of the next port, and rises to its mark on the way."""
    task = judged.task
    passage = task.passage
    limits = passage.limits
    states = task.states(judged.candidate.aboard)[passage.departures]
    ports = passage.voyage.ports
    waters = [Water(zone=port.zone) for port in ports[1:]]
    too_deep = limits.excesses(states, waters, task.terms)[:, limits.of("draught")].max(axis=1) > 0
    for leg in np.flatnonzero(too_deep):
        if ports[leg].zone != ports[leg + 1].zone:
            yield Notice("zone_begins_at_port", {"port": ports[leg + 1].name})


def limit_notices(voyage: GivenVoyage, limit: Limit, is_blocked: bool) -> Iterator[Notice]:
    if not is_blocked:
        yield Notice(f"limited_by_{limit.demand}")
    elif limit.demand == "draught":
        yield Notice("blocked_by_load_line")
    else:
        yield Notice(f"blocked_by_{limit.demand}")
    if limit.leg is not None:
        port = voyage.ports[limit.leg + (limit.stage == "arrival")]
        yield Notice(f"limit_at_{limit.stage}", {"port": port.name})


def nearest_notices(nearest: Alternative) -> Iterator[Notice]:
    """The mass that would fit, of each parcel that does not fit whole."""
    for number, parcel in enumerate(nearest.parcels, start=1):
        if parcel.asked and parcel.mass < parcel.asked - MASS_TOLERANCE:
            mass = printed(parcel.mass, "mass")
            values = {"number": float(number), "mass": mass, "asked": parcel.asked}
            yield Notice("parcel_would_fit", values)


def securing_notice(secured: Alternative, cargo: float) -> Notice:
    """`cargo` is what she carries without securing."""
    values: dict[str, float | str] = {
        "holds": ", ".join(secured.secured_holds),
        "mass": printed(secured.cargo_mass, "mass"),
    }
    gain = printed(secured.cargo_mass - cargo, "mass")
    # Securing may let her carry the parcels as they are, and yet no more than the nearest loading.
    if gain <= 0:
        return Notice("cure_by_securing", values)
    return Notice("gain_by_securing", {**values, "gain": gain})
