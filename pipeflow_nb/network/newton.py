"""The global gradient method: Newton's method on all the heads and flows at once."""

import operator
from dataclasses import dataclass, field

from pipeflow_nb.errors import ConvergenceError, require_positive
from pipeflow_nb.network.algebra import ArrayAlgebra, Equations, ListAlgebra
from pipeflow_nb.network.laws import PipeLaw, PowerLaw
from pipeflow_nb.network.layout import Layout
from pipeflow_nb.network.model import Network
from pipeflow_nb.network.results import NetworkResult
from pipeflow_nb.network.statuses import Values, settle

_MOST_FOR_LISTS = 60  # Unknown heads; beyond this, arrays are quicker.
_HEAD_TOLERANCE = 1e-7  # Metres, before a last step that squares it.
_FLOW_TOLERANCE = 1e-6  # Of the largest flow, likewise.


@dataclass(frozen=True)
class NewtonResult(NetworkResult):
    """A solved network, with the largest error [m] in a link's energy balance after each step."""

    imbalances: list[float] = field(repr=False)


def newton(network: Network, *, max_iterations: int = 100) -> NewtonResult:
    """Solve a network of any size. It needs no loops and no first guess.

    Each step replaces every link's loss by its tangent, and solves one sparse linear system for
    the heads. `max_iterations` limits the steps for each set of pump and valve statuses.
    """
    require_positive(max_iterations=max_iterations)
    imbalances: list[float] = []
    flows: Values = {}

    def solve(layout: Layout) -> tuple[Values, Values]:
        nonlocal flows
        heads, flows = _solve_layout(layout, flows, max_iterations, imbalances)
        return heads, flows

    fields = settle(network, solve)
    return NewtonResult(method="Newton (global gradient)", imbalances=imbalances, **fields)


def _numbered(layout: Layout) -> Equations:
    nodes, links = layout.network.nodes, layout.network.links
    index = {id: place for place, id in enumerate(nodes)}
    unknown = {id: place for place, id in enumerate(id for id in nodes if id not in layout.fixed)}
    rows = dict(unknown)
    for id in layout.valves:  # Whatever leaves a valve's outlet must have reached its inlet.
        rows[links[id].end] = rows.get(links[id].start, -1)
    demands = [0.0] * (len(unknown) + 1)
    for id, row in rows.items():
        demands[row] += nodes[id].demand
    return Equations(
        list(layout.laws.values()),
        [index[links[id].start] for id in layout.laws],
        [index[links[id].end] for id in layout.laws],
        [rows.get(id, -1) for id in nodes],
        [unknown.get(id, -1) for id in nodes],
        demands[:-1],
    )


def _solve_layout(
    layout: Layout, earlier: Values, max_iterations: int, imbalances: list[float]
) -> tuple[Values, Values]:
    equations = _numbered(layout)
    small = len(equations.demands) <= _MOST_FOR_LISTS
    algebra = ListAlgebra(equations) if small else ArrayAlgebra(equations)
    each, laws = algebra.each, layout.laws
    heads = algebra.vector([layout.fixed.get(id, 0.0) for id in layout.network.nodes])
    # Pipes start still, with the slope of a typical flow, so that no false circulation is set up.
    flows = algebra.vector(
        [
            earlier.get(id, 0.0 if type(law) is PipeLaw else law.typical_flow)
            for id, law in laws.items()
        ]
    )
    typical = algebra.vector([earlier.get(id) or law.typical_flow for id, law in laws.items()])
    gradients = algebra.losses(typical)[1]
    errors = each(operator.sub, algebra.losses(flows)[0], algebra.drops(heads))
    powered = [k for k, law in enumerate(equations.laws) if type(law) is PowerLaw]
    for count in range(int(max_iterations)):
        at_fixed_heads = each(lambda q, error, slope: q - error / slope, flows, errors, gradients)
        changes = algebra.head_changes(gradients, at_fixed_heads)
        heads = each(operator.add, heads, changes)
        before, flows = (
            flows,
            each(
                lambda q, drop, slope: q + drop / slope,
                at_fixed_heads,
                algebra.drops(changes),
                gradients,
            ),
        )
        step = algebra.largest(each(operator.sub, flows, before))
        for k in powered:  # The tangent to P/γQ overshoots badly toward zero flow.
            if count < 8 and before[k] > 0:
                flows[k] = max(flows[k], before[k] / 4)
        losses, gradients = algebra.losses(flows)
        errors = each(operator.sub, losses, algebra.drops(heads))
        imbalances.append(algebra.largest(errors))
        if (
            imbalances[-1] <= _HEAD_TOLERANCE + 1e-12 * algebra.largest(heads)
            and step <= _FLOW_TOLERANCE * algebra.largest(flows) + 1e-12
        ):
            by_link = dict(zip(laws, map(float, flows), strict=True))
            by_node = dict(zip(layout.network.nodes, map(float, heads), strict=True))
            return by_node, _with_valve_flows(layout, by_link)
    error, worst = max(zip(map(abs, errors), map(repr, laws), strict=True), default=(0, ""))
    raise ConvergenceError(
        f"After {max_iterations} iterations, link {worst} is out of balance by {error:.3g} m. "
        "Check its size and units, or raise max_iterations."
    )


def _with_valve_flows(layout: Layout, flows: Values) -> Values:
    if layout.valves:
        links = layout.network.links
        drawn = {id: node.demand for id, node in layout.network.nodes.items()}
        for id, flow in flows.items():
            drawn[links[id].start] += flow
            drawn[links[id].end] -= flow
        for id in reversed(layout.valves):
            flows[id] = drawn[links[id].end]
            drawn[links[id].start] += flows[id]
    return flows
