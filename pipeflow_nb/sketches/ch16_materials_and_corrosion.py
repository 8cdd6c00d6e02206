"""Chapter 16's definition sketch."""

import math

from pipeflow_nb.figures import Area, Arrow, Figure, Label, Mark, arc, box


def corrosion_sketch() -> Figure:
    """A corrosion cell on the inside of an iron pipe."""
    marks: list[Mark] = [
        box(0, 12, 0, 3.6),
        box(0, 12, -1.6, 0, "grey", opacity=0.45),
        Area(*arc(3, 0, 1.7, 0, math.pi), "brown", opacity=0.6),
        Area(*arc(3, 0, 0.75, math.pi, math.tau), "paper", opacity=1, outline="ink"),
        Arrow((3, -0.4), (3, 0.6), "red", width=2),
        Label(3, 0.95, "Fe²⁺"),
        Label(3, 1.7, "tubercle of rust", dy=11),
        Arrow((4, -0.6), (8.6, -0.6), "blue", width=2),
        Label(6.3, -0.6, "electrons", dy=-13),
        Arrow((9.6, 2), (9.2, 0.15), "green", width=2),
        Label(9.7, 2, "O₂ + water", dy=11),
        Arrow((8.3, 0.3), (5, 0.7), "green", width=2),
        Label(6.7, 0.5, "OH⁻", dy=14),
        Label(3, -1.6, "anode: a pit", dy=-12),
        Label(9.2, -1.6, "cathode", dy=-12),
        Label(0.15, 3.2, "water", anchor="start"),
        Label(0.15, -1.15, "iron", anchor="start"),
    ]
    alt = (
        "Iron dissolves at a pit, and its electrons pass through the wall to a place where "
        "oxygen takes them. Rust heaps up over the pit."
    )
    return Figure(alt, marks, height=250)
