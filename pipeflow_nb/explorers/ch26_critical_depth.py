"""Chapter 26: flow over a hump, and a jump below a gate."""

import math

from pipeflow_nb import kinds as k
from pipeflow_nb.channels.sections import Channel
from pipeflow_nb.explorers import Explorer, Prediction, Result, Slider, Solution
from pipeflow_nb.explorers.working import G
from pipeflow_nb.figures import Axis, Figure, Handle, Line, Mark, Points, Stream, box, value_at
from pipeflow_nb.numerics import find_root, geomspace, linspace
from pipeflow_nb.sketches.apparatus import ground
from pipeflow_nb.sketches.ch26_critical_depth_and_backwater import jump_surface
from pipeflow_nb.sketches.open_water import currents, step_profile, water_between
from pipeflow_nb.text import Impossible, Step, Text
from pipeflow_nb.units import GRAVITY

_FLUME = Channel(3)
_APRON, _APRON_LENGTH = Channel(5, manning=0.015), 60


def critical_step(flow: float, width: float) -> Step:
    """The working of a rectangle's critical depth."""
    return Step(
        "The critical depth",
        r"y_c = \left(\frac{Q^2}{gb^2}\right)^{1/3} = \left(\frac{(<Q>)^2}{(<g>)(<b>)^2}\right)"
        r"^{1/3} = <y>",
        Q=k.FLOW(flow),
        g=G,
        b=k.LENGTH(width),
        y=k.LENGTH(Channel(width).critical_depth(flow)),
    )


def froude_step(speed: float, depth: float) -> Step:
    """The working of the Froude number before a jump, in a rectangle."""
    return Step(
        "The Froude number",
        r"\mathrm{Fr}_1 = \frac{V_1}{\sqrt{gy_1}} = \frac{<V>}{\sqrt{(<g>)(<y>)}} = <F>",
        V=k.VELOCITY(speed),
        g=G,
        y=k.LENGTH(depth),
        F=speed / math.sqrt(GRAVITY * depth),
    )


def sequent_step(depth: float, froude: float) -> Step:
    """The working of the depth after a jump in a rectangle."""
    return Step(
        "The sequent depth",
        r"y_2 = \frac{y_1}2\left(\sqrt{1 + 8\mathrm{Fr}_1^2} - 1\right) = "
        r"\frac{<y>}2\left(\sqrt{1 + 8(<F>)^2} - 1\right) = <z>",
        y=k.LENGTH(depth),
        F=froude,
        z=k.LENGTH(depth / 2 * (math.sqrt(1 + 8 * froude**2) - 1)),
    )


def _hump(flow: float, depth: float, hump: float) -> Solution:
    critical = _FLUME.critical_depth(flow)
    least, given = 1.5 * critical, _FLUME.specific_energy(flow, depth)
    choked = given - hump < least
    energy = max(given, least + hump)

    def depth_at(height: float, past_crest: bool) -> float:
        left = energy - height
        if left < least * (1 + 1e-9):
            return critical
        fast = past_crest if choked else depth < critical
        ends = (1e-3, critical) if fast else (critical, left)
        return find_root(lambda y: y + (flow / 3 / y) ** 2 / (2 * GRAVITY) - left, *ends, "a depth")

    x = [0.0, *linspace(3, 9, 25), 12.0]
    bed = [hump * math.sin(math.pi * min(max(at - 3, 0), 6) / 6) ** 2 for at in x]
    depths = [depth_at(z, at > 6) for at, z in zip(x, bed, strict=True)]
    surface = [z + y for z, y in zip(bed, depths, strict=True)]
    side = Figure(
        "Water flows over a smooth hump in a flume, beneath a level energy line.",
        [
            *ground(x, bed, -0.2),
            *water_between(x, bed, surface, label="surface"),
            *currents(x, bed, surface, [flow / 3 / y for y in depths], 5),
            Line((0, 12), (energy, energy), "red", dash="dashed", label="energy", ghost=False),
            Handle(6, hump, y_input="hump"),
            Handle(1, depth, y_input="depth"),
        ],
        Axis("Distance", k.LENGTH, 0, 12),
        Axis("Height", k.LENGTH, -0.2, max(2.8, 1.05 * energy)),
        height=220,
    )
    tried = geomspace(critical / 2.6, 3.2, 50)
    curve = Figure(
        "The curve of specific energy, with the points upstream and on the crest.",
        [
            Line([_FLUME.specific_energy(flow, y) for y in tried], tried, "blue", ghost=True),
            Points([energy], [depths[0]], "ink", label="upstream", radius=5),
            Points([energy - hump], [depths[13]], "orange", label="on the crest", radius=5),
        ],
        Axis("Specific energy E", k.LENGTH, 0),
        Axis("Depth y", k.LENGTH, 0),
        height=220,
    )
    highest = Step(
        "The highest hump that leaves the upstream water alone",
        r"E_1 - \tfrac32y_c = <E> - <least> = <room>",
        E=k.LENGTH(given),
        least=k.LENGTH(least),
        room=k.LENGTH(given - least),
    )
    moves = f"{'dips' if depth > critical else 'rises'} over the hump" if hump else "is level"
    return Solution(
        [
            Result("crest_depth", "Depth on the crest", k.LENGTH(depths[13]), main=True),
            Result("upstream_depth", "Depth upstream", k.LENGTH(depths[0]), main=True),
            Result("critical_depth", "Critical depth", k.LENGTH(critical)),
            Result("froude", "Froude number upstream", k.NUMBER(_FLUME.froude(flow, depths[0]), 3)),
        ],
        [critical_step(flow, 3), highest],
        [side, curve],
        summary="The hump chokes the flow. The water upstream has risen, and it leaves fast."
        if choked
        else f"The surface {moves}. Drag the hump higher.",
    )


HUMP = Explorer(
    "hump",
    "A hump in a flume",
    (
        Slider("hump", "Height of the hump", k.LENGTH, 0.3, 0, 1.2),
        Slider("depth", "Depth with no hump", k.LENGTH, 1.5, 0.3, 2.5),
        Slider("flow", "Flow Q", k.FLOW, 6, 1.5, 9),
    ),
    _hump,
    predictions=[
        Prediction(
            Text("Make the approach shallow and fast, at <y>. Over the hump, the surface",
                 y=k.LENGTH(0.35, 2)),
            ["dips", "stays level", "rises"],
            right=2,
            setting={"depth": 0.35},
            reason="On the lower limb of the curve, less energy means more depth. Fast water "
            "slows as it climbs, as a rolling ball does.",
        ),
        Prediction(
            Text("Raise the hump from <a> to <b>. The depth on its crest",
                 a=k.LENGTH(0.6, 2), b=k.LENGTH(1.0, 2)),
            ["falls", "stays the same", "rises"],
            right=1,
            start={"hump": 0.6},
            setting={"hump": 1.0},
            reason="Both humps choke the flow, so both have critical depth on top. It is the water "
            "upstream that gives way, by rising.",
        ),
    ],
)  # fmt: skip


def _drowned(pool: float, jet: float, tailwater: float, free_flow: float) -> tuple[float, float]:
    """The flow, and the depth of the water that stands on the jet."""

    def cover(flow: float) -> float:
        return _APRON.specific_energy(flow, pool) - (flow / 5 / jet) ** 2 / (2 * GRAVITY)

    def surplus(flow: float) -> float:
        force = 5 * cover(flow) ** 2 / 2 + flow**2 / (5 * GRAVITY * jet)
        return force - _APRON.specific_force(flow, tailwater)

    flow = find_root(surplus, 0, free_flow, "the drowned flow")
    return flow, cover(flow)


def _apron(x: list[float], depths: list[float], flow: float, levels: tuple[float, ...]) -> Figure:
    pool, jet, tailwater = levels
    bed = [0.0] * len(x)
    marks: list[Mark] = [
        *ground((-10, 90), (0, 0), -0.4),
        box(-10, _APRON_LENGTH, -0.4, 0, "grey", opacity=0.8),
        *water_between((-10, 0), (0, 0), (pool, pool)),
        *water_between(x, bed, depths, label="surface"),
        Stream((-10, 0), (pool / 2, jet / 2), flow / 5 / pool, pace=15),
        *currents(x, bed, depths, [flow / 5 / y for y in depths], 8, pace=15),
        Line((0, 0), (jet, 8.4), width=4, flat=True, ghost=False),
        Handle(-6, pool, y_input="pool"),
        Handle(85, tailwater, y_input="tailwater"),
    ]
    alt = "Water shoots from under a gate along a concrete apron, and jumps to meet the river."
    return Figure(alt, marks, Axis("Distance", k.LENGTH, -10, 90), Axis("Height", k.LENGTH, -0.4))


def _jump(tailwater: float, pool: float, jet: float) -> Solution:
    levels, x = (pool, jet, tailwater), linspace(0, 90, 91)
    if tailwater >= pool:
        still = _apron(x, [tailwater] * 91, 0, levels)
        raise Impossible("The river is as high as the pool, so nothing flows out.").showing(still)
    flow = 5 * pool * jet * math.sqrt(2 * GRAVITY / (pool + jet))
    froude, sequent = _APRON.froude(flow, jet), _APRON.sequent_depth(flow, jet)
    critical, length = _APRON.critical_depth(flow), 6 * tailwater
    steps = [
        Step(
            "The free jet, from the energy in the pool",
            r"Q = by_0y_1\sqrt{\frac{2g}{y_0 + y_1}} = "
            r"(<b>)(<pool>)(<jet>)\allowbreak\times\sqrt{\frac{2(<g>)}{<pool> + <jet>}} = <Q>",
            b=k.LENGTH(5),
            pool=k.LENGTH(pool),
            jet=k.LENGTH(jet),
            g=G,
            Q=k.FLOW(flow),
        ),
        froude_step(flow / (5 * jet), jet),
        sequent_step(jet, froude),
    ]
    warnings: list[str | Text] = []
    if tailwater >= sequent:
        (flow, cover), toe = _drowned(pool, jet, tailwater, flow), 0.0
        depths = jump_surface(x, 0, length, cover, tailwater)
        summary = "The jump is drowned. Water stands on the jet, and the gate passes less."
    else:
        before = _APRON.sequent_depth(flow, max(tailwater, critical))
        rising = linspace(jet, before, 25)
        distances = step_profile(_APRON, flow, rising)
        toe = distances[-1]
        after = jump_surface(x, toe, length, before, max(tailwater, critical))
        depths = [
            value_at(at, distances, rising) if at < toe else y
            for at, y in zip(x, after, strict=True)
        ]
        summary = "The jet runs on until friction has slowed it enough. Drag the river's surface."
        if toe + length > _APRON_LENGTH:
            warnings.append("The jump is swept off the concrete, and the river bed will scour.")
    return Solution(
        [
            Result("sequent", "Depth to hold it at the gate", k.LENGTH(sequent), main=True),
            Result("toe", "The jump starts at", k.LENGTH(toe, 3), main=True),
            Result("flow", "Flow Q", k.FLOW(flow)),
        ],
        steps,
        [_apron(x, depths, flow, levels)],
        summary=summary,
        warnings=warnings,
    )


JUMP = Explorer(
    "jump",
    "A jump below a gate",
    (
        Slider("tailwater", "Depth of the river", k.LENGTH, 2.0, 1, 5),
        Slider("pool", "Depth of the pool", k.LENGTH, 5, 2, 8),
        Slider("jet", "Depth of the jet", k.LENGTH, 0.4, 0.2, 0.8),
    ),
    _jump,
    predictions=[
        Prediction(
            Text("The river falls to <y>. Where does the jump go?", y=k.LENGTH(1.8, 2)),
            ["Towards the gate", "Nowhere; it only gets lower", "Downstream"],
            right=2,
            setting={"tailwater": 1.8},
            reason="A shallower river pushes back less, so friction must first take more of the "
            "jet's momentum. It is low water, and not high, that endangers the bed.",
        ),
        Prediction(
            Text("The river rises to <y>. What happens to the flow?", y=k.LENGTH(2.4, 2)),
            ["It falls", "It stays the same"],
            right=1,
            setting={"tailwater": 2.4},
            reason="No signal can travel up a supercritical jet. The gate knows nothing of the "
            "river until the jump reaches it and drowns it.",
        ),
    ],
)
