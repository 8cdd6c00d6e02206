"""Chapter 22: a jet on a vane, a Pelton wheel, and the nozzle that gives most power."""

import math

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Explorer, Prediction, Result, Slider, Solution
from pipeflow_nb.explorers.working import WORK_RATE, G, power_step
from pipeflow_nb.figures import Arrow, Axis, Clock, Figure, Handle, Label, Line, Moving, Points
from pipeflow_nb.fluid import WATER
from pipeflow_nb.hydraulics.flow_forces import vane_force
from pipeflow_nb.hydraulics.pipes import circle_area
from pipeflow_nb.numerics import linspace
from pipeflow_nb.sketches.apparatus import ground, jet, nozzle, pipe, tank
from pipeflow_nb.sketches.ch22_jets_and_turbines import vane_marks, wheel
from pipeflow_nb.text import Step, Text
from pipeflow_nb.units import GRAVITY, degree


def force_step(flow: float, relative: float, turning: float, retained: float = 1) -> Step:
    """The working of the force along a jet."""
    return Step(
        "The force along the jet",
        r"F = \rho Q(V - u)(1 - k\cos\theta) = "
        r"(<rho>)(<Q>)(<w>)\allowbreak\times(1 - <k>\times\cos <turn>) = <F>",
        rho=k.DENSITY(WATER.density),
        Q=k.FLOW(flow),
        w=k.VELOCITY(relative),
        k=retained,
        turn=k.ANGLE(turning),
        F=k.FORCE(vane_force(flow, relative, turning, retained=retained)),
    )


def _vane(turning: float, speed: float, diameter: float) -> Solution:
    flow = circle_area(diameter) * speed
    along, momentum = vane_force(flow, speed, turning), WATER.density * flow * speed
    across = momentum * math.sin(turning)
    start = (1.25 * math.sin(turning / 2), 1 - 1.25 * math.cos(turning / 2))
    scale = min(1 / 1000, 1.6 / momentum)
    tip = (start[0] + scale * along, start[1] - scale * across)

    def bent(_: float, y: float) -> dict[str, float]:
        return {"turning": math.acos(min(max(1 - y, -1), 1))}

    figure = Figure(
        "A fixed vane turns a jet, and is pushed towards the outside of the bend.",
        [
            *vane_marks(turning, 3 + 150 * diameter, speed, speed),
            Arrow(start, tip, "red", width=3),
            Label(*tip, "F", "red", anchor="start", dx=6),
            Handle(math.sin(turning), 1 - math.cos(turning), y_input="turning", to_inputs=bent),
        ],
        frame=(-5, 5, -1.8, 2.8),
        height=260,
    )
    return Solution(
        [
            Result("along", "Force along the jet", k.FORCE(along), main=True),
            Result("across", "Force across it", k.FORCE(round(across, 6)), main=True),
            Result("flow", "Flow Q", k.SMALL_FLOW(flow)),
        ],
        [force_step(flow, speed, turning)],
        [figure],
        summary="Drag the end of the vane up or down.",
    )


VANE = Explorer(
    "vane",
    "A jet on a fixed vane",
    (
        Slider("turning", "Angle turned, θ", k.ANGLE, 90 * degree, 10 * degree, 180 * degree),
        Slider("speed", "Speed of the jet", k.VELOCITY, 20, 5, 30),
        Slider("diameter", "Diameter of the jet", k.SMALL_LENGTH, 0.05, 0.02, 0.08),
    ),
    _vane,
    predictions=[
        Prediction(
            "Turn the jet right back, through 180° in place of 90°. The force along it",
            ["stays the same", "doubles", "falls to nothing"],
            right=1,
            setting={"turning": 180 * degree},
            reason="The vane must first stop the water, and then throw it back just as fast.",
        ),
        Prediction(
            "Halve the jet's speed. What share of the force is left?",
            ["A half", "A quarter", "An eighth"],
            right=1,
            setting={"speed": 10},
            reason="Half as much water arrives, and each kilogram brings half the momentum.",
        ),
    ],
)


def wheel_steps(
    flow: float, speed: float, bucket: float, turning: float, retained: float
) -> list[Step]:
    """The working of a Pelton wheel's power."""
    force = vane_force(flow, speed, turning, bucket, retained)
    return [
        Step(
            "The water meets the buckets at",
            "V - u = <V> - <u> = <w>",
            V=k.VELOCITY(speed),
            u=k.VELOCITY(bucket),
            w=k.VELOCITY(speed - bucket),
        ),
        force_step(flow, speed - bucket, turning, retained),
        Step(
            "The power",
            "P = Fu = (<F>)(<u>) = <base> = <P>",
            base=WORK_RATE(force * bucket),
            F=k.FORCE(force),
            u=k.VELOCITY(bucket),
            P=k.POWER(force * bucket),
        ),
    ]


def _pelton(bucket: float, speed: float, turning: float, retained: float) -> Solution:
    flow = circle_area(0.1) * speed
    moving = min(bucket, speed)

    def power_at(each: float) -> float:
        return vane_force(flow, speed, turning, each, retained) * each

    leaving = moving + retained * (speed - moving) * math.cos(turning)
    clock = Clock(math.tau / 12, kind=k.ANGLE, seconds=min(16 / max(moving, 1), 8), frames=8)
    spill = (0.1 + leaving / 45, -2.0)
    picture = Figure(
        "A jet drives a wheel. The spent water leaves backwards, straight down, or forwards.",
        [
            *jet((-3, 0.1), (-1, -1), 8, speed, pace=3),
            *jet((0.1, spill[0]), (-1, spill[1]), 10, 10 + abs(leaving), pace=3),
            *nozzle(-3, -1, 18, 8),
            *([Moving(clock, wheel)] if moving else wheel(0)),
        ],
        frame=(-3.8, 3, -2, 1.3),
        height=190,
    )
    speeds = linspace(0, speed, 41)
    chart = Figure(
        "The power is a parabola in the buckets' speed, with its peak at half the jet's speed.",
        [
            Line(speeds, [power_at(each) for each in speeds], "blue", label="power"),
            Points([moving], [power_at(moving)], "blue", radius=5),
            Handle(bucket, power_at(moving), x_input="bucket"),
        ],
        Axis("Speed of the buckets u", k.VELOCITY, 0, 100),
        Axis("Power P", k.POWER, 0),
    )
    share = power_at(moving) / (WATER.density * flow * speed**2 / 2)
    return Solution(
        [
            Result("power", "Power P", k.POWER(power_at(moving)), main=True),
            Result("efficiency", "Share of the jet's power", k.PERCENT(share, 3), main=True),
            Result("leaving", "Spent water's speed, forwards", k.VELOCITY(leaving, 3),
                   plausible=(-100, 100)),
        ],
        wheel_steps(flow, speed, moving, turning, retained),
        [picture, chart],
        summary="Drag along the curve, and watch where the spent water goes.",
        warnings=["The jet cannot catch buckets that are faster than itself."]
        if bucket > speed
        else [],
    )  # fmt: skip


PELTON = Explorer(
    "pelton",
    "A Pelton wheel",
    (
        Slider("bucket", "Speed of the buckets u", k.VELOCITY, 20, 0, 100),
        Slider("speed", "Speed of the jet V", k.VELOCITY, 70, 30, 100),
        Slider("turning", "Angle turned, θ", k.ANGLE, 165 * degree, 90 * degree, 180 * degree),
        Slider("retained", "Share of speed kept, k", k.NUMBER, 0.9, 0.7, 1),
    ),
    _pelton,
    predictions=[
        Prediction(
            Text("At the best speed, <u>, the spent water", u=k.VELOCITY(35, 3)),
            ["flies backwards", "drops almost straight down", "flies forwards"],
            right=1,
            setting={"bucket": 35},
            reason="It has almost no speed left, since the wheel has taken nearly all its energy.",
        ),
        Prediction(
            "Use flat paddles, which turn the water through 90°. At best they catch",
            ["a quarter of the power", "a half", "nine tenths"],
            right=1,
            start={"bucket": 35},
            setting={"bucket": 35, "turning": 90 * degree},
            reason="They stop the water's relative motion, but they do not throw it back.",
        ),
    ],
)

_FALL, _LENGTH, _FRICTION = 300, 900, 0.015


def _penstock(tip: float, diameter: float) -> Solution:
    def jet_head(bore: float) -> float:
        return _FALL / (1 + _FRICTION * _LENGTH / diameter * (bore / diameter) ** 4)

    def flow_at(bore: float) -> float:
        return circle_area(bore) * math.sqrt(2 * GRAVITY * jet_head(bore))

    def power_at(bore: float) -> float:
        return WATER.specific_weight * flow_at(bore) * jet_head(bore)

    head, flow = jet_head(tip), flow_at(tip)
    speed = math.sqrt(2 * GRAVITY * head)
    hill = Figure(
        "A penstock runs down a hill to a nozzle. Its energy line falls by the friction loss.",
        [
            *ground((-120, 0, 850, 1100), (255, 255, -20, -20), -40),
            *tank(-120, 0, 255, 300, 315),
            *pipe((0, 850), (275, 0), 16 * diameter, flow / circle_area(diameter), pace=8),
            *jet((870, 1100), (0, 0), 25 * tip, speed, pace=3),
            *nozzle(880, 0, 16 * diameter, 25 * tip),
            Line((0, 870), (_FALL, head), "red", dash="dashed", ghost=True),
            Arrow((900, 15), (900, max(head, 16)), both=True),
            Label(900, max(head / 2 + 15, 60), "jet's head", anchor="start", dx=6),
        ],
        frame=(-130, 1200, -45, 330),
        height=170,
    )
    bores = linspace(0.02, 0.4, 50)
    chart = Figure(
        "As the nozzle opens, the jet's power rises to a peak, and then friction drags it down.",
        [
            Line(bores, [power_at(each) for each in bores], "blue", label="power of the jet"),
            Handle(tip, power_at(tip), x_input="tip"),
        ],
        Axis("Diameter of the jet d", k.SMALL_LENGTH, 0, 0.42),
        Axis("Power P", k.POWER, 0),
    )
    steps = [
        Step(
            "The jet's head $h$ is what friction leaves of the fall.",
            r"h = \frac{H}{1 + (fL/D)(d/D)^4} = \frac{<H>}{1 + (<loss>)(<ratio>)^4} = <h>",
            H=k.LENGTH(_FALL),
            loss=_FRICTION * _LENGTH / diameter,
            ratio=tip / diameter,
            h=k.LENGTH(head),
        ),
        Step(
            "The flow",
            r"Q = a\sqrt{2gh} = (<a>)\sqrt{2(<g>)(<h>)} = <Q>",
            a=k.AREA(circle_area(tip)),
            g=G,
            h=k.LENGTH(head),
            Q=k.FLOW(flow),
        ),
        power_step(flow, head, WATER),
    ]
    return Solution(
        [
            Result("power", "Power of the jet", k.POWER(power_at(tip)), main=True),
            Result("lost", "Share of the head lost", k.PERCENT(1 - head / _FALL, 3), main=True),
            Result("flow", "Flow Q", k.FLOW(flow)),
        ],
        steps,
        [hill, chart],
        summary="Drag along the curve.",
    )


PENSTOCK = Explorer(
    "penstock",
    "The nozzle on a penstock",
    (
        Slider("tip", "Diameter of the jet d", k.SMALL_LENGTH, 0.12, 0.02, 0.4),
        Slider("diameter", "Diameter of the penstock D", k.SMALL_LENGTH, 0.5, 0.4, 0.8),
    ),
    _penstock,
    predictions=[
        Prediction(
            Text("Open the nozzle from <a> to <b>. The flow rises. And the power?",
                 a=k.SMALL_LENGTH(0.185, 3), b=k.SMALL_LENGTH(0.3, 3)),
            ["It rises too", "It falls"],
            right=1,
            start={"tip": 0.185},
            setting={"tip": 0.3},
            reason="The first setting already loses a third of the head. Beyond that, the jet "
            "loses head faster than it gains flow.",
        ),
    ],
)  # fmt: skip
