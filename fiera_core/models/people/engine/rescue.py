"""The fire department brings out those who stand still, the most endangered first."""

import math

from ..arrays import Record
from ..exposure import Exposure
from ..layout import OUTDOORS
from .dosing import death_if_left
from .lists import book, leave_list, still_list
from .movement import is_overcome, offer_room
from .records import BEING_RESCUED, CUT_OFF, NOBODY, STILL_KINDS, STILL_NEEDING_HELP, Building, Crowd

_BEYOND_HELP = 0.99  # crews spend no time on someone who is this likely to die before they are out
_SHARP_TRIPS = 3.0


def find_reach(exposure: Exposure, building: Building) -> None:
    """Until when the crews can reach each section: by ladder, or by a route that is whole and not aflame."""
    for section in building.sections:
        section.closed_s, section.reachable_s = exposure.spaces[section.space].closed_s, -1.0
    has_changed = True
    while has_changed:
        has_changed = False
        for section in building.sections:
            # Where no route is drawn, the crews are taken to find one.
            way_in_s = math.inf if section.has_ladder or not section.has_route else -1.0
            spot, space = building.nodes[section.first_spot], exposure.spaces[section.space]
            for choice in range(spot.first_link, spot.end_link):
                beyond = building.nodes[building.links[choice].end].section
                way_in_s = max(
                    way_in_s, math.inf if beyond == OUTDOORS else building.sections[beyond].reachable_s
                )
            way_in_s = min(way_in_s, space.flashover_s, space.collapse_s, space.aflame_s)
            if way_in_s > section.reachable_s:
                section.reachable_s, has_changed = way_in_s, True


def next_to_rescue(building: Building, crowd: Crowd) -> int:
    """Until they intervene, the crews take only those who stand at a window within reach of a ladder."""
    run, found, greatest = crowd.run, NOBODY, -1.0
    is_inside = run.now_s >= run.rescue_start_s
    for number in range(len(building.sections)):
        section = building.sections[number]
        in_time = run.now_s < section.reachable_s and section.last_search != run.searches
        if section.danger > greatest and in_time and (is_inside or section.has_ladder):
            for kind in range(STILL_KINDS if is_inside else STILL_NEEDING_HELP):
                index = crowd.lists[still_list(run, number, kind)].first
                while index != NOBODY and crowd.walkers[index].last_search == run.searches:
                    index = crowd.walkers[index].after
                if index != NOBODY:
                    found, greatest = index, section.danger
                    break
    return found


def time_until_out_s(run: Record, carried: float, people: float, party: int) -> float:
    """On a trip each team brings out one person. The people and parts that fill it come out as it ends.

    Far down the line it is chance how many are ahead, so there the parts stream out around the trip's end.
    """
    teams, ahead = run.rescue_teams, party - 1.0 + 0.5 * people
    person = int(carried + ahead)  # the parts of one stay together, though the teams are no whole number
    trip = int((person + 0.5) / teams) + 1
    sharpness = min(_SHARP_TRIPS / trip, 1.0)
    turns = sharpness * (trip * teams - carried) + (1.0 - sharpness) * (ahead + 0.5 * teams)
    return turns / run.rescue_rate_per_s


def pass_over(run: Record, section: Record, walker: Record, party: int) -> None:
    """For this search. Where a party cannot be saved, one who is alone beside it may yet be."""
    if party > 1:
        walker.last_search = run.searches
    else:
        section.last_search = run.searches


def bring_out(exposure: Exposure, building: Building, crowd: Crowd) -> float:
    """Start the next rescue. Returns when the crews should look for another."""
    run = crowd.run
    run.searches += 1
    carried, run.carried = run.carried, 0.0  # crews who find nobody start afresh
    while True:
        index = next_to_rescue(building, crowd)
        if index == NOBODY:
            break
        walker = crowd.walkers[index]
        section = building.sections[walker.section]
        party = 1 + (walker.partner != NOBODY) + (walker.patient != NOBODY)
        out_s = run.now_s + time_until_out_s(run, carried, walker.people, party)
        if out_s >= section.reachable_s or out_s > run.end_s:
            pass_over(run, section, walker, party)
        elif (
            out_s < walker.next_s
            and death_if_left(exposure, walker, out_s, crowd.scratch_dose) < _BEYOND_HELP
        ):
            leave_list(crowd, index)
            walker.state, walker.next_s = BEING_RESCUED, out_s
            book(crowd.events, run, out_s, index)
            section.load -= walker.load
            offer_room(building, crowd, section)
            run.carried = carried + party * walker.people
            return run.now_s + party * walker.people / run.rescue_rate_per_s
        elif walker.state != CUT_OFF:  # it is beyond help, or about to leave by itself
            leave_list(crowd, index)
        elif not is_overcome(exposure, building, crowd, index):  # it may yet move, so it stays on its list
            pass_over(run, section, walker, party)
    return (
        run.next_review_s if run.now_s >= run.rescue_start_s else min(run.next_review_s, run.rescue_start_s)
    )
