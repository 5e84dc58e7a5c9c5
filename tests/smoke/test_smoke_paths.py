"""The way that smoke takes to a device: round corners, from an unplaced door, and under a balcony."""

import numpy as np
import pytest

from fiera_core import run_smoke
from fiera_core.project import Compartment, Device, Fan, Mezzanine, Target
from tests.smoke.buildings import building, gap, room, steady, t_squared

HAIRPIN = Compartment(
    name="Room",
    height_m=2.6,
    kind="corridor",
    outline=[(0, 0), (30, 0), (30, 6), (0, 6), (0, 4), (28, 4), (28, 2), (0, 2)],
)
# From (1, 1), round (28, 2) and (28, 4), to (1, 5) is 56 m. Hugging the corners skips 3 % of the floor.
STRAIGHT = room(size=(62, 2, 2.6), kind="corridor")


def times_s(result):
    return [each.time_s for each in result.activations]


def at_the_far_end(corridor, x_m, y_m):
    place = {"x_m": x_m, "y_m": y_m}
    project = building(
        [corridor],
        t_squared(0.047, 200),
        400,
        at=(1, 1),
        openings=[gap(x_m=15, y_m=0, width_m=1.5)],
        devices=[
            Device(name="Alarm", kind="smoke", **place),
            Device(name="Link", kind="heat", rti_m05_s05=50, **place),
        ],
        targets=[Target(name="Plate", compartment="Room", height_m=2.5, **place)],
    )
    return run_smoke(project)


def test_smoke_takes_as_long_round_a_hairpin_as_along_a_straight_corridor():
    bent, straight = at_the_far_end(HAIRPIN, 1, 5), at_the_far_end(STRAIGHT, 57, 1)
    assert times_s(bent) == pytest.approx(times_s(straight), rel=0.03)
    assert bent.targets.gas_temperature_c[-1] == pytest.approx(
        straight.targets.gas_temperature_c[-1], rel=0.02
    )


def test_a_target_does_not_move_a_grid_of_alarms_in_a_bent_corridor():
    alarms = [Device(name="Grid", kind="smoke", spacing_m=30)]
    project = building([HAIRPIN], steady(100), at=(1, 1), openings=[gap()], devices=alarms)
    watched = project.replace(targets=[Target(name="Plate", compartment="Room", x_m=1, y_m=5)])
    assert times_s(run_smoke(watched)) == times_s(run_smoke(project)) != [None]


def test_a_door_round_the_corner_passes_no_smoke_until_it_has_come():
    def first_smoke_s(corridor, x_m, y_m):
        openings = [gap(x_m=15, y_m=0), gap("Room", "Next", "Far", x_m=x_m, y_m=y_m, height_m=2.5)]
        result = run_smoke(building([corridor, room("Next")], steady(300), at=(1, 1), openings=openings))
        return result.time_s[np.argmax(result.upper.co_ppm[:, 1] > 1)]

    assert first_smoke_s(HAIRPIN, 1, 6) == pytest.approx(first_smoke_s(STRAIGHT, 57, 2), rel=0.05)


def test_smoke_from_a_door_with_no_place_starts_at_the_wall_that_its_rooms_share():
    def alarms_s(**place):
        rooms = [
            room(size=(4, 3, 2.6), x_m=0, y_m=0),
            room("Way", (60, 2, 2.6), kind="corridor", x_m=4, y_m=0.5),
        ]
        alarms = [
            Device(name=f"{x_m}", kind="smoke", x_m=x_m, y_m=1, compartments=["Way"]) for x_m in (2, 30, 58)
        ]
        openings = [gap("Room", "Way", **place), gap("Way", name="Exit")]
        return times_s(run_smoke(building(rooms, steady(300), openings=openings, devices=alarms)))

    unplaced_s, placed_s = np.array(alarms_s()), alarms_s(face="right", offset_m=1)
    assert (np.diff(unplaced_s) > 0).all()
    # With no jet to carry it in, smoke takes up to 1.8 m / 0.1 m/s longer to enter a detector.
    assert ((unplaced_s - placed_s > 0) & (unplaced_s - placed_s < 18)).all()


def test_a_balcony_over_a_door_holds_its_smoke_to_the_heads_beneath_and_delays_those_above():
    def run(*mezzanines):
        link = {"kind": "heat", "rti_m05_s05": 50, "compartments": ["Hall"], "x_m": 1.5, "y_m": 10.5}
        project = building(
            [room(size=(5, 5, 2.8), x_m=0, y_m=8), room("Hall", (30, 20, 8), x_m=5, y_m=0)],
            t_squared(0.047, 230),
            500,
            mezzanines=mezzanines,
            openings=[
                gap("Hall", width_m=6),
                gap("Room", "Hall", "Shop", width_m=2, face="right", offset_m=1.5),
            ],
            fans=[Fan(name="Exhaust", from_compartment="Hall", flow_m3_s=40, outlets=8)],
            devices=[Device(name="Roof", **link), Device(name="Soffit", below_ceiling_m=5.05, **link)],
        )
        return run_smoke(project)

    bare, decked = run(), run(Mezzanine(name="Deck", compartment="Hall", level_m=3, length_m=8, width_m=20))
    (bare_roof_s, bare_soffit_s), (roof_s, soffit_s) = times_s(bare), times_s(decked)
    assert bare_soffit_s is None
    assert soffit_s < bare_roof_s < roof_s
    assert decked.device_gas_temperature_c[:, 1].max() < decked.upper.temperature_c[:, 0].max()
