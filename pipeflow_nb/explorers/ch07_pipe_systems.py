"""Chapter 7: three reservoirs, and Examples 11.4 and 11.5."""

import math

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Explorer, Result, Slider, Solution
from pipeflow_nb.figures import Axis, Dash, Figure, Line, Points
from pipeflow_nb.fluid import water
from pipeflow_nb.hydraulics.pipes import Pipe
from pipeflow_nb.hydraulics.systems import fit_power_law, parallel_resistance
from pipeflow_nb.network import Network, hardy_cross
from pipeflow_nb.network.model import Link
from pipeflow_nb.numerics import geomspace, linspace
from pipeflow_nb.sketches.ch07_pipe_systems import reservoirs_sketch
from pipeflow_nb.text import Step
from pipeflow_nb.units import cfs, ft, inch


def _three_reservoirs(
    level_b: float, diameter_a: float, diameter_b: float, diameter_c: float
) -> Solution:
    network = Network()
    network.add_junction("J")
    levels = {"A": 100.0, "B": level_b, "C": 40.0}
    for (name, level), diameter in zip(
        levels.items(), (diameter_a, diameter_b, diameter_c), strict=True
    ):
        network.add_reservoir(name, head=level)
        network.add_pipe(name, name, "J", Pipe(2000, diameter, friction_factor=0.02))
    solved = hardy_cross(network)
    head = solved.heads["J"]
    # The solver leaves a still pipe with a trace of flow, whose digits mean nothing.
    flows = {name: round(flow, 6) for name, flow in solved.flows.items()}
    steps = [
        Step(
            f"Pipe {name}, at the head that balances the junction",
            rf"|Q_{name}| = \sqrt{{\frac{{|z_{name} - H_J|}}{{K}}}} = "
            rf"\sqrt{{\frac{{<h>}}{{<K>}}}} = <Q>",
            h=k.LENGTH(round(abs(levels[name] - head), 6)),
            K=k.RESISTANCE(link.pipe.head_loss(1.0)),
            Q=k.FLOW(abs(flows[name])),
        )
        for name, link in network.links.items()
        if isinstance(link, Link)
    ]
    *heights, junction = (level / 20 - 1 for level in (*levels.values(), head))
    state = (
        "supplies the junction"
        if flows["B"] > 0
        else "is being filled"
        if flows["B"]
        else "is still"
    )
    return Solution(
        [
            Result("junction_head", "Head at the junction H_{J}", k.LENGTH(head)),
            *(
                Result(f"flow_{name}", f"Flow out of {name}", k.SMALL_FLOW(q))
                for name, q in flows.items()
            ),
        ],
        steps,
        [reservoirs_sketch(heights, junction, flows["B"])],
        summary=f"Reservoir B {state}.",
    )


THREE_RESERVOIRS = Explorer(
    "three-reservoirs",
    "Three reservoirs",
    (
        Slider("level_b", "Level of B", k.LENGTH, 80, 40, 100),
        *(
            Slider(f"diameter_{n.lower()}", f"Diameter of pipe {n}", k.SMALL_LENGTH, 0.3, 0.1, 0.6)
            for n in "ABC"
        ),
    ),
    _three_reservoirs,
)


def _example_11_4(
    diameter_1: float, length_1: float, diameter_2: float, length_2: float, manning: float
) -> Solution:
    sizes = (
        (500 * ft, 24 * inch),
        (length_1, diameter_1),
        (length_2, diameter_2),
        (1000 * ft, 18 * inch),
    )
    inlet, first, second, outlet = (Pipe(*size, manning=manning).head_loss(1.0) for size in sizes)
    pair = parallel_resistance([first, second])
    total = inlet + pair + outlet
    roots = linspace(0, math.sqrt(40 * ft), 25)
    curves: tuple[tuple[str, float, str, Dash], ...] = (
        ("pipe 1", first, "blue", "dotted"),
        ("pipe 2", second, "green", "dotted"),
        ("1 and 2 in parallel", pair, "purple", "dashed"),
        ("whole system", total, "red", "solid"),
    )
    figure = Figure(
        "Head loss against flow for each parallel pipe, for the pair, and for the whole system.",
        [
            Line(
                [root / math.sqrt(resistance) for root in roots],
                [root**2 for root in roots],
                colour,
                label=label,
                dash=dash,
            )
            for label, resistance, colour, dash in curves
        ],
        Axis("Flow Q", k.FLOW),
        Axis("Head loss h_{L}", k.LENGTH, low=0),
    )
    named = {"a": inlet, "one": first, "two": second, "c": outlet, "pair": pair, "K": total}
    amounts = {name: k.RESISTANCE(value) for name, value in named.items()}
    return Solution(
        [
            Result("resistance", "The system's K", amounts["K"], 0.316 * ft / cfs**2),
            Result("flow_ratio", "Q₁/Q₂", k.NUMBER(math.sqrt(second / first)), 3.3),
        ],
        [
            Step(
                "Manning gives each pipe's resistance",
                r"K_1 = <one>, \qquad K_2 = <two>",
                **amounts,
            ),
            Step(
                "In parallel",
                r"K_{BC} = \left(K_1^{-1/2} + K_2^{-1/2}\right)^{-2} = <pair>",
                **amounts,
            ),
            Step(
                "In series with AB, <a>, and CD, <c>",
                "K = K_{AB} + K_{BC} + K_{CD} = <K>",
                **amounts,
            ),
        ],
        [figure],
    )


EXAMPLE_11_4 = Explorer(
    "11.4",
    "Example 11.4: series and parallel",
    (
        Slider("diameter_1", "Diameter of pipe 1", k.SMALL_LENGTH, 18 * inch, 6 * inch, 36 * inch),
        Slider("length_1", "Length of pipe 1", k.LENGTH, 4000 * ft, 1000 * ft, 10000 * ft),
        Slider("diameter_2", "Diameter of pipe 2", k.SMALL_LENGTH, 12 * inch, 6 * inch, 36 * inch),
        Slider("length_2", "Length of pipe 2", k.LENGTH, 5000 * ft, 1000 * ft, 10000 * ft),
        Slider("manning", "Manning's n", k.NUMBER, 0.013, 0.009, 0.02),
    ),
    _example_11_4,
    system="US",
)


def _example_11_5(
    roughness: float, diameter: float, slow: float, fast: float, celsius: float
) -> Solution:
    pipe, fluid = Pipe(1, diameter, roughness), water(celsius)
    ends = [slow * pipe.area, fast * pipe.area]
    resistance, exponent = fit_power_law(pipe, ends[0], ends[1], fluid)
    slopes = [pipe.head_loss(flow, fluid) for flow in ends]
    factors = [pipe.darcy_factor(flow, fluid) for flow in ends]
    flows = geomspace(ends[0] / 10, ends[1] * 3, 40)
    errors = [resistance * q**exponent / pipe.loss_and_gradient(q, fluid)[0] - 1 for q in flows]
    figure = Figure(
        "The power law's error is zero at the two fitted flows, small between, and grows outside.",
        [Line(flows, errors, "blue"), Points(ends, (0, 0), "red", label="fitted here")],
        Axis("Flow Q", k.FLOW, log=True),
        Axis("Error of the power law", k.PERCENT),
        height=260,
    )
    return Solution(
        [
            Result("exponent", "Exponent x", k.NUMBER(exponent), 1.91),
            Result(
                "coefficient", "K/L, for Q in ft³/s", k.NUMBER(resistance * cfs**exponent), 0.00046
            ),
            Result("friction_factor_slow", "f at the lower velocity", k.NUMBER(factors[0]), 0.020),
            Result("friction_factor_fast", "f at the higher velocity", k.NUMBER(factors[1]), 0.019),
        ],
        [
            Step(
                "Darcy-Weisbach gives the two slopes, $h_f/L$",
                r"S_1 = <a>, \qquad S_2 = <b>",
                a=slopes[0],
                b=slopes[1],
            ),
            Step(
                "The exponent",
                r"x = \frac{\ln(S_2/S_1)}{\ln(Q_2/Q_1)} = \frac{\ln <S>}{\ln <Q>} = <x>",
                S=slopes[1] / slopes[0],
                Q=fast / slow,
                x=exponent,
            ),
        ],
        [figure],
    )


EXAMPLE_11_5 = Explorer(
    "11.5",
    "Example 11.5: fit a power law",
    (
        Slider("roughness", "Roughness ε", k.LENGTH, 0.00015 * ft, 1e-6 * ft, 0.01 * ft, log=True),
        Slider("diameter", "Diameter D", k.SMALL_LENGTH, 12 * inch, 4 * inch, 48 * inch),
        Slider("slow", "Lower velocity", k.VELOCITY, 3 * ft, 1 * ft, 5 * ft),
        Slider("fast", "Higher velocity", k.VELOCITY, 12 * ft, 6 * ft, 20 * ft),
        Slider("celsius", "Water temperature", k.TEMPERATURE, 10, 0, 90),
    ),
    _example_11_5,
    system="US",
)
