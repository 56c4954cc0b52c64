"""What a result says beside its verdict, round columns, and the rules that hold for every verdict."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pandeo import InputError
from pandeo.codes import aci318_19
from pandeo.codes._editions import EDITIONS
from pandeo.units import kN, kNm, m
from pandeo.workbench import (
    Bars,
    Bending,
    Column,
    Combination,
    Restraint,
    check_column,
    load_columns,
    propose_steel,
    required_steel,
)
from pandeo.workbench._check.combination import strength_checks
from reference import verdict_properties as rules
from reference.random_columns import CONCRETE

BRACED, HELD = Restraint(3 * m), Restraint(3 * m, "held")
RING = {"b": None, "h": None, "D": 450}


def column(edition="ACI 318-19", *bending, N=1000 * kN, **changes):
    own = {"bars": Bars(20, along_b=3, along_h=3, edge=60)} if edition in CONCRETE else {"t": 10}
    loads = [Combination("U", N, *bending, beta_dns=0.6, phi_ef=1)]
    usual = {"b": 400, "h": 400, "fc": 30, "fy": 420, "across_h": BRACED, "across_b": BRACED}
    return Column("C", edition, **usual | own | {"combinations": loads} | changes)


def ends(top, bottom=0, **others):
    return Bending(top * kNm, bottom * kNm, **others)


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_storey_counts_in_every_edition(edition):
    def result(Q, restraint=BRACED):
        bending = Bending(sway_top=100 * kNm, sway_bottom=-100 * kNm, Q=Q)
        return check_column(column(edition, bending, across_h=restraint))

    assert result(0.05).verdict == "ok" and "storey across h" in result(0.05).governing.checks
    assert result(0.25).verdict == "out of scope" and "not braced" in result(0.25).headline
    assert result(1.2).verdict == result(1.2, Restraint(3 * m, "sway", k=1.2)).verdict == "unstable"


def test_a_flexible_storey_has_a_remark_where_the_edition_does_not_use_it():
    bending = Bending(sway_top=100 * kNm, sway_bottom=-100 * kNm, Q=0.6)
    result = check_column(column("EHE-08", bending, across_h=Restraint(3 * m, "sway", k=1.1), across_b=HELD))
    assert result.verdict == "ok" and "multiply Ms by 2.5" in result.remarks[0]


def test_the_design_contour_is_not_convex():
    heavy = {"b": 600, "h": 600, "fc": 35, "bars": Bars(32, along_b=5, edge=55)}
    result = check_column(column("ACI 318-19", ends(1130, -565), ends(80, -40), N=2520 * kN, **heavy))
    assert (result.headline, result.governing.governs) == ("C: fails, utilisation 1.058.", "both moments")
    contour = result.contour()
    assert contour.demand == (1130 * kNm, 80 * kNm)
    drawn = contour.M_h + 1j * contour.M_b
    reach = np.interp(math.atan2(80, 1130), np.angle(drawn), abs(drawn), period=2 * math.pi)
    assert math.hypot(*contour.demand) / reach == pytest.approx(1.058, rel=0.01)  # it is drawn with chords


def test_the_minimum_moment_in_the_other_plane_has_a_remark():
    planes = {"across_h": Restraint(2.8 * m), "across_b": Restraint(2.8 * m)}
    given = column("ACI 318-19", ends(180, -90), N=1800 * kN, b=300, h=500, fc=28, **planes)
    result = check_column(given)
    assert result.verdict == "ok" and round(result.utilisation, 2) == 0.97
    assert float(result.remarks[0].split()[-1][:-1]) == pytest.approx(1.22, abs=0.005)
    assert result.remarks[0] in repr(result) and result.remarks[0] in result._repr_html_()
    assert not check_column(replace(given, across_b=HELD)).remarks


def test_the_headline_names_the_rule_that_fails():
    slender = column("ACI 318-19", ends(20, 20), across_h=Restraint(6.5 * m))
    assert check_column(slender).headline.startswith("C: fails. The moment is over 1.4 times")
    assert check_column(column(bars=Bars(12, edge=50))).headline == "C: fails. The steel is under 1 %."


def test_ties_are_judged_by_their_own_diameter():
    def verdict(tie):
        bars = Bars(25, along_b=3, along_h=3, edge=60, tie=tie, tie_spacing=400)
        return check_column(column("CIRSOC 201-2025", b=500, h=500, bars=bars)).verdict

    assert [verdict(8), verdict(10)] == ["fails", "ok"]


def test_tiny_loads_are_remarked_on_combination_by_combination():
    loads = [Combination(name, N, ends(50), ends(0.2), beta_dns=0.6) for name, N in (("A", 1e6), ("B", 3425))]
    result = check_column(column(combinations=loads))
    assert [len(outcome.remarks) for outcome in result.outcomes] == [0, 1]
    assert result.remarks[0].startswith("Combination B: The axial load is tiny")


def test_only_the_column_that_lesson_04_discusses_has_a_remark():
    remarks = {one.name: check_column(one).remarks for one in load_columns().columns}
    assert [name for name in remarks if remarks[name]] == ["Hormigón I PB"]
    assert len(remarks["Hormigón I PB"]) == 1 and "Cm = 1" in remarks["Hormigón I PB"][0]


def test_values_that_no_combination_needed_are_listed():
    slender = {"across_h": Restraint(3.2 * m), "across_b": Restraint(3.2 * m, "held", k=0.8), "gamma_c": 1.4}
    loads = [
        Combination("short", 1e6, ends(60, -60, sum_Pc=9e7), beta_dns=0.6, phi_ef=1),
        Combination("slender", 1e6, ends(60, 60), beta_dns=0.6),
    ]
    result = check_column(column(combinations=loads, **slender))
    assert set(result.not_needed) == {"gamma_c", "phi_ef", "sum_Pc_h", "k_b"}
    assert "beta_dns" in result.outcomes[0].not_needed and "not needed here: gamma_c" in repr(result)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"D": 400}, "both a diameter D and a side"),
        ({"h": None}, "both sides"),
        (RING, "count of the bars"),
        ({"bars": Bars(20, edge=50, count=8)}, "for a ring"),
        ({"bars": Bars(20, edge=50, spiral=True)}, "for a round column"),
        (RING | {"bars": Bars(20, edge=50, count=2)}, "too few bars"),
        (RING | {"bars": Bars(32, edge=12, count=6)}, "outside the circle"),
        (RING | {"edition": "AISC 360-22", "t": 150}, "too thick"),
    ],
)
def test_a_shape_that_is_not_whole_is_refused_with_the_cause(changes, words):
    with pytest.raises(InputError, match=words):
        column(**changes)


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_round_column_takes_two_moments_much_as_their_resultant(edition):
    own = RING | ({"bars": Bars(16, edge=55, count=16)} if edition in CONCRETE else {})
    one, two = (check_column(column(edition, ends(h), ends(b), **own)) for h, b in ((150, 0), (120, 90)))
    assert one.verdict == "ok"
    # The European and the steel codes have rules of their own, which are cautious for a circle.
    most = 1.02 if edition.startswith(("ACI", "CIRSOC")) else 1.45
    assert 0.98 < two.utilisation / one.utilisation < most


def test_a_ring_of_an_odd_number_of_bars_is_bent_the_way_that_its_moments_say():
    for sign in (1, -1):
        given = column("ACI 318-19", ends(sign * 100), across_b=HELD, bars=Bars(25, edge=60, count=5), **RING)
        section = given.section if sign > 0 else given.section.flipped()
        assert check_column(given).governing.checks["across h"]["phi_Mn"] == aci318_19.design_moment(
            section, 1e6
        )


@pytest.mark.parametrize("edition", CONCRETE)
@pytest.mark.parametrize(("spiral", "units"), [(False, "US"), (True, "SI")])
def test_bars_are_proposed_for_a_round_column(edition, spiral, units):
    given = column(
        edition, ends(190, 100), across_b=HELD, bars=Bars(12, edge=55, count=8, spiral=spiral), **RING
    )
    design = propose_steel(given, units)
    result = check_column(design)
    assert result.verdict == result.governing.checks["ties"].verdict == "ok" and result.utilisation > 0.85
    assert design.bars.spiral == spiral and replace(design, bars=given.bars) == given
    least = design.section.with_steel(required_steel(design))
    assert 0.999 < strength_checks(design, least, design.combinations[0])["across h"]["utilisation"] <= 1


def test_a_spiral_that_is_given_is_checked():
    for pitch, words in (
        (30, "too close together"),
        (50, "at a pitch of 5 cm"),
        (90, "pitch of the spiral is too"),
    ):
        bars = Bars(20, edge=60, count=8, spiral=True, tie=10, tie_spacing=pitch)
        result = check_column(column(bars=bars, **RING))
        assert words in repr(result) and (result.verdict == "ok") == (pitch == 50)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("way", rules.WAYS)
def test_the_rules_for_verdicts(edition, way):
    """A small part of tests/sweeps/sweep_verdicts.py."""
    case = rules.random_case(0, edition)
    assert not [breach for holds in rules.PROPERTIES for breach in holds(rules.WAYS[way], case)]
