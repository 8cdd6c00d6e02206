import math

import pytest
from fluids import flow_meter

from pipeflow_nb import InputError, RangeWarning
from pipeflow_nb.fluid import WATER
from pipeflow_nb.hydraulics.meters import ConstrictionMeter

PEERS = {
    "venturi": "as cast convergent venturi tube",
    "nozzle": "long radius nozzle",
    "orifice": "ISO 5167 orifice",
}


@pytest.mark.parametrize("kind", PEERS)
@pytest.mark.parametrize(
    ("diameter", "ratio", "flow"), [(0.2, 0.5, 0.05), (0.06, 0.7, 0.01), (0.5, 0.35, 0.2)]
)
def test_meters_agree_with_fluids(kind, diameter, ratio, flow):
    meter = ConstrictionMeter(kind, diameter, ratio * diameter)
    drop = WATER.specific_weight * meter.head(flow)
    sizes = {
        "D": diameter,
        "D2": meter.throat,
        "P1": 1e7,
        "P2": 1e7 - drop,
        "meter_type": PEERS[kind],
    }
    mass = flow_meter.differential_pressure_meter_solver(
        rho=WATER.density, mu=WATER.dynamic_viscosity, k=1e9, taps="corner", **sizes
    )
    assert mass / WATER.density == pytest.approx(flow, rel=1e-6)
    assert meter.flow(meter.head(flow)) == pytest.approx(flow)
    theirs = flow_meter.differential_pressure_meter_dP(C=meter.discharge_coefficient(flow), **sizes)
    tolerance = 0.08 if kind == "venturi" else 1e-9  # Of the reading: its cone is an estimate.
    assert WATER.specific_weight * meter.permanent_loss(flow) == pytest.approx(
        theirs, abs=tolerance * drop
    )


def test_a_meter_out_of_range_warns_and_an_impossible_one_is_refused():
    with pytest.warns(RangeWarning, match="Re is .* below"):
        assert ConstrictionMeter("nozzle", 0.2, 0.1).flow(1e-9) > 0
    with pytest.raises(InputError, match="throat must be less"):
        ConstrictionMeter("orifice", 0.2, 0.2)


def test_traverses(solved):
    assert solved("pitot-traverse")["true"] == pytest.approx(2 * 49 / 60)
    assert (
        0 < solved("pitot-traverse", rings=12)["error"] < solved("pitot-traverse")["error"] < 0.01
    )
    assert solved("pitot-traverse", rings=12, placing="rings of equal width")["error"] > 0.07


def test_exercises(check_exercise):
    check_exercise("11a", 1e-4 * 199_938 / 47, 0.1, 1.3)
    check_exercise(
        "11b", 0.98 * 0.025447 * math.sqrt(19.613 * 12.6 * 0.14 / (1 - 0.6**4)), 0.07, 0.33
    )
    check_exercise("11d", 0.12775, 0.1, 0.75 * 0.2)
    assert 0.61 * math.pi / 4 * 0.12775**2 * math.sqrt(
        19.613 * 2.5 / (1 - 0.63875**4)
    ) == pytest.approx(0.06, rel=0.002)
