"""EN 1992-1-1:2004 with its recommended values. Spain's Código Estructural follows it in Anejo 19."""

from pandeo._language import mark
from pandeo.codes._european.eurocode import Eurocode as _Eurocode
from pandeo.codes._european.strength import Factors

__all__ = [
    "Factors", "cross_tied_bars", "design_moment", "design_section", "detailing", "effective_length",
    "max_design_load", "nominal_curvature", "nominal_stiffness", "slenderness_limit",
]  # fmt: skip

_EDITION = _Eurocode(
    name="EN 1992-1-1:2004",
    clauses={
        "fcd": "3.1.6", "fyd": "3.2.7", "Ecm": mark("Table 3.1"), "e_i": "5.2", "wall": "5.3.1",
        "limit": "5.8.3.1", "l0": "5.8.3.2", "general": "5.8.6", "Ecd": "5.8.6", "EI": "5.8.7.2",
        "magnifier": "5.8.7.3", "moments": "5.8.8.2", "kappa": "5.8.8.3", "both": "5.8.9", "section": "6.1",
        "clear": "8.2", "steel": "9.5.2", "bars": "9.5.2", "ties": "9.5.3",
    },
    load="NEd",
    moment="MEd",
    resistance="MRd",
    strongest_concrete=90,
    strongest_steel=600,
    longest_side=4,
    As_min="max(0.1*NEd/fyd, 0.002*{Ac})",
    As_max="0.04*{Ac}",
    thinnest_bar=8,
    fewest_in_a_ring=4,
    clear_distance="max(db_max, aggregate + 5, 20)",
    tie_spacing="min(20*db_min, {sides}, 400)",
    alternate_bars=False,
)  # fmt: skip

cross_tied_bars = _EDITION.cross_tied_bars
design_moment = _EDITION.design_moment
design_section = _EDITION.design_section
detailing = _EDITION.detailing
effective_length = _EDITION.effective_length
max_design_load = _EDITION.max_design_load
nominal_curvature = _EDITION.nominal_curvature
nominal_stiffness = _EDITION.nominal_stiffness
slenderness_limit = _EDITION.slenderness_limit
