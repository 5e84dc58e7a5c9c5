"""The air of one compartment: its shape, less its roof's slopes and the rooms that stand inside it."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...results import Floats
from ..compartments import Compartment
from ..contents import Rack
from ..outlines import Point
from .nesting import LEVEL_TOLERANCE_M, occupied_levels_m, on_plan
from .roofs import Roof
from .shapes import Edge, Shape
from .walking import Walks

MIN_AREA_SHARE = 1e-3  # of the outline, left at a ridge so that a layer there has a depth
_STEP_M = 1e-3  # over which the area changes at the top of a room inside


class Band(NamedTuple):
    """A range of heights above the floor over which the same rooms stand inside."""

    low_m: float
    high_m: float
    shape: Shape
    area_m2: float  # less also the rooms inside that have no place


class Space:
    """Heights are above the compartment's floor, and points are from its lower left corner."""

    def __init__(self, room: Compartment, inner: Sequence[Compartment] = ()) -> None:
        self.room = room
        self.inner = tuple(inner)
        self.roof = Roof.of(room)
        self.origin: Point = room.x_m or 0.0, room.y_m or 0.0

    @property
    def is_plain(self) -> bool:
        """Whether it is an empty box."""
        return not (self.room.outline or self.inner or self.roof or self.room.area_profile)

    @cached_property
    def outline(self) -> Shape:
        """A slit under 1 cm wide stands for the join of a ring, as round a core or a courtyard."""
        shape = Shape((self.room.corners,))
        if len(self.room.outline) < 8:  # too few corners to go round a hole
            return shape
        closed = (
            shape.polygon.buffer(0.005, join_style="mitre").buffer(-0.005, join_style="mitre").simplify(1e-4)
        )
        return Shape.of(closed) if getattr(closed, "interiors", ()) else shape

    @cached_property
    def bands(self) -> tuple[Band, ...]:
        room = self.room
        spans = []
        for each in self.inner:
            foot_m, top_m = occupied_levels_m(each, room, self.inner)
            spans.append((each, foot_m - room.elevation_m, top_m - room.elevation_m))
        levels_m = [0.0]
        for level_m in sorted(level_m for span in spans for level_m in span[1:]):
            if levels_m[-1] + LEVEL_TOLERANCE_M < level_m < room.height_m - LEVEL_TOLERANCE_M:
                levels_m.append(level_m)
        return tuple(
            self._band(
                low_m, high_m, [each for each, foot, top in spans if foot < (low_m + high_m) / 2 < top]
            )
            for low_m, high_m in pairwise((*levels_m, room.height_m))
        )

    def _band(self, low_m: float, high_m: float, inner: Sequence[Compartment]) -> Band:
        if not inner:
            return Band(low_m, high_m, self.outline, self.room.floor_area_m2)
        placed = [each for each in inner if each.is_placed and self.room.is_placed]
        shape = self.outline.minus(on_plan(each).moved(-self.origin[0], -self.origin[1]) for each in placed)
        area_m2 = shape.area_m2 - sum(each.floor_area_m2 for each in inner if each not in placed)
        least_m2 = MIN_AREA_SHARE * self.room.floor_area_m2
        return Band(low_m, high_m, shape if shape.rings else self.outline, max(area_m2, least_m2))

    @property
    def floor(self) -> Shape:
        return self.bands[0].shape

    @property
    def floor_area_m2(self) -> float:
        """Less the rooms that stand on it. Mezzanines are not counted."""
        return self.bands[0].area_m2 if self.inner else self.room.floor_area_m2

    @cached_property
    def areas_by_height(self) -> tuple[tuple[float, float], ...]:
        """(height, area) from floor to ceiling. Heights rise strictly; the area is linear between them."""
        room = self.room
        if self.is_plain:
            return (0.0, room.floor_area_m2), (room.height_m, room.floor_area_m2)
        bends_m = [each.height_m for each in room.area_profile]
        if self.roof:
            bends_m = self.roof.heights_m(all(band.shape.is_box for band in self.bands))
        points: list[tuple[float, float]] = []
        for band in self.bands:
            low_m = band.low_m + _STEP_M / 2 if points else 0.0
            high_m = band.high_m if band is self.bands[-1] else band.high_m - _STEP_M / 2
            within_m = sorted({each for each in bends_m if low_m + 1e-9 < each < high_m - 1e-9})
            points += [(each, self._area_m2(band, each)) for each in (low_m, *within_m, high_m)]
        return tuple(points)

    def _area_m2(self, band: Band, height_m: float) -> float:
        room, area_m2 = self.room, band.area_m2
        if room.area_profile:
            profile = sorted(room.area_profile, key=lambda each: each.height_m)
            heights_m, areas_m2 = [each.height_m for each in profile], [each.area_m2 for each in profile]
            whole_m2 = float(np.interp(height_m, heights_m, areas_m2))
            return max(whole_m2 - (room.floor_area_m2 - area_m2), MIN_AREA_SHARE * whole_m2)
        if self.roof:
            area_m2 *= band.shape.common_m2(self.roof.strip(height_m)) / band.shape.area_m2
        return max(area_m2, MIN_AREA_SHARE * room.floor_area_m2)

    @cached_property
    def volume_m3(self) -> float:
        return sum((z1 - z0) * (a0 + a1) / 2 for (z0, a0), (z1, a1) in pairwise(self.areas_by_height))

    @cached_property
    def wall_area_m2(self) -> float:
        """Openings, gables and the walls of rooms inside included."""
        if not self.roof and not self.inner:
            return self.room.perimeter_m * self.room.height_m
        return sum(self._walls_m2(band) for band in self.bands)

    def _walls_m2(self, band: Band) -> float:
        if not self.roof:
            return band.shape.perimeter_m * (band.high_m - band.low_m)
        shares = [(step + 0.5) / 32 for step in range(32)]
        return sum(
            edge.length_m / len(shares) * (min(max(top_m, band.low_m), band.high_m) - band.low_m)
            for edge in band.shape.edges
            for top_m in (self.roof.height_m(edge.at(share * edge.length_m)) for share in shares)
        )

    @property
    def perimeter_m(self) -> float:
        """The mean over its height: times the height, it is the area of the walls."""
        return self.wall_area_m2 / self.room.height_m if self.roof or self.inner else self.room.perimeter_m

    @property
    def ceiling_area_m2(self) -> float:
        """Along the slopes of a roof."""
        return self.bands[-1].area_m2 * (self.roof.slope_factor if self.roof else 1.0)

    @property
    def surface_area_m2(self) -> float:
        """All that its air touches, openings included."""
        steps_m2 = sum(abs(upper.area_m2 - lower.area_m2) for lower, upper in pairwise(self.bands))
        return self.floor_area_m2 + self.ceiling_area_m2 + self.wall_area_m2 + steps_m2

    @cached_property
    def sides_m(self) -> tuple[float, float]:
        """The long and short sides of a rectangle with the same area and perimeter, as for a corridor."""
        room = self.room
        if not room.outline:
            return max(room.length_m, room.width_m), min(room.length_m, room.width_m)
        quarter_m = max(room.perimeter_m / 4, math.sqrt(room.floor_area_m2))
        long_m = quarter_m + math.sqrt(max(quarter_m**2 - room.floor_area_m2, 0.0))
        return long_m, room.floor_area_m2 / long_m

    @property
    def centre(self) -> Point:
        """A central point that is on the floor."""
        if self.room.outline or self.inner:
            return self.floor.centre
        return self.room.length_m / 2, self.room.width_m / 2

    def point(self, x_m: float | None, y_m: float | None) -> Point:
        """The place of a fire, device or target, whose x and y may be left empty."""
        return self.centre[0] if x_m is None else x_m, self.centre[1] if y_m is None else y_m

    def ceiling_height_m(self, point: Point) -> float:
        return self.roof.height_m(point) if self.roof else self.room.height_m

    def roof_over_m(self, rack: Rack) -> float:
        """At its lowest."""
        return min(map(self.ceiling_height_m, rack.corners(self.point(rack.x_m, rack.y_m))))

    def is_in_sight(self, one: Point, one_m: float, other: Point, other_m: float) -> bool:
        """Whether no wall, nor any room inside, stands between two places at these heights."""
        for band in self.bands if self.room.outline or self.inner else ():
            low_m, high_m = max(band.low_m, min(one_m, other_m)), min(band.high_m, max(one_m, other_m))
            if low_m <= high_m:
                shares = (
                    [(each - one_m) / (other_m - one_m) for each in (low_m, high_m)]
                    if other_m != one_m
                    else [0, 1]
                )
                start, end = (Edge(one, other).at(share * math.dist(one, other)) for share in shares)
                if not Walks(band.shape).is_straight(start, end):
                    return False
        return True

    def wall_gaps_m(self, point: Point) -> tuple[float, float]:
        """To the nearest wall that lies across x, and to the nearest that lies across y."""
        if not self.room.outline and not self.inner:
            return min(point[0], self.room.length_m - point[0]), min(point[1], self.room.width_m - point[1])
        gaps_m = [math.inf, math.inf]
        for edge in self.floor.edges:
            axis = int(abs(edge.outward[1]) > abs(edge.outward[0]))
            gaps_m[axis] = min(gaps_m[axis], edge.distance_m(point))
        return min(gaps_m[0], self.room.length_m), min(gaps_m[1], self.room.width_m)

    @cached_property
    def walks(self) -> Walks:
        return Walks(self.floor)

    @cached_property
    def under_ceiling(self) -> Walks:
        """The paths of smoke, which passes over the lower rooms inside."""
        return Walks(self.bands[-1].shape)

    def walking_distance_m(self, start: Point, end: Point) -> float:
        """The shortest walk, round corners and the rooms inside."""
        if not self.room.outline and not self.inner:
            return math.dist(start, end)
        return float(self.walks.distances_m([start], [end])[0, 0])

    def walking_distances_m(self, starts: Sequence[Point], ends: Sequence[Point]) -> Floats:
        """[start, end]"""
        return self.walks.distances_m(starts, ends)

    def farthest_walk_m(self, doors: Sequence[Point]) -> float:
        """From the most remote point of the floor to the nearest of these doors."""
        return self.walks.farthest_m(doors)
