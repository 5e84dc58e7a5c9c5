"""Inputs and situations that make a result milder than anything here can support. The limits are ours."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...correlations.occupants import irritant_concentration
from ...findings import Finding, critical
from ...models.fire import FireResult
from ...models.people.clock import none_as_never
from ...models.protection import heads
from ...models.protection.effect import CREDITED, Effect
from ...models.smoke.setup.sensors import place_of
from ...project import OUTSIDE, PoolFire, Project, Tenability
from ...project.fields import about
from ...project.geometry import geometry_of
from ...sentences import Sentence
from .step_results import StepResults

MIN_BURNING_SHARE = 0.5  # of a fuel's measured rate, or of its heat
MIN_SPILL_AREA_M2, MAX_DRAIN_L_MIN = 1.0, 20_000.0
MIN_OPENING_SHARE = 0.1  # of the size at which a fire opens heads by itself
MIN_PEAK_SHARE = 0.1  # of a fire's own peak
MAX_SURVIVAL_RATIO = 2.0  # an element's entered time to collapse, over the computed one
WIDE_OPENING_M, FOAM_SILL_M = 10.0, 0.9
MIN_ATTACK_S = 120.0  # from the call to water on the fire, even for a crew on the site
MAX_WALKING_M_S = 2.0
# The least and the most of each tenability input. All are well beyond the values of design rules.
TENABILITY_RANGES = {
    "head_height_m": (1.0, math.inf),
    "layer_height_m": (1.0, math.inf),
    "temperature_c": (0.0, 120.0),
    "visibility_m": (2.0, math.inf),
    "flux_kw_m2": (0.0, 6.0),
    "flux_floor_share": (0.0, 0.9),
    "dose": (0.0, 1.0),
    "hot_gas_threshold_c": (0.0, 120.0),
    "radiation_threshold_kw_m2": (0.0, 6.0),
    "lethal_dose": (0.0, 5.0),
    "flashover_death_probability": (0.5, math.inf),
    "collapse_death_probability": (0.1, math.inf),
}


def claims(result: StepResults) -> Iterator[Finding]:
    if result.evacuation.people:
        yield from _of_people(result.project)
        yield from _of_irritants(result)
    yield from _of_the_crews(result)
    yield from _of_the_structure(result)
    for fire, suppression in zip(result.free_fires, result.suppressions, strict=True):
        if isinstance(fire.design, PoolFire):
            yield from _of_a_pool(fire, fire.design)
        yield from _of_the_decay(fire)
        for effect in suppression.effects if suppression else ():
            if effect.outcome in CREDITED:
                yield from (
                    _of_water(result, fire, effect) if effect.agent == "water" else _of_foam(fire, effect)
                )


def _claim(code: str, fire: FireResult, template: str, **values: Any) -> Finding:
    words = 'Fire "{fire}": {why}. Correct that, or accept this finding with the evidence for it.'
    return critical(code, words, acceptable=True, fire=fire.source.name, why=Sentence(template, **values))


def _of_people(project: Project) -> Iterator[Finding]:
    remedy = "Correct that, or accept this finding with the evidence for it."
    if lax := tuple(
        about(Tenability.model_fields[key]).label
        for key, (least, most) in TENABILITY_RANGES.items()
        if not least <= getattr(project.tenability, key) <= most
    ):
        words = "The tenability inputs {inputs} let people bear far more than design rules do. " + remedy
        yield critical("tenability_claimed", words, touches=("life",), acceptable=True, inputs=lax)
    if fast := tuple(each.name for each in project.occupants if (each.speed_m_s or 0.0) > MAX_WALKING_M_S):
        words = "The people of {groups} are said to walk at over {speed_m_s}. " + remedy
        yield critical(
            "speed_claimed", words, touches=("life",), acceptable=True, groups=fast, speed_m_s=MAX_WALKING_M_S
        )


def _of_irritants(result: StepResults) -> Iterator[Finding]:
    conditions, limit_ppm = result.conditions, result.project.tenability.dose / irritant_concentration(1.0)
    if conditions.exposure.rule.is_iso or result.smoke.upper.hcl_ppm.max() < limit_ppm:
        return
    stings = conditions.at_head("hcl_ppm") >= limit_ppm
    if spaces := tuple(
        name
        for name, cleared_s in result.evacuation.cleared_s.items()
        if stings[conditions.time_s < none_as_never(cleared_s), conditions.spaces.index(name)].any()
    ):
        yield critical(
            "irritants_not_counted",
            "Hydrogen chloride makes {compartments} untenable before everyone has left, and FIERAsystem's "
            "dose rule does not count it. Choose the rule of ISO 13571, or accept this finding.",
            touches=("life",),
            acceptable=True,
            compartments=spaces,
        )


def _of_the_crews(result: StepResults) -> Iterator[Finding]:
    attack_s, called_s = result.department.intervention_s, result.department.notification_s
    if attack_s is None or not (
        result.evacuation.rescued or any(f.effectiveness for f in result.firefightings)
    ):
        return
    taken_s = max(attack_s - (called_s or result.free_fires[0].ignition_s), 0.0)
    if taken_s < MIN_ATTACK_S:
        yield critical(
            "response_claimed",
            "The fire department is said to be at work {taken_s} after the call. Even a crew on the site "
            "needs about {least_s}. Correct its times, or accept this finding with the evidence for them.",
            acceptable=True,
            taken_s=taken_s,
            least_s=MIN_ATTACK_S,
        )


def _of_the_structure(result: StepResults) -> Iterator[Finding]:
    for each in result.elements.outcomes:
        own_s = None if each.entered_s is None else replace(each, entered_s=None).collapse_s
        if own_s and each.collapse_s is None and (each.entered_s or 0.0) > MAX_SURVIVAL_RATIO * own_s:
            yield critical(
                "survival_claimed",
                '"{element}" is said to stand until {entered_s}, and this fire would bring it down at '
                "{own_s}. Correct that, or accept this finding with the evidence for it.",
                acceptable=True,
                element=each.element.name,
                entered_s=each.entered_s,
                own_s=own_s,
            )


def _of_a_pool(fire: FireResult, pool: PoolFire) -> Iterator[Finding]:
    fuel = fire.source.fuel
    if pool.combustion_efficiency < MIN_BURNING_SHARE:
        yield _claim(
            "burning_claimed",
            fire,
            "its combustion efficiency is only {share}",
            share=pool.combustion_efficiency,
        )
    if pool.burning_rate_m_s and fuel.burning_rate_kg_m2s and fuel.density_kg_m3 and fire.widest_m > 1:
        share = pool.burning_rate_m_s * fuel.density_kg_m3 / fuel.burning_rate_kg_m2s
        if share < MIN_BURNING_SHARE:
            yield _claim(
                "burning_claimed",
                fire,
                "its burning rate is {rate_pct:2} of its fuel's",
                rate_pct=100 * share,
            )
    for floor in fire.enclosure.draining_floors() if fire.figures["spill"] != "Confined" else ():
        if floor.spill_area_m2 < MIN_SPILL_AREA_M2 or floor.capacity_l_min > MAX_DRAIN_L_MIN:
            words = 'the floor "{floor}" is said to drain {flow_l_min} from {area_m2}'
            yield _claim(
                "drain_claimed",
                fire,
                words,
                floor=floor.name,
                flow_l_min=floor.capacity_l_min,
                area_m2=floor.spill_area_m2,
            )


def _of_the_decay(fire: FireResult) -> Iterator[Finding]:
    if fire.entered_decay_s is not None and fire.source.hrr_kw.max() < MIN_PEAK_SHARE * fire.own_peak_kw:
        words = "the entered decay stops it at {peak_kw}, and it would reach {own_kw}"
        yield _claim(
            "entered_time_claimed",
            fire,
            words,
            peak_kw=float(fire.source.hrr_kw.max()),
            own_kw=fire.own_peak_kw,
        )


def _of_water(result: StepResults, fire: FireResult, effect: Effect) -> Iterator[Finding]:
    project, source = result.project, fire.source
    sprinkler = next(each for each in project.devices if each.name == effect.system)
    if sprinkler.is_in_rack:
        return
    is_entered = result.scenario.entered_activation_s(sprinkler, fire.compartment) is not None
    own_s = heads.opening_s(sprinkler, fire) if is_entered else None
    if own_s and fire.curve.at(effect.activation_s) < MIN_OPENING_SHARE * fire.curve.at(own_s):
        words = "the sprinklers are said to open at {entered_s}, and it would open them at about {own_s}"
        yield _claim("entered_time_claimed", fire, words, entered_s=effect.activation_s, own_s=own_s)
    geometry = geometry_of(project)
    deck = geometry.deck_over(fire.compartment, (source.x_m, source.y_m), fire.design.base_height_m)
    if deck and place_of(sprinkler, geometry, fire.enclosure.room)["height_m"] >= deck.mezzanine.level_m:
        words = 'it is under the mezzanine "{deck}", and is credited to sprinklers that are above that'
        yield _claim("fire_shielded", fire, words, deck=deck.mezzanine.name)
    if fire.storage and any(
        each.source.fuel.is_liquid and each.compartment == fire.compartment and each.curve.at(effect.start_s)
        for each in result.asked_fires
    ):
        yield _claim("fire_shielded", fire, "it is credited to sprinklers while a liquid burns beside it")


def _of_foam(fire: FireResult, effect: Effect) -> Iterator[Finding]:
    enclosure = fire.enclosure
    if (
        next(each for each in enclosure.project.foam_systems if each.name == effect.system).kind
        != "high_expansion"
    ):
        return
    for each in enclosure.openings:
        is_wide = enclosure.scenario.starting_fraction(each) * each.width_m > WIDE_OPENING_M
        if is_wide and each.to_compartment == OUTSIDE and each.sill_m < FOAM_SILL_M:
            words = 'it is credited to high-expansion foam, which would run out of the open "{opening}"'
            yield _claim("foam_escapes", fire, words, opening=each.name)
