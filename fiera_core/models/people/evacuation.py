"""The deterministic evacuation: the occupants leave as weighted cohorts, each with its own dose."""

import numpy as np
import pandas as pd

from ...caching import cached_on
from ...compiled import warms_up
from ...project import Compartment, OccupantGroup, Project, Scenario
from ...results import Floats, completed
from .arrays import Records, copy_of
from .cohorts import UNRESOLVED_DEATHS, Cohorts, form_cohorts, refinement
from .conditions import Conditions, assess_conditions
from .exposure_table import smoke_from_table
from .findings import of_evacuation
from .life_hazard import life_hazard
from .places import Places
from .response import ResponseResult, respond
from .result import EvacuationResult
from .roles import Roles
from .walkers import Evacuator, Rescue, make_walkers, roles_in

_STAYS_PER_WALKER = 24  # room that is never written to takes no memory
_WORTH_REFINING = 1.5
# Those who stream out of a burning room hold its door open, which changes the smoke. So they start finer.
_STREAM_PEOPLE, _STREAM_COHORTS, _MAX_STREAM_FINENESS = 10, 200.0, 4.0


def evacuate(
    project: Project,
    scenario: Scenario,
    conditions: Conditions,
    response: ResponseResult,
    rescue: Rescue | None = None,
    *,
    refine: bool = True,
) -> EvacuationResult:
    """Move the occupants out. With `refine`, groups whose deaths fall on a rare few are cut finer."""
    result = move_cohorts(project, scenario, conditions, response, rescue, refine=refine)
    return completed(result, of_evacuation(project, scenario, response, result))


def move_cohorts(
    project: Project,
    scenario: Scenario,
    conditions: Conditions,
    response: ResponseResult,
    rescue: Rescue | None,
    *,
    refine: bool = False,
) -> EvacuationResult:
    """An evacuation without its findings."""
    assert response.conditions is conditions, "The response must be to these conditions."
    roles, places = roles_in(project, scenario), conditions.places
    evacuator = Evacuator(project, roles, response, rescue)
    never_share = response.premovement.groups["never_share"].copy()
    cohorts, template = _usual_cohorts(project, roles, _Rings(places), never_share.tobytes())
    walkers, stays = _run_logged(evacuator, cohorts, template)
    if (
        refine
        and cohorts.members.people @ walkers["death"] > UNRESOLVED_DEATHS
        and (finer := refinement(cohorts, walkers["death"], len(roles.network.doors))).max() > _WORTH_REFINING
    ):
        cohorts, template = _cohorts(project, roles, places, never_share, finer)
        walkers, stays = _run_logged(evacuator, cohorts, template)
    return EvacuationResult(
        conditions=conditions,
        roles=roles,
        group=cohorts.members.group,
        never_responds=cohorts.draws.response[0] >= 1.0 - never_share[cohorts.members.group],
        walkers=walkers,
        stays=stays,
    )


class _Rings:
    """Places as a key: scenarios whose fires make the same rings share their cohorts."""

    def __init__(self, places: Places) -> None:
        self.places, self.key = places, (places.first.tobytes(), places.area_share.round(12).tobytes())

    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Rings) and self.key == other.key


@cached_on()
def _usual_cohorts(
    project: Project, roles: Roles, rings: _Rings, never_share: bytes
) -> tuple[Cohorts, Records]:
    occupants = roles.occupants
    holds_door = (np.diff(rings.places.first)[occupants.space] > 1) & (occupants.count >= _STREAM_PEOPLE)
    finer = np.where(holds_door, np.clip(_STREAM_COHORTS / occupants.count, 1.0, _MAX_STREAM_FINENESS), 1.0)
    return _cohorts(project, roles, rings.places, np.frombuffer(never_share), finer)


def _cohorts(
    project: Project, roles: Roles, places: Places, never_share: Floats, finer: Floats
) -> tuple[Cohorts, Records]:
    cohorts = form_cohorts(roles, places, never_share, finer / project.smoke.step_scale)
    return cohorts, make_walkers(project, roles, *cohorts)


def _run_logged(evacuator: Evacuator, cohorts: Cohorts, template: Records) -> tuple[Records, Records]:
    """The walkers at the end of the run, and all their stays."""
    room_for_stays = _STAYS_PER_WALKER * template.size
    while True:
        walkers = copy_of(template)
        evacuator.set_start_times(walkers, cohorts.members.group, cohorts.draws.response)
        stays, needed = evacuator.run(walkers, room_for_stays)
        if needed <= room_for_stays:
            return walkers[0], stays
        room_for_stays = needed


@warms_up
def _evacuate_one_room() -> None:
    project = Project(
        compartments=(Compartment(name="Room", length_m=4, width_m=4, height_m=3, exit_distance_m=4),),
        occupants=(OccupantGroup(name="People", compartment="Room", count=1),),
    )
    scenario = Scenario(name="Warm-up")
    smoke = smoke_from_table(project, pd.DataFrame({"time_s": [0.0, 10.0]}))
    conditions = assess_conditions(project, scenario, smoke)
    response = respond(project, scenario, conditions)
    for result in (
        response,
        evacuate(project, scenario, conditions, response),
        life_hazard(project, conditions),
    ):
        assert result.summary and result.tables
