"""Every printed value of Ejemplo 9 beside ours, for lesson 05. Forces have the source's signs."""

import math
from collections.abc import Mapping
from dataclasses import replace

from pandeo._language import tr
from pandeo.course.ejemplo_9 import _data, _pushed, build_frame, combine, load_cases
from pandeo.course.examples import load_example
from pandeo.display.tables import Printed, _Comparison, _Table, compare
from pandeo.mechanics import effective_length

_RIGID = {"C1": "fixed", "C3": "pinned"}
_PLACES = {"base": 0, "middle": 0.5, "top": 1}


def main_results(N: float, M: float, k: Mapping[str, float], k_prime: Mapping[str, float]) -> _Comparison:
    """The lesson's own N of C2 under combination 2, M of C1 under 4DI, and k and k′ under combination 1."""
    rebuilt = tr("Our frame and loads are a reconstruction.")
    sign = tr("We take V2 in single curvature, and correct two mistakes of the source for C3.")
    rows = [
        ("N of C2, 2", N, 1.5, rebuilt),  # not shown
        ("M of C1 base, 4DI", M, 1.5, rebuilt),  # not shown
        ("k of C1", k["C1"], 1.5, rebuilt),  # not shown
        ("k of C3", k["C3"], 12, sign),  # not shown
        ("k' of C1, 1", k_prime["C1"], 3, sign),  # not shown
        ("k' of C3, 1", k_prime["C3"], 3, sign),  # not shown
    ]
    printed = load_example("ejemplo_9").printed
    sizes = {
        key: replace(printed[key], text=printed[key].text.lstrip("-"), within=within, why=why)
        for key, _, within, why in rows
    }
    return compare(sizes, [value for _, value, _, _ in rows])


def nominal_forces() -> _Comparison:
    """The printed forces of each load case, against the analysis of our reconstruction."""
    printed, frame, ours = load_example("ejemplo_9").printed, build_frame(), {}
    for case, loads in load_cases(frame).items():
        result = frame.analyse(loads)
        for key in _keys(printed, case):
            kind, _, column, *place = key.split(",")[0].split()
            at = _PLACES[place[0]] if place else 0.5
            read = {"N": result.axial, "V": result.shear, "M": result.moment}[kind]
            ours[key] = read(column, at) * (-1 if kind == "N" else 1)
    return compare(printed, ours)


def _keys(printed: Mapping[str, Printed], case: str) -> list[str]:
    """The printed forces of one load case or combination, such as "M of C1 top, D"."""
    return [key for key in printed if key[0] in "NVM" and key.endswith(f", {case}")]


def combined_forces() -> _Comparison:
    """The printed combinations, against our sums of the printed forces."""
    example, ours = load_example("ejemplo_9"), {}
    for name, factors in example.inputs["combinations"].items():
        for key in _keys(example.printed, name):
            force = key.split(",")[0]
            ours[key] = combine({case: example.printed[f"{force}, {case}"].value for case in factors}, name)
    return compare(example.printed, ours)


def combinations_table() -> _Table:
    """`combined_forces`, with a row for each force and a column for each combination."""
    names, comparison = list(_data()["combinations"]), combined_forces()
    forces: dict[str, dict[str, str]] = {}
    for label, printed, _, difference in comparison.rows:
        force, _, name = label.rpartition(", ")
        forces.setdefault(force, {})[name] = f"{printed.split()[0]} {difference}"
    rows = tuple((force, *(cells.get(name, "") for name in names)) for force, cells in forces.items())
    return _Table(("kN, kN·m", *names), rows, comparison.notes)


def sway_moments() -> _Comparison:
    """The rafters' moments under the sideways load."""
    example, pushed = load_example("ejemplo_9"), _pushed(build_frame())
    places = {"C1": ("V1", 0), "C2": ("V1", 1), "C3": ("V2", 1)}
    ours = {f"M at {c}": abs(pushed.moment(*place)) for c, place in places.items()}  # not shown
    return compare(example.printed, ours)


def effective_lengths() -> _Comparison:
    """From L′g to k′: first with no rounding, and then each step from the printed result before it."""
    example, members = load_example("ejemplo_9"), build_frame().members
    printed = {key: entry.value for key, entry in example.printed.items()}
    ours, again, rafter = {}, {}, members["V1"]
    for c, base in _RIGID.items():
        length, G, k = f"L'g of {c}", f"G of {c}", f"k of {c}"  # not shown
        ratio = printed["M at C2"] / printed[f"M at {c}"]  # not shown
        ours[length] = again[length] = rafter.length * (2 - ratio)
        for found, before in ((ours, ours), (again, printed)):
            found[G] = members[c].EI / members[c].length * before[length] / rafter.EI
            found[k] = effective_length.sway(example.inputs["G"][base], before[G])
    both = compare(example.printed, ours | _storey(ours, printed), again | _storey(printed, printed))
    # The second comparison also carries the source's mistakes, so it is more than rounding.
    return replace(both, header=(*both.header[:4], tr("Ours, from their last step"), both.header[5]))


def _storey(k: Mapping[str, float], printed: Mapping[str, float]) -> dict[str, float]:
    members, I = build_frame().members, _data()["I"]
    Pe = {c: math.pi**2 * members[c].EI / members[c].length ** 2 for c in _RIGID}
    sum_Pe2 = sum(Pe[c] / k[f"k of {c}"] ** 2 for c in Pe)  # not shown
    found = {f"Pe of {c} / I": Pe[c] / I for c in Pe} | {"ΣPe2 / I": sum_Pe2 / I}  # not shown
    for name in ("1", "3ID", "3DI"):
        Pu = {c: -printed[f"N of {c}, {name}"] for c in ("C1", "C2", "C3")}  # not shown
        sum_Pu = found[f"ΣPu, {name}"] = sum(Pu.values())  # not shown
        for c in Pe:
            found[f"k' of {c}, {name}"] = math.sqrt(Pe[c] / Pu[c] * sum_Pu / sum_Pe2)  # not shown
    return found
