"""Chapter 13's definition sketches."""

import math

from pipeflow_nb.figures import Arrow, Figure, Label, Line, Mark, Points, arc, box, reservoir


def hoop_sketch() -> Figure:
    """Half of a ring of pipe, cut along a diameter."""
    marks: list[Mark] = [Line(*arc(0, 0, 2.08, 0, math.pi), width=9)]
    for degrees in range(20, 170, 28):
        x, y = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        marks.append(Arrow((1.2 * x, 1.2 * y), (1.9 * x, 1.9 * y), "blue"))
    for side in (-1, 1):
        marks.append(Arrow((2.08 * side, -0.1), (2.08 * side, -1), "red", width=2.5))
        marks.append(Label(2.08 * side, -0.6, "σ_{h} t_{w}", "red", dx=32 * side))
    marks += [
        Label(0, 0.75, "p", "blue"),
        Arrow((-1.95, 0), (1.95, 0), both=True),
        Label(0, 0, "D", dy=-12),
        Label(1.55, 1.55, "wall, t_{w} thick", anchor="start", dx=8, dy=6),
    ]
    return Figure(
        "Pressure pushes half of a pipe upward, and the tension in its two cut edges "
        "holds it down.",
        marks,
        height=220,
    )


def cycle_sketch() -> Figure:
    """The four quarters of a water-hammer cycle."""
    marks: list[Mark] = []
    quarters = (
        ("0 to L/c", 1, -1, 1),
        ("L/c to 2L/c", 1, 1, -1),
        ("2L/c to 3L/c", -1, -1, -1),
        ("3L/c to 4L/c", -1, 1, 1),
    )
    for row, (when, sign, wave, flow) in enumerate(quarters):
        y, half = -1.9 * row, 0.3 + 0.13 * sign
        marks += [
            *reservoir(-1, 0, y - 0.45, y + 0.55, y + 0.7),
            box(0, 4, y - 0.3, y + 0.3, outline="ink"),
            box(4, 8, y - half, y + half, "red" if sign > 0 else "purple", outline="ink"),
            Line((8, 8), (y - 0.6, y + 0.6), width=5),
            Arrow((2.3 - 0.6 * flow, y), (2.3 + 0.6 * flow, y), "blue", width=2),
            Label(0.9, y, "V", "blue"),
            Label(
                6, y, f"still, p {'+' if sign > 0 else '−'} Δp", size=13, dy=0 if sign > 0 else -17
            ),
            Arrow((4 - 0.5 * wave, y + 0.68), (4 + 0.5 * wave, y + 0.68), width=2),
            Label(4.85, y + 0.7, "c"),
            Label(-1.3, y, when, anchor="end"),
        ]
    marks.append(Label(8, 0.6, "valve", dy=10))
    alt = (
        "Four stages. A high-pressure wave runs from the valve to the reservoir, and a relieving "
        "wave returns; then a low-pressure wave runs up, and a restoring wave returns."
    )
    return Figure(alt, marks, height=340)


def grid_sketch() -> Figure:
    """Two characteristics that meet at a grid point."""
    marks: list[Mark] = [Line((-3, 3), (y, y), "grey", width=1) for y in (0, 1.6)]
    marks += [Line((x, x), (0, 1.6), "grey", width=1) for x in (-2, 0, 2)]
    marks += [
        Arrow((-2, 0), (-0.12, 1.5), "blue", width=2.5),
        Arrow((2, 0), (0.12, 1.5), "red", width=2.5),
        Points([-2, 0, 2], [0, 1.6, 0], radius=5),
        Label(-2, 0, "A", dy=-15),
        Label(2, 0, "B", dy=-15),
        Label(0, 1.6, "P", dy=15),
        Label(-1.35, 0.95, "C⁺", "blue"),
        Label(1.35, 0.95, "C⁻", "red"),
        Label(3.1, 0, "t", anchor="start"),
        Label(3.1, 1.6, "t + Δt", anchor="start"),
        Label(-1, 0, "Δs = c Δt", dy=-15),
    ]
    return Figure(
        "Characteristics from the points A and B, upstream and downstream, meet at P one "
        "time step later.",
        marks,
        height=180,
    )


def ram_sketch() -> Figure:
    """A hydraulic ram."""
    marks = [
        *reservoir(-1.5, 0, 1.2, 2, 2.2),
        Line((0, 4, 6.3), (1.4, 0, 0), "sky", width=7),
        Line((4.6, 4.6), (0, 0.55), "sky", width=7),
        Line((4.35, 4.85), (0.4, 0.4), width=3),
        Line((6.3, 6.3), (0, 0.6), "sky", width=7),
        Line((6.05, 6.55), (0.62, 0.62), width=3),
        box(5.8, 6.8, 0.5, 1.1),
        box(5.8, 6.8, 0.5, 1.9, opacity=0, outline="ink"),
        Label(6.3, 1.5, "air"),
        Line((6.8, 7.5, 9), (0.8, 0.8, 3.6), "sky", width=3),
        *reservoir(9, 10.2, 3.4, 4, 4.2),
        Label(1.6, 0.3, "drive pipe"),
        Label(4.4, 1.2, "waste\nvalve"),
        Label(6.6, 0.1, "check valve", anchor="start"),
        Arrow((-2, 0), (-2, 2), both=True),
        Label(-2, 1, "H_{1}", anchor="end", dx=-5),
        Arrow((10.7, 0), (10.7, 4), both=True),
        Label(10.7, 2, "H_{2}", anchor="start", dx=5),
    ]
    return Figure(
        "A drive pipe falls from a pond to a waste valve. Beyond it, a check valve and an air "
        "chamber feed a tank higher than the pond.",
        marks,
        height=220,
    )
