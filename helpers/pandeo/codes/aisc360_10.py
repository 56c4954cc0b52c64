"""AISC 360-10 for filled tubes, the steel code in the Cuenca thesis. It differs from 360-22 as follows."""

from dataclasses import replace
from typing import TYPE_CHECKING

from pandeo.codes import aisc360_22

if TYPE_CHECKING:
    from pandeo.codes.aisc360_22 import *  # noqa: F403

_EDITION = replace(
    aisc360_22._EDITION,
    name="AISC 360-10",
    C3="min(0.6 + 2*As/(Ac + As), 0.9)",
    reduced_stiffness=0.8,  # 0.8·τb, with τb = 1
    stiffness_clause="C2.3",
    max_fc=70,
)  # fmt: skip
_EDITION.offer(globals(), like=aisc360_22)
