"""Turn draws between 0 and 1 into walkers and run them: the one path for cohorts and for sampled people."""

import math
from typing import NamedTuple

import numpy as np

from ...caching import cached_on
from ...compiled import as_input, compiled_in_place
from ...project import Opening, Project, Scenario
from ...results import Floats
from .arrays import Indices, Record, Records, copy_of, records
from .doses import DOSES
from .engine import records as engine
from .engine.simulate import run_evacuations
from .network import SPOTS
from .occupants import Flags
from .premovement import Premovement, start_time_s
from .response import ResponseResult
from .roles import ASSISTED, Roles, assign_roles

_REVIEW_S = 4.0  # our assumption: people who queue or are cut off choose again this often
_MAX_FETCH_LAYERS = 256
# Harm that nobody goes out of their way to avoid. FIERAsystem's dose is itself a probability of death.
_SLIGHT_DOSE = {"iso13571": 0.02, "fierasystem": 0.001}


class Rescue(NamedTuple):
    """When the fire department starts to bring people out, how many a second, and when its ladders are up."""

    start_s: float
    rate_per_s: float
    ladder_s: float = math.inf
    trip_s: float = 0.0  # that a team needs for one person; if it is longer than 1 / rate, teams work abreast


_NO_RESCUE = Rescue(math.inf, 1.0)


class Draws(NamedTuple):
    """Quantiles, each [run, walker]."""

    response: Floats
    speed: Floats
    spot: Floats


class Members(NamedTuple):
    """Who each walker is. Staff who fetch people work in pairs, and a partner comes just after its leader."""

    group: Indices
    people: Floats
    is_partner: Flags


def make_walkers(project: Project, roles: Roles, members: Members, place: Indices, draws: Draws) -> Records:
    """[run, walker], with all but their start times."""
    occupants, network, group = roles.occupants, roles.network, members.group
    section = network.first_section[occupants.space[group]]
    spot = network.sections["first_spot"][section] + (draws.spot * SPOTS).astype(np.int64)
    leads = np.append(members.is_partner[1:], False)[: len(group)]
    state = np.where(occupants.needs_rescue[group], engine.HELPLESS, engine.WAITING)
    return records(
        engine.WALKER,
        draws.response.shape,
        people=members.people,
        size=roles.size[group],
        load=members.people * roles.size[group] * (1 + leads),
        pace_s_m=network.nodes["stretch"][spot] / occupants.speeds_m_s(group, draws.speed),
        assist_s=project.behaviour.assist_s * np.where(leads, 1.0, 2.0),
        state=np.where(members.is_partner, engine.ESCORTED, state),
        place=place,
        section=section,
        node=spot,
        route_class=roles.route_class[group],
        is_staff=roles.helps[group],
        needs_help=roles.needs_help[group],
        partner=np.where(leads, np.arange(len(group)) + 1, engine.NOBODY),
        **dict.fromkeys(("goal", "job", "patient", "list", "last_stay"), engine.NOBODY),
    )


def roles_in(project: Project, scenario: Scenario) -> Roles:
    shut = frozenset(each.name for each in roller_doors(project) if not scenario.starting_fraction(each))
    return assign_roles(project, scenario.period, shut)


@cached_on()
def roller_doors(project: Project) -> tuple[Opening, ...]:
    return tuple(each for each in project.openings if each.is_roller_door)


class Evacuator:
    """One scenario, made ready for any number of evacuations."""

    def __init__(
        self, project: Project, roles: Roles, response: ResponseResult, rescue: Rescue | None
    ) -> None:
        self.roles, self._response = roles, response
        network, conditions = roles.network, response.conditions
        run, layers = _settings(project, roles)
        self._run: Record = copy_of(run)[0]
        if rescue is None or not rescue.rate_per_s > 0:
            rescue = _NO_RESCUE
        self._run["rescue_start_s"], self._run["ladder_start_s"] = rescue.start_s, rescue.ladder_s
        self._run["rescue_rate_per_s"] = rescue.rate_per_s
        self._run["rescue_teams"] = max(rescue.rate_per_s * rescue.trip_s, 1.0)
        self._run["end_s"] = conditions.time_s[-1]
        self._run["review_s"] = max(self._run["review_s"], conditions.exposure.step_s)
        self._run["is_harmful"] = conditions.exposure.states["harm"][:, -1].any()
        door_nodes = 2 * len(network.doors)
        self._building = engine.Building(
            copy_of(network.sections), copy_of(network.nodes), network.links, self._run
        )
        best = np.empty((len(layers), door_nodes), dtype=engine.ROUTE)
        self._routes = engine.Routes(copy_of(layers), best, roles.barrier_s, network.nearest_first)
        self._lists = np.empty(door_nodes + engine.STILL_KINDS * len(network.sections), dtype=engine.LIST)

    def set_start_times(self, walkers: Records, group: Indices, quantile: Floats) -> None:
        _fill_start_times(self._response.premovement, group, as_input(quantile), walkers)

    def run(self, walkers: Records, room_for_stays: int = 0) -> tuple[Records, int]:
        """Move the walkers, in place, to where they are when the run ends.

        Returns the log of the last run's stays, and how many there were, which may be more than it holds.
        """
        # A walker has one event waiting, and may have one more that it will never see; a node has one.
        events = np.empty(2 * walkers.shape[1] + len(self._lists) + 2, dtype=engine.EVENT)
        stays = np.empty(room_for_stays, dtype=engine.STAY)
        scratch = engine.Crowd(walkers[0], self._lists, events, stays, np.empty(DOSES), self._run)
        by_start = walkers["next_s"].argsort(axis=1, kind="stable")
        starts, exposure = (
            np.empty(walkers.shape[1] + 1, dtype=engine.EVENT),
            self._response.conditions.exposure,
        )
        run_evacuations(exposure, self._building, self._routes, scratch, walkers, by_start, starts)
        needed = int(self._run["stays"])
        stays.resize(min(needed, room_for_stays), refcheck=False)  # gives back the room that was not used
        return stays, needed


@compiled_in_place
def _fill_start_times(premovement: Premovement, group: Indices, quantile: Floats, walkers: Records) -> None:
    for run in range(len(walkers)):
        for index in range(len(group)):
            walker = walkers[run, index]
            walker.next_s = math.inf
            if walker.state == engine.WAITING:
                walker.next_s = start_time_s(premovement, group[index], walker.place, quantile[run, index])


@cached_on()
def _settings(project: Project, roles: Roles) -> tuple[Records, Records]:
    """The record of a run, and its cost layers."""
    behaviour, classes = project.behaviour, roles.classes
    assisted_class = classes.index(ASSISTED) if ASSISTED in classes else 0
    run = records(
        engine.RUN,
        1,
        review_s=_REVIEW_S,
        foresight_s=behaviour.foresight_s,
        dash_m=behaviour.dash_m,
        switch_m=behaviour.detour_m,
        slight_dose=_SLIGHT_DOSE[project.tenability.dose_rule],
        window_delay_s=behaviour.window_delay_s,
        assisted_pace_s_m=1.0 / behaviour.assisted_speed_m_s,
        door_nodes=2 * len(roles.network.doors),
        route_classes=len(classes),
        assisted_class=assisted_class,
    )
    fetches = min(len(roles.network.sections), _MAX_FETCH_LAYERS) if roles.helps.any() else 0
    layers = records(
        engine.COST_LAYER,
        2 * len(classes) + fetches,
        aim=[engine.QUICKEST, engine.LEAST_HARM] * len(classes) + [engine.FETCH] * fetches,
        route_class=[*np.repeat(np.arange(len(classes)), 2), *[assisted_class] * fetches],
        step_free=[*np.repeat([each.step_free for each in classes], 2), *[False] * fetches],
        target=engine.NOBODY,
    )
    return run, layers
