"""The squared sheet on which a small network is drawn."""

import itertools
import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from pipeflow_nb.network.placing import Place, spread_out, widened

_MOST_COLUMNS, _MOST_ROWS = 12, 8
_MOST_ON_SMALL_SHEET = 12  # Nodes.
_ELBOW_ROOM = 0.7  # Squares: nodes that are nearer than this would overlap.


@dataclass(frozen=True)
class Grid:
    """Squares of side `step`. A point is counted in squares from the lower left corner."""

    left: float = 0.0
    bottom: float = 0.0
    step: float = 1.0
    columns: int = 8
    rows: int = 5

    def place(self, point: Sequence[float]) -> Place:
        x, y = self.left + point[0] * self.step, self.bottom + point[1] * self.step
        return round(x, 9) + 0.0, round(y, 9) + 0.0

    def point(self, place: Place) -> Place:
        x, y = (place[0] - self.left) / self.step, (place[1] - self.bottom) / self.step
        return round(x, 4), round(y, 4)

    def holds(self, places: Collection[Place]) -> bool:
        return all(
            0 <= x <= self.columns and 0 <= y <= self.rows for x, y in map(self.point, places)
        )

    def crowds(self, places: Collection[Place]) -> bool:
        pairs = itertools.combinations(places, 2)
        return any(math.dist(*pair) < _ELBOW_ROOM * self.step for pair in pairs)


def grid_for(places: Collection[Place], nodes: int) -> Grid:
    """A sheet with these places in its middle, and room for so many nodes.

    >>> grid_for([(0, 0), (700, 300)], 2)
    Grid(left=0.0, bottom=-100.0, step=100.0, columns=8, rows=5)
    """
    if not places:
        large = nodes > _MOST_ON_SMALL_SHEET
        return Grid(columns=_MOST_COLUMNS, rows=_MOST_ROWS) if large else Grid()
    (left, right), (bottom, top) = ((min(each), max(each)) for each in zip(*places, strict=True))

    def sheet(step: float) -> Grid:
        def side(low: float, high: float, least: int) -> tuple[float, int]:
            first, last = math.floor(round(low / step, 4)), math.ceil(round(high / step, 4))
            count = max(last - first, least)
            return (first - (count - last + first) // 2) * step, count

        (x, columns), (y, rows) = side(left, right, Grid.columns), side(bottom, top, Grid.rows)
        return Grid(x, y, step, columns, rows)

    steps = (digit * 10.0**power for power in range(-3, 9) for digit in (1, 2, 5))
    fitting = [g for g in map(sheet, steps) if g.columns <= _MOST_COLUMNS and g.rows <= _MOST_ROWS]
    # What was drawn has a step of 1, and must come back on the same squares.
    usual = (grid for grid in fitting if grid.step == 1 and not grid.crowds(places))
    return next(usual, fitting[0])


def fill_in(
    grid: Grid, given: Mapping[str, Place], nodes: Sequence[str], links: Sequence[tuple[str, str]]
) -> dict[str, Place]:
    """A place for every node. One that was given none gets a free point of the grid."""
    points = {name: grid.point(place) for name, place in given.items()}
    links = [link for link in links if link[0] != link[1]]
    wanted = _as_on_the_map(grid, links) if links and not given else {}
    every = list(itertools.product(range(grid.columns + 1), range(grid.rows + 1)))
    for name in (name for name in nodes if name not in given):
        joined = [points[end] for link in links if name in link for end in link if end in points]
        near = [wanted[name]] if name in wanted else joined or [(0.0, grid.rows)]
        pipes = [(points[a], points[b]) for a, b in links if a in points and b in points]
        gap = _ELBOW_ROOM if name in wanted else 2
        points[name] = min(
            every,
            key=lambda point: (
                -min([gap, *(math.dist(point, other) for other in points.values())]),
                any(lies_between(point, *pipe) for pipe in pipes),
                sum(math.dist(point, each) ** 2 for each in near),
            ),
        )
    return {name: given.get(name) or grid.place(points[name]) for name in nodes}


def _as_on_the_map(grid: Grid, links: Sequence[tuple[str, str]]) -> dict[str, Place]:
    """The solved map's own layout, in squares, and clear of the sheet's edges."""
    places = widened(spread_out(tuple(links)))
    (left, right), (bottom, top) = ((min(v), max(v)) for v in zip(*places.values(), strict=True))
    scale = min((grid.columns - 2) / (right - left), (grid.rows - 2) / max(top - bottom, 1e-9))
    margin = (grid.rows - round((top - bottom) * scale)) // 2
    inside = Grid(left - 1 / scale, bottom - margin / scale, 1 / scale)
    return {name: inside.point(place) for name, place in places.items()}


def lies_between(point: Place, start: Place, end: Place) -> bool:
    """Whether a node at this point would seem to be on a straight pipe. All are in squares."""
    if start == end:
        return False
    along = complex(*end) - complex(*start)
    share = (complex(*point) - complex(*start)) / along
    return 0 < share.real < 1 and abs(share.imag * along) < 0.15
