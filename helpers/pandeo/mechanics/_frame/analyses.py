"""The three analyses of a frame: first order, second order and buckling."""

import math

import numpy as np

from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.mechanics._arrays import Array
from pandeo.mechanics._frame import element
from pandeo.mechanics._frame.model import LOST_IN_ROUNDING, Loading, Model, State
from pandeo.mechanics._frame.results import Analysis, Buckling, displacement_curves, normalised


def first_order(model: Model, loading: Loading) -> Analysis:
    none = np.zeros_like(model.length)
    return _analysis(
        model, loading, _linear(model, loading), none, none, tr("First-order equilibrium was found.")
    )


def second_order(model: Model, loading: Loading) -> Analysis:
    """Try the whole load at once. If that fails, go up in steps before reporting instability."""
    N, _ = _axial_forces(model, loading, _linear(model, loading))
    if not _holds(model, N, loading.along):
        factor = buckling(model, loading).factor
        reason = tr("The frame is unstable: it buckles at {factor:.4g} times these loads.", factor=factor)
        return Analysis(reason, model, {}, False, N)
    reached, step = 0.0, 1.0
    while step > 1e-3:
        share = min(reached + step, 1)
        part = Loading(share * loading.nodal, share * loading.along, share * loading.across)
        found = _equilibrium(model, part, share * N)
        if found is None:
            step = (share - reached) / 2
        elif share == 1:
            return _analysis(model, loading, *found, loading.along, tr("Second-order equilibrium was found."))
        else:
            reached, N = share, found[1] / share
    reason = tr(
        "No stable equilibrium was found beyond {factor:.2f} times these loads. As the frame "
        "deflects, it moves more load onto members that are close to buckling.",
        factor=reached,
    )
    return Analysis(reason, model, {}, False, N)


def buckling(model: Model, loading: Loading) -> Buckling:
    N, compression = _axial_forces(model, loading, _linear(model, loading))
    if not compression.any():
        reason = tr("The frame does not buckle under these loads: nothing is in compression.")
        return Buckling(reason, model, {}, math.inf, compression)
    Kg = element.geometric_stiffness(N, loading.along, model.length)
    factor = _critical_factor(model, Kg, compression.max())
    if factor == math.inf:
        reason = tr("The frame does not buckle under these loads: its members in tension hold it.")
        return Buckling(reason, model, {}, factor, compression)
    reason = tr("The frame buckles at {factor:.4g} times these loads.", factor=factor)
    return Buckling(reason, model, _buckled_shape(model, Kg, factor), factor, compression)


def _holds(model: Model, N: Array, along: Array) -> bool:
    """Whether the frame is stable under these axial forces."""
    compression = (N + np.abs(along) * model.length / 2).max()
    if compression <= 1e-7 * np.abs(N).max():
        return True
    Kg = element.geometric_stiffness(N, along, model.length)
    return model.clamped_factor(Kg) > 1 + 1e-7 and model.is_stable(Kg, compression)


def _equilibrium(model: Model, loading: Loading, N: Array) -> tuple[State, Array] | None:
    """The axial forces set the stiffness, and the stiffness sets them: go round until the two agree."""
    member_loads = element.load_vector(loading.across, model.length)
    answers, misses = [], []
    for _ in range(25):
        Kg = element.geometric_stiffness(N, loading.along, model.length)
        if model.clamped_factor(Kg) <= 1 + 1e-7:
            return None
        state = model.solve(model.K - Kg, loading.nodal, member_loads)
        if np.abs(state.N - N).max() <= 2 * _noise(model, loading, state):
            return (state, N) if state.rounding < 1e-3 and _holds(model, N, loading.along) else None
        # Anderson's method, the secant method for many unknowns: mix the answers so that the misses cancel.
        answers.append(state.N)
        misses.append(state.N - N)
        mix = np.linalg.lstsq(np.diff(misses[-6:], axis=0).T, misses[-1], rcond=1e-8)[0]
        N = state.N - mix @ np.diff(answers[-6:], axis=0)
    return None


def _linear(model: Model, loading: Loading) -> State:
    state = model.solve(model.K, loading.nodal, element.load_vector(loading.across, model.length))
    if not state.rounding < 1e-4:
        raise InputError(tr(LOST_IN_ROUNDING))
    return state


def _noise(model: Model, loading: Loading, state: State) -> float:
    """An axial force too small to tell from rounding."""
    transverse = np.abs(loading.across * model.length).max()
    largest = max(model.force_scale(loading.nodal), transverse, np.abs(state.N).max())
    return float(largest * np.clip(10 * state.rounding, 1e-7, 1e-3))


def _axial_forces(model: Model, loading: Loading, state: State) -> tuple[Array, Array]:
    """Each member's force at mid-length, and its largest compression. Mere rounding counts as none."""
    noise = _noise(model, loading, state)
    compression = state.N + np.abs(loading.along) * model.length / 2
    return np.where(np.abs(state.N) > noise, state.N, 0), np.where(compression > noise, compression, 0)


def _critical_factor(model: Model, Kg: Array, compression: float) -> float:
    """Bisect between a stable load and an unstable one. Unlike an iteration, this cannot skip a mode."""

    def stable(factor: float) -> bool:
        return model.is_stable(factor * Kg, factor * compression)

    high = model.clamped_factor(Kg)
    if high == math.inf:  # only a sliver of some member is compressed
        high = float(1e4 * (model.EI / model.length**2).max() / compression)
        if stable(high):
            return math.inf
    for _ in range(40):
        low = high / 8
        if stable(low):
            break
        high = low
    else:
        raise InputError(tr(LOST_IN_ROUNDING))
    while high - low > 1e-7 * high:
        middle = (low + high) / 2
        low, high = (middle, high) if stable(middle) else (low, middle)
    return (low + high) / 2


def _buckled_shape(model: Model, Kg: Array, factor: float) -> dict:
    """Just short of buckling, any load at all deflects the frame into its buckled shape."""
    stiffness, no_load = model.K - (1 - 1e-6) * factor * Kg, np.zeros(model.count)
    unknowns = np.random.default_rng(0).uniform(-1, 1, model.K.shape[:2])
    unknowns[:, 1:4:2] /= model.length[:, None]
    for _ in range(2):
        push = factor * np.einsum("mij,mj->mi", Kg, unknowns / np.abs(unknowns).max())
        state = model.solve(stiffness, no_load, push)
        unknowns = state.unknowns
    deflection = element.deflection_polynomials(unknowns, model.length)
    return normalised(model, displacement_curves(model, state.displacements, deflection, 0 * model.length))


def _analysis(model: Model, loading: Loading, state: State, N: Array, along: Array, reason: str) -> Analysis:
    """Recover the forces. `N` and `along` are the axial loads that act on the deflected shape."""
    L = model.length
    stiffness = model.K - element.geometric_stiffness(N, along, L)
    forces = np.einsum("mij,mj->mi", stiffness, state.unknowns) - element.load_vector(loading.across, L)
    deflection = element.deflection_polynomials(state.unknowns, L)
    moment = element.moment_polynomials(forces, loading.across, deflection, N, along, L)
    curves = displacement_curves(model, state.displacements, deflection, loading.along) | {
        "axial": np.stack([state.N - loading.along * L / 2, loading.along * L], axis=1),
        "moment": moment,
        "shear": moment[:, 1:] * np.arange(1, moment.shape[1]) / L[:, None],
    }
    reactions = model.gather(forces[:, element.ENDS]) - loading.nodal
    np.add.at(reactions, model.dofs, -state.N[:, None] * model.stretch)
    return Analysis(reason, model, curves, True, np.where(model.springs > 0, reactions, 0))
