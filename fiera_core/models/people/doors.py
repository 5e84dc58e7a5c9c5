"""What people do to doors: staff shut them, and those who pass hold them open. Both change the smoke."""

import math
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ...caching import cached_on
from ...project import OUTSIDE, Opening, Project, Scenario
from ...results import Floats
from ..smoke import DoorMoves
from .air import extinction_at_visibility_1_m
from .clock import none_as_never
from .conditions import Conditions
from .exposure import CUT
from .layout import NO_OPENING
from .places import spaces_of
from .premovement import FIRST
from .response import ResponseResult, milestones_s
from .result import EvacuationResult
from .roles import Roles
from .walkers import roles_in

_SPELL_S = 5.0  # a door's setting is its mean over this long
_MIN_OPEN_SHARE = 0.005  # less is within the leakage of a shut door


class _InnerDoor(NamedTuple):
    number: int  # in the network
    opening: Opening
    ends: tuple[int, int]  # compartments
    tops_m: tuple[float, float]  # above the floor of each


def may_move_doors(project: Project, scenario: Scenario, conditions: Conditions) -> bool:
    """Whether an evacuation could change the smoke, which is cheaper to ask than to find out."""
    roles = roles_in(project, scenario)
    if not len(roles.size):
        return False
    return bool(roles.is_staff.any()) or any(
        _shut_from_s(door.opening, scenario, conditions) < math.inf
        and _smoke_arrives_s(project, door, conditions) < math.inf
        for door in (_inner_doors(project, roles) if project.behaviour.door_open_s else ())
    )


def doors_shut_by_staff(
    project: Project, scenario: Scenario, response: ResponseResult, evacuation: EvacuationResult
) -> dict[str, float]:
    """When staff shut the doors of a burning compartment, and of those in which people wait for help.

    The first of them to respond goes straight there. They leave a burning compartment open until it is
    empty or nobody can go in, and they must be able to stand outside it. They shut their own room from
    within, once the way beyond is cut off.
    """
    roles, conditions = evacuation.roles, evacuation.conditions
    if not roles.is_staff.any():
        return {}
    occupants, spaces, index = roles.occupants, conditions.exposure.spaces, spaces_of(project).index
    end_s, groups = float(conditions.time_s[-1]), len(roles.size)
    first_s = milestones_s(response.premovement, np.arange(groups), groups, FIRST, end_s)[roles.is_staff]
    walk_s = _staff_walks_m(project, roles) / occupants.speed_m_s[roles.is_staff, None]
    arrival_s = (first_s[:, None] + walk_s).min(axis=0)

    is_cut = conditions.exposure.states["grade"] >= CUT
    cut_s = np.minimum(
        np.where(is_cut.any(axis=1), conditions.time_s[is_cut.argmax(axis=1)], np.inf), spaces["closed_s"]
    )
    from_s = dict.fromkeys(spaces["compartment"][occupants.space[roles.needs_help]].tolist(), 0.0)
    for ignition in scenario.ignitions:
        origin = index[ignition.compartment]
        cleared_s = none_as_never(evacuation.cleared_s.get(ignition.compartment, 0.0))
        from_s[origin] = max(min(cleared_s, cut_s[origin]), ignition.start_s)
    burning = {index[ignition.compartment] for ignition in scenario.ignitions}
    own_rooms = spaces["compartment"][occupants.space[roles.is_staff]].tolist()
    responded_s = dict(sorted(zip(own_rooms, first_s.tolist(), strict=True), reverse=True))  # the earliest
    shut_s: dict[str, float] = {}
    for door in _inner_doors(project, roles):
        for room, other in (door.ends, door.ends[::-1]):
            time_s = max(from_s.get(room, math.inf), arrival_s[door.number])
            in_time = time_s < min(cut_s[other], spaces["closed_s"][room], end_s)
            if room in responded_s and room not in burning and cut_s[other] < end_s and not in_time:
                time_s, in_time = max(responded_s[room], cut_s[other]), True
            if (
                in_time
                and time_s < _shut_from_s(door.opening, scenario, conditions)
                and not door.opening.is_roller_door
            ):
                shut_s[door.opening.name] = min(shut_s.get(door.opening.name, math.inf), float(time_s))
    return shut_s


def doors_held_open(
    project: Project,
    scenario: Scenario,
    evacuation: EvacuationResult,
    shut_s: dict[str, float] | None = None,
    conditions: Conditions | None = None,
) -> DoorMoves:
    """Settings against time of the shut doors between compartments that people pass.

    Args:
        project: The building.
        scenario: It says which doors start shut.
        evacuation: Of a fire or of a drill.
        shut_s: When staff shut doors, by name.
        conditions: With these, a door moves only once smoke has come down to it on one side.
    """
    stays, people, shut_s = evacuation.stays, evacuation.walkers["people"], shut_s or {}
    moves = {}
    passed, passed_s, walker = (stays[name].copy() for name in ("door", "end_s", "walker"))
    for door in _inner_doors(project, evacuation.roles):
        opening, by_staff = door.opening, door.opening.name in shut_s
        from_s = shut_s[opening.name] if by_staff else _shut_from_s(opening, scenario, conditions)
        own: dict[float, float | None] = {from_s: 0.0} if by_staff else {}
        smoky_s = _smoke_arrives_s(project, door, conditions) if conditions and from_s < math.inf else 0.0
        if max(from_s, smoky_s) < math.inf:
            here = np.flatnonzero((passed == door.number) & (passed_s >= from_s))
            open_share = _open_shares(passed_s[here], people[walker[here]] * project.behaviour.door_open_s)
            open_share[: int(smoky_s / _SPELL_S)] = 0.0
            ajar = 0.0 if by_staff else _shut_fraction(opening, scenario)
            for spell in np.flatnonzero(open_share >= _MIN_OPEN_SHARE).tolist():
                if (spell + 1) * _SPELL_S > from_s:
                    own[max(spell * _SPELL_S, from_s)] = ajar + (1.0 - ajar) * float(open_share[spell])
                    own[(spell + 1) * _SPELL_S] = 0.0 if by_staff else None
        if own:
            changes = sorted(own.items())
            moves[opening.name] = tuple(
                move
                for move, last in zip(changes, [(0.0, None), *changes], strict=False)
                if move[1] != last[1]
            )
    return moves


def _open_shares(time_s: Floats, open_s: Floats) -> Floats:
    """[spell]. Each passage is shared between the two spells whose middles it falls between.

    Spells of 5 s have middles at 2.5, 7.5, ..., so one at 6.5 s gives 0.2 to spell 0, 0.8 to spell 1.
    """
    position = np.maximum(time_s / _SPELL_S - 0.5, 0.0)
    spell = position.astype(np.int64)
    later_s = open_s * (position - spell)
    total_s = np.bincount(np.concatenate([spell, spell + 1]), np.concatenate([open_s - later_s, later_s]))
    return np.minimum(total_s / _SPELL_S, 1.0)


@cached_on()
def _inner_doors(project: Project, roles: Roles) -> tuple[_InnerDoor, ...]:
    """The doors between compartments that people use, but for those that follow a schedule."""
    index, rooms, doors = spaces_of(project).index, project.compartments, []
    for number, door in enumerate(roles.network.doors):
        if door.opening == NO_OPENING:
            continue
        opening = project.openings[door.opening]
        if opening.kind == "door" and opening.to_compartment != OUTSIDE and not opening.schedule:
            one, other = index[opening.from_compartment], index[opening.to_compartment]
            top_m = door.level_m + opening.height_m
            doors.append(
                _InnerDoor(
                    number,
                    opening,
                    (one, other),
                    (top_m - rooms[one].elevation_m, top_m - rooms[other].elevation_m),
                )
            )
    return tuple(doors)


@cached_on()
def _staff_walks_m(project: Project, roles: Roles) -> Floats:
    """[group of staff, door]"""
    network = roles.network
    ends = network.link_start.astype(np.int32), network.links["end"].astype(np.int32)
    graph = csr_array((network.links["effort_m"], ends), shape=(len(network.nodes),) * 2)
    spots = network.sections["first_spot"][network.first_section[roles.occupants.space[roles.is_staff]]]
    to_nodes_m = dijkstra(graph, indices=spots)[:, : 2 * len(network.doors)]
    return np.minimum(to_nodes_m[:, 0::2], to_nodes_m[:, 1::2])


def _shut_fraction(opening: Opening, scenario: Scenario) -> float:
    starting = scenario.starting_fraction(opening)
    return starting if starting < 1.0 else opening.triggered_fraction


def _shut_from_s(opening: Opening, scenario: Scenario, conditions: Conditions | None) -> float:
    """From when a door stands less than fully open by itself: the start, or when a device releases it."""
    triggered_s = math.inf if conditions is None else conditions.smoke.triggered_s.get(opening.name, math.inf)
    if scenario.starting_fraction(opening) < 1.0:
        return math.inf if triggered_s < math.inf and opening.triggered_fraction == 1.0 else 0.0
    return triggered_s if opening.triggered_fraction < 1.0 else math.inf


def _smoke_arrives_s(project: Project, door: _InnerDoor, conditions: Conditions) -> float:
    """The last of the smoke model's rows before smoke that can be seen is below the top of a door."""
    smoke, cues_s = conditions.smoke, conditions.cues_s
    if cues_s[door.ends[0]] == cues_s[door.ends[1]] == math.inf:
        return math.inf
    seen_1_m = extinction_at_visibility_1_m(project.behaviour.cue_visibility_m)
    one, other = (
        (smoke.upper.extinction_1_m[:, end] >= seen_1_m) & (smoke.interface_height_m[:, end] < top_m)
        for end, top_m in zip(door.ends, door.tops_m, strict=True)
    )
    is_there = one | other
    row = int(is_there.argmax())
    return float(smoke.time_s[max(row - 1, 0)]) if is_there[row] else math.inf
