"""Chapter 6's sketch."""

from pipeflow_nb.figures import Arrow, Figure, Label, Line, Points, reservoir


def siphon_sketch() -> Figure:
    """A siphon and its critical point."""
    return Figure(
        "A pipe climbs out of a tank, crosses a crest above the surface, and falls to an outlet "
        "below it. The critical point is at the far end of the crest.",
        [
            *reservoir(0, 2.2, 1, 2.4, 2.9),
            Line((1.5, 1.5, 5, 8), (1.5, 4, 4, 0.4), "sky", width=7),
            Line((2.2, 9), (2.4, 2.4), "grey", dash="dotted", width=1.2),
            Line((1.5, 8), (2.3, 0.4), "blue", dash="dashed", width=1.5),
            Label(4.8, 1.33, "hydraulic grade line", "blue", angle=-16.3, dy=-12),
            Points([5], [4], "red", radius=5),
            Label(5, 4, "critical point", "red", anchor="start", dx=10, dy=8),
            Arrow((4, 2.4), (4, 3.95), both=True),
            Label(4, 3.2, "z_{c}", anchor="end", dx=-7),
            Arrow((8.7, 0.4), (8.7, 2.4), both=True),
            Label(8.7, 1.4, "H", anchor="start", dx=7),
        ],
    )
