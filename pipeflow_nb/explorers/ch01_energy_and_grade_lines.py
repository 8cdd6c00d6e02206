"""Chapter 1: the grade lines of a pipeline with a machine and a size change."""

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.explorers.working import velocity_step
from pipeflow_nb.hydraulics.elements import (
    Element,
    Fitting,
    Pump,
    Reach,
    Reservoir,
    SizeChange,
    Turbine,
)
from pipeflow_nb.hydraulics.pipelines import Pipeline
from pipeflow_nb.hydraulics.pipes import Pipe
from pipeflow_nb.sketches.grade_lines import grade_line_figure
from pipeflow_nb.text import Step


def _grade_lines(
    machine: str, head: float, level: float, ridge: float, diameter: float
) -> Solution:
    wide, narrow = Pipe(100, 0.3, friction_factor=0.02), Pipe(100, diameter, friction_factor=0.02)
    machines: dict[str, list[Element]] = {
        "none": [],
        "pump": [Pump(head)],
        "turbine": [Turbine(head)],
    }
    elements = [
        Fitting(0.5),
        Reach(wide, 10),
        *machines[machine],
        Reach(wide, ridge),
        SizeChange(),
        Reach(narrow, 5),
    ]
    line = Pipeline(Reservoir(30), elements, Reservoir(level), inlet_elevation=25)
    flow = line.flow(allow_cavitation=True)
    stations = line.stations(flow)
    top = next(station for station in stations if station.distance == 200)
    added = {"none": 0.0, "pump": head, "turbine": -head}[machine]
    boils = min(station.pressure_head for station in stations) < line.vapour_head
    return Solution(
        [
            Result("flow", "Flow Q", k.SMALL_FLOW(flow)),
            Result("head_loss", "Total loss h_{L}", k.LENGTH(30 + added - level)),
            Result(
                "ridge_pressure_head", "Pressure head at the ridge", k.LENGTH(top.pressure_head)
            ),
        ],
        [
            Step(
                "Energy between the two surfaces. The flow is the one that loses this much.",
                r"h_L = z_1 - z_2 + h_p - h_t = <a> - <b> + (<m>) = <h>",
                a=k.LENGTH(30),
                b=k.LENGTH(level),
                m=k.LENGTH(added),
                h=k.LENGTH(30 + added - level),
            ),
            velocity_step(flow, wide.diameter),
            Step(
                "At the ridge, take velocity head and elevation from the energy line",
                r"\frac p\gamma = H - \frac{V^2}{2g} - z = <H> - <v> - <z> = <p>",
                H=k.LENGTH(top.energy),
                v=k.LENGTH(top.energy - top.grade),
                z=k.LENGTH(ridge),
                p=k.LENGTH(top.pressure_head),
            ),
        ],
        [grade_line_figure(line, flow)],
        warnings=["The water would boil where marked, so this flow cannot be reached."]
        if boils
        else [],
    )


GRADE_LINES = Explorer(
    "grade-lines",
    "Grade lines",
    (
        Choice("machine", "Machine, a third of the way along", "none", ("none", "pump", "turbine")),
        Slider("level", "Level of the second reservoir", k.LENGTH, 15, 5, 60),
        Slider("head", "The machine's head, if there is one", k.LENGTH, 10, 0, 50),
        Slider("ridge", "Height of the ridge", k.LENGTH, 22, 0, 45),
        Slider("diameter", "Diameter after the ridge", k.SMALL_LENGTH, 0.2, 0.1, 0.5),
    ),
    _grade_lines,
)
