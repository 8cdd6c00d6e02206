"""Chapter 1's sketch."""

from pipeflow_nb.figures import Area, Arrow, Figure, Label, Line, Mark


def energy_sketch() -> Figure:
    """The three heads at two sections of a pipe."""
    marks: list[Mark] = [
        Area((0, 9, 9, 0), (1.05, 1.95, 2.25, 1.35), outline="ink"),
        Line((0, 9), (0, 0), "grey"),
        Label(4.5, 0, "datum", dy=11),
        Line((1, 8), (5.4, 4.4), "red"),
        Label(4.5, 4.9, "energy line", "red", dy=-12, angle=-8),
        Line((1, 8), (4.4, 3.4), "blue", dash="dashed"),
        Label(4.5, 3.9, "hydraulic grade line", "blue", dy=-12, angle=-8),
        Line((1, 8), (5.4, 5.4), "grey", dash="dotted", width=1.2),
        Arrow((3.9, 1.59), (5.1, 1.71), "blue", width=2),
    ]
    sections = ((1, 1, (0, 1.3, 4.4, 5.4)), (2, 8, (0, 2.0, 3.4, 4.4, 5.4)))
    for number, x, heights in sections:
        names = (f"z_{{{number}}}", f"p_{{{number}}}/γ", f"αV_{{{number}}}²/2g", "h_{L}")
        for low, high, name in zip(heights, heights[1:], names, strict=False):
            marks += [
                Arrow((x, low), (x, high), both=True),
                Label(
                    x,
                    (low + high) / 2,
                    name,
                    anchor="end" if number == 1 else "start",
                    dx=-7 if number == 1 else 7,
                ),
            ]
        marks.append(Label(x, 0, f"section {number}", dy=-12))
    return Figure(
        "At each of two sections, elevation, pressure head and velocity head stack "
        "up to the energy line.",
        marks,
    )
