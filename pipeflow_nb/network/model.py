"""A network, and what can be done with it once it is built: change, control, solve, simulate."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal, Self

from pipeflow_nb.dimensions import Flow, Length, Time, accepts_quantities, to_si
from pipeflow_nb.errors import (
    InputError,
    require_between,
    require_finite,
    require_non_negative,
    unknown_name,
    warn_range,
)
from pipeflow_nb.fluid import WATER, Fluid
from pipeflow_nb.network.builder import Builder
from pipeflow_nb.network.parts import AnyLink as AnyLink
from pipeflow_nb.network.parts import Link as Link
from pipeflow_nb.network.parts import Node as Node
from pipeflow_nb.network.parts import Place as Place
from pipeflow_nb.network.parts import PumpLink as PumpLink
from pipeflow_nb.network.parts import Tank as Tank
from pipeflow_nb.network.parts import ValveLink as ValveLink
from pipeflow_nb.network.parts import kind_of as kind_of
from pipeflow_nb.network.parts import with_setting
from pipeflow_nb.network.results import NetworkResult
from pipeflow_nb.network.schedule import Control, PatternLike, Setting, as_pattern
from pipeflow_nb.units import day, hour

if TYPE_CHECKING:
    from pipeflow_nb.network.newton import Solver
    from pipeflow_nb.network.recording import Recorder
    from pipeflow_nb.network.simulation import Simulation

Formulas = Literal["book", "EPANET"]


class Network(Builder):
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
        self.closed: set[str] = set()
        self.controls: list[Control] = []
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

    @accepts_quantities
    def set_demand(self, id: str, demand: Flow, *, pattern: PatternLike | None = None) -> None:
        """Change a junction's demand at time zero; its later demands change in proportion.

        With a `pattern`, the demand is instead `demand` times that pattern, as in `add_junction`.
        """
        require_finite(demand=demand)
        node = self._node(id, "junction", lambda node: node.head is None)
        varying = node.varying
        if pattern is not None:
            varying = ((demand, as_pattern(pattern)),)
            demand *= varying[0][1].at(0)
        elif node.demand:
            varying = tuple((base * demand / node.demand, each) for base, each in varying)
        self.nodes[id] = replace(node, demand=demand, varying=varying)

    @accepts_quantities
    def set_level(self, id: str, level: Length) -> None:
        """Change a tank's level at time zero. Controls that are due at that level act at once."""
        node = self._node(id, "tank", lambda node: node.tank)
        assert node.tank
        require_between(node.tank.lowest, node.tank.highest, level=level)
        self.nodes[id] = replace(node, head=node.elevation + level)
        for control in self.controls:
            if control.tank == id and control.is_due(0, level):
                self._apply(control.link, control.setting)

    def set_pipe(self, id: str, **changes: Any) -> None:
        """Change fields of a pipe's `Pipe`, as in `set_pipe("main", diameter=0.3)`."""
        link = self.links.get(id)
        if not isinstance(link, Link):
            pipes = (str(name) for name, each in self.links.items() if isinstance(each, Link))
            raise unknown_name("pipe", id, pipes)
        for name in changes.keys() - vars(link.pipe).keys():
            raise unknown_name("property of a pipe:", name, vars(link.pipe))
        self.links[id] = replace(link, pipe=replace(link.pipe, **changes))

    def set_closed(self, id: str, closed: bool = True) -> None:
        """Shut a pipe or a valve, or stop a pump; with `closed=False`, put it back in service.

        Its controls still act after time zero, unless you call `remove_controls`.
        """
        self._link(id)
        (self.closed.add if closed else self.closed.discard)(id)

    def add_control(
        self,
        link: str,
        setting: Setting,
        *,
        at: Time | None = None,
        daily: bool = False,
        tank: str | None = None,
        above: Length | None = None,
        below: Length | None = None,
    ) -> None:
        """Set a link `at` a time (each day, if `daily`), or while a `tank` is `above` or `below`.

        `setting` is "open", "closed", a pump's relative speed, or a valve's pressure [Pa]. An
        "open" valve is wide open. Of two controls that act together, the later added wins.
        """
        kind = kind_of(self._link(link))
        setting = to_si(setting, "Pa" if kind == "valve" else "dimensionless", "setting")
        if isinstance(setting, str) or kind == "pipe":
            if setting not in ("open", "closed"):
                raise unknown_name(f"setting of a {kind}:", setting, ("open", "closed"))
        else:
            (require_finite if kind == "valve" else require_non_negative)(setting=setting)
        control = Control(link, setting, at=at, daily=daily, tank=tank, above=above, below=below)
        node = Node(0.0) if tank is None else self._node(tank, "tank", lambda node: node.tank)
        self.controls.append(control)
        if control.is_due(0, (node.head or 0.0) - node.elevation):
            self._apply(link, setting)

    @accepts_quantities
    def switch_by_level(self, link: str, tank: str, *, on_below: Length, off_above: Length) -> None:
        """Start a pump, or open a pipe, when a tank falls to one level, and stop it at a higher."""
        shape = self._node(tank, "tank", lambda node: node.tank).tank
        assert shape
        require_between(shape.lowest, shape.highest, on_below=on_below, off_above=off_above)
        if on_below >= off_above:
            raise InputError(
                f"on_below, {on_below:g} m, must be lower than off_above, {off_above:g} m."
            )
        self.add_control(link, self.in_service(link), tank=tank, below=on_below)
        self.add_control(link, "closed", tank=tank, above=off_above)

    @accepts_quantities
    def switch_by_time(self, link: str, *, on: Time, off: Time) -> None:
        """Run a pump, or open a pipe, from `on` to `off` [s after time zero] each day.

        The spell may pass midnight. Call it again for another spell.
        """
        require_between(0, day, on=on, off=off)
        if on % day == off % day:
            raise InputError(f"on and off must be different times of day, not both {on:g} s.")
        if max(on, off) <= 24:
            warn_range(f"on and off are in seconds. For hours, write on={on:g} * hour.")
        self.add_control(link, self.in_service(link), at=on % day, daily=True)
        # Where one spell ends as another begins, the link runs on.
        self.controls.insert(0, Control(link, "closed", at=off % day, daily=True))
        daily = [each for each in self.controls if each.link == link and each.daily]
        self._apply(link, min(reversed(daily), key=lambda each: -(each.at or 0) % day).setting)

    def remove_controls(self, link: str) -> None:
        """Leave a link as it is at time zero: drop its controls, and any pattern of speeds."""
        if isinstance(pump := self._link(link), PumpLink):
            self.links[link] = replace(pump, pattern=None)
        self.controls = [control for control in self.controls if control.link != link]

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

    def in_service(self, id: str) -> Setting:
        """The setting that puts a link back to work as it is now."""
        link = self._link(id)
        return "open" if not isinstance(link, ValveLink) or link.pressure is None else link.pressure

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

    def _node(self, id: str, kind: str, is_one: Callable[[Node], object]) -> Node:
        if id not in self.nodes or not is_one(self.nodes[id]):
            raise unknown_name(kind, id, (str(name) for name, n in self.nodes.items() if is_one(n)))
        return self.nodes[id]

    def _link(self, id: str) -> AnyLink:
        if id not in self.links:
            raise unknown_name("link", id, map(str, self.links))
        return self.links[id]

    def _apply(self, id: str, setting: Setting) -> None:
        self.links[id], closed = with_setting(self.links[id], setting)
        self.set_closed(id, closed)
