"""Round filled tubes, against strips and the clauses by hand; and what every tube's check remarks on."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from pandeo import Concrete, FilledTube, RoundTube, Steel
from pandeo.codes import aisc360_10, aisc360_22, cirsoc301_2005
from pandeo.units import kN, kNm
from pandeo.workbench import Bending, Column, Combination, Restraint, check_column

BRACED = {"N": 1000 * kN, "M1": 50 * kNm, "M2": 100 * kNm, "curvature": "single", "k": 1, "length": 5000}
SWAY = {"N": 800 * kN, "Mns": (6e7, 6e7), "Ms": (4e7, -4e7), "k": 1.4, "length": 4000}
BOX = FilledTube(200, 300, 8, Concrete(30), Steel(345))


def pipe(wall):
    """D/t is `wall` times Es/Fy."""
    return RoundTube(400, 400 / (wall * 500), Concrete(30), Steel(400))


def strips(tube, steel, core):
    """N and M from stresses that depend on the depth z."""
    z = (np.arange(40_000) + 0.5) / 100
    outer, inner = (2 * np.sqrt(np.maximum(r**2 - (200 - z) ** 2, 0)) for r in (200, 200 - tube.t))
    forces = (inner * core(z) + (outer - inner) * steel(z)) / 100
    return forces.sum(), forces @ (200 - z)


@pytest.mark.parametrize("a", [1, 5, 100, 200, 330, 398])
def test_the_plastic_moment(a):
    N, M = strips(pipe(0.08), lambda z: np.where(z < a, 400, -400), lambda z: 0.95 * 30 * (z < a))
    assert aisc360_22.plastic_moment(pipe(0.08), N) == approx(M, abs=2e3)


def test_the_points_lie_on_that_curve():
    tube = pipe(0.08)
    points = aisc360_22.plastic_points(tube)
    loads = [0, *(points[name] for name in ("PC", "PD", "PE", "PA"))]
    moments = [*(points[name] for name in ("MB", "MB", "MD", "ME")), 0]
    assert aisc360_22.plastic_moment(tube, loads) == approx(moments, abs=1)


@pytest.mark.parametrize("code", [aisc360_10, aisc360_22])
@pytest.mark.parametrize(
    ("wall", "kind", "steel", "core"),
    [
        (0.15, "compact", 1, 0.95),
        (0.17, "noncompact", 1, 0.95 - 0.25 / 4),
        (0.25, "slender", 0.72 / 0.25**0.2, 0.7),
    ],
)
def test_the_squash_load_of_each_class(code, wall, kind, steel, core):
    tube = pipe(wall)
    assert code.wall_class(tube) == kind
    assert code.axial_strength(tube, 3000)["Pno"] == approx(steel * 400 * tube.As + core * 30 * tube.Ac)


def test_a_wall_that_is_too_thin():
    calc = aisc360_22.braced_column(pipe(0.32), **BRACED)
    assert calc.verdict == "out of scope" and "t ≥ 2.6 mm" in calc.reason


def test_a_wall_that_is_compact_in_compression_but_not_in_bending():
    tube = pipe(0.134)

    def forces(a):
        return strips(
            tube,
            lambda z: 400 * np.maximum(1 - z / a, -1),
            lambda z: 21 * np.maximum(a - z, 0) / (a - tube.t),
        )

    My, Mp = forces(brentq(lambda a: forces(a)[0], 20, 200))[1], aisc360_22.plastic_moment(tube, 0)
    calc = aisc360_22.braced_column(tube, **BRACED)
    assert calc["My"] == approx(My, rel=1e-3) and calc["Mn"] == approx(0.8 * Mp + 0.2 * My, rel=1e-3)
    assert calc["compact"] and "phi_PC" not in calc
    assert "phi_PC" in aisc360_22.braced_column(pipe(0.09), **BRACED)


def test_two_moments_act_as_their_resultant():
    def used(M_h, M_b):
        loads = [Combination("U", 1500 * kN, Bending(M_h, M_h), Bending(M_b, M_b))]
        planes = {"across_h": Restraint(5000), "across_b": Restraint(5000)}
        return check_column(
            Column("C", "AISC 360-22", D=400, t=10, fc=30, fy=400, combinations=loads, **planes)
        ).utilisation

    assert used(180 * kNm, 240 * kNm) == approx(used(300 * kNm, 0))


def test_noise_in_k_and_in_the_moments():
    assert aisc360_22.braced_column(BOX, **BRACED | {"k": 1.0000000019}).verdict == "ok"
    assert aisc360_22.sway_column(BOX, **SWAY | {"k": 1 - 1e-9}, Q=0.1).verdict == "ok"
    assert aisc360_22.sway_column(BOX, **SWAY | {"Mns": (5e-9, -7e-9)}, Q=0.1)["Cm"] == 1


def test_q_is_used_or_listed():
    sums = {"sum_Pu": 4000 * kN, "sum_Pc": 40_000 * kN}
    assert aisc360_22.sway_column(BOX, **SWAY, **sums, Q=0.1).not_needed == ("Q",)
    assert aisc360_22.sway_column(BOX, **SWAY, **sums, Q=1.2).verdict == "unstable"


def test_a_forgotten_unit():
    assert not aisc360_22.braced_column(BOX, **BRACED).remarks
    for calc in (
        aisc360_22.braced_column(BOX, **BRACED | {"N": 2000}),
        aisc360_22.braced_column(BOX, **BRACED | {"M1": 0, "M2": 150}),
        aisc360_22.sway_column(BOX, **SWAY, sum_Pu=4000, sum_Pc=4e7),
        cirsoc301_2005.sway_magnifier(sum_Pu=900, sum_Pe2=4000 * kN),
        cirsoc301_2005.braced_magnifier(EI=2e13, kL=4000, Pu=200, M1=0, M2=kNm, curvature="single"),
    ):
        assert "unit" in calc.remarks[0]
