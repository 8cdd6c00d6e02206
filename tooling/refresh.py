"""Run notebooks, and store the outputs that nbval will compare."""

import os
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from pipeflow_nb.display.bundles import OUTPUT_VARIABLE
from tooling.environment import ROOT

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def refresh(path: Path) -> None:
    """Rewrite one notebook, with no widget state or timings. A failed run changes nothing."""
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as elsewhere:
        client = NotebookClient(
            notebook,
            kernel_name="python3",
            record_timing=False,
            store_widget_state=False,
            coalesce_streams=True,
        )
        # An instructor's own modules lie beside the notebook.
        client.execute(
            cwd=elsewhere,
            env=os.environ | {OUTPUT_VARIABLE: "stored", "PYTHONPATH": str(path.resolve().parent)},
        )
    notebook.metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        cell.metadata = {"tags": cell.metadata["tags"]} if cell.metadata.get("tags") else {}
    nbformat.write(nbformat.from_dict(notebook), path)


if __name__ == "__main__":
    for notebook_path in list(map(Path, sys.argv[1:])) or sorted(ROOT.glob("chapters/*.ipynb")):
        refresh(notebook_path)
        print(f"{notebook_path.name}: {notebook_path.stat().st_size // 1000} kB", flush=True)
