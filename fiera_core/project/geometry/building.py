"""The geometry of a whole building, worked out as it is asked for and then kept."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from operator import attrgetter
from typing import Protocol

from ..compartments import Compartment
from ..mezzanines import Mezzanine
from ..openings import Opening
from ..outlines import Point
from .boundaries import Boundary, boundary
from .mezzanines import Deck
from .nesting import THICKEST_FLOOR_M, find_nesting, near_pairs
from .places import OpeningPlace, place_in_first
from .shapes import THICKEST_WALL_M
from .space import Space

_MAX_PLACES_KEPT = 50_000
_PLACING = attrgetter("from_compartment", "face", "offset_m", "x_m", "y_m", "width_m", "sill_m", "height_m")
# An edit to one room leaves what was worked out for the others.
_space = lru_cache(maxsize=4096)(Space)
_boundary = lru_cache(maxsize=16_384)(boundary)


class Geometry(Mapping[str, Space]):
    """Each compartment's `Space` by name, in the project's order."""

    def __init__(self, compartments: Sequence[Compartment], mezzanines: Sequence[Mezzanine] = ()) -> None:
        inner, self.overlaps = find_nesting(compartments)
        self._spaces = {room.name: _space(room, tuple(inner.get(room.name, ()))) for room in compartments}
        self._places: dict[tuple[object, ...], OpeningPlace | None] = {}
        self.decks = {each.name: Deck(each, self._spaces[each.compartment]) for each in mezzanines}

    def __getitem__(self, name: str) -> Space:
        return self._spaces[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._spaces)

    def __len__(self) -> int:
        return len(self._spaces)

    @cached_property
    def hosts(self) -> dict[str, str]:
        """For each room that stands inside another, the smallest such."""
        largest_first = sorted(self.values(), key=lambda space: -space.room.floor_area_m2)
        return {room.name: space.room.name for space in largest_first for room in space.inner}

    def usable_area_m2(self, name: str) -> float:
        """A compartment's net floor and its mezzanines."""
        decks = (deck for deck in self.decks.values() if deck.mezzanine.compartment == name)
        return self[name].floor_area_m2 + sum(deck.floor.area_m2 for deck in decks)

    @cached_property
    def floor_area_m2(self) -> float:
        """Of the building, with every floor counted once."""
        return sum(map(self.usable_area_m2, self))

    @cached_property
    def boundaries(self) -> dict[str, dict[str, Boundary]]:
        """What each compartment shares with each that it touches."""
        found: dict[str, dict[str, Boundary]] = {name: {} for name in self}
        rooms = [space.room for space in self.values()]
        pairs = [
            (one.name, other.name, _boundary(self[one.name], self[other.name]))
            for one, other in near_pairs(rooms, THICKEST_WALL_M, THICKEST_FLOOR_M + 1e-6)
        ]
        pairs += [
            (room.name, name, Boundary(room.perimeter_m * room.height_m, room.floor_area_m2, 0.0))
            for name, space in self.items()
            for room in space.inner
            if not (room.is_placed and space.room.is_placed)
        ]
        for one, other, shared in pairs:
            if max(shared) > 0.01:
                found[one][other], found[other][one] = shared, shared.mirrored()
        return found

    def outer_wall_m2(self, name: str) -> float:
        """The area of a compartment's walls that no other stands behind."""
        return max(
            self[name].wall_area_m2 - sum(each.wall_m2 for each in self.boundaries[name].values()), 0.0
        )

    def opening_place(self, opening: Opening, seen_from: str) -> OpeningPlace | None:
        """None unless the opening has a place and, seen from its far side, both compartments have."""
        key = seen_from, *_PLACING(opening)
        if key not in self._places:
            if len(self._places) > _MAX_PLACES_KEPT:  # an uncertain width makes a new one in every sample
                self._places.clear()
            self._places[key] = self._find_place(opening, seen_from)
        return self._places[key]

    def _find_place(self, opening: Opening, seen_from: str) -> OpeningPlace | None:
        first = self[opening.from_compartment]
        place = place_in_first(opening, first)
        if place is None or seen_from == opening.from_compartment:
            return place
        if (point := self.carried(place.point, opening.from_compartment, seen_from)) is None:
            return None
        outward = 0.0 - place.outward[0], 0.0 - place.outward[1]
        return OpeningPlace(self[seen_from].outline.nearest(point), outward)

    def carried(self, point: Point, source: str, target: str) -> Point | None:
        """A point measured from one compartment's corner, as measured from another's."""
        one, other = self[source], self[target]
        if not (one.room.is_placed and other.room.is_placed):
            return None
        return point[0] + one.origin[0] - other.origin[0], point[1] + one.origin[1] - other.origin[1]

    def is_in_sight(self, name: str, one: Point, one_m: float, other: Point, other_m: float) -> bool:
        """Whether no wall or mezzanine stands between two places of a compartment, at these heights."""
        for deck in self.decks.values():
            level_m = deck.mezzanine.level_m
            if deck.mezzanine.compartment == name and min(one_m, other_m) < level_m < max(one_m, other_m):
                share = (level_m - one_m) / (other_m - one_m)
                if deck.floor.contains(
                    (one[0] + share * (other[0] - one[0]), one[1] + share * (other[1] - one[1]))
                ):
                    return False
        return one == other or self[name].is_in_sight(one, one_m, other, other_m)

    def deck_over(self, name: str, point: Point, height_m: float = 0.0) -> Deck | None:
        """The lowest mezzanine above a point of a compartment."""
        over = (
            deck
            for deck in self.decks.values()
            if deck.mezzanine.compartment == name
            and deck.mezzanine.level_m > height_m + 1e-6
            and deck.floor.contains(point)
        )
        return min(over, key=lambda deck: deck.mezzanine.level_m, default=None)


class _Building(Protocol):
    @property
    def compartments(self) -> tuple[Compartment, ...]: ...

    @property
    def mezzanines(self) -> tuple[Mezzanine, ...]: ...


class _Same:
    """Equal if the records are the very same, as they stay through `replace`. Hashing them is slow."""

    def __init__(self, compartments: tuple[Compartment, ...], mezzanines: tuple[Mezzanine, ...]) -> None:
        self.records = compartments, mezzanines
        self.ids = tuple(map(id, compartments + mezzanines))

    def __hash__(self) -> int:
        return hash(self.ids)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and self.ids == other.ids


def geometry_of(project: _Building) -> Geometry:
    return _of_same(_Same(project.compartments, project.mezzanines))


@lru_cache(maxsize=32)
def _of_same(same: _Same) -> Geometry:
    return _of_equal(*same.records)


_of_equal = lru_cache(maxsize=32)(Geometry)
