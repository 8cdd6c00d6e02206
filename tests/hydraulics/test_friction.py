import csv
import math

import fluids
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeflow_nb import InputError, RangeWarning, friction_factor
from pipeflow_nb.hydraulics.friction import factor_and_exponent
from tooling.environment import ROOT


def test_agrees_with_fluids_colebrook_over_the_moody_chart():
    reynolds, roughness = np.geomspace(4e3, 1e8, 40), [0, *np.geomspace(1e-8, 0.05, 24)]
    expected = [[fluids.Colebrook(float(re), float(e)) for re in reynolds] for e in roughness]
    scalars = [[friction_factor(re, e) for re in reynolds] for e in roughness]
    np.testing.assert_allclose(scalars, expected, rtol=1e-10)
    np.testing.assert_allclose(friction_factor(reynolds, np.c_[roughness]), expected, rtol=1e-10)


@pytest.mark.parametrize("roughness", [0, 1e-3, 0.05])
def test_is_continuous_through_transition_and_loss_keeps_rising(roughness):
    reynolds = np.linspace(1000, 6000, 50001)
    factors = friction_factor(reynolds, roughness)
    assert np.abs(np.diff(factors)).max() < 1e-5
    assert np.all(np.diff(factors * reynolds**2) > 0)
    np.testing.assert_allclose(factors[reynolds <= 2100], 64 / reynolds[reynolds <= 2100])
    assert [friction_factor(re, roughness) for re in reynolds[::500]] == pytest.approx(
        factors[::500]
    )


@given(st.floats(2, 8), st.floats(0, 0.05))
def test_exponent_is_the_logarithmic_slope(log_reynolds, roughness):
    reynolds = 10**log_reynolds
    above, below = (friction_factor(reynolds * math.exp(d), roughness) for d in (1e-6, -1e-6))
    slope = math.log(above / below) / 2e-6
    assert factor_and_exponent(reynolds, roughness)[1] == pytest.approx(slope, abs=1e-4)


@pytest.mark.parametrize("wrap", [lambda x: x, lambda x: [x]], ids=["scalar", "array"])
@pytest.mark.parametrize(
    ("reynolds", "roughness", "named"),
    [
        *((bad, 0, "reynolds") for bad in (0, -1, math.nan, math.inf, 1e-320, "1e5", None, 1j)),
        *((1e5, bad, "relative_roughness") for bad in (-1e-9, math.nan, 0.51, 130)),
    ],
)
def test_refuses_impossible_input(wrap, reynolds, roughness, named):
    with pytest.raises(InputError, match=named):
        friction_factor(wrap(reynolds), wrap(roughness))


def test_warns_beyond_the_chart():
    with pytest.warns(RangeWarning, match="Moody chart ends"):
        assert friction_factor(1e5, 0.1) == pytest.approx(fluids.Colebrook(1e5, 0.1))


def test_follows_stanton_and_pannells_measurements():
    path = ROOT.parent / "shared/measured/stanton_pannell1914.csv"
    if not path.exists():
        pytest.skip("the measurements in ../shared are absent")
    rows = csv.DictReader(line for line in path.read_text().splitlines() if line[:1] != "#")
    points = [(float(row["Re"]), float(row["f_darcy"])) for row in rows]
    errors = [abs(friction_factor(re) / f - 1) for re, f in points if re > 4000]
    assert len(errors) > 100 and np.median(errors) < 0.03
