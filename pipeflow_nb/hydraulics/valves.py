"""The loss in a partly shut gate valve."""

import math

from pipeflow_nb.dimensions import accepts_quantities
from pipeflow_nb.errors import require_between, require_positive
from pipeflow_nb.hydraulics.fitting_tables import PVC_FITTINGS


@accepts_quantities
def gate_open_area(lift: float) -> float:
    """The crescent under a round gate, as a share of the bore. `lift` is 0 shut and 1 open.

    >>> round(gate_open_area(0.5), 3)
    0.609
    """
    require_between(0, 1, lift=lift)
    return 2 / math.pi * (math.asin(lift) + lift * math.sqrt(1 - lift**2))


@accepts_quantities
def gate_coefficient(lift: float) -> float:
    """K_L on the pipe's velocity: the open valve's, plus the sudden expansion of the gate's jet.

    The jet contracts by Weisbach's empirical C_c = 0.63 + 0.37 φ³, where φ is the open area.

    >>> round(gate_coefficient(0.25), 1)
    15.7
    """
    require_positive(lift=lift)
    area = gate_open_area(lift)
    return PVC_FITTINGS.lookup("gate valve, open") + (1 / (area * (0.63 + 0.37 * area**3)) - 1) ** 2
