"""Chapter 15's sections through trenches, embankments and beddings."""

import math

from pipeflow_nb.figures import Area, Arrow, Figure, Label, Line, Mark, arc, box
from pipeflow_nb.text import Text


def _pipe(x: float, y: float, radius: float) -> list[Mark]:
    return [Area(*arc(x, y, radius), "paper", opacity=1), Line(*arc(x, y, radius), width=3)]


def trench_sketch() -> Figure:
    """A slice of fill in a trench, and a pipe under an embankment."""
    marks: list[Mark] = [
        box(0, 3, -6, 0, "brown"),
        Line((-1.5, 0, 0, 3, 3, 4.5), (0, 0, -6, -6, 0, 0)),
        box(0, 3, -2.3, -1.9, "brown", opacity=0.8),
        *_pipe(1.5, -5, 1),
        Arrow((1.5, -1.1), (1.5, -1.85), "red", width=2),
        Arrow((1.5, -3.1), (1.5, -2.35), "red", width=2),
        Label(1.5, -0.75, "W", "red"),
        Label(1.5, -3.45, "W + dW", "red"),
        *(Arrow((x, -2.6), (x, -1.5), "blue", width=2) for x in (-0.2, 3.2)),
        Label(3.35, -2.1, "friction", "blue", anchor="start"),
        Arrow((-1, 0), (-1, -4), both=True),
        Label(-1, -2, "d", dx=-10),
        Arrow((0, 0.4), (3, 0.4), both=True),
        Label(1.5, 0.4, "B", dy=11),
        Label(1.5, -6, "trench", dy=-15),
        Area((5.6, 7, 12, 13.4), (-6, 0, 0, -6), "brown"),
        Line((5.2, 13.8), (-6, -6)),
        *_pipe(9.5, -5, 1),
        *(Line((x, x), (-5, 0), dash="dashed", width=1) for x in (8.5, 10.5)),
        *(Arrow((x, -1.5), (x, -2.8), "blue", width=2) for x in (8.25, 10.75)),
        Label(9.5, -5, "D_{o}"),
        Label(9.5, -6, "embankment", dy=-15),
    ]
    alt = (
        "In a trench, friction on the sides holds the fill up. In an embankment, the fill "
        "beside the pipe drags that above it down."
    )
    return Figure(alt, marks, height=290)


def loaded_pipe_drawing(
    diameter: float, cover: float, width: float | None, wheels: tuple[float, ...], words: str | Text
) -> Figure:
    """A section to scale, in a trench of `width` or else under open fill."""
    half = width / 2 if width else max(diameter, 0.7 * cover)
    floor, reach = -cover - diameter, 0.2 * (cover + diameter)
    marks: list[Mark] = [box(-half, half, floor, 0, "brown")]
    if width:
        marks.append(
            Line(
                (-half - reach, -half, -half, half, half, half + reach), (0, 0, floor, floor, 0, 0)
            )
        )
    else:
        marks.append(Line((-half, half), (floor, floor)))
    marks += _pipe(0, floor + diameter / 2, diameter / 2)
    marks += [Arrow((x, reach), (x, 0), "red", width=3) for x in wheels]
    marks.append(Label(0, reach, words, "red", dy=12))
    return Figure(
        "A section through the pipe and its cover, drawn to scale, with the load at the surface.",
        marks,
        height=240,
    )


def bedding_sketch() -> Figure:
    """The three-edge bearing test, and the four classes of bedding."""
    marks: list[Mark] = [
        *_pipe(0, 0, 1),
        *(
            box(x - 0.12, x + 0.12, y - 0.15, y + 0.15, "ink", opacity=1)
            for x, y in ((0, 1.2), (-0.3, -1.15), (0.3, -1.15))
        ),
        Arrow((0, 2.3), (0, 1.4), "red", width=2.5),
        Label(0, -1.6, "three-edge\ntest", dy=-20, size=13),
    ]
    beds = (
        ("A\nconcrete", "grey", -0.3, -1.5),
        ("B\ngravel", "orange", 0.0, -1.4),
        ("C\nshaped soil", "brown", -0.7, -1.4),
        ("D\nflat floor", "brown", -1.0, -1.4),
    )
    for place, (words, colour, top, bottom) in enumerate(beds, start=1):
        x = 3.3 * place
        marks += [
            box(x - 1.4, x + 1.4, top, 1.8, "brown", opacity=0.15),
            box(x - 1.4, x + 1.4, bottom, top, colour, opacity=0.75),
            *_pipe(x, 0, 1),
            Label(x, -1.6, words, dy=-20, size=13),
        ]
    return Figure(
        "A pipe crushed between three edges, and pipes on four beddings that support less and "
        "less of the barrel.",
        marks,
        height=200,
    )


def boussinesq_sketch() -> Figure:
    """A point load, and the pressure that it makes on a plane below."""
    xs = [i / 5 for i in range(-25, 26)]
    marks: list[Mark] = [
        box(-5, 5, -4.6, 0, "brown", opacity=0.15),
        Line((-5, 5), (0, 0)),
        Arrow((0, 1.2), (0, 0), "red", width=3),
        Label(0, 0.8, "F", "red", dx=13),
        Area([-5, *xs, 5], [-3, *(-3 - 1.3 * (3 / math.hypot(3, x)) ** 5 for x in xs), -3], "blue"),
        Line((0, 0, 2.2, 0), (0, -3, -3, 0), dash="dashed", width=1.5),
        Label(0, -1.6, "d", dx=-10),
        Label(1.1, -1.5, "Z", dx=13),
        Label(0, -3.6, "p", "blue"),
    ]
    return Figure(
        "Under a point load, the pressure on a buried plane is a bell-shaped heap.",
        marks,
        height=220,
    )
