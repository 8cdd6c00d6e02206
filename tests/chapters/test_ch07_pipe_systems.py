import pytest
from scipy.optimize import brentq

from pipeflow_nb.units import cfs, ft


def test_examples(solved):
    expected = {"resistance": 0.3138 * ft / cfs**2, "flow_ratio": 3.296}
    assert solved("11.4") == pytest.approx(expected, rel=0.005)
    assert list(solved("11.5").values()) == pytest.approx(
        [1.890, 0.000459, 0.01661, 0.01427], rel=0.005
    )


def test_predictions(solved):
    for diameter in (0.1, 0.6):
        below, above = (
            solved("three-reservoirs", level_b=z, diameter_b=diameter) for z in (69.9, 70.1)
        )
        assert below["flow_B"] < 0 < above["flow_B"]
        assert sum(above[f"flow_{name}"] for name in "ABC") == pytest.approx(0, abs=2e-6)
    assert solved("11.4", manning=0.02)["flow_ratio"] == pytest.approx(3.296, rel=0.005)
    assert round(solved("11.5", roughness=0.01 * ft)["exponent"], 2) == 2


@pytest.mark.parametrize(
    ("name", "expected", "low", "high"),
    [
        ("7a", 900 * (0.15 * 5 / 8) ** 2, 2, 25),
        ("7b", 45 - 900 * 45 / 3400, 15, 55),
        ("7d", brentq(lambda s: (6000 - s) * 1.25**2 + s * 0.625**2 - 6000, 0, 6000), 1000, 6000),
    ],
)
def test_exercises(check_exercise, name, expected, low, high):
    check_exercise(name, expected, low, high)
