import json
import random
import re
import subprocess
import sys

import pytest

from pipeflow_nb import InputError
from pipeflow_nb import kinds as k
from pipeflow_nb.display.canvas import Canvas
from pipeflow_nb.display.view import view_of
from pipeflow_nb.explorers import EXPLORERS, Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.kinds import SYSTEMS
from tooling.environment import ROOT
from tooling.moves import telling_move

every_explorer = pytest.mark.parametrize("explorer", EXPLORERS.values(), ids=list(EXPLORERS))


def extremes(each):
    return each.choices if isinstance(each, Choice) else (each.low, each.high)


def random_value(each, generator):
    if isinstance(each, Choice) or generator.random() < 0.15:
        return generator.choice(extremes(each))
    share = generator.random()
    if each.log:
        value = each.low * (each.high / each.low) ** share
    else:
        value = each.low + share * (each.high - each.low)
    return round(value) if each.whole else value


def settings_to_try(explorer):
    generator = random.Random(explorer.id)
    yield from ({each.name: end} for each in explorer.inputs for end in extremes(each))
    for _ in range(40):
        yield {each.name: random_value(each, generator) for each in explorer.inputs}


@every_explorer
def test_any_setting_gives_finite_values_or_a_clear_message(explorer):
    for number, settings in enumerate(settings_to_try(explorer)):
        view = view_of(explorer, settings, SYSTEMS[number % 2])
        text = json.dumps(view, allow_nan=False)
        assert not re.search(r"\b(nan|inf)\b", text), settings
        if "error" in view:
            assert len(view["error"].split()) >= 5, settings
        else:
            assert view["figures"] and "data-result" in view["results"], settings


@every_explorer
def test_default_has_working_a_figure_and_a_slider_that_matters(explorer):
    solution = explorer.solve()
    assert solution.steps and len(solution.values) == len(solution.results)
    assert all(len(figure.alt) > 20 for figure in solution.figures)
    for drawing in view_of(explorer, {}, explorer.system)["figures"]:
        assert Canvas(drawing).png().startswith(b"\x89PNG")
    assert telling_move(explorer)[2] != solution.values
    # A link's key is split at its last dot, and "units" is the switch's own.
    assert all(each.name.isidentifier() and each.name != "units" for each in explorer.inputs)


@every_explorer
def test_every_stop_of_every_slider_is_accepted(explorer):
    for slider in (each for each in explorer.inputs if isinstance(each, Slider)):
        for system in SYSTEMS:
            values = [slider.kind.unit(system).to_si(stop) for stop in slider.stops(system)]
            assert [slider.checked(value) for value in values] == pytest.approx(values)
            assert any(map(slider.is_default, values)), slider.name


def test_explorers_need_only_the_standard_library():
    program = """
from pipeflow_nb.display.view import view_of
from pipeflow_nb.explorers import EXPLORERS
for explorer in EXPLORERS.values():
    assert "error" not in view_of(explorer, {}, "SI")
    for each in explorer.inputs:
        for value in getattr(each, "choices", None) or (each.low, each.high):
            view_of(explorer, {each.name: value}, "SI")
print(len(EXPLORERS))
"""
    # -S leaves site-packages, and so numpy, off the path.
    run = subprocess.run(
        [sys.executable, "-S", "-c", program], cwd=ROOT, capture_output=True, text=True
    )
    assert run.stdout.strip() == str(len(EXPLORERS)), run.stderr


def test_worked_examples_show_their_printed_answers():
    examples = [name for name in EXPLORERS if name[0].isdigit()]
    assert examples
    for name in examples:
        assert "pf-printed" in view_of(EXPLORERS[name], {}, "SI")["results"], name


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"flw": 1}, "Did you mean 'flow'"),
        ({"flow": -1}, "Flow Q must be from .* not −1"),
        ({"flow": float("nan")}, "flow must be a finite number"),
        ({"flow": "80"}, "flow must be a finite number, not '80'"),
    ],
)
def test_bad_settings_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        EXPLORERS["11.1"].solve(**changes)


def test_unknown_id_suggests_a_near_one():
    with pytest.raises(KeyError, match="Did you mean 'moody'"):
        EXPLORERS["mody"]
    assert "mody" not in EXPLORERS


def test_a_result_that_is_not_finite_is_never_returned():
    def compute(x):
        return Solution([Result("y", "y", k.NUMBER(x * float("inf")))], [], [])

    with pytest.raises(ArithmeticError, match="y = inf"):
        Explorer("faulty", "Faulty", (Slider("x", "x", k.NUMBER, 1, 0, 2),), compute).solve()
