"""Chapter 6: the limit of a pump's suction (Examples 11.2 and 11.3), and a siphon."""

from dataclasses import replace
from functools import partial

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.explorers.working import G, velocity_step
from pipeflow_nb.fluid import WATER, air_pressure, water
from pipeflow_nb.hydraulics.elements import Element, Fitting, Jet, Reach, Reservoir
from pipeflow_nb.hydraulics.pipelines import Pipeline
from pipeflow_nb.hydraulics.pipes import Pipe
from pipeflow_nb.sketches.grade_lines import grade_line_figure
from pipeflow_nb.text import Step, Text
from pipeflow_nb.units import GRAVITY, cfs, ft, kPa, pcf, psi


def _suction_limit(
    weight: float,
    printed: tuple[float, float],
    lift: float,
    length: float,
    diameter: float,
    factor: float,
    atmosphere: float,
    vapour_pressure: float,
) -> Solution:
    pipe = Pipe(length, diameter, friction_factor=factor)
    fluid = replace(WATER, density=weight / GRAVITY, vapour_pressure=vapour_pressure)
    line = Pipeline(
        Reservoir(0),
        [Reach(pipe, lift)],
        Jet(),
        inlet_elevation=-3,
        fluid=fluid,
        atmosphere=atmosphere,
    )
    flow = line.limiting_flow()
    velocity, limit = k.VELOCITY(pipe.velocity(flow)), k.LENGTH(-line.vapour_head)
    return Solution(
        [
            Result("velocity", "Limiting velocity V", velocity, printed[0]),
            Result("flow", "Limiting flow Q", k.FLOW(flow), printed[1]),
        ],
        [
            Step(
                "The most suction that the air can supply",
                r"H_s = \frac{p_\text{atm} - p_v}{\gamma} = \frac{<a> - <v>}{<w>} = <H>",
                a=k.BASE_PRESSURE(atmosphere),
                v=k.BASE_PRESSURE(vapour_pressure),
                w=k.SPECIFIC_WEIGHT(weight),
                H=limit,
            ),
            Step(
                "What the lift leaves goes to velocity head and friction",
                r"V = \sqrt{\frac{2g(H_s - z_c)}{1 + fL/D}} = "
                r"\sqrt{\frac{2(<g>)(<left>)}{<N>}} = <V>",
                g=G,
                left=k.LENGTH(limit.value - lift),
                N=1 + factor * length / diameter,
                V=velocity,
            ),
            Step(
                "Flow", "Q = VA = (<V>)(<A>) = <Q>", V=velocity, A=k.AREA(pipe.area), Q=k.FLOW(flow)
            ),
        ],
        [grade_line_figure(line, flow)],
        summary="The figure shows the suction pipe, from the reservoir to the pump, at the limit.",
    )


def _suction_inputs(
    lift: float, length: float, diameter: float, atmosphere: float, vapour: float
) -> tuple[Slider, ...]:
    return (
        Slider("lift", "Pump above the reservoir z_{c}", k.LENGTH, lift, 0, 12),
        Slider("length", "Suction pipe's length L", k.LENGTH, length, 20, 1000),
        Slider("diameter", "Its diameter D", k.LENGTH, diameter, 0.2, 2),
        Slider("factor", "Friction factor f", k.NUMBER, 0.02, 0.01, 0.05),
        Slider("atmosphere", "Air pressure, absolute", k.PRESSURE, atmosphere, 60 * kPa, 105 * kPa),
        Slider("vapour_pressure", "Vapour pressure, absolute", k.PRESSURE, vapour, 0, 50 * kPa),
    )


EXAMPLE_11_2 = Explorer(
    "11.2",
    "Example 11.2: the most that a pump can draw",
    _suction_inputs(10 * ft, 1000 * ft, 3 * ft, 13.8 * psi, 0.5 * psi),
    partial(_suction_limit, 62.4 * pcf, (13.2 * ft, 93.3 * cfs)),
    system="US",
)
EXAMPLE_11_3 = Explorer(
    "11.3",
    "Example 11.3: the same limit, in SI units",
    _suction_inputs(3, 300, 0.9, 95 * kPa, 3.6 * kPa),
    partial(_suction_limit, 9810, (4.0, 2.54)),
)


def _siphon(
    crest: float, drop: float, valve: float, place: str, celsius: float, altitude: float
) -> Solution:
    pipe = Pipe(40, 0.2, friction_factor=0.02)
    elements: list[Element] = [Fitting(0.5), Reach(pipe, crest), Reach(pipe, -drop)]
    elements.insert(1 if place == "at the inlet" else 3, Fitting(valve))
    air = air_pressure(altitude)
    line = Pipeline(
        Reservoir(0), elements, Jet(), inlet_elevation=-2, fluid=water(celsius), atmosphere=air
    )
    flow = line.flow(allow_cavitation=True)
    stations = line.stations(flow)
    top = next(station for station in stations if station.distance == pipe.length)
    limit = k.LENGTH(top.grade - line.vapour_head)
    breaks = min(station.pressure_head for station in stations) < line.vapour_head
    warning = Text(
        "The siphon breaks: the water boils where marked, so <Q> is not reached.",
        Q=k.SMALL_FLOW(flow),
    )
    return Solution(
        [
            Result("flow", "Flow, if the siphon runs full", k.SMALL_FLOW(flow)),
            Result(
                "crest_pressure_head", "Pressure head at the crest", k.LENGTH(top.pressure_head)
            ),
            Result("limiting_height", "Limiting height of the crest", limit),
        ],
        [
            velocity_step(flow, pipe.diameter),
            Step(
                "Take the velocity head and the losses before the crest from the suction available",
                r"z_{c,\max} = H_s - \left(\frac{V^2}{2g} + h_L\right) = <H> - <h> = <z>",
                H=k.LENGTH(-line.vapour_head),
                h=k.LENGTH(-top.grade),
                z=limit,
            ),
        ],
        [grade_line_figure(line, flow)],
        warnings=[warning] if breaks else [],
    )


SIPHON = Explorer(
    "siphon",
    "A siphon over an embankment",
    (
        Slider("crest", "Crest above the surface z_{c}", k.LENGTH, 5, 0, 12),
        Slider("drop", "Outlet below the surface H", k.LENGTH, 6, 0.5, 20),
        Slider("valve", "Valve's K_{L}", k.NUMBER, 0, 0, 50),
        Choice("place", "The valve is", "at the outlet", ("at the outlet", "at the inlet")),
        Slider("celsius", "Water temperature", k.TEMPERATURE, 20, 0, 95),
        Slider("altitude", "Altitude", k.LENGTH, 0, 0, 4000),
    ),
    _siphon,
)
