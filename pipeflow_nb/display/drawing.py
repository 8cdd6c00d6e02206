"""Lay a `Figure` out as plain data, so that matplotlib and the site draw the same thing."""

import math
import re
from collections.abc import Sequence
from typing import Any

from pipeflow_nb.figures import Area, Arrow, Axis, Figure, Label, Line, Mark, Points
from pipeflow_nb.kinds import System, Unit, number_text, power_of_ten
from pipeflow_nb.text import written

Drawing = dict[str, Any]

SKETCH_WIDTH = 520
SUBSCRIPT = re.compile(r"_\{([^{}]*)\}")
_SKETCH_MARGIN = 8
_CHARACTER_WIDTH = 0.56  # Of the font size; a little generous for a sans-serif face.


def lay_out(figure: Figure, system: System) -> Drawing:
    """The figure in the shown units, with its limits, ticks and legend decided."""
    x_unit, y_unit = (axis.kind.unit(system) if axis else Unit("") for axis in (figure.x, figure.y))
    marks = [_mark(mark, x_unit, y_unit, system) for mark in figure.marks]
    marks = [mark for mark in marks if mark["x"]]
    legend = {mark["label"]: mark for mark in marks if mark.get("label")}
    drawing: Drawing = {
        "alt": figure.alt,
        "title": written(figure.title, system),
        "marks": marks,
        "legend": [{**mark, "x": [], "y": []} for mark in legend.values()],
    }
    if figure.x is None or figure.y is None:
        return drawing | _sketch_frame(figure, marks)
    y = _axis(figure.y, y_unit, [value for mark in marks for value in mark["y"]], 0.07)
    return drawing | {
        "sketch": False,
        "height": figure.height,
        "x": _axis(figure.x, x_unit, [value for mark in marks for value in mark["x"]], 0.0),
        "y": y,
        "margin_left": 30 + 7 * max(map(len, y["tick_labels"]), default=0),
    }


def _mark(mark: Mark, x_unit: Unit, y_unit: Unit, system: System) -> dict[str, Any]:
    fields = dict(vars(mark), type=type(mark).__name__.lower())
    x: Sequence[float]
    y: Sequence[float]
    match mark:
        case Line() | Points() | Area():
            x, y = mark.x, mark.y
            fields["label"] = written(mark.label, system)
        case Arrow():
            x, y = zip(fields.pop("start"), fields.pop("end"), strict=True)
        case Label():
            x, y = [mark.x], [mark.y]
            fields["text"] = written(mark.text, system)
    if len(x) != len(y):
        raise ValueError(f"A {fields['type']} has {len(x)} x values but {len(y)} y values.")
    return fields | {"x": _shown(x, x_unit), "y": _shown(y, y_unit)}


def _shown(values: Sequence[float], unit: Unit) -> list[float]:
    scale, offset = unit.scale, unit.offset
    return [float(f"{(value - offset) / scale:.7g}") for value in values]


def _axis(axis: Axis, unit: Unit, values: list[float], padding: float) -> dict[str, Any]:
    if axis.log:
        values = [math.log10(value) for value in values if value > 0]
    low, high = min(values, default=0.0), max(values, default=1.0)
    if axis.low is not None:
        low = math.log10(unit.from_si(axis.low)) if axis.log else unit.from_si(axis.low)
    if axis.high is not None:
        high = math.log10(unit.from_si(axis.high)) if axis.log else unit.from_si(axis.high)
    span = high - low
    if span <= 1e-6 * abs(high):
        span = abs(low) or 1.0
        low, high = low - (0.5 * span if axis.low is None else 0), low + 0.5 * span
    low -= padding * span if axis.low is None else 0
    high += padding * span if axis.high is None else 0
    minor: list[float] = []
    if axis.log:
        low, high = 10**low, 10**high
    if axis.log and high > 4 * low:
        ticks, minor = _log_ticks(low, high)
    else:
        ticks = _linear_ticks(low, high)
    powers = axis.log and (ticks[0] < 1e-3 or ticks[-1] >= 1e5)
    return {
        "label": unit.heading(axis.label),
        "domain": [low, high],
        "log": axis.log,
        "ticks": ticks,
        "tick_labels": [_power_text(tick) if powers else _tick_text(tick) for tick in ticks],
        "minor_ticks": minor,
    }


def _tick_text(tick: float) -> str:
    return number_text(tick, 7).removeprefix("1×")


def _power_text(tick: float) -> str:
    mantissa, power = f"{tick:.3e}".split("e")
    return f"{float(mantissa):g}{power_of_ten(int(power))}".removeprefix("1×")


def _linear_ticks(low: float, high: float) -> list[float]:
    rough = (high - low) / 6.5
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(m * power for m in (1, 2, 5, 10) if m * power >= rough)
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [float(f"{i * step:.12g}") for i in range(first, last + 1)]


def _log_ticks(low: float, high: float) -> tuple[list[float], list[float]]:
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)

    def within(mantissas: Sequence[int]) -> list[float]:
        ticks = (float(f"{mantissa}e{decade}") for decade in decades for mantissa in mantissas)
        return [tick for tick in ticks if low * 0.999 <= tick <= high * 1.001]

    if high / low <= 250:
        return within((1, 2, 5)), within((3, 4, 6, 7, 8, 9))
    whole = within((1,))
    return whole[:: math.ceil(len(whole) / 7)], within(range(2, 10)) if len(whole) < 8 else []


def _reach(mark: dict[str, Any]) -> tuple[float, float, float, float]:
    """How far a mark's ink lies from its coordinates: left, right, down and up, in pixels."""
    if mark["type"] != "label":
        radius = mark.get("radius", 0.0)
        return -radius, radius, -radius, radius
    lines = SUBSCRIPT.sub(r"\1", mark["text"]).split("\n")
    width = max(map(len, lines)) * mark["size"] * _CHARACTER_WIDTH
    half_height = len(lines) * mark["size"] * 0.6
    start = -width * {"start": 0.0, "middle": 0.5, "end": 1.0}[mark["anchor"]]
    cos, sin = math.cos(math.radians(mark["angle"])), math.sin(math.radians(mark["angle"]))
    corners = [(a, b) for a in (start, start + width) for b in (-half_height, half_height)]
    xs = [mark["dx"] + a * cos - b * sin for a, b in corners]
    ys = [mark["dy"] + a * sin + b * cos for a, b in corners]
    return min(xs), max(xs), min(ys), max(ys)


def _sketch_frame(figure: Figure, marks: list[dict[str, Any]]) -> Drawing:
    """The largest scale at which the marks fit. Labels keep their size, so it takes a few tries."""
    if figure.frame:
        extents = [(figure.frame, (0.0, 0.0, 0.0, 0.0))]
    else:
        extents = [((min(m["x"]), max(m["x"]), min(m["y"]), max(m["y"])), _reach(m)) for m in marks]
    room_x, room_y = SKETCH_WIDTH - 2 * _SKETCH_MARGIN, figure.height - 2 * _SKETCH_MARGIN
    pixel = 0.0  # The length that one pixel stands for.
    for _ in range(8):
        left, right, bottom, top = (
            pick(bounds[side] + reach[side] * pixel for bounds, reach in extents)
            for side, pick in enumerate((min, max, min, max))
        )
        pixel = max((right - left) / room_x, (top - bottom) / room_y) or 1.0
    height = round((top - bottom) / pixel) + 2 * _SKETCH_MARGIN

    def centred(low: float, high: float, pixels: int) -> dict[str, Any]:
        middle, half = (low + high) / 2, pixels * pixel / 2
        return {"domain": [middle - half, middle + half], "log": False}

    return {
        "sketch": True,
        "width": SKETCH_WIDTH,
        "height": height,
        "x": centred(left, right, SKETCH_WIDTH),
        "y": centred(bottom, top, height),
    }
