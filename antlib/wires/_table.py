"""The kernel between every two sources of a mesh, with each distinct pair worked out once."""

import numpy as np

from antlib._types import ComplexArray, RealArray
from antlib.wires._kernel import reactions
from antlib.wires._layout import Indices
from antlib.wires._mesh import Mesh

_PAIRS = 1 << 13  # at a time, so that the working arrays stay in the processor's cache
_MIRROR = np.array([[1], [1], [-1]])


def _originals(mesh: Mesh, nodes: Indices, grounded: bool) -> Indices | None:
    """For each entry of the table, the flat index of the first that must equal it.

    In a regular array, most pairs of wires are copies of another pair, moved along.
    """
    piece, n, pieces = mesh.piece[nodes], len(nodes), mesh.piece[-1] + 1
    if n < 200 or not 4 <= pieces <= n / 5:
        return None
    members = [np.flatnonzero(piece == p) for p in range(pieces)]
    grid = np.round(mesh.points / mesh.radius.min() * 1e7)
    starts = grid[[own[0] for own in members]]
    kinds: dict[object, int] = {}
    kind, rank, lookup = [], np.empty(n, np.intp), np.zeros((pieces, max(map(len, members))), int)
    for p, own in enumerate(members):
        shape = np.round((mesh.points[nodes[own]] - mesh.points[own[0]]) / mesh.radius[own[0]], 7)
        key = (shape + 0).tobytes(), mesh.radius[own[0]], grounded * starts[p, 2]
        kind.append(kinds.setdefault(key, len(kinds)))
        rank[own], lookup[p, : len(own)] = np.arange(len(own)), own
    if len(kinds) > pieces / 2:
        return None
    one, two = np.indices((pieces, pieces)).reshape(2, -1)
    keys = np.column_stack([np.take(kind, one), np.take(kind, two), starts[two] - starts[one] + 0])
    _, first, which = np.unique(keys.view("V40").ravel(), return_index=True, return_inverse=True)
    rows, columns = (x[first[which]].reshape(pieces, pieces) for x in (one, two))
    flat = (lookup[rows[piece], rank[:, None]] * n).take(piece, 1)
    return np.asarray(flat + lookup[columns[:, piece], rank].take(piece, 0))


def source_table(mesh: Mesh, k: RealArray, joined: Indices, grounded: bool) -> ComplexArray:
    """The sources are a kink at each node, and then a step at each `joined` end of a wire."""
    nodes = np.r_[: len(mesh.points), joined]
    points, axes, n = mesh.points[nodes].T, mesh.direction[nodes].T, len(nodes)
    step, half_a2 = np.arange(n) >= len(mesh.points), mesh.radius[nodes] ** 2 / 2
    if (originals := _originals(mesh, nodes, grounded)) is None:
        needed = np.ones((n, n), bool)
    else:
        needed = originals == np.arange(n * n).reshape(n, n)
    pairs, table = np.flatnonzero(np.triu(needed | needed.T)), np.empty((len(k), n, n), complex)
    for block in np.array_split(pairs, min(len(pairs), 1 + len(k) * len(pairs) // _PAIRS)):
        i, j = np.divmod(block, n)
        here, there, one, other = (x.take(at, 1) for x in (points, axes) for at in (i, j))
        steps, a2 = [step[i], step[j]], half_a2[i] + half_a2[j]
        entries = reactions(k, here - there, [one, other], steps, a2)
        if grounded:  # the image is the mirrored wire, with its current reversed
            entries -= reactions(k, here - _MIRROR * there, [one, _MIRROR * other], steps, a2)
        table[:, i, j] = table[:, j, i] = entries
    return table if originals is None else table.reshape(len(k), -1).take(originals, 1)
