import math

import fluids
import pytest

from pipeflow_nb import Fluid, InputError, RangeWarning, water
from pipeflow_nb.explorers import EXPLORERS
from pipeflow_nb.hydraulics.profiles import entry_length, laminar_flow, turbulent_profile


def test_laminar_flow_spends_the_pressure_on_lift_and_friction():
    flow = laminar_flow(1e5, 20, 0.025, Fluid(880, 0.1 / 880), math.radians(10))
    friction = fluids.one_phase_dP(880 * flow, 880, 0.1, 0.025, L=20)
    assert friction + 880 * 9.80665 * 20 * math.sin(math.radians(10)) == pytest.approx(1e5)


def test_ranges_are_guarded():
    with pytest.warns(RangeWarning, match="turbulent"):
        laminar_flow(1e5, 20, 0.025, water())
    with pytest.warns(RangeWarning, match="transitional"):
        entry_length(3000, 0.1)
    with pytest.raises(InputError, match="reynolds"):
        turbulent_profile(500)


@pytest.mark.parametrize("reynolds", [1e4, 1e5, 1e6, 1e7])
def test_turbulent_profile_gives_a_smooth_pipes_friction(reynolds):
    profile = turbulent_profile(reynolds)
    assert 8 / profile.mean_velocity**2 == pytest.approx(fluids.Colebrook(reynolds, 0), rel=0.05)
    assert profile.velocities[1] == pytest.approx(profile.distances[1], rel=0.01)
    assert 1 < profile.energy_coefficient < 1.2  # Far flatter than the parabola's 2.


def test_predictions():
    solve = EXPLORERS["laminar-flow"].solve
    wide = solve(diameter=0.05)
    assert wide.values["flow"] == pytest.approx(16 * solve().values["flow"])
    assert round(wide.values["reynolds"], -2) == 1200 and "entry length" in str(wide.warnings[0])
    assert (
        solve(angle=math.radians(35.35)).values["flow"]
        > 0
        > solve(angle=math.radians(35.45)).values["flow"]
    )
    thick, thin = (EXPLORERS["profiles"].solve(reynolds=re).values["sublayer"] for re in (1e5, 1e6))
    assert round(thick / thin) == 8 and round(thick, 4) == 1e-4


@pytest.mark.parametrize(
    ("name", "expected", "low", "high"),
    [
        ("2a", 0.05 * 0.12 * 0.01**2 / 1.003e-6, 0.05, 1.5),
        ("2b", math.pi * 60e3 * 0.002**4 / (8 * 3e-6 * 1.2), 0.01, 1),
        ("2d", 2 * (8 * 0.3 * 60 * 5e-4 / (math.pi * 150e3)) ** 0.25, 0.015, 0.08),
    ],
)
def test_exercises(check_exercise, name, expected, low, high):
    check_exercise(name, expected, low, high)
