import pytest

from pipeflow_nb import InputError


def test_worked_example_and_predictions(solved):
    start, high, wide = (solved("grade-lines", **c) for c in ({}, {"ridge": 30}, {"diameter": 0.3}))
    assert high["flow"] == pytest.approx(start["flow"])
    assert high["ridge_pressure_head"] == pytest.approx(start["ridge_pressure_head"] - 8)
    assert wide["ridge_pressure_head"] == pytest.approx(8 - 15 * (1.5 + 40 / 3) / 21.5)
    assert start["ridge_pressure_head"] > 0
    with pytest.raises(InputError, match="cannot lift"):
        solved("grade-lines", level=45, machine="pump")


@pytest.mark.parametrize(
    ("name", "expected", "low", "high"),
    [
        ("1a", 8 + 250 / 9.79 + 9 / 19.62, 20, 50),
        ("1b", 180 / 9.79 - 8, 1, 30),
        ("1d", 8 + 12 + 3.5, 10, 40),
    ],
)
def test_exercises(check_exercise, name, expected, low, high):
    check_exercise(name, expected, low, high)
