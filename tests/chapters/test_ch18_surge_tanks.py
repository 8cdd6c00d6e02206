import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.special import lambertw

from pipeflow_nb import InputError
from pipeflow_nb.explorers import EXPLORERS
from pipeflow_nb.transients.surge import SurgeTank

G = 9.80665


def closed_form_crest(length, diameter, tank_diameter, factor, flow):
    loss = 8 * factor * length * flow**2 / (math.pi**2 * G * diameter**5)
    b = diameter**3 / (factor * tank_diameter**2)
    return b * (1 + lambertw(-math.exp(-1 - loss / b)).real)


@given(
    st.floats(500, 5000),
    st.floats(2, 5),
    st.floats(5, 15),
    st.floats(0.005, 0.03),
    st.floats(2, 12),
)
def test_crest_agrees_with_the_closed_form(length, diameter, tank_diameter, factor, flow):
    tank = SurgeTank(length, diameter, tank_diameter, factor)
    expected = closed_form_crest(length, diameter, tank_diameter, factor, flow)
    assert tank.crest(flow) == pytest.approx(expected, rel=1e-6)
    assert max(tank.oscillation(flow, 0, 2 * tank.period).levels) == pytest.approx(
        expected, rel=1e-3
    )
    sized = SurgeTank(length, diameter, 1, factor).sized_for(flow, expected)
    assert sized.tank_diameter == pytest.approx(tank_diameter, rel=1e-5)


def test_without_friction_energy_is_conserved():
    motion = SurgeTank(2000, 3, 9, 0).oscillation(20, 0, 1000)
    energy = [
        2000 * v**2 + G * 9 * y**2 for y, v in zip(motion.levels, motion.velocities, strict=True)
    ]
    assert energy == pytest.approx([energy[0]] * len(energy), rel=1e-6)


@pytest.mark.parametrize("throttle", [0, 30, 400])
@pytest.mark.parametrize(("before", "after"), [(20, 0), (0, 20), (20, 8), (20, 20)])
def test_oscillation_agrees_with_scipy(throttle, before, after):
    area, friction = math.pi * 9 / 4, 0.016 * 2000 / 3 / (2 * G)

    def rates(_, state):
        level, velocity = state
        inflow = velocity - after / area
        losses = friction * velocity * abs(velocity) + throttle * inflow * abs(inflow) / (2 * G)
        return inflow / 9, -G / 2000 * (level + losses)

    tank = SurgeTank(2000, 3, 9, 0.016, throttle)
    motion = tank.oscillation(before, after, 600)
    start = (-friction * (before / area) ** 2, before / area)
    peer = solve_ivp(rates, (0, 601), start, t_eval=motion.times, rtol=1e-9, atol=1e-9)
    assert motion.levels == pytest.approx(peer.y[0], abs=2e-3)
    if after == 0:
        assert tank.crest(before) == pytest.approx(max(peer.y[0]), rel=1e-3)


def test_bad_input_is_named():
    with pytest.raises(InputError, match="tank_diameter"):
        SurgeTank(2000, 3, 0, 0.016)
    with pytest.raises(InputError, match="duration"):
        SurgeTank(2000, 3, 9, 0.016).oscillation(20, 0, 1e12)


def test_predictions():
    solve = EXPLORERS["surge-tank"].solve
    assert round(solve().values["highest"], 1) == 10.7
    assert round(solve(tank_diameter=18).values["highest"], 1) == 4.2
    assert solve(friction_factor=0.03).values["highest"] < solve().values["highest"]
    assert (
        solve(friction_factor=0.03, valve="opens").values["lowest"]
        < solve(valve="opens").values["lowest"]
    )
    assert not solve(throttle=27).warnings and solve(throttle=29).warnings
    assert round(solve(throttle=28).values["highest"]) == 7


@pytest.mark.parametrize(
    ("name", "expected", "low", "high"),
    [
        ("18a", 2 * math.pi * 7 / 2.5 * math.sqrt(1500 / G), 100, 520),
        ("18b", closed_form_crest(1500, 2.5, 7, 0.018, 12), 2, 20),
        ("18d", brentq(lambda d: closed_form_crest(1500, 2.5, d, 0.018, 12) - 6, 3, 30), 3, 20),
    ],
)
def test_exercises(check_exercise, name, expected, low, high):
    check_exercise(name, expected, low, high)
