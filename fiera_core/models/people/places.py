"""Where a person can be.

A *space* is a compartment or a mezzanine; the compartments come first. A *place* is a whole space, or one of
the rings of floor around the fire in it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from ...caching import cached_on
from ...compiled import as_input
from ...project import Project
from ...results import Floats
from .arrays import Indices

# A circle that touches the walls of a square room holds about this share of its floor.
_SHARE_WITHIN_WALLS = 0.75


class Flames(Protocol):
    """What occupants meet of a fire."""

    @property
    def compartment(self) -> str: ...
    @property
    def ignition_s(self) -> float: ...
    @property
    def flaming(self) -> bool: ...
    @property
    def sprayed_s(self) -> float | None: ...
    @property
    def time_s(self) -> Floats: ...
    @property
    def hrr_kw(self) -> Floats: ...
    @property
    def ring_radius_m(self) -> Floats: ...
    @property
    def ring_area_share(self) -> Floats: ...
    @property
    def ring_flux_kw_m2(self) -> Floats: ...
    @property
    def deck_flux_kw_m2(self) -> Mapping[str, Floats]: ...
    def flux_kw_m2(self, distance_m: Floats) -> Floats: ...


class Spaces(NamedTuple):
    names: tuple[str, ...]
    index: dict[str, int]  # type: ignore[assignment]
    compartment: Indices  # whose air it shares
    level_m: Floats  # above the floor of that compartment
    ceiling_m: Floats  # of that compartment


@cached_on(lambda project: (*project.compartments, *project.mezzanines))
def spaces_of(project: Project) -> Spaces:
    rooms, decks = project.compartments, project.mezzanines
    names = (*(room.name for room in rooms), *(deck.name for deck in decks))
    index = {name: number for number, name in enumerate(names)}
    compartment = np.array([*range(len(rooms)), *(index[deck.compartment] for deck in decks)], dtype=np.int64)
    level_m = np.array([0.0] * len(rooms) + [deck.level_m for deck in decks])
    return Spaces(
        names, index, compartment, level_m, np.array([rooms[each].height_m for each in compartment])
    )


@dataclass(frozen=True, eq=False)
class Places:
    """The places of a space stand together, innermost ring first.

    With three spaces and four rings in the second, `first` is 0, 1, 5, 6 and `space` is 0, 1, 1, 1, 1, 2.
    """

    first: Indices  # [space + 1]
    space: Indices  # [place]
    area_share: Floats  # [place], of its space
    width_m: Floats  # [place], of the ring

    def within(self, space: int) -> slice:
        return slice(self.first[space], self.first[space + 1])

    def average(self, values: Floats) -> Floats:
        """From [..., place] to [..., space], by area (FIERAsystem equation 18)."""
        return np.add.reduceat(values * self.area_share, self.first[:-1], axis=-1)

    def holding(self, space: Indices, share: Floats | float) -> Indices:
        """The ring by which that share of the floor has been counted, from the fire outwards."""
        # Each space's shares add up to 1, so their running sum passes 2.3 at 30 % of the floor of space 2.
        place = np.searchsorted(np.cumsum(self.area_share), space + share - 1e-9)
        return np.minimum(np.maximum(place, self.first[space]), self.first[space + 1] - 1)

    def reaching(self, share: float) -> tuple[Indices, Floats]:
        """For each space, the ring that holds that share, and how far through the ring's area it lies."""
        spaces = np.arange(len(self.first) - 1)
        place = self.holding(spaces, share)
        beyond = np.cumsum(self.area_share)[place] - spaces - share
        return place, np.clip(1.0 - beyond / np.maximum(self.area_share[place], 1e-12), 0.0, 1.0)

    @cached_property
    def by_walls(self) -> Indices:
        """For each space, where people are who pass through it or queue at its doors."""
        return self.holding(np.arange(len(self.first) - 1), _SHARE_WITHIN_WALLS)


# For each space with a fire: its number, and the bytes of its rings' outer radii and of their shares of area.
Rings = tuple[tuple[int, bytes, bytes], ...]


def leading_fires(spaces: Spaces, fires: Sequence[Flames]) -> dict[int, Flames]:
    """By space, the fire that gives it its rings: the first, or the largest of those that start together."""
    if len(fires) > 1:
        fires = sorted(fires, key=lambda each: (-each.ignition_s, float(each.hrr_kw.max())))
    return {spaces.index[fire.compartment]: fire for fire in fires}


def rings_of(spaces: Spaces, fires: Sequence[Flames]) -> Rings:
    return tuple(
        (space, as_input(fire.ring_radius_m).tobytes(), as_input(fire.ring_area_share).tobytes())
        for space, fire in sorted(leading_fires(spaces, fires).items())
    )


def lay_out_places(spaces: Spaces, rings: Rings) -> Places:
    ringed = [(space, np.frombuffer(radii), np.frombuffer(shares)) for space, radii, shares in rings]
    counts = np.ones(len(spaces.names), dtype=np.int64)
    for space, radius_m, _ in ringed:
        counts[space] = len(radius_m)
    first = np.concatenate([[0], np.cumsum(counts)])
    places = Places(first, np.repeat(np.arange(len(counts)), counts), np.ones(first[-1]), np.zeros(first[-1]))
    for space, radius_m, shares in ringed:
        own = places.within(space)
        places.area_share[own] = shares / shares.sum()
        places.width_m[own] = radius_m
        places.width_m[own][1:] -= radius_m[:-1]
    return places
