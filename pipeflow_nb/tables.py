"""Tables of data: they carry their source, and never extrapolate in silence."""

import bisect
from collections.abc import Sequence
from dataclasses import dataclass

from pipeflow_nb._support.displayable import Displayable
from pipeflow_nb.dimensions import accepts_quantities
from pipeflow_nb.errors import InputError, require_finite, unknown_name, warn_range
from pipeflow_nb.kinds import NUMBER, Kind, System, number_text

Cell = str | float | None


@dataclass(frozen=True)
class Column:
    """A column of SI values, shown in the unit of `kind`, to 4 figures or to `decimals`."""

    label: str
    kind: Kind = NUMBER
    decimals: int | None = None

    def text(self, cell: Cell, system: System) -> str:
        """A cell as it is shown."""
        if cell is None or isinstance(cell, str):
            return "–" if cell is None else cell
        shown = self.kind.unit(system).from_si(cell)
        if self.decimals is None:
            return number_text(shown)
        return f"{round(shown, self.decimals) + 0.0:,.{self.decimals}f}".replace("-", "−")


@dataclass(frozen=True, repr=False)
class Table(Displayable):
    """Rows keyed by their first cell: a name for `lookup`, or a rising number for `interpolate`.

    `system` is the system of units in which a notebook shows the table.

    >>> bends = Table("Bends", ("r/D", "K"), [(1, 0.5), (2, 0.3)], source="an example")
    >>> bends.interpolate(1.5)
    0.4
    >>> print(bends)
    Bends
    r/D    K
    1    0.5
    2    0.3
    Source: an example.
    """

    title: str
    columns: Sequence[str | Column]
    rows: Sequence[Sequence[Cell]]
    source: str = ""
    note: str = ""
    system: System = "SI"

    def __repr__(self) -> str:
        return f"<Table: {self.title}>"

    def __str__(self) -> str:
        columns = []
        for place, column in enumerate(self.typed_columns):
            texts = [column.kind.unit(self.system).heading(column.label)]
            texts += [column.text(row[place], self.system) for row in self.rows]
            align, width = str.rjust if place else str.ljust, max(map(len, texts))
            columns.append([align(text, width) for text in texts])
        lines = map("  ".join, zip(*columns, strict=True))
        return "\n".join([self.title, *lines, self.footnote]).rstrip()

    @property
    def footnote(self) -> str:
        """The note, and then the source."""
        return " ".join(filter(None, (self.note, self.source and f"Source: {self.source}.")))

    @property
    def typed_columns(self) -> list[Column]:
        """The columns, with each plain label as a `Column`."""
        return [Column(column) if isinstance(column, str) else column for column in self.columns]

    @property
    def names(self) -> tuple[str, ...]:
        """The first cell of each row."""
        return tuple(str(row[0]) for row in self.rows)

    def lookup(self, name: str, column: int | str = 1) -> float:
        """The number in the row called `name`, in any letter case."""
        for row in self.rows:
            if str(row[0]).casefold() == str(name).strip().casefold():
                cell = row[self._index(column)]
                if cell is None or isinstance(cell, str):
                    raise InputError(f"“{self.title}” gives no number for {name!r} there.")
                return float(cell)
        raise unknown_name(f"entry of “{self.title}”:", name, self.names)

    @accepts_quantities
    def interpolate(self, key: float, column: int | str = 1, *, extrapolate: bool = False) -> float:
        """A straight-line reading between rows. Beyond them it raises, or warns if asked to go."""
        require_finite(key=key)
        index = self._index(column)
        points = [
            (x, y)
            for x, y in ((row[0], row[index]) for row in self.rows)
            if isinstance(x, int | float) and isinstance(y, int | float)
        ]
        if len(points) < 2:
            raise InputError(f"“{self.title}” is keyed by name: use lookup().")
        low, high = points[0][0], points[-1][0]
        rounding = 1e-12 * (high - low)
        if not low - rounding <= key <= high + rounding:
            label = self.typed_columns[0].label
            outside = f"“{self.title}” covers {label} from {low:g} to {high:g}, not {key:.4g}."
            if not extrapolate:
                raise InputError(outside)
            warn_range(f"{outside} The value is extrapolated.")
        above = min(max(bisect.bisect(points, (key,)), 1), len(points) - 1)
        (x0, y0), (x1, y1) = points[above - 1], points[above]
        return y0 + (y1 - y0) * (key - x0) / (x1 - x0)

    def _index(self, column: int | str) -> int:
        labels = [each.label for each in self.typed_columns]
        if isinstance(column, int) and 0 <= column < len(labels):
            return column
        if column in labels:
            return labels.index(str(column))
        raise unknown_name(f"column of “{self.title}”:", column, labels)
