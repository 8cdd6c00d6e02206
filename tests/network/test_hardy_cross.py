import pytest

from pipeflow_nb import ConvergenceError, InputError, Pipe
from pipeflow_nb.network import Network, hardy_cross

PIPE = Pipe(500, 0.2, friction_factor=0.02)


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
