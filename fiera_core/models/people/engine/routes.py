"""How each section looks just now, and the best way on from every door."""

import math

from ....compiled import inlined
from ..arrays import Record, Records
from ..doses import GAS_PROBIT_SLOPE
from ..exposure import AVOIDED, CLEAR, CLOSED, CUT, Exposure
from ..layout import OUTDOORS
from .dosing import harm_between, locate
from .records import FETCH, LEAST_HARM, NO_LINK, NOBODY, Building, Routes

# Our assumptions. Time seems so many times longer in a space that people avoid, or that turns them back:
_AVOIDED_DETERRENCE, _CUT_DETERRENCE = 10.0, 50.0
TYPICAL_PACE_S_M = 1.0
_CROSSING_S = 30.0  # a crossing is judged by the conditions over this long
_DANGER_HORIZON_S = 600.0  # help goes first to where the harm over this long is greatest
_SHELTER_FACTOR = 1.5  # nobody gives up a way out, or changes rooms, for a slight gain
_DROP_DOSES = 0.5  # the drop from an upper window weighs as much as so many slight doses
_BEARABLE_DOSE = 0.05  # the most that people take on the move to avoid a wait that they would survive
_RESCUE_TURNS = 3  # nobody knows their turn, so a wait is judged for so many, spread over the rescue
_HARM_OF_CLEAN_AIR_PER_S = 1e-9  # so that the quicker of two harmless routes wins


def as_harm_on_the_move(dose: float, rule: Record) -> float:
    """The dose on the way out that is as likely to kill as this one in shelter.

    Under ISO 13571 those who fall on the way, a share of Φ(ln F), lie in the smoke; those who wait die only
    of a lethal dose. So a wait of 2 is as deadly as a walk of (2 / 2.5)^3.7 = 0.44.
    """
    if not rule.is_iso or dose <= 0.0:
        return dose
    return min(dose, dose / (1.0 + dose / _BEARABLE_DOSE) + (dose / rule.lethal_dose) ** GAS_PROBIT_SLOPE)


@inlined
def harm_of_waiting(exposure: Exposure, run: Record, section: Record, now_s: float) -> float:
    """Until rescue, or as long as people foresee. A harm of 1 is fatal, so more counts only if it is sure."""
    if exposure.states[section.space, -1].harm == 0.0:
        return 0.0
    first_s, mean, least = max(run.now_s, run.rescue_start_s), 0.0, math.inf
    for turn in range(_RESCUE_TURNS):
        ahead = max((turn + 0.5) / _RESCUE_TURNS * run.inside, run.rescue_teams - 1.0)
        until_s = first_s + ahead / run.rescue_rate_per_s
        if not until_s < min(now_s + run.foresight_s, section.reachable_s):
            until_s = now_s + run.foresight_s
        dose = harm_between(exposure.states, exposure.step_s, section.space, now_s, until_s)
        harm = as_harm_on_the_move(dose, exposure.rule)
        mean, least = mean + min(harm, 1.0) / _RESCUE_TURNS, min(least, harm)
    return max(mean, least)


def survey(exposure: Exposure, building: Building, layers: Records, lists: Records) -> None:
    """Look at the smoke and the queues, and mark as stale the cost layers that they change."""
    run, states, step_s = building.run, exposure.states, exposure.step_s
    # It holds for a whole interval, and is of that interval's start, whichever event calls for it.
    now_s, has_changed = math.floor(run.now_s / run.review_s + 1e-9) * run.review_s, run.had_queues != 0
    run.next_review_s = now_s + run.review_s
    step, share = locate(states.shape[1], step_s, now_s)
    for section in building.sections:
        space = section.space
        grade = states[space, step + (share >= 0.5)].grade
        if now_s >= section.closed_s:
            grade = CLOSED
        elif grade == CLEAR and now_s >= exposure.spaces[space].avoided_s:
            grade = AVOIDED
        has_changed |= grade != section.grade
        section.grade = grade
        section.deterrence = _CUT_DETERRENCE if grade >= CUT else _AVOIDED_DETERRENCE if grade else 1.0
        section.speed_factor = (states[space, step + 1].progress_s - states[space, step].progress_s) / step_s
        soon = harm_between(states, step_s, space, now_s, now_s + _CROSSING_S)
        section.harm_per_s = soon / _CROSSING_S + _HARM_OF_CLEAN_AIR_PER_S
        section.danger = harm_between(states, step_s, space, now_s, now_s + _DANGER_HORIZON_S)
        section.waiting_harm = harm_of_waiting(exposure, run, section, now_s)
        soon = as_harm_on_the_move(section.danger, exposure.rule)
        section.shelter_harm = _SHELTER_FACTOR * max(section.waiting_harm, soon)
    run.had_queues = 0
    for node in range(run.door_nodes):
        run.had_queues |= lists[node].first != NOBODY
    for layer in layers:
        if has_changed or run.had_queues or layer.aim == LEAST_HARM:
            layer.is_fresh = 0


@inlined
def cost_of_door(building: Building, routes: Routes, number: int, link: Record) -> float:
    """What a link's door adds to the cost beyond it; infinite if this layer's walkers cannot use it."""
    layer, node = routes.layers[number], building.nodes[link.end]
    barrier_s = routes.barrier_s[layer.route_class, link.end // 2]
    if (layer.step_free and link.has_steps) or barrier_s == math.inf:
        return math.inf
    if layer.aim == LEAST_HARM:
        return node.has_drop * _DROP_DOSES * building.run.slight_dose
    return math.inf if node.has_drop else barrier_s


def cost_per_s(section: Record, aim: int) -> float:
    return section.harm_per_s if aim == LEAST_HARM else section.deterrence


def layer_pace_s_m(section: Record, aim: int) -> float:
    return TYPICAL_PACE_S_M / (section.speed_factor if aim == LEAST_HARM else 1.0)


@inlined
def queue_wait_s(building: Building, lists: Records, node: int, headway_s: float) -> float:
    return 0.0 if lists[node].first == NOBODY else building.nodes[node].load * headway_s


def shortest_paths(building: Building, routes: Routes, lists: Records, number: int) -> None:
    """Fill a stale cost layer. Taking the nodes nearest the outside first, a few sweeps settle it.

    A queue drains no faster than the narrowest door beyond it, so each node also carries that door's headway.
    No route goes back through the door just passed, or a far exit would hide behind a near one.
    """
    layer, best, run = routes.layers[number], routes.best[number], building.run
    for node in range(run.door_nodes):
        route, here = best[node], building.nodes[node].section
        route.cost, route.headway_s, route.link = math.inf, 0.0, NO_LINK
        if here == (layer.target if layer.aim == FETCH else OUTDOORS):
            route.cost = 0.0
        elif layer.aim == LEAST_HARM:
            section = building.sections[here]
            if section.grade != CLOSED and section.load < section.capacity:
                route.cost = section.shelter_harm
    has_changed = True
    while has_changed:
        has_changed = False
        for node in routes.nearest_first:
            route, section = best[node], building.sections[building.nodes[node].section]
            if section.grade == CLOSED:
                continue
            weight, pace_s_m = cost_per_s(section, layer.aim), layer_pace_s_m(section, layer.aim)
            longest_m = run.dash_m if section.grade == CUT and layer.aim != LEAST_HARM else math.inf
            for choice in range(building.nodes[node].first_link, building.nodes[node].end_link):
                link = building.links[choice]
                onward = best[link.end]
                turns_back = link.end == node ^ 1
                if onward.cost < route.cost and link.length_m <= longest_m and not turns_back:
                    headway_s = max(link.headway_s, onward.headway_s)
                    time_s = (
                        link.effort_m * pace_s_m + building.nodes[link.end].is_window * run.window_delay_s
                    )
                    if layer.aim != FETCH:
                        time_s = max(time_s, queue_wait_s(building, lists, link.end, headway_s))
                    cost = onward.cost + weight * time_s + cost_of_door(building, routes, number, link)
                    if cost < route.cost:
                        route.cost, route.headway_s, route.link = cost, headway_s, choice
                        has_changed = True
    layer.is_fresh = 1
