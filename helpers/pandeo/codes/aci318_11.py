"""ACI 318-11, the concrete code in the Cuenca thesis. It differs from ACI 318-19 as follows."""

from dataclasses import replace
from typing import TYPE_CHECKING

from pandeo.codes import aci318_19
from pandeo.codes._aci import rules

if TYPE_CHECKING:
    from pandeo.codes.aci318_19 import *  # noqa: F403

_EDITION = replace(
    aci318_19._EDITION,
    name="ACI 318-11",
    clauses=rules.CLAUSES_BEFORE_2014 | {
        "r": "10.10.1.2", "short": "10.10.1", "short_sway": "10.10.1", "1.4": "10.10.2.1", "I": "10.10.4.1",
        "Mc": "10.10.6", "delta": "10.10.6", "Pc": "10.10.6", "EI": "10.10.6.1", "Cm": "10.10.6.4",
        "minimum": "10.10.6.5", "sway": "10.10.7", "delta_s": "10.10.7.3-4",
    },
    single_curvature=+1,
    lambda_lim="min(34 - 12*ratio, 40)",
    Cm="0.6 + 0.4*ratio",
    beta1_floor_from=None,
    tension_controlled=0.005,
    most_fy=550,
)  # fmt: skip
_EDITION.offer(globals(), like=aci318_19)
