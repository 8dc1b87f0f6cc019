"""The comparison notices each kind of difference, or its silence would prove nothing."""

import pytest

from tests.calculator.agreement import Answer, answer_of_script, disagreements

RESULT = {
    "gm": 1.0,
    "heel": None,
    "complies": True,
    "criteria": [{"criterion": "area_30", "margin": 0.5}],
    "notices": [{"code": "list", "values": {"angle": 1.5}}],
}


def found_in(**changes):
    return disagreements(Answer(RESULT), Answer(RESULT | changes))


def test_a_figure_may_differ_by_a_tenth_of_its_printed_digit():
    assert not found_in(gm=1.00009, criteria=[{"criterion": "area_30", "margin": 0.500009}])


@pytest.mark.parametrize(
    "changes",
    [
        {"gm": 1.00011},
        {"gm": True},
        {"heel": 0},
        {"complies": 1},
        {"criteria": [{"criterion": "area_30", "margin": 0.500011}]},
        {"notices": []},
        {"notices": [{"code": "list", "values": {"angle": 1.5001}}]},
        {"more": None},
    ],
    ids=str,
)
def test_any_other_change_is_a_disagreement(changes):
    assert len(found_in(**changes)) == 1


def test_a_figure_of_an_unknown_quantity_is_not_passed_over():
    with pytest.raises(KeyError):
        disagreements(Answer({"novel": 1.0}), Answer({"novel": 1.0}))


def test_a_refusal_must_name_the_same_place_and_cause():
    expected = Answer(faults=(("weights[1]", "the centre is not on the ship"),))

    def refused_at(*path, message="This is not on the ship."):
        return answer_of_script({"faults": [{"path": path, "message": message}]})

    assert not disagreements(expected, refused_at("weights", 0))
    assert not disagreements(expected, refused_at("weights", 0, "lcg"))
    assert disagreements(expected, refused_at("weights", 1))
    assert disagreements(expected, refused_at("weights", 0, message="This is needed."))
    assert disagreements(expected, Answer(RESULT))
    assert disagreements(Answer(RESULT), refused_at())
