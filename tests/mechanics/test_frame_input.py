"""What the frame solver says when there is no answer."""

import math

import numpy as np
import pytest
from pytest import approx

from pandeo import InputError
from pandeo.mechanics.frame import MAX_MEMBERS, Frame, Loads

STEEL = {"EI": 2e13, "EA": 1e9}
TOP = (0, 6000)
CRITICAL = math.pi**2 * 2e13 / 12_000**2
DOWN = Loads(nodal={TOP: (0, -1000, 0)})


def post(base="fixed", **changes):
    frame = Frame()
    frame.member(**{"name": "C", "start": (0, 0), "end": TOP, **STEEL, **changes})
    if base:
        frame.support((0, 0), base)
    return frame


def four_bar_linkage():
    frame = post("pinned")
    frame.member("beam", TOP, (5000, 7000), **STEEL, hinges=(True, True))
    frame.member("right", (5000, 0), (5000, 7000), **STEEL)
    frame.support((5000, 0), "pinned")
    return frame


@pytest.mark.parametrize(
    "frame", [post("pinned"), post("roller"), post(None), post(hinges=(True, False)), four_bar_linkage()]
)
def test_a_mechanism_is_named_even_if_the_load_would_not_move_it(frame):
    for analysis in (frame.analyse, frame.buckling):
        with pytest.raises(InputError, match="mechanism: the node at .* can move in [xy]"):
            analysis(DOWN)


def test_a_mechanism_names_the_loose_part():
    frame = post()
    frame.member("flap", TOP, (2000, 6000), **STEEL, hinges=(True, False))
    with pytest.raises(InputError, match=r"\(2000, 6000\) can move in y"):
        frame.analyse(DOWN)


def with_support(*args, **restraints):
    frame = post()
    frame.support(*args, **restraints)
    return frame


def with_member(*args):
    frame = post()
    frame.member(*args, **STEEL)
    return frame


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: post(end=(0, 0)), "'C' has zero length"),
        (lambda: post().analyse(Loads(distributed={"C9": (1, 0)})), "no member 'C9'.*are 'C'"),
        (lambda: with_support((0, 6), "pinned").analyse(DOWN), r"point \(0, 6\) is at no node"),
        (
            lambda: post().analyse(Loads(nodal={(0, 5000): (1, 0, 0)})),
            r"\(0, 5000\) is at no node.*\(0, 6000\)",
        ),
        (lambda: with_member("B", (0, 3000), (4000, 3000)).analyse(DOWN), "part-way along 'C'"),
        (lambda: with_member("C", TOP, (4000, 6000)), "already has a member 'C'"),
        (lambda: with_support((0, 0), "pinned"), "already a support"),
        (lambda: with_support(TOP, "clamped"), "'fixed' or 'pinned' or 'roller'"),
        (lambda: with_support(TOP), "holds nothing"),
        (lambda: with_support(TOP, x=-5), "at least 0"),
        (lambda: post(EI=0), "EI of 'C' = 0 is not positive"),
        (lambda: post(EA=math.nan), "EA of 'C' must be a finite"),
        (lambda: post(hinges=True), "must be a pair"),
        (lambda: post(end=6000), r"must be \(x, y\)"),
        (lambda: post(end=(0, 6)).analyse(Loads()), "Lengths are in mm"),
        (lambda: post(EI=20_000).analyse(DOWN), "EI is in N·mm²"),
        (lambda: Frame().analyse(DOWN), "no members"),
        (lambda: Loads(nodal={TOP: (1, 2)}), r"must be \(Fx, Fy, M\)"),
        (lambda: Loads(nodal=[TOP]), "must be a dictionary"),
        (lambda: post().analyse({TOP: (1, 0, 0)}), "must be Loads"),
        (lambda: post(hinges=(False, True)).analyse(Loads({TOP: (0, 0, 1)})), "every member is hinged"),
        (lambda: post().analyse(DOWN).moment("C", at=3000), "fraction of the member"),
        (lambda: post().analyse(DOWN).moment("C", at=[0, 2]), "fraction of the member"),
        (lambda: post().analyse(DOWN).moment("D"), "no member 'D'"),
        (lambda: post().analyse(DOWN).reaction(TOP), "no support"),
    ],
)
def test_the_message_names_the_cause(mistake, message):
    with pytest.raises(InputError, match=message):
        mistake()


def test_stiffnesses_too_far_apart_are_refused_and_not_answered_wrongly():
    frame = post()
    frame.member("arm", TOP, (3000, 7000), EI=1e32, EA=1e9)
    with pytest.raises(InputError, match="too far apart"):
        frame.analyse(Loads(nodal={(3000, 7000): (0, -1000, 0)}))


@pytest.mark.parametrize("times", [1, 1.001, 5, 9.5, 17, 1e6])  # past the second and third modes too
def test_a_load_past_buckling_reports_instability(times):
    result = post().analyse(Loads(nodal={TOP: (100, -times * CRITICAL, 0)}), second_order=True)
    assert not result.stable
    assert f"unstable: it buckles at {1 / times:.4g} times" in result.reason
    with pytest.raises(InputError, match="unstable"):
        result.moment("C")


def test_buckling_between_clamped_ends_is_seen_although_no_node_moves():
    frame = with_support(TOP, x=True, rotation=True)
    stable = [frame.analyse(DOWN * (16 * r * CRITICAL / 1000), True).stable for r in (0.999, 1.001)]
    assert stable == [True, False]


@pytest.mark.parametrize("force", [(0, 0, 0), (3000, 4000, 0), (4000, -3000, 0), (0, 0, 1e6)])
def test_nothing_in_compression_does_not_buckle(force):
    buckling = post(end=(3000, 4000)).buckling(Loads(nodal={(3000, 4000): force}))
    assert (buckling.buckles, buckling.factor) == (False, math.inf)
    assert "does not buckle" in buckling.reason
    with pytest.raises(InputError, match="nothing is in compression"):
        buckling.shape("C")


def test_the_limit_is_enforced_as_members_are_added():
    frame = Frame()
    for i in range(MAX_MEMBERS):
        frame.member(f"C{i}", (0, 100 * i), (0, 100 * i + 100), **STEEL)
    with pytest.raises(InputError, match="limited to 500 members"):
        frame.member("one more", (0, 0), (100, 0), **STEEL)


def test_a_frame_can_grow_and_its_earlier_results_stay():
    frame = post()
    before = frame.buckling(DOWN)
    frame.support((1e-9, 6000 - 1e-9), x=True, rotation=True)  # rounding in a coordinate is forgiven
    assert frame.buckling(DOWN).factor == approx(16 * before.factor, rel=1e-5)
    assert before.k("C") == approx(2, rel=1e-5)


def test_load_cases_combine():
    wind = Loads(nodal={TOP: (10, 0, 0)}, distributed={"C": (2, 0)})
    assert np.float64(1.2) * DOWN - wind * 2 == Loads({TOP: (-20, -1200, 0)}, {"C": (-4, 0)})


def gable(gap):
    frame = post()
    frame.member("left", TOP, (3000, 7528.98), **STEEL)
    frame.member("right", (3000, 7528.98 + gap), (6000, 6000), **STEEL)
    frame.member("D", (6000, 0), (6000, 6000), **STEEL)
    frame.support((6000, 0), "fixed")
    return frame


@pytest.mark.parametrize("gap", [0, 0.005, 0.011, 0.02, 0.5, -4, 9])
def test_rafters_that_nearly_meet_are_joined_or_refused(gap):
    loads = Loads(distributed={"left": (0, -10), "right": (0, -10)})
    try:
        moment = gable(gap).analyse(loads).moment("C", 0)
    except InputError as error:
        assert abs(gap) > 0.01 and "apart, so they are not joined" in str(error)
    else:
        assert moment == approx(gable(0).analyse(loads).moment("C", 0), rel=1e-4)


def test_a_beam_that_stops_just_short_of_a_column_is_refused():
    with pytest.raises(InputError, match="part-way along 'C'"):
        with_member("B", (2, 3000), (4000, 3000)).analyse(DOWN)


@pytest.mark.parametrize(
    "flags", [{"x": 1, "y": 1, "rotation": 0}, {"x": 1.0, "y": 1.0}, {"y": np.int64(1)}, {"rotation": 1.0}]
)
def test_ones_are_not_taken_for_springs(flags):
    with pytest.raises(InputError, match='To hold the node, write .*="held"'):
        with_support(TOP, **flags)


def test_true_infinity_and_real_springs_are_taken():
    assert with_support(TOP, x=True, y=np.inf, rotation=0).supports[TOP] == (math.inf, math.inf, 0)
    assert with_support(TOP, x=1.0).supports[TOP] == (1, 0, 0)


def test_a_member_on_top_of_another_is_reported():
    with pytest.warns(UserWarning, match="'C' and 'D' join the same two nodes") as caught:
        assert with_member("D", TOP, (0, 0)).buckling(DOWN).factor == approx(2 * CRITICAL / 1000)
    assert caught[0].filename == __file__


def test_noise_does_not_put_a_place_outside_its_member():
    assert post().analyse(DOWN).axial("C", [-1e-12, 1 + 1e-12]) == approx([1000, 1000])
