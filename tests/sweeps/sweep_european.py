"""The simple methods of EHE-08 and EN 1992 against the general method with the design laws.

`python start.py sweep european [COLUMNS]`.
A pass must have a remark if, and only if, its load is over 1.1 times the general method's peak.
"""

import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from reference.european_ratios import METHODS, is_warned, peak, random_case, ratio, with_creep  # noqa: E402


def report(name, found, cases):
    """`found` has the ratio and the check of each case. Returns the number of faults."""
    ratios, faults = [value for value, _ in found], 0
    for case, (value, calc) in zip(cases, found, strict=True):
        if abs(value - 1.1) > 1e-3 and is_warned(calc) != (value > 1.1):
            print(f"FAULT, {name}: a ratio of {value:.3f} has the remarks {calc.remarks}. {case}")
            faults += 1
    print(
        f"{name}: least {min(ratios):.2f}, median {np.median(ratios):.2f}, worst {max(ratios):.2f}; "
        f"{np.mean(np.array(ratios) > 1.1):.0%} are over 1.1.\n    The worst: {cases[np.argmax(ratios)]}",
        flush=True,
    )
    return faults


if __name__ == "__main__":
    cases, faults = [random_case(seed) for seed in range(int(sys.argv[1]) if sys.argv[1:] else 300)], 0
    print(f"The load that passes over the peak load, for {len(cases)} columns.")
    for method in METHODS:
        found = [ratio(method, case) for case in cases]
        faults += report(method, found, cases)
        if method == "EHE-08":
            crept = [
                (calc["Nd"] / peak(method, case, case.phi_ef), with_creep(case, calc))
                for case, (_, calc) in zip(cases, found, strict=True)
            ]
            faults += report("EHE-08, against a column that creeps", crept, cases)
    sys.exit(bool(faults))
