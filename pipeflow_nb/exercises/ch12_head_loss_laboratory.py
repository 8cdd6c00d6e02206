"""Chapter 12's exercises."""

import math

from pipeflow_nb import kinds as k
from pipeflow_nb.exercises import Answer, Exercise, Parameter, Question
from pipeflow_nb.explorers.working import velocity_step
from pipeflow_nb.hydraulics.pipes import circle_area
from pipeflow_nb.text import Step
from pipeflow_nb.units import GRAVITY, litre, mm


def _one_reading(volume: float, time: float, loss: float) -> Answer:
    diameter, flow = 16 * mm, volume / time
    factor = 2 * GRAVITY * diameter * loss / (2 * (flow / circle_area(diameter)) ** 2)
    steps = [
        Step("The flow is the volume over the time, <Q>.", Q=k.FLOW(flow)),
        velocity_step(flow, diameter),
        Step("Darcy-Weisbach", r"f = \frac{2gDh}{LV^2} = <f>", f=factor),
    ]
    return Answer(
        factor,
        steps,
        {
            "That is Fanning's factor, a quarter of Darcy's.": factor / 4,
            "The radius was used as the diameter.": factor / 32,
        },
    )


ONE_READING = Exercise(
    "12a",
    "One reading",
    question="A tank collects <volume> in <time> from a 16 mm pipe. Two piezometers, 2 m "
    "apart, differ "
    "by <loss>. Find Darcy's friction factor.",
    parameters=(
        Parameter("volume", k.SMALL_VOLUME, 15 * litre, 14.5 * litre, 15.5 * litre, 0.1 * litre),
        Parameter("time", k.TIME, 52, 51, 55, 0.5),
        Parameter("loss", k.SMALL_LENGTH, 395 * mm, 390 * mm, 450 * mm, 5 * mm),
    ),
    asked="Friction factor",
    kind=k.NUMBER,
    compute=_one_reading,
    hint="Put everything into metres and seconds first.",
)


def _budget(diameter: float, flow_doubt: float, loss: float) -> Answer:
    parts = 5 * 0.1 * mm / diameter, 2 * flow_doubt, 2 * mm / loss
    step = Step(
        "Weight each relative uncertainty by its power, and add the squares",
        r"\frac{\delta f}{f} = \sqrt{(<D>)^2 + (<Q>)^2 + (<h>)^2} = <total>",
        **dict(
            zip(("D", "Q", "h", "total"), map(k.PERCENT, (*parts, math.hypot(*parts))), strict=True)
        ),
    )
    slips = {
        "Independent errors add as squares.": sum(parts),
        "The powers 5 and 2 are missing.": math.hypot(parts[0] / 5, flow_doubt, parts[2]),
    }
    return Answer(math.hypot(*parts), [step], slips)


BUDGET = Exercise(
    "12b",
    "An uncertainty budget",
    question="A pipe's bore is <diameter> ± 0.1 mm. The flow is known to <flow_doubt>, and "
    "the loss is "
    "<loss> ± 2 mm. The length's error is negligible. Find the relative uncertainty of $f$.",
    parameters=(
        Parameter("diameter", k.SMALL_LENGTH, 12 * mm, 8 * mm, 20 * mm, 1 * mm),
        Parameter("flow_doubt", k.PERCENT, 0.015, 0.01, 0.025, 0.005),
        Parameter("loss", k.SMALL_LENGTH, 120 * mm, 60 * mm, 200 * mm, 10 * mm),
    ),
    asked="Relative uncertainty",
    kind=k.PERCENT,
    compute=_budget,
    hint="Write $f$ in terms of $Q$, not $V$.",
)

DIAGNOSIS = Question(
    "12c",
    "Two faulty rigs",
    question="On rig A, every $f$ is 27 % below the smooth-pipe line, and the exponent of "
    "$h$ against "
    "$Q$ is 1.76. On rig B, $f$ is right at the greatest flow but far too high at the least, "
    "and the exponent is 1.2. Suggest a fault in each, and a test for it.",
    hint="Which faults multiply every reading alike, and which add to it?",
    solution=(
        Step(
            "In A the shape is right, so a constant factor is wrong. A bore that is 6 to 7 % "
            "larger than was assumed would do it. Measure it, by weighing the water that "
            "fills the pipe."
        ),
        Step(
            "In B something is added to every loss, which matters most when the loss is small: "
            "air in a tube, or a shifted scale. Stop the flow, and see whether the two "
            "levels agree."
        ),
    ),
)


def _tap_spacing(diameter: float, velocity: float, target: float) -> Answer:
    loss = 1 * mm / target
    length = 2 * GRAVITY * diameter * loss / (0.035 * velocity**2)
    steps = [
        Step(
            "The least loss that can be read so well",
            r"h = \frac{1\,\mathrm{mm}}{<target>} = <h>",
            target=target,
            h=k.LENGTH(loss),
        ),
        Step("The length that loses it", r"L = \frac{2gDh}{fV^2} = <L>", L=k.LENGTH(length)),
    ]
    return Answer(length, steps, {"Fanning's 4fL/D was used with Darcy's f.": length / 4})


TAP_SPACING = Exercise(
    "12d",
    "Design: a better rig",
    question="You are building a rig with a <diameter> pipe. Its slowest run is at "
    "<velocity>, where $f "
    "= 0.035$. A loss can be read to 1 mm, and that must be no more than <target> of it. How "
    "far apart must the taps be?",
    parameters=(
        Parameter("diameter", k.SMALL_LENGTH, 15 * mm, 12 * mm, 20 * mm, 1 * mm),
        Parameter("velocity", k.VELOCITY, 0.45, 0.4, 0.55, 0.05),
        Parameter("target", k.PERCENT, 0.02, 0.015, 0.03, 0.005),
    ),
    asked="Distance between the taps",
    kind=k.LENGTH,
    compute=_tap_spacing,
    hint="The slowest run has the smallest loss.",
)
