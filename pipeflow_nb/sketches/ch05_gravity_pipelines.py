"""Chapter 5's sketch."""

from pipeflow_nb.figures import Arrow, Figure, Label, Line, reservoir


def gravity_sketch() -> Figure:
    """A tank that drains through two sizes of pipe."""
    return Figure(
        "A tank drains through a wide pipe and then a narrow one, to an outlet H "
        "below its surface.",
        [
            *reservoir(0, 1.8, 2, 3.6, 4),
            Line((1.8, 4.8), (2.3, 0.6), "sky", width=11),
            Line((4.8, 8), (0.6, 0.6), "sky", width=6),
            Label(3.2, 1.4, "L_{1}, D_{1}, f_{1}", anchor="end", dx=-12, dy=-8),
            Label(6.4, 0.6, "L_{2}, D_{2}, f_{2}", dy=-17),
            Line((1.8, 8), (3.6, 3.6), "grey", dash="dotted", width=1.2),
            Arrow((7.7, 0.7), (7.7, 3.6), both=True),
            Label(7.7, 2.1, "H", anchor="start", dx=7),
            Arrow((8.1, 0.6), (8.9, 0.6), "blue", width=2),
            Label(8.9, 0.6, "Q", "blue", anchor="start", dx=5),
        ],
    )
