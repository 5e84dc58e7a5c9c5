"""Queues, finite space, distances and exits. Expected values are the hydraulic model's, worked out here."""

from math import hypot

import numpy as np
import pytest

import fiera_core as fiera
from fiera_core import InputError
from fiera_core.analysis.hazard.life_safety import escape_details
from fiera_core.models.people import Rescue, drill
from fiera_core.project import Mezzanine, Opening, Scenario
from fiera_core.project.checks import project_findings
from fiera_core.validation.evacuation.buildings import mean_stay_s, people_through, stays_in
from tests.people.cases import analyse, building, door, group, room, window
from tests.people.test_evacuation import THICK, codes, leave, walker


def flow_per_s(width_m, boundary_m=0.15):
    return 1.32 * (width_m - 2 * boundary_m)


def most_people(result, name):
    return result.tables["population"].query("compartment == @name")["people"].max()


def hall_with_far_exit(count, **more):
    rooms = [room("Hall", 40, 30), room("Corridor", 40, 3, kind="corridor")]
    doors = [
        door("Hall", name="Near"),
        door("Hall", "Corridor", width_m=1.8),
        door("Corridor", name="Far", width_m=1.8),
    ]
    return building(rooms, doors, [walker("Hall", count, **more.pop("person", {}))], **more)


def test_a_queue_sends_people_to_a_further_exit_until_both_finish_together():
    few, crowd = hall_with_far_exit(10), hall_with_far_exit(600)
    assert people_through(leave(few), few, "Far") == 0
    near, far = flow_per_s(0.9), flow_per_s(1.8)
    # The first reach a door after 17.5 m. The far exit is 40 m on, which takes 47 s at 1 person/m².
    assert leave(crowd).all_evacuated_s == pytest.approx(17.5 + (600 + 47 * far) / (near + far), rel=0.04)


def test_people_change_queue_only_for_a_gain():
    def stubborn_s(detour_m):
        rooms = [room("Hall", 40, 30, exit_distance_m=10.0), room("Lobby", 2, 2)]
        doors = [door("Hall", "Lobby"), door("Lobby"), door("Hall", name="Other")]
        groups = [walker("Hall", 200), walker("Lobby", 1, name="Nobody")]
        project = building(rooms, doors, groups, behaviour={"detour_m": detour_m})
        lobby = {"time_s": [0, 12, 13, 600], "visibility_m": [1, 1, 100, 100.0]}
        return leave(
            project.replace(behaviour={"detour_m": detour_m, "dash_m": 0.0}), {"Lobby": lobby}
        ).all_evacuated_s

    # Everyone is in one queue by the time that the second door clears.
    assert stubborn_s(1000.0) == pytest.approx(10 + 200 / flow_per_s(0.9), rel=0.02)
    assert stubborn_s(5.0) < 0.65 * stubborn_s(1000.0)


@pytest.mark.parametrize("density_per_m2", [3.76, 2.0])
def test_a_lobby_holds_no_more_than_its_floor_and_the_queue_backs_up(density_per_m2):
    rooms, doors = (
        [room("Hall", 30, 30), room("Lobby", 2, 2)],
        [door("Hall", "Lobby", width_m=2.0), door("Lobby")],
    )
    result = leave(
        building(rooms, doors, [walker("Hall", 300)], behaviour={"max_density_per_m2": density_per_m2})
    )
    assert most_people(result, "Lobby") == pytest.approx(4 * density_per_m2, abs=1)
    assert result.cleared_s["Lobby"] - result.cleared_s["Hall"] == pytest.approx(
        4 * density_per_m2 / flow_per_s(0.9), abs=2
    )


def test_a_corridor_narrower_than_its_doors_limits_the_flow():
    rooms = [room("Hall", 30, 30, exit_distance_m=21.0), room("Corridor", 20, 1.0, kind="corridor")]
    doors = [door("Hall", "Corridor", width_m=2.4), door("Corridor", width_m=2.4)]
    few_s, many_s = (leave(building(rooms, doors, [walker("Hall", n)])).cleared_s["Hall"] for n in (100, 300))
    assert many_s - few_s == pytest.approx(200 / flow_per_s(1.0, 0.2), rel=0.01)


def test_streams_merge_in_proportion_to_the_flows_of_their_doors():
    rooms = [room("Wide", 30, 30), room("Narrow", 30, 30), room("Lobby", 2, 2)]
    doors = [door("Wide", "Lobby", width_m=2.3), door("Narrow", "Lobby", width_m=1.3), door("Lobby")]
    result = leave(building(rooms, doors, [walker("Wide", 300), walker("Narrow", 300)]))
    wide, narrow = (
        people[(out_s > 100) & (out_s < 400)].sum()
        for _, out_s, people in (stays_in(result, name) for name in ("Wide", "Narrow"))
    )
    assert wide / narrow == pytest.approx(2, rel=0.03)


def test_crowds_that_cross_in_a_full_lobby_do_not_lock():
    rooms = [room("West", 6, 6), room("Lobby", 1.5, 1.5), room("East", 6, 6)]
    doors = [door(end, other) for end in ("West", "East") for other in ("Lobby", "Outside")]
    groups = [
        walker(one, 140, allotted_exits=[f"{other} to Outside"])
        for one, other in (("West", "East"), ("East", "West"))
    ]
    assert leave(building(rooms, doors, groups), end_s=1500.0).evacuated == pytest.approx(280)


@pytest.mark.parametrize("size", [3.0, 2.0])
def test_a_wheelchair_takes_more_of_a_door(size):
    users = walker("Hall", 100, mobility="wheelchair")
    project = building(
        [room("Hall", 40, 40, exit_distance_m=5.0)],
        [door("Hall")],
        [users],
        behaviour={"wheelchair_size": size},
    )
    assert leave(project).all_evacuated_s == pytest.approx(5 + 99 * size / flow_per_s(0.9), rel=0.01)


def test_people_walk_between_doors_whose_places_are_known():
    rooms = [room("Office", 4, 4, x_m=-4.0, y_m=0.0), room("Hall", 30, 40, x_m=0.0, y_m=0.0)]
    doors = [door("Office", "Hall", x_m=4.0, y_m=2.0), door("Hall", face="rear", offset_m=9.55)]
    assert mean_stay_s(leave(building(rooms, doors, [walker("Office")])), "Hall") == pytest.approx(
        hypot(10, 38)
    )


def test_those_in_a_hall_start_all_over_it_and_take_the_nearer_exit():
    doors = [door("Hall", name=name, x_m=x_m, y_m=1.0) for name, x_m in (("West", 0.0), ("East", 100.0))]
    project = building([room("Hall", 100, 2)], doors, [walker("Hall")])
    result = leave(project)
    assert mean_stay_s(result, "Hall") == pytest.approx(25, abs=1)
    assert people_through(result, project, "West") == pytest.approx(0.5, abs=0.04)


@pytest.mark.parametrize(
    ("riser_m", "tread_m", "speed_constant_m_s"), [(0.191, 0.254, 1.00), (0.165, 0.330, 1.23)]
)
def test_a_stair_takes_its_riser_tread_and_width(riser_m, tread_m, speed_constant_m_s):
    stair = room("Stair", 8, 6, 12, kind="stair", riser_m=riser_m, tread_m=tread_m, stair_width_m=1.3)
    doors = [door("Office", "Stair", width_m=3.0), door("Stair", width_m=3.0)]

    def result(count):
        return leave(
            building([room("Office", 40, 40, elevation_m=9.0), stair], doors, [walker("Office", count)])
        )

    slope_s = 9 * hypot(riser_m, tread_m) / riser_m * 1.40 / speed_constant_m_s
    assert mean_stay_s(result(1), "Stair") == pytest.approx(slope_s + 9, rel=0.01)
    extra_s = result(400).all_evacuated_s - result(200).all_evacuated_s
    assert extra_s == pytest.approx(200 / (speed_constant_m_s / (4 * 0.266) * 1.0), rel=0.02)


def test_an_unfamiliar_exit_is_taken_for_a_large_saving_and_an_allotted_one_is_kept():
    def through_far(person, **more):
        project = hall_with_far_exit(300, person=person, **more)
        return people_through(leave(project), project, "Far")

    free, familiar = through_far({}), through_far({"familiar_exits": ["Near"]})
    # Waiting 120 s longer at the near exit moves this many back to it.
    assert free - familiar == pytest.approx(120 / (1 / flow_per_s(0.9) + 1 / flow_per_s(1.8)), rel=0.15)
    assert through_far({"familiar_exits": ["Near"]}, behaviour={"unfamiliar_exit_s": 0.0}) == pytest.approx(
        free
    )
    assert through_far({"allotted_exits": ["Near"]}) == 0


def test_an_allotted_exit_is_given_up_when_it_is_cut_off():
    project = hall_with_far_exit(10, person={"allotted_exits": ["Far"]})
    assert people_through(leave(project, {"Corridor": THICK}), project, "Near") == pytest.approx(10)


def bedroom(elevation_m=0.0, count=1, mobility="unimpaired", opening=None, **behaviour):
    rooms = [
        room("Bedroom", 4, 4, elevation_m=elevation_m),
        room("Hall", 10, 10, 3 + elevation_m, kind="stair"),
    ]
    doors = [door("Bedroom", "Hall"), door("Hall"), window("Bedroom", **(opening or {}))]
    return building(rooms, doors, [walker("Bedroom", count, mobility=mobility)], behaviour=behaviour)


DEADLY_HALL = {"Hall": {**THICK, "temperature_c": 400.0}, "Bedroom": {"co_ppm": 300.0}}


def test_those_who_are_cut_off_leave_by_a_window_at_its_rate():
    assert leave(bedroom()).left_by_window == 0
    result = leave(bedroom(count=8, window_delay_s=30.0, window_flow_per_m_s=0.1), DEADLY_HALL)
    assert result.left_by_window == pytest.approx(8)
    assert result.all_evacuated_s == pytest.approx(2 + 30 + 7 / 0.1, abs=2)
    assert "left_by_window" in codes(result)


@pytest.mark.parametrize(
    "unusable",
    [
        {"elevation_m": 6.0},
        {"elevation_m": 3.0, "window_height_m": 2.0},
        {"mobility": "impaired"},
        {"opening": {"width_m": 0.4}},
        {"opening": {"sill_m": 1.7}},
        {"opening": {"escape_route": False}},
        {"window_flow_per_m_s": 0.0},
    ],
)
def test_a_window_must_be_one_that_they_can_use(unusable):
    assert leave(bedroom(**unusable), DEADLY_HALL).trapped == pytest.approx(1)


def test_people_drop_from_an_upper_window_only_if_waiting_would_harm_them():
    assert leave(bedroom(3.0), DEADLY_HALL).left_by_window == pytest.approx(1)
    assert leave(bedroom(3.0), {"Hall": DEADLY_HALL["Hall"]}).left_by_window == 0


def test_crews_reach_a_window_by_ladder_sooner_and_where_flashover_bars_the_stair():
    def rescued(ladder_height_m, **more):
        project = bedroom(9.0, ladder_height_m=ladder_height_m)
        return leave(project, {"Hall": DEADLY_HALL["Hall"]}, rescue=Rescue(400, 1 / 60, ladder_s=100), **more)

    assert rescued(23).all_evacuated_s == pytest.approx(100 + 60, abs=1)
    assert rescued(8).all_evacuated_s == pytest.approx(400 + 60, abs=1)
    burnt = {"flashover_s": {"Hall": 0.0}}
    assert (rescued(23, **burnt).rescued, rescued(8, **burnt).rescued) == pytest.approx((1, 0))


@pytest.mark.parametrize(
    ("roller", "scenario", "is_used"),
    [
        ({"open_fraction": 0.0}, {}, False),
        ({}, {"closed_openings": ["Roller"]}, False),
        ({}, {}, True),
        ({"open_fraction": 0.0, "marked_exit": True}, {}, True),
        ({"open_fraction": 0.0, "escape_route": True}, {}, True),
        ({"open_fraction": 0.0, "height_m": 2.1}, {}, True),
    ],
)
def test_a_shut_roller_door_is_no_exit_unless_it_is_marked(roller, scenario, is_used):
    doors = [door("Hall"), door("Hall", name="Roller", **{"width_m": 4.0, "height_m": 4.0, **roller})]
    result = leave(building([room("Hall", 30, 30, 6)], doors, [walker("Hall", 200)]), **scenario)
    assert (result.all_evacuated_s < 200 / flow_per_s(0.9)) == is_used
    assert ("roller_door_no_exit" in codes(result)) != is_used


def test_a_roller_door_keeps_its_mark_or_the_lack_of_one_through_a_copy():
    roller = door("Hall", width_m=4.0, height_m=4.0, open_fraction=0.0)
    assert not Opening.model_validate(roller.replace(sill_m=0.1).model_dump()).is_exit_route()
    assert roller.replace(escape_route=True).is_exit_route()


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"count": 2000}, "crowd_cannot_fit"),
        ({"elevation_m": 30.0}, "exit_far_from_ground"),
        ({"width_m": 0.5}, "narrow_door"),
        ({"width_m": 0.7, "mobility": "wheelchair"}, "no_level_route"),
    ],
)
def test_a_building_that_could_not_work_is_called_out(change, code):
    def found(count=5, elevation_m=0.0, width_m=0.9, mobility="unimpaired"):
        rooms, doors = [room("Hall", elevation_m=elevation_m)], [door("Hall", width_m=width_m)]
        return codes(leave(building(rooms, doors, [walker("Hall", count, mobility=mobility)])))

    assert code in found(**change) - found()


def test_a_room_as_narrow_as_a_corridor_is_walked_from_end_to_end():
    project = building(
        [room("Office"), room("Hall", 60, 2)], [door("Office", "Hall"), door("Hall")], [walker("Office")]
    )
    assert mean_stay_s(leave(project), "Hall") == pytest.approx(60)


def test_a_blocked_exit_is_not_replaced_by_the_exit_distance():
    project = building(
        [room("Hall", exit_distance_m=10.0)], [door("Hall", escape_route=False)], [walker("Hall", 5)]
    )
    assert drill(project, {}).still_inside == pytest.approx(5)


def test_people_on_a_mezzanine_breathe_at_their_own_height_and_queue_for_its_stair():
    deck = Mezzanine(name="Deck", compartment="Hall", level_m=4.0, length_m=20, width_m=10, stair_width_m=1.0)
    groups = [walker("Hall", 100, mezzanine="Deck")]
    project = building([room("Hall", 40, 30, 10)], [door("Hall", width_m=2.0)], groups, mezzanines=[deck])
    case = analyse(project, {"Hall": {"interface_height_m": [10, 0.0], "visibility_m": 5.0}})
    assert case.conditions.untenable_s == pytest.approx({"Hall": 60 * (10 - 1.5), "Deck": 60 * (10 - 5.5)})
    assert leave(project).cleared_s["Deck"] == pytest.approx(100 / (1.08 / (4 * 0.266) * 0.7) + 15, rel=0.05)


def test_foam_over_their_heads_blinds_people():
    project = building([room("Hall", exit_distance_m=30.0)], [door("Hall")], [walker("Hall")])
    foam = {"Hall": (np.array([0.0, 100.0]), np.array([0.0, 15.0]))}
    result = leave(project, foam_depth_m=foam)
    assert result.conditions.untenable_s["Hall"] == pytest.approx(10)
    assert result.all_evacuated_s == pytest.approx(10 + 20 * 4, rel=0.01)


def test_a_drill_runs_with_no_fire_from_the_alarm():
    people = walker("Hall", premovement="fixed", premovement_s=45.0)
    project = building(
        [room("Hall", exit_distance_m=30.0)], [door("Hall")], [people], scenarios=[Scenario(name="Drill")]
    )
    result = fiera.run_hazard(project)
    assert (result.summary["all_evacuated_s"], result.verdict.level) == (pytest.approx(75), "good")
    assert drill(project, {"In Hall": 10.0}).route_of("In Hall") == (("Hall", 0, pytest.approx(40)),)


@pytest.mark.parametrize(
    ("person", "words"),
    [
        ({"premovement": "fixed"}, "Pre-movement time"),
        ({"premovement": "lognormal", "premovement_s": 60}, "Longest pre-movement"),
        ({"premovement": "weibull", "premovement_s": 60, "premovement_max_s": 30}, "not above the longest"),
        (
            {"premovement": "uniform", "premovement_min_s": 60, "premovement_max_s": 30},
            "less than its shortest",
        ),
        ({"familiar_exits": ["Hall to Lobby"]}, "is no exit"),
        ({"allotted_exits": ["Nowhere"]}, "Nowhere"),
    ],
)
def test_a_group_that_cannot_be_is_refused(person, words):
    with pytest.raises(InputError, match=words):
        building(
            [room("Hall"), room("Lobby")], [door("Hall", "Lobby"), door("Lobby")], [group("Hall", **person)]
        )


@pytest.mark.parametrize("exits", [1, 2, 4])
def test_exits_with_no_places_are_taken_to_be_spread_round_the_room(exits):
    doors = [door("Hall", name=f"Exit {number}", width_m=2.0) for number in range(exits)]
    result = leave(building([room("Hall", 60, 40)], doors, [walker("Hall")]))
    # Each door is 25 to 75 m from where people start, so the nearest of n is 25 to 25 + 50 / n.
    assert mean_stay_s(result, "Hall") == pytest.approx(25 + 25 / exits, rel=0.03)


def test_nobody_sits_out_a_passing_danger_that_they_could_walk_away_from():
    project = building([room("Hall", 40, 40)], [door("Hall")], [walker("Hall", 4)])
    flare = {"time_s": [0, 50, 51, 600], "flux_kw_m2": [3.5, 3.5, 0, 0]}
    result = leave(project, {"Hall": flare})
    assert mean_stay_s(result, "Hall") == pytest.approx(40, rel=0.03)


@pytest.mark.parametrize(("co_ppm", "waits"), [(1200.0, True), (6000.0, False)])
def test_people_go_through_harmful_smoke_only_if_waiting_is_likelier_to_kill(co_ppm, waits):
    rooms = [room("Flat", 2, 2), room("Corridor", 30, 2, kind="corridor")]
    project = building(rooms, [door("Flat", "Corridor"), door("Corridor")], [walker("Flat")])
    # The corridor's dose of 0.3 stops one in nine. Half an hour gives a dose of 1, or a lethal 5.
    result = leave(project, {"Flat": {"co_ppm": co_ppm}, "Corridor": {"co_ppm": 21_000.0}})
    assert result.trapped == pytest.approx(float(waits))


def test_people_with_only_a_shut_roller_door_are_told_so_and_have_no_true_margin():
    roller = door("Hall", name="Roller", width_m=4.0, height_m=4.0, open_fraction=0.0)
    project = building([room("Hall", height_m=6.0)], [roller], [walker("Hall", 3)])
    result = leave(project, {"Hall": THICK})
    levels = {finding.code: finding.level for finding in result.findings}
    assert (levels["roller_door_no_exit"], levels["margin_is_a_bound"]) == ("warning", "warning")
    assert "roller door" in " ".join(escape_details(result))
    assert any("but for a shut roller door" in each.text() for each in project_findings(project))
