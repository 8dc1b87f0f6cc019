"""Temporary fittings in the barge's hold, from the ship file to the results."""

import pytest

import manualgen
from tests.shapes import T15, wedge
from tests.ships import CASES

BOARDS = (
    "y = 0, aft = 10, forward = 40, bottom = 1.5, top = 13.2,"
    " board_thickness = 0.06, upright_spacing = 3.0"
)


@pytest.fixture
def fitted(barge):
    barge.append(
        f'[[holds.arrangements]]\nid = "boards"\ndivisions = [{{ {BOARDS}, upright_span = 4.2 }}]\n'
    )
    barge.append('[[holds.arrangements]]\nid = "saucer"\nsaucer = "bagged"\n')
    barge.edit("ship.toml", "lcg = 50.0", "lcg = 86.0")
    return barge


def load(ship, entry):
    ship.condition.write_text(f'id = "c"\nstage = "arrival"\n[holds]\n{entry}')
    return ship.check()


def test_a_hold_has_tables_with_and_without_each_arrangement(fitted):
    plain, boards, saucer = fitted.compute().holds
    assert (
        boards.filled_trimmed == manualgen.compute(CASES / "divided-hold").holds[0].filled_trimmed
    )
    spilled = 5 * 0.58 - 0.8**2 / 2 / T15
    saved = 18 * (wedge(1.5 + spilled, 5) - wedge(0.75 + spilled, 0) - wedge(0.75, 5))
    assert plain.filled_trimmed.moment - saucer.filled_trimmed.moment == pytest.approx(saved)
    assert saucer.partly_filled == plain.partly_filled
    (scantlings,) = boards.fittings.divisions
    assert scantlings.upright_modulus == pytest.approx(133.2)
    assert scantlings.breaking_load == pytest.approx(185.22)
    assert saucer.fittings.saucer_depth == pytest.approx(1.8)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "upright_spacing = 3.0",
            "upright_spacing = 3.1",
            "boards of 60 mm are too thin for a span of 3.1 m (A 12.1)",
        ),
        (
            "upright_span = 4.2",
            "shore = { length = 5, angle = 50 }",
            "A 12.4.4 allows no shore of 5 m at 50°",
        ),
        # Here P = 303 kN/m and k = 0.988.
        ("upright_span = 4.2", "loaded_on_one_side = true", "(A 13.3.4). Make them 105 mm"),
    ],
)
def test_a_fitting_outside_the_code_is_refused_with_its_clause(fitted, old, new, message):
    fitted.edit("ship.toml", old, new)
    assert message in fitted.refusal()


@pytest.mark.parametrize("kind", ["linseed = true", 'grain = "Flax seed"'])
def test_linseed_takes_a_division_but_no_saucer(fitted, kind):
    entry = f'= {{ state = "filled_trimmed", stowage_factor = 1.5, {kind} }}'
    assert load(fitted, f'"1/boards" {entry}').complies
    with pytest.raises(manualgen.InputError, match=r"linseed \(A 14.1\)"):
        load(fitted, f'"1/saucer" {entry}')
