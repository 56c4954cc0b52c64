"""What the strain and stress panels plot, for both kinds of section."""

import numpy as np
import pytest

from pandeo import Concrete, FilledTube, RCSection, RoundSection, RoundTube, Steel, ring, two_faces
from pandeo.display.figures import panels
from pandeo.display.strains import draw_strains, draw_stresses
from pandeo.mechanics.planes import StrainPlane

COLUMN = RCSection(300, 400, two_faces(300, 400, 40, 20, 3), Concrete(40), Steel(400))
TUBE = FilledTube(300, 400, 10, Concrete(40), Steel(400))
PLANE = StrainPlane(-0.001, 1e-5)  # 1 ‰ at the top, -3 ‰ at the bottom, and none at y = 100 mm


def drawn(section, plane):
    _, (strains, stresses) = panels(2)
    draw_strains(strains, section, plane)
    draw_stresses(stresses, section, plane)
    return strains, stresses


def texts(ax):
    return [text.get_text() for text in ax.texts]


def test_a_reinforced_section():
    strains, stresses = drawn(COLUMN, PLANE)
    assert texts(strains) == ["1.00", "−3.00"]
    assert strains.patches[0].get_xy()[:, 1].min() == pytest.approx(
        10
    )  # compression stops at the neutral axis
    assert texts(stresses) == ["concrete 25.5 MPa", "steel −400 to 120"]
    yielded, elastic = (line.get_xydata() for line in stresses.lines[-2:])
    assert yielded == pytest.approx(np.array([[-1, -16]])) and elastic == pytest.approx(np.array([[0.3, 16]]))


def test_a_tube_has_concrete_only_in_its_core():
    _, stresses = drawn(TUBE, PLANE)
    assert stresses.patches[0].get_xy()[:, 1].max() == pytest.approx(19)
    assert stresses.lines[-1].get_xydata()[1:-1][[0, 1, -1]] == pytest.approx(
        np.array([[-1, -20], [-1, -10], [0.5, 20]])
    )


@pytest.mark.parametrize("section", [COLUMN, TUBE])
def test_the_axes_stay_still_whatever_the_plane(section):
    planes = None, StrainPlane(0.001, 0), StrainPlane(-0.01, 0), section.ultimate_plane(0)
    assert len({tuple(ax.axis() for ax in drawn(section, plane)) for plane in planes}) == 1


def test_round_sections():
    _, stresses = drawn(RoundTube(400, 10, Concrete(40), Steel(400)), PLANE)
    assert stresses.patches[0].get_xy()[:, 1].max() == pytest.approx(19)
    _, stresses = drawn(RoundSection(400, ring(400, 40, 20, 4), Concrete(40), Steel(400)), PLANE)
    assert stresses.lines[-1].get_xydata() == pytest.approx(np.array([[-0.5, 0], [0.3, 16]]))
