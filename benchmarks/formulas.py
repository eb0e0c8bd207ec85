"""Mutual impedance against the sine and cosine integrals that it needs, and Array.z against n²."""

from timing import megabytes, report, seconds

# isort: split
import numpy as np
from scipy.special import sici

import antlib

rng = np.random.default_rng(1)
pairs = d, one, two, s = rng.uniform([0.01, 0.1, 0.1, -2], [3, 0.9, 0.9, 2], (1_000_000, 4)).T
sides = np.array([-0.5, 0, 0.5])[:, None]
t = (s + sides * two - (sides * one)[:, None]).ravel()
r = np.hypot(np.tile(d, 9), t)
arguments = 2 * np.pi * np.r_[r + t, r - t]

ours, floor, slow = seconds(
    lambda: antlib.mutual_impedance(*pairs),
    lambda: sici(arguments),
    lambda: antlib.mutual.by_quadrature(*pairs[:, :200]),
    repeats=3,
)
report("a million echelon pairs, seconds", ours)
report("  over their 18 million sici values", ours / floor, at_most=2)
report("  times faster than scipy.integrate.quad", slow / 200 * 1e6 / ours)


def matrix(n):
    places = rng.uniform(0, np.sqrt(n) / 2, (n, 3))
    return lambda: antlib.Array.of_dipoles(places).z


small, large = matrix(100), matrix(1000)
times = seconds(small, large)
report("Array.z of 1,000 elements, seconds", times[1])
report("  time over that of 100", times[1] / times[0], at_most=100)
report("  memory over that of 100", megabytes(large) / megabytes(small), at_most=100)
