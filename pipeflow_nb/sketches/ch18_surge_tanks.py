"""Chapter 18's sketches."""

from collections.abc import Callable

from pipeflow_nb import kinds as k
from pipeflow_nb.figures import (
    Arrow,
    Clock,
    Figure,
    Handle,
    Label,
    Line,
    Mark,
    Moving,
    Shape,
    Stream,
    box,
    reservoir,
    value_at,
)
from pipeflow_nb.sketches import apparatus
from pipeflow_nb.text import Text
from pipeflow_nb.transients.surge import Oscillation, SurgeTank

_PER_METRE = 1.2  # Of a swinging tank's diameter, in the half-width that is drawn.


def surge_sketch() -> Figure:
    """A reservoir, its conduit, and the tank just before the valve."""
    return Figure(
        "A long conduit leads from a reservoir to a valve. An open tank stands just before the "
        "valve, and its level y is measured up from the reservoir's surface.",
        [
            *reservoir(0, 1.8, 0, 3, 3.5),
            box(1.8, 9.6, 0.2, 0.7, outline="ink"),
            box(7, 8, 0.7, 3.9),
            Line((7, 7), (0.7, 4.6)),
            Line((8, 8), (0.7, 4.6)),
            Line((7, 8), (3.9, 3.9), "blue"),
            Line((1.8, 8.6), (3, 3), "grey", dash="dotted", width=1.2),
            Line((1.8, 8), (3, 2.1), "blue", dash="dashed", width=1.5),
            Label(4.4, 2.25, "steady grade line", "blue", angle=-8),
            Arrow((8.4, 3), (8.4, 3.9)),
            Label(8.4, 3.45, "y", anchor="start", dx=7),
            Arrow((8.4, 2.1), (8.4, 3), both=True),
            Label(8.4, 2.55, "h_{f}", anchor="start", dx=7),
            Label(7.5, 4.6, "tank, area A_{s}", dy=12),
            Label(0.9, 1.6, "reservoir"),
            Label(4.3, 0.7, "conduit: D, A, f", dy=12),
            Arrow((3.6, 0.45), (4.8, 0.45), "blue", width=2),
            Label(4.8, 0.45, "V", "blue", anchor="start", dx=6),
            Line((8.8, 9.3, 9.3, 8.8, 8.8), (0.1, 0.8, 0.1, 0.8, 0.1), "red"),
            Label(9.05, 0.8, "valve", "red", dy=12),
            Arrow((1.8, -0.3), (7.5, -0.3), both=True),
            Label(4.6, -0.3, "L", dy=-12),
        ],
    )


def tank_types_sketch() -> Figure:
    """Four ways to build a surge tank."""

    def shaft(x: float, half: float, bottom: float, level: float, rim: float) -> list[Mark]:
        walls = (Line((x + side, x + side), (bottom, rim)) for side in (-half, half))
        return [box(x - half, x + half, bottom, level), *walls]

    marks: list[Mark] = []
    for x, name in ((1, "simple"), (3.6, "throttled"), (6.2, "differential"), (8.8, "air cushion")):
        marks += [box(x - 1, x + 1, 0, 0.4, outline="ink"), Label(x, 0, name, dy=-14)]
    marks += shaft(1, 0.6, 0.4, 2.2, 3)
    marks += [*shaft(3.6, 0.6, 0.9, 1.9, 3), *shaft(3.6, 0.12, 0.4, 0.9, 0.9)]
    marks += [*shaft(6.2, 0.8, 0.9, 1.7, 3), *shaft(6.2, 0.2, 0.4, 2.5, 2.6)]
    floors = ((3, 3.48), (3.72, 4.2), (5.4, 5.7), (5.85, 6), (6.4, 6.55), (6.7, 7))
    marks += [Line(floor, (0.9, 0.9)) for floor in floors]
    marks += [
        *shaft(8.8, 0.6, 0.4, 1.2, 2.1),
        Line((8.2, 9.4), (2.1, 2.1)),
        Label(8.8, 1.65, "air"),
    ]
    return Figure(
        "Four tanks: a plain shaft; one with a narrow inlet; one with a riser inside a wider "
        "chamber; and a closed one with air above the water.",
        marks,
    )


def swinging_tank(
    tank: SurgeTank,
    motion: Oscillation,
    clock: Clock,
    outlet: Callable[[float], list[Shape]],
    *,
    resizable: bool = True,
) -> Figure:
    """The scheme in motion. `outlet(t)` draws what stands at (160, −24), beyond the tank.

    Heights keep one scale up to a swing of 18 m, so that a small swing looks small.
    """
    scale = 18 / max(18, *map(abs, motion.levels))
    half, bore = _PER_METRE * min(tank.tank_diameter, 26), 6 + 1.5 * tank.diameter
    neck = 2 * half * 3 / (1 + tank.throttle / 8) if tank.throttle else 0
    top = scale * max(motion.levels)

    def draw(time: float) -> list[Shape]:
        level = value_at(time, motion.times, motion.levels)
        speed = value_at(time, motion.times, motion.velocities)
        return [
            *apparatus.pipe((120, 120), (-24, -19), min(max(neck, 3), bore) if neck else bore),
            *apparatus.tank(120 - half, 120 + half, -19.5, scale * level, 21),
            *apparatus.pipe((16, 164), (-24, -24), bore),
            Stream((16, 120), (-24, -24), speed),
            *outlet(time),
            Label(
                max(120 + half, 130 - half),  # Clear of the handle, if the tank is narrow.
                scale * level,
                Text("<y>", y=k.LENGTH(round(level, 1), 3)),
                "blue",
                anchor="start",
                dx=6,
            ),
        ]

    marks: list[Mark] = [
        *apparatus.tank(0, 16, -29, 0, 4),
        Line((16, 120 - half), (0, 0), "grey", dash="dotted", width=1.2),
        Line((112 - half, 120 - half), (top, top), "red"),
        Label(111 - half, top, "highest", "red", anchor="end", dx=-4, dy=5),
        Moving(clock, draw),
    ]
    if resizable:
        grip = Handle(
            120 - half,
            19,
            x_input="tank_diameter",
            to_inputs=lambda x, _: {"tank_diameter": (120 - x) / _PER_METRE},
        )
        marks.append(grip)
    alt = (
        "Water swings along a conduit between a reservoir and a tank, whose level rises and falls."
    )
    return Figure(alt, marks, frame=(-2, 169, -31, 25), height=175)


def tunnel_option(words: str, start: float, end: float) -> Figure:
    """A grade line in a tunnel, for a reader to judge. Its ends are in shares of the crest."""
    marks: list[Mark] = [
        *apparatus.tank(-1.4, 0, -0.4, 1.7, 3),
        *apparatus.tank(8.5, 9.5, 0, 2.7, 3.1),
        *apparatus.pipe((0, 10.5), (0, 0), 10),
        *apparatus.valve(10.3, 0, 0, 10),
        Line((0, 8.5), (1.7 + start, 1.7 + end), "blue", width=3),
    ]
    return Figure(f"A grade line {words}.", marks, frame=(-1.6, 11, -0.6, 3.3), height=135)
