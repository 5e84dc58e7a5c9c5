"""Expected values are FiRECAM's equation 4, repeated round by round, and solved here in closed form."""

from dataclasses import replace
from itertools import pairwise
from math import log

import numpy as np
import pytest
from scipy import stats

import fiera_core as fiera
from fiera_core.models import people
from fiera_core.models.people.signals import SIGNALS
from fiera_core.models.smoke.result import Activation
from fiera_core.project import Device
from tests.people.cases import analyse, building, door, group, room, steady_fire

DEAF = {f"{signal}_act": 0.0 for signal in SIGNALS} | {
    "never_respond_asleep": 0.0,
    "thick_smoke_perceive_asleep": 0.0,
}


def heeding(signal, **more):
    """Behaviour in which one signal works: 0.8 (0.4 asleep) × 0.5 × 0.9 a round, after 20 s."""
    steps = {"perceive": 0.8, "perceive_asleep": 0.4, "interpret": 0.5, "act": 0.9, "delay_s": 20.0}
    return DEAF | {f"{signal}_{step}": value for step, value in steps.items()} | more


def hall(count=100, asleep="never", **more):
    return building([room("Hall")], [door("Hall")], [group("Hall", count, asleep=asleep)], **more)


def activation(time_s, compartment="Hall", **device):
    return Activation(Device(name="Device", **device), compartment, time_s)


def responded(case, time_s, compartment="Hall"):
    table = case.response.tables["response"].query("compartment == @compartment")
    return np.interp(time_s, table["time_s"], table["response_probability"])


AT_40_S = {
    "cues": {"entered": {"cues_s": 40.0}},
    "firefighters": {"firefighters_s": 40.0},
    "local_alarm": {"activations": [activation(40.0, kind="smoke", signal="local")]},
    "central_alarm": {"activations": [activation(40.0)]},
    "voice": {"activations": [activation(40.0)]},
}


@pytest.mark.parametrize("signal", AT_40_S)
@pytest.mark.parametrize(("asleep", "chance", "onset_s"), [("never", 0.36, 60), ("always", 0.18, 100)])
def test_each_round_gives_perception_times_interpretation_times_action(signal, asleep, chance, onset_s):
    case = analyse(hall(asleep=asleep, behaviour=heeding(signal), alarm={"voice": True}), **AT_40_S[signal])
    rounds = np.arange(4)
    assert responded(case, onset_s + 30 * rounds) == pytest.approx(1 - (1 - chance) ** rounds)


def test_those_who_respond_warn_their_neighbours_door_by_door_and_storey_by_storey():
    rooms = [
        room("Origin"),
        room("Corridor"),
        room("Hall"),
        room("Loft", elevation_m=3.0),
        room("Walled off"),
    ]
    doors = [
        door("Origin", "Corridor"),
        door("Corridor", "Hall"),
        door("Loft", "Stair"),
        door("Hall", "Stair"),
    ]
    groups = [group(name) for name in ("Origin", "Hall", "Loft", "Walled off")]
    project = building(
        [*rooms, room("Stair", height_m=6.0, kind="stair")], doors, groups, behaviour=heeding("others")
    )
    case = analyse(project, {"Origin": {"temperature_c": [20, 380.0]}})  # painful at 100 s
    warned_s = case.response.tables["warnings"].set_index("compartment")["warned_by_others_s"]
    assert warned_s[["Hall", "Loft"]].tolist() == pytest.approx([100 + 2 * 20, 100 + 5 * 20])
    assert warned_s[["Origin", "Walled off"]].isna().all()
    assert responded(case, 140 + 20 + 30) == pytest.approx(0.36)


@pytest.mark.parametrize(("count", "left"), [(10, 0.01), (1000, 0.5 / 1000)])
def test_all_have_responded_when_half_a_person_or_one_percent_is_left(count, left):
    case = analyse(hall(count, behaviour=heeding("cues")), entered={"cues_s": 0.0})
    assert case.response.all_responded_s == pytest.approx(20 + 30 * log(left) / log(0.64), abs=0.1)


def test_the_first_to_respond_pulls_the_alarm_and_calls():
    behaviour = heeding("cues", pull_delay_s=10.0, call_delay_s=25.0)
    first_s = 40 + 20 + 30 * log(0.5) / log(0.64**4)  # the median of the earliest of four
    response = analyse(hall(4, behaviour=behaviour), entered={"cues_s": 40.0}).response
    assert (response.alarm_s, response.call_s) == pytest.approx((first_s + 10, first_s + 25))
    calls = response.tables["occupant_call"]
    assert np.interp(response.call_s, calls["time_s"], calls["call_probability"]) == pytest.approx(
        0.5, abs=0.01
    )
    without = hall(4, behaviour=behaviour, alarm={"pull_stations": False})
    assert analyse(without, entered={"cues_s": 40.0}).response.alarm_s is None


def test_devices_sound_the_central_alarm_after_its_delay_unless_they_are_silent():
    project = hall(behaviour=DEAF, alarm={"delay_s": 15.0})
    devices = [
        activation(10.0, signal="none"),
        activation(20.0, signal="local"),
        activation(None),
        activation(40.0),
    ]
    assert analyse(project, activations=devices).response.alarm_s == 55
    assert (
        analyse(hall(behaviour=DEAF, alarm={"central": False}), activations=devices).response.alarm_s is None
    )


def test_failed_detectors_silence_every_alarm():
    devices = [activation(10.0, kind="smoke", signal="local"), activation(10.0)]
    case = analyse(
        hall(alarm={"voice": True}), activations=devices, entered={"cues_s": 99.0}, detectors_work=False
    )
    assert case.response.tables["warnings"][["local_alarm_s", "alarm_s", "voice_s"]].isna().all(axis=None)
    assert responded(case, 100) == 0


@pytest.mark.parametrize(
    "exposure",
    [
        {"time_s": [0, 290, 310, 600], "flux_kw_m2": [0, 0, 5.0, 5.0]},
        {"temperature_c": [20, 140.0]},
        {"visibility_m": [100, 1.5]},
    ],
)
def test_painful_heat_or_thick_smoke_moves_those_who_are_awake_at_once(exposure):
    case = analyse(hall(behaviour=DEAF), {"Hall": exposure})
    assert case.response.all_responded_s == pytest.approx(300)
    assert responded(case, 298) == 0


def test_heat_wakes_sleepers_but_thick_smoke_does_so_only_by_chance():
    project = hall(asleep="always", behaviour=DEAF | {"thick_smoke_perceive_asleep": 0.1})
    thick_at_30_s = analyse(project, {"Hall": {"time_s": [0, 60, 600], "visibility_m": [100, 1.5, 1.5]}})
    rounds = np.arange(1, 5)
    assert responded(thick_at_30_s, 30 + 3 * 15 + 30 * rounds + 1) == pytest.approx(
        1 - 0.9 ** (rounds + 1 / 30)
    )
    hot_at_300_s = analyse(project, {"Hall": {"temperature_c": [20, 140.0]}})
    assert hot_at_300_s.response.all_responded_s == pytest.approx(300 + 15)


def test_the_noise_of_flashover_wakes_sleepers_behind_a_shut_door_as_thick_smoke_does():
    rooms, doors = [room("Origin"), room("Hall")], [door("Origin", "Hall", open_fraction=0.0)]
    behaviour = DEAF | {"thick_smoke_perceive_asleep": 0.1}
    project = building(rooms, doors, [group("Hall", asleep="always")], behaviour=behaviour)
    assert responded(analyse(project, flashover_s={"Origin": 55.0}), [100, 130]) == pytest.approx([0, 0.1])


@pytest.mark.parametrize("alarm_s", [None, 10.0])
def test_sleepers_whom_no_alarm_reaches_are_called_out(alarm_s):
    project = hall(asleep="always", alarm={"central": False})
    fire = [{"fire": "Fire", "compartment": "Hall"}]
    case = analyse(project, ignitions=fire, entered={"cues_s": 5.0, "alarm_s": alarm_s})
    codes = {finding.code for finding in case.evacuation.findings}
    assert ("sleepers_without_alarm" in codes) == (alarm_s is None)


def test_an_alarm_that_is_pulled_after_the_smoke_has_come_is_no_alarm_for_sleepers():
    people = [group("Hall", asleep="always"), group("Hall", name="Night staff")]
    project = building([room("Hall")], [door("Hall")], people)
    case = analyse(project, ignitions=[{"fire": "Fire", "compartment": "Hall"}], entered={"cues_s": 5.0})
    assert case.response.alarm_s is not None
    assert "sleepers_without_alarm" in {finding.code for finding in case.evacuation.findings}


def test_a_share_of_heavy_sleepers_is_read_and_said_to_be_unused():
    findings = analyse(hall(asleep="always", behaviour={"heavy_sleepers": 0.05})).response.findings
    assert "heavy_sleepers_unused" in {finding.code for finding in findings}


@pytest.mark.parametrize(
    ("open_fractions", "doorways"), [([1], 1), ([0], 2), ([1, 0], 3), ([0, 0], 4), ([0, 0, 1], 5)]
)
def test_a_local_alarm_is_heard_less_with_each_doorway_and_shut_door(open_fractions, doorways):
    names = [*(f"Room {number}" for number in range(len(open_fractions))), "Hall"]
    doors = [
        door(*pair, open_fraction=each) for pair, each in zip(pairwise(names), open_fractions, strict=True)
    ]
    project = building(
        [room(name) for name in names], doors, [group("Hall")], behaviour=heeding("local_alarm")
    )
    case = analyse(project, activations=[activation(40.0, "Room 0", kind="smoke", signal="local")])
    chance = 0.36 * 0.75**doorways * (doorways <= 4)
    assert responded(case, [90, 120]) == pytest.approx([chance, 1 - (1 - chance) ** 2])


def test_of_several_local_alarms_only_the_loudest_counts():
    project = building(
        [room("Hall"), room("Next")],
        [door("Hall", "Next")],
        [group("Hall")],
        behaviour=heeding("local_alarm"),
    )
    alarms = [activation(40.0, name, kind="smoke", signal="local") for name in ("Hall", "Next")]
    assert responded(analyse(project, activations=alarms), 90) == pytest.approx(0.36)


@pytest.mark.parametrize(
    ("times", "distribution"),
    [
        (
            {"premovement": "uniform", "premovement_min_s": 30, "premovement_max_s": 210},
            stats.uniform(30, 180),
        ),
        (
            {"premovement": "lognormal", "premovement_s": 104, "premovement_max_s": 180},
            stats.lognorm(log(180 / 104) / 2.3263, scale=104),
        ),
        (
            {"premovement": "weibull", "premovement_s": 102.5, "premovement_max_s": 500},
            stats.weibull_min(1.195, scale=139.3),  # Lovreglio et al. (2019), for offices
        ),
    ],
)
def test_a_group_follows_its_own_distribution_from_the_alarm(times, distribution):
    project = building([room("Hall")], [door("Hall")], [group("Hall", 50, **times)])
    after_s = np.array([40, 80, 120, 160, 400])
    assert responded(analyse(project, entered={"alarm_s": 20.0}), 20 + after_s) == pytest.approx(
        distribution.cdf(after_s), abs=0.003
    )


def test_each_group_has_its_own_fixed_time_which_only_pain_cuts_short():
    groups = [
        group("Hall", name=f"After {time_s}", premovement="fixed", premovement_s=time_s, speed_m_s=1.0)
        for time_s in (30, 400)
    ]
    project = building([room("Hall", exit_distance_m=10.0)], groups=groups)
    case = analyse(project, {"Hall": {"flux_kw_m2": [0, 5.0]}}, entered={"alarm_s": 20.0})
    # The weaker radiation adds up to the painful dose at about 222 s.
    assert case.evacuation.tables["occupants"]["all_evacuated_s"].tolist() == pytest.approx(
        [60, 232.5], abs=1.5
    )


def median_s(use, asleep="never", activations=(), premovement=None, **more):
    rooms = [room("Hall", use=use), room("Corridor")]
    groups = [group("Hall", 20, asleep=asleep, premovement=premovement)]
    project = building(
        rooms,
        [door("Hall", "Corridor", open_fraction=0.0)],
        groups,
        behaviour={"never_respond_asleep": 0},
        **more,
    )
    table = analyse(project, entered={"alarm_s": 0.0}, end_s=3600.0, activations=activations).response.tables[
        "response"
    ]
    return np.interp(0.5, table["response_probability"], table["time_s"])


def test_a_use_brings_its_published_times_unless_the_signals_are_asked_for():
    assert median_s("office") == pytest.approx(102, abs=1)
    assert median_s("retail") == pytest.approx(60 * (1 * 4) ** 0.5, abs=1)
    assert median_s("office", premovement="signals") == median_s(None)


def test_a_hotels_times_stand_with_sounders_in_the_corridor_and_halve_with_a_voice():
    measured_s = 498  # Lovreglio and others 2019, residents in real fires
    in_corridor, by_bed = ([activation(0.0, name, kind="smoke")] for name in ("Corridor", "Hall"))
    assert median_s("hotel_room", "always", in_corridor) == pytest.approx(measured_s, rel=0.01)
    assert median_s("hotel_room", "always", alarm={"voice": True}) == pytest.approx(measured_s / 2, rel=0.01)
    assert median_s("hotel_room", "always", by_bed) == pytest.approx(
        60 + 30 * log(0.5) / log(1 - 0.392), abs=1
    )


@pytest.mark.parametrize(("kind", "moved"), [("passage", 1.0), ("door", 0.0)])
def test_large_flames_move_everyone_in_sight_of_them(kind, moved):
    flames = steady_fire("Origin", [0])
    flames.flaming, flames.hrr_kw = True, np.array([0.0, 5e5])  # 500 kW at 100 s
    project = building(
        [room("Origin"), room("Hall")], [door("Origin", "Hall", kind=kind)], [group("Hall")], behaviour=DEAF
    )
    assert responded(analyse(project, fires=[flames]), [98, 102]) == pytest.approx([0, moved])


@pytest.mark.parametrize(("open_fraction", "moved"), [(1.0, 1.0), (0.0, 0.0)])
def test_a_raging_fire_moves_those_beyond_an_open_door(open_fraction, moved):
    flames = steady_fire("Origin", [0])
    flames.flaming, flames.hrr_kw = True, np.array([0.0, 2e7])  # 20 MW at 100 s
    between = door("Origin", "Hall", open_fraction=open_fraction)
    project = building([room("Origin"), room("Hall")], [between], [group("Hall")], behaviour=DEAF)
    assert responded(analyse(project, fires=[flames]), [98, 102]) == pytest.approx([0, moved])


@pytest.mark.parametrize(("length_m", "people"), [(5, 2), (10, 8), (20, 25)])
def test_people_at_work_do_not_watch_the_smoke_come_down_to_their_heads(length_m, people):
    office = {
        "name": "Office",
        "length_m": length_m,
        "width_m": 0.8 * length_m,
        "height_m": 3,
        "use": "office",
    }
    project = fiera.Project(
        compartments=[office],
        openings=[{"name": name, "from_compartment": "Office", "open_fraction": 0} for name in "AB"],
        occupants=[{"name": "Staff", "compartment": "Office", "count": people}],
        devices=[{"name": "Sprinklers", "kind": "sprinkler"}],
        fires=[{"name": "Desk", "kind": "t_squared", "growth_time_s": 300, "peak_hrr_kw": 5000}],
        scenarios=[{"name": "Desk", "ignitions": [{"fire": "Desk", "compartment": "Office"}]}],
    )
    result = fiera.run_hazard(project)
    smoke = result.tables["smoke"]
    clear_m = np.interp(result.summary["all_responded_s"], smoke["time_s"], smoke["interface_height_m"])
    assert clear_m == pytest.approx((3 + 1.5) / 2, abs=0.05)
    assert result.verdict.level == "good"


def test_pain_moves_only_the_rings_that_feel_it():
    case = analyse(hall(behaviour=DEAF), fires=[steady_fire("Hall", [9, 1.5, 1, 0])])
    assert responded(case, 100) == pytest.approx(0.25)
    assert case.response.all_responded_s is None


def test_weaker_radiation_moves_people_once_its_dose_is_painful():
    case = analyse(hall(behaviour=DEAF), {"Hall": {"flux_kw_m2": 2.0}})
    assert case.response.all_responded_s == pytest.approx(40 / 2 ** (4 / 3))


def test_smoke_is_noticed_once_it_would_dim_the_whole_compartment():
    # A layer with K = 0.3 /m gives 0.03 /m, or 100 m of visibility, when it is a tenth of the height deep.
    case = analyse(hall(), {"Hall": {"interface_height_m": [3.0, 0.0], "visibility_m": 10.0}})
    assert case.response.cues_s == pytest.approx(60)


def test_the_few_who_never_respond_are_reported_and_left_out_of_the_times():
    def night(never_share):
        project = hall(asleep="at_night", behaviour={"never_respond_asleep": never_share})
        exposure = {"Hall": {"time_s": [0, 2000, 2001, 3600], "visibility_m": [100, 100, 5, 5.0]}}
        return analyse(project, exposure, entered={"alarm_s": 0.0}, period="night", end_s=3600.0)

    few, none, many = night(0.02), night(0.0), night(0.3)
    assert (few.evacuation.never_respond, few.evacuation.still_inside) == pytest.approx((2, 2))
    assert few.response.all_responded_s == pytest.approx(none.response.all_responded_s, rel=0.01)
    assert few.evacuation.egress_margin_s == pytest.approx(none.evacuation.egress_margin_s, rel=0.03)
    assert few.evacuation.all_evacuated_s == pytest.approx(none.evacuation.all_evacuated_s, rel=0.03)
    assert many.evacuation.never_respond == pytest.approx(30)
    assert (many.response.all_responded_s, many.evacuation.all_evacuated_s) == (None, None)


def test_a_fire_in_an_empty_building_is_reported_only_once_it_shows_outside():
    assert analyse(hall(0), {"Hall": {"temperature_c": 300.0}}).response.call_s is None
    response = analyse(hall(0), flashover_s={"Hall": 200.0}).response
    assert response.call_s == 200 + 300
    assert any("passer-by" in note for note in response.notes)


def test_entered_times_stand_and_are_noted():
    entered = {"cues_s": 11.0, "alarm_s": 222.0, "occupants_respond_s": 133.0, "occupant_call_s": 444.0}
    response = analyse(hall(asleep="always"), entered=entered, activations=[activation(5.0)]).response
    assert (response.cues_s, response.alarm_s, response.all_responded_s, response.call_s) == (
        11,
        222,
        133,
        444,
    )
    assert sum("as entered" in note for note in response.notes) == 4


def test_an_open_passage_counts_as_half_a_doorway():
    names = ["Room", "Stair", "Hall"]
    passages = [door(*pair, kind="passage") for pair in pairwise(names)]
    project = building(
        [room(name) for name in names], passages, [group("Hall")], behaviour=heeding("local_alarm")
    )
    case = analyse(project, activations=[activation(40.0, "Room", kind="smoke", signal="local")])
    assert responded(case, 90) == pytest.approx(0.36 * 0.75)


def test_smoke_overhead_wakes_sleepers_once_it_would_be_thick_if_stirred():
    project = hall(asleep="always", behaviour=DEAF | {"thick_smoke_perceive_asleep": 0.1})
    case = analyse(project)
    smoke = case.conditions.smoke
    # A layer a quarter of the room deep thickens to 4 /m at 300 s, which is 1 /m through the room.
    overhead = replace(
        smoke,
        layer_depth_m=np.full_like(smoke.layer_depth_m, 0.75),
        interface_height_m=np.full_like(smoke.interface_height_m, 2.25),
        upper=replace(smoke.upper, extinction_1_m=smoke.time_s[:, None] / 75),
        lower=replace(smoke.lower, extinction_1_m=np.zeros_like(smoke.layer_depth_m)),
    )
    scenario = case.inputs[1]
    case.response = people.respond(project, scenario, people.assess_conditions(project, scenario, overhead))
    assert responded(case, [344, 405]) == pytest.approx([0, 0.19], abs=1e-3)


@pytest.mark.parametrize("event", ["flashover_s", "collapse_s"])
def test_a_crash_next_door_moves_people_at_once_and_further_off_is_a_cue(event):
    names = ["Origin", "Next", "Hall"]
    doors = [door(*pair, open_fraction=0.0) for pair in pairwise(names)]
    groups = [group("Next"), group("Hall")]
    project = building([room(name) for name in names], doors, groups, behaviour=heeding("cues"))
    case = analyse(project, **{event: {"Origin": 40.0}})
    assert responded(case, [38, 42], "Next") == pytest.approx([0, 1])
    assert responded(case, [60, 90]) == pytest.approx([0, 0.36])


def test_a_voice_alarm_moves_most_hotel_guests_within_the_time_that_cvm2_allows():
    assert median_s("hotel_room", "always", alarm={"voice": True}) < 300
