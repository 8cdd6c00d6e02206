"""Chapter 13: Example 11.9, and the wave itself."""

import functools
import warnings

from pipeflow_nb import kinds as k
from pipeflow_nb.errors import RangeWarning
from pipeflow_nb.explorers import Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.figures import Area, Axis, Figure, Line, Mark, Points, box
from pipeflow_nb.fluid import WATER, Fluid
from pipeflow_nb.numerics import linspace
from pipeflow_nb.structures.walls import hoop_stress
from pipeflow_nb.text import Impossible, Step, Text
from pipeflow_nb.transients.characteristics import CLOSURE_LAWS, Transient, ValveLine, ValveMotion
from pipeflow_nb.transients.water_hammer import closure_pressure, joukowsky_pressure, wave_speed
from pipeflow_nb.units import GRAVITY, GPa, ft, inch, mm, psi, slug

_SOURCE_WATER = Fluid(62.4 / 32.2 * slug / ft**3, WATER.kinematic_viscosity, bulk_modulus=3e5 * psi)
_NODE_STEPS = 7000  # What the site's Python gets through between two frames, near enough.


def _example_11_9(
    closure_time: float,
    velocity: float,
    length: float,
    diameter: float,
    thickness: float,
    modulus: float,
) -> Solution:
    density = _SOURCE_WATER.density
    speed = wave_speed(diameter, thickness, modulus, _SOURCE_WATER)
    trip, sudden = 2 * length / speed, joukowsky_pressure(density, speed, velocity)
    rise = functools.partial(closure_pressure, density, speed, velocity, length)
    times = sorted([*linspace(0, 30), min(trip, 30)])
    figure = Figure(
        "The rise is the same for every closure within one round trip, and falls off beyond it.",
        [
            box(0, trip, 0, sudden, "orange", opacity=0.15, label="within 2L/c"),
            Line(times, [rise(time) for time in times], "blue"),
            Points([closure_time], [rise(closure_time)], radius=5),
        ],
        Axis("Closure time", k.TIME, 0, 30),
        Axis("Pressure rise", k.PRESSURE, 0),
    )
    amounts = {
        "rho": k.DENSITY(density),
        "c": k.VELOCITY(speed),
        "V": k.VELOCITY(velocity),
        "trip": k.TIME(trip),
        "base": k.BASE_PRESSURE(sudden),
        "sudden": k.PRESSURE(sudden),
        "time": k.TIME(closure_time),
        "rise": k.PRESSURE(rise(closure_time)),
    }
    slow = closure_time > trip
    return Solution(
        [
            Result("wave_speed", "Wave speed c", k.VELOCITY(speed), 4050 * ft),
            Result("round_trip", "Round trip 2L/c", k.TIME(trip), 3.70),
            Result("sudden_rise", "Rise for a rapid closure", k.PRESSURE(sudden), 272 * psi),
            Result("rise", "Rise for this closure", k.PRESSURE(rise(closure_time)), 126 * psi),
            Result(
                "hoop_stress",
                "Hoop stress that it adds",
                k.STRESS(hoop_stress(rise(closure_time), diameter, thickness)),
            ),
        ],
        [
            Step(
                "Wave speed",
                r"c = \frac{\sqrt{E_v/\rho}}{\sqrt{1 + E_vD/(Et_w)}} = \frac{<sound>}{\sqrt{1 + "
                r"<stretch>}} = <c>",
                sound=k.VELOCITY((3e5 * psi / density) ** 0.5),
                stretch=3e5 * psi * diameter / (modulus * thickness),
                **amounts,
            ),
            Step(
                "Round trip",
                r"\frac{2L}{c} = \frac{2(<L>)}{<c>} = <trip>",
                L=k.LENGTH(length),
                **amounts,
            ),
            Step("Joukowsky", r"\rho cV = (<rho>)(<c>)(<V>) = <base> = <sudden>", **amounts),
            Step(
                "The closure takes longer, so Michaud's formula applies"
                if slow
                else "The valve is shut before any relief returns",
                r"\Delta p = \frac{<trip>}{<time>}(<sudden>) = <rise>"
                if slow
                else r"\Delta p = <rise>",
                **amounts,
            ),
        ],
        [figure],
    )


EXAMPLE_11_9 = Explorer(
    "11.9",
    "Example 11.9: closing a valve on a steel main",
    (
        Slider("closure_time", "Closure time t_{c}", k.TIME, 8, 0, 30),
        Slider("velocity", "Velocity V", k.VELOCITY, 5 * ft, 1 * ft, 15 * ft),
        Slider("length", "Length L", k.LENGTH, 7500 * ft, 500 * ft, 20_000 * ft),
        Slider("diameter", "Diameter D", k.SMALL_LENGTH, 36 * inch, 12 * inch, 96 * inch),
        Slider("thickness", "Wall thickness t_{w}", k.SMALL_LENGTH, 1 * inch, 0.2 * inch, 2 * inch),
        Slider(
            "modulus", "Wall's modulus E", k.MODULUS, 30e6 * psi, 0.8 * GPa, 220 * GPa, log=True
        ),
    ),
    _example_11_9,
    system="US",
)


@functools.lru_cache(maxsize=1)  # Playing and scrubbing need no new run.
def _run(line: ValveLine, motion: ValveMotion) -> Transient:
    duration = motion.duration + 4 * line.round_trip
    reaches = min(24, int((_NODE_STEPS * line.round_trip / (2 * duration)) ** 0.5))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)  # The explorer says it in its own way.
        return line.simulate(motion, duration, reaches, whole_field=True)


def _wave_figures(
    line: ValveLine, run: Transient, step: int, hand: dict[str, float]
) -> list[Figure]:
    top, time = max(*run.highest, *hand.values()), run.times[step]
    bottom = min(*run.lowest, 0.0)
    margin = 0.06 * (top - bottom)
    heads = Axis("Head", k.LENGTH, bottom - margin, top + margin)
    boiling: list[Mark] = []
    invalid: list[Mark] = []
    if run.vapour_time is not None:
        boiling = [
            Line((0, line.length), (line.vapour_head,) * 2, "purple", dash="dashed", label="vapour")
        ]
        invalid = [
            box(
                run.vapour_time,
                run.times[-1],
                bottom - margin,
                top + margin,
                "grey",
                label="not valid",
            )
        ]
    along = Figure(
        "The head along the pipe at this moment, inside the band of all the heads that each "
        "place meets.",
        [
            Area(
                [*run.distances, *run.distances[::-1]],
                [*run.highest, *run.lowest[::-1]],
                label="envelope",
            ),
            Line(
                (0, line.length),
                (line.head, line.valve_head),
                "grey",
                dash="dotted",
                label="steady",
            ),
            *boiling,
            Line(run.distances, run.heads[step], "blue", width=3, label="now"),
        ],
        Axis("Distance from the reservoir", k.LENGTH),
        heads,
        title=Text("t = <t>", t=k.TIME(time, 3)),
        height=250,
    )
    whole = (0, run.times[-1])
    history = Figure(
        "The head at the valve through time, beside the peaks that the two hand formulas predict.",
        [
            *invalid,
            Line(whole, (hand["Joukowsky"],) * 2, "red", dash="dashed", label="Joukowsky"),
            *(
                [Line(whole, (hand["Michaud"],) * 2, "green", dash="dotted", label="Michaud")]
                if "Michaud" in hand
                else []
            ),
            Line(run.times, run.valve_heads, "blue", label="at the valve"),
            Points([time], [run.valve_heads[step]], radius=5),
        ],
        Axis("Time", k.TIME),
        heads,
        height=250,
    )
    return [along, history]


def _wave(
    progress: float,
    closure_time: float,
    law: str,
    velocity: float,
    head: float,
    length: float,
    wave_speed: float,
    friction_factor: float,
) -> Solution:
    diameter = 500 * mm
    loss = friction_factor * length / diameter * velocity**2 / (2 * GRAVITY)
    if loss >= head:
        raise Impossible(
            "Friction would take <loss>, more than the reservoir has. Lower the velocity.",
            loss=k.LENGTH(loss),
        )
    line = ValveLine(length, diameter, wave_speed, head, velocity, friction_factor)
    run = _run(line, ValveMotion(closure_time, law))
    sudden = wave_speed * velocity / GRAVITY
    by_hand = (
        closure_pressure(WATER.density, wave_speed, velocity, length, closure_time)
        / WATER.specific_weight
    )
    slow = closure_time > line.round_trip
    hand = {"Joukowsky": line.valve_head + sudden} | (
        {"Michaud": line.valve_head + by_hand} if slow else {}
    )
    valid = [
        h for t, h in zip(run.times, run.valve_heads, strict=True) if t <= (run.vapour_time or t)
    ]
    rise = max(valid) - line.valve_head
    if abs(rise / by_hand - 1) < 0.03:
        summary = "The hand formula is right here, to 3 %."
    elif not slow or law == "linear flow":
        summary = (
            "The hand formula misses line packing: as the flow stops, the head lost to "
            "friction is given back."
        )
    else:
        verdict = "too low, which is unsafe" if rise > by_hand else "too high"
        summary = (
            f"Michaud's value is {verdict}. It assumes that the flow falls at a steady rate, "
            f"and with this valve it does not."
        )
    cautions = []
    if run.vapour_time is not None:
        cautions.append(
            Text(
                "The water boils at t = <t>. A cavity would open and then slam shut, perhaps "
                "harder than the first blow. The model has no cavity, so nothing after that "
                "moment is valid.",
                t=k.TIME(run.vapour_time, 3),
            )
        )
    amounts = {
        "c": k.VELOCITY(wave_speed),
        "V": k.VELOCITY(velocity),
        "g": k.ACCELERATION(GRAVITY),
        "L": k.LENGTH(length),
    }
    steps = [
        Step(
            "Round trip",
            r"\frac{2L}{c} = \frac{2(<L>)}{<c>} = <t>",
            t=k.TIME(line.round_trip),
            **amounts,
        ),
        Step(
            "Joukowsky's rise in head",
            r"\frac{cV}{g} = \frac{(<c>)(<V>)}{<g>} = <h>",
            h=k.LENGTH(sudden),
            **amounts,
        ),
    ]
    if slow:
        steps.append(
            Step(
                "Michaud's",
                r"\frac{2LV}{gt_c} = \frac{2(<L>)(<V>)}{(<g>)(<t>)} = <h>",
                t=k.TIME(closure_time),
                h=k.LENGTH(by_hand),
                **amounts,
            )
        )
    steps.append(
        Step(
            f"The simulation cuts the pipe into {len(run.distances) - 1} reaches, and "
            f"steps by <dt>.",
            dt=k.TIME(run.time_step, 3),
        )
    )
    step = round(progress * (len(run.times) - 1))
    return Solution(
        [
            Result("head_now", "Head at the valve now", k.LENGTH(run.valve_heads[step])),
            Result("rise", "Greatest rise, simulated", k.LENGTH(rise)),
            Result(
                "hand_rise",
                f"Greatest rise, by {'Michaud' if slow else 'Joukowsky'}",
                k.LENGTH(by_hand),
            ),
            Result("lowest", "Lowest head", k.LENGTH(max(min(run.lowest), line.vapour_head))),
        ],
        steps,
        _wave_figures(line, run, step, hand),
        summary=summary,
        warnings=cautions,
    )


WAVE = Explorer(
    "water-hammer",
    "The wave in a 500 mm pipe",
    (
        Slider("progress", "Time, as a share of the run", k.PERCENT, 0.08, 0, 1, play=True),
        Slider("closure_time", "Closure time t_{c}", k.TIME, 0.4, 0, 20),
        Choice("law", "Closure law", "linear opening", tuple(CLOSURE_LAWS)),
        Slider("velocity", "Velocity V", k.VELOCITY, 1, 0.2, 4),
        Slider("head", "Reservoir's head", k.LENGTH, 120, 20, 300),
        Slider("length", "Length L", k.LENGTH, 1000, 500, 5000),
        Slider("wave_speed", "Wave speed c", k.VELOCITY, 1000, 200, 1400),
        Slider("friction_factor", "Friction factor f", k.NUMBER, 0.02, 0, 0.05),
    ),
    _wave,
)
