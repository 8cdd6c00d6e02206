import json
import math
import random
import re

import pytest

from pipeflow_nb import EXPLORERS, InputError
from pipeflow_nb.display.network_pad import answer
from pipeflow_nb.display.view import view_of
from pipeflow_nb.figures import Label
from pipeflow_nb.network.description import read_description

OWN = EXPLORERS["own-network"]
BLOCKS, PUMPED, HSU, THREE = OWN.inputs[0].choices
UNTIDY = """# My own, in feet
Tank R: level = 90 ft; x 0; y 0   # the lake
  junction A：x2, y 0, demand 1,5 cfs,
node B: x 2, y 2

pipe RA: L 1000 ft, D 8 in, C 120  # relined
pipe A-B: K 4 s2/ft5
pipe R→B: K 9 s2/ft5
loop RAB  # clockwise"""


class Page:
    """Keeps the text and the grid between actions, as the page does."""

    def __init__(self, text="", system="SI"):
        self.system, self.view = system, answer({"text": text})

    def do(self, do, **details):
        request = {"text": self.text, "grid": self.view["grid"], "system": self.system}
        reply = answer(request | {"action": {"do": do, **details}})
        self.view = json.loads(json.dumps(reply, allow_nan=False))
        return self.view

    def join(self, start, end, kind="pipe"):
        return self.do("join", kind=kind, start=f"node {start}", end=f"node {end}", at=None)

    @property
    def text(self):
        return self.view["text"]

    @property
    def points(self):
        return {node["names"][0]: tuple(node["at"]) for node in self.view["nodes"]}

    def free_points(self):
        columns, rows = (range(self.view["grid"][side] + 1) for side in ("columns", "rows"))
        every = [(x, y) for x in columns for y in rows]
        return [at for at in every if all(math.dist(at, p) > 0.7 for p in self.points.values())]


def test_a_network_drawn_on_a_blank_sheet_meets_its_closed_form():
    page = Page(BLOCKS)
    page.do("clear")
    page.do("place", kind="reservoir", at=[1, 2])
    with pytest.raises(InputError, match="No pipe joins R"):
        OWN.solve(network=page.text)
    page.do("join", kind="pump", start="node R", end=None, at=[3, 2])
    page.do("place", kind="reservoir", at=[7, 4])
    link = page.join("A", "S")["selected"]
    page.do("recast", part=link, text="pipe with K")
    page.do("set", part=link, name="K", text="2500")
    page.do("set", part="node S", name="head", text="70 m")
    assert page.text.splitlines() == [
        "version 1",
        "reservoir R: head 50 m, x 1, y 2",
        "junction A: x 3, y 2",
        "reservoir S: head 70 m, x 7, y 4",
        "pump R A: shutoff 60 m, runout 200 L/s",
        "pipe A S: K 2500 s2/m5",
    ]
    # 60 − 1500 Q² = 20 + 2500 Q².
    assert read_description(page.text).balance().flows["AS"] == pytest.approx(0.1, rel=1e-4)


def test_a_new_pipe_is_in_the_readers_units_and_then_like_the_last():
    page = Page("reservoir R: head 90 ft, x 0, y 0", "US")
    page.do("join", kind="pipe", start="node R", end=None, at=[0, 0])
    page.do("set", part="link RA", name="diameter", text="6")
    page.join("A", "R")
    assert page.text.count(": length 1000 ft, diameter 6 in, f 0.02") == 2
    assert [len(link["path"]) for link in page.view["links"]] == [2, 4]


@pytest.mark.parametrize(
    ("action", "old", "new"),
    [
        (("set", "node R", "head", "95"), "= 90 ft;", "= 95 ft;"),
        (("set", "link RA", "diameter", "250 mm"), "D 8 in", "D 250 mm"),
        (("set", "link RA", "minor", "2"), "120  #", "120, minor 2  #"),
        (("set", "node A", "demand", ""), ", demand 1,5 cfs", ""),
        (("set", "node A", "demand", "2"), "1,5 cfs", "2 cfs"),
        (("set", "node B", "elevation", "3"), "B: x", "B: elevation 3 m, x"),
        (("recast", "link RA", "pipe with n"), "C 120", "n 0.012"),
        (
            ("recast", "link AB", "pump"),
            "pipe A-B: K 4 s2/ft5",
            "pump A B: shutoff 60 m, runout 200 L/s",
        ),
    ],
)
def test_an_edit_changes_only_its_own_words(action, old, new):
    do, part, *name, text = action
    reply = Page(UNTIDY).do(do, part=part, text=text, **({"name": name[0]} if name else {}))
    assert reply["text"] == UNTIDY.replace(old, new) != UNTIDY


def test_moving_renaming_and_erasing_keep_comments_and_loops():
    page = Page(UNTIDY)
    x, y = page.points["A"]
    assert page.do("move", part="node A", at=[x + 1, y])["text"] == UNTIDY.replace("x2,", "x 3,")
    page.do("rename", part="node A", text="水塔")
    assert "loop R 水塔 B  # clockwise" in page.text and "pipe R→B" in page.text
    assert read_description(page.text).balance().flows.keys() == {"R水塔", "水塔B", "RB"}
    page.do("erase", part="node 水塔")
    assert "\n# relined\npipe R→B: K 9 s2/ft5\n# loop R 水塔 B  # clockwise" in page.text


def test_a_loop_of_pipes_follows_a_new_name():
    page = Page(UNTIDY + "\npipe R B: K 2 s2/ft5\nloop RB RB'")
    page.do("rename", part="node B", text="C")
    assert page.text.endswith("loop RC RC'")


def test_loops_and_a_guess_stay_for_as_long_as_they_hold():
    page = Page(PUMPED)
    spur = page.do("join", kind="pipe", start="node B", end=None, at=page.free_points()[-1])
    typed = read_description(page.text)
    assert len(typed.loops) == 2 and typed.guess["BD"] == 0 and not spur["notes"]
    assert "loops no longer fit" in page.join("D", "T")["notes"][0]
    typed = read_description(page.text)
    assert "\n# loop A B C\n# loop R A C T\n" in page.text and typed.guess and typed.balance()
    assert "continuity" in page.do("set", part="node D", name="demand", text="5")["notes"][0]
    assert "pipe A B: K 4000 s2/m5  # was guess 50 L/s" in page.text
    assert read_description(page.text).balance()
    assert "# was guess 20 L/s\n#" not in page.do("erase", part="node T")["text"]


def test_a_guess_can_be_changed_one_pipe_at_a_time():
    page = Page(PUMPED)
    for link, flow in {"AB": "60", "BC": "30", "AC": "40"}.items():
        page.do("set", part=f"link {link}", name="guess", text=flow)
    assert read_description(page.text).balance().history[0].flows["AC"] == pytest.approx(0.04)


@pytest.mark.parametrize("text", [BLOCKS, HSU, THREE, PUMPED + "pipe T Z: K 5 s2/m5\njunction Y"])
def test_nodes_with_no_place_stay_where_they_were_shown(text):
    page = Page(text)
    shown = page.points
    assert page.text == text and len(set(shown.values())) == len(shown) and not page.view["doubts"]
    at = page.free_points()[0]
    page.do("move", part="node A", at=at)
    assert page.points == shown | {"A": at}
    assert page.text.count(" y ") == len(shown)


@pytest.mark.parametrize("scale", [1e-9, 0.01, 1, 350, 1e7, 1e300])
def test_places_of_any_scale_fit_the_sheet(scale):
    page = Page("\n".join(f"junction N{i}: x {i * scale}, y {-i * scale}" for i in range(4)))
    grid = page.view["grid"]
    assert all(
        0 <= x <= grid["columns"] and 0 <= y <= grid["rows"] for x, y in page.points.values()
    )
    assert scale < 0.01 or math.dist(page.points["N0"], page.points["N1"]) >= 1


def test_a_node_on_a_pipe_is_said_not_to_join_it():
    page = Page(UNTIDY)
    x, y = page.points["R"]
    doubts = page.do("place", kind="junction", at=[x + 1, y])["doubts"]
    assert doubts == ["Pipe R A passes C without joining it."]


CROWD = "".join(f"junction N{i}\n" for i in range(25))
BUNDLE = UNTIDY + "\npipe A B: K 1 s2/m5" * 37
JOIN = {"do": "join", "kind": "pipe", "start": "node A", "end": "node B", "at": None}
HEAD = {"do": "set", "part": "node R", "name": "head"}


@pytest.mark.parametrize(
    ("text", "action", "message"),
    [
        (CROWD, {"do": "place", "kind": "junction", "at": [1, 1]}, "40 links and 25 nodes"),
        (BUNDLE, JOIN, "40 links and 25 nodes"),
        (UNTIDY.ljust(3990, "#"), JOIN, "past 4,000 characters"),
        (UNTIDY.ljust(9000, "#"), JOIN, "4,000 characters at most"),
        (UNTIDY, JOIN | {"end": "node A"}, "two different nodes"),
        (UNTIDY, JOIN | {"end": "node Z"}, "no longer in the text"),
        (UNTIDY, {"do": "move", "part": "node A", "at": [3, 1]}, "R is there already"),
        (UNTIDY, HEAD | {"text": "5 L/s"}, "Reservoir R, head: .*another kind"),
        (UNTIDY, HEAD | {"text": "5 m, x 3"}, "one number"),
        (UNTIDY, HEAD | {"text": "5 m # x"}, "one number"),
        (UNTIDY, HEAD | {"text": " "}, "Reservoir R needs its head"),
        (UNTIDY, {"do": "rename", "part": "node A", "text": "<b>"}, "letters or digits"),
        (UNTIDY, {"do": "rename", "part": "node A", "text": "B"}, "already a node named B"),
    ],
    ids=lambda value: value[-16:] if isinstance(value, str) else value["do"],
)
def test_a_refused_action_says_why_and_changes_nothing(text, action, message):
    reply = Page(text).do(**action)
    assert reply["refused"] and reply["text"] == text
    assert re.search(message, reply["notes"][0])


@pytest.mark.parametrize("seed", range(10))
def test_any_drawing_is_read_back_as_it_was_drawn(seed):
    """The test keeps its own record of the gestures, and the solver's reader must agree with it."""
    chance = random.Random(seed)
    page = Page([BLOCKS, PUMPED, THREE, UNTIDY, "reservoir R: head 9 m"][seed % 5])
    page.do("move", part=page.view["nodes"][0]["key"], at=page.free_points()[0])
    points, demands = page.points, {}
    links = [tuple(link["names"]) for link in page.view["links"]]
    source = page.view["nodes"][0]["names"][0]
    for turn in range(25):
        name, other = chance.choice(list(points)), chance.choice(list(points))
        part, at = f"node {name}", chance.choice(page.free_points())
        do = chance.choice(["extend", "join", "join", "move", "erase", "cut", "rename", "set"])
        if do == "join" and name != other:
            page.join(name, other, chance.choice(["pipe", "pump"]))
            links.append((name, other))
        elif do == "move":
            page.do("move", part=part, at=at)
            points[name] = at
        elif do == "cut" and links:
            link = chance.choice(page.view["links"])
            page.do("erase", part=link["key"])
            links.remove(tuple(link["names"]))
        elif do == "extend" or name == source:
            page.do("join", kind="pipe", start=part, end=None, at=at)
            (new,) = page.points.keys() - points.keys()
            points[new] = at
            links.append((name, new))
        elif do == "erase":
            page.do("erase", part=part)
            links = [link for link in links if name not in link]
            del points[name]
            demands.pop(name, None)
        elif do == "rename":
            page.do("rename", part=part, text=(new := f"N{turn}"))
            links = [tuple(new if end == name else end for end in link) for link in links]
            points[new] = points.pop(name)
            demands |= {new: demands.pop(name)} if name in demands else {}
        elif do == "set":
            page.do("recast", part=part, text="junction")
            page.do("set", part=part, name="demand", text=f"{turn} L/s")
            demands[name] = turn / 1000
        assert not page.view["refused"] and page.points == points, page.text
        loose = [name for name in points if not any(name in link for link in links)]
        if loose:
            with pytest.raises(InputError, match="No pipe joins"):
                read_description(page.text)
            continue
        typed, grid = read_description(page.text), page.view["grid"]
        nodes = typed.network.nodes
        assert sorted((k.start, k.end) for k in typed.network.links.values()) == sorted(links)
        for name, (x, y) in points.items():
            assert nodes[name].at == pytest.approx((grid["left"] + x, grid["bottom"] + y))
        assert {name: nodes[name].demand for name in demands} == pytest.approx(demands)
        try:
            if typed.loops or typed.guess:
                typed.balance()
        except InputError as error:
            assert not re.search("[Ll]oop|guess", str(error)), page.text


@pytest.mark.slow
def test_any_mistyped_text_can_be_drawn_and_edited():
    chance = random.Random(0)
    for _ in range(200):
        text = chance.choice([PUMPED, HSU, UNTIDY])
        cut = chance.randrange(len(text))
        slip = chance.choice(["", "\n", ":", ",", "#", "<b>", "e999", " A ", "-", "=", "'"])
        page = Page(text[:cut] + slip + text[cut + chance.randrange(12) :])
        assert len(set(page.points.values())) == len(page.points)
        part = chance.choice(page.view["nodes"] + page.view["links"])
        page.do("recast", part=part["key"], text=chance.choice(part["forms"]))
        before, at = page.points, page.free_points()[0]
        page.do("place", kind="junction", at=at)
        assert list(page.points.values()).count(at) == 1 and page.points.items() > before.items()


@pytest.mark.parametrize("corners", [[(0, 0), (8, 0), (3, 5)], [(2, 0), (2, 5), (2, 2)]])
def test_the_solved_map_is_the_drawing_even_before_any_water_flows(corners):
    page = Page()
    for kind, at in zip(("reservoir", "junction", "junction"), corners, strict=True):
        page.do("place", kind=kind, at=at)
    for start, end in ("RA", "AB", "BR"):
        page.join(start, end)
    marks = OWN.solve(network=page.text).figures[0].marks
    names = {mark.text: (mark.x, mark.y) for mark in marks if isinstance(mark, Label)}
    assert [names[name] for name in "RAB"] == corners
    assert "error" not in view_of(OWN, {"network": page.text}, "SI")
