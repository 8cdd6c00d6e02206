"""Changing a network, changing it back, and what a run says of a design that cannot work."""

import math

import pytest

from pipeflow_nb import InputError, Network, Pipe, RangeWarning, daily_town, read_inp
from pipeflow_nb.units import day, hour, lps
from tests.network.village import VILLAGE

FLOW_CONTROL = VILLAGE.replace("PRV 25", "FCV 2")


@pytest.fixture
def read(tmp_path):
    def network_in(text):
        (tmp_path / "village.inp").write_text(text)
        return read_inp(tmp_path / "village.inp")

    return network_in


def levels(network):
    return network.simulate(day).levels["Tower"]


def test_a_level_that_is_put_back_puts_the_pump_back():
    town = daily_town()
    town.set_level("Tower", 5.8)
    assert "Pump" in town.closed
    town.set_level("Tower", 4.5)
    assert levels(town) == pytest.approx(levels(daily_town()))


def test_a_pump_that_was_stopped_by_hand_stays_so_until_a_control_is_due():
    town = daily_town(level=5.8)
    town.set_closed("Pump")
    town.set_level("Tower", 4.5)
    assert "Pump" in town.closed
    town.set_level("Tower", 3)
    assert "Pump" not in town.closed


def test_removing_a_timer_undoes_it():
    town = daily_town(on_below=None, off_above=None)
    town.switch_by_time("Pump", on=12 * hour, off=14 * hour)
    stopped = town.copy()
    town.remove_controls("Pump")
    assert (town.closed, stopped.closed) == (set(), {"Pump"})


def test_new_switching_levels_replace_the_old():
    town = daily_town(off_above=4.4)
    town.switch_by_level("Pump", "Tower", on_below=3, off_above=5.8)
    assert levels(town) == pytest.approx(levels(daily_town(on_below=3, off_above=5.8)))


@pytest.mark.parametrize(("on", "off"), [(4, 20), (0, 3), (3, 4), (1, 7), (22, 3), (2, 6)])
def test_spells_that_overlap_are_refused(on, off):
    town = daily_town(on_below=None, off_above=None)
    town.switch_by_time("Pump", on=2 * hour, off=6 * hour)
    with pytest.raises(InputError, match="overlaps"):
        town.switch_by_time("Pump", on=on * hour, off=off * hour)
    assert len(town.controls) == 2


def test_a_demand_keeps_its_pattern_through_zero():
    town = daily_town()
    demand = town.nodes["Mill"].demand
    town.set_demand("Mill", 0)
    assert town.simulate(day).at(7 * hour).outflows["Mill"] == pytest.approx(0, abs=1e-9)
    town.set_demand("Mill", demand)
    assert town.simulate(day).at(7 * hour).outflows["Mill"] == pytest.approx(1.65 * 6 * lps)


def test_a_pump_driven_past_its_runout_warns():
    with pytest.warns(RangeWarning, match="'Pump' than its runout"):
        daily_town(2, runout_flow=80 * lps).simulate(day)


def test_what_spills_is_the_inflow_less_the_room():
    network = Network()
    network.add_tank("T", elevation=0, level=1, highest=2, diameter=4, overflows=True)
    network.add_junction("spring", demand=-10 * lps)
    network.add_pipe("feed", "spring", "T", Pipe(10, 0.1, manning=0.01))
    assert network.simulate(3 * hour).spilled == pytest.approx({"T": 108 - 4 * math.pi})


def test_a_setting_is_not_taken_for_a_pressure_in_another_kind_of_valve(read):
    with pytest.raises(InputError, match="no pressure-reducing valve"):
        read(FLOW_CONTROL).add_control("V", 1 * lps, at=hour)


def test_the_shortfall_of_pressure_dependent_demands_is_counted(read):
    network = read(VILLAGE + " DEMAND MODEL PDA\n REQUIRED PRESSURE 100\n")
    with pytest.warns(RangeWarning, match="lacks pressure"):
        run = network.simulate(hour)
    now = run.at(0)
    delivered = 5 * lps * math.sqrt((now.heads["A"] - 10) / 100)
    assert run.unmet["A"] == pytest.approx((5 * lps - delivered) * hour, rel=1e-3)
    assert now.network.nodes["A"].demand == pytest.approx(delivered, rel=1e-3)


@pytest.mark.parametrize("text", [VILLAGE, FLOW_CONTROL])
@pytest.mark.parametrize("work", [lambda n: n.solve(), lambda n: n.simulate(0)])
def test_litres_given_to_an_imported_network_warn(read, text, work):
    network = read(text)
    network.set_demand("D", 20)
    with pytest.warns(RangeWarning) as caught:
        work(network)
    assert any("20 * lps" in str(each.message) for each in caught)
