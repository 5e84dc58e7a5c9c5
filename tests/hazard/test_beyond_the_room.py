"""What a fully developed fire does to the rooms beside it, and they to it."""

from itertools import pairwise

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

from fiera_core import Project, run_hazard
from fiera_core.analysis.hazard import SmokeRuns, run_sharing_smoke
from fiera_core.models.fire.air_paths import greatest_flow_kw
from tests.protection.halls import codes


def room(name, length_m, width_m, height_m=3, **more):
    return {"name": name, "length_m": length_m, "width_m": width_m, "height_m": height_m, **more}


def door(start, end="Outside", **more):
    return {"name": f"{start} to {end}", "from_compartment": start, "to_compartment": end, **more}


def window(start, width_m, **more):
    sizes = {"kind": "window", "width_m": width_m, "height_m": 1.2, "sill_m": 1, "open_fraction": 0}
    return door(start, name=f"Window of {start}", **sizes | more)


def burn(rooms, openings, spread="onward", growth_time_s=300, **parts):
    origin = rooms[0]["name"]
    scenario = {"name": "Fire", "ignitions": [{"fire": "Fire", "compartment": origin}], "duration_s": 2400}
    roof = {"name": "Roof", "kind": "rated", "role": "roof", "compartment": origin, "rating_min": 240}
    return run_hazard(
        Project(
            compartments=rooms,
            openings=openings,
            elements=[roof],
            fires=[
                {"name": "Fire", "kind": "t_squared", "growth_time_s": growth_time_s, "peak_hrr_kw": 5000}
            ],
            scenarios=[scenario | {"spread": spread}],
            **parts,
        )
    )


def through_a_lobby(lobby=None, store_door=None, **more):
    rooms = [room("Office", 10, 8, use="office"), room("Lobby", 4, 2.4, kind="corridor", **lobby or {})]
    openings = [
        door("Office", "Lobby", width_m=1.8),
        door("Lobby", "Store", **store_door or {}),
        door("Lobby", width_m=1.8),
        window("Office", 2),
    ]
    return burn([*rooms, room("Store", 8, 6, use="storage")], openings, **more)


def arrivals_s(result):
    return {each.compartment: each.time_s for each in result.spread.arrivals}


def test_an_empty_lobby_full_of_flame_passes_fire_on_as_one_with_a_trace_of_fuel_does():
    empty, littered = through_a_lobby(), through_a_lobby({"fire_load_mj_m2": 1})
    assert arrivals_s(empty)["Store"] == pytest.approx(arrivals_s(littered)["Store"], rel=0.03)


def test_spread_that_the_scenario_does_not_follow_is_named_and_never_green():
    result = through_a_lobby(
        spread="adjacent", occupants=[{"name": "Staff", "compartment": "Office", "count": 1}]
    )
    (finding,) = (each for each in result.findings if each.code == "spread_cut_short")
    assert (list(arrivals_s(result)), finding.objects) == (["Lobby"], ("Store",))
    assert result.verdict.level != "good"


def test_nobody_is_carried_out_through_a_lobby_full_of_flame():
    result = through_a_lobby(
        store_door={"open_fraction": 0, "fire_rating_min": 120},
        occupants=[{"name": "Patients", "compartment": "Store", "count": 2, "mobility": "needs_rescue"}],
    )
    lobby_c = result.smoke.upper.temperature_c[result.smoke.time_s <= result.rescue.start_s, 1]
    assert lobby_c.max() > 500
    assert result.evacuation.rescued == 0


def test_more_crews_rescue_more_on_a_trip_and_make_no_trip_shorter():
    """A quarter of the crews work in pairs, and a pair takes 240 s for each person."""

    def taken_s(firefighters, count):
        result = burn(
            [room("Office", 10, 8, use="office"), room("Ward", 8, 6)],
            [door("Office"), door("Ward")],
            occupants=[
                {"name": "Patients", "compartment": "Ward", "count": count, "mobility": "needs_rescue"}
            ],
            fire_department={"firefighters": firefighters, "passer_by_call_s": 0},
        )
        return result.evacuation.all_evacuated_s - result.rescue.start_s

    assert [taken_s(crews, 1) for crews in (8, 15, 60)] == pytest.approx([240] * 3)
    assert [taken_s(crews, 4) for crews in (16, 32)] == pytest.approx([480, 240])
    assert all(fewer >= more for fewer, more in pairwise(taken_s(crews, 3) for crews in range(8, 26, 3)))


def store(width_m, open_fraction, **more):
    rooms = [room("Store", 12, 5, 2.6, use="storage"), room("Corridor", 10, 2, 2.6, kind="corridor")]
    openings = [
        door("Store", "Corridor", open_fraction=open_fraction, fire_rating_min=240),
        door("Corridor", open_fraction=0, fire_rating_min=240),
        window("Store", width_m),
    ]
    return burn(rooms, openings, growth_time_s=150, fire_department={"available": False}, **more)


def test_a_door_to_a_closed_corridor_brings_no_air_and_so_no_more_fuel():
    shut, wedged = (store(3, fraction).smoke.asked_hrr_kw[600].sum() for fraction in (0, 1))
    assert shut == pytest.approx(1.5 * 1500 * 3 * 1.2**1.5, rel=0.01)
    assert wedged == pytest.approx(shut, rel=0.02)


@pytest.mark.parametrize(("width_m", "met"), [(0.5, None), (3, False)])
def test_a_fire_that_only_lack_of_air_holds_back_meets_no_objective(width_m, met):
    result = store(width_m, 1, objectives={"no_flashover": True})
    assert result.objectives[0].met is met
    assert ("fire_choked" in codes(result, "warning")) == (met is None)
    assert result.verdict.level != "good"


def test_a_crack_brings_a_fire_no_more_air_than_can_pass_it():
    """So the fire is not fed with fuel that smothers it, and burns what its window allows."""
    rooms = [room("Store", 6, 5, 2.6, use="storage"), room("Corridor", 10, 2, 2.6, kind="corridor")]
    crack = door("Corridor", "Hall", kind="gap", width_m=0.01, height_m=2)
    openings = [door("Store", "Corridor"), crack, door("Hall", width_m=3), window("Store", 1)]
    result = burn(
        [*rooms, room("Hall", 30, 20, 6)], openings, "none", 150, fire_department={"available": False}
    )
    window_kw = 1500 * 1.2**1.5
    assert result.smoke.asked_hrr_kw[900].sum() == pytest.approx(1.5 * window_kw, rel=0.05)
    assert result.smoke.hrr_kw[900].sum() > 0.7 * window_kw


def test_a_store_burns_through_its_open_door_until_the_air_of_the_hall_is_spent():
    def asked_kw(window_m):
        rooms = [room("Store", 6, 5, 2.7, use="storage"), room("Hall", 30, 20, 5, fire_load_mj_m2=0)]
        openings = [door("Store", "Hall", width_m=1.8), window("Store", window_m)]
        result = burn(rooms, openings, "none", 150, fire_department={"available": False})
        return result.smoke.asked_hrr_kw.sum(axis=1), result.smoke.time_s

    (slit_kw, time_s), (window_kw, _) = asked_kw(0.2), asked_kw(0.4)
    # The hall's 3000 m³ hold 3 GJ above the oxygen limit, which the door's 8.2 MW take six minutes to draw.
    early, late = time_s.searchsorted([600, 1800])
    assert window_kw[early] >= slit_kw[early] >= 5000
    assert window_kw[late] == pytest.approx(1.5 * (1500 * 0.4 * 1.2**1.5 + 3.07e6 / 1800), rel=0.05)


@pytest.mark.parametrize(("rating_min", "has_side_room"), [(12, False), (18, False), (14, True)])
def test_a_halls_air_lasts_as_long_whenever_the_door_to_it_fails(rating_min, has_side_room):
    """Its 3.1 GJ, at the door's 8.2 MW less the 1.7 MW that it is taken to go on giving, last 480 s."""
    rooms = [room("Store", 10, 8, use="storage"), room("Hall", 30, 20, 5, fire_load_mj_m2=0)]
    openings = [
        door("Store", "Hall", width_m=1.8, open_fraction=0, fire_rating_min=rating_min),
        window("Store", 1.5),
    ]
    if has_side_room:
        rooms.append(room("Side", 10, 8, fire_load_mj_m2=0))
        openings.append(door("Store", "Side"))
    smoke = burn(rooms, openings, "none", 150, fire_department={"available": False}).smoke
    fed_s = smoke.time_s[smoke.asked_hrr_kw.sum(axis=1) > 15_000]
    assert fed_s[0] == pytest.approx(smoke.opening_failures[-1].start_s, abs=10)
    assert fed_s[-1] - fed_s[0] == pytest.approx(480, rel=0.15)


def test_air_comes_by_every_lobby_at_once():
    lobbies = [f"Lobby {number}" for number in range(4)]
    rooms = [room("Shop", 15, 12), room("Mall", 30, 20, 6), *(room(name, 3, 3) for name in lobbies)]
    doors = [door(name, end, width_m=1.8) for name in lobbies for end in ("Shop", "Mall")]
    result = burn(rooms, [*doors, door("Mall", width_m=8, height_m=4)], "none")
    assert result.fires[0].enclosure.air_supply(()).lasting_kw == pytest.approx(4 * 1500 * 1.8 * 2.1**1.5)


@pytest.mark.parametrize("seed", range(20))
def test_the_air_through_other_rooms_is_the_greatest_flow(seed):
    random = np.random.default_rng(seed)
    ways = np.triu(random.integers(1, 20, (8, 8)) * (random.random((8, 8)) < 0.4), 1)
    ways, own = ways + ways.T, random.integers(0, 10, 8) * (np.arange(8) > 0)
    graph = np.pad(ways, (0, 1))
    graph[8, :8] = own
    flow = greatest_flow_kw(0, lambda name: {i: each for i, each in enumerate(ways[name]) if each}, own.item)
    assert flow == maximum_flow(csr_array(graph.astype(np.int32)), 8, 0).flow_value


def test_scenarios_that_share_their_work_each_tell_of_their_own_sleepers():
    """The porter pulls the alarm either way, but only the sprinkler's counts for those asleep."""
    night = {"name": "Night", "period": "night", "ignitions": [{"fire": "Fire", "compartment": "Bed"}]}
    project = Project(
        compartments=[room("Bed", 6, 5, 2.7), room("Hall", 8, 4, 2.7)],
        openings=[door("Bed", "Hall"), door("Hall")],
        occupants=[
            {"name": "Guests", "compartment": "Bed", "count": 2, "night_count": 2, "asleep": "at_night"},
            {"name": "Porter", "compartment": "Hall", "count": 3, "night_count": 3, "role": "public"},
        ],
        devices=[
            {"name": "Head", "compartments": ["Hall"], "activation_temperature_c": 57, "rti_m05_s05": 50}
        ],
        fires=[{"name": "Fire", "kind": "t_squared", "growth_time_s": 600, "peak_hrr_kw": 1100}],
        fire_department={"available": False},
        scenarios=[night],
    )
    for order in ((True, False), (False, True)):
        runs = SmokeRuns(project)
        for works in order:
            result = run_sharing_smoke(runs, project.scenario().replace(sprinklers_work=works))
            assert ("sleepers_without_alarm" in codes(result)) != works


def test_a_sealed_office_that_chokes_its_fire_is_no_good_result():
    rooms = [room("Office", 8, 4, 2.7), room("Hall", 20, 10)]
    openings = [door("Office", "Hall", open_fraction=0, fire_rating_min=60), door("Hall")]
    staff = {"name": "Staff", "compartment": "Hall", "count": 5}
    result = burn(rooms, openings, occupants=[staff], devices=[{"name": "Alarm", "kind": "smoke"}])
    assert result.verdict.level == "warning"
    assert result.verdict.headline == 'Only lack of air holds back the fire in "Office".'
