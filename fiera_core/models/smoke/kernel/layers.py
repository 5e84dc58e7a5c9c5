"""The two layers of each room: what passes between them, and what follows from what they hold."""

import math

from .gas import (
    CARRIED,
    CRITICAL_FLAME_K,
    ENTHALPY,
    ENTHALPY_PER_PV,
    MASS,
    O2,
    SOOT,
    SPECIFIC_HEAT_J_KGK,
    UNBURNT,
    lagged,
    ramp,
)
from .records import Table
from .state import Flow, Layer, Room, Run, Section

# The share of a room that a layer fills before there is smoke, and the least that it is ever drawn down to.
FIRST_SHARE = 1e-4
MIN_SHARE = 1e-5
MAX_DRAWN_PER_STEP = 0.7
# Flames fade over this range of oxygen mass fraction, above the limit.
OXYGEN_FADE = 0.01
# A fire's unburnt gases hardly react below the first temperature, and quickly above the second (Pitts).
IGNITION_STARTS_K = 700.0
IGNITION_CERTAIN_K = 900.0
# Heat lowers the oxygen limit, which frees more heat. Without this lag an unlined room would pulse. Ours.
PREHEAT_LAG_S = 5.0


def add_flow(run: Run, flows: Table[Flow], source: int, target: int, enthalpy_w: float) -> None:
    add_filtered_flow(run, flows, source, target, enthalpy_w, 0.0)


def add_filtered_flow(
    run: Run, flows: Table[Flow], source: int, target: int, enthalpy_w: float, filtered: float
) -> None:
    if enthalpy_w > 0.0 and (source != target or filtered > 0.0):
        flow = flows[run.flow_count]
        flow.source = source
        flow.target = target
        flow.enthalpy_w = enthalpy_w
        flow.filtered = filtered
        run.flow_count += 1


def ignitability(layer: Layer) -> float:
    return ramp((layer.temperature_k - IGNITION_STARTS_K) / (IGNITION_CERTAIN_K - IGNITION_STARTS_K))


def oxygen_limit(run: Run, layer: Layer) -> float:
    return run.oxygen_limit * ramp(1.0 - layer.preheat_k / (CRITICAL_FLAME_K - run.ambient_k))


def vigour(run: Run, layer: Layer) -> float:
    """From 0, if a flame would go out in the layer's gas, to 1."""
    return ramp((layer.held[O2] / layer.held[MASS] - oxygen_limit(run, layer)) / OXYGEN_FADE)


def clear_changes(layers: Table[Layer]) -> None:
    for layer in layers:
        change = layer.change
        for quantity in range(CARRIED):
            change[quantity] = 0.0
        layer.drawn_w = 0.0
        layer.burning_w = 0.0


def carry_flows(run: Run, layers: Table[Layer], flows: Table[Flow]) -> None:
    """Turn the flows into rates of change. What a thin layer cannot supply comes from the other layer.

    That leaves each room's enthalpy, and so its pressure, as solved, and empties no layer.
    """
    for index in range(run.flow_count):
        layers[flows[index].source].drawn_w += flows[index].enthalpy_w
    for index in range(len(layers)):
        _prepare_to_supply(run, layers[index], layers[index].other == index)
    for index in range(run.flow_count):
        flow = flows[index]
        source, target = layers[flow.source], layers[flow.target]
        _carry(source, target, flow.enthalpy_w * source.supplied, flow.filtered)
        if source.supplied < 1.0 and source.other != flow.target:
            _carry(layers[source.other], target, flow.enthalpy_w * (1.0 - source.supplied), flow.filtered)


def _prepare_to_supply(run: Run, layer: Layer, alone: bool) -> None:
    spare_j = MAX_DRAWN_PER_STEP * layer.held[ENTHALPY] * (1.0 - MIN_SHARE / layer.share)
    layer.supplied = 1.0 if alone else ramp(spare_j / (layer.drawn_w * run.step_s + 1e-30))
    # So far the only change of mass is fuel.
    layer.inflow_kg_s = layer.change[MASS]
    layer.inflow_w = layer.inflow_kg_s * SPECIFIC_HEAT_J_KGK * run.ambient_k
    layer.last_burning_w = layer.burning_w
    layer.inflow_o2_kg_s = layer.fresh_o2_kg_s = 0.0
    layer.vigour = vigour(run, layer)
    layer.inflow_unburnt_w = 0.0
    layer.outflow_kg_s = 0.0
    layer.igniting_w = 0.0


def _carry(source: Layer, target: Layer, enthalpy_w: float, filtered: float) -> None:
    held, lost, gained = source.held, source.change, target.change
    per_s = enthalpy_w / held[ENTHALPY]
    for quantity in range(CARRIED):
        rate = per_s * held[quantity]
        lost[quantity] -= rate
        gained[quantity] += rate
    gained[SOOT] -= filtered * per_s * held[SOOT]
    source.outflow_kg_s += per_s * held[MASS]
    target.inflow_kg_s += per_s * held[MASS]
    target.inflow_o2_kg_s += per_s * held[O2]
    target.fresh_o2_kg_s += per_s * held[O2] * source.vigour
    target.inflow_unburnt_w += per_s * held[UNBURNT]
    target.inflow_w += enthalpy_w
    target.igniting_w += per_s * held[UNBURNT] * ignitability(source)


def predict_enthalpies(run: Run, layers: Table[Layer]) -> None:
    """Each layer's enthalpy after the step, with its share of the work of compressing the room."""
    for index in range(len(layers) - 1):
        layer = layers[index]
        other = layers[layer.other]
        room_gain_j = run.step_s * (layer.change[ENTHALPY] + other.change[ENTHALPY])
        uncompressed_j = layer.held[ENTHALPY] + other.held[ENTHALPY] + room_gain_j
        compression = 1.0 + room_gain_j / ((ENTHALPY_PER_PV - 1.0) * uncompressed_j)
        layer.next_enthalpy_j = (layer.held[ENTHALPY] + run.step_s * layer.change[ENTHALPY]) * compression


def advance_layers(run: Run, layers: Table[Layer]) -> None:
    for index in range(len(layers) - 1):
        layer = layers[index]
        held, change = layer.held, layer.change
        for quantity in range(CARRIED):
            held[quantity] += run.step_s * change[quantity]
        held[ENTHALPY] = layer.next_enthalpy_j
        for quantity in range(O2, CARRIED):
            # Traces would otherwise decay into denormal numbers, which are very slow.
            if abs(held[quantity]) < 1e-30:
                held[quantity] = 0.0
        layer.flaming_w = lagged(layer.flaming_w, layer.igniting_w, run.step_s)
        layer.feeding_o2_kg_s = lagged(layer.feeding_o2_kg_s, layer.fresh_o2_kg_s, run.step_s)
        rise_k = layer.temperature_k - run.ambient_k
        layer.preheat_k += (rise_k - layer.preheat_k) * run.step_s / (run.step_s + PREHEAT_LAG_S)
        run.released_j += run.step_s * layer.burning_w
    outside = layers[len(layers) - 1]
    run.vented_kg += run.step_s * outside.change[MASS]
    run.vented_j += run.step_s * outside.change[ENTHALPY]


def settle_room(run: Run, room: Room, layers: Table[Layer], sections: Table[Section]) -> None:
    """Work out temperatures, densities, the interface and the stored pressure from what the layers hold."""
    upper, lower = layers[room.upper], layers[room.lower]
    mixed = room.upper == room.lower
    enthalpy_j = upper.held[ENTHALPY] + (0.0 if mixed else lower.held[ENTHALPY])
    _settle_layer(upper, enthalpy_j, room.volume_m3)
    _settle_layer(lower, enthalpy_j, room.volume_m3)
    room.stored_pa = enthalpy_j / (ENTHALPY_PER_PV * room.volume_m3) - run.ambient_pa
    room.interface_m = 0.0 if mixed else _height_of_volume_m(room, sections, lower.share * room.volume_m3)


def _settle_layer(layer: Layer, room_enthalpy_j: float, room_volume_m3: float) -> None:
    layer.share = layer.held[ENTHALPY] / room_enthalpy_j
    layer.temperature_k = layer.held[ENTHALPY] / (SPECIFIC_HEAT_J_KGK * layer.held[MASS])
    layer.density_kg_m3 = layer.held[MASS] / (layer.share * room_volume_m3)


def _height_of_volume_m(room: Room, sections: Table[Section], volume_m3: float) -> float:
    index = room.first_section
    while index + 1 < room.last_section and sections[index + 1].volume_below_m3 < volume_m3:
        index += 1
    below, above = sections[index], sections[index + 1]
    flare_m = (above.area_m2 - below.area_m2) / (above.height_m - below.height_m)
    rest_m3 = volume_m3 - below.volume_below_m3
    area_m2 = math.sqrt(abs(below.area_m2 * below.area_m2 + 2.0 * flare_m * rest_m3))
    return below.height_m + 2.0 * rest_m3 / (below.area_m2 + area_m2)


def layer_at(room: Room, height_m: float) -> int:
    return room.upper if height_m >= room.interface_m else room.lower
