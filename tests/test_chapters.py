import os
import re
import shutil
import subprocess
import sys

import nbformat
import pytest

from pipeflow_nb.exercises import EXERCISES
from pipeflow_nb.explorers import EXPLORERS
from tooling.environment import ROOT

CHAPTERS = sorted(ROOT.glob("chapters/*.ipynb"))
every_chapter = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)


def source(path, kind):
    cells = nbformat.read(path, as_version=4).cells
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == kind)


@every_chapter
def test_chapter_has_every_part_in_plain_markdown(path):
    prose = source(path, "markdown")
    assert prose.startswith(f"# {int(path.stem[:2])}. ")
    assert "**Sources:**" in prose and prose.count("<details>") >= 2
    for heading in ("Predict, then try", "Pitfalls", "Summary", "Key terms", "Exercises"):
        assert f"\n## {heading}\n" in f"{prose}\n"
    assert not re.search(r"```\{|:::|\{(ref|doc|cite|eq)\}`|^#.*\$", prose, re.MULTILINE)


@every_chapter
def test_chapter_shows_all_its_explorers_and_exercises(path):
    code = source(path, "code")
    for name, catalog, least in (("EXPLORERS", EXPLORERS, 1), ("EXERCISES", EXERCISES, 4)):
        own = [each for each in catalog if catalog.chapter_of(each) == int(path.stem[:2])]
        assert len(own) >= least
        assert [each for each in own if f'{name}["{each}"]' not in code] == []


@every_chapter
def test_notebook_is_small_and_has_outputs_but_no_widget_state(path):
    text = path.read_text("utf-8")
    assert len(text.encode()) < 600_000
    assert "application/vnd.jupyter.widget" not in text
    assert '"execution_count": null' not in text
    assert not re.search(r"NBVAL_|nbval-", text)


@pytest.mark.parametrize(
    ("damaged", "old", "new"),
    [
        ("chapter.ipynb", "derived: 12.188 m", "derived: 12.189 m"),
        ("pipeflow_nb/hydraulics/friction.py", "2.51 / reynolds", "2.15 / reynolds"),
    ],
    ids=["stored output", "formula"],
)
def test_nbval_notices_damage(tmp_path, damaged, old, new):
    shutil.copytree(ROOT / "pipeflow_nb", tmp_path / "pipeflow_nb")
    shutil.copy(ROOT / "chapters/03_pipe_friction.ipynb", tmp_path / "chapter.ipynb")
    text = (tmp_path / damaged).read_text("utf-8")
    assert old in text
    (tmp_path / damaged).write_text(text.replace(old, new), "utf-8")
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "-x", "chapter.ipynb"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 1 and "Cell outputs differ" in run.stdout
