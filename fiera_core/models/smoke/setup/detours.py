"""How much farther smoke has to go than the straight line, round the corners of a compartment."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ....project.geometry import Space
from ....results import Floats


class Detours:
    """A table of [source, slot]. Row 0 and slot 0 stand for all that needs no detour.

    A source is a fire or the end of a link. Each placed device, target or corridor opening has a slot. The
    last column holds the whole way to the farthest corner.
    """

    def __init__(self, spaces: Sequence[Space], ends: Sequence[Any], probes: Sequence[Any]) -> None:
        """Writes the rows and slots into those tables of `LinkEnd` and of `Probe`."""
        self._spaces = spaces
        self._slots: dict[int, list[tuple[float, float]]] = {}
        for room, space in enumerate(spaces):
            if (space.room.outline or space.inner) and space.under_ceiling.bends:
                self._give_slots(room, [*probes, *(ends if space.room.kind == "corridor" else ())])
        self._width = 2 + max(map(len, self._slots.values()), default=0)
        self._of_links = np.zeros((1, self._width))
        for room in self._slots:
            for table in ends:
                own = np.flatnonzero(table["room"] == room)
                table["source"][own] = len(self._of_links) + np.arange(len(own))
                self._of_links = np.vstack([self._of_links, self._rows(room, _points(table[own]))])

    def with_fires(self, fires: Any) -> Floats:
        """The whole table. Tells each fire its row, which depends on no other fire."""
        if not self._slots:
            return self._of_links
        for key in ("plume", "mirrored", "sheltered"):
            fires[key]["source"] = len(self._of_links) + np.arange(len(fires))
        rooms, points = fires["room"].tolist(), _points(fires["plume"])
        rows = (self._rows(room, [point]) for room, point in zip(rooms, points, strict=True))
        return np.vstack([self._of_links, *rows])

    def _give_slots(self, room: int, tables: Sequence[Any]) -> None:
        for table in tables:
            if (table["room"] == room).any():
                own = np.flatnonzero((table["room"] == room) & table["placed"])
                points = self._slots.setdefault(room, [])
                table["slot"][own] = 1 + len(points) + np.arange(len(own))
                points += _points(table[own])

    def _rows(self, room: int, sources: list[tuple[float, float]]) -> Floats:
        rows = np.zeros((len(sources), self._width))
        if sources and room in self._slots:
            points = self._slots[room]
            straight_m = np.linalg.norm(np.array(sources)[:, None] - np.reshape(points, (-1, 2)), axis=2)
            paths = self._spaces[room].under_ceiling
            round_m = paths.distances_m(sources, [*points, *(edge.at(0.0) for edge in paths.floor.edges)])
            rows[:, 1 : 1 + len(points)] = np.maximum(round_m[:, : len(points)] - straight_m, 0.0)
            rows[:, -1] = round_m.max(axis=1)
        return rows


def _points(table: Any) -> list[tuple[float, float]]:
    return list(zip(table["x_m"].tolist(), table["y_m"].tolist(), strict=True))
