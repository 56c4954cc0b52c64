"""The section engine against structuralcodes and OpenSees: python tests/benchmarks/bench_section.py

The tasks are a 50-point moment-curvature curve and a contour of 48 directions, under 1000 kN, for the Cuenca
thesis's concrete section and for a round one. Each peer is tried at many settings, and keeps the fastest
whose moments all differ from Pandeo's by at most 0.2 % of the ultimate moment. The peers are handed the
curvatures and the neutral axes. Pandeo has to find the last curvature, and the axis for each direction.
For a curve, Pandeo and OpenSees build their section in every run. structuralcodes always reuses its own and
its mesh, so the contour is timed both ways.
Times are the least CPU time of several interleaved runs.

Needs the `benchmark` and `test` extras, and for OpenSees Debian's libblas3.
"""

import os
import platform
import sys
import time
import warnings
from collections import Counter
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

from pandeo import RoundSection, ring
from pandeo.course._cuenca import cuenca_section
from pandeo.mechanics import model_column
from pandeo.units import kN, m

sys.path.insert(0, str(Path(__file__).parents[1]))
from reference.structuralcodes_section import calculator, moments, size_and_direction  # noqa: E402

SECTION, N, LENGTH = cuenca_section(), 1000 * kN, 5 * m
ROUND = RoundSection(450, ring(450, 50, 20, 10), SECTION.concrete, SECTION.steel, deduct_bars=False)
EXACT = {section: section.moment_curvature(N) for section in (SECTION, ROUND)}
DIRECTIONS = np.linspace(0, 2 * np.pi, 48, endpoint=False)


@cache
def strips(section, count):
    """(y, area) of the concrete's strips and of the layers of bars. For a circle, a mesh would take more."""
    u = np.linspace(-1, 1, count + 1)
    area, moment = u, u**2 / 2
    if section is ROUND:
        area, moment = (np.arcsin(u) + u * np.sqrt(1 - u**2)) / 2, -((1 - u**2) ** 1.5) / 3
    y, area = section.h / 2 * np.diff(moment) / np.diff(area), section.b * section.h / 2 * np.diff(area)
    layers = Counter()
    for bar in section.bars:
        layers[bar.y] += bar.area
    return np.column_stack([y, area]).tolist(), list(layers.items())


def opensees(section, law, fibres, tolerance):
    concrete, steel, curvatures = section.concrete, section.steel, EXACT[section].curvature
    peak = concrete.alpha * concrete.fc
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    if law == "Concrete01":  # the same parabola, but it unloads along a straight line, which costs 0.6 %
        ops.uniaxialMaterial("Concrete01", 1, -peak, -0.002, -peak, -0.0035)
    else:
        ops.uniaxialMaterial("ElasticMultiLinear", 1, 0.0, "-strain", *POLYGON[0], "-stress", *POLYGON[1])
    ops.uniaxialMaterial("ElasticPP", 2, steel.Es, steel.yield_strain)
    ops.section("Fiber", 1)
    for material, layers in enumerate(strips(section, fibres), 1):
        for y, area in layers:
            ops.fiber(y, 0.0, area, material)
    for node, held in ((1, (1, 1, 1)), (2, (0, 1, 0))):
        ops.node(node, 0.0, 0.0)
        ops.fix(node, *held)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, -N, 0.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", tolerance, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    ops.analyze(1)
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(2, 0.0, 0.0, 1.0)
    ops.integrator("DisplacementControl", 2, 3, float(curvatures[1]))
    curve = []
    for _ in range(len(curvatures) - 1):
        ops.analyze(1)
        curve.append(ops.getLoadFactor(2))
    return curve


# The parabola as a polygon, with its last corner just in tension so that it starts out stiff.
_strains = np.array([0.01, *np.linspace(0.002, 0, 41), -0.05])
POLYGON = (1e-12 - _strains).tolist(), (-SECTION.concrete.stress(_strains)).tolist()


def opensees_settings(section):
    for law in ("Concrete01", "ElasticMultiLinear"):
        for fibres in (10, 12, 15, 20, 25, 30, 40, 60):
            for tolerance in (1.0, 1e3, 1e5, 1e6):
                yield (
                    f"{law}, {fibres} fibres, tolerance {tolerance:g}",
                    partial(opensees, section, law, fibres, tolerance),
                )


def structuralcodes_settings():
    peers = {"Marin": calculator(SECTION)}
    peers |= {
        f"fibres of {size:g}": calculator(SECTION, "fiber", mesh_size=size)
        for size in (0.01, 0.005, 0.002, 0.001)
    }
    for name, peer in peers.items():
        peer.calculate_bending_strength(n=-N)  # makes the mesh
        for tolerance in (1e2, 1e3, 3e3, 1e4):
            yield (
                f"{name}, tolerance {tolerance:g} N",
                partial(moments, peer, N, EXACT[SECTION].curvature[1:], tol=tolerance),
            )


def contour_settings(section):
    yield "Marin, tolerance 10000 N", partial(peer_contour, calculator(section), 1e4)
    for size in (0.01, 0.003, 0.001):
        peer = calculator(section, "fiber", mesh_size=size)
        peer.calculate_bending_strength(n=-N)  # makes the mesh
        for tolerance in (1e3, 1e4, 3e4):
            yield f"fibres of {size:g}, tolerance {tolerance:g} N", partial(peer_contour, peer, tolerance)


def peer_contour(peer, tolerance):
    return [peer.calculate_bending_strength(angle, -N, tol=tolerance) for angle in DIRECTIONS]


def curve_error(section, curve):
    exact = EXACT[section].moment
    return np.abs(curve - exact[1:]).max() / exact[-1] if len(curve) == len(exact) - 1 else np.inf


def contour_error(section, results):
    sizes, directions = np.transpose([size_and_direction(result) for result in results])
    return np.abs(sizes / section.ultimate_moment(N, directions) - 1).max()


def least_times(jobs, rounds):
    best = dict.fromkeys(jobs, np.inf)
    for _ in range(rounds):
        for name, job in jobs.items():
            start = time.process_time()
            job()
            best[name] = min(best[name], time.process_time() - start)
    return best


def fastest(peer, settings, error, rounds):
    errors = {name: (job, error(job())) for name, job in settings}
    accurate = {name: job for name, (job, off) in errors.items() if off <= 0.002}
    times = least_times(accurate, rounds)
    name = min(times, key=times.get)
    print(f"{peer}: {name}, within {errors[name][1]:.2%}")
    return accurate[name]


def race(slow, quick, rounds):
    """The least time of each job. The quick ones run many times between two runs of the slow ones."""
    runs = [least_times(slow, 1) | least_times(quick, 20) for _ in range(rounds)]
    times = {name: min(run[name] for run in runs) for name in runs[0]}
    for name, seconds in times.items():
        print(f"{name:30}{1000 * seconds:8.2f} ms")
    return times.values()


def curves():
    error = partial(curve_error, SECTION)
    slow = {"structuralcodes, curve": fastest("structuralcodes", structuralcodes_settings(), error, 2)}
    jobs = {
        "OpenSees, curve": fastest("OpenSees", opensees_settings(SECTION), error, 7),
        "Pandeo, curve": lambda: replace(SECTION).moment_curvature(N),  # a fresh copy remembers nothing
        "Pandeo, capacity": lambda: model_column.capacity(replace(SECTION), N, LENGTH),
        "Pandeo, diagram of 50 loads": lambda: model_column.interaction(replace(SECTION), LENGTH),
    }
    theirs, opensees_curve, curve, _, diagram = race(slow, jobs, 8)
    print(f"curve: {theirs / curve:.0f} times as fast as structuralcodes (goal: at least 100)")
    print(f"curve: {curve / opensees_curve:.2f} times the time of OpenSees (goal: at most 2)")
    print(f"diagram: {50 * opensees_curve / diagram:.1f} times as fast as 50 OpenSees curves (goal: 4)")


def round_curve():
    jobs = {
        "OpenSees, round curve": fastest(
            "OpenSees", opensees_settings(ROUND), partial(curve_error, ROUND), 7
        ),
        "Pandeo, round curve": lambda: replace(ROUND).moment_curvature(N),
    }
    theirs, ours = race({}, jobs, 8)
    print(f"round curve: {ours / theirs:.2f} times the time of OpenSees (goal: at most 2)")


def contour(section=SECTION):
    peer = fastest("structuralcodes", contour_settings(section), partial(contour_error, section), 1)
    jobs = {
        "Pandeo, contour": lambda: section.ultimate_moment(N, DIRECTIONS),
        "Pandeo, with a new section": lambda: replace(section).ultimate_moment(N, DIRECTIONS),
    }
    theirs, ours, fresh = race({"structuralcodes, contour": peer}, jobs, 8)
    print(f"contour of a {section.shape}: {theirs / ours:.0f} times as fast as structuralcodes (goal: 100)")
    print(f"the same if Pandeo alone builds its section each time: {theirs / fresh:.0f} times")


TASKS = {"curve": curves, "round": round_curve, "contour": contour, "round-contour": partial(contour, ROUND)}


def main(names):
    if unknown := set(names) - set(TASKS):
        sys.exit(f"There is no task {unknown.pop()!r}. Choose from: {', '.join(TASKS)}.")
    warnings.simplefilter("ignore")  # a setting that does not converge is dropped for its error
    ops.logFile(os.devnull, "-noEcho")
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, NumPy {np.__version__}")
    for name in names or TASKS:
        print()
        TASKS[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
