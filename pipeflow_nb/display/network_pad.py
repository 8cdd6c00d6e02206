"""What `book/js/network_pad.js` asks of Python: to edit a typed network, and say what to draw."""

import math
import re
from dataclasses import asdict
from typing import Any

from pipeflow_nb.errors import InputError
from pipeflow_nb.network.description import MOST_CHARACTERS
from pipeflow_nb.network.description_lines import LINKS, NODES, PLACE
from pipeflow_nb.network.draft import BLANK, Draft, Part
from pipeflow_nb.network.grid import Grid, fill_in, grid_for, lies_between
from pipeflow_nb.network.placing import Place, courses

_SIZES, _EXTRAS = ("length", "diameter"), ("minor", "guess")
_FORMS = {
    "junction": ((), ("demand", "inflow", "elevation")),
    "reservoir": (("head",), ()),
    "pipe with f": ((*_SIZES, "f"), _EXTRAS),
    "pipe with roughness": ((*_SIZES, "roughness"), _EXTRAS),
    "pipe with C": ((*_SIZES, "C"), _EXTRAS),
    "pipe with n": ((*_SIZES, "n"), _EXTRAS),
    "pipe with K": (("K",), ("guess",)),
    "pump": (("shutoff", "runout"), ("guess",)),
}
"""The properties that each form of part needs, and those that it may have."""
_USUAL = {
    "head": ("50 m", "160 ft"),
    "elevation": ("0 m", "0 ft"),
    **dict.fromkeys(("demand", "inflow", "guess"), ("0 L/s", "0 cfs")),
    "length": ("300 m", "1000 ft"),
    "diameter": ("200 mm", "8 in"),
    "f": ("0.02", "0.02"),
    "roughness": ("0.1 mm", "0.004 in"),
    "C": ("120", "120"),
    "n": ("0.012", "0.012"),
    "minor": ("0", "0"),
    "K": ("1500 s2/m5", "4 s2/ft5"),
    "shutoff": ("60 m", "200 ft"),
    "runout": ("200 L/s", "7 cfs"),
}
"""What a new part starts with, in SI and in US units."""
_NUMBER = r"[+-]?[\d.,]*\d(?:[eE][+-]?\d+)?"


def _form_of(part: Part) -> str:
    forms = [form for form in _FORMS if form.startswith(part.kind)]
    return next((form for form in forms if form.split()[-1] in part.amounts), forms[0])


def _title(part: Part) -> str:
    return " ".join([part.kind.capitalize(), *part.names])


class _Pad:
    """A draft on its sheet. Each action is a method, which gives the key of the part to select."""

    def __init__(self, text: str, grid: Grid | None, system: str, *, steady: bool) -> None:
        if len(text) > MOST_CHARACTERS:
            raise InputError(f"The text may have {MOST_CHARACTERS:,} characters at most.")
        self.draft, self.notes = Draft(text), list[str]()
        self.usual = {name: amounts[system == "US"] for name, amounts in _USUAL.items()}
        self.given, nodes = self.draft.places(), list(self.draft.nodes)
        known = self.given.values()
        if not (grid and grid.holds(known) and (steady or (known and not grid.crowds(known)))):
            grid = grid_for(known, len(nodes))
        self.grid = grid
        self.ends = [(link.names[0], link.names[1]) for link in self.draft.links.values()]
        self.places = fill_in(grid, self.given, nodes, self.ends)

    @property
    def parts(self) -> dict[str, Part]:
        nodes = {f"node {name}": node for name, node in self.draft.nodes.items()}
        return nodes | {f"link {id}": link for id, link in self.draft.links.items()}

    def _part(self, key: str) -> Part:
        if key not in self.parts:
            raise InputError("That part is no longer in the text.")
        return self.parts[key]

    def act(self, do: str, **details: Any) -> str | None:
        """Make one edit, and set aside the loops or the guess that it spoils."""
        draft = self.draft
        needed, guessed = draft.loops_needed(), draft.guess_holds()
        if do not in ("set", "rename", "recast"):
            self._keep_places()
        actions = (self.place, self.join, self.move, self.erase, self.set, self.rename, self.recast)
        selected: str | None = {each.__name__: each for each in actions}[do](**details)
        if draft.loops and draft.loops_needed() not in (needed, len(draft.loops)):
            draft.set_loops_aside()
            self.notes.append("Your loops no longer fit, so they are now comments in the text.")
        if guessed and draft.links and details.get("name") != "guess" and not draft.guess_holds():
            draft.set_guess_aside()
            self.notes.append("Your first guess now breaks continuity, so it is kept in comments.")
        if len(draft.text) > MOST_CHARACTERS:
            raise InputError(
                f"That would take the text past {MOST_CHARACTERS:,} characters. Shorten it first."
            )
        return selected

    def _keep_places(self) -> None:
        """Without an x and a y, a node would shift whenever the network changed."""
        for name in (name for name in self.places if name not in self.given):
            self.draft.change(self.draft.nodes[name], _coordinates(self.places[name]))

    def _free(self, at: list[float], mover: str = "") -> dict[str, str]:
        place = self.grid.place(at)
        for name, other in self.places.items():
            if name != mover and math.dist(place, other) < self.grid.step / 2:
                raise InputError(f"{name} is there already. Choose a free point.")
        return _coordinates(place)

    def _starting(self, form: str) -> dict[str, str]:
        return {name: self.usual[name] for name in _FORMS[form][0]}

    def place(self, kind: str, at: list[float]) -> str:
        name = self.draft.free_name(kind)
        self.draft.add(kind, [name], self._starting(kind) | self._free(at))
        return f"node {name}"

    def join(self, kind: str, start: str, end: str | None, at: list[float]) -> str:
        """A link like the last of its kind. With no `end`, it runs to a new junction."""
        amounts = self._starting("pump" if kind == "pump" else "pipe with f")
        if like := [link for link in self.draft.links.values() if link.kind == kind]:
            last = like[-1]
            amounts = {
                name: last.amounts[name] if last.value(name) is not None else usual
                for name, usual in self._starting(_form_of(last)).items()
            }
        if self.draft.guess_holds():  # A link that carries nothing keeps it true.
            amounts["guess"] = self.usual["guess"]
        ends = (start, end or self.place("junction", at))
        self.draft.add(kind, [self._part(key).names[0] for key in ends], amounts)
        return list(self.parts)[-1]

    def move(self, part: str, at: list[float]) -> str:
        node = self._part(part)
        self.draft.change(node, self._free(at, node.names[0]))
        return part

    def erase(self, part: str) -> None:
        self.draft.erase(self._part(part))

    def set(self, part: str, name: str, text: str) -> str:
        """A number by itself takes the unit that its box showed."""
        found, amount = self._part(part), " ".join(text.split())
        if not amount and name in _FORMS[_form_of(found)][0]:
            raise InputError(f"{_title(found)} needs its {name}.")
        if re.fullmatch(_NUMBER, amount):
            shown = (found.amounts.get(name, ""), self.usual[name])
            units = (re.fullmatch(rf"{_NUMBER}(?![\deE.,]) ?([^\W\d]\S*)", each) for each in shown)
            amount += next((f" {unit[1]}" for unit in units if unit), "")
        try:
            self.draft.change(found, {name: amount})
        except InputError as error:
            raise InputError(f"{_title(found)}, {error}") from None
        return part

    def rename(self, part: str, text: str) -> str:
        self.draft.rename(self._part(part).names[0], text.strip())
        return f"node {text.strip()}"

    def recast(self, part: str, text: str) -> str:
        """Give a part another form, keeping the values that both have."""
        found, (needed, optional) = self._part(part), _FORMS[text]
        spare = dict.fromkeys(found.amounts.keys() - {*needed, *optional, *PLACE}, "")
        lacking = {name: self.usual[name] for name in needed if name not in found.amounts}
        self.draft.change(found, spare | lacking, text.split()[0])
        return part

    def _shown(self, key: str, part: Part) -> dict[str, Any]:
        form, sort = _form_of(part), NODES if part.kind in NODES else LINKS
        needed, optional = _FORMS[form]
        names = dict.fromkeys([*needed, *optional, *(n for n in part.amounts if n not in PLACE)])
        hints = {name: "optional" if name == "guess" else self.usual[name] for name in optional}
        return {
            **{"key": key, "kind": part.kind, "names": part.names, "title": _title(part)},
            **{"form": form, "forms": [each for each in _FORMS if each.startswith(sort)]},
            "fields": [[name, part.amounts.get(name, ""), hints.get(name, "")] for name in names],
        }

    def view(self) -> dict[str, Any]:
        """Every part, with its points in squares of the grid and the boxes for its values."""
        points = {name: self.grid.point(place) for name, place in self.places.items()}
        shown = [self._shown(key, part) for key, part in self.parts.items()]
        nodes, links = shown[: len(points)], shown[len(points) :]
        for node, (name, part) in zip(nodes, self.draft.nodes.items(), strict=True):
            main = next((n for n in ("head", "demand", "inflow") if part.value(n)), "")
            caption = part.amounts.get(main, "")[:14] + " in" * (main == "inflow")
            node.update(at=points[name], caption=caption)
        doubts = []
        for link, path in zip(links, courses(points, self.ends), strict=True):
            link["path"] = [(corner.real, corner.imag) for corner in path]
            doubts += [
                f"{link['title']} passes {name} without joining it."
                for name, point in points.items()
                if len(path) == 2 and name not in link["names"]
                if lies_between(point, *link["path"])
            ]
        return {"grid": asdict(self.grid), "nodes": nodes, "links": links, "doubts": doubts[:2]}


def _coordinates(place: Place) -> dict[str, str]:
    return {name: f"{value:.12g}" for name, value in zip(PLACE, place, strict=True)}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    """The `text` after the `action`, if there is one, and its drawing.

    The `grid` that is on the screen is kept while it will do. An action that is `refused` leaves
    the text as it was. All that is returned is plain text, and none of it is HTML.
    """
    text, action, system = request["text"], request.get("action"), request.get("system", "SI")
    grid = Grid(**request["grid"]) if request.get("grid") else None
    reply: dict[str, Any] = {"notes": [], "refused": False}
    if action == {"do": "clear"}:
        text, grid = BLANK, None
    elif action:
        try:
            pad = _Pad(text, grid, system, steady=True)
            reply.update(selected=pad.act(**action), notes=pad.notes)
            text, grid = pad.draft.text, pad.grid
        except InputError as error:
            reply.update(notes=[str(error)], refused=True)
    try:
        view = _Pad(text, grid, system, steady=bool(action)).view()
    except InputError as error:
        view = _Pad(BLANK, None, system, steady=False).view()
        view["doubts"] = [f"{error} This text cannot be drawn until it is shorter."]
    return {**reply, **view, "text": text}
