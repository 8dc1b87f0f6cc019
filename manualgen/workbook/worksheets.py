"""What the workbook holds: a sheet for each table, as rows that can be sorted and filtered."""

from collections.abc import Iterator, Sequence
from typing import Any

from manualgen.i18n import terms
from manualgen.i18n.language import Language
from manualgen.i18n.terms import METRE, Term
from manualgen.notices import N_
from manualgen.results.model import Results

TrimTable = tuple[
    str, Sequence[str | Term], list[Sequence[Any]]
]  # title, terms of the columns, rows
_CENTRE = ("mass", "lcg", "tcg", "vcg")
_PORTIONS = {
    "aft_end": N_("Aft end"),
    "hatch": N_("In way of the hatch"),
    "forward_end": N_("Forward end"),
}


def sheets(results: Results, say: Language) -> Iterator[TrimTable]:
    yield from _main_sheets(results, say)
    yield from (
        sheet for sheet in (*_of_loading(results, say), *_of_holds(results, say)) if sheet[2]
    )


def _length(heading: str, quantity: str = "length") -> Term:
    return Term(heading, METRE, quantity)


def _values(row: object, keys: Sequence[str]) -> list[Any]:
    return [getattr(row, key) for key in keys]


def _main_sheets(results: Results, say: Language) -> Iterator[TrimTable]:
    keys = ["volume", "lcg", "vcg", "moment"]
    filled = [
        (hold, state) for hold in results.holds for state in ("filled_trimmed", "filled_untrimmed")
    ]
    yield (
        N_("Filled holds"),
        ["hold", "name", "state", *keys],
        [
            [h.id, h.name, say(terms.STATES[s]), *_values(getattr(h, s), keys)]
            for h, s in filled
            if getattr(h, s)
        ],
    )
    keys = ["sounding", "ullage", *keys]
    slack = [
        (hold, state)
        for hold in results.holds
        for state in ("partly_filled", "partly_filled_untrimmed")
    ]
    yield (
        N_("Partly filled holds"),
        ["hold", "state", *keys],
        [
            [h.id, say(terms.STATES[s]), *_values(level, keys)]
            for h, s in slack
            for level in getattr(h, s)
        ],
    )
    yield (
        N_("Permissible moments"),
        ["trim", "displacement", "kg_fluid", "permissible_moment", "governed_by"],
        [
            [r.trim, r.displacement, r.kg, r.moment, say(terms.GOVERNORS[r.governed_by])]
            for r in results.permissible_moments
        ],
    )
    keys = [
        "name",
        "stowage_factor",
        "cargo_mass",
        "displacement",
        "draught",
        "trim",
        "lcg",
        "kg",
        "kg_fluid",
        "gm",
    ]
    keys += ["heeling_moment", "permissible_moment", "heel", "residual_area", "complies"]
    yield (
        N_("Conditions"),
        ["condition", "stage", *keys],
        [[c.id, say(terms.STAGES[c.stage]), *_values(c, keys)] for c in results.conditions],
    )
    keys = [
        "name",
        "density",
        "volume",
        "mass",
        "lcg",
        "tcg",
        "vcg",
        "inertia",
        "free_surface_moment",
    ]
    yield (
        N_("Tanks"),
        ["tank", "contents", *keys],
        [
            [tank.id, say(terms.CONTENTS[tank.contents]), *_values(tank, keys)]
            for tank in results.tanks
        ],
    )
    keys = ["sounding", "volume", "lcg", "tcg", "vcg", "inertia"]
    yield (
        N_("Tank soundings"),
        ["tank", *keys],
        [[t.id, *_values(r, keys)] for t in results.tanks for r in t.soundings],
    )
    keys = ["trim", "displacement", "flooding", "deck_edge"]
    yield N_("Limit angles"), keys, [_values(row, keys) for row in results.limit_angles]
    keys = ["trim", "draught", "displacement", "kb", "km", "lcb", "lcf", "tpc", "mct"]
    yield N_("Hydrostatics"), keys, [_values(row, keys) for row in results.hydrostatics]
    yield (
        N_("Cross curves"),
        ["trim", "displacement", "angle", "kn"],
        [_values(row, ["trim", "displacement", "heel", "kn"]) for row in results.cross_curves],
    )


def _of_loading(results: Results, say: Language) -> Iterator[TrimTable]:
    modified, lightship = (
        results.modifications,
        [say(N_("Lightship")), *_values(results.lightship, _CENTRE)],
    )
    before = (
        [[say(N_("Before the modifications")), *_values(modified.surveyed, _CENTRE)]]
        if modified
        else []
    )
    changes = [[one.name, *_values(one, _CENTRE)] for one in (modified.changes if modified else ())]
    yield N_("Lightship"), ["item", *_CENTRE], [*before, *changes, lightship]
    keys = ["percent", "mass", "lcg", "vcg", "free_surface_moment"]
    yield (
        N_("Slack tanks"),
        ["tank", *keys],
        [[t.id, *_values(row, keys)] for t in results.tanks for row in t.fills],
    )
    ballast = [
        Term(N_("Ballast on departure"), terms.TONNE, "mass"),
        Term(N_("Ballast on arrival"), terms.TONNE, "mass"),
    ]
    keys = ["cargo_mass", "ballast_on_departure", "ballast_on_arrival"]
    yield (
        N_("Planned stows"),
        ["stowage_factor", "state", "cargo_mass", *ballast, Term(N_("Limited by"))],
        [
            [
                p.stowage_factor,
                say(terms.STATES[f"filled_{p.ends}"]),
                *_values(p, keys),
                say(terms.LIMITS[p.limited_by or "capacity"]),
            ]
            for p in results.plans
        ],
    )
    rows: list[Sequence[Any]] = []
    for c in results.conditions:
        rows.append([c.id, *lightship])
        rows += [
            [c.id, say(N_("Hold %(id)s"), id=g.id), *_values(g, _CENTRE), None, g.heeling_moment]
            for g in c.holds
        ]
        rows += [
            [c.id, tank.id, *_values(tank, _CENTRE), tank.free_surface_moment] for tank in c.tanks
        ]
        rows += [[c.id, weight.name, *_values(weight, _CENTRE)] for weight in c.weights]
    yield (
        N_("Weights"),
        ["condition", "item", *_CENTRE, "free_surface_moment", "heeling_moment"],
        rows,
    )
    rows = [
        [c.id, point.heel, point.gz, point.heeling_arm]
        for c in results.conditions
        for point in c.curve
    ]
    yield "GZ", ["condition", "angle", "gz", "heeling_arm"], rows


def _of_holds(results: Results, say: Language) -> Iterator[TrimTable]:
    worked = [
        (hold.id, portion)
        for hold in results.holds
        if hold.working
        for portion in hold.working.portions
    ]
    place: list[str | Term] = [
        "hold",
        Term(N_("Portion")),
        _length(N_("From x")),
        _length(N_("to x")),
    ]
    moments = [
        Term(heading, terms.QUARTIC, "moment")
        for heading in (
            N_("Moment, filled, trimmed"),
            N_("Moment, filled, untrimmed"),
            N_("Moment, partly filled"),
        )
    ]
    keys = ["aft", "forward", "volume", "filled_trimmed", "filled_untrimmed", "partly_filled"]
    yield (
        N_("Sum by portions"),
        [*place, "volume", *moments],
        [[key, say(_PORTIONS[p.kind]), *_values(p, keys)] for key, p in worked],
    )
    keys = ["distance", "standard_depth", "girder_depth", "depth"]
    yield (
        N_("Void depths"),
        [
            *place,
            _length(N_("Distance")),
            *(_length(symbol, "lever") for symbol in ("Vd₁", "d", "Vd")),
        ],
        [
            [key, say(_PORTIONS[p.kind]), p.aft, p.forward, *_values(void, keys)]
            for key, p in worked
            for void in p.voids
        ],
    )
    keys = ["length", "breadth", "overstow_height", "lashings", "lashing_spacing"]
    sizes = [
        _length(heading) for heading in (N_("Length"), N_("Breadth"), N_("Height of overstow"))
    ]
    yield (
        N_("Securing a surface"),
        ["hold", *sizes, Term(N_("Lashings"), "", "count"), _length(N_("Spacing"))],
        [
            [hold.id, *_values(hold.fittings.securing, keys)]
            for hold in results.holds
            if hold.is_plain
        ],
    )
    states = [
        Term(terms.STATES[state], terms.QUARTIC, "moment")
        for state in ("partly_filled", "secured", "filled_trimmed")
    ]
    settled = [(hold.id, hold.five_degree_rule) for hold in results.holds if hold.five_degree_rule]
    rows = [
        [key, r.sounding, r.moment, r.overstowed, five.filled]
        for key, five in settled
        for r in five.partly_filled
    ]
    yield N_("5° rule"), ["hold", "sounding", *states], list(rows)
