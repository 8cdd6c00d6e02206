import csv
import os
import subprocess
import sys
from html import unescape
from pathlib import Path

import nbformat
import openpyxl
import pytest
from markdown_it import MarkdownIt

from pipeflow_nb import InputError, homework
from pipeflow_nb.cli import main
from pipeflow_nb.exercises import EXERCISES

HOSTILE = '=HYPERLINK("x") <script>a</script> $x$ [b](c) ../d\n# e'


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def assign(*arguments, students=()):
    if students:
        with Path("class.csv").open("w", newline="") as file:
            csv.writer(file).writerows([("id", "name"), *students])
        arguments += ("--class-list", "class.csv")
    return main(["assign", "--seed", "autumn", "--name", "hw", *arguments])


def nbgrader(*arguments):
    tools = Path(sys.executable).parent
    variables = os.environ | {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}
    run = subprocess.run(
        [tools / "nbgrader", *arguments], env=variables, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr


def key():
    header, *rows = openpyxl.load_workbook("solutions/hw/answer_key.xlsx").active.values
    units = [
        dict(zip(("id", "unit"), each.rstrip(")").split(" ("), strict=True)) for each in header[2:]
    ]
    return {
        row[0]: {
            each["id"]: f"{value} {each['unit']}"
            for each, value in zip(units, row[2:], strict=True)
        }
        for row in rows
    }


def submit(student, start, answers, typed_id=""):
    notebook = nbformat.read(start, as_version=4)
    for cell in notebook.cells:
        if cell.source.startswith("STUDENT_ID"):
            cell.source = f"STUDENT_ID = {typed_id!r}"
        for id, answer in answers.items():
            if cell.source.startswith(f"answer_{id} ="):
                cell.source = f"answer_{id} = {answer!r}"
    Path(f"submitted/{student}/hw").mkdir(parents=True)
    nbformat.write(notebook, f"submitted/{student}/hw/hw.ipynb")


def grades():
    nbgrader("autograde", "hw")
    nbgrader("export")
    with Path("grades.csv").open() as file:
        return {
            row["student_id"]: (float(row["score"]), float(row["max_score"]))
            for row in csv.DictReader(file)
        }


def test_nbgrader_gives_each_student_the_marks_that_they_earn(guide_code):
    Path("mine.py").write_text(guide_code["exercise"])
    ids = ["001", "002", "003", "004", "005"]
    assert assign("13a", "13c", "tank", "--load", "mine.py", students=[(id, "") for id in ids]) == 0
    Path("mine.py").unlink()
    nbgrader("generate_assignment", "hw")
    answers, release = key(), "release/hw/hw.ipynb"
    for handed_out in (release, "release/hw/questions.json", "handouts/hw/001/hw.ipynb"):
        text = Path(handed_out).read_text("utf-8")
        assert not any(secret in text for secret in ("key =", "SOLUTION", "become elastic"))
    submit("001", release, answers["001"], typed_id="001")
    submit("002", release, answers["002"] | {"13a": "1 MPa"}, typed_id="002")
    submit("003", release, {})
    submit("004", release, answers["001"], typed_id="001")
    submit("005", "handouts/hw/005/hw.ipynb", answers["005"])
    assert grades() == {"001": (2, 3), "002": (1, 3), "003": (0, 3), "004": (0, 3), "005": (2, 3)}
    graded = nbformat.read("autograded/001/hw/hw.ipynb", as_version=4)
    shown = next(
        c.outputs[0].data["text/markdown"] for c in graded.cells if "homework.question" in c.source
    )
    assert EXERCISES["13a"].statement("autumn\n001") in shown


def test_without_a_class_list_everyone_has_the_same_numbers():
    assert assign("13a") == 0
    nbgrader("generate_assignment", "hw")
    (answers,) = key().values()
    submit("anyone", "handouts/hw/hw.ipynb", answers)
    assert grades() == {"anyone": (1, 1)}


def test_a_class_of_300_needs_no_other_process(monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", None)
    assert assign("3", "18", students=[(f"{n:04}", "") for n in range(300)]) == 0
    assert (
        len(list(Path("handouts").rglob("*.ipynb")))
        == len(list(Path("solutions/hw/keys").iterdir()))
        == 300
    )
    assert (
        len(
            {
                str(row)
                for row in openpyxl.load_workbook("solutions/hw/answer_key.xlsx").active.iter_rows(
                    min_col=3, values_only=True
                )
            }
        )
        == 301
    )
    for path in ("source/hw/hw.ipynb", "handouts/hw/0007/hw.ipynb", "solutions/hw/keys/0007.ipynb"):
        nbformat.validate(nbformat.read(path, as_version=4))


def test_names_stay_text():
    assert assign("13a", students=[("007", HOSTILE)]) == 0
    name = " ".join(HOSTILE.split())
    id_cell, name_cell, _ = openpyxl.load_workbook("solutions/hw/answer_key.xlsx").active[2]
    assert (id_cell.value, name_cell.value, name_cell.data_type) == ("007", name, "s")
    for path in ("handouts/hw/007/hw.ipynb", "solutions/hw/keys/007.ipynb"):
        html = MarkdownIt().render(nbformat.read(path, as_version=4).cells[0].source)
        assert name in unescape(html.replace("<span>", "").replace("</span>", ""))
        assert not any(each in html for each in ("<script", "<a ", "$x$"))
    assert not any("HYPER" in str(path) for path in Path().rglob("*"))


def test_nothing_is_overwritten_unasked(capsys):
    assert assign("13a") == 0
    Path("source/hw/hw.ipynb").write_text("edited")
    Path("solutions/hw/answer_key.xlsx").unlink()
    assert assign("13b") == 2 and "--overwrite" in capsys.readouterr().err
    assert Path("source/hw/hw.ipynb").read_text() == "edited"
    assert not Path("solutions/hw/answer_key.xlsx").exists()
    assert (
        assign("13b", "--overwrite") == 0 and "answer_13b" in Path("source/hw/hw.ipynb").read_text()
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["13z"], "Unknown exercise '13z'"),
        (["20"], "no chapter 20"),
        (["3", "--name", "../up"], "cannot name a folder"),
        (["3", "--class-list", "absent.csv"], "Cannot read absent.csv"),
        (["3", "--load", "absent.py"], "Cannot load absent.py"),
    ],
)
def test_mistakes_are_named_and_write_nothing(capsys, arguments, message):
    assert assign(*arguments) == 2
    assert message in capsys.readouterr().err and list(Path().iterdir()) == []


def test_a_mistyped_id_is_caught_before_the_work_is_done(monkeypatch):
    assign("13a", students=[("007", "")])
    monkeypatch.chdir("source/hw")
    with pytest.raises(InputError, match="'7' is not on the class list"):
        homework.question("13a", "7")


def test_the_listing_has_every_exercise(capsys):
    assert main(["exercises"]) == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == list(EXERCISES)
