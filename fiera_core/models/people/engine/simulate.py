"""The loop of events."""

import math

from ....compiled import compiled_in_place, inlined
from ..arrays import Indices, Records
from ..doses import casualty_probability, death_probability
from ..exposure import CLEAR, Exposure
from ..layout import OUTDOORS
from .choice import choose
from .dosing import death_with_falls, expose
from .lists import book, join, leave_list, still_list, take_earliest
from .movement import (
    abandon_goal,
    door_event,
    go_out,
    is_overcome,
    note_passage,
    pass_door,
    serve,
    set_off,
    stand_still,
)
from .records import (
    BEING_RESCUED,
    CUT_OFF,
    ESCORTED,
    FETCHING,
    NO_DOOR,
    NO_LINK,
    NOBODY,
    PREPARING,
    QUEUING,
    RESCUED,
    STILL_KINDS,
    STILL_NEEDING_HELP,
    STILL_OTHERS,
    WAITING,
    WALKED_OUT,
    WALKING,
    Building,
    Crowd,
    Routes,
)
from .rescue import bring_out, find_reach
from .routes import survey
from .staff import ARRIVED, next_job, pick_up, preparation_s, put_down, release

_MASK_BITS = 62


def start(building: Building, routes: Routes, crowd: Crowd, by_start: Indices, starts: Records) -> None:
    """Clear what the last run left, and put everyone in place."""
    run = crowd.run
    run.now_s = run.next_review_s = run.inside = run.carried = 0.0
    run.events = run.stays = run.reviewed = run.had_queues = 0
    for section in building.sections:
        section.load, section.turn, section.blocked_doors, section.grade = 0.0, 0.0, 0, CLEAR
    for number in range(run.door_nodes):
        node = building.nodes[number]
        node.load, node.free_s, node.tag, node.booked_s, node.is_blocked = 0.0, 0.0, 0.0, math.inf, 0
    for number in range(len(crowd.lists)):
        own = crowd.lists[number]
        own.first, own.last, own.load = NOBODY, NOBODY, 0.0
        own.is_reviewed = (
            number < run.door_nodes or (number - run.door_nodes) % STILL_KINDS < STILL_NEEDING_HELP
        )
    for layer in routes.layers:
        layer.is_fresh = 0
    for index in range(len(crowd.walkers)):
        walker = crowd.walkers[index]
        run.inside += walker.people
        if walker.state != ESCORTED:
            building.sections[walker.section].load += walker.load
            kind = STILL_NEEDING_HELP if walker.needs_help else STILL_OTHERS
            join(crowd, index, still_list(run, walker.section, kind))
        first = crowd.walkers[by_start[index]]
        starts[index].time_s = first.next_s if first.next_s <= run.end_s else math.inf
        starts[index].subject = by_start[index]
    starts[len(crowd.walkers)].time_s = math.inf
    book(crowd.events, run, min(run.ladder_start_s, run.rescue_start_s), door_event(crowd, run.door_nodes))


@inlined
def act(exposure: Exposure, building: Building, crowd: Crowd, index: int, choice: int, state: int) -> None:
    if choice != NO_LINK:
        set_off(exposure, building, crowd, index, choice, state)
        return
    if crowd.walkers[index].patient != NOBODY:
        put_down(crowd, crowd.walkers[index])
    stand_still(exposure, crowd, index)


@inlined
def decide(exposure: Exposure, building: Building, routes: Routes, crowd: Crowd, index: int) -> None:
    walker, choice, state = crowd.walkers[index], NO_LINK, FETCHING
    if walker.is_staff and walker.patient == NOBODY:
        choice = next_job(exposure, building, routes, crowd, walker)
    if choice == ARRIVED:
        walker.state = PREPARING
        walker.next_s = crowd.run.now_s + preparation_s(walker, building.sections[walker.section])
        book(crowd.events, crowd.run, walker.next_s, index)
        return
    if choice == NO_LINK:
        walker.state = state = WALKING
        choice = choose(exposure, building, routes, crowd.lists, walker, 0.0)
    act(exposure, building, crowd, index, choice, state)


@inlined
def advance(exposure: Exposure, building: Building, crowd: Crowd, index: int) -> tuple[int, int]:
    """Take a walker through its event. Returns it if it must now decide, and any queue that it now heads."""
    walker = crowd.walkers[index]
    if walker.next_s != crowd.run.now_s or walker.state == ESCORTED:  # somebody has come for it since
        return NOBODY, NO_DOOR
    if walker.state == BEING_RESCUED:
        expose(exposure, crowd, index, walker.next_s)
        for member in (index, walker.partner, walker.patient):
            note_passage(crowd, member, NO_DOOR, True)
            go_out(crowd, member, RESCUED, 0)
        return NOBODY, NO_DOOR
    if is_overcome(exposure, building, crowd, index):
        if walker.job != NOBODY:
            release(crowd, walker)
        return NOBODY, NO_DOOR
    if walker.state == WAITING:
        leave_list(crowd, index)
        walker.responded = 1
    elif walker.state == PREPARING:
        pick_up(exposure, crowd, walker)
    else:
        goal, walker.node = walker.goal, walker.goal ^ 1
        # However short its walk was, it now stands at a door and not beside the fire.
        walker.place = max(walker.place, exposure.spaces[exposure.places[walker.place].space].wall_place)
        beyond = building.nodes[goal].section
        is_worse = beyond != OUTDOORS and building.sections[beyond].grade > walker.grade_expected
        if is_worse:  # it thinks again on this side of the door
            abandon_goal(building, crowd, index)
        elif walker.state == FETCHING:
            pass_door(exposure, building, crowd, index)
        else:
            walker.state, walker.next_s = QUEUING, math.inf
            join(crowd, index, goal)
            return NOBODY, goal if crowd.lists[goal].first == index else NO_DOOR
    return index, NO_DOOR


def review(exposure: Exposure, building: Building, routes: Routes, crowd: Crowd) -> None:
    """Those who queue or are cut off choose again, from the back of each list.

    Once one stays, so do those ahead of it in its route class who are no faster, and so have less to gain.
    """
    for own in crowd.lists:
        index, load_ahead, staying = own.last if own.is_reviewed else NOBODY, own.load, 0
        staying_pace_s_m = math.inf
        while index != NOBODY:
            walker = crowd.walkers[index]
            before, bit = (
                walker.before,
                1 << (2 * walker.route_class + (walker.patient != NOBODY)) % _MASK_BITS,
            )
            load_ahead -= walker.load
            if not staying & bit or walker.pace_s_m < staying_pace_s_m:
                choice = choose(exposure, building, routes, crowd.lists, walker, load_ahead)
                if walker.state == CUT_OFF:
                    stays = choice == NO_LINK
                else:
                    stays = choice != NO_LINK and building.links[choice].end == walker.goal
                if stays:
                    staying, staying_pace_s_m = staying | bit, min(staying_pace_s_m, walker.pace_s_m)
                elif not is_overcome(exposure, building, crowd, index):
                    abandon_goal(building, crowd, index)
                    act(exposure, building, crowd, index, choice, WALKING)
            index = before


def finish(exposure: Exposure, crowd: Crowd) -> None:
    # Leaders go first, and take their parties with them; then come those whom staff never reached.
    for is_escorted in (False, True):
        for index in range(len(crowd.walkers)):
            state = crowd.walkers[index].state
            if state < WALKED_OUT and (state == ESCORTED) == is_escorted:
                expose(exposure, crowd, index, crowd.run.end_s)
    for walker in crowd.walkers:
        by_dose = death_probability(walker.dose, exposure.rule)
        walker.death = death_with_falls(by_dose, walker.fallen, walker.fallen_dead)
        walker.injury = max(casualty_probability(walker.dose, exposure.rule) - walker.death, 0.0)
        for member in (walker.partner, walker.patient):
            if member != NOBODY:
                crowd.walkers[member].trapped = walker.trapped
        if walker.partner != NOBODY:
            crowd.walkers[walker.partner].responded = walker.responded


@compiled_in_place
def run_evacuations(
    exposure: Exposure,
    building: Building,
    routes: Routes,
    scratch: Crowd,
    walkers: Records,
    by_start: Indices,
    starts: Records,
) -> None:
    """Take each row of [run, walker] to the end of the run.

    `by_start` has each row's walkers in the order in which they respond. Those events wait in `starts`,
    which keeps the heap small and so quick.
    """
    run = building.run
    find_reach(exposure, building)
    for row in range(len(walkers)):
        crowd = Crowd(walkers[row], scratch.lists, scratch.events, scratch.stays, scratch.scratch_dose, run)
        start(building, routes, crowd, by_start[row], starts)
        started = 0
        while run.inside > 1e-9:
            next_s = min(crowd.events[1].time_s if run.events else math.inf, starts[started].time_s)
            is_review = run.reviewed > 0 and run.next_review_s <= min(next_s, run.end_s)
            if not is_review and next_s == math.inf:
                break
            run.now_s = run.next_review_s if is_review else next_s
            if run.now_s >= run.next_review_s:
                survey(exposure, building, routes.layers, crowd.lists)
            if is_review:
                review(exposure, building, routes, crowd)
                continue
            index, node = NOBODY, NO_DOOR
            if starts[started].time_s == next_s:
                subject, started = starts[started].subject, started + 1
            else:
                subject = take_earliest(crowd.events, run)
            if subject < len(crowd.walkers):
                index, node = advance(exposure, building, crowd, subject)
            elif subject < door_event(crowd, run.door_nodes):
                node = subject - len(crowd.walkers)
                building.nodes[node].booked_s = math.inf
            else:
                book(crowd.events, run, bring_out(exposure, building, crowd), subject)
            if node != NO_DOOR:
                index = serve(exposure, building, crowd, node)
            if index != NOBODY:
                decide(exposure, building, routes, crowd, index)
        finish(exposure, crowd)
