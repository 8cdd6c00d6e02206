"""Chapter 9's drawings: a mixing node, and the network of Example 11.7."""

from collections.abc import Mapping

from pipeflow_nb.figures import Arrow, Figure, Label, Line, Mark, Points
from pipeflow_nb.kinds import SMALL_FLOW
from pipeflow_nb.text import Text
from pipeflow_nb.units import lps

_PLACES = {"A": (0, 3), "E": (4, 3), "B": (0, 0), "D": (4, 0), "C": (2, -2.6)}
_LABEL_SHIFTS = {
    "AE": (0, 15),
    "BD": (0, 15),
    "AB": (-34, 0),
    "BC": (-38, -8),
    "DE": (34, 0),
    "CD": (38, -8),
}


def mixing_sketch() -> Figure:
    """Two streams meet, and two leave."""
    marks: list[Mark] = [
        Line((-3, 0), (1.2, 0), "brown", width=12),
        Line((-3, 0), (-1.2, 0), "sky", width=12),
        Line((3, 0, 3), (1.2, 0, -1.2), "green", width=12),
        Points([0], [0], radius=15, hollow=True),
        Label(0, 0, "χ"),
    ]
    for side, y, words in (
        (-1, 1, "Q_{1}, χ_{1}"),
        (-1, -1, "Q_{2}, χ_{2}"),
        (1, 1, "Q_{3}, χ"),
        (1, -1, "Q_{4}, χ"),
    ):
        outer, inner = (side * 2.4, y * 1.4), (side * 1.2, y * 0.92)
        marks.append(Arrow(outer, inner) if side < 0 else Arrow(inner, outer))
        marks.append(Label(side * 3.2, y * 1.2, words, anchor="end" if side < 0 else "start"))
    alt = (
        "Two streams with different concentrations meet at a node. Both that leave it have "
        "the same one."
    )
    return Figure(alt, marks, height=190)


def example_drawing(
    flows: Mapping[str, float], outside: Mapping[str, float], notes: Mapping[str, str]
) -> Figure:
    """`flows` is keyed by each pipe's two nodes; `outside` is positive where water enters."""
    marks: list[Mark] = []
    for name, flow in flows.items():
        (x0, y0), (x1, y1) = (_PLACES[node] for node in (name if flow >= 0 else name[::-1]))
        x, y, dx, dy = (x0 + x1) / 2, (y0 + y1) / 2, 0.1 * (x1 - x0), 0.1 * (y1 - y0)
        across, up = _LABEL_SHIFTS["".join(sorted(name))]
        marks += [
            Line((x0, x1), (y0, y1), "sky", width=3),
            Arrow((x - dx, y - dy), (x + dx, y + dy), "blue", width=3),
            Label(x, y, Text("<Q>", Q=SMALL_FLOW(abs(flow), 3)), dx=across, dy=up),
        ]
    for node, flow in outside.items():
        x, y = _PLACES[node]
        side = -1 if x == 0 else 1
        near, far = (x + 0.35 * side, y), (x + 1.3 * side, y)
        words = Text(f"<Q>{notes.get(node, '')}", Q=SMALL_FLOW(abs(flow), 3))
        marks += [
            Arrow(far, near, "red", width=2) if flow >= 0 else Arrow(near, far, "red", width=2),
            Label(*far, words, "red", anchor="end" if side < 0 else "start", dx=5 * side),
        ]
    marks += [Points([x], [y], radius=11, hollow=True) for x, y in _PLACES.values()]
    marks += [Label(x, y, node) for node, (x, y) in _PLACES.items()]
    alt = (
        "Five nodes in two loops. Contaminated water enters at A and clean water at D; it "
        "leaves at B, C and E."
    )
    return Figure(alt, marks, height=330, frame=(-3.4, 7.4, -3.1, 3.6))


def example_sketch() -> Figure:
    """The flows of Example 11.7."""
    flows = {"AB": 40, "AE": 60, "ED": 35, "DB": 45, "DC": 10, "BC": 35}
    outside = {"A": 100, "D": 20, "B": -50, "C": -45, "E": -25}
    return example_drawing(
        {name: flow * lps for name, flow in flows.items()},
        {node: flow * lps for node, flow in outside.items()},
        {"A": "\nat χ_{A}", "D": "\nclean"},
    )
