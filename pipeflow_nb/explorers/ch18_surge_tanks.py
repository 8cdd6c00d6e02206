"""Chapter 18: the oscillation in a surge tank, and the tank that a permitted rise needs."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Choice, Explorer, Prediction, Result, Slider, Solution
from pipeflow_nb.explorers.working import G, darcy_step, velocity_step
from pipeflow_nb.figures import Axis, Clock, Figure, Handle, Line, cursor
from pipeflow_nb.hydraulics.pipes import circle_area
from pipeflow_nb.numerics import geomspace
from pipeflow_nb.sketches import apparatus
from pipeflow_nb.sketches.ch18_surge_tanks import swinging_tank
from pipeflow_nb.text import Impossible, Step, Text
from pipeflow_nb.transients.surge import Oscillation, SurgeTank

_FASTEST = 8.0
_NARROW = "This tank is narrower than the conduit, too narrow for the theory to hold."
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


def _within_limit(compute: Callable[..., Solution], flow: float, **inputs: float | str) -> Solution:
    """Too fast a flow is refused, and the figures stay as they are at the fastest allowed."""
    area = circle_area(float(inputs["diameter"]))
    if flow / area <= _FASTEST:
        return compute(flow=flow, **inputs)
    raise Impossible(
        "The water would run at <V>. This explorer stops at <most>, which is drawn. "
        "Widen the conduit or lower the flow.",
        V=k.VELOCITY(flow / area),
        most=k.VELOCITY(_FASTEST, 2),
    ).showing(*compute(flow=_FASTEST * area, **inputs).figures)


def thinned(motion: Oscillation) -> tuple[list[float], list[float]]:
    """Enough of the times and levels to draw."""
    stride = max(1, len(motion.times) // 150)
    return motion.times[::stride], motion.levels[::stride]


def _clock(motion: Oscillation) -> Clock:
    """It rests at the greatest departure from the starting level."""
    moved = [abs(level - motion.levels[0]) for level in motion.levels]
    return Clock(motion.times[-1], seconds=12, still=motion.times[moved.index(max(moved))])


def _oscillation(valve: str, flow: float, **scheme: float) -> Solution:
    tank = SurgeTank(**scheme)
    before, after = (flow, 0.0) if valve == "closes" else (0.0, flow)
    duration = 3 * tank.period
    motion = tank.oscillation(before, after, duration)

    final = tank.steady_level(after)
    lines = [
        Line(
            (0, duration), (final, final), "grey", dash="dotted", label="final level", ghost=False
        ),
        Line(*thinned(motion), "blue", label="this tank"),
    ]
    if tank.throttle:
        simple = replace(tank, throttle=0).oscillation(before, after, duration)
        lines.insert(
            1,
            Line(*thinned(simple), "red", dash="dashed", label="with no throttle", ghost=False),
        )
    highest, lowest = k.LENGTH(max(motion.levels)), k.LENGTH(min(motion.levels))
    steps = swing_steps(tank, flow)
    steps += [crest_step(tank, flow)] if valve == "closes" else []
    steps.append(
        Step("Stepping through time gives levels from <low> to <high>.", low=lowest, high=highest)
    )
    warnings: list[str | Text] = [_NARROW] if tank.area_ratio < 1 else []
    if valve == "closes" and (head := tank.head_on_closing(flow)) > highest.value * 1.001:
        words = (
            "The throttle is too tight: on closing, the head below it jumps to "
            "<H>, above the crest."
        )
        warnings.append(Text(words, H=k.LENGTH(head)))
    clock = _clock(motion)
    picture = swinging_tank(
        tank, motion, clock, lambda _: apparatus.valve(160, -24, float(after > 0))
    )
    figure = Figure(
        "The tank's level against time: an oscillation that dies away towards the final level.",
        [*lines, cursor(clock, motion.times, motion.levels)],
        Axis("Time t", k.TIME),
        Axis("Level y", k.LENGTH),
        height=215,
    )
    results = [
        Result("highest", "Highest level", highest),
        Result("lowest", "Lowest level", lowest),
        Result("amplitude", "Frictionless swing Y", k.LENGTH(tank.amplitude(flow))),
        Result("period", "Frictionless period T", k.TIME(tank.period)),
    ]
    return Solution(results, steps, [picture, figure], warnings=warnings)


OSCILLATION = Explorer(
    "surge-tank",
    "The oscillation in a surge tank",
    (
        Choice("valve", "The valve suddenly", "closes", ("closes", "opens")),
        Slider("tank_diameter", "Tank diameter", k.LENGTH, 9, 2, 25),
        *_SCHEME,
    ),
    partial(_within_limit, _oscillation),
    predictions=[
        Prediction(
            "Double the tank's diameter. What happens to the first crest?",
            ["It falls to a quarter", "It falls by more than half", "It falls by less than half"],
            right=1,
            setting={"tank_diameter": 18},
            reason=Text(
                "The frictionless swing halves, and the same friction now acts on a smaller "
                "swing. The crest falls from <a> to <b>.",
                a=k.LENGTH(10.74, 3),
                b=k.LENGTH(4.2, 2),
            ),
        ),
        Prediction(
            "The valve opens. Let the tunnel age, so that $f = 0.03$. What happens to the trough?",
            ["It is shallower", "It is deeper"],
            right=1,
            start={"valve": "opens"},
            setting={"valve": "opens", "friction_factor": 0.03},
            reason="Friction lowers the crest on closing, but deepens the trough on opening. So "
            "find the tank's top with the smoothest likely tunnel, and its floor with the "
            "roughest.",
        ),
        Prediction(
            "Fit a throttle with $K_L = 27$. Where is the highest head in the conduit?",
            ["At the crest", "At the instant of closing", "It is the same at both"],
            right=2,
            setting={"throttle": 27},
            reason=Text(
                "Both are <h>. This is the balanced throttle, and a tighter one makes things "
                "worse for the conduit.",
                h=k.LENGTH(6.7, 2),
            ),
        ),
    ],
)


def _sizing(permitted_rise: float, flow: float, **scheme: float) -> Solution:
    tank = SurgeTank(tank_diameter=scheme["diameter"], **scheme).sized_for(flow, permitted_rise)
    diameters = geomspace(tank.tank_diameter / 2, tank.tank_diameter * 2, 25)
    tanks = [replace(tank, tank_diameter=each) for each in diameters]
    jump, motion = tank.head_on_closing(flow), tank.oscillation(flow, 0, tank.period)
    ends = (diameters[0], diameters[-1])
    under_throttle = [Line(ends, (jump, jump), "purple", label="under the throttle")] * (jump > 0)
    picture = swinging_tank(
        tank, motion, _clock(motion), lambda _: apparatus.valve(160, -24, 0), resizable=False
    )
    figure = Figure(
        "The first crest falls as the tank is widened, and is lower than with no losses.",
        [
            Line(
                diameters,
                [each.amplitude(flow) for each in tanks],
                "red",
                dash="dashed",
                label="with no losses",
                ghost=False,
            ),
            Line(diameters, [each.crest(flow) for each in tanks], "blue", label="first crest"),
            *under_throttle,
            Handle(tank.tank_diameter, permitted_rise, y_input="permitted_rise"),
        ],
        Axis("Tank diameter", k.LENGTH),
        Axis("Rise", k.LENGTH, low=0),
        height=215,
    )
    needed = k.LENGTH(tank.tank_diameter)
    return Solution(
        [
            Result("tank_diameter", "Tank diameter needed", needed),
            Result(
                "highest_head", "Highest head in the conduit", k.LENGTH(max(jump, permitted_rise))
            ),
            Result("period", "Frictionless period T", k.TIME(tank.period)),
        ],
        [
            Step("A search gives a tank of diameter <Ds>. To check it:", Ds=needed),
            *swing_steps(tank, flow),
            crest_step(tank, flow),
        ],
        [picture, figure],
        warnings=[_NARROW] if tank.area_ratio < 1 else [],
    )


SIZING = Explorer(
    "surge-sizing",
    "Size a tank for a permitted rise",
    (Slider("permitted_rise", "Permitted rise", k.LENGTH, 8, 1, 40), *_SCHEME),
    partial(_within_limit, _sizing),
    predictions=[
        Prediction(
            "A throttle with $K_L = 100$ halves the diameter that the tank needs. Is it a bargain?",
            ["Yes: the rise is the same", "No: the conduit pays for it"],
            right=1,
            setting={"throttle": 100},
            reason=Text(
                "The level keeps within its limit, but on closing the head under the throttle "
                "jumps to <h> above the reservoir.",
                h=k.LENGTH(36.5, 3),
            ),
        )
    ],
)
