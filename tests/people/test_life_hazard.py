"""Expected values are FIERAsystem's equations 9 to 19 and ISO 13571's, solved here for steady exposures."""

from math import exp, log

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import norm

from fiera_core.models.people.doses import RADIATION
from tests.people.cases import FIERASYSTEM, analyse, building, group, room, steady_fire

ISO = {"dose_rule": "iso13571"}


def sealed(people=10, **more):
    tenability = FIERASYSTEM | more.pop("tenability", {})
    return building([room("Room")], groups=[group("Room", people)], tenability=tenability, **more)


def death_at(case, time_s):
    return np.interp(time_s, case.hazard.time_s, case.hazard.death_probability[:, 0])


def burn_death(flux_kw_m2, time_s):
    return norm.cdf(-12.8 + 2.56 * log(flux_kw_m2 ** (4 / 3) * time_s) - 5)


def co_dose_per_s(co_ppm, co2_pct):
    return 8.2925e-4 * co_ppm**1.036 / 30 * exp(0.2496 * co2_pct + 1.9086) / 6.8 / 60


def hot_gas_dose_per_s(temperature_c):
    return 1 / (60 * exp(5.1849 - 0.0273 * temperature_c))


def test_radiation_kills_half_at_a_thermal_dose_of_1046():
    case = analyse(sealed(), {"Room": {"flux_kw_m2": 5.0}})
    assert case.hazard.summary["death_likely_s"] == pytest.approx(1046.4 / 5 ** (4 / 3), rel=1e-3)
    assert death_at(case, 60) == pytest.approx(burn_death(5, 60))


def test_the_carbon_monoxide_integral_runs_in_minutes():
    # Equation 13 alone gives 5.32 min for 5000 ppm; this much CO2 makes equation 14's factor 1.
    case = analyse(sealed(), {"Room": {"co_ppm": 5000.0, "co2_pct": (log(6.8) - 1.9086) / 0.2496}})
    assert 100 / death_at(case, 100) / 60 == pytest.approx(5.32, abs=0.01)


def test_carbon_dioxide_counts_by_volume():
    case = analyse(sealed(), {"Room": {"co_ppm": 500.0, "co2_pct": 5.0}})
    assert death_at(case, 300) == pytest.approx(300 * co_dose_per_s(500, 5), rel=1e-3)


def test_the_dose_does_not_fall_when_carbon_dioxide_does():
    case = analyse(sealed(), {"Room": {"co_ppm": 500.0, "co2_pct": [8.0, 0.0]}})
    assert np.all(np.diff(case.hazard.death_probability[:, 0]) > 0)
    expected = quad(lambda time_s: co_dose_per_s(500, 8 * (1 - time_s / 600)), 0, 600)[0]
    assert death_at(case, 600) == pytest.approx(expected, rel=1e-3)


def test_room_air_and_sunshine_kill_nobody_unless_the_thresholds_are_taken_away():
    assert death_at(analyse(sealed(), {"Room": {"temperature_c": 20.0, "flux_kw_m2": 1.0}}), 600) == 0
    as_printed = sealed(tenability={"hot_gas_threshold_c": 0.0, "radiation_threshold_kw_m2": 0.0})
    assert death_at(analyse(as_printed), 300) == pytest.approx(0.048, abs=5e-4)
    sunlit = analyse(as_printed, {"Room": {"flux_kw_m2": 1.0}}).hazard.tables["life_hazard"]
    assert sunlit["radiation_probability"].iloc[-1] == pytest.approx(burn_death(1, 600))


def test_radiation_counts_from_the_moment_that_it_passes_the_threshold():
    # The flux rises by 0.1 kW/m² a second, and so passes 1.7 kW/m² between two steps.
    case = analyse(sealed(), {"Room": {"flux_kw_m2": [0, 60.0]}})
    thermal_dose = 10 * 3 / 7 * (3 ** (7 / 3) - 1.7 ** (7 / 3))
    assert 1046.4 * case.conditions.exposure.dose[0, 15, RADIATION] == pytest.approx(thermal_dose, rel=1e-3)


def test_causes_combine_as_a_union_and_each_is_capped():
    case = analyse(sealed(), {"Room": {"temperature_c": 120.0, "co_ppm": 5000.0, "flux_kw_m2": 5.0}})
    spared = (
        (1 - burn_death(5, 100)) * (1 - 100 * co_dose_per_s(5000, 0)) * (1 - 100 * hot_gas_dose_per_s(120))
    )
    assert death_at(case, 100) == pytest.approx(1 - spared, rel=1e-4)
    assert death_at(case, 600) == 1
    assert case.hazard.tables["life_hazard"].filter(like="probability").to_numpy().max() == 1


def test_rings_are_weighted_by_area_and_flame_adds_to_layer_radiation():
    case = analyse(sealed(), {"Room": {"flux_kw_m2": 2.0}}, fires=[steady_fire("Room", [8, 4, 1, 0])])
    assert death_at(case, 100) == pytest.approx(np.mean([burn_death(flux, 100) for flux in (10, 6, 3, 2)]))


def test_the_dose_starts_when_the_layer_passes_head_height():
    # The interface falls from 3 m to 0 in 301 s, and so passes 1.5 m between two steps.
    layer = {"time_s": [0, 301, 600], "interface_height_m": [3.0, 0, 0], "co_ppm": 1000.0}
    assert death_at(analyse(sealed(), {"Room": layer}), 600) == pytest.approx(
        (600 - 150.5) * co_dose_per_s(1000, 0), rel=1e-3
    )


@pytest.mark.parametrize("rule", ["fierasystem", "iso13571"])
@pytest.mark.parametrize("mobility", ["unimpaired", "needs_rescue"])
def test_for_people_who_never_leave_the_engine_equals_equations_18_and_19(rule, mobility):
    project = building(
        [room("Room")],
        groups=[group("Room", 40, mobility=mobility)],
        tenability={"dose_rule": rule},
        behaviour={"never_respond_awake": 1.0},
    )
    exposure = {"Room": {"co_ppm": [0, 1500.0], "temperature_c": [20, 90.0]}}
    case = analyse(
        project, exposure, fires=[steady_fire("Room", [4, 2.6, 1.8, 0])], flashover_s={"Room": 551.0}
    )
    population = case.evacuation.tables["population"]
    expected = 40 * case.hazard.death_probability[:, 0]
    assert 5 < expected[250] < 39
    assert population["expected_deaths"].to_numpy() == pytest.approx(expected, abs=1e-6)
    assert population["people"].to_numpy() == pytest.approx(40 - expected, abs=1e-6)
    assert case.evacuation.expected_deaths == pytest.approx(40)


@pytest.mark.parametrize("step_scale", [2.0, 1.0, 0.1])
def test_nobody_dies_twice_whatever_the_step(step_scale):
    case = analyse(sealed(smoke={"step_scale": step_scale}), {"Room": {"co_ppm": 1000.0}})
    assert case.evacuation.expected_deaths == pytest.approx(10 * 600 * co_dose_per_s(1000, 0), rel=1e-4)


@pytest.mark.parametrize(
    ("exposure", "clothing", "incapacitation_min"),
    [
        ({"co_ppm": 1000.0, "co2_pct": 3.0}, "light", 35000 / (1000 * exp(3 / 5))),
        ({"hcn_ppm": 150.0}, "light", 1.2e6 / 150**2.36),
        ({"o2_pct": 10.0}, "light", exp(8.13 - 0.54 * (20.9 - 10))),
        ({"temperature_c": 100.0}, "light", 5e7 * 100**-3.4),
        ({"temperature_c": 100.0}, "full", 4.1e8 * 100**-3.61),
        ({"flux_kw_m2": 2.6}, "light", 4.2 * 2.6**-1.9),
        ({"flux_kw_m2": 2.6, "temperature_c": 150.0}, "light", 1 / (2.6**1.9 / 4.2 + 150**3.4 / 5e7)),
    ],
)
def test_the_iso_13571_dose_incapacitates_half(exposure, clothing, incapacitation_min):
    project = sealed(1, tenability={"dose_rule": "iso13571", "clothing": clothing})
    result = analyse(project, {"Room": exposure}, end_s=60 * incapacitation_min).evacuation
    assert result.expected_deaths + result.expected_injuries == pytest.approx(0.5, rel=1e-3)


@pytest.mark.parametrize(
    ("exposure", "half_die_min", "slope"),
    [
        ({"co_ppm": 10_000.0}, 2.5 * 35_000 / 10_000, 3.7),
        ({"flux_kw_m2": 5.0}, 1046.4 / 5 ** (4 / 3) / 60, 2.56),
        ({"temperature_c": 250.0}, 2e18 * 250**-9.0403 + 1e8 * 250**-3.10898, 2.56),
        ({"hcl_ppm": 30_000.0}, 2.5 * 114_000 / 30_000, 3.7),
    ],
)
def test_death_has_curves_of_its_own_under_iso_13571(exposure, half_die_min, slope):
    case = analyse(sealed(tenability=ISO), {"Room": exposure}, end_s=120 * half_die_min)
    shares = np.array([0.7, 1.0, 1.5])
    assert death_at(case, 60 * half_die_min * shares) == pytest.approx(
        norm.cdf(slope * np.log(shares)), abs=2e-3
    )


def test_half_an_hour_at_the_who_guideline_for_carbon_monoxide_kills_nobody_by_default():
    project = building([room("Room", 40, 25)], groups=[group("Room", 1000, mobility="needs_rescue")])
    assert analyse(project, {"Room": {"co_ppm": 56.0}}, end_s=1800.0).evacuation.expected_deaths < 1e-6


def test_irritants_incapacitate_by_their_concentration_and_not_their_time():
    project = sealed(1, tenability=ISO)
    case = analyse(project, {"Room": {"hcl_ppm": [0, 300.0]}}, end_s=20.0)
    assert case.evacuation.expected_injuries == pytest.approx(0.114, abs=0.012)  # ISO 13571, at 0.3
    conditions = analyse(project, {"Room": {"hcl_ppm": [0, 600.0]}}).conditions
    assert conditions.untenable_cause["Room"] == "Irritants"
    assert conditions.untenable_s["Room"] == pytest.approx(300, abs=2)


def test_those_whom_gas_stops_early_lie_where_they_fall():
    # A walk of 100 s gives a dose of 0.3, which stops 11.4 %. Half an hour there kills nearly all.
    project = building([room("Hall", exit_distance_m=100.0)], groups=[group("Hall", speed_m_s=1.0)])
    exposure = {"Hall": {"co_ppm": 0.3 * 35_000 * 60 / 100}}
    result = analyse(project, exposure, end_s=1800.0, entered={"occupants_respond_s": 0.0}).evacuation
    assert result.expected_deaths == pytest.approx(
        norm.cdf(log(0.3)) * norm.cdf(3.7 * log(5.4 / 2.5)), rel=0.01
    )


def test_under_fierasystems_rule_a_tenth_of_the_lethal_dose_injures():
    result = analyse(sealed(1), {"Room": {"co_ppm": 100.0}}).evacuation
    dose = 600 * co_dose_per_s(100, 0)
    assert result.expected_injuries == pytest.approx(10 * dose - dose, rel=1e-3)


def test_spreading_fire_flashover_and_collapse_add_to_the_probability_of_death():
    rule = {
        "spread_death_probability": 0.2,
        "flashover_death_probability": 0.5,
        "collapse_death_probability": 0.6,
    }
    project = building([room("Room"), room("Origin")], groups=[group("Room")], tenability=rule)
    fires = [steady_fire("Origin", [0]), steady_fire("Room", [0], ignition_s=101.0)]
    case = analyse(project, fires=fires, flashover_s={"Room": 201.0}, collapse_s={"Room": 301.0})
    assert death_at(case, [50, 150, 250, 350]) == pytest.approx([0, 0.2, 1 - 0.8 * 0.5, 1 - 0.8 * 0.5 * 0.4])
    assert case.evacuation.expected_deaths == pytest.approx(1 - 0.8 * 0.5 * 0.4)


def test_people_with_no_way_out_back_away_from_the_flames():
    case = analyse(sealed(tenability=ISO), fires=[steady_fire("Room", [6, 3, 0, 0])])
    assert case.hazard.death_probability[-1, 0] > 0.45
    assert case.evacuation.expected_deaths < 1e-6


@pytest.mark.parametrize(("radius_m", "flux_kw_m2"), [(5.0, 5.0 - 2.3), (20.0, 5.0)])
def test_sprinklers_that_hold_a_fire_cool_those_who_lie_close_to_it(radius_m, flux_kw_m2):
    fire = steady_fire("Room", [5.0], radius_m=radius_m, sprayed_s=61.0)
    case = analyse(sealed(tenability=ISO), fires=[fire])
    thermal_dose = 61 * 5 ** (4 / 3) + 139 * flux_kw_m2 ** (4 / 3)
    assert death_at(case, 200) == pytest.approx(norm.cdf(2.56 * log(thermal_dose / 1046.4)), rel=2e-3)
    assert case.conditions.untenable_s["Room"] == 0


@pytest.mark.parametrize(("warmer_k", "blur_m"), [(30, 0.3), (1, 1.0)])
def test_the_dose_grows_by_degrees_as_the_smoke_comes_down_past_the_head(warmer_k, blur_m):
    def dose(interface_m):
        air = {"co_ppm": 1000.0, "temperature_c": 20.0 + warmer_k}
        case = analyse(building([room("Room")]), {"Room": air | {"interface_height_m": interface_m}})
        return case.conditions.gas_fed[-1, 0]

    shares = [dose(1.5 + blur_m * offset) / dose(0.0) for offset in (0.5, 0.25, 0.0, -0.5)]
    assert shares == pytest.approx([0, 0.25, 0.5, 1], abs=1e-6)
