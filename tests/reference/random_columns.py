"""Seeded columns of any edition, braced or sway, for the workbench's sweeps and its benchmark."""

import math
import random

from pandeo.codes._editions import EDITIONS
from pandeo.workbench import Bars, Bending, Column, Combination, Restraint

CONCRETE = [name for name in EDITIONS if not name.startswith("AISC")]


def random_column(seed, edition=None, combinations=2):
    rng = random.Random(seed)
    edition = edition or rng.choice(list(EDITIONS))
    b, h, fc = rng.randrange(300, 650, 50), rng.randrange(300, 650, 50), rng.uniform(25, 45)
    length = rng.uniform(2400, 4200)

    def restraint(frames):
        frame = rng.choice(frames)
        if rng.random() < 0.5:
            return Restraint(length, frame, k=rng.uniform(*((1, 1.6) if frame == "sway" else (0.6, 1))))
        return Restraint(length, frame, psi_top=rng.uniform(0, 2), psi_bottom=rng.choice([0, 1.5, math.inf]))

    across_h, across_b = restraint(["braced", "sway"]), restraint(["braced", "sway", "held"])

    def bending(plane, N, depth):
        if plane.frame == "held":
            return Bending()
        top, bottom, sway_top, sway_bottom = (N * depth * rng.uniform(-0.25, 0.25) for _ in range(4))
        if plane.frame == "braced":
            return Bending(top, bottom, transverse_load=rng.random() < 0.2)
        storey = rng.choice([{"Q": rng.uniform(0, 0.2)}, {"sum_Pc": N * rng.uniform(80, 200)}])
        return Bending(top, bottom, sway_top=sway_top, sway_bottom=sway_bottom, **storey)

    loads = []
    for number in range(1, combinations + 1):
        N = rng.uniform(0.05, 0.5) * fc * b * h
        moments = bending(across_h, N, h), bending(across_b, N, rng.choice([0, b / 3]))
        creep = {"beta_dns": rng.random(), "phi_ef": rng.uniform(0, 2)}
        loads.append(Combination(f"U{number}", N, *moments, **creep, sum_Pu=10 * N))
    bars = Bars(20, along_b=rng.randint(3, 4), along_h=rng.randint(2, 4), edge=rng.uniform(45, 60))
    own = {"bars": bars, "fy": rng.choice([420, 500])} if edition in CONCRETE else {"t": 12, "fy": 345}
    planes = {"across_h": across_h, "across_b": across_b}
    method = rng.choice([None, *(name for name in EDITIONS[edition].methods if name != "general method")])
    return Column(f"C{seed}", edition, b=b, h=h, fc=fc, method=method, combinations=loads, **own, **planes)
