"""ACI 318-19. The other editions of its family take their list of functions from here."""

from pandeo.codes._aci import rules as _rules
from pandeo.codes._aci.edition import Edition

_EDITION = Edition(
    name="ACI 318-19",
    clauses=_rules.CLAUSES_SINCE_2014,
    single_curvature=-1,
    lambda_lim="min(34 + 12*ratio, 40)",
    Cm="0.6 - 0.4*ratio",
    beta1_break=28,
    beta1_floor_from=55,
    tension_controlled=None,
    most_fy=690,
    fy_in_Po=550,
    fy_in_spiral=690,
    least_fc=17,
    phi_spiral=0.75,
    spiral_diameters=(9.5, 12.7, 15.9, 19.1),
    tie_diameters=_rules.ACI_TIES,
    tie_spacing="min(16*db_min, 48*de, b, h)",
    unheld_distance="150",
)  # fmt: skip

beta1 = _EDITION.beta1
braced_column = _EDITION.braced_column
cross_tied_bars = _EDITION.cross_tied_bars
design_moment = _EDITION.design_moment
detailing = _EDITION.detailing
flexural_stiffness = _EDITION.flexural_stiffness
interaction = _EDITION.interaction
max_design_load = _EDITION.max_design_load
nominal_moment = _EDITION.nominal_moment
nominal_strength = _EDITION.nominal_strength
phi = _EDITION.phi
sway_column = _EDITION.sway_column
sway_magnifier = _EDITION.sway_magnifier
_EDITION.offer(globals())
