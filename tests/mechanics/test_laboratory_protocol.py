"""The laboratory benchmark reads a table by its stated protocol. These rows are made up."""

import pytest
from pytest import approx

from benchmarks import bench_laboratory as laboratory
from pandeo.codes import aisc360_22


def row(**changes):
    values = {"H": "200 mm", "B": "10 cm", "t": "5 mm", "Fy": "3.5 tscm", "fc": "50 MPa", "L": "20 ratio_H"}
    values |= {"et": "-20 mm", "eb": " ", "Pexp": "1,100 kN"} | changes
    cells = {"fc_type": "Cube/150mm", "BendingAxis": "weak"}
    for name, text in values.items():
        cells[name], _, cells[f"{name}_units"] = text.partition(" ")
    return cells


def test_units_cubes_axes_and_signs():
    test = laboratory.specimen(row())
    assert (test.tube.h, test.tube.concrete.fc, test.tube.steel.fy) == approx((100, 40, 343.23275))
    assert test[1:] == (4000, 20, 20, 1.1e6)
    test = laboratory.specimen(row(B="250 mm", eb="40 mm"))
    assert (test.tube.h, test.larger, test.smaller) == (200, 40, -20)


@pytest.mark.parametrize("e", [5, 200])
def test_the_aisc_load_is_on_the_codes_diagram_without_its_factors(e):
    test = laboratory.specimen(row(et=f"{e} mm", L="2 m"))
    N = laboratory.by_aisc(test)
    calc = aisc360_22.braced_column(test.tube, N=N, M1=N * e, M2=N * e, curvature="single", k=1, length=2000)
    PC = calc["phi_PC"] / 0.75
    assert max(N - PC, 0) / (calc["Pn"] - PC) + calc["Mr"] / calc["Mn"] == approx(1)


def test_rows_that_cannot_be_used_are_counted():
    rows = [row(), row(t="1 mm"), row(t="2 mm"), row(fc="? MPa"), row(fc="50 bar"), row(Pexp="nan kN")]
    ratios, left_out = laboratory.compare(rows, laboratory.by_general_method)
    assert len(ratios) == 1 and sorted(left_out.values()) == [1, 1, 3]


def test_with_no_database_it_says_how_to_get_one(capsys, tmp_path):
    assert laboratory.main([]) == 0 and laboratory.main([str(tmp_path)]) == 1
    assert capsys.readouterr().out.count("Composite-Column-Database") == 2
