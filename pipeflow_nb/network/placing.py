"""Places on a map for the nodes of a small network that was given none, and for its links."""

import functools
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

Place = tuple[float, float]

_ROUNDS = 40
_BOW = 0.22  # Of a link's length: how far a second link between two nodes stands off.


@functools.lru_cache(maxsize=8)
def spread_out(links: tuple[tuple[str, str], ...]) -> dict[str, Place]:
    """Places about one unit apart along each link, by stress majorization, laid out widthways.

    >>> square = spread_out((("A", "B"), ("B", "C"), ("C", "D"), ("D", "A")))
    >>> round(math.dist(square["A"], square["C"]) / math.dist(square["A"], square["B"]), 2)
    1.41
    """
    nodes = list(dict.fromkeys(node for link in links for node in link))
    apart = {a: {b: 0 if a == b else len(nodes) for b in nodes} for a in nodes}
    for a, b in links:
        apart[a][b] = apart[b][a] = 1
    for between in nodes:
        for row in apart.values():
            row.update({b: min(row[b], row[between] + apart[between][b]) for b in nodes})
    left = nodes[0]
    right = max(nodes, key=apart[left].__getitem__)
    top = max(nodes, key=lambda node: min(apart[left][node], apart[right][node]))
    # Distances from three far corners start the search untangled. The index breaks ties.
    at = {
        node: complex(apart[left][node] - apart[right][node], -2 * apart[top][node]) / 2 + 0.01j * i
        for i, node in enumerate(nodes)
    }
    for _ in range(_ROUNDS):
        for node in nodes:
            pulls = [
                (d**-2, at[other] + d * (gap := at[node] - at[other]) / (abs(gap) or 1))
                for other, d in apart[node].items()
                if d
            ]
            at[node] = sum(w * place for w, place in pulls) / sum(w for w, _ in pulls)
    # Turn the links as near to level and upright as they go, and then the longer side level.
    lean = sum((at[a] - at[b]) ** 4 for a, b in links)
    turn = -math.atan2(lean.imag, lean.real) / 4
    turned = [
        [p * complex(math.cos(t), math.sin(t)) for p in at.values()]
        for t in (turn, turn + math.pi / 2)
    ]
    best = max(turned, key=lambda places: max(p.real for p in places) - min(p.real for p in places))
    way = 1 if best[0].real <= sum(p.real for p in best) / len(best) else -1
    return {node: (way * p.real, p.imag) for node, p in zip(nodes, best, strict=True)}


def widened(places: dict[str, Place]) -> dict[str, Place]:
    """Places stretched to fill a map that is about twice as wide as it is high."""
    width, height = (max(each) - min(each) for each in zip(*places.values(), strict=True))
    stretch = max(1.9 * height / width, 1)
    return {id: (stretch * x, y) for id, (x, y) in places.items()}


def courses(
    places: Mapping[str, Place], links: Iterable[tuple[str, str]]
) -> Iterator[list[complex]]:
    """Each link's corners. The first between two nodes is straight, and the others bow out."""
    laid = Counter[tuple[str, ...]]()
    for link in links:
        pair = tuple(sorted(link))
        start, end, low, high = (complex(*places[name]) for name in (*link, *pair))
        path = [start, end]
        if before := laid[pair]:
            off = (high - low) * 1j * _BOW * math.ceil(before / 2) * (-1) ** before
            path[1:1] = [start + share * (end - start) + off for share in (0.25, 0.75)]
        laid[pair] += 1
        yield path
