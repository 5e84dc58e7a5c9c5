"""Each process against an analytic solution or an independent calculation."""

from math import exp, pi, sqrt

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.special import erfcx

from fiera_core.analysis.smoke import run_smoke
from fiera_core.models.smoke.kernel import linings, pressure, radiation
from fiera_core.models.smoke.kernel.network import COLUMNS, GAIN, NODES
from fiera_core.models.smoke.kernel.records import blank_table, table_of
from fiera_core.models.smoke.kernel.state import HEAT_NODES, Link, Run
from fiera_core.models.smoke.setup.building import Building
from fiera_core.models.smoke.setup.ordering import plan_elimination
from fiera_core.project.compartments import AreaAtHeight
from fiera_core.project.fields import OUTSIDE
from fiera_core.project.materials import Layer, Lining
from fiera_core.project.openings import Fan, Vent
from tests.smoke.buildings import METHANE, NO_LOSS, SEALED, building, curve, gap, room, steady

CP, GAS_CONSTANT, AMBIENT_K, AMBIENT_PA, GRAVITY = 1012.0, 289.14, 293.15, 101_325.0, 9.81
DENSITY = AMBIENT_PA / (GAS_CONSTANT * AMBIENT_K)
CLEAN = {"soot_deposition": False}
DRY = {"relative_humidity_pct": 0}
# With no soot and no flame radiation, all the heat goes up with the plume.
CLEAR = METHANE.replace(radiative_fraction=0, soot_yield=0)


def plain(table):
    """Records whose fields uncompiled code can reach as attributes."""
    return table.view(np.recarray)


def test_a_sealed_room_gains_the_pressure_of_the_first_law():
    result = run_smoke(building([room(size=(5, 5, 4), **SEALED, **NO_LOSS)], steady(20), duration_s=100))
    fuel_enthalpy_j = 2e6 / 50e6 * CP * AMBIENT_K
    assert result.pressure_pa[-1, 0] == pytest.approx(0.4 * (2e6 + fuel_enthalpy_j) / 100, rel=1e-3)
    assert any("few buildings would hold" in note for note in result.notes)


def test_a_well_mixed_sealed_space_holds_the_products_of_the_reaction():
    fuel = METHANE.replace(co_yield=0.028, soot_yield=0.024, nitrogen=0)
    shaft = room(size=(10, 10, 10), kind="shaft", **SEALED)
    result = run_smoke(building([shaft], steady(500), duration_s=100, fuel=fuel, ambient=DRY, smoke=CLEAN))
    # One kilogram of methane, in kmol, into air of 28.96 kg/kmol.
    fuel_kmol, co_kmol, soot_kmol, air_kmol = 1 / 16.043, 0.001, 0.002, 1000 * DENSITY / 28.96
    co2_kmol = fuel_kmol - co_kmol - soot_kmol
    total_kmol = air_kmol + fuel_kmol
    o2_kmol = 0.2095 * air_kmol - co2_kmol - fuel_kmol - 0.5 * co_kmol
    upper = result.upper
    assert upper.co2_pct[-1, 0] == pytest.approx(100 * co2_kmol / total_kmol, rel=0.005)
    assert upper.co_ppm[-1, 0] == pytest.approx(1e6 * co_kmol / total_kmol, rel=0.005)
    assert 20.95 - upper.o2_pct[-1, 0] == pytest.approx(20.95 - 100 * o2_kmol / total_kmol, rel=0.01)
    assert upper.extinction_1_m[-1, 0] == pytest.approx(8700 * 0.024 / 1000, rel=1e-3)


@pytest.mark.parametrize("roof_m2", [400, 100])
def test_a_hall_fills_as_heskestads_plume_says(roof_m2):
    """The filling equation of Zukoski (1978), integrated here with Heskestad's entrainment."""
    profile = [AreaAtHeight(height_m=0, area_m2=400), AreaAtHeight(height_m=12, area_m2=roof_m2)]
    hall = room(size=(20, 20, 12), area_profile=profile, **SEALED, **NO_LOSS)
    leak = gap(width_m=5, height_m=0.1)
    result = run_smoke(
        building([hall], steady(100, area_m2=pi / 16), 240, fuel=CLEAR, openings=[leak], ambient=DRY)
    )

    def fall(_, height):
        entrained = 0.071 * 100 ** (1 / 3) * (height - 0.083 * 100**0.4 + 0.51) ** (5 / 3) + 0.192
        return -(entrained + 1e5 / (CP * AMBIENT_K)) / DENSITY / np.interp(height, [0, 12], [400, roof_m2])

    expected_m = solve_ivp(fall, (0, 240), [12.0], t_eval=[60, 120, 240], rtol=1e-8).y[0]
    assert result.layer_depth_m[[60, 120, 240], 0] == pytest.approx(12 - expected_m, rel=0.02)


def test_a_corner_fire_is_a_quarter_of_one_four_times_its_size():
    def depth_m(side_m, hrr_kw, at):
        hall = room(size=(side_m, side_m, 8), **SEALED, **NO_LOSS)
        fire, leak = steady(hrr_kw, area_m2=hrr_kw / 500), gap(width_m=5, height_m=0.1)
        return run_smoke(building([hall], fire, 100, at, fuel=CLEAR, openings=[leak])).layer_depth_m[-1, 0]

    assert depth_m(10, 100, (0, 0)) == pytest.approx(depth_m(20, 400, (10, 10)), rel=0.01)
    assert depth_m(10, 100, (0, 0)) < depth_m(10, 100, (0, 5)) < depth_m(10, 100, (5, 5))


def test_a_fan_pressurises_a_leaky_room_by_the_orifice_law():
    fan = Fan(name="Supply", from_compartment=OUTSIDE, to_compartment="Room", flow_m3_s=0.5)
    leak = gap(width_m=0.5, height_m=0.2)
    result = run_smoke(building([room(**SEALED)], duration_s=60, fans=[fan], openings=[leak]))
    assert result.pressure_pa[-1, 0] == pytest.approx(0.5 * DENSITY * (0.5 / (0.7 * 0.1)) ** 2, rel=0.005)


def test_a_warm_shaft_has_its_neutral_plane_between_equal_openings():
    shaft = room(size=(20, 20, 30), kind="shaft", **SEALED)
    openings = [gap(width_m=0.2, height_m=0.2), gap(name="Top", width_m=0.2, height_m=0.2, sill_m=29.8)]
    result = run_smoke(
        building([shaft], duration_s=120, openings=openings, ambient={"outside_temperature_c": -20})
    )
    cold = AMBIENT_PA / (GAS_CONSTANT * 253.15)
    # Equal enthalpy flows in and out: the pressure drops are in the ratio of the densities.
    below_neutral_m = 0.1 + 29.8 * cold / (cold + DENSITY)
    assert result.pressure_pa[-1, 0] == pytest.approx(-GRAVITY * (cold - DENSITY) * below_neutral_m, rel=0.01)


def test_a_hot_mixed_room_draws_kawagoes_flow_through_its_door():
    """About 0.5 A √H kg/s of air, whatever the temperature; the CO₂ shows how much diluted the fire."""
    fuel = METHANE.replace(co_yield=0, soot_yield=0)
    project = building(
        [room(kind="shaft", **SEALED)], steady(1200), 900, fuel=fuel, openings=[gap(width_m=1, height_m=2)]
    )
    co2_kmol_s = 1200 / 50_000 / 16.043
    air_kg_s = 28.5 * co2_kmol_s / (0.01 * run_smoke(project).upper.co2_pct[-1, 0])
    assert air_kg_s == pytest.approx(0.5 * 2 * sqrt(2), rel=0.1)


def test_an_exhaust_fan_carries_off_all_the_heat_of_an_adiabatic_space():
    fan = Fan(name="Exhaust", from_compartment="Room", flow_m3_s=3)
    shaft = room(kind="shaft", **SEALED, **NO_LOSS)
    result = run_smoke(building([shaft], steady(200), 600, fans=[fan], openings=[gap(height_m=0.4)]))
    # The gas leaving carries 3.5 P V', of which the fire supplies 200 kW.
    expected_k = AMBIENT_K / (1 - 2e5 / (3.5 * AMBIENT_PA * 3))
    assert result.upper.temperature_c[-1, 0] == pytest.approx(expected_k - 273.15, rel=0.005)


def test_a_roof_vent_holds_the_layer_where_its_flow_meets_the_plumes():
    """Thomas's balance for a vent under a hot layer with a large inlet."""
    hall = room(size=(15, 15, 12), **SEALED)
    vent, inlet = Vent(name="Roof", from_compartment="Room", area_m2=3), gap(width_m=15, height_m=3)
    project = building([hall], steady(1000, area_m2=1), 1800, vents=[vent], openings=[inlet], ambient=DRY)
    result = run_smoke(project)
    smoke_k, depth_m = result.upper.temperature_c[-1, 0] + 273.15, result.layer_depth_m[-1, 0]
    air_k = result.lower.temperature_c[-1, 0] + 273.15
    head_pa = (
        GRAVITY * DENSITY * (depth_m * (1 - AMBIENT_K / smoke_k) + (12 - depth_m) * (1 - AMBIENT_K / air_k))
    )
    vented_kg_s = 0.68 * 3 * sqrt(2 * DENSITY * AMBIENT_K / smoke_k * head_pa)
    co_kmol_s = 0.005 * 1000 / 50_000 / 28.01
    assert 28.9 * co_kmol_s / (1e-6 * result.upper.co_ppm[-1, 0]) == pytest.approx(vented_kg_s, rel=0.03)


def test_one_strong_outlet_plug_holes_where_several_do_not():
    def depth_m(count):
        fans = [
            Fan(name=f"Fan {index}", from_compartment="Room", flow_m3_s=24 / count, from_mounting="ceiling")
            for index in range(count)
        ]
        project = building([room(size=(20, 20, 6))], steady(500), 900, fans=fans, openings=[gap(width_m=10)])
        return run_smoke(project).layer_depth_m[-1, 0]

    assert depth_m(1) > 2 * depth_m(12)


def test_a_thick_sooty_layer_radiates_as_a_black_body():
    sooty = METHANE.replace(soot_yield=0.7)
    result = run_smoke(building([room()], steady(1000), 600, fuel=sooty, smoke=CLEAN, openings=[gap()]))
    assert result.interface_height_m[-1, 0] < 1.5
    black_kw_m2 = 5.67e-11 * ((result.upper.temperature_c[-1, 0] + 273.15) ** 4 - AMBIENT_K**4)
    assert result.layer_flux_kw_m2[-1, 0] == pytest.approx(black_kw_m2, rel=0.01)


def test_a_gas_in_a_grey_enclosure_has_hottels_exchange_area():
    project = building([room(kind="shaft", floor_lining="Gypsum board 16 mm")])
    state = Building(project).at_rest
    rooms, layers, surfaces = map(plain, (state.rooms, state.layers, state.surfaces))
    surfaces.area_m2, surfaces.emissivity, layers.emissivity = [16, 40, 1e-6, 16], 0.6, 0.3
    rooms.flame_radiation_w[0, -1] = 1000.0
    network = np.zeros((NODES, COLUMNS))
    radiation.find_exchange_areas(rooms[0], layers[0], layers[0], surfaces, 0, network)
    assert network[:HEAT_NODES, 0].sum() == pytest.approx(72 / (1 / 0.3 + 1 / 0.6 - 1), rel=1e-3)
    assert network[:HEAT_NODES, GAIN].sum() == pytest.approx(1000.0)


def heat_lining(plies, gas_k, transfer_w_m2k, duration_s, step_s):
    """The nodes' temperatures after a lining has faced hot gas."""
    lining = Lining(
        name="Test", layers=[Layer(material=name, thickness_m=depth_m) for name, depth_m in plies]
    )
    state = Building(building([room(ceiling_lining="Test")], linings=[lining])).at_rest
    surfaces, nodes = plain(state.surfaces), plain(state.nodes)
    run, surface = plain(table_of(Run, [{"step_s": step_s, "backing_k": AMBIENT_K}]))[0], surfaces[0]
    for _ in range(round(duration_s / step_s)):
        linings.condense_lining(run, surface, nodes)
        surface.next_k = (transfer_w_m2k * gas_k + surface.offset_w_m2) / (
            transfer_w_m2k + surface.admittance_w_m2k
        )
        linings.advance_lining(run, surface, nodes)
    return nodes.temperature_k[: surface.last_node + 1]


def test_thick_concrete_warms_as_a_semi_infinite_solid():
    """Carslaw and Jaeger's solution with a convective boundary."""
    surface_k = heat_lining([("Concrete", 0.3)], AMBIENT_K + 500, 50, 600, 4)[0]
    expected = 500 * (1 - erfcx(50 * sqrt(600 / (1.75 * 2200 * 1000))))
    assert surface_k - AMBIENT_K == pytest.approx(expected, rel=0.02)


def test_layered_linings_add_their_resistances():
    nodes_k = heat_lining([("Gypsum board", 0.016), ("Ceramic fibre", 0.05)], 700, 50, 2e5, 5e3)
    flux_w_m2 = 50 * (700 - nodes_k[0])
    assert nodes_k[0] - nodes_k[-1] == pytest.approx(flux_w_m2 * (0.016 / 0.16 + 0.05 / 0.09), rel=1e-3)


def test_the_sparse_elimination_agrees_with_a_dense_solve():
    rng, count = np.random.default_rng(1), 25
    links = blank_table(Link, 60)
    links["start"]["room"] = rng.integers(count, size=60)
    links["end"]["room"] = (links["start"]["room"] + rng.integers(1, count, size=60)) % count
    unknowns, edges, fills = map(plain, plan_elimination(count, links))
    unknowns.grounding_w_pa, unknowns.residual_w = rng.random((2, count + 1))
    matrix = np.diag(unknowns.grounding_w_pa[:count])
    for link, slope in zip(links, rng.random(60), strict=True):
        ends = [link["start"]["room"], link["end"]["room"]]
        matrix[np.ix_(ends, ends)] += slope * np.array([[1, -1], [-1, 1]])
        edges.conductance_w_pa[link["edge"]] += slope
    pressure._solve_corrections(unknowns, edges, fills)
    assert unknowns.correction_pa[:count] == pytest.approx(
        np.linalg.solve(matrix, unknowns.residual_w[:count])
    )


def test_a_purged_space_clears_exponentially():
    fan = Fan(name="Purge", from_compartment="Room", flow_m3_s=1)
    shaft = room(size=(5, 5, 4), kind="shaft", **SEALED)
    puff = curve((0, 0), (1, 5), (2, 0))
    co_ppm = run_smoke(building([shaft], puff, 300, fans=[fan], openings=[gap(height_m=0.3)])).upper.co_ppm[
        :, 0
    ]
    # Nothing else limits the step here, so this is the first-order error of the longest one.
    assert co_ppm[200] / co_ppm[100] == pytest.approx(exp(-1), rel=0.06)


def test_all_of_a_fuels_chlorine_leaves_as_hydrogen_chloride():
    pvc = METHANE.replace(carbon=2, hydrogen=3, chlorine=1, heat_of_combustion_kj_kg=16_400)
    shaft = room(size=(10, 10, 10), kind="shaft", **SEALED)
    result = run_smoke(building([shaft], steady(164), duration_s=100, fuel=pvc, ambient=DRY))
    # One kilogram of a fuel of 62.5 kg/kmol.
    assert result.tables["smoke"]["upper_hcl_ppm"].iloc[-1] == pytest.approx(
        1e6 / 62.5 / (1000 * DENSITY / 28.96), rel=0.005
    )


def test_cold_smoke_clears_by_deposition_and_through_a_filter():
    """First-order loss: settling at 0.03 mm/s, and a fan's flow times its filter's efficiency."""
    shaft = room(size=(10, 10, 10), kind="shaft", **SEALED)
    fan = Fan(
        name="Cleaner",
        from_compartment="Room",
        to_compartment="Room",
        flow_m3_s=2,
        filter_efficiency=0.5,
        filter_start_s=1200,
    )
    sooty = METHANE.replace(soot_yield=0.7)
    result = run_smoke(building([shaft], curve((0, 10), (20, 0)), 1600, fuel=sooty, fans=[fan]))
    early, later, last = np.log(result.upper.extinction_1_m[[800, 1200, 1600], 0])
    assert (early - later) / 400 == pytest.approx(3e-5 * 500 / 1000, rel=0.02)
    assert (later - last) / 400 == pytest.approx((3e-5 * 500 + 1) / 1000, rel=0.02)


def test_thin_air_puts_a_fire_out_and_the_extinction_setting_scales_the_smoke():
    usual, thin, pale = (
        run_smoke(building([room(size=(20, 20, 6))], steady(100), 60, **parts))
        for parts in ({}, {"ambient": {"inside_oxygen_pct": 12}}, {"smoke": {"soot_extinction_m2_kg": 4350}})
    )
    assert (usual.hrr_kw[-1, 0], thin.hrr_kw[-1, 0]) == pytest.approx((100, 0), abs=1)
    assert pale.upper.extinction_1_m[-1, 0] == pytest.approx(0.5 * usual.upper.extinction_1_m[-1, 0])
