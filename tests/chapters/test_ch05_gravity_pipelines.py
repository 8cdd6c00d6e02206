import math

import pytest
from scipy.optimize import brentq

from pipeflow_nb.units import lps


def test_problem_41(solved):
    found = [solved("41")[name] for name in ("discharge_coefficient", "flow", "time")]
    assert found == pytest.approx([0.1067, 11.03 * lps, 290.1], rel=0.005)


@pytest.mark.parametrize(
    ("size", "resistance", "at_6", "at_3"),
    [
        (2, 8.242, 2.698, 1.908),
        (3, 0.9104, 8.118, 5.740),
        (4, 0.2178, 16.60, 11.74),
        (6, 0.03067, 44.23, 31.28),
    ],
)
def test_problem_42(solved, size, resistance, at_6, at_3):
    assert solved("42")[f"resistance_{size}"] == pytest.approx(resistance * 1e5, rel=0.005)
    flows = [solved("42", head=head)[f"flow_{size}"] / lps for head in (6, 3)]
    assert flows == pytest.approx([at_6, at_3], rel=0.005)


def test_predictions(solved):
    flows = [
        solved("41", **change)["flow"] for change in ({"diameter_2": 0.1}, {"diameter_1": 0.126})
    ]
    assert [round(100 * (flow / solved("41")["flow"] - 1)) for flow in flows] == [46, 6]


def drain(diameter):
    return math.pi * diameter**2 / 4 * math.sqrt(19.62 * 9 / (4 + 3.6 / diameter))


@pytest.mark.parametrize(
    ("name", "expected", "low", "high"),
    [
        ("5a", 0.012, 0.003, 0.03),
        ("5b", drain(0.125), 0.01, 0.15),
        ("5d", brentq(lambda d: drain(d) - 0.018, 0.01, 1), 0.06, 0.16),
    ],
)
def test_exercises(check_exercise, name, expected, low, high):
    check_exercise(name, expected, low, high)
