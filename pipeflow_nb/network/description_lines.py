"""One line of a typed network: how it is read, and how a word of it is changed in place."""

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass

from pipeflow_nb._reading.typed import read_quantity
from pipeflow_nb.errors import InputError, unknown_name

VERSION = 1
NODES, LINKS = ("reservoir", "junction"), ("pipe", "pump")
PLACE = {"x": "", "y": ""}
PROPERTIES = {
    "reservoir": {"head": "m", **PLACE},
    "junction": {"demand": "L/s", "inflow": "L/s", "elevation": "m", **PLACE},
    "pipe": {
        **{"length": "m", "diameter": "mm", "f": "", "roughness": "mm", "C": "", "n": ""},
        **{"minor": "", "K": "s²/m⁵", "guess": "L/s"},
    },
    "pump": {"shutoff": "m", "runout": "L/s", "guess": "L/s"},
    "loop": {},
    "version": {},
}
_NAMES_NEEDED = {"reservoir": 1, "junction": 1, "pipe": 2, "pump": 2, "version": 1}
_SAME = {"node": "junction", "tank": "reservoir", "level": "head", "l": "length", "d": "diameter"}
_BETWEEN_NAMES = r"[\s,→>–-]+"
_BETWEEN_PIECES = r"[,;，](?=\s*(?:[^\W\d]|$))"


@dataclass(frozen=True)
class Piece:
    """A property as it was typed, such as “length 400 m”, and where it lies in its line."""

    word: str
    name: str | None
    """What the word stands for, if this kind of part has such a property."""
    amount: str
    start: int
    end: int


def words_of(typed: str) -> str:
    """A line without its comment. Every character keeps its position."""
    return typed.partition("#")[0].replace("：", ":").rstrip()


def require_name(name: str) -> None:
    if not re.fullmatch(r"[^\W_]{1,12}'*", name):
        raise InputError(f"A name is up to 12 letters or digits, unlike “{name[:30]}”.")


def read_opening(typed: str) -> tuple[str, list[str]]:
    """The kind of part that a line describes, and the nodes that it names."""
    opening, _, rest = words_of(typed).partition(":")
    first, *names = re.split(_BETWEEN_NAMES, opening.strip())
    kind = _SAME.get(first.casefold(), first.casefold())
    if kind not in PROPERTIES:
        raise unknown_name("part", first[:30], PROPERTIES)
    if kind == "loop":
        names += re.split(_BETWEEN_NAMES, rest)
    names = list(filter(None, names))
    if kind in LINKS and [len(name) for name in names] == [2] and names[0].isalpha():
        names = list(names[0])  # “pipe AB”, as a textbook writes it.
    if len(names) != _NAMES_NEEDED.get(kind, len(names)):
        shape = " ".join([kind, *"AB"[: _NAMES_NEEDED[kind]]])
        raise InputError(f"Write “{shape}:”, with a colon, and then what is known about it.")
    for name in names:
        require_name(name)
    if kind == "version" and names != [str(VERSION)]:
        raise InputError(f"This is version {names[0]} of the format; this book reads {VERSION}.")
    return kind, names


def pieces_of(typed: str, kind: str) -> list[Piece]:
    """All that follows the colon, whether or not it makes sense."""
    opening, _, rest = words_of(typed).partition(":")
    known = {name.casefold(): name for name in PROPERTIES[kind]}
    pieces, position = [], len(opening) + 1
    for stretch in re.split(_BETWEEN_PIECES, "" if kind == "loop" else rest):
        if piece := stretch.strip():
            word, amount = re.findall(r"([A-Za-z]*)[\s=]*(.*)", piece)[0]
            name = known.get(_SAME.get(word.casefold(), word.casefold()))
            start = position + stretch.index(piece)
            pieces.append(Piece(word or piece[:30], name, amount, start, start + len(piece)))
        position += len(stretch) + 1
    return pieces


def read_amount(kind: str, name: str, amount: str) -> float:
    """A property's value in SI."""
    try:
        return read_quantity(amount, PROPERTIES[kind][name])
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def read_values(typed: str, kind: str) -> dict[str, float]:
    values: dict[str, float] = {}
    for piece in pieces_of(typed, kind):
        if piece.name is None:
            raise unknown_name(f"property of a {kind}:", piece.word, PROPERTIES[kind])
        if piece.name in values:
            raise InputError(f"The {piece.name} is given twice.")
        values[piece.name] = read_amount(kind, piece.name, piece.amount)
    return values


def link_id(names: Sequence[str], taken: Container[str]) -> str:
    """AB, or AB' for a second link from A to B."""
    id = "".join(names)
    while id in taken:
        id += "'"
    return id


def loop_names(names: list[str], nodes: Container[str]) -> list[str]:
    """The names in a loop, which may be run together, as in “loop ABC”."""
    word, *others = names or [""]
    spelt = not others and len(word) > 1 and all(letter in nodes for letter in word)
    return list(word) if spelt else names


def with_opening(typed: str, kind: str, names: Sequence[str]) -> str:
    """The line with another kind or other names.

    >>> with_opening("pipe AB: D = 8 in  # old", "pipe", ["A", "Mill"])
    'pipe A Mill: D = 8 in  # old'
    """
    words = words_of(typed)
    end = len(words if kind == "loop" else words.partition(":")[0])
    indent = words[: len(words) - len(words.lstrip())]
    return indent + " ".join([kind, *names]) + typed[end:]


def with_amount(typed: str, kind: str, name: str, amount: str) -> str:
    """The line with one property changed or added.

    >>> with_amount("pipe AB: D = 8 in; f 0.02  # old", "pipe", "diameter", "1 ft")
    'pipe AB: D = 1 ft; f 0.02  # old'
    """
    if re.search(rf"[#\n\r]|{_BETWEEN_PIECES}", amount):
        raise InputError(f"{name}: Type one number and its unit, and nothing more.")
    read_amount(kind, name, amount)
    pieces = pieces_of(typed, kind)
    if old := next((piece for piece in pieces if piece.name == name), None):
        before = typed[: old.end - len(old.amount)]
        return before + " " * before[-1].isalpha() + amount + typed[old.end :]
    place = next((piece for piece in pieces if piece.name in PLACE), None)
    if place and name not in PLACE:
        return f"{typed[: place.start]}{name} {amount}, {typed[place.start :]}"
    words = words_of(typed)
    end = pieces[-1].end if pieces else len(words)
    joint = "," if pieces else "" if ":" in words else ":"
    return f"{typed[:end]}{joint} {name} {amount}{typed[end:]}"


def without(typed: str, kind: str, name: str) -> str:
    """The line with one property left out."""
    pieces = pieces_of(typed, kind)
    index = next((i for i, piece in enumerate(pieces) if piece.name == name), None)
    if index is None:
        return typed
    if index:
        start, end = pieces[index - 1].end, pieces[index].end
    elif len(pieces) > 1:
        start, end = pieces[0].start, pieces[1].start
    else:
        start, end = words_of(typed).index(":"), len(words_of(typed))
    return without(typed[:start] + typed[end:], kind, name)
