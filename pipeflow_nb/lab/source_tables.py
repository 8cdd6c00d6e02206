"""The readings in the Lab report's three tables, and the coefficients printed beside them."""

from typing import NamedTuple

from pipeflow_nb.lab.analysis import Rig
from pipeflow_nb.lab.readings import Reading, Readings


class SourceTable(NamedTuple):
    """`printed` is the report's own column of f, or of K."""

    readings: Readings
    rig: Rig
    printed: tuple[float, ...]


def _table(rig: Rig, *rows: tuple[int, int, float]) -> SourceTable:
    """Each row is Q [mL/s], h [mm], and the printed coefficient."""
    points = (Reading(q * 1e-6, h * 1e-3, n, str(n)) for n, (q, h, _) in enumerate(rows, start=1))
    return SourceTable(Readings(tuple(points)), rig, tuple(row[2] for row in rows))


SMALL_PIPE = _table(
    Rig(diameter=0.01, length=0.914),
    *((46, 115, 0.0720), (46, 117, 0.0732), (45, 116, 0.0759)),
    *((94, 180, 0.0270), (96, 160, 0.0230), (94, 180, 0.0270)),
    *((110, 202, 0.0221), (113, 200, 0.0206), (117, 190, 0.0185)),
)
LARGE_PIPE = _table(
    Rig(diameter=0.02, length=0.914),
    *((180, 73, 0.0955), (170, 129, 0.1891), (174, 146, 0.2043)),
    *((263, 229, 0.1399), (267, 225, 0.1341), (270, 222, 0.1290)),
    *((425, 452, 0.1060), (450, 436, 0.0912), (450, 453, 0.0948)),
)
BEND = _table(
    Rig(diameter=0.02, length=0),
    *((200, 50, 2.4205), (200, 46, 2.2269), (203, 45, 2.1076)),
    *((390, 102, 1.2986), (383, 113, 1.4891), (380, 98, 1.3142)),
    *((517, 118, 0.8560), (510, 135, 1.0051)),
)
