"""When the heads round a fire open, and how many: Alpert's ceiling jet on a link with thermal lag."""

import math

import numpy as np

from ...correlations.plume import alpert_rise_k, alpert_velocity_m_s
from ...project.compartments import Compartment
from ...project.devices import Device
from ...project.geometry import geometry_of
from ...project.model import Project
from ...results import Floats
from ..fire import FireResult
from ..fire.curves import Curve
from ..smoke.setup.sensors import conduction_factor_m05_s05
from .listing import served_decks_m

# Our assumptions.
ALPERT_CONVECTIVE_SHARE = 0.75  # of the fires behind his correlation, which goes by the whole heat release
MIN_HEADS = 4  # the fire is centred between them
SPRAY_COOLED_SHARE = 0.5  # of the heat, which is left in the ceiling jet once water flows
MIN_REACH_M = 3.25  # of one head's spray: C/VM2's greatest distance from a fire to its sprinkler
FULL_COVER = 0.9  # of a floor, within reach of placed heads
WATCHED_S = 600.0
_RINGS, _STEPS = 16, 40
_MAX_EXPONENT = 600.0  # what a float can hold


def reaches(sprinkler: Device, fire: FireResult) -> bool:
    """Whether its water can fall on the fire. A grid covers the whole floor, or all under a mezzanine."""
    if levels_m := served_decks_m(fire.enclosure.project, sprinkler, fire.enclosure.room):
        return _overhead_m(fire) in levels_m
    if not sprinkler.is_placed:
        return True
    head = fire.enclosure.space.point(sprinkler.x_m, sprinkler.y_m)
    return math.dist(head, (fire.source.x_m, fire.source.y_m)) <= _reach_m(sprinkler)


def placed_cover(project: Project, room: Compartment) -> float | None:
    """The share of a floor that its ceiling sprinklers reach. None unless they are all placed heads."""
    systems = [
        each for each in project.devices if each.suppresses and each.senses_gas and each.covers(room.name)
    ]
    if not systems or not all(each.is_placed for each in systems):
        return None
    space = geometry_of(project)[room.name]
    places = np.array([space.point(each.x_m, each.y_m) for each in systems])
    away_m = np.linalg.norm(np.array(space.walks.samples)[:, None] - places, axis=2)
    return float((away_m <= [_reach_m(each) for each in systems]).any(axis=1).mean())


def opening_s(sprinkler: Device, fire: FireResult) -> float | None:
    """When this fire alone, from its foot and with no help from a hot layer, opens the nearest heads."""
    height_m = _clearance_m(sprinkler, fire, fire.design.base_height_m)
    rise_k, radius_m = _opening_rise_k(sprinkler, fire), np.array([_nearest_m(sprinkler)])
    least_kw = (rise_k / float(alpert_rise_k(1.0, height_m, radius_m[0]))) ** 1.5
    if (hot_s := fire.curve.time_to_reach_s(least_kw / _jet_share(fire))) is None:
        return None
    lag_s = max(fire.end_s - hot_s, 1.0) * np.linspace(0.0, 1.0, 5 * _STEPS)[1:] ** 3
    time_s = np.concatenate((np.linspace(fire.ignition_s, hot_s, _STEPS), hot_s + lag_s))
    link_k = _link_rise_k(
        sprinkler, time_s, _jet_share(fire) * np.interp(time_s, *fire.curve), height_m, radius_m
    )
    return Curve(time_s, link_k[:, 0]).time_to_reach_s(rise_k)


def wetted_m2(sprinkler: Device, fire: FireResult, curve: Curve, start_s: float) -> float:
    """The floor under the heads that a fire opens, if water flows from `start_s`."""
    each_m2, floor_m2 = sprinkler.spacing_m**2, fire.enclosure.floor_area_m2
    if sprinkler.is_placed or floor_m2 <= MIN_HEADS * each_m2:
        return min(each_m2 if sprinkler.is_placed else math.inf, floor_m2)
    until_s = max(min(fire.end_s, max(start_s + WATCHED_S, curve.time_s[curve.hrr_kw.argmax()])), start_s)
    steps = np.linspace(0.0, 1.0, _STEPS)
    time_s = np.concatenate(
        (fire.ignition_s + (start_s - fire.ignition_s) * steps, start_s + (until_s - start_s) * steps**2)
    )
    hrr_kw = _jet_share(fire) * np.interp(time_s, *curve) * np.repeat([1.0, SPRAY_COOLED_SHARE], _STEPS)
    least_m, most_m = math.sqrt(MIN_HEADS * each_m2 / math.pi), math.sqrt(floor_m2 / math.pi)
    radius_m = least_m * (most_m / least_m) ** np.linspace(0.0, 1.0, _RINGS)
    height_m = _clearance_m(sprinkler, fire, float(fire.source.base_height_m[0]))
    hottest_k = _link_rise_k(sprinkler, time_s, hrr_kw, height_m, radius_m).max(axis=0)
    return math.pi * float(np.interp(-_opening_rise_k(sprinkler, fire), -hottest_k, radius_m)) ** 2


def hrr_that_opens_kw(sprinkler: Device, fire: FireResult, area_m2: float) -> float:
    """The steady fire that opens every head over an area, through the spray of the first."""
    height_m = _clearance_m(sprinkler, fire, fire.design.base_height_m)
    unit_k = float(alpert_rise_k(1.0, height_m, math.sqrt(area_m2 / math.pi)))
    return math.pow(_opening_rise_k(sprinkler, fire) / unit_k, 1.5) / SPRAY_COOLED_SHARE / _jet_share(fire)


def _link_rise_k(
    sprinkler: Device, time_s: Floats, hrr_kw: Floats, height_m: float, radius_m: Floats
) -> Floats:
    """[time, radius]. The link's equation is linear, so it is summed in closed form rather than stepped."""
    mean_kw = (hrr_kw[1:, None] + hrr_kw[:-1, None]) / 2
    heating = np.sqrt(alpert_velocity_m_s(mean_kw, height_m, radius_m))
    exchange = heating + conduction_factor_m05_s05(sprinkler) + 1e-12
    rate_per_s, steady_k = (
        exchange / sprinkler.rti_m05_s05,
        alpert_rise_k(mean_kw, height_m, radius_m) * heating / exchange,
    )
    step = np.minimum(rate_per_s * np.diff(time_s)[:, None], _MAX_EXPONENT / len(time_s))
    memory = np.exp(np.cumsum(step, axis=0))
    rise_k = np.cumsum(-np.expm1(-step) * steady_k * memory, axis=0) / memory
    return np.vstack((np.zeros(len(radius_m)), rise_k))


def _jet_share(fire: FireResult) -> float:
    return max(1 - fire.flame.radiative_fraction, 0.01) / ALPERT_CONVECTIVE_SHARE


def _reach_m(sprinkler: Device) -> float:
    return max(_nearest_m(sprinkler), MIN_REACH_M)


def _nearest_m(sprinkler: Device) -> float:
    return sprinkler.spacing_m / math.sqrt(2)


def _clearance_m(sprinkler: Device, fire: FireResult, base_m: float) -> float:
    room = fire.enclosure.room
    is_under_deck = served_decks_m(fire.enclosure.project, sprinkler, room)
    return max((_overhead_m(fire) if is_under_deck else room.height_m) - base_m, 0.5)


def _overhead_m(fire: FireResult) -> float:
    """The level of the mezzanine over a fire, or else of the ceiling."""
    place, geometry = (fire.source.x_m, fire.source.y_m), geometry_of(fire.enclosure.project)
    deck = geometry.deck_over(fire.compartment, place, fire.design.base_height_m)
    return deck.mezzanine.level_m if deck else fire.enclosure.room.height_m


def _opening_rise_k(sprinkler: Device, fire: FireResult) -> float:
    return max(sprinkler.activation_temperature_c - fire.enclosure.ambient_c, 1.0)
