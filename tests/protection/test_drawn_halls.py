"""What is drawn in a hall counts, wherever it stands in the project's lists."""

import pytest

import fiera_core as fiera
from fiera_core.analysis.risk.tree import build_tree
from fiera_core.models.fire import develop_fire
from fiera_core.models.fire.contents import contents_fire
from fiera_core.project import Ignition
from tests.protection.halls import (
    CARTONS,
    FLAME_DETECTORS,
    codes,
    growing,
    hall,
    hangar,
    run,
    spill,
    sprinklers,
)

TOYS = "Polystyrene toy parts in cartons"
ELL = {"outline": [(0, 0), (60, 0), (60, 20), (20, 20), (20, 50), (0, 50)]}


def rack(name, x_m, y_m, **fields):
    return {"name": name, "compartment": "Hall", "x_m": x_m, "y_m": y_m, "length_m": 40} | fields


def deck(**fields):
    return {"name": "Deck", "compartment": "Hall", "level_m": 5, "length_m": 20, "width_m": 30} | fields


def free_curve(*racks):
    project = hall(growing(), racks=racks)
    fire = contents_fire(project, project.compartments[0])
    return develop_fire(project, project.scenario(), Ignition(fire=fire.name, compartment="Hall"), fire).curve


def test_mixed_racks_grow_like_the_fastest_to_the_sum_of_their_peaks():
    cartons = rack("Cartons", 30, 10, commodity=CARTONS, storage_height_m=6.9)
    toys = rack("Toys", 50, 40, commodity=TOYS, storage_height_m=2.3, length_m=2, width_m=1)
    alone, both, swapped = free_curve(cartons), free_curve(cartons, toys), free_curve(toys, cartons)
    assert both.hrr_kw.max() == pytest.approx(1700 * 1.5 * 96 + 2000 * 0.5 * 2)
    assert both.at(300) == pytest.approx(alone.at(300), rel=0.01)
    assert both.at(300) == swapped.at(300)


def test_a_rack_catches_where_the_flame_touches_it():
    result = run(hall(growing(150, 500), racks=[rack("Long", 30, 20)], place={"x_m": 12, "y_m": 21.4}))
    assert (result.fires[1].source.x_m, result.fires[1].source.y_m) == pytest.approx((12, 21.2))


@pytest.mark.parametrize(("y_m", "found"), [(2, {"sprinklers_unsuited", "above_roof"}), (25, set())])
def test_the_clearance_over_a_rack_is_to_the_roof_above_it(y_m, found):
    project = hall(
        growing(150, 500),
        [sprinklers("control_mode")],
        room={"roof": "pitched", "eaves_height_m": 5.6},
        racks=[rack("Row", 30, y_m, storage_height_m=6)],
        place={"x_m": 5, "y_m": 40},
    )
    assert codes(run(project)) & {"sprinklers_unsuited", "above_roof"} == found


def test_one_placed_head_does_not_protect_a_store():
    def store(*heads):
        return hall(growing(150), heads, height_m=6, room={"use": "storage"})

    one = store(sprinklers("ordinary_hazard_2", x_m=31, y_m=25))
    assert "sprinklers_partial" in codes(run(one))
    assert run(one).verdict.level != "good"
    assert "partial_cover_in_tree" in codes(fiera.run_risk(one), "critical")
    heads = [sprinklers("ordinary_hazard_2", name=f"{x_m}", x_m=x_m, y_m=2) for x_m in (2, 6)]
    small = hall(growing(150), heads, height_m=3, room={"length_m": 8, "width_m": 4})
    assert "sprinklers_partial" not in codes(run(small))


@pytest.mark.parametrize(("length_m", "is_too_far"), [(40, True), (20, False)])
def test_one_stair_serves_only_a_short_mezzanine(length_m, is_too_far):
    project = hall(
        growing(),
        room={"use": "storage"},
        mezzanines=[deck(length_m=length_m, width_m=8, stair_x_m=1, stair_y_m=8)],
        occupants=[{"name": "Pickers", "compartment": "Hall", "mezzanine": "Deck", "count": 10}],
    )
    assert ("one_way_out" in codes(run(project), "critical")) == is_too_far


@pytest.mark.parametrize(
    ("eye", "parts", "is_seen"),
    [
        ({"x_m": 18, "y_m": 45}, {}, True),
        ({"x_m": 18, "y_m": 45}, {"room": ELL}, False),
        ({"x_m": 18, "y_m": 15}, {"room": ELL}, True),
        ({}, {"mezzanines": [deck(x_m=40)]}, False),
        ({}, {"mezzanines": [deck()]}, True),
        ({"below_ceiling_m": 4.1}, {"mezzanines": [deck(x_m=40)]}, True),
    ],
)
def test_a_flame_detector_sees_through_no_wall_or_mezzanine(eye, parts, is_seen):
    result = run(hall(growing(75), [FLAME_DETECTORS | eye], place={"x_m": 50, "y_m": 10}, **parts))
    assert (result.smoke.activations[0].time_s is not None) == is_seen
    assert ("flame_hidden" in codes(result)) != is_seen


def test_fires_that_start_together_count_alike_in_either_order():
    def both(*names):
        places = {"Fire": 30, "Bin": 10}
        ignitions = [{"fire": name, "compartment": "Hall", "x_m": places[name]} for name in names]
        fires = [spill("Gasoline", 2, dike_diameter_m=10), growing(300, 100, name="Bin")]
        return run(hall(fires[0], height_m=14, fires=fires, scenario={"ignitions": ignitions})).summary

    one, other = both("Fire", "Bin"), both("Bin", "Fire")
    assert one["peak_hrr_kw"] == pytest.approx(other["peak_hrr_kw"]) and one["peak_hrr_kw"] > 1e5
    assert one["expected_deaths"] == pytest.approx(other["expected_deaths"], rel=1e-3)


def test_a_later_fire_radiates_onto_the_rings_of_the_first_at_their_own_distances():
    result = run(hall(growing(150, 500), racks=[rack("Long", 30, 25)]))
    first, racks = result.fires
    step = result.conditions.time_s.searchsorted(600)
    at = racks.time_s.searchsorted(result.conditions.time_s[step])
    inner_kw_m2 = result.conditions.flux_kw_m2[1, step] - result.conditions.flux_kw_m2[-1, step]
    own_kw_m2 = (racks.flux_kw_m2(first.ring_radius_m)[at] + first.ring_flux_kw_m2[-1])[[1, -1]]
    assert inner_kw_m2 == pytest.approx(own_kw_m2[0] - own_kw_m2[1], rel=0.05)


def test_a_hangars_tree_takes_its_worst_spill_at_the_place_nearest_an_aircraft():
    fires = [spill(volume_m3=0.02, name="Drip"), spill(volume_m3=3, name="Hose")]
    studied = [("Drip", 30), ("Hose", 55), ("Hose", 36)]
    scenarios = [
        {"name": f"{name} {x_m}", "ignitions": [{"fire": name, "compartment": "Hall", "x_m": x_m, "y_m": 15}]}
        for name, x_m in studied
    ]
    tree = build_tree(hangar(fires[0], room={"use": "hangar"}, fires=fires, scenarios=scenarios))
    lit = {(each.fire, each.x_m) for branch in tree.branches for each in branch.scenario.ignitions}
    assert lit & set(studied) == {("Hose", 36)}
