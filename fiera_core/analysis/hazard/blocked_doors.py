"""Doors and stairs that people pass in the evacuation, though flames would stop them.

The evacuation takes a door to be as far from the flames as the walls are, wherever it stands.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from ...caching import cached_on
from ...correlations.ignition import black_body_flux_kw_m2
from ...findings import Finding, warning
from ...models.fire import FireResult
from ...models.fire.curves import Curve
from ...models.fire.flame import TARGET_HEIGHT_M
from ...models.fire_paths import DoorMoves, FirePaths
from ...models.people.clock import none_as_never
from ...models.people.layout import MAX_RAMP_M, NO_OPENING
from ...models.people.places import spaces_of
from ...project import Opening, Project
from ...project.geometry import geometry_of
from ...project.outlines import Point
from ...sentences import Sentence
from .routes import Routes, escape_fault, routes_of
from .step_results import StepResults

# Our assumptions.
BLOCKING_KW_M2 = 10.0  # it hurts within a few seconds
STANDING_M = 0.5  # before a door, where people open it and queue
_SIDES = ((0, 0), (1, 0), (0, 1), (-1, 0), (0, -1))


class _Way(NamedTuple):
    """A door or a stair's end that has a place, as one compartment sees it."""

    door: int
    name: str
    point: Point
    standing: Point
    level_m: float  # above the compartment's floor
    space: int  # that it is in
    serves: str  # the space whose people it lets out


def blocked_doors(
    result: StepResults, door_moves: DoorMoves, hazardous: Collection[str]
) -> Iterator[Finding]:
    """Outside the `hazardous` compartments, a door is left to the evacuation once the walls' heat hurts."""
    routes, conditions = routes_of(result.evacuation.roles), result.conditions
    pain_s = conditions.exposure.places["pain_s"][conditions.places.by_walls]
    blocked_s: dict[str, dict[_Way, float]] = defaultdict(dict)
    for name, way, time_s in (*_by_flames(result, routes), *_by_doorways(result, routes, door_moves)):
        is_in_use = time_s < none_as_never(result.evacuation.cleared_s.get(way.serves, 0.0))
        if is_in_use and (name in hazardous or time_s < pain_s[way.space]):
            blocked_s[name][way] = min(time_s, blocked_s[name].get(way, math.inf))
    for name, ways in blocked_s.items():
        why = Sentence(
            "flames put {flux_kw_m2} on {doors} from {time_s}, before everyone has left",
            flux_kw_m2=BLOCKING_KW_M2,
            doors=tuple(dict.fromkeys(way.name for way in ways)),
            time_s=min(ways.values()),
        )
        if routes.cut_off([way.door for way in ways]).any():
            yield escape_fault("exit_blocked", name, why, "Add an exit away from the fire")
        else:
            words = (
                'In "{compartment}", {why}. People are taken to pass all the same. Clear "Escape route" '
                "there to see whether the other exits suffice."
            )
            yield warning("exit_beside_fire", words, compartment=name, why=why)


@cached_on()
def _ways(project: Project, routes: Routes, name: str) -> tuple[_Way, ...]:
    spaces, geometry, found = spaces_of(project), geometry_of(project), []
    for space in np.flatnonzero(spaces.compartment == spaces.index[name]).tolist():
        for number, served in routes.doors_in(space):
            if (point := routes.point(number, space)) is None:
                continue
            door = routes.doors[number]
            label, standing = f"{spaces.names[routes.space[door.sections[0]]]} stair", point
            if door.opening != NO_OPENING:
                opening = project.openings[door.opening]
                place = geometry.opening_place(opening, name)
                east, north = place.outward if place else (0.0, 0.0)
                label, standing = opening.name, (point[0] - STANDING_M * east, point[1] - STANDING_M * north)
            level_m = door.level_m - geometry[name].room.elevation_m
            level_m *= level_m > MAX_RAMP_M
            found.append(_Way(number, label, point, standing, level_m, space, spaces.names[served]))
    return tuple(found)


def _by_flames(result: StepResults, routes: Routes) -> Iterator[tuple[str, _Way, float]]:
    origins = {each.compartment for each in result.scenario.ignitions}
    for fire in result.fires:
        if fire.flaming and fire.compartment in origins:
            for way, time_s in _in_flames_s(fire, _ways(result.project, routes, fire.compartment)):
                yield fire.compartment, way, time_s


@cached_on()
def _in_flames_s(fire: FireResult, ways: tuple[_Way, ...]) -> list[tuple[_Way, float]]:
    """When a fire first puts `BLOCKING_KW_M2` on each."""
    found = []
    # Beyond this the fire is far too small for that, and the flux is slow to work out.
    reach_m = math.sqrt(fire.flame.safety_factor * fire.peak_hrr_kw / BLOCKING_KW_M2)
    away_m = {way: max(math.dist(way.point, (fire.source.x_m, fire.source.y_m)), 1e-3) for way in ways}
    for level_m in dict.fromkeys(way.level_m for way in ways):
        if near := [way for way in ways if way.level_m == level_m and away_m[way] <= reach_m]:
            fluxes_kw_m2 = fire.flux_kw_m2(np.array([away_m[way] for way in near]), level_m).T
            for way, flux_kw_m2 in zip(near, fluxes_kw_m2, strict=True):
                time_s = Curve(fire.time_s, flux_kw_m2).time_to_reach_s(BLOCKING_KW_M2)
                if time_s is not None and _sees(way, fire):
                    found.append((way, time_s))
    return found


def _sees(way: _Way, fire: FireResult) -> bool:
    """Whether any side of the full-grown flame is in sight, at its foot or at its tip."""
    geometry, source, radius_m = geometry_of(fire.enclosure.project), fire.source, fire.diameter_m.max() / 2
    centre, foot_m = (source.x_m, source.y_m), fire.design.base_height_m + 0.1
    deck = geometry.deck_over(fire.compartment, centre, foot_m)
    tip_m = min(
        foot_m + fire.flame_height_m.max(),
        (deck.mezzanine.level_m if deck else fire.flame.room_height_m) - 0.1,
    )
    sides = [(centre[0] + radius_m * east, centre[1] + radius_m * north) for east, north in _SIDES]
    eye_m = way.level_m + TARGET_HEIGHT_M
    return any(
        geometry.is_in_sight(fire.compartment, way.standing, eye_m, point, height_m)
        for point in filter(fire.enclosure.space.outline.contains, sides)
        if geometry.is_in_sight(fire.compartment, centre, foot_m, point, foot_m)
        for height_m in (foot_m, float(tip_m))
    )


def _by_doorways(
    result: StepResults, routes: Routes, door_moves: DoorMoves
) -> Iterator[tuple[str, _Way, float]]:
    """After flashover, an opening glows like a black body at the temperature of the smoke behind it."""
    project, smoke, flashover_s = result.project, result.smoke, result.flashover_s
    last_s = max(map(none_as_never, result.evacuation.cleared_s.values()), default=0.0)
    if all(each >= last_s for each in flashover_s.values()):
        return
    paths = FirePaths(project, result.scenario, smoke, door_moves, flashover_s.values())
    for name, start_s in flashover_s.items():
        layer_c = smoke.upper.temperature_c[:, smoke.compartments.index(name)]
        glow_kw_m2 = black_body_flux_kw_m2(np.interp(paths.time_s, smoke.time_s, layer_c))
        for opening, beyond in paths.inner[name]:
            if not isinstance(opening, Opening):
                continue
            fraction = np.maximum(
                paths.open_fraction(opening), paths.time_s >= paths.failed_s.get(opening.name, math.inf)
            )
            emitted_kw_m2 = glow_kw_m2 * fraction * (paths.time_s >= start_s)
            for way in _ways(project, routes, beyond):
                blocks = emitted_kw_m2 * _view_factor(project, opening, beyond, way) >= BLOCKING_KW_M2
                if way.name != opening.name and blocks.any():
                    yield beyond, way, float(paths.time_s[blocks.argmax()])


def _view_factor(project: Project, opening: Opening, seen_from: str, way: _Way) -> float:
    """That of a disc of the opening's area, foreshortened, for someone who faces it."""
    geometry = geometry_of(project)
    if (place := geometry.opening_place(opening, seen_from)) is None:
        return 0.0
    floors_m = geometry[opening.from_compartment].room.elevation_m - geometry[seen_from].room.elevation_m
    up_m = floors_m + opening.sill_m + 0.5 * opening.height_m - way.level_m - TARGET_HEIGHT_M
    eye_m = way.level_m + TARGET_HEIGHT_M
    if not geometry.is_in_sight(seen_from, way.standing, eye_m, place.point, eye_m + up_m):
        return 0.0
    east_m, north_m = place.point[0] - way.standing[0], place.point[1] - way.standing[1]
    distance_m, area_m2 = math.hypot(east_m, north_m, up_m) + 1e-9, opening.width_m * opening.height_m
    seen_m2 = area_m2 * max(east_m * place.outward[0] + north_m * place.outward[1], 0.0) / distance_m
    return seen_m2 / (math.pi * distance_m**2 + area_m2)
