import pytest

from pipeflow_nb import InputError
from pipeflow_nb.explorers import EXPLORERS
from pipeflow_nb.units import cfs, ft


def test_examples(solved):
    assert solved("11.2") == pytest.approx({"velocity": 13.18 * ft, "flow": 93.19 * cfs}, rel=0.005)
    assert solved("11.3") == pytest.approx({"velocity": 4.021, "flow": 2.558}, rel=0.005)
    with pytest.raises(InputError, match="column breaks"):
        solved("11.3", lift=11)


@pytest.mark.parametrize(
    ("changes", "limit", "breaks"),
    [
        ({}, 6.6, False),
        ({"drop": 12}, 3.2, True),
        ({"valve": 20}, 9.0, False),
        ({"valve": 20, "place": "at the inlet"}, 4.9, True),
    ],
)
def test_predictions(changes, limit, breaks):
    solution = EXPLORERS["siphon"].solve(**changes)
    assert round(solution.values["limiting_height"], 1) == limit
    assert bool(solution.warnings) == breaks


@pytest.mark.parametrize(
    ("name", "expected", "low", "high"),
    [
        ("6a", 72 / 9.79, 6, 9),
        ("6b", 101300 - 9790 * (4 + 5 * 4.5 / 9.5), 10e3, 70e3),
        ("6d", 3 * 9.5 / 4.5, 3, 13),
    ],
)
def test_exercises(check_exercise, name, expected, low, high):
    check_exercise(name, expected, low, high)


def test_a_wider_suction_pipe_gains_more_than_a_lower_pump(solved):
    base = solved("11.3")["flow"]
    gains = [solved("11.3", **change)["flow"] / base for change in ({"diameter": 1}, {"lift": 2})]
    assert gains == pytest.approx([1.29, 1.08], abs=0.005)
