"""Physical constants, as the course uses them."""

import math

K = 2 * math.pi
"""The wavenumber, in radians per wavelength."""

ETA = 120 * math.pi
"""The impedance of free space in ohms, rounded as in the classical tables."""

SPEED_OF_LIGHT = 299_792_458.0
"""In metres per second."""

MU0 = 4e-7 * math.pi
"""The permeability of free space, in henries per metre."""
