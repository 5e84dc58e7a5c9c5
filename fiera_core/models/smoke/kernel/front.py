"""The front of the smoke under a ceiling: a gravity current that carries the upper layer's buoyancy.

This is the box model of Huppert and Simpson (1980). It delays the smoke at devices and targets, and at the
openings along a corridor.
"""

import math

from ....correlations.constants import GRAVITY_M_S2
from ....correlations.detection import plume_lag_s
from ....results import Floats
from .gas import DRIFT_M_S, ramp
from .layers import FIRST_SHARE
from .records import Table
from .state import WALL_OPENING, Fire, Layer, Link, LinkEnd, Plume, Room, Run

# The front moves at this times √(g d ΔT/T) (Bailey and others 2002).
FROUDE_NUMBER = 0.7
# The smoke at a place builds up while the front goes this much farther.
NOSE_M = 1.0
# A layer that fills this share of its room has reached every wall.
SPREAD_SHARE = 0.4


def spread_fronts(
    run: Run,
    rooms: Table[Room],
    layers: Table[Layer],
    links: Table[Link],
    fires: Table[Fire],
    detours: Floats,
) -> None:
    for room in rooms:
        room.source_w = room.rise_time_s = 0.0
        _note_source(room, room.inflow)
    for fire in fires:
        if fire.plume.hrr_w > 0.0:
            _note_source(rooms[fire.room], fire.plume)
    for room in rooms:
        if room.front_m < math.inf and (room.source_w > 0.0 or layers[room.upper].share > 2.0 * FIRST_SHARE):
            _advance_front(run, room, layers[room.upper], layers[room.lower], detours[room.source, -1])
    for link in links:
        if link.kind == WALL_OPENING and link.start.reached + link.end.reached < 2.0:
            _reach_opening(link.start, rooms[link.start.room], link.width_m, detours)
            _reach_opening(link.end, rooms[link.end.room], link.width_m, detours)


def _note_source(room: Room, plume: Plume) -> None:
    if plume.convective_w > room.source_w:
        room.source_w = plume.convective_w
        room.source_x_m = plume.x_m
        room.source_y_m = plume.y_m
        room.source = plume.source
        room.rise_time_s = (
            plume_lag_s(1e-3 * plume.hrr_w, room.height_m - plume.base_m) if room.has_probes else 0.0
        )


def _advance_front(run: Run, room: Room, upper: Layer, lower: Layer, corner_m: float) -> None:
    """`corner_m` is the way to the farthest corner of a room that bends, and otherwise zero."""
    lightness = max(upper.temperature_k / lower.temperature_k - 1.0, 0.0)
    buoyancy_m4_s2 = GRAVITY_M_S2 * lightness * upper.share * room.volume_m3
    gained_m = 0.0
    for _ in range(3):
        covered_m2 = _covered_m2(room, NOSE_M + room.front_m + 0.5 * gained_m, corner_m)
        gained_m = run.step_s * max(FROUDE_NUMBER * math.sqrt(buoyancy_m4_s2 / covered_m2), DRIFT_M_S)
    room.front_m += gained_m
    if room.front_m > max(room.length_m + room.width_m, corner_m) or upper.share > SPREAD_SHARE:
        room.front_m = math.inf


def _covered_m2(room: Room, radius_m: float, corner_m: float) -> float:
    half_side_m = 0.5 * math.sqrt(math.pi) * radius_m
    along_m = min(half_side_m, room.source_x_m) + min(half_side_m, room.length_m - room.source_x_m)
    across_m = min(half_side_m, room.source_y_m) + min(half_side_m, room.width_m - room.source_y_m)
    if corner_m == 0.0:
        return along_m * across_m
    # A corridor that bends covers less than the box round it: as much as if it were straight.
    ahead_m = min(max(corner_m, 0.5 * room.long_m), room.long_m)
    straight_m = min(half_side_m, ahead_m) + min(half_side_m, room.long_m - ahead_m)
    return min(along_m * across_m, straight_m * min(2.0 * half_side_m, room.short_m))


def _reach_opening(place: LinkEnd, room: Room, width_m: float, detours: Floats) -> None:
    distance_m = math.hypot(place.x_m - room.source_x_m, place.y_m - room.source_y_m) - 0.5 * width_m
    place.reached = max(place.reached, reached(room, distance_m + detours[room.source, place.slot]))


def reached(room: Room, distance_m: float) -> float:
    """The share of the smoke layer that has arrived at a distance from its source."""
    if room.front_m == 0.0:  # there is no source yet
        return 0.0
    return ramp((room.front_m - distance_m) / NOSE_M + 1.0)
