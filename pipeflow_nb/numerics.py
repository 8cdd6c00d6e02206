"""Roots, grids and linear equations on the standard library: all that the site's Python has."""

import math
from collections.abc import Callable

from pipeflow_nb.errors import ConvergenceError


def linspace(start: float, stop: float, count: int = 60) -> list[float]:
    """`count` evenly spaced values, both ends included.

    >>> linspace(0, 1, 3)
    [0.0, 0.5, 1.0]
    """
    return [start + (stop - start) * i / (count - 1) for i in range(count - 1)] + [float(stop)]


def geomspace(start: float, stop: float, count: int = 60) -> list[float]:
    """`count` values in geometric progression, both ends included."""
    return [start * (stop / start) ** share for share in linspace(0, 1, count)[:-1]] + [float(stop)]


def find_root(residual: Callable[[float], float], low: float, high: float, what: str) -> float:
    """The zero of `residual` between `low` and `high`, by Chandrupatla's method.

    `what` names the unknown in an error message.

    >>> round(find_root(lambda x: x * x - 2, 0, 2, "the root of two"), 12)
    1.414213562373
    """
    a, b = low, high
    fa, fb = residual(a), residual(b)
    if fa == 0 or fb == 0:
        return float(a if fa == 0 else b)
    if not (fa < 0 < fb or fb < 0 < fa):
        raise ConvergenceError(
            f"No value of {what} from {low:.4g} to {high:.4g} fits. Check the inputs' units."
        )
    floor = 1e-30 * abs(high - low)
    share = 0.5
    for _ in range(300):
        x = a + share * (b - a)
        fx = residual(x)
        if math.isnan(fx):
            break
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        best = a if abs(fa) < abs(fb) else b
        tolerance = 1e-14 * abs(best) + floor
        if fx == 0 or abs(b - a) <= 2 * tolerance:
            return best
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        share = 0.5
        if phi * phi < xi and (1 - phi) * (1 - phi) < 1 - xi:  # Inverse quadratic is safe here.
            share = fa / (fb - fa) * fc / (fb - fc)
            share += (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        margin = tolerance / abs(b - a)
        share = min(1 - margin, max(margin, share))
    raise ConvergenceError(f"The search for {what} did not settle. Check the inputs' units.")


def find_positive_root(residual: Callable[[float], float], guess: float, what: str) -> float:
    """The positive zero of a rising `residual`, bracketed by stepping out from `guess`."""
    low = high = guess
    too_small = residual(guess) < 0
    for _ in range(100):
        low, high = (high, high * 4) if too_small else (low / 4, low)
        if (residual(high) >= 0) if too_small else (residual(low) <= 0):
            return find_root(residual, low, high, what)
    raise ConvergenceError(f"No positive value of {what} fits. Check the inputs' units.")


def solve_sparse(rows: list[dict[int, float]], right: list[float]) -> list[float]:
    """Gaussian elimination without pivoting, for diagonally dominant rows of column → value.

    >>> solve_sparse([{0: 2, 1: -1}, {0: -1, 1: 2}], [0, 3])
    [1.0, 2.0]
    """
    upper: list[dict[int, float]] = []
    answer: list[float] = []
    for index, (given, value) in enumerate(zip(rows, right, strict=True)):
        row = dict(given)
        while (first := min(row)) < index:
            multiple = row.pop(first)
            value -= multiple * answer[first]
            for column, entry in upper[first].items():
                row[column] = row.get(column, 0.0) - multiple * entry
        pivot = row.pop(index)
        upper.append({column: entry / pivot for column, entry in row.items()})
        answer.append(value / pivot)
    for index in reversed(range(len(answer))):
        answer[index] -= sum(entry * answer[column] for column, entry in upper[index].items())
    return answer
