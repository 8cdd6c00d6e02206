import math

import pytest


def test_example_11_7(solved):
    expected = {"concentration_B": 0.8075, "concentration_C": 0.7695, "concentration_E": 1}
    assert solved("11.7") == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("changes", [{}, {"flow_dc": 0.045, "flow_ed": 0.005, "at_d": 2}])
def test_the_load_that_enters_leaves(solved, changes):
    b, c, e = solved("11.7", **changes).values()
    assert 50 * b + 45 * c + 25 * e == pytest.approx(100 + 20 * changes.get("at_d", 0))


def test_predictions(solved):
    assert list(solved("11.7", clean_flow=0.04).values()) == pytest.approx(
        [0.67, 0.62, 1], abs=0.005
    )
    narrow, wide = solved("town-quality"), solved("town-quality", farm_diameter=0.2)
    extra = math.pi / 4 * (0.2**2 - 0.1**2) * 1500 / 0.0004
    assert wide["farm_age"] - narrow["farm_age"] == pytest.approx(extra)
    assert (narrow["farm_chlorine"], wide["farm_chlorine"]) == pytest.approx(
        (70e-5, 25e-5), abs=5e-6
    )
    assert solved("town-quality", demand_factor=0.4)["school_share"] == 0
    assert solved("town-quality", demand_factor=2.5)["school_share"] > 0.5


def test_exercises(check_exercise):
    check_exercise("9a", (20 * 70 + 55 * 4) / 75 * 1e-3, 0.008, 0.04)
    check_exercise("9b", 1e-3 * math.exp(-0.9 * 0.070686 * 6000 / 0.008 / 86400), 1e-4, 9e-4)
    check_exercise("9d", 62.832 / (math.log(4) / 1.5 * 86400) - 0.0002, 2e-4, 2.2e-3)
