"""Chapter 3's exercises."""

from pipeflow_nb import kinds as k
from pipeflow_nb.exercises import Answer, Exercise, Parameter, Question
from pipeflow_nb.explorers.working import darcy_step, friction_steps, velocity_step
from pipeflow_nb.fluid import WATER
from pipeflow_nb.hydraulics.pipes import Pipe, required_diameter
from pipeflow_nb.text import Step
from pipeflow_nb.units import cfs, ft, inch, lps, mm

_FANNING = "You may have used Fanning's factor, a quarter of Darcy's, in Darcy-Weisbach."


def _given_factor(flow: float, diameter: float, length: float, factor: float) -> Answer:
    pipe = Pipe(length, diameter, friction_factor=factor)
    loss = pipe.head_loss(flow)
    return Answer(
        loss,
        [velocity_step(flow, diameter), darcy_step(factor, length, diameter, pipe.velocity(flow))],
        {
            "You may have used 4fL/D, which is for Fanning's factor; this f is Darcy's.": 4 * loss,
            "You may have used the radius for D in L/D, or g for 2g.": 2 * loss,
            "You may have used the diameter as the radius when finding the area.": loss / 16,
        },
    )


GIVEN_FACTOR = Exercise(
    "3a",
    "A loss from a known friction factor",
    question="A main of diameter <diameter> and length <length> carries <flow>. Its Darcy friction "
    "factor is <factor>. How much head is lost to friction?",
    parameters=(
        Parameter("flow", k.SMALL_FLOW, 90 * lps, 50 * lps, 140 * lps, 2 * lps),
        Parameter("diameter", k.SMALL_LENGTH, 300 * mm, 250 * mm, 400 * mm, 25 * mm),
        Parameter("length", k.LENGTH, 1200, 500, 2500, 50),
        Parameter("factor", k.NUMBER, 0.021, 0.016, 0.028, 0.001),
    ),
    asked="Friction loss",
    kind=k.LENGTH,
    compute=_given_factor,
    hint="Find the mean velocity first, with the flow in m³/s and the diameter in metres.",
)


def _from_roughness(flow: float, diameter: float, length: float, roughness: float) -> Answer:
    pipe = Pipe(length, diameter, roughness)
    loss = pipe.head_loss(flow)
    return Answer(
        loss,
        friction_steps(pipe, flow, WATER),
        {
            _FANNING: loss / 4,
            "That is a smooth pipe's loss: include ε/D.": Pipe(length, diameter, 0).head_loss(flow),
        },
    )


FROM_ROUGHNESS = Exercise(
    "3b",
    "A loss from the roughness",
    question=r"Water at 68 °F ($\nu = 1.08\times10^{-5}\,\mathrm{ft^2/s}$) flows at <flow> through "
    "<length> of iron pipe, of diameter <diameter> and roughness <roughness>. Find the "
    "friction loss.",
    parameters=(
        Parameter("flow", k.FLOW, 3 * cfs, 2 * cfs, 5 * cfs, 0.1 * cfs),
        Parameter("diameter", k.SMALL_LENGTH, 10 * inch, 10 * inch, 16 * inch, 2 * inch),
        Parameter("length", k.LENGTH, 2500 * ft, 1000 * ft, 5000 * ft, 100 * ft),
        Parameter("roughness", k.LENGTH, 0.00085 * ft, 0.0005 * ft, 0.002 * ft, 0.00005 * ft),
    ),
    asked="Friction loss",
    kind=k.LENGTH,
    compute=_from_roughness,
    hint="You need Re and ε/D. Put ε and D in the same unit before you divide.",
    tolerance=0.03,
    system="US",
)


def _capacity(head: float, diameter: float, length: float, coefficient: float) -> Answer:
    pipe = Pipe(length, diameter, hazen_williams=coefficient)
    flow = pipe.flow(head)
    velocity = k.VELOCITY(pipe.velocity(flow))
    return Answer(
        flow,
        [
            Step(
                "Friction slope and hydraulic radius",
                r"S = \frac{<h>}{<L>} = <S>, \qquad R_h = \frac D4 = <R>",
                h=k.LENGTH(head),
                L=k.LENGTH(length),
                S=head / length,
                R=k.LENGTH(diameter / 4),
            ),
            Step(
                "Hazen-Williams, in metres and seconds",
                r"V = 0.849\,(<C>)(<R>)^{0.63}(<S>)^{0.54} = <V>",
                C=coefficient,
                R=diameter / 4,
                S=head / length,
                V=velocity,
            ),
            Step(
                "Flow",
                "Q = VA = (<V>)(<A>) = <Q>",
                V=velocity,
                A=k.AREA(pipe.area),
                Q=k.SMALL_FLOW(flow),
            ),
        ],
        {
            "You may have used the pipe's radius for the hydraulic radius, D/4.": flow * 2**0.63,
            "You may have used 1.318, the constant for feet, with metres.": flow / ft**0.37,
        },
    )


CAPACITY = Exercise(
    "3c",
    "The capacity of an old main",
    question="Two reservoirs differ in level by <head>. They are joined by <length> of "
    "old pipe, of "
    "diameter <diameter>, with a Hazen-Williams coefficient of <coefficient>. "
    "Neglecting all losses "
    "but friction, what does the pipe carry?",
    parameters=(
        Parameter("head", k.LENGTH, 18, 10, 30, 0.5),
        Parameter("diameter", k.SMALL_LENGTH, 350 * mm, 250 * mm, 500 * mm, 50 * mm),
        Parameter("length", k.LENGTH, 3200, 2000, 5000, 100),
        Parameter("coefficient", k.NUMBER, 100, 80, 115, 5),
    ),
    asked="Flow",
    kind=k.SMALL_FLOW,
    compute=_capacity,
    hint="All of the difference in level is lost to friction, so $S$ is that difference over $L$.",
)

FIFTH_POWER = Question(
    "3d",
    "The fifth power",
    question="Write Darcy-Weisbach in terms of $Q$ instead of $V$. Scale reduces a pipe's bore by "
    "10 %. If $f$ stays the same, by how much does the loss rise at the same flow, and by how much "
    "does the flow fall at the same loss? Is the real pipe better or worse off than this?",
    hint=r"Substitute $V = 4Q/(\pi D^2)$, then compare the two pipes as a ratio.",
    solution=(
        Step(
            "Substitute for the velocity.",
            r"h_f = f\frac LD\frac{1}{2g}\left(\frac{4Q}{\pi D^2}\right)^2 = "
            r"\frac{8fLQ^2}{\pi^2 g D^5}",
        ),
        Step("At the same flow, the loss rises by 69 %.", r"0.9^{-5} = 1.69"),
        Step("At the same loss, the flow falls by 23 %.", r"0.9^{5/2} = 0.77"),
        Step(
            "The real pipe is worse off: scale is rougher than the wall that it covers, "
            "so $f$ rises too."
        ),
    ),
)


def _size_a_main(flow: float, head: float, length: float, roughness: float) -> Answer:
    diameter = required_diameter(flow, head, length, roughness=roughness)
    pipe = Pipe(length, diameter, roughness)
    return Answer(
        diameter,
        [
            Step(
                "Guess $f$, find $D$, update $f$ from Re and ε/D, and repeat. It settles at",
                r"D = \left(\frac{8fLQ^2}{\pi^2 g h_f}\right)^{1/5} = <D>, \qquad f = <f>",
                D=k.LENGTH(diameter),
                f=pipe.darcy_factor(flow),
            ),
            *friction_steps(pipe, flow, WATER),
            Step("That is the head available, so the bore is right. Order the next size above it."),
        ],
        {"That is the radius.": diameter / 2, _FANNING: diameter / 4**0.2},
    )


SIZE_A_MAIN = Exercise(
    "3e",
    "Design: size a supply main",
    question="A village needs <flow> of water at 20 °C from a spring <length> away, and <head> of "
    "head may be spent on friction. In old age the pipe's roughness will be "
    "<roughness>. What is the "
    "smallest inside diameter that will still deliver the flow?",
    parameters=(
        Parameter("flow", k.SMALL_FLOW, 25 * lps, 12 * lps, 60 * lps, 1 * lps),
        Parameter("head", k.LENGTH, 22, 12, 40, 1),
        Parameter("length", k.LENGTH, 4000, 2000, 6000, 100),
        Parameter("roughness", k.SMALL_LENGTH, 1 * mm, 0.5 * mm, 2 * mm, 0.1 * mm),
    ),
    asked="Diameter",
    kind=k.SMALL_LENGTH,
    compute=_size_a_main,
    hint="Start from $f = 0.02$. Since $D$ varies only as the fifth root of $f$, two "
    "rounds are enough.",
    tolerance=0.01,
)
