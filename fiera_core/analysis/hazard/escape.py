"""The occupants' steps of a hazard analysis: they raise the alarm, move doors, and leave."""

from typing import NamedTuple, Protocol

from ...models import people
from ...models.fire_department.firefighting import DepartmentResponse, rescue_rate_per_s, rescue_trip_s
from ...models.people.alarms import alarms_of
from ...models.people.evacuation import move_cohorts
from ...models.smoke import DoorMoves, SmokeResult
from ...project import Project, Scenario
from .shared_work import Work, once


class Situation(Protocol):
    """What the fires of a scenario do to the building."""

    @property
    def project(self) -> Project: ...
    @property
    def scenario(self) -> Scenario: ...
    @property
    def smoke(self) -> SmokeResult: ...
    @property
    def conditions(self) -> people.Conditions: ...
    @property
    def work(self) -> Work: ...


class Calls(NamedTuple):
    """When each kind of call reaches the fire department, if ever."""

    automatic_s: float | None
    occupant_s: float | None
    passer_by_s: float | None  # who sees the fire from outside


class Escape(NamedTuple):
    response: people.ResponseResult
    rescue: people.Rescue | None
    evacuation: people.EvacuationResult


def calls_for_help(situation: Situation) -> Calls:
    project, warned = situation.project, _respond(situation, None)
    automatic_s = warned.alarm_s if project.alarm.linked_to_fire_department else None
    if warned.call_s == situation.conditions.seen_outside_s + project.behaviour.passerby_delay_s:
        return Calls(automatic_s, None, warned.call_s)
    return Calls(automatic_s, warned.call_s, None)


def door_moves(situation: Situation, department: DepartmentResponse) -> DoorMoves:
    """The doors that people hold open and that staff shut, as settings against time for the smoke model."""
    project, scenario, conditions = situation.project, situation.scenario, situation.conditions
    if not scenario.ignitions or not people.may_move_doors(project, scenario, conditions):
        return {}
    response, rescue = _respond(situation, department.response_s), _rescue(project, department)

    def moves() -> DoorMoves:
        evacuation = move_cohorts(project, scenario, conditions, response, rescue)
        shut_s = people.doors_shut_by_staff(project, scenario, response, evacuation)
        return people.doors_held_open(project, scenario, evacuation, shut_s, conditions)

    return once(situation, ("door moves", scenario.period, response.signal_s.tobytes(), rescue), moves)


def escape(situation: Situation, department: DepartmentResponse) -> Escape:
    project, response = situation.project, _respond(situation, department.response_s)
    rescue = _rescue(project, department)
    # Its findings tell of sleepers whom no alarm wakes.
    warned_by = (
        (response.is_pulled, situation.scenario.detectors_work) if response.occupants.asleep.any() else ()
    )
    evacuation = once(
        situation,
        ("evacuation", situation.scenario.period, response.signal_s.tobytes(), *warned_by, rescue),
        lambda: people.evacuate(project, situation.scenario, situation.conditions, response, rescue),
    )
    return Escape(response, rescue, evacuation)


def _rescue(project: Project, department: DepartmentResponse) -> people.Rescue | None:
    rate_per_s = rescue_rate_per_s(project.fire_department)
    if department.intervention_s is None or not rate_per_s:
        return None
    arrival_s = department.intervention_s if department.response_s is None else department.response_s
    ladder_s = arrival_s + project.behaviour.ladder_delay_s
    return people.Rescue(
        department.intervention_s, rate_per_s, ladder_s, rescue_trip_s(project.fire_department)
    )


def _respond(situation: Situation, firefighters_s: float | None) -> people.ResponseResult:
    scenario = situation.scenario
    if not scenario.ignitions and scenario.entered.alarm_s is None:  # a drill starts with the alarm
        scenario = scenario.replace(entered=scenario.entered.replace(alarm_s=0.0))
    activations = situation.smoke.activations
    heard = scenario.detectors_work and alarms_of(situation.project, scenario, activations)
    return once(
        situation,
        ("response", scenario.period, heard, firefighters_s),
        lambda: people.respond(
            situation.project, scenario, situation.conditions, activations, firefighters_s
        ),
    )
