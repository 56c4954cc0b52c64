"""CIRSOC 201-2025. It differs from ACI 318-19 as follows."""

from dataclasses import replace
from typing import TYPE_CHECKING

from pandeo.codes import aci318_19
from pandeo.codes._aci import rules

if TYPE_CHECKING:
    from pandeo.codes.aci318_19 import *  # noqa: F403

_EDITION = replace(
    aci318_19._EDITION,
    name="CIRSOC 201-2025",
    clauses=rules.CLAUSES_SINCE_2014 | {"fy": "20.2.1.4"},
    tie_diameters=rules.CIRSOC_TIES,
    unheld_distance="min(15*de, 150)",
    **rules.CIRSOC_LIMITS,
)  # fmt: skip
_EDITION.offer(globals(), like=aci318_19)
