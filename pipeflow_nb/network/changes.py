"""Changing a network that has been built: its demands, pipes and levels, and its controls."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from pipeflow_nb.dimensions import Flow, Length, Time, accepts_quantities, to_si
from pipeflow_nb.errors import (
    InputError,
    require_between,
    require_finite,
    require_non_negative,
    unknown_name,
    warn_range,
    warn_unlikely,
)
from pipeflow_nb.network.builder import WIDEST_PIPE, Builder
from pipeflow_nb.network.parts import (
    AnyLink,
    Link,
    Node,
    PumpLink,
    ValveLink,
    kind_of,
    with_setting,
)
from pipeflow_nb.network.schedule import (
    INSTANT,
    Control,
    PatternLike,
    Setting,
    as_pattern,
    warn_if_hours,
)
from pipeflow_nb.units import day

_FASTEST_PUMP = 10  # Times the speed of its curve; more is a speed in rpm.


class Changeable(Builder):
    """The part of `Network` that changes what was added, and switches it."""

    def __init__(self) -> None:
        super().__init__()
        self.closed: set[str] = set()
        self.controls: list[Control] = []
        # These two let a change be undone. Copies share them, so they are replaced, not altered.
        self._before_zero: dict[str, Node] = {}
        self._before_controls: dict[str, tuple[AnyLink, bool]] = {}

    @accepts_quantities
    def set_demand(self, id: str, demand: Flow, *, pattern: PatternLike | None = None) -> None:
        """Change a junction's demand at time zero; its later demands change in proportion.

        With a `pattern`, the demand is instead `demand` times that pattern, as in `add_junction`.
        """
        require_finite(demand=demand)
        node = self._node(id, "junction", lambda node: node.head is None)
        if node.demand and not demand:
            self._before_zero = self._before_zero | {id: node}
        elif not (node.demand or any(base for base, _ in node.varying)):
            node = self._before_zero.get(id, node)
        varying = node.varying
        if pattern is not None:
            varying = ((demand, as_pattern(pattern)),)
            demand *= varying[0][1].at(0)
        elif node.demand:
            varying = tuple((base * demand / node.demand, each) for base, each in varying)
        self.nodes[id] = replace(self.nodes[id], demand=demand, varying=varying)

    @accepts_quantities
    def set_level(self, id: str, level: Length) -> None:
        """Change a tank's level at time zero. Controls that are due at that level act at once."""
        node = self._node(id, "tank", lambda node: node.tank)
        assert node.tank
        require_between(node.tank.lowest, node.tank.highest, level=level)
        self.nodes[id] = replace(node, head=node.elevation + level)
        for link in {control.link for control in self.controls if control.tank == id}:
            self._switch_afresh(link)

    def set_pipe(self, id: str, **changes: Any) -> None:
        """Change fields of a pipe's `Pipe`, as in `set_pipe("main", diameter=0.3)`."""
        link = self.links.get(id)
        if not isinstance(link, Link):
            pipes = (str(name) for name, each in self.links.items() if isinstance(each, Link))
            raise unknown_name("pipe", id, pipes)
        for name in changes.keys() - vars(link.pipe).keys():
            raise unknown_name("property of a pipe:", name, vars(link.pipe))
        pipe = replace(link.pipe, **changes)
        if "diameter" in changes:
            warn_unlikely(0, WIDEST_PIPE, "m", diameter=pipe.diameter)
        self.links[id] = replace(link, pipe=pipe)

    def set_closed(self, id: str, closed: bool = True) -> None:
        """Shut a pipe or a valve, or stop a pump; with `closed=False`, put it back in service.

        Its controls still act after time zero, unless you call `remove_controls`.
        """
        self._put(id, self._link(id), closed)
        self._forget_switching(id)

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
        if tank is not None:
            self._node(tank, "tank", lambda node: node.tank)
        warn_if_hours(at=control.at or 0)
        if kind == "pump" and not isinstance(setting, str) and setting > _FASTEST_PUMP:
            warn_range(f"A pump's setting is its speed ÷ that of its curve, not {setting:g} rpm.")
        self.controls.append(control)
        if self._is_due(control):
            self._apply(link, setting)

    @accepts_quantities
    def switch_by_level(self, link: str, tank: str, *, on_below: Length, off_above: Length) -> None:
        """Start a pump, or open a pipe, when a tank falls to one level, and stop it at a higher.

        These levels replace any at which that tank switched that link before.
        """
        shape = self._node(tank, "tank", lambda node: node.tank).tank
        assert shape
        require_between(shape.lowest, shape.highest, on_below=on_below, off_above=off_above)
        if on_below >= off_above:
            raise InputError(
                f"on_below, {on_below:g} m, must be lower than off_above, {off_above:g} m."
            )
        self._link(link)
        others = [each for each in self.controls if (each.link, each.tank) != (link, tank)]
        if others != self.controls:
            self.controls = others
            self._switch_afresh(link)
        self.add_control(link, self.in_service(link), tank=tank, below=on_below)
        self.add_control(link, "closed", tank=tank, above=off_above)

    @accepts_quantities
    def switch_by_time(self, link: str, *, on: Time, off: Time) -> None:
        """Run a pump, or open a pipe, from `on` to `off` [s after time zero] each day.

        The spell may pass midnight. Call it again for another spell, which must not overlap it.
        """
        require_between(0, day, on=on, off=off)
        if on % day == off % day:
            raise InputError(f"on and off must be different times of day, not both {on:g} s.")
        self._refuse_overlap(link, on, off)
        warn_if_hours(on=on, off=off)
        self.controls.append(Control(link, self.in_service(link), at=on % day, daily=True))
        # Where one spell ends as another begins, the link runs on.
        self.controls.insert(0, Control(link, "closed", at=off % day, daily=True))
        self._apply(link, _in_force(self._daily(link), 0))

    def remove_controls(self, link: str) -> None:
        """Drop a link's controls and any pattern of speeds, and undo what they did at time zero."""
        self._unswitch(link)
        if isinstance(pump := self._link(link), PumpLink):
            self.links[link] = replace(pump, pattern=None)
        self.controls = [control for control in self.controls if control.link != link]

    def in_service(self, id: str) -> Setting:
        """The setting that puts a link back to work as it is now."""
        link = self._link(id)
        return "open" if not isinstance(link, ValveLink) or link.pressure is None else link.pressure

    def _node(self, id: str, kind: str, is_one: Callable[[Node], object]) -> Node:
        if id not in self.nodes or not is_one(self.nodes[id]):
            raise unknown_name(kind, id, (str(name) for name, n in self.nodes.items() if is_one(n)))
        return self.nodes[id]

    def _link(self, id: str) -> AnyLink:
        if id not in self.links:
            raise unknown_name("link", id, map(str, self.links))
        return self.links[id]

    def _apply(self, id: str, setting: Setting) -> None:
        """Let a control act at time zero."""
        self._before_controls = {id: (self.links[id], id in self.closed)} | self._before_controls
        self._put(id, *with_setting(self.links[id], setting))

    def _put(self, id: str, link: AnyLink, closed: bool) -> None:
        self.links[id] = link
        (self.closed.add if closed else self.closed.discard)(id)

    def _forget_switching(self, id: str) -> None:
        if id in self._before_controls:
            self._before_controls = {k: v for k, v in self._before_controls.items() if k != id}

    def _unswitch(self, id: str) -> None:
        if id in self._before_controls:
            link, closed = self._before_controls[id]
            self._put(id, self._link(id) if isinstance(link, Link) else link, closed)
            self._forget_switching(id)

    def _switch_afresh(self, id: str) -> None:
        """Put a link as its controls now have it at time zero, whatever they did before."""
        self._unswitch(id)
        for control in self.controls:
            if control.link == id and self._is_due(control):
                self._apply(id, control.setting)

    def _is_due(self, control: Control) -> bool:
        tank = Node(0.0) if control.tank is None else self.nodes[control.tank]
        return control.is_due(0, (tank.head or 0.0) - tank.elevation)

    def _daily(self, link: str) -> list[Control]:
        return [each for each in self.controls if each.link == link and each.daily]

    def _refuse_overlap(self, link: str, on: float, off: float) -> None:
        daily = self._daily(link)
        stops = [each.at or 0.0 for each in daily if each.setting == "closed"]
        if stops and (
            any(0 < (stop - on) % day < (off - on) % day for stop in stops)
            or any(_in_force(daily, time) != "closed" for time in (on, off - INSTANT))
        ):
            raise InputError(
                f"The spell from {on:g} to {off:g} s overlaps another of {link!r}. Give the two as "
                f"one spell, after remove_controls({link!r})."
            )


def _in_force(daily: list[Control], time: float) -> Setting:
    """The setting of the daily control that acted last before a time of day."""
    return min(reversed(daily), key=lambda each: (time - (each.at or 0)) % day).setting
