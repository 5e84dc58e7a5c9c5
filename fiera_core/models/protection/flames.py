"""Devices that flames set off directly: optical flame detectors, and sprinkler heads within racks."""

import math
from dataclasses import replace

from ...correlations.sprinklers import flue_flame_hrr_kw
from ...findings import warning
from ...project.devices import Device
from ...project.geometry import geometry_of
from ..fire import FireResult

# Our assumptions.
TEST_FIRE_KW = 100.0  # the 0.3 m square pan by which a flame detector's range is stated
MIN_SEEN_KW = 10.0
RESPONSE_S = 5.0
SEEN_AT_M = 1.0  # above a flame's foot
FLUE_GAS_C, FLUE_SPEED_M_S = 300.0, 2.0  # at the tip of the flames


def with_trips(fire: FireResult) -> FireResult:
    """The fire, with the times at which its flames set off such devices in its compartment."""
    project = fire.enclosure.project
    devices = [each for each in project.devices if not each.senses_gas and each.covers(fire.compartment)]
    if hidden := tuple(each.name for each in devices if each.kind == "flame" and not _sees(each, fire)):
        words = 'Fire "{fire}": a wall or a mezzanine hides it from {detectors}.'
        finding = warning("flame_hidden", words, fire=fire.source.name, detectors=hidden)
        fire = replace(fire, findings=(*fire.findings, finding)) if fire.flaming else fire
    times_s = ((each.name, _trip_s(each, fire)) for each in devices if each.name not in hidden)
    trips = tuple((name, time_s) for name, time_s in times_s if time_s is not None)
    return replace(fire, source=replace(fire.source, trips=trips)) if trips and fire.flaming else fire


def _trip_s(device: Device, fire: FireResult) -> float | None:
    if device.kind == "flame":
        # What it receives falls with the square of the distance.
        hrr_kw = max(TEST_FIRE_KW * (_distance_m(device, fire) / device.detection_range_m) ** 2, MIN_SEEN_KW)
        lag_s = RESPONSE_S
    elif fire.storage is not None and device.activation_temperature_c < FLUE_GAS_C:
        hrr_kw = flue_flame_hrr_kw(min(device.level_spacing_m, fire.storage.goods_m))
        to_go = max(
            (FLUE_GAS_C - fire.enclosure.ambient_c) / (FLUE_GAS_C - device.activation_temperature_c), 1.0
        )
        lag_s = device.rti_m05_s05 / math.sqrt(FLUE_SPEED_M_S) * math.log(to_go)
    else:
        return None
    reached_s = fire.curve.time_to_reach_s(hrr_kw)
    return None if reached_s is None else reached_s + lag_s


def _sees(detector: Device, fire: FireResult) -> bool:
    """A grid has a detector in sight of all that no mezzanine covers."""
    space, geometry = fire.enclosure.space, geometry_of(fire.enclosure.project)
    flame, flame_m = (fire.source.x_m, fire.source.y_m), fire.design.base_height_m + SEEN_AT_M
    eye = space.point(detector.x_m, detector.y_m) if detector.is_placed else flame
    eye_m = space.ceiling_height_m(eye) - detector.below_ceiling_m
    return geometry.is_in_sight(fire.compartment, eye, eye_m, flame, flame_m)


def _distance_m(detector: Device, fire: FireResult) -> float:
    room, source = fire.enclosure.room, fire.source
    if detector.is_placed:
        plan_m = math.dist(fire.enclosure.space.point(detector.x_m, detector.y_m), (source.x_m, source.y_m))
    else:
        plan_m = math.hypot(min(detector.spacing_m, room.length_m), min(detector.spacing_m, room.width_m)) / 2
    return math.hypot(plan_m, room.height_m - detector.below_ceiling_m - float(source.base_height_m[0]))
