"""Wind, the outside air, partitions, balconies and the shapes of rooms."""

from math import pi, sqrt
from types import SimpleNamespace

import numpy as np
import pytest

from fiera_core.analysis.smoke import run_smoke
from fiera_core.models.smoke.kernel.linings import condense, warm_nodes
from fiera_core.models.smoke.kernel.plume import balcony_kg_s
from fiera_core.models.smoke.kernel.records import table_of
from fiera_core.models.smoke.kernel.state import Layer
from fiera_core.models.smoke.setup.grids import Nodes, slab_grid
from fiera_core.models.smoke.setup.surfaces import partitions_of
from fiera_core.models.smoke.window_flames import spread_by_windows
from fiera_core.project import Device, Material, Mezzanine, Partition, Vent
from tests.smoke.buildings import NO_LOSS, SEALED, assert_physical, building, gap, room, steady

STEEL = "Steel sheet 1.5 mm"


def codes(result):
    return {finding.code for finding in result.findings}


@pytest.mark.parametrize(
    ("faces", "coefficient"),
    [(["left"], 0.603), (["front"], -0.443), (["right"], -0.364), (["left", "right"], (0.603 - 0.364) / 2)],
)
def test_a_room_takes_the_winds_pressure_on_its_openings(faces, coefficient):
    """Swami and Chandra's coefficients, with the speed at the roof."""
    openings = [gap(name=face, face=face) for face in faces]
    ambient = {"wind_speed_m_s": 5, "wind_from_deg": 270}
    result = run_smoke(
        building([room(size=(20, 20, 15), **SEALED)], None, 30, openings=openings, ambient=ambient)
    )
    dynamic_pa = 0.5 * 1.195 * (5 * 1.5**0.14) ** 2
    assert result.pressure_pa[-1, 0] == pytest.approx(coefficient * dynamic_pa, rel=0.01)


def test_wind_sucks_at_a_roof_vent_and_at_cracks_and_names_openings_with_no_wall():
    ambient = {"wind_speed_m_s": 10}
    vent = Vent(name="Hatch", from_compartment="Room", area_m2=1)
    vented = run_smoke(building([room(size=(9, 9, 10), **SEALED)], None, 30, vents=[vent], ambient=ambient))
    assert vented.pressure_pa[-1, 0] == pytest.approx(-0.6 * 0.5 * 1.195 * 100, rel=0.01)
    leaky = run_smoke(building([room(size=(9, 9, 10))], None, 60, ambient=ambient))
    assert -0.443 < leaky.pressure_pa[-1, 0] / (0.5 * 1.195 * 100) < -0.2
    assert "wind_without_wall" in codes(
        run_smoke(building([room()], None, 5, openings=[gap()], ambient=ambient))
    )


@pytest.mark.parametrize(("conditioned", "final_c"), [(True, 20), (False, 30), (False, -10)])
def test_the_outside_air_brings_a_sealed_room_to_its_temperature(conditioned, final_c):
    shed = room(wall_lining=STEEL, ceiling_lining=STEEL, floor_lining=STEEL, **SEALED)
    ambient = {"outside_temperature_c": 30 if conditioned else final_c, "conditioned": conditioned}
    result = run_smoke(building([shed], None, 20_000, ambient=ambient))
    assert result.pressure_pa[-1, 0] == pytest.approx(101_325 * (final_c - 20) / 293.15, rel=0.01, abs=1e-6)


def neighbours(kind, lining, hrr_kw=20, duration_s=300, **parts):
    rooms = [
        room(
            name,
            kind="shaft",
            elevation_m=2.5 * (kind == "floor") * index,
            x_m=4.0 * (kind == "wall") * index,
            y_m=0,
            **NO_LOSS,
        )
        for index, name in enumerate(("Room", "Next"))
    ]
    partition = Partition(
        name="Between", from_compartment="Room", to_compartment="Next", kind=kind, lining=lining
    )
    return building(rooms, steady(hrr_kw), duration_s, partitions=[partition], **parts)


@pytest.mark.parametrize(("kind", "area_m2"), [("wall", 10), ("floor", 16)])
def test_what_one_room_loses_to_a_partition_is_stored_in_it_or_reaches_the_other(kind, area_m2):
    project = neighbours(kind, STEEL)
    result = run_smoke(project)
    assert_physical(project, result)
    near_k, far_k = result.upper.temperature_c[-1] - 20
    sheet_k = 1e3 * result.balance.to_linings_kj / (area_m2 * 0.0015 * 7854 * 559)
    assert 2 < far_k < sheet_k < near_k + 10
    assert result.upper.temperature_c.min() > 19.99


@pytest.mark.parametrize("plies", [[0.1], [0.02, 0.08]])
def test_a_slab_between_two_gases_settles_to_the_flux_that_its_resistance_allows(plies):
    """280 K across two films of 10 W/(m² K) and 0.1 m at 1.6 W/(m K) drives 1067 W/m²."""
    stone = Material(name="Stone", conductivity_w_mk=1.6, density_kg_m3=2000, specific_heat_j_kgk=900)
    grid = Nodes()
    last = grid.add(slab_grid(tuple((stone, each) for each in plies)))["last_node"]
    nodes, run = grid.table(293.0).view(np.recarray), SimpleNamespace(step_s=1e12)
    for face, far, near_k, far_k, flux_w_m2 in ((0, last, 573, 293, 1066.7), (last, 0, 293, 573, -1066.7)):
        admittance, offset = condense(run, nodes, face, far, 10, 10 * far_k)
        assert 10 * (near_k - (10 * near_k + offset) / (10 + admittance)) == pytest.approx(
            flux_w_m2, rel=1e-4
        )


@pytest.mark.parametrize("step_s", [1e-8, 1.0, 30.0])
def test_a_step_through_many_plies_matches_a_direct_solution(step_s):
    wool = Material(name="Wool", conductivity_w_mk=0.04, density_kg_m3=100, specific_heat_j_kgk=800)
    steel = Material(name="Steel", conductivity_w_mk=50, density_kg_m3=7850, specific_heat_j_kgk=500)
    grid = Nodes()
    last = grid.add(slab_grid(((wool, 0.2), (steel, 0.01)) * 20))["last_node"]
    nodes = grid.table(293.0).view(np.recarray)
    nodes.temperature_k = np.linspace(900, 300, len(nodes))
    inertia, between = nodes.capacity_j_m2k / step_s, nodes.conductance_w_m2k[1:]
    matrix = (
        np.diag(inertia + np.r_[0, between] + np.r_[between, 0]) - np.diag(between, 1) - np.diag(between, -1)
    )
    gain = inertia * nodes.temperature_k
    gain[0] += 5e4
    admittance, offset = condense(SimpleNamespace(step_s=step_s), nodes, 0, last, 0.0, 0.0)
    warm_nodes(nodes, 0, last, (5e4 + offset) / admittance)
    assert nodes.temperature_k == pytest.approx(np.linalg.solve(matrix, gain), rel=1e-9)


def test_shared_walls_conduct_only_if_asked():
    rooms = [
        room(name, x_m=x_m, y_m=0, wall_lining=STEEL) for name, x_m in (("Room", 0), ("Next", 4), ("Far", 20))
    ]
    apart, joined = (
        run_smoke(building(rooms, steady(500), openings=[gap()], smoke={"shared_walls_conduct": conducts}))
        for conducts in (False, True)
    )
    assert apart.lower.temperature_c[-1, 1] == joined.lower.temperature_c[-1, 2] == pytest.approx(20)
    assert joined.lower.temperature_c[-1, 1] > 23
    assert joined.balance.energy_error_pct < 0.1


def test_a_partition_that_the_plan_does_not_show_is_reported():
    wall = Partition(name="Wall", from_compartment="Room", to_compartment="Next")
    assert "partition_without_effect" in codes(
        run_smoke(building([room(), room("Next")], None, 5, partitions=[wall]))
    )


@pytest.mark.parametrize(
    ("rise_m", "measured_kg_s"), [(0.3, 0.172), (0.5, 0.248), (0.73, 0.338), (0.95, 0.374)]
)
def test_the_spill_plume_matches_harrisons_model_scale_flows(rise_m, measured_kg_s):
    """A 10 kW fire and a 0.6 m balcony, with 0.0787 kg/s just after the edge."""
    air = table_of(Layer, [{"temperature_k": 293.15, "density_kg_m3": 1.2}]).view(np.recarray)[0]
    assert balcony_kg_s(0.0787 / 1.34, 7500, 0.6, rise_m, air) == pytest.approx(measured_kg_s, rel=0.15)


@pytest.mark.parametrize("from_a_shop", [False, True])
def test_smoke_that_spills_round_a_mezzanine_fills_a_hall_sooner_and_cooler(from_a_shop):
    hall = room("Hall", (30, 20, 10), x_m=0, y_m=0)
    rooms = [room(size=(6, 6, 3), x_m=-6, y_m=7), hall] if from_a_shop else [hall]
    openings = [gap("Hall", name="Gate", width_m=4)]
    openings += [gap("Room", "Hall", width_m=2, face="right", offset_m=2)] if from_a_shop else []
    deck = Mezzanine(name="Deck", compartment="Hall", level_m=3.5, x_m=0, y_m=0, length_m=8, width_m=20)
    free, spilt = (
        run_smoke(
            building(
                rooms, steady(1000), 90, at=(3, 3 if from_a_shop else 10), openings=openings, mezzanines=each
            )
        )
        for each in ([], [deck])
    )
    assert spilt.layer_depth_m[-1, -1] > 1.1 * free.layer_depth_m[-1, -1]
    assert spilt.upper.temperature_c[-1, -1] < free.upper.temperature_c[-1, -1]


@pytest.mark.parametrize(
    ("rooms", "volume_m3"),
    [
        ([room(size=(10, 10, 4), outline=[(0, 0), (10, 0), (10, 5), (5, 5), (5, 10), (0, 10)])], 300),
        ([room(size=(10, 10, 6), roof="pitched", eaves_height_m=4)], 500),
        ([room(size=(10, 10, 6), x_m=0, y_m=0), room("Office", (4, 5, 3), x_m=6, y_m=5)], 540),
    ],
)
def test_a_sealed_space_gains_the_pressure_of_its_net_volume(rooms, volume_m3):
    rooms = [each.replace(**SEALED, **NO_LOSS) for each in rooms]
    result = run_smoke(building(rooms, steady(50), 60, at=(2, 2)))
    assert result.pressure_pa[-1, 0] == pytest.approx(0.4 * 50e3 * 60 / volume_m3, rel=0.01)


def test_a_detector_down_the_slope_of_a_roof_is_later_than_one_at_the_ridge():
    hall = room(size=(30, 20, 10), roof="pitched", eaves_height_m=5)
    devices = [
        Device(name=name, kind="heat", x_m=x_m, y_m=y_m)
        for name, x_m, y_m in (("Ridge", 21, 10), ("Eaves", 15, 4))
    ]
    ridge, eaves = run_smoke(
        building([hall], steady(4000, area_m2=pi), devices=devices, openings=[gap()])
    ).activations
    assert ridge.time_s < eaves.time_s


def test_smoke_runs_along_a_corridor_as_a_gravity_current():
    """Hinkley's front speed, 0.8 (g Q / (ρ c T W))^(1/3), is about 0.7 m/s here, before cooling slows it."""
    passage = room(size=(80, 2, 2.6), kind="corridor", x_m=0, y_m=0)
    fields = {"kind": "smoke", "y_m": 1, "entry_length_m": 0, "obscuration_pct_m": 5}
    devices = [Device(name=f"At {x_m}", x_m=x_m, **fields) for x_m in (11, 41)]
    project = building([passage], steady(70), 400, at=(1, 1), devices=devices, openings=[gap(height_m=0.5)])
    near, far = run_smoke(project).activations
    hinkley_m_s = 0.8 * (9.81 * 49 / (353 * 2)) ** (1 / 3)
    assert 0.5 * hinkley_m_s < 30 / (far.time_s - near.time_s) < hinkley_m_s


def test_a_room_at_the_far_end_of_a_corridor_gets_smoke_later():
    rooms = [room(size=(60, 2, 2.5), kind="corridor", x_m=0, y_m=0)]
    rooms += [room(name, x_m=x_m, y_m=2) for name, x_m in (("Near", 3), ("Far", 55))]
    openings = [
        gap("Room", each.name, each.name, height_m=2.5, face="rear", offset_m=each.x_m + 1)
        for each in rooms[1:]
    ]
    result = run_smoke(building(rooms, steady(200), at=(1, 1), openings=[*openings, gap(height_m=0.5)]))
    near_s, far_s = (result.time_s[np.argmax(result.layer_depth_m[:, index] > 0.1)] for index in (1, 2))
    assert 0 < near_s < far_s - 52 / sqrt(9.81 * 0.5)


def storeys(offset_m=1.0, sill_m=0.9, placed=True):
    at = {"x_m": 0, "y_m": 0} if placed else {}
    rooms = [room(size=(12, 5, 2.7), **at), room("Above", (12, 5, 2.7), elevation_m=3, **at)]
    window = {"kind": "window", "width_m": 1.82, "height_m": 1.1, "face": "front"}
    openings = [
        gap("Room", name="Lower", sill_m=1.5, offset_m=1, **window),
        gap("Above", name="Upper", sill_m=sill_m, offset_m=offset_m, **window),
    ]
    return building(rooms, openings=openings)


@pytest.mark.parametrize(
    ("project", "upper_open", "expected_s"),
    [
        (storeys(sill_m=0.85), 0, [220]),
        (storeys(sill_m=0.85), 1, [100]),
        (storeys(sill_m=1.0), 1, []),
        (storeys(sill_m=0.85, offset_m=6), 1, []),
    ],
)
def test_window_flames_pass_a_spandrel_lower_than_laws_height(project, upper_open, expected_s):
    """EN 1991-1-2, Annex B, gives a flame 1.33 m above this window at 2.67 MW."""
    time_s = np.arange(400.0)
    fractions = {"Lower": np.ones(400), "Upper": np.full(400, upper_open)}
    spreads, _ = spread_by_windows(project, "Room", time_s, np.full(400, 2670.0), time_s >= 100, fractions)
    assert [each.time_s for each in spreads] == expected_s


def test_flames_under_windows_that_are_not_placed_are_reported():
    time_s = np.arange(400.0)
    spreads, findings = spread_by_windows(
        storeys(placed=False), "Room", time_s, time_s * 50, time_s > 0, {"Lower": time_s * 0 + 1}
    )
    assert not spreads
    assert findings[0].code == "windows_not_placed"


def test_far_above_a_narrow_balcony_the_plume_is_a_round_one():
    air = table_of(Layer, [{"temperature_k": 293.15, "density_kg_m3": 1.2}]).view(np.recarray)[0]
    assert balcony_kg_s(1.0, 125e3, 1.0, 30, air) == pytest.approx(0.071 * 5 * 30 ** (5 / 3) + 1.34)


@pytest.mark.parametrize("names", [("A", "B"), ("B", "A")])
def test_a_shared_wall_is_the_less_insulating_of_two_whatever_the_rooms_are_called(names):
    rooms = [room(names[0], x_m=0, y_m=0), room(names[1], x_m=4, y_m=0, wall_lining=STEEL)]
    project = building(rooms, smoke={"shared_walls_conduct": True})
    assert [each.from_compartment for each in partitions_of(project)] == [names[1]]
