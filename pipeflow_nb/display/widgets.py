"""An explorer in Jupyter: ipywidgets controls, and output widgets that update in place."""

from collections.abc import Callable
from html import escape
from importlib.resources import files
from typing import Any

import ipywidgets as widgets

from pipeflow_nb.display.canvas import Canvas
from pipeflow_nb.display.drawing import Drawing
from pipeflow_nb.display.markup import plain_html
from pipeflow_nb.display.view import view_of
from pipeflow_nb.explorers import Choice, Explorer, Slider
from pipeflow_nb.kinds import SYSTEMS, System


def with_class(widget: Any, name: str) -> Any:
    """The widget, marked for the style sheet."""
    widget.add_class(name)
    return widget


def style_sheet() -> widgets.HTML:
    """An invisible widget that carries the package's CSS into the notebook."""
    folder = files(__package__)
    css = "".join((folder / name).read_text("utf-8") for name in ("shared.css", "jupyter.css"))
    return widgets.HTML(f"<style>{css}</style>", layout={"display": "none"})


def error_html(html: str) -> str:
    """A message that a screen reader announces at once."""
    return f'<p class="pf-error" role="alert">{html}</p>' if html else ""


def _label(text: str) -> widgets.HTML:
    return widgets.HTML(plain_html(text), layout={"width": "17em", "flex": "none"})


class _SliderControl:
    """A handle that moves between round values, and a box that takes any value."""

    def __init__(self, slider: Slider, on_change: Callable[[str, object], None]) -> None:
        self._slider, self._on_change = slider, on_change
        self._system: System = "SI"
        self._stops: list[float] = []
        self._showing = False
        self._handle = widgets.IntSlider(
            readout=False, tooltip=slider.label, layout={"flex": "1", "min_width": "8em"}
        )
        self._entry = widgets.FloatText(tooltip=slider.label, layout={"width": "7.5em"})
        self._unit = widgets.Label(layout={"width": "5em"})
        parts = [_label(slider.label), self._handle, self._entry, self._unit]
        if slider.play:
            play = widgets.Play(interval=120, show_repeat=False)
            widgets.dlink((self._handle, "max"), (play, "max"))
            widgets.jslink((self._handle, "value"), (play, "value"))
            parts.insert(1, play)
        self.widget = widgets.HBox(parts)
        self._handle.observe(lambda change: self._take(self._stops[change.new]), "value")
        self._entry.observe(lambda change: self._take(change.new), "value")

    def show(self, value: Any, system: System) -> None:
        unit = self._slider.kind.unit(system)
        shown = unit.from_si(value)
        self._system, self._stops, self._showing = system, self._slider.stops(system), True
        self._handle.max = len(self._stops) - 1
        self._handle.value = min(range(len(self._stops)), key=lambda i: abs(self._stops[i] - shown))
        self._entry.value, self._unit.value = float(f"{shown:.6g}"), unit.symbol
        self._showing = False

    def _take(self, shown: float) -> None:
        if not self._showing:
            value = self._slider.kind.unit(self._system).to_si(shown)
            self.show(value, self._system)
            self._on_change(self._slider.name, value)


class _ChoiceControl:
    def __init__(self, choice: Choice, on_change: Callable[[str, object], None]) -> None:
        self._menu = widgets.Dropdown(
            options=choice.choices, value=choice.default, tooltip=choice.label
        )
        self.widget = widgets.HBox([_label(choice.label), self._menu])
        self._menu.observe(lambda change: on_change(choice.name, change.new), "value")

    def show(self, value: Any, system: System) -> None:
        self._menu.value = value


class FigureStrip:
    """Images that are swapped in place, so that nothing flickers."""

    def __init__(self) -> None:
        self.widget = widgets.Box(layout={"flex_flow": "row wrap", "align_items": "flex-start"})
        self._drawings: list[Drawing] = []

    @property
    def pngs(self) -> list[bytes]:
        return [bytes(box.children[0].value) for box in self.widget.children]

    def show(self, drawings: list[Drawing]) -> None:
        boxes = list(self.widget.children[: len(drawings)])
        for index, drawing in enumerate(drawings):
            if index == len(boxes):
                # An Image widget has no alt text, so a caption for screen readers goes beside it.
                image = widgets.Image(format="png", layout={"max_width": "100%"})
                boxes.append(widgets.VBox([image, with_class(widgets.Label(), "pf-spoken")]))
            elif drawing == self._drawings[index]:
                continue
            canvas, (image, caption) = Canvas(drawing), boxes[index].children
            image.value, image.width, caption.value = canvas.png(), canvas.width, drawing["alt"]
        self.widget.children, self._drawings = boxes, drawings


class ExplorerPanel:
    """The whole explorer; display `widget`.

    ipywidgets sends a dragged slider's next value only once the kernel is idle, so the values
    passed on the way are dropped, not queued.
    """

    def __init__(self, explorer: Explorer) -> None:
        self._explorer = explorer
        self._settings: dict[str, object] = {**explorer.defaults}
        self._controls = {
            each.name: _SliderControl(each, self._change)
            if isinstance(each, Slider)
            else _ChoiceControl(each, self._change)
            for each in explorer.inputs
        }
        self._units = widgets.ToggleButtons(
            options=SYSTEMS, value=explorer.system, style={"button_width": "3.5em"}
        )
        reset = widgets.Button(description="Reset", layout={"width": "5em"})
        title = widgets.HTML(
            f'<span class="pf-title" data-explorer="{escape(explorer.id)}">'
            f"{plain_html(explorer.title)}</span>",
            layout={"flex": "1"},
        )
        self._error = widgets.HTMLMath()
        self._figures = FigureStrip()
        self._parts = {part: widgets.HTMLMath() for part in ("results", "tables", "working")}
        self._solution = widgets.VBox([self._figures.widget, *self._parts.values()])
        rows = [with_class(control.widget, "pf-row") for control in self._controls.values()]
        header = widgets.HBox([title, self._units, reset])
        self.widget = with_class(
            widgets.VBox([style_sheet(), header, *rows, self._error, self._solution]), "pf-panel"
        )
        self._units.observe(lambda _: self._show_all(), "value")
        reset.on_click(lambda _: self._reset())
        self._show_all()

    def _change(self, name: str, value: object) -> None:
        if value != self._settings[name]:
            self._settings[name] = value
            self._solve()

    def _reset(self) -> None:
        self._settings = {**self._explorer.defaults}
        self._show_all()

    def _show_all(self) -> None:
        for name, control in self._controls.items():
            control.show(self._settings[name], self._units.value)
        self._solve()

    def _solve(self) -> None:
        try:
            view = view_of(self._explorer, self._settings, self._units.value)
        except Exception as error:
            # Jupyter sends a callback's traceback to a log that few readers open.
            self._show_error(plain_html(f"This explorer has a fault: {error!r}"))
            raise
        self._show_error(view.get("error", ""))
        if "error" not in view:
            # The text goes first, so that the browser typesets it while the figures are drawn.
            for part, widget in self._parts.items():
                widget.value = str(view.get(part))
            self._figures.show(view["figures"])

    def _show_error(self, html: str) -> None:
        self._error.value = error_html(html)
        (self._solution.add_class if html else self._solution.remove_class)("pf-stale")
