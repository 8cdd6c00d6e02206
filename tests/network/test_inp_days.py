"""A day of an imported network, beside EPANET's."""

import tracemalloc

import pytest

from pipeflow_nb import InputError, RangeWarning, read_inp
from tests.network.village import REFERENCES, VILLAGE, assert_same_day, needs_shared

DAY = 86400
LEVELS = "[CONTROLS]\nLINK P CLOSED IF NODE T ABOVE 4\nLINK P OPEN IF NODE T BELOW 2.5\n"
RULES = """[RULES]
RULE 1
IF TANK T LEVEL ABOVE 4
THEN PUMP P STATUS IS CLOSED
RULE 2
IF TANK T LEVEL BELOW 2.5
THEN PUMP P STATUS IS OPEN
"""


@needs_shared
@pytest.mark.parametrize(
    "name",
    [
        *("Net1", "Net1-CM", "Net2", "Net3", "ky4"),
        *(pytest.param(name, marks=pytest.mark.slow) for name in ("L-Town", "Net6")),
    ],
)
def test_the_public_networks_tanks_follow_epanets(epanet_day, name):
    run = read_inp(REFERENCES / f"{name}.inp").simulate(DAY)
    assert run.method.startswith("Newton")
    assert_same_day(run, epanet_day(REFERENCES / f"{name}.inp"), tolerance=0.05)


@pytest.mark.parametrize(
    "extra",
    [
        "",
        LEVELS,
        "[TIMES]\nPATTERN START 1:30\nHYDRAULIC TIMESTEP 0:20",
        "[TIMES]\nPATTERN TIMESTEP 2 HOURS\nREPORT TIMESTEP 0:45",
        "[CONTROLS]\nLINK P CLOSED AT CLOCKTIME 2 PM\nLINK P OPEN AT CLOCKTIME 15:30\n"
        "[TIMES]\nSTART CLOCKTIME 5 AM",
        "[CONTROLS]\nLINK V 10 AT TIME 2\nLINK V CLOSED AT TIME 5\nLINK V OPEN AT TIME 7:10",
        "[PUMPS]\nQ R D HEAD curve PATTERN speeds\n[PATTERNS]\nspeeds 0 0.9 1.1 0",
        "[RESERVOIRS]\nS 58 slow\n[PIPES]\nSD S D 900 100 100",
        LEVELS + "[TANKS]\nW 40 4 1 5 8 0 * YES\n[PIPES]\nWA W A 900 50 99",
    ],
)
def test_our_own_stepping_follows_epanets(saved, epanet_day, extra):
    path = saved(VILLAGE + extra)
    run = read_inp(path).simulate(DAY)
    assert run.method.startswith("Newton")
    assert_same_day(run, epanet_day(path))


@pytest.mark.parametrize(
    ("extra", "reason"),
    [
        (RULES, "rules"),
        (LEVELS + "[EMITTERS]\nD 0.2", "emitters"),
        (LEVELS + "[VALVES]\nF A D 100 FCV 2 0", "flow-control valves"),
        (LEVELS + "[OPTIONS]\nDEMAND MODEL PDA\nREQUIRED PRESSURE 60", "pressure-dependent"),
    ],
)
@pytest.mark.filterwarnings("ignore:The demand at .* lacks pressure")
def test_epanet_steps_what_we_lack_and_takes_our_changes(saved, epanet_day, extra, reason):
    network, done = read_inp(saved(VILLAGE + extra)), []
    network.set_demand("A", 0.002)
    network.set_closed("DB")
    network.set_pipe("AB", diameter=0.25)
    run = network.simulate(DAY, keep=["T"], every=3600, progress=done.append)
    assert run.method.startswith("EPANET") and reason in run.method
    assert (len(run.times), list(run.heads), done[-1]) == (25, ["T"], 1)
    by_hand = VILLAGE.replace("A 10 5", "A 10 2").replace("800 200", "800 250")
    assert_same_day(run, epanet_day(saved(f"{by_hand}{extra}\n[STATUS]\nDB CLOSED")))
    with pytest.raises(InputError, match="whole seconds"):
        network.simulate(DAY, step=90.5)


def two_tanks(seconds):
    """The upper tank alone meets the demand, and is empty after so many seconds."""
    return (
        "[JUNCTIONS]\nJ 0 10\n[TANKS]\nLow 20 5 0 6 20 0\n"
        f"High 50 {0.01 * seconds / 3.14159265} 0 30 2 0\n"
        "[PIPES]\na High J 100 200 100\nb Low J 100 200 100 0 CV\n[OPTIONS]\nUNITS LPS"
    )


def test_where_epanet_overdraws_a_tank_its_answer_comes_with_a_warning(saved, epanet_day):
    path = saved(two_tanks(600.3))
    network = read_inp(path)
    with pytest.warns(RangeWarning, match="draws 30 m³ from 'High' after it is empty"):
        run = network.simulate(DAY)
    assert run.method.startswith("EPANET")
    assert_same_day(run, epanet_day(path))
    network.set_level("Low", 4)  # Once it is changed, water is conserved.
    assert network.simulate(DAY).levels["Low"][-1] == pytest.approx(4 - 858 / 314.16, abs=1e-3)


def test_a_tank_that_epanet_empties_cleanly_is_left_to_us(saved, epanet_day):
    path = saved(two_tanks(600.7))
    run = read_inp(path).simulate(DAY)
    assert run.method.startswith("Newton")
    assert_same_day(run, epanet_day(path))


def test_a_full_tank_that_epanet_leaves_open_is_shut_by_us_or_else_named(saved):
    assert read_inp(saved(VILLAGE)).simulate(DAY).flows["BT"][-1] == 0
    with pytest.warns(RangeWarning, match="loses .* m³ in 'T' after it is full"):
        read_inp(saved(VILLAGE + "[EMITTERS]\nD 0.01")).simulate(DAY)


def test_a_file_that_runs_dry_still_gives_a_run_and_a_warning(saved):
    with pytest.warns(RangeWarning) as caught:
        run = read_inp(saved(VILLAGE + "[STATUS]\nP 0")).simulate(DAY)
    assert any("cut off from every source" in str(each.message) for each in caught)
    assert run.levels["T"][-1] == pytest.approx(1, abs=1e-3)


@pytest.mark.slow
def test_memory_grows_only_with_what_is_kept_when_epanet_steps(saved):
    network = read_inp(saved(VILLAGE + RULES))

    def peak(days):
        tracemalloc.start()
        network.simulate(days * DAY, keep=["T"], every=days * DAY)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    peak(1)
    assert peak(20) < peak(1) + 50_000
