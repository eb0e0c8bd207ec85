"""Input checks, kept apart from the formulas. Each names the argument, its value and the cure."""

import inspect
import warnings
from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from antlib._types import BoolArray, ComplexArray, RealArray, unwrap

ROUNDING = 16 * float(np.finfo(float).eps)
"""Two numbers this close, relative to their size, differ by rounding alone."""


class ModelWarning(UserWarning):
    """The input is possible, but the model is doubtful there or the result is unbounded."""


def warn(message: str) -> None:
    """Issue a ModelWarning that points at the caller's own line, outside antlib."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").split(".")[0] == "antlib":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ModelWarning, stacklevel=level)


def first(values: ArrayLike, where: ArrayLike) -> Any:
    """The first of `values` at which `where` holds, for a message."""
    values, where = np.broadcast_arrays(values, where)
    return values[where][0]


def require(name: str, values: ArrayLike, good: ArrayLike, rule: str) -> None:
    """Raise "<name> must be <rule>" unless `good` holds everywhere."""
    if not np.all(good):
        raise ValueError(f"{name} must be {rule}; got {first(values, np.logical_not(good)):g}.")


def _numbers(name: str, value: ArrayLike, kinds: str, noun: str) -> NDArray[Any]:
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(f"{name} has rows of different lengths; make them alike.") from None
    if array.dtype.kind not in kinds:
        raise ValueError(f"{name} must be a {noun} or an array of them; got {value!r:.60}.")
    require(name, array, np.isfinite(array), "finite")
    return array


def real(name: str, value: ArrayLike) -> RealArray:
    return _numbers(name, value, "iuf", "real number").astype(float, copy=False)


def phasors(name: str, value: ArrayLike) -> ComplexArray:
    return _numbers(name, value, "iufc", "number").astype(complex, copy=False)


def positive(name: str, value: ArrayLike) -> RealArray:
    array = real(name, value)
    require(name, array, array > 0, "greater than zero")
    return array


def non_negative(name: str, value: ArrayLike) -> RealArray:
    array = real(name, value)
    require(name, array, array >= 0, "zero or more")
    return array


def odd(name: str, value: ArrayLike) -> RealArray:
    array = positive(name, value)
    require(name, array, array % 2 == 1, "an odd whole number (1, 3, 5, …)")
    return array


def single(name: str, array: RealArray) -> float:
    if array.ndim:
        raise ValueError(f"{name} must be one number; got an array of shape {array.shape}.")
    return float(array)


def one_phasor(name: str, value: ArrayLike) -> complex:
    array = phasors(name, value)
    single(name, array.real)
    return complex(array)


def each(name: str, array: RealArray, n: int) -> RealArray:
    """One value for each of `n` elements, from one for all or that many."""
    if array.shape not in ((), (1,), (n,)):
        raise ValueError(
            f"{name} must be one value, or one for each of the {n} elements; "
            f"got shape {array.shape}."
        )
    return np.broadcast_to(array, n)


def count(name: str, value: int, most: int) -> int:
    number = single(name, positive(name, value))
    require(name, number, number % 1 == 0 and number <= most, f"a whole number from 1 to {most}")
    return int(number)


def one_of(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be {' or '.join(map(repr, choices))}; got {value!r}.")


def together(**arrays: NDArray[Any]) -> tuple[NDArray[Any], ...]:
    """Broadcast named arrays against each other."""
    try:
        return tuple(np.broadcast_arrays(*arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {a.shape}" for name, a in arrays.items() if a.ndim)
        raise ValueError(
            f"These shapes do not broadcast together: {shapes}. Give one value, or equally many."
        ) from None


def matrix(name: str, value: ArrayLike) -> ComplexArray:
    """A square matrix, or a stack of them."""
    z = phasors(name, value)
    if z.ndim < 2 or z.shape[-1] != z.shape[-2] or z.shape[-1] == 0:
        raise ValueError(f"{name} must be a square matrix, shape (…, n, n); got shape {z.shape}.")
    return z


def per_element(name: str, value: ArrayLike, z: ComplexArray) -> ComplexArray:
    """One phasor for each port of `z`, with any leading axes that suit it."""
    array, n = phasors(name, value), z.shape[-1]
    if array.shape[-1:] != (n,):
        raise ValueError(
            f"{name} must have one value for each of the {n} elements; got shape {array.shape}."
        )
    together(**{f"the leading axes of {name}": array[..., 0], "of z": z[..., 0, 0]})
    return array


def quotient(top: ArrayLike, bottom: ArrayLike, unbounded: BoolArray, why: str) -> ComplexArray:
    """Divide, giving nan and one warning where the result is `unbounded`."""
    result = np.asarray(top, complex) / np.where(unbounded, 1, bottom)
    if np.any(unbounded):
        warn(why)
        result = np.where(unbounded, complex(np.nan, np.nan), result)
    return unwrap(result)
