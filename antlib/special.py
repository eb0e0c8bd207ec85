"""The sine and cosine integrals, in the forms that antenna formulas use."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import factorial, sici

from antlib._checks import positive, real
from antlib._types import ComplexArray, RealArray, unwrap

_ORDERS = np.arange(1, 10)
_CIN_SERIES = -((-1.0) ** _ORDERS) / (2 * _ORDERS * factorial(2 * _ORDERS))


def si(x: ArrayLike) -> RealArray:
    r"""The sine integral, :math:`\mathrm{Si}(x) = \int_0^x \sin t / t \, dt`."""
    sine: RealArray = sici(real("x", x))[0]
    return sine


def cin(x: ArrayLike) -> RealArray:
    r"""The entire cosine integral, :math:`\mathrm{Cin}(x) = \int_0^x (1 - \cos t) / t \, dt`.

    Examples
    --------
    >>> print(f"{30 * cin(2 * np.pi):.2f}")
    73.13
    """
    size = np.abs(real("x", x))
    small, large = np.minimum(size, 1), np.maximum(size, 1)
    series = small**2 * np.polynomial.polynomial.polyval(small**2, _CIN_SERIES)
    return unwrap(np.where(size < 1, series, np.euler_gamma + np.log(large) - sici(large)[1]))


def ci_si(x: ArrayLike) -> ComplexArray:
    r"""The function :math:`E(x) = \mathrm{Ci}(x) - j\,\mathrm{Si}(x)`, whose slope is e^(−jx)/x."""
    sine, cosine = sici(positive("x", x))
    result: ComplexArray = cosine - 1j * sine
    return result
