"""The four problems: sensible for every student, and with keys that a calculation of our own here confirms.

Nothing below calls the package's mechanics or codes. PANDEO_SWEEP=500 makes the class that large.
"""

import os
import sys
from functools import cache
from math import pi, sqrt, tan
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.linalg import eigh
from scipy.optimize import brentq, minimize_scalar

from calculator import substitutions
from pandeo._coursework import EXAMPLES
from pandeo._numbers import rounded
from pandeo.course.hand_in import your_answers
from pandeo.units import size_of

SIZE = int(os.environ.get("PANDEO_SWEEP", 12))
KGF_CM2 = 0.0980665


@cache
def sweep(name):
    return [EXAMPLES[name].problem(f"{n:03d}", "sweep") for n in range(SIZE)]


def each(name):
    for problem in sweep(name):
        data = SimpleNamespace(**{n: datum.value for n, datum in problem.data.items()})
        yield data, problem.answers, problem.working


def agree(key, ours, rel):
    assert key == pytest.approx({name: ours[name] for name in key}, rel=rel)


def row_area(d):
    return d.per_face * pi * d.bar**2 / 4


def block(d, c, beta1, Es, deduct):
    """Pn, Mn and the stretch of the far bars."""
    a, depth = min(beta1 * c, d.h), np.array([d.edge, d.h - d.edge])
    strain = 0.003 * (1 - depth / c)
    bars = row_area(d) * (np.clip(Es * strain, -d.fy, d.fy) - deduct * 0.85 * d.fc * (depth < a))
    concrete = 0.85 * d.fc * d.b * a
    return concrete + bars.sum(), concrete * (d.h - a) / 2 + bars @ (d.h / 2 - depth), -strain[1]


def fibres(d, top, kappa, peak, fy, Es, area, deduct):
    """N and M from 600 strips, whose error is under 1e-5."""
    depth, rows = (np.arange(600) + 0.5) * d.h / 600, np.array([d.edge, d.h - d.edge])

    def concrete(at):
        return peak * (1 - (1 - np.clip((top - kappa * at) / 0.002, 0, 1)) ** 2)

    strips = concrete(depth) * d.b * d.h / 600
    bars = area * (np.clip(Es * (top - kappa * rows), -fy, fy) - deduct * concrete(rows))
    return strips.sum() + bars.sum(), strips @ (d.h / 2 - depth) + bars @ (d.h / 2 - rows)


def crushing(d, N, *laws):
    """The moment and the curvature with 3.5 ‰ at the face."""
    kappa = brentq(lambda k: fibres(d, 0.0035, k, *laws)[0] - N, 0.0035 / d.h / 1.1, 1e-4, xtol=1e-16)
    return fibres(d, 0.0035, kappa, *laws)[1], kappa


def hormigon_column(d):
    Pu = 1.2 * d.PD + 1.6 * d.PL
    beta_dns = (1.2 * d.PD + 0.32 * d.PL) / Pu
    psi_A = 2 * d.b * d.h**3 * (1 / d.L + 1 / d.L_above) / (1.5 * d.b_V * d.h_A**3 / d.L_A)
    psi_B = 2 * d.b * d.h**3 * (1 / d.L + 1 / d.L_below) / (d.b_V * d.h_B**3 / d.L_B)
    k = 1 - 1 / (5 + 9 * psi_A) - 1 / (5 + 9 * psi_B) - 1 / (10 + psi_A * psi_B)
    lu, ratio = d.L - (d.h_A + d.h_B) / 2, d.M1 / d.M2 * (1 if d.curvature == "single" else -1)
    slenderness, lambda_lim = k * lu / (0.3 * d.h), min(34 - 12 * ratio, 40)
    Pc = pi**2 * 0.4 * 4700 * sqrt(d.fc) * d.b * d.h**3 / 12 / (1 + beta_dns) / (k * lu) ** 2

    def magnifier(length):
        return max(0.6 + 0.4 * ratio, 0.4) / (1 - Pu / (0.75 * Pc * (lu / length) ** 2))

    def design(c):
        Pn, Mn, stretch = block(d, c, min(0.85, 0.85 - 0.05 * (d.fc - 30) / 7), 200_000, True)
        return np.interp(stretch, (0.0021, 0.005), (0.65, 0.9)) * np.array([Pn, Mn])

    delta_ns, lu_max = magnifier(lu), brentq(lambda x: 1 / magnifier(x) - 0.5, lu, 2 * lu)
    Mc = delta_ns * max(d.M2, Pu * (15 + 0.03 * d.h))
    phi_Mn = design(brentq(lambda c: design(c)[0] - Pu, d.edge, d.h))[1]
    carried, de = bool(Mc <= phi_Mn), 6 if d.bar <= 16 else 8
    s = min(12 * d.bar, 48 * de, d.b, d.h)
    return locals()


def test_the_hormigon_column():
    for d, key, working in each("hormigon_1"):
        agree(key, hormigon_column(d), 1e-8)  # the same equations, to the roots' tolerance
        assert key["lambda_lim"] < key["slenderness"] < 100 and 1.1 < key["delta_ns"] < 2
        assert 0.6 < key["k"] < 1 and 0.01 <= 2 * row_area(d) / (d.b * d.h) <= 0.04
        assert 0.05 <= abs(key["Mc"] / key["phi_Mn"] - 1) < 0.4
        assert (working[4][0]["phi_Pn"], working[4][0]["phi_Mn"]) == pytest.approx((key["Pu"], key["phi_Mn"]))


def pilar(d):
    beams = d.h_left**3 / d.L_left + d.h_right**3 / d.L_right
    Psi_A, Psi_B = ((d.h**3 + other**3) / d.L / beams for other in (d.h_A, d.h_B))
    total, product = Psi_A + Psi_B, Psi_A * Psi_B
    l0_ns = d.L * (0.64 + 1.4 * total + 3 * product) / (1.28 + 2 * total + 3 * product)
    l0_s = d.L * sqrt((7.5 + 4 * total + 1.6 * product) / (7.5 + total))
    fcd, fyd, ic, e2 = d.fck / 1.5, d.fyk / 1.15, d.h / sqrt(12), d.M2 / d.Nd
    lambda_inf_ns, lambda_inf = (
        min(35 * sqrt(0.24 * d.b * d.h * fcd / d.Nd * (1 + 0.24 * d.h / e2 + 3.4 * (ratio - 1) ** 2)), 100)
        for ratio in (d.M1 / d.M2 * (1 if d.curvature == "single" else -1), 1)
    )
    lambda_ns, short = l0_ns / ic, l0_ns / ic <= lambda_inf_ns
    e_a = 1.12 * (fyd / 200_000 + 0.0035) * (d.h + 20 * e2) / (d.h + 10 * e2) * l0_s**2 / (50 * ic)
    e_tot, M_tot = e2 + e_a, d.Nd * (e2 + e_a)

    def strength(As):
        return crushing(d, d.Nd, fcd, fyd, 200_000, As / 2, True)[0]

    Mu = strength(2 * row_area(d))
    carried, As_req = (
        bool(M_tot <= Mu),
        brentq(lambda As: strength(As) - M_tot, 0.0075 * d.b * d.h, 0.04 * d.b * d.h, xtol=1e-3),
    )
    return locals()


def test_the_pilar():
    for d, key, working in each("ehe_pilar"):
        agree(key, pilar(d), 1e-4)  # the strips
        assert key["lambda_inf"] < key["l0_s"] * sqrt(12) / d.h < 100 and d.M1 / d.Nd > max(d.h / 20, 20)
        assert 0.05 <= abs(key["M_tot"] / key["Mu"] - 1) < 0.3 and 0.008 < key["As_req"] / (d.b * d.h) < 0.04
        assert (working[4][0]["N_sum"], working[4][0]["M_sum"]) == pytest.approx((d.Nd, key["Mu"]))


def cuenca_column(d):
    laws = 0.85 * d.fc, d.fy, d.Es, row_area(d), False
    e_eq, e_a = 0.6 * d.e2 + 0.4 * d.e1, max(d.h / 20, 20, d.L / 300)
    e, (Mu, last) = e_eq + e_a, crushing(d, d.N, *laws)

    def left(kappa):
        top = brentq(lambda top: fibres(d, top, kappa, *laws)[0] - d.N, 0, 0.004, xtol=1e-14)
        return fibres(d, top, kappa, *laws)[1] / d.N - kappa * d.L**2 / pi**2

    e_left, Delta = left(d.kappa), d.kappa * d.L**2 / pi**2
    best = minimize_scalar(lambda share: -left(share * last), bounds=(0, 1), options={"xatol": 1e-6})
    e_section, e_max, M_max, stands = e_left + Delta, -best.fun, -best.fun * d.N, bool(e <= -best.fun)
    Pc = pi**2 * 0.4 * 15100 * sqrt(d.fc / KGF_CM2) * KGF_CM2 * d.b * d.h**3 / 12 / d.L**2
    beta1 = min(0.85, 0.85 - 0.05 * (d.fc - 28) / 7)
    Mn = block(
        d, brentq(lambda c: block(d, c, beta1, d.Es, False)[0] - d.N, d.edge, d.h), beta1, d.Es, False
    )[1]
    M_code = Mn * (1 - d.N / Pc)
    return locals()


def test_the_cuenca_column():
    for d, key, working in each("cuenca_thesis"):
        agree(key, ours := cuenca_column(d), 1e-4)  # the strips
        assert d.kappa < ours["best"].x * ours["last"] < 0.91 * ours["last"]  # it fails by instability
        assert 0.05 <= abs(key["e"] / key["e_max"] - 1) < 0.35 and d.N * (d.e2 + key["e_a"]) < key["Mu"]
        assert [part["N_sum"] for part in (working[1][0], working[2][0], working[3][1])] == pytest.approx(
            [d.N] * 3
        )


def steel_frame(d, parts=6):
    """By the stiffness method, with cubic elements. C2 is a bar, which has no stiffness but its load's."""
    tops = [np.array([i * d.span, d.h1 + i * d.rise]) for i in range(3)]
    members = {
        "C1": (tops[0] * (1, 0), tops[0], d.I_C1),
        "V1": (*tops[:2], d.I_V),
        "V2": (*tops[1:], d.I_V),
        "C3": (tops[2], tops[2] * (1, 0), d.I_C3),
    }
    size, middle, EA = 3 * (4 * parts + 1), 6 * parts, 1e14
    across, elements, K = np.ix_([1, 2, 4, 5], [1, 2, 4, 5]), [], np.zeros((size, size))
    for name, (start, end, I) in members.items():
        l = np.hypot(*(end - start)) / parts
        c, s = (end - start) / (l * parts)
        turn, scale = (
            np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]]),
            np.outer([1, l, 1, l], [1, l, 1, l]),
        )
        k, g = np.zeros((6, 6)), np.zeros((2, 6, 6))  # g is for a unit force at each end, and linear between
        k[::3, ::3] = EA / l * np.array([[1, -1], [-1, 1]])
        k[across] = (
            2e5 * I / l**3 * scale * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
        )
        g[0][across] = scale / (60 * l) * [[36, 0, -36, 6], [0, 6, 0, -1], [-36, 0, 36, -6], [6, -1, -6, 2]]
        g[1][across] = scale / (60 * l) * [[36, 6, -36, 0], [6, 2, -6, -1], [-36, -6, 36, 0], [0, -1, 0, 6]]
        for _ in range(parts):
            own = slice(3 * len(elements), 3 * len(elements) + 6)
            K[own, own] += turn.T @ k @ turn
            elements.append((name, own, l, turn, k, g))
    K[middle + 1, middle + 1] += EA / tops[1][1]
    free = [i for i in range(3, size) if i not in (size - 3, size - 2)]

    def analyse(gravity=0, wind=0, push=0):
        """Each element's end forces, and the load on C2."""
        f, u, fixed = np.zeros(size), np.zeros(size), []
        f[3 * parts] = push
        for name, own, l, turn, *_ in elements:
            along, normal = turn[:2, :2] @ (0, -gravity * turn[0, 0] * (name[0] == "V"))
            normal += wind * {"C1": 3.37, "C3": -4.61}.get(name, 2.94)  # outwards
            fixed.append(l / 2 * np.array([along, normal, normal * l / 6, along, normal, -normal * l / 6]))
            f[own] += turn.T @ fixed[-1]
        u[free] = np.linalg.solve(K[np.ix_(free, free)], f[free])
        ends = [
            k @ turn @ u[own] - load for (_, own, _, turn, k, _), load in zip(elements, fixed, strict=True)
        ]
        return ends, -EA / tops[1][1] * u[middle + 1]

    ends, Pu_C2 = analyse(1.2 * d.D + 1.6 * d.Lr)
    ours = {
        "Pu_C1": ends[0][0],
        "Pu_C2": Pu_C2,
        "Pu_C3": ends[-1][0],
        "N_uplift": analyse(0.9 * d.D, 1.3 * d.wind)[1],
    }
    ours |= {
        "anchored": bool(ours["N_uplift"] < 0),
        "M_base": abs(analyse(1.2 * d.D + 0.5 * d.Lr, 1.3 * d.wind)[0][0][2]),
    }
    G = np.zeros((size, size))
    G[middle, middle] = Pu_C2 / tops[1][1]
    for (_, own, _, turn, _, g), forces in zip(elements, ends, strict=True):
        G[own, own] += turn.T @ (forces[0] * g[0] - forces[3] * g[1]) @ turn
    ours["load_factor"] = 1 / eigh(G[np.ix_(free, free)], K[np.ix_(free, free)], eigvals_only=True)[-1]

    pushed, Pe = analyse(push=10_000)[0], {}
    ratios = pushed[2 * parts - 1][5] / pushed[parts][2], pushed[2 * parts][2] / pushed[3 * parts - 1][5]
    for name, ratio, base, L in zip(("C1", "C3"), ratios, (1, 10), (tops[0][1], tops[2][1]), strict=True):
        top = ours[f"G_{name}"] = members[name][2] / L * np.hypot(d.span, d.rise) * (2 - ratio) / d.I_V
        root = brentq(lambda x, a=top, b=base: (a * b * x**2 - 36) / (6 * (a + b)) - x / tan(x), 0.1, 3.1)
        ours[f"k_{name}"], Pe[name] = pi / root, pi**2 * 2e5 * members[name][2] / L**2
    ours["sum_Pe2"] = sum(Pe[c] / ours[f"k_{c}"] ** 2 for c in Pe)
    used = (ours["Pu_C1"] + Pu_C2 + ours["Pu_C3"]) / ours["sum_Pe2"]
    ours |= {
        f"k_prime_{c}": max(sqrt(Pe[c] / ours[f"Pu_{c}"] * used), sqrt(5 / 8) * ours[f"k_{c}"]) for c in Pe
    }
    return ours | {"B2": 1 / (1 - used), "k_eigen": sqrt(Pe["C1"] / (ours["load_factor"] * ours["Pu_C1"]))}


def test_the_sway_frame():
    for d, key, _ in each("ejemplo_9"):
        agree(key, steel_frame(d), 1e-4)  # six cubic elements to a member, and a finite EA
        assert 1.04 < key["B2"] < 1.5 and abs(key["N_uplift"]) > 3000 and key["load_factor"] > 4


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_numbers_are_round_and_each_student_has_their_own(name):
    problems = sweep(name)
    numbers = [
        [d.written for d in problem.data.values() if not isinstance(d.written, str)] for problem in problems
    ]
    assert all(n > 0 and n == float(f"{n:.3g}") for row in numbers for n in row)
    for d, _, _ in each(name):  # the concrete can pass between the bars
        assert name == "ejemplo_9" or (d.b - 2 * d.edge) / (d.per_face - 1) - d.bar >= 40
    assert len({tuple(row) for row in numbers}) == SIZE
    assert EXAMPLES[name].problem("000", "another seed").data != problems[0].data


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_working_can_be_typed_into_a_calculator(name):
    lines = [pair for parts in sweep(name)[0].working for part in parts for pair in substitutions(part)]
    assert len(lines) > 15
    assert [typed for typed, _ in lines] == pytest.approx(
        [shown for _, shown in lines], rel=5e-4
    )  # four digits


# Instructors run old lists again. If this fails, their keys no longer match their students' notebooks.
@pytest.mark.parametrize(
    ("name", "identifier", "numbers"),
    [
        ("hormigon_1", "007",
         "35 35 6 3.6 3.25 25 40 5.5 65 6.5 30 420 25 4 4.5 770 250 35 110 single"),
        ("hormigon_1", "ab-1.250",
         "50 35 6.6 3.6 3.5 20 45 5.25 55 5.25 35 420 25 3 4.5 1070 370 55 175 double"),
        ("hormigon_1", "alumno ñ",
         "45 25 4.4 3.2 3.75 25 55 4.5 55 5.25 30 420 25 3 4.5 660 280 30 60 single"),
        ("ejemplo_9", "007", "6.5 0.75 10 19000 15000 18500 5.9 2.1 1"),
        ("ejemplo_9", "ab-1.250", "6.75 1 10.5 16000 15000 11500 5.9 2.8 1"),
        ("ejemplo_9", "alumno ñ", "7.5 0.75 9 22000 13000 12000 3.6 2.9 1.2"),
        ("ehe_pilar", "007", "35 40 4.4 45 35 40 4.75 55 7 30 500 25 3 5 1650 135 205 single"),
        ("ehe_pilar", "ab-1.250", "35 40 4.2 40 35 50 4.25 75 7 30 400 20 3 5 1600 90 120 double"),
        ("ehe_pilar", "alumno ñ", "35 35 5.1 35 30 60 4 80 6 30 500 25 3 5 1670 95 160 double"),
        ("cuenca_thesis", "007", "30 35 6.5 210 4200 2e+06 18 3 4 66 6 16 0.008"),
        ("cuenca_thesis", "ab-1.250", "40 45 9.7 240 4200 2e+06 20 5 5 132 10 13 0.008"),
        ("cuenca_thesis", "alumno ñ", "35 30 6 210 4200 2e+06 20 4 5 92 5 9 0.007"),
    ],
)  # fmt: skip
def test_the_numbers_never_change(name, identifier, numbers):
    for spelling in (identifier, identifier.upper()):
        data = EXAMPLES[name].problem(spelling, "otoño 2026").data
        assert (
            " ".join(d.written if isinstance(d.written, str) else f"{d.written:g}" for d in data.values())
            == numbers
        )


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_draw_asks_nothing_of_the_codes_or_the_section_engine(name):
    called = set()
    EXAMPLES[name].draw("007", "sweep")  # which loads whatever it needs
    sys.setprofile(lambda frame, *_: called.add(frame.f_globals.get("__name__", "")))
    try:
        EXAMPLES[name].draw("007", "sweep")
    finally:
        sys.setprofile(None)
    arithmetic = {"pandeo.codes.calculation", "pandeo.codes._formula", "pandeo.codes._step"}
    assert not [m for m in called - arithmetic if m.startswith(("pandeo.codes", "pandeo.mechanics._section"))]


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_last_cell_doubts_a_lost_unit_and_never_a_right_answer(name):
    example = EXAMPLES[name]
    asked = [(n, a, unit, example.least(a, unit)) for n, a, unit in example.asked]
    for problem in sweep(name):
        assert [note.tone for note in your_answers(asked, problem.answers).advice] == ["plain"]
        said = repr(your_answers(asked, {a: problem.answer(a, unit) for _, a, unit, _ in asked}))
        # A centimetre or a kgf is only ten of our units, which a right answer's range can hide.
        assert all(
            f"{a} seems" in said for _, a, unit, _ in asked if size_of(unit.replace("yes/no", "")) > 10
        )


def test_the_tolerances_cover_a_hand_calculation_that_rounds_every_step():
    for problem, (d, key, _) in zip(sweep("hormigon_1"), each("hormigon_1"), strict=True):
        k, beta, Pu = round(key["k"], 2), round(key["beta_dns"], 2), rounded(key["Pu"], 3)
        Pc = rounded(key["Pc"] * (key["k"] / k) ** 2 * (1 + key["beta_dns"]) / (1 + beta), 3)
        Cm = round(key["delta_ns"] * (1 - key["Pu"] / (0.75 * key["Pc"])), 2)
        delta = round(Cm / (1 - Pu / (0.75 * Pc)), 2)
        by_hand = {"k": k, "beta_dns": beta, "Pu": Pu, "Pc": Pc, "delta_ns": delta}
        by_hand |= {
            "Mc": rounded(delta * key["Mc"] / key["delta_ns"], 3),
            "slenderness": k * key["lu"] / (0.3 * d.h),
        }
        checks = problem.checks()
        assert [name for name, value in by_hand.items() if checks[name].check(value).status != "right"] == []
