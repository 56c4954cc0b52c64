"""CIRSOC 201-2005, Argentina's code in the Hormigón I example. It differs from ACI 318-11 as follows."""

from dataclasses import replace
from typing import TYPE_CHECKING

from pandeo.codes import aci318_11
from pandeo.codes._aci import rules

if TYPE_CHECKING:
    from pandeo.codes.aci318_19 import *  # noqa: F403

_EDITION = replace(
    aci318_11._EDITION,
    name="CIRSOC 201-2005",
    clauses=rules.CLAUSES_BEFORE_2014 | {
        "r": "10.11.2", "scope": "10.11.5", "short": "10.12.2", "EI": "10.12.3", "Pc": "10.12.3",
        "Mc": "10.12.3", "delta": "10.12.3", "Cm": "10.12.3.1", "minimum": "10.12.3.2",
        "short_sway": "10.13.2", "sway": "10.13.3", "delta_s": "10.13.4", "between": "10.13.5",
        "gravity": "10.13.6",
    },
    methods=("gross", "with steel"),
    Cm="max(0.6 + 0.4*ratio, 0.4)",
    beta1_break=30,
    tie_diameters=rules.CIRSOC_TIES,
    tie_spacing="min(12*db_min, 48*de, b, h)",
    unheld_distance="15*de",
    caps_moment=False,
    phi_spiral=0.70,
    **rules.CIRSOC_LIMITS,
)  # fmt: skip
_EDITION.offer(globals(), like=aci318_11)
