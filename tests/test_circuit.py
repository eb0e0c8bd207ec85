import itertools

import handbook
import numpy as np
import pytest
import skrf_circuit
from hypothesis import given
from hypothesis import strategies as st

import antlib
from antlib import feeds, lines
from antlib.circuit import Capacitor, Circuit, Inductor, Line, Ports, Reactance, Resistor

BAND = np.linspace(6.5e6, 7.9e6, 8)
SQUARE = antlib.Array.of_monopoles(handbook.FOUR_SQUARE[0], loss=9)
PAIR = antlib.Array.of_monopoles(handbook.PAIR[0], loss=9)


@pytest.mark.parametrize(
    ("feed", "array"),
    [
        (feeds.l_network_feed(SQUARE.z, handbook.FOUR_SQUARE[1], 75), SQUARE),
        (feeds.broadcast_feed(SQUARE.z, handbook.FOUR_SQUARE[1], 50, 60), SQUARE),
        (feeds.wilkinson_feed(50, [90, 180, 180, 270]), SQUARE),
        (feeds.hybrid_feed(50, [70, 70]), PAIR),
    ],
)
def test_a_lossy_feed_across_the_band_agrees_with_scikit_rf(feed, array):
    feed = feeds.with_losses(feed.at(7.15e6), lines.Cable(50, 0.8, 4), 150, 900)
    z = feeds.swept_z(array, 7.15e6, BAND)
    ours, (impedance, currents) = feed.solve(z, BAND), skrf_circuit.solve(feed, z, BAND)
    np.testing.assert_allclose(ours.impedance, impedance, rtol=1e-6)
    np.testing.assert_allclose(ours.currents, currents, rtol=1e-6)


@given(st.integers(0, 10**6))
def test_in_any_tangle_of_parts_the_watts_add_up_and_each_obeys_its_own_law(seed):
    rng, nodes = np.random.default_rng(seed), ["in", "a", "1", "b", "2"]
    ends = [
        *itertools.pairwise(nodes),
        *(rng.choice([*nodes, "ground"], 2, False) for _ in "abcd"),
    ]
    parts = {}
    for n, (start, end) in enumerate(ends):
        start, end, x = str(start), str(end), rng.uniform(10, 200)
        parts[f"p{n}"] = [
            Line(start, end, x, 90 * rng.integers(1, 5), 0.3, crossed=bool(n % 2)),
            Resistor(start, end, x),
            Inductor(start, end, x * 1e-8, q=50),
            Capacitor(start, end, x * 1e-11, q=200),
        ][rng.integers(4)]
    solved = Circuit(parts, 7e6).solve(PAIR.z, BAND, watts=100)
    np.testing.assert_allclose(sum(solved.watts.values()), 100)
    assert min(watts.min() for watts in solved.watts.values()) > -1e-9
    for name, part in parts.items():
        amps, omega = abs(solved.current[name]), 2 * np.pi * BAND
        if isinstance(part, Inductor):
            heat = amps**2 / 2 * omega * part.inductance_h / 50
            np.testing.assert_allclose(solved.watts[name], heat, atol=1e-9)
        if isinstance(part, Capacitor):
            volts = amps / (omega * part.capacitance_f) * np.hypot(1, 1 / 200)
            np.testing.assert_allclose(abs(solved.voltage[name]), volts, atol=1e-9)


@pytest.mark.parametrize(("crossed", "ratio"), [(True, 1), (False, -1)])
def test_an_exact_half_wave_line_ties_two_dipoles_together(crossed, ratio):
    z = antlib.Array.of_dipoles([(0, 0), (0.5, 0)]).z
    feed = Circuit({"a": Resistor("in", "1", 0), "b": Line("1", "2", 600, 180, crossed=crossed)})
    solved = feed.solve(z)
    assert solved.currents[1] / solved.currents[0] == pytest.approx(ratio)
    assert solved.impedance == pytest.approx((z[0, 0] + ratio * z[0, 1]) / 2)


def test_a_cable_keeps_its_physical_length_in_a_sweep():
    stub = Circuit({"stub": Line("in", "ground", 50, 90)}, 7.15e6)
    reactance = stub.solve(frequency_hz=7.3e6).impedance.imag
    assert np.degrees(np.arctan(reactance / 50)) % 180 == pytest.approx(91.89, abs=0.005)
    opened = Circuit({"stub": Line("in", None, 50, 45)})
    assert opened.solve().impedance == pytest.approx(-50j)


def test_an_element_can_be_left_open():
    feed = Circuit({"pair": Ports(["in", None], PAIR.z)})
    assert feed.solve().impedance == pytest.approx(PAIR.z[0, 0])


def test_switching_turns_the_four_square():
    wanted = np.array(handbook.FOUR_SQUARE[1])
    feed = feeds.l_network_feed(SQUARE.z, wanted, 50).switched([2, 4, 1, 3])
    gains = SQUARE.gain_dbi(feed.solve(SQUARE.z).currents, -90)
    assert gains == pytest.approx(SQUARE.gain_dbi(wanted, 0))


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ({"r": Resistor("in", "tpyo", 5)}, "Floating node 'tpyo'"),
        ({"x": Resistor("a", "b", 5), "y": Resistor("a", "b", 5)}, "Floating node 'a', 'b'"),
        ({"wire": Resistor("in", "ground", 0)}, "singular.*'wire'"),
        ({"l": Reactance("in", "a", 9), "c": Reactance("a", "ground", -9)}, "singular.*'l', 'c'"),
        ({"stub": Line("in", None, 50, 90)}, "singular.*'stub'"),
        ({"c": Capacitor("in", "ground", 1e-9)}, "'c' depends on frequency_hz"),
        ({"r": Resistor("in", 1, 5)}, "nodes of 'r' must be names"),
        ({"r": 50}, "'r' is no Line"),
    ],
)
def test_a_circuit_that_cannot_be_solved_names_the_culprit(parts, words):
    with pytest.raises(ValueError, match=words):
        Circuit({"load": Resistor("in", "ground", 50), **parts}).solve()
