"""Sizing the barrels of an inverted siphon."""

from collections.abc import Sequence
from dataclasses import dataclass

from pipeflow_nb.dimensions import Length, accepts_quantities, to_si
from pipeflow_nb.errors import InputError, require_positive
from pipeflow_nb.hydraulics.pipes import Pipe, required_diameter
from pipeflow_nb.units import mm

SELF_CLEANSING = 0.9
"""The customary least velocity [m/s] that scours grit from a sewer's sag pipe: 3 ft/s."""
STANDARD_SIZES = tuple(
    size * mm
    for size in (150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000, 1200, 1500, 1800)
)


@dataclass(frozen=True)
class Barrel:
    """A barrel, the flow [m³/s] that it is sized for, and the least diameter [m] that would do."""

    pipe: Pipe
    flow: float
    least_diameter: float

    @property
    def velocity(self) -> float:
        """Its speed [m/s] at that flow."""
        return self.pipe.velocity(self.flow)

    @property
    def head_loss(self) -> float:
        """The head [m] that it uses at that flow."""
        return self.pipe.head_loss(self.flow)


@accepts_quantities
def size_barrels(
    flows: Sequence[float],
    length: Length,
    head: Length,
    *,
    manning: float = 0.013,
    minor_loss: float = 1.5,
    sizes: Sequence[float] = STANDARD_SIZES,
) -> list[Barrel]:
    """One barrel for the first of the rising total `flows`, and one for each step up to the next.

    Each is the smallest of `sizes` that passes its share within `head`, and so the fastest.

    >>> [round(b.pipe.diameter, 3) for b in size_barrels([0.05, 0.15, 0.4], length=60, head=0.7)]
    [0.25, 0.35, 0.45]
    """
    require_positive(length=length, head=head)
    bores = [to_si(size, "m", "sizes") for size in sizes]
    barrels, before = [], 0.0
    for given in flows:
        total = to_si(given, "m**3/s", "flows")
        require_positive(flow=total)
        if total <= before:
            raise InputError("Each design flow must be greater than the one before it.")
        share, before = total - before, total
        least = required_diameter(share, head, length, manning=manning, minor_loss=minor_loss)
        enough = [bore for bore in bores if bore >= least]
        if not enough:
            raise InputError(
                f"A barrel would need a diameter of {least:.3g} m, which is above every size on "
                "offer. Allow more head, or use more barrels."
            )
        pipe = Pipe(length, min(enough), manning=manning, minor_loss=minor_loss)
        barrels.append(Barrel(pipe, share, least))
    return barrels


def barrel_flows(barrels: Sequence[Barrel], flow: float) -> list[float]:
    """How weirs share a flow [m³/s]: each barrel fills in turn, and the last takes all the rest."""
    left = to_si(flow, "m**3/s", "flow")
    require_positive(flow=left)
    shares = []
    for barrel in barrels[:-1]:
        shares.append(min(left, barrel.flow))
        left -= shares[-1]
    return [*shares, left]
