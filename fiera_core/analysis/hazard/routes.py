"""The doors of a building as a graph, to tell who would have no way out without some of them."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, maximum_flow

from ...caching import cached_on
from ...findings import Finding, critical
from ...models.people.layout import NO_OPENING, OUTDOORS
from ...models.people.roles import Roles
from ...results import Floats
from ...sentences import Sentence


class Routes:
    """Who depends on which doors. Windows are no way out here."""

    def __init__(self, roles: Roles) -> None:
        network, occupants = roles.network, roles.occupants
        self.doors = [each for each in network.doors if not each.is_window]
        self._cut_off: dict[frozenset[int], np.ndarray] = {}
        self.space = network.sections["space"]
        self.outside = len(self.space)
        self.ends = np.array([each.sections for each in self.doors], dtype=np.int32).reshape(-1, 2)
        self.ends[self.ends == OUTDOORS] = self.outside
        start = network.first_section[occupants.space]
        self.people = np.bincount(start, occupants.count, self.outside)
        self.people *= ~self._is_cut_off([])  # those with no way out at all have a finding of their own

    def doors_of(self, space: int) -> list[int]:
        """Those that lead out of a space, and on to the outside without coming back through it."""
        is_within = np.append(self.space == space, False)[self.ends]
        own = np.flatnonzero(is_within[:, 0] != is_within[:, 1])
        leads_out = np.append(~self._is_cut_off(own.tolist()), True)
        return [int(door) for door in own if leads_out[self.ends[door][~is_within[door]][0]]]

    def doors_in(self, space: int) -> Iterator[tuple[int, int]]:
        """Each door of a space, with the space whose people it lets out."""
        spaces, leading_out = np.append(self.space, OUTDOORS)[self.ends], self.doors_of(space)
        for door in np.flatnonzero((spaces == space).any(axis=1)).tolist():
            yield door, space if door in leading_out else int(spaces[door].sum()) - space

    def cut_off(self, doors: list[int]) -> Floats:
        """[section]: the people who have no way out without these doors."""
        return self.people * self._is_cut_off(doors)

    def ways_out(self, section: int) -> int:
        """How many routes to the outside share no door."""
        return int(maximum_flow(self._graph([], np.int32), section, self.outside).flow_value)

    def _is_cut_off(self, doors: list[int]) -> np.ndarray:
        if (lost := frozenset(doors)) not in self._cut_off:
            part = connected_components(self._graph(doors, float), connection="strong")[1]
            self._cut_off[lost] = part[:-1] != part[-1]
        return self._cut_off[lost]

    def _graph(self, without: list[int], kind: type) -> csr_array:
        """How many doors join each two sections, both ways. Built by rows, which is many times quicker."""
        ends, size = np.delete(self.ends, without, axis=0), self.outside + 1
        pairs, counts = np.unique(np.append(ends @ (size, 1), ends @ (1, size)), return_counts=True)
        starts = pairs.searchsorted(size * np.arange(size + 1))
        return csr_array(
            (counts.astype(kind), (pairs % size).astype(np.int32), starts.astype(np.int32)),
            shape=(size, size),
        )

    def point(self, door: int, space: int) -> tuple[float, float] | None:
        first = self.ends[door, 0]
        return self.doors[door].points[int(first == self.outside or self.space[first] != space)]


@cached_on()
def routes_of(roles: Roles) -> Routes:
    return Routes(roles)


def escape_fault(code: str, name: str, why: Sentence, remedy: str) -> Finding:
    words = 'Escape from a fire in "{compartment}" is not assured: {why}. {remedy}, or accept this finding.'
    return critical(code, words, touches=("life",), acceptable=True, compartment=name, why=why, remedy=remedy)


@cached_on()
def exits_of(routes: Routes, space: int) -> list[int]:
    return [each for each in routes.doors_of(space) if routes.doors[each].opening != NO_OPENING]
