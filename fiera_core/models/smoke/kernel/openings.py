"""Flow through doors, windows and cracks in walls, and where it goes once it is through."""

import math

from ....correlations.constants import GRAVITY_M_S2
from ....correlations.fire_development import equivalent_diameter_m
from .gas import CO2, MASS, MIN_BUOYANT_K, SPECIFIC_HEAT_J_KGK, ramp
from .layers import add_flow
from .plume import balcony_kg_s, rounding_kg_s, spill_entrained_kg_s
from .records import Table
from .state import Balcony, Flow, Layer, Link, LinkEnd, Room, Run, Slab

# Below a few micropascals flow is linear in pressure, so that Newton's method meets no infinite slope.
SMOOTHING_PA05 = 0.002
# FIERAsystem takes an opening for a fire of its width and this depth.
OPENING_PLUME_DEPTH_M = 0.5
# A layer with this mass fraction of a fire's CO₂ is smoke: it is what comes with about 1 K of its heat.
SMOKY_CO2 = 1e-4


def head_pa(run: Run, room: Room, layers: Table[Layer], level_m: float) -> float:
    """How much more the room's pressure exceeds the outside's at a level above ground than at its floor."""
    return _local_head_pa(run, room, layers, level_m, room.interface_m)


def _local_head_pa(run: Run, room: Room, layers: Table[Layer], level_m: float, interface_m: float) -> float:
    height_m = level_m - room.elevation_m
    clear_m = min(height_m, interface_m)
    column_kg_m2 = layers[room.lower].density_kg_m3 * clear_m + layers[room.upper].density_kg_m3 * (
        height_m - clear_m
    )
    return GRAVITY_M_S2 * (run.outside_density_kg_m3 * height_m - column_kg_m2)


def orifice_w_pa05(effective_area_m2: float, layer: Layer) -> float:
    return (
        effective_area_m2 * math.sqrt(2.0 * layer.density_kg_m3) * SPECIFIC_HEAT_J_KGK * layer.temperature_k
    )


def cut_opening(
    run: Run, link: Link, start: Room, end: Room, layers: Table[Layer], slabs: Table[Slab], first: int
) -> None:
    """Cut an opening at the interface on each side."""
    start_m, end_m = _interface_level_m(start, link.start), _interface_level_m(end, link.end)
    bottom_m = link.sill_m
    bottom_pa = link.wind_pa + _local_head_pa(run, start, layers, bottom_m, start_m - start.elevation_m)
    bottom_pa -= _local_head_pa(run, end, layers, bottom_m, end_m - end.elevation_m)
    while bottom_m < link.top_m:
        top_m = link.top_m
        if bottom_m < start_m < top_m:
            top_m = start_m
        if bottom_m < end_m < top_m:
            top_m = end_m
        slab = slabs[first + link.slab_count]
        link.slab_count += 1
        slab.bottom_m = bottom_m
        slab.top_m = top_m
        slab.start_layer = start.upper if 0.5 * (bottom_m + top_m) >= start_m else start.lower
        slab.end_layer = end.upper if 0.5 * (bottom_m + top_m) >= end_m else end.lower
        start_gas, end_gas = layers[slab.start_layer], layers[slab.end_layer]
        slab.bottom_pa = bottom_pa
        bottom_pa += GRAVITY_M_S2 * (end_gas.density_kg_m3 - start_gas.density_kg_m3) * (top_m - bottom_m)
        slab.top_pa = bottom_pa
        area_m2 = link.coefficient * link.fraction * link.width_m * (top_m - bottom_m)
        slab.forward_w_pa05 = orifice_w_pa05(area_m2, start_gas)
        slab.backward_w_pa05 = orifice_w_pa05(area_m2, end_gas)
        bottom_m = top_m


def _interface_level_m(room: Room, place: LinkEnd) -> float:
    """Above ground. An opening along a corridor has clear air before it until the smoke arrives."""
    return room.elevation_m + room.interface_m + (1.0 - place.reached) * (room.height_m - room.interface_m)


def expose_to_outside(link: Link, room: Room) -> None:
    """Count an opening's area among that through which its room radiates."""
    area_m2 = link.fraction * link.width_m * (link.top_m - link.sill_m)
    above = ramp((link.top_m - room.elevation_m - room.interface_m) / (link.top_m - link.sill_m))
    room.upper_open_m2 += above * area_m2
    room.lower_open_m2 += (1.0 - above) * area_m2


def pass_slab(slab: Slab, difference_pa: float) -> float:
    """Set the flows each way for a difference between floor pressures. Returns the net flow's slope, W/Pa."""
    bottom_pa, top_pa = difference_pa + slab.bottom_pa, difference_pa + slab.top_pa
    high_pa, low_pa = max(bottom_pa, top_pa), min(bottom_pa, top_pa)
    high_root = math.sqrt(abs(high_pa) + SMOOTHING_PA05 * SMOOTHING_PA05)
    low_root = math.sqrt(abs(low_pa) + SMOOTHING_PA05 * SMOOTHING_PA05)
    if low_pa >= 0.0:
        mean_root, slope = _mean_root(high_root, low_root)
        slab.forward_w = slab.forward_w_pa05 * mean_root
        slab.backward_w = 0.0
        return slab.forward_w_pa05 * slope
    if high_pa <= 0.0:
        mean_root, slope = _mean_root(high_root, low_root)
        slab.forward_w = 0.0
        slab.backward_w = slab.backward_w_pa05 * mean_root
        return slab.backward_w_pa05 * slope
    forward_share = high_pa / (high_pa - low_pa)
    forward_root, forward_slope = _mean_root(high_root, SMOOTHING_PA05)
    backward_root, backward_slope = _mean_root(low_root, SMOOTHING_PA05)
    forward, backward = slab.forward_w_pa05 * forward_share, slab.backward_w_pa05 * (1.0 - forward_share)
    slab.forward_w = forward * forward_root
    slab.backward_w = backward * backward_root
    slab.neutral_m = slab.bottom_m + (slab.top_m - slab.bottom_m) * bottom_pa / (bottom_pa - top_pa)
    return forward * forward_slope + backward * backward_slope


def _mean_root(first: float, second: float) -> tuple[float, float]:
    """The mean root of a pressure that is linear between two squares, and its slope with that pressure."""
    slope = 1.0 / (first + second)
    return 2.0 / 3.0 * (first + second - first * second * slope) - SMOOTHING_PA05, slope


def rising_share(gas: Layer, lower: Layer) -> float:
    """The share of incoming smoke that is buoyant enough to join the upper layer."""
    return ramp((gas.temperature_k - lower.temperature_k) / MIN_BUOYANT_K)


def warmth(gas: Layer, upper: Layer, lower: Layer) -> float:
    """Where a gas's temperature lies between a room's layers: the share of it that can rise to the upper."""
    stratified_k = max(upper.temperature_k - lower.temperature_k, MIN_BUOYANT_K)
    return ramp((gas.temperature_k - lower.temperature_k) / stratified_k)


def _smoke_share(run: Run, smoke: Layer, upper: Layer, lower: Layer, enters_upper: bool) -> float:
    """The share of incoming smoke that ends in the upper layer."""
    if run.relations.cool_smoke_sinks:
        return ramp(2.0 * warmth(smoke, upper, lower))
    return rising_share(smoke, lower) if enters_upper else warmth(smoke, upper, lower)


def note_plume(
    room: Room, place: LinkEnd, buoyancy_w: float, base_m: float, area_m2: float, gas_k: float
) -> None:
    """Keep the strongest inflow of hot gas for the room's devices."""
    plume = room.inflow
    if buoyancy_w > plume.convective_w:
        plume.hrr_w = buoyancy_w
        plume.convective_w = buoyancy_w
        plume.roof_m = plume.ceiling_m = room.height_m
        plume.placed = place.placed
        plume.source = place.source
        plume.x_m = place.x_m
        plume.y_m = place.y_m
        plume.base_m = min(max(base_m, 0.0), 0.99 * room.height_m)
        plume.diameter_m = equivalent_diameter_m(area_m2)
        plume.hottest_k = gas_k
        room.balcony.level_m = place.balcony.level_m
        room.balcony.reach_m = place.balcony.reach_m
        room.balcony.edge_m = place.balcony.edge_m


def route_opening(
    run: Run,
    link: Link,
    forward: bool,
    rooms: Table[Room],
    layers: Table[Layer],
    slabs: Table[Slab],
    first: int,
    flows: Table[Flow],
) -> None:
    """Deliver the flow in one direction. Smoke rises to the upper layer and air sinks, each entraining."""
    source = rooms[link.start.room if forward else link.end.room]
    place = link.end if forward else link.start
    room = rooms[place.room]
    upper, lower = layers[room.upper], layers[room.lower]
    smoke, air = layers[source.upper], layers[source.lower]
    interface_m = room.elevation_m + room.interface_m
    smoke_w = rising_w = sinking_w = 0.0
    lowest_smoke_m, highest_air_m = math.inf, -math.inf
    for index in range(first, first + link.slab_count):
        slab = slabs[index]
        flow_w = slab.forward_w if forward else slab.backward_w
        if flow_w <= 0.0:
            continue
        layer = slab.start_layer if forward else slab.end_layer
        enters_upper = (slab.end_layer if forward else slab.start_layer) == room.upper
        bottom_m, top_m = _flowing_span_m(slab, forward)
        if layer == source.upper and layer != len(layers) - 1:
            share = _smoke_share(run, smoke, upper, lower, enters_upper)
            smoke_w += share * flow_w
            rising_w += 0.0 if enters_upper else share * flow_w
            lowest_smoke_m = min(lowest_smoke_m, bottom_m)
        elif enters_upper:
            share = warmth(air, upper, lower)
            sinking_w += (1.0 - share) * flow_w
            highest_air_m = max(highest_air_m, top_m)
        elif layer == len(layers) - 1:
            share = 0.0
        else:
            # Air that a fire has warmed rises too, but must not pass for a smoke layer where there is none.
            share = warmth(air, upper, lower) * ramp(upper.held[CO2] / (SMOKY_CO2 * upper.held[MASS]))
        add_flow(run, flows, layer, room.upper, share * flow_w)
        add_flow(run, flows, layer, room.lower, (1.0 - share) * flow_w)

    width_m = link.width_m * link.fraction
    if smoke_w > 0.0:
        excess = 1.0 - lower.temperature_k / smoke.temperature_k
        base_m = lowest_smoke_m - room.elevation_m
        note_plume(
            room, place, smoke_w * excess, base_m, width_m * OPENING_PLUME_DEPTH_M, smoke.temperature_k
        )
        lifted_kg_s = run.relations.spill_share * _lifted_kg_s(
            rising_w, width_m, base_m, room, place.balcony, smoke, lower
        )
        add_flow(run, flows, room.lower, room.upper, lifted_kg_s * SPECIFIC_HEAT_J_KGK * lower.temperature_k)
    if sinking_w > 0.0 and room.upper != room.lower:
        deficit_w = sinking_w * (upper.temperature_k / air.temperature_k - 1.0)
        dragged_kg_s = spill_entrained_kg_s(
            deficit_w, width_m, highest_air_m - interface_m, air.temperature_k, upper
        )
        add_flow(run, flows, room.upper, room.lower, dragged_kg_s * SPECIFIC_HEAT_J_KGK * upper.temperature_k)


def _lifted_kg_s(
    rising_w: float, width_m: float, base_m: float, room: Room, balcony: Balcony, smoke: Layer, air: Layer
) -> float:
    """The air that smoke from an opening takes up with it, by way of the balcony above if there is one."""
    smoke_k = smoke.temperature_k
    buoyancy_w = rising_w * (1.0 - air.temperature_k / smoke_k)
    if buoyancy_w <= 0.0:
        return 0.0
    rise_m, most_kg_s = room.interface_m - base_m, buoyancy_w / (SPECIFIC_HEAT_J_KGK * MIN_BUOYANT_K)
    free_kg_s = spill_entrained_kg_s(buoyancy_w, width_m, rise_m, smoke_k, air)
    free_kg_s = min(free_kg_s + rounding_kg_s(buoyancy_w, width_m, OPENING_PLUME_DEPTH_M, rise_m), most_kg_s)
    if not max(base_m, 0.0) < balcony.level_m < room.interface_m:
        return free_kg_s
    own_kg_s = rising_w / (SPECIFIC_HEAT_J_KGK * smoke_k)
    total_kg_s = round_balcony_kg_s(buoyancy_w, smoke_k, width_m, base_m, balcony, room.interface_m, air)
    return max(min(total_kg_s - own_kg_s, most_kg_s), free_kg_s)


def round_balcony_kg_s(
    buoyancy_w: float,
    smoke_k: float,
    width_m: float,
    base_m: float,
    balcony: Balcony,
    top_m: float,
    air: Layer,
) -> float:
    """The flow at a height, in smoke from an opening that has spilt round the balcony over it."""
    own_kg_s = buoyancy_w / (SPECIFIC_HEAT_J_KGK * (smoke_k - air.temperature_k))
    edge_kg_s = own_kg_s + spill_entrained_kg_s(buoyancy_w, width_m, balcony.level_m - base_m, smoke_k, air)
    edge_m = min(width_m + balcony.reach_m, balcony.edge_m)
    return balcony_kg_s(edge_kg_s, buoyancy_w, edge_m, top_m - balcony.level_m, air)


def _flowing_span_m(slab: Slab, forward: bool) -> tuple[float, float]:
    if slab.forward_w <= 0.0 or slab.backward_w <= 0.0:
        return slab.bottom_m, slab.top_m
    if (slab.top_pa > slab.bottom_pa) == forward:
        return slab.neutral_m, slab.top_m
    return slab.bottom_m, slab.neutral_m
