import math

import pytest

from pipeflow_nb.units import psi


def test_example_11_10(solved):
    assert solved("11.10")["stress"] == pytest.approx(9750 * psi)
    assert solved("11.10")["stress_si"] == pytest.approx(67_330e3, rel=0.005)


@pytest.mark.parametrize("degrees", [0, 30, 90, 180])
def test_a_plain_bend_follows_the_half_angle_formula(solved, degrees):
    area, angle = math.pi / 16, math.radians(degrees)
    expected = 2 * (600e3 * area + 998.2 * 0.16 / area) * math.sin(angle / 2)
    assert solved("bend-force", angle=angle)["force"] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("warming", "span"), [(0, 23), (30, 15), (-30, 18)])
def test_the_greatest_span_reaches_the_allowed_stress(solved, warming, span):
    greatest = solved("pipe-span", warming=warming)["greatest_span"]
    assert solved("pipe-span", warming=warming, span=greatest)["combined"] == pytest.approx(140e6)
    assert greatest == pytest.approx(span, abs=0.6)


def test_the_beam_agrees_with_thin_ring_formulas(solved):
    load, second_moment = 2905, math.pi * 0.508**3 * 0.008 / 8
    values = solved("pipe-span")
    assert values["bending"] == pytest.approx(load * 18 * 0.258 / second_moment, rel=1e-3)
    assert values["sag"] == pytest.approx(
        5 * load * 12**4 / (384 * 207e9 * second_moment), rel=1e-3
    )


def test_exercises(check_exercise):
    check_exercise("14a", 165e9 * 11e-6 * 24, 20e6, 80e6)
    v1, v2 = 0.3 / 0.125664, 0.3 / 0.049087
    after = 250e3 + 499.1 * (v1**2 - v2**2)
    check_exercise("14b", 250e3 * 0.125664 - after * 0.049087 - 998.2 * 0.3 * (v2 - v1), 8e3, 45e3)
    check_exercise("14d", 1.5 * 2 * 1500 * 0.070686 * 0.38268 / 120, 0.2, 5)
