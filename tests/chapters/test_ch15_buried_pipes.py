import math

import pytest
from scipy.integrate import dblquad

from pipeflow_nb import InputError
from pipeflow_nb.structures import buried
from pipeflow_nb.units import ft, lbf, psf


def test_examples(solved):
    road, culvert = solved("11.11"), solved("11.12")
    assert (road["wheel_pressure"] / psf, road["total_load"] * ft / lbf) == pytest.approx(
        (16, 1824), rel=1e-3
    )
    assert (culvert["by_squares"] / lbf, culvert["by_integration"] / lbf) == pytest.approx(
        (6554, 6548), abs=1
    )


@pytest.mark.parametrize("fill", buried.FILLS.names)
def test_marstons_formula_reproduces_the_printed_table(fill):
    for ratio, *_ in buried.TRENCH_COEFFICIENTS.rows:
        derived = buried.marston_coefficient(ratio, buried.FILLS.lookup(fill, "κ_{s}"))
        assert derived == pytest.approx(
            buried.TRENCH_COEFFICIENTS.interpolate(ratio, fill), rel=0.015
        )


@pytest.mark.parametrize("depth", [0.3, 1, 5])
def test_the_closed_form_is_boussinesqs_integral(depth):
    integral = dblquad(
        lambda x, y: 1.5 * depth**3 / math.pi / math.hypot(x, y, depth) ** 5, -1, 1, -0.4, 0.4
    )[0]
    assert buried.surface_load_on_pipe(1, depth, 0.8, 2) == pytest.approx(integral)


def test_impossible_burials_are_refused(solved):
    with pytest.raises(InputError, match="wider than its trench"):
        solved("11.11", diameter=5 * ft)
    with pytest.raises(InputError, match="from 1 to 8, not 9"):
        buried.embankment_coefficient(9, rigid=True)


def test_predictions(solved):
    factors = [solved("bedding", width=width)["safety_factor"] for width in (1.3, 1.8, 3)]
    assert factors == pytest.approx([1.63, 1.22, 1.22], abs=0.005)
    loads = [solved("bedding", cover=cover)["load"] for cover in (0.4, 1.2)]
    assert loads == pytest.approx([60e3, 39e3], abs=500)


def test_exercises(check_exercise):
    check_exercise("15a", 3 * 50e3 * 1.5**3 / (2 * math.pi * 1.7**5), 1e3, 25e3)
    load = (1 - math.exp(-0.26 * 4 / 1.2)) / 0.26 * 19e3 * 1.44
    check_exercise("15b", load, 35e3, 90e3)
    check_exercise("15d", 1.5 * (load + 5e3) / 1.9, 30e3, 80e3)
