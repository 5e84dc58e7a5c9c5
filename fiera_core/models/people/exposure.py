"""Running sums of dose and of walking progress, and the times at which limits are passed. All is compiled.

With running sums, the dose of any stay is one subtraction, so the evacuation needs no time step.
"""

import math
from typing import NamedTuple

import numpy as np

from ...compiled import compiled_in_place, inlined, warms_up
from ...correlations import egress
from ...correlations.occupants import burn_dose_per_min, irritant_concentration
from ...results import Floats
from .air import FOAM_EXTINCTION_1_M, UPPER, Air, Layers, Moment, air_at, between, moment_at, value_at
from .arrays import Record, Records, record_type
from .doses import (
    HEAT,
    HOT_GAS,
    MEDIAN_LETHAL_THERMAL_DOSE,
    PAINFUL_HEAT,
    RADIATION,
    TOXIC_GAS,
    hot_air_rates_per_s,
    part_above,
    toxic_gas_rate_per_s,
)

# How a space looks to someone who would pass through it.
CLEAR = 0
AVOIDED = 1  # it is seen to burn, or is untenable
CUT = 2  # heat or thick smoke turns people back
CLOSED = 3  # after flashover, collapse or an entered untenable time

_INTERFACE_DEPTH_M = 0.3  # our assumption: the layer's lower edge is blurred over this height
_SHARP_INTERFACE_K, _MAX_INTERFACE_DEPTH_M = 10.0, 1.0  # and over more, between layers nearer than this
# The thinnest spray, 4.1 mm/min, carries off 6.9 kW/m² in warming from 20 °C to the 44 °C at which skin
# begins to burn. Our assumption: a third of that is to be had.
_WETTING_KW_M2 = 2.3

SPACE = record_type(
    "level_m ceiling_m "
    "floor_weight "  # how far through the ring `floor_place` the share of the floor that counts is reached
    "spread_s flashover_s collapse_s entered_s foam_s "  # given
    "temperature_s visibility_s radiation_s dose_s irritants_s "  # when each limit of tenability is passed
    "cues_s thick_smoke_s hot_air_s "  # when smoke is noticed, when it is thick, and when the air hurts
    "aflame_s "  # from when its smoke is as hot as at flashover, whatever there is to burn
    "avoided_s closed_s",
    "compartment first_place last_place wall_place floor_place has_irritants",
)
PLACE = record_type("width_m pain_s wetted_s", "space")
# A space at a step. Progress is the clear-air walking time that the smoke has allowed so far. Harm is all the
# doses by the walls in one running sum, to which flashover and collapse add a lethal dose a second.
STATE = record_type("progress_s harm irritants", "grade")
LIMITS = record_type(
    "head_height_m layer_height_m temperature_c extinction_1_m flux_kw_m2 dose "
    "cue_extinction_1_m cue_temperature_c thick_extinction_1_m "
    "pain_temperature_c pain_flux_kw_m2 pain_thermal_dose pain_threshold_kw_m2 flashover_c"
)


class Exposure(NamedTuple):
    """Step n is at n × `step_s`."""

    dose: Floats  # [place, step, summed dose], of someone who is there from the start
    states: Records  # [space, step]
    spaces: Records
    places: Records
    rule: Record
    step_s: float


class Smoke(NamedTuple):
    """The two layers of a space at one time."""

    upper: Air
    lower: Air
    clear_height_m: float  # of the interface above the floor of the space


@inlined
def smoke_at(layers: Layers, moment: Moment, space: Record) -> Smoke:
    return Smoke(
        air_at(layers.upper, moment, space.compartment),
        air_at(layers.lower, moment, space.compartment),
        value_at(layers.interface_height_m, moment, space.compartment) - space.level_m,
    )


def share_until(before: float, after: float, limit: float) -> float:
    """The share of a step that passes before a value reaches a limit; infinite if it does not."""
    if before >= limit:
        return 0.0
    return (limit - before) / (after - before) if after >= limit else math.inf


def share_until_hot(before: Smoke, after: Smoke, height_m: float, limit_c: float) -> float:
    """The upper layer counts once it has come down to that height."""
    descent = share_until(-before.clear_height_m, -after.clear_height_m, -height_m)
    upper = max(descent, share_until(before.upper.temperature_c, after.upper.temperature_c, limit_c))
    return min(upper, share_until(before.lower.temperature_c, after.lower.temperature_c, limit_c))


def share_until_dim(before: Smoke, after: Smoke, height_m: float, limit_1_m: float) -> float:
    descent = share_until(-before.clear_height_m, -after.clear_height_m, -height_m)
    upper = max(descent, share_until(before.upper.extinction_1_m, after.upper.extinction_1_m, limit_1_m))
    return min(upper, share_until(before.lower.extinction_1_m, after.lower.extinction_1_m, limit_1_m))


def share_until_noticed(before: Smoke, after: Smoke, space: Record, limits: Record) -> float:
    """Smoke is noticed by what it would do if it were stirred through the compartment."""
    depth_before = min(max(1.0 - (before.clear_height_m + space.level_m) / space.ceiling_m, 0.0), 1.0)
    depth_after = min(max(1.0 - (after.clear_height_m + space.level_m) / space.ceiling_m, 0.0), 1.0)
    seen = share_until(
        between(before.lower.extinction_1_m, before.upper.extinction_1_m, depth_before),
        between(after.lower.extinction_1_m, after.upper.extinction_1_m, depth_after),
        limits.cue_extinction_1_m,
    )
    felt = share_until(
        between(before.lower.temperature_c, before.upper.temperature_c, depth_before),
        between(after.lower.temperature_c, after.upper.temperature_c, depth_after),
        limits.cue_temperature_c,
    )
    return min(seen, felt)


@inlined
def note_limits(
    before: Smoke, after: Smoke, space: Record, limits: Record, start_s: float, step_s: float
) -> None:
    head_m, layer_m = limits.head_height_m, limits.layer_height_m
    if space.cues_s > start_s:
        space.cues_s = min(space.cues_s, start_s + step_s * share_until_noticed(before, after, space, limits))
    if space.temperature_s > start_s:
        space.temperature_s = start_s + step_s * share_until_hot(before, after, layer_m, limits.temperature_c)
    if space.visibility_s > start_s:
        space.visibility_s = start_s + step_s * share_until_dim(before, after, layer_m, limits.extinction_1_m)
    if space.hot_air_s > start_s:
        space.hot_air_s = start_s + step_s * share_until_hot(before, after, head_m, limits.pain_temperature_c)
    if space.aflame_s > start_s:
        share = share_until(before.upper.temperature_c, after.upper.temperature_c, limits.flashover_c)
        space.aflame_s = start_s + step_s * share
    if space.thick_smoke_s > start_s:
        share = share_until_dim(before, after, head_m, limits.thick_extinction_1_m)
        space.thick_smoke_s = start_s + step_s * share


def grade_of(smoke: Smoke, limits: Record) -> int:
    head = smoke.upper if smoke.clear_height_m <= limits.head_height_m else smoke.lower
    if head.extinction_1_m >= limits.thick_extinction_1_m or head.temperature_c >= limits.temperature_c:
        return CUT
    air = smoke.upper if smoke.clear_height_m <= limits.layer_height_m else smoke.lower
    if air.extinction_1_m >= limits.extinction_1_m or air.temperature_c >= limits.temperature_c:
        return AVOIDED
    return CLEAR


def share_in_smoke(before: Smoke, after: Smoke, height_m: float) -> float:
    """Of the air breathed in a step, that of the upper layer. Barely warm smoke has the vaguest edge."""
    warmer_k = abs(after.upper.temperature_c - after.lower.temperature_c)
    blur_m = min(
        _INTERFACE_DEPTH_M * max(_SHARP_INTERFACE_K / (warmer_k + 1e-9), 1.0), _MAX_INTERFACE_DEPTH_M
    )
    span_m = max(abs(after.clear_height_m - before.clear_height_m), blur_m)
    depth_m = height_m - 0.5 * (before.clear_height_m + after.clear_height_m)
    return min(max(0.5 + depth_m / span_m, 0.0), 1.0)


def speed_factor(before: Smoke, after: Smoke, head_m: float, in_foam: bool) -> float:
    """Over a step. People slow gradually as the layer comes down past their eyes."""
    if in_foam:
        return float(egress.smoke_speed_factor(FOAM_EXTINCTION_1_M))
    depth_m = head_m - 0.5 * (before.clear_height_m + after.clear_height_m)
    in_smoke = min(max(0.5 + depth_m / _INTERFACE_DEPTH_M, 0.0), 1.0)
    upper = egress.smoke_speed_factor(0.5 * (before.upper.extinction_1_m + after.upper.extinction_1_m))
    lower = egress.smoke_speed_factor(0.5 * (before.lower.extinction_1_m + after.lower.extinction_1_m))
    return between(float(lower), float(upper), in_smoke)


def sum_air(layers: Layers, limits: Record, exposure: Exposure, number: int) -> None:
    """One space's limits and grades, and the doses of its air, which go to its first place."""
    space, states, step_s, rule = (
        exposure.spaces[number],
        exposure.states[number],
        exposure.step_s,
        exposure.rule,
    )
    dose = exposure.dose[space.first_place]
    moment = moment_at(layers.time_s, 0.0, 0)
    after = smoke_at(layers, moment, space)
    states[0].grade = grade_of(after, limits)
    for step in range(1, len(states)):
        start_s, before = (step - 1) * step_s, after
        middle = moment_at(layers.time_s, start_s + 0.5 * step_s, moment.row)
        moment = moment_at(layers.time_s, start_s + step_s, middle.row)
        after = smoke_at(layers, moment, space)
        note_limits(before, after, space, limits, start_s, step_s)

        state, in_smoke = states[step], share_in_smoke(before, after, limits.head_height_m)
        factor = speed_factor(before, after, limits.head_height_m, start_s >= space.foam_s)
        state.grade, state.progress_s = grade_of(after, limits), states[step - 1].progress_s + step_s * factor
        gas, heat, hot_gas = dose[step - 1, TOXIC_GAS], dose[step - 1, HEAT], dose[step - 1, HOT_GAS]
        stopping = max(gas, heat, hot_gas)
        for layer in range(2):
            span_s = step_s * (in_smoke if layer == UPPER else 1.0 - in_smoke)
            if span_s > 0.0:
                air = air_at(layers.upper if layer == UPPER else layers.lower, middle, space.compartment)
                heat_per_s, hot_gas_per_s = hot_air_rates_per_s(air.temperature_c, rule)
                gas += span_s * toxic_gas_rate_per_s(air, rule)
                heat += span_s * heat_per_s
                hot_gas += span_s * hot_gas_per_s
                state.irritants = max(state.irritants, rule.is_iso * irritant_concentration(air.hcl_ppm))
        dose[step, TOXIC_GAS], dose[step, HEAT], dose[step, HOT_GAS] = gas, heat, hot_gas
        if space.dose_s > start_s:
            space.dose_s = start_s + step_s * share_until(stopping, max(gas, heat, hot_gas), limits.dose)
        space.has_irritants |= state.irritants > 0.0
        if space.irritants_s > start_s and state.irritants >= limits.dose:
            space.irritants_s = start_s + 0.5 * step_s


def sum_radiation(flux_kw_m2: Floats, limits: Record, exposure: Exposure, number: int) -> None:
    """One place's doses: those of the air, from the first place of its space, and those of its own flux."""
    place, dose, step_s, rule = exposure.places[number], exposure.dose[number], exposure.step_s, exposure.rule
    space = exposure.spaces[place.space]
    of_air = exposure.dose[space.first_place]
    pain = lethal = burning = painful = 0.0
    for step in range(1, len(dose)):
        start_s, before, after = (step - 1) * step_s, flux_kw_m2[step - 1], flux_kw_m2[step]
        if place.pain_s > start_s:
            share, mean = part_above(before, after, limits.pain_threshold_kw_m2)
            more = pain + step_s * share * egress.thermal_dose_per_s(mean) if share else pain
            share = min(
                share_until(before, after, limits.pain_flux_kw_m2),
                share_until(pain, more, limits.pain_thermal_dose),
            )
            place.pain_s, pain = min(start_s + step_s * share, space.hot_air_s), more
        cooling = _WETTING_KW_M2 * rule.is_iso * min(max((start_s - place.wetted_s) / step_s + 1.0, 0.0), 1.0)
        share, mean = part_above(before - cooling, after - cooling, rule.radiation_threshold_kw_m2)
        if share > 0.0:
            lethal += step_s * share * egress.thermal_dose_per_s(mean) / MEDIAN_LETHAL_THERMAL_DOSE
            if rule.is_iso:
                burning += step_s * share * burn_dose_per_min(mean) / 60.0
                painful += step_s * share * egress.radiant_dose_per_min(mean) / 60.0
        dose[step, TOXIC_GAS], dose[step, HOT_GAS] = of_air[step, TOXIC_GAS], of_air[step, HOT_GAS]
        dose[step, PAINFUL_HEAT] = of_air[step, HEAT] + painful
        dose[step, HEAT], dose[step, RADIATION] = of_air[step, HEAT] + burning, lethal


def find_floor_flux(
    flux_kw_m2: Floats, limits: Record, space: Record, step_s: float, floor_kw_m2: Floats
) -> None:
    """The flux that is passed on the share of the floor which counts, and when that reaches its limit.

    A ring's flux is that at its outer edge. Between edges, 1 / flux grows with area, as for a point source.
    """
    outer, inner = flux_kw_m2[space.floor_place], flux_kw_m2[max(space.floor_place - 1, space.first_place)]
    for step in range(len(floor_kw_m2)):
        floor_kw_m2[step] = outer[step]
        if inner[step] > outer[step]:
            floor_kw_m2[step] *= inner[step] / between(outer[step], inner[step], space.floor_weight)
        start_s = (step - 1) * step_s
        if step and space.radiation_s > start_s:
            share = share_until(floor_kw_m2[step - 1], floor_kw_m2[step], limits.flux_kw_m2)
            space.radiation_s = start_s + step_s * share


def sum_harm(floor_flux_kw_m2: Floats, limits: Record, exposure: Exposure, number: int) -> None:
    """What people weigh when they choose a route through a space."""
    space, states = exposure.spaces[number], exposure.states[number]
    deadly_s = min(space.flashover_s, space.collapse_s)
    for step in range(len(states)):
        state, time_s = states[step], step * exposure.step_s
        state.harm = max(time_s - deadly_s, 0.0)
        for kind in (TOXIC_GAS, HEAT, RADIATION, HOT_GAS):
            state.harm += exposure.dose[space.wall_place, step, kind]
        if floor_flux_kw_m2[step] >= limits.flux_kw_m2 or time_s >= space.foam_s or state.irritants >= 1.0:
            state.grade = CUT
        if space.entered_s < math.inf:  # an entered untenable time overrules all else
            state.grade = CLEAR


@compiled_in_place
def add_flames(
    clock_s: Floats, rings_kw_m2: Floats, from_s: float, step_s: float, flux_kw_m2: Floats
) -> None:
    """Add a fire's [time, ring] flux, on its own clock, to the [ring, step] flux of its compartment."""
    row = 0
    for step in range(flux_kw_m2.shape[1]):
        if step * step_s >= from_s:
            moment = moment_at(clock_s, step * step_s, row)
            row = moment.row
            for ring in range(min(len(flux_kw_m2), rings_kw_m2.shape[1])):
                flux_kw_m2[ring, step] += value_at(rings_kw_m2, moment, ring)


@compiled_in_place
def fill_exposure(
    layers: Layers, flux_kw_m2: Floats, floor_kw_m2: Floats, limits: Record, exposure: Exposure
) -> None:
    """`flux_kw_m2` [place, step] comes with the flames' flux, and gains the smoke's."""
    for number in range(len(exposure.spaces)):
        space, row = exposure.spaces[number], 0
        for step in range(flux_kw_m2.shape[1]):
            moment = moment_at(layers.time_s, step * exposure.step_s, row)
            from_smoke, row = value_at(layers.flux_kw_m2, moment, space.compartment), moment.row
            for place in range(space.first_place, space.last_place + 1):
                flux_kw_m2[place, step] += from_smoke
        sum_air(layers, limits, exposure, number)
        # The first place comes last, since until then it holds the doses of the air alone.
        for place in range(space.last_place, space.first_place - 1, -1):
            sum_radiation(flux_kw_m2[place], limits, exposure, place)
        find_floor_flux(flux_kw_m2, limits, space, exposure.step_s, floor_kw_m2[number])
        sum_harm(floor_kw_m2[number], limits, exposure, number)


@warms_up
def _add_no_flames() -> None:
    add_flames(np.arange(2.0), np.zeros((2, 1)), 0.0, 1.0, np.zeros((1, 2)))
