import math

import pytest

from pipeflow_nb import ConvergenceError, InputError, Pipe, RangeWarning
from pipeflow_nb.display.canvas import Canvas
from pipeflow_nb.display.drawing import lay_out
from pipeflow_nb.fluid import WATER
from pipeflow_nb.hydraulics.pumps import PumpCurve
from pipeflow_nb.network import (
    ConstantPower,
    MeasuredCurve,
    Network,
    hardy_cross,
    newton,
    small_town,
)
from pipeflow_nb.network.topology import SpanningTree

PIPE = Pipe(500, 0.2, friction_factor=0.02)
K = 8 * 0.02 * 500 / (math.pi**2 * 9.80665 * 0.2**5)
either_solver = pytest.mark.parametrize("solve", [newton, hardy_cross])
any_range = pytest.mark.filterwarnings("ignore::pipeflow_nb.RangeWarning")


def assert_balanced(network, result):
    for name, link in network.links.items():
        drop, flow = result.heads[link.start] - result.heads[link.end], result.flows[name]
        if result.statuses[name] == "closed":
            assert flow == 0
        elif hasattr(link, "pipe"):
            assert drop == pytest.approx(link.pipe.head_loss(flow), rel=1e-6, abs=2e-6)
        if name.startswith("d"):
            assert flow > -1e-9
    for name, node in network.nodes.items():
        if node.head is None:
            assert result.outflows[name] == pytest.approx(node.demand, abs=1e-11)
        else:
            assert result.heads[name] == node.head


@any_range
@pytest.mark.parametrize("seed", range(120))
def test_the_methods_agree_and_balance_on_random_networks(random_network, seed):
    network = random_network(seed, devices=seed % 4)
    by_newton, by_loops = newton(network), hardy_cross(network)
    assert_balanced(network, by_newton)
    assert_balanced(network, by_loops)
    assert by_loops.heads == pytest.approx(by_newton.heads, rel=1e-6, abs=1e-5)
    assert by_loops.flows == pytest.approx(by_newton.flows, abs=1e-6)


@any_range
@pytest.mark.parametrize("seed", range(30))
def test_a_first_guess_that_runs_every_loop_backwards_still_converges(random_network, seed):
    network = random_network(seed)
    right, tree = newton(network).flows, SpanningTree(network).first_guess()
    backwards = {name: 2 * tree[name] - flow for name, flow in right.items()}
    assert hardy_cross(network, backwards).flows == pytest.approx(right, abs=1e-6)


@any_range
@pytest.mark.parametrize("seed", range(20))
def test_large_random_networks_balance(random_network, seed):
    network = random_network(seed, devices=12, nodes=400)
    assert_balanced(network, network.solve())


def line(upper, lower, demand=0.0):
    """A reservoir, a gap between the junctions a and b, and another reservoir."""
    network = Network()
    network.add_reservoir("upper", head=upper)
    network.add_junction("a")
    network.add_junction("b", demand=demand)
    network.add_pipe("in", "upper", "a", PIPE)
    if lower is not None:
        network.add_reservoir("lower", head=lower)
        network.add_pipe("out", "b", "lower", PIPE)
    return network


@either_solver
@pytest.mark.parametrize(
    ("upper", "lower", "status", "flow"),
    [
        (80, 20, "active", math.sqrt(10 / K)),
        (28, 20, "open", math.sqrt(8 / (2 * K))),
        (80, 35, "closed", 0),
        (10, 20, "closed", 0),
    ],
)
def test_a_reducing_valve_has_three_states(solve, upper, lower, status, flow):
    network = line(upper, lower)
    network.add_reducing_valve("v", "a", "b", pressure=30 * WATER.specific_weight, diameter=0.2)
    result = solve(network)
    assert (result.statuses["v"], result.flows["v"]) == (status, pytest.approx(flow))


@either_solver
def test_of_two_valves_side_by_side_the_higher_setting_governs(solve):
    network = line(80, None, demand=0.01)
    for name, pressure in (("low", 2e5), ("high", 3e5)):
        network.add_reducing_valve(name, "a", "b", pressure=pressure, diameter=0.2)
    result = solve(network)
    assert (result.pressures["b"], result.flows["high"]) == pytest.approx((3e5, 0.01))


@either_solver
@pytest.mark.parametrize(("lift", "flow"), [(25, math.sqrt(15 / (4000 + 2 * K))), (45, 0)])
def test_a_pump_meets_its_system_curve_or_stands_idle(solve, lift, flow):
    network = line(0, lift)
    network.add_pump("pump", "a", "b", PumpCurve(40, 0.1))
    assert solve(network).flows["pump"] == pytest.approx(flow)


@either_solver
def test_an_empty_tank_gives_nothing_and_a_full_one_takes_nothing(solve):
    network = line(50, None, demand=0.01)
    network.add_pipe("ab", "a", "b", PIPE)
    network.add_tank("empty", elevation=70, level=1, lowest=1)
    network.add_tank("full", elevation=10, level=5, highest=5)
    for tank in ("empty", "full"):
        network.add_pipe(tank, tank, "b", PIPE)
    assert solve(network).flows == pytest.approx({"in": 0.01, "ab": 0.01, "empty": 0, "full": 0})


@either_solver
def test_a_balanced_bridge_and_a_shut_off_dead_end_carry_nothing(solve):
    network = Network()
    network.add_reservoir("top", head=30)
    for name, demand in (("left", 0), ("right", 0), ("foot", 0.04), ("spur", 0)):
        network.add_junction(name, demand=demand)
    for pair in ("top left", "top right", "left foot", "right foot", "left right", "foot spur"):
        network.add_pipe(pair, *pair.split(), PIPE)
    network.set_closed("foot spur")
    result = solve(network)
    assert result.flows["left right"] == pytest.approx(0, abs=1e-8)
    assert result.heads["spur"] == pytest.approx(30 - 2 * K * 0.02**2)


@either_solver
@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda n: None, "reservoir to 'b'"),
        (lambda n: n.add_pipe("x", "b", "a", PIPE, check_valve=True), "demand at 'b'.*'x'"),
        (lambda n: n.add_pipe("x", "a", "b", PIPE) or n.set_closed("x"), "demand at 'b'.*'x'"),
        (lambda n: n.add_pump("in", "a", "b", PumpCurve(1, 1)), "already a pipe with the id 'in'"),
        (lambda n: n.add_pump("x", "a", "b", 30), "Pump 'x' needs a PumpCurve"),
        (lambda n: MeasuredCurve([(0, 10), (1, 12)]), "must fall"),
        (lambda n: n.set_demand("upper", 1), "Unknown junction 'upper'"),
        (lambda n: n.add_tank("t", elevation=0, level=9, highest=5), "level must be .* 0 to 5"),
        (
            lambda n: n.set_demand("b", 0) or n.add_pump("x", "a", "b", ConstantPower(1e3)),
            "'x' has nowhere to send water",
        ),
    ],
)
def test_mistakes_are_named(solve, change, message):
    network = line(50, None, demand=0.01)
    with pytest.raises(InputError, match=message):
        change(network)
        solve(network)


def test_newton_never_returns_an_unconverged_result():
    with pytest.raises(ConvergenceError, match=r"After 1 iterations, link '\w"):
        newton(small_town(), max_iterations=1)


def test_one_warning_names_the_pipes_out_of_range():
    network = line(50, None, demand=1e-4)
    network.add_pipe("slow", "a", "b", Pipe(100, 0.3, hazen_williams=120))
    with pytest.warns(RangeWarning, match="turbulent.*'slow'"):
        network.solve()


def test_a_result_keeps_its_network_and_shows_it():
    town = small_town()
    result = town.solve()
    town.set_demand("Mill", 1.0)
    assert result.network.nodes["Mill"].demand == 0.006
    assert result.node_table().lookup("Bridge", "Pressure") == pytest.approx(350e3)
    assert result.link_table().lookup("Valve", "Flow") == pytest.approx(0.007)
    marks = lay_out(result.map(), "SI")["marks"]
    assert sum(mark["type"] == "arrow" for mark in marks) == len(town.links)
    lowest_band = next(mark for mark in marks if mark["type"] == "points")
    assert lowest_band["label"].startswith(f"{result.pressures['Hill'] / 1000:.0f} kPa")


@any_range
def test_a_network_without_coordinates_has_a_map(random_network):
    drawing = lay_out(random_network(3).solve().map(), "US")
    places = [(m["x"][0], m["y"][0]) for m in drawing["marks"] if m.get("text", "").startswith("n")]
    assert len(set(places)) == len(random_network(3).nodes)
    assert Canvas(drawing).png().startswith(b"\x89PNG")


@either_solver
def test_a_valve_that_cannot_throttle_its_outlet_down_shuts(solve):
    network = line(80, None, demand=-0.01)
    network.add_pipe("bypass", "b", "a", PIPE)
    network.add_reducing_valve("v", "b", "a", pressure=1e5, diameter=0.2)
    assert solve(network).flows == pytest.approx({"in": -0.01, "bypass": 0.01, "v": 0})


def test_an_absurd_size_is_named():
    network = line(50, None, demand=0.01)
    network.add_pipe("tiny", "a", "b", Pipe(1e-30, 0.2, friction_factor=0.02))
    with pytest.raises(ConvergenceError, match="'tiny'"):
        network.solve()
