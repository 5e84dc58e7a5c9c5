"""Targets against analytic solutions, and what they set off."""

from math import exp, pi, sqrt

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.special import erfcx

from fiera_core import InputError
from fiera_core.analysis.smoke import run_smoke
from fiera_core.models.smoke import lit_by_targets
from fiera_core.project import Ignition, Material, Target
from tests.smoke.buildings import METHANE, building, gap, room, steady, t_squared

SIGMA, AMBIENT_K = 5.670374e-8, 293.15
# So large and dry that nothing but the flame heats a target in it.
VAST = room(size=(400, 400, 200))
OPEN_AIR = {"fuel": METHANE.replace(soot_yield=0), "ambient": {"relative_humidity_pct": 0}}


def target(name="Plate", **fields):
    return Target(name=name, compartment="Room", **fields)


def in_the_open(*targets, hrr_kw=2000, duration_s=200, **parts):
    return run_smoke(
        building([VAST], steady(hrr_kw, area_m2=1), duration_s, targets=targets, **OPEN_AIR, **parts)
    )


def test_far_from_a_flame_the_flux_is_that_of_a_point_source():
    facings = ("fire", "left", "right", "up")
    result = in_the_open(*(target(each, x_m=220, y_m=200, height_m=1.4, facing=each) for each in facings))
    toward, left, right, up = result.targets.gauge_flux_kw_m2[-1]
    assert (toward, left) == pytest.approx([0.3 * 2000 / (4 * pi * 20**2)] * 2, rel=0.02)
    assert max(right, up) < 0.05 * toward
    assert list(result.tables["targets"])[:4] == [
        "time_s",
        "target",
        "gas_temperature_c",
        "surface_temperature_c",
    ]


def test_the_flux_falls_with_distance_and_stays_bounded_within_the_flame():
    distances_m = (0, 0.3, 0.6, 1, 2, 4)
    result = in_the_open(*(target(f"At {r}", x_m=200 + r, y_m=200, height_m=1) for r in distances_m))
    flux_kw_m2 = result.targets.gauge_flux_kw_m2[-1]
    assert (np.diff(flux_kw_m2) < 0).all()
    assert 50 < flux_kw_m2[0] < 150  # as gauges read in pool fires of this size


def test_the_flux_has_no_cliff_at_a_flames_tip_or_edge():
    """Heskestad's flame of 2 MW on 1 m² is 3.8 m tall, and the fuel is 0.56 m in radius."""
    up_the_axis = [{"x_m": 200, "height_m": z, "facing": "down"} for z in np.arange(2.5, 5, 0.05)]
    outwards = [{"x_m": 200 + r, "height_m": 1, "facing": "left"} for r in np.arange(0.3, 1, 0.02)]
    for places in (up_the_axis, outwards):
        result = in_the_open(*(target(f"At {n}", y_m=200, **each) for n, each in enumerate(places)))
        flux_kw_m2 = result.targets.gauge_flux_kw_m2[-1]
        assert np.abs(np.diff(np.log(flux_kw_m2))).max() < 0.08


def test_foil_at_a_flames_tip_is_about_as_hot_as_the_gas_there():
    """As a thermocouple is."""
    foil = target(x_m=200, y_m=200, height_m=3.7, facing="down", material="Steel", thickness_m=5e-4)
    targets = in_the_open(foil).targets
    assert 0.75 < targets.surface_temperature_c[-1, 0] / targets.gas_temperature_c[-1, 0] < 1


def test_gauges_all_round_a_flame_catch_what_it_radiates():
    count, radius_m = 60, 5.0
    up = 1 - 2 * (np.arange(count) + 0.5) / count
    across = np.sqrt(1 - up**2)
    gauges = [
        target(
            f"At {n}", x_m=200 + radius_m * x, y_m=200, height_m=21 + radius_m * z, normal_x=-x, normal_z=-z
        )
        for n, (x, z) in enumerate(zip(across, up, strict=True))
    ]
    fire = steady(500, area_m2=0.5, base_height_m=20)
    result = run_smoke(building([VAST], fire, 60, targets=gauges, **OPEN_AIR))
    outside_the_plume = np.median(result.targets.gauge_flux_kw_m2[-1])
    assert outside_the_plume * 4 * pi * radius_m**2 == pytest.approx(0.3 * 500, rel=0.05)


@pytest.mark.parametrize(
    ("shape", "faces", "depth_m", "film"), [("plate", 2, 0.004, 3.8), ("cylinder", 1, 0.001, 16)]
)
def test_thin_steel_warms_as_a_lump(shape, faces, depth_m, film):
    result = in_the_open(target(shape=shape, thickness_m=0.004, x_m=204, y_m=200))
    flux_w_m2 = 1e3 * result.targets.gauge_flux_kw_m2[-1, 0] / (1 if shape == "plate" else pi)

    def warming(_, steel_k):
        lost = 0.9 * SIGMA * (steel_k**4 - AMBIENT_K**4) + film * (steel_k - AMBIENT_K)
        return (0.9 * flux_w_m2 - faces * lost) / (7854 * 559 * depth_m)

    rise_k = solve_ivp(warming, (0, 200), [AMBIENT_K], rtol=1e-7).y[0, -1] - AMBIENT_K
    assert result.targets.centre_temperature_c[-1, 0] - 20 == pytest.approx(rise_k, rel=0.03)


def test_a_wire_is_warmed_by_a_flame_beside_it_whichever_way_it_faces():
    """Averaged over the ways that its axis may lie, it shows 2 / π of its length to a beam from the side."""
    wire = {"shape": "cylinder", "thickness_m": 0.002, "x_m": 210, "y_m": 200, "height_m": 1.4}
    result = in_the_open(*(target(each, facing=each, **wire) for each in ("left", "right", "up")))
    toward, away, side_on = result.targets.centre_temperature_c[-1] - 20
    assert (away / toward, side_on / toward) == pytest.approx((1, 2 / pi), rel=0.03)


def test_a_plate_set_in_a_wall_loses_heat_from_its_back_as_the_wall_does():
    plate = {"material": "Steel", "thickness_m": 0.0002, "y_m": 2, "height_m": 1.9}
    project = building(
        [room(size=(8, 4, 2.5))],
        steady(600),
        600,
        at=(1, 2),
        openings=[gap()],
        targets=[
            target("Set in", x_m=8, facing="left", **plate),
            target("Hung", x_m=7.99, facing="left", **plate),
        ],
    )
    found = run_smoke(project).targets
    set_in_k, hung_k = found.surface_temperature_c[-1] + 273.15
    assert set_in_k < hung_k - 30
    # The gauge tells what reaches its face. So thin a plate passes nearly all that it gains to its back.
    gas_k, gauge_w_m2 = found.gas_temperature_c[-1, 0] + 273.15, 1e3 * found.gauge_flux_kw_m2[-1, 0]
    incident_w_m2 = gauge_w_m2 - 1.31 * (gas_k - AMBIENT_K) ** (4 / 3)
    gained_w_m2 = 0.9 * incident_w_m2 + 1.31 * (gas_k - set_in_k) ** (4 / 3)
    lost_w_m2 = 2 * 0.9 * SIGMA * (set_in_k**4 - AMBIENT_K**4) + 1.31 * (set_in_k - AMBIENT_K) ** (4 / 3)
    assert lost_w_m2 == pytest.approx(gained_w_m2, rel=0.03)


def test_a_flame_is_no_hotter_for_reaching_into_the_smoke():
    targets = [target(f"At {z}", x_m=2, y_m=2, height_m=z) for z in (0.3, 1.8)]
    result = run_smoke(
        building(
            [room(size=(4, 4, 2.5))],
            steady(1500, area_m2=0.5),
            300,
            at=(2, 2),
            openings=[gap()],
            targets=targets,
        )
    )
    assert 0.3 < result.interface_height_m[-1, 0] < 1.8
    flame_c = result.lower.temperature_c[-1, 0] + 900
    assert result.targets.gas_temperature_c[-1] == pytest.approx([flame_c] * 2, rel=0.01)


def test_a_thick_plate_warms_as_a_semi_infinite_solid():
    """Carslaw and Jaeger's solution, with the small losses linearised."""
    result = in_the_open(target(material="Concrete", thickness_m=0.3, x_m=204, y_m=200), duration_s=600)
    film = 3.8 + 4 * 0.94 * SIGMA * 300**3
    settled_k = 0.94e3 * result.targets.gauge_flux_kw_m2[-1, 0] / film
    rise_k = settled_k * (1 - erfcx(film * sqrt(600 / (1.75 * 2200 * 1000))))
    assert result.targets.surface_temperature_c[-1, 0] - 20 == pytest.approx(rise_k, rel=0.03)
    assert result.targets.centre_temperature_c[-1, 0] == pytest.approx(20, abs=0.05)


def test_in_black_smoke_a_gauge_reads_the_gas_and_a_foil_takes_its_temperature():
    foil = Material(name="Foil", conductivity_w_mk=1e-4, density_kg_m3=1, specific_heat_j_kgk=100)
    project = building(
        [room(size=(8, 4, 2.5))],
        steady(600),
        600,
        at=(1, 2),
        fuel=METHANE.replace(soot_yield=0.9),
        openings=[gap()],
        materials=[foil],
        targets=[target(material="Foil", thickness_m=0.05, x_m=7, height_m=1.9, facing="right")],
    )
    result = run_smoke(project)
    gas_k = result.upper.temperature_c[-1, 0] + 273.15
    gauge_w_m2 = SIGMA * (gas_k**4 - AMBIENT_K**4) + 1.31 * (gas_k - AMBIENT_K) ** (4 / 3)
    assert 1e3 * result.targets.gauge_flux_kw_m2[-1, 0] == pytest.approx(gauge_w_m2, rel=0.02)
    assert result.targets.surface_temperature_c[-1, 0] == pytest.approx(gas_k - 273.15, rel=0.02)


@pytest.mark.parametrize("trigger", [{"trigger_temperature_c": 80}, {"trigger_flux_kw_m2": 5}])
def test_a_target_opens_a_vent_and_lights_a_fire(trigger):
    hatch = gap(
        name="Hatch", sill_m=1.5, height_m=1, open_fraction=0, trigger_target="Plate", trigger_delay_s=5
    )
    second = Ignition(fire="Fire", compartment="Room", trigger_target="Plate")
    project = building(
        [room()], t_squared(0.012, 300), openings=[gap(), hatch], targets=[target(x_m=3, **trigger)]
    )
    result = run_smoke(project)
    trip_s = result.target_trips_s["Plate"]
    if "trigger_temperature_c" in trigger:
        surface_c = np.interp(trip_s, result.time_s, result.targets.surface_temperature_c[:, 0])
        assert surface_c == pytest.approx(80, abs=0.2)
    else:
        assert 5 < np.interp(trip_s, result.time_s, result.targets.gauge_flux_kw_m2[:, 0]) < 5 * exp(0.1)
    assert result.triggered_s == {"Hatch": pytest.approx(trip_s + 5)}
    shut = run_smoke(project.replace(scenarios=[project.scenario().replace(vents_work=False)]))
    assert result.interface_height_m[-1, 0] > shut.interface_height_m[-1, 0] + 0.1
    scenario = project.scenario().replace(ignitions=[*project.scenario().ignitions, second])
    assert [each.start_s for each in lit_by_targets(scenario, result)] == [trip_s]


@pytest.mark.parametrize(
    ("fields", "words"),
    [({"height_m": 3}, "above the ceiling"), ({"x_m": 9}, "outside"), ({}, "Give it a trigger")],
)
def test_a_target_out_of_its_room_or_with_no_trigger_is_refused(fields, words):
    with pytest.raises(InputError, match=words):
        building([room()], targets=[target(**fields)], openings=[gap(trigger_target="Plate")])


def test_a_flame_is_as_wide_as_its_fire_below_the_virtual_origin():
    """The origin of 2 MW over 1 m² is 0.6 m up, where a point source's plume has no width."""
    gas_c = in_the_open(target(x_m=200.1, y_m=200, height_m=0.5)).targets.gas_temperature_c
    assert gas_c[-1, 0] > 800


def test_smoke_from_a_door_is_diluted_on_its_way_to_the_next_rooms_ceiling():
    rooms = [room(x_m=0, y_m=0), room("Corridor", (30, 2, 2.5), kind="corridor", x_m=0, y_m=4)]
    openings = [gap("Room", "Corridor", face="rear", offset_m=1), gap("Corridor", name="Exit")]
    gauge = Target(name="Over the door", compartment="Corridor", x_m=1.5, y_m=0.3, height_m=2.45)
    result = run_smoke(building(rooms, steady(1200), openings=openings, targets=[gauge]))
    source_c, layer_c = result.upper.temperature_c[-1]
    assert layer_c < result.targets.gas_temperature_c[-1, 0] < (source_c + layer_c) / 2
