"""The Darcy friction factor in laminar, transitional and turbulent flow."""

import math
from collections.abc import Callable
from numbers import Real
from typing import TYPE_CHECKING, Any, overload

from pipeflow_nb.dimensions import accepts_quantities
from pipeflow_nb.errors import (
    InputError,
    require_between,
    require_non_negative,
    require_positive,
    warn_range,
)

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

LAMINAR_LIMIT = 2100.0
TURBULENT_LIMIT = 4000.0
CHARTED_ROUGHNESS = 0.05
"""The greatest ε/D on the Moody chart."""
GREATEST_ROUGHNESS = 0.5
"""At this ε/D the roughness reaches the pipe's axis."""

_Law = Callable[[Any, Any, Callable[[Any], Any]], tuple[Any, Any]]

_TWO_OVER_LN10 = 2 / math.log(10)
_CHUNK = 16384  # Arrays are worked in pieces that stay in the processor's cache.


@accepts_quantities
def flow_regime(reynolds: float) -> str:
    """'laminar' up to Re = 2100, 'turbulent' from 4000, and 'transitional' between.

    :Range: ordinary pipes. With a very quiet inlet, flow stays laminar to a higher Re.
    :Source: Hsu, §11.1.

    >>> flow_regime(3000)
    'transitional'
    """
    require_positive(reynolds=reynolds)
    if reynolds <= LAMINAR_LIMIT:
        return "laminar"
    return "transitional" if reynolds < TURBULENT_LIMIT else "turbulent"


def _colebrook(reynolds: Any, roughness: Any, log: Callable[[Any], Any]) -> tuple[Any, Any]:
    """f and d(ln f)/d(ln Re), by Newton's method on x = 1/√f, for floats or arrays."""
    rough, viscous = roughness / 3.7, 2.51 / reynolds
    x = -_TWO_OVER_LN10 * log(rough + 7 * viscous)
    for _ in (1, 2, 3):  # From this start, three steps reach rounding error for all Re ≥ 4000.
        inner = rough + viscous * x
        slope = _TWO_OVER_LN10 * viscous / inner
        x = x - (x + _TWO_OVER_LN10 * log(inner)) / (1 + slope)
    return 1 / (x * x), -2 * slope / (1 + slope)


def swamee_jain(reynolds: Any, roughness: Any, log: Callable[[Any], Any]) -> tuple[Any, Any]:
    """f and d(ln f)/d(ln Re) by the explicit fit to Colebrook's equation that EPANET uses."""
    viscous = 5.74 / reynolds**0.9
    inner = roughness / 3.7 + viscous
    logarithm = log(inner)
    return (_TWO_OVER_LN10 * logarithm) ** -2, 1.8 * viscous / (inner * logarithm)


def _transition(
    reynolds: Any,
    roughness: Any,
    log: Callable[[Any], Any],
    turbulent: _Law,
    laminar_limit: float,
    laminar_constant: float,
) -> tuple[Any, Any]:
    """The cubic in Re that meets both laws in value and slope, so that solvers see no kink."""
    span = TURBULENT_LIMIT - laminar_limit
    start = laminar_constant / laminar_limit
    end, end_exponent = turbulent(TURBULENT_LIMIT, roughness, log)
    start_slope = -start * span / laminar_limit
    end_slope = end * end_exponent * span / TURBULENT_LIMIT
    square = 3 * (end - start) - 2 * start_slope - end_slope
    cube = 2 * (start - end) + start_slope + end_slope
    t = (reynolds - laminar_limit) / span
    factor = start + t * (start_slope + t * (square + t * cube))
    return factor, (start_slope + t * (2 * square + 3 * t * cube)) * reynolds / (span * factor)


def factor_and_exponent(
    reynolds: Any,
    relative_roughness: Any,
    turbulent: _Law = _colebrook,
    laminar_limit: float = LAMINAR_LIMIT,
    laminar_constant: float = 64.0,
) -> tuple[Any, Any]:
    """f and d(ln f)/d(ln Re), for solvers: two floats or two equal-length arrays, unchecked."""
    if type(reynolds) is float or isinstance(reynolds, float | int):
        if reynolds <= laminar_limit:
            return laminar_constant / reynolds, -1.0
        if reynolds < TURBULENT_LIMIT:
            return _transition(
                reynolds, relative_roughness, math.log, turbulent, laminar_limit, laminar_constant
            )
        return turbulent(reynolds, relative_roughness, math.log)

    import numpy as np

    factor, exponent = turbulent(np.maximum(reynolds, TURBULENT_LIMIT), relative_roughness, np.log)
    laminar = reynolds <= laminar_limit
    factor[laminar], exponent[laminar] = laminar_constant / reynolds[laminar], -1.0
    between = (reynolds < TURBULENT_LIMIT) & ~laminar
    factor[between], exponent[between] = _transition(
        reynolds[between],
        relative_roughness[between],
        np.log,
        turbulent,
        laminar_limit,
        laminar_constant,
    )
    return factor, exponent


def check_relative_roughness(relative_roughness: float) -> None:
    """Refuse a negative or absurd ε/D, and warn of one beyond the Moody chart."""
    require_between(0, GREATEST_ROUGHNESS, relative_roughness=relative_roughness)
    if relative_roughness > CHARTED_ROUGHNESS * (1 + 1e-12):
        warn_range(
            f"The relative roughness {relative_roughness:.3g} is above {CHARTED_ROUGHNESS}, "
            "where the Moody chart ends, so Colebrook's equation is extrapolated."
        )


def _check_reynolds(reynolds: float) -> None:
    require_positive(reynolds=reynolds)
    if math.isinf(64 / float(reynolds)):
        raise InputError(f"reynolds is {reynolds:g}, too small for 64/Re to be a finite number.")


@overload
def friction_factor(reynolds: float, relative_roughness: float = 0.0) -> float: ...
@overload
def friction_factor(
    reynolds: "ArrayLike", relative_roughness: "ArrayLike" = 0.0
) -> "float | NDArray[np.float64]": ...
@accepts_quantities
def friction_factor(reynolds: Any, relative_roughness: Any = 0.0) -> Any:
    """Darcy's friction factor f, for numbers or for arrays that broadcast together.

    It is 64/Re up to Re = 2100, and from Re = 4000 it solves Colebrook's equation,
    1/√f = −2 log₁₀(ε/3.7D + 2.51/(Re √f)). A smooth cubic joins the two; real transitional flow
    is unsteady, and may lie anywhere between the two laws.

    :Range: any Re, and ε/D up to 0.05; it warns from there to 0.5.
    :Source: Colebrook (1939), as given in the documentation of fluids; see chapters 2 and 3.

    >>> round(friction_factor(1e5, 1e-4), 6), friction_factor(1000)
    (0.018514, 0.064)
    """
    if isinstance(reynolds, Real | str) and isinstance(relative_roughness, Real | str):
        _check_reynolds(reynolds)  # type: ignore[arg-type]
        check_relative_roughness(relative_roughness)  # type: ignore[arg-type]
        return factor_and_exponent(float(reynolds), float(relative_roughness))[0]
    return _friction_factors(reynolds, relative_roughness)


def _friction_factors(reynolds: Any, relative_roughness: Any) -> Any:
    import numpy as np

    try:
        pair = np.broadcast_arrays(reynolds, relative_roughness)
        numbers, roughness = (each.astype(float, casting="same_kind").ravel() for each in pair)
    except (TypeError, ValueError) as error:
        raise InputError(
            "reynolds and relative_roughness must be real numbers, or arrays of them whose "
            f"shapes broadcast together: {error}"
        ) from error
    factors = np.empty(numbers.size)
    if numbers.size:
        _check_reynolds(numbers.min())
        _check_reynolds(numbers.max())
        require_between(0, GREATEST_ROUGHNESS, relative_roughness=roughness.min())
        check_relative_roughness(roughness.max())
    for start in range(0, numbers.size, _CHUNK):
        piece = slice(start, start + _CHUNK)
        factors[piece] = factor_and_exponent(numbers[piece], roughness[piece])[0]
    return factors.reshape(pair[0].shape)


def _check_turbulent(name: str, reynolds: float, relative_roughness: float) -> None:
    require_between(100, math.inf, reynolds=reynolds)
    check_relative_roughness(relative_roughness)
    if not TURBULENT_LIMIT <= reynolds <= 1e8:
        warn_range(f"{name} formula is for Re from 4000 to 10⁸, but Re is {reynolds:.4g}.")


@accepts_quantities
def haaland_factor(reynolds: float, relative_roughness: float = 0.0) -> float:
    """Darcy's f with no iteration: 1/√f = −1.8 log₁₀((ε/3.7D)^1.11 + 6.9/Re).

    :Range: Re from 4000 to 10⁸, and ε/D up to 0.05.
    :Source: Haaland (1983), as given in the documentation of fluids.

    >>> round(haaland_factor(1e5, 1e-4), 6)
    0.018265
    """
    _check_turbulent("Haaland's", reynolds, relative_roughness)
    return (1.8 * math.log10((relative_roughness / 3.7) ** 1.11 + 6.9 / reynolds)) ** -2


@accepts_quantities
def swamee_jain_factor(reynolds: float, relative_roughness: float = 0.0) -> float:
    """Darcy's f with no iteration: f = 0.25 / log₁₀²(ε/3.7D + 5.74/Re^0.9).

    :Range: Re from 4000 to 10⁸, and ε/D up to 0.05.
    :Source: Swamee and Jain (1976), in the form that EPANET uses.

    >>> round(swamee_jain_factor(1e5, 1e-4), 6)
    0.018452
    """
    _check_turbulent("Swamee and Jain's", reynolds, relative_roughness)
    return float(swamee_jain(reynolds, relative_roughness, math.log)[0])


@accepts_quantities
def energy_coefficient(reynolds: float) -> float:
    """The α of αV²/2g: 2 in laminar flow, 1 in turbulent flow, and a power of Re between.

    :Range: a developed profile in a circular pipe. Turbulent flow's true α is a little above 1.
    :Source: the α of the lecture notes Pipe Flow, worked out in chapter 2. The blend is our own.

    >>> energy_coefficient(400), energy_coefficient(1e5)
    (2.0, 1.0)
    """
    require_non_negative(reynolds=reynolds)
    within = min(max(reynolds, LAMINAR_LIMIT), TURBULENT_LIMIT)
    return math.pow(2, math.log(TURBULENT_LIMIT / within, TURBULENT_LIMIT / LAMINAR_LIMIT))
