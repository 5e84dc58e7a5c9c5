"""What each group can do in a building: which doors it may use, and who helps whom."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...caching import cached_on
from ...project import OccupantGroup, Project
from ...results import Floats
from .arrays import Indices
from .layout import NO_OPENING, OUTDOORS
from .network import Capacities, Network, build_network
from .occupants import Flags, Occupants, Period, gather_occupants

# Barriers so high that no saving of time gets over them. A window comes after every door.
_NOT_ALLOTTED_S, _WINDOW_S = 1e6, 1e8


class RouteClass(NamedTuple):
    """Those who see the building's routes alike."""

    uses_windows: bool
    step_free: bool
    familiar_exits: frozenset[str]
    allotted_exits: frozenset[str]


ASSISTED = RouteClass(False, False, frozenset(), frozenset())


@dataclass(frozen=True, eq=False)
class Roles:
    occupants: Occupants
    network: Network
    classes: tuple[RouteClass, ...]
    barrier_s: Floats  # [route class, door]
    route_class: Indices  # this and the rest are by group
    size: Floats  # in walkers' worth of room
    needs_help: Flags
    is_staff: Flags

    @property
    def helps(self) -> Flags:
        """Staff who have somebody to fetch."""
        return self.is_staff & self.needs_help.any()


@cached_on()
def assign_roles(project: Project, period: Period, shut_roller_doors: frozenset[str]) -> Roles:
    occupants, behaviour = gather_occupants(project, period), project.behaviour
    occupied = frozenset(occupants.space.tolist())
    network = build_network(project, shut_roller_doors, occupied, Capacities.of(behaviour))
    in_wheelchair = np.array([group.mobility == "wheelchair" for group in occupants.groups], dtype=bool)
    meets_steps = (network.has_route & ~network.has_step_free_route)[occupants.space]
    needs_help = occupants.needs_rescue | (in_wheelchair & meets_steps)
    is_staff = np.array([_is_staff(group, bool(needs_help.any())) for group in occupants.groups], dtype=bool)

    own_classes = [_route_class(group) for group in occupants.groups]
    classes = tuple(dict.fromkeys([*own_classes, *([ASSISTED] if is_staff.any() else [])]))
    barrier_s = [_barriers_s(project, network, each) for each in classes]
    return Roles(
        occupants=occupants,
        network=network,
        classes=classes,
        barrier_s=np.array(barrier_s, dtype=float).reshape(len(classes), len(network.doors)),
        route_class=np.array([classes.index(each) for each in own_classes], dtype=np.int64),
        size=np.where(in_wheelchair | occupants.needs_rescue, behaviour.wheelchair_size, 1.0),
        needs_help=needs_help,
        is_staff=is_staff,
    )


def _is_staff(group: OccupantGroup, anyone_needs_help: bool) -> bool:
    if group.role is not None:
        return group.role == "staff" and group.mobility in ("unimpaired", "impaired")
    return anyone_needs_help and (group.age, group.mobility, group.asleep) == ("adult", "unimpaired", "never")


def _route_class(group: OccupantGroup) -> RouteClass:
    familiar, allotted = frozenset(group.familiar_exits), frozenset(group.allotted_exits)
    return RouteClass(group.mobility == "unimpaired", group.mobility == "wheelchair", familiar, allotted)


def _barriers_s(project: Project, network: Network, route_class: RouteClass) -> Floats:
    barrier_s = np.zeros(len(network.doors))
    for number, door in enumerate(network.doors):
        if door.is_window:
            barrier_s[number] = _WINDOW_S if route_class.uses_windows else np.inf
        elif door.sections[1] == OUTDOORS and door.opening != NO_OPENING:
            name, allotted = project.openings[door.opening].name, route_class.allotted_exits
            if allotted and name not in allotted:
                barrier_s[number] += _NOT_ALLOTTED_S
            if route_class.familiar_exits and name not in route_class.familiar_exits | allotted:
                barrier_s[number] += project.behaviour.unfamiliar_exit_s
    return barrier_s
