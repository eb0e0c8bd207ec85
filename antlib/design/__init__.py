"""From a field and a cable to a feed that can be built, for quarter-wave verticals and their kin.

>>> study = design(7.15e6, "two-element end-fire", radials=16, cable=Cable(75, 0.82))
>>> print(study.best.method, "|", study.refusals["forcing"])  # doctest: +ELLIPSIS
L-networks | Forcing gives currents 0° or 180° apart...
"""

from antlib.design._brief import LAYOUTS, Brief
from antlib.design._methods import METHODS
from antlib.design._plan import Cut, Plan, Rating
from antlib.design._study import Study, design
from antlib.design._tolerance import Tolerance
from antlib.lines import Cable

__all__ = [
    "LAYOUTS",
    "METHODS",
    "Brief",
    "Cable",
    "Cut",
    "Plan",
    "Rating",
    "Study",
    "Tolerance",
    "design",
]
