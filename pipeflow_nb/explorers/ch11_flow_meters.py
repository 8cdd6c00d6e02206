"""Chapter 11: a constriction meter, and a Pitot traverse."""

import math

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.explorers.working import G
from pipeflow_nb.figures import Axis, Figure, Line, Points
from pipeflow_nb.hydraulics.meters import (
    METER_RANGES,
    ConstrictionMeter,
    manometer_head,
    traverse_radii,
)
from pipeflow_nb.hydraulics.pipes import circle_area
from pipeflow_nb.hydraulics.pumps import hydraulic_power
from pipeflow_nb.numerics import linspace
from pipeflow_nb.sketches.ch11_flow_meters import traverse_drawing
from pipeflow_nb.text import Step
from pipeflow_nb.units import GRAVITY, lps, mm

_MERCURY = 13_546.0
_PLACINGS = ("rings of equal area", "rings of equal width", "the centre alone")


def _constriction(flow: float, ratio: float, diameter: float, kind: str) -> Solution:
    meter = ConstrictionMeter(kind, diameter, ratio * diameter)
    coefficient, head, loss = (
        meter.discharge_coefficient(flow),
        meter.head(flow),
        meter.permanent_loss(flow),
    )
    places = linspace(-2, 7, 46)

    def grade(place: float) -> float:
        along = min(max(place + 1, 0), 1) if place < 0 else min(max((place - 0.5) / 4.5, 0), 1)
        eased = along**2 * (3 - 2 * along)
        return -head * eased if place < 0 else -head + (head - loss) * eased

    figure = Figure(
        "The grade line dips at the throat by the reading, and recovers all but the "
        "permanent loss.",
        [
            Line((-2, 7), (0, 0), "grey", dash="dotted", label="with no meter"),
            Line(
                places,
                list(map(grade, places)),
                "blue",
                label="grade line (its shape is schematic)",
            ),
            Points([-1.5, 0.2], [0, -head], "red", label="taps"),
        ],
        Axis("Distance from the throat, in pipe diameters"),
        Axis("Change in head", k.LENGTH),
        height=260,
    )
    mercury = head / manometer_head(1, _MERCURY)
    return Solution(
        [
            Result("coefficient", "Discharge coefficient C_{d}", k.NUMBER(coefficient, 3)),
            Result("head", "Reading Δh", k.LENGTH(head)),
            Result("mercury", "On a mercury manometer", k.SMALL_LENGTH(mercury)),
            Result("loss", "Permanent loss", k.LENGTH(loss)),
            Result("power", "Power wasted", k.POWER(hydraulic_power(flow, loss))),
        ],
        [
            Step(
                "The meter's equation, solved for the reading",
                r"\Delta h = \frac{1 - \beta^4}{2g}\left(\frac{Q}{C_dA_2}\right)^2 = "
                r"\frac{<approach>}{2(<g>)}\left(\frac{<Q>}{<C>(<A>)}\right)^2 = <h>",
                approach=1 - ratio**4,
                g=G,
                Q=k.FLOW(flow),
                C=coefficient,
                A=k.AREA(circle_area(meter.throat)),
                h=k.LENGTH(head),
            ),
            Step(
                "Under water, mercury shows",
                r"a = \frac{\Delta h}{13.57 - 1} = <a>",
                a=k.LENGTH(mercury),
            ),
            Step("Of the reading, <share> is never regained.", share=k.PERCENT(loss / head, 2)),
        ],
        [figure],
        warnings=[
            "A fall this large will make the throat cavitate, unless the line's pressure is high."
        ]
        * (head > 20),
    )


CONSTRICTION = Explorer(
    "constriction-meter",
    "Venturi, nozzle and orifice",
    (
        Slider("flow", "Flow Q", k.SMALL_FLOW, 50 * lps, 2 * lps, 300 * lps, log=True),
        Slider("ratio", "Throat ÷ pipe, β", k.NUMBER, 0.5, 0.3, 0.75),
        Slider("diameter", "Pipe's diameter", k.SMALL_LENGTH, 200 * mm, 100 * mm, 600 * mm),
        Choice("kind", "Meter", "orifice", tuple(METER_RANGES)),
    ),
    _constriction,
)


def _traverse(rings: int, peak: float, power: float, placing: str) -> Solution:
    def speed(radius: float) -> float:
        return peak * math.pow(1 - radius, 1 / power)

    radii, edges = {
        _PLACINGS[0]: (traverse_radii(rings), [math.sqrt(i / rings) for i in range(1, rings)]),
        _PLACINGS[1]: (
            [(i + 0.5) / rings for i in range(rings)],
            [i / rings for i in range(1, rings)],
        ),
        _PLACINGS[2]: ([0.0], []),
    }[placing]
    speeds = list(map(speed, radii))
    measured, true = (
        sum(speeds) / len(speeds),
        peak * 2 * power**2 / ((power + 1) * (2 * power + 1)),
    )
    curve = [1 - share**3 for share in linspace(1, 0, 40)]
    figure = Figure(
        "The velocity falls from the centre to the wall. The readings' mean lies above "
        "the true mean.",
        [
            Line(curve, list(map(speed, curve)), "blue", label="profile"),
            Line((0, 1), (true, true), "grey", dash="dashed", label="true mean"),
            Points(radii, speeds, "red", label="readings"),
        ],
        Axis("Distance from the axis ÷ radius", low=-0.02, high=1.02),
        Axis("Velocity", k.VELOCITY, 0),
        height=250,
    )
    return Solution(
        [
            Result("measured", "Mean of the readings", k.VELOCITY(measured)),
            Result("true", "True mean velocity", k.VELOCITY(true)),
            Result("error", "Error", k.PERCENT(measured / true - 1, 2)),
        ],
        [
            Step(
                "The outermost point, at $r/R = <r>$, reads a head of <h>",
                r"u = \sqrt{2g\,\Delta h} = <u>",
                r=k.NUMBER(radii[-1], 3),
                h=k.SMALL_LENGTH(speeds[-1] ** 2 / (2 * GRAVITY)),
                u=k.VELOCITY(speeds[-1]),
            ),
            Step(
                "Average the velocities, not the heads",
                r"V = \frac{<total>}{<count>} = <V>",
                total=k.VELOCITY(sum(speeds)),
                count=len(speeds),
                V=k.VELOCITY(measured),
            ),
        ],
        [traverse_drawing(radii, edges), figure],
    )


TRAVERSE = Explorer(
    "pitot-traverse",
    "A Pitot traverse",
    (
        Slider("rings", "Rings", k.NUMBER, 3, 1, 12, whole=True),
        Slider("peak", "Velocity on the axis", k.VELOCITY, 2, 0.3, 5),
        Slider("power", "m in the 1/m power profile", k.NUMBER, 7, 5, 10),
        Choice("placing", "Take the plain mean over", _PLACINGS[0], _PLACINGS),
    ),
    _traverse,
)
