import math

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeflow_nb import Fluid, InputError, Pipe, RangeWarning, friction_factor, water
from pipeflow_nb.explorers import EXPLORERS
from pipeflow_nb.hydraulics.pipes import required_diameter

LAWS = [{"roughness": 1e-4}, {"hazen_williams": 120}, {"manning": 0.012}, {"friction_factor": 0.02}]
OIL = Fluid(density=900, kinematic_viscosity=2e-4)


def test_laminar_loss_is_hagen_poiseuille():
    expected = 128 * 2e-4 * 30 * 1e-3 / (math.pi * 9.80665 * 0.05**4)
    assert Pipe(30, 0.05, 1e-4).head_loss(1e-3, OIL) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("law", LAWS, ids=str)
def test_zero_and_reverse_flow(law):
    pipe = Pipe(100, 0.2, **law, minor_loss=2)
    assert pipe.head_loss(0) == pipe.flow(0) == 0
    assert pipe.head_loss(-0.05) == -pipe.head_loss(0.05) < 0
    assert pipe.flow(-3) == -pipe.flow(3) < 0
    assert math.isfinite(pipe.loss_and_gradient(0)[1])


@pytest.mark.filterwarnings("ignore::pipeflow_nb.RangeWarning")
@given(st.sampled_from(LAWS), st.floats(1, 7.5), st.floats(0.01, 3), st.floats(0, 20))
def test_three_problems_round_trip_in_every_regime(law, log_reynolds, diameter, minor_loss):
    pipe = Pipe(250, diameter, **law, minor_loss=minor_loss)
    flow = 10**log_reynolds * 1e-6 * math.pi * diameter / 4
    loss = pipe.head_loss(flow)
    assert pipe.flow(loss) == pytest.approx(flow, rel=1e-10)
    found = required_diameter(flow, loss, 250, **law, minor_loss=minor_loss)
    assert found == pytest.approx(diameter, rel=1e-10)
    slope = (pipe.head_loss(flow * 1.000001) - pipe.head_loss(flow * 0.999999)) / (2e-6 * flow)
    assert pipe.loss_and_gradient(flow)[1] == pytest.approx(slope, rel=1e-4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "exactly one of .* given none"),
        ({"roughness": 0, "manning": 0.01}, "given roughness and manning"),
        ({"roughness": 130}, "at most the pipe's radius"),
        ({"roughness": -1}, "roughness must be"),
        ({"manning": 0}, "manning must be"),
        ({"roughness": 0, "diameter": math.nan}, "diameter must be"),
    ],
)
def test_impossible_pipes_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        Pipe(**{"length": 10, "diameter": 0.1} | arguments)


def test_empirical_laws_warn_out_of_range():
    with pytest.warns(RangeWarning, match="needs turbulent flow"):
        Pipe(10, 0.1, manning=0.012).head_loss(1e-5)
    with pytest.warns(RangeWarning, match="cool water"):
        Pipe(10, 0.1, hazen_williams=120).head_loss(0.01, water(80))


def test_pint_quantities_are_converted_never_stripped():
    quantity = pint.UnitRegistry().Quantity
    pipe = Pipe(quantity(1, "km"), quantity(12, "inch"), roughness=quantity(0.1, "mm"))
    expected = Pipe(1000, 0.3048, 1e-4).head_loss(0.08, water(10))
    assert pipe.head_loss(quantity(80, "L/s"), water(quantity(50, "degF"))) == pytest.approx(
        expected
    )
    assert friction_factor(1e5, quantity(1, "mm/m")) == pytest.approx(friction_factor(1e5, 1e-3))
    solve = EXPLORERS["11.1"].solve
    converted = solve(flow=quantity(900, "L/s"), celsius=quantity(68, "degF")).values
    assert converted == pytest.approx(solve(flow=0.9, celsius=20).values)
    with pytest.raises(InputError, match="flow must be convertible"):
        pipe.head_loss(quantity(3, "m"))
