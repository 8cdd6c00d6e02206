"""What every explorer gets: held axes, ghosts, dragging, typing, warnings and the parts."""

import math
import re
from xml.etree import ElementTree

import pytest

from pipeflow_nb import InputError
from pipeflow_nb import kinds as k
from pipeflow_nb.display.canvas import Canvas
from pipeflow_nb.display.drawing import lay_out
from pipeflow_nb.display.explorer_html import site_html
from pipeflow_nb.display.explorer_widgets import ExplorerPanel
from pipeflow_nb.display.view import Scene, Viewer, answer, view_of
from pipeflow_nb.explorers import EXPLORERS, Explorer, Prediction, Result, Slider, Solution
from pipeflow_nb.figures import Axis, Figure, Handle, Label, Line, Stream, box
from pipeflow_nb.sketches import apparatus
from pipeflow_nb.units import ft, inch
from tooling.environment import ROOT

GRADE_LINES = EXPLORERS["grade-lines"]


def toy(figure_of, kind=k.LENGTH, default=10, **options):
    def compute(size):
        return Solution([Result("size", "Size", kind(size), **options)], [], [figure_of(size)])

    return Explorer("toy", "Toy", (Slider("size", "Size", kind, default, 0.01, 2000),), compute)


def ramp(size, **options):
    marks = [Line((0, 1), (size / 100, size), label="ramp")]
    return Figure("A ramp", marks, Axis("x"), Axis("y", k.LENGTH, **options))


def limits_along(explorer, sizes, dragged=None):
    viewer, shown, limits = Viewer(explorer), [], []
    for size in sizes:
        shown = viewer.view({"size": size}, "SI", Scene(shown, dragged=dragged))["figures"]
        limits.append(shown[0]["y"]["domain"])
    return limits


@pytest.mark.parametrize(
    "figure_of",
    [ramp, lambda size: ramp(size, log=True), lambda size: Figure("Box", [box(0, 1, 0, size)])],
    ids=["linear", "logarithmic", "sketch"],
)
def test_axes_grow_only_when_the_marks_no_longer_fit_and_never_under_a_finger(figure_of):
    start, grown, further = limits_along(toy(figure_of), [10, 40, 41])
    assert start[1] < 40 < 41 < grown[1] and further == grown
    assert limits_along(toy(figure_of), [10, 40], dragged=0) == [start, start]
    assert limits_along(toy(figure_of), [10, 40], dragged=1) == [start, grown]


def test_axes_hold_for_a_smaller_curve_close_in_on_a_tiny_one_and_come_home():
    start, smaller, tiny, home = limits_along(toy(ramp), [10, 3, 0.1, 9])
    assert smaller == start == home and tiny[1] < 0.2
    assert limits_along(toy(ramp), [10, 1000, 5])[2] == start
    assert limits_along(toy(lambda size: ramp(size, hold=False)), [10, 3])[1][1] < 4


def test_the_starting_curve_and_a_pinned_one_stay_as_ghosts():
    def tops(settings, pinned=None):
        drawing = Viewer(toy(ramp)).view(settings, "US", Scene(pinned=pinned))["figures"][0]
        return {mark["opacity"]: mark["y"][1] * ft for mark in drawing["marks"]}

    assert tops({}) == pytest.approx({1: 10})
    assert tops({"size": 4}, {"size": 7}) == pytest.approx({0.35: 10, 0.55: 7, 1: 4})


def ask(system="SI", **request):
    return answer({"settings": {}, "system": system} | request, GRADE_LINES)


def test_a_drag_sets_its_slider_to_a_round_value_within_range():
    def drag(y, system="SI"):
        return ask(system, drag={"figure": 0, "handle": 0, "x": 9, "y": y, "from": {}})["settings"]

    assert [drag(y) for y in (30.1, 900, -900)] == [{"ridge": 30}, {"ridge": 45}, {"ridge": 0}]
    assert drag(30.4, "US")["ridge"] == pytest.approx(100 * ft)


def test_a_drag_beyond_the_handles_formula_moves_nothing():
    handle = Handle(0, 1, y_input="size", to_inputs=lambda x, y: {"size": 10 * math.sqrt(y)})
    viewer = Viewer(toy(lambda size: Figure("A grip", [handle], Axis("x"), Axis("y"))))
    drag = {"figure": 0, "handle": 0, "x": 0, "from": {}}
    assert viewer.dragged("SI", drag | {"y": 4}) == {"size": 20}
    assert viewer.dragged("SI", drag | {"y": -4}) == {}


@pytest.mark.parametrize(
    ("text", "metres"), [("7,5", 7.5 * inch), ("8 1/4", 8.25 * inch), ("25 cm", 0.25)]
)
def test_a_box_reads_what_people_type(text, metres):
    assert ask("US", typed={"diameter": text})["settings"] == {"diameter": pytest.approx(metres)}


def test_a_rounded_default_comes_back_exact_and_nonsense_is_refused_as_text():
    assert ask("US", typed={"diameter": "7.874"})["settings"] == {"diameter": 0.2}
    error = ask(typed={"diameter": "3 <b>"})["error"]
    assert error.startswith("Diameter after the ridge") and "<b>" not in error


def test_an_impossible_setting_draws_why_and_an_idle_input_is_named():
    view = view_of(GRADE_LINES, {"level": 45}, "SI")
    assert "15 m of head short" in view["error"] and "head lacking" in view["figures"][0]["html"]
    assert view["inactive"] == ["head"]
    assert GRADE_LINES.inactive({"machine": "pump"}) == []


def test_absurd_results_warn_but_a_waves_speed_does_not():
    assert "191 m/s" in str(toy(ramp, k.VELOCITY).solve(size=191).warnings[0])
    assert not toy(ramp, k.VELOCITY).solve(size=25).warnings
    assert not toy(ramp, k.VELOCITY, default=1000).solve(size=1400).warnings
    assert "below 2 m" in str(toy(ramp, plausible=(2, 50)).solve(size=1).warnings[0])


def test_an_explorer_with_no_steps_shows_no_working():
    assert 'class="pf-fold" hidden' in site_html(toy(ramp))
    assert 'class="pf-fold" hidden' not in site_html(GRADE_LINES)


def test_a_prediction_needs_its_right_option():
    with pytest.raises(InputError, match="index of one"):
        Prediction("Which?", ["this", "that"], right=2, setting={}, reason="")


def test_specks_follow_the_speed_and_words_stay_text():
    marks = [Stream((0, 1), (0, 0), speed) for speed in (1, -2, 99)] + [Label(0, 0, "<b>&")]
    html = lay_out(Figure('"<i>', marks, title="<u>"), "SI")["html"]
    page = ElementTree.fromstring(f"<div>{html}</div>")
    assert [float(path.get("data-speed")) for path in page.iter("path")] == [25, -50, 300]
    assert "".join(page.itertext()) == "<u><b>&"


def test_a_pipe_to_scale_keeps_its_bore_round_a_bend_and_at_a_step():
    _, left, right = apparatus.pipe_to_scale((0, 4, 4), (0, 0, 4), 2)
    assert [*left.x, *left.y] == pytest.approx([0, 3, 3, 1, 1, 4])
    assert [*right.x, *right.y] == pytest.approx([0, 5, 5, -1, -1, 4])
    _, left, _ = apparatus.pipe_to_scale((0, 0, 0, 0), (0, 1, 1, 2), (2, 2, 4, 4))
    assert left.x == pytest.approx([-1, -1, -2, -2])


@pytest.mark.parametrize("axes", [(), (Axis("x", k.LENGTH), Axis("y", k.LENGTH))])
def test_every_part_draws_in_a_sketch_and_in_a_chart(axes):
    marks = [
        *apparatus.trench(4, 6, -3, -1, 1),
        *apparatus.tank(0, 2, 0, 3, 4),
        *apparatus.tank(12, 14, 0, 3, 4, closed=True),
        *apparatus.piezometer(3, 1, 2.5, 4),
        *apparatus.pipe((2, 9), (1, 1), 12, 2),
        *apparatus.valve(4, 1, 0.5, 12),
        *apparatus.pump(5.5, 1),
        *apparatus.turbine(7, 1),
        *apparatus.jet((9, 10, 11), (1, 0.8, 0), 5, 8),
        *apparatus.nozzle(9, 1, 12, 5),
        *apparatus.colour_scale(11, -2, 0, 30.48, k.LENGTH, "Head"),
    ]
    drawing = lay_out(Figure("Every part", marks, *axes), "US")
    assert "100 ft" in "".join(ElementTree.fromstring(f"<div>{drawing['html']}</div>").itertext())
    assert Canvas(drawing).png().startswith(b"\x89PNG")


def test_the_manuals_example_runs():
    names = {}
    manual = (ROOT / "docs/explorers.md").read_text("utf-8")
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], names)
    explorer = names["DRAINING"]
    assert explorer.solve().values["time"] == pytest.approx(100 * math.sqrt(4 / 9.81), rel=1e-3)
    tank, plot = Viewer(explorer).view({}, "SI", Scene(frames=True))["figures"]
    assert tank["clock"] == plot["clock"] and len(set(plot["frames"][0])) == 61


def test_jupyters_panels_share_units_and_try_predictions(monkeypatch):
    monkeypatch.setattr(ExplorerPanel, "_chosen_system", None)
    monkeypatch.setattr(ExplorerPanel, "_open", set())
    panel, other = ExplorerPanel(GRADE_LINES), ExplorerPanel(toy(ramp))
    assert all(field.disabled for field in panel.controls["head"].fields)
    panel.units.value = "US"
    assert "32.81 ft" in other.results.value
    question = panel.predictions[2]
    assert question.button.disabled and not question.reason.value
    question.choice.value = 2
    question.button.click()
    assert "You were right" in question.reason.value and "49.2 ft" in question.reason.value
    assert "cannot lift" in panel.messages.value and "head lacking" in panel.picture.value
    assert not any(field.disabled for field in panel.controls["head"].fields)
