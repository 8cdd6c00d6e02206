"""Chapter 4's sketch."""

from pipeflow_nb.figures import Area, Arrow, Figure, Label, Line, arc


def expansion_sketch() -> Figure:
    """The control volume in a sudden expansion."""
    along, wall = (0, 3, 3, 10), (0.6, 0.6, 1.6, 1.6)
    other = [-y for y in wall]
    return Figure(
        "A jet leaves a small pipe and spreads across a large one, with eddies in the corners.",
        [
            Area((*along, *along[::-1]), (*wall, *other[::-1]), opacity=0.2),
            Line(along, wall),
            Line(along, other),
            *(Line((3, 7.5), (0.6 * side, 1.6 * side), "blue", dash="dotted") for side in (-1, 1)),
            *(Line(*arc(3.7, 1.17 * side, 0.3, 0.6, 5.8), "blue", width=1.5) for side in (-1, 1)),
            Line(
                (3.1, 8, 8, 3.1, 3.1),
                (-1.52, -1.52, 1.52, 1.52, -1.52),
                "red",
                dash="dashed",
                width=1.5,
            ),
            Label(5.5, 1.6, "control volume", "red", dy=12),
            Label(3.9, -1.6, "eddies", "blue", dy=-12),
            Arrow((0.6, -0.2), (2.6, -0.2), "blue", width=2),
            Label(1.6, -0.2, "V_{1}, p_{1}, A_{1}", dy=17),
            Arrow((8.6, -0.2), (9.3, -0.2), "blue", width=2),
            Label(9, -0.2, "V_{2}, p_{2}, A_{2}", dy=17),
        ],
    )
