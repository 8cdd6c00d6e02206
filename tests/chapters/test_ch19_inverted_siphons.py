import math

import pytest

from pipeflow_nb import InputError
from pipeflow_nb.explorers import EXPLORERS
from pipeflow_nb.hydraulics.sag_pipes import STANDARD_SIZES, barrel_flows, size_barrels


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


def test_predictions(solved):
    assert not EXPLORERS["inverted-siphon"].solve().warnings
    assert len(EXPLORERS["inverted-siphon"].solve(head=0.3).warnings) == 3
    slowest = [solved("inverted-siphon", length=150, head=h)["slowest"] for h in (1.1, 1.16)]
    assert slowest[0] < 0.9 < slowest[1]


@pytest.mark.parametrize(("flows", "message"), [([0.2, 0.1], "greater than"), ([90], "every size")])
def test_refusals(flows, message):
    with pytest.raises(InputError, match=message):
        size_barrels(flows, 60, 0.7)


def test_exercises(check_exercise):
    check_exercise("19a", math.sqrt(0.035 / 0.9 / 0.7854), 0.15, 0.45)
    check_exercise("19b", loss(0.9, 0.8, 45), 0.1, 1.3)
    check_exercise("19d", loss(0.03, 0.20601, 90), 0.3, 1.6)
