"""A solved network as a map."""

import bisect
import itertools
import math
from collections.abc import Mapping
from typing import TYPE_CHECKING

from pipeflow_nb.figures import Arrow, Dash, Figure, Label, Line, Mark, Points, box
from pipeflow_nb.kinds import Kind, System
from pipeflow_nb.numerics import linspace
from pipeflow_nb.text import Text

if TYPE_CHECKING:
    from pipeflow_nb.network.model import Network, Place
    from pipeflow_nb.network.results import NetworkResult

_BANDS = ("#8e44ad", "#3b74b8", "#21a08c", "#7ad151", "#f0c808")  # Dark to light.
_MOST_LABELLED = 20  # Nodes; on a larger map the names would cover the pipes.
_MOST_ARROWS = 150


def _places(network: "Network") -> "dict[str, Place]":
    """The nodes' places, scaled into a unit square. Nodes without one are set out in columns."""
    given = {id: node.at for id, node in network.nodes.items() if node.at is not None}
    neighbours: dict[str, list[str]] = {id: [] for id in network.nodes}
    for link in network.links.values():
        neighbours[link.start].append(link.end)
        neighbours[link.end].append(link.start)
    places = _scaled(given)
    step = 0.1 if given else 1.0
    column = list(given)
    while len(places) < len(network.nodes):
        reached = {near: id for id in column for near in neighbours[id] if near not in places}
        reached = reached or {next(id for id in network.nodes if id not in places): ""}
        for row, (id, parent) in enumerate(reached.items()):
            x, y = places.get(parent, (-step, 0.0))
            # The bow keeps a pipe within one column clear of the nodes between its ends.
            offset = row - (len(reached) - 1) / 2
            places[id] = (x + step, y - step) if given else (x + 1 - 0.2 * abs(offset), offset)
        column = list(reached)
    return _scaled(places)


def _scaled(places: "Mapping[str, Place]") -> "dict[str, Place]":
    if not places:
        return {}
    xs, ys = zip(*places.values(), strict=True)
    left, bottom = min(xs), min(ys)
    size = max(max(xs) - left, max(ys) - bottom) or 1.0
    return {id: ((x - left) / size, (y - bottom) / size) for id, (x, y) in places.items()}


def _link_marks(result: "NetworkResult", places: "Mapping[str, Place]", small: bool) -> list[Mark]:
    lines: list[Mark] = []
    arrows = []
    still = 1e-6 * max(map(abs, result.flows.values()), default=0.0)
    reach = 0.03 if small else 0.006
    for id, link in result.network.links.items():
        (x0, y0), (x1, y1), flow = places[link.start], places[link.end], result.flows[id]
        closed, width = result.statuses[id] == "closed", 2 if small else 1
        dash: Dash = "dotted" if closed else "solid"
        if hasattr(link, "pipe"):
            lines.append(Line((x0, x1), (y0, y1), "grey", width=width, dash=dash))
        else:
            name, colour = ("pump", "red") if hasattr(link, "curve") else ("valve", "sky")
            label = f"{name}, closed" if closed else name
            lines.append(Line((x0, x1), (y0, y1), colour, width=4, label=label, dash=dash))
        length = math.hypot(x1 - x0, y1 - y0)
        if abs(flow) > still and length > 2 * reach:
            share = math.copysign(reach / length, flow)
            x, y, dx, dy = (x0 + x1) / 2, (y0 + y1) / 2, share * (x1 - x0), share * (y1 - y0)
            arrows.append((length, Arrow((x - dx, y - dy), (x + dx, y + dy), width=1.2 * width)))
    arrows.sort(key=lambda entry: -entry[0])
    return [*lines, *(arrow for _, arrow in arrows[:_MOST_ARROWS])]


def network_map(
    result: "NetworkResult", values: Mapping[str, float], label: str, kind: Kind, system: System
) -> Figure:
    """Junctions in five bands of `values`, squares for fixed heads, and arrows along the flow."""
    nodes = result.network.nodes
    places, small = _places(result.network), len(nodes) <= _MOST_LABELLED
    marks = _link_marks(result, places, small)
    radius = 7 if small else 4 if len(nodes) < 200 else 2
    shown = {id: values[id] for id, node in nodes.items() if node.head is None and id in values}
    low, high = min(shown.values(), default=0.0), max(shown.values(), default=0.0)
    edges = linspace(low, high, 6 if high - low > 1e-6 * abs(high) else 2)
    for band, (start, end) in enumerate(itertools.pairwise(edges)):
        inside = [places[id] for id, v in shown.items() if bisect.bisect(edges[1:-1], v) == band]
        words = Text("<start> to <end>", start=kind(start, 3), end=kind(end, 3))
        xs, ys = [x for x, _ in inside], [y for _, y in inside]
        marks.append(Points(xs, ys, _BANDS[band], label=words, radius=radius))
    half = 0.02 if small else 0.009
    for id, node in nodes.items():
        x, y = places[id]
        if node.head is not None:
            square = (x - half, x + half, y - half, y + half)
            marks.append(box(*square, opacity=1, outline="ink", label="reservoir or tank"))
        elif id not in shown:
            marks.append(Points([x], [y], "grey", hollow=True, radius=radius, label="no value"))
    if small:
        for id, (x, y) in places.items():
            marks.append(Label(x, y, str(id), anchor="start", dx=9, dy=16, size=13))
            if id in shown:
                value = Text("<value>", value=kind(shown[id], 3))
                marks.append(Label(x, y, value, anchor="start", dx=8, dy=-15, size=12))
    alt = f"A map of the network, with arrows along the flow and its junctions coloured: {label}."
    return Figure(alt, marks, title=label, height=460, system=system)
