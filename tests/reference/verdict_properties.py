"""What must hold for the verdict on any column, in any edition, from Python and through the workbench.

A case is a flat dictionary of inputs. Its values are round and often at a limit, as a student's are.
Each property yields a sentence for every breach that it finds.
"""

import math
import random
from dataclasses import dataclass
from importlib import import_module

from pandeo import Bar, InputError, RCSection
from pandeo.codes._editions import _MODULES, EDITIONS
from pandeo.workbench import Bars, Bending, Column, Combination, Restraint
from pandeo.workbench._check.combination import check_combination

MODULES = {
    name: import_module(f"pandeo.codes.{module}") for name, module in zip(EDITIONS, _MODULES, strict=True)
}
MOMENTS = [f"{name}_{side}" for side in "hb" for name in ("top", "bottom", "sway_top", "sway_bottom")]
OPTIONAL = ["beta_dns", "phi_ef", "sum_Pu", "gamma_c", "gamma_s", "alpha_cc"] + [
    f"{name}_{side}" for side in "hb" for name in ("k", "psi_top", "psi_bottom", "Q", "sum_Pc")
]


def random_case(seed, edition, ordinary=False):
    """An ordinary case has a usual slenderness and a stiff storey, and no moment works against another."""
    rng, own = random.Random(f"{seed} {edition}"), EDITIONS[edition]
    case = {"edition": edition, "fc": rng.choice([25, 28, 30, 35, 50]), "fy": rng.choice([420, 500])}
    if rng.random() < 0.3:
        case["D"] = b = h = rng.choice([300, 400, 500])
        bars = {
            "count": rng.choice([6, 7, 8]),
            "diameter": 20 if b < 500 else 25,
            "spiral": rng.random() < 0.5,
        }
    else:
        case["b"], case["h"] = b, h = rng.choice([250, 300, 400, 500]), rng.choice([300, 400, 500])
        bars = {
            "along_b": 2 + (b > 250),
            "along_h": 3,
            "diameter": 25 if b * h > 150_000 else rng.choice([16, 20]),
        }
    case |= {"t": rng.choice([8, 12]), "fy": 345} if own.tube else bars | {"edge": 50}
    N = case["N"] = round(rng.uniform(0.1, 0.5) * case["fc"] * b * h, -4)
    case |= {"beta_dns": rng.choice([0, 0.6, 1]), "phi_ef": rng.choice([0, 1, 2]), "sum_Pu": 10 * N}
    case |= rng.choice([{}, {"gamma_c": 1.4, "gamma_s": 1.1, "alpha_cc": 0.85}])
    case["method"] = rng.choice([None, None, *own.methods])
    length = rng.randrange(2500, 4100 if ordinary else 7100, 500)
    for side, depth in (("h", h), ("b", b)):
        frame = rng.choice(["braced", "sway"] + ["braced", "held"] * (side == "b"))
        k = rng.choice([1, 1.2, 1.5] if frame == "sway" else [0.7, 1])
        ends = {"psi_top": rng.choice([0, 1, 2]), "psi_bottom": rng.choice([0, 1])}
        plane = {"length": length, "frame": frame} | rng.choice([{"k": k}, ends])
        if frame != "held":
            M = round(N * depth * rng.choice([0, 0.03, 0.1, 0.3] if side == "h" else [0, 0, 0.03, 0.1]), -6)
            plane |= {"top": M, "bottom": M * rng.choice([1, 0.5, 0, -0.5, -1])}
            plane |= {"transverse_load": rng.random() < 0.1} | rng.choice(
                [{}, {"Q": 0.05}, {"sum_Pc": 200 * N}]
            )
        if frame == "sway":
            Ms = round(N * depth * rng.choice([0.05, 0.15] + [0, -0.1] * (not ordinary)), -6)
            Q = rng.choice([0.06, 0.15] + [0, 0.3] * (not ordinary))
            plane |= {"sway_top": Ms, "sway_bottom": -Ms} | rng.choice(
                [{"Q": Q}, {"sum_Pc": 10 * N / (Q or 0.1)}]
            )
        case |= {f"{name}_{side}": value for name, value in plane.items()}
    case["unequal"] = not ordinary and rng.random() < 0.25  # only Python can give such bars
    return case


def column_of(case):
    def part(record, side=""):
        keys = {name: f"{name}_{side}" if side else name for name in record.__dataclass_fields__}
        return {name: case[key] for name, key in keys.items() if key in case}

    bending = [Bending(**part(Bending, side)) for side in "hb"]
    planes = {f"across_{side}": Restraint(**part(Restraint, side)) for side in "hb"}
    loads = Combination("U", across_h=bending[0], across_b=bending[1], **part(Combination))
    bars = Bars(**part(Bars)) if "edge" in case else None
    return Column("C", **part(Column), **planes, bars=bars, combinations=[loads])


@dataclass(frozen=True)
class Seen:
    verdict: str
    utilisation: float | None
    remarks: tuple
    not_needed: tuple
    working: list


def _working(calcs):
    return [(step.name, step.value, dict(step.inputs)) for calc in calcs for step in calc.steps]


def through_the_workbench(case):
    column = column_of(case)
    found = check_combination(column, column.combinations[0])
    factors = [column._length_factors[side] for side in "hb" if case[f"frame_{side}"] != "held"]
    working = _working([*found.checks.values(), *factors])
    return Seen(found.verdict, found.utilisation, found.remarks, found.not_needed, working)


def python_call(case):
    """The public function that checks the plane of h, its section and its arguments."""
    code, sway = MODULES[case["edition"]], case["frame_h"] == "sway"
    shape = {key: value for key, value in case.items() if key not in MOMENTS}
    section = column_of(shape | {"N": 1e6}).section
    if case["unequal"] and isinstance(section, RCSection):
        bars = [Bar(12, bar.x, bar.y) if bar.y < -1 else bar for bar in section.bars]
        section = RCSection(section.b, section.h, bars, section.concrete, section.steel)
    Mns, Ms = ([case.get(f"{kind}{end}_h", 0) for end in ("top", "bottom")] for kind in ("", "sway_"))
    M1, M2 = sorted((one + other for one, other in zip(Mns, Ms, strict=True)), key=abs)
    ends = {"M1": abs(M1), "M2": abs(M2), "curvature": "double" if M1 * M2 < 0 else "single"}
    k, length, method = case.get("k_h", 1), case["length_h"], case["method"]
    if not hasattr(code, "braced_column"):
        given = ends | {"N": case["N"], "l0": k * length, "sway": sway}
        if hasattr(code, "isolated_column"):
            return code.isolated_column, section, given
        check = code.nominal_stiffness if method == "nominal stiffness" else code.nominal_curvature
        return check, section, given | {"phi_ef": case["phi_ef"], "length": length}
    given = {"N": case["N"], "k": k, "transverse_load": case["transverse_load_h"]}
    if EDITIONS[case["edition"]].tube:
        given["length"] = length
    else:
        given |= {"lu": length, "beta_dns": case["beta_dns"], "stiffness": method or "gross"}
    if not sway:
        return code.braced_column, section, given | ends
    given |= {"Q": case["Q_h"]} if "Q_h" in case else {}
    given |= {"sum_Pu": case["sum_Pu"], "sum_Pc": case["sum_Pc_h"]} if "sum_Pc_h" in case else {}
    return code.sway_column, section, given | {"Mns": Mns, "Ms": Ms, "k_braced": 0.8}


def _seen(calc):
    used = calc["utilisation"] if "utilisation" in calc else None  # noqa: SIM401
    return Seen(calc.verdict, used, calc.remarks, calc.not_needed, _working([calc]))


def from_python(case):
    check, section, given = python_call(case)
    return _seen(check(section, **given))


def scaled(case, factor, keys=("N", "sum_Pu", *MOMENTS)):
    return case | {key: factor * case[key] for key in keys if key in case}


def just_failing(check, case, steps=6):
    """The case under loads a little over those that it carries, or None if it fails under any."""
    low, high = 0.1, 4
    if check(scaled(case, low)).verdict != "ok" or check(scaled(case, high)).verdict == "ok":
        return None
    for _ in range(steps):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if check(scaled(case, middle)).verdict == "ok" else (low, middle)
    return scaled(case, high)


def noise_changes_nothing(check, case, tries=4):
    """Every input at once, each up or down by 1e-9 of its value, or by 1e-9 if it is 0."""
    clean, rng = check(case), random.Random(0)
    numbers = [key for key, value in case.items() if type(value) in (int, float)]
    for _ in range(tries):
        noisy = case | {key: case[key] + rng.choice([-1e-9, 1e-9]) * (case[key] or 1) for key in numbers}
        try:
            found = check(noisy)
        except InputError as error:
            yield f"Noise is refused: {error}"
            return
        used = [min(seen.utilisation or 0, 1e6) for seen in (clean, found)]
        if found.verdict != clean.verdict or not math.isclose(*used, rel_tol=1e-3):
            yield f"Noise turns {clean.verdict} at {used[0]:.4f} into {found.verdict} at {used[1]:.4f}."
            return


def worse_never_passes(check, case, factors=(1.01, 1.04, 1.1, 1.2, 1.35, 1.6, 2)):
    for failing in filter(None, [just_failing(check, case), check(case).verdict != "ok" and case]):
        for what, keys in (("loads", ("N", "sum_Pu", *MOMENTS)), ("length", ("length_h", "length_b"))):
            for factor in factors:
                found = check(scaled(failing, factor, keys))
                if found.verdict == "ok" and not found.remarks:
                    yield f"It fails at N = {failing['N']:.6g}, and passes with the {what} times {factor}."
                    return


def _accounted_for(name, before, after):
    """`after` is the result with that one value changed."""
    if name in before.not_needed:
        if (before.verdict, before.utilisation) != (after.verdict, after.utilisation):
            yield f"{name} is listed as not needed, but changes the result."
    elif before.working == after.working:
        yield f"{name} has no effect, and is not listed as not needed."


def every_value_counts(check, case):
    if (before := check(case)).utilisation is None:
        return  # a check that stops early says why
    if check is through_the_workbench:
        given = {key: case[key] * 0.99 for key in OPTIONAL if case.get(key)}
        given |= {key: False for key in ("spiral",) if case.get(key)}
        given = {key: value for key, value in given.items() if not (key[0] == "k" and case[key] == 1)}
        for key, value in given.items():
            yield from _accounted_for(key, before, check(case | {key: value}))
        return
    function, section, given = python_call(case)
    for key, value in given.items():
        if type(value) in (int, float) and value and not (key == "k" and value == 1):
            changed = given | {key: value * (1.01 if key == "M2" else 0.99)}
            yield from _accounted_for(key, before, _seen(function(section, **changed)))


WAYS = {"Python": from_python, "the workbench": through_the_workbench}
PROPERTIES = [noise_changes_nothing, worse_never_passes, every_value_counts]
