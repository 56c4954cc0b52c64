"""AISC 360-22 for rectangular and round filled tubes, by LRFD."""

from pandeo.codes._aisc.columns import Edition

_EDITION = Edition(
    name="AISC 360-22",
    C3="min(0.45 + 3*As/(Ac + As), 0.9)",
    reduced_stiffness=0.64,  # 0.8·τb, with τb = 0.8
    stiffness_clause="I1.5",
    max_fc=69,
)

axial_strength = _EDITION.axial_strength
braced_column = _EDITION.braced_column
plastic_moment = _EDITION.plastic_moment
plastic_points = _EDITION.plastic_points
sway_column = _EDITION.sway_column
wall_class = _EDITION.wall_class
_EDITION.offer(globals())
