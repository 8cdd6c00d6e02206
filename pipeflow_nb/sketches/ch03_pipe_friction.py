"""Chapter 3's sketches."""

from pipeflow_nb.figures import Arrow, Figure, Label, Line, Mark, box


def _piezometer(x: float, level: float) -> list[Mark]:
    return [
        box(x - 0.1, x + 0.1, 1.4, level, "sky", opacity=0.6),
        Line((x - 0.1, x - 0.1), (1.4, 4.3), width=1.2),
        Line((x + 0.1, x + 0.1), (1.4, 4.3), width=1.2),
    ]


def friction_sketch() -> Figure:
    """The forces on the water between two piezometers."""
    shear = [Arrow((x + 0.8, y), (x, y), "red") for x in (2.9, 4.6, 6.3) for y in (0.15, 1.25)]
    return Figure(
        "A level pipe between two piezometers. Pressure pushes the water forward, wall shear holds "
        "it back, and the second piezometer stands lower than the first by the friction loss.",
        [
            box(0, 10, 0, 1.4, opacity=0.15),
            box(2, 8, 0, 1.4, opacity=0.3),
            *_piezometer(2, 3.9),
            *_piezometer(8, 2.6),
            Line((0, 10), (0, 0)),
            Line((0, 10), (1.4, 1.4)),
            Line((2, 8), (3.9, 2.6), "blue", dash="dashed"),
            Line((2, 9), (3.9, 3.9), "grey", dash="dotted", width=1.2),
            Line((8, 9), (2.6, 2.6), "grey", dash="dotted", width=1.2),
            Label(4.8, 3.0, "hydraulic grade line", "blue", angle=-12.2),
            Arrow((8.8, 2.6), (8.8, 3.9), both=True),
            Label(8.8, 3.25, "h_{f}", anchor="start", dx=6),
            *shear,
            Label(5, 1.4, "wall shear τ_{w}", "red", dy=13),
            Arrow((1, 0.5), (2, 0.5), width=2),
            Label(1.4, 0.5, "p_{1}A", dy=17),
            Arrow((9, 0.5), (8, 0.5), width=2),
            Label(8.6, 0.5, "p_{2}A", dy=17),
            Arrow((4.3, 0.7), (5.5, 0.7), "blue", width=2.5),
            Label(5.5, 0.7, "V", "blue", anchor="start", dx=6),
            Arrow((2, -0.35), (8, -0.35), both=True),
            Label(5, -0.35, "L", dy=-12),
            Arrow((9.8, 0), (9.8, 1.4), both=True),
            Label(9.8, 0.7, "D", anchor="end", dx=-6),
        ],
    )
