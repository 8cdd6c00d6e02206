"""Chapter 10's exercises."""

import math

from pipeflow_nb import kinds as k
from pipeflow_nb.exercises import Answer, Exercise, Parameter, Question
from pipeflow_nb.hydraulics.pumps import hydraulic_power
from pipeflow_nb.text import Step
from pipeflow_nb.units import lps

_FLOW = Parameter("flow", k.SMALL_FLOW, 60 * lps, 40 * lps, 80 * lps, 5 * lps)
_LIFT = Parameter("lift", k.LENGTH, 22, 15, 30, 1)
_SYSTEM = Parameter("resistance", k.RESISTANCE, 3000, 2000, 4000, 100)
_CURVES = (
    "A pump gives $h_p = 60 - 4000Q^2$, in metres and m³/s. Its system "
    "has a lift of <lift> and $K = <resistance>$. "
)


def _motor(flow: float, lift: float, efficiency: float) -> Answer:
    useful = hydraulic_power(flow, lift)
    step = Step(
        "The shaft must supply the pump's losses too",
        r"P = \frac{\gamma Qh_p}{\eta} = \frac{<a>}{<e>} = <P>",
        a=k.POWER(useful),
        e=efficiency,
        P=k.POWER(useful / efficiency),
    )
    return Answer(
        useful / efficiency,
        [step],
        {"That multiplies by the efficiency, as for a turbine.": useful * efficiency},
    )


MOTOR = Exercise(
    "10a",
    "The motor",
    question="A pump adds <lift> of head to <flow> of water, at an efficiency of "
    "<efficiency>. What power must its motor deliver?",
    parameters=(_FLOW, _LIFT, Parameter("efficiency", k.PERCENT, 0.72, 0.6, 0.85, 0.01)),
    asked="Shaft power",
    kind=k.POWER,
    compute=_motor,
    hint="The motor must give more than the water gets.",
)


def _duty(lift: float, resistance: float) -> Answer:
    flow = math.sqrt((60 - lift) / (4000 + resistance))
    step = Step(
        "Set the two heads equal",
        r"Q = \sqrt{\frac{60 - <H>}{4000 + <K>}} = <Q>",
        H=lift,
        K=resistance,
        Q=k.FLOW(flow),
    )
    return Answer(
        flow, [step], {"That leaves out the pipe's losses.": math.sqrt((60 - lift) / 4000)}
    )


DUTY = Exercise(
    "10b",
    "The operating point",
    question=_CURVES + "Find the flow.",
    parameters=(_LIFT, _SYSTEM),
    asked="Flow",
    kind=k.SMALL_FLOW,
    compute=_duty,
    hint="The system needs $H + KQ^2$.",
)

ECONOMIC_VELOCITY = Question(
    "10c",
    "Why one velocity suits all mains",
    question="Show that this chapter's cost model gives the same economic velocity for every flow.",
    hint="How does the energy cost depend on $Q$?",
    solution=(
        Step(
            "The power lost goes as $Q^3/D^5$, so at the least cost",
            r"D^6 \propto Q^3, \qquad D^2 \propto Q",
        ),
        Step(
            "The area is then proportional to the flow, so $V = Q/A$ depends only "
            "on the prices and on $f$."
        ),
    ),
)


def _speed(lift: float, resistance: float, flow: float) -> Answer:
    ratio = math.sqrt((lift + (4000 + resistance) * flow**2) / 60)
    steps = [
        Step("By the affinity laws, at a fraction $m$ of full speed", "h_p = 60m^2 - 4000Q^2"),
        Step(
            "Set that equal to the system's head",
            r"m = \sqrt{\frac{H + (4000 + K)Q^2}{60}} = <m>",
            m=k.PERCENT(ratio),
        ),
    ]
    slips = {
        "Flow is proportional to speed only when there is no lift.": flow
        / _duty(lift, resistance).value
    }
    return Answer(ratio, steps, slips)


SPEED = Exercise(
    "10d",
    "Design: slow the pump down",
    question=_CURVES
    + "At night only <flow> is wanted. At what percentage of full speed should the pump run?",
    parameters=(
        _LIFT,
        _SYSTEM,
        Parameter("flow", k.SMALL_FLOW, 40 * lps, 30 * lps, 50 * lps, 2 * lps),
    ),
    asked="Speed",
    kind=k.PERCENT,
    compute=_speed,
    hint="Scale the whole pump curve, and then find where it crosses the system's.",
)
