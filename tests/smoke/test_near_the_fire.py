"""What devices and targets feel in odd places and at odd times. Each is set beside a plain case."""

import numpy as np
import pytest

from fiera_core.analysis.smoke import run_smoke
from fiera_core.project import Device, Ignition, Mezzanine, Target
from tests.smoke.buildings import building, curve, gap, room, steady


def target(name, x_m, y_m, height_m, **fields):
    return Target(name=name, compartment="Room", x_m=x_m, y_m=y_m, height_m=height_m, **fields)


def test_smoke_takes_as_long_to_reach_the_middle_of_a_corridor_as_the_places_beside_it():
    devices = [Device(name=f"At {x}", kind="smoke", x_m=x, y_m=1) for x in (28.5, 30, 31.5)]
    late = Ignition(fire="Fire", compartment="Room", x_m=1, y_m=1, start_s=5)
    corridor = room(size=(60, 2, 2.5), kind="corridor")
    project = building(
        [corridor], steady(200), 200, scenario={"ignitions": [late]}, devices=devices, openings=[gap()]
    )
    before_s, middle_s, after_s = (each.time_s for each in run_smoke(project).activations)
    assert before_s < middle_s < after_s


def test_under_a_mezzanine_heads_open_as_under_a_ceiling_of_that_height():
    def heads(height_m, **parts):
        devices = [
            Device(name=f"At {x}", x_m=x, y_m=10, below_ceiling_m=height_m - 2.9, effectiveness=0)
            for x in (3, 5, 9)
        ]
        hall, flame = room(size=(30, 20, height_m)), target("In the flame", 3, 10, 1.5)
        project = building(
            [hall], steady(2000, area_m2=2), 60, at=(3, 10), devices=devices, targets=[flame], **parts
        )
        result = run_smoke(project.replace(openings=[gap(width_m=8)]))
        return [each.time_s for each in result.activations], result.targets.gas_temperature_c[20, 0]

    deck = Mezzanine(name="Deck", compartment="Room", level_m=3, x_m=0, y_m=0, length_m=8, width_m=20)
    (*sheltered_s, beyond_s), sheltered_c = heads(12, mezzanines=[deck])
    (*plain_s, _), plain_c = heads(3)
    assert sheltered_s == pytest.approx(plain_s, rel=0.15)
    assert sheltered_c == pytest.approx(plain_c, rel=0.01)
    assert beyond_s is None


@pytest.mark.parametrize("height_m", [4, 20])
def test_a_compact_flame_is_hot_from_its_foot_and_at_once(height_m):
    targets = [target(f"At {z}", 15, 15, z) for z in (0.1, 0.5, 1.0)]
    project = building([room(size=(30, 30, height_m))], steady(2000, area_m2=0.03), 5, targets=targets)
    assert run_smoke(project).targets.gas_temperature_c[2] == pytest.approx(920, rel=0.02)


def test_a_flare_late_in_a_long_run_is_felt_as_an_early_one_is():
    def peak_kw_m2(at_s):
        flare = curve((0, 50), (at_s, 50), (at_s + 4, 500), (at_s + 8, 500), (at_s + 12, 50))
        parts = {"targets": [target("Gauge", 31, 30, 0.5)], "smoke": {"output_interval_s": 1}}
        project = building([room(size=(60, 60, 15))], flare, at_s + 100, openings=[gap()], **parts)
        return run_smoke(project).targets.gauge_flux_kw_m2.max()

    assert peak_kw_m2(3003) == pytest.approx(peak_kw_m2(13), rel=0.03)


def test_ten_watts_of_smouldering_hardly_delay_the_alarm_for_the_fire_that_follows():
    def alarm_s(smoulder_kw):
        growth = ((3000 + t, 0.047 * t**2) for t in np.arange(5, 200, 5))
        fire = curve((0, smoulder_kw), (3000, smoulder_kw), *growth)
        alarm = Device(name="Alarm", kind="smoke", x_m=9, y_m=9)
        project = building([room(size=(10, 10, 3))], fire, 3200, devices=[alarm], openings=[gap()])
        return run_smoke(project).activations[0].time_s - 3000

    assert alarm_s(0.01) == pytest.approx(alarm_s(0), rel=0.12)
