import math

import pytest

from pipeflow_nb.hydraulics.valves import gate_coefficient


@pytest.mark.parametrize(("lift", "printed"), [(1, 0.15), (0.75, 0.26), (0.5, 2.1), (0.25, 17)])
def test_the_gate_model_follows_the_pvc_sheet(lift, printed):
    assert gate_coefficient(lift) == pytest.approx(printed, rel=0.125)


def test_predictions(solved):
    long, short = solved("throttling"), solved("throttling", length=3)
    assert long["flow_share"] > 0.99
    found = long["half_lift"], short["flow_share"], short["half_lift"]
    assert found == pytest.approx((0.06, 0.72, 0.36), abs=0.005)


@pytest.mark.parametrize(
    ("changes", "loss", "outlet"),
    [({}, 10, 40), ({"upper": 50}, 10, 40), ({"upper": 45}, 7.5, 37.5), ({"lower": 45}, 0, 45)],
)
def test_three_states(solved, changes, loss, outlet):
    values = solved("regulating-valve", **changes)
    flow = math.pi * 0.01 * math.sqrt(2 * 9.80665 * loss / 100)
    assert (values["flow"], values["outlet_head"]) == pytest.approx((flow, outlet), rel=1e-5)


def test_exercises(check_exercise):
    check_exercise("17a", 0.06 * 500e3, 5e3, 95e3)
    check_exercise("17b", 120 / 0.36 - 120, 20, 1600)
    check_exercise(
        "17d", 0.6 * math.sqrt(2 * 1500 / (0.6 * 7200 * math.sqrt(19.61 * 20))), 0.06, 0.26
    )
