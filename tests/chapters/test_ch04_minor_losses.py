import math

import pytest


def test_predictions(solved):
    assert solved("minor-losses", length=540)["share"] == pytest.approx(0.05, abs=0.001)
    assert solved("minor-losses", diameter=0.2)["share"] > solved("minor-losses")["share"]
    velocity = 0.015 / (math.pi * 0.05**2)
    assert solved("minor-losses")["minor_loss"] == pytest.approx(5.3 * velocity**2 / 19.6133)


@pytest.mark.parametrize(
    ("name", "expected", "low", "high"),
    [
        ("4a", 1 / 0.022, 30, 70),
        ("4b", (2.5465 - 0.6366) ** 2 / 19.62, 0.01, 0.7),
        ("4d", 14 * 19.62 / 2.5465**2 - 1.5 - 8.8, 3, 200),
    ],
)
def test_exercises(check_exercise, name, expected, low, high):
    check_exercise(name, expected, low, high)
