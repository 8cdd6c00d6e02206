"""Chapter 18: the oscillation in a surge tank, and the tank that a permitted rise needs."""

from dataclasses import replace

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.explorers.working import G, darcy_step, velocity_step
from pipeflow_nb.figures import Axis, Figure, Line, Points
from pipeflow_nb.hydraulics.pipes import circle_area
from pipeflow_nb.numerics import geomspace
from pipeflow_nb.text import Impossible, Step, Text
from pipeflow_nb.transients.surge import SurgeTank

_FASTEST = 8.0
_SCHEME = (
    Slider("flow", "Full flow Q", k.FLOW, 20, 1, 100),
    Slider("length", "Conduit length L", k.LENGTH, 2000, 500, 10000),
    Slider("diameter", "Conduit diameter D", k.LENGTH, 3, 1.5, 8),
    Slider("friction_factor", "Friction factor f", k.NUMBER, 0.016, 0, 0.04),
    Slider("throttle", "Throttle K_{L} (0: simple tank)", k.NUMBER, 0, 0, 200),
)


def swing_steps(tank: SurgeTank, flow: float) -> list[Step]:
    """The steady loss, and the frictionless swing and period."""
    velocity = flow / circle_area(tank.diameter)
    given = {"L": k.LENGTH(tank.length), "g": G, "ratio": k.NUMBER(tank.area_ratio)}
    return [
        velocity_step(flow, tank.diameter),
        darcy_step(tank.friction_factor, tank.length, tank.diameter, velocity),
        Step(
            "Frictionless swing, with $A_s/A = <ratio>$",
            r"Y = V\sqrt{\frac{LA}{gA_s}} = <V>\sqrt{\frac{<L>}{(<g>)(<ratio>)}} = <Y>",
            V=k.VELOCITY(velocity),
            Y=k.LENGTH(tank.amplitude(flow)),
            **given,
        ),
        Step(
            "Frictionless period",
            r"T = 2\pi\sqrt{\frac{LA_s}{gA}} = 2\pi\sqrt{\frac{(<L>)(<ratio>)}{<g>}} = <T>",
            T=k.TIME(tank.period),
            **given,
        ),
    ]


def crest_step(tank: SurgeTank, flow: float) -> Step:
    """The first crest after closing."""
    crest, loss = k.LENGTH(tank.crest(flow)), -tank.steady_level(flow)
    if tank.throttle or not loss:
        return Step("First crest, where $V^2(y)$ falls to zero", "y = <y>", y=crest)
    return Step(
        "First crest, with $b = AD/(fA_s) = <b>$",
        r"1 - \frac{y}{<b>} = \exp\left(-\frac{y + <h>}{<b>}\right), \qquad y = <y>",
        b=k.LENGTH(tank.diameter / (tank.friction_factor * tank.area_ratio)),
        h=k.LENGTH(loss),
        y=crest,
    )


def _check_velocity(flow: float, diameter: float) -> None:
    if (velocity := flow / circle_area(diameter)) > _FASTEST:
        raise Impossible(
            "The water would run at <V>, and such conduits stay well below <most>. "
            "Widen the conduit or lower the flow.",
            V=k.VELOCITY(velocity),
            most=k.VELOCITY(_FASTEST, 2),
        )


def _oscillation(valve: str, flow: float, **scheme: float) -> Solution:
    tank = SurgeTank(**scheme)
    _check_velocity(flow, tank.diameter)
    before, after = (flow, 0.0) if valve == "closes" else (0.0, flow)
    duration = 3 * tank.period
    motion = tank.oscillation(before, after, duration)

    def curve(times: list[float], levels: list[float]) -> tuple[list[float], list[float]]:
        stride = len(times) // 120
        return times[::stride], levels[::stride]

    final = tank.steady_level(after)
    lines = [
        Line((0, duration), (final, final), "grey", dash="dotted", label="final level"),
        Line(*curve(motion.times, motion.levels), "blue", label="this tank"),
    ]
    if tank.throttle:
        simple = replace(tank, throttle=0).oscillation(before, after, duration)
        lines.insert(
            1,
            Line(
                *curve(simple.times, simple.levels), "red", dash="dashed", label="with no throttle"
            ),
        )
    highest, lowest = k.LENGTH(max(motion.levels)), k.LENGTH(min(motion.levels))
    steps = swing_steps(tank, flow)
    steps += [crest_step(tank, flow)] if valve == "closes" else []
    steps.append(
        Step("Stepping through time gives levels from <low> to <high>.", low=lowest, high=highest)
    )
    warnings = []
    jump = tank.throttle * (flow / circle_area(tank.diameter)) ** 2 / (2 * G.value)
    if valve == "closes" and (head := tank.steady_level(flow) + jump) > highest.value * 1.001:
        words = (
            "The throttle is too tight: on closing, the head below it jumps to "
            "<H>, above the crest."
        )
        warnings.append(Text(words, H=k.LENGTH(head)))
    figure = Figure(
        "The tank's level against time: an oscillation that dies away towards the final level.",
        lines,
        Axis("Time t", k.TIME),
        Axis("Level above the reservoir y", k.LENGTH),
    )
    results = [
        Result("highest", "Highest level", highest),
        Result("lowest", "Lowest level", lowest),
        Result("amplitude", "Frictionless swing Y", k.LENGTH(tank.amplitude(flow))),
        Result("period", "Frictionless period T", k.TIME(tank.period)),
    ]
    return Solution(results, steps, [figure], warnings=warnings)


OSCILLATION = Explorer(
    "surge-tank",
    "The oscillation in a surge tank",
    (
        Choice("valve", "The valve suddenly", "closes", ("closes", "opens")),
        Slider("tank_diameter", "Tank diameter", k.LENGTH, 9, 2, 25),
        *_SCHEME,
    ),
    _oscillation,
)


def _sizing(permitted_rise: float, flow: float, **scheme: float) -> Solution:
    _check_velocity(flow, scheme["diameter"])
    tank = SurgeTank(tank_diameter=scheme["diameter"], **scheme).sized_for(flow, permitted_rise)
    diameters = geomspace(tank.tank_diameter / 2, tank.tank_diameter * 2, 25)
    tanks = [replace(tank, tank_diameter=each) for each in diameters]
    figure = Figure(
        "The first crest falls as the tank is widened, and is lower than with no losses.",
        [
            Line(
                diameters,
                [each.amplitude(flow) for each in tanks],
                "red",
                dash="dashed",
                label="with no losses",
            ),
            Line(diameters, [each.crest(flow) for each in tanks], "blue", label="first crest"),
            Points([tank.tank_diameter], [permitted_rise], label="the tank needed", radius=5),
        ],
        Axis("Tank diameter", k.LENGTH),
        Axis("Rise above the reservoir", k.LENGTH, low=0),
        height=280,
    )
    needed = k.LENGTH(tank.tank_diameter)
    narrow = "This tank is narrower than the conduit, too narrow for the theory to hold."
    return Solution(
        [
            Result("tank_diameter", "Tank diameter needed", needed),
            Result("period", "Frictionless period T", k.TIME(tank.period)),
        ],
        [
            Step("A search gives a tank of diameter <Ds>. To check it:", Ds=needed),
            *swing_steps(tank, flow),
            crest_step(tank, flow),
        ],
        [figure],
        warnings=[narrow] if tank.area_ratio < 1 else [],
    )


SIZING = Explorer(
    "surge-sizing",
    "Size a tank for a permitted rise",
    (Slider("permitted_rise", "Permitted rise", k.LENGTH, 8, 1, 40), *_SCHEME),
    _sizing,
)
