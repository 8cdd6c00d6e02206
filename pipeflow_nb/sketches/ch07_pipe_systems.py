"""Chapter 7's sketches."""

from collections.abc import Sequence

from pipeflow_nb.figures import Arrow, Figure, Label, Line, Mark, Points, reservoir


def system_sketch() -> Figure:
    """The pipes of Example 11.4."""
    labels = ("500 ft × 24 in", "1: 4000 ft × 18 in", "2: 5000 ft × 12 in", "1000 ft × 18 in")
    places = ((1.1, -0.45), (5, 1.4), (5, -1.4), (8.9, -0.45))
    return Figure(
        "One pipe runs from A to B, two run side by side from B to C, and one runs from C to D.",
        [
            Line((0, 2.6), (0, 0), "sky", width=9),
            Line((2.6, 3.4, 6.6, 7.4, 10), (0, 1, 1, 0, 0), "sky", width=7),
            Line((2.6, 3.4, 6.6, 7.4), (0, -1, -1, 0), "sky", width=4),
            Points((0, 2.6, 7.4, 10), (0, 0, 0, 0)),
            *(Label(x, 0, name, dy=17) for x, name in zip((0, 2.4, 7.6, 10), "ABCD", strict=True)),
            *(Label(x, y, words) for (x, y), words in zip(places, labels, strict=True)),
        ],
    )


def reservoirs_sketch(
    heights: Sequence[float] = (4, 3, 1), junction: float = 2.4, middle_flow: float = 1
) -> Figure:
    """Three reservoirs and their junction, with levels from 1 to 4 and the grade lines."""
    marks: list[Mark] = []
    for name, x, level, toward in zip(
        "ABC", (0.6, 6.4, 9.4), heights, (1, middle_flow, -1), strict=True
    ):
        dx, dy = 4 - x, -0.6 - (level - 0.7)
        near, far = ((x + share * dx, level - 0.7 + share * dy) for share in (0.42, 0.6))
        marks += [
            Line((x, 4), (level - 0.7, -0.6), "sky", width=4),
            *reservoir(x - 0.6, x + 0.6, level - 0.7, level, level + 0.2),
            Line((x, 4), (level, junction), "red", dash="dashed", width=1.2),
            Label(x, level - 0.35, name),
            Arrow(near, far, "blue", width=2.5)
            if toward > 0
            else Arrow(far, near, "blue", width=2.5),
        ]
    marks += [
        Line((4, 4), (-0.6, junction), "grey", dash="dotted"),
        Points((4, 4), (-0.6, junction)),
        Label(4, junction, "H_{J}", dy=15),
        Label(4, -0.6, "junction", dy=-15),
    ]
    return Figure(
        "Pipes from three reservoirs meet at a junction. Dashed grade lines join "
        "each surface to the junction's head.",
        marks,
        frame=(-0.1, 10.1, -1.2, 4.4),
    )
