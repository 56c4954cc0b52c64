"""The load that a simple method of EHE-08 or EN 1992 allows, over the general method's, for seeded columns.

Both use the design laws, the same end eccentricities and the code's own imperfection.
"""

from dataclasses import dataclass

import numpy as np

from pandeo import (
    Concrete,
    RCSection,
    RoundSection,
    Steel,
    four_faces,
    general_method,
    ring,
    side_faces,
    two_faces,
)
from pandeo.codes import ehe08, en1992_2004

METHODS = ("EHE-08", "EN curvature, c = 10", "EN curvature, the workbench's c", "EN stiffness")


@dataclass
class Case:
    section: object
    slenderness: float
    e1: float
    e2: float
    phi_ef: float
    sway: bool

    @property
    def l0(self):
        return self.slenderness * self.section.radius_of_gyration

    def __str__(self):
        s = self.section
        return (
            f"{s.shape}, fck {s.concrete.fc:.0f}, {100 * s.As / s.Ag:.1f} % of steel, "
            f"λ {self.slenderness:.0f}, e2/h {self.e2 / s.h:.2f}, "
            f"e1/e2 {self.e1 / self.e2:.2f}, φef {self.phi_ef:.1f}" + ", sway" * self.sway
        )


def random_case(seed):
    rng = np.random.default_rng(seed)
    h, materials = rng.uniform(250, 700), (Concrete(rng.choice([25, 30, 35, 40, 50, 70, 90])), Steel(500))
    if layout := (two_faces, four_faces, side_faces, None)[rng.integers(4)]:
        section = RCSection(h, h, layout(h, h, 50, 20, 3), *materials)
    else:
        section = RoundSection(h, ring(h, 50, 20, 8), *materials)
    section = section.with_steel(rng.uniform(0.004, 0.04) * section.Ag)
    e2, ratio = h * 10 ** rng.uniform(-1.7, 0.2), min(rng.uniform(-1, 1.4), 1)
    return Case(section, rng.uniform(10, 100), ratio * e2, e2, rng.uniform(0, 2.5), bool(rng.random() < 0.2))


def check(method, case, N):
    curvature = "double" if case.e1 < 0 else "single"
    given = {"N": N, "M1": N * abs(case.e1), "M2": N * case.e2, "curvature": curvature}
    given |= {"l0": case.l0, "sway": case.sway}
    if method == "EHE-08":
        return ehe08.isolated_column(case.section, **given)
    if method == "EN stiffness":
        return en1992_2004.nominal_stiffness(case.section, **given, phi_ef=case.phi_ef)
    e_i = case.l0 / 400
    c = 10 if "10" in method else 10 - 2 * max((case.e1 + e_i) / (case.e2 + e_i), 0)
    return en1992_2004.nominal_curvature(case.section, **given, phi_ef=case.phi_ef, c=c)


def peak(method, case, creep):
    if method == "EHE-08":
        least = max(case.section.h / 20, 20)
        code, (e1, e2) = ehe08, (e if abs(e) >= least else least for e in (case.e1, case.e2))
    else:
        code, e1, e2 = en1992_2004, case.e1 + case.l0 / 400, case.e2 + case.l0 / 400
    design = code.design_section(case.section, creep=creep)
    return general_method.peak_load(design, case.l0, e2, e2 if case.sway else e1).N


def ratio(method, case):
    """The ratio at the largest load that passes, and that check. EHE-08 is given no creep, so it has none."""
    truth = peak(method, case, 0 if method == "EHE-08" else case.phi_ef)
    low, high, passed = 0, 4 * truth, None
    for _ in range(10):
        calc = check(method, case, middle := (low + high) / 2)
        low, high, passed = (middle, high, calc) if calc.verdict == "ok" else (low, middle, passed)
    return low / truth, passed


def with_creep(case, calc):
    """An EHE-08 check as the workbench gives it, when the column has a creep ratio."""
    return ehe08._against_creep(calc, case.section, ehe08.Factors(), case.sway, case.phi_ef)


def is_warned(calc):
    return any("general method" in remark for remark in calc.remarks)
