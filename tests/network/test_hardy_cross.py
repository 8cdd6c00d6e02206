import random

import pytest

from pipeflow_nb import ConvergenceError, InputError, Pipe
from pipeflow_nb.network import Network, hardy_cross

LAWS = [{"roughness": 2e-4}, {"hazen_williams": 120}, {"manning": 0.012}, {"friction_factor": 0.02}]
PIPE = Pipe(500, 0.2, friction_factor=0.02)


def random_network(seed):
    """With dead ends, parallel pipes, several reservoirs and pipes that point either way."""
    generator, network = random.Random(seed), Network()
    names = [f"n{i}" for i in range(generator.randint(2, 25))]
    for name in names:
        if name == "n0" or generator.random() < 0.1:
            network.add_reservoir(name, head=generator.uniform(50, 90))
        else:
            network.add_junction(name, demand=generator.choice([0, 0.002, 0.02, -0.005]))
    ends = [[name, generator.choice(names[:i])] for i, name in enumerate(names) if i]
    ends += [generator.sample(names, 2) for _ in range(generator.randint(0, 15))]
    for number, pair in enumerate(ends):
        pipe = Pipe(
            generator.uniform(50, 2000), generator.uniform(0.05, 0.6), **generator.choice(LAWS)
        )
        network.add_pipe(f"p{number}", *generator.sample(pair, 2), pipe)
    return network


@pytest.mark.filterwarnings("ignore::pipeflow_nb.RangeWarning")
@pytest.mark.parametrize("seed", range(60))
def test_mass_and_energy_close_on_random_networks(seed):
    network = random_network(seed)
    result = hardy_cross(network)
    inflow = dict.fromkeys(network.nodes, 0.0)
    for name, link in network.links.items():
        drop = result.heads[link.start] - result.heads[link.end]
        assert drop == pytest.approx(link.pipe.head_loss(result.flows[name]), rel=1e-6, abs=1e-6)
        inflow[link.start] -= result.flows[name]
        inflow[link.end] += result.flows[name]
    for name, node in network.nodes.items():
        if node.head is None:
            assert inflow[name] == pytest.approx(node.demand, abs=1e-12)
        else:
            assert result.heads[name] == node.head


@pytest.fixture
def pair():
    network = Network()
    network.add_reservoir("tank", head=30)
    network.add_junction("town", demand=0.04)
    network.add_pipe("a", "tank", "town", PIPE)
    network.add_pipe("b", "tank", "town", PIPE)
    return network


def test_a_reversed_first_guess_reaches_the_equal_split(pair):
    assert hardy_cross(pair, {"a": -3, "b": 3.04}).flows == pytest.approx({"a": 0.02, "b": 0.02})


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda n: n.add_junction("town"), "already a node with the id 'town'"),
        (lambda n: n.add_pipe("a", "tank", "town", PIPE), "already a pipe with the id 'a'"),
        (lambda n: n.add_pipe("c", "tank", "twon", PIPE), "Did you mean 'town'"),
        (lambda n: n.add_pipe("c", "town", "town", PIPE), "same node"),
        (lambda n: n.add_junction("island") or hardy_cross(n), "reservoir to 'island'"),
        (lambda n: hardy_cross(Network()), "no fixed head"),
        (lambda n: hardy_cross(n, {"a": 0.04}), "no flow for pipe 'b'"),
        (lambda n: hardy_cross(n, {"a": 0.04, "b": 0.01}), "breaks continuity at 'town'"),
    ],
)
def test_mistakes_are_named(pair, act, message):
    with pytest.raises(InputError, match=message):
        act(pair)


def test_an_unconverged_result_is_never_returned(pair):
    with pytest.raises(ConvergenceError, match="loop through a, b"):
        hardy_cross(pair, max_iterations=1)
