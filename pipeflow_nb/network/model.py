"""Junctions and reservoirs joined by pipes."""

from dataclasses import dataclass

from pipeflow_nb.dimensions import Flow, Length, accepts_quantities
from pipeflow_nb.errors import InputError, require_finite, unknown_name
from pipeflow_nb.fluid import WATER, Fluid
from pipeflow_nb.hydraulics.pipes import Pipe


@dataclass(frozen=True)
class Node:
    """A junction that gives out `demand`, or a reservoir if it has a fixed `head`."""

    elevation: float
    demand: float = 0.0
    head: float | None = None


@dataclass(frozen=True)
class Link:
    """A pipe between two nodes. Its flow is positive from `start` to `end`."""

    start: str
    end: str
    pipe: Pipe


class Network:
    """A network to be built up node by node and pipe by pipe, then given to a solver."""

    def __init__(self, fluid: Fluid = WATER) -> None:
        self.fluid = fluid
        self.nodes: dict[str, Node] = {}
        self.links: dict[str, Link] = {}

    @accepts_quantities
    def add_junction(self, id: str, *, demand: Flow = 0.0, elevation: Length = 0.0) -> None:
        """Add a node where `demand` leaves the network; a negative demand enters it."""
        require_finite(demand=demand, elevation=elevation)
        self._add_node(id, Node(elevation, demand))

    @accepts_quantities
    def add_reservoir(self, id: str, *, head: Length, elevation: Length | None = None) -> None:
        """Add a node of fixed head. With no `elevation`, it is a free surface at that head."""
        elevation = head if elevation is None else elevation
        require_finite(head=head, elevation=elevation)
        self._add_node(id, Node(elevation, head=head))

    def add_pipe(self, id: str, start: str, end: str, pipe: Pipe) -> None:
        """Join two nodes that have been added already."""
        if id in self.links:
            raise InputError(f"There is already a pipe with the id {id!r}.")
        for node in (start, end):
            if node not in self.nodes:
                raise unknown_name(f"node at an end of pipe {id!r}:", node, map(str, self.nodes))
        if start == end:
            raise InputError(f"Pipe {id!r} starts and ends at the same node, {start!r}.")
        if not isinstance(pipe, Pipe):
            raise InputError(f"Pipe {id!r} must be given as a Pipe, not {pipe!r}.")
        self.links[id] = Link(start, end, pipe)

    def _add_node(self, id: str, node: Node) -> None:
        if id in self.nodes:
            raise InputError(f"There is already a node with the id {id!r}.")
        self.nodes[id] = node


@dataclass(frozen=True)
class NetworkResult:
    """Heads [m] and gauge pressures [Pa] by node, and flows [m³/s] by pipe."""

    heads: dict[str, float]
    pressures: dict[str, float]
    flows: dict[str, float]
    method: str
