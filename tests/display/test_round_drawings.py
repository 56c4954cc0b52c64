"""What is drawn for a round section: its outline, its bars, and its tie or spiral."""

import numpy as np
import pytest

from pandeo import Concrete, RoundSection, RoundTube, Steel, ring
from pandeo.display import draw_section, panels
from pandeo.display.reinforcement import draw_ties


def radii(collection, centre=(0, 0)):
    return np.hypot(*(np.vstack([path.vertices for path in collection.get_paths()]) - centre).T)


def test_a_tube_is_two_circles():
    _, ax = panels()
    draw_section(ax, RoundTube(300, 10, Concrete(30), Steel(350)), centre=(5, 2))
    steel, core = (radii(part, (5, 2)) for part in ax.collections)
    assert steel == pytest.approx(15) and core == pytest.approx(14)


@pytest.mark.parametrize("spiral", [False, True])
def test_the_tie_or_spiral_touches_the_bars_and_only_a_tie_has_hooks(spiral):
    section = RoundSection(500, ring(500, 60, 20, 8), Concrete(30), Steel(420), spiral=spiral)
    _, ax = panels()
    draw_section(ax, section)
    draw_ties(ax, section, 10)
    outline, bars, tie = (radii(part) for part in ax.collections)
    assert outline == pytest.approx(25) and bars.max() == pytest.approx(20)
    assert tie.max() == pytest.approx(21, abs=0.01)
    assert (tie.min() > 19.99) == spiral
