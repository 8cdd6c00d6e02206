"""Chapter 19's definition sketches."""

from pipeflow_nb.figures import Area, Arrow, Figure, Label, Line, Mark, arc, box


def crossing_sketch() -> Figure:
    """A sewer that dips under a river."""
    marks: list[Mark] = [
        Area(
            (-2, 3, 4.2, 7.8, 9, 14, 14, -2),
            (4.2, 4.2, 1.2, 1.2, 3.6, 3.6, -0.8, -0.8),
            "brown",
            opacity=0.18,
        ),
        Area((3.84, 4.2, 7.8, 8.25), (2.1, 1.2, 1.2, 2.1), opacity=0.5),
        Label(6, 1.62, "river"),
        Line((1.2, 3.4, 8.6, 10.8), (2.5, 0, 0, 1.9), "blue", width=6),
        box(-2, 1.2, 2.4, 3.2, opacity=0.6),
        Line((-2, 1.2), (2.4, 2.4)),
        box(10.8, 14, 1.8, 2.5, opacity=0.6),
        Line((10.8, 14), (1.8, 1.8)),
        Line((1.2, 10.8), (3.2, 2.5), "red", dash="dashed"),
        Label(6, 2.85, "grade line", "red", dy=13),
        Line((10.4, 12.4), (3.2, 3.2), "grey", dash="dotted", width=1),
        Arrow((11.6, 3.2), (11.6, 2.5), both=True),
        Label(11.85, 2.85, "H", anchor="start"),
        Label(-0.4, 2.4, "inlet", dy=-13),
        Label(12.4, 1.8, "outlet", dy=-13),
        Arrow((-1.4, 2.8), (0.2, 2.8), width=2),
        Label(6, 0, "barrel, flowing full", dy=-15),
    ]
    return Figure(
        "A sewer dips under a river and rises again. The whole barrel lies below the grade "
        "line, which falls by H.",
        marks,
        height=220,
    )


def chamber_sketch() -> Figure:
    """The inlet chamber, in cross-section."""
    marks: list[Mark] = [
        box(0, 2.4, 0, 1.9),
        box(2.4, 5.4, 0, 1.9),
        Line((0, 0, 9, 9), (3.4, 0, 0, 3.4)),
        Line((2.4, 2.4), (0, 1.3), width=5),
        Line((5.4, 5.4), (0, 2.4), width=5),
        Arrow((1.7, 1.6), (3.2, 1.6), "blue", width=2),
        Label(2.4, 2, "over the low weir", dy=10),
        Label(5.4, 2.4, "high weir", dy=12),
    ]
    for x, radius, words in (
        (1.2, 0.4, "1: low flow"),
        (3.9, 0.6, "2: up to the mean"),
        (7.2, 0.85, "3: up to the peak"),
    ):
        marks += [
            Line(*arc(x, radius + 0.05, radius), width=2.5),
            Label(x, 0, words, dy=-14, size=13),
        ]
    return Figure(
        "Three barrels of rising size leave one chamber. Weirs keep the second and third dry "
        "until the flow needs them.",
        marks,
        height=190,
    )
