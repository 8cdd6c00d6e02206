"""The loops for Hardy Cross: the shortest that will do, or a student's own."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from pipeflow_nb.errors import InputError, unknown_name
from pipeflow_nb.network.layout import Layout
from pipeflow_nb.network.model import Network
from pipeflow_nb.network.topology import Loop, SpanningTree

Signs = dict[str, int]
_Ways = dict[str, list[tuple[str, str, int]]]
"""Node → each (link, node at its other end, +1 if the link points that way)."""


def _ways(layout: Layout) -> _Ways:
    ways: _Ways = {id: [] for id in layout.network.nodes}
    for id in layout.laws:
        link = layout.network.links[id]
        ways[link.start].append((id, link.end, 1))
        ways[link.end].append((id, link.start, -1))
    return ways


def _shortest_paths(
    ways: _Ways, start: str, goals: Iterable[str], avoid: str | None = None
) -> Iterator[tuple[str, Signs]]:
    wanted, queue = set(goals), [start]
    behind: dict[str, tuple[str, str, int] | None] = {start: None}
    for goal in queue:  # The list grows as it is walked.
        if goal in wanted:
            wanted.remove(goal)
            path, node = {}, goal
            while step := behind[node]:
                id, node, sign = step
                path[id] = sign
            yield goal, path
        if not wanted:
            return
        for id, beyond, sign in ways[goal]:
            if beyond not in behind and beyond != avoid:
                behind[beyond] = (id, goal, sign)
                queue.append(beyond)


def _blocks(ways: _Ways) -> Iterator[Signs]:
    """The shortest ring round each corner, where two links meet. A street block is one."""
    for node, links in ways.items():
        onward = [way for way in links if len(ways[way[1]]) > 1]
        for place, (out, first, sign) in enumerate(onward[:-1]):
            later = onward[place + 1 :]
            paths = dict(_shortest_paths(ways, first, (way[1] for way in later), avoid=node))
            for back, last, back_sign in later:
                if last in paths:
                    yield {out: sign} | paths[last] | {back: -back_sign}


def short_loops(layout: Layout, tree: SpanningTree) -> list[Loop]:
    """Independent loops with few pipes: true rings first, then paths between fixed heads."""
    ways, fixed, spare = _ways(layout), list(layout.fixed), tree.loops()
    between = (
        path
        for place, start in enumerate(fixed)
        for _, path in _shortest_paths(ways, start, fixed[place + 1 :])
    )
    bits = {id: 1 << place for place, id in enumerate(layout.laws)}
    reduced: dict[int, int] = {}
    chosen = []
    # The tree's loops come last, and make sure that the set is complete.
    for group in (_blocks(ways), between, (each.directions for each in spare)):
        for signs in sorted(group, key=len):
            rest = sum(bits[id] for id in signs)
            while rest.bit_length() in reduced:
                rest ^= reduced[rest.bit_length()]
            if rest:
                reduced[rest.bit_length()] = rest
                chosen.append(signs)
    return tree.in_order(chosen)


def route_of(network: Network, loop: Loop) -> list[str]:
    """A loop's nodes in its direction. A ring ends where it began."""
    onward = {}
    for id, sign in loop.directions.items():
        start, end = (network.links[id].start, network.links[id].end)[::sign]
        onward[start] = end
    ends = set(onward.values())
    route = [next((node for node in onward if node not in ends), next(iter(onward)))]
    while route[-1] in onward:
        route.append(onward.pop(route[-1]))
    return route


def own_loops(layout: Layout, tree: SpanningTree, given: Sequence[Sequence[str]]) -> list[Loop]:
    """A student's loops, once they prove to be closed, independent and enough."""
    if (
        isinstance(given, str)
        or not isinstance(given, Sequence)
        or not all(isinstance(each, Sequence) for each in given)
        or (
            len(given) > 1
            and all(isinstance(each, str) and each in layout.network.nodes for each in given)
        )
    ):
        raise InputError("Give loops as a list of lists of nodes, such as [['A', 'B', 'C']].")
    ways, loops = _ways(layout), []
    basis: list[dict[str, Fraction]] = []
    for number, names in enumerate(map(list, given), start=1):
        title = f"Loop {number} ({_arrows(names)})"
        signs = _walked(layout, ways, names, title)
        if not _extends(basis, signs):
            raise InputError(
                f"{title} adds no new equation: it is made of the loops before it. "
                "Leave it out, or choose one through a pipe that they miss."
            )
        loops.append(tree.loop(signs))
    needed = short_loops(layout, tree)
    if missing := [each for each in needed if _extends(basis, each.directions)]:
        routes = "; ".join(_arrows(route_of(layout.network, each)) for each in missing[:3])
        raise InputError(
            f"This network needs {len(needed)} loop{'s' * (len(needed) > 1)}, and {len(loops)} "
            f"{'was' if len(loops) == 1 else 'were'} given. You could add {routes}."
            + " A path from one fixed head to another counts as a loop."
            * (len(layout.fixed) > 1)
        )
    return loops


def _arrows(names: Iterable[object]) -> str:
    return " → ".join(map(str, names))


def _extends(basis: list[dict[str, Fraction]], signs: Signs) -> bool:
    """Add the loop to the basis if it is independent of it, by Gaussian elimination."""
    row = {id: Fraction(sign) for id, sign in signs.items()}
    for earlier in basis:
        pivot = next(iter(earlier))
        if pivot in row:
            share = row[pivot] / earlier[pivot]
            row = {
                id: x for id in row | earlier if (x := row.get(id, 0) - share * earlier.get(id, 0))
            }
    if row:
        basis.append(row)
    return bool(row)


def _walked(layout: Layout, ways: _Ways, names: list[str], title: str) -> Signs:
    """The links of a loop that is given by its nodes, or by those links themselves."""
    network = layout.network
    if len(names) < 2:
        raise InputError(f"{title} needs at least two nodes.")
    if not all(name in ways for name in names):
        if all(name in network.links for name in names):
            return _along_links(layout, names, title)
        by_pipes = sum(name in network.links for name in names) > sum(n in ways for n in names)
        kind, known = ("pipe", list(network.links)) if by_pipes else ("node", list(ways))
        stranger = next(name for name in names if name not in known)
        where = title.partition(" (")[0].lower()
        raise unknown_name(f"{kind} in {where}:", stranger, map(str, known))
    first, last = names[0], names[-1]
    can_close = any(beyond == first for _, beyond, _ in ways[last])
    between_heads = first in layout.fixed and last in layout.fixed
    if first != last and not (between_heads and (len(names) == 2 or not can_close)):
        names = [*names, first]
    if len(set(names[1:])) < len(names) - 1 or first in names[1:-1]:
        raise InputError(f"{title} passes through a node twice.")
    signs: Signs = {}
    for start, end in itertools.pairwise(names):
        links = [
            (id, sign) for id, beyond, sign in ways[start] if beyond == end and id not in signs
        ]
        if not links:
            raise InputError(
                f"{title} is not closed: no {'other ' * (len(names) == 3)}open pipe joins "
                f"{start!r} to {end!r}."
            )
        if len(links) > 1 + (names == [start, end, start]):
            raise InputError(
                f"{title} could go from {start!r} to {end!r} by {links[0][0]!r} or by "
                f"{links[1][0]!r}. Give that loop as a list of its pipes' ids."
            )
        signs[links[0][0]] = links[0][1]
    return signs


def _along_links(layout: Layout, ids: list[str], title: str) -> Signs:
    links = layout.network.links
    if shut := [id for id in ids if id not in layout.laws]:
        raise InputError(f"{title} passes through {shut[0]!r}, which is closed.")
    for first in (links[ids[0]].start, links[ids[0]].end):
        node, signs = first, {}
        for id in ids:
            if id in signs or node not in (links[id].start, links[id].end):
                break
            signs[id], node = (
                (1, links[id].end) if node == links[id].start else (-1, links[id].start)
            )
        else:
            if node == first or (first in layout.fixed and node in layout.fixed):
                return signs
    raise InputError(f"{title} is not closed: its pipes must follow one another back to the start.")
