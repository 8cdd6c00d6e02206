"""Chapter 10's sketch."""

from pipeflow_nb.figures import Arrow, Figure, Label, Line, Points, reservoir


def pump_sketch() -> Figure:
    """A pump between two reservoirs, and the energy line."""
    return Figure(
        "A pump lifts water from a sump to a tank. The energy line jumps up at the pump by the "
        "pump's head, which is the lift plus the losses.",
        [
            *reservoir(0, 1.5, 0, 1, 1.3),
            *reservoir(7.5, 9, 2.4, 3.4, 3.7),
            Line((1, 1, 3, 7.5), (0.4, 1.6, 1.6, 2.6), "sky", width=6),
            Line((1.5, 3, 3, 7.5), (1, 0.8, 4.6, 3.4), "red"),
            Label(5.3, 4, "energy line", "red", angle=-15, dy=12),
            Points([3], [1.6], radius=11, hollow=True),
            Label(3, 1.6, "P"),
            Label(3, 3.1, "h_{p}", "red", anchor="end", dx=-7),
            Line((1.5, 9.6), (1, 1), "grey", dash="dotted", width=1.2),
            Arrow((9.4, 1), (9.4, 3.4), both=True),
            Label(9.4, 2.2, "H", anchor="start", dx=7),
        ],
    )
