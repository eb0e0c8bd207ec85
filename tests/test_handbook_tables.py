import handbook
import numpy as np
import pytest

import antlib
from antlib import feeds

ROWS = [(handbook.chart_z(handbook.PAIR[0], 65), row) for row in handbook.TABLE_2]
ROWS += [(handbook.chart_z([(0, 0), (0.5, 0)], [50, 65]), row) for row in handbook.TABLE_3]


@pytest.mark.parametrize(("z", "row"), ROWS)
def test_tables_2_and_3(z, row):
    z0, *lengths, z1, z2, size, angle = row
    feed = feeds.line_feed(z0, lengths) if z0 else feeds.l_network_feed(z, [1, -1j], 50)
    currents = feed.solve(z).currents
    if z0:
        np.testing.assert_allclose(feeds.line_fed_currents(z, z0, lengths), currents)
    np.testing.assert_allclose(antlib.feed_point_impedances(z, currents), [z1, z2], atol=0.3)
    error = currents[1] / currents[0] / (size * np.exp(1j * np.radians(angle)))
    assert abs(error) == pytest.approx(1, abs=0.002)
    assert abs(np.angle(error, deg=True)) <= 0.5


@pytest.mark.parametrize("row", range(8))
@pytest.mark.parametrize("table", handbook.NETWORKS)
def test_tables_4_to_6(table, row):
    (positions, wanted), series, shunt = handbook.NETWORKS[table]
    resistance, z0 = handbook.SETTINGS[row]
    z, lags = handbook.chart_z(positions, resistance), np.equal(wanted, -1j)
    seen = antlib.feed_point_impedances(z, wanted)
    network = feeds.quadrature_network(seen[~lags], seen[lags], z0)
    assert (network.series, network.shunt) == pytest.approx((series[row], shunt[row]), abs=0.1)

    printed = feeds.l_network_feed(z, wanted, z0).changed("series", ohms=series[row])
    solved = printed.changed("shunt", ohms=shunt[row]).solve(z)
    np.testing.assert_allclose(solved.currents / solved.currents[0], wanted, atol=0.01)
    assert solved.impedance == pytest.approx(network.impedance, rel=0.01)


@pytest.mark.parametrize(
    ("layout", "heading", "loss", "gain"),
    [
        (([(0, -0.5), (0, 0), (0, 0.5)], [1, 2, 1]), 0, 0, 5.2),
        (handbook.RECTANGLE, 0, 0, 6.8),
        *[(handbook.FOUR_SQUARE, 0, loss, 5.5) for loss in (0, 9, 18, 29)],
    ],
)
def test_the_published_gains(layout, heading, loss, gain):
    array = antlib.Array.of_monopoles(layout[0], loss=loss)
    assert array.gain_over_element_db(layout[1], heading) == pytest.approx(gain, abs=0.1)
