"""Chapter 12's sketch of a head-loss rig."""

from pipeflow_nb.figures import Arrow, Figure, Label, Line, Mark, Points, box, reservoir


def rig_sketch() -> Figure:
    """A constant-head tank, a test pipe with two piezometers, a valve and a measuring tank."""
    marks: list[Mark] = [
        *reservoir(-1.6, 0, -0.3, 3.6, 3.9),
        Label(-0.8, 3.9, "steady level", dy=11),
        Line((0, 10.6, 10.6), (0, 0, -0.7), "sky", width=7),
        *reservoir(9.8, 11.4, -2.4, -1.6, -1),
        Line((10.6, 10.6), (-0.8, -1.6), "blue", dash="dotted"),
        Label(9.6, -1.9, "volume and time give Q", anchor="end"),
        Points([9.4], [0], "red", radius=7),
        Label(9.4, 0, "valve", dy=19),
        Arrow((2.8, -0.5), (7.6, -0.5), both=True),
        Label(5.2, -0.5, "L", dy=-11),
        Label(1.3, 0, "bore D", dy=15),
        Line((2.9, 8.5), (2.9, 2.9), "grey", dash="dotted", width=1),
        Arrow((8.2, 1.5), (8.2, 2.9), "red", both=True),
        Label(8.4, 2.2, "h", "red", anchor="start"),
    ]
    for x, level, name in ((2.8, 2.9, "h_{1}"), (7.6, 1.5, "h_{2}")):
        marks += [
            box(x - 0.12, x + 0.12, 0.1, level, opacity=0.8),
            box(x - 0.12, x + 0.12, 0.1, 3.6, opacity=0, outline="ink"),
            Label(x - 0.25, level, name, anchor="end"),
        ]
    return Figure(
        "Water runs from a tank past two piezometers a distance L apart, and through a valve "
        "into a measuring tank.",
        marks,
        height=280,
    )
