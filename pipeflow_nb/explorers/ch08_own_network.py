"""Chapter 8: the reader's own network, typed or drawn, and balanced by Hardy Cross."""

import functools
import math
import re
from dataclasses import replace

from pipeflow_nb import kinds as k
from pipeflow_nb.errors import InputError
from pipeflow_nb.explorers import Choice, Explorer, Prediction, Result, Slider, Solution, TextBox
from pipeflow_nb.figures import Figure
from pipeflow_nb.network.description import MOST_CHARACTERS, Description, read_description
from pipeflow_nb.network.hardy_cross import GRADIENT, Correction, HardyCrossResult
from pipeflow_nb.network.loops import route_of
from pipeflow_nb.network.model import Link
from pipeflow_nb.network.placing import Place, spread_out, widened
from pipeflow_nb.sketches.networks import Run, Spot, plan
from pipeflow_nb.tables import Column, Table
from pipeflow_nb.text import Step, Text

_FLOW = k.Kind(k.SMALL_FLOW.si, k.FLOW.us)
_BARE_FLOW = k.Kind(k.Unit("", _FLOW.si.scale), k.Unit("", _FLOW.us.scale))
_MOST_WITH_UNITS = 12  # Links; a fuller map has room only for bare flows, and no loops or demands.
_IN_TURN, _TOGETHER = "one loop at a time", "all loops together"
_CLOSE_ENOUGH = 0.01  # Metres.
_LIKELY_SIZES = {"length": (0.1, 200e3), "diameter": (0.005, 20)}  # Metres.
_SI_FLOW = re.compile(r"(-?\d[\d.]*(?:e[+-]\d+)?) m³/s")

_BLOCKS = """version 1
reservoir A: head 50 m
junction C: demand 20 L/s, elevation 12 m
junction E: demand 35 L/s, elevation 15 m
junction F: demand 25 L/s, elevation 18 m
pipe A B: length 400 m, diameter 250 mm, f 0.02
pipe B C: length 400 m, diameter 150 mm, f 0.02
pipe A D: length 300 m, diameter 200 mm, f 0.02
pipe B E: length 300 m, diameter 200 mm, f 0.02
pipe C F: length 300 m, diameter 150 mm, f 0.02
pipe D E: length 400 m, diameter 150 mm, f 0.02
pipe E F: length 400 m, diameter 150 mm, f 0.02
"""
_EXAMPLES = {
    "Two street blocks": _BLOCKS,
    "A pump and two reservoirs": """version 1
reservoir R: head 10 m, x 0, y 0
reservoir T: head 40 m, x 4, y 0
junction A: elevation 8 m, x 1, y 0
junction B: demand 30 L/s, elevation 12 m, x 2, y 1.3
junction C: demand 50 L/s, elevation 15 m, x 3, y 0
pump R A: shutoff 60 m, runout 200 L/s, guess 100 L/s
pipe A B: K 4000 s2/m5, guess 50 L/s
pipe B C: K 8000 s2/m5, guess 20 L/s
pipe A C: K 1500 s2/m5, guess 50 L/s
pipe C T: K 5000 s2/m5, guess 20 L/s
loop A B C
loop R A C T
""",
    "Hsu's Example 11.6": """version 1
# With no reservoir, heads are measured from the inflow.
junction A: inflow 1.2 cfs
junction E: demand 0.4 cfs
junction C: demand 0.8 cfs
pipe A E: K 1030 s2/ft5, guess 0.5 cfs
pipe E D: K 11.5 s2/ft5, guess 0.1 cfs
pipe A B: K 368 s2/ft5, guess 0.7 cfs
pipe B D: K 22.4 s2/ft5, guess 0.2 cfs
pipe D C: K 80.5 s2/ft5, guess 0.3 cfs
pipe B C: K 160 s2/ft5, guess 0.5 cfs
loop A E D B
loop B D C
""",
    "Three reservoirs": """version 1
reservoir A: head 100 m
reservoir B: head 80 m
reservoir C: head 50 m
junction J: elevation 45 m
pipe A J: length 1000 m, diameter 300 mm, C 120, guess 150 L/s
pipe J B: length 800 m, diameter 200 mm, C 120, guess 50 L/s
pipe J C: length 1500 m, diameter 250 mm, C 120, guess 100 L/s
""",
}


@functools.lru_cache(maxsize=4)  # Stepping through the iterations solves nothing anew.
def _balanced(text: str, corrections: str) -> tuple[Description, HardyCrossResult]:
    try:
        typed = read_description(text)
        result = typed.balance(simultaneous=corrections == _TOGETHER)
    except InputError as error:
        if not re.search(r"cfs|ft|gpm", text):
            raise
        raise InputError(_SI_FLOW.sub(_in_cubic_feet, str(error))) from None
    return typed, result if typed.loops else result.clockwise(_places(typed))


def _in_cubic_feet(flow: re.Match[str]) -> str:
    return f"{flow[0]} ({k.FLOW(float(flow[1]), 3).text('US')})"


def _places(typed: Description) -> dict[str, Place]:
    nodes, links = typed.network.nodes, typed.network.links
    places = {id: node.at for id, node in nodes.items() if node.at}
    if len(set(places.values())) == len(nodes):
        return places
    return widened(spread_out(tuple((link.start, link.end) for link in links.values())))


def _map(typed: Description, result: HardyCrossResult, number: int) -> Figure:
    nodes, links = typed.network.nodes, typed.network.links
    flows, outflows = result.history[number - 1].flows, result.outflows
    places, full = _places(typed), len(links) > _MOST_WITH_UNITS
    kind = _BARE_FLOW if full else _FLOW
    spots = {}
    for id, node in nodes.items():
        if node.head is not None and id != typed.datum:
            spots[id] = Spot(places[id], Text("<H>", H=k.LENGTH(node.head)), store=True)
        else:
            leaving = 0 if full else round(outflows[id], 9)
            words = Text("<Q>", Q=kind(abs(leaving), 3)) if leaving else ""
            spots[id] = Spot(places[id], words, leaving)
    largest, runs = max(map(abs, flows.values())), []
    for id, link in links.items():
        flow = round(flows[id], 9)
        speed, width = 2 * flow / (largest or 1), 5.0
        if isinstance(link, Link) and id not in typed.by_resistance:
            speed, width = link.pipe.velocity(flow), min(2 + 24 * link.pipe.diameter, 12)
        words = Text("<Q>", Q=kind(abs(flow), 3))
        pump = not isinstance(link, Link)
        runs.append(Run(link.start, link.end, words, flow, speed, width, pump=pump))
    return plan(
        "A map of the typed network, with its loops and each link's flow.",
        spots,
        runs,
        [route_of(result.network, loop) for loop in result.loops if not full],
        title=Text(
            f"Flows before iteration {number}" + "; the largest is <Q>" * full,
            Q=_FLOW(largest, 3),
        ),
        height=340,
    )


def correction_step(loop: int, correction: Correction) -> Step:
    """The working of one loop's Δ."""
    full = -correction.imbalance / correction.gradient
    latex = (
        rf"\Delta_{{{loop}}} = -\frac{{\sum h}}{{\sum dh/dQ}} = -\frac{{<h>}}{{<slope>}} = <full>"
    )
    words = f"Correction for loop {loop}"
    if not math.isclose(full, correction.delta, rel_tol=1e-6, abs_tol=1e-12):
        words += (
            ". Its pipes are so nearly still that this would overshoot, so we take only <delta>"
        )
    return Step(
        words,
        latex,
        h=k.LENGTH(round(correction.imbalance, 8)),
        slope=GRADIENT(correction.gradient),
        full=k.FLOW(round(full, 11)),
        delta=k.FLOW(correction.delta),
    )


def _answer_tables(typed: Description, result: HardyCrossResult) -> list[Table]:
    heads = result.heads
    links = [
        (f"{id}: {link.start} → {link.end}", result.flows[id], heads[link.start] - heads[link.end])
        for id, link in typed.network.links.items()
    ]
    columns = ("Link", Column("Flow", _FLOW, 3), Column("Fall in head", k.LENGTH, 2))
    flows = Table("Once balanced: the links", columns, links, note="Negative is against the arrow.")
    if typed.datum is None:
        nodes = result.node_table()
        same = [
            replace(c, kind=_FLOW, decimals=3) if c.kind is k.SMALL_FLOW else c
            for c in nodes.typed_columns
        ]
        return [flows, replace(nodes, columns=same)]
    title = f"Once balanced: heads, measured from that at {typed.datum}"
    return [flows, Table(title, ("Node", Column("Head", k.LENGTH, 2)), list(heads.items()))]


def _doubts(typed: Description, result: HardyCrossResult) -> list[str | Text]:
    doubts: list[str | Text] = []
    for id, link in typed.network.links.items():
        line = f"Line {typed.lines[f'link {id}']}"
        if result.statuses[id] == "closed":
            doubts.append(
                f"{line}: this pump cannot lift against the network. It was shut, and the "
                "tables start afresh without it."
            )
        elif isinstance(link, Link) and id not in typed.by_resistance:
            speed = k.VELOCITY(abs(link.pipe.velocity(result.flows[id])), 3)
            if speed.value > 10:
                doubts.append(Text(f"{line}: the water runs at <V>. Check the units.", V=speed))
            doubts += [
                Text(f"{line}: the {name} is <size>. Check its unit.", size=k.LENGTH(size))
                for name, (least, most) in _LIKELY_SIZES.items()
                if not least <= (size := getattr(link.pipe, name)) <= most
            ]
    lowest = min(result.pressures, key=result.pressures.__getitem__)
    if typed.datum is None and result.pressures[lowest] < -1:
        doubts.append(f"The pressure at {lowest} is below zero, so no tap there could deliver.")
    places = [node.at for node in typed.network.nodes.values()]
    if any(places) and len(set(filter(None, places))) < len(places):
        doubts.append("Your x and y are used only if every node has a place of its own.")
    return doubts


def _own_network(network: str, iteration: int, corrections: str) -> Solution:
    typed, result = _balanced(network, corrections)
    worst = [max((abs(c.imbalance) for c in it.corrections), default=0.0) for it in result.history]
    number = min(iteration, len(result.history))
    shown = result.history[number - 1].corrections
    needed = next((count for count, h in enumerate(worst) if h < _CLOSE_ENOUGH), len(worst))
    delta = max((abs(each.delta) for each in shown), default=0.0)
    summary = (
        f"The loops are {'yours' if typed.loops else 'the shortest that will do'}. The first "
        f"guess {'is yours' if typed.guess else 'meets continuity by the easiest pipes'}. "
        "The hand table is below."
    )
    if not shown:
        summary = "This network has no loops, so continuity alone gives its flows."
    elif number < iteration:
        summary = f"The loops balance by iteration {number}, so no more are shown."
    return Solution(
        [
            Result("imbalance", "Largest Σh now", k.LENGTH(round(worst[number - 1], 8))),
            Result("correction", "Largest Δ now", _FLOW(round(delta, 11))),
            Result("loops", "Loops", k.NUMBER(len(shown))),
            Result("iterations", "Iterations to within 1 cm", k.NUMBER(needed)),
        ],
        [correction_step(loop, each) for loop, each in enumerate(shown, start=1)],
        [_map(typed, result, number)],
        summary=summary,
        warnings=_doubts(typed, result),
        tables=[*([result.hand_table(number)] if shown else []), *_answer_tables(typed, result)],
    )


OWN_NETWORK = Explorer(
    "own-network",
    "Your own network, by Hardy Cross",
    (
        TextBox("network", "The network", _EXAMPLES, longest=MOST_CHARACTERS, draws_network=True),
        Slider("iteration", "Iteration", k.NUMBER, 1, 1, 30, whole=True, play=True),
        Choice("corrections", "Correct", _IN_TURN, (_IN_TURN, _TOGETHER)),
    ),
    _own_network,
    predictions=[
        Prediction(
            "For the two street blocks, take one block and the whole outer ring as the loops. "
            "What changes?",
            ["The final flows", "The number of iterations", "Nothing"],
            right=1,
            setting={"network": _BLOCKS + "loop A B E D\nloop A B C F E D\n"},
            reason="Any two independent loops lead to the same flows. But these two share three "
            "pipes, so each undoes more of the other's correction.",
        )
    ],
)
