"""A typed network that is being drawn. It need not be complete, and an edit rewrites few lines."""

import contextlib
import re
import string
from collections.abc import Mapping
from dataclasses import dataclass

from pipeflow_nb.errors import InputError
from pipeflow_nb.network import description_lines as grammar
from pipeflow_nb.network.description import require_room
from pipeflow_nb.network.description_lines import LINKS, NODES, PROPERTIES
from pipeflow_nb.network.placing import Place

BLANK = f"version {grammar.VERSION}\n"

_OLD_GUESS = re.compile(r"# was guess [^#]*")
_FARTHEST = 1e8  # Beyond this, twelve digits could not tell the points of a grid apart.


@dataclass(frozen=True)
class Part:
    """A node, a link or a loop. A junction that only its pipes name has no `row`."""

    kind: str
    names: list[str]
    row: int | None
    amounts: dict[str, str]
    """Each property as it was typed."""

    def value(self, name: str, default: float | None = None) -> float | None:
        """A property in SI, or None if it cannot be read."""
        if name not in self.amounts:
            return default
        try:
            return grammar.read_amount(self.kind, name, self.amounts[name])
        except (InputError, ArithmeticError):
            return None


class Draft:
    r"""The parts that can be made out in a text. Lines that name no part are left as they are.

    >>> draft = Draft("reservoir R: level 90 ft  # the lake\n")
    >>> draft.add("pipe", ["R", "A"], {"K": "30 s2/ft5"})
    >>> draft.change(draft.nodes["R"], {"head": "95 ft"})
    >>> print(draft.text, end="")
    reservoir R: level 95 ft  # the lake
    pipe R A: K 30 s2/ft5
    """

    def __init__(self, text: str) -> None:
        self._rows = text.split("\n")
        self._read()

    @property
    def text(self) -> str:
        return "\n".join(self._rows)

    def _read(self) -> None:
        self._parts: list[Part] = []
        for row, typed in enumerate(self._rows):
            if grammar.words_of(typed):
                with contextlib.suppress(InputError):
                    kind, names = grammar.read_opening(typed)
                    pieces = reversed(grammar.pieces_of(typed, kind))
                    amounts = {piece.name: piece.amount for piece in pieces if piece.name}
                    self._parts.append(Part(kind, names, row, amounts))
        self.nodes: dict[str, Part] = {}
        self.links: dict[str, Part] = {}
        self.loops = [part for part in self._parts if part.kind == "loop"]
        for part in self._parts:
            if part.kind in NODES:
                self.nodes.setdefault(part.names[0], part)
            elif part.kind in LINKS:
                self.links[grammar.link_id(part.names, self.links)] = part
        for name in (name for link in self.links.values() for name in link.names):
            self.nodes.setdefault(name, Part("junction", [name], None, {}))
        require_room(len(self.nodes), len(self.links))

    def places(self) -> dict[str, Place]:
        """The nodes that have a place of their own."""
        found: dict[str, Place] = {}
        for name, node in self.nodes.items():
            x, y = node.value("x"), node.value("y")
            if x is None or y is None or max(abs(x), abs(y)) > _FARTHEST:
                continue
            if (x, y) not in found.values():
                found[name] = (x, y)
        return found

    def free_name(self, kind: str) -> str:
        letters = "RST" * (kind == "reservoir") + string.ascii_uppercase
        return next(letter for letter in letters if letter not in self.nodes)

    def add(self, kind: str, names: list[str], amounts: Mapping[str, str]) -> None:
        """Write a new line, after the others of its sort."""
        if len(set(names)) < len(names):
            raise InputError(f"A {kind} must join two different nodes.")
        typed = " ".join([kind, *names])
        for name, amount in amounts.items():
            typed = grammar.with_amount(typed, kind, name, amount)
        nodes, links, versions = (
            [part.row for part in self._parts if part.kind in sort and part.row is not None]
            for sort in (NODES, LINKS, ("version",))
        )
        if earlier := (links if kind in LINKS else []) or nodes or versions:
            row = earlier[-1] + 1
        else:
            row = links[0] if links else len(self._rows) - (not self._rows[-1])
        self._rows.insert(row, typed)
        self._read()

    def change(self, part: Part, amounts: Mapping[str, str], kind: str | None = None) -> None:
        """Set properties, or leave out those that are "". A new `kind` drops what it lacks."""
        kind = kind or part.kind
        typed = f"{part.kind} {part.names[0]}" if part.row is None else self._rows[part.row]
        if kind != part.kind:
            for name in part.amounts.keys() - PROPERTIES[kind].keys():
                typed = grammar.without(typed, part.kind, name)
            typed = grammar.with_opening(typed, kind, part.names)
        for name, amount in amounts.items():
            if amount:
                typed = grammar.with_amount(typed, kind, name, amount)
            else:
                typed = grammar.without(typed, kind, name)
        if part.row is None:
            self.add(kind, part.names, {name: each for name, each in amounts.items() if each})
        else:
            self._rows[part.row] = typed
            self._read()

    def erase(self, part: Part) -> None:
        """Remove a link, or a node with its links. The reader's comments on those lines stay."""
        for each in reversed(self._parts):
            attached = part.kind in NODES and each.kind in NODES + LINKS
            if each.row is not None and (
                each == part or (attached and part.names[0] in each.names)
            ):
                typed = self._rows[each.row]
                comment = _OLD_GUESS.sub("", typed[len(grammar.words_of(typed)) :]).strip()
                self._rows[each.row : each.row + 1] = [comment] if comment else []
        self._rows = self._rows or [""]
        self._read()

    def rename(self, old: str, new: str) -> None:
        """Give a node another name, in every line that has it."""
        grammar.require_name(new)
        if new != old and new in self.nodes:
            raise InputError(f"There is already a node named {new}.")
        nodes, links, loops = self.nodes, self.links, self.loops
        for part in (part for part in self._parts if part.kind in NODES + LINKS):
            self._swap_names(part, part.names, {old: new})
        self._read()
        new_ids = dict(zip(links, self.links, strict=True))
        for loop in loops:
            names = grammar.loop_names(loop.names, nodes)
            by_links = all(name in links for name in names) and not set(names) <= nodes.keys()
            self._swap_names(loop, names, new_ids if by_links else {old: new})
        self._read()

    def _swap_names(self, part: Part, names: list[str], swaps: Mapping[str, str]) -> None:
        swapped = [swaps.get(name, name) for name in names]
        if part.row is not None and swapped != names:
            self._rows[part.row] = grammar.with_opening(self._rows[part.row], part.kind, swapped)

    def loops_needed(self) -> int:
        """How many links close a ring, or a path from one reservoir to another."""
        group = {
            name: "" if node.kind == "reservoir" else name for name, node in self.nodes.items()
        }
        closing = 0
        for link in self.links.values():
            first, second = (group[name] for name in link.names)
            closing += first == second
            group = {name: first if each == second else each for name, each in group.items()}
        return closing

    def guess_holds(self) -> bool:
        """Whether every link has a guess, and these meet the demand at every junction."""
        brought = dict.fromkeys(self.nodes, 0.0)
        largest = 0.0
        for link in self.links.values():
            if (flow := link.value("guess")) is None:
                return False
            start, end = link.names
            brought[start] -= flow
            brought[end] += flow
            largest = max(largest, abs(flow))
        for name, node in self.nodes.items():
            demand, inflow = node.value("demand", 0.0), node.value("inflow", 0.0)
            if demand is None or inflow is None:
                return False
            if node.kind == "junction" and abs(brought[name] + inflow - demand) > 1e-9 * largest:
                return False
        return bool(self.links)

    def set_loops_aside(self) -> None:
        """Turn the loops into comments."""
        for row in (loop.row for loop in self.loops if loop.row is not None):
            self._rows[row] = f"# {self._rows[row]}"
        self._read()

    def set_guess_aside(self) -> None:
        """Move each link's guess into a comment on its line."""
        for link in self.links.values():
            if link.row is not None and "guess" in link.amounts:
                typed = grammar.without(self._rows[link.row], link.kind, "guess")
                kept = _OLD_GUESS.sub("", typed).rstrip()
                self._rows[link.row] = f"{kept}  # was guess {link.amounts['guess']}"
        self._read()
