"""Fires that lack air, and the fuel that they leave unburnt."""

from math import sqrt

import pytest

from fiera_core.analysis.smoke import run_smoke
from tests.smoke.buildings import NO_LOSS, assert_physical, building, curve, gap, room, with_half_steps

KAWAGOE_KW_M52 = 1500.0  # the heat that the air through an opening can give, for each A √H


def test_a_starved_fire_makes_more_carbon_monoxide_for_its_carbon_dioxide():
    def ratio(hrr_kw):
        upper = run_smoke(building([room()], curve((0, 0), (60, hrr_kw)), 600, openings=[gap()])).upper
        return 1e-4 * upper.co_ppm[-1, 0] / upper.co2_pct[-1, 0]

    co_kmol = 0.005 / 28.01
    assert ratio(300) == pytest.approx(co_kmol / (1 / 16.043 - co_kmol - 0.02 / 12.011), rel=0.01)
    assert ratio(8000) > 20 * ratio(300)


def test_unburnt_fuel_burns_in_the_next_room():
    rooms = [room("Small"), room("Hall", (30, 30, 10))]
    openings = [gap("Small", "Hall"), gap("Hall", name="Gate", width_m=10, height_m=5)]
    result = run_smoke(building(rooms, curve((0, 0), (60, 8000), area_m2=4), 400, openings=openings))
    assert result.hrr_kw[-1, 0] < 5000
    # A little escapes before the room is hot enough to light it.
    assert 0.9 * 8000 * 370 < result.balance.released_kj < 8000 * 370


@pytest.mark.parametrize(("width_m", "asked_kw"), [(0.7, 1800), (0.7, 3000), (0.5, 1200)])
def test_a_hot_room_with_one_window_burns_all_its_air_and_stays_stratified(width_m, asked_kw):
    window = gap(width_m=width_m, sill_m=1.2, height_m=1.0)
    fire = curve((0, 0), (30, asked_kw), area_m2=1)
    project = building([room(size=(3.6, 3.6, 2.5))], fire, 1200, openings=[window])
    result = run_smoke(project)
    assert_physical(project, result)
    assert result.hrr_kw[600:, 0].mean() == pytest.approx(KAWAGOE_KW_M52 * width_m, rel=0.15)
    assert (result.lower.temperature_c[600:] < result.upper.temperature_c[600:]).all()


def test_flames_from_a_door_burn_in_the_air_that_they_entrain_though_the_layer_above_is_stale():
    """The next room's door brings in air for three times the fuel that reaches it."""
    rooms = [room("Small", (3, 3, 2.4)), room("Next", (5, 4, 2.8))]
    openings = [gap("Small", "Next", width_m=0.5, height_m=1.6), gap("Next", name="Out", width_m=1.5)]
    project = building(rooms, curve((0, 0), (30, 2000), area_m2=1), 600, openings=openings)
    result, finer = run_smoke(project), run_smoke(with_half_steps(project))
    assert result.hrr_kw[-1, 0] < KAWAGOE_KW_M52 * 0.5 * 1.6 * sqrt(1.6)
    assert result.upper.o2_pct[-1, 1] < 8
    assert result.balance.released_kj > 0.9 * 2000 * 585
    assert finer.upper.temperature_c[-1] == pytest.approx(result.upper.temperature_c[-1], rel=0.02)


def test_a_starved_mixed_zone_shares_its_oxygen_between_flame_and_smoke_at_any_step():
    shaft = room(kind="shaft", **dict.fromkeys(NO_LOSS, "Steel sheet 1.5 mm"))
    project = building([shaft], curve((0, 0), (60, 11_000), area_m2=5), 300, openings=[gap(width_m=0.9)])
    coarse, fine = (run_smoke(each).upper.temperature_c[-1] for each in (project, with_half_steps(project)))
    assert coarse == pytest.approx(fine, rel=0.02)


@pytest.mark.parametrize(("height_m", "pulses"), [(0.5, True), (2.0, False)])
def test_a_fire_that_pulses_says_so(height_m, pulses):
    openings = [gap("Room", "Next", width_m=0.9), gap("Next", name="Out", width_m=1, height_m=height_m)]
    fire = curve((0, 0), (60, 1.5 * KAWAGOE_KW_M52 * height_m**1.5), area_m2=0.4)
    codes = {
        each.code
        for each in run_smoke(building([room(), room("Next")], fire, 900, openings=openings)).findings
    }
    assert "oxygen_limited" in codes
    assert ("fire_pulses" in codes) == pulses


def test_flames_in_a_stair_do_not_shut_out_their_own_air_at_every_other_step():
    rooms = [room(size=(6, 6, 3)), room("Stair", (5, 2.5, 3), kind="stair")]
    openings = [
        gap("Room", "Stair", width_m=1.5),
        gap(name="In", width_m=0.6),
        gap("Stair", name="Out", width_m=0.3),
    ]
    vents = [{"name": "Vent", "from_compartment": "Stair", "area_m2": 1}]
    fire = curve((0, 0), (60, 12_000), area_m2=4)
    assert run_smoke(building(rooms, fire, 300, openings=openings, vents=vents)).steps < 3000
