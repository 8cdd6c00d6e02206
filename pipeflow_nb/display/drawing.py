"""Lay a `Figure` out as plain data, so that matplotlib and the site draw the same thing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from pipeflow_nb.display import axes
from pipeflow_nb.display.sketch_frame import sketch_frame
from pipeflow_nb.display.svg import Pen, drawing_html
from pipeflow_nb.figures import Arrow, Axis, Figure, Handle, Label, Line, Mark, Moving, Symbol
from pipeflow_nb.kinds import System, Unit
from pipeflow_nb.text import written

Drawing = dict[str, Any]

_AS_GIVEN = Unit("")
_FAINTNESS = {"at the start": 0.35, "pinned": 0.55}


@dataclass(frozen=True)
class Past:
    """What an explorer's figure keeps from other settings.

    `shown` is the drawing on the screen now, whose axes are held; `frozen` holds them whatever
    happens. `earlier` has the drawings "at the start" and "pinned", whose curves stay as ghosts.
    """

    shown: Drawing | None = None
    earlier: Mapping[str, Drawing] = field(default_factory=dict)
    frozen: bool = False


def lay_out(
    figure: Figure,
    system: System,
    past: Past | None = None,
    *,
    moment: float | None = None,
    frames: bool = True,
) -> Drawing:
    """The figure in the shown units, with its limits, ticks and legend decided, and as "html".

    Moving marks stand at `moment`, a share of their clock's run. With `frames`, the drawing also
    holds every frame of their motion.
    """
    past = past or Past()
    units = [axis.kind.unit(system) if axis else _AS_GIVEN for axis in (figure.x, figure.y)]
    key = "|".join(
        f"{unit.heading(axis.label)}{axis.log}" if axis else ""
        for axis, unit in zip((figure.x, figure.y), units, strict=True)
    )
    earlier = {name: each for name, each in past.earlier.items() if each["key"] == key}
    home = earlier.get("at the start")
    shown = past.shown if past.shown and past.shown["key"] == key else home
    # The axes fit moving marks as they stand when still, so that they do not follow the clock.
    marks = _marks(figure.marks, units, system, None)
    still = [part for m in marks for part in (m["marks"] if m["type"] == "moving" else [m])]
    if figure.x is None or figure.y is None:
        drawing = sketch_frame(figure, still, shown, past.frozen)
    else:
        drawing = {"sketch": False, "height": figure.height}
        for name, axis, unit in (("x", figure.x, units[0]), ("y", figure.y, units[1])):
            values = [value for mark in still for value in mark[name]]
            span = axes.fitted(axis, unit, values, 0.07 if name == "y" else 0.0)
            if shown:
                back = shown if "pinned" in earlier or not home else home
                span = _held(axis, span, shown[name]["domain"], back[name]["domain"], past.frozen)
            drawing[name] = axes.laid_out(axis, unit, span)
        drawing["margin_left"] = 30 + 7 * max(map(len, drawing["y"]["tick_labels"]), default=0)
    if moment is not None and figure.moving:
        marks = _marks(figure.marks, units, system, moment)
    labelled = {mark["label"]: mark for mark in still if mark.get("label")}
    legend = [{**mark, "x": [], "y": []} for mark in labelled.values()]
    for name, other in earlier.items():
        _add_ghosts(name, other, marks, legend)
    drawing |= {
        "key": key,
        "alt": figure.alt,
        "title": written(figure.title, system),
        "marks": marks,
        "legend": legend,
    }
    drawing["html"] = drawing_html(drawing)
    if figure.moving:
        clock = figure.moving[0].clock
        unit = clock.kind.unit(system)
        drawing["clock"] = {
            "duration": unit.from_si(clock.duration),
            "unit": unit.symbol,
            "seconds": clock.seconds,
            "still": clock.still / clock.duration,
        }
    if frames and figure.moving:
        pen = Pen(drawing)
        drawing["frames"] = [
            [pen.draw(_marks(each.draw(t), units, system, None)) for t in each.clock.times]
            for each in figure.moving
        ]
    return drawing


def for_page(drawing: Drawing) -> Drawing:
    """Only what a browser needs of a drawing."""
    kept = ("key", "html", "height", "clock", "frames")
    return {key: drawing[key] for key in kept if key in drawing} | {
        name: {key: drawing[name].get(key) for key in ("domain", "log", "to_si")} for name in "xy"
    }


def _held(
    axis: Axis, needed: axes.Span, shown: axes.Span, home: axes.Span, frozen: bool
) -> axes.Span:
    if frozen:
        return shown
    return axes.held_still(needed, shown, home, axis.log) if axis.hold else needed


def _add_ghosts(
    name: str, other: Drawing, marks: list[dict[str, Any]], legend: list[dict[str, Any]]
) -> None:
    """Put the other drawing's curves, where they have since moved, under this one's curves."""

    def curves(drawn: list[dict[str, Any]]) -> list[dict[str, Any]]:
        lines = [m for m in drawn if m["type"] == "line" and m["ghost"] is None]
        usual = [] if other["sketch"] else [m for m in lines if m["label"]] or lines
        return usual + [mark for mark in drawn if mark.get("ghost")]

    then, now = curves(other["marks"]), curves(marks)
    if not then:
        return
    places = [(mark["x"], mark["y"]) for mark in now]
    look: dict[str, Any] = {"opacity": _FAINTNESS[name], "ghost": False}
    look |= {"colour": "ink"} if name == "pinned" else {}
    ghosts = [mark | look for mark in then if (mark["x"], mark["y"]) not in places]
    first = next((i for i, mark in enumerate(marks) if any(mark is m for m in now)), len(marks))
    marks[first:first] = ghosts
    # The entry keeps its place while unseen, so that the legend does not grow during a drag.
    entry = vars(Line([], [], label=name)) | look
    legend.append(entry | {"type": "line", "unseen": not ghosts and name != "pinned"})


def _marks(
    marks: Sequence[Mark], units: Sequence[Unit], system: System, moment: float | None
) -> list[dict[str, Any]]:
    drawn = []
    for mark in marks:
        fields = dict(vars(mark), type=type(mark).__name__.lower())
        if isinstance(mark, Moving):
            time = mark.clock.still if moment is None else moment * mark.clock.duration
            parts = _marks(mark.draw(time), units, system, None)
            drawn.append({"type": "moving", "smooth": mark.smooth, "marks": parts})
            continue
        x: Sequence[float]
        y: Sequence[float]
        if isinstance(mark, Arrow):
            x, y = zip(fields.pop("start"), fields.pop("end"), strict=True)
        elif isinstance(mark, Label | Symbol | Handle):
            x, y = [mark.x], [mark.y]
        else:
            x, y = mark.x, mark.y
        if len(x) != len(y):
            raise ValueError(f"A {fields['type']} has {len(x)} x values but {len(y)} y values.")
        if isinstance(mark, Symbol):
            fields["marks"] = _marks(mark.marks, (_AS_GIVEN, _AS_GIVEN), system, None)
        fields.pop("to_inputs", None)
        for words in fields.keys() & {"label", "text"}:
            fields[words] = written(fields[words], system)
        if len(x):
            drawn.append(fields | {"x": _shown(x, units[0]), "y": _shown(y, units[1])})
    return drawn


def _shown(values: Sequence[float], unit: Unit) -> list[float]:
    scale, offset = unit.scale, unit.offset
    return [float((value - offset) / scale) for value in values]
