"""Seeded sections of every kind in skew bending: against a grid of fibres, and against structuralcodes."""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))
from reference.biaxial import faults
from reference.sample_sections import random_round_section, random_section
from reference.structuralcodes_section import calculator, size_and_direction


def difference(section, rng):
    """The peer has no pivot C, and its bars displace no concrete. Its tubes cannot creep."""
    change = (
        {"concrete": replace(section.concrete, creep=0)} if hasattr(section, "t") else {"deduct_bars": False}
    )
    section = replace(section, **change)
    N, angle = rng.uniform(0, 0.45) * section.squash_load, rng.uniform(-np.pi, np.pi)
    size, direction = size_and_direction(calculator(section).calculate_bending_strength(angle, -N, tol=10))
    return abs(section.ultimate_moment(N, direction) / size - 1)


def main(count=150):
    failed = False
    for name, make in (("rectangular", random_section), ("round", random_round_section)):
        rng = np.random.default_rng(0)
        wrong = [f"{name} {seed}, {fault}" for seed in range(count) for fault in faults(make(seed), rng)]
        worst = max(difference(make(seed), rng) for seed in range(count // 5))
        print(*wrong, f"{count} {name} sections against the grid: {len(wrong)} faults", sep="\n")
        print(f"{count // 5} {name} sections against structuralcodes: within {worst:.3%} (goal: 0.2 %)")
        failed |= bool(wrong) or worst > 0.002
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
