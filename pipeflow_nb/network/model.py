"""A network, and what can be done with it once it is built: copy, solve, simulate."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, Literal, Self

from pipeflow_nb.dimensions import Time, to_si
from pipeflow_nb.errors import (
    InputError,
    unknown_name,
)
from pipeflow_nb.fluid import WATER, Fluid
from pipeflow_nb.network.changes import Changeable
from pipeflow_nb.network.parts import AnyLink as AnyLink
from pipeflow_nb.network.parts import Link as Link
from pipeflow_nb.network.parts import Node as Node
from pipeflow_nb.network.parts import Place as Place
from pipeflow_nb.network.parts import PumpLink as PumpLink
from pipeflow_nb.network.parts import Tank as Tank
from pipeflow_nb.network.parts import ValveLink as ValveLink
from pipeflow_nb.network.parts import kind_of as kind_of
from pipeflow_nb.network.results import NetworkResult
from pipeflow_nb.network.schedule import PatternLike
from pipeflow_nb.units import hour

if TYPE_CHECKING:
    from pipeflow_nb.network.newton import Solver
    from pipeflow_nb.network.recording import Recorder
    from pipeflow_nb.network.simulation import Simulation

Formulas = Literal["book", "EPANET"]


class Network(Changeable):
    """A network to be built up node by node and link by link, then solved or simulated. All is SI.

    `formulas="EPANET"` uses that program's friction formulas and constants instead of the book's.
    A node's `at` is its place on the map, in any unit.

    :Range: full pipes of one liquid, with demands that do not depend on the pressure.
    :Source: derived in chapter 8.

    >>> from pipeflow_nb import Pipe, PumpCurve
    >>> network = Network()
    >>> network.add_reservoir("well", head=10)
    >>> network.add_junction("works", elevation=10)
    >>> network.add_tank("tower", elevation=35, level=3)
    >>> network.add_pump("pump", "well", "works", PumpCurve(shutoff_head=40, runout_flow=0.1))
    >>> network.add_pipe("main", "works", "tower", Pipe(800, 0.25, hazen_williams=130))
    >>> round(network.solve().flows["main"], 3)
    0.047
    """

    def __init__(self, fluid: Fluid = WATER, *, formulas: Formulas = "book") -> None:
        if formulas not in ("book", "EPANET"):
            raise unknown_name("formulas", formulas, ("book", "EPANET"))
        super().__init__()
        self.fluid = fluid
        self.formulas = formulas
        self._solver: Solver | None = None
        self._stepping_solver: Solver | None = None

    def __repr__(self) -> str:
        return f"<Network: {len(self.nodes)} nodes, {len(self.links)} links>"

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_solver": None, "_stepping_solver": None}  # A copy makes its own.

    def copy(self) -> Self:
        """A network that can be changed without changing this one."""
        twin = object.__new__(type(self))
        vars(twin).update(self.__getstate__())
        twin.nodes, twin.links, twin.closed = dict(self.nodes), dict(self.links), set(self.closed)
        twin.controls = list(self.controls)
        return twin

    def solve(self) -> NetworkResult:
        """The heads and flows at time zero, by `newton`. A change of demand reuses its work."""
        from pipeflow_nb.network.newton import Solver  # It imports this module.

        solver, self._solver = self._solver, None  # One that fails is not kept.
        if solver is None or not solver.follow(self):
            solver = Solver(self)
        result = solver.result()
        self._solver = solver
        return result

    def simulate(
        self,
        duration: Time,
        *,
        step: Time | None = None,
        price: float | PatternLike | None = None,
        keep: Iterable[str] | None = None,
        every: Time | None = None,
        progress: Callable[[float], object] | None = None,
    ) -> "Simulation":
        """Follow the network for `duration` [s], as demands change, tanks fill and controls act.

        Flows are held steady for at most `step` [s]: an hour, or an imported file's own. A step
        ends early when a pattern changes, a control acts, or a tank fills or empties. `price` is
        that of a kilowatt-hour, or a pattern of them. To save memory, `keep` only some nodes and
        links, or one moment in `every` so many seconds. `progress`, such as a `ProgressBar()`,
        is called with the fraction done, at most once for each hundredth.
        """
        from pipeflow_nb.network.recording import Recorder  # It imports this module.

        duration, step, every = (to_si(time, "s", "A time") for time in (duration, step, every))
        return self._step(Recorder(self, duration, step, price, keep, every, progress))

    def _step(self, recorder: "Recorder") -> "Simulation":
        from pipeflow_nb.network.newton import Solver
        from pipeflow_nb.network.stepping import Stepper

        solver, self._stepping_solver = self._stepping_solver, None  # One that fails is not kept.
        if solver and solver.follow(self):
            solver.restart()
        else:
            solver = Solver(self)
        run = Stepper(recorder, solver).run()
        self._stepping_solver = solver
        return run

    def clock(self) -> tuple[float, tuple[float, ...]]:
        """The usual step [s], and the intervals at whose multiples a step always ends."""
        return hour, (hour,)

    def require_solvable(self) -> None:
        """Raise `InputError` if the package's own solvers cannot take this network."""
        if all(node.head is None for node in self.nodes.values()):
            raise InputError("The network has no fixed head: add a reservoir.")
        self._refuse_lossless_loops()

    def _refuse_lossless_loops(self) -> None:
        joined: dict[str | None, str | None] = {}

        def group(id: str) -> str | None:
            found = id if self.nodes[id].head is None else None  # The fixed heads count as one.
            while found in joined:
                found = joined[found]
            return found

        for id, link in self.links.items():
            if isinstance(link, Link) and link.pipe.is_lossless and id not in self.closed:
                start, end = group(link.start), group(link.end)
                if start == end:
                    raise InputError(
                        f"Pipe {id!r} closes a loop, or a path between fixed heads, that has no "
                        "loss at all, so nothing sets its flow. Give it friction or a minor loss."
                    )
                joined[start] = end
