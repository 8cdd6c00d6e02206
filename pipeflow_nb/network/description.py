"""A small network typed in plain words, one part to a line. Saved links hold this text."""

import re
from collections import Counter
from dataclasses import dataclass, field

from pipeflow_nb.errors import ConvergenceError, InputError, require_positive
from pipeflow_nb.hydraulics.pipes import Pipe
from pipeflow_nb.hydraulics.pumps import PumpCurve
from pipeflow_nb.network import description_lines as grammar
from pipeflow_nb.network.hardy_cross import HardyCrossResult, hardy_cross
from pipeflow_nb.network.model import Network
from pipeflow_nb.network.topology import SpanningTree

MOST_CHARACTERS, MOST_NODES, MOST_LINKS = 4000, 25, 40

_MOST_WORK = 20_000  # Iterations times links: about a second in a browser.

_LAWS = {"f": "friction_factor", "roughness": "roughness", "C": "hazen_williams", "n": "manning"}


@dataclass
class Description:
    """What was typed. `by_resistance` holds the pipes of which only K is known."""

    network: Network = field(default_factory=Network)
    loops: list[list[str]] = field(default_factory=list)
    guess: dict[str, float] = field(default_factory=dict)
    by_resistance: set[str] = field(default_factory=set)
    datum: str | None = None
    """With no reservoir, the junction from whose head the others are measured."""
    lines: dict[str, int] = field(default_factory=dict)
    """The line that first names each "node A", "link AB" and "loop 1"."""

    def balance(self, *, simultaneous: bool = False) -> HardyCrossResult:
        """Run Hardy Cross with the loops and the guess that were typed. An error names its line."""
        most = _MOST_WORK // len(self.network.links)
        try:
            return hardy_cross(
                self.network,
                self.guess or SpanningTree(self.network).first_guess(),
                loops=self.loops or None,
                simultaneous=simultaneous,
                max_iterations=most,
            )
        except InputError as error:
            line = self._line_at_fault(str(error))
            raise InputError(f"Line {line}: {error}" if line else str(error)) from None
        except (ConvergenceError, ArithmeticError):
            raise ConvergenceError(
                f"The loops do not balance within {most} iterations. Check the sizes and their "
                "units, correct one loop at a time, or choose loops that share no narrow pipe."
            ) from None

    def _line_at_fault(self, message: str) -> int | None:
        if loop := re.search(r"[Ll]oop (\d+)", message):
            return self.lines.get(f"loop {loop[1]}")
        if "This network needs" in message:
            return self.lines.get(f"loop {len(self.loops)}")
        kind = "link" if "no flow for" in message else "node"
        named = re.findall(r"""['"]([^\W_]+'*)['"]""", message)
        return next(
            (self.lines[key] for id in named if (key := f"{kind} {id}") in self.lines), None
        )


@dataclass
class _Line:
    number: int
    kind: str
    names: list[str]
    values: dict[str, float]

    def need(self, name: str) -> float:
        if name not in self.values:
            raise InputError(f"A {self.kind} needs its {name}.")
        return self.values[name]


def read_description(text: str) -> Description:
    r"""The network, loops and first guess in a text. An error names its line.

    >>> typed = "reservoir A: head 30 m\njunction B: demand 20 L/s\npipe A B: K 5000 s2/m5"
    >>> round(read_description(typed).network.solve().heads["B"], 6)
    28.0
    """
    if len(text) > MOST_CHARACTERS:
        number = text.count("\n", 0, MOST_CHARACTERS) + 1
        raise InputError(
            f"Line {number}: The text may have {MOST_CHARACTERS:,} characters at most."
        )
    found, lines, number = Description(), [], 0
    try:
        for number, typed in enumerate(text.split("\n"), start=1):
            if grammar.words_of(typed):
                kind, names = grammar.read_opening(typed)
                lines.append(_Line(number, kind, names, grammar.read_values(typed, kind)))
        links = [line for line in lines if line.kind in grammar.LINKS]
        nodes = [line for line in lines if line.kind in grammar.NODES]
        mentions = Counter(name for line in links for name in line.names)
        for line in (*nodes, *links):
            number = line.number
            if line.kind in grammar.LINKS:
                _add_link(found, line, mentions)
            else:
                _add_node(found.network, line)
            for name in line.names:
                found.lines.setdefault(f"node {name}", number)
            require_room(len(found.network.nodes), len(found.network.links))
        for line in (line for line in nodes if not mentions[line.names[0]]):
            number = line.number
            raise InputError(f"No pipe joins {line.names[0]} to the rest.")
    except InputError as error:
        raise InputError(f"Line {number}: {error}") from None
    except ArithmeticError:
        raise InputError(f"Line {number}: A number is far too large or too small.") from None
    if not links:
        raise InputError("Describe a network, in lines such as “pipe A B: K 500 s2/m5”.")
    for line in (line for line in lines if line.kind == "loop"):
        found.loops.append(grammar.loop_names(line.names, found.network.nodes))
        found.lines[f"loop {len(found.loops)}"] = line.number
    _choose_datum(found)
    return found


def require_room(nodes: int, links: int) -> None:
    if nodes > MOST_NODES or links > MOST_LINKS:
        raise InputError(f"There is room for {MOST_LINKS} links and {MOST_NODES} nodes.")


def _add_node(network: Network, line: _Line) -> None:
    (name,), values = line.names, line.values
    at = (line.need("x"), line.need("y")) if values.keys() & grammar.PLACE else None
    if line.kind == "reservoir":
        network.add_reservoir(name, head=line.need("head"), at=at)
    else:
        demand = values.get("demand", 0.0) - values.get("inflow", 0.0)
        network.add_junction(name, demand=demand, elevation=values.get("elevation", 0.0), at=at)


def _add_link(found: Description, line: _Line, mentions: Counter[str]) -> None:
    network, (start, end) = found.network, line.names
    for name in (each for each in line.names if each not in network.nodes):
        if mentions[name] == 1:
            raise InputError(
                f"{name} is named nowhere else. Check its spelling, or add “junction {name}”."
            )
        network.add_junction(name)
    id = grammar.link_id(line.names, network.links)
    if line.kind == "pump":
        network.add_pump(id, start, end, PumpCurve(line.need("shutoff"), line.need("runout")))
    else:
        network.add_pipe(id, start, end, _pipe(line))
    found.lines[f"link {id}"] = line.number
    if "K" in line.values:
        found.by_resistance.add(id)
    if "guess" in line.values:
        found.guess[id] = line.values["guess"]


def _pipe(line: _Line) -> Pipe:
    values = line.values
    if "K" in values:
        if others := values.keys() - {"K", "guess"}:
            raise InputError(
                f"K is the whole pipe's resistance, in h = KQ², so leave out {min(others)}. "
                "For fittings, write “minor”."
            )
        require_positive(K=values["K"])
        # Any pipe of that resistance will do.
        return Pipe(
            values["K"] / Pipe(1, 0.1, friction_factor=0.02).head_loss(1), 0.1, friction_factor=0.02
        )
    laws = {_LAWS[name]: value for name, value in values.items() if name in _LAWS}
    if len(laws) != 1:
        raise InputError("Give a pipe exactly one of f, roughness, C, n and K.")
    return Pipe(
        line.need("length"), line.need("diameter"), minor_loss=values.get("minor", 0), **laws
    )


def _choose_datum(found: Description) -> None:
    """A textbook's network often has only inflows and outflows. Heads are then relative."""
    nodes = found.network.nodes
    if any(node.head is not None for node in nodes.values()):
        return
    demands = [node.demand for node in nodes.values()]
    if abs(sum(demands)) > 1e-6 * max(map(abs, demands)):
        raise InputError(
            "With no reservoir, the inflows must add up to the demands, but they are "
            f"{abs(sum(demands)):.4g} m³/s {'short' if sum(demands) > 0 else 'over'}. Mend them, "
            "or give one node a head, as in “reservoir A: head 50 m”."
        )
    found.datum = min(nodes, key=lambda id: nodes[id].demand)
    at = nodes.pop(found.datum).at
    found.network.add_reservoir(found.datum, head=0.0, at=at)
