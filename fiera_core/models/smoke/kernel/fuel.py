"""What a fire asks for, from its tables."""

from typing import TypeVar

from ....correlations.fire_development import equivalent_diameter_m
from .gas import ramp
from .records import Table
from .state import Fire, FirePoint, Room, SchedulePoint

MIN_DIAMETER_M = 0.2
FLARE_RATIO, MIN_FLARE_W = 1.25, 1e3

Point = TypeVar("Point", FirePoint, SchedulePoint)


def locate(points: Table[Point], first: int, last: int, time_s: float) -> tuple[int, int, float]:
    """The points on either side of a time, and how far it is between them. A table holds its end values."""
    if time_s >= points[last].time_s:
        return last, last, 0.0
    while last - first > 1:
        middle = (first + last) // 2
        if points[middle].time_s <= time_s:
            first = middle
        else:
            last = middle
    return (
        first,
        last,
        ramp((time_s - points[first].time_s) / (points[last].time_s - points[first].time_s + 1e-30)),
    )


def free_fire(fire: Fire, points: Table[FirePoint], time_s: float) -> tuple[float, float]:
    """The heat release at a time, and the heat given up to then, with ample air."""
    before, after, weight = locate(points, fire.first_point, fire.last_point, time_s)
    point = points[before]
    if time_s < point.time_s:
        return 0.0, 0.0
    hrr_w = point.hrr_w + weight * (points[after].hrr_w - point.hrr_w)
    return hrr_w, point.energy_j + 0.5 * (point.hrr_w + hrr_w) * (time_s - point.time_s)


def time_to_flare_s(fire: Fire, points: Table[FirePoint], start_s: float, span_s: float) -> float:
    """How long until a burning fire has grown by `FLARE_RATIO`; the whole span if it has not by then."""
    if start_s < points[fire.first_point].time_s:
        return span_s
    limit_w = FLARE_RATIO * free_fire(fire, points, start_s)[0] + MIN_FLARE_W
    index = locate(points, fire.first_point, fire.last_point, start_s)[0]
    while index < fire.last_point and points[index].time_s < start_s + span_s:
        old, new = points[index], points[index + 1]
        if new.hrr_w > limit_w:
            share = (limit_w - old.hrr_w) / (new.hrr_w - old.hrr_w)
            return min(old.time_s + share * (new.time_s - old.time_s) - start_s, span_s)
        index += 1
    return span_s


def supply_fuel(fire: Fire, room: Room, points: Table[FirePoint], start_s: float, step_s: float) -> None:
    """Set the fire's mean state over a step. The mean is exact, so no step can miss a peak in the table."""
    middle_s = start_s + 0.5 * step_s
    energy_j = free_fire(fire, points, start_s + step_s)[1] - free_fire(fire, points, start_s)[1]
    fire.asked_w = max(energy_j / step_s, 0.0)

    before, after, weight = locate(points, fire.first_point, fire.last_point, middle_s)
    old, new, chemistry = points[before], points[after], fire.chemistry
    area_m2 = old.area_m2 + weight * (new.area_m2 - old.area_m2)
    fire.plume.diameter_m = max(equivalent_diameter_m(area_m2), MIN_DIAMETER_M)
    fire.plume.base_m = min(old.base_m + weight * (new.base_m - old.base_m), 0.99 * room.height_m)
    chemistry.co_kg = chemistry.fuel_kg * (old.co_yield + weight * (new.co_yield - old.co_yield))
    chemistry.soot_kg = chemistry.fuel_kg * (old.soot_yield + weight * (new.soot_yield - old.soot_yield))
    chemistry.hcn_kg = chemistry.fuel_kg * (old.hcn_yield + weight * (new.hcn_yield - old.hcn_yield))
