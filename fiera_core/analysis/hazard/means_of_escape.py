"""The ways out of a burning store, workshop or hangar, and those of a crowd anywhere.

A scenario has one fire in one place, and its occupants may well walk out past it. These checks ask whether
they would have a way out wherever it had started.
"""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations, islice

import numpy as np

from ...caching import cached_on
from ...findings import Finding, warning
from ...models.fire_paths import DoorMoves
from ...models.people.layout import NO_OPENING, Door
from ...models.people.roles import Roles
from ...models.people.walkers import roller_doors
from ...project import Project
from ...project.geometry import geometry_of
from ...project.outlines import Point
from ...sentences import Sentence
from .blocked_doors import blocked_doors
from .routes import Routes, escape_fault, exits_of, routes_of
from .step_results import StepResults

STORE_USES = ("storage", "rack_storage", "hangar")
# The most that the IBC allows a sprinklered store or factory, at second hand.
ONE_WAY_PEOPLE, ONE_WAY_M, MAX_TRAVEL_M = 49, 30.5, 122.0
MIN_WIDTH_M_PER_PERSON = 0.0038
# Elsewhere only a crowd is checked: more than Approved Document B allows one exit, as we recall it.
CROWD = 60
PUBLIC_USES = ("assembly", "retail", "restaurant", "library", "classroom")
REMOTE_SHARE = 1 / 3  # of the diagonal; doors that are closer together are one way out
MIN_DOOR_M = 0.7  # our assumption
_ROUNDING = 1.02
_MAX_OTHER_CROWDS = 3  # named, of those outside the compartment of origin
_SECOND_STAIR = "Add a door from the mezzanine to a second stair"


def holds_stock(project: Project, name: str) -> bool:
    """Whether a compartment is a store or a hangar."""
    return (
        project.compartment(name).use in STORE_USES
        or any(each.compartment == name for each in project.racks)
        or any(each.compartment == name for each in project.aircraft)
    )


def means_of_escape(result: StepResults, door_moves: DoorMoves) -> Iterator[Finding]:
    project, roles = result.project, result.evacuation.roles
    hazardous = []
    origins = {each.compartment for each in result.scenario.ignitions}
    for name in sorted(origins) if result.evacuation.people else ():
        fires = [each for each in result.fires if each.compartment == name and each.flaming]
        is_severe = any(each.storage or each.source.fuel.is_liquid for each in fires)
        if fires and (is_severe or holds_stock(project, name) or project.compartment(name).use == "workshop"):
            yield from _of_the_layout(project, roles, result.conditions.spaces, name)
            hazardous.append(name)
            yield from _of_unplaced_doors(result, name)
        elif fires:
            yield from _of_a_crowd(project, roles, result.conditions.spaces, name, True)
    if result.evacuation.people:
        yield from blocked_doors(result, door_moves, hazardous)
    crowds = _crowds(project, roles, result.conditions.spaces)
    yield from islice((finding for name, finding in crowds if name not in origins), _MAX_OTHER_CROWDS)


@cached_on()
def _of_the_layout(project: Project, roles: Roles, spaces: tuple[str, ...], name: str) -> tuple[Finding, ...]:
    routes, space, found = routes_of(roles), spaces.index(name), []
    exits, decks = (
        routes.doors_of(space),
        [each.name for each in project.mezzanines if each.compartment == name],
    )
    dependent = routes.cut_off(exits)
    if not dependent.any():
        return ()
    occupants = roles.occupants
    if (occupants.asleep & np.isin(occupants.space, [space, *map(spaces.index, decks)])).any():
        found.append(
            escape_fault("sleepers_in_hazard", name, Sentence("people sleep in it"), "Move them out")
        )
    beyond = (spaces[each] for each in np.unique(routes.space[dependent > 0]).tolist())
    inner = tuple(each for each in beyond if each != name and each not in decks)
    if inner and holds_stock(project, name):
        why = Sentence("the only way out of {rooms} is through it", rooms=inner)
        found.append(escape_fault("inner_room", name, why, "Give them an exit of their own"))
    for why in _crowded_decks(project, routes, spaces, name, ONE_WAY_PEOPLE):
        found.append(escape_fault("one_way_out", name, why, _SECOND_STAIR))
    crowd, first_section = float(dependent.sum()), int(roles.network.first_section[space])
    if space in roles.network.doorless and crowd > ONE_WAY_PEOPLE:
        why = Sentence("{people} people have an exit distance, and no doors", people=int(crowd))
        found.append(escape_fault("one_way_out", name, why, "Enter its exits"))
    if all(routes.doors[each].opening != NO_OPENING for each in exits):
        points = [routes.point(each, space) for each in exits]
        found += _of_long_decks(project, routes, spaces, name, points)
        found += _of_the_exits(
            project,
            name,
            [routes.doors[each] for each in exits],
            points,
            crowd,
            routes.ways_out(first_section),
        )
    return tuple(found)


@cached_on()
def _crowds(project: Project, roles: Roles, spaces: tuple[str, ...]) -> tuple[tuple[str, Finding], ...]:
    """The faults of each compartment that has a stated use and a crowd, were the fire there instead."""
    people: Counter[str] = Counter()
    for group, count in zip(roles.occupants.groups, roles.occupants.count.tolist(), strict=True):
        people[group.compartment] += count
    names = (name for name, count in people.items() if count > CROWD and project.compartment(name).use)
    return tuple((name, each) for name in names for each in _of_a_crowd(project, roles, spaces, name, False))


@cached_on()
def _of_a_crowd(
    project: Project, roles: Roles, spaces: tuple[str, ...], name: str, is_origin: bool
) -> tuple[Finding, ...]:
    if roles.occupants.count.sum() <= CROWD:
        return ()
    routes, space = routes_of(roles), spaces.index(name)
    exits = exits_of(routes, space)
    people = int(routes.cut_off(exits).sum())
    if people <= CROWD:
        return ()
    points = [routes.point(each, space) for each in exits]
    width_m = sum(project.openings[routes.doors[each].opening].width_m for each in exits)
    if _is_one_way(project, name, points, routes.ways_out(int(roles.network.first_section[space]))):
        code, remedy = "one_way_out", "Add an exit far from the others"
        why = Sentence("{people} people have one way out, where one serves {most}", people=people, most=CROWD)
    elif too_narrow := _too_narrow(people, width_m):
        code, remedy, why = "exits_too_narrow", "Add or widen exits", too_narrow
    elif on_deck := next(_crowded_decks(project, routes, spaces, name, CROWD), None):
        code, remedy, why = "one_way_out", _SECOND_STAIR, on_deck
    else:
        return ()
    if is_origin and project.compartment(name).use in PUBLIC_USES:
        return (escape_fault(code, name, why, remedy),)
    words = 'Escape from a fire in "{compartment}" is not assured: {why}. {remedy}.'
    return (warning("too_few_exits", words, compartment=name, why=why, remedy=remedy),)


def _crowded_decks(
    project: Project, routes: Routes, spaces: tuple[str, ...], name: str, max_people: int
) -> Iterator[Sentence]:
    for deck in (each.name for each in project.mezzanines if each.compartment == name):
        stairs = routes.doors_of(spaces.index(deck))
        if len(stairs) == 1 and (people := int(routes.cut_off(stairs).sum())) > max_people:
            yield Sentence('{people} people on "{deck}" have one way down', people=people, deck=deck)


def _of_long_decks(
    project: Project, routes: Routes, spaces: tuple[str, ...], name: str, exits: list[Point | None]
) -> Iterator[Finding]:
    """Of the occupied mezzanines whose one way down is their stair."""
    for label, deck in geometry_of(project).decks.items():
        ways = routes.doors_of(spaces.index(label)) if deck.mezzanine.compartment == name else []
        if len(ways) != 1 or not routes.cut_off(ways).any():
            continue
        walk_m, placed = deck.walks.farthest_m([deck.stair]), list(filter(None, exits))
        if walk_m > ONE_WAY_M * _ROUNDING:
            words = 'the one stair of "{deck}" is up to {walk_m} away, where one way out serves {limit_m}'
            why = Sentence(words, deck=label, walk_m=walk_m, limit_m=ONE_WAY_M)
            yield escape_fault("one_way_out", name, why, _SECOND_STAIR)
        elif placed and len(placed) == len(exits):
            walk_m += float(deck.space.walking_distances_m([deck.stair], placed).min())
            if walk_m > MAX_TRAVEL_M * _ROUNDING:
                words = (
                    'from "{deck}" an exit is up to {walk_m} away, and {limit_m} is the most that is usual'
                )
                why = Sentence(words, deck=label, walk_m=walk_m, limit_m=MAX_TRAVEL_M)
                yield escape_fault("exits_too_far", name, why, "Add exits")


def _is_one_way(project: Project, name: str, points: list[tuple[float, float] | None], ways_out: int) -> bool:
    placed = [each for each in points if each is not None]
    apart_m = max((math.dist(*pair) for pair in combinations(placed, 2)), default=0.0)
    is_close = apart_m < REMOTE_SHARE * math.hypot(*geometry_of(project)[name].sides_m)
    return ways_out == 1 or (len(placed) == len(points) and is_close)


def _too_narrow(people: float, width_m: float) -> Sentence | None:
    if width_m * _ROUNDING >= (needed_m := MIN_WIDTH_M_PER_PERSON * people):
        return None
    words = "{people} people need {needed_m} of doors, and have {width_m}"
    return Sentence(words, people=int(people), needed_m=float(needed_m), width_m=width_m)


def _of_the_exits(
    project: Project,
    name: str,
    doors: list[Door],
    points: list[tuple[float, float] | None],
    people: float,
    ways_out: int,
) -> Iterator[Finding]:
    room, space = project.compartment(name), geometry_of(project)[name]
    (long_m, short_m), placed = space.sides_m, [each for each in points if each is not None]
    if len(placed) == len(doors):
        walk_m = space.farthest_walk_m(placed)
    else:  # the least that any placing of the doors allows
        walk_m = math.hypot(long_m / 2, short_m) if len(doors) == 1 else max(short_m, long_m / len(doors)) / 2
    walk_m = max(room.exit_distance_m or 0.0, walk_m)
    is_one_way = _is_one_way(project, name, points, ways_out)
    if is_one_way and (people > ONE_WAY_PEOPLE or walk_m > ONE_WAY_M * _ROUNDING):
        why = Sentence(
            "{people} people have one way out and up to {walk_m} to go, where one serves {most} people and "
            "{limit_m}",
            people=int(people),
            walk_m=walk_m,
            most=ONE_WAY_PEOPLE,
            limit_m=ONE_WAY_M,
        )
        yield escape_fault("one_way_out", name, why, "Add an exit far from the others")
    elif walk_m > MAX_TRAVEL_M * _ROUNDING:
        words = "the nearest exit is up to {walk_m} away, and {limit_m} is the most that is usual"
        yield escape_fault(
            "exits_too_far", name, Sentence(words, walk_m=walk_m, limit_m=MAX_TRAVEL_M), "Add exits"
        )
    openings, rollers = [project.openings[each.opening] for each in doors], list(roller_doors(project))
    if all(each.width_m < MIN_DOOR_M or (each in rollers and not each.open_fraction) for each in openings):
        why = Sentence("every exit is a shut roller door, or under {width_m} wide", width_m=MIN_DOOR_M)
        yield escape_fault("no_usable_exit", name, why, "Add doors for people")
    if too_narrow := _too_narrow(people, sum(each.width_m for each in openings)):
        yield escape_fault("exits_too_narrow", name, too_narrow, "Add or widen exits")


def _of_unplaced_doors(result: StepResults, name: str) -> Iterator[Finding]:
    if result.evacuation.margin_s.get(name, 0.0) >= 0 or result.project.compartment(name).exit_distance_m:
        return
    routes, space = routes_of(result.evacuation.roles), result.conditions.spaces.index(name)
    if sum(routes.point(each, space) is None for each in exits_of(routes, space)) > 1:
        words = (
            'The exits of "{compartment}" have no places, so people are taken to cross it to reach one. That '
            "may be why they are late: place the doors on the plan, or enter the exit distance."
        )
        yield warning("exits_not_placed", words, compartment=name)
