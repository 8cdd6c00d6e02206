"""Chapter 3: the Moody chart, the three pipe problems, and Example 11.1."""

import functools
from dataclasses import replace

from pipeflow_nb import kinds as k
from pipeflow_nb.explorers import Choice, Explorer, Result, Slider, Solution
from pipeflow_nb.explorers.working import friction_factor_step, friction_steps
from pipeflow_nb.figures import Axis, Figure, Label, Line, Mark, Points, box
from pipeflow_nb.fluid import Fluid, water
from pipeflow_nb.hydraulics.friction import (
    LAMINAR_LIMIT,
    TURBULENT_LIMIT,
    factor_and_exponent,
    flow_regime,
    friction_factor,
)
from pipeflow_nb.hydraulics.pipes import HAZEN_WILLIAMS_SI, Pipe, required_diameter
from pipeflow_nb.numerics import geomspace, linspace
from pipeflow_nb.text import Step, Text
from pipeflow_nb.units import cfs, ft, mm

# These two constants hide a unit, so their numbers differ between the systems.
_MANNING_CONSTANT = k.Kind(k.Unit(""), k.Unit("", ft ** (1 / 3)))(1.0)
_HAZEN_WILLIAMS_CONSTANT = k.Kind(k.Unit(""), k.Unit("", ft**0.37))(HAZEN_WILLIAMS_SI)
_TRANSITION_WARNING = (
    "The flow is transitional: the real friction factor is unsteady and uncertain."
)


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
                f"ε/D = {k.number_text(rough)}",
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


def _moody_chart(reynolds: float, relative_roughness: float) -> Solution:
    factor = friction_factor(reynolds, relative_roughness)
    smooth = friction_factor(reynolds)
    regime = flow_regime(reynolds)
    roughness_reynolds = reynolds * relative_roughness * (factor / 8) ** 0.5
    results = [
        Result("friction_factor", "Darcy friction factor f", k.NUMBER(factor)),
        Result("fanning_factor", "Fanning factor f/4", k.NUMBER(factor / 4)),
        Result("over_smooth", "f over a smooth pipe's f", k.NUMBER(factor / smooth)),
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
        ],
        Axis("Reynolds number Re", low=500, high=1e8, log=True),
        Axis("Darcy friction factor f", low=0.005, high=0.15, log=True),
        height=380,
    )
    warnings = [_TRANSITION_WARNING] if regime == "transitional" else []
    return Solution(results, steps, [figure], summary=f"{summary}.", warnings=warnings)


MOODY = Explorer(
    "moody",
    "The Moody chart",
    (
        Slider("reynolds", "Reynolds number Re", k.NUMBER, 1e5, 500, 1e8, log=True),
        Slider(
            "relative_roughness", "Relative roughness ε/D", k.NUMBER, 5e-4, 1e-7, 0.05, log=True
        ),
    ),
    _moody_chart,
)


def _loss_curve(pipe: Pipe, fluid: Fluid, flow: float, colour: str, label: str) -> Line:
    flows = linspace(0, 1.5 * flow, 31)
    return Line(flows, [pipe.loss_and_gradient(q, fluid)[0] for q in flows], colour, label=label)


def _three_problems(
    unknown: str,
    flow: float,
    head_loss: float,
    diameter: float,
    length: float,
    roughness: float,
    celsius: float,
) -> Solution:
    fluid = water(celsius)
    if unknown == "diameter":
        diameter = required_diameter(flow, head_loss, length, roughness=roughness, fluid=fluid)
    pipe = Pipe(length, diameter, roughness)
    if unknown == "flow":
        flow = pipe.flow(head_loss, fluid)
    head_loss = pipe.head_loss(flow, fluid)
    amounts = {"Q": k.SMALL_FLOW(flow), "h": k.LENGTH(head_loss), "D": k.SMALL_LENGTH(diameter)}
    summary = {
        "head loss": "A flow of <Q> loses <h> in a bore of <D>.",
        "flow": "A head of <h> drives <Q> through a bore of <D>. The working checks that flow.",
        "diameter": "To pass <Q> on <h> takes a bore of <D>. The working checks that bore.",
    }[unknown]
    figure = Figure(
        "Friction loss against flow for this pipe and for one a tenth wider.",
        [
            _loss_curve(pipe, fluid, flow, "blue", "this pipe"),
            replace(
                _loss_curve(
                    Pipe(length, 1.1 * diameter, roughness), fluid, flow, "green", "10 % wider"
                ),
                dash="dashed",
            ),
            Line([0, flow, flow], [head_loss, head_loss, 0], "grey", dash="dotted"),
            Points([flow], [head_loss], "red", radius=5.5, label="the answer"),
        ],
        Axis("Flow Q", k.SMALL_FLOW),
        Axis("Friction loss h_{f}", k.LENGTH, low=0),
        height=280,
    )
    reynolds = pipe.reynolds(flow, fluid)
    return Solution(
        [
            Result("head_loss", "Friction loss h_{f}", amounts["h"]),
            Result("flow", "Flow Q", amounts["Q"]),
            Result("diameter", "Diameter D", amounts["D"]),
            Result("velocity", "Mean velocity V", k.VELOCITY(pipe.velocity(flow))),
            Result(
                "friction_factor", "Friction factor f", k.NUMBER(pipe.darcy_factor(flow, fluid))
            ),
        ],
        friction_steps(pipe, flow, fluid),
        [figure],
        summary=Text(f"{summary} The {unknown} slider is not used.", **amounts),
        warnings=[_TRANSITION_WARNING] if flow_regime(reynolds) == "transitional" else [],
    )


THREE_PROBLEMS = Explorer(
    "three-problems",
    "Find the loss, the flow or the diameter",
    (
        Choice("unknown", "Solve for", "head loss", ("head loss", "flow", "diameter")),
        Slider("flow", "Flow Q", k.SMALL_FLOW, 0.06, 1e-4, 2, log=True),
        Slider("head_loss", "Head loss h_{f}", k.LENGTH, 15, 0.01, 200, log=True),
        Slider("diameter", "Diameter D", k.SMALL_LENGTH, 0.25, 0.02, 2, log=True),
        Slider("length", "Length L", k.LENGTH, 2000, 10, 20000, log=True),
        Slider("roughness", "Roughness ε", k.SMALL_LENGTH, 0.26 * mm, 0.001 * mm, 5 * mm, log=True),
        Slider("celsius", "Water temperature", k.TEMPERATURE, 15, 0, 90),
    ),
    _three_problems,
)


def _example_11_1(
    flow: float,
    diameter: float,
    length: float,
    celsius: float,
    roughness: float,
    manning: float,
    hazen_williams: float,
) -> Solution:
    fluid = water(celsius)
    pipe = Pipe(length, diameter, roughness)
    by_manning = Pipe(length, diameter, manning=manning)
    by_hazen = Pipe(length, diameter, hazen_williams=hazen_williams)
    losses = [each.head_loss(flow, fluid) for each in (pipe, by_manning, by_hazen)]
    shared = {
        "V": k.VELOCITY(pipe.velocity(flow)),
        "L": k.LENGTH(length),
        "R": k.LENGTH(diameter / 4),
    }
    steps = [
        *friction_steps(pipe, flow, fluid),
        Step(
            "Manning, with $R_h = D/4$",
            r"h_f = L\left(\frac{nV}{k_M R_h^{2/3}}\right)^2"
            r" = <L>\left(\frac{<n>\,(<V>)}{<k>\,(<R>)^{2/3}}\right)^2 = <h>",
            n=manning,
            k=_MANNING_CONSTANT,
            h=k.LENGTH(losses[1]),
            **shared,
        ),
        Step(
            "Hazen-Williams",
            r"h_f = L\left(\frac{V}{k_H C R_h^{0.63}}\right)^{1.852}"
            r" = <L>\left(\frac{<V>}{<k>\,(<C>)(<R>)^{0.63}}\right)^{1.852} = <h>",
            C=hazen_williams,
            k=_HAZEN_WILLIAMS_CONSTANT,
            h=k.LENGTH(losses[2]),
            **shared,
        ),
    ]
    figure = Figure(
        "Friction loss against flow by the three formulas, with the chosen flow marked on each.",
        [
            _loss_curve(pipe, fluid, flow, "blue", "Darcy-Weisbach"),
            replace(_loss_curve(by_manning, fluid, flow, "red", "Manning"), dash="dashed"),
            replace(_loss_curve(by_hazen, fluid, flow, "green", "Hazen-Williams"), dash="dotted"),
            Points([flow] * 3, losses),
        ],
        Axis("Flow Q", k.FLOW),
        Axis("Friction loss h_{f}", k.LENGTH, low=0),
        height=280,
    )
    return Solution(
        [
            Result("velocity", "Mean velocity V", shared["V"], printed=2.83 * ft),
            Result("reynolds", "Reynolds number Re", k.NUMBER(pipe.reynolds(flow, fluid)), 1.2e6),
            Result(
                "friction_factor",
                "Friction factor f",
                k.NUMBER(pipe.darcy_factor(flow, fluid)),
                0.014,
            ),
            Result("darcy_loss", "Loss by Darcy-Weisbach", k.LENGTH(losses[0]), 0.29 * ft),
            Result("manning_loss", "Loss by Manning", k.LENGTH(losses[1]), 0.36 * ft),
            Result("hazen_williams_loss", "Loss by Hazen-Williams", k.LENGTH(losses[2]), 0.31 * ft),
        ],
        steps,
        [figure],
        summary=Text(
            "The largest of the three estimates is <spread> above the smallest.",
            spread=k.PERCENT(max(losses) / min(losses) - 1, 3),
        ),
    )


EXAMPLE_11_1 = Explorer(
    "11.1",
    "Example 11.1: one pipe, three formulas",
    (
        Slider("flow", "Flow Q", k.FLOW, 80 * cfs, 0.1 * cfs, 500 * cfs, log=True),
        Slider("diameter", "Diameter D", k.LENGTH, 6 * ft, 0.5 * ft, 12 * ft),
        Slider("length", "Length L", k.LENGTH, 1000 * ft, 100 * ft, 10000 * ft),
        Slider("celsius", "Water temperature", k.TEMPERATURE, 10, 0, 90),
        Slider("roughness", "Roughness ε", k.LENGTH, 0.001 * ft, 5e-6 * ft, 0.02 * ft, log=True),
        Slider("manning", "Manning's n", k.NUMBER, 0.013, 0.009, 0.02),
        Slider("hazen_williams", "Hazen-Williams C", k.NUMBER, 130, 60, 160),
    ),
    _example_11_1,
    system="US",
)
