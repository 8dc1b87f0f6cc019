"""The tables as a workbook, with unrounded numbers shown to the booklet's decimals."""

import datetime
import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

import xlsxwriter

from manualgen.booklet import terms
from manualgen.booklet.bilingual import versions
from manualgen.booklet.language import Language
from manualgen.booklet.wrapping import whole
from manualgen.notices import N_
from manualgen.precision import decimals
from manualgen.results.model import Results

Sheet = tuple[str, Sequence[str], list[Sequence[Any]]]  # title, terms of the columns, rows


def workbook(results: Results, language: Language) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        day = results.document.date or results.ship.keel_laid
        book.set_properties({"title": results.ship.name, "created": datetime.datetime(day.year, day.month, day.day)})
        heading = book.add_format({"bold": True, "text_wrap": True, "align": "center", "valign": "top", "bottom": 1})
        formats = [book.add_format({"num_format": f"{0:.{places}f}"}) for places in range(6)]
        for title, keys, rows in _sheets(results, language):
            sheet = book.add_worksheet(re.sub(r"[][:*?/\\]", " ", _one_line(language(title), 1))[:31])
            sheet.freeze_panes(1, 0)
            sheet.set_row(0, 48)
            for index, term in enumerate(terms.TERMS[key] for key in keys):
                places = decimals(term.quantity) if term.quantity else 0
                sheet.set_column(
                    index, index, 14 if term.quantity else 24, formats[places or 1] if term.quantity else None
                )
                unit = f" [{language(term.unit)}]" if term.unit else ""
                sheet.write_string(0, index, _one_line(language(term.heading)) + unit, heading)
            for line, row in enumerate(rows, start=1):
                for index, value in enumerate(row):
                    if value is not None:  # never `write`, which would take a name that starts with = for a formula
                        kind = {str: sheet.write_string, bool: sheet.write_boolean}.get(type(value), sheet.write_number)
                        kind(line, index, _one_line(value) if isinstance(value, str) else value)
    return buffer.getvalue()


def _one_line(text: str, most: int = 2) -> str:
    return " / ".join(whole(one).replace("\u00a0", " ") for one in versions(text)[:most])


def _values(row: object, keys: Sequence[str]) -> list[Any]:
    return [getattr(row, key) for key in keys]


def _sheets(results: Results, say: Language) -> Iterator[Sheet]:
    keys = ["volume", "lcg", "vcg", "moment"]
    filled = [(hold, state) for hold in results.holds for state in ("filled_trimmed", "filled_untrimmed")]
    yield (
        N_("Filled holds"),
        ["hold", "name", "state", *keys],
        [[h.id, h.name, say(terms.STATES[s]), *_values(getattr(h, s), keys)] for h, s in filled if getattr(h, s)],
    )
    keys = ["sounding", "ullage", *keys]
    slack = [(hold, state) for hold in results.holds for state in ("partly_filled", "partly_filled_untrimmed")]
    yield (
        N_("Partly filled holds"),
        ["hold", "state", *keys],
        [[h.id, say(terms.STATES[s]), *_values(level, keys)] for h, s in slack for level in getattr(h, s)],
    )
    yield (
        N_("Permissible moments"),
        ["trim", "displacement", "kg_fluid", "permissible_moment", "governed_by"],
        [
            [r.trim, r.displacement, r.kg, r.moment, say(terms.GOVERNORS[r.governed_by])]
            for r in results.permissible_moments
        ],
    )
    keys = ["name", "stowage_factor", "cargo_mass", "displacement", "draught", "trim", "lcg", "kg", "kg_fluid", "gm"]
    keys += ["heeling_moment", "permissible_moment", "heel", "residual_area", "complies"]
    yield (
        N_("Conditions"),
        ["condition", "stage", *keys],
        [[c.id, say(terms.STAGES[c.stage]), *_values(c, keys)] for c in results.conditions],
    )
    keys = ["name", "density", "volume", "mass", "lcg", "tcg", "vcg", "inertia", "free_surface_moment"]
    yield (
        N_("Tanks"),
        ["tank", "contents", *keys],
        [[tank.id, say(terms.CONTENTS[tank.contents]), *_values(tank, keys)] for tank in results.tanks],
    )
    keys = ["sounding", "volume", "lcg", "tcg", "vcg", "inertia"]
    yield N_("Tank soundings"), ["tank", *keys], [[t.id, *_values(r, keys)] for t in results.tanks for r in t.soundings]
    keys = ["trim", "displacement", "flooding", "deck_edge"]
    yield N_("Limit angles"), keys, [_values(row, keys) for row in results.limit_angles]
    keys = ["trim", "draught", "displacement", "kb", "km", "lcb", "lcf", "tpc", "mct"]
    yield N_("Hydrostatics"), keys, [_values(row, keys) for row in results.hydrostatics]
    yield (
        N_("Cross curves"),
        ["trim", "displacement", "angle", "kn"],
        [_values(row, ["trim", "displacement", "heel", "kn"]) for row in results.cross_curves],
    )
