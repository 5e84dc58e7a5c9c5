"""The time loop. Each step is tried with the layers frozen, and changes nothing until it is accepted."""

import math

from ....compiled import compiled_in_place
from ....results import Floats
from .barriers import heat_door, next_change_s, set_opening, strain_window
from .burning import afterburn, burn_fire
from .devices import act_on, approach_s, expose_sensor, read_sensor
from .fans import prepare_fan, route_fan
from .front import spread_fronts
from .fuel import supply_fuel, time_to_flare_s
from .gas import UNBURNT, lagged
from .heat import add_ceiling_jet, advance_surfaces, condense_linings, exchange_heat
from .history import observe_rooms, record_fires, record_rooms, record_sensors, record_targets
from .layers import advance_layers, carry_flows, clear_changes, predict_enthalpies, settle_room
from .openings import cut_opening, expose_to_outside, route_opening
from .panels import advance_panels, condense_panels
from .plume import overturn
from .pressure import solve_pressures
from .probes import feel_gas, raise_plumes
from .radiation import shine_flame
from .records import Table
from .soot import deposit_soot
from .state import (
    FAN,
    HEAT_NODES,
    SLABS_PER_LINK,
    SURFACES,
    WALL_OPENING,
    Edge,
    Fill,
    Fire,
    FirePoint,
    Flow,
    Layer,
    Link,
    Node,
    Panel,
    Ray,
    Room,
    Run,
    SchedulePoint,
    Section,
    Sensor,
    Slab,
    Surface,
    Target,
    Unknown,
)
from .stepping import (
    FLARE_STEP_S,
    GREATEST_GROWTH,
    REJECTED_OVERRUN,
    SAFETY,
    longest_step_s,
    overrun,
    remember_rates,
    step_toward,
    within_budget,
)
from .targets import heat_target
from .vents import prepare_vent, route_vent


@compiled_in_place
def integrate(
    runs: Table[Run],
    rooms: Table[Room],
    layers: Table[Layer],
    sections: Table[Section],
    surfaces: Table[Surface],
    nodes: Table[Node],
    panels: Table[Panel],
    links: Table[Link],
    schedule: Table[SchedulePoint],
    slabs: Table[Slab],
    flows: Table[Flow],
    unknowns: Table[Unknown],
    edges: Table[Edge],
    fills: Table[Fill],
    fires: Table[Fire],
    points: Table[FirePoint],
    sensors: Table[Sensor],
    targets: Table[Target],
    rays: Table[Ray],
    detours: Floats,
    network: Floats,
    before: Floats,
    after: Floats,
    times_s: Floats,
    room_history: Floats,
    fire_history: Floats,
    sensor_history: Floats,
    target_history: Floats,
) -> None:
    """Run until a pause is due, or until the budget of steps is spent."""
    run = runs[0]
    for index in range(len(rooms) - 1):
        settle_room(run, rooms[index], layers, sections)
    event_s = _next_event_s(run, links, schedule, fires, points)

    while run.time_s < run.pause_s and run.steps < run.pause_steps and within_budget(run):
        run.attempts += 1
        run.horizon_s = max(run.horizon_s, run.time_s + (1.0 + GREATEST_GROWTH) * run.wanted_s)
        for fire in fires:
            if rooms[fire.room].has_probes:
                flare_s = time_to_flare_s(fire, points, run.time_s, run.wanted_s)
                run.wanted_s = min(run.wanted_s, max(flare_s, FLARE_STEP_S * run.step_scale))
        left_s = event_s - run.time_s
        run.step_s = step_toward(run.wanted_s, left_s)
        run.flow_count = 0
        clear_changes(layers)
        _burn(run, rooms, layers, fires, points, flows)
        for index in range(len(rooms) - 1):
            if rooms[index].disturbed:
                condense_linings(run, rooms[index], surfaces, SURFACES * index, nodes)
        if len(panels) > 0:
            condense_panels(run, rooms, layers, surfaces, nodes, panels)
        for index in range(len(rooms) - 1):
            if rooms[index].disturbed:
                exchange_heat(run, rooms[index], layers, surfaces, SURFACES * index, network)
        _prepare_links(run, rooms, layers, links, schedule, slabs)
        if not solve_pressures(run, rooms, layers, links, slabs, unknowns, edges, fills):
            for room in rooms:
                room.pressure_pa = room.stored_pa
            run.wanted_s = 0.25 * run.step_s
            continue
        _route_links(run, rooms, layers, links, slabs, flows)
        carry_flows(run, layers, flows)
        predict_enthalpies(run, layers)

        inaccuracy, draw = overrun(run, layers)
        fitting_s = SAFETY * run.step_s / max(max(inaccuracy, draw), 1e-6)
        if inaccuracy > REJECTED_OVERRUN or draw > 1.0:
            run.wanted_s = max(fitting_s, 0.1 * run.step_s)
            continue

        end_s = event_s if run.step_s == left_s else run.time_s + run.step_s
        reports = times_s[run.next_row] <= end_s
        if reports:
            observe_rooms(run, rooms, layers, before)
        run.time_s = end_s
        run.steps += 1
        remember_rates(run, layers)
        advance_layers(run, layers)
        advance_panels(run, rooms, surfaces, nodes, panels)
        for index in range(len(rooms) - 1):
            settle_room(run, rooms[index], layers, sections)
            deposit_soot(run, rooms[index], layers)
            advance_surfaces(run, rooms[index], layers, surfaces, SURFACES * index, nodes)
        _count_burning(run, fires)
        spread_fronts(run, rooms, layers, links, fires, detours)
        raise_plumes(run, rooms, layers, fires)
        watchful_s = _wear_barriers(run, rooms, layers, links)
        watchful_s = min(watchful_s, _watch(run, rooms, layers, links, fires, sensors, detours))
        for index in range(len(targets)):
            watchful_s = min(
                watchful_s,
                heat_target(run, targets, index, rays, rooms, layers, surfaces, nodes, links, fires, detours),
            )

        first_row = run.next_row
        while run.next_row < len(times_s) and times_s[run.next_row] <= end_s:
            time_s = times_s[run.next_row]
            weight = 1.0 - (end_s - time_s) / run.step_s
            record_fires(rooms, fires, points, time_s, fire_history, run.next_row)
            record_sensors(run, sensors, weight, sensor_history, run.next_row)
            record_targets(targets, weight, target_history, run.next_row)
            run.next_row += 1
        if reports:
            observe_rooms(run, rooms, layers, after)
            record_rooms(run, before, after, times_s, first_row, room_history)

        run.wanted_s = min(
            min(fitting_s, GREATEST_GROWTH * run.wanted_s), min(watchful_s, longest_step_s(run))
        )
        if end_s == event_s or run.switched:
            event_s = _next_event_s(run, links, schedule, fires, points)


def _next_event_s(
    run: Run, links: Table[Link], schedule: Table[SchedulePoint], fires: Table[Fire], points: Table[FirePoint]
) -> float:
    run.switched = False
    soonest_s = run.duration_s
    now_s = run.time_s + 1e-6
    for link in links:
        soonest_s = min(soonest_s, next_change_s(link, schedule, now_s))
    for fire in fires:
        if points[fire.first_point].time_s > now_s:
            soonest_s = min(soonest_s, points[fire.first_point].time_s)
    return soonest_s


def _burn(
    run: Run,
    rooms: Table[Room],
    layers: Table[Layer],
    fires: Table[Fire],
    points: Table[FirePoint],
    flows: Table[Flow],
) -> None:
    for fire in fires:
        room = rooms[fire.room]
        room.spared_w = 0.0
        room.afterburning_w = 0.0
        room.ceiling_jet_w = 0.0
        room.ceiling_jet_w_k = 0.0
        for node in range(HEAT_NODES):
            room.flame_radiation_w[node] = 0.0
    for index in range(len(fires)):
        fire = fires[index]
        room = rooms[fire.room]
        supply_fuel(fire, room, points, run.time_s, run.step_s)
        fire.plume.hrr_w = 0.0
        if fire.asked_w > 1e-6:
            room.disturbed = True
            burn_fire(run, fire, room, layers, flows)
            shine_flame(fire.plume, room, layers[room.upper], layers[room.lower])
            add_ceiling_jet(fire.plume, room)
            if fire.plume.hrr_w < fire.asked_w:
                room.spared_w += fire.asked_w - fire.plume.hrr_w
                run.last_starved_fire = index
    for index in range(len(rooms) - 1):
        room = rooms[index]
        if max(layers[room.upper].held[UNBURNT], layers[room.lower].held[UNBURNT]) > 1.0:
            afterburn(run, fires[run.last_starved_fire].chemistry, room, layers, flows)


def _count_burning(run: Run, fires: Table[Fire]) -> None:
    for fire in fires:
        run.fuel_kg += run.step_s * fire.asked_w * fire.chemistry.fuel_kg
        fire.flame_share = lagged(fire.flame_share, fire.burning_share, run.step_s)


def _prepare_links(
    run: Run,
    rooms: Table[Room],
    layers: Table[Layer],
    links: Table[Link],
    schedule: Table[SchedulePoint],
    slabs: Table[Slab],
) -> None:
    for room in rooms:
        room.upper_open_m2 = room.lower_open_m2 = 0.0
    for index in range(len(links)):
        link, first = links[index], SLABS_PER_LINK * index
        start, end = rooms[link.start.room], rooms[link.end.room]
        set_opening(link, schedule, run.time_s + 0.5 * run.step_s)
        link.slab_count = 0
        if link.fraction < 1e-9:
            continue
        if link.kind == WALL_OPENING:
            cut_opening(run, link, start, end, layers, slabs, first)
            if link.end.room == len(rooms) - 1:
                expose_to_outside(link, start)
        elif link.kind == FAN:
            prepare_fan(run, link, start, end, layers, slabs[first])
        else:
            prepare_vent(run, link, start, end, layers, slabs[first])


def _route_links(
    run: Run,
    rooms: Table[Room],
    layers: Table[Layer],
    links: Table[Link],
    slabs: Table[Slab],
    flows: Table[Flow],
) -> None:
    for room in rooms:
        room.inflow.hrr_w = 0.0
        room.inflow.convective_w = 0.0
        overturn(run, room, layers, flows)
    for index in range(len(links)):
        link, first = links[index], SLABS_PER_LINK * index
        if link.slab_count == 0:
            continue
        start, end = rooms[link.start.room], rooms[link.end.room]
        if link.kind == WALL_OPENING:
            for direction in range(2):
                route_opening(run, link, direction == 0, rooms, layers, slabs, first, flows)
        elif link.kind == FAN:
            route_fan(run, link, start, end, layers, slabs[first], flows)
        else:
            route_vent(run, link, start, end, layers, slabs[first], flows)


def _wear_barriers(run: Run, rooms: Table[Room], layers: Table[Layer], links: Table[Link]) -> float:
    """Returns the longest step that will not overrun the breaking of a window."""
    longest_s = math.inf
    for link in links:
        if link.setting < 1.0 and link.failed_s == math.inf:
            if link.breakable:
                longest_s = min(
                    longest_s, strain_window(run, link, rooms[link.start.room], rooms[link.end.room], layers)
                )
            elif link.rated_j_m2 > 0.0:
                heat_door(run, link, rooms[link.start.room], rooms[link.end.room], layers)
    return longest_s


def _watch(
    run: Run,
    rooms: Table[Room],
    layers: Table[Layer],
    links: Table[Link],
    fires: Table[Fire],
    sensors: Table[Sensor],
    detours: Floats,
) -> float:
    """Advance every device. Returns the longest step that will not overrun an activation."""
    longest_s = math.inf
    for sensor in sensors:
        room = rooms[sensor.probe.room]
        feel_gas(run, sensor.probe, room, layers, fires, detours)
        waiting = sensor.activation_s == math.inf
        longest_s = min(longest_s, read_sensor(run, sensor, expose_sensor(run, sensor, room, layers)))
        longest_s = min(longest_s, approach_s(run, sensor, room))
        if waiting and sensor.activation_s < math.inf:
            act_on(sensor, links)
            run.switched = True
    return longest_s
