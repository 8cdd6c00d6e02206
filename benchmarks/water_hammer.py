"""The method of characteristics on 1,000 nodes, beside the compiled core of rthym-moc."""

import math
import timeit
from functools import partial
from typing import Any

import rthym_moc

from pipeflow_nb import Pipe
from pipeflow_nb.transients.characteristics import ValveLine, ValveMotion
from pipeflow_nb.units import ft, gpm, inch


def _filled(record: Any, **fields: object) -> Any:
    for name, value in fields.items():
        setattr(record, name, value)
    return record


def peer_solver(closure_time: float) -> tuple[Any, ValveLine]:
    """One problem for both solvers: a rough pipe whose outflow falls linearly to nothing."""
    pipe, speed, head = Pipe(4000 * ft, 12 * inch, hazen_williams=100), 1.5, 250.0
    flow = speed * pipe.area
    # rthym-moc takes 4,000 ft/s as the wave speed of a pipe with no wall data.
    line = ValveLine(pipe.length, pipe.diameter, 4000 * ft, head, speed, pipe.darcy_factor(flow))
    solver, node = rthym_moc.MOCSolver(), rthym_moc.NodeInput
    solver.add_node(_filled(node(), id="lake", type="PressureBoundary", head=head / ft))
    outlet = {"demand": flow / gpm, "head": line.valve_head / ft}
    solver.add_node(_filled(node(), id="valve", type="Junction", **outlet))
    sizes = {"length": 4000, "diameter": 12, "roughness": 100, "flow_gpm": flow / gpm}
    solver.add_pipe(
        _filled(rthym_moc.PipeInput(), id="p", from_node="lake", to_node="valve", **sizes)
    )
    solver.set_demand_schedule("valve", [(0, flow / gpm), (max(closure_time, 1e-9), 0)])
    return solver, line


def main() -> None:
    nodes, steps = 1000, 20_000
    step = 1 / (nodes - 1)
    ours = theirs = math.inf
    for _ in range(5):
        solver, line = peer_solver(closure_time=1)
        peer = partial(solver.run, total_time=steps * step, dt=step, k_bru=0)
        own = partial(line.simulate, ValveMotion(1, "linear flow"), steps * step, nodes - 1)
        theirs = min(theirs, timeit.timeit(peer, number=1))
        ours = min(ours, timeit.timeit(own, number=1))
    rate = nodes * steps / 1e6
    print(
        f"Million node-steps a second: pipeflow_nb {rate / ours:.0f}, rthym-moc {rate / theirs:.0f}"
    )
    print(f"{ours / theirs:.1f} times rthym-moc's time (best of 5)")


if __name__ == "__main__":
    main()
