"""Chapter 5: Frenkel's Problems 41 and 42."""

import math

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Explorer, Result, Slider, Solution
from pipeflow_nb.explorers.working import G
from pipeflow_nb.figures import Axis, Figure, Label, Line, Mark, Points
from pipeflow_nb.fluid import WATER, Fluid
from pipeflow_nb.hydraulics.elements import Fitting, Jet, Reach, Reservoir, SizeChange
from pipeflow_nb.hydraulics.pipelines import Pipeline
from pipeflow_nb.hydraulics.pipes import Pipe
from pipeflow_nb.numerics import linspace
from pipeflow_nb.sketches.grade_lines import grade_line_figure
from pipeflow_nb.text import Step
from pipeflow_nb.units import GRAVITY, lps, mm

_BEND = 0.134
_PRINTED_RESISTANCE = 1e5  # Frenkel's unit, dm/(L/s)², in s²/m⁵.
# Size in inches → bore, f, each valve's K_L, and the printed resistance and flow at 6 m.
_SIZES = {
    2: (53 * mm, 0.040, 0.8, 8.24, 2.72),
    3: (80.5 * mm, 0.034, 1.2, 0.91, 8.1),
    4: (106 * mm, 0.031, 1.2, 0.217, 16.6),
    6: (156 * mm, 0.028, 1.2, 0.0306, 44.3),
}


def _problem_41(
    head: float,
    volume: float,
    length_1: float,
    diameter_1: float,
    length_2: float,
    diameter_2: float,
) -> Solution:
    first = Pipe(length_1, diameter_1, friction_factor=0.031, minor_loss=2 * _BEND + 1.2)
    second = Pipe(length_2, diameter_2, friction_factor=0.034, minor_loss=_BEND + 1.2)
    elements = (Fitting(0.5), Reach(first, 0), SizeChange(0.26), Reach(second, 0))
    fluid = Fluid(WATER.density, 0.8e-6)
    line = Pipeline(Reservoir(head), elements, Jet(), inlet_elevation=head / 2, fluid=fluid)
    flow = line.flow()
    coefficient = first.velocity(flow) / math.sqrt(2 * GRAVITY * head)
    ratio = (first.area / second.area) ** 2
    on_first = 0.5 + first.minor_loss + 0.031 * length_1 / diameter_1
    reynolds = first.reynolds(flow, fluid), second.reynolds(flow, fluid)
    return Solution(
        [
            Result(
                "discharge_coefficient", "Discharge coefficient C_{d}", k.NUMBER(coefficient), 0.107
            ),
            Result("flow", "Flow Q", k.SMALL_FLOW(flow), 11 * lps),
            Result("time", "Time to fill", k.TIME(volume / flow), 291),
            Result("reynolds_1", "Re in pipe 1", k.NUMBER(reynolds[0]), 165000),
            Result("reynolds_2", "Re in pipe 2", k.NUMBER(reynolds[1]), 219000),
        ],
        [
            Step(
                "Velocity heads lost in each pipe, the second's times $(A_1/A_2)^2$",
                r"C_d = \frac{1}{\sqrt{<a> + <b>\times<r>}} = <C>",
                a=on_first,
                b=(coefficient**-2 - on_first) / ratio,
                r=ratio,
                C=coefficient,
            ),
            Step(
                "Flow",
                r"Q = C_dA_1\sqrt{2gH} = <C>\,(<A>)\sqrt{2(<g>)(<H>)} = <Q>",
                C=coefficient,
                A=k.AREA(first.area),
                g=G,
                H=k.LENGTH(head),
                Q=k.FLOW(flow),
            ),
            Step(
                "Time to fill",
                r"t = \frac{<V>}{<Q>} = <t>",
                V=k.VOLUME(volume),
                Q=k.FLOW(flow),
                t=k.TIME(volume / flow),
            ),
        ],
        [grade_line_figure(line, flow)],
        summary="The coefficients stay at the source's values. The pipe's profile is illustrative.",
        warnings=["Re is too low for those fully rough friction factors."]
        if min(reynolds) < 56000
        else [],
    )


PROBLEM_41 = Explorer(
    "41",
    "Problem 41: filling through two sizes of pipe",
    (
        Slider("head", "Head H", k.LENGTH, 7, 1, 30),
        Slider("volume", "Volume to fill", k.SMALL_VOLUME, 3.2, 0.5, 20),
        Slider("length_1", "Length L_{1}", k.LENGTH, 50, 15, 200),
        Slider("diameter_1", "Diameter D_{1}", k.SMALL_LENGTH, 106 * mm, 100 * mm, 200 * mm),
        Slider("length_2", "Length L_{2}", k.LENGTH, 50, 5, 200),
        Slider("diameter_2", "Diameter D_{2}", k.SMALL_LENGTH, 80.5 * mm, 40 * mm, 100 * mm),
    ),
    _problem_41,
)


def _problem_42(head: float, length: float) -> Solution:
    results, steps = [], []
    marks: list[Mark] = [Line((0, 0.08), (head, head), "red", dash="dashed", label="liquid level")]
    for size, (bore, factor, valve, printed, printed_flow) in _SIZES.items():
        total = 1 + 0.5 + 2 * valve + _BEND  # The jet's velocity head counts like a loss.
        pipe = Pipe(length, bore, friction_factor=factor, minor_loss=total)
        resistance, flow = pipe.head_loss(1.0), pipe.flow(head)
        results += [
            Result(
                f"resistance_{size}",
                f"K, {size} in",
                k.RESISTANCE(resistance),
                printed * _PRINTED_RESISTANCE,
            ),
            Result(f"flow_{size}", f"Flow, {size} in", k.SMALL_FLOW(flow), printed_flow * lps),
        ]
        steps.append(
            Step(
                f"The {size} in pipe",
                r"Q = \sqrt{\frac HK} = \sqrt{\frac{<H>}{<K>}} = <Q>",
                H=k.LENGTH(head),
                K=k.RESISTANCE(resistance),
                Q=k.FLOW(flow),
            )
        )
        flows = linspace(0, min(pipe.flow(10), 0.08), 25)
        marks += [
            Line(flows, [resistance * q**2 for q in flows], "blue"),
            Label(
                flows[-1],
                resistance * flows[-1] ** 2,
                f"{size}″",
                anchor="end" if size == 6 else "middle",
                dy=10,
                size=12,
            ),
            Points([flow], [head], "red"),
        ]
    figure = Figure(
        "Four characteristic curves, each a parabola, cut by the liquid's level at "
        "its pipe's flow.",
        marks,
        Axis("Flow Q", k.SMALL_FLOW, 0, 0.08),
        Axis("Head H", k.LENGTH, 0, 11),
    )
    return Solution(results, steps, [figure])


PROBLEM_42 = Explorer(
    "42",
    "Problem 42: the graphical method",
    (
        Slider("head", "Head H", k.LENGTH, 6, 1, 10),
        Slider("length", "Length L", k.LENGTH, 100, 40, 500),
    ),
    _problem_42,
)
