"""The general method and AISC 360-22 against laboratory tests on filled tubes.

    python start.py benchmark laboratory FOLDER

FOLDER is your copy of M. D. Denavit's Composite Column Database. Each figure is the tested load over the
predicted one, so a value under 1 is unsafe. The protocol is fixed, and nothing is tuned to the tests:

- The strengths are the measured ones, with alpha = 1 and no safety factor. A cube strength counts times 0.8.
- The column is pinned. Its initial crookedness is L/1000, on the side of the larger eccentricity.
- A blank `eb` equals `et`, and equal signs mean single curvature.
- The depth is H about the strong axis and B about the weak one. Where B > 1.05·H the label contradicts the
  sides, and H is the depth. That rule was adopted after a first look at the results.
- The general method has no local buckling, so it takes only walls that AISC calls compact in compression.
- AISC takes every test within its limits on the materials and walls. Its strengths have no φ.
"""

import csv
import math
import re
import sys
from collections import Counter
from pathlib import Path
from statistics import mean, stdev
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from pandeo import Concrete, FilledTube, InputError, RoundTube, Steel, general_method
from pandeo.codes import aisc360_22
from pandeo.units import cm, inch, kgf, kip, lbf, size_of, tf

TABLES = {"rectangular": "RCFT_C+PBC.csv", "round": "CCFT_C+PBC.csv"}
HOW = f"""This benchmark reads laboratory tests that do not come with Pandeo, since they state no licence.
Download https://github.com/denavit/Composite-Column-Database (the figures in the docs are for cb1e8f2).
Then run: python start.py benchmark laboratory FOLDER
It looks in FOLDER and below for {" and ".join(TABLES.values())}."""
UNITS = {unit: size_of(unit) for unit in ("mm", "cm", "m", "in", "kN", "MN", "kPa", "MPa", "psi", "ksi")}
UNITS |= {
    "lbf": lbf, "kips": kip, "tonne": tf, "longton": 2240 * lbf,
    "kgscm": kgf / cm**2, "tscm": tf / cm**2, "longton/in^2": 2240 * lbf / inch**2,
}  # fmt: skip


class Specimen(NamedTuple):
    tube: Any
    length: float
    larger: float  # eccentricity: never negative
    smaller: float  # negative in double curvature
    load: float


def quantity(row, name):
    unit = row[f"{name}_units"]
    size = quantity(row, unit.removeprefix("ratio_")) if unit.startswith("ratio_") else UNITS.get(unit)
    text = row[name].strip()
    if re.fullmatch(r"[1-9]\d?,\d{3}", text) and name == "Pexp":  # the database writes 1,114 for 1114
        text = text.replace(",", "")
    if size is None or not math.isfinite(float(text)):
        raise ValueError(f"{name} cannot be read")
    return float(text) * size


def specimen(row):
    if (kind := row["fc_type"].strip().lower().partition("/")[0]) not in ("", "cylinder", "prism", "cube"):
        raise ValueError("fc_type cannot be read")
    fc = quantity(row, "fc") * (0.8 if kind == "cube" else 1)
    wall = quantity(row, "t"), Concrete(fc, alpha=1), Steel(quantity(row, "Fy"))
    if "D" in row:
        tube = RoundTube(quantity(row, "D"), *wall)
    else:
        B, H = quantity(row, "B"), quantity(row, "H")
        weak = row["BendingAxis"] == "weak" and B <= 1.05 * H
        tube = FilledTube(*((H, B) if weak else (B, H)), *wall)
    smaller, larger = sorted([quantity(row, "et"), quantity(row, "eb" if row["eb"] else "et")], key=abs)
    return Specimen(tube, quantity(row, "L"), abs(larger), smaller * np.sign(larger), quantity(row, "Pexp"))


def by_general_method(test):
    if aisc360_22.wall_class(test.tube) != "compact":
        return None
    return general_method.peak_load(
        test.tube, test.length, test.larger, test.smaller, bow=test.length / 1000
    ).N


def by_aisc(test):
    """Where the magnified moment meets the code's diagram. A check under a small load gives both."""
    N, curvature = 1000.0, "double" if test.smaller < 0 else "single"
    moments = {"M1": N * abs(test.smaller), "M2": N * test.larger, "curvature": curvature}
    calc = aisc360_22.braced_column(test.tube, N=N, k=1, length=test.length, **moments)
    if calc.verdict == "out of scope":
        return None
    Pn, Mn, Pe1 = calc["Pn"], calc["Mn"], calc["Pe1"]
    if not test.larger:
        return Pn
    knee = (calc["phi_PC"] / 0.75, Mn) if "phi_PC" in calc else (0.2 * Pn, 0.9 * Mn)

    def excess(N):
        moment = max(calc["Cm"] / (1 - N / Pe1), 1) * N * test.larger
        return moment - np.interp(N, [0, knee[0], Pn], [Mn, knee[1], 0])

    return brentq(excess, 0, min(Pn, (1 - 1e-12) * Pe1))


def is_slender_and_strong(test):
    return test.larger > 0 and test.length / test.tube.h > 30 and test.tube.concrete.fc > 60


GROUPS = {
    "eccentric": lambda test: test.larger > 0,
    "eccentric, L/h > 30 and fc > 60 MPa": is_slender_and_strong,
    "eccentric, L/h > 15": lambda test: test.larger > 0 and test.length / test.tube.h > 15,
    "centred, L/h ≤ 15": lambda test: not test.larger and test.length / test.tube.h <= 15,
    "centred, L/h > 15": lambda test: not test.larger and test.length / test.tube.h > 15,
}
METHODS = {"general method": by_general_method, "AISC 360-22": by_aisc}


def compare(rows, predict):
    """Each test with its ratio, and how many were left out for each cause."""
    ratios, left_out = [], Counter()
    for row in rows:
        try:
            test = specimen(row)
            predicted = predict(test)
        except InputError:
            left_out["outside Pandeo's ranges of input"] += 1
        except ValueError:
            left_out["not readable"] += 1
        except RuntimeError:
            left_out["not converged"] += 1
        else:
            if predicted:
                ratios.append((test, test.load / predicted))
            else:
                left_out["outside the method's scope"] += 1
    return ratios, left_out


def report(shape, rows):
    for method, predict in METHODS.items():
        ratios, left_out = compare(rows, predict)
        print(f"\n{shape} tubes, {method}: {len(ratios)} of {len(rows)} tests")
        for cause, count in left_out.items():
            print(f"  {count} are {cause}")
        print(f"  {'test over predicted':38}{'n':>5}{'mean':>7}{'CoV':>7}{'least':>7}{'under 1':>9}")
        for group, belongs in GROUPS.items():
            if len(values := [ratio for test, ratio in ratios if belongs(test)]) > 1:
                spread, unsafe = stdev(values) / mean(values), mean(value < 1 for value in values)
                figures = f"{mean(values):7.2f}{spread:7.3f}{min(values):7.2f}{unsafe:9.0%}"
                print(f"  {group:38}{len(values):5}{figures}")


def main(arguments):
    if not arguments:
        print(HOW)
        return 0
    files = {shape: min(Path(arguments[0]).rglob(name), default=None) for shape, name in TABLES.items()}
    if not all(files.values()):
        print(f"The two tables are not both in {arguments[0]}.\n{HOW}")
        return 1
    for shape, path in files.items():
        try:
            with path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
                rows = list(csv.DictReader(file, restval=""))
            report(shape, rows)
        except (KeyError, csv.Error) as error:
            print(f"{path} is not the database's table, as it was downloaded: {error!r}")
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
