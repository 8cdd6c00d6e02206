"""Chapter 19: three barrels for a sewer's three flows."""

import itertools

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Explorer, Prediction, Result, Slider, Solution
from pipeflow_nb.figures import Axis, Dash, Figure, Handle, Label, Line, Mark, box
from pipeflow_nb.hydraulics.sag_pipes import SELF_CLEANSING, InletChamber, set_weirs, size_barrels
from pipeflow_nb.numerics import linspace
from pipeflow_nb.sketches.ch19_inverted_siphons import chamber_marks
from pipeflow_nb.tables import Cell, Column, Table
from pipeflow_nb.text import Impossible, Step, Text
from pipeflow_nb.units import lps

_STYLES: tuple[tuple[str, Dash], ...] = (
    ("blue", "solid"),
    ("green", "dashed"),
    ("purple", "dotted"),
)


def _flows_out_of_order(flows: tuple[float, ...]) -> Impossible:
    marks: list[Mark] = []
    for i, (name, flow) in enumerate(zip(("low", "mean", "peak"), flows, strict=True)):
        colour = "red" if i and flow <= flows[i - 1] else "sky"
        length = 9 * flow / max(flows)
        marks += [
            box(0, length, -i - 0.3, -i + 0.3, colour, opacity=0.7),
            Label(0, -i, name, anchor="end", dx=-8),
            Label(length, -i, Text("<Q>", Q=k.SMALL_FLOW(flow, 3)), anchor="start", dx=6),
        ]
    alt = "Bars of the three flows, which fail to rise in order."
    return Impossible(
        "Each barrel takes what the one before it leaves, so the low, mean and peak flows must "
        "rise in that order."
    ).showing(Figure(alt, marks, frame=(-2, 12, -2.8, 0.8), height=200))


def _speeds(chamber: InletChamber, top: float) -> list[Mark]:
    levels = [0.0]
    for low, high in itertools.pairwise([*chamber.crests, top]):
        levels += linspace(low, high, 9)
    shares = [chamber.flows(level) for level in levels]
    return [
        Line(
            [sum(each) for each in shares],
            [barrel.pipe.velocity(each[i]) for each in shares],
            colour, dash=dash, width=2.5, label=f"barrel {i + 1}",
        )
        for i, (barrel, (colour, dash)) in enumerate(zip(chamber.barrels, _STYLES, strict=True))
    ]  # fmt: skip


def _barrels(
    low: float, mean: float, peak: float, head: float, length: float, manning: float,
    crest: float, now: float,
) -> Solution:  # fmt: skip
    if not low < mean < peak:
        raise _flows_out_of_order((low, mean, peak))
    barrels = size_barrels((low, mean, peak), length, head, manning=manning)
    (single,) = size_barrels((peak,), length, head, manning=manning)
    chamber = set_weirs(barrels, crest)
    levels = [*chamber.crests, chamber.level(peak)]
    shares, top = [chamber.flows(level) for level in levels], levels[-1]
    scouring = [barrel.pipe.velocity(shares[i][i]) for i, barrel in enumerate(barrels)]
    scale = max(top, head)
    crossing = Figure(
        "Weirs share the sewer's flow between three barrels, which pass under a river.",
        [
            *chamber_marks(chamber, now * peak, scale),
            Line((0, 6), (2.6 * head / scale,) * 2, "red", dash="dashed", width=1),
            Label(6.1, 2.6 * head / scale, "limit", "red", anchor="start", dy=8, size=13),
        ],
        frame=(-0.2, 12.8, -3.05, 3.2),
        height=230,
    )
    chart = Figure(
        "As the flow rises, each barrel in turn speeds up. A single barrel is slow for most of it.",
        [
            Line((0, peak), (SELF_CLEANSING,) * 2, "red", width=1, label="self-cleansing"),
            Line((0, peak), (0, single.velocity), "grey", width=1.5, label="one for all"),
            *_speeds(chamber, top),
            Handle(now * peak, 0, x_input="now", to_inputs=lambda x, _: {"now": x / peak}),
        ],
        Axis("Total flow", k.SMALL_FLOW, 0, 1.03 * peak),
        Axis("Velocity", k.VELOCITY, 0),
        height=220,
    )
    steps = [
        Step(
            f"Barrel {i} is sized for <Q>. To lose no more than <H> it needs <least>, so take <D>",
            r"K = \frac{h_L}{Q^2} = <K>",
            Q=k.SMALL_FLOW(b.flow),
            H=k.LENGTH(head),
            least=k.SMALL_LENGTH(b.least_diameter, 3),
            D=k.SMALL_LENGTH(b.pipe.diameter),
            K=k.RESISTANCE(b.resistance),
        )
        for i, b in enumerate(barrels, start=1)
    ]
    steps.append(
        Step(
            "The low weir is at <a>, where barrel 1 passes the low flow. The high weir is at <b>, "
            "where two barrels pass the mean. All three pass the peak at <c>.",
            a=k.LENGTH(levels[0], 3), b=k.LENGTH(levels[1], 3), c=k.LENGTH(top, 3),
        )
    )  # fmt: skip
    slow = [str(i) for i, speed in enumerate(scouring, start=1) if speed < SELF_CLEANSING]
    warnings = [
        Text(
            f"Silt may settle in barrel{'s' * (len(slow) > 1)} "
            f"{' and '.join(slow).replace(' and', ',', len(slow) - 2)}, where the water runs "
            "at under <V>.",
            V=k.VELOCITY(SELF_CLEANSING, 2),
        )
    ] * bool(slow)
    if top > head:
        warnings.append(Text("The peak backs the sewer up by <h>.", h=k.LENGTH(top - head, 2)))
    columns: tuple[str | Column, ...] = (
        "Flow",
        Column("Level H", k.LENGTH, 2),
        *(Column(f"Barrel {i}", k.SMALL_FLOW, 0) for i in (1, 2, 3)),
    )
    rows: list[list[Cell]] = [
        [name, levels[i], *shares[i]] for i, name in enumerate(("low", "mean", "peak"))
    ]
    return Solution(
        [
            Result("slowest", "Slowest design velocity", k.VELOCITY(min(scouring), 3)),
            Result("head_used", "Head used at the peak", k.LENGTH(top, 3)),
            Result(
                "single_velocity",
                "One barrel for all, at low flow",
                k.VELOCITY(single.pipe.velocity(low), 3),
            ),
        ],
        steps,
        [crossing, chart],
        warnings=warnings,
        tables=[Table("How the weirs share the flow", columns, rows)],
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
        Slider("crest", "Length of each weir b", k.LENGTH, 4, 1, 8),
        Slider("now", "Flow shown, of the peak", k.PERCENT, 0.3, 0.02, 1),
    ),
    _barrels,
    predictions=[
        Prediction(
            Text(
                "Cut the head to <H>, so that larger barrels are chosen. What goes wrong?",
                H=k.LENGTH(0.3, 2),
            ),
            ["Nothing", "They silt up", "They run part full"],
            right=1,
            setting={"head": 0.3},
            reason="None is fast enough at the flow that should scour it. Lack of "
            "head shows up as silt.",
        ),
        Prediction(
            Text(
                "Shorten the weirs to <b>, and pass the peak. Is there still enough head?",
                b=k.LENGTH(2, 2),
            ),
            ["Yes: the barrels are the same", "No"],
            right=1,
            setting={"crest": 2, "now": 1},
            reason="The water must stand higher to get over a short weir, and the high weir must "
            "be raised as well. The sewer backs up.",
        ),
        Prediction(
            "The flow is just enough to spill over the low weir. How fast is barrel 2?",
            ["As fast as barrel 1", "Slow enough to gather grit"],
            right=1,
            setting={"now": 0.18},
            reason="It has a fifth of barrel 1's speed. That is acceptable only if the flow rises "
            "every day and scours it. Barrel 3 may wait months, and is the one to inspect.",
        ),
    ],
)
