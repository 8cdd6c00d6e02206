"""Chapter 4: how much the fittings matter, and how much the choice of table does."""

from dataclasses import replace

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.explorers.working import friction_steps
from pipeflow_nb.figures import Axis, Figure, Line, Points
from pipeflow_nb.fluid import WATER
from pipeflow_nb.hydraulics.fitting_tables import HSU_FITTINGS, NOTES_FITTINGS, PVC_FITTINGS
from pipeflow_nb.hydraulics.fittings import equivalent_length
from pipeflow_nb.hydraulics.pipes import Pipe
from pipeflow_nb.numerics import geomspace
from pipeflow_nb.text import Step
from pipeflow_nb.units import lps, mm

_ELBOWS = {
    "Hsu": HSU_FITTINGS.lookup("90° elbow"),
    "Notes": NOTES_FITTINGS.lookup("90° elbow"),
    "PVC sheet, flanged": PVC_FITTINGS.lookup("90° elbow, flanged"),
}
_VALVES = ("gate valve, open", "gate valve, half open", "globe valve, open")


def _minor_losses(
    length: float, diameter: float, flow: float, elbows: int, table: str, valve: str
) -> Solution:
    pipe = Pipe(length, diameter, 0.046 * mm)
    valve_coefficient = HSU_FITTINGS.lookup(valve)
    total = 0.5 + elbows * _ELBOWS[table] + valve_coefficient + 1
    friction, loss = pipe.head_loss(flow), replace(pipe, minor_loss=total).head_loss(flow)
    extra = equivalent_length(total, diameter, pipe.darcy_factor(flow))
    lengths = geomspace(1, 10000)
    figure = Figure(
        "The fittings' share of the total loss falls as the pipe is made longer.",
        [
            Line(lengths, [extra / (extra + each) for each in lengths], "blue"),
            Points([length], [1 - friction / loss], "red", radius=5.5, label="this pipe"),
        ],
        Axis("Length of pipe L", k.LENGTH, log=True),
        Axis("Fittings' share of the loss", k.PERCENT, 0, 1),
        height=260,
    )
    return Solution(
        [
            Result("minor_loss", "Minor losses h_{m}", k.LENGTH(loss - friction)),
            Result("head_loss", "Total loss h_{L}", k.LENGTH(loss)),
            Result("share", "Fittings' share", k.PERCENT(1 - friction / loss)),
            Result("equivalent_length", "Their equivalent length", k.LENGTH(extra)),
        ],
        [
            *friction_steps(pipe, flow, WATER),
            Step(
                "Entrance, elbows, valve and exit",
                r"\sum K_L = 0.5 + <n>(<e>) + <v> + 1 = <K>",
                n=elbows,
                e=_ELBOWS[table],
                v=valve_coefficient,
                K=total,
            ),
            Step(
                "Minor losses",
                r"h_m = \sum K_L\frac{V^2}{2g} = <K>\,(<v>) = <h>",
                K=total,
                v=k.LENGTH((loss - friction) / total),
                h=k.LENGTH(loss - friction),
            ),
        ],
        [figure],
    )


MINOR_LOSSES = Explorer(
    "minor-losses",
    "When are minor losses minor?",
    (
        Slider("length", "Length of steel pipe L", k.LENGTH, 30, 1, 10000, log=True),
        Slider("diameter", "Diameter D", k.SMALL_LENGTH, 100 * mm, 25 * mm, 600 * mm, log=True),
        Slider("flow", "Flow Q", k.SMALL_FLOW, 15 * lps, 1 * lps, 200 * lps, log=True),
        Slider("elbows", "Number of elbows", k.NUMBER, 4, 0, 20, whole=True),
        Choice("table", "Elbow's coefficient from", "Hsu", tuple(_ELBOWS)),
        Choice("valve", "Valve", _VALVES[0], _VALVES),
    ),
    _minor_losses,
)
