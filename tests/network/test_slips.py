"""What a student's slips in a call lead to, and what a long run shows."""

import pytest

from pipeflow_nb import (
    InputError,
    Network,
    Pattern,
    Pipe,
    ProgressBar,
    PumpTrip,
    RangeWarning,
    check,
    daily_town,
    hardy_cross,
    simulate,
    wave_speed,
)
from pipeflow_nb.network.description import read_description
from pipeflow_nb.units import day

BAR = "0 %.........25 %.........50 %.........75 %.........100 %\n"


def triangle(demand=0.02):
    network = Network()
    network.add_reservoir("A", head=50, elevation=0)
    network.add_junction("B")
    network.add_junction("C", demand=demand)
    for id in ("AB", "BC", "AC"):
        network.add_pipe(id, *id, Pipe(500, 0.2, friction_factor=0.02))
    return network


@pytest.mark.parametrize("loops", [5, ["A", "B", "C"], {"I": ["A", "B", "C"]}])
def test_loops_of_the_wrong_shape_are_shown_the_right_one(loops):
    with pytest.raises(InputError, match="list of lists"):
        hardy_cross(triangle(), loops=loops)


def test_a_mistyped_pipe_in_a_loop_is_the_one_named():
    with pytest.raises(InputError, match=r"Unknown pipe in loop 1: 'CA'"):
        hardy_cross(triangle(), loops=[["AB", "BC", "CA"]])


def test_a_hand_table_says_when_its_correction_is_cut_short():
    network = triangle(0)
    network.add_reservoir("D", head=10)
    network.add_pipe("CD", "C", "D", Pipe(500, 0.2, friction_factor=0.02))
    loops = ["ABC", "ACD"]
    still = hardy_cross(network, dict.fromkeys(network.links, 0), loops=loops)
    flowing = hardy_cross(network, {"AB": 0.04, "BC": 0.04, "AC": 0.06, "CD": 0.1}, loops=loops)
    assert "would overshoot" in still.hand_table().note
    assert "would overshoot" not in flowing.hand_table().note


def test_loops_in_the_place_of_the_guess():
    with pytest.raises(InputError, match="Give loops by name"):
        hardy_cross(triangle(), [["A", "B", "C"]])


def test_pipes_and_loops_may_be_typed_as_a_textbook_names_them():
    pipes = "".join(f"pipe {id}: K 1000 s2/m5\n" for id in ("AB", "BC", "AC"))
    found = read_description(f"reservoir A: head 9 m\njunction C: demand 1 L/s\n{pipes}loop ABC")
    assert found.loops == [["A", "B", "C"]]
    flows = found.network.solve().flows
    assert flows["AC"] / flows["AB"] == pytest.approx(2**0.5)


@pytest.mark.parametrize(
    ("slip", "advice"),
    [
        (lambda: triangle(20).solve(), r"20 \* lps"),
        (lambda: hardy_cross(triangle(20)), r"20 \* lps"),
        (lambda: daily_town().simulate(24), r"24 \* hour"),
        (lambda: daily_town().switch_by_time("Pump", on=22, off=6), r"22 \* hour"),
        (lambda: daily_town().switch_by_time("Pump", on=22 * 3600, off=6), r"off=6 \* hour"),
        (lambda: daily_town().add_control("Pump", "closed", at=6), r"6 \* hour"),
        (lambda: daily_town().add_control("Pump", 1450, at=3600), "1450 rpm"),
        (lambda: Pattern([0.5, 1.5], step=12), r"12 \* hour"),
        (lambda: triangle().set_pipe("AB", diameter=300), "300 m, which is very large"),
        (lambda: triangle().add_pipe("X", "A", "B", Pipe(9, 300, manning=0.01)), "'X' is 300 m"),
        (lambda: wave_speed(0.6, 0.008, 207), "GPa"),
        (lambda: wave_speed(24, 0.25, 30e6), "psi"),
        (lambda: wave_speed(0.6, 8, 207e9), "both in metres"),
        (lambda: PumpTrip("P", inertia=1, speed=1450), r"1450 \* rpm"),
        (lambda: simulate(triangle(), 100, 30, reaches=2), "duration first"),
    ],
)
def test_a_likely_slip_of_units_warns(slip, advice):
    with pytest.warns(RangeWarning, match=advice):
        slip()


def test_a_transient_run_answers_a_misspelt_id():
    run = simulate(triangle(), 1, 1000, reaches=2)
    with pytest.raises(KeyError, match="Did you mean 'B'"):
        run.heads["b"]
    with pytest.raises(InputError, match="Unknown pipe 'B'"):
        run.envelopes["B"]


def test_one_bar_serves_both_kinds_of_run(capsys):
    bar = ProgressBar()
    daily_town().simulate(day, progress=bar)
    simulate(triangle(), 600, 1000, reaches=2, progress=bar)
    assert capsys.readouterr().out == 2 * BAR


def test_a_bar_starts_again_after_an_interrupted_run(capsys):
    bar = ProgressBar()
    for done in (0.25, 0, 1):
        bar(done)
    assert capsys.readouterr().out == "0 %.........25 %\n" + BAR


def test_an_id_in_the_place_of_an_exercise():
    with pytest.raises(InputError, match=r"EXERCISES\['8e'\]"):
        check("8e", "0.36 cfs")


def test_the_bar_needs_its_brackets():
    with pytest.raises(InputError, match=r"ProgressBar\(\)"):
        daily_town().simulate(day, progress=ProgressBar)
