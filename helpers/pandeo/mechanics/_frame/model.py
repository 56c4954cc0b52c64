"""The stiffness method: number the unknowns, assemble the members, solve, and test for stability."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from pandeo._language import mark, tr
from pandeo.errors import InputError
from pandeo.mechanics._arrays import Array
from pandeo.mechanics._frame import element, joints
from pandeo.mechanics._frame.element import ENDS, INSIDE
from pandeo.mechanics._frame.input import Loads, Member, Nodes, Point, check_member_name, written

LOST_IN_ROUNDING = mark(
    "The stiffnesses of this frame are too far apart to be solved accurately. Look for "
    "a very short member, a very soft spring or a huge EI or EA. A member is rigid "
    "enough if it is a million times as stiff as its neighbours."
)


@dataclass(frozen=True)
class Loading:
    nodal: Array  # on each degree of freedom
    along: Array  # the distributed load of each member, in its own axes
    across: Array


@dataclass(frozen=True)
class State:
    displacements: Array  # of each degree of freedom
    unknowns: Array  # of each member: see element.py
    N: Array  # compression at each member's mid-length
    rounding: float  # an estimate of the relative error


class Model:
    """A frame as arrays. Node n has the degrees of freedom 3n, 3n + 1, 3n + 2: x, y and rotation."""

    def __init__(self, members: Mapping[str, Member], supports: Mapping[Point, tuple[float, ...]]) -> None:
        self.members, self.supports = dict(members), dict(supports)
        self.index = {name: i for i, name in enumerate(members)}
        self.nodes = Nodes()
        self.ends = np.array([(self.nodes.add(m.start), self.nodes.add(m.end)) for m in members.values()])
        self.points = np.array(self.nodes.points)
        self.size = float(np.hypot(*np.ptp(self.points, axis=0)))
        self.EI = np.array([m.EI for m in members.values()])
        self.EA = _tamed(np.array([m.EA for m in members.values()]))
        chord = self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]
        self.length = np.hypot(*chord.T)
        self.axis = chord / self.length[:, None]
        self.normal = self.axis[:, ::-1] * (-1, 1)
        self.K = element.elastic_stiffness(self.EI, self.length)

        # From the six global displacements of a member's ends to its bending unknowns and its elongation.
        self.bend = np.zeros((len(members), 4, 6))
        self.bend[:, 0, :2] = self.bend[:, 2, 3:5] = self.normal
        self.bend[:, 1, 2] = self.bend[:, 3, 5] = 1
        self.stretch = np.zeros((len(members), 6))
        self.stretch[:, :2], self.stretch[:, 3:5] = -self.axis, self.axis
        self._axial = self.stretch[:, :, None] * self.stretch[:, None, :]

        joints.check_joints(self)
        joints.warn_of_twins(self)
        self._number_equations()
        self._check_not_a_mechanism()

    def _number_equations(self) -> None:
        self.dofs = (3 * self.ends[:, :, None] + np.arange(3)).reshape(-1, 6)
        hinged = np.array([m.hinges for m in self.members.values()])
        self.count = 3 * len(self.points) + int(hinged.sum())
        self.dofs[:, 2::3][hinged] = np.arange(3 * len(self.points), self.count)  # a hinge turns on its own

        self.springs = np.zeros(self.count)
        for point, stiffness in self.supports.items():
            node = self.nodes.at(point)
            self.springs[3 * node : 3 * node + 3] += stiffness
        # Where every member is hinged, the node's own rotation belongs to nothing.
        self.idle = (np.bincount(self.dofs.ravel(), minlength=self.count) == 0) & (self.springs == 0)

        # Neighbours get close numbers, which keeps the matrix in a narrow band.
        rows, columns = np.repeat(self.dofs, 6, axis=1).ravel(), np.tile(self.dofs, 6).ravel()
        links = sparse.csr_array((np.ones(len(rows)), (rows, columns)), shape=(self.count, self.count))
        order = reverse_cuthill_mckee(links, symmetric_mode=True)
        self.free = order[np.isfinite(self.springs[order]) & ~self.idle[order]]
        self.equation = np.full(self.count, -1)
        self.equation[self.free] = np.arange(len(self.free))
        self._rows, self._columns = rows, columns = self.equation[rows], self.equation[columns]
        self._lower = (rows >= columns) & (columns >= 0)
        below = (rows - columns)[self._lower]
        self._width = int(below.max(initial=0)) + 1
        self._place_in_band = columns[self._lower] * self._width + below

    def _check_not_a_mechanism(self) -> None:
        """Being a mechanism is a matter of geometry, so test a copy whose members are all equally stiff."""
        bending = element.elastic_stiffness(self.length**3 / 12, self.length)[:, ENDS, ENDS]
        band = self._band(bending, np.ones_like(self.length))
        diagonal = np.where(band[0] > 0, band[0], 1.0)
        band[0] += diagonal * ((self.springs[self.free] > 0) - 1e-13)
        if _positive_definite(band):
            return
        band[0] += 1e-11 * diagonal  # just enough to hold it: any push now shows how it moves
        push = np.sqrt(diagonal) * np.random.default_rng(0).uniform(1, 2, len(self.free))
        motion = np.zeros(self.count)
        motion[self.free] = lapack.dpbsv(band, push, lower=1)[1]
        moves = np.abs(motion[: 3 * len(self.points)].reshape(-1, 3)[:, :2])
        node, direction = np.argwhere(moves >= 0.999 * moves.max())[0]
        raise InputError(
            tr(
                "The frame is a mechanism: the node at {point} can move in {direction} with nothing "
                "to resist it. Add a support or a member, or remove a hinge.",
                point=written(self.points[node]),
                direction="xy"[direction],
            )
        )

    def _to_global(self, bending: Array) -> Array:
        return self.bend.transpose(0, 2, 1) @ bending @ self.bend

    def _band(self, bending: Array, axial: Array) -> Array:
        """The members' stiffness, assembled: row d holds the d-th diagonal below the main one."""
        entries = (self._to_global(bending) + axial[:, None, None] * self._axial).ravel()[self._lower]
        band = np.bincount(self._place_in_band, entries, minlength=self._width * len(self.free))
        return band.reshape(-1, self._width).T.astype(float, copy=False)

    def loading(self, loads: Loads) -> Loading:
        if not isinstance(loads, Loads):
            raise InputError(
                tr("loads must be Loads(nodal=..., distributed=...), not {loads!r}.", loads=loads)
            )
        nodal, w = np.zeros(self.count), np.zeros_like(self.axis)
        for point, force in loads.nodal.items():
            node = self.nodes.at(point)
            if force[2] and self.idle[3 * node + 2]:
                raise InputError(
                    tr(
                        "The node at {point} is a mechanism under its moment: every member is hinged there, "
                        "so nothing resists it. Remove the moment or a hinge.",
                        point=written(point),
                    )
                )
            nodal[3 * node : 3 * node + 3] += force
        for name, load in loads.distributed.items():
            check_member_name(name, self.members)
            w[self.index[name]] = load
        along, across = (w * self.axis).sum(axis=1), (w * self.normal).sum(axis=1)
        # Half of the load along a member goes to each end.
        np.add.at(nodal, self.dofs, (along * self.length / 2)[:, None] * np.tile(self.stretch[:, 3:], 2))
        return Loading(nodal, along, across)

    def gather(self, end_forces: Array) -> Array:
        """Add up, on each degree of freedom, the shears and moments at the members' ends."""
        forces = np.einsum("mij,mi->mj", self.bend, end_forces)
        return np.bincount(self.dofs.ravel(), forces.ravel(), minlength=self.count)

    def solve(self, stiffness: Array, nodal: Array, member_loads: Array) -> State:
        """Solve equilibrium, given each member's bending stiffness and load vector.

        The axial forces are unknowns too, each with the equation `elongation + N L / EA = 0`. Adding EA / L
        to the matrix, as is usual, would drown the bending terms of a member that is axially near-rigid.
        """
        bending, follow = element.condense(stiffness)
        inside = member_loads[:, INSIDE, None]
        forces = nodal + self.gather(member_loads[:, ENDS] + (follow * inside).sum(axis=1))

        n, members = len(self.free), len(self.length)
        every = np.arange(n + members)
        of_end, of_N = self.equation[self.dofs].ravel(), np.repeat(every[n:], 6)
        rows = np.concatenate([self._rows, of_end, of_N, every])
        columns = np.concatenate([self._columns, of_N, of_end, every])
        link, diagonal = -self.stretch.ravel(), [self.springs[self.free], -self.length / self.EA]
        entries = np.concatenate([self._to_global(bending).ravel(), link, link, *diagonal])
        keep = (rows >= 0) & (columns >= 0)
        matrix = sparse.csc_array((entries[keep], (rows[keep], columns[keep])), shape=(n + members,) * 2)
        right = np.concatenate([forces[self.free], np.zeros(members)])
        try:
            factors = splu(matrix)
        except RuntimeError:
            raise InputError(tr(LOST_IN_ROUNDING)) from None
        answer = factors.solve(right)
        answer += factors.solve(right - matrix @ answer)  # solve for what rounding left over
        error = factors.solve(right - matrix @ answer)

        displacements = np.zeros(self.count)
        displacements[self.free] = answer[:n]
        ends = self.bend @ displacements[self.dofs][:, :, None]
        bubbles = follow @ ends + np.linalg.solve(stiffness[:, INSIDE, INSIDE], inside)
        unknowns = np.concatenate([ends, bubbles], axis=1)[:, :, 0]
        # Rounding is measured on displacements and on axial forces, each against the largest of its kind.
        moved = np.abs(answer[:n]).max(initial=1e-6)
        carried = max(np.abs(answer[n:]).max(), self.force_scale(forces), 1e-300)
        rounding = max(np.abs(error[:n]).max(initial=0) / moved, np.abs(error[n:]).max() / carried)
        return State(displacements, unknowns, answer[n:], float(rounding))

    def force_scale(self, forces: Array) -> float:
        """The largest of some nodal forces, with a moment counted as a couple across the frame."""
        at_nodes = np.abs(forces[: 3 * len(self.points)]).reshape(-1, 3)
        return float((at_nodes / (1, 1, self.size)).max())

    def clamped_factor(self, Kg: Array) -> float:
        """The load factor at which the first member buckles with both ends clamped. No frame does better."""
        softening = np.linalg.eigvalsh(Kg[:, INSIDE, INSIDE])[:, -1] * self.length**3 / self.EI
        return float(1 / softening.max()) if softening.max() > 0 else np.inf

    def is_stable(self, Kg: Array, compression: float) -> bool:
        """Whether K - Kg resists every displacement. Valid below the clamped factor.

        A member that the frame's largest `compression` would strain by less than 1e-7 is as good as rigid,
        and any more EA would only bring rounding.
        """
        axial = np.minimum(self.EA, 1e7 * compression) / self.length
        band = self._band(element.condense(self.K - Kg)[0], axial)
        band[0] += self.springs[self.free]
        return _positive_definite(band)


def _tamed(EA: Array) -> Array:
    """An EA over 1e15 N, a thousand times any real member's, only means "rigid": bring it down to that.

    Rigid members that brace one another share load by their EA, so the ratios are kept, up to 100.
    """
    rigid = EA > 1e15
    return np.where(rigid, 1e15 * np.minimum(EA / EA[rigid].min(initial=np.inf), 100), EA)


def _positive_definite(band: Array) -> bool:
    """Cholesky's factorisation succeeds for a positive definite matrix, and for no other."""
    return band.size == 0 or lapack.dpbtrf(band, lower=1)[1] == 0
