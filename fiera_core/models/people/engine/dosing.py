"""What the running sums of exposure give for a stay or a walk."""

from ....compiled import inlined
from ....results import Floats
from ..arrays import Record, Records
from ..doses import (
    COLLAPSE,
    DOSES,
    FLASHOVER,
    IRRITANTS,
    SPREAD,
    SUMMED_DOSES,
    death_probability,
    share_stopped,
)
from ..exposure import Exposure
from .records import FETCHING, NO_DOOR, NOBODY, QUEUING, WALKING, Crowd

_SLIGHT_SHARE = 1e-3  # of a walker fallen, which is not worth a new stay


def locate(steps: int, step_s: float, time_s: float) -> tuple[int, float]:
    """The step that holds a time, and how far into it the time lies: with steps of 2 s, 7 s gives 3 and 0.5.

    Beyond the run the share passes 1, so the last step's rates hold.
    """
    position = time_s / step_s
    step = int(min(position, steps - 2))
    return step, position - step


@inlined
def harm_between(states: Records, step_s: float, space: int, start_s: float, end_s: float) -> float:
    steps = states.shape[1]
    if states[space, steps - 1].harm == 0.0:
        return 0.0
    first, first_share = locate(steps, step_s, start_s)
    last, last_share = locate(steps, step_s, end_s)
    before = (1.0 - first_share) * states[space, first].harm + first_share * states[space, first + 1].harm
    after = (1.0 - last_share) * states[space, last].harm + last_share * states[space, last + 1].harm
    return max(after - before, 0.0)


@inlined
def arrival_s(states: Records, step_s: float, space: int, start_s: float, clear_air_s: float) -> float:
    """When a walk ends that would take so long in clear air."""
    steps = states.shape[1]
    step, share = locate(steps, step_s, start_s)
    goal_s = (1.0 - share) * states[space, step].progress_s + share * states[space, step + 1].progress_s
    goal_s += clear_air_s
    # Smoke never speeds a walk, so the search can start where clear air would end it.
    step = locate(steps, step_s, start_s + clear_air_s)[0]
    while step < steps - 2 and states[space, step + 1].progress_s < goal_s:
        step += 1
    before_s, after_s = states[space, step].progress_s, states[space, step + 1].progress_s
    return max((step + (goal_s - before_s) / (after_s - before_s)) * step_s, start_s)


@inlined
def add_dose(exposure: Exposure, place: int, start_s: float, end_s: float, dose: Floats) -> None:
    if end_s <= start_s:
        return
    sums, number = exposure.dose[place], exposure.places[place].space
    first, first_share = locate(len(sums), exposure.step_s, start_s)
    last, last_share = locate(len(sums), exposure.step_s, end_s)
    for kind in range(SUMMED_DOSES):
        before = sums[first, kind] + first_share * (sums[first + 1, kind] - sums[first, kind])
        after = sums[last, kind] + last_share * (sums[last + 1, kind] - sums[last, kind])
        dose[kind] += max(after - before, 0.0)
    space = exposure.spaces[number]
    if space.has_irritants:
        for step in range(first + 1, last + 2):
            dose[IRRITANTS] = max(dose[IRRITANTS], exposure.states[number, step].irritants)
    if start_s <= space.spread_s < end_s:  # spreading fire strikes only those who are there as it breaks in
        dose[SPREAD] = 1.0
    if space.flashover_s < end_s:
        dose[FLASHOVER] = 1.0
    if space.collapse_s < end_s:
        dose[COLLAPSE] = 1.0


def death_if_left(exposure: Exposure, walker: Record, until_s: float, scratch: Floats) -> float:
    """The probability of death of a walker who stays where it is."""
    for kind in range(DOSES):
        scratch[kind] = walker.dose[kind]
    add_dose(exposure, walker.place, walker.dosed_until_s, until_s, scratch)
    return death_probability(scratch, exposure.rule)


def death_with_falls(by_dose: float, fallen: float, fallen_dead: float) -> float:
    return max(by_dose, fallen_dead + (1.0 - fallen) * by_dose)


def expected_rescue_s(run: Record) -> float:
    """By when the crews could have brought out everyone who is still inside."""
    return max(run.now_s, run.rescue_start_s) + (run.inside + run.rescue_teams - 1.0) / run.rescue_rate_per_s


def count_falls(exposure: Exposure, crowd: Crowd, walker: Record) -> None:
    """Some of a walker's people are stopped before the walker is. They lie where they fall until rescued."""
    fallen = share_stopped(walker.dose)
    if fallen > walker.fallen:
        until_s = min(expected_rescue_s(crowd.run), crowd.run.end_s)
        walker.fallen_dead += (fallen - walker.fallen) * death_if_left(
            exposure, walker, until_s, crowd.scratch_dose
        )
        walker.fallen = fallen


@inlined
def log_stay(crowd: Crowd, index: int, end_s: float) -> None:
    """Lengthen the walker's last stay if it has not moved on since, or else start another."""
    walker, run, stays = crowd.walkers[index], crowd.run, crowd.stays
    if 0 <= walker.last_stay < len(stays):
        stay = stays[walker.last_stay]
        if (
            stay.place == walker.place
            and stay.door == NO_DOOR
            and walker.fallen - stay.fallen < _SLIGHT_SHARE
        ):
            stay.end_s = end_s
            return
    walker.last_stay = run.stays
    run.stays += 1
    if walker.last_stay < len(stays):
        stay = stays[walker.last_stay]
        stay.walker, stay.place, stay.door, stay.leaves_space = index, walker.place, NO_DOOR, 0
        stay.start_s, stay.end_s = walker.dosed_until_s, end_s
        stay.fallen, stay.fallen_dead = walker.fallen, walker.fallen_dead
        for kind in range(DOSES):
            stay.dose[kind] = walker.dose[kind]


@inlined
def expose(exposure: Exposure, crowd: Crowd, index: int, until_s: float) -> None:
    """Give a walker, and those who go with it, the dose of its place up to a time."""
    leader, end_s = crowd.walkers[index], min(until_s, crowd.run.end_s)
    is_moving = leader.state == WALKING or leader.state == QUEUING or leader.state == FETCHING
    for member in (index, leader.partner, leader.patient):
        if member == NOBODY or end_s <= crowd.walkers[member].dosed_until_s:
            continue
        walker = crowd.walkers[member]
        walker.place = leader.place
        log_stay(crowd, member, end_s)
        add_dose(exposure, walker.place, walker.dosed_until_s, end_s, walker.dose)
        walker.dosed_until_s = end_s
        if is_moving and exposure.rule.is_iso and member != leader.patient:
            count_falls(exposure, crowd, walker)
