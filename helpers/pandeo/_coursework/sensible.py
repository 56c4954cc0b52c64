"""Which draws make a sensible problem. A student gets the first that does, so NOTHING HERE MAY CHANGE.

For that reason this file works out what it needs by itself, and not with `codes` or the section engine, whose
results may be corrected. Only the choice of numbers comes from here: the key comes from the package.
"""

from math import hypot, pi, sqrt, tan
from types import SimpleNamespace as Given

from scipy.optimize import brentq, minimize_scalar

from pandeo.course.ejemplo_9 import build_frame, load_cases
from pandeo.mechanics.frame import Loads

# The concrete's peak stress, fy, Es, As, and whether the bars displace concrete.
_Laws = tuple[float, float, float, float, bool]


def hormigon_1(d: Given, psi_A: float, psi_B: float) -> bool:
    """It takes the two ψ from the problem's own formulas, since they can fall exactly on a limit."""
    if not (0.01 <= _steel(d) / (d.b * d.h) <= 0.035 and 0 < d.M1 < d.M2):
        return False
    Pu, ratio = 1.2 * d.PD + 1.6 * d.PL, d.M1 / d.M2 * (1 if d.curvature == "single" else -1)
    k = 1 - 1 / (5 + 9 * psi_A) - 1 / (5 + 9 * psi_B) - 1 / (10 + psi_A * psi_B)
    length = k * (d.L - d.h_A / 2 - d.h_B / 2)
    EI = 0.4 * 4700 * sqrt(d.fc) * d.b * d.h**3 / 12 / (1 + (1.2 * d.PD + 0.32 * d.PL) / Pu)
    delta = max(0.6 + 0.4 * ratio, 0.4) / (1 - Pu / (0.75 * pi**2 * EI / length**2))
    Mc = delta * max(d.M2, Pu * (15 + 0.03 * d.h))
    strength = _block(d, Pu, min(0.85, 0.85 - 0.05 * (d.fc - 30) / 7), 200_000, design=True)
    return (
        all(0.3 < psi < 10 for psi in (psi_A, psi_B))
        and 1.1 * min(34 - 12 * ratio, 40) < length / (0.3 * d.h) <= 100
        and 1.1 < delta < 1.8
        and 0.6 * strength < Mc < 1.25 * strength
        and _apart(Mc, strength)
    )


def ejemplo_9(d: Given) -> bool:
    """A first-order analysis has one solution, so the package's may give it."""
    heights = [d.h1 + bays * d.rise for bays in range(3)]
    frame = build_frame(heights, [d.span] * 2, {"C1": d.I_C1, "C3": d.I_C3, "V1": d.I_V, "V2": d.I_V})
    cases = load_cases(frame, d.D, d.Lr, d.wind)
    if abs(frame.analyse(0.9 * cases["D"] + 1.3 * cases["W_DI"]).axial("C2")) <= 3000:
        return False
    pushed, storey = frame.analyse(Loads(nodal={(0, d.h1): (10_000, 0, 0)})), 0.0
    for rafter, near, I, L, base in (("V1", 0, d.I_C1, heights[0], 1), ("V2", 1, d.I_C3, heights[2], 10)):
        ratio = pushed.moment(rafter, 1 - near) / pushed.moment(rafter, near)
        G = I / L * hypot(d.span, d.rise) * (2 + ratio) / d.I_V
        if not (0.1 < abs(ratio) < 1.5 and G < 10):  # its curvature must be easy to see
            return False
        root = brentq(lambda x, a, b: (a * b * x**2 - 36) / (6 * (a + b)) - x / tan(x), 0.1, 3.1, (G, base))
        storey += 200_000 * I * (root / L) ** 2
    return 0.04 < (1.2 * d.D + 1.6 * d.Lr) * 2 * d.span / storey < 0.25


def ehe_pilar(d: Given) -> bool:
    # Both ends are well past the minimum eccentricity, whose sign the code leaves open.
    if not (1.1 * max(d.h / 20, 20) * d.Nd < d.M1 < d.M2 and _steel(d) <= 0.04 * d.b * d.h):
        return False
    beams = d.h_left**3 / d.L_left + d.h_right**3 / d.L_right
    A, B = ((d.h**3 + other**3) / d.L / beams for other in (d.h_A, d.h_B))
    fcd, fyd, ic, e2 = d.fck / 1.5, d.fyk / 1.15, d.h / sqrt(12), d.M2 / d.Nd
    held = d.L / ic * (0.64 + 1.4 * (A + B) + 3 * A * B) / (1.28 + 2 * (A + B) + 3 * A * B)
    sway = d.L / ic * sqrt((7.5 + 4 * (A + B) + 1.6 * A * B) / (7.5 + A + B))
    held_limit, sway_limit = (
        min(35 * sqrt(0.24 * d.b * d.h * fcd / d.Nd * (1 + 0.24 * d.h / e2 + 3.4 * (ratio - 1) ** 2)), 100)
        for ratio in (d.M1 / d.M2 * (1 if d.curvature == "single" else -1), 1)
    )
    M = d.Nd * (e2 + 1.12 * (fyd / 200_000 + 0.0035) * (d.h + 20 * e2) / (d.h + 10 * e2) * sway**2 * ic / 50)
    (Mu, curvature), (least, _), (most, _) = (
        _ultimate(d, d.Nd, (fcd, fyd, 200_000, As, True))
        for As in (_steel(d), 0.008 * d.b * d.h, 0.035 * d.b * d.h)
    )
    return (
        1.1 * sway_limit < sway < 80
        and _apart(held, held_limit)
        and 0.8 < M / Mu < 1.25
        and _apart(M, Mu)
        and least < M < most
        and d.edge < 0.0035 / curvature < d.h - d.edge
    )


def cuenca_thesis(d: Given) -> bool:
    if not (0.01 <= _steel(d) / (d.b * d.h) <= 0.03 and (d.b - 2 * d.edge) / (d.per_face - 1) - d.bar > 39.9):
        return False
    laws = 0.85 * d.fc, d.fy, d.Es, _steel(d), False
    Mu, last = _ultimate(d, d.N, laws)

    def face(curvature: float) -> float:
        return float(brentq(lambda top: _forces(d, top, curvature, laws)[0] - d.N, 0, 0.02, xtol=1e-16))

    def left(curvature: float) -> float:
        return _forces(d, face(curvature), curvature, laws)[1] / d.N - curvature * d.L**2 / pi**2

    best = minimize_scalar(lambda share: -left(share * last), bounds=(0.01, 1), options={"xatol": 1e-9})
    tangent, e_max, e_a = best.x * last, -best.fun, max(d.h / 20, 20, d.L / 300)
    e, Ec = 0.6 * d.e2 + 0.4 * d.e1 + e_a, 15100 * sqrt(d.fc * 0.0980665)
    return bool(
        1.2 * d.kappa < tangent < 0.9 * last
        and all(d.edge < face(at) / at < d.h - d.edge for at in (last, d.kappa, tangent))
        and 0.7 * e_max < e < 1.3 * e_max
        and _apart(e, e_max)
        and d.N * (d.e2 + e_a) < 0.95 * Mu
        and left(d.kappa) > 20
        and _block(d, d.N, min(0.85, 0.85 - 0.05 * (d.fc - 28) / 7), d.Es, design=False)
        and pi**2 * 0.4 * Ec * d.b * d.h**3 / 12 / d.L**2 > d.N / 0.6
    )


def _apart(a: float, b: float) -> bool:
    """Whether a student who rounds sensibly must agree on which is the larger."""
    return abs(a - b) >= 0.05 * max(abs(a), abs(b))


def _steel(d: Given) -> float:
    return d.per_face * pi * d.bar**2 / 2


def _block(d: Given, N: float, beta1: float, Es: float, design: bool) -> float:
    """The moment at N by the stress block. It is 0 unless the block covers just the first row of bars."""

    def forces(c: float) -> tuple[float, float]:
        strains = [0.003 * (1 - depth / c) for depth in (d.edge, d.h - d.edge)]
        near, far = (_steel(d) / 2 * min(max(Es * strain, -d.fy), d.fy) for strain in strains)
        near -= design * 0.85 * d.fc * _steel(d) / 2
        concrete = 0.85 * d.fc * d.b * beta1 * c
        phi = min(max(0.65 + 0.25 * (-strains[1] - 0.0021) / 0.0029, 0.65), 0.9) if design else 1
        moment = concrete * (d.h - beta1 * c) / 2 + (near - far) * (d.h / 2 - d.edge)
        return phi * (concrete + near + far) - N, phi * moment

    low, high = 1.2 * d.edge / beta1, 0.95 * (d.h - d.edge) / beta1
    return forces(brentq(lambda c: forces(c)[0], low, high))[1] if forces(low)[0] < 0 < forces(high)[0] else 0


def _forces(d: Given, top: float, curvature: float, laws: _Laws) -> tuple[float, float]:
    """N and M with the parabola-rectangle, for a strain at the face and a curvature."""
    peak, fy, Es, As, deduct = laws

    def stress(depth: float) -> float:
        return peak * (1 - (1 - min(max((top - curvature * depth) / 0.002, 0), 1)) ** 2)

    flat, axis = (min(max((top - strain) / curvature, 0), d.h) for strain in (0.002, 0))
    parts = [  # each force and its depth. Simpson's rule is exact on each branch of the law.
        (d.b * (end - start) * weight / 6 * stress(depth), depth)
        for start, end in ((0, flat), (flat, axis))
        for weight, depth in ((1, start), (4, (start + end) / 2), (1, end))
    ]
    for depth in (d.edge, d.h - d.edge):
        steel = min(max(Es * (top - curvature * depth), -fy), fy)
        parts.append((As / 2 * (steel - deduct * stress(depth)), depth))
    return sum(force for force, _ in parts), sum(force * (d.h / 2 - depth) for force, depth in parts)


def _ultimate(d: Given, N: float, laws: _Laws) -> tuple[float, float]:
    """The moment and the curvature at which the concrete crushes."""

    def forces(x: float) -> tuple[float, float, float]:
        curvature = 0.0035 / x if x <= d.h else 0.002 / (x - 3 * d.h / 7)
        return *_forces(d, curvature * x, curvature, laws), curvature

    return forces(brentq(lambda x: forces(x)[0] - N, d.h / 100, 100 * d.h))[1:]
