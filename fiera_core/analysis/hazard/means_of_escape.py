"""The ways out of a burning store, workshop or hangar, and those of a crowd anywhere.

A scenario has one fire in one place, and its occupants may well walk out past it. These checks ask whether
they would have a way out wherever it had started.
"""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import combinations, islice

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, maximum_flow

from ...caching import cached_on
from ...findings import Finding, critical, warning
from ...models.fire import FireResult
from ...models.fire.curves import Curve
from ...models.people.clock import none_as_never
from ...models.people.layout import NO_OPENING, OUTDOORS, Door
from ...models.people.roles import Roles
from ...models.people.walkers import roller_doors
from ...project import Project
from ...project.geometry import geometry_of
from ...results import Floats
from ...sentences import Sentence
from .step_results import StepResults

STORE_USES = ("storage", "rack_storage", "hangar")
# The most that the IBC allows a sprinklered store or factory, at second hand.
ONE_WAY_PEOPLE, ONE_WAY_M, MAX_TRAVEL_M = 49, 30.5, 122.0
MIN_WIDTH_M_PER_PERSON = 0.0038
# Elsewhere only a crowd is checked: more than Approved Document B allows one exit, as we recall it.
CROWD = 60
PUBLIC_USES = ("assembly", "retail", "restaurant", "library", "classroom")
REMOTE_SHARE = 1 / 3  # of the diagonal; doors that are closer together are one way out
BLOCKING_KW_M2 = 10.0  # our assumption: it hurts within a few seconds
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


def means_of_escape(result: StepResults) -> Iterator[Finding]:
    project, roles = result.project, result.evacuation.roles
    origins = {each.compartment for each in result.scenario.ignitions}
    for name in sorted(origins) if result.evacuation.people else ():
        fires = [each for each in result.fires if each.compartment == name and each.flaming]
        is_severe = any(each.storage or each.source.fuel.is_liquid for each in fires)
        if fires and (is_severe or holds_stock(project, name) or project.compartment(name).use == "workshop"):
            yield from _of_the_layout(project, roles, result.conditions.spaces, name)
            yield from _of_blocked_doors(result, name, fires)
            yield from _of_unplaced_doors(result, name)
        elif fires:
            yield from _of_a_crowd(project, roles, result.conditions.spaces, name, True)
            yield from _of_blocked_doors(result, name, fires, only_if_unfelt=True)
    crowds = _crowds(project, roles, result.conditions.spaces)
    yield from islice((finding for name, finding in crowds if name not in origins), _MAX_OTHER_CROWDS)


class _Routes:
    """Who depends on which doors. Windows are no way out here."""

    def __init__(self, roles: Roles) -> None:
        network, occupants = roles.network, roles.occupants
        self.doors = [each for each in network.doors if not each.is_window]
        self._cut_off: dict[frozenset[int], np.ndarray] = {}
        self.space = network.sections["space"]
        self.outside = len(self.space)
        self.ends = np.array([each.sections for each in self.doors], dtype=np.int32).reshape(-1, 2)
        self.ends[self.ends == OUTDOORS] = self.outside
        start = network.first_section[occupants.space]
        self.people = np.bincount(start, occupants.count, self.outside)
        self.people *= ~self._is_cut_off([])  # those with no way out at all have a finding of their own

    def doors_of(self, space: int) -> list[int]:
        """Those that lead out of a space, and on to the outside without coming back through it."""
        is_within = np.append(self.space == space, False)[self.ends]
        own = np.flatnonzero(is_within[:, 0] != is_within[:, 1])
        leads_out = np.append(~self._is_cut_off(own.tolist()), True)
        return [int(door) for door in own if leads_out[self.ends[door][~is_within[door]][0]]]

    def cut_off(self, doors: list[int]) -> Floats:
        """[section]: the people who have no way out without these doors."""
        return self.people * self._is_cut_off(doors)

    def ways_out(self, section: int) -> int:
        """How many routes to the outside share no door."""
        return int(maximum_flow(self._graph([], np.int32), section, self.outside).flow_value)

    def _is_cut_off(self, doors: list[int]) -> np.ndarray:
        if (lost := frozenset(doors)) not in self._cut_off:
            part = connected_components(self._graph(doors, float), connection="strong")[1]
            self._cut_off[lost] = part[:-1] != part[-1]
        return self._cut_off[lost]

    def _graph(self, without: list[int], kind: type) -> csr_array:
        """How many doors join each two sections, both ways. Built by rows, which is many times quicker."""
        ends, size = np.delete(self.ends, without, axis=0), self.outside + 1
        pairs, counts = np.unique(np.append(ends @ (size, 1), ends @ (1, size)), return_counts=True)
        starts = pairs.searchsorted(size * np.arange(size + 1))
        return csr_array(
            (counts.astype(kind), (pairs % size).astype(np.int32), starts.astype(np.int32)),
            shape=(size, size),
        )

    def point(self, door: int, space: int) -> tuple[float, float] | None:
        first = self.ends[door, 0]
        return self.doors[door].points[int(first == self.outside or self.space[first] != space)]


@cached_on()
def _routes(roles: Roles) -> _Routes:
    return _Routes(roles)


def _fault(code: str, name: str, why: Sentence, remedy: str) -> Finding:
    words = 'Escape from a fire in "{compartment}" is not assured: {why}. {remedy}, or accept this finding.'
    return critical(code, words, touches=("life",), acceptable=True, compartment=name, why=why, remedy=remedy)


@cached_on()
def _of_the_layout(project: Project, roles: Roles, spaces: tuple[str, ...], name: str) -> tuple[Finding, ...]:
    routes, space, found = _routes(roles), spaces.index(name), []
    exits, decks = (
        routes.doors_of(space),
        [each.name for each in project.mezzanines if each.compartment == name],
    )
    dependent = routes.cut_off(exits)
    if not dependent.any():
        return ()
    occupants = roles.occupants
    if (occupants.asleep & np.isin(occupants.space, [space, *map(spaces.index, decks)])).any():
        found.append(_fault("sleepers_in_hazard", name, Sentence("people sleep in it"), "Move them out"))
    beyond = (spaces[each] for each in np.unique(routes.space[dependent > 0]).tolist())
    inner = tuple(each for each in beyond if each != name and each not in decks)
    if inner and holds_stock(project, name):
        why = Sentence("the only way out of {rooms} is through it", rooms=inner)
        found.append(_fault("inner_room", name, why, "Give them an exit of their own"))
    for why in _crowded_decks(project, routes, spaces, name, ONE_WAY_PEOPLE):
        found.append(_fault("one_way_out", name, why, _SECOND_STAIR))
    crowd, first_section = float(dependent.sum()), int(roles.network.first_section[space])
    if space in roles.network.doorless and crowd > ONE_WAY_PEOPLE:
        why = Sentence("{people} people have an exit distance, and no doors", people=int(crowd))
        found.append(_fault("one_way_out", name, why, "Enter its exits"))
    if all(routes.doors[each].opening != NO_OPENING for each in exits):
        points = [routes.point(each, space) for each in exits]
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
    routes, space = _routes(roles), spaces.index(name)
    exits = _exits(routes, space)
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
        return (_fault(code, name, why, remedy),)
    words = 'Escape from a fire in "{compartment}" is not assured: {why}. {remedy}.'
    return (warning("too_few_exits", words, compartment=name, why=why, remedy=remedy),)


def _crowded_decks(
    project: Project, routes: _Routes, spaces: tuple[str, ...], name: str, max_people: int
) -> Iterator[Sentence]:
    for deck in (each.name for each in project.mezzanines if each.compartment == name):
        stairs = routes.doors_of(spaces.index(deck))
        if len(stairs) == 1 and (people := int(routes.cut_off(stairs).sum())) > max_people:
            yield Sentence('{people} people on "{deck}" have one way down', people=people, deck=deck)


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
        yield _fault("one_way_out", name, why, "Add an exit far from the others")
    elif walk_m > MAX_TRAVEL_M * _ROUNDING:
        words = "the nearest exit is up to {walk_m} away, and {limit_m} is the most that is usual"
        yield _fault("exits_too_far", name, Sentence(words, walk_m=walk_m, limit_m=MAX_TRAVEL_M), "Add exits")
    openings, rollers = [project.openings[each.opening] for each in doors], list(roller_doors(project))
    if all(each.width_m < MIN_DOOR_M or (each in rollers and not each.open_fraction) for each in openings):
        why = Sentence("every exit is a shut roller door, or under {width_m} wide", width_m=MIN_DOOR_M)
        yield _fault("no_usable_exit", name, why, "Add doors for people")
    if too_narrow := _too_narrow(people, sum(each.width_m for each in openings)):
        yield _fault("exits_too_narrow", name, too_narrow, "Add or widen exits")


def _of_blocked_doors(
    result: StepResults, name: str, fires: list[FireResult], *, only_if_unfelt: bool = False
) -> Iterator[Finding]:
    """The evacuation takes a door to be as far from the flames as the walls are, wherever it stands.

    In a small room that is near enough. `only_if_unfelt` skips a door once the heat by the walls hurts.
    """
    routes, space = _routes(result.evacuation.roles), result.conditions.spaces.index(name)
    blocked_s: dict[int, float] = {}
    for fire in fires:
        for door, time_s in _doors_in_flames_s(fire, routes, space).items():
            if only_if_unfelt and time_s >= _pain_by_walls_s(result, space):
                continue
            if time_s < none_as_never(result.evacuation.cleared_s.get(name, 0.0)):
                blocked_s[door] = min(time_s, blocked_s.get(door, math.inf))
    if not blocked_s:
        return
    doors = tuple(result.project.openings[routes.doors[each].opening].name for each in blocked_s)
    why = Sentence(
        "flames put {flux_kw_m2} on {doors} from {time_s}, before everyone has left",
        flux_kw_m2=BLOCKING_KW_M2,
        doors=doors,
        time_s=min(blocked_s.values()),
    )
    if routes.cut_off(list(blocked_s)).any():
        yield _fault("exit_blocked", name, why, "Add an exit away from the fire")
    else:
        words = (
            'In "{compartment}", {why}. People are taken to pass all the same. Clear "Escape route" there to '
            "see whether the other exits suffice."
        )
        yield warning("exit_beside_fire", words, compartment=name, why=why)


@cached_on()
def _doors_in_flames_s(fire: FireResult, routes: _Routes, space: int) -> dict[int, float]:
    """When a fire first puts `BLOCKING_KW_M2` on each exit that has a place."""
    placed = {door: at for door in _exits(routes, space) if (at := routes.point(door, space)) is not None}
    away_m = [max(math.dist(at, (fire.source.x_m, fire.source.y_m)), 1e-3) for at in placed.values()]
    if not placed or fire.flame.safety_factor * fire.peak_hrr_kw < BLOCKING_KW_M2 * min(away_m) ** 2:
        return {}  # far too small for that, and the flux is slow to work out
    return {
        door: time_s
        for door, flux_kw_m2 in zip(placed, fire.flux_kw_m2(np.array(away_m)).T, strict=True)
        if (time_s := Curve(fire.time_s, flux_kw_m2).time_to_reach_s(BLOCKING_KW_M2)) is not None
    }


def _pain_by_walls_s(result: StepResults, space: int) -> float:
    return float(result.conditions.exposure.places["pain_s"][result.conditions.places.by_walls[space]])


def _of_unplaced_doors(result: StepResults, name: str) -> Iterator[Finding]:
    if result.evacuation.margin_s.get(name, 0.0) >= 0 or result.project.compartment(name).exit_distance_m:
        return
    routes, space = _routes(result.evacuation.roles), result.conditions.spaces.index(name)
    if sum(routes.point(each, space) is None for each in _exits(routes, space)) > 1:
        words = (
            'The exits of "{compartment}" have no places, so people are taken to cross it to reach one. That '
            "may be why they are late: place the doors on the plan, or enter the exit distance."
        )
        yield warning("exits_not_placed", words, compartment=name)


@cached_on()
def _exits(routes: _Routes, space: int) -> list[int]:
    return [each for each in routes.doors_of(space) if routes.doors[each].opening != NO_OPENING]
