"""Chapter 8's exercises."""

import math

from pipeflow_nb import kinds as k
from pipeflow_nb.exercises import Answer, Exercise, Parameter, Question
from pipeflow_nb.fluid import WATER
from pipeflow_nb.hydraulics.pipes import Pipe, required_diameter
from pipeflow_nb.text import Step
from pipeflow_nb.units import kPa, lps, mm


def _one_correction(first: float, second: float, flow: float) -> Answer:
    half = flow / 2
    imbalance, slope = (first - second) * half**2, 2 * (first + second) * half
    delta = -imbalance / slope
    steps = [
        Step(
            "Go out along pipe 1 and back along pipe 2",
            r"\sum h = (K_1 - K_2)(<Q>)^2 = <h>",
            Q=k.FLOW(half),
            h=k.LENGTH(imbalance),
        ),
        Step(
            "Correct",
            r"\Delta = -\frac{\sum h}{2(K_1 + K_2)(<Q>)} = <d>",
            Q=k.FLOW(half),
            d=k.FLOW(delta),
        ),
        Step("Pipe 1 then carries <Q>.", Q=k.SMALL_FLOW(half + delta)),
    ]
    slips = {
        "The correction has the wrong sign.": half - delta,
        "The exponent 2 is missing from the denominator.": half + 2 * delta,
    }
    return Answer(half + delta, steps, slips)


ONE_CORRECTION = Exercise(
    "8a",
    "One correction",
    question="Two parallel pipes, with $h = KQ^2$, $K_1 = <first>$ and $K_2 = <second>$, together "
    "carry <flow>. Guess an equal split, and make one correction. What does pipe 1 then carry?",
    parameters=(
        Parameter("first", k.RESISTANCE, 800, 500, 1200, 50),
        Parameter("second", k.RESISTANCE, 3000, 2000, 4000, 100),
        Parameter("flow", k.SMALL_FLOW, 100 * lps, 60 * lps, 140 * lps, 10 * lps),
    ),
    asked="Flow in pipe 1",
    kind=k.SMALL_FLOW,
    compute=_one_correction,
    hint="The two pipes form a loop, and one of them runs against it.",
)


def _node_pressure(pressure: float, rise: float, flow: float, length: float) -> Answer:
    loss = Pipe(length, 200 * mm, friction_factor=0.02).head_loss(flow)
    weight = WATER.specific_weight
    answer = pressure - weight * (loss + rise)
    steps = [
        Step("Friction loss", r"h = \frac{8fLQ^2}{\pi^2gD^5} = <h>", h=k.LENGTH(loss)),
        Step(
            "Take off the loss and the climb",
            r"p_N = <p> - (<w>)(<h> + <z>) = <answer>",
            p=k.PRESSURE(pressure),
            w=k.UNIT_WEIGHT(weight),
            h=k.LENGTH(loss),
            z=k.LENGTH(rise),
            answer=k.PRESSURE(answer),
        ),
    ]
    return Answer(answer, steps, {"That leaves out the climb.": answer + weight * rise})


NODE_PRESSURE = Exercise(
    "8b",
    "Pressure on a hill",
    question="In a balanced network, <flow> of water runs from node M to node N through <length> "
    "of 200 mm pipe with $f = 0.02$. N is <rise> above M, where the pressure is <pressure>. Find "
    "the pressure at N.",
    parameters=(
        Parameter("pressure", k.PRESSURE, 450 * kPa, 420 * kPa, 550 * kPa, 10 * kPa),
        Parameter("rise", k.LENGTH, 12, 5, 15, 1),
        Parameter("flow", k.SMALL_FLOW, 35 * lps, 20 * lps, 45 * lps, 1 * lps),
        Parameter("length", k.LENGTH, 800, 500, 1000, 50),
    ),
    asked="Pressure at N",
    kind=k.PRESSURE,
    compute=_node_pressure,
    hint=r"It is the head, $z + p/\gamma$, that falls by the friction loss.",
)

CONTINUITY_KEPT = Question(
    "8c",
    "Why continuity survives",
    question="Explain why adding the same $\\Delta$ round a loop never upsets continuity. A "
    "connected network has 40 pipes, 28 junctions and one reservoir: how many loops "
    "must you correct?",
    hint="How many of a loop's pipes meet at each of its nodes? How many flows does "
    "continuity fix?",
    solution=(
        Step(
            r"The loop enters each of its nodes once and leaves once, so $\Delta$ "
            r"more arrives and $\Delta$ more departs."
        ),
        Step(
            "Each junction's continuity fixes one flow. Each flow left over needs a loop.",
            "40 - 28 = 12",
        ),
    ),
)


def _relief_main(flow: float, head: float, length: float, diameter: float) -> Answer:
    old = Pipe(length, diameter, friction_factor=0.03).flow(head)
    new = required_diameter(flow - old, head, length, friction_factor=0.02)
    steps = [
        Step(
            "Round the loop, both pipes lose the same head. The old one then carries",
            r"Q_1 = \sqrt{\frac{\pi^2gD_1^5h}{8f_1L}} = <Q>",
            Q=k.FLOW(old),
        ),
        Step(
            "The new one takes the rest, <Q>",
            r"D_2 = \left(\frac{8f_2LQ_2^2}{\pi^2gh}\right)^{1/5} = <D>",
            Q=k.FLOW(flow - old),
            D=k.LENGTH(new),
        ),
    ]
    alone = new * math.pow(flow / (flow - old), 0.4)
    return Answer(new, steps, {"That pipe carries all of the flow by itself.": alone})


RELIEF_MAIN = Exercise(
    "8d",
    "Design: close the loop",
    question="A district is fed by one old main, <length> long and <diameter> in diameter, with "
    "$f = 0.03$. Its demand will grow to <flow>, and only <head> of head may be lost. A second "
    "main of the same length, with $f = 0.02$, will be laid to it. What diameter does that need?",
    parameters=(
        Parameter("flow", k.SMALL_FLOW, 110 * lps, 90 * lps, 140 * lps, 5 * lps),
        Parameter("head", k.LENGTH, 10, 8, 12, 0.5),
        Parameter("length", k.LENGTH, 1800, 1500, 2500, 100),
        Parameter("diameter", k.SMALL_LENGTH, 250 * mm, 200 * mm, 250 * mm, 25 * mm),
    ),
    asked="Diameter",
    kind=k.SMALL_LENGTH,
    compute=_relief_main,
    hint="You know the loss in both pipes, so no iteration is needed.",
)
