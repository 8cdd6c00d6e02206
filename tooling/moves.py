"""A move of an explorer's control that changes a result, for the browser tests and benchmarks."""

import math

from pipeflow_nb import InputError
from pipeflow_nb.explorers import Explorer, Slider


def telling_move(explorer: Explorer) -> tuple[Slider, str, dict[str, float]]:
    """A slider, the arrow key that moves it a stop, and the values that CPython then gives."""
    before = explorer.solve().values
    for slider in (each for each in explorer.inputs if isinstance(each, Slider)):
        unit, stops = slider.kind.unit(explorer.system), slider.stops(explorer.system)
        start = stops.index(float(f"{unit.from_si(slider.default):.6g}"))
        for key, index in (("ArrowRight", start + 1), ("ArrowLeft", start - 1)):
            if not 0 <= index < len(stops):
                continue
            try:
                after = explorer.solve(**{slider.name: unit.to_si(stops[index])}).values
            except InputError:
                continue
            if any(
                not math.isclose(before.get(n, math.inf), after[n], rel_tol=1e-5) for n in after
            ):
                return slider, key, after
    raise ValueError(f"No slider of explorer {explorer.id} changes a result.")
