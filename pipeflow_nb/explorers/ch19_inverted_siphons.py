"""Chapter 19: three barrels for a sewer's three flows."""

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Explorer, Result, Slider, Solution
from pipeflow_nb.figures import Axis, Dash, Figure, Line, Mark, Points
from pipeflow_nb.hydraulics.sag_pipes import SELF_CLEANSING, barrel_flows, size_barrels
from pipeflow_nb.tables import Column, Table
from pipeflow_nb.text import Step, Text
from pipeflow_nb.units import lps

_STYLES: tuple[tuple[str, Dash], ...] = (
    ("blue", "solid"),
    ("green", "dashed"),
    ("purple", "dotted"),
)


def _barrels(
    low: float, mean: float, peak: float, head: float, length: float, manning: float
) -> Solution:
    barrels = size_barrels((low, mean, peak), length, head, manning=manning)
    (single,) = size_barrels((peak,), length, head, manning=manning)
    totals = (1e-9, low, mean, peak)
    shares = [barrel_flows(barrels, total) for total in totals]
    marks: list[Mark] = [
        Line((0, peak), (SELF_CLEANSING,) * 2, "red", width=1, label="self-cleansing"),
        Line(
            (0, peak),
            (0, single.velocity),
            "grey",
            dash="dashed",
            width=1.5,
            label="one barrel for all",
        ),
    ]
    for i, (barrel, (colour, dash)) in enumerate(zip(barrels, _STYLES, strict=True)):
        speeds = [barrel.pipe.velocity(share[i]) for share in shares]
        marks.append(
            Line(totals[i:], speeds[i:], colour, dash=dash, width=2.5, label=f"barrel {i + 1}")
        )
        marks.append(Points([totals[i + 1]], [barrel.velocity], colour))
    figure = Figure(
        "As the total flow rises, each barrel in turn speeds up to its design velocity. A "
        "single barrel is slow for most of the range.",
        marks,
        Axis("Total flow", k.SMALL_FLOW, 0, 1.03 * peak),
        Axis("Velocity", k.VELOCITY, 0),
    )
    columns = (
        "Barrel",
        Column("Flow", k.SMALL_FLOW),
        Column("D", k.SMALL_LENGTH),
        Column("V", k.VELOCITY, 2),
        Column("Loss", k.LENGTH, 2),
    )
    numbered = list(enumerate(barrels, start=1))
    rows = [(str(i), b.flow, b.pipe.diameter, b.velocity, b.head_loss) for i, b in numbered]
    return Solution(
        [
            Result(
                "slowest",
                "Slowest barrel, at its design flow",
                k.VELOCITY(min(b.velocity for b in barrels)),
            ),
            Result("head_used", "Greatest head used", k.LENGTH(max(b.head_loss for b in barrels))),
            Result(
                "single_velocity",
                "One barrel for all, at low flow",
                k.VELOCITY(single.pipe.velocity(low)),
            ),
        ],
        [
            Step(
                f"Barrel {i} takes <Q>. To lose no more than <H> it needs <least>, so take <D>",
                r"V = \frac{4Q}{\pi D^2} = <V>",
                Q=k.SMALL_FLOW(b.flow),
                H=k.LENGTH(head),
                least=k.SMALL_LENGTH(b.least_diameter, 3),
                D=k.SMALL_LENGTH(b.pipe.diameter),
                V=k.VELOCITY(b.velocity),
            )
            for i, b in numbered
        ],
        [figure],
        warnings=[
            Text(
                f"Barrel {i} never reaches <V>, so it will silt up. Find more head, give it "
                f"more flow, or plan to flush it.",
                V=k.VELOCITY(SELF_CLEANSING, 2),
            )
            for i, b in numbered
            if b.velocity < SELF_CLEANSING
        ],
        tables=[Table("The barrels", columns, rows)],
    )


BARRELS = Explorer(
    "inverted-siphon",
    "Sizing a three-barrel crossing",
    (
        Slider("low", "Low flow", k.SMALL_FLOW, 50 * lps, 10 * lps, 120 * lps),
        Slider("mean", "Mean flow", k.SMALL_FLOW, 150 * lps, 60 * lps, 400 * lps),
        Slider("peak", "Peak flow", k.SMALL_FLOW, 400 * lps, 200 * lps, 1500 * lps),
        Slider("head", "Head available H", k.LENGTH, 0.7, 0.1, 2),
        Slider("length", "Length L", k.LENGTH, 60, 20, 300),
        Slider("manning", "Manning's n", k.NUMBER, 0.013, 0.01, 0.017),
    ),
    _barrels,
)
