"""Chapter 4's exercises."""

from pipeflow_nb import kinds as k
from pipeflow_nb.exercises import Answer, Exercise, Parameter, Question
from pipeflow_nb.explorers.working import velocity_step
from pipeflow_nb.hydraulics.fittings import equivalent_length, size_change_coefficient
from pipeflow_nb.hydraulics.pipes import circle_area
from pipeflow_nb.text import Step
from pipeflow_nb.units import GRAVITY, lps, mm

_DIAMETER = Parameter("diameter", k.SMALL_LENGTH, 100 * mm, 90 * mm, 120 * mm, 5 * mm)
_FLOW = Parameter("flow", k.SMALL_FLOW, 20 * lps, 15 * lps, 25 * lps, 1 * lps)
_FACTOR = Parameter("factor", k.NUMBER, 0.022, 0.018, 0.026, 0.001)


def _globe_valve(diameter: float, factor: float) -> Answer:
    length = equivalent_length(10, diameter, factor)
    step = Step(
        "Equate the two losses",
        r"L_e = \frac{K_LD}{f} = \frac{10(<D>)}{<f>} = <L>",
        D=k.LENGTH(diameter),
        f=factor,
        L=k.LENGTH(length),
    )
    return Answer(length, [step], {"You may have used 4f, as for Fanning's factor.": length / 4})


GLOBE_VALVE = Exercise(
    "4a",
    "A valve as a length of pipe",
    question="What length of <diameter> pipe, with $f = <factor>$, loses as much as "
    "an open globe valve ($K_L = 10$)?",
    parameters=(_DIAMETER, _FACTOR),
    asked="Equivalent length",
    kind=k.LENGTH,
    compute=_globe_valve,
    hint="Both losses are multiples of the same velocity head.",
)


def _expansion(flow: float, diameter: float, wide: float) -> Answer:
    first, second = flow / circle_area(diameter), flow / circle_area(wide)
    loss = size_change_coefficient(diameter, wide) * first**2 / (2 * GRAVITY)
    step = Step(
        "Borda-Carnot",
        r"h_m = \frac{(<a> - <b>)^2}{2g} = <h>",
        a=k.VELOCITY(first),
        b=k.VELOCITY(second),
        h=k.LENGTH(loss),
    )
    slips = {"That is the difference of the squares.": (first**2 - second**2) / (2 * GRAVITY)}
    return Answer(loss, [velocity_step(flow, diameter), velocity_step(flow, wide), step], slips)


EXPANSION = Exercise(
    "4b",
    "A sudden expansion",
    question="A pipe carrying <flow> widens suddenly from <diameter> to <wide>. How "
    "much head is lost?",
    parameters=(
        _FLOW,
        _DIAMETER,
        Parameter("wide", k.SMALL_LENGTH, 200 * mm, 150 * mm, 250 * mm, 25 * mm),
    ),
    asked="Head loss",
    kind=k.LENGTH,
    compute=_expansion,
    hint="Find both velocities first.",
)

TWO_STEPS = Question(
    "4c",
    "Two small steps",
    question="A sudden expansion is to be made in two steps, well apart. What "
    "velocity in the middle pipe loses least, and how much is saved?",
    hint="Write Borda-Carnot twice, and differentiate with respect to the middle velocity $V$.",
    solution=(
        Step("Add the two losses.", r"2gh_m = (V_1 - V)^2 + (V - V_2)^2"),
        Step("The derivative is zero midway.", r"V = \tfrac12(V_1 + V_2)"),
        Step(
            "Each step loses a quarter of the single step's loss, so half is saved. "
            "A cone is many such steps."
        ),
    ),
)


def _throttle(flow: float, diameter: float, factor: float, head: float) -> Answer:
    velocity_head = (flow / circle_area(diameter)) ** 2 / (2 * GRAVITY)
    others = 1.5 + factor * 40 / diameter
    coefficient = head / velocity_head - others
    step = Step(
        "The valve takes what entrance, exit and friction leave",
        r"K_L = \frac{H}{V^2/2g} - \left(1.5 + f\frac LD\right) = <all> - <others> = <K>",
        all=head / velocity_head,
        others=others,
        K=coefficient,
    )
    return Answer(
        coefficient,
        [velocity_step(flow, diameter), step],
        {"That is the whole line's coefficient.": coefficient + others},
    )


THROTTLE = Exercise(
    "4d",
    "Design: set a valve",
    question="Two tanks differ in level by <head>. They are joined by 40 m of "
    "<diameter> pipe, with $f = <factor>$ and a square entrance. What $K_L$ must a "
    "valve have, to hold the flow to <flow>?",
    parameters=(_FLOW, _DIAMETER, _FACTOR, Parameter("head", k.LENGTH, 14, 13, 18, 0.5)),
    asked="Valve's coefficient",
    kind=k.NUMBER,
    compute=_throttle,
    hint="Count the head available in velocity heads. Remember the exit.",
)
