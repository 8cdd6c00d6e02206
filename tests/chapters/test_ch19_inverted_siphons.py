import math

import pytest
from scipy.optimize import brentq

from pipeflow_nb import InletChamber, InputError, PartFullPipe, set_weirs
from pipeflow_nb.explorers import EXPLORERS
from pipeflow_nb.hydraulics.sag_pipes import STANDARD_SIZES, barrel_flows, size_barrels
from tests.formulas import formula_for


def loss(flow, bore, length):
    speed = 4 * flow / (math.pi * bore**2)
    return 0.013**2 * speed**2 * length / (bore / 4) ** (4 / 3) + 1.5 * speed**2 / 19.6133


@pytest.mark.parametrize("head", [0.2, 0.7, 1.5])
def test_each_barrel_is_the_smallest_that_fits_the_head(head):
    barrels = size_barrels([0.05, 0.15, 0.4], 60, head)
    for barrel, share in zip(barrels, (0.05, 0.1, 0.25), strict=True):
        assert barrel.pipe.diameter == min(d for d in STANDARD_SIZES if loss(share, d, 60) <= head)
    assert barrel_flows(barrels, 0.07) == pytest.approx([0.05, 0.02, 0])
    assert barrel_flows(barrels, 0.5) == pytest.approx([0.05, 0.1, 0.35])


BORES = (0.25, 0.35, 0.45)
BARRELS = size_barrels([0.05, 0.15, 0.4], 60, 0.7)


def test_with_deeply_drowned_weirs_the_barrels_have_a_common_head():
    chamber = InletChamber(BARRELS, [-50, -50], 4)
    assert chamber.level(0.4) == pytest.approx(0.54, abs=0.005)
    assert chamber.flows(chamber.level(0.4)) == pytest.approx([0.052, 0.121, 0.227], abs=0.001)


@pytest.mark.parametrize("flow", [0.01, 0.05, 0.07, 0.15, 0.2, 0.3, 0.4, 1])
def test_every_barrel_and_weir_obeys_its_own_law(flow):
    chamber = set_weirs(BARRELS, 4)
    level = chamber.level(flow)
    first, *others = chamber.flows(level)
    assert first + sum(others) == pytest.approx(flow)
    assert loss(first, 0.25, 60) == pytest.approx(level)
    for share, bore, crest in zip(others, BORES[1:], chamber.crests, strict=True):
        head = max(level - crest, 0)
        depth = max(2 * head / 3, loss(share, bore, 60) - crest)
        weir = 0.84 * 4 * depth * math.sqrt(19.6133 * (head - depth))
        assert share == pytest.approx(weir, rel=1e-3, abs=1e-9)


def test_the_high_weir_is_the_higher_and_spills_at_the_mean():
    chamber = set_weirs(BARRELS, 4)
    low, high = chamber.crests
    assert low == pytest.approx(loss(0.05, 0.25, 60))
    assert high == pytest.approx(low + (0.0968 / 1.432 / 4) ** (2 / 3), abs=2e-4)
    assert chamber.flows(chamber.level(0.4)) == pytest.approx([0.058, 0.136, 0.206], abs=5e-4)


def test_a_chamber_refuses_nonsense():
    with pytest.raises(InputError, match="one crest for each"):
        InletChamber(BARRELS, [0.5], 4)
    with pytest.raises(InputError, match="at least the outlet's"):
        InletChamber(BARRELS, [0.5, 0.6], 4, outlet_level=1).flows(0.9)


def test_predictions(solved):
    assert not EXPLORERS["inverted-siphon"].solve().warnings
    assert "barrels 1, 2 and 3" in str(EXPLORERS["inverted-siphon"].solve(head=0.3).warnings[0])
    assert solved("inverted-siphon", crest=2)["head_used"] == pytest.approx(0.77, abs=0.005)
    chamber = set_weirs(BARRELS, 4)
    first, second, _ = chamber.flows(chamber.level(0.18 * 0.4))
    assert second / first * (0.25 / 0.35) ** 2 == pytest.approx(0.2, abs=0.01)


@pytest.mark.parametrize(("flows", "message"), [([0.2, 0.1], "greater than"), ([90], "every size")])
def test_refusals(flows, message):
    with pytest.raises(InputError, match=message):
        size_barrels(flows, 60, 0.7)


@formula_for("19a", between=(0.15, 0.45), draws="176bd65e188b")
def test_19a(flow):
    return math.sqrt(flow / 0.9 / 0.7854)


@formula_for("19b", between=(0.1, 1.3), draws="3a9a37136d2c")
def test_19b(flow, diameter, length):
    return loss(flow, diameter, length)


@formula_for("19d", between=(0.3, 1.6), draws="46e54c036e1d")
def test_19d(low, mean, length):
    return max(loss(q, math.sqrt(q / 0.9 / 0.7854), length) for q in (low, mean - low))


@formula_for("19e", between=(0.1, 0.8), draws="2b63a694cf3a")
def test_19e(flow, length):
    small = brentq(lambda q: loss(q, 0.3048, length) - loss(flow - q, 0.6096, length), 0, flow)
    return small, loss(flow - small, 0.6096, length)


@formula_for("19f", between=(1, 4.5), draws="61dd532f509a")
def test_19f(length, low, peak, rise):
    crest = loss(low, 0.25, length)
    first = brentq(lambda q: loss(q, 0.25, length) - crest - rise, 0, 1)
    return crest, first, (peak - first) / 1.43 / math.sqrt(rise**3)


def test_a_sewer_at_a_tenth_of_its_capacity_keeps_most_of_its_speed():
    sewer = PartFullPipe(0.6, 0.002, 0.013)
    depth = sewer.normal_depth(sewer.flow(0.6) / 10)
    assert sewer.area(0.6) / sewer.area(depth) / 10 == pytest.approx(0.64, abs=0.005)


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        (lambda: size_barrels(0.04, 80, 0.7), "flows must be a list"),
        (lambda: InletChamber(BARRELS[:2], 0.5, 2), "crests must be a list"),
        (lambda: set_weirs([each.pipe for each in BARRELS], 2), "from size_barrels"),
        (lambda: barrel_flows([], 0.1), "one or more"),
    ],
)
def test_a_slip_in_calling_is_named(slip, words):
    with pytest.raises(InputError, match=words):
        slip()


def test_no_stock_size_both_passes_and_scours_at_40_litres():
    assert loss(0.04, 0.2, 60) > 0.7
    assert size_barrels([0.04], 60, 0.7)[0].velocity < 0.9
