"""Chapter 17: throttling with a gate, and a pressure-regulating valve."""

import math

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Explorer, Result, Slider, Solution
from pipeflow_nb.figures import Axis, Figure, Line, Points
from pipeflow_nb.fluid import WATER
from pipeflow_nb.hydraulics.pipes import Pipe
from pipeflow_nb.hydraulics.valves import gate_coefficient, gate_open_area
from pipeflow_nb.network import Network
from pipeflow_nb.numerics import find_root, geomspace, linspace
from pipeflow_nb.sketches.ch17_gates_and_valves import gate_face
from pipeflow_nb.text import Step
from pipeflow_nb.units import mm


def _throttling(lift: float, length: float, diameter: float) -> Solution:
    line = 0.02 * length / diameter + 1.5

    def share(opening: float) -> float:
        return math.sqrt((line + gate_coefficient(1)) / (line + gate_coefficient(opening)))

    half = find_root(lambda opening: share(opening) - 0.5, 1e-6, 1, "the lift for half the flow")
    lifts = sorted([*geomspace(1e-4, 0.1, 20), *linspace(0.12, 1, 25)])
    figure = Figure(
        "The flow stays near its full value until the gate is almost shut, then plunges.",
        [
            Line(lifts, list(map(gate_open_area, lifts)), "grey", dash="dashed", label="open area"),
            Line(lifts, list(map(share, lifts)), "blue", label="flow"),
            Points([lift], [share(lift)], radius=5),
        ],
        Axis("Lift of the gate", k.PERCENT, 0, 1),
        Axis("Share of the full value", k.PERCENT, 0, 1.05),
        height=270,
    )
    loss = gate_coefficient(lift)
    return Solution(
        [
            Result("coefficient", "The valve's K_{L}", k.NUMBER(loss)),
            Result("flow_share", "Flow, of that when open", k.PERCENT(share(lift))),
            Result("head_share", "Head lost in the valve", k.PERCENT(loss / (line + loss))),
            Result("half_lift", "Lift that halves the flow", k.PERCENT(half)),
        ],
        [
            Step(
                "The pipe, with its entrance and exit",
                r"N = 0.02\,\frac{<L>}{<D>} + 1.5 = <N>",
                L=k.LENGTH(length),
                D=k.LENGTH(diameter),
                N=line,
            ),
            Step(
                r"The gate leaves $\phi = <area>$ of the bore open",
                r"K_L = 0.15 + \left(\frac{1}{C_c\phi} - 1\right)^2 = <K>",
                area=gate_open_area(lift),
                K=loss,
            ),
            Step(
                "The same head drives the flow",
                r"\frac{Q}{Q_0} = \sqrt{\frac{<N> + 0.15}{<N> + <K>}} = <share>",
                N=line,
                K=loss,
                share=share(lift),
            ),
        ],
        [gate_face(lift), figure],
    )


THROTTLING = Explorer(
    "throttling",
    "Closing a gate valve on a gravity main",
    (
        Slider("lift", "Lift of the gate", k.PERCENT, 0.5, 0.01, 1),
        Slider("length", "Length L", k.LENGTH, 2000, 3, 20_000, log=True),
        Slider("diameter", "Diameter D", k.SMALL_LENGTH, 300 * mm, 100 * mm, 1000 * mm),
    ),
    _throttling,
)

_STATES = {
    "active": "Active: the valve throttles just enough to hold its outlet at the setting.",
    "open": "Wide open: the head that arrives is below the setting, and the valve cannot add any.",
    "closed": "Closed: the low side is already above the setting, or above the high side.",
}


def _regulator(upper: float, setting: float, lower: float) -> Solution:
    pipe = Pipe(1000, 200 * mm, friction_factor=0.02)
    network = Network()
    network.add_reservoir("upper", head=upper)
    network.add_reservoir("lower", head=lower)
    network.add_junction("inlet")
    network.add_junction("outlet")
    network.add_pipe("supply", "upper", "inlet", pipe)
    network.add_reducing_valve(
        "valve", "inlet", "outlet", pressure=setting * WATER.specific_weight, diameter=200 * mm
    )
    network.add_pipe("delivery", "outlet", "lower", pipe)
    result = network.solve()
    state, flow = result.statuses["valve"], round(result.flows["valve"], 7) + 0.0
    inlet, outlet = result.heads["inlet"], result.heads["outlet"]
    figure = Figure(
        "The grade line falls along each pipe, and steps down at the valve unless that "
        "is wide open.",
        [
            Line((600, 1400), (setting, setting), "red", dash="dashed", label="setting"),
            Line(
                (0, 1000, 1000, 2000),
                (upper, inlet, outlet, lower),
                "blue",
                width=3,
                label="grade line",
            ),
        ],
        Axis("Distance, with the valve halfway", k.LENGTH),
        Axis("Head", k.LENGTH, 0, 105),
        height=270,
    )
    given = {
        "K": k.RESISTANCE(pipe.head_loss(1)),
        "Q": k.FLOW(flow),
        "set": k.LENGTH(setting),
        "low": k.LENGTH(lower),
        "high": k.LENGTH(upper),
    }
    working = {
        "active": Step(
            "The delivery pipe sees only the setting",
            r"Q = \sqrt{\frac{<set> - <low>}{<K>}} = <Q>",
            **given,
        ),
        "open": Step(
            "The two pipes are in series",
            r"Q = \sqrt{\frac{<high> - <low>}{2(<K>)}} = <Q>",
            **given,
        ),
        "closed": Step(
            "Any flow would have to run backward, or raise the outlet above the setting", "Q = 0"
        ),
    }
    return Solution(
        [
            Result("flow", "Flow", k.SMALL_FLOW(flow)),
            Result("outlet_head", "Head at the outlet", k.LENGTH(outlet)),
            Result(
                "drop", "Fall in head across the valve", k.LENGTH(round(inlet - outlet, 4) + 0.0)
            ),
        ],
        [working[state]],
        [figure],
        summary=_STATES[state],
    )


REGULATOR = Explorer(
    "regulating-valve",
    "A regulating valve between two reservoirs",
    (
        Slider("upper", "Head on the high side", k.LENGTH, 85, 10, 100),
        Slider("setting", "Valve's setting, as a head", k.LENGTH, 40, 10, 100),
        Slider("lower", "Head on the low side", k.LENGTH, 30, 10, 100),
    ),
    _regulator,
)
