"""Every design formula, proved by building its circuit with the coupled elements attached."""

import handbook
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import fsolve

import antlib
from antlib import ModelWarning, feeds, lines
from antlib.circuit import Circuit, Line, Reactance

seeds = st.integers(0, 10**6)


def anything(seed, n):
    """Unlike verticals at random places, and random currents for them."""
    rng = np.random.default_rng(seed)
    places, heights, losses = rng.uniform(0, 0.7, (n, 2)), rng.uniform(0.23, 0.25, n), rng.random(n)
    currents = rng.uniform(0.3, 2, n) * np.exp(2j * np.pi * rng.random(n))
    return antlib.Array.of_monopoles(places, heights, loss=30 * losses).z, currents / currents[0]


def ratios(feed, z):
    currents = feed.solve(z).currents
    return currents / currents[0]


@given(seeds, st.sampled_from([[1, 2, 1], [1, -1, 0.37], [-3, 1, 1]]), st.floats(0, 500))
def test_forcing_gives_its_currents_to_any_elements_and_reaches_them(seed, wanted, reach):
    feed = feeds.forced_feed(wanted, 50, reach)
    np.testing.assert_allclose(ratios(feed, anything(seed, 3)[0]), np.divide(wanted, wanted[0]))
    assert all(line.length_deg >= reach - 1e-9 for line in feed.parts.values())


@given(seeds, st.sampled_from([None, "low-pass", "high-pass"]))
def test_an_l_network_gives_any_ratio_and_a_resistive_input(seed, kind):
    z, wanted = anything(seed, 2)
    network = feeds.l_network(*antlib.feed_point_impedances(z, wanted), 75, wanted[1], kind)
    feed = Circuit(
        {
            "one": Line("in", "1", 75, 90),
            "two": Line("out", "2", 75, 90 + network.extra_deg),
            "series": Reactance("in", "out", network.series),
            "shunt": Reactance("out", "ground", network.shunt),
            "input shunt": Reactance("in", "ground", network.input_shunt),
        }
    )
    np.testing.assert_allclose(ratios(feed, z), wanted)
    assert feed.solve(z).impedance == pytest.approx(network.impedance)
    assert kind is None or (network.series > 0) == (kind == "low-pass")


@given(seeds, st.integers(2, 5), st.floats(0, 400), st.sampled_from(["low-pass", "high-pass"]))
def test_whole_feeds_give_any_currents(seed, n, reach, kind):
    z, wanted = anything(seed, n)
    networks = feeds.l_network_feed(z, wanted, 50, reach, kind=kind)
    broadcast = feeds.broadcast_feed(z, wanted, 50, reach)
    for feed in (networks, broadcast):
        np.testing.assert_allclose(ratios(feed, z), wanted, rtol=1e-6)
        assert all(feed.parts[f"line {k + 1}"].length_deg >= reach - 1e-9 for k in range(n))
    assert networks.solve(z).impedance.imag == pytest.approx(0, abs=1e-6)
    assert broadcast.solve(z).impedance == pytest.approx(50)
    matched = feeds.with_match(networks, z, 75)
    assert matched.solve(z).impedance == pytest.approx(75)
    np.testing.assert_allclose(ratios(matched, z), wanted, rtol=1e-6)


def test_currents_in_phase_but_unequal_still_get_a_feed():
    z, wanted = anything(1, 3)[0], [1, 1.3, -1j]
    np.testing.assert_allclose(ratios(feeds.l_network_feed(z, wanted, 50), z), wanted)


@given(seeds, st.sampled_from([50, 75, 300]))
def test_the_two_line_feeds_are_those_that_a_search_finds(seed, z0):
    z, wanted = anything(seed, 2)
    ours = feeds.two_line_feeds(*antlib.feed_point_impedances(z, wanted), wanted[1], z0)

    def miss(lengths):
        volts = lines.voltage_and_current(z @ wanted / wanted, z0, np.mod(lengths, 360))[0] * wanted
        return (volts[0] - volts[1]).real, (volts[0] - volts[1]).imag

    found = set()
    for start in [(a, b) for a in range(10, 180, 45) for b in range(10, 360, 45)]:
        (one, two), info, *_ = fsolve(miss, start, full_output=True, xtol=1e-12)
        if max(abs(info["fvec"])) < 1e-8:
            found.add((round(one % 180, 3), round((two - one // 180 * 180) % 360, 3)))
    assert len(ours) == len(found)
    np.testing.assert_allclose(ours, sorted(found), atol=1e-3)
    for lengths in ours:
        np.testing.assert_allclose(ratios(feeds.line_feed(z0, lengths), z), wanted)


def test_like_elements_in_phase_take_any_equal_lines():
    with pytest.warns(ModelWarning, match="Any length"):
        assert feeds.two_line_feeds(60 + 9j, 60 + 9j, 1, 50) == [(90, 90)]


@pytest.mark.parametrize(
    ("feed", "wanted"),
    [(feeds.wilkinson_feed(50, [0, 0, 0]), [1, 1, 1]), (feeds.hybrid_feed(50, [0, 0]), [1, -1j])],
)
def test_the_dividers_are_ideal_into_matched_loads_alone(feed, wanted):
    matched = 50 * np.eye(len(wanted))
    np.testing.assert_allclose(ratios(feed, matched), wanted)
    assert feed.solve(matched).impedance == pytest.approx(50)
    assert feed.solve(matched, watts=100).watts["array"] == pytest.approx(100)
    matched[0, 0] = 15
    assert feed.solve(matched, watts=100).watts["array"] < 95


@given(st.builds(complex, st.floats(0.5, 3000), st.floats(-900, 900)), st.floats(10, 600))
def test_a_matching_network_matches(load, resistance):
    match = feeds.matching_network(load, resistance)
    node = "1" if match.shunt_at == "load" else "in"
    parts = {"a": Reactance("in", "1", match.series), "b": Reactance(node, "ground", match.shunt)}
    assert Circuit(parts).solve([[load]]).impedance == pytest.approx(resistance, rel=1e-5)


def test_the_band_is_right_at_its_centre_and_counts_the_loss_in_the_feed():
    positions, wanted = handbook.FOUR_SQUARE
    array = antlib.Array.of_monopoles(positions, loss=9)
    feed = feeds.l_network_feed(antlib.arrays.tuned(array.z), wanted, 75).at(7e6)
    band = feeds.across_band(feed, array, [6.8e6, 7e6])
    front, back = array.gain_over_element_db(wanted, [0, 180])
    assert (band.gain_db[1], band.front_to_back_db[1]) == pytest.approx((front, front - back))
    off = antlib.Array.of_monopoles(np.multiply(positions, 6.8 / 7), 0.25 * 6.8 / 7)
    assert band.front_to_back_db[0] == pytest.approx(
        -np.diff(off.gain_dbi(band.solution.currents[0], [0, 180]))[0]
    )
    lossy = feeds.across_band(feeds.with_losses(feed, lines.Cable(75, 0.8, 3)), array, 7e6)
    assert 0.2 < front - lossy.gain_db < 1.5


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: feeds.forced_feed([1, -1j], 50), "needs a network"),
        (lambda: feeds.forced_feed([1, 0], 50), "element 2 none"),
        (lambda: feeds.quadrature_network(50, 20j, 50), "no resistance"),
        (lambda: feeds.quadrature_network([], 50, 50), "leading is empty"),
        (lambda: feeds.l_network(50, 50, 50, 2), "current_ratio is real"),
        (lambda: feeds.two_line_feeds(50, 50, 0, 50), "must not be zero"),
        (lambda: feeds.line_fed_currents(np.eye(2), 50, [1, 2, 3]), "length_deg"),
        (lambda: feeds.across_band(feeds.line_feed(50, [9]), None, 7e6), "design frequency"),
    ],
)
def test_an_impossible_feed_says_why(call, words):
    with pytest.raises(ValueError, match=words):
        call()
