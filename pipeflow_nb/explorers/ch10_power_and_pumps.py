"""Chapter 10: Example 11.8, a pump's operating point, and the economic diameter."""

from dataclasses import replace

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.figures import Axis, Figure, Line, Points
from pipeflow_nb.fluid import WATER, Fluid
from pipeflow_nb.hydraulics.elements import Pump, Reach, Reservoir
from pipeflow_nb.hydraulics.pipelines import Pipeline
from pipeflow_nb.hydraulics.pipes import Pipe, circle_area
from pipeflow_nb.hydraulics.pumps import PumpCurve, PumpedMain, hydraulic_power, npsh_available
from pipeflow_nb.numerics import linspace
from pipeflow_nb.text import Step, Text
from pipeflow_nb.units import GRAVITY, cfs, ft, hp, pcf

_FLOW_PER_WIDTH = k.Kind(k.Unit("m²/s"), k.Unit("ft²/s", ft**2))
_WORK_RATE = k.Kind(k.Unit("W"), k.Unit("ft·lb/s", hp / 550))
_NPSH_REQUIRED = 4.0


def _power_step(flow: float, head: float, fluid: Fluid) -> Step:
    power = hydraulic_power(flow, head, fluid)
    return Step(
        "Power",
        r"P = \gamma Qh = (<w>)(<Q>)(<h>) = <base> = <P>",
        w=k.SPECIFIC_WEIGHT(fluid.specific_weight),
        Q=k.FLOW(flow),
        h=k.LENGTH(head),
        base=_WORK_RATE(power),
        P=k.POWER(power),
    )


def _example_11_8(head: float, width: float, flow_per_width: float) -> Solution:
    fluid, flow = replace(WATER, density=62.4 * pcf / GRAVITY), width * flow_per_width
    power = hydraulic_power(flow, head, fluid)
    figure = Figure(
        "At this flow, the power dissipated is proportional to the head lost.",
        [
            Line((0, 60 * ft), (0, power * 60 * ft / head), "blue"),
            Points([head], [power], "red", radius=5.5),
        ],
        Axis("Head lost h", k.LENGTH),
        Axis("Power P", k.POWER, low=0),
        height=240,
    )
    step = Step(
        "Flow",
        "Q = (<b>)(<q>) = <Q>",
        b=k.LENGTH(width),
        q=_FLOW_PER_WIDTH(flow_per_width),
        Q=k.FLOW(flow),
    )
    result = Result("power", "Power dissipated", k.POWER(power, 5), 31000 * hp)
    return Solution([result], [step, _power_step(flow, head, fluid)], [figure])


EXAMPLE_11_8 = Explorer(
    "11.8",
    "Example 11.8: the power in a hydraulic jump",
    (
        Slider("head", "Head lost", k.LENGTH, 31 * ft, 1 * ft, 60 * ft),
        Slider("width", "Length of the spillway's crest", k.LENGTH, 100 * ft, 10 * ft, 300 * ft),
        Slider("flow_per_width", "Flow per unit of crest", _FLOW_PER_WIDTH, 88.3 * cfs / ft, 1, 20),
    ),
    _example_11_8,
    system="US",
)


def _operating_point(
    pumps: str, speed: float, lift: float, diameter: float, setting: float
) -> Solution:
    one = PumpCurve(50, 0.12).at_speed(speed)
    curve = {"one": one, "two in series": one.in_series(2), "two in parallel": one.in_parallel(2)}[
        pumps
    ]
    suction = Pipe(10, 0.25, friction_factor=0.02, minor_loss=2)
    main = Reach(Pipe(1000, diameter, friction_factor=0.02), lift - 1)

    def line(pump: Pump) -> Pipeline:
        return Pipeline(
            Reservoir(0), [Reach(suction, setting), pump, main], Reservoir(lift), inlet_elevation=-2
        )

    flow = line(Pump(curve)).flow()
    head, npsh = curve.head(flow), npsh_available(setting, suction.head_loss(flow))
    resistance = line(Pump(0)).head_needed(1.0) - lift
    flows = linspace(0, curve.runout_flow, 30)
    figure = Figure(
        "The falling pump curve crosses the rising system curve at the operating point.",
        [
            Line(flows, [curve.head(q) for q in flows], "blue", label="pumps"),
            Line(
                flows,
                [lift + resistance * q**2 for q in flows],
                "green",
                dash="dashed",
                label="system",
            ),
            Points([flow], [head], "red", radius=5.5, label="operating point"),
        ],
        Axis("Flow Q", k.SMALL_FLOW),
        Axis("Head", k.LENGTH, 0, 1.25 * curve.shutoff_head),
    )
    short = Text(
        "A pump that needs an NPSH of <need> would cavitate here.", need=k.LENGTH(_NPSH_REQUIRED)
    )
    return Solution(
        [
            Result("flow", "Flow Q", k.SMALL_FLOW(flow)),
            Result("head", "Pump head h_{p}", k.LENGTH(head)),
            Result("power", "Power given to the water", k.POWER(hydraulic_power(flow, head))),
            Result("npsh", "NPSH available", k.LENGTH(npsh)),
        ],
        [
            Step(
                r"Where the curves cross, with $K = <K>$ and $h_0/Q_{\max}^2 = <fall>$",
                r"Q = \sqrt{\frac{h_0 - H}{K + h_0/Q_{\max}^2}} = \sqrt{\frac{<h> - "
                r"<H>}{<sum>}} = <Q>",
                K=k.RESISTANCE(resistance),
                fall=k.RESISTANCE(curve.shutoff_head / curve.runout_flow**2),
                sum=k.RESISTANCE(resistance + curve.shutoff_head / curve.runout_flow**2),
                h=k.LENGTH(curve.shutoff_head),
                H=k.LENGTH(lift),
                Q=k.FLOW(flow),
            ),
            _power_step(flow, head, WATER),
        ],
        [figure],
        warnings=[short] if npsh < _NPSH_REQUIRED else [],
    )


OPERATING_POINT = Explorer(
    "operating-point",
    "A pump and its system",
    (
        Choice("pumps", "Pumps", "one", ("one", "two in series", "two in parallel")),
        Slider("speed", "Speed", k.PERCENT, 1, 0.5, 1.3),
        Slider("lift", "Lift H", k.LENGTH, 25, 5, 90),
        Slider("diameter", "Diameter of the main", k.SMALL_LENGTH, 0.2, 0.1, 0.4),
        Slider("setting", "Pump above the sump", k.LENGTH, 3, -2, 9),
    ),
    _operating_point,
)


def _economic(flow: float, pipe_price: float, energy_price: float, hours: float) -> Solution:
    main = PumpedMain(flow, 0.02, pipe_price, energy_price * hours / 1000 / 0.75)
    best = main.economic_diameter
    diameters = linspace(0.6 * best, 2 * best, 40)
    pipe, energy = zip(*map(main.costs, diameters), strict=True)
    least = sum(main.costs(best))
    figure = Figure(
        "The pipe's cost rises with diameter and the energy's falls. Their sum has "
        "a shallow minimum.",
        [
            Line(diameters, pipe, "green", dash="dotted", label="pipe"),
            Line(diameters, energy, "purple", dash="dashed", label="energy"),
            Line(
                diameters, [a + b for a, b in zip(pipe, energy, strict=True)], "blue", label="total"
            ),
            Points([best], [least], "red", radius=5.5),
        ],
        Axis("Diameter D", k.SMALL_LENGTH),
        Axis("Yearly cost of a metre", low=0, high=2.2 * least),
    )
    step = Step(
        "With $D$ in metres, a metre of main costs $<a>D + <b>/D^5$ a year",
        r"D = \left(\frac{5(<b>)}{<a>}\right)^{1/6} = <D>\,\mathrm{m}",
        a=pipe_price,
        b=main.costs(1.0)[1],
        D=best,
    )
    results = [
        Result("diameter", "Economic diameter", k.SMALL_LENGTH(best)),
        Result("velocity", "Velocity in it", k.VELOCITY(flow / circle_area(best))),
    ]
    return Solution(
        results,
        [step],
        [figure],
        summary="The prices are illustrative, and in no particular currency.",
    )


ECONOMIC_DIAMETER = Explorer(
    "economic-diameter",
    "The economic diameter",
    (
        Slider("flow", "Flow Q", k.SMALL_FLOW, 0.1, 0.01, 2, log=True),
        Slider("pipe_price", "Yearly price of a metre of 1 m pipe", k.NUMBER, 80, 20, 300),
        Slider("energy_price", "Price of a kWh", k.NUMBER, 0.12, 0.03, 0.5),
        Slider("hours", "Hours of pumping a year", k.NUMBER, 6000, 500, 8760),
    ),
    _economic,
)
