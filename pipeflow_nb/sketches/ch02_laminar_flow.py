"""Chapter 2's sketches."""

from pipeflow_nb.figures import Arrow, Figure, Label, Line, Mark, box
from pipeflow_nb.numerics import linspace


def _pipe() -> list[Mark]:
    return [box(0, 10, -1.5, 1.5, opacity=0.15), *(Line((0, 10), (y, y)) for y in (-1.5, 1.5))]


def ring_sketch() -> Figure:
    """The forces on a ring of liquid, cut along the axis."""
    return Figure(
        "A pipe cut along its axis. A thin ring of liquid is pushed by pressure on its two ends, "
        "dragged forward on its inner face and held back on its outer face.",
        [
            *_pipe(),
            Line((0, 10), (0, 0), "grey", dash="dashed", width=1),
            *(box(4, 6, y, y + 0.3, "blue", opacity=0.5, outline="blue") for y in (0.65, -0.95)),
            Arrow((3, 0.8), (4, 0.8)),
            Label(3, 0.8, "p at s", anchor="end", dx=-5),
            Arrow((7, 0.8), (6, 0.8)),
            Label(7, 0.8, "p at s + ds", anchor="start", dx=5),
            Arrow((5.5, 1.15), (4.3, 1.15), "red"),
            Label(5.5, 1.22, "τ at r + dr", "red", anchor="start", dx=5),
            Arrow((4.3, 0.45), (5.5, 0.45), "red"),
            Label(5.5, 0.36, "τ at r", "red", anchor="start", dx=5),
            Arrow((3.7, 0), (3.7, -0.65)),
            Label(3.7, -0.33, "r", anchor="end", dx=-6),
            Label(6, -0.8, "thickness dr", anchor="start", dx=6),
            Arrow((4, -1.8), (6, -1.8), both=True),
            Label(5, -1.8, "ds", dy=-12),
            Arrow((0.6, 0), (0.6, 1.5)),
            Label(0.6, 0.75, "R", anchor="end", dx=-6),
            Arrow((8.3, -0.35), (9.5, -0.35), "blue", width=2),
            Label(8.9, -0.35, "flow, s", "blue", dy=-14),
        ],
    )


def entrance_sketch() -> Figure:
    """The profile developing from flat to parabolic."""
    marks = _pipe()
    along, across = linspace(0, 7), linspace(-1.5, 1.5, 61)
    for side in (-1, 1):
        edge = [side * 1.5 * (1 - (s / 7) ** 0.6) for s in along]
        marks.append(Line(along, edge, "red", dash="dashed", width=1.5))
    for start, layer, peak in ((0.05, 0.08, 0.7), (3.2, 0.94, 1.05), (7.8, 1.5, 1.4)):
        speeds = [peak * (1 - max(1 - (1.5 - abs(y)) / layer, 0) ** 2) for y in across]
        marks += [
            Line((start, start), (-1.5, 1.5), "grey", width=1),
            Line([start + speed for speed in speeds], across, "blue"),
            *(
                Arrow((start, across[i]), (start + speeds[i], across[i]), "blue")
                for i in (10, 20, 30, 40, 50)
            ),
        ]
    return Figure(
        "Liquid enters a pipe with a flat profile. Boundary layers grow from the wall and meet on "
        "the axis; beyond that the profile is a parabola and no longer changes.",
        [
            *marks,
            Label(2, 0, "core"),
            Label(5.9, 1.05, "boundary layer", "red"),
            Arrow((0, -1.8), (7, -1.8), both=True),
            Label(3.5, -1.8, "entry length L_{h}", dy=-13),
            Arrow((7, -1.8), (10, -1.8)),
            Label(8.5, -1.8, "fully developed", dy=-13),
        ],
    )
