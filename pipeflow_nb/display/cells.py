"""What a chapter's cells call to show an equation, a comparison or a plot."""

import io

import matplotlib.pyplot as plt
import sympy
from IPython.display import display
from PIL import Image

from pipeflow_nb.display.bundles import png_bundle
from pipeflow_nb.kinds import Amount, System
from pipeflow_nb.tables import Table

_PLOT_DPI = 150


def equation(*sides: object) -> None:
    """Show the sides joined by equals signs. A string is LaTeX; the rest is typeset by sympy."""
    latex = " = ".join(side if isinstance(side, str) else sympy.latex(side) for side in sides)
    display({"text/latex": f"$$\\displaystyle {latex}$$", "text/plain": latex}, raw=True)


def compare(*rows: tuple[str, Amount, float], system: System = "SI") -> Table:
    """Our answers beside the source's: each row is (label, computed amount, printed SI value)."""
    cells = []
    for label, amount, printed in rows:
        unit = amount.kind.unit(system)
        ratio = unit.from_si(printed) / unit.from_si(amount.value)
        difference = f"{round(100 * (ratio - 1), 1) + 0.0:+.1f} %".replace("-", "−")
        numbers = (amount.text(system), amount.kind(printed).text(system), difference)
        cells.append((label, *(text.replace(" ", "\N{NO-BREAK SPACE}") for text in numbers)))
    return Table(
        "Beside the printed answer", ("Result", "Computed", "Printed", "Differs by"), cells
    )


def use_book_style() -> None:
    """Give matplotlib the book's sizes and its colour-blind-safe colours."""
    plt.style.use("pipeflow_nb.display.book")


def show_plot(alt: str) -> None:
    """Show the current matplotlib figure, with a sentence for readers who cannot see it."""
    full, compact = io.BytesIO(), io.BytesIO()
    plt.savefig(full, format="png", dpi=_PLOT_DPI, facecolor="white")
    plt.close()
    image = Image.open(full).convert("RGB").quantize(192)
    image.save(compact, "png", optimize=True)
    data, metadata = png_bundle(compact.getvalue(), alt, round(image.width * 100 / _PLOT_DPI))
    display(data, metadata=metadata, raw=True)
