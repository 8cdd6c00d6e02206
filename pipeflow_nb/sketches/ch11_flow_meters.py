"""Chapter 11's sections through meters."""

import math

from pipeflow_nb.figures import Area, Arrow, Figure, Label, Line, Mark, Points, arc, box


def _passage(
    xs: tuple[float, ...], halves: tuple[float, ...], y: float, outline: bool
) -> list[Mark]:
    upper, lower = [y + half for half in halves], [y - half for half in halves]
    walls: list[Mark] = [Line(xs, upper), Line(xs, lower)] if outline else []
    return [Area([*xs, *xs[::-1]], upper + lower[::-1], opacity=0.4), *walls]


def venturi_sketch() -> Figure:
    """A venturi with two piezometers."""
    marks = _passage((0, 2.5, 4, 5, 9.5, 11), (0.9, 0.9, 0.4, 0.4, 0.9, 0.9), 0, True)
    for x, foot, level, name in ((1.7, 0.9, 3.2, "1"), (4.5, 0.4, 1.6, "2")):
        marks += [
            box(x - 0.12, x + 0.12, foot, level, opacity=0.7),
            box(x - 0.12, x + 0.12, foot, 3.6, opacity=0, outline="ink"),
            Label(x, -0.9, f"A_{{{name}}}, V_{{{name}}}", dy=-14),
        ]
    marks += [
        Line((1.9, 5.7), (3.2, 3.2), "grey", dash="dotted", width=1),
        Line((4.7, 5.7), (1.6, 1.6), "grey", dash="dotted", width=1),
        Arrow((5.4, 1.6), (5.4, 3.2), "red", both=True),
        Label(5.6, 2.4, "Δh", "red", anchor="start"),
        Arrow((0.3, 0), (1.4, 0), "blue", width=2),
        Label(4.5, 0, "throat", size=13),
        Label(7.8, 0, "diffuser", size=13),
    ]
    return Figure(
        "A pipe narrows to a throat and widens gently. The water stands lower, by Δh, in a "
        "tube at the throat than in one upstream.",
        marks,
        height=240,
    )


def nozzle_and_orifice_sketch() -> Figure:
    """The jets of a nozzle and of an orifice."""
    marks: list[Mark] = []
    # Each has its edge, and then the whole stream, as distances along and out from the axis.
    meters = {
        "nozzle": (
            2.5,
            ((2.9, 3.1, 3.5, 3.9, 4.3), (0.9, 0.7, 0.52, 0.45, 0.45)),
            ((0, 2.9, 3.1, 3.5, 3.9, 4.6), (0.9, 0.9, 0.7, 0.52, 0.45, 0.45)),
        ),
        "orifice": (
            0.0,
            ((3, 3), (0.9, 0.45)),
            ((0, 2.3, 3, 3.9, 4.6), (0.9, 0.9, 0.45, 0.33, 0.33)),
        ),
    }
    for name, (y, (edge_x, edge_out), (xs, halves)) in meters.items():
        marks.append(box(0, 10, y - 0.9, y + 0.9, opacity=0.15))
        marks += _passage((*xs, 8.5, 10), (*halves, 0.9, 0.9), y, False)
        for side in (-1, 1):
            marks += [
                Line((0, 10), (y + side * 0.9,) * 2),
                Line(edge_x, [y + side * out for out in edge_out], width=4),
                Line(*arc(5, y + side * 0.68, 0.14, 0, 5), "grey", width=1.2),
            ]
        marks += [Label(-0.2, y, name, anchor="end"), Arrow((0.4, y), (1.6, y), "blue", width=2)]
    marks += [Label(4.2, -0.9, "vena contracta", dy=-22), Arrow((4.2, -1.25), (4.2, -0.35))]
    return Figure(
        "A nozzle guides the jet to its own width. The jet from an orifice goes on narrowing. "
        "Both then spread through eddies.",
        marks,
        height=240,
    )


def manometer_sketch() -> Figure:
    """A U-tube between two taps."""
    marks: list[Mark] = [
        box(-1.2, 3.2, 3.2, 4, outline="ink"),
        Line((0, 0, 2, 2), (3.2, 0, 0, 3.2), "sky", width=9),
        Line((0, 0, 2, 2), (0.8, 0, 0, 2.1), "grey", width=9),
        Line((-0.8, 3), (0.9, 0.9), dash="dotted", width=1),
        Arrow((2.7, 0.9), (2.7, 2.2), "red", both=True),
        Label(2.85, 1.55, "a", "red", anchor="start"),
        Label(0, 3.6, "1"),
        Label(2, 3.6, "2"),
        Label(-0.3, 2.1, "water, ρ", anchor="end"),
        Label(-0.3, 0.3, "mercury, ρ_{m}", anchor="end"),
    ]
    return Figure(
        "A U-tube of mercury joins two taps. The mercury stands higher, by a, on the side of "
        "the lower head.",
        marks,
        height=210,
    )


def pitot_sketch() -> Figure:
    """A Pitot tube beside a wall tap."""
    marks: list[Mark] = [
        box(0, 9, -1, 1),
        *(Line((0, 9), (y, y)) for y in (-1, 1)),
        Line((3, 3), (1, 2), "blue", width=5),
        Line((4.2, 5.5, 5.5), (0, 0, 3.1), "blue", width=5),
        Points([4.1], [0], "red"),
        *(Arrow((0.4, y), (0.4 + 1.8 * (1 - abs(y)) ** 0.3, y)) for y in (-0.8, -0.4, 0, 0.4, 0.8)),
        Line((3, 6.5), (2, 2), "grey", dash="dotted", width=1),
        Arrow((6.2, 2), (6.2, 3.1), "red", both=True),
        Label(6.4, 2.55, "u²/2g", "red", anchor="start"),
        Label(2.8, 1.6, "static", anchor="end"),
        Label(4.6, 0, "stagnation point", dy=-17, size=13),
    ]
    return Figure(
        "Water rises higher in a tube that faces the flow than in one at the wall, by the "
        "local velocity head.",
        marks,
        height=210,
    )


def traverse_drawing(radii: list[float], edges: list[float]) -> Figure:
    """A pipe's cross-section, with its rings and the measuring points along one diameter."""
    marks: list[Mark] = [Area(*arc(0, 0, 1), outline="ink")]
    marks += [Line(*arc(0, 0, edge, 0, math.tau), "grey", width=1) for edge in edges]
    marks.append(
        Points(
            [side * r for r in radii for side in (-1, 1)], [0] * (2 * len(radii)), "red", radius=3
        )
    )
    return Figure(
        "The pipe's cross-section, cut into rings, with a measuring point in each on both sides.",
        marks,
        height=180,
    )
