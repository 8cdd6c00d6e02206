"""Chapter 1's exercises."""

from pipeflow_nb import kinds as k
from pipeflow_nb.exercises import Answer, Exercise, Parameter, Question
from pipeflow_nb.fluid import WATER
from pipeflow_nb.text import Step
from pipeflow_nb.units import GRAVITY, atm, kPa

_WEIGHT = WATER.specific_weight
_PRESSURE = Parameter("pressure", k.PRESSURE, 250 * kPa, 200 * kPa, 350 * kPa, 10 * kPa)
_RISE = Parameter("rise", k.LENGTH, 8, 4, 10, 0.5)
_VELOCITY = Parameter("velocity", k.VELOCITY, 3, 2, 4, 0.1)


def _total_head(rise: float, pressure: float, velocity: float) -> Answer:
    parts = (rise, pressure / _WEIGHT, velocity**2 / (2 * GRAVITY))
    amounts = dict(zip("zpvH", map(k.LENGTH, (*parts, sum(parts))), strict=True))
    step = Step(
        "Add the three heads",
        r"H = z + \frac p\gamma + \frac{V^2}{2g} = <z> + <p> + <v> = <H>",
        **amounts,
    )
    return Answer(sum(parts), [step], {"That uses absolute pressure.": sum(parts) + atm / _WEIGHT})


TOTAL_HEAD = Exercise(
    "1a",
    "The height of the energy line",
    question="Water flows at <velocity> in a pipe <rise> above the datum. A gauge "
    "reads <pressure>. How high is the energy line?",
    parameters=(_RISE, _PRESSURE, _VELOCITY),
    asked="Total head",
    kind=k.LENGTH,
    compute=_total_head,
    hint=r"Take $\gamma = 9.79\,\mathrm{kN/m^3}$.",
)


def _loss(rise: float, pressure: float, downstream: float) -> Answer:
    drop = (pressure - downstream) / _WEIGHT
    step = Step(
        "The velocity heads cancel",
        r"h_L = \frac{p_1 - p_2}{\gamma} - (z_2 - z_1) = <p> - <z> = <h>",
        p=k.LENGTH(drop),
        z=k.LENGTH(rise),
        h=k.LENGTH(drop - rise),
    )
    return Answer(drop - rise, [step], {"That counts the climb as a loss.": drop})


LOSS = Exercise(
    "1b",
    "A loss from two gauges",
    question="A water main of one diameter climbs <rise> between two gauges, which "
    "read <pressure> and <downstream>. How much head is lost between them?",
    parameters=(
        _RISE,
        _PRESSURE,
        Parameter("downstream", k.PRESSURE, 70 * kPa, 50 * kPa, 90 * kPa, 5 * kPa),
    ),
    asked="Head loss",
    kind=k.LENGTH,
    compute=_loss,
    hint="Some of the fall in pressure is not lost, only turned into height.",
)

WHICH_WAY = Question(
    "1c",
    "Which way does it flow?",
    question="A student says that water always flows from high pressure to low. "
    "Give two cases, with no pump, in which it does not. What does always fall?",
    hint="Pressure is only one of three heads.",
    solution=(
        Step(
            "In a steep downhill pipe, elevation turns into pressure faster than "
            "friction removes it."
        ),
        Step("In a gentle expansion, velocity head turns into pressure."),
        Step("It is the total head, the energy line, that always falls in the direction of flow."),
    ),
)


def _fountain(height: float, rise: float, loss: float) -> Answer:
    head = rise + height + loss
    steps = [
        Step(
            "In free flight the jet trades all its velocity head for height, so that head is <h>.",
            h=k.LENGTH(height),
        ),
        Step(
            "From the pond's surface to the nozzle",
            r"h_p = z + \frac{V^2}{2g} + h_L = <H>",
            H=k.LENGTH(head),
        ),
    ]
    return Answer(head, steps, {"That leaves out the jet's velocity head.": rise + loss})


FOUNTAIN = Exercise(
    "1d",
    "Design: a fountain's pump",
    question="A pump draws from a pond and feeds a nozzle <rise> above it. The jet "
    "must rise a further <height>, and the pipes lose <loss>. Neglecting air drag, "
    "what head must the pump add?",
    parameters=(
        Parameter("height", k.LENGTH, 12, 8, 20, 1),
        _RISE,
        Parameter("loss", k.LENGTH, 3.5, 2, 6, 0.5),
    ),
    asked="Pump head",
    kind=k.LENGTH,
    compute=_fountain,
    hint="The pond's surface and the jet are both at atmospheric pressure.",
)
