"""Further fuel that a fire lights in its own compartment: stored goods, and the fuel in an aircraft."""

import math
from collections.abc import Sequence

import numpy as np

from ...project.contents import Aircraft, Rack
from ...project.fires import PoolFire
from ...project.model import Project
from ...project.scenario import Ignition, Scenario
from .contents import MAX_NAME_LENGTH, contents_fire, racks_fire, racks_in
from .curves import Curve
from .develop import develop_fire
from .result import FireResult

# Our assumptions.
IGNITING_FLUX_KW_M2 = 15.0  # cartons ignite within a minute or two
AISLE_JUMP_KW = 3000.0  # which gives about that flux across an aisle of 2.4 m
TOUCHING_M = 0.3
AISLE_M = 2.4  # a rack fire that is placed this near a rack is in that rack
IGNITING_FLAME_KW = 20.0  # against the goods
TANK_LEAK_S = 600.0


def fire_in_racks(burning: Sequence[FireResult], held_from_s: float = math.inf) -> FireResult | None:
    """The fire that those of one compartment start in its racks, if any.

    From `held_from_s` sprinklers have the fire in hand and wet the racks round it, so that only flames that
    touch them can light them.
    """
    enclosure = burning[0].enclosure
    project, room = enclosure.project, enclosure.room
    racks = racks_in(project, room)
    if not racks:
        return _fire_in_unplaced_stock(burning, held_from_s)
    lit = [
        (time_s, rack.nearest(enclosure.space.point(rack.x_m, rack.y_m), (fire.source.x_m, fire.source.y_m)))
        for fire in burning
        for rack, distance_m in zip(racks, _distances_m(racks, fire), strict=True)
        if fire.flaming and (time_s := _ignition_s(distance_m, fire, held_from_s)) is not None
    ]
    if not lit:
        return None
    start_s, place = min(lit)
    whole = racks_fire(project, room, racks)
    left_m2 = whole.floor_area_m2 - sum(getattr(fire.design, "floor_area_m2", 0.0) for fire in burning)
    if left_m2 < 1:
        return None
    share = left_m2 / whole.floor_area_m2
    rest = whole.replace(
        floor_area_m2=left_m2,
        fire_load_mj=(whole.fire_load_mj or 1.0) * share,
        peak_hrr_kw=whole.peak_hrr_kw and max(whole.peak_hrr_kw * share, 1.0),
    )
    x_m, y_m = place
    ignition = Ignition(fire=rest.name, compartment=room.name, x_m=x_m, y_m=y_m, start_s=start_s)
    return develop_fire(project, enclosure.scenario, ignition, rest)


def _fire_in_unplaced_stock(burning: Sequence[FireResult], held_from_s: float) -> FireResult | None:
    """A store whose racks are not entered has goods across an aisle from any fire."""
    enclosure = burning[0].enclosure
    times_s = (
        Curve(fire.time_s, fire.hrr_kw).time_to_reach_s(AISLE_JUMP_KW) for fire in burning if not fire.storage
    )
    start_s = min((each for each in times_s if each is not None), default=math.inf)
    fire = contents_fire(enclosure.project, enclosure.room)
    if fire is None or start_s >= held_from_s:
        return None
    ignition = Ignition(fire=fire.name, compartment=enclosure.room.name, start_s=start_s)
    return develop_fire(enclosure.project, enclosure.scenario, ignition, fire)


def _distances_m(racks: Sequence[Rack], fire: FireResult) -> list[float]:
    """A rack fire in an aisle is counted from the nearest rack, or the same goods would burn twice."""
    place = fire.source.x_m, fire.source.y_m
    distances_m = [each.distance_m(fire.enclosure.space.point(each.x_m, each.y_m), place) for each in racks]
    own_m = min(distances_m)
    if fire.design.kind != "rack" or own_m > AISLE_M:
        return distances_m
    own = distances_m.index(own_m)
    return [0.0 if number == own else each + own_m for number, each in enumerate(distances_m)]


def _ignition_s(distance_m: float, fire: FireResult, held_from_s: float) -> float | None:
    if distance_m > TOUCHING_M:
        flux_kw_m2 = fire.flux_kw_m2(np.array([distance_m]))[:, 0]
        time_s = Curve(fire.time_s, flux_kw_m2).time_to_reach_s(IGNITING_FLUX_KW_M2)
    elif fire.storage is None:
        return Curve(fire.time_s, fire.hrr_kw).time_to_reach_s(IGNITING_FLAME_KW)
    else:  # it is this rack that burns, and the fire goes on once its own goods are all alight
        time_s = Curve(fire.time_s, fire.diameter_m).time_to_reach_s(0.99 * fire.widest_m)
    return time_s if time_s is not None and time_s < held_from_s else None


def tank_fire_name(aircraft: Aircraft) -> str:
    return f"Fuel from {aircraft.name}"[:MAX_NAME_LENGTH].strip()


def fire_from_tanks(project: Project, scenario: Scenario, aircraft: Aircraft, failure_s: float) -> FireResult:
    """The running spill under an aircraft whose skin has failed."""
    leak = PoolFire(
        name=tank_fire_name(aircraft),
        fuel=aircraft.fuel,
        volume_m3=max(aircraft.fuel_m3, 1e-6),
        spill_duration_s=TANK_LEAK_S,
        placement="open",
    )
    place = Ignition(
        fire=leak.name,
        compartment=aircraft.compartment,
        x_m=aircraft.x_m,
        y_m=aircraft.y_m,
        start_s=failure_s,
    )
    return develop_fire(project, scenario, place, leak)
