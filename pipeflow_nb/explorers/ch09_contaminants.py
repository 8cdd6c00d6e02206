"""Chapter 9: Example 11.7, and the quality of a small town's water."""

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.network import Stream, Transport, small_town
from pipeflow_nb.sketches.ch09_contaminants import example_drawing
from pipeflow_nb.text import Step
from pipeflow_nb.units import day, lps, mm

_PRINTED = {"B": 0.807, "C": 0.769, "E": 1.0}
_DOSE = 1.0e-3  # 1 mg/L, in kg/m³


def _example_11_7(clean_flow: float, flow_ed: float, flow_dc: float, at_d: float) -> Solution:
    supply, out_e, out_c = 100 * lps, 25 * lps, 45 * lps
    flows = {"AE": out_e + flow_ed, "ED": flow_ed, "DC": flow_dc, "BC": out_c - flow_dc}
    flows |= {"AB": supply - flows["AE"], "DB": flow_ed + clean_flow - flow_dc}
    outside = {"A": supply, "D": clean_flow, "E": -out_e, "C": -out_c}
    outside["B"] = -sum(outside.values())
    streams = [
        Stream(*((name[0], name[1]) if flow > 0 else (name[1], name[0])), abs(flow))
        for name, flow in flows.items()
        if abs(flow) > 1e-12
    ]
    entering = {"A": 1.0, "D": at_d}
    found = Transport(streams, {node: outside[node] for node in entering}).concentrations(entering)
    steps = [Step("E is fed by A alone.", r"\chi_E = \chi_A")]
    for node in ("D", "B", "C") if flows["DB"] > 0 else ("B", "D", "C"):
        inflows = [(each.flow, found[each.start]) for each in streams if each.end == node]
        inflows += [(clean_flow, at_d)] if node == "D" else []
        loads = " + ".join(f"(<Q{i}>)(<c{i}>)" for i in range(len(inflows)))
        steps.append(
            Step(
                f"Mix what arrives at {node}",
                rf"\frac{{\chi_{node}}}{{\chi_A}} = \frac{{{loads}}}{{<total>}} = <mixed>",
                total=k.SMALL_FLOW(sum(flow for flow, _ in inflows)),
                mixed=found[node],
                **{f"Q{i}": k.SMALL_FLOW(flow) for i, (flow, _) in enumerate(inflows)},
                **{f"c{i}": k.NUMBER(value) for i, (_, value) in enumerate(inflows)},
            )
        )
    notes = {node: f"\n{value:.3f} χ_{{A}}" for node, value in (found | entering).items()}
    return Solution(
        [
            Result(
                f"concentration_{node}", f"χ_{{{node}}} / χ_{{A}}", k.NUMBER(found[node]), printed
            )
            for node, printed in _PRINTED.items()
        ],
        steps,
        [example_drawing(flows, outside, notes)],
        summary="The other flows follow from continuity, and any extra water leaves at B.",
    )


EXAMPLE_11_7 = Explorer(
    "11.7",
    "Example 11.7: a contaminant in two loops",
    (
        Slider("clean_flow", "Inflow at D", k.SMALL_FLOW, 20 * lps, 1 * lps, 80 * lps),
        Slider("flow_ed", "Flow from E to D", k.SMALL_FLOW, 35 * lps, 5 * lps, 70 * lps),
        Slider("flow_dc", "Flow from D to C", k.SMALL_FLOW, 10 * lps, 0, 45 * lps),
        Slider("at_d", "Concentration of D's inflow ÷ χ_{A}", k.NUMBER, 0, 0, 2),
    ),
    _example_11_7,
)


def _town_quality(demand_factor: float, decay: float, farm_diameter: float, shown: str) -> Solution:
    result = small_town(demand_factor, farm_diameter).solve()
    transport = Transport.of(result)
    ages = transport.ages()
    chlorine = transport.concentrations(dict.fromkeys(transport.supplies, _DOSE), decay)
    from_tower = {node: 1 - share for node, share in transport.shares("River").items()}
    values, kind = {
        "Water age": (ages, k.HOURS),
        "Chlorine": (chlorine, k.CONCENTRATION),
        "Share from the tower": ({n: round(v, 9) + 0.0 for n, v in from_tower.items()}, k.PERCENT),
    }[shown]
    flow, travel = result.flows["Station-Farm"], ages["Farm"] - ages["Station"]
    draining = "Tower" in transport.supplies
    return Solution(
        [
            Result("farm_age", "Age at the Farm", k.HOURS(ages["Farm"])),
            Result("farm_chlorine", "Chlorine at the Farm", k.CONCENTRATION(chlorine["Farm"])),
            Result("school_age", "Age at the School", k.HOURS(ages["School"])),
            Result(
                "school_share",
                "School's water from the tower",
                k.PERCENT(abs(round(from_tower["School"], 9))),
            ),
        ],
        [
            Step(
                "The time to pass along the Farm's pipe is its volume over its flow",
                r"t = \frac{AL}{Q} = \frac{<volume>}{<Q>} = <t> = <hours>",
                volume=k.VOLUME(flow * travel),
                Q=k.FLOW(flow),
                t=k.TIME(travel),
                hours=k.HOURS(travel),
            ),
            Step(
                "The chlorine that leaves the Station decays on the way",
                r"\chi = \chi_0e^{-kt} = (<start>)\,e^{-<exponent>} = <end>",
                start=k.CONCENTRATION(chlorine["Station"]),
                exponent=decay * travel,
                end=k.CONCENTRATION(chlorine["Farm"]),
            ),
        ],
        [result.map(values, shown, kind)],
        summary="Water leaves each source with 1 mg/L of chlorine. "
        + (
            "The tower is draining, so it is a source: the time spent in it is not counted."
            if draining
            else "The tower is filling, so all the water comes straight from the river."
        ),
    )


TOWN_QUALITY = Explorer(
    "town-quality",
    "Millbrook's water: age, chlorine and origin",
    (
        Slider("demand_factor", "Demand ÷ its average", k.NUMBER, 1, 0.2, 2.5),
        Slider("decay", "Decay rate k", k.DAILY_RATE, 1 / day, 0, 5 / day),
        Slider(
            "farm_diameter",
            "Diameter of the Farm's pipe",
            k.SMALL_LENGTH,
            100 * mm,
            50 * mm,
            300 * mm,
        ),
        Choice(
            "shown", "The map shows", "Water age", ("Water age", "Chlorine", "Share from the tower")
        ),
    ),
    _town_quality,
)
