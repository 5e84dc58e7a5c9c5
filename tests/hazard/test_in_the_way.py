"""Flames beside a door, a stair or a mezzanine, and fire that climbs the outside wall."""

import math

import pytest

import fiera_core as fiera
from fiera_core.project import Device, Mezzanine, OccupantGroup, Tenability, TSquaredFire
from tests.smoke.buildings import METHANE, building, gap, room, steady

HALL = room("Hall", (30, 20, 8), x_m=6, y_m=0)
EXITS = [
    gap("Hall", name=face, kind="door", face=face, offset_m=5, width_m=1.5) for face in ("right", "rear")
]
DECK = Mezzanine(
    name="Deck",
    compartment="Hall",
    level_m=3,
    length_m=6,
    width_m=5,
    x_m=24,
    y_m=15,
    stair_x_m=24,
    stair_y_m=17,
)


def people(compartment, waiting_s=30, **fields):
    fields = {"count": 20, "premovement": "fixed", "premovement_s": waiting_s} | fields
    return [OccupantGroup(name="Staff", compartment=compartment, **fields)]


def quick(peak_kw, growth_time_s=30, **fields):
    return TSquaredFire(name="Fire", growth_time_s=growth_time_s, peak_hrr_kw=peak_kw, **fields)


def run(rooms, fire, **parts):
    return fiera.run_hazard(building(rooms, fire, devices=[Device(name="Alarm", kind="smoke")], **parts))


def named_by(result, code):
    return [each.objects for each in result.findings if each.code == code and each.level == "critical"]


@pytest.mark.parametrize(("at", "is_blocked"), [((0.5, 2.95), True), ((15, 10), False)])
def test_flames_before_the_only_door_of_an_inner_room_block_it(at, is_blocked):
    rooms = [HALL, room("Office", (6, 6, 3), x_m=0, y_m=0)]
    door = gap("Office", "Hall", kind="door", face="right", offset_m=2.5, open_fraction=0)
    result = run(rooms, quick(2000), at=at, openings=[door, *EXITS], occupants=people("Office"))
    assert bool(named_by(result, "exit_blocked")) == is_blocked
    assert (result.verdict.level == "good") != is_blocked


def test_flames_before_the_door_of_an_empty_room_block_nobody():
    rooms = [HALL, room("Office", (6, 6, 3), x_m=0, y_m=0)]
    door = gap("Office", "Hall", kind="door", face="right", offset_m=2.5, open_fraction=0)
    result = run(rooms, quick(2000), at=(0.5, 2.95), openings=[door, *EXITS], occupants=people("Hall"))
    assert not {"exit_blocked", "exit_beside_fire"} & {each.code for each in result.findings}


def on_the_deck(fire, at, deck=DECK):
    return run(
        [HALL], fire, at=at, openings=EXITS, mezzanines=[deck], occupants=people("Hall", mezzanine="Deck")
    )


def test_flames_at_the_only_stair_of_a_mezzanine_block_it():
    result = on_the_deck(quick(3000), (23.5, 17))
    assert '"Deck stair"' in next(each.text() for each in result.findings if each.code == "exit_blocked")
    assert on_the_deck(quick(3000), (10, 8)).verdict.level == "good"


def deck_flux_kw_m2(result):
    return result.conditions.floor_flux_kw_m2[result.conditions.time_s < 80, 1].max()


def test_a_fire_on_a_mezzanine_radiates_onto_its_people_and_one_under_it_does_not():
    on = on_the_deck(quick(3000, base_height_m=3), (27, 17.5))
    under = on_the_deck(quick(3000), (27, 17.5), DECK.replace(x_m=20, y_m=10, length_m=10, width_m=10))
    # Half of the 30 m² lies within this of the fire. A point source is good to a factor of two so near.
    radius_m = math.sqrt(15 / math.pi)
    point_kw_m2 = 3000 * on.fires[0].flame.radiative_fraction / (4 * math.pi * radius_m**2)
    assert 0.5 < deck_flux_kw_m2(on) / point_kw_m2 < 2
    assert on.verdict.level == "bad"
    assert deck_flux_kw_m2(under) < 1.5


def test_a_mezzanine_hides_a_fire_by_degrees_as_it_goes_under_the_edge():
    outside, on_edge, within = (
        deck_flux_kw_m2(on_the_deck(quick(3000), (x_m, 18))) for x_m in (23.99, 24.01, 27)
    )
    assert on_edge == pytest.approx(outside, rel=0.02)
    assert within < on_edge / 2


def test_flames_block_no_door_through_a_wall_or_a_floor():
    office = room("Office", (2, 12, 7), x_m=16, y_m=5)
    door = gap("Office", "Hall", kind="door", face="right", offset_m=6, open_fraction=0)
    behind = run(
        [HALL, office], quick(4000), at=(9.3, 11.5), openings=[door, *EXITS], occupants=people("Office", 60)
    )
    over = run(
        [HALL],
        quick(2000, base_height_m=3),
        at=(29.5, 17.5),
        openings=[gap("Hall", kind="door", face="right", offset_m=17)],
        mezzanines=[DECK],
        occupants=people("Hall", 60),
    )
    assert not named_by(behind, "exit_blocked") and not named_by(over, "exit_blocked")


@pytest.mark.parametrize("order", [1, -1])
def test_one_grid_serves_two_mezzanines_in_either_order(order):
    decks = [DECK, DECK.replace(name="Other", level_m=3.2, x_m=0, stair_x_m=None)][::order]
    project = building([HALL], quick(5000, 150), 900, (27, 17.5), openings=EXITS, mezzanines=decks)
    result = fiera.run_hazard(project.replace(devices=[Device(name="Under", below_ceiling_m=5.1)]))
    assert result.summary["suppression"] == "Suppressed"


@pytest.mark.parametrize(("x_m", "is_blocked"), [(36, True), (2, False)])
def test_the_doorway_of_a_room_that_has_flashed_over_blocks_an_exit_beside_it(x_m, is_blocked):
    rooms = [room("Kiosk", (4, 4, 2.6), x_m=x_m, y_m=-4), room("Mall", (40, 40, 14), x_m=0, y_m=0)]
    openings = [
        gap("Kiosk", "Mall", "Front", "passage", face="rear", offset_m=1.9, width_m=2),
        gap("Mall", name="Exit", kind="door", face="right", offset_m=0.1, width_m=1.2),
    ]
    result = run(rooms, quick(5000, 75), openings=openings, occupants=people("Mall", 150, count=40))
    assert result.flashover_s["Kiosk"] < result.evacuation.cleared_s["Mall"]
    assert named_by(result, "exit_blocked") == [("Mall",)] * is_blocked


@pytest.mark.parametrize("void_m", [0.9, 1.1])
def test_flames_from_a_window_reach_the_room_above_across_a_deep_floor(void_m):
    rooms = [
        room(name, (6, 5, 3), x_m=0, y_m=0, elevation_m=level_m, use="office")
        for name, level_m in (("Low", 0), ("High", 3 + void_m))
    ]
    window = {"kind": "window", "width_m": 3, "height_m": 1.5, "face": "front"}
    openings = [
        gap("Low", name="Below", sill_m=1.2, **window),
        gap("High", name="Above", sill_m=0.5, open_fraction=0, **window),
    ]
    result = run(rooms, quick(8000, 150), duration_s=600, openings=openings)
    assert result.summary["spread_s"] == pytest.approx(result.flashover_s["Low"] + 120, abs=20)


@pytest.mark.parametrize(
    ("rule", "chlorine", "is_raised"),
    [("fierasystem", 1, True), ("fierasystem", 0, False), ("iso13571", 1, False)],
)
def test_a_dose_rule_that_cannot_count_hydrogen_chloride_says_so(rule, chlorine, is_raised):
    pvc = METHANE.replace(heat_of_combustion_kj_kg=16_400, carbon=2, hydrogen=3, chlorine=chlorine)
    result = run(
        [room("Room", (10, 10, 3))],
        steady(60),
        fuel=pvc,
        openings=[gap(kind="door", open_fraction=0)],
        occupants=people("Room", 240),
        tenability=Tenability(dose_rule=rule),
    )
    assert bool(named_by(result, "irritants_not_counted")) == is_raised


@pytest.mark.parametrize(("at", "is_reached"), [((5, 10), True), ((20, 10), False)])
def test_sprinklers_under_a_mezzanine_are_credited_there_and_nowhere_else(at, is_reached):
    deck = Mezzanine(name="Deck", compartment="Hall", level_m=3, length_m=10, width_m=20)
    project = building([HALL], quick(5000, 150), 900, at, openings=EXITS, mezzanines=[deck])
    result = fiera.run_hazard(project.replace(devices=[Device(name="Under", below_ceiling_m=5.05)]))
    assert result.smoke.activations[0].time_s is not None
    assert (result.summary["peak_released_hrr_kw"] < 2500) == is_reached
    assert not named_by(result, "sprinklers_not_listed")
    assert "sprinklers_unsuited" in {each.code for each in result.findings}  # the open floor has none
