"""Sections for the tests and benchmarks of the section engine."""

import numpy as np

from pandeo import Bar, Concrete, FilledTube, RCSection, RoundSection, RoundTube, Steel, four_faces, ring


def random_section(seed):
    """By turns: a tube, bars on four faces, and two kinds of unequal layers. Mild to high-yield steel."""
    rng = np.random.default_rng(seed)
    b, h = rng.uniform(200, 800, 2).tolist()
    concrete = Concrete(rng.uniform(15, 80), float(rng.choice([0.85, 1])), float(rng.choice([0, 0, 1.5])))
    steel = Steel(float(rng.choice([220, 350, 420, 500, 700])))
    if seed % 4 == 0:
        return FilledTube(b, h, rng.uniform(3, 25), concrete, steel)
    if seed % 4 == 1:
        bars = four_faces(b, h, 45, rng.uniform(12, 32), int(rng.integers(2, 5)))
    else:
        heights = [-1, *rng.uniform(-1, 1, rng.integers(1, 6))]
        bars = [Bar(rng.uniform(10, 40), 25 * i - 60, y * (h / 2 - 40)) for i, y in enumerate(heights)]
    return RCSection(b, h, bars, concrete, steel, deduct_bars=bool(rng.integers(2)))


def random_round_section(seed):
    """By turns: a tube, a ring of equal bars, and a ring of unequal ones."""
    rng = np.random.default_rng([seed, 1])
    D = rng.uniform(300, 1000)
    concrete = Concrete(rng.uniform(15, 90), float(rng.choice([0.85, 1])), float(rng.choice([0, 0, 1.5])))
    steel = Steel(float(rng.choice([280, 420, 500, 700])))
    if seed % 3 == 0:
        return RoundTube(D, rng.uniform(3, 25), concrete, steel)
    bars = ring(D, 55, rng.uniform(12, 32), int(rng.integers(4, 13)))
    if seed % 3 == 2:
        bars = [Bar(rng.uniform(10, 40), bar.x, bar.y) for bar in bars]
    return RoundSection(D, bars, concrete, steel, deduct_bars=bool(rng.integers(2)))


def any_section(seed):
    """Rectangles for the seeds under 24, and circles from there on."""
    return random_section(seed) if seed < 24 else random_round_section(seed)


def concrete_law(concrete):
    """The peak strain, the ultimate strain and the exponent: Table 3.1 of EN 1992, from structuralcodes."""
    from structuralcodes.codes import ec2_2004

    fck, stretch = min(concrete.fc, 90), 1 + concrete.creep
    peak, ultimate = ec2_2004.eps_c2(fck), ec2_2004.eps_cu2(fck)
    return min(peak, ultimate) * stretch, ultimate * stretch, ec2_2004.n_parabolic_rectangular(fck)
