import math

import fluids
import pytest
from scipy.optimize import brentq

from pipeflow_nb.explorers import EXPLORERS
from pipeflow_nb.hydraulics.pvc import pvc_flow_table
from pipeflow_nb.units import from_fahrenheit, ft, inch


def peer_loss(flow, diameter, length, roughness, viscosity=1.0034e-6):
    mass_flow, dynamic = 1000 * flow, 1000 * viscosity
    return fluids.one_phase_dP(mass_flow, 1000, dynamic, diameter, roughness, length) / 9806.65


def test_example_11_1():
    values = EXPLORERS["11.1"].solve().values
    losses = [values[f"{law}_loss"] / ft for law in ("darcy", "manning", "hazen_williams")]
    assert losses == pytest.approx([0.2931, 0.3568, 0.3121], rel=0.005)
    assert values["friction_factor"] == pytest.approx(0.01415, rel=0.005)


def test_predictions():
    def factor(reynolds, roughness):
        solution = EXPLORERS["moody"].solve(reynolds=reynolds, relative_roughness=roughness)
        return solution.values["friction_factor"]

    assert round(factor(1e6, 0.01), 3) == round(factor(1e8, 0.01), 3) == 0.038
    assert 0.5 < factor(1e8, 1e-6) / factor(1e6, 1e-6) < 0.6

    cool, hot = (EXPLORERS["11.1"].solve(celsius=from_fahrenheit(t)) for t in (50, 180))
    assert round(100 * (1 - hot.values["darcy_loss"] / cool.values["darcy_loss"])) == 4
    assert hot.values["manning_loss"] == cool.values["manning_loss"]
    assert "cool water" in hot.warnings[0]

    rusty = EXPLORERS["three-problems"].solve
    assert round(1000 * rusty(unknown="flow", roughness=2.6e-3).values["flow"]) == 48
    assert 0.25 < rusty(unknown="diameter", roughness=2.6e-3).values["diameter"] < 0.3


@pytest.mark.parametrize("schedule", [40, 80])
def test_pvc_tables_are_near_a_smooth_pipes_loss(schedule):
    for _, bore, *_, flow, loss, _, _ in pvc_flow_table(schedule).rows:
        assert flow / (math.pi * bore**2 / 4) == pytest.approx(5 * ft)
        assert loss == pytest.approx(peer_loss(flow, bore, 100, 1.5e-6, 1.14e-6), rel=0.15)


@pytest.mark.parametrize(
    ("name", "expected", "low", "high"),
    [
        ("3a", 8 * 0.021 * 1200 * 0.09**2 / (math.pi**2 * 9.81 * 0.3**5), 0.1, 120),
        ("3b", peer_loss(3 * ft**3, 10 * inch, 2500 * ft, 0.00085 * ft), 0.1, 70),
        ("3c", 0.2785 * 100 * 0.35**2.63 * (18 / 3200) ** 0.54, 0.02, 0.6),
        ("3e", brentq(lambda d: peer_loss(0.025, d, 4000, 1e-3) - 22, 0.05, 1), 0.1, 0.35),
    ],
)
def test_exercises(check_exercise, name, expected, low, high):
    check_exercise(name, expected, low, high)
