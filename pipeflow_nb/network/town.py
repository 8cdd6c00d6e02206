"""Millbrook, an invented town on which chapters 8 and 9 experiment."""

from pipeflow_nb.dimensions import Length, accepts_quantities
from pipeflow_nb.errors import require_non_negative
from pipeflow_nb.hydraulics.pipes import Pipe
from pipeflow_nb.hydraulics.pumps import PumpCurve
from pipeflow_nb.network.model import Network
from pipeflow_nb.units import kPa, lps, mm

# Elevation [m], average demand [L/s], and place on the map.
_JUNCTIONS = {
    "Works": (22, 0, (0, 1)),
    "Mill": (28, 6, (1, 1)),
    "Market": (34, 10, (2, 1)),
    "Church": (42, 6, (3, 1)),
    "Station": (33, 5, (1, 2)),
    "School": (44, 7, (2, 2)),
    "Hill": (52, 4, (3, 2)),
    "Bridge": (14, 2, (2, 0)),
    "Harbour": (6, 5, (3, 0)),
    "Farm": (30, 0.4, (0, 2)),
}
# Length [m] and diameter [mm].
_PIPES = {
    ("Works", "Mill"): (900, 250),
    ("Mill", "Market"): (600, 200),
    ("Market", "Church"): (600, 150),
    ("Mill", "Station"): (500, 150),
    ("Market", "School"): (500, 150),
    ("Church", "Hill"): (500, 150),
    ("Station", "School"): (600, 150),
    ("School", "Hill"): (600, 150),
    ("Tower", "Hill"): (300, 200),
    ("Bridge", "Harbour"): (700, 150),
}


@accepts_quantities
def small_town(demand_factor: float = 1.0, farm_diameter: Length = 100 * mm) -> Network:
    """A pump from a river, a tower on a hill, two loops, a low district and a dead end.

    `demand_factor` multiplies every average demand.
    """
    require_non_negative(demand_factor=demand_factor)
    town = Network()
    town.add_reservoir("River", head=20, at=(0, 0))
    town.add_tank("Tower", elevation=80, level=4, highest=6, at=(3, 2.7))
    for name, (elevation, demand, place) in _JUNCTIONS.items():
        town.add_junction(name, elevation=elevation, demand=demand_factor * demand * lps, at=place)
    town.add_pump("Pump", "River", "Works", PumpCurve(shutoff_head=85, runout_flow=120 * lps))
    town.add_reducing_valve(
        "Valve", "Market", "Bridge", pressure=350 * kPa, diameter=150 * mm, minor_loss=5
    )
    for (start, end), (length, bore) in _PIPES.items():
        town.add_pipe(f"{start}-{end}", start, end, Pipe(length, bore * mm, roughness=0.3 * mm))
    town.add_pipe("Station-Farm", "Station", "Farm", Pipe(1500, farm_diameter, roughness=0.3 * mm))
    return town
