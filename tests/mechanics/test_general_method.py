import math

import numpy as np
import pytest
from scipy.optimize import brentq

from pandeo import Bar, Concrete, FilledTube, InputError, RCSection, Steel, four_faces
from pandeo.mechanics._column import equilibrium as _equilibrium
from pandeo.mechanics.general_method import cantilever, peak_load
from pandeo.units import kN, m
from reference import stored_columns

CUENCA = stored_columns.section("cuenca")
TUBE = stored_columns.section("tube")


class LinearConcrete(Concrete):
    def stress(self, strain):
        return 20_000 * np.asarray(strain)

    def tangent(self, strain):
        return np.full(np.shape(strain), 20_000.0)


# Its steel stays below yield in every test that uses it.
ELASTIC = FilledTube(200, 200, 10, LinearConcrete(30), Steel(1000))
EI = 200_000 * ELASTIC.Is + 20_000 * ELASTIC.Ic
L = 12 * m
EULER = math.pi**2 * EI / L**2
MESH = 2e-3  # 48 segments are 0.04 % off Euler's load, which 0.7 of that load magnifies about three times


@pytest.mark.parametrize("length, exact", [(5 * m, 2247 * kN), (10 * m, 1490 * kN)])
def test_exact_peaks_of_the_cuenca_column(length, exact):
    # From an independent integration of the column's differential equation, given to four figures.
    assert pytest.approx(exact, rel=1e-3) == peak_load(CUENCA, length, 100, 100).N


@pytest.mark.parametrize("c", stored_columns.COLUMNS, ids=lambda c: "-".join(map(str, list(c.values())[:7])))
def test_against_opensees(c):
    peak = stored_columns.peak(c)
    # OpenSees lets the column shorten by 0.1 to 0.2 %, which raises a buckling load by about as much.
    assert pytest.approx(c["N"], rel=4e-3) == peak.N
    assert peak.failure == c["failure"]


@pytest.mark.parametrize("share", [0.1, 0.4, 0.7])
def test_secant_formula(share):
    shape = peak_load(ELASTIC, L, 20, 20).shape(share * EULER)
    secant = 1 / math.cos(math.pi / 2 * math.sqrt(share))
    assert shape.moment.max() == pytest.approx(shape.N * 20 * secant, rel=MESH)
    assert shape.deflection.max() == pytest.approx(20 * (secant - 1), rel=MESH)


def test_elastic_moments_with_unequal_eccentricities_and_a_bow():
    shape = peak_load(ELASTIC, L, 40, -15, bow=10).shape(0.7 * EULER)
    k, x = math.sqrt(shape.N / EI), shape.x
    lever = (40 * np.sin(k * x) - 15 * np.sin(k * (L - x))) / math.sin(k * L)
    lever += 10 * np.sin(np.pi * x / L) / (1 - 0.7)
    assert shape.moment / shape.N == pytest.approx(lever, abs=MESH * lever.max())


def test_elastic_cantilever_with_a_lateral_load():
    H, height = 2 * kN, L / 2
    shape = cantilever(ELASTIC, height, H=H).shape(0.7 * EULER)
    k = math.sqrt(shape.N / EI)
    assert shape.moment[0] == pytest.approx(H * math.tan(k * height) / k, rel=MESH)
    sway = H / shape.N * (math.tan(k * height) / k - height)
    assert shape.deflection[[0, -1]] == pytest.approx([0, sway], rel=MESH)


@pytest.mark.parametrize("e", [0, 20])
def test_an_elastic_column_in_double_curvature_unwinds_at_eulers_load(e):
    peak = peak_load(ELASTIC, L, e, -e)  # its S shape would hold to four times as much
    assert (peak.N, peak.failure) == (pytest.approx(EULER, rel=MESH), "instability")


@pytest.mark.parametrize("slenderness", [60, 120, 200])
def test_a_straight_column_buckles_at_engessers_load(slenderness):
    s, length = CUENCA, slenderness * 400 / math.sqrt(12)
    top = 0.85 * s.concrete.fc

    def load(strain):
        return top * (1 - (1 - strain / 0.002) ** 2) * s.Ag + s.steel.Es * strain * s.As

    def margin(strain):
        stiffness = top / 0.001 * (1 - strain / 0.002) * s.Ig + s.steel.Es * s.Is
        return math.pi**2 * stiffness / length**2 - load(strain)

    peak = peak_load(s, length, 0, 0)
    assert (peak.N, peak.failure) == (pytest.approx(load(brentq(margin, 0, 0.002)), rel=MESH), "instability")


@pytest.mark.parametrize("e", [0, 1e-6, 0.01])
def test_a_stub_reaches_its_squash_load(e):
    by_hand = [
        (CUENCA, 0.85 * CUENCA.concrete.fc * CUENCA.Ag + 0.002 * CUENCA.steel.Es * CUENCA.As),
        (TUBE, 0.85 * 30 * TUBE.Ac + 345 * TUBE.As),
    ]
    for section, squash in by_hand:
        peak = peak_load(section, 100, e, e)
        assert (peak.N, peak.failure) == (pytest.approx(squash, rel=3e-4), "section")  # e costs about 3e/h
        assert "squash load" in peak.reason


@pytest.mark.parametrize("e", [5, 100, 1000, 1e6])
def test_a_very_short_column_has_the_strength_of_its_section(e):
    peak = peak_load(CUENCA, 100, e, e)
    assert peak.failure == "section"
    assert peak.shape().moment.max() == pytest.approx(CUENCA.ultimate_moment(peak.N), rel=1e-3)


def test_yielding_is_not_the_end_of_a_straight_column():
    # All the bars yield at once and the stiffness drops, but a little bending unloads those of one side.
    section = stored_columns.section("cuenca", creep=2)
    straight, crooked = (peak_load(section, 4600, e, e).N for e in (0, 0.4))
    assert crooked < straight < 1.01 * crooked  # an eccentricity of h/1000 cannot cost more


def test_a_cantilever_is_half_a_pinned_column():
    pinned = peak_load(CUENCA, 9 * m, 80, 80, bow=20)
    assert pytest.approx(pinned.N, rel=MESH) == cantilever(CUENCA, 4.5 * m, 80, bow=20).N


def test_a_lateral_load_that_only_a_compressed_column_carries():
    H = 1.2 * CUENCA.ultimate_moment(0) / (2 * m)
    peak = cantilever(CUENCA, 2 * m, H=H)
    assert peak.shape().moment[0] == pytest.approx(CUENCA.ultimate_moment(peak.N), rel=1e-3)
    assert 0 < peak.path().N[0] < peak.N
    with pytest.raises(InputError, match="no equilibrium"):
        peak.shape(0)


def test_a_lateral_load_that_nothing_carries():
    peak = cantilever(CUENCA, 2 * m, H=500 * kN)
    assert peak.N == 0 and "lateral load of 500 kN" in peak.reason
    assert not peak.path().deflection.any()


def test_the_path_rises_from_nothing_and_flattens_at_an_instability():
    peak = peak_load(CUENCA, 10 * m, 100, 100)
    path = peak.path()
    assert (path.N[0], path.deflection[0], path.N[-1]) == (0, 0, peak.N)
    assert path.moment == pytest.approx(path.N * (100 + path.deflection))
    slope = np.diff(path.N) / np.diff(path.deflection)
    assert 0 < slope[-1] < 0.05 * slope[0]


def random_column(seed):
    """Tubes and unequal steel, stubs to λ = 200, eccentricities from nothing to 300 depths."""
    r = np.random.default_rng(seed)
    b, h = r.uniform(200, 700, 2)
    materials = Concrete(r.uniform(12, 60), creep=r.choice([0, r.uniform(0, 3)])), Steel(r.uniform(235, 550))
    rows = [(side * (h / 2 - 45), r.uniform(8, 32)) for side in (1, -1)]
    section = [
        FilledTube(b, h, r.uniform(3, 16), *materials),
        RCSection(b, h, [Bar(d, x, y) for y, d in rows for x in (-50, 0, 50)], *materials),
        RCSection(b, h, four_faces(b, h, 45, r.uniform(10, 28), 3), *materials),
    ][seed % 3]
    length = r.choice([r.uniform(2, 30), r.uniform(30, 200)]) * h / math.sqrt(12)
    e = h * r.choice([0, *10 ** r.uniform([-6, -2, -2, 0], [-2, 0, 0, 2.5])])
    return section, length, e, e * r.choice([1, -1, r.uniform(-1, 1)]), r.choice([0, length / 400])


@pytest.mark.parametrize("seed", range(30))
def test_equilibrium_and_symmetry(seed):
    section, length, top, bottom, bow = random_column(seed)
    peak = peak_load(section, length, top, bottom, bow=bow)
    mirror = peak_load(section.flipped(), length, -bottom, -top, bow=-bow)
    assert (mirror.N, mirror.failure) == (pytest.approx(peak.N, rel=1e-4), peak.failure)  # two bisections
    assert peak_load(section, 1.2 * length, top, bottom, bow=1.2 * bow).N < 1.0001 * peak.N

    shape = peak.shape(0.9 * peak.N)
    resisted = section.resultants(section.equilibrium(shape.N, shape.curvature))[1]
    assert resisted == pytest.approx(shape.moment, rel=1e-4, abs=1e-5 * shape.N * section.h)
    bending = -np.diff(shape.deflection, 2) / shape.x[1] ** 2
    assert bending == pytest.approx(shape.curvature[1:-1], rel=1e-6, abs=1e-15)


def test_a_failure_of_the_solver_is_not_a_capacity(monkeypatch):
    monkeypatch.setattr(_equilibrium, "_STRAIN_TOLERANCE", -1)
    with pytest.raises(RuntimeError, match="not a capacity"):
        peak_load(CUENCA, 5 * m, 100, 100)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: peak_load(CUENCA, 5, 100, 100), "Lengths are in mm"),
        (lambda: peak_load("40x40", 5000, 100, 100), "section must be"),
        (lambda: peak_load(CUENCA, 5000, math.nan, 100), "e_top must be a finite"),
        (lambda: peak_load(CUENCA, 5000, 100, 50e6), "e_bottom.*not the moment"),
        (lambda: peak_load(CUENCA, 5000, 0, 0, bow=2000), "crookedness, bow"),
        (lambda: cantilever(CUENCA, 5000, H="10"), "H must be a number"),
        (lambda: peak_load(CUENCA, 5000, 100, 100).shape(3000 * kN), "peak load, 2247"),
        (lambda: peak_load(CUENCA, 5000, 100, 100).path(1), "points"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
