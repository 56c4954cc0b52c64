"""The laws, the integration and the equilibrium of a section: closed forms and seeded properties."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pandeo import Bar, Concrete, InputError, RCSection, Steel, two_faces
from pandeo.course._cuenca import cuenca_section
from pandeo.mechanics.planes import StrainPlane
from reference.sample_sections import any_section, concrete_law

SEEDS = range(33)
EXACT = 1e-8  # the solver stops at 1e-10 of the section's range of loads
COLUMN = RCSection(300, 500, two_faces(300, 500, 50, 20, 3), Concrete(30), Steel(420))


def scales(section):
    force = section.squash_load - section.tensile_limit
    return force, force * section.h


def slices(section, plane, count=20_000):
    """(N, M) the slow way, from thin slices and laws written out afresh."""
    c, s = section.concrete, section.steel
    peak, _, n = concrete_law(c)

    def concrete(y):
        return c.alpha * c.fc * (1 - (1 - np.clip(plane.at(y) / peak, 0, 1)) ** n)

    def steel(y):
        return np.clip(s.Es * plane.at(y), -s.fy, s.fy)

    def block(law, b, h):
        u = np.linspace(-1, 1, count + 1)
        below = u if section.shape == "rectangle" else (np.arcsin(u) + u * np.sqrt(1 - u**2)) / 2
        y, area = h * (u[1:] + u[:-1]) / 4, b * h / 2 * np.diff(below)
        return np.array([law(y) @ area, law(y) * y @ area])

    if hasattr(section, "t"):
        core = section.b - 2 * section.t, section.h - 2 * section.t
        return block(steel, section.b, section.h) - block(steel, *core) + block(concrete, *core)
    bars = [
        r.area * (steel(r.y) - section.deduct_bars * concrete(r.y)) * np.array([1, r.y]) for r in section.bars
    ]
    return block(concrete, section.b, section.h) + sum(bars)


def limit_ratio(section, plane):
    """The largest strain over its limit, for a positive curvature."""
    top, stretch = section.h / 2, 1 + section.concrete.creep
    if hasattr(section, "t"):
        return np.maximum(plane.at(-top) / -0.010, plane.at(top) / (0.010 * stretch))
    A = plane.at(min(bar.y for bar in section.bars)) / -0.010
    peak, crushing, _ = concrete_law(section.concrete)
    return np.max([A, plane.at(top) / crushing, plane.at(top - (1 - peak / crushing) * section.h) / peak], 0)


def is_exact(section):
    """Whether the integrand is a polynomial, which Gauss's points integrate with no error."""
    return section.shape == "rectangle" and section.concrete.fc <= 50


def test_the_laws():
    strains = [-0.01, 0, 0.001, 0.002, 0.0035]
    assert Concrete(40).stress(strains) == pytest.approx([0, 0, 25.5, 34, 34])
    assert Concrete(40).tangent(strains) == pytest.approx([0, 34_000, 17_000, 0, 0])
    assert Concrete(40, alpha=1, creep=1).stress(0.002) == pytest.approx(30)
    assert Steel(420).stress(strains) == pytest.approx([-420, 0, 200, 400, 420])
    assert Steel(420).tangent(strains) == pytest.approx([0, 2e5, 2e5, 2e5, 0])


@pytest.mark.parametrize(
    ("fc", "peak", "ultimate", "n"),
    [(50, 2.0, 3.5, 2.0), (55, 2.2, 3.1, 1.75), (60, 2.3, 2.9, 1.6), (70, 2.4, 2.7, 1.45),
     (80, 2.5, 2.6, 1.4), (90, 2.6, 2.6, 1.4), (120, 2.6, 2.6, 1.4)],
)  # fmt: skip
def test_strong_concrete_follows_table_3_1_of_en_1992(fc, peak, ultimate, n):
    for concrete in (Concrete(fc), Concrete(fc, alpha=1 / 1.5)):  # the class is fc, not the design strength
        strains = 1000 * concrete.peak_strain, 1000 * concrete.ultimate_strain
        assert strains == pytest.approx((peak, ultimate), abs=0.05)  # half of the table's last digit
        assert concrete.exponent == pytest.approx(n, abs=0.025)


def test_noise_does_not_make_50_mpa_strong():
    concrete = Concrete(50 + 1e-9)
    assert (concrete.peak_strain, concrete.ultimate_strain, concrete.exponent) == (0.002, 0.0035, 2)


def test_a_section_of_strong_concrete():
    section = RCSection(400, 400, two_faces(400, 400, 50, 20, 3), Concrete(90), Steel(500), deduct_bars=False)
    assert section.ultimate_moment(6000e3) == pytest.approx(569e6, abs=0.5e6)  # the parabola would give 714


def test_the_stress_block_has_its_textbook_force_and_centroid():
    depth = 200
    plane = StrainPlane(0.0035 * (1 - 250 / depth), 0.0035 / depth)
    section = replace(COLUMN, bars=[Bar(20, 0, 250 - depth)])  # on the neutral axis, so unstressed
    N, M = section.resultants(plane)
    assert pytest.approx(17 / 21 * 0.85 * 30 * 300 * depth, rel=1e-12) == N
    assert pytest.approx(250 - 99 / 238 * depth, rel=1e-12) == M / N


@pytest.mark.parametrize(("fy", "stress"), [(280, 280), (400, 400), (600, 400)])
@pytest.mark.parametrize("deduct", [True, False])
def test_the_ends_of_the_range(fy, stress, deduct):
    section = replace(COLUMN, steel=Steel(fy), deduct_bars=deduct)
    squash = (
        0.85 * 30 * (section.Ag - deduct * section.As) + stress * section.As
    )  # 0.002 gives 400 MPa at most
    assert (section.tensile_limit, section.squash_load) == pytest.approx((-fy * section.As, squash))
    assert section.ultimate_moment([-fy * section.As, squash]) == pytest.approx([0, 0], abs=1)


@pytest.mark.parametrize("seed", SEEDS)
def test_resultants_match_thin_slices(seed):
    section, rng = any_section(seed), np.random.default_rng(seed)
    force, moment = scales(section)
    for curvature in (0, 1e-18, -1e-9, *rng.uniform(-0.015, 0.015, 2) / section.h):
        plane = StrainPlane(rng.uniform(-0.002, 0.004), curvature)
        error = (section.resultants(plane) - slices(section, plane)) / (force, moment)
        assert np.abs(error).max() < (1e-7 if is_exact(section) else 1e-6)  # 1e-7 is the slices' own error


@pytest.mark.parametrize("seed", SEEDS)
def test_tangents_match_differences(seed):
    section, rng = any_section(seed), np.random.default_rng(seed)
    strain, curvature = rng.uniform(-0.001, 0.003, 20), rng.uniform(-0.01, 0.01, 20) / section.h
    r, h, step = section._engine.response(strain, curvature), section.h, 1e-9

    def slope(d_strain, d_curvature):
        ahead, behind = (
            StrainPlane(strain + s * d_strain, curvature + s * d_curvature) for s in (step, -step)
        )
        return np.subtract(section.resultants(ahead), section.resultants(behind)) / (2 * step)

    (EA, ES), (ES_again, EI) = slope(1, 0), slope(0, 1 / h) * h
    error = [r.EA - EA, (r.ES - ES) / h, (r.ES - ES_again) / h, (r.EI - EI) / h**2]
    # 1e-6 is the differences' rounding. Above 50 MPa the tangent falls to zero like a square root, which ten
    # Gauss points follow less closely. It steers Newton's method and tests stability, but gives no force.
    within = 1e-6 if is_exact(section) else 1e-5 if section.concrete.fc <= 50 else 3e-4
    assert np.abs(error).max() < within * r.EA.max()


@pytest.mark.parametrize("seed", SEEDS)
def test_every_curve_is_in_equilibrium_rises_and_ends_on_the_limit(seed):
    for section in (any_section(seed), any_section(seed).flipped()):
        force, moment = scales(section)
        for share in (0, 1e-7, 0.1, 0.4, 0.7, 0.97, 1 - 1e-7, 1):
            N = section.tensile_limit + share * force
            curve = section.moment_curvature(N, points=25)
            planes = StrainPlane(curve.strain, curve.curvature)
            loads, moments = section.resultants(planes)
            assert np.abs(loads - N).max() < EXACT * force
            assert np.abs(moments - curve.moment).max() < EXACT * moment
            assert np.diff(curve.moment).min() > -EXACT * moment
            assert abs(curve.moment[-1] - section.ultimate_moment(N)) < EXACT * moment
            ratio = limit_ratio(section, planes)
            assert (
                curve.curvature[0] == 0 and ratio[-1] == pytest.approx(1, abs=1e-9) and ratio.max() < 1 + 1e-6
            )
            assert section._engine.usage(curve.strain, curve.curvature) == pytest.approx(ratio)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_negative_curvature_mirrors_the_flipped_section(seed):
    section = any_section(seed)
    N = np.linspace(0.9 * section.tensile_limit, 0.9 * section.squash_load, 7)[:, None]
    curvature = np.linspace(-0.01, 0.01, 9) / section.h
    one, other = section.equilibrium(N, curvature), section.flipped().equilibrium(N, -curvature)
    assert one.strain.shape == (7, 9)
    total = section.resultants(one)[1] + section.flipped().resultants(other)[1]
    assert np.abs(total).max() < EXACT * scales(section)[1]


def test_unequal_steel_has_a_moment_with_no_curvature():
    section = replace(COLUMN, bars=[Bar(32, 0, 200), Bar(12, 0, -200)], deduct_bars=False)
    top, bottom = (bar.area for bar in section.bars)
    N = 0.75 * 0.85 * 30 * section.Ag + 200 * section.As  # a uniform strain of 0.001
    assert section.moment_curvature(N).moment[0] == pytest.approx(200 * (top - bottom) * 200, rel=EXACT)


def test_a_cracked_elastic_section_starts_at_its_textbook_stiffness():
    section = replace(COLUMN, bars=[Bar(32, 0, -200)])
    Ec, nAs = 2 * 0.85 * 30 / 0.002, 2e5 / (2 * 0.85 * 30 / 0.002) * section.As
    x = (math.sqrt(nAs**2 + 2 * 300 * nAs * 450) - nAs) / 300
    M = section.resultants(section.equilibrium(0, 1e-9))[1]
    assert pytest.approx(Ec * (300 * x**3 / 3 + nAs * (450 - x) ** 2), rel=1e-4) == M / 1e-9  # nearly linear


def test_creep_stretches_the_curve():
    # With the steel's modulus stretched as well, every strain scales and no force changes.
    crept = replace(COLUMN, concrete=Concrete(30, creep=1), steel=Steel(420, Es=100_000))
    for N in (1.5e6, 4.2e6):  # pivots B and C
        short, long = COLUMN.moment_curvature(N), crept.moment_curvature(N)
        assert long.curvature == pytest.approx(2 * short.curvature, rel=1e-7)
        assert long.moment == pytest.approx(short.moment, rel=1e-7, abs=1)


def test_the_pivots_come_in_order():
    section = cuenca_section()
    loads = (section.tensile_limit, 0, 1500e3, 4200e3, section.squash_load)
    assert [section.moment_curvature(N).pivot for N in loads] == list("AABCC")


@pytest.mark.parametrize("seed", SEEDS)
def test_first_yield_is_the_first(seed):
    section = any_section(seed)
    tube = hasattr(section, "t")
    heights = np.array([-section.h / 2, section.h / 2] if tube else [bar.y for bar in section.bars])[:, None]
    for share in (0, 1e-9, 0.1, 0.5, 0.8, 1):
        N = section.tensile_limit + share * scales(section)[0]
        plane, curve = section.first_yield(N), section.moment_curvature(N)
        used = np.abs(curve.strain + curve.curvature * heights).max(axis=0) / section.steel.yield_strain
        assert (used[curve.curvature < (plane.curvature if plane else math.inf)] < 1).all()
        if plane and plane.curvature:
            assert np.abs(plane.at(heights)).max() == pytest.approx(section.steel.yield_strain, rel=1e-6)
            assert section.resultants(plane)[0] == pytest.approx(N, abs=EXACT * scales(section)[0])


def test_a_number_gives_a_number_and_an_array_keeps_its_shape():
    loads = np.array([[0, 1e6], [2e6, 3e6]])
    assert type(COLUMN.ultimate_moment(1e6)) is float and type(COLUMN.equilibrium(1e6, 0).strain) is float
    assert COLUMN.ultimate_moment(loads)[0, 1] == pytest.approx(COLUMN.ultimate_moment(1e6))
    assert COLUMN.ultimate_moment([]).shape == (0,)
    assert COLUMN.moment_curvature(1e6).plane(-1).strain == pytest.approx(COLUMN.ultimate_plane(1e6).strain)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: COLUMN.ultimate_moment([0, 9e6]), "cannot carry N = 9000 kN.*squash load"),
        (lambda: COLUMN.moment_curvature(-9e6), "tensile limit"),
        (lambda: COLUMN.ultimate_moment(math.nan), "finite"),
        (lambda: COLUMN.ultimate_moment("1000"), "must be a number"),
        (lambda: COLUMN.ultimate_moment([[1], [1, 2]]), "must be a number"),
        (lambda: COLUMN.moment_curvature([0, 1e6]), "must be a number"),
        (lambda: COLUMN.moment_curvature(0, points=1), "points"),
        (lambda: COLUMN.equilibrium(0, 0.01), "0.01 / m"),
        (lambda: COLUMN.equilibrium([0, 1], [0, 0, 0]), "shapes"),
        (lambda: COLUMN.resultants(StrainPlane(2, 0)), "0.002"),
        (lambda: COLUMN.resultants((0.001, 0)), "StrainPlane"),
        (lambda: Concrete(30, creep=-1), "creep"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()
