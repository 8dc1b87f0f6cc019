"""The rules that the page holds a condition against, as script/rules.js describes them."""

from dataclasses import asdict
from typing import Any

from manualgen import precision
from manualgen.loading import condition_notices, load_line, other_trims, permissible, windage
from manualgen.precision import MASS_TOLERANCE
from manualgen.rules import assessment
from manualgen.rules.constants import GRAVITY
from manualgen.rules.grain import criteria, five_degrees
from manualgen.rules.intact import general, weather
from manualgen.rules.load_line import FRESH_WATER, SALT_WATER
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.ship.tables import TRIM_TOLERANCE


def part(ship: Ship) -> dict[str, Any]:
    return {
        "precision": {
            quantity: {"decimals": decimals, "rounding": rounding}
            for quantity, (decimals, rounding) in precision.conventions().items()
        },
        "sea_water": SEA_WATER,
        "gravity": GRAVITY,
        "requirements": {key: asdict(each) for key, each in assessment.REQUIREMENTS.items()},
        "grain_code": [requirement.key for requirement in assessment.GRAIN_CODE],
        "rule_sets": [_rule_set(rules) for rules in assessment.RULE_SETS],
        "judged_as_seaworthy": ship.judged_as_seaworthy,
        "grain": _grain(ship),
        "five_degrees": _five_degrees(ship),
        "intact": _intact(),
        "weather": _weather(),
        "windage": _windage(ship),
        "load_line": _load_line(ship),
        "warnings": _warnings(ship),
        "other_trims": _other_trims(ship),
    }


def _rule_set(rules: assessment.RuleSet) -> dict[str, Any]:
    keys = [requirement.key for requirement in rules.requirements]
    return {"key": rules.key, "name": rules.name, "requirements": keys}


def _grain(ship: Ship) -> dict[str, Any]:
    return {
        "max_heel": ship.heel_limit.greatest,
        "by_deck_edge": ship.heel_limit.by_deck_edge,
        "min_residual_area": criteria.MIN_RESIDUAL_AREA,
        "max_area_angle": criteria.MAX_AREA_ANGLE,
        "min_gm": criteria.MIN_GM,
        "arm_fall": criteria.ARM_FALL,
        "arm_fall_angle": criteria.ARM_FALL_ANGLE,
    }


def _five_degrees(ship: Ship) -> dict[str, Any] | None:
    if not ship.rules.five_degree_rule:
        return None
    holds = []
    for hold in ship.holds.values():
        if settled := hold.tables.settled:
            slack = {column: settled.slack[column].tolist() for column in settled.slack.columns}
            holds.append({"id": hold.id, "filled": settled.filled, **slack})
    return {"greatest_list": five_degrees.GREATEST_LIST, "holds": holds}


def _intact() -> dict[str, Any]:
    return {
        "middle_angle": general.MIDDLE_ANGLE,
        "end_angle": general.END_ANGLE,
        "min_area_30": general.MIN_AREA_30,
        "min_area_40": general.MIN_AREA_40,
        "min_area_30_40": general.MIN_AREA_30_40,
        "min_gz_30": general.MIN_GZ_30,
        "min_angle_of_greatest_gz": general.MIN_ANGLE_OF_GREATEST_GZ,
        "min_gm": general.MIN_GM,
        "assumed_flooding": general.ASSUMED_FLOODING,
    }


def _weather() -> dict[str, Any]:
    return {
        "gust_factor": weather.GUST_FACTOR,
        "max_steady_heel": weather.MAX_STEADY_HEEL,
        "share_of_deck_edge": weather.SHARE_OF_DECK_EDGE,
        "max_area_angle": weather.MAX_AREA_ANGLE,
        "min_area_ratio": weather.MIN_AREA_RATIO,
        "sharp_bilge_k": weather.SHARP_BILGE_K,
        "roll_factor": weather.ROLL_FACTOR,
        "r_base": weather.R_BASE,
        "r_per_height": weather.R_PER_HEIGHT,
        "c_base": weather.C_BASE,
        "c_per_breadth": weather.C_PER_BREADTH,
        "c_per_length": weather.C_PER_LENGTH,
        "x1": _factors(weather.X1),
        "x2": _factors(weather.X2),
        "k": _factors(weather.K),
        "s": _factors(weather.S),
        "max_breadth_to_draught": weather.MAX_BREADTH_TO_DRAUGHT,
        "min_kg_to_draught": weather.MIN_KG_TO_DRAUGHT,
        "max_kg_to_draught": weather.MAX_KG_TO_DRAUGHT,
        "max_period": weather.MAX_PERIOD,
    }


def _factors(table: weather.Table) -> dict[str, list[float]]:
    return {"entry": [entry for entry, _ in table], "factor": [factor for _, factor in table]}


def _windage(ship: Ship) -> dict[str, Any] | None:
    table = windage.windage(ship)
    if table is None:
        return None
    return {
        "breadth": table.breadth,
        "pressure": table.wind.pressure,
        "bilge_keel_area": table.wind.bilge_keel_area,
        "sharp_bilge": table.wind.sharp_bilge,
        "draught_tolerance": windage.DRAUGHT_TOLERANCE,
        "draught": table.draught.tolist(),
        "area": table.area.tolist(),
        "centre": table.centre.tolist(),
        "waterline_length": table.waterline_length.tolist(),
    }


def _load_line(ship: Ship) -> dict[str, Any]:
    allowance, _ = load_line.fresh_water_allowance(ship)
    marks = None
    if ship.draught_marks is not None:
        marks = [{"marks": name, "x": x} for name, x in ship.draught_marks if x is not None]
    return {
        "zone_draughts": load_line.zone_draughts(ship),
        "fresh_water_allowance": allowance,
        "salt_water": SALT_WATER,
        "fresh_water": FRESH_WATER,
        "keel_thickness": ship.load_line.keel_thickness,
        "marks": marks,
    }


def _warnings(ship: Ship) -> dict[str, Any]:
    return {
        "noticeable_list": condition_notices.NOTICEABLE_LIST,
        "noticeable_trim": condition_notices.NOTICEABLE_TRIM,
        "least_excess": condition_notices.LEAST_EXCESS,
        "mass_tolerance": MASS_TOLERANCE,
        "trim_tolerance": TRIM_TOLERANCE,
        "least_trim": ship.planning.least_trim,
        "greatest_trim": ship.planning.greatest_trim,
        "least_draught_aft": ship.planning.least_draught_aft,
        "greatest_masses": [
            {"id": hold.id, "mass": hold.greatest_mass}
            for hold in ship.holds.values()
            if hold.greatest_mass
        ],
    }


def _other_trims(ship: Ship) -> dict[str, Any] | None:
    if not other_trims.may_mislead(ship):
        return None
    return {
        "trims": other_trims.moment_trims(ship).tolist(),
        "relative_tolerance": permissible.RELATIVE_TOLERANCE,
        "lever_tolerance": permissible.LEVER_TOLERANCE,
    }
