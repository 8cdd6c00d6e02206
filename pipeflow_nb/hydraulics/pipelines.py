"""A single pipeline from a reservoir to an outlet, solved for flow, head or diameter."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace

from pipeflow_nb.dimensions import Flow, Length, Pressure, accepts_quantities, convert_fields
from pipeflow_nb.errors import (
    InputError,
    require_between,
    require_finite,
    require_non_negative,
    require_positive,
)
from pipeflow_nb.fluid import WATER, Fluid
from pipeflow_nb.hydraulics.elements import (
    Element,
    Fitting,
    Jet,
    Pump,
    Reach,
    Reservoir,
    SizeChange,
    Turbine,
)
from pipeflow_nb.hydraulics.fittings import size_change_coefficient
from pipeflow_nb.hydraulics.friction import GREATEST_ROUGHNESS
from pipeflow_nb.hydraulics.pipes import Pipe, circle_area
from pipeflow_nb.kinds import LENGTH, SMALL_FLOW
from pipeflow_nb.numerics import find_positive_root, find_root
from pipeflow_nb.text import Impossible
from pipeflow_nb.units import GRAVITY, atm

_WIDEST = 100.0  # Metres: the search for a diameter ends here.


@dataclass(frozen=True)
class Station:
    """A point in the pipe: its distance, its elevation, and its two grade lines' heights [m]."""

    distance: float
    elevation: float
    energy: float
    grade: float

    @property
    def pressure_head(self) -> float:
        """The gauge pressure over γ [m]."""
        return self.grade - self.elevation


def _velocity_head(flow: float, diameter: float) -> float:
    return (flow / circle_area(diameter)) ** 2 / (2 * GRAVITY)


@dataclass(frozen=True)
class Pipeline:
    """Elements in the order that the liquid meets them, after an inlet at `inlet_elevation`.

    An entrance loss is a `Fitting`; the exit loss into a reservoir is included. `alpha` is the
    kinetic-energy coefficient, and `atmosphere` the air's absolute pressure.

    >>> pipe = Pipe(length=100, diameter=0.1, friction_factor=0.0185)
    >>> line = Pipeline(Reservoir(10), [Fitting(0.5), Reach(pipe, 0)], Jet(), inlet_elevation=8)
    >>> round(pipe.velocity(line.flow()) ** 2 / (2 * GRAVITY), 6)  # 10 m over 0.5 + 18.5 + 1
    0.5
    """

    source: Reservoir
    elements: Sequence[Element]
    outlet: Reservoir | Jet
    _: KW_ONLY
    inlet_elevation: Length
    fluid: Fluid = WATER
    atmosphere: Pressure = atm
    alpha: float = 1.0

    def __post_init__(self) -> None:
        convert_fields(self)
        object.__setattr__(self, "elements", tuple(self.elements))
        require_finite(inlet_elevation=self.inlet_elevation)
        require_positive(atmosphere=self.atmosphere)
        require_between(1, 2, alpha=self.alpha)
        if not (isinstance(self.source, Reservoir) and isinstance(self.outlet, Reservoir | Jet)):
            raise InputError("The source must be a Reservoir, and the outlet a Reservoir or a Jet.")
        for element in self.elements:
            if not isinstance(element, Element):
                raise InputError(f"{element!r} is not an element. Put a Pipe inside a Reach.")
        if not self.reaches:
            raise InputError("A pipeline needs at least one Reach.")
        if self.inlet_elevation > self.source.level:
            raise InputError(
                f"inlet_elevation, {self.inlet_elevation:g} m, must not be above the source's "
                f"level, {self.source.level:g} m: the pipe would draw air."
            )
        if isinstance(self.outlet, Reservoir) and self.reaches[-1].elevation > self.outlet.level:
            raise InputError("The pipe ends above the outlet's level: make the outlet a Jet.")

    @property
    def reaches(self) -> list[Reach]:
        return [element for element in self.elements if isinstance(element, Reach)]

    @property
    def vapour_head(self) -> float:
        """The gauge pressure head [m] at which the liquid boils."""
        return (self.fluid.vapour_pressure - self.atmosphere) / self.fluid.specific_weight

    @accepts_quantities
    def stations(self, flow: Flow) -> list[Station]:
        """The grade lines at a flow, followed from the source past each element."""
        self._check(flow)
        return self._follow(flow)

    @accepts_quantities
    def head_needed(self, flow: Flow) -> float:
        """The further head [m] that a pump must add to pass `flow`; negative if there is spare."""
        self._check(flow)
        return self._shortfall(flow)

    def flow(self, *, allow_cavitation: bool = False) -> float:
        """The flow [m³/s] that uses up the head.

        It raises if the liquid would boil. `allow_cavitation` gives the flow that the energy
        equation predicts even so, to draw where the trouble is.
        """
        shortfall = self._shortfall(0.0)
        pumps = [element for element in self.elements if isinstance(element, Pump)]
        if shortfall == 0:
            return 0.0
        if shortfall > 0:
            cause = "The pump cannot lift the liquid" if pumps else "Nothing flows to the outlet"
            raise Impossible(
                f"{cause}: even with no flow, it is <h> of head short.", h=LENGTH(shortfall)
            )
        flow = find_positive_root(self._shortfall, self.reaches[0].pipe.area, "the flow")
        self._check(flow)
        if any(pump.head_at(flow) < 0 for pump in pumps):
            raise Impossible(
                "Gravity would drive <Q>, which is beyond the end of the pump's curve.",
                Q=SMALL_FLOW(flow),
            )
        if not allow_cavitation:
            self._refuse_cavitation(flow)
        return flow

    def limiting_flow(self) -> float:
        """The flow [m³/s] at which the lowest pressure falls to the vapour pressure."""
        self._refuse_cavitation(0.0)
        flow = find_positive_root(
            lambda trial: self.vapour_head - self._lowest(trial).pressure_head,
            self.reaches[0].pipe.area,
            "the limiting flow",
        )
        self._check(flow)
        return flow

    @accepts_quantities
    def diameter(self, flow: Flow, reach: int | None = None) -> float:
        """The diameter [m] that passes `flow`: of every reach, or of one, counted from zero."""
        require_positive(flow=flow)
        if reach is not None and reach not in range(len(self.reaches)):
            raise InputError(f"reach must be from 0 to {len(self.reaches) - 1}, not {reach!r}.")
        places = [i for i, element in enumerate(self.elements) if isinstance(element, Reach)]
        chosen = {
            i: r
            for n, (i, r) in enumerate(zip(places, self.reaches, strict=True))
            if reach in (None, n)
        }

        def resized(diameter: float) -> Pipeline:
            new = {
                i: replace(r, pipe=replace(r.pipe, diameter=diameter)) for i, r in chosen.items()
            }
            return replace(self, elements=[new.get(i, old) for i, old in enumerate(self.elements)])

        # Widen step by step: past some size, a wider reach loses more at its size changes.
        roughest = max(each.pipe.roughness or 0.0 for each in chosen.values())
        narrow = max(1e-5, roughest / GREATEST_ROUGHNESS)
        if resized(narrow)._shortfall(flow) <= 0:
            raise InputError(f"Even a bore of {narrow:g} m passes flow = {flow:g} m³/s.")
        while resized(narrow * 1.2)._shortfall(flow) > 0:
            narrow *= 1.2
            if narrow > _WIDEST:
                raise Impossible(
                    "No diameter passes <Q>: the lift and the other losses use up the head.",
                    Q=SMALL_FLOW(flow),
                )
        diameter = find_root(
            lambda d: resized(d)._shortfall(flow), narrow, narrow * 1.2, "the diameter"
        )
        resized(diameter)._check(flow)
        resized(diameter)._refuse_cavitation(flow)
        return diameter

    def _check(self, flow: float) -> None:
        require_non_negative(flow=flow)
        for reach in self.reaches:
            reach.pipe.check_range(flow, self.fluid)

    def _lowest(self, flow: float) -> Station:
        return min(self._follow(flow), key=lambda station: station.pressure_head)

    def _refuse_cavitation(self, flow: float) -> None:
        lowest = self._lowest(flow)
        if lowest.pressure_head < self.vapour_head:
            raise Impossible(
                "The liquid column breaks <s> along the pipe: the pressure head would be <p>, "
                "and the liquid boils at <v>. Lower that point, or throttle the flow beyond it.",
                s=LENGTH(lowest.distance),
                p=LENGTH(lowest.pressure_head),
                v=LENGTH(self.vapour_head),
            )

    def _shortfall(self, flow: float) -> float:
        end, diameter = self._follow(flow)[-1], self.reaches[-1].pipe.diameter
        if isinstance(self.outlet, Reservoir):
            return self.outlet.level + self.alpha * _velocity_head(flow, diameter) - end.energy
        jet = _velocity_head(flow, self.outlet.diameter or diameter)
        return end.elevation + (self.alpha + self.outlet.coefficient) * jet - end.energy

    def _follow(self, flow: float) -> list[Station]:
        ahead = [reach.pipe for reach in reversed(self.reaches)]
        pipe = ahead[-1]
        distance, elevation, energy = 0.0, self.inlet_elevation, self.source.level
        stations = []

        def note(at: Pipe) -> None:
            grade = energy - self.alpha * _velocity_head(flow, at.diameter)
            stations.append(Station(distance, elevation, energy, grade))

        note(pipe)
        for element in self.elements:
            following = ahead[-1] if ahead else pipe
            match element:
                case Reach():
                    pipe = ahead.pop()
                    note(pipe)
                    distance, elevation = distance + pipe.length, element.elevation
                    energy -= pipe.loss_and_gradient(flow, self.fluid)[0]
                case Fitting():
                    energy -= element.coefficient * _velocity_head(flow, pipe.diameter)
                case SizeChange():
                    sizes, coefficient = (pipe.diameter, following.diameter), element.coefficient
                    if coefficient is None:
                        coefficient = size_change_coefficient(*sizes)
                    energy -= coefficient * _velocity_head(flow, min(sizes))
                    pipe = following
                case Pump():
                    energy, pipe = energy + element.head_at(flow), following
                case Turbine():
                    energy, pipe = energy - element.head, following
            note(pipe)
        return stations
