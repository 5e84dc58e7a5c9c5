"""The temperature and speed of the gas at a device or a target."""

import math

from ....results import Floats
from .burning import image_count, spilling_kg_s
from .ceiling_jet import gas_in_jet, gas_in_plume, raise_fire_plume, raise_inflow, share_of_jet
from .front import reached
from .gas import CRITICAL_FLAME_K, DRIFT_M_S, MIN_BUOYANT_K, SPECIFIC_HEAT_J_KGK, ramp
from .layers import layer_at
from .openings import OPENING_PLUME_DEPTH_M, round_balcony_kg_s
from .records import Table
from .state import Fire, Layer, Plume, Probe, Room, Run

# The jet slows as r^-0.69, so gas takes the distance over this many times its final speed.
MEAN_JET_SPEED = 1.69
# The peak of a line plume's Gaussian temperature profile, over its mean.
LINE_PLUME_PEAK = 1.5


def raise_plumes(run: Run, rooms: Table[Room], layers: Table[Layer], fires: Table[Fire]) -> None:
    """Prepare the plumes of the step just taken."""
    for fire in fires:
        room = rooms[fire.room]
        fire.mirrored.hrr_w = 0.0
        if fire.plume.hrr_w > 0.0 and room.has_probes:
            _raise_mirrored(run, fire, fire.mirrored, room, layers)
            if fire.balcony.level_m > fire.plume.base_m:
                _raise_mirrored(run, fire, fire.sheltered, room, layers)
                flow_kg_s = spilling_kg_s(fire, fire.plume.hrr_w, room.height_m, layers[room.lower])
                fire.mirrored.hottest_k = _in_spill_k(fire.plume.convective_w, flow_kg_s, layers[room.upper])
    for room in rooms:
        if room.inflow.hrr_w > 0.0 and room.has_probes:
            raise_inflow(run, room.inflow, room, layers[room.upper], layers[room.lower])
            if room.balcony.level_m > room.inflow.base_m:
                _shelter_inflow(run, room, layers[room.upper], layers[room.lower])


def _shelter_inflow(run: Run, room: Room, upper: Layer, lower: Layer) -> None:
    """Its jet runs under the balcony, and above that it is no hotter than the spill plume."""
    inflow, felt = room.inflow, room.sheltered
    felt.hrr_w = felt.convective_w = inflow.convective_w
    felt.x_m, felt.y_m, felt.source = inflow.x_m, inflow.y_m, inflow.source
    felt.base_m, felt.diameter_m, felt.hottest_k = inflow.base_m, inflow.diameter_m, inflow.hottest_k
    felt.roof_m = felt.ceiling_m = room.balcony.level_m
    raise_inflow(run, felt, room, upper, lower)
    width_m = 0.25 * math.pi * inflow.diameter_m**2 / OPENING_PLUME_DEPTH_M
    smoke_k = max(inflow.hottest_k, lower.temperature_k + MIN_BUOYANT_K)
    flow_kg_s = round_balcony_kg_s(
        inflow.convective_w, smoke_k, width_m, inflow.base_m, room.balcony, room.height_m, lower
    )
    inflow.hottest_k = min(inflow.hottest_k, _in_spill_k(inflow.convective_w, flow_kg_s, upper))


def _in_spill_k(convective_w: float, flow_kg_s: float, upper: Layer) -> float:
    return upper.temperature_k + LINE_PLUME_PEAK * convective_w / (SPECIFIC_HEAT_J_KGK * flow_kg_s)


def _raise_mirrored(run: Run, fire: Fire, felt: Plume, room: Room, layers: Table[Layer]) -> None:
    images = image_count(fire)
    felt.hrr_w = images * fire.plume.hrr_w
    felt.convective_w = images * fire.plume.convective_w
    felt.diameter_m = math.sqrt(images) * fire.plume.diameter_m
    felt.base_m = fire.plume.base_m
    felt.hottest_k = CRITICAL_FLAME_K
    raise_fire_plume(run, felt, room, layers[room.upper], layers[room.lower])


def feel_gas(
    run: Run, probe: Probe, room: Room, layers: Table[Layer], fires: Table[Fire], detours: Floats
) -> None:
    """The layer at the probe, once the smoke has come, and the strongest plume or jet on top of it."""
    if probe.reached < 1.0:
        distance_m = _distance_m(probe, room.source_x_m, room.source_y_m) + detours[room.source, probe.slot]
        probe.reached = max(probe.reached, reached(room, distance_m))
    clear_k = layers[room.lower].temperature_k
    still_k = clear_k + probe.reached * (layers[layer_at(room, probe.height_m)].temperature_k - clear_k)
    probe.gas_k = still_k
    probe.speed_m_s = DRIFT_M_S
    probe.travel_s = 0.0
    for fire in fires:
        if fire.room == probe.room and fire.mirrored.hrr_w > 0.0:
            is_sheltered = fire.balcony.level_m > max(probe.height_m, fire.plume.base_m)
            plume = fire.sheltered if is_sheltered else fire.mirrored
            _feel_plume(run, probe, plume, room, layers, still_k, detours[plume.source, probe.slot])
    # Only a grid of devices is sure to have one near an opening that has no place.
    if room.inflow.hrr_w > 0.0 and (room.inflow.placed or not probe.placed):
        is_sheltered = room.balcony.level_m > max(probe.height_m, room.inflow.base_m)
        plume = room.sheltered if is_sheltered else room.inflow
        _feel_plume(run, probe, plume, room, layers, still_k, detours[plume.source, probe.slot])
    probe.jet_rise_k += (
        (probe.gas_k - still_k - probe.jet_rise_k) * run.step_s / (run.step_s + probe.travel_s)
    )
    probe.gas_k = still_k + probe.jet_rise_k
    # The plume is already that of the middle of the step.
    probe.mean_gas_k = probe.gas_k - (0.5 * (still_k - probe.still_k) if probe.still_k > 0.0 else 0.0)
    probe.still_k = still_k


def _distance_m(probe: Probe, x_m: float, y_m: float) -> float:
    return math.sqrt((probe.x_m - x_m) ** 2 + (probe.y_m - y_m) ** 2) if probe.placed else probe.radius_m


def _feel_plume(
    run: Run, probe: Probe, plume: Plume, room: Room, layers: Table[Layer], still_k: float, detour_m: float
) -> None:
    upper, lower = layers[room.upper], layers[room.lower]
    radius_m = _distance_m(probe, plume.x_m, plume.y_m) + detour_m
    rise_k, speed_m_s = gas_in_plume(plume, room, upper, lower, radius_m, probe.height_m)
    travel_s = plume.rise_time_s * ramp(
        (probe.height_m - plume.base_m) / max(plume.roof_m - plume.base_m, 1e-9)
    )
    if plume.ceiling_m < room.height_m:
        is_under_it = probe.deck_m == plume.ceiling_m or not probe.placed
        share = is_under_it * share_of_jet(plume, plume.ceiling_m - probe.height_m)
    else:
        # Under a sloping roof the jet runs uphill from where the plume meets it.
        share = probe.reached * share_of_jet(plume, max(probe.below_roof_m, plume.roof_m - probe.height_m))
    if share > 1e-6:
        jet_rise_k, jet_m_s = gas_in_jet(run, plume, room, radius_m)
        jet_k = layers[layer_at(room, plume.ceiling_m + 1e-9)].temperature_k + jet_rise_k
        rise_k = max(rise_k, share * (jet_k - still_k))
        speed_m_s = max(speed_m_s, share * jet_m_s)
        travel_s += radius_m / (MEAN_JET_SPEED * max(jet_m_s, DRIFT_M_S))
    gas_k = min(still_k + rise_k, plume.hottest_k)
    if gas_k > probe.gas_k:
        probe.gas_k = gas_k
        probe.travel_s = travel_s
    probe.speed_m_s = max(probe.speed_m_s, speed_m_s)
