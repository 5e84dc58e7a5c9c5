"""Expected times are distance over speed, and people over the hydraulic model's flow."""

from math import hypot

import numpy as np
import pytest

from fiera_core.models.people import Rescue, sample_evacuations
from fiera_core.project import Vent
from tests.people.cases import FIERASYSTEM, analyse, building, door, group, room, steady_fire

AT_ONCE = {"occupants_respond_s": 0.0}
DOOR_FLOW_PER_S = 1.32 * (0.9 - 0.3)
SLOPE_M_PER_M = hypot(178, 279) / 178
THICK = {"visibility_m": 1.0}


def walker(compartment, count=1, **more):
    return group(compartment, count, speed_m_s=1.0, **more)


def leave(project, exposure=None, entered=AT_ONCE, **more):
    return analyse(project, exposure, entered=entered, **more).evacuation


def codes(result):
    return {finding.code for finding in result.findings}


def mean_exit_s(project, exposure=None, **more):
    """Of one person; the walk across their own compartment varies about its mean."""
    case = analyse(project, exposure, entered=AT_ONCE, **more)
    return sample_evacuations(*case.inputs, 4000, np.random.SeedSequence(1)).last_out_s.mean()


def test_an_exit_distance_is_the_whole_walk_to_the_outside():
    rooms = [room("Office", exit_distance_m=47.0), room("Hall", 80.0, 60.0)]
    project = building(rooms, [door("Office", "Hall"), door("Hall")], [walker("Office")])
    assert leave(project, entered={"occupants_respond_s": 30.0}).all_evacuated_s == pytest.approx(30 + 47)


def test_an_exit_distance_needs_no_doors():
    result = leave(building([room("Hall", 40, 40, exit_distance_m=20.0)], groups=[walker("Hall", 500)]))
    assert result.all_evacuated_s == pytest.approx(20)
    assert any("no queue" in note for note in result.notes)


def test_without_one_each_compartment_takes_half_its_length_plus_half_its_width():
    project = building(
        [room("Office", 8, 4), room("Hall", 30, 10)],
        [door("Office", "Hall"), door("Hall")],
        [walker("Office")],
    )
    assert mean_exit_s(project) == pytest.approx(6 + 20, abs=0.1)


@pytest.mark.parametrize(
    ("person", "mean_m_s", "half_range_m_s"),
    [
        ({}, 1.25, 0.3),
        ({"age": "child"}, 0.9, 0.3),
        ({"age": "elderly"}, 0.8, 0.3),
        ({"mobility": "impaired"}, 0.81, 0.38),
        ({"mobility": "wheelchair"}, 0.69, 0.35),
    ],
)
def test_speed_follows_age_and_mobility(person, mean_m_s, half_range_m_s):
    project = building([room("Hall", exit_distance_m=100.0)], [door("Hall")], [group("Hall", **person)])
    mean_pace = np.log((mean_m_s + half_range_m_s) / (mean_m_s - half_range_m_s)) / (2 * half_range_m_s)
    assert mean_exit_s(project) == pytest.approx(100 * mean_pace, rel=0.015)


@pytest.mark.parametrize("widths_m", [[0.9], [2.1], [0.9, 0.9], [0.9, 2.1]])
def test_a_crowd_queues_and_shares_the_doors_by_their_width(widths_m):
    doors = [door("Hall", name=f"Exit {number}", width_m=width) for number, width in enumerate(widths_m)]
    project = building([room("Hall", 30, 30, exit_distance_m=10.0)], doors, [walker("Hall", 400)])
    flow_per_s = sum(1.32 * (width - 0.3) for width in widths_m)
    assert leave(project).all_evacuated_s == pytest.approx(10 + 399 / flow_per_s, rel=0.02)


def test_smoke_slows_walking_as_frantzich_and_nilsson_found():
    project = building([room("Hall", exit_distance_m=40.0)], [door("Hall")], [walker("Hall")])
    expected_s = 40 * 0.706 / (0.706 - 0.057 * 6)
    assert leave(project, {"Hall": {"visibility_m": 3 / 6}}).all_evacuated_s == pytest.approx(expected_s)


def tower(stair, people=None, level_m=9.0):
    """An office joined to the street by a 4 × 2.4 m stair."""
    low_m, rise_m = min(level_m, 0.0), abs(level_m)
    plan = {"length_m": 4.0, "width_m": 2.4, "kind": "stair"}
    if stair == "tall":
        stairs, vents = [room("Stair 0", height_m=rise_m + 3, elevation_m=low_m, **plan)], []
        doors = [door("Office", "Stair 0", width_m=2.0), door("Stair 0", sill_m=-low_m, width_m=2.0)]
    else:
        stairs = [room(f"Stair {storey}", elevation_m=3.0 * storey, **plan) for storey in range(4)]
        doors = [door("Office", "Stair 3", width_m=2.0), door("Stair 0", width_m=2.0)]
        vents = [
            Vent(
                name=f"Well {n}", from_compartment=f"Stair {n}", to_compartment=f"Stair {n + 1}", area_m2=4.0
            )
            for n in range(3)
        ]
    rooms = [room("Office", elevation_m=level_m), *stairs]
    return building(rooms, doors, [people or walker("Office")], vents=vents)


@pytest.mark.parametrize("stair", ["tall", "stacked"])
def test_a_stair_takes_its_slope_at_stair_speed_and_its_landings_on_the_level(stair):
    # The top of a stack is entered by a vent, half a crossing from its door.
    expected_s = 10 + 9 * (1 + SLOPE_M_PER_M * 1.40 / 1.08) + 1.6 * (stair == "stacked")
    assert mean_exit_s(tower(stair)) == pytest.approx(expected_s, abs=0.2)


def test_climbing_is_slower_than_going_down():
    expected_s = 10 + 9 * (1 + SLOPE_M_PER_M * 1.40 / 1.08 / 0.75)
    assert mean_exit_s(tower("tall", level_m=-9.0)) == pytest.approx(expected_s, abs=0.2)


def test_the_flight_limits_the_flow_where_the_doors_are_wider():
    result = leave(tower("tall", walker("Office", 400)))
    assert result.all_evacuated_s == pytest.approx(42 + 399 / (1.08 / (4 * 0.266) * (1.2 - 0.3)), rel=0.02)


def test_wheelchair_users_upstairs_wait_for_rescue():
    project = tower("tall", group("Office", 2, mobility="wheelchair"))
    assert leave(project).still_inside == pytest.approx(2)
    result = leave(project, rescue=Rescue(300, 1 / 60))
    assert (result.trapped, result.rescued) == pytest.approx((2, 2))
    assert mean_exit_s(project, rescue=Rescue(300, 1 / 60)) == pytest.approx(300 + 2 * 60)
    assert result.all_evacuated_s == pytest.approx(300 + 2 * 60)


@pytest.mark.parametrize("teams", [1.25, 1.5, 1.875, 3.0])
def test_cohorts_and_sampled_people_are_rescued_alike_by_any_number_of_teams(teams):
    project, rescue = (
        tower("tall", group("Office", 3, mobility="wheelchair")),
        Rescue(100, teams / 60, trip_s=60),
    )
    assert leave(project, rescue=rescue).all_evacuated_s == pytest.approx(mean_exit_s(project, rescue=rescue))


def test_the_parts_of_a_person_take_as_long_to_rescue_as_a_whole_one():
    project = tower("tall", group("Office", 3, mobility="wheelchair"))
    walkers = leave(project, rescue=Rescue(300, 1 / 60)).walkers
    assert len(walkers) > 30
    for trip in (1, 2, 3):
        on_trip = np.isclose(walkers["dosed_until_s"], 300 + 60 * trip)
        assert walkers["people"] @ on_trip == pytest.approx(1, abs=0.03)


def two_ways(long_way=True, lobby_m=10.0, **more):
    """An office with a way out through a lobby, and perhaps a much longer one through a gallery."""
    rooms = [room("Office"), room("Lobby", lobby_m, lobby_m), room("Gallery", 80.0, 10.0)]
    doors = [
        door("Office", "Lobby"),
        door("Lobby"),
        door("Office", "Gallery", escape_route=long_way),
        door("Gallery"),
    ]
    return building(rooms, doors, [walker("Office")], **more)


@pytest.mark.parametrize(
    "trouble",
    [
        {"exposure": {"Lobby": THICK}},
        {"exposure": {"Lobby": {"temperature_c": 90.0}}},
        {"exposure": {"Lobby": {"flux_kw_m2": 3.0}}},
        {"flashover_s": {"Lobby": 0.0}},
        {"collapse_s": {"Lobby": 0.0}},
        {"entered": {**AT_ONCE, "untenable": [{"compartment": "Lobby", "time_s": 0.0}]}},
    ],
)
def test_a_cut_route_sends_people_the_long_way_or_traps_them(trouble):
    assert set(leave(two_ways()).cleared_s) == {"Office", "Lobby"}
    rerouted = leave(two_ways(), **trouble)
    assert set(rerouted.cleared_s) == {"Office", "Gallery"}
    assert rerouted.evacuated == pytest.approx(1)
    trapped = leave(two_ways(long_way=False), **trouble)
    assert (trapped.trapped, trapped.still_inside) == pytest.approx((1, 1))
    assert trapped.all_evacuated_s is None
    assert "still_inside" in codes(trapped)


def test_people_turn_back_at_a_door_that_became_impassable_as_they_walked():
    result = leave(two_ways(), flashover_s={"Lobby": 3.0})
    assert (result.evacuated, result.expected_deaths) == pytest.approx((1, 0))
    assert "Lobby" not in result.cleared_s


def test_people_keep_out_of_a_burning_compartment_if_they_can():
    case = {"exposure": {"Lobby": {"visibility_m": 50.0}}, "fires": [steady_fire("Lobby", [0])]}
    assert "Lobby" not in leave(two_ways(), **case).cleared_s
    assert leave(two_ways(long_way=False), **case).evacuated == pytest.approx(1)


def test_thin_smoke_on_the_only_way_out_traps_nobody():
    assert leave(two_ways(long_way=False), {"Lobby": {"visibility_m": 6.0}}).evacuated == pytest.approx(1)


def test_nobody_is_trapped_a_few_steps_from_an_exit_or_by_their_own_compartment():
    assert leave(two_ways(long_way=False, lobby_m=2.0), {"Lobby": THICK}).evacuated == pytest.approx(1)
    assert leave(two_ways(long_way=False), {"Office": THICK}).evacuated == pytest.approx(1)


def test_a_route_reopens_when_its_smoke_clears():
    # People look again every 4 s.
    lobby = {"time_s": [0, 200, 201, 600], "visibility_m": [1, 1, 100, 100.0]}
    assert mean_exit_s(two_ways(long_way=False), {"Lobby": lobby}) == pytest.approx(204 + 20, abs=0.2)


def test_people_push_through_smoke_when_waiting_would_harm_them_more():
    exposure = {"Lobby": {**THICK, "co_ppm": 2000.0}, "Office": {"co_ppm": 300.0}}
    pushing = leave(two_ways(long_way=False), exposure)
    waiting = leave(two_ways(long_way=False, behaviour={"foresight_s": 0.0}), exposure)
    assert (pushing.trapped, waiting.trapped) == pytest.approx((0, 1))
    assert pushing.expected_injuries < 0.2 * waiting.expected_injuries


def test_with_no_way_out_people_shelter_next_door():
    project = building([room("Fire"), room("Store")], [door("Fire", "Store")], [walker("Fire")])
    result = leave(project, {"Fire": {"temperature_c": [20, 400.0]}})
    assert result.still_inside == pytest.approx(1, abs=1e-3)
    assert "no_way_out" in codes(result)


def test_each_walker_carries_the_dose_of_the_compartments_that_it_crosses():
    exposure = {"Office": {"co_ppm": 100.0}, "Lobby": {"co_ppm": 1000.0}}
    result = leave(two_ways(long_way=False, tenability=FIERASYSTEM), exposure)
    office, lobby = (10 * 8.2925e-4 * ppm**1.036 / 30 * np.exp(1.9086) / 6.8 / 60 for ppm in (100, 1000))
    by_compartment = result.tables["population"].groupby("compartment")["expected_deaths"].last()
    assert by_compartment.to_dict() == pytest.approx(
        {"Office": office, "Lobby": lobby, "Gallery": 0}, rel=0.01
    )
    assert "deaths_from_small_doses" in codes(result)


def test_people_walk_away_from_the_flames_ring_by_ring():
    project = building([room("Hall", exit_distance_m=100.0)], [door("Hall")], [walker("Hall")])
    result = leave(project, fires=[steady_fire("Hall", [6, 0, 0, 0], radius_m=4.0)])
    # Two seconds in the inner ring do not kill; the 100 s of the whole walk there would.
    assert result.expected_deaths < 1e-6


def test_someone_overcome_on_the_way_stays_inside():
    project = building(
        [room("Hall", exit_distance_m=200.0)],
        [door("Hall")],
        [walker("Hall")],
        tenability={"dose_rule": "iso13571"},
    )
    result = leave(project, {"Hall": {"co_ppm": 35000 / 2}})  # overcome in two minutes
    assert (result.evacuated, result.trapped) == pytest.approx((0, 1))


def test_crews_work_at_their_rate_and_start_with_those_in_most_danger():
    rooms = [room("Clean"), room("Smoky"), room("Burnt out")]
    groups = [group(each.name, 3, mobility="needs_rescue") for each in rooms]
    case = {
        "exposure": {"Smoky": {"co_ppm": 100.0}},
        "flashover_s": {"Burnt out": 50.0},
        "rescue": Rescue(100, 1 / 50),
    }
    result = leave(building(rooms, groups=groups), **case)
    assert result.cleared_s == pytest.approx(
        {"Smoky": 100 + 3 * 50, "Clean": 100 + 6 * 50, "Burnt out": None}
    )
    assert result.deaths_by_group[[0, 2]] == pytest.approx([0, 3])
    assert result.all_evacuated_s is None


def test_the_margin_is_the_untenable_time_less_the_time_needed():
    project = building([room("Hall", exit_distance_m=50.0)], [door("Hall")], [walker("Hall")])
    result = leave(project, {"Hall": {"temperature_c": [20, 140.0]}})
    assert result.summary["egress_margin_s"] == pytest.approx(200 - 50)


def test_one_slow_person_is_not_lost_in_a_crowd():
    rooms = [room("Hall", exit_distance_m=10.0), room("Far office", exit_distance_m=200.0)]
    result = leave(building(rooms, groups=[walker("Hall", 500), group("Far office", age="elderly")]))
    slowest_m_s = 0.5 + 0.01 * 0.6  # the first percentile of 0.8 ± 0.3 m/s
    assert result.all_evacuated_s == pytest.approx(200 / slowest_m_s, rel=0.01)
    assert result.all_evacuated_s >= max(result.cleared_s.values())


def test_an_empty_building_has_nothing_to_evacuate():
    case = analyse(
        building([room("Hall")], [door("Hall")], [group("Hall", 5, night_count=0)]), period="night"
    )
    assert (case.evacuation.expected_deaths, case.evacuation.all_evacuated_s) == (0, None)
    assert case.evacuation.deaths_by_group.tolist() == [0]
    assert case.evacuation.tables["population"]["people"].eq(0).all()
    assert case.response.tables["warnings"].empty
    assert sample_evacuations(*case.inputs, 3, np.random.SeedSequence(0)).summary["expected_deaths"] == 0
