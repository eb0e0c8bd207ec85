import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from antlib import ModelWarning, lines

loads = st.builds(complex, st.floats(1, 500), st.floats(-500, 500))
z0s, lengths = st.floats(20, 600), st.floats(0, 720)


@given(loads, z0s, st.floats(1, 720), st.floats(0, 6))
def test_voltage_and_current_obey_the_telegraphers_equations(load, z0, degrees, loss):
    gamma = loss / 20 * np.log(10) + 1j * np.radians(degrees)
    walk = solve_ivp(
        lambda x, u: [gamma * z0 * u[1], gamma * u[0] / z0], (0, 1), [load, 1], rtol=1e-9, atol=1e-9
    )
    ours = lines.voltage_and_current(load, z0, degrees, loss)
    np.testing.assert_allclose(ours, walk.y[:, -1], rtol=1e-5, atol=1e-4)


@given(loads, z0s)
def test_a_quarter_wave_line_forces_the_current_into_any_load(load, z0):
    assert lines.voltage_and_current(load, z0, 90)[0] == 1j * z0


@given(loads, z0s, lengths, st.floats(0, 6))
def test_a_line_can_be_taken_off_a_reading(load, z0, degrees, loss):
    reading = lines.input_impedance(load, z0, degrees, loss)
    assert lines.load_impedance(reading, z0, degrees, loss) == pytest.approx(load)


@given(loads, z0s, lengths, st.sampled_from([1, -1]))
def test_the_delay_is_the_unwrapped_phase_of_the_current(load, z0, degrees, sign):
    load = complex(sign * max(load.real, 20), load.imag)
    amps = lines.voltage_and_current(load, z0, np.linspace(0, degrees, 20_001))[1]
    expected = np.degrees(np.unwrap(np.angle(amps))[-1])
    assert lines.current_delay_deg(load, z0, degrees) == pytest.approx(expected, abs=1e-6)


def test_a_matched_line_loses_its_rated_decibels():
    volts, amps = lines.voltage_and_current(50, 50, 123, 3)
    assert 10 * np.log10((volts * amps.conj()).real / 50) == pytest.approx(3)
    assert lines.Cable(50, 0.66, 2, 10e6).loss_db(50, 40e6) == pytest.approx(2)


def ripple(load):
    volts = abs(lines.voltage_and_current(load, 50, np.linspace(0, 180, 200_001))[0])
    return volts.max() / volts.min()


def test_swr_is_the_ratio_of_voltages_and_says_when_power_flows_backwards():
    assert lines.swr(35 - 20j) == pytest.approx(ripple(35 - 20j))
    with pytest.warns(ModelWarning, match="negative resistance"):
        assert lines.swr(-2 - 22j) == pytest.approx(ripple(-2 - 22j), rel=1e-5)
    with pytest.warns(ModelWarning, match="no resistance"):
        assert lines.swr([30j, 50]).tolist() == [np.inf, 1]


def test_a_shorted_quarter_wave_is_open():
    with pytest.warns(ModelWarning, match="open circuit"):
        assert np.isnan(lines.input_impedance(0, 50, [90, 45])).tolist() == [True, False]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: lines.physical_length(90, 7e6, 66), "0.66"),
        (lambda: lines.physical_length(90, 0), "frequency_hz"),
        (lambda: lines.input_impedance(50, -50, 90), "z0"),
        (lambda: lines.input_impedance(50, 50, -1), "length_deg"),
        (lambda: lines.input_impedance(np.nan, 50, 1), "load"),
        (lambda: lines.input_impedance([1, 2], 50, [1, 2, 3]), "broadcast"),
        (lambda: lines.Cable(loss_db_per_100m=-1), "loss_db_per_100m"),
    ],
)
def test_impossible_lines_are_refused(call, words):
    with pytest.raises(ValueError, match=words):
        call()
