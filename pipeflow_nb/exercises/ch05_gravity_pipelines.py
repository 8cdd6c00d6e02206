"""Chapter 5's exercises."""

import math

from pipeflow_nb import kinds as k
from pipeflow_nb.exercises import Answer, Exercise, Parameter, Question
from pipeflow_nb.hydraulics.pipes import Pipe, required_diameter
from pipeflow_nb.text import Step
from pipeflow_nb.units import lps, mm

_HEAD = Parameter("head", k.LENGTH, 9, 6, 14, 0.5)
_FLOW = Parameter("flow", k.SMALL_FLOW, 18 * lps, 10 * lps, 30 * lps, 1 * lps)
_LENGTH = Parameter("length", k.LENGTH, 120, 60, 200, 10)


def _lower_level(head: float, flow: float, low: float) -> Answer:
    answer = flow * math.sqrt(low / head)
    step = Step(
        "$K$ is unchanged",
        r"Q = <Q>\sqrt{\frac{<b>}{<a>}} = <new>",
        Q=k.SMALL_FLOW(flow),
        a=k.LENGTH(head),
        b=k.LENGTH(low),
        new=k.SMALL_FLOW(answer),
    )
    return Answer(answer, [step], {"That holds for laminar flow.": flow * low / head})


LOWER_LEVEL = Exercise(
    "5a",
    "A falling level",
    question="A fully rough pipeline delivers <flow> under a head of <head>. What "
    "does it deliver under <low>?",
    parameters=(_HEAD, _FLOW, Parameter("low", k.LENGTH, 4, 2, 5, 0.5)),
    asked="Flow",
    kind=k.SMALL_FLOW,
    compute=_lower_level,
    hint="Its characteristic is $H = KQ^2$.",
)


def _capacity(head: float, length: float, diameter: float) -> Answer:
    flow = Pipe(length, diameter, friction_factor=0.03, minor_loss=4).flow(head)
    steps = [
        Step(
            "Discharge coefficient",
            r"C_d = (1 + fL/D + 3)^{-1/2} = <C>",
            C=math.pow(4 + 0.03 * length / diameter, -0.5),
        ),
        Step("Flow", r"Q = C_dA\sqrt{2gH} = <Q>", Q=k.SMALL_FLOW(flow)),
    ]
    return Answer(
        flow,
        steps,
        {"That counts friction alone.": Pipe(length, diameter, friction_factor=0.03).flow(head)},
    )


CAPACITY = Exercise(
    "5b",
    "The capacity of a drain",
    question=r"A tank drains through <length> of <diameter> pipe, with $f = 0.03$ "
    r"and $\sum K_L = 3$, to a free outlet <head> below its surface. Find the flow.",
    parameters=(
        _HEAD,
        _LENGTH,
        Parameter("diameter", k.SMALL_LENGTH, 125 * mm, 100 * mm, 200 * mm, 25 * mm),
    ),
    asked="Flow",
    kind=k.SMALL_FLOW,
    compute=_capacity,
    hint="Find $C_d$ first, and remember the jet.",
)

OTHER_PIPE = Question(
    "5c",
    "The other pipe's coefficient",
    question="Problem 41 refers $C_d$ to the first pipe. Find the coefficient that "
    "refers to the second, and explain why the flow cannot depend on the choice.",
    hint="Write $Q$ both ways.",
    solution=(
        Step(
            "There is only one flow, so only the product of coefficient and area has a meaning.",
            r"C_{d1}A_1\sqrt{2gH} = C_{d2}A_2\sqrt{2gH}",
        ),
        Step("Hence", r"C_{d2} = 0.1067\,(106/80.5)^2 = 0.185"),
    ),
)


def _size(head: float, length: float, flow: float) -> Answer:
    diameter = required_diameter(flow, head, length, friction_factor=0.03, minor_loss=4)
    steps = [
        Step(
            "Solve the characteristic for the $D$ outside the bracket",
            r"D = \left[\frac{8Q^2}{\pi^2gH}\left(4 + f\frac LD\right)\right]^{1/4}",
        ),
        Step("Guess $D$ on the right, and repeat. It settles at <D>.", D=k.SMALL_LENGTH(diameter)),
    ]
    return Answer(diameter, steps, {"That is the radius.": diameter / 2})


SIZE = Exercise(
    "5d",
    "Design: size the drain",
    question=r"A line <length> long, with $f = 0.03$, $\sum K_L = 3$ and a free "
    r"outlet, must deliver <flow> under a head of <head>. What diameter does it need?",
    parameters=(_HEAD, _LENGTH, _FLOW),
    asked="Diameter",
    kind=k.SMALL_LENGTH,
    compute=_size,
    hint="The diameter appears both in the area and in $fL/D$, so you must iterate.",
)
