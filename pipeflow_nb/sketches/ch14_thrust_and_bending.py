"""Chapter 14's free-body diagrams."""

import math

from pipeflow_nb.figures import Area, Arrow, Figure, Label, Line, Mark, box
from pipeflow_nb.numerics import linspace
from pipeflow_nb.structures.thrust import Thrust, bend_thrust
from pipeflow_nb.text import Text


def bend_drawing(
    angle: float, size_ratio: float, thrust: Thrust, words: tuple[str | Text, ...]
) -> Figure:
    """A bend in plan. `words` labels the two pushes and the resultant, which are drawn to scale."""
    half = 0.42 / max(1.0, size_ratio)
    x, y, left, right = -1.6, 0.0, [], []
    for share in linspace(0, 1, 41):
        turned = min(max((share - 0.2) / 0.6, 0), 1)
        heading, width = angle * turned, half * (1 + (size_ratio - 1) * turned)
        left.append((x - width * math.sin(heading), y + width * math.cos(heading)))
        right.append((x + width * math.sin(heading), y - width * math.cos(heading)))
        x, y = x + 0.09 * math.cos(heading), y + 0.09 * math.sin(heading)
    outline_x, outline_y = zip(*left, *right[::-1], strict=True)
    scale = 1.5 / max(abs(thrust.inlet_push), abs(thrust.outlet_push), thrust.size, 1e-9)
    middle = ((left[20][0] + right[20][0]) / 2, (left[20][1] + right[20][1]) / 2)
    tip = (middle[0] + scale * thrust.x, middle[1] + scale * thrust.y)
    reach = max(scale * thrust.outlet_push, 0.15)
    tail = (x + reach * math.cos(angle), y + reach * math.sin(angle))
    inlet = -1.7 - max(scale * thrust.inlet_push, 0.15)
    marks: list[Mark] = [
        Area(outline_x, outline_y, outline="ink"),
        Arrow((inlet, 0), (-1.7, 0), "blue", width=3),
        Label(-1.75, 0, words[0], "blue", anchor="end", dy=-20),
        Arrow(tail, (x, y), "blue", width=3),
        Label(*tail, words[1], "blue", dy=18),
        Label(tip[0], tip[1] if angle > 1 else min(tip[1], -0.45), words[2], "red", dy=-16),
        Arrow((-4, 1), (-3.4, 1), "grey"),
        Arrow((-4, 1), (-4, 1.6), "grey"),
        Label(-3.4, 1, "x", dx=9),
        Label(-4, 1.6, "y", dy=11),
    ]
    if scale * thrust.size > 0.02:
        marks.append(Arrow(middle, tip, "red", width=3.5))
    alt = (
        "A bend seen from above. The water pushes inward on both of its ends, and the "
        "resultant points to the outside of the bend."
    )
    return Figure(alt, marks, height=320)


def bend_sketch() -> Figure:
    """The definition sketch of a reducing bend."""
    thrust = bend_thrust(0, 1, 1, math.pi / 3, 0.8)
    words = ("p_{1}A_{1} + ρQV_{1}", "p_{2}A_{2} + ρQV_{2}, at θ to x", "F, on the bend")
    return bend_drawing(math.pi / 3, 0.8, thrust, words)


def span_sketch() -> Figure:
    """A pipe on two supports."""
    marks: list[Mark] = [box(0, 10, 0, 0.6, outline="ink")]
    marks += [Arrow((x, 1.5), (x, 0.7), "blue") for x in linspace(0.3, 9.7, 11)]
    for x in (0, 10):
        marks += [
            Area((x, x - 0.35, x + 0.35), (0, -0.6, -0.6), "grey", outline="ink"),
            Arrow((x, -1.7), (x, -0.7), "red", width=2),
            Label(x, -1.7, "WL/2", "red", dy=-11),
        ]
    marks += [
        Label(5, 1.5, "W on each metre: pipe and water", "blue", dy=12),
        Line((3, 3), (-0.7, 0.65), dash="dashed", width=1.5),
        Arrow((0.5, -0.5), (3, -0.5)),
        Label(1.7, -0.5, "s", dy=-10),
        Arrow((0.2, -1.3), (9.8, -1.3), both=True),
        Label(5, -1.3, "L", dy=-11),
    ]
    return Figure(
        "A pipe rests on a support at each end, and carries an even load along its span.",
        marks,
        height=210,
    )
