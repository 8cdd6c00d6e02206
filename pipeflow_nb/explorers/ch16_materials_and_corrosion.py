"""Chapter 16: the capacity that a main loses with age."""

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.figures import Axis, Dash, Figure, Line, Mark, Points
from pipeflow_nb.hydraulics.pipes import Pipe, required_diameter
from pipeflow_nb.structures.materials import AGEING, aged_coefficient
from pipeflow_nb.text import Step
from pipeflow_nb.units import mm, year

_LENGTH = 1000.0
_STYLES: tuple[tuple[str, Dash], ...] = (
    ("blue", "solid"),
    ("red", "dashed"),
    ("green", "dotted"),
    ("purple", "solid"),
    ("orange", "dashed"),
    ("grey", "dotted"),
)


def _ageing(age: float, material: str, diameter: float, head: float) -> Solution:
    def main(coefficient: float) -> Pipe:
        return Pipe(_LENGTH, diameter, hazen_williams=coefficient)

    first, now = aged_coefficient(material, 0), aged_coefficient(material, age)
    new_flow, flow = main(first).flow(head), main(now).flow(head)
    needed = required_diameter(new_flow, head, _LENGTH, hazen_williams=now)
    marks: list[Mark] = [
        Line(
            [years * year for years, _ in points],
            [new_flow * coefficient / first for _, coefficient in points],
            colour,
            label=name,
            dash=dash,
            width=4 if name == material else 1.5,
        )
        for (name, points), (colour, dash) in zip(AGEING.items(), _STYLES, strict=True)
    ]
    figure = Figure(
        "Bare iron pipes lose flow steadily with age, while concrete and ABS keep theirs.",
        [*marks, Points([age], [flow], radius=6)],
        Axis("Age", k.YEARS),
        Axis("Flow", k.SMALL_FLOW, 0),
    )
    given = {"C": k.NUMBER(now), "new": k.NUMBER(first)}
    return Solution(
        [
            Result("flow", "Flow at this age", k.SMALL_FLOW(flow)),
            Result("lost", "Capacity lost", k.PERCENT(1 - now / first)),
            Result(
                "head", "Head to restore the first flow", k.LENGTH(main(now).head_loss(new_flow))
            ),
            Result("diameter", "Or the diameter to have laid", k.SMALL_LENGTH(needed)),
        ],
        [
            Step(
                "At one head, the flow follows $C$",
                r"Q = \frac{<C>}{<new>}(<Q0>) = <Q>",
                Q0=k.SMALL_FLOW(new_flow),
                Q=k.SMALL_FLOW(flow),
                **given,
            ),
            Step(
                "To keep the flow by pumping",
                r"h_f = \left(\frac{<new>}{<C>}\right)^{1.852}(<h>) = <more>",
                h=k.LENGTH(head),
                more=k.LENGTH(main(now).head_loss(new_flow)),
                **given,
            ),
            Step(
                "To keep it by size",
                r"D = \left(\frac{<new>}{<C>}\right)^{0.380}(<D>) = <more>",
                D=k.SMALL_LENGTH(diameter),
                more=k.SMALL_LENGTH(needed),
                **given,
            ),
        ],
        [figure],
    )


AGEING_MAIN = Explorer(
    "ageing",
    "One kilometre of main, growing old",
    (
        Slider("age", "Age", k.YEARS, 20 * year, 0, 40 * year),
        Choice("material", "Material (and source)", "cast iron (PVC sheet)", tuple(AGEING)),
        Slider("diameter", "Diameter D", k.SMALL_LENGTH, 300 * mm, 100 * mm, 1000 * mm),
        Slider("head", "Head available", k.LENGTH, 5, 1, 20),
    ),
    _ageing,
)
