"""Chapter 3: the Moody chart, with the wall seen close up."""

import functools
import math

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Explorer, Prediction, Result, Slider, Solution
from pipeflow_nb.explorers.working import TRANSITION_WARNING, friction_factor_step
from pipeflow_nb.figures import Area, Axis, Figure, Handle, Label, Line, Mark, Points, Stream, box
from pipeflow_nb.hydraulics.friction import (
    LAMINAR_LIMIT,
    TURBULENT_LIMIT,
    factor_and_exponent,
    flow_regime,
    friction_factor,
)
from pipeflow_nb.numerics import geomspace, linspace
from pipeflow_nb.text import Step

_SMOOTHEST = 1e-7


def _factor_curve(reynolds: list[float], relative_roughness: float) -> list[float]:
    return [factor_and_exponent(each, relative_roughness)[0] for each in reynolds]


@functools.cache
def _moody_background() -> tuple[Mark, ...]:
    turbulent = geomspace(TURBULENT_LIMIT, 1e8, 36)
    curves = {rough: _factor_curve(turbulent, rough) for rough in (0.05, 0.01, 1e-3, 1e-4, 1e-5, 0)}
    return (
        box(LAMINAR_LIMIT, TURBULENT_LIMIT, 0.005, 0.15, "grey", opacity=0.15, label="transition"),
        *(Line(turbulent, factors, "grey", width=1) for factors in curves.values()),
        *(
            Label(
                1e8,
                factors[-1],
                f"ε/D = {k.number_text(rough)}" if rough > 1e-5 else "10⁻⁵",
                anchor="end",
                dx=-4,
                dy=9,
                size=11,
            )
            for rough, factors in curves.items()
            if rough
        ),
        Label(4e6, 0.0078, "smooth", anchor="end", size=11),
        Label(550, 0.024, "laminar", anchor="start", size=11),
    )


def _wall(reynolds: float, roughness_reynolds: float) -> Figure:
    """The bumps and the viscous sublayer, with their heights in their true ratio."""
    laminar = reynolds <= LAMINAR_LIMIT
    bump = 0.9 * roughness_reynolds / (roughness_reynolds + 5)
    layer = 1.4 if laminar else 0.9 - bump
    along, speed = linspace(0, 7.6, 39), math.log10(reynolds) - 2
    crests = [bump * (index % 2) for index in range(len(along))]
    marks: list[Mark] = [
        box(0, 7.6, 0, 1.4, "water", opacity=1),
        box(0, 7.6, 0, layer, "paper", opacity=1),
        box(0, 7.6, 0, layer, "orange", opacity=0.45),
        Area([*along, 7.6, 0], [*crests, -0.15, -0.15], "steel", opacity=1, outline="ink"),
        Label(
            7.6, 1.1, "no eddies" if laminar else "eddies", "blue", anchor="start", dx=6, size=13
        ),
        Label(7.6, 0.5, "viscous layer", "orange", anchor="start", dx=6, size=13),
        Label(7.6, 0, "wall", anchor="start", dx=6, size=13),
    ]
    for height in (1.03, 1.25):
        path = [height + (not laminar) * 0.08 * math.sin(6 * x + 9 * height) for x in along]
        marks.append(Stream(along, path, speed * height))
    return Figure(
        "The wall, magnified. Its bumps lie buried in the viscous sublayer, or stand out of it.",
        marks,
        frame=(-0.1, 10.1, -0.25, 1.45),
        height=90,
    )


def _grip(reynolds: float, factor: float, relative_roughness: float) -> Handle:
    def to_inputs(number: float, wanted: float) -> dict[str, float]:
        roughness = relative_roughness  # Outside turbulent flow, f does not settle it.
        if number >= TURBULENT_LIMIT:
            root = math.sqrt(wanted)
            roughness = max(3.7 * (10 ** (-0.5 / root) - 2.51 / (number * root)), _SMOOTHEST)
        return {"reynolds": number, "relative_roughness": roughness}

    return Handle(
        reynolds, factor, x_input="reynolds", y_input="relative_roughness", to_inputs=to_inputs
    )


def _moody_chart(reynolds: float, relative_roughness: float) -> Solution:
    factor = friction_factor(reynolds, relative_roughness)
    smooth = friction_factor(reynolds)
    regime = flow_regime(reynolds)
    roughness_reynolds = reynolds * relative_roughness * (factor / 8) ** 0.5
    results = [
        Result("friction_factor", "Darcy friction factor f", k.NUMBER(factor), main=True),
        Result("fanning_factor", "Fanning factor f/4", k.NUMBER(factor / 4)),
        Result("over_smooth", "f over a smooth pipe's f", k.NUMBER(factor / smooth), main=True),
    ]
    steps = [friction_factor_step(reynolds, relative_roughness)]
    summary = f"The flow is {regime}"
    if regime == "turbulent":
        results.append(
            Result("roughness_reynolds", "Roughness in wall units ε⁺", k.NUMBER(roughness_reynolds))
        )
        steps.append(
            Step(
                "Roughness in wall units",
                r"\varepsilon^+ = \mathrm{Re}\,\frac{\varepsilon}{D}\sqrt{\frac f8}"
                r" = (<Re>)(<rough>)\sqrt{\frac{<f>}{8}} = <plus>",
                Re=reynolds,
                rough=relative_roughness,
                f=factor,
                plus=roughness_reynolds,
            )
        )
        if factor < 1.02 * smooth:
            summary += ", and the wall is nearly smooth: $f$ depends mainly on Re"
        elif roughness_reynolds > 70:
            summary += ", and the wall is fully rough: $f$ depends on ε/D alone"
        else:
            summary += ", and both viscosity and roughness matter"
    along = [500, *geomspace(LAMINAR_LIMIT, TURBULENT_LIMIT, 10), *geomspace(4500, 1e8, 40)]
    figure = Figure(
        "Moody chart: friction factor against Reynolds number, with the chosen point marked.",
        [
            *_moody_background(),
            Line(along, _factor_curve(along, relative_roughness), "blue", label="your ε/D"),
            Points([reynolds], [factor], "red", radius=5.5, label="your flow"),
            _grip(reynolds, factor, relative_roughness),
        ],
        Axis("Reynolds number Re", low=500, high=1e8, log=True),
        Axis("Darcy friction factor f", low=0.005, high=0.15, log=True),
        height=300,
    )
    warnings = [TRANSITION_WARNING] if regime == "transitional" else []
    return Solution(
        results,
        steps,
        [_wall(reynolds, roughness_reynolds), figure],
        summary=f"{summary}. Drag the point.",
        warnings=warnings,
    )


MOODY = Explorer(
    "moody",
    "The Moody chart",
    (
        Slider("reynolds", "Reynolds number Re", k.NUMBER, 1e5, 500, 1e8, log=True),
        Slider(
            "relative_roughness",
            "Relative roughness ε/D",
            k.NUMBER,
            5e-4,
            _SMOOTHEST,
            0.05,
            log=True,
        ),
    ),
    _moody_chart,
    predictions=[
        Prediction(
            "A pipe with ε/D = 0.01 runs at Re = 10⁶. If Re rises a hundredfold, "
            "what happens to $f$?",
            ["It falls by nearly half", "It hardly changes", "It rises"],
            right=1,
            start={"reynolds": 1e6, "relative_roughness": 0.01},
            setting={"reynolds": 1e8, "relative_roughness": 0.01},
            reason="It stays at 0.038. The bumps already stand far out of the "
            "sublayer, so viscosity "
            "no longer matters. With ε/D = 10⁻⁶, it would have fallen by nearly half.",
        )
    ],
)
