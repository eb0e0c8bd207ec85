import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import antlib
from antlib import ModelWarning, hallen
from antlib.wires import Feed, Wire, solve


@pytest.mark.parametrize(
    ("omega", "expected"),
    [
        (10, [64.7 + 28.7j, 80.4 + 37.5j, 85.3 + 39.5j]),
        (15, [67.5 + 33.3j, 78.4 + 41.6j, 80.4 + 43.1j]),
        (20, [68.9 + 35.4j, 77.1 + 42.5j, 78.2 + 43.4j]),
    ],
)
def test_the_half_wave_dipole_against_an_independent_iteration(omega, expected):
    a = hallen.radius_for(omega)
    ours = [hallen.impedance(0.5, a, 1), hallen.impedance(0.5, a), hallen.king_middleton(0.5, a)]
    np.testing.assert_allclose(ours, expected, atol=0.2)


def test_a_vanishing_radius_gives_back_the_induced_emf_value():
    terms = hallen.series(0.5, 1e-9, 1)
    assert (terms.d[1], terms.b[1]) == pytest.approx((-0.709 + 1.219j, 1.816 + 1.143j), abs=0.005)
    assert -60j * terms.d[1] == pytest.approx(antlib.self_impedance(), abs=0.05)


@given(st.floats(0.05, 3))
def test_the_first_coefficient_is_its_defining_integral(length):
    h, k, a = length / 2, 2 * np.pi, 1e-4

    def integrand(z):
        r = np.hypot(h - z, a)
        return (np.cos(k * h) - np.cos(k * z)) * np.exp(-1j * k * r) / r

    expected = quad(integrand, -h, h, complex_func=True, limit=200)[0]
    assert hallen.series(length, a, 1).d[1] == pytest.approx(expected, rel=0.005, abs=0.005)


@pytest.mark.parametrize("length", [0.1, 0.3, 0.5, 0.75, 1.0, 1.25, 1.5])
def test_king_and_middleton_agree_with_the_moment_method_on_a_thin_wire(length):
    a, h = float(hallen.radius_for(22, length)), length / 2
    solved = solve(
        [Wire((0, 0, -h), (0, 0, h), a)], [Feed((0, 0, 0))], 299_792_458, segments_per_wavelength=60
    )
    assert hallen.king_middleton(length, a) == pytest.approx(solved.impedances[0], rel=0.05)
    ((points, amps),) = solved.wire_currents
    ours = hallen.series(length, a, king_middleton=True).current(points[:, 2])
    np.testing.assert_allclose(ours, amps, atol=0.04 * abs(amps).max())


def test_arguments_broadcast_and_are_checked():
    assert hallen.impedance([[0.4], [0.5]], [1e-3, 1e-4, 1e-5]).shape == (2, 3)
    with pytest.raises(ValueError, match="radius"):
        hallen.impedance(0.5, 0.3)
    with pytest.raises(ValueError, match="order"):
        hallen.impedance(0.5, 1e-3, 0)
    with pytest.warns(ModelWarning, match="too thick"):
        hallen.king_middleton(0.5, 0.03)
