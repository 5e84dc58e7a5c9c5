"""CFAST input. Expected values are those of data/two_levels.in, by the meanings that CFAST gives its keys."""

import random
import re
from pathlib import Path

import numpy as np
import pytest

import fiera_core as fiera
from fiera_core.files.cfast import export_cfast
from fiera_core.files.project_file import project_text, read_project
from fiera_core.project.checks import omissions, warnings
from fiera_core.project.geometry import geometry_of

SAMPLE = Path(__file__).parent / "data" / "two_levels.in"
TEXT = SAMPLE.read_text()


def edited(old, new):
    assert old in TEXT
    return read_project(TEXT.replace(old, new, 1).encode(), "plant.in")


@pytest.fixture(scope="module")
def plant():
    return fiera.load_project(SAMPLE)


def test_compartments_and_linings(plant):
    workshop, loft, hall = plant.compartments
    assert (workshop.name, workshop.length_m, workshop.width_m) == ("Workshop A/B", 8, 5)
    assert (workshop.wall_leakage_ratio, workshop.floor_leakage_ratio, loft.wall_leakage_ratio) == (
        1.7e-4,
        5.2e-5,
        0,
    )
    assert (loft.kind, loft.elevation_m, hall.area_profile[-1].area_m2) == ("corridor", 3, 20)
    layers = [
        plant.lining(name).layers
        for name in (workshop.wall_lining, workshop.ceiling_lining, workshop.floor_lining)
    ]
    assert [[layer.thickness_m for layer in each] for each in layers] == [[0.012, 0.1], [0.016], []]
    assert plant.material("BLOCK").specific_heat_j_kgk == 840
    assert (plant.smoke.output_interval_s, plant.smoke.lower_oxygen_limit_pct) == (5, 10)


def test_vents_and_fans(plant):
    _, gallery, gate = plant.openings
    assert (gallery.sill_m, gallery.height_m, gate.shut_leakage_fraction) == (3.5, 1.5, 0)
    assert [(each.time_s, each.fraction) for each in gate.schedule] == [(0, 0.1), (60, 0.1), (61, 1)]
    ends = [
        (each.from_compartment, each.to_compartment, each.open_fraction)
        for each in (*plant.vents, *plant.fans)
    ]
    assert ends == [("Workshop A/B", "Loft", 1), ("Hall", "Outside", 0), ("Hall", "Outside", 1)]
    assert (plant.fans[0].from_height_m, plant.fans[0].cutoff_pressure_pa) == (7, 400)


def test_fires_and_devices(plant):
    assert [(each.x_m, each.start_s) for each in plant.scenario().ignitions] == [(4, 0), (9, 120)]
    last = plant.fire("Crib").points[-1]
    assert (last.time_s, last.hrr_kw, last.base_height_m, last.area_m2) == (100, 400, 0.3, 0.8)
    head, alarm = plant.devices
    assert (head.suppression, head.spray_density_mm_min, head.below_ceiling_m) == ("spray", 4.2, 0.1)
    assert (alarm.kind, alarm.obscuration_pct_m) == ("smoke", 12)


def test_results_keep_the_ids(plant):
    result = fiera.run_smoke(plant)
    assert list(result.tables["devices"]["device"]) == ["Head 1", "Alarm"]
    assert list(result.tables["smoke"]["compartment"].unique()) == ["Workshop A/B", "Loft", "Hall"]
    assert read_project(project_text(plant).encode(), "plant.toml") == plant


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("&COMP ID = 'Loft' DEPTH", '  &comp id="Loft", ! the upper room\n depth'),
        ("HEIGHTS = 7, 7", "HEIGHTS = -1, 7"),
        ("ORIGIN = 0, 0, 0", "ORIGIN = 3*0."),
        ("ORIGIN = 0, 0, 3", "ORIGIN(3) = 0.3D+01"),
        ("ORIGIN = 0, 0, 3", "ORIGIN = , , 3"),
        ("BOTTOM = 3.5 TOP = 5", "BOTTOM = -4.5 HEIGHT = 1.5"),
        ("LEAK_AREA_RATIO = 1.7E-04, 5.2E-05", "LEAK_AREA = 0.01326, 0.00208"),
        ("'Hall', 'OUTSIDE' BOTTOM", "'OUTSIDE', 'Hall' BOTTOM"),
        ("'Loft', 'Workshop A/B' AREA", "'Workshop A/B', 'Loft' AREA"),
        ("120, 120, 20 CROSS_SECT_HEIGHTS = 0, 6, 8", "20, 120, 120 CROSS_SECT_HEIGHTS = 8, 6, 0"),
        (
            " T = 0, 60, 61 F = 0.1, 0.1, 1 /",
            " OPENING_RAMP_ID = 'R' /\n&RAMP ID = 'R' T = 0, 60, 61 F = .1, .1, 1 /",
        ),
        ("&TAIL /", "Notes / such as these aren't read.\n! &COMP ID = 'Old' /\n&TAIL /"),
    ],
)
def test_other_ways_to_write_the_same_thing(plant, old, new):
    def rounded(project):
        return re.sub(r"\d\.\d+(e-\d+)?", lambda number: f"{float(number[0]):.9g}", project_text(project))

    assert rounded(edited(old, new)) == rounded(plant)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("&TAIL /", "&DIAG RADIATION_SUB_MODEL = 'OFF' /\n&TAIL /", "&DIAG"),
        ("&TAIL /", "&SLCF DOMAIN = '2-D' /\n&TAIL /", "&SLCF"),
        ("&TAIL /", "&WIND SPEED = 4 /\n&TAIL /", "&WIND"),
        ("&TAIL /", "", "cut short"),
        ("SPECIFIC_HEAT = 0.84", "SPECIFIC_HEAT = 840", "Fiera uses 100"),
        ("FLOW = 1.5", "FLOW = 1.5 DUCT_LENGTH = 9", "DUCT_LENGTH"),
        ("NORMAL = 0, 0, -1", "SURFACE_ORIENTATION = 'Crib'", "no surface or &FIRE"),
        ("BOTTOM = 3.5 TOP = 5", "BOTTOM = 2 TOP = 5", "keeps its area"),
        ("'SOOT_YIELD' /", "'SOOT_YEILD' /", 'Did you mean "SOOT_YIELD"'),
        ("T = 0, 60, 61", "T = 0, 60, 50", "do not rise"),
        ("'Crib', DATA = 100", "'Crob', DATA = 100", 'line 35, &TABL "Crob": no &CHEM has this ID'),
        ("&TAIL /", "&DUMP / &VENT TYPE = 'WALL' /\n&TAIL /", "the &VENT after it is not read"),
        ("OXYGEN = 5", "OXYGEN = 5 HCL_YIELD = 0.1", "HCL_YIELD is not used"),
        ("NORMAL = 0, 0, -1", "NORMAL = 0, 0, -1 TEMPERATURE_DEPTH = 0.1", "that of its centre"),
        ("DATA = 0, 0.3", "DATA = 200, 0.3", 'line 35, &TABL "Crib": the times do not rise'),
        # 162.1 g of cellulose take 192 g of oxygen.
        ("COMBUSTION = 17500", "COMBUSTION = 50000", "42.2 MJ for each kg of oxygen"),
    ],
)
def test_nothing_is_dropped_in_silence(old, new, words):
    assert any(words in note for note in edited(old, new).notes)


def test_what_is_left_out_is_the_first_note_however_many_there_are(plant):
    heads = "&DEVC TYPE = 'HEAT_DETECTOR' COMP_ID = 'Hall' SETPOINT = 30 COLOUR = 'RED' /\n" * 600
    text = TEXT.replace("&TAIL", "&DIAG T = 0, 100 F = 500, 500 /\n&TAIL")
    project = read_project(text.replace("&TAIL", heads + "&TAIL").encode(), "plant.in")
    assert omissions(project) == project.notes[:1]
    assert "is not applied" in fiera.run_smoke(project).notes[0]
    assert [each[-29:] for each in warnings(project) if "30 °C" in each] == ["599 more have the same value."]
    assert "Left out: DIAG" in export_cfast(project)
    assert not omissions(plant)
    assert not any("kg of oxygen" in note for note in plant.notes)


def test_a_target_keeps_its_place_body_and_direction(plant):
    (plate,) = plant.targets
    assert (plate.compartment, plate.x_m, plate.height_m, plate.normal_z) == ("Hall", 1, 5, -1)
    assert (plate.shape, plate.material, plate.thickness_m) == ("plate", "BOARD", 0.016)
    rod = edited("'PLATE' MATL_ID = 'BOARD'", "'CYLINDER' THICKNESS = 0.02")
    assert (rod.targets[0].shape, rod.targets[0].thickness_m) == ("cylinder", 0.02)
    assert rod.material(rod.targets[0].material).conductivity_w_mk == 0.12


def test_a_target_turns_to_the_base_of_the_fire_that_it_names():
    (plate,) = edited("NORMAL = 0, 0, -1", "SURFACE_ORIENTATION = 'Bin'").targets
    toward = np.array([9 - 1, 5 - 1, 0.3 - 5])
    assert [plate.normal_x, plate.normal_y, plate.normal_z] == pytest.approx(toward / np.linalg.norm(toward))


def test_each_set_point_gets_a_target_of_its_own():
    text = TEXT.replace(
        "T = 0, 0 F = 0, 0", "CRITERION = 'TEMPERATURE' SETPOINT = 74 DEVC_ID = 'Plate' PRE_FRACTION = 0"
    )
    text = text.replace(
        "LOCATION = 4, 2.5", "LOCATION = 4, 2.5 IGNITION_CRITERION = 'FLUX' SETPOINT = 12 DEVC_ID = 'Plate'"
    )
    project = read_project(text.encode(), "plant.in")
    first, second = project.targets
    assert (first.trigger_temperature_c, first.trigger_flux_kw_m2) == (74, None)
    assert (second.trigger_temperature_c, second.trigger_flux_kw_m2, second.height_m) == (None, 12, 5)
    assert (project.vents[1].trigger_target, project.vents[1].open_fraction) == ("Plate", 0)
    assert [each.trigger_target for each in project.scenario().ignitions] == [None, second.name]
    assert not omissions(project)


def test_each_conducting_wall_or_floor_is_one_partition():
    links = """&CONN TYPE = 'FLOOR' COMP_ID = 'Loft' COMP_IDS = 'Workshop A/B' /
        &CONN TYPE = 'WALL' COMP_ID = 'Loft' COMP_IDS = 'Hall', 'OUTSIDE' F = 0.2, 0.8 /
        &CONN TYPE = 'WALL' COMP_ID = 'Hall' COMP_IDS = 'Loft' F = 0.037 /
        &TAIL /"""
    floor, wall = edited("&TAIL /", links).partitions
    assert (floor.kind, floor.from_compartment, floor.to_compartment) == ("floor", "Workshop A/B", "Loft")
    assert wall.area_m2 == pytest.approx(0.2 * 26 * 2.5)


def test_a_compartment_drawn_within_another_takes_none_of_its_volume():
    project = edited("HEIGHT = 8 WIDTH = 12 ORIGIN = 8, 0, 0", "HEIGHT = 8 WIDTH = 12 ORIGIN = 0, 0, 0")
    assert geometry_of(project)["Hall"].volume_m3 == pytest.approx(120 * 6 + 70 * 2)


def test_reduced_oxygen_is_read_by_volume_and_written_by_mass():
    project = edited("PRESSURE", "INTERIOR_O2_MASS_FRACTION = 0.15 PRESSURE")
    # 150 g of oxygen are 4.69 mol, and 850 g of nitrogen and argon are 30.18 mol.
    assert project.ambient.inside_oxygen_pct == pytest.approx(100 * 4.69 / 34.87, abs=0.02)
    assert project.ambient.outside_oxygen_pct == 20.95
    written = re.search(r"INTERIOR_O2_MASS_FRACTION = (\S+)", export_cfast(project))
    assert float(written[1]) == pytest.approx(0.15)
    assert (
        edited("MAX_TIME_STEP = 0.5", "SPECIFIC_EXTINCTION = 7600, 4400").smoke.soot_extinction_m2_kg == 7600
    )


def test_a_filter_is_given_in_per_cent():
    (fan,) = edited("FLOW = 1.5", "FLOW = 1.5 FILTER_EFFICIENCY = 90 FILTER_TIME = 30").fans
    assert (fan.filter_efficiency, fan.filter_start_s) == (0.9, 30)


def test_adiabatic_takes_every_lining_away():
    project = edited("MAX_TIME_STEP = 0.5", "ADIABATIC = .TRUE.")
    assert all(project.lining(room.wall_lining).layers == () for room in project.compartments)


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("HEIGHT = 3 WIDTH = 8", "HEIGHT = 3,2 WIDTH = 8", 13, "decimals with a point"),
        ("HEIGHT = 3 WIDTH = 8", "HEIGHT = NaN WIDTH = 8", 13, "finite number"),
        ("HEIGHT = 3 WIDTH = 8", "HEIGHT = 3 WIDTH = -8", 13, "-8 m"),
        ("HEIGHT = 3 WIDTH = 8", "HEIGHT = 3 WIDHT = 8", 13, "Did you mean WIDTH"),
        ("'Workshop A/B' 'Hall'", "'Workshop A/B' 'Hal'", 20, 'Did you mean "Hall"'),
        ("'Workshop A/B' 'Hall'", "'Workshop A/B' 'Hall", 20, "quote is not closed"),
        ("OFFSET = 1 /", "OFFSET = 1", 20, "no closing slash"),
        ("HEIGHT = 2.1", "HEIGHT = 3.1", 20, "above the ceiling"),
        ("'BOARD', 'BLOCK'", "'BOARD', 'BRICK'", 14, "BRICK"),
        ("CONDUCTIVITY = 1.2", "CONDUCTIVITY = -1.2", 10, "-1.2 W"),
        ("ID = 'Loft'", "ID = 'Hall'", 17, "duplicate"),
        ("LOCATION = 4, 2.5", "LOCATION = 40, 2.5", 30, "outside"),
        ("DATA = 100, 0.3, 400", "DATA = 100, 0.3, -400", 35, "negative"),
        ("DATA = 100, 0.3, 400", "DATA = 100, 0,3, 400", 35, "7 values"),
        ("DATA = 100, 0.3, 400", "DATA = 100, 0.3, 4E9", 35, "Heat release"),
        ("DATA = 100, 0.3, 400", "DATA = 100, 7, 400", 35, "above the ceiling"),
        ("400, 0.8, 0.004, 0.015", "400, 0.8, 0.004, 15", 35, "Soot yield"),
        ("F = 0.1, 0.1, 1", "F = 0.1, 1", 24, "3 times"),
        ("SIMULATION = 300", "SIMULATION = 3E6", 4, "24 h"),
        ("GRID = 50, 50, 50", "GRID = 999999*1", 15, "more than 10,000"),
    ],
    ids=range(20),
)
def test_a_broken_file_gets_a_message_with_its_line(old, new, line, words):
    with pytest.raises(fiera.InputError, match=f'"plant.in", line {line}: .*{words}'):
        edited(old, new)


@pytest.mark.slow
def test_damage_anywhere_gives_a_project_or_an_input_error():
    words = re.split(r"( +)", TEXT)
    junk = [
        "",
        "0",
        "-1",
        "1e308",
        "1e-320",
        "'",
        "''",
        "/",
        "=",
        ",",
        "&",
        "\n&FIRE",
        "'OUTSIDE'",
        "2*",
        "é",
    ]
    chance, refused = random.Random(1), 0
    for _ in range(300):
        damaged = list(words)
        damaged[chance.randrange(0, len(words), 2)] = chance.choice(junk)
        try:
            read_project("".join(damaged).encode(), "plant.in")
        except fiera.InputError:
            refused += 1
    assert refused > 150
