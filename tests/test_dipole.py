import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import antlib
from antlib import dipole, losses, self_impedance, special

K = 2 * np.pi


@pytest.mark.parametrize("radius", [1e-8, 1e-5, 5e-3])
def test_a_half_wave_dipole_has_the_classical_impedance_at_any_radius(radius):
    assert self_impedance(0.5, radius) == pytest.approx(73.1296 + 42.5445j, abs=1e-4)


@given(st.floats(0.02, 3))
def test_resistance_accounts_for_the_power_through_a_distant_sphere(length):
    def band(psi):
        return (np.cos(K * length / 2 * np.sin(psi)) - np.cos(K * length / 2)) ** 2 / np.cos(psi)

    expected = 60 * quad(band, -np.pi / 2, np.pi / 2, limit=200, epsabs=0)[0]
    assert self_impedance(length, reference="loop").real == pytest.approx(expected, rel=1e-7)


@given(st.floats(0.02, 3), st.floats(-8, -6))
def test_self_impedance_is_the_reaction_at_the_surface_of_a_thin_wire(length, exponent):
    a = 10**exponent
    expected = antlib.mutual.by_quadrature(a, length, length, reference="loop")
    assert self_impedance(length, a, reference="loop") == pytest.approx(expected, abs=2000 * a)


@pytest.mark.parametrize("length", [1e-3, 1e-5, 1e-7])
def test_a_very_short_dipole_has_five_kl_squared(length):
    expected = 5 * (K * length) ** 2
    assert self_impedance(length, length / 1e3).real == pytest.approx(expected, rel=1e-5, abs=0)


def test_the_near_field_is_the_sum_over_current_elements():
    rho, z, h = 0.2, 0.3, 0.35

    def element(source):
        r = np.hypot(rho, z - source)
        shape = (1 + 1j * K * r) * (2 * r**2 - 3 * rho**2) + (K * rho * r) ** 2
        return -30j / K * np.sin(K * (h - abs(source))) * np.exp(-1j * K * r) * shape / r**5

    expected = quad(element, -h, h, points=[0], complex_func=True)[0]
    assert dipole.near_field(rho, z, 2 * h) == pytest.approx(expected)


@pytest.mark.parametrize("length", [0.01, 0.5, 1.0, 1.25, 3.5])
def test_gain_averages_to_one_over_the_sphere(length):
    def band(psi):
        return 10 ** (dipole.gain_dbi(np.degrees(psi), length) / 10) * np.cos(psi) / 2

    assert quad(band, -np.pi / 2, np.pi / 2, limit=200)[0] == pytest.approx(1)


def test_a_resonant_length_has_no_reactance_and_shrinks_with_thickness():
    radii = np.array([1e-6, 1e-4, 1e-3])
    lengths = dipole.resonant_length(radii)
    assert np.all(np.diff(lengths) < 0)
    left = antlib.mutual.by_quadrature(radii, lengths, lengths).imag
    assert np.all(abs(left) < 500 * radii)  # the surface integral differs by a term in the radius


def test_a_quarter_wave_monopole_has_the_textbook_impedance():
    assert dipole.monopole_impedance() == pytest.approx(36.5 + 21.25j, abs=0.1)


@pytest.mark.parametrize("x", [1e-9, 0.3, 0.999, 1.001, 40.0])
def test_cin_is_its_integral(x):
    with mpmath.workdps(50):
        expected = mpmath.euler + mpmath.log(x) - mpmath.ci(x)
    assert special.cin(x) == pytest.approx(float(expected), rel=1e-13, abs=0)


def test_wire_resistance_runs_from_direct_current_to_the_skin_limit():
    a, sigma = 1e-3, losses.COPPER
    assert losses.wire_impedance(a, 1).real == pytest.approx(1 / (np.pi * a**2 * sigma))
    assert losses.skin_depth(1e6) == pytest.approx(66.1e-6, rel=1e-3)
    surface = (1 + 1j) / (2 * np.pi * a * losses.skin_depth(1e12) * sigma)
    assert losses.wire_impedance(a, 1e12) == pytest.approx(surface, rel=1e-4)


@pytest.mark.parametrize("length", [0.01, 0.5, 0.8])
def test_conductor_loss_is_the_heat_along_the_wire(length):
    wavelength = antlib.constants.SPEED_OF_LIGHT / 7e6
    per_wavelength = losses.wire_impedance(2e-5 * wavelength, 7e6).real * wavelength
    heat = 2 * quad(lambda z: np.sin(K * z) ** 2, 0, length / 2)[0] * per_wavelength
    expected = heat / np.sin(K * length / 2) ** 2
    assert losses.conductor_loss(length, 2e-5, 7e6) == pytest.approx(expected)


def test_a_full_wave_feed_is_nan_and_a_thick_wire_warns():
    with pytest.warns(antlib.ModelWarning, match="current null"):
        assert np.isnan(self_impedance(1.0))
    with pytest.warns(antlib.ModelWarning, match="thick"):
        self_impedance(0.5, 0.03)


@pytest.mark.parametrize(
    ("length", "radius", "cause"),
    [(0.5, 0.5, "radius 0.5 is too large"), (0.5, 0, "radius"), (-1, 1e-5, "length.*-1")],
)
def test_an_impossible_wire_is_refused_by_name(length, radius, cause):
    with pytest.raises(ValueError, match=cause):
        self_impedance(length, radius)
