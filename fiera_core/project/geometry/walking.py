"""Shortest walks across a floor, round its corners and the rooms that stand on it."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...results import Floats
from ..outlines import Point
from .shapes import Shape

_SAMPLES = 200


class Walks:
    """A shortest path bends only at corners that jut into the floor, so those make its graph."""

    def __init__(self, floor: Shape) -> None:
        self.floor = floor
        self.bends = [
            corner
            for ring in floor.rings
            for before, corner, after in zip((ring[-1], *ring[:-1]), ring, (*ring[1:], ring[0]), strict=True)
            if (corner[0] - before[0]) * (after[1] - corner[1])
            < (corner[1] - before[1]) * (after[0] - corner[0]) - 1e-9
        ]

    def _straight_m(self, starts: Sequence[Point], ends: Sequence[Point]) -> Floats:
        """Infinite where a wall is in the way."""
        pairs = np.stack(np.broadcast_arrays(np.array(starts)[:, None], np.array(ends)[None]), axis=2)
        lengths_m = np.linalg.norm(pairs[:, :, 0] - pairs[:, :, 1], axis=2)
        if not self.bends:
            return lengths_m
        import shapely

        is_clear = shapely.covers(self._open_floor, shapely.linestrings(pairs)) | (lengths_m == 0)
        return np.where(is_clear, lengths_m, np.inf)

    def is_straight(self, start: Point, end: Point) -> bool:
        return bool(np.isfinite(self._straight_m([start], [end])).all())

    @cached_property
    def _open_floor(self) -> object:
        import shapely

        grown = self.floor.polygon.buffer(1e-4, join_style="mitre")  # so that a walk may follow a wall
        shapely.prepare(grown)
        return grown

    @cached_property
    def _between_bends_m(self) -> Floats:
        lengths_m = self._straight_m(self.bends, self.bends)
        for via in range(len(self.bends)):
            lengths_m = np.minimum(lengths_m, lengths_m[:, via, None] + lengths_m[via])
        return lengths_m

    def distances_m(self, starts: Sequence[Point], ends: Sequence[Point]) -> Floats:
        """[start, end]. Between parts of a floor that are cut off from each other, it is the way round."""
        starts, ends = ([self.floor.nearest(point) for point in points] for points in (starts, ends))
        lengths_m = self._straight_m(starts, ends)
        if np.isinf(lengths_m).any():
            from_bends_m = (self._between_bends_m[:, :, None] + self._straight_m(self.bends, ends)).min(
                axis=1
            )
            for to_bend_m, onward_m in zip(self._straight_m(starts, self.bends).T, from_bends_m, strict=True):
                lengths_m = np.minimum(lengths_m, to_bend_m[:, None] + onward_m)
            square_m = np.abs(np.array(starts)[:, None] - np.array(ends)).sum(axis=2)
            lengths_m = np.where(np.isinf(lengths_m), square_m, lengths_m)
        return lengths_m

    @cached_property
    def samples(self) -> list[Point]:
        """Points spread evenly over the floor."""
        x0, y0, x1, y1 = self.floor.bounds
        step_m = max(math.sqrt(self.floor.area_m2 / _SAMPLES), max(x1 - x0, y1 - y0) / 100)
        xs, ys = (
            np.linspace(low, high, 2 * max(round((high - low) / step_m), 1) + 1)[1::2].tolist()
            for low, high in ((x0, x1), (y0, y1))
        )
        points = [(x, y) for x in xs for y in ys]
        if not self.floor.is_box:
            import shapely

            on_floor = shapely.contains_xy(self.floor.polygon, np.array(points))
            points = [point for point, is_on in zip(points, on_floor, strict=True) if is_on]
        return points or [self.floor.centre]

    def farthest_m(self, doors: Sequence[Point]) -> float:
        """From the most remote point to its nearest door."""
        along_walls = [edge.at(edge.length_m * share / 8) for edge in self.floor.edges for share in range(8)]
        return float(self.distances_m([*along_walls, *self.samples], doors).min(axis=1).max())
