import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import antlib
from antlib import Array, arrays, feed_point_impedances, patterns

seeds = st.integers(0, 2**32 - 1)


def mean_gain(array, currents):
    """The gain averaged over the sphere, which is the efficiency."""
    x, w = np.polynomial.legendre.leggauss(40)
    sine, w = np.r_[x - 1, x + 1] / 2, np.r_[w, w] / 4  # apart, as the ground is a step
    gain = array.gain_dbi(currents, np.arange(0, 360, 4)[:, None], np.degrees(np.arcsin(sine)))
    return (10 ** (gain / 10)).mean(axis=0) @ w


@pytest.mark.parametrize("kind", ["dipoles", "monopoles", "horizontal_dipoles"])
@given(seed=seeds)
def test_every_watt_fed_in_is_radiated_or_lost(kind, seed):
    rng = np.random.default_rng(seed)
    places = rng.uniform(0.1, 0.9, (4, 2 if kind == "monopoles" else 3))
    places[:, 0] += np.arange(4) * 0.01
    size = rng.uniform(0.1, 0.8, 4) / (2 if kind == "monopoles" else 1)
    loss, currents = rng.uniform(0, 5, 4), rng.normal(size=(4, 2)) @ [1, 1j]
    array = getattr(Array, f"of_{kind}")(places, size, loss=loss)
    fed, lost = arrays.element_powers(array.z, currents).sum(), loss @ abs(currents) ** 2 / 2
    assert mean_gain(array, currents) == pytest.approx(1 - lost / fed, rel=1e-6)


def test_the_matrix_holds_each_pairs_integral():
    z = Array.of_dipoles([(0, 0, 0), (0.3, 0.4, 0.2)], [0.4, 0.7], [1e-4, 1e-5], [1, 2]).z
    assert z[0, 1] == z[1, 0] == pytest.approx(antlib.mutual.by_quadrature(0.5, 0.4, 0.7, 0.2))
    assert z[1, 1] == pytest.approx(antlib.self_impedance(0.7) + 2)


@pytest.mark.parametrize(
    ("z11", "z12", "ratio", "expected"),
    [
        (50, 20 - 15j, -1j, [35 - 20j, 65 + 20j]),
        (65, 20 - 15j, -1j, [50 - 20j, 80 + 20j]),
        (40, -6 - 15j, -1, [46 + 15j, 46 + 15j]),
        (74 + 44j, 67 + 7j, -1, [7 + 37j, 7 + 37j]),
    ],
)
def test_the_handbooks_feed_point_impedances(z11, z12, ratio, expected):
    assert feed_point_impedances([[z11, z12], [z12, z11]], [1, ratio]) == pytest.approx(expected)


def test_voltages_in_quadrature_do_not_give_currents_in_quadrature():
    first, second = arrays.driven_currents(Array.of_dipoles([(0, 0), (0.25, 0)]).z, [1, -1j])
    assert second / first == pytest.approx(0.341 * np.exp(-1j * np.radians(127.1)), abs=1e-3)


def test_a_loaded_parasitic_element_follows_the_two_port_formula():
    z = Array.of_dipoles([(0, 0), (0.1, 0)]).z
    currents = arrays.driven_currents(z, [1, 0], [0, 5 - 90j])
    assert 1 / currents[0] == pytest.approx(z[0, 0] - z[0, 1] ** 2 / (z[1, 1] + 5 - 90j))


def test_an_idle_element_alone_is_nan():
    with pytest.warns(antlib.ModelWarning, match="no current"):
        z = feed_point_impedances([[50, 10], [10, 50]], [1, 0])
    assert z[0] == 50
    assert np.isnan(z[1])


def test_frequency_is_the_leading_axis():
    stack = np.array([[[50, 10j], [10j, 50]], [[60, 5], [5, 60]], [[70, 0], [0, 70]]])
    assert feed_point_impedances(stack, [1, -1j])[:, 0] == pytest.approx([60, 60 - 5j, 70])


@given(st.floats(0.05, 2), st.floats(0, 2), st.floats(-3, 3), st.floats(0, 30))
def test_the_handbooks_eq_36_is_a_special_case_of_the_array(d, size, phase, loss):
    pair, m = Array.of_monopoles([(0, 0), (d, 0)], loss=loss), size * np.exp(1j * phase)
    formula = patterns.pair_gain_db(d, m, 37, *pair.z[0].real)
    assert 10 ** (pair.gain_over_element_db([1, m], 37) / 10) == pytest.approx(10 ** (formula / 10))


@pytest.mark.parametrize(
    ("ratio", "azimuth", "own", "printed"),
    [(-1, 0, 65, 2.63), (-1, 0, 36, 2.34), (1, 90, 65, 3.43), (1, 90, 36, 3.80)],
)
def test_the_handbooks_gain_examples(ratio, azimuth, own, printed):
    assert patterns.pair_gain_db(0.5, ratio, azimuth, own, -6) == pytest.approx(printed, abs=0.005)


def test_beamwidth_and_front_to_back_of_known_patterns():
    angle = np.arange(0, 360, 0.25)
    limacon = 20 * np.log10(1.25 + 0.75 * np.cos(np.radians(angle)))
    half_power = np.degrees(np.arccos((np.sqrt(2) - 1.25) / 0.75))
    assert patterns.beamwidth_deg(angle, limacon) == pytest.approx(2 * half_power, abs=0.01)
    assert patterns.front_to_back_db(angle, limacon) == pytest.approx(20 * np.log10(4))
    worst = patterns.front_to_back_db(angle, limacon, sector_deg=180)
    assert worst == pytest.approx(20 * np.log10(2 / 1.25))
    assert patterns.beamwidth_deg(angle, antlib.dipole.gain_dbi(angle)) == pytest.approx(
        78, abs=0.1
    )


def test_binomial_currents_leave_no_side_lobe_and_steering_points_the_beam():
    row = Array.of_dipoles([(0.5 * n, 0) for n in range(5)])
    assert np.all(np.diff(row.gain_dbi(patterns.binomial(5), np.arange(10, 91))) > 0)
    steered = row.gain_dbi(patterns.steering(row.positions, 63), np.arange(181))
    assert np.argmax(steered) == 63


def test_editing_the_matrix_does_not_change_the_array():
    array = Array.of_dipoles([(0, 0)])
    array.z[0, 0] = 0
    assert array.z[0, 0] != 0


def test_a_huge_array_is_refused_before_its_matrix_is_made():
    places = np.arange(200_000.0).reshape(-1, 2)
    tracemalloc.start()
    with pytest.raises(ValueError, match="limit is 4000"):
        Array.of_dipoles(places)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < places.nbytes


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Array.of_dipoles([(0, 0), (0, 0)]), r"positions\[0\] and positions\[1\] overlap"),
        (lambda: Array.of_dipoles([(0, 0), (0.001, 0)], radius=1e-3), "overlap"),
        (lambda: Array.of_dipoles([0, 0.5]), "positions must have shape"),
        (lambda: Array.of_monopoles([(0, 0, 1)]), r"shape \(n, 2\)"),
        (lambda: Array.of_dipoles([(0, 0), (1, 0)], [0.5] * 3), "length must be one value"),
        (lambda: Array.of_dipoles([(0, 0)], loss=-1), "loss"),
        (lambda: Array.of_horizontal_dipoles([(0, 0, -1)]), "above the ground"),
        (lambda: Array.of_dipoles([(0, 0)]).gain_dbi([0], 0), "all zero"),
        (lambda: Array.of_dipoles([(0, 0)]).gain_dbi([1, 1], 0), "currents must have one value"),
        (lambda: feed_point_impedances([[1, 2, 3]], [1]), "square"),
        (lambda: arrays.driven_currents([[1, 1], [1, 1]], [1, 0]), "singular"),
        (lambda: patterns.pair_gain_db(0.02, 1, 0, 3.12, 3.86), "mutual_resistance"),
    ],
)
def test_impossible_arrays_are_refused_by_name(make, cause):
    with pytest.raises(ValueError, match=cause):
        make()
