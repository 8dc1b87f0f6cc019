"""The figures that the terminal prints under the criteria of a set of rules."""

from collections.abc import Iterator
from functools import singledispatch

from manualgen.cli.figures import figure
from manualgen.loading.load_line import LoadLineAssessment
from manualgen.loading.strength import Strength
from manualgen.loading.weather import WeatherAssessment

_ZONES = {"winter_north_atlantic": "winter North Atlantic"}


@singledispatch
def working(assessment: object) -> Iterator[str]:
    """Most sets of rules say all in their criteria."""
    yield from ()


@working.register
def _weather(weather: WeatherAssessment) -> Iterator[str]:
    lever = figure(weather.wind_lever, "wind_lever", "m")
    roll = figure(weather.roll_angle, "roll_angle", "°")
    area_a = figure(weather.area_a, "area_a", "m·rad")
    area_b = figure(weather.area_b, "area_b", "m·rad")
    yield f"Wind lever {lever}; roll {roll}; area a {area_a}; area b {area_b}"
    yield from map(str, weather.notices)


@working.register
def _strength(strength: Strength) -> Iterator[str]:
    shear = strength.greatest_shear
    force = figure(shear.value, "shear", "kN")
    yield f"Shear force nearest its limit: {force} at x = {figure(shear.x, 'length', 'm')}"
    bending = strength.greatest_bending
    moment = figure(abs(bending.value), "bending", "kN·m")
    sense = "hogging" if bending.value >= 0 else "sagging"
    place = figure(bending.x, "length", "m")
    yield f"Bending moment nearest its limit: {moment} {sense} at x = {place}"
    if strength.harbour_shear_percent is not None:
        of_shear = figure(strength.harbour_shear_percent, "shear_percent", "%")
        of_bending = figure(strength.harbour_bending_percent, "bending_percent", "%")
        yield f"Of the limits in harbour: shear force {of_shear}, bending moment {of_bending}"
    yield _row("x [m]", "Shear [kN]", "of limit", "Bending [kN·m]", "of limit")
    for station in strength.stations:
        yield _row(
            figure(station.x, "length"),
            figure(station.shear, "shear"),
            figure(station.shear_percent, "shear_percent", "%"),
            figure(station.bending, "bending"),
            figure(station.bending_percent, "bending_percent", "%"),
        )


def _row(x: str, shear: str, shear_percent: str, bending: str, bending_percent: str) -> str:
    return f"{x:>8}{shear:>13}{shear_percent:>10}{bending:>17}{bending_percent:>10}"


@working.register
def _load_line(load_line: LoadLineAssessment) -> Iterator[str]:
    zone = _ZONES.get(load_line.zone, load_line.zone)
    draught = figure(load_line.marks_amidships, "draught", "m")
    allowed = figure(load_line.marks_allowed, "draught", "m")
    yield f"Zone: {zone}. By the draught marks, {draught} amidships; allowed {allowed}"
