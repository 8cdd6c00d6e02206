import json
import random
import re

import pytest

from pipeflow_nb import EXPLORERS, InputError
from pipeflow_nb.display.view import view_of
from pipeflow_nb.network.description import read_description

OWN = EXPLORERS["own-network"]
BLOCKS, PUMPED, HSU, THREE = OWN.inputs[0].choices


def test_the_pump_examples_first_table_is_the_one_worked_by_hand():
    rows = {row[0]: row[1:] for row in OWN.solve(network=PUMPED).tables[0].rows}
    first = -(10 + 3.2 - 3.75) / (400 + 320 + 150)
    shared = 0.05 - first
    total, slope = -45 + 1500 * shared**2 + 2 + 30, 300 + 3000 * shared + 200
    assert rows["1: AC"] == pytest.approx((-0.05, -3.75, 150))
    assert rows["1: correction Δ"][0] == pytest.approx(first)
    assert rows["2: RA"] == pytest.approx((0.1, -45, 300))
    assert rows["2: rise in level"][1] == 30
    assert rows["2: sum"][1:] == pytest.approx((total, slope))
    assert rows["2: correction Δ"][0] == pytest.approx(-total / slope)


@pytest.mark.parametrize(
    "text", [BLOCKS, PUMPED, HSU, THREE, OWN.predictions[0].setting["network"]]
)
def test_the_final_flows_are_newtons(text):
    solution = OWN.solve(network=text, iteration=30)
    flows = [row[1] for row in solution.tables[1].rows]
    assert flows == pytest.approx(list(read_description(text).network.solve().flows.values()))
    assert solution.values["imbalance"] < 1e-4 and not solution.warnings


def test_a_rough_guess_gets_the_plain_correction_in_the_loops_order():
    rows = OWN.solve().tables[0].rows[:6]
    assert [row[0][3:] for row in rows] == ["AB", "BE", "DE", "AD", "sum", "correction Δ"]
    assert rows[5][1] == pytest.approx(-rows[4][2] / rows[4][3])


def test_the_outer_ring_takes_longer():
    ring = OWN.solve(**OWN.predictions[0].setting)
    assert ring.values["iterations"] > OWN.solve().values["iterations"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PUMPED.replace("loop A B C", "loop A B T"), "Line 12: Loop 1 .* is not closed"),
        (PUMPED.replace("loop A B C", "loop A B X"), "Line 12: Unknown node in loop 1"),
        (PUMPED + "loop C B A", "Line 14: Loop 3 .* adds no new equation"),
        (PUMPED.replace("loop R A C T", ""), "Line 12: This network needs 2 loops"),
        (PUMPED.replace("8000 s2/m5, guess 20 L/s", "8000 s2/m5"), "Line 9: .* no flow for"),
        (PUMPED.replace("demand 30", "demand 35"), "Line 5: .* breaks continuity at 'B'"),
        (BLOCKS + "junction Z", "Line 13: No pipe joins Z"),
        (BLOCKS + "junction Y: demand 1 L/s\njunction Z\npipe Y Z: K 5 s2/m5", "Line 13: .*'Y'"),
        (BLOCKS + "pipe A B: K 5 s2/m5\n" * 40, "Line 46: There is room for 40 links"),
        (BLOCKS + "#\n" * 50_000, r"Line \d+: .* 4,000 characters"),
        ("", "Describe a network"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_mistake_names_its_line(text, message):
    with pytest.raises(InputError, match=message):
        OWN.solve(network=text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (PUMPED.replace("head 40", "head 140"), "Line 7: this pump cannot lift"),
        (BLOCKS.replace("250 mm", "25 mm").replace("200 mm", "20 mm"), "Line 6: the water runs at"),
        (BLOCKS.replace("50 m\n", "15 m\n"), "pressure at F is below zero"),
        (BLOCKS.replace("50 m\n", "50 m, x 0, y 0\n"), "only if every node has a place"),
    ],
    ids=["pump", "speed", "pressure", "places"],
)
def test_a_doubtful_network_is_solved_with_a_warning(text, words):
    assert any(words in str(each) for each in OWN.solve(network=text).warnings)


@pytest.mark.slow
def test_any_edit_gives_a_map_or_a_message_and_stays_text():
    chance = random.Random(0)
    pieces = [
        "<img src=x>",
        "$x$",
        "<Q>",
        "1e300",
        "1e-300",
        "0",
        "-",
        "\n",
        "A",
        "T",
        "水",
        "'",
        "",
    ]
    solved = 0
    for _ in range(300):
        text = chance.choice([BLOCKS, PUMPED, HSU, THREE])
        word = chance.choice(
            list(re.finditer(chance.choice([r"[\d.]+", r"\b[A-Z]\b", ".+"]), text[10:]))
        )
        text = text[10:][: word.start()] + chance.choice(pieces) + text[10:][word.end() :]
        view = view_of(OWN, {"network": text}, "SI")
        shown = json.dumps(view, allow_nan=False)
        assert "<img" not in shown and (view["figures"] or len(view["error"].split()) > 4), text
        solved += "error" not in view
    assert 10 < solved < 290


def test_with_no_demand_the_first_table_starts_from_a_round_flow():
    text = "reservoir A: head 10 m\nreservoir B: head 35 m\npipe A B: K 4000 s2/m5"
    rows = {row[0]: row[1:] for row in OWN.solve(network=text).tables[0].rows}
    assert rows["1: AB"] == pytest.approx((-0.05, -10, 400))
    assert rows["1: correction Δ"][0] == pytest.approx(-(-10 + 25) / 400)


@pytest.mark.parametrize(("height", "route"), [(1, "A → B → C → A"), (-1, "B → A → C → B")])
def test_loops_that_are_not_typed_run_clockwise_on_the_map(height, route):
    text = (
        f"reservoir A: head 9 m, x 0, y 0\njunction B: x 1, y {height}\n"
        "junction C: demand 10 L/s, x 2, y 0\n"
    ) + "".join(f"pipe {id}: K 1000 s2/m5\n" for id in ("A B", "B C", "A C"))
    table = OWN.solve(network=text).tables[0]
    rows = {row[0]: row[1:] for row in table.rows}
    assert route in table.note
    assert rows["1: AB"] == pytest.approx((0.01 * height, 0.1 * height, 20))
    assert rows["1: correction Δ"][0] == pytest.approx(-0.005 * height, rel=1e-2)


@pytest.mark.parametrize(
    ("sizes", "doubt"),
    [("length 2000 km, diameter 200 mm", "length"), ("length 9 m, diameter 0.2 mm", "diameter")],
)
def test_an_unlikely_size_is_doubted(sizes, doubt):
    text = f"reservoir A: head 10 m\nreservoir B: head 5 m\npipe A B: {sizes}, f 0.02"
    assert f"Line 3: the {doubt} is" in str(OWN.solve(network=text).warnings[0])


def test_a_fault_in_a_text_in_us_units_is_given_in_them():
    with pytest.raises(InputError, match=r"\(0\.5 ft³/s\) short"):
        OWN.solve(network=HSU.replace("inflow 1.2", "inflow 0.7"))
