"""Chapter 12: what would have to be true for the Lab report's readings to make sense."""

from dataclasses import replace
from statistics import fmean, median

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Choice, Explorer, Prediction, Result, Slider, Solution
from pipeflow_nb.explorers.working import G, velocity_step
from pipeflow_nb.figures import Axis, Figure, Handle, Label, Line, Mark, Points, box
from pipeflow_nb.hydraulics.friction import friction_factor
from pipeflow_nb.lab import LabReport, Readings, Rig, Uncertainty, analyse
from pipeflow_nb.lab.readings import Reading
from pipeflow_nb.lab.source_tables import BEND, LARGE_PIPE, SMALL_PIPE
from pipeflow_nb.sketches import apparatus
from pipeflow_nb.text import Step, Text
from pipeflow_nb.units import GRAVITY, mm

_PIPES = {"small pipe, 10 mm": SMALL_PIPE, "large pipe, 20 mm": LARGE_PIPE}


def _tubes(head: float, zero_error: float, scale: float, second: float) -> list[Mark]:
    """Two piezometers that differ by `head`, of which `zero_error` is false; `scale` draws 1 m."""
    top = 0.5 + scale * head
    return [
        *apparatus.piezometer(1, 0, top, 2.3, 7),
        *apparatus.piezometer(second, 0, 0.5, 2.3, 7),
        Line((1, 1), (top - scale * zero_error, top), "red", width=7, flat=True, ghost=False),
        Line((1, second), (top, top), "grey", dash="dotted", width=1, ghost=False),
        Label(
            1.5,
            top,
            Text(
                "<h> read, less <zero>",
                h=k.SMALL_LENGTH(head, 3),
                zero=k.SMALL_LENGTH(zero_error, 3),
            ),
            anchor="start",
            dy=-13,
            size=13,
        ),
        Handle(
            1,
            top - scale * zero_error,
            y_input="zero_error",
            to_inputs=lambda _, y: {"zero_error": (top - y) / scale},
        ),
    ]


def _verdict(excesses: list[float], exponent: float) -> str:
    """The report's doubts in brief. `excesses` holds each reading's f ÷ a smooth pipe's."""
    faults = []
    if not 1.6 <= exponent <= 2.1:
        faults.append(f"the exponent is {exponent:.2f}, not 1.75 to 2")
    if (typical := median(excesses)) >= 2.5:
        faults.append(f"f is typically {typical:.1f} times a smooth pipe's")
    elif below := sum(excess < 1 for excess in excesses):
        faults.append(f"f is below a smooth pipe's in {below} of {len(excesses)} rows")
    return f"Doubtful{': ' * bool(faults)}{', and '.join(faults)}. The working says more."


def _what_if(
    bore_factor: float, zero_error: float, celsius: float, bore_doubt: float, pipe: str
) -> Solution:
    source = _PIPES[pipe]
    rig = Rig(
        bore_factor * source.rig.diameter,
        source.rig.length,
        celsius,
        Uncertainty(diameter=bore_doubt),
    )
    points = (Reading(p.flow, p.head_loss - zero_error, p.row) for p in source.readings.points)
    analysis = analyse(Readings(tuple(points)), rig)
    report, last = LabReport(analysis), analysis.runs[-1]
    assert analysis.exponent is not None
    doubts = [*report.warnings, *analysis.notes]
    excesses = [run.coefficient / friction_factor(run.reynolds) for run in analysis.runs]
    head = source.readings.points[-1].head_loss
    drawing = Figure(
        "The test pipe at the last reading. The zero error is the red part of the first column.",
        [
            *_tubes(head, zero_error, 1.6 / head, 8),
            *apparatus.pipe((0, 9), (0, 0), 900 * rig.diameter, last.velocity),
        ],
        frame=(0, 9, -0.3, 2.35),
        height=150,
    )
    return Solution(
        [
            Result("factor", "f of the last reading", k.NUMBER(last.coefficient, 3)),
            Result(
                "uncertainty", "Its uncertainty", k.PERCENT(last.uncertainty / last.coefficient, 2)
            ),
            Result(
                "excess",
                "Last f ÷ a smooth pipe's",
                k.NUMBER(excesses[-1], 3),
                main=True,
            ),
            Result(
                "exponent",
                "Exponent of h against Q",
                k.NUMBER(analysis.exponent.value, 3),
                main=True,
            ),
        ],
        [
            velocity_step(last.reading.flow, rig.diameter),
            Step(
                "Darcy-Weisbach, solved for $f$",
                r"f = \frac{2gDh}{LV^2} = \frac{2(<g>)(<D>)(<h>)}{(<L>)(<V>)^2} = <f>",
                g=G,
                D=k.LENGTH(rig.diameter),
                h=k.LENGTH(last.reading.head_loss),
                L=k.LENGTH(rig.length),
                V=k.VELOCITY(last.velocity),
                f=last.coefficient,
            ),
            *map(Step, doubts),
        ],
        [drawing, replace(report.figures[1], height=260)],
        warnings=[_verdict(excesses, analysis.exponent.value)] if doubts else [],
    )


WHAT_IF = Explorer(
    "lab-what-if",
    "Can the report's readings be rescued?",
    (
        Slider("bore_factor", "True bore ÷ the stated bore", k.NUMBER, 1, 0.6, 1.5),
        Slider("zero_error", "Zero error to take off each loss", k.SMALL_LENGTH, 0, 0, 110 * mm),
        Slider("celsius", "Temperature", k.TEMPERATURE, 20, 5, 40),
        Slider("bore_doubt", "Uncertainty of the bore", k.SMALL_LENGTH, 0.2 * mm, 0, 1 * mm),
        Choice("pipe", "Table", next(iter(_PIPES)), tuple(_PIPES)),
    ),
    _what_if,
    predictions=[
        Prediction(
            Text(
                "Suppose that the water was at <t>. Does that rescue the small pipe?",
                t=k.TEMPERATURE(40),
            ),
            ["Yes", "No"],
            right=1,
            setting={"celsius": 40},
            reason="The temperature is not in the formula for $f$. It only slides the points "
            "sideways, and the last stays a quarter below the smooth line.",
        ),
        Prediction(
            "Which fault could bring the exponent from 0.57 up to about 1.8?",
            ["A wrong bore", "A zero error", "Either"],
            right=1,
            setting={"zero_error": 96 * mm},
            reason="A wrong bore multiplies every $f$ alike. The points now have the right slope, "
            "and a bore 1.27 times larger would lift them to the smooth line. But two unproved "
            "faults are a list of things to check, and not a result.",
        ),
        Prediction(
            "If the bore were known exactly, what would the uncertainty of 11 % become?",
            ["About 9 %", "About 4 %", "Under 1 %"],
            right=1,
            setting={"bore_doubt": 0},
            reason="Nearly all that is left comes from the flow, whose 2 % counts twice.",
        ),
    ],
)


def _bend(zero_error: float, straight: float) -> Solution:
    runs = analyse(BEND.readings, BEND.rig).runs
    heads = [run.velocity**2 / (2 * GRAVITY) for run in runs]
    frictions = [friction_factor(run.reynolds) * straight / BEND.rig.diameter for run in runs]
    coefficients = [
        (run.reading.head_loss - zero_error) / head - friction
        for run, head, friction in zip(runs, heads, frictions, strict=True)
    ]
    last, second = runs[-1], 5.6 + 6 * straight
    drawing = Figure(
        "The bend, laid out straight, with some plain pipe between its two taps.",
        [
            *_tubes(last.reading.head_loss, zero_error, 12, second),
            *apparatus.pipe((0, 9), (0, 0), 18, last.velocity),
            box(3.2, 4, -0.25, 0.25, "steel", opacity=1, outline="ink"),
            Label(3.6, 0.25, "bend", dy=11, size=13),
        ],
        frame=(0, 9, -0.3, 2.35),
        height=150,
    )
    chart = Figure(
        "The eight loss coefficients against velocity. A sound test would give a level row.",
        [
            Line((0.5, 1.8), (0.9, 0.9), "grey", dash="dashed", label="Hsu's elbow", ghost=False),
            Points(
                [run.velocity for run in runs], coefficients, "blue", label="readings", ghost=True
            ),
        ],
        Axis("Velocity", k.VELOCITY, 0.5, 1.8),
        Axis("Loss coefficient", low=-0.6, high=2.6),
        height=260,
    )
    step = Step(
        "For the last reading, take off the zero error and a smooth pipe's friction",
        r"K_L = \frac{h - h_0}{V^2/2g} - f\frac LD = \frac{<h> - <zero>}{<head>} - <f> = <K>",
        h=k.LENGTH(last.reading.head_loss),
        zero=k.LENGTH(zero_error),
        head=k.LENGTH(heads[-1]),
        f=frictions[-1],
        K=coefficients[-1],
    )
    return Solution(
        [
            Result("slow", "K_{L} at the low flows", k.NUMBER(fmean(coefficients[:3]), 2)),
            Result("fast", "K_{L} at the high flows", k.NUMBER(fmean(coefficients[-2:]), 2)),
        ],
        [step],
        [drawing, chart],
        warnings=["A bend cannot give head back, so too much has been taken off."]
        * (min(coefficients) < 0),
    )


LAB_BEND = Explorer(
    "lab-bend",
    "Why does the bend's coefficient fall?",
    (
        Slider("zero_error", "Zero error to take off each loss", k.SMALL_LENGTH, 0, 0, 40 * mm),
        Slider("straight", "Pipe whose friction was left in", k.LENGTH, 0, 0, 0.5),
    ),
    _bend,
    predictions=[
        Prediction(
            Text(
                "Suppose that the friction of <L> of pipe was left in. "
                "Does taking it off level the points?",
                L=k.LENGTH(0.5),
            ),
            ["Yes", "No, they all drop by nearly the same amount"],
            right=1,
            setting={"straight": 0.5},
            reason="Friction also goes nearly as $V^2$, so it adds almost the same to every "
            "coefficient. Now try the zero error, which matters most at the low flows.",
        )
    ],
)
