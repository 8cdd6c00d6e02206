"""Chapter 12: what would have to be true for the Lab report's readings to make sense."""

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.explorers.working import G, velocity_step
from pipeflow_nb.hydraulics.friction import friction_factor
from pipeflow_nb.lab import LabReport, Readings, Rig, Uncertainty, analyse
from pipeflow_nb.lab.readings import Reading
from pipeflow_nb.lab.source_tables import LARGE_PIPE, SMALL_PIPE
from pipeflow_nb.text import Step
from pipeflow_nb.units import mm

_PIPES = {"small pipe, 10 mm": SMALL_PIPE, "large pipe, 20 mm": LARGE_PIPE}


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
    return Solution(
        [
            Result("factor", "f of the last reading", k.NUMBER(last.coefficient, 3)),
            Result(
                "uncertainty", "Its uncertainty", k.PERCENT(last.uncertainty / last.coefficient, 2)
            ),
            Result(
                "excess",
                "As a multiple of a smooth pipe's",
                k.NUMBER(last.coefficient / friction_factor(last.reynolds), 3),
            ),
            Result("exponent", "Exponent of h against Q", k.NUMBER(analysis.exponent.value, 3)),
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
        ],
        report.figures[1:],
        warnings=[*report.warnings, *analysis.notes],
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
)
