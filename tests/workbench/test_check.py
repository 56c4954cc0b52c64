"""The workbench's check and its proposals, against published values and what must hold for any column."""

import math
from dataclasses import replace

import pytest

from pandeo import InputError
from pandeo.codes import aisc360_22, en1992_2004
from pandeo.codes._editions import EDITIONS
from pandeo.units import cm, ft, inch, kip, kN, kNm, ksi, m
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
from reference.random_columns import CONCRETE, random_column

EXAMPLES = {column.name: column for column in load_columns().columns}


def plain(edition, *bending, N=900 * kN, **changes):
    """A slender pinned column of any edition, with one combination."""
    own = {"bars": Bars(20, along_b=3, along_h=3, edge=50)} if edition in CONCRETE else {"t": 10}
    loads = Combination("U", N, *bending, beta_dns=0.5, phi_ef=1)
    given = {
        "b": 400,
        "h": 400,
        "fc": 30,
        "fy": 420,
        "across_h": Restraint(5 * m),
        "across_b": Restraint(5 * m),
    }
    return Column("C", edition, **given | own | {"combinations": [loads]} | changes)


def checks(column):
    return check_column(column).governing.checks


def test_the_hormigon_columns_give_the_source_s_results():
    # Hormigón I: recomputed without its rounding, Mc = 112.3 and φMn = 120.3 kN·m; ties Ø8 at 19 cm.
    result = check_column(EXAMPLES["Hormigón I PB"])
    calc = result.governing.checks["across h"]
    assert (result.verdict, result.governing.combination.name) == ("ok", "1.2D + 1.6L")
    assert (calc["Mc"], calc["phi_Mn"]) == pytest.approx((112.3 * kNm, 120.3 * kNm), abs=0.05 * kNm)
    assert "Ø8 or thicker at 19.2 cm" in repr(result)
    upper = checks(EXAMPLES["Hormigón I 1P"])["across h"]
    assert (upper["lambda_lim"], upper["Mc"]) == pytest.approx(
        (40, 49.5 * kNm)
    )  # double curvature, as printed
    assert check_column(replace(EXAMPLES["Hormigón I PB"], edition="CIRSOC 201-2025")).verdict == "fails"


def test_a_sway_column_agrees_with_structurepoint():
    # "Slender Concrete Column Design in Sway Frames" (ACI 318-19), combination 6. It prints four digits.
    kip_ft = kip * ft
    moments = Bending(
        50.2 * kip_ft,
        -47.6 * kip_ft,
        sway_top=53.8 * kip_ft,
        sway_bottom=-46.3 * kip_ft,
        sum_Pc=49976.83 * kip,
    )
    loads = Combination("6", 130 * kip, moments, beta_dns=0.5, sum_Pu=2031 * kip)  # N and the length are ours
    sway = Restraint(16 * ft, "sway", psi_top=2.027, psi_bottom=0)
    calc = checks(
        plain("ACI 318-19", b=18 * inch, h=18 * inch, fc=4 * ksi, across_h=sway, combinations=[loads])
    )["across h"]
    found = [calc["k"], calc["k_braced"], calc["delta_s"], calc["M_top"] / kip_ft, -calc["M_bottom"] / kip_ft]
    assert found == pytest.approx([1.282, 0.656, 1.057, 107.1, 96.6], rel=1e-3)


@pytest.mark.parametrize("edition", EDITIONS)
def test_uniform_moment_gives_cm_of_1_whatever_the_sign_rule(edition):
    def factor(calc):
        """Cm, or what stands for it in the European codes."""
        if "Cm" in calc:
            return calc["Cm"]
        return calc["e_e"] / calc["e2"] if edition == "EHE-08" else calc["M0e"] / calc["M02"]

    for seed in range(6):
        column = random_column(seed, edition, 1)
        N, M = 0.2 * column.fc * column.b * column.h, (-1) ** seed * (80 + 10 * seed) * kNm
        planes = {"across_h": Restraint(20 * column.h), "across_b": Restraint(20 * column.b)}
        for moments in (Bending(M, M), Bending(M, -M, transverse_load=True), Bending(M / 2, M)):
            loads = Combination("U", N, moments, moments, beta_dns=0, phi_ef=2)
            found = checks(replace(column, **planes, combinations=[loads]))
            for calc in (found["across h"], found["across b"]):
                if moments.top == M:
                    assert factor(calc) == pytest.approx(1)
                elif "Cm" in calc:  # or a Cm that is always 1 would pass
                    assert calc["Cm"] == pytest.approx(0.8)


@pytest.mark.parametrize("edition", CONCRETE)
def test_a_proposed_design_passes_its_own_check(edition):
    proposed = 0
    for seed in range(5):
        column = random_column(seed, edition)
        try:
            design = propose_steel(column, "US" if seed % 3 == 0 else "SI")
        except InputError as error:
            assert check_column(column).verdict != "ok", error
            continue
        proposed += 1
        result = check_column(design)
        assert result.verdict == "ok" and result.utilisation <= 1
        assert all(outcome.checks["ties"].verdict == "ok" for outcome in result.outcomes)
        assert replace(design, bars=column.bars) == column
    assert proposed >= 3


@pytest.mark.parametrize("edition", CONCRETE)
def test_the_steel_required_is_just_enough(edition):
    column = plain(edition, Bending(230 * kNm, 200 * kNm), across_b=Restraint(5 * m, "held"))
    section = column.section.with_steel(required_steel(column))
    used = strength_checks(column, section, column.combinations[0])["across h"]["utilisation"]
    assert 0.999 < used <= 1  # the search stops within 0.02 % of the area


def test_the_steel_required_is_at_least_the_minimum_or_else_none():
    assert required_steel(plain("ACI 318-19", N=100 * kN)) == pytest.approx(0.01 * 400**2)
    hopeless = plain("ACI 318-19", N=2000 * kN, across_h=Restraint(7 * m))
    assert required_steel(hopeless) is None
    with pytest.raises(InputError, match="needs more stiffness"):
        propose_steel(hopeless)
    with pytest.raises(InputError, match="cover"):
        propose_steel(plain("ACI 318-19", bars=Bars(20, edge=25)))


@pytest.mark.parametrize("edition", EDITIONS)
def test_naming_the_sides_the_other_way_round_changes_nothing(edition):
    for seed in range(4):
        column = random_column(seed, edition)
        bars = column.bars and replace(column.bars, along_b=column.bars.along_h, along_h=column.bars.along_b)
        loads = [replace(c, across_h=c.across_b, across_b=c.across_h) for c in column.combinations]
        planes = {"across_h": column.across_b, "across_b": column.across_h}
        turned = replace(column, b=column.h, h=column.b, bars=bars, combinations=loads, **planes)
        for one, other in zip(check_column(column).outcomes, check_column(turned).outcomes, strict=True):
            assert (one.verdict, one.utilisation) == (other.verdict, pytest.approx(other.utilisation))


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_weak_axis_is_checked_unless_it_is_held(edition):
    thin = plain(
        edition,
        b=250,
        h=500,
        N=(1500 if edition in CONCRETE else 2200) * kN,
        across_h=Restraint(3 * m),
        across_b=Restraint(14 * m),
    )
    worst = check_column(thin).governing  # in EN a slender plane always joins the other one
    assert worst.checks["across b"].verdict != "ok" and worst.governs in ("across b", "both moments")
    held = check_column(
        replace(
            thin, across_b=Restraint(8 * m, "held"), combinations=[replace(thin.combinations[0], N=1500 * kN)]
        )
    )
    assert held.verdict == "ok" and "across b" not in held.governing.checks


@pytest.mark.parametrize("edition", EDITIONS)
def test_two_moments_that_pass_alone_can_fail_together(edition):
    M = Bending((130 if edition in CONCRETE else 500) * kNm, 0)
    found = checks(plain(edition, M, M))
    assert [found[name].verdict for name in ("across h", "across b", "both moments")] == ["ok", "ok", "fails"]
    assert "both moments" not in checks(plain(edition, M, across_b=Restraint(1 * m)))


def test_two_moments_follow_each_code_s_rule():
    M, small = Bending(100 * kNm, 100 * kNm), Bending(24 * kNm, 0)
    assert "utilisation" not in checks(plain("EHE-08", M, small))["both moments"]  # 43.5.2: under a quarter
    assert "utilisation" in checks(plain("EHE-08", M, Bending(26 * kNm, 0)))["both moments"]

    NRd = 400**2 * 30 / 1.5 + 8 * math.pi * 100 * 420 / 1.15
    column = plain("EN 1992-1-1:2004", M, M, N=0.4 * NRd)
    found = checks(column)
    calc, MRd = found["across h"], en1992_2004.design_moment(column.section, 0.4 * NRd)
    moments = calc["MEd"], calc["MEd"] - 0.4 * NRd * calc["e_i"]  # the imperfection is in one plane only
    powers = sum((M / MRd) ** 1.25 for M in moments)  # 5.8.9: a = 1.25
    assert found["both moments"]["utilisation"] == pytest.approx(powers ** (1 / 1.25))

    tube = plain("AISC 360-22", M, M, t=6, N=2000 * kN)  # not compact, so H1-1a
    found, Pn = checks(tube), aisc360_22.axial_strength(tube.section, 5 * m)["Pn"]
    share = found["across h"]["Mr"] / found["across h"]["phi_Mn"]
    assert found["both moments"]["utilisation"] == pytest.approx(2000 * kN / (0.75 * Pn) + 8 / 9 * 2 * share)

    # In ACI the minimum moment acts in each plane alone, so a trifling second moment changes nothing.
    alone, both = (check_column(plain("ACI 318-19", M, Bending(other))).utilisation for other in (0, 1))
    assert both == pytest.approx(alone)


def test_what_cannot_be_judged_is_never_a_pass():
    pinned = Restraint(3 * m, "sway", psi_top=math.inf, psi_bottom=math.inf)
    for column, verdict, words in [
        (plain("EHE-08", N=-50 * kN), "out of scope", "tension"),
        (plain("EHE-08", across_h=pinned), "unstable", "mechanism"),
        (plain("EN 1992-1-1:2004", across_b=Restraint(3 * m, k=2)), "out of scope", "sways"),
        (plain("EN 1992-1-1:2004", fc=95), "out of scope", "90"),
        (plain("AISC 360-22", t=2), "out of scope", "too thin"),
    ]:
        result = check_column(column)
        assert (result.verdict, result.utilisation) == (verdict, None) and words in repr(result)


def test_detailing_and_ties_count_in_the_verdict():
    for bars, words in [
        (Bars(12, edge=50), "under 1 %"),
        (Bars(25, edge=50, tie=6), "too thin"),
        (Bars(25, edge=15), "outside the concrete"),
        (Bars(25, edge=50, tie_spacing=31 * cm), "too far apart"),  # 12 diameters are 30 cm
    ]:
        result = check_column(plain("CIRSOC 201-2005", bars=bars))
        assert result.verdict == "fails" and words in result.governing.reason


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: plain("ACI 318-19", b=0.4), r"40 \* cm"),
        (lambda: plain("ACI 318-19", t=10), "no wall thickness"),
        (lambda: plain("CIRSOC 201-2005", method="refined"), "no method 'refined'"),
        (lambda: plain("ACI 318-19", combinations=[Combination("U", 1e6)]), "needs beta_dns"),
        (lambda: plain("ACI 318-19", across_b=Restraint(3 * m, "sway", k=2)), "storey's Q"),
        (lambda: plain("ACI 318-19", Bending(), Bending(1e6), across_b=Restraint(3 * m, "held")), "is held"),
        (lambda: Restraint(3 * m, "sway"), "needs its k"),
        (lambda: Restraint(3 * m, k=1, psi_top=1, psi_bottom=1), "not both"),
    ],
)
def test_an_incomplete_column_is_refused_with_the_cause(make, words):
    with pytest.raises(InputError, match=words):
        make()


def test_mistakes_that_flatter_a_column_are_remarked_on():
    sways = Restraint(3 * m, "sway", k=1.5)
    assert "every Ms is zero" in repr(
        check_column(plain("ACI 318-19", Bending(50 * kNm, Q=0.2), across_h=sways))
    )
    assert "very little cover" in repr(check_column(plain("ACI 318-19", bars=Bars(25, edge=25))))


def test_in_en_a_slender_plane_with_no_end_moments_still_joins_the_other():
    def column(*bending, length=5.5 * m):
        bars, planes = (
            Bars(20, along_h=3, edge=50),
            {"across_h": Restraint(5.5 * m), "across_b": Restraint(length)},
        )
        return plain("EN 1992-1-1:2004", *bending, N=1700 * kN, b=300, h=450, fy=500, bars=bars, **planes)

    strong = Bending(80 * kNm, 80 * kNm)
    alone, nudged = (check_column(column(strong, Bending(top))) for top in (0, 1))
    assert checks(alone.column)["across h"].verdict == checks(alone.column)["across b"].verdict == "ok"
    assert alone.verdict == "fails" and alone.utilisation == pytest.approx(
        nudged.utilisation, rel=1e-6
    )  # 1 N·mm
    assert "both moments" not in checks(column(strong, length=1 * m))
    assert "both moments" in checks(column())
