"""Feed systems: the design formulas, whole feeds as circuits, and how they do across a band.

Equation numbers are those of The ARRL Antenna Book, "Multielement Arrays" (R. W. Lewallen).
"""

from antlib.feeds._band import Band, across_band, swept_z
from antlib.feeds._circuits import (
    broadcast_feed,
    forced_feed,
    hybrid_feed,
    l_network_feed,
    line_feed,
    wilkinson_feed,
    with_losses,
    with_match,
)
from antlib.feeds._lines import line_fed_currents, two_line_feeds
from antlib.feeds._networks import LNetwork, Match, l_network, matching_network, quadrature_network

__all__ = [
    "Band",
    "LNetwork",
    "Match",
    "across_band",
    "broadcast_feed",
    "forced_feed",
    "hybrid_feed",
    "l_network",
    "l_network_feed",
    "line_fed_currents",
    "line_feed",
    "matching_network",
    "quadrature_network",
    "swept_z",
    "two_line_feeds",
    "wilkinson_feed",
    "with_losses",
    "with_match",
]
