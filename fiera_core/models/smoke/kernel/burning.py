"""Combustion, as far as the oxygen allows, at the fire and wherever its unburnt fuel goes."""

import math

from .gas import (
    CARBON_G_MOL,
    CO,
    CO2,
    CO2_G_MOL,
    CO_G_MOL,
    CRITICAL_FLAME_K,
    ENTHALPY,
    H2O,
    HCL,
    HCN,
    HCN_G_MOL,
    MASS,
    O2,
    O2_G_MOL,
    SOOT,
    SPECIFIC_HEAT_J_KGK,
    UNBURNT,
    ramp,
)
from .layers import MAX_DRAWN_PER_STEP, OXYGEN_FADE, add_flow, ignitability, oxygen_limit, vigour
from .plume import PLUME_SPREAD, balcony_kg_s, heskestad_kg_s, most_lifted_kg_s
from .records import Table
from .state import Chemistry, Fire, Flow, Layer, Room, Run

HEAT_PER_OXYGEN_J_KG = 13.1e6  # Huggett 1980
# Burning fades over this range below the critical flame temperature, in place of dissociation. Ours.
FLAME_FADE_K = 200.0
# Yields rise to those of a starved fire between these equivalence ratios.
LEAN_RATIO, RICH_RATIO = 0.5, 1.2
STARVED_CO_YIELD = 0.2
STARVED_SOOT_FACTOR = 2.0
AFTERBURNING_TIME_S = 5.0
JET_BURNING_TIME_S = 0.5
# Burning more expands the gas, which keeps out air with up to this many times the extra oxygen used.
DISPLACED_OXYGEN = 10.0
# A starved flame still draws the air of one this share of the size asked, so that it can recover.
MIN_FLAME_SHARE = 0.05


def burn_fire(run: Run, fire: Fire, room: Room, layers: Table[Layer], flows: Table[Flow]) -> None:
    """Burn what the air entrained from each layer allows, and send the plume to the upper layer."""
    upper, lower, plume = layers[room.upper], layers[room.lower], fire.plume
    convective_share = 1.0 - fire.radiative_fraction
    flame_w = fire.asked_w * max(fire.flame_share, MIN_FLAME_SHARE)

    lifted_kg_s = _drawn_kg_s(fire, flame_w, room.interface_m - plume.base_m)
    if plume.base_m < fire.balcony.level_m < room.interface_m:
        lifted_kg_s = max(lifted_kg_s, spilling_kg_s(fire, flame_w, room.interface_m, lower))
    lifted_kg_s = min(lifted_kg_s, most_lifted_kg_s(convective_share * flame_w, upper, lower))
    lifted_kg_s = min(lifted_kg_s, MAX_DRAWN_PER_STEP * lower.held[MASS] / run.step_s)
    add_flow(run, flows, room.lower, room.upper, lifted_kg_s * SPECIFIC_HEAT_J_KGK * lower.temperature_k)

    most_w = fire.asked_w * _heat_allowance(upper)
    lower_o2 = lower.held[O2] / lower.held[MASS]
    hrr_w = min(most_w, lifted_kg_s * lower_o2 * vigour(run, lower) * HEAT_PER_OXYGEN_J_KG)
    if hrr_w < most_w:
        smoky_m = room.height_m - max(room.interface_m, plume.base_m)
        smoke_kg_s = _drawn_kg_s(fire, flame_w, smoky_m)
        offered_w = smoke_kg_s * max(upper.held[O2], 0.0) / upper.held[MASS] * HEAT_PER_OXYGEN_J_KG
        # The fuel that the layer holds draws on the same oxygen, and gets the same share of what it asks.
        rival_w = _ready_w(run, upper)[0] * _heat_allowance(upper) if upper.held[UNBURNT] > 1.0 else 0.0
        share = _burnable_share(run, upper, offered_w + rival_w, upper.burning_w + hrr_w)
        hrr_w += min(most_w - hrr_w, share * offered_w)

    plume.hrr_w = hrr_w
    plume.convective_w = convective_share * hrr_w
    fire.burning_share = hrr_w / fire.asked_w
    fuel_kg_s = fire.asked_w * fire.chemistry.fuel_kg
    upper.change[MASS] += fuel_kg_s
    upper.change[ENTHALPY] += plume.convective_w + fuel_kg_s * SPECIFIC_HEAT_J_KGK * run.ambient_k
    upper.change[UNBURNT] += fire.asked_w - hrr_w
    _make_products(run, fire.chemistry, upper, hrr_w)


def _drawn_kg_s(fire: Fire, flame_w: float, rise_m: float) -> float:
    """The fire's share of what it and its reflections would entrain together."""
    images = image_count(fire)
    hrr_w, diameter_m = images * flame_w, math.sqrt(images) * fire.plume.diameter_m
    convective_w = (1.0 - fire.radiative_fraction) * hrr_w
    return heskestad_kg_s(hrr_w, convective_w, diameter_m, max(rise_m, 0.0)) / images


def spilling_kg_s(fire: Fire, flame_w: float, height_m: float, air: Layer) -> float:
    """The flow at a height in the plume of a fire under a mezzanine. It widens at 45° toward the edge."""
    balcony, plume = fire.balcony, fire.plume
    clear_m = balcony.level_m - plume.base_m
    width_m = min(plume.diameter_m + 2.0 * PLUME_SPREAD * clear_m + 2.0 * balcony.reach_m, balcony.edge_m)
    convective_w = (1.0 - fire.radiative_fraction) * flame_w
    under_kg_s = _drawn_kg_s(fire, flame_w, clear_m)
    return balcony_kg_s(under_kg_s, convective_w, width_m, height_m - balcony.level_m, air)


def image_count(fire: Fire) -> float:
    """1 in the open, 2 against a wall and 4 in a corner: the fire with its reflections."""
    half_side_m = 0.25 * math.sqrt(math.pi) * fire.plume.diameter_m
    reach_m = half_side_m + 1e-6
    return (2.0 if fire.x_gap_m <= reach_m else 1.0) * (2.0 if fire.y_gap_m <= reach_m else 1.0)


def afterburn(run: Run, chemistry: Chemistry, room: Room, layers: Table[Layer], flows: Table[Flow]) -> None:
    """Burn fuel that arrives hot through an opening, or that a hot layer holds."""
    upper, lower = layers[room.upper], layers[room.lower]
    allowance = _heat_allowance(upper)
    if room.lower != room.upper and lower.held[UNBURNT] > 1.0:
        # Flames in the lower layer rise, and take with them the air that they burn.
        air_j_kg = HEAT_PER_OXYGEN_J_KG * max(lower.held[O2] / lower.held[MASS], 1e-9)
        most_w = air_j_kg * MAX_DRAWN_PER_STEP * lower.held[MASS] / run.step_s
        hrr_w = min(_ready_w(run, lower)[0] * allowance, most_w) * vigour(run, lower)
        add_flow(
            run, flows, room.lower, room.upper, hrr_w / air_j_kg * lower.held[ENTHALPY] / lower.held[MASS]
        )
        _release(run, chemistry, room, lower, upper, hrr_w)
    if upper.held[UNBURNT] > 1.0:
        ready_w, flaming_w = _ready_w(run, upper)
        # A flame from an opening burns in the fresh air that it entrains, however stale the layer it joins.
        fresh_w = upper.feeding_o2_kg_s * HEAT_PER_OXYGEN_J_KG - upper.burning_w
        jet_w = min(flaming_w * allowance, fresh_w) * ramp(upper.held[O2] / (OXYGEN_FADE * upper.held[MASS]))
        ready_w *= allowance
        hrr_w = max(ready_w * _burnable_share(run, upper, ready_w, upper.burning_w), jet_w)
        _release(run, chemistry, room, upper, upper, hrr_w)


def _ready_w(run: Run, layer: Layer) -> tuple[float, float]:
    """The fuel in a layer that is hot enough to burn, and the part of it that arrives by openings."""
    # What it holds burns at the rate for the end of the step, so that a steady state suits any step.
    kept = ramp(1.0 - run.step_s * layer.outflow_kg_s / layer.held[MASS])
    available_w = kept * layer.held[UNBURNT] / run.step_s + layer.change[UNBURNT] + layer.inflow_unburnt_w
    flaming_w = min(layer.flaming_w, available_w * run.step_s / (run.step_s + JET_BURNING_TIME_S))
    per_s = ignitability(layer) / AFTERBURNING_TIME_S
    unburnt_j = run.step_s * (available_w - flaming_w) / (1.0 + per_s * run.step_s)
    return flaming_w + per_s * unburnt_j, flaming_w


def _release(run: Run, chemistry: Chemistry, room: Room, fuelled: Layer, upper: Layer, hrr_w: float) -> None:
    fuelled.change[UNBURNT] -= hrr_w
    upper.change[ENTHALPY] += hrr_w
    room.afterburning_w += hrr_w
    _make_products(run, chemistry, upper, hrr_w)


def _heat_allowance(layer: Layer) -> float:
    return ramp((CRITICAL_FLAME_K - layer.temperature_k) / FLAME_FADE_K)


def _burnable_share(run: Run, layer: Layer, offered_w: float, burning_w: float) -> float:
    """How much of what is offered burns in a layer, judged by the oxygen that will be left after the step."""
    step_per_kg = run.step_s / layer.held[MASS]
    o2 = layer.held[O2] / layer.held[MASS]
    if o2 <= 0.0:
        return 0.0
    supply_kg_s = layer.inflow_o2_kg_s - o2 * layer.inflow_kg_s - burning_w / HEAT_PER_OXYGEN_J_KG
    displaced_kg_s = DISPLACED_OXYGEN * (burning_w - layer.last_burning_w) / HEAT_PER_OXYGEN_J_KG
    margin = o2 + step_per_kg * (supply_kg_s - displaced_kg_s) - oxygen_limit(run, layer)
    demand_kg_s = (1.0 + DISPLACED_OXYGEN) * offered_w / HEAT_PER_OXYGEN_J_KG
    return ramp(margin / (OXYGEN_FADE + step_per_kg * demand_kg_s))


def _make_products(run: Run, chemistry: Chemistry, layer: Layer, hrr_w: float) -> None:
    held, change = layer.held, layer.change
    oxygen_short = (held[UNBURNT] / HEAT_PER_OXYGEN_J_KG - held[O2]) / held[MASS]
    equivalence_ratio = 1.0 + oxygen_short / run.ambient_o2
    starvation = ramp((equivalence_ratio - LEAN_RATIO) / (RICH_RATIO - LEAN_RATIO))
    co_kg = chemistry.co_kg + starvation * max(STARVED_CO_YIELD * chemistry.fuel_kg - chemistry.co_kg, 0.0)
    soot_kg = chemistry.soot_kg * (1.0 + starvation * (STARVED_SOOT_FACTOR - 1.0))

    co_mol = co_kg / CO_G_MOL
    unoxidised_mol = soot_kg / CARBON_G_MOL + chemistry.hcn_kg / HCN_G_MOL
    co2_mol = max(chemistry.carbon_kg / CARBON_G_MOL - co_mol - unoxidised_mol, 0.0)
    oxygen_kg = chemistry.oxygen_kg - O2_G_MOL * (0.5 * co_mol + unoxidised_mol)
    # A formula and a heat of combustion that disagree must not stray far from Huggett's constant.
    oxygen_kg = min(max(oxygen_kg, 0.9 / HEAT_PER_OXYGEN_J_KG), 1.1 / HEAT_PER_OXYGEN_J_KG)

    layer.burning_w += hrr_w
    change[O2] -= hrr_w * oxygen_kg
    change[CO2] += hrr_w * co2_mol * CO2_G_MOL
    change[CO] += hrr_w * co_kg
    change[H2O] += hrr_w * chemistry.water_kg
    change[HCN] += hrr_w * chemistry.hcn_kg
    change[HCL] += hrr_w * chemistry.hcl_kg
    change[SOOT] += hrr_w * soot_kg
