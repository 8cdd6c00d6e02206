"""A small network in plan: its pipes with their water, its nodes, and its loops."""

import cmath
import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from pipeflow_nb.figures import Area, Figure, Label, Line, Mark, Points, Shape, Symbol, arc
from pipeflow_nb.network.placing import courses
from pipeflow_nb.sketches import apparatus
from pipeflow_nb.text import Text

_COMPASS = [cmath.rect(1, math.tau * eighth / 8) for eighth in range(8)]


@dataclass(frozen=True)
class Spot:
    """A node. Its `words` go with an arrow, outward if `outflow` is positive and else inward."""

    at: tuple[float, float]
    words: str | Text = ""
    outflow: float = 0.0
    store: bool = False


@dataclass(frozen=True)
class Run:
    """A link. Its arrow follows the sign of `way`, and with a `speed` [m/s] its water moves."""

    start: str
    end: str
    words: str | Text = ""
    way: float = 1.0
    speed: float | None = None
    width: float = 5.0
    colour: str = "water"
    pump: bool = False


def _unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1j


def _xy(points: Sequence[complex]) -> tuple[list[float], list[float]]:
    return [point.real for point in points], [point.imag for point in points]


def _arrowhead(tip: complex, way: complex, colour: str, size: float = 13) -> Area:
    corners = [tip + way * size * each for each in (0, -1 + 0.45j, -1 - 0.45j)]
    return Area(*_xy(corners), colour, opacity=1)


def _beside(at: complex, way: complex, gap: float, words: str | Text, colour: str) -> Label:
    """Words that stand `gap` pixels from a point, in a direction."""
    lines = str(words).count("\n") + 1
    return Label(
        at.real, at.imag, words, colour, size=13,
        anchor="start" if way.real > 0.35 else "end" if way.real < -0.35 else "middle",
        dx=gap * way.real, dy=(gap + 8 * lines) * way.imag,
    )  # fmt: skip


def _run_marks(
    run: Run, path: list[complex], taken: list[complex]
) -> tuple[list[Shape], list[Shape]]:
    """The pipe, and what is drawn over it. Its words keep away from the places `taken`."""
    along = _unit(path[-1] - path[0])
    middle = (path[1] + path[-2]) / 2
    reach = 0.1 * abs(path[-1] - path[0])

    def room(side: complex) -> float:
        clear = min(abs(middle + reach * side - each) for each in taken)
        return clear + 0.01 * reach * (side.real + side.imag)

    side = max(along * 1j, along * -1j, key=room)
    over: list[Shape] = []
    if run.pump:
        over += apparatus.pump(middle.real, middle.imag, angle=math.degrees(cmath.phase(along)))
    elif run.way:
        way = along * math.copysign(1, run.way)
        over.append(Symbol(middle.real, middle.imag, [_arrowhead(8 * way, way, "ink", 16)]))
    if run.words:
        over.append(_beside(middle, side, 16 if run.pump else 10, run.words, "ink"))
    return apparatus.pipe(*_xy(path), run.width, run.speed, colour=run.colour), over


def _spot_marks(name: str, spot: Spot, ways: list[complex], centre: complex) -> list[Shape]:
    at = complex(*spot.at)

    def room(way: complex) -> float:
        clear = min((abs(cmath.phase(way / each)) for each in ways), default=math.pi)
        return min(clear, 1.5) + 0.1 * (way / _unit(at - centre)).real + 0.15 * abs(way.imag)

    way, fits = max(_COMPASS, key=room), len(name) <= 2
    square = Area((-13, 13, 13, -13), (-13, -13, 13, 13), "water", opacity=1, outline="ink")
    shape = square if spot.store else Points([0], [0], radius=11 if fits else 6, hollow=True)
    marks: list[Shape] = [Symbol(*spot.at, [shape])]
    if fits:
        marks.append(Label(*spot.at, name))
    else:
        marks.append(_beside(at, -way, 10, name, "blue"))
    if spot.outflow:
        tail, tip = (15 * way, 38 * way)[:: 1 if spot.outflow > 0 else -1]
        shaft = Line(*_xy([tail, (tail + 2 * tip) / 3]), "red")
        marks.append(Symbol(*spot.at, [shaft, _arrowhead(tip, _unit(tip - tail), "red", 10)]))
    if spot.words:
        gap, colour = (41, "red") if spot.outflow else (17, "ink")
        marks.append(_beside(at, way, gap, spot.words, colour))
    return marks


def _free_centre(route: list[complex], pipes: list[tuple[complex, complex]]) -> complex | None:
    """The middle of a ring, unless a pipe lies there."""
    centre = sum(route[1:]) / (len(route) - 1)
    covered = any(abs(centre - a) + abs(centre - b) <= 1.02 * abs(a - b) for a, b in pipes)
    return None if covered or route[0] != route[-1] else centre


def _loop_marks(number: int, route: list[complex], centre: complex | None) -> list[Shape]:
    """A loop's number in an arrow that turns its way; or, with no room for that, a band."""
    if centre is None:
        colour = ("orange", "purple", "green")[number % 3]
        return [Line(*_xy(route), colour, width=20, opacity=0.3, label=f"loop {number}")]
    area = sum((a.conjugate() * b).imag for a, b in itertools.pairwise(route))
    turn = math.copysign(1, area)
    x, y = arc(0, 0, 16, turn * 0.9, turn * 5.6)
    end = complex(x[-1], y[-1])
    onward = _unit(end) * 1j * turn
    head = _arrowhead(end + 7 * onward, onward, "purple", 9)
    parts = (Line(x[::3], y[::3], "purple", width=1.5), head, Label(0, 0, str(number), "purple"))
    return [Symbol(centre.real, centre.imag, parts)]


def plan(
    alt: str,
    spots: Mapping[str, Spot],
    runs: Sequence[Run],
    loops: Sequence[Sequence[str]] = (),
    *,
    extra: Sequence[Mark] = (),
    title: str | Text = "",
    height: int = 330,
) -> Figure:
    """The network to scale. Each of `loops` lists its nodes, and a ring ends where it began."""
    at = {name: complex(*spot.at) for name, spot in spots.items()}
    centre = sum(at.values()) / len(at)
    marks: list[Mark] = []
    taken, pipes = [], [(at[run.start], at[run.end]) for run in runs]
    for number, names in enumerate(loops, start=1):
        route = [at[name] for name in names]
        middle = _free_centre(route, pipes)
        marks += _loop_marks(number, route, middle)
        taken += [] if middle is None else [middle]
    ways: dict[str, list[complex]] = {name: [] for name in spots}
    labels: list[Shape] = []
    places = {name: spot.at for name, spot in spots.items()}
    paths = courses(places, ((run.start, run.end) for run in runs))
    for run, path in zip(runs, paths, strict=True):
        ways[run.start].append(_unit(path[1] - path[0]))
        ways[run.end].append(_unit(path[-2] - path[-1]))
        pipe, over = _run_marks(run, path, taken or [centre])
        marks += pipe
        labels += over
    for name, spot in spots.items():
        labels += _spot_marks(name, spot, ways[name], centre)
    return Figure(alt, [*marks, *labels, *extra], title=title, height=height)
