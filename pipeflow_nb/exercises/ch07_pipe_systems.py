"""Chapter 7's exercises."""

import math

from pipeflow_nb import kinds as k
from pipeflow_nb.exercises import Answer, Exercise, Parameter, Question
from pipeflow_nb.hydraulics.systems import parallel_resistance
from pipeflow_nb.text import Step
from pipeflow_nb.units import lps

_FIRST = Parameter("first", k.RESISTANCE, 900, 600, 1200, 50)
_SECOND = Parameter("second", k.RESISTANCE, 2500, 2000, 4000, 100)


def _pair(first: float, second: float, flow: float) -> Answer:
    pair = parallel_resistance([first, second])
    steps = [
        Step(
            "Combine them",
            r"K = \left(K_1^{-1/2} + K_2^{-1/2}\right)^{-2} = <K>",
            K=k.RESISTANCE(pair),
        ),
        Step("The loss", "h = KQ^2 = <h>", h=k.LENGTH(pair * flow**2)),
    ]
    slips = {
        "That is the rule for electrical resistors, where x = 1.": flow**2
        / (1 / first + 1 / second)
    }
    return Answer(pair * flow**2, steps, slips)


PAIR = Exercise(
    "7a",
    "Two pipes side by side",
    question="Pipes with $x = 2$, $K_1 = <first>$ and $K_2 = <second>$ together "
    "carry <flow>. How much head is lost?",
    parameters=(
        _FIRST,
        _SECOND,
        Parameter("flow", k.SMALL_FLOW, 150 * lps, 100 * lps, 200 * lps, 10 * lps),
    ),
    asked="Head loss",
    kind=k.LENGTH,
    compute=_pair,
    hint="At one loss, the flows add.",
)


def _still_level(first: float, second: float, top: float) -> Answer:
    level = top * second / (first + second)
    step = Step(
        "With B still, A and C are in series, and share the fall in proportion to $K$",
        r"z_B = H_J = z_A\frac{K_C}{K_A + K_C} = <z>",
        z=k.LENGTH(level),
    )
    return Answer(level, [step], {"That is the loss in pipe A.": top - level})


STILL_LEVEL = Exercise(
    "7b",
    "The reservoir that stands still",
    question="Of three reservoirs, A is <top> above C, with $K_A = <first>$ and "
    "$K_C = <second>$. How far above C must B be, to neither fill nor empty?",
    parameters=(_FIRST, _SECOND, Parameter("top", k.LENGTH, 45, 30, 60, 1)),
    asked="Level of B",
    kind=k.LENGTH,
    compute=_still_level,
    hint="A pipe with no flow has no loss.",
)

TWO_SMALL = Question(
    "7c",
    "Two small pipes, or one large?",
    question="Two equal pipes in parallel have the same total area as one large "
    "pipe of the same length and $f$. Which carries more under the same head, and by how much?",
    hint=r"At a given head, $Q \propto D^{5/2}$.",
    solution=(
        Step(
            r"Each small pipe has a diameter of $D/\sqrt2$.", r"2\left(1/\sqrt2\right)^{5/2} = 0.84"
        ),
        Step("The pair carries 16 % less, because it has more wall for the same area."),
    ),
)


def _doubling(length: float, gain: float) -> Answer:
    share = 4 / 3 * (1 - math.pow(1 + gain, -2))
    steps = [
        Step(
            "A doubled stretch has a quarter of its old $K$. If a share $m$ is "
            "doubled, the same head gives",
            r"(1 - \tfrac34 m)(<r>)^2 = 1, \qquad m = <m>",
            r=1 + gain,
            m=share,
        ),
        Step("So lay <L> of new pipe.", L=k.LENGTH(share * length)),
    ]
    return Answer(
        share * length,
        steps,
        {"A second pipe quarters K; it does not halve it.": 1.5 * share * length},
    )


DOUBLING = Exercise(
    "7d",
    "Design: double part of a main",
    question="A gravity main <length> long must carry <gain> more. A second pipe of "
    "the same size and $f$ will be laid beside part of it. How long must that be?",
    parameters=(
        Parameter("length", k.LENGTH, 6000, 4000, 9000, 250),
        Parameter("gain", k.PERCENT, 0.25, 0.15, 0.4, 0.05),
    ),
    asked="Length of new pipe",
    kind=k.LENGTH,
    compute=_doubling,
    hint="Find the new $K$ in terms of the share that is doubled.",
)
