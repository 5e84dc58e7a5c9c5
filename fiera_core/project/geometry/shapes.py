"""Floors as plain polygons, and the few operations on them that need shapely."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ..outlines import Point, signed_area_m2

Ring = tuple[Point, ...]

THICKEST_WALL_M = 0.45  # rooms drawn to their inner faces are this far apart at most
_PARALLEL = 0.995  # cosine of about 6°


class Edge(NamedTuple):
    """A straight wall, with the floor on its left."""

    start: Point
    end: Point

    @property
    def length_m(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def direction(self) -> Point:
        length_m = self.length_m
        return (self.end[0] - self.start[0]) / length_m, (self.end[1] - self.start[1]) / length_m

    @property
    def outward(self) -> Point:
        x, y = self.direction
        return y + 0.0, 0.0 - x

    def at(self, along_m: float) -> Point:
        x, y = self.direction
        return self.start[0] + x * along_m, self.start[1] + y * along_m

    def along_m(self, point: Point) -> float:
        x, y = self.direction
        return (point[0] - self.start[0]) * x + (point[1] - self.start[1]) * y

    def nearest(self, point: Point) -> Point:
        return self.at(min(max(self.along_m(point), 0.0), self.length_m))

    def distance_m(self, point: Point) -> float:
        return math.dist(point, self.nearest(point))

    def reversed(self) -> "Edge":
        return Edge(self.end, self.start)

    def facing(self, other: "Edge") -> tuple[float, float] | None:
        """The stretch of this wall that has the other on its far side."""
        (x, y), (other_x, other_y) = self.direction, other.direction
        if x * other_x + y * other_y > -_PARALLEL:
            return None
        low_m, high_m = max(self.along_m(other.end), 0.0), min(self.along_m(other.start), self.length_m)
        if high_m - low_m < 0.01 or other.distance_m(self.at((low_m + high_m) / 2)) > THICKEST_WALL_M:
            return None
        return low_m, high_m

    def without(self, others: Iterable["Edge"]) -> Iterator["Edge"]:
        """The stretches that none of the others face."""
        free_m = 0.0
        for low_m, high_m in (*sorted(filter(None, map(self.facing, others))), (self.length_m, 0.0)):
            if low_m > free_m + 0.05:
                yield Edge(self.at(free_m), self.at(low_m))
            free_m = max(free_m, high_m)


@dataclass(frozen=True)
class Shape:
    """Rings that run anticlockwise round floor and clockwise round holes."""

    rings: tuple[Ring, ...]

    @classmethod
    def of(cls, polygons: Any) -> "Shape":
        import shapely

        parts = [
            shapely.geometry.polygon.orient(part)
            for part in shapely.get_parts(polygons.simplify(1e-9))
            if part.area > 1e-6
        ]
        return cls(
            tuple(tuple(ring.coords[:-1]) for part in parts for ring in (part.exterior, *part.interiors))
        )

    @cached_property
    def polygon(self) -> Any:
        """As shapely's."""
        import shapely

        whole = shapely.Polygon()
        for ring in sorted(self.rings, key=lambda ring: -abs(signed_area_m2(ring))):
            part = shapely.Polygon(ring)
            whole = whole.union(part) if signed_area_m2(ring) > 0 else whole.difference(part)
        return whole

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        pairs = (pair for ring in self.rings for pair in zip(ring, (*ring[1:], ring[0]), strict=True))
        return tuple(Edge(start, end) for start, end in pairs if start != end)

    @cached_property
    def area_m2(self) -> float:
        return sum(map(signed_area_m2, self.rings))

    @cached_property
    def perimeter_m(self) -> float:
        return sum(edge.length_m for edge in self.edges)

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        xs, ys = zip(*(point for ring in self.rings for point in ring), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    @cached_property
    def is_box(self) -> bool:
        if len(self.rings) != 1 or len(self.rings[0]) != 4:
            return False
        x0, y0, x1, y1 = self.bounds
        return math.isclose(self.area_m2, (x1 - x0) * (y1 - y0))

    @cached_property
    def centre(self) -> Point:
        """The centroid, or the middle of the widest part if the centroid is off the floor or near a wall."""
        if self.is_box:
            x0, y0, x1, y1 = self.bounds
            return (x0 + x1) / 2, (y0 + y1) / 2
        from shapely.ops import polylabel

        largest = max(getattr(self.polygon, "geoms", [self.polygon]), key=lambda part: part.area)
        centroid, widest = self.polygon.centroid.coords[0], polylabel(largest, 0.05).coords[0]
        is_clear = self.contains(centroid) and self.to_wall_m(centroid) >= self.to_wall_m(widest) / 2
        return centroid if is_clear else widest

    def moved(self, x_m: float, y_m: float) -> "Shape":
        return Shape(tuple(tuple((x + x_m, y + y_m) for x, y in ring) for ring in self.rings))

    def to_wall_m(self, point: Point) -> float:
        return min(edge.distance_m(point) for edge in self.edges)

    def contains(self, point: Point, tolerance_m: float = 1e-6) -> bool:
        x, y = point
        if self.is_box:
            x0, y0, x1, y1 = self.bounds
            return math.hypot(max(x0 - x, x - x1, 0.0), max(y0 - y, y - y1, 0.0)) <= tolerance_m
        crossings = sum(
            (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)
            for (x0, y0), (x1, y1) in self.edges
        )
        return crossings % 2 == 1 or self.to_wall_m(point) <= tolerance_m

    def nearest(self, point: Point) -> Point:
        """The point itself, if it is on the floor."""
        if self.contains(point):
            return point
        return min(self.edges, key=lambda edge: edge.distance_m(point)).nearest(point)

    def common_m2(self, other: "Shape") -> float:
        if not self.rings or not other.rings:
            return 0.0
        one, two = self.bounds, other.bounds
        along, across = (min(one[i + 2], two[i + 2]) - max(one[i], two[i]) for i in (0, 1))
        if min(along, across) <= 0:
            return 0.0
        return (
            along * across if self.is_box and other.is_box else self.polygon.intersection(other.polygon).area
        )

    def minus(self, others: Iterable["Shape"]) -> "Shape":
        """What is left, without the slivers where only a wall's thickness would remain."""
        if not (others := list(others)):
            return self
        import shapely

        taken = shapely.union_all([other.polygon for other in others])
        left = self.polygon.difference(taken)
        half_m = THICKEST_WALL_M / 2
        wide = left.buffer(-half_m, join_style="mitre").buffer(half_m, join_style="mitre")
        return Shape.of(shapely.set_precision(left.intersection(wide), 1e-6))


def box(x0: float, y0: float, x1: float, y1: float) -> Shape:
    return Shape((((x0, y0), (x1, y0), (x1, y1), (x0, y1)),))
