"""Chapter 6's exercises."""

from pipeflow_nb import kinds as k
from pipeflow_nb.exercises import Answer, Exercise, Parameter, Question
from pipeflow_nb.text import Step
from pipeflow_nb.units import kPa

_WEIGHT = 9790.0
_CREST = Parameter("crest", k.LENGTH, 4, 3, 5, 0.25)
_DROP = Parameter("drop", k.LENGTH, 5, 3, 7, 0.5)
_BEFORE = Parameter("before", k.NUMBER, 3.5, 2.5, 4.5, 0.25)
_AFTER = Parameter("after", k.NUMBER, 5, 4, 7, 0.5)
_SIPHON = (
    "A siphon loses <before> velocity heads before its crest and <after> "
    "after it, and ends in a free jet. "
)


def _still_limit(atmosphere: float, vapour: float) -> Answer:
    height = (atmosphere - vapour) / _WEIGHT
    step = Step(
        "With no flow there are no losses",
        r"H_s = \frac{p_\text{atm} - p_v}{\gamma} = <H>",
        H=k.LENGTH(height),
    )
    return Answer(height, [step], {"That leaves out the vapour pressure.": atmosphere / _WEIGHT})


STILL_LIMIT = Exercise(
    "6a",
    "Suction in the mountains",
    question=r"The air is at <atmosphere>, and warm water ($\gamma = "
    r"9.79\,\mathrm{kN/m^3}$) has a vapour pressure of <vapour>, both absolute. How "
    r"high can a perfect pump hold it?",
    parameters=(
        Parameter("atmosphere", k.PRESSURE, 78 * kPa, 70 * kPa, 90 * kPa, 1 * kPa),
        Parameter("vapour", k.PRESSURE, 6 * kPa, 4 * kPa, 8 * kPa, 0.5 * kPa),
    ),
    asked="Height",
    kind=k.LENGTH,
    compute=_still_limit,
    hint="It is the air that holds the water up.",
)


def _crest_pressure(crest: float, drop: float, before: float, after: float) -> Answer:
    velocity_head = drop / (1 + before + after)
    gauge = -_WEIGHT * (crest + (1 + before) * velocity_head)
    steps = [
        Step(
            "From the surface to the outlet",
            r"\frac{V^2}{2g} = \frac{<H>}{<N>} = <v>",
            H=k.LENGTH(drop),
            N=1 + before + after,
            v=k.LENGTH(velocity_head),
        ),
        Step(
            "From the surface to the crest",
            r"p_c = p_\text{atm} - \gamma\left(z_c + <N>\frac{V^2}{2g}\right) = <p>",
            N=1 + before,
            p=k.PRESSURE(101.3 * kPa + gauge),
        ),
    ]
    return Answer(101.3 * kPa + gauge, steps, {"That is the gauge pressure.": gauge})


CREST_PRESSURE = Exercise(
    "6b",
    "The pressure at the crest",
    question=_SIPHON + "The crest is <crest> above the surface of the water and the outlet <drop> "
    "below it. With the air at 101.3 kPa, find the absolute pressure at the crest.",
    parameters=(_CREST, _DROP, _BEFORE, _AFTER),
    asked="Absolute pressure",
    kind=k.PRESSURE,
    compute=_crest_pressure,
    hint="Use the energy equation twice.",
)

BIGGER_PUMP = Question(
    "6c",
    "A bigger pump",
    question="The pump of Example 11.3 is drawing its limiting flow. The owner "
    "proposes a more powerful pump. Explain why it cannot help, and give two changes that would.",
    hint="Does the pump's head appear in the equation for the suction pipe?",
    solution=(
        Step(
            "The air pushes the water to the pump. The pump can only lower the "
            "pressure ahead of it, and that is already the vapour pressure."
        ),
        Step("Lower the pump, or make the suction pipe shorter or wider."),
    ),
)


def _deepest_outlet(crest: float, before: float, after: float) -> Answer:
    velocity_head = (7 - crest) / (1 + before)
    drop = velocity_head * (1 + before + after)
    steps = [
        Step(
            "The crest fixes the greatest velocity head",
            r"\frac{V^2}{2g} = \frac{<left>}{<N>} = <v>",
            left=k.LENGTH(7 - crest),
            N=1 + before,
            v=k.LENGTH(velocity_head),
        ),
        Step(
            "The whole line spends <N> of those", "H = <H>", N=1 + before + after, H=k.LENGTH(drop)
        ),
    ]
    return Answer(drop, steps, {"That leaves out the jet's velocity head.": drop - velocity_head})


DEEPEST_OUTLET = Exercise(
    "6d",
    "Design: how low may the outlet go?",
    question=_SIPHON + "The crest is <crest> above the surface. To keep air in solution, the "
    "pressure head there must not fall below −7 m. How far below the surface may the outlet be?",
    parameters=(_CREST, _BEFORE, _AFTER),
    asked="Depth of the outlet",
    kind=k.LENGTH,
    compute=_deepest_outlet,
    hint="Start at the crest, and find the velocity head that it allows.",
)
