"""The frame of Ejemplo 9 and its effective lengths, for any heights, spans, inertias, bases and loads.

Lesson 05 works the effective lengths in the open. The defaults are the example's.

>>> frame = build_frame(heights=(5000, 6000, 7000))
>>> loads = combine(load_cases(frame, D=5.0), "1")
>>> storey(frame, loads)["k_prime_C1"], frame.buckling(loads).k("C1")
"""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from pandeo import _guards
from pandeo._language import tr
from pandeo.codes import cirsoc301_2005
from pandeo.codes.calculation import Calculation
from pandeo.course.examples import load_example
from pandeo.errors import InputError
from pandeo.mechanics._frame.input import numbers
from pandeo.mechanics._frame.results import Analysis
from pandeo.mechanics.frame import Frame, Loads

_MEMBERS = ("C1", "C2", "C3", "V1", "V2")
_RIGID = 1e15  # an EA, in N


@cache
def _data() -> dict[str, Any]:
    return load_example("ejemplo_9").inputs


def build_frame(
    heights: Sequence[float] | None = None,
    spans: Sequence[float] | None = None,
    inertias: Mapping[str, float] | None = None,
    bases: Sequence[str | float] = ("fixed", "pinned"),
    areas: Mapping[str, float] | None = None,
) -> Frame:
    """Columns C1, C2 (leaning) and C3, from base to top, and rafters V1 and V2, from left to right.

    `inertias` and `areas` name the members to change; a member with no area is axially rigid.
    `bases` are those of C1 and C3, each "fixed", "pinned", or a number G for the spring that G stands for.
    """
    data = _data()
    heights = numbers("heights", data["heights"] if heights is None else heights, _MEMBERS[:3])
    spans = numbers("spans", data["spans"] if spans is None else spans, _MEMBERS[3:])
    h1, h2, h3 = (_guards.length(tr("A height"), height) for height in heights)
    left, right = (_guards.length(tr("A span"), span) for span in spans)
    if len(bases) != 2:
        raise InputError(
            tr(
                'bases must be a pair, for C1 and C3, such as ("fixed", "pinned"), not {bases!r}.',
                bases=bases,
            )
        )
    I = {name: ratio * data["I"] for name, ratio in data["inertia_ratios"].items()}
    I |= _by_member("inertias", inertias, 1e5, "mm⁴", tr("Write an inertia as 11770 * cm**4."))
    A = _by_member("areas", areas, 100, "mm²", tr("Write an area as 62.6 * cm**2."))

    feet, tops = [(0, 0), (left, 0), (left + right, 0)], [(0, h1), (left, h2), (left + right, h3)]
    frame = Frame()
    for name, start, end in zip(_MEMBERS, feet + tops[:2], tops + tops[1:], strict=True):
        EA = data["E"] * A[name] if name in A else _RIGID
        frame.member(name, start, end, EI=data["E"] * I[name], EA=EA, hinges=(name == "C2",) * 2)
    for name, base in zip(_MEMBERS[:3], (bases[0], "pinned", bases[1]), strict=True):
        column = frame.members[name]
        if isinstance(base, str):
            frame.support(column.start, _guards.choice(tr("A base"), base, ("fixed", "pinned")))
        else:  # the sway nomogram's girder gives 6 EI/L
            spring = 6 * column.EI / column.length / _guards.positive(tr("G of a base"), base)
            frame.support(column.start, "pinned", rotation=spring)
    return frame


def _by_member(argument: str, values: Any, low: float, unit: str, hint: str) -> dict[str, float]:
    if values is not None and not isinstance(values, Mapping):
        raise InputError(
            tr(
                "{argument} must give each value with its member, as in {example}, not {values!r}.",
                argument=argument,
                example='{"C1": ...}',
                values=values,
            )
        )
    return {
        _guards.choice(tr("A member"), name, _MEMBERS): _guards.number(
            f"{argument}[{name!r}]", v, low, unit=unit, slip=hint
        )
        for name, v in (values or {}).items()
    }


def load_cases(
    frame: Frame, D: float | None = None, Lr: float | None = None, wind: float = 1
) -> dict[str, Loads]:
    """The nominal loads: "D", "Lr", "W_ID" (wind from the left) and "W_DI" (from the right).

    D and Lr are per unit of plan, in N/mm (which is kN/m). `wind` multiplies the example's wind.
    """
    data = _data()
    hint = tr("It is in N/mm, which is the same as kN/m.")
    D = data["D"] if D is None else _guards.number("D", D, 0, 1000, "N/mm", hint)
    Lr = data["Lr"] if Lr is None else _guards.number("Lr", Lr, 0, 1000, "N/mm", hint)
    wind = _guards.number("wind", wind, 0, 100, slip=tr("It is a factor on the wind of the example."))
    windward, leeward, uplift = (wind * data["wind"][face] for face in ("windward", "leeward", "roof"))
    dead, live, roof = {}, {}, {}
    for name in ("V1", "V2"):
        rafter = frame.members[name]
        cos, sin = (
            (end - start) / rafter.length for start, end in zip(rafter.start, rafter.end, strict=True)
        )
        dead[name], live[name], roof[name] = (0, -D * cos), (0, -Lr * cos), (-uplift * sin, uplift * cos)
    return {
        "D": Loads(distributed=dead),
        "Lr": Loads(distributed=live),
        "W_ID": Loads(distributed=roof | {"C1": (windward, 0), "C3": (leeward, 0)}),
        "W_DI": Loads(distributed=roof | {"C1": (-leeward, 0), "C3": (-windward, 0)}),
    }


def combine(cases: Mapping[str, Any], combination: str) -> Any:
    """Loads, or their first-order effects, under combination "1", "2", "3ID", "3DI", "4ID" or "4DI"."""
    combinations = _data()["combinations"]
    factors = combinations[_guards.choice("combination", combination, combinations)]
    first, *others = (factor * cases[case] for case, factor in factors.items())
    return sum(others, first)


def _pushed(frame: Frame) -> Analysis:
    """The frame under the example's sideways load, at the top of C1."""
    return frame.analyse(Loads(nodal={frame.members["C1"].end: (_data()["sway_load"], 0, 0)}))


def nomogram(frame: Frame, column: str, signed: bool = False) -> Calculation:
    """L'g, G and k of "C1" or "C3", from the rafter's moments under a sideways load at the top of C1.

    The example takes each rafter to be in double curvature. With `signed`, the analysis says which it is.
    """
    name, near = ("V1", 0) if _guards.choice("column", column, ("C1", "C3")) == "C1" else ("V2", 1)
    pushed = _pushed(frame)
    MN, MF = pushed.moment(name, near), pushed.moment(name, 1 - near)
    post, rafter = frame.members[column], frame.members[name]
    spring = frame.supports[post.start][2]
    ideal = {math.inf: _data()["G"]["fixed"], 0: _data()["G"]["pinned"]}
    return cirsoc301_2005.sway_column(
        EIc=post.EI,
        Lc=post.length,
        EIg=rafter.EI,
        Lg=rafter.length,
        MN=abs(MN),
        MF=abs(MF),
        curvature="single" if signed and MN * MF > 0 else "double",
        G_base=ideal[spring] if spring in ideal else 6 * post.EI / post.length / spring,
    )


def storey(frame: Frame, loads: Loads, signed: bool = False) -> Calculation:
    """Storey buckling from end to end: "sum_Pu", "sum_Pe2", "k_C1", "k_prime_C1", and the same for C3."""
    columns = {}
    for name in ("C1", "C3"):
        chart = nomogram(frame, name, signed)
        if chart.verdict:
            return chart
        columns[name] = (frame.members[name].EI, frame.members[name].length, chart["k"])
    forces = frame.analyse(loads)
    return cirsoc301_2005.storey_buckling(columns, {name: forces.axial(name) for name in _MEMBERS[:3]})
