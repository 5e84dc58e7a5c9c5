"""The procedure of FIERAsystem's Table 1.

The paper takes its steps once, in order. Firefighting and spread change the fires that caused them, so here
each is settled in the order of time, and the smoke is run again from wherever a fire has changed.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from ...findings import with_acceptances
from ...models.fire import develop_fire
from ...models.fire_department.firefighting import DepartmentResponse, fight
from ...models.loss.damage import assess_exposure, smoke_bands
from ...models.loss.downtime import assess_downtime
from ...models.loss.economics import Loss, price_damage
from ...project import CurveFire, CurvePoint, Ignition, Project, Scenario
from ...project.checks import project_findings
from ...results import completed
from . import escape
from .crews import call_department, next_attacks
from .findings import gather_findings
from .fire_history import FireHistory, burn_alike
from .fire_progression import FireProgression
from .fire_runs import FireRuns, earliest
from .new_fires import first_fires, next_fires
from .result import HazardResult
from .shared_work import once, once_for_runs
from .smoke_runs import SmokeRuns
from .time_overrides import refuse_times_before_ignition

Progress = Callable[[str], None]

# While flashover and spread keep changing the fires, the smoke is run only this far beyond the latest change.
# The first stretch is long enough for the occupants to leave, and so to move the doors.
FIRST_STRETCH_S, LOOK_AHEAD_S = 900.0, 150.0
SEVERE_SHARE = 0.5  # of the size that flashes a room over
_SWITCHES = ("sprinklers_work", "detectors_work", "flame_detectors_work", "foam_works")
_NO_BEARING_ON_FREE_FIRES = {"period": "day", **dict.fromkeys(_SWITCHES, True)}


def run_hazard(
    project: Project, scenario: str | Scenario | None = None, *, progress: Progress | None = None
) -> HazardResult:
    """The deaths, property loss and downtime from one fire.

    Args:
        project: The building, with its occupants and protection.
        scenario: One of the project's by name, or a `Scenario` of your own; the project's first if None.
            A scenario with no fire is an evacuation drill.
        progress: Called with a few words before each stage. An exception that it raises ends the run.

    Returns:
        Each step's result, with the summary, tables, findings and verdict.

    Raises:
        InputError: If the scenario does not fit the project.
        SimulationError: If the smoke model cannot follow the fire.

    >>> from fiera_core import load_example
    >>> result = run_hazard(load_example("warehouse"), "Rack fire")
    >>> result.summary["suppression"], result.verdict.level
    ('Controlled', 'good')
    """
    if isinstance(scenario, Scenario):
        project = _including(project, scenario)
    result = run_sharing_smoke(SmokeRuns(project), project.scenario(scenario), progress)
    own = with_acceptances(project_findings(project), project.accepted_findings)
    return replace(result, findings=(*own, *result.findings))


def run_sharing_smoke(runs: SmokeRuns, scenario: Scenario, progress: Progress | None = None) -> HazardResult:
    """As `run_hazard`, reusing the smoke runs of other scenarios, and without the project's own findings."""
    project, report = runs.project, progress or (lambda stage: None)
    refuse_times_before_ignition(scenario)

    report("Smoke, detection and suppression")
    plain = scenario.model_copy(update=_NO_BEARING_ON_FREE_FIRES)
    lit = once_for_runs(runs, plain, lambda: first_fires(project, scenario) or [_no_fire(project, scenario)])
    fire_runs = FireRuns(runs, scenario)
    until_s = _first_stretch_s(project, scenario, lit)
    progression = fire_runs.settle(lit, until_s)
    department = call_department(progression)
    if door_moves := escape.door_moves(progression, department):
        fire_runs = replace(fire_runs, door_moves=door_moves)
        progression = fire_runs.settle(lit, until_s)
        department = call_department(progression)
    progression, department = _spread_and_fight(fire_runs, progression, department, until_s, report)

    report("Evacuation")
    response, rescue, evacuation = escape.escape(progression, department)
    report("Loss")
    loss = _assess_loss(progression)
    result = HazardResult(
        project=project,
        scenario=scenario,
        free_fires=tuple(each.free for each in progression.histories),
        asked_fires=progression.asked,
        fires=progression.fires,
        suppressions=progression.suppression,
        foam=progression.foam,
        foam_depth_m=progression.foam_depth_m,
        department=department,
        response=response,
        firefightings=tuple(
            each.firefighting or fight(project.fire_department, each.fire, None, None)
            for each in progression.histories
        ),
        elements=progression.elements,
        aircraft=progression.aircraft,
        smoke=progression.smoke,
        flashover_s=progression.flashover_s,
        spread=progression.spread,
        conditions=progression.conditions,
        rescue=rescue,
        evacuation=evacuation,
        loss=loss,
        downtime=assess_downtime(project.economics, loss.damage_pct),
    )
    return completed(result, gather_findings(result, progression.stand_in_failures_s, door_moves))


def _including(project: Project, scenario: Scenario) -> Project:
    """The project with a scenario of the caller's own, which is thereby checked against it."""
    if scenario in project.scenarios:
        return project
    return project.replace(scenarios=(scenario, *(s for s in project.scenarios if s.name != scenario.name)))


def _no_fire(project: Project, scenario: Scenario) -> FireHistory:
    """So that a drill has the same tables as a fire."""
    none = CurveFire(name="No fire", points=(CurvePoint(time_s=0.0, hrr_kw=0.0, area_m2=0.0),))
    place = Ignition(fire=none.name, compartment=project.compartments[0].name)
    return FireHistory(replace(develop_fire(project, scenario, place, none), findings=()))


def _first_stretch_s(project: Project, scenario: Scenario, lit: Sequence[FireHistory]) -> float:
    """A short run, or a fire that is small or under sprinklers, is quicker to follow to its end at once."""
    sprinklers = [each for each in project.devices if each.suppresses and scenario.sprinklers_work]
    is_severe = any(
        fire.source.hrr_kw.max() > SEVERE_SHARE * fire.flashover_hrr_kw
        for fire in (each.free for each in lit)
        if not any(each.covers(fire.compartment) for each in sprinklers)
    )
    until_s = max(each.free.ignition_s for each in lit) + FIRST_STRETCH_S
    return until_s if is_severe and until_s + FIRST_STRETCH_S <= scenario.duration_s else math.inf


def _spread_and_fight(
    fire_runs: FireRuns,
    progression: FireProgression,
    department: DepartmentResponse,
    until_s: float,
    report: Progress,
) -> tuple[FireProgression, DepartmentResponse]:
    """Light each further fire, and make each attack, in the order of time."""
    ahead_s = LOOK_AHEAD_S
    while True:
        fires, attacks = next_fires(progression), earliest(list(next_attacks(progression, department)))
        histories, attack_s = list(progression.histories), attacks[0].time_s if attacks else math.inf
        if fires := [each for each in fires if each.free.ignition_s < attack_s]:
            time_s, rooms = fires[0].free.ignition_s, {each.free.compartment for each in fires}
            histories = [each.up_to(time_s) if each.free.compartment in rooms else each for each in histories]
            histories += fires
            report(f"Fire spread: {len(histories)} fires")
            until_s, ahead_s = time_s + LOOK_AHEAD_S, LOOK_AHEAD_S
        elif attacks:
            for each in attacks:
                histories[each.column] = each.history
            if burn_alike(progression.histories, histories):
                progression = progression.with_histories(histories)
                continue
            report("Firefighting")
            time_s, histories = attack_s, [each.up_to(attack_s) for each in histories]
        elif until_s < progression.scenario.duration_s:
            time_s, until_s, ahead_s = until_s, until_s + ahead_s, 2 * ahead_s
        else:
            return progression, department
        progression = fire_runs.settle(histories, until_s)
        if department.notification_s is None or department.notification_s > time_s:
            department = call_department(progression)


def _assess_loss(progression: FireProgression) -> Loss:
    project, histories = progression.project, progression.histories
    wetted_m2: dict[str, float] = {}
    for history in histories:
        for effect in history.effects:
            name = history.free.compartment
            wetted_m2[name] = max(wetted_m2.get(name, 0.0), effect.wetted_m2 or 0.0)
    sprinklered = {
        each.compartment
        for each in progression.smoke.activations
        if each.device.suppresses and progression.scenario.sprinklers_work
    }
    exposure = assess_exposure(
        project,
        progression.smoke,
        progression.fires,
        progression.flashover_s,
        progression.elements.collapse_s,
        hosed={
            each.free.compartment
            for each in histories
            if each.firefighting and each.firefighting.water_applied
        },
        burnt_out=[name for name in progression.spread.undescribed if name not in sprinklered],
        wetted_m2=wetted_m2,
        aircraft_damage=progression.aircraft.damage,
        bands=once(progression, "bands", lambda: smoke_bands(project, progression.smoke)),
        deluged={
            each.compartment
            for each in progression.foam
            if each.system.kind == "foam_water_deluge" and each.start_s < progression.smoke.time_s[-1]
        },
    )
    return price_damage(project, exposure)
