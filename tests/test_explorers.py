import json
import random
import re
import subprocess
import sys
import warnings

import pytest

from pipeflow_nb import InputError
from pipeflow_nb import kinds as k
from pipeflow_nb.display.canvas import Canvas
from pipeflow_nb.display.drawing import lay_out
from pipeflow_nb.display.lettering import typeset
from pipeflow_nb.display.predictions import site_predictions
from pipeflow_nb.display.view import Scene, Viewer, view_of
from pipeflow_nb.explorers import EXPLORERS, Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.figures import Figure, Handle, Label, Moving
from pipeflow_nb.kinds import SYSTEMS
from tooling.environment import ROOT
from tooling.moves import telling_move

every_explorer = pytest.mark.parametrize("explorer", EXPLORERS.values(), ids=list(EXPLORERS))


def extremes(each):
    return (each.low, each.high) if isinstance(each, Slider) else each.choices


def random_value(each, generator):
    if not isinstance(each, Slider) or generator.random() < 0.15:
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
    viewer, shown = Viewer(explorer), []
    for number, settings in enumerate(settings_to_try(explorer)):
        view = viewer.view(settings, SYSTEMS[number // 2 % 2], Scene(shown, moment=number % 5 / 4))
        text, shown = json.dumps(view, allow_nan=False), view["figures"]
        assert not re.search(r"\b(nan|inf)\b", text), settings
        assert not re.search(r"\de[+-]\d", view.get("error") or view["notes"]), settings
        if "error" in view:
            assert len(view["error"].split()) >= 5, settings
        else:
            assert view["figures"] and "data-result" in view["results"], settings


@every_explorer
def test_default_has_working_a_figure_and_a_slider_that_matters(explorer):
    solution = explorer.solve()
    assert solution.steps and len(solution.values) == len(solution.results)
    assert not any("Check the units" in str(each) for each in solution.warnings)
    assert all(len(figure.alt) > 20 for figure in solution.figures)
    assert telling_move(explorer)[2] != solution.values
    # A link's key is split at its last dot, and "units" is the switch's own.
    assert all(each.name.isidentifier() and each.name != "units" for each in explorer.inputs)


def missing_glyphs(figures):
    typeset.cache_clear()  # matplotlib warns only when it sets a label, not when one is reused.
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for figure in figures:
            assert Canvas(lay_out(figure, "US", frames=False), 0.5).png().startswith(b"\x89PNG")
    return [str(each.message) for each in caught]


@every_explorer
def test_no_figure_lacks_a_glyph(explorer):
    assert missing_glyphs(explorer.solve().figures) == []


def test_a_missing_glyph_is_noticed_even_in_a_label_that_was_set_before():
    figure = Figure("A word", [Label(0, 0, "水")], frame=(-1, 1, -1, 1))
    assert missing_glyphs([figure]) and missing_glyphs([figure])


@every_explorer
def test_predictions_can_be_tried(explorer):
    inputs = {each.name: each for each in explorer.inputs}
    for prediction in explorer.predictions:
        for name, value in (*prediction.setting.items(), *prediction.start.items()):
            inputs[name].checked(value)
        assert explorer.defaults | prediction.setting != explorer.defaults | prediction.start
        assert len(set(map(str, prediction.options))) == len(prediction.options)
    keys = re.findall('"key":"(.*?)"', site_predictions(explorer))
    assert len(set(keys)) == len(explorer.predictions)


@every_explorer
def test_handles_stand_at_the_inputs_that_they_set(explorer):
    sliders = {each.name: each for each in explorer.inputs if isinstance(each, Slider)}
    choices = [{e.name: c} for e in explorer.inputs if isinstance(e, Choice) for c in e.choices]
    for settings in ({}, *choices):
        try:
            figures = explorer.solve(**settings).figures
        except InputError as error:
            figures = getattr(error, "figures", ())
        for handle in (handle for figure in figures for handle in figure.handles):
            values = handle.inputs_at(handle.x, handle.y)
            assert {handle.x_input, handle.y_input} - {""} == set(values)
            assert not set(values) & set(explorer.inactive(settings))
            for name, value in values.items():
                assert value == pytest.approx(sliders[name].default, rel=0.02, abs=1e-9), name


@every_explorer
def test_motion_has_one_clock_and_moves(explorer):
    moving = [mark for figure in explorer.solve().figures for mark in figure.moving]
    assert len({mark.clock for mark in moving}) <= 1
    for mark in moving:
        assert not any(isinstance(part, Handle | Moving) for part in mark.draw(0))
    drawings = Viewer(explorer).view({}, "US", Scene(frames=True))["figures"]
    films = [film for drawing in drawings for film in drawing.get("frames", ())]
    assert len(films) == len(moving)
    assert not films or any(len(set(film)) > 1 for film in films)
    text = json.dumps(films)
    assert len(text) < 1_000_000 and not re.search(r"\b(nan|inf)\b", text)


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
