import itertools
import math

import pytest

from pipeflow_nb.explorers import EXPLORERS
from pipeflow_nb.units import cfs, inch, psi

solve = EXPLORERS["11.6"].solve
FLOWS = {"AE": 0.4513, "ED": 0.0513, "AB": 0.7487, "BD": 0.3974, "DC": 0.4487, "BC": 0.3513}


def test_example_11_6():
    expected = {"correction_1": -0.0491 * cfs, "correction_2": 0.1466 * cfs}
    expected |= {f"flow_{name}": flow * cfs for name, flow in FLOWS.items()}
    pressures = {"B": 60.6, "C": 52.1, "D": 59.1, "E": 59.1}
    expected |= {f"pressure_{name}": pressure * psi for name, pressure in pressures.items()}
    values = solve().values
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=0.005)


def test_the_hand_table_always_has_the_loops_that_are_drawn():
    sliders = [each for each in EXPLORERS["11.6"].inputs if each.name.startswith("diameter")]
    for ends in itertools.product(*((each.low, each.high) for each in sliders)):
        sizes = {each.name: end for each, end in zip(sliders, ends, strict=True)}
        names = solve(pressure_a=250 * psi, **sizes).tables[0].names
        assert " ".join(name[3:] for name in names) == "AE ED BD AB sum BD DC BC sum"


def test_predictions():
    start = solve().values
    assert solve(demand_e=0.6 * cfs).values["flow_ED"] < 0 < start["flow_ED"]
    smooth = solve(friction_factor=0.01).values
    assert smooth["flow_ED"] == pytest.approx(start["flow_ED"])
    assert 150 * psi - smooth["pressure_C"] == pytest.approx((150 * psi - start["pressure_C"]) / 2)
    assert round(solve(diameter_ae=6 * inch).values["pressure_C"] / psi) == 129
    assert 0 < solve(diameter_bd=10 * inch).values["pressure_C"] - start["pressure_C"] < psi


def resistance(factor, length, diameter):
    return 8 * factor * length / (math.pi**2 * 9.81 * diameter**5)


@pytest.mark.parametrize(
    ("name", "expected", "low", "high"),
    [
        ("8a", 0.05 + 2200 * 0.05**2 / (2 * 3800 * 0.05), 0.03, 0.11),
        ("8b", 450e3 - 9790 * (12 + resistance(0.02, 800, 0.2) * 0.035**2), 150e3, 500e3),
        (
            "8d",
            (
                resistance(0.02, 1800, 1)
                * (0.11 - math.sqrt(10 / resistance(0.03, 1800, 0.25))) ** 2
                / 10
            )
            ** 0.2,
            0.15,
            0.4,
        ),
    ],
)
def test_exercises(check_exercise, name, expected, low, high):
    check_exercise(name, expected, low, high)


def test_a_fire_is_supplied_and_is_hardest_at_the_ends_of_single_pipes(solved):
    school = solved("fire-flow")
    assert school["pump_flow"] + school["tower_flow"] == pytest.approx(1.5 * 0.0454 + 0.04)
    harbour = solved("fire-flow", hydrant="Harbour")
    assert 0 < harbour["hydrant_pressure"] < 140e3 < school["hydrant_pressure"]
    farm = [solved("fire-flow", hydrant="Farm", fire_flow=flow) for flow in (0.010, 0.012)]
    assert farm[0]["hydrant_pressure"] > 0 > farm[1]["hydrant_pressure"]
