"""What the reader of an evacuation should be told."""

from collections.abc import Iterator

import numpy as np

from ...caching import cached_on
from ...findings import Finding, assumption, critical, warning
from ...project import OUTSIDE, Project, Scenario
from .clock import none_as_never
from .doses import HOT_GAS, TOXIC_GAS
from .layout import MIN_WHEELCHAIR_DOOR_M, NO_OPENING, OUTDOORS
from .life_hazard import of_dose_rule
from .occupants import FEW_SHARE, stragglers
from .response import ResponseResult
from .result import EvacuationResult
from .roles import Roles
from .signals import CENTRAL_ALARM, CUES, LOCAL_ALARM, THICK_SMOKE
from .walkers import roller_doors
from .wording import about_people

_SMALL_DOSE = 0.5  # of a lethal one
# Our assumptions: past these, the result of an evacuation means nothing.
_MAX_DENSITY_PER_M2, _MAX_EXIT_HEIGHT_M = 8.0, 10.0
_MIN_DOOR_M = 0.6
_TELLING_SHARE = 0.1  # of the deaths
_CROWD = 50
_NOTABLE_PEOPLE, _NOTABLE_DEATHS = 0.05, 1e-3


def of_evacuation(
    project: Project, scenario: Scenario, response: ResponseResult, result: EvacuationResult
) -> Iterator[Finding]:
    if not result.people:
        yield assumption("nobody_present", "Nobody is in the building by {period}.", period=scenario.period)
        return
    if scenario.ignitions or result.conditions.exposure.states["harm"][:, -1].any():
        yield of_dose_rule(project.tenability)
    yield from _of_roles(project, result.roles, result.conditions.spaces)
    yield from _of_roller_doors(project, scenario, result.roles)
    if scenario.ignitions and scenario.detectors_work and scenario.entered.occupants_respond_s is None:
        yield from _of_unwarned_sleepers(response)
    if result.expected_deaths >= _NOTABLE_DEATHS:
        yield from _of_small_doses(project, result)
        yield from _of_trade_offs(project, scenario, response, result)
    if result.left_behind >= stragglers(1):
        yield warning(
            "still_inside",
            "Still inside when the run ends at {end_s}: {some}. They are not safe, and any harm after that "
            "is not counted. If they are on their way or waiting for rescue, lengthen the scenario.",
            some=about_people(result.left_behind),
            end_s=float(result.conditions.time_s[-1]),
        )
    if result.expected_deaths + result.left_behind >= stragglers(1):
        yield from _of_open_margins(result)
    if result.never_respond > FEW_SHARE * result.people * (1 + 1e-9):
        words = (
            'Never starting to leave, by the "Never respond" shares: {some}. That is too many to leave out, '
            "so the building is cleared only when they have been rescued."
        )
        yield warning("never_respond", words, some=about_people(result.never_respond))
    elif result.never_respond > 1e-6:
        words = (
            "Never starting to leave: {some}. Any harm to them counts, but they are left out of the times by "
            "which all are out, and of the margins."
        )
        yield assumption("never_respond", words, some=about_people(result.never_respond))
    if result.left_by_window >= _NOTABLE_PEOPLE:
        yield warning(
            "left_by_window",
            "Leaving by a window: {some}. Injury from glass or the drop is not counted. "
            'Clear "Escape route" on windows that are barred or cannot be broken.',
            some=about_people(result.left_by_window),
        )


def _of_open_margins(result: EvacuationResult) -> Iterator[Finding]:
    if uncleared := tuple(name for name in result.margin_s if result.cleared_s[name] is None):
        yield warning(
            "margin_is_a_bound",
            "People never clear {compartments}, so the egress margin there is only counted to the end of the "
            "run at {end_s}. A longer run would make it worse. Compare designs by their deaths.",
            compartments=uncleared,
            end_s=float(result.conditions.time_s[-1]),
        )


def _of_unwarned_sleepers(response: ResponseResult) -> Iterator[Finding]:
    occupants, end_s = response.occupants, response.conditions.time_s[-1]
    if not occupants.asleep.any():
        return
    signal_s = response.signal_s[occupants.space]
    # An alarm that is pulled by hand counts only if it comes before the smoke.
    hears_alarm = signal_s[:, LOCAL_ALARM:THICK_SMOKE].min(axis=1) <= end_s
    hears_alarm |= signal_s[:, CENTRAL_ALARM] <= (signal_s[:, CUES] if response.is_pulled else end_s)
    if (unwarned := occupants.asleep & ~hears_alarm & (signal_s[:, CUES] <= end_s)).any():
        yield warning(
            "sleepers_without_alarm",
            "The fire or its smoke reaches the sleepers of {groups}, who have no automatic alarm. Fit one.",
            groups=tuple(np.array(occupants.names)[unwarned].tolist()),
        )


def _of_small_doses(project: Project, result: EvacuationResult) -> Iterator[Finding]:
    if project.tenability.dose_rule != "fierasystem":
        return
    walkers = result.walkers
    gas_dose = walkers["dose"][:, TOXIC_GAS] + walkers["dose"][:, HOT_GAS]
    small = float(walkers["people"] @ (np.minimum(gas_dose, walkers["death"]) * (gas_dose < _SMALL_DOSE)))
    if small > 0.5 * result.expected_deaths:
        yield warning(
            "deaths_from_small_doses",
            "Most of these deaths ({share_pct}) are sums of doses under half of the lethal one, which "
            "FIERAsystem's rule counts as chances of death though they would kill very few. Choose the dose "
            "rule of ISO 13571.",
            sources=("benichou_2005", "iso_13571"),
            share_pct=round(100 * small / result.expected_deaths),
        )


def _of_trade_offs(
    project: Project, scenario: Scenario, response: ResponseResult, result: EvacuationResult
) -> Iterator[Finding]:
    """The ways in which an improvement could really raise these deaths, for a comparison to explain."""
    occupants, conditions = result.occupants, result.conditions
    share = result.deaths_by_group[occupants.in_project] / result.expected_deaths
    burning = {ignition.compartment for ignition in scenario.ignitions}
    is_elsewhere = np.array([group.compartment not in burning for group in occupants.groups])
    if share @ is_elsewhere >= _TELLING_SHARE:
        yield assumption(
            "open_door_spreads_smoke",
            "People die here of smoke that has passed through doors. A wider door or one more door lets "
            "more of it by, as do people who hold a door open, which can outweigh the time that they gain.",
        )
        doors = [each for each in project.openings if each.kind == "door" and each.to_compartment != OUTSIDE]
        shut = [each for each in doors if not scenario.starting_fraction(each)]
        behind = {end for each in shut for end in (each.from_compartment, each.to_compartment)}
        alarm_s = response.signal_s[occupants.space, CENTRAL_ALARM : LOCAL_ALARM + 1].min(axis=1)
        # An alarm that somebody pulls long after the fire's room is lost is no early one.
        lost_s = min((none_as_never(conditions.untenable_s[name]) for name in burning), default=np.inf)
        is_unwarned = ~(alarm_s < np.minimum(conditions.cues_s[occupants.space], lost_s))
        is_shut_off = np.array(
            [group.compartment in behind or bool(burning & behind) for group in occupants.groups]
        )
        is_late = is_elsewhere & is_unwarned & is_shut_off
        if share @ is_late >= _TELLING_SHARE or (is_late & result.roles.is_staff).any():
            yield assumption(
                "shut_door_delays_warning",
                "People die here who have no early alarm in their own room, or whose staff have none. A shut "
                "door holds back the smoke that would warn them, and the sound of an alarm outside. That is "
                "a reason for an alarm in each room, not for leaving doors open.",
            )
        failed = {each.opening for each in conditions.smoke.opening_failures}
        if any(
            each.name in failed and burning & {each.from_compartment, each.to_compartment} for each in doors
        ):
            yield assumption(
                "shut_door_burns_through",
                "People die here after a shut door has burnt through. It kept the heat in and the air out, "
                "so its smoke is more toxic and comes all at once. That is a reason for a rated door, "
                "not for leaving it open.",
            )
    floors_m = {project.compartment(group.compartment).elevation_m for group in occupants.groups}
    if len(floors_m) > 1 and result.people >= _CROWD and _deaths_on_the_way(result) >= _TELLING_SHARE:
        yield assumption(
            "crowd_shares_route",
            "People die here on a route that several floors share. An earlier alarm, a voice message or "
            "wider doors send more of them into it at once, where they hold up those nearest the fire and "
            "hold doors open. That is a reason for protecting the stair, or for a second one.",
        )
    if share @ result.roles.is_staff >= _TELLING_SHARE:
        yield assumption(
            "staff_at_risk",
            "Some of these deaths are of staff. More staff are more people at risk, which can outweigh "
            "their help.",
        )


def _deaths_on_the_way(result: EvacuationResult) -> float:
    """Their share of all the deaths."""
    return float(result.walkers["people"] @ result.walkers["fallen_dead"]) / result.expected_deaths


@cached_on()
def _of_roles(project: Project, roles: Roles, spaces: tuple[str, ...]) -> tuple[Finding, ...]:
    findings, network = [], roles.network
    for space in np.unique(roles.occupants.space).tolist():
        if not network.has_route[space]:
            words = 'No door or passage that people can use leads from "{compartment}" to the outside.'
            findings.append(warning("no_way_out", words, compartment=spaces[space]))
        elif space in network.doorless:
            words = 'No door leads out from "{compartment}". People walk its exit distance with no queue.'
            findings.append(warning("exit_without_door", words, compartment=spaces[space]))
    groups = zip(roles.occupants.groups, roles.is_staff, strict=True)
    if assumed := tuple(group.name for group, is_staff in groups if is_staff and group.role is None):
        words = (
            "The people of {groups} are taken to be staff, who fetch those who need help and shut doors. "
            'Set their role to "staff" to confirm it, or to "public" if they would only leave.'
        )
        findings.append(warning("staff_assumed", words, groups=assumed))
    on_wheels = roles.needs_help & ~roles.occupants.needs_rescue
    if on_wheels.any() and not roles.helps.any():
        words = (
            "The people of {groups} use wheelchairs, and every way out has steps or a door under {width_m}. "
            "They wait for the fire department: give them staff, or a level route."
        )
        names = tuple(np.array(roles.occupants.names)[on_wheels].tolist())
        findings.append(warning("no_level_route", words, groups=names, width_m=MIN_WHEELCHAIR_DOOR_M))
    return (*findings, *_of_impossibilities(project, roles, spaces))


def _of_impossibilities(project: Project, roles: Roles, spaces: tuple[str, ...]) -> Iterator[Finding]:
    network = roles.network
    people = np.bincount(roles.occupants.space, roles.occupants.count, len(spaces))
    area_m2 = np.bincount(network.sections["space"], network.sections["area_m2"])
    for space in np.flatnonzero(people > np.maximum(_MAX_DENSITY_PER_M2 * area_m2, 2)).tolist():
        yield critical(
            "crowd_cannot_fit",
            '{people} people cannot fit on the {area_m2} of "{compartment}". Correct one or the other.',
            touches=("life",),
            acceptable=True,
            people=int(people[space]),
            area_m2=area_m2[space],
            compartment=spaces[space],
        )
    used = (project.openings[door.opening] for door in network.doors if door.opening != NO_OPENING)
    if narrow := tuple(each.name for each in used if each.kind != "window" and each.width_m < _MIN_DOOR_M):
        words = (
            "People are taken to use {openings}, though under {width_m} is too narrow for many of them. "
            'Widen it, or clear "Escape route".'
        )
        yield warning("narrow_door", words, openings=narrow, width_m=_MIN_DOOR_M)
    exits = (door for door in network.doors if door.sections[1] == OUTDOORS and door.opening != NO_OPENING)
    if high := tuple(
        project.openings[door.opening].name
        for door in exits
        if not door.is_window and abs(door.level_m) > _MAX_EXIT_HEIGHT_M
    ):
        yield critical(
            "exit_far_from_ground",
            "People count as safe once they pass {openings}, over {height_m} from ground level. Add the "
            'stair that leads on, or clear "Escape route".',
            touches=("life",),
            acceptable=True,
            openings=high,
            height_m=_MAX_EXIT_HEIGHT_M,
        )


def _of_roller_doors(project: Project, scenario: Scenario, roles: Roles) -> Iterator[Finding]:
    large = [each for each in roller_doors(project) if each.installed and each.escape_route]
    shut = [each for each in large if not scenario.starting_fraction(each)]
    if barred := tuple(each.name for each in shut if not each.marked_exit):
        words = (
            "Shut and as large as a roller door, and so no way out: {openings}. "
            'Tick "Large door is an exit" if people can open it.'
        )
        is_needed = not roles.network.has_route[roles.occupants.space].all()
        yield (warning if is_needed else assumption)("roller_door_no_exit", words, openings=barred)
    if marked := tuple(each.name for each in shut if each.marked_exit):
        words = (
            "Shut and as large as a roller door, yet marked as a way out, over the whole width: {openings}. "
            'Clear "Large door is an exit" unless people can open it at once.'
        )
        yield warning("roller_door_is_exit", words, openings=marked)
