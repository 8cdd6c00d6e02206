"""Chapter 8: Example 11.6, one Hardy Cross iteration at a time."""

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Explorer, Result, Slider, Solution
from pipeflow_nb.fluid import WATER, Fluid
from pipeflow_nb.hydraulics.pipes import Pipe
from pipeflow_nb.network import Network, hardy_cross
from pipeflow_nb.network.hardy_cross import Correction, Iteration
from pipeflow_nb.sketches.ch08_pipe_networks import network_drawing
from pipeflow_nb.tables import Cell, Column, Table
from pipeflow_nb.text import Impossible, Step, Text
from pipeflow_nb.units import GRAVITY, cfs, ft, inch, pcf, psi

_SOURCE_WATER = Fluid(62.4 * pcf / GRAVITY, WATER.kinematic_viscosity)
# Each pipe's diameter [in] and resistance K [s²/ft⁵].
_SOURCE_PIPES = {
    "AE": (3, 1030),
    "ED": (8, 11.5),
    "BD": (7, 22.4),
    "DC": (6, 80.5),
    "AB": (4, 368),
    "BC": (5, 160),
}
_PRINTED_PRESSURES = {"B": 60.5 * psi, "C": 58.0 * psi, "D": 59.4 * psi, "E": 59.5 * psi}
_PRINTED_CORRECTIONS = (-0.05 * cfs, 0.15 * cfs)
_GRADIENT = k.Kind(k.Unit("s/m²"), k.Unit("s/ft²", ft**-2))


def _hand_table(number: int, iteration: Iteration) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for loop, correction in enumerate(iteration.corrections, start=1):
        rows += [(f"{loop}: {id}", *row) for id, row in correction.rows.items()]
        gradient = sum(row[2] for row in correction.rows.values())
        rows.append((f"{loop}: sum", None, correction.imbalance, gradient))
    columns = (
        "Loop: pipe",
        Column("Q", k.FLOW, 4),
        Column("h", k.LENGTH, 2),
        Column("2h/Q", _GRADIENT, 1),
    )
    return Table(f"Hand table for iteration {number}", columns, rows, note="Clockwise is positive.")


def _correction_step(loop: int, correction: Correction) -> Step:
    return Step(
        f"Correction for loop {loop}",
        rf"\Delta_{loop} = -\frac{{\sum h}}{{\sum 2h/Q}} = -\frac{{<h>}}{{<slope>}} = <delta>",
        h=k.LENGTH(correction.imbalance),
        slope=_GRADIENT(sum(row[2] for row in correction.rows.values())),
        delta=k.FLOW(correction.delta),
    )


def _example_11_6(
    iteration: int,
    demand_c: float,
    demand_e: float,
    diameter_ae: float,
    diameter_bd: float,
    friction_factor: float,
    pressure_a: float,
) -> Solution:
    network = Network(_SOURCE_WATER)
    network.add_reservoir("A", head=pressure_a / _SOURCE_WATER.specific_weight, elevation=0)
    for node, demand in (("B", 0.0), ("C", demand_c), ("D", 0.0), ("E", demand_e)):
        network.add_junction(node, demand=demand)
    # The source's first guess, in proportion to the demands.
    supply = demand_c + demand_e
    ae, bc = supply * 5 / 12, demand_c * 5 / 8
    guess = {"AE": ae, "ED": ae - demand_e, "AB": supply - ae}
    guess |= {"BD": supply - ae - bc, "DC": demand_c - bc, "BC": bc}
    changed = {"AE": diameter_ae, "BD": diameter_bd}
    for id, (bore, resistance) in _SOURCE_PIPES.items():
        # The source gives each pipe's K at f = 0.02, and not its length.
        per_metre = Pipe(1, bore * inch, friction_factor=0.02).head_loss(cfs)
        length, diameter = resistance * ft / per_metre, changed.get(id, bore * inch)
        network.add_pipe(id, id[0], id[1], Pipe(length, diameter, friction_factor=friction_factor))
    result = hardy_cross(network, guess, simultaneous=True)
    lowest = min(result.pressures, key=result.pressures.__getitem__)
    if result.pressures[lowest] < 0:
        raise Impossible(
            f"The network cannot deliver this: {lowest} would need a pressure of <p>. "
            "Lower the demands, widen AE, or raise the pressure at A.",
            p=k.PRESSURE(result.pressures[lowest]),
        )
    shown = result.history[min(iteration, len(result.history)) - 1]
    outside = {"A": supply, "E": demand_e, "C": demand_c}
    drawing = network_drawing(
        "The two-loop network, with each pipe's flow at the start of this iteration.",
        {id: (Text("<Q>", Q=k.FLOW(abs(flow), 3)), flow) for id, flow in shown.flows.items()},
        {node: Text("<Q>", Q=k.FLOW(flow, 3)) for node, flow in outside.items()},
    )
    imbalance = k.LENGTH(max(round(abs(each.imbalance), 6) for each in shown.corrections))
    first = zip(result.history[0].corrections, _PRINTED_CORRECTIONS, strict=True)
    return Solution(
        [
            Result("imbalance", "Largest Σh in this iteration", imbalance),
            *(
                Result(
                    f"correction_{loop}",
                    f"First correction Δ_{{{loop}}}",
                    k.FLOW(each.delta),
                    printed,
                )
                for loop, (each, printed) in enumerate(first, start=1)
            ),
            *(
                Result(f"flow_{id}", f"Final flow in {id}", k.FLOW(q))
                for id, q in result.flows.items()
            ),
            *(
                Result(
                    f"pressure_{node}",
                    f"Pressure at {node}",
                    k.PRESSURE(result.pressures[node]),
                    printed,
                )
                for node, printed in _PRINTED_PRESSURES.items()
            ),
        ],
        [
            *(_correction_step(loop, each) for loop, each in enumerate(shown.corrections, start=1)),
            Step(
                "Once the loops balance, walk from A to each node. For B:",
                r"p_B = p_A - \gamma h_{AB} = <pA> - (<w>)(<h>) = <pB> = <shown>",
                pA=k.BASE_PRESSURE(pressure_a),
                w=k.SPECIFIC_WEIGHT(_SOURCE_WATER.specific_weight),
                h=k.LENGTH(result.heads["A"] - result.heads["B"]),
                pB=k.BASE_PRESSURE(result.pressures["B"]),
                shown=k.PRESSURE(result.pressures["B"]),
            ),
        ],
        [drawing],
        summary=f"The drawing shows the flows at the start of iteration {iteration}.",
        tables=[_hand_table(iteration, shown)],
    )


EXAMPLE_11_6 = Explorer(
    "11.6",
    "Example 11.6: Hardy Cross, step by step",
    (
        Slider("iteration", "Iteration", k.NUMBER, 1, 1, 8, whole=True, play=True),
        Slider("demand_c", "Demand at C", k.FLOW, 0.8 * cfs, 0.1 * cfs, 2 * cfs),
        Slider("demand_e", "Demand at E", k.FLOW, 0.4 * cfs, 0, 2 * cfs),
        Slider("diameter_ae", "Diameter of AE", k.SMALL_LENGTH, 3 * inch, 2 * inch, 8 * inch),
        # Any narrower, and the solver would choose loops other than the two that are drawn.
        Slider("diameter_bd", "Diameter of BD", k.SMALL_LENGTH, 7 * inch, 5 * inch, 12 * inch),
        Slider("friction_factor", "Friction factor f", k.NUMBER, 0.02, 0.01, 0.04),
        Slider("pressure_a", "Pressure at A", k.PRESSURE, 150 * psi, 50 * psi, 250 * psi),
    ),
    _example_11_6,
    system="US",
)
