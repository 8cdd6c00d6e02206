"""Chapter 14's free-body diagrams."""

import math

from pipeflow_nb import kinds as k
from pipeflow_nb.figures import Area, Arrow, Figure, Handle, Label, Line, Mark, arc, box
from pipeflow_nb.numerics import linspace
from pipeflow_nb.sketches import apparatus
from pipeflow_nb.structures.thrust import Thrust, bend_thrust
from pipeflow_nb.text import Text

_RADIUS = 0.9
_BEND_ALT = (
    "A bend seen from above. The water pushes inward on both of its ends, and the resultant "
    "points to the outside of the bend."
)


def _on_bend(heading: float, beyond: float = 0.0) -> tuple[float, float]:
    """The point on the axis that has turned through `heading`, and then gone straight on."""
    cos, sin = math.cos(heading), math.sin(heading)
    return _RADIUS * sin + beyond * cos, _RADIUS * (1 - cos) + beyond * sin


def _bend_marks(
    angle: float,
    bores: tuple[float, float],
    thrust: Thrust,
    words: tuple[str | Text, ...],
    speed: float | None = None,
) -> list[Mark]:
    """A bend in plan. `words` labels the two pushes and the resultant, which are drawn to scale."""
    shares = linspace(0, 1, 13)
    path = [(-1.4, 0.0), (-0.3, 0.0), *(_on_bend(angle * s, 0.002 * s) for s in shares)]
    path += [_on_bend(angle, 0.3), _on_bend(angle, 1.1)]
    widths = [bores[0] + (bores[1] - bores[0]) * s for s in (0, 0, *linspace(0.2, 0.8, 13), 1, 1)]
    scale = 1.3 / max(abs(thrust.inlet_push), abs(thrust.outlet_push), thrust.size, 1e-9)
    middle = _on_bend(angle / 2)
    tip = (middle[0] + scale * thrust.x, middle[1] + scale * thrust.y)
    tail = _on_bend(angle, 1.15 + max(scale * thrust.outlet_push, 0.15))
    xs, ys = zip(*path, strict=True)
    below = (tip[0] + 0.5, min(tip[1] - 0.4, -1.2))
    marks: list[Mark] = [
        *apparatus.pipe_to_scale(xs, ys, widths, speed),
        Arrow((-1.45 - max(scale * thrust.inlet_push, 0.15), 0), (-1.45, 0), "blue", width=3),
        Label(-1.5, 0, words[0], "blue", anchor="end", dy=-20),
        Arrow(tail, _on_bend(angle, 1.15), "blue", width=3),
        Label(*tail, words[1], "blue", dy=18),
        Label(*(below if angle < 2 else (tip[0] + 0.7, tip[1] - 0.4)), words[2], "red"),
        Arrow((-3.5, 2.4), (-2.9, 2.4), "grey"),
        Arrow((-3.5, 2.4), (-3.5, 3), "grey"),
        Label(-2.9, 2.4, "x", dx=9),
        Label(-3.5, 3, "y", dy=11),
    ]
    if scale * thrust.size > 0.02:
        marks.append(Arrow(middle, tip, "red", width=3.5))
    return marks


def _block(x: float, y: float, heading: float, face: float) -> list[Mark]:
    """A thrust block behind (`x`, `y`), and the undisturbed soil that its `face` bears on."""
    cos, sin = math.cos(heading), math.sin(heading)

    def slab(near: float, far: float, front: float, back: float, colour: str) -> Area:
        corners = ((near, -front / 2), (far, -back / 2), (far, back / 2), (near, front / 2))
        xs, ys = (
            [x + a * cos - b * sin for a, b in corners],
            [y + a * sin + b * cos for a, b in corners],
        )
        return Area(xs, ys, colour, opacity=0.35, outline=colour)

    return [
        slab(0.9, 1.15, face + 0.4, face + 0.4, "brown"),
        slab(0, 0.9, min(face, 0.6), face, "grey"),
    ]


def bend_drawing(
    angle: float,
    bores: tuple[float, float],
    thrust: Thrust,
    words: tuple[str | Text, ...],
    speed: float,
    face: float,
) -> Figure:
    """A bend with its block. The `bores` and the side of the block's square `face` are to scale."""
    handle = Handle(
        *_on_bend(angle),
        x_input="angle",
        y_input="angle",
        to_inputs=lambda x, y: {"angle": math.atan2(max(x, 0), _RADIUS - y)},
    )
    block = _block(*_on_bend(angle / 2), math.atan2(thrust.y, thrust.x), min(face, 3))
    marks = [
        *(block if face > 0.01 else []),
        *_bend_marks(angle, bores, thrust, words, speed),
        handle,
    ]
    return Figure(_BEND_ALT, marks, frame=(-3.8, 4, -2.1, 3.9), height=340)


def bend_sketch() -> Figure:
    """The definition sketch of a reducing bend."""
    thrust = bend_thrust(0, 1, 1, math.pi / 3, 0.8)
    words = ("p_{1}A_{1} + ρQV_{1}", "p_{2}A_{2} + ρQV_{2}, at θ to x", "F, on the bend")
    return Figure(_BEND_ALT, _bend_marks(math.pi / 3, (0.8, 0.64), thrust, words), height=300)


def tee_sketch() -> Figure:
    """A tee in plan, with its three pushes and its block."""
    marks: list[Mark] = [
        *_block(0, -0.3, -math.pi / 2, 1.6),
        *apparatus.pipe_to_scale((-1.6, 1.6), (0, 0), 1),
        *apparatus.pipe_to_scale((0, 0), (0.46, 1.5), 0.55),
        Arrow((-3.2, 0), (-1.7, 0), "blue", width=3),
        Arrow((3.2, 0), (1.7, 0), "blue", width=3),
        Arrow((0, 2.2), (0, 1.55), "blue", width=3),
        Arrow((0, 0), (0, -0.85), "red", width=3.5),
        Label(-2.5, 0, "pA_{1}", "blue", dy=16),
        Label(2.5, 0, "pA_{1}", "blue", dy=16),
        Label(0.2, 1.95, "pA_{3}, on the branch", "blue", anchor="start"),
        Label(0.9, -0.85, "F = pA_{3}", "red", anchor="start"),
        Label(-0.9, -0.85, "block", anchor="end"),
        Label(0, -1.45, "undisturbed soil", dy=-12),
    ]
    alt = "The pushes along a tee's main cancel. The push on its branch is held by a block."
    return Figure(alt, marks, height=260)


def blocks_sketch() -> Figure:
    """A bearing block and a gravity block, from the side."""
    marks: list[Mark] = [
        *apparatus.trench(0.3, 3, -0.2, 2.6, 0.8),
        Area((1.3, 3, 3, 1.3), (0.4, -0.1, 1.5, 1), "steel", opacity=1, outline="ink"),
        Area(*arc(1.1, 0.7, 0.42), "water", opacity=1, outline="ink"),
        Arrow((1.1, 0.7), (2.4, 0.7), "red", width=3),
        Label(2.2, 0.7, "F", "red", dy=14),
        *(Arrow((3.6, y), (3.05, y), "brown", width=2) for y in (0.1, 0.7, 1.3)),
        Label(3.4, 1.3, "σ_{s}", dy=16),
        Label(1.65, 2.6, "bearing block", dy=13),
        *apparatus.ground((4.6, 9.6), (2.6, 2.6), -1),
        box(6, 8, -0.5, 1.1, "steel", opacity=1, outline="ink"),
        *apparatus.pipe_to_scale((4.6, 7, 9.4), (1.3, 1.3, 0), 0.5),
        *(Line((x, x), (0.3, top), width=2.5) for x, top in ((6.5, 1.58), (7.5, 1.35))),
        Arrow((7, 1.3), (7.25, 2.3), "red", width=3),
        Label(7.5, 2.1, "F", "red"),
        Label(7, -0.1, "weight", size=13),
        Label(7.1, 2.6, "gravity block", dy=13),
    ]
    alt = (
        "A bearing block spreads a level thrust over the side of the trench. Where a pipe turns "
        "downward the thrust is upward, and it is strapped to a heavy block."
    )
    return Figure(alt, marks, height=230)


def dog_leg_sketch() -> Figure:
    """The free body of a dog-leg between two bellows."""
    marks: list[Mark] = [
        *apparatus.pipe_to_scale((-2.2, -1, 1, 2.2), (0.5, 0.5, -0.5, -0.5), 0.6),
        Line((-2.8, 4.3), (0.5, 0.5), "grey", dash="dotted", width=1),
        Arrow((3.5, 0), (3.5, 0.5), "grey"),
        Arrow((3.5, 0), (3.5, -0.42), "grey"),
        Label(3.5, 0, "offset", anchor="start", dx=6, size=13),
        Arrow((-0.8, 1.35), (0.8, 1.35), "red", width=2.5),
        Arrow((0.8, -1.35), (-0.8, -1.35), "red", width=2.5),
        Label(0, 1.35, "moment = pA × offset", "red", dy=16),
    ]
    for side in (-1, 1):
        y, folds = -0.5 * side, [side * x for x in linspace(2.2, 2.8, 7)]
        marks += [
            Line(folds, [y + wall * (0.3 + 0.15 * (i % 2)) for i in range(7)], width=1.5)
            for wall in (-1, 1)
        ]
        marks += [
            Arrow((4.3 * side, y), (2.9 * side, y), "blue", width=3),
            Label(3.8 * side, y, "pA", "blue", dy=-16 * side),
            Label(2.5 * side, y - 0.45, "bellows", dy=-12, size=13),
        ]
    alt = "The equal pushes on the ends of a dog-leg act along different lines, and turn it."
    return Figure(alt, marks, height=200)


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


def held_and_free_drawing(growth: float) -> Figure:
    """A pipe between anchors, over one that is free to lengthen by `growth`."""
    shift = 1.2 * math.tanh(growth / 0.06)  # Enlarged, and kept inside the frame.
    marks: list[Mark] = [
        *apparatus.pipe((0, 8), (1.4, 1.4), 16, 1),
        *apparatus.pipe((0, 8 + shift), (0, 0), 16, 1),
        *(
            box(x, x + 0.5, y - 0.45, y + 0.45, "steel", opacity=1, outline="ink")
            for x, y in ((-0.5, 1.4), (8, 1.4), (-0.5, 0))
        ),
        Line((8, 8), (-0.45, 0.9), "grey", dash="dotted", width=1, ghost=False),
        Label(4, 1.4, "held at both ends", dy=21, size=13),
        Label(
            4,
            0,
            Text(
                f"free: <L> {'shrinks' if growth < 0 else 'grows'} by <d>",
                L=k.LENGTH(100, 3),
                d=k.SMALL_LENGTH(abs(growth), 3),
            ),
            dy=21,
            size=13,
        ),
    ]
    if abs(shift) > 0.1:
        for end, inward in ((0.9, 1), (7.1, -1)):
            reach = inward * shift * 0.7
            marks.append(Arrow((end - reach / 2, 1.85), (end + reach / 2, 1.85), "red", width=2.5))
    alt = "A free pipe changes its length. Anchors push or pull a held pipe back to its old length."
    return Figure(alt, marks, frame=(-0.7, 9.4, -0.55, 2.15), height=140)


def crossing_drawing(span: float, diameter: float, sag: float, safe: bool) -> Figure:
    """A pipe on two piers, with its sag enlarged."""
    half, shares = span / 2, linspace(-1, 1, 17)
    dip = [-min(100 * sag, 3.5) * (1 - s**2) * (1 - s**2 / 5) for s in shares]
    xs, ys = [-23, *(half * s for s in shares), 23], [0, *dip, 0]
    marks: list[Mark] = [
        Area([half * s for s in (-0.7, 0.7, 0.77, -0.77)], (-6, -6, -5, -5), "water", opacity=1),
        *apparatus.ground((-23, -half, -0.7 * half), (-1.5, -1.5, -6), -6),
        *apparatus.ground((0.7 * half, half, 23), (-6, -1.5, -1.5), -6),
        *(box(x - 0.5, x + 0.5, -2.5, 0, "steel", opacity=1, outline="ink") for x in (-half, half)),
        *apparatus.pipe(xs, ys, 4 + 14 * diameter, 1, colour="water" if safe else "red"),
        Label(
            0, 2.5, "sag drawn 100 times too large" if sag < 0.035 else "sag not to scale", size=13
        ),
        Handle(half, -2.5, x_input="span", to_inputs=lambda x, _: {"span": 2 * x}),
    ]
    alt = "A pipe sags between two piers. It turns red when its stress is too high."
    return Figure(alt, marks, frame=(-23, 23, -6, 3.6), height=120)
