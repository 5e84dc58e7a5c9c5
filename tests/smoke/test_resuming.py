"""A run that resumes from another's saved state is the very run that starting afresh gives."""

from dataclasses import replace

import numpy as np
import pytest

from fiera_core.analysis.hazard import SmokeRuns, smoke_runs
from fiera_core.models.fire import develop_fire
from fiera_core.models.smoke import simulate_smoke
from fiera_core.project import Device, Opening, Target
from tests.smoke.buildings import building, gap, random_building, room, t_squared


def sources_of(project):
    scenario = project.scenario()
    return scenario, [develop_fire(project, scenario, each).source for each in scenario.ignitions]


def assert_same(one, other):
    assert one.tables.keys() == other.tables.keys()
    for name, table in one.tables.items():
        assert table.equals(other.tables[name]), name
    assert (one.findings, one.balance, one.triggered_s) == (other.findings, other.balance, other.triggered_s)


@pytest.fixture(autouse=True)
def frequent_checkpoints(monkeypatch):
    monkeypatch.setattr(smoke_runs, "STEPS_BETWEEN_CHECKPOINTS", 20)
    monkeypatch.setattr(smoke_runs, "MIN_ROOM_STEPS_BETWEEN", 0)


@pytest.mark.parametrize("seed", range(8))
def test_a_later_fire_a_changed_curve_or_a_moved_door_resumes_exactly(seed):
    project = random_building(seed)
    project = project.replace(targets=[Target(name="Plate", compartment=project.compartments[0].name)])
    scenario, sources = sources_of(project)
    first = sources[0]
    late = replace(first, name="Late", time_s=first.time_s + 400)
    halved = replace(first, hrr_kw=np.where(first.time_s > 210, 0.5, 1) * first.hrr_kw)
    moves = {each.name: [(300, 0.0), (350, 1.0), (420, None)] for each in project.openings}
    runs = SmokeRuns(project)
    runs.run(scenario, sources, until_s=200)
    for fires, moved in (
        (sources, None),
        ([*sources, late], None),
        ([halved, *sources[1:]], None),
        (sources, moves),
    ):
        assert_same(runs.run(scenario, fires, moved), simulate_smoke(project, scenario, fires, moved))


@pytest.fixture
def office():
    devices = [Device(name="Heads"), Device(name="Alarm", kind="smoke")]
    door = Opening(name="Door", from_compartment="Room", to_compartment="Hall", open_fraction=0)
    rooms = [room(size=(8, 8, 3)), room("Hall")]
    return building(rooms, t_squared(0.003, 600), 600, devices=devices, openings=[door, gap(name="Window")])


def test_only_the_steps_after_a_change_are_taken_again(office):
    scenario, sources = sources_of(office)
    runs = SmokeRuns(office)
    whole = runs.run(scenario, sources)
    assert runs.run(scenario, sources) is whole
    late = runs.run(scenario, sources, {"Door": [(550, 1.0)]})
    assert runs.started == 2
    assert runs.steps - whole.steps < 0.6 * late.steps


def test_a_steady_fire_resumes_from_where_it_is_cut_and_not_from_its_last_point(office):
    scenario, (source,) = sources_of(office)
    steady = source.rescaled(*np.array([[0.0, 30.0], [0.0, 500.0], [0.0, 400.0]]))
    fought = steady.rescaled(
        *np.array([[0.0, 30.0, 550.0, 580.0], [0.0, 500.0, 500.0, 0.0], [0, 30, 30, 30]])
    )
    runs = SmokeRuns(office)
    whole, late = runs.run(scenario, [steady]), runs.run(scenario, [fought])
    assert_same(late, simulate_smoke(office, scenario, [fought]))
    assert runs.steps - whole.steps < 0.5 * late.steps


def test_a_result_cut_short_is_the_same_whatever_ran_before(office):
    scenario, sources = sources_of(office)
    fresh, used = SmokeRuns(office), SmokeRuns(office)
    whole = used.run(scenario, sources)
    for stop in ({"until_s": 99.5}, {"until_sprinkler_in": ["Room"]}):
        assert_same(fresh.run(scenario, sources, **stop), used.run(scenario, sources, **stop))
    early, sprinkled = (
        used.run(scenario, sources, until_s=99.5),
        used.run(scenario, sources, until_sprinkler_in=["Room"]),
    )
    assert (early.time_s[-1], early.activations[0].time_s) == (100, None)
    assert sprinkled.time_s[-2] < whole.activations[0].time_s <= sprinkled.time_s[-1]
    assert fresh.steps < whole.steps


def test_a_door_lets_smoke_through_only_while_it_is_held_open(office):
    scenario, sources = sources_of(office)
    shut, used, left = (
        simulate_smoke(office, scenario, sources, {"Door": moves}).layer_depth_m[:, 1]
        for moves in ([], [(200, 1.0), (210, None)], [(200, 1.0)])
    )
    assert shut[190] == used[190]
    assert shut[240] < used[240] < left[240]


def test_old_runs_are_forgotten_to_stay_within_the_memory_allowed(office, monkeypatch):
    monkeypatch.setattr(smoke_runs, "MAX_KEPT_BYTES", 1e6)
    monkeypatch.setattr(smoke_runs, "MAX_CHECKPOINT_BYTES", 5e4)
    scenario, sources = sources_of(office)
    runs = SmokeRuns(office)
    for time_s in range(300, 600, 20):
        result = runs.run(scenario, sources, {"Door": [(time_s, 1.0)]})
    assert 1 < len(runs) < 6
    assert_same(result, simulate_smoke(office, scenario, sources, {"Door": [(time_s, 1.0)]}))


def test_a_run_with_little_room_for_checkpoints_keeps_them_spread_over_its_length(office, monkeypatch):
    scenario, sources = sources_of(office)
    monkeypatch.setattr(smoke_runs, "STEPS_BETWEEN_CHECKPOINTS", 2)
    monkeypatch.setattr(smoke_runs, "MAX_CHECKPOINT_BYTES", 100_000)
    runs = SmokeRuns(office)
    whole, early = runs.run(scenario, sources), runs.run(scenario, sources, {"Door": [(300, 1.0)]})
    assert_same(early, simulate_smoke(office, scenario, sources, {"Door": [(300, 1.0)]}))
    assert runs.steps - whole.steps < early.steps
