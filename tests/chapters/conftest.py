import pytest

from pipeflow_nb.exercises import EXERCISES
from pipeflow_nb.explorers import EXPLORERS


@pytest.fixture
def solved():
    """Gives an explorer's values, with some inputs changed."""
    return lambda name, **changes: EXPLORERS[name].solve(**changes).values


@pytest.fixture
def check_exercise():
    """Checks the book's answer against an independent one, and 200 variants against bounds."""

    def check(name, expected, low, high):
        assert EXERCISES[name].solve().value == pytest.approx(expected, rel=0.002)
        answers = [EXERCISES[name].solve(seed).value for seed in range(200)]
        assert low < min(answers) < max(answers) < high

    return check
