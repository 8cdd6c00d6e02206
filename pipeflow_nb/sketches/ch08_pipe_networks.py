"""Chapter 8's drawing of the network of Example 11.6."""

import math
from collections.abc import Mapping

from pipeflow_nb.figures import Arrow, Figure, Label, Line, Mark, Points, arc
from pipeflow_nb.text import Text

_PLACES = {"A": (0, 3), "E": (4, 3), "B": (0, 0), "D": (4, 0), "C": (2, -2.6)}
_LABEL_SHIFTS = {
    "AE": (0, 15),
    "BD": (0, 15),
    "AB": (-9, 0),
    "BC": (-12, -6),
    "ED": (9, 0),
    "DC": (12, -6),
}
_OUTSIDE = {"A": ((-1.3, 3), (-0.3, 3)), "E": ((4.3, 3), (5.3, 3)), "C": ((2.3, -2.6), (3.3, -2.6))}


def network_drawing(
    alt: str, pipes: Mapping[str, tuple[str | Text, float]], outside: Mapping[str, str | Text]
) -> Figure:
    """Each pipe has a label, and an arrow that follows the sign of its number."""
    marks: list[Mark] = []
    for name, (words, direction) in pipes.items():
        (x0, y0), (x1, y1) = (_PLACES[node] for node in name)
        x, y = (x0 + x1) / 2, (y0 + y1) / 2
        reach = math.copysign(0.35, direction) / math.hypot(x1 - x0, y1 - y0)
        dx, dy = _LABEL_SHIFTS[name]
        marks += [
            Line((x0, x1), (y0, y1), "sky", width=3),
            Arrow(
                (x - reach * (x1 - x0), y - reach * (y1 - y0)),
                (x + reach * (x1 - x0), y + reach * (y1 - y0)),
                "blue",
                width=3,
            ),
            Label(
                x, y, words, anchor="start" if dx > 0 else "end" if dx else "middle", dx=dx, dy=dy
            ),
        ]
    for node, (start, end) in _OUTSIDE.items():
        x, y = start if node == "A" else end
        anchor_dx = -5 if node == "A" else 5
        marks += [
            Arrow(start, end, "red", width=2),
            Label(
                x, y, outside[node], "red", anchor="end" if node == "A" else "start", dx=anchor_dx
            ),
        ]
    for number, y in (("1", 1.7), ("2", -0.95)):
        xs, ys = arc(2, y, 0.5, math.radians(200), math.radians(-90))
        marks += [
            Line(xs, ys, "grey", width=1.5),
            Arrow((xs[-1], ys[-1]), (xs[-1] - 0.22, ys[-1] + 0.03), "grey"),
            Label(2, y, number),
        ]
    marks += [Points([x], [y], radius=11, hollow=True) for x, y in _PLACES.values()]
    marks += [Label(x, y, node) for node, (x, y) in _PLACES.items()]
    return Figure(alt, marks, height=330, frame=(-3.1, 7.1, -3, 3.5))


def example_sketch() -> Figure:
    """The pipes' sizes, and the directions taken as positive."""
    sizes = {"AE": (3, 2), "ED": (8, 3), "BD": (7, 3), "DC": (6, 5), "AB": (4, 3), "BC": (5, 4)}
    return network_drawing(
        "Six pipes form two loops, AEDB above and BDC below. Water enters at A, and "
        "leaves at E and C.",
        {name: (f"{bore} in × {1000 * length} ft", 1) for name, (bore, length) in sizes.items()},
        {"A": "1.2 ft³/s", "E": "0.4 ft³/s", "C": "0.8 ft³/s"},
    )
