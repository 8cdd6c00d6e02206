import math

import pytest
from scipy.optimize import brentq, minimize_scalar

from pipeflow_nb import InputError
from pipeflow_nb.explorers import EXPLORERS
from pipeflow_nb.units import hp


def test_example_11_8(solved):
    assert solved("11.8")["power"] == pytest.approx(31056 * hp, rel=0.005)


def test_operating_point_and_predictions(solved):
    resistance = 8 / (math.pi**2 * 9.80665) * (101 / 0.2**4 + 2.8 / 0.25**4)
    flow = brentq(lambda q: 50 * (1 - (q / 0.12) ** 2) - 25 - resistance * q**2, 0, 1)
    assert solved("operating-point")["flow"] == pytest.approx(flow)
    for diameter, series_wins in ((0.2, True), (0.4, False)):
        series, parallel = (
            solved("operating-point", diameter=diameter, pumps=f"two in {way}")["flow"]
            for way in ("series", "parallel")
        )
        assert (series > parallel) == series_wins
    with pytest.raises(InputError, match="cannot lift"):
        solved("operating-point", speed=0.7)
    assert "cavitate" in str(EXPLORERS["operating-point"].solve(setting=7).warnings[0])


@pytest.mark.parametrize("price", [0.12, 0.24])
def test_economic_diameter_is_the_cheapest(solved, price):
    def cost(diameter):
        kilowatts = 998.2 * 0.1 * 0.02 / diameter * (0.4 / (math.pi * diameter**2)) ** 2 / 2 / 750
        return 80 * diameter + price * 6000 * kilowatts

    cheapest = minimize_scalar(cost, bounds=(0.05, 2)).x
    assert solved("economic-diameter", energy_price=price)["diameter"] == pytest.approx(
        cheapest, rel=1e-3
    )


@pytest.mark.parametrize(
    ("name", "expected", "low", "high"),
    [
        ("10a", 9790 * 0.06 * 22 / 0.72, 6e3, 40e3),
        ("10b", brentq(lambda q: 60 - 7000 * q**2 - 22, 0, 1), 0.05, 0.1),
        ("10d", brentq(lambda m: m**2 * (60 - 4000 * (0.04 / m) ** 2) - 26.8, 0.3, 1), 0.5, 1),
    ],
)
def test_exercises(check_exercise, name, expected, low, high):
    check_exercise(name, expected, low, high)
