"""Run the two-zone smoke model on a project."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...compiled import warms_up
from ...project.compartments import Compartment
from ...project.model import Project
from ...project.scenario import Ignition, Scenario
from ...results import Floats, completed
from ..fire.source import FireSource
from .bounds import check_bounds
from .findings import DEVICE_CODES, device_findings, smoke_findings
from .kernel import history, state
from .kernel.gas import ENTHALPY, GAMMA, MASS, SPECIFIC_HEAT_J_KGK
from .result import Activation, Balance, LayerHistory, OpeningFailure, SmokeResult, TargetHistory
from .setup.building import Building, building_of
from .setup.links import DoorMoves
from .simulation import Simulation


def simulate_smoke(
    project: Project, scenario: Scenario, fires: Sequence[FireSource], door_moves: DoorMoves | None = None
) -> SmokeResult:
    """Temperatures, smoke and gases in every compartment, and when devices activate and barriers fail."""
    simulation = Simulation(building_of(project), scenario, fires, door_moves or {})
    simulation.advance(scenario.duration_s)
    return result_of(simulation, scenario, simulation.rows)


def lit_by_targets(scenario: Scenario, smoke: SmokeResult) -> list[Ignition]:
    """The scenario's fires whose targets have reached their triggers, with their times, earliest first."""
    lit = [
        each.replace(
            start_s=max(each.start_s, smoke.target_trips_s[each.trigger_target]), trigger_target=None
        )
        for each in scenario.ignitions
        if each.trigger_target is not None and each.trigger_target in smoke.target_trips_s
    ]
    return sorted(lit, key=lambda each: each.start_s)


def result_of(simulation: Simulation, scenario: Scenario, rows: int) -> SmokeResult:
    """A run's first rows, and the events within them. Devices that fail in this scenario are silent."""
    building, tables = simulation.building, simulation.state
    project = building.project
    time_s = simulation.time_s[:rows]
    end_s, is_whole = float(time_s[-1]), rows == len(simulation.time_s)
    by_room, by_fire, by_sensor, by_target = (each[:, :rows] for each in simulation.histories)
    result = SmokeResult(
        time_s=time_s,
        compartments=tuple(room.name for room in project.compartments),
        fires=tuple(fire.name for fire in simulation.sources),
        upper=_layer_history(by_room[history.UPPER :]),
        lower=_layer_history(by_room[history.LOWER :]),
        interface_height_m=by_room[history.INTERFACE_M],
        layer_depth_m=tables.rooms["height_m"][:-1] - by_room[history.INTERFACE_M],
        pressure_pa=by_room[history.PRESSURE_PA],
        layer_flux_kw_m2=by_room[history.FLUX_KW_M2],
        asked_hrr_kw=by_fire[history.ASKED_KW],
        hrr_kw=by_fire[history.BURNT_KW],
        activations=_activations(simulation, scenario, end_s),
        device_temperature_c=by_sensor[history.ELEMENT_C],
        device_gas_temperature_c=by_sensor[history.GAS_C],
        opening_failures=_failures(building, tables.links, end_s),
        targets=_target_history(project, by_target),
        target_trips_s=_times_by_name(project.targets, tables.targets["trip_s"], end_s),
        triggered_s=_times_by_name(building.connections, tables.links["triggered_s"], end_s),
        balance=_balance(simulation) if is_whole else None,
        steps=int(simulation.run["steps"]) if is_whole else 0,
    )
    check_bounds(project, result, by_room)
    return completed(result, smoke_findings(project, scenario, simulation.sources, result))


def with_devices_of(scenario: Scenario, simulation: Simulation, result: SmokeResult) -> SmokeResult:
    """A result of this run, as it is in a scenario that silences other devices."""
    activations = _activations(simulation, scenario, float(result.time_s[-1]))
    findings = (
        *(each for each in result.findings if each.code not in DEVICE_CODES),
        *device_findings(simulation.building.project, scenario, simulation.sources, activations),
    )
    return replace(result, activations=activations, findings=findings)


def _activations(simulation: Simulation, scenario: Scenario, end_s: float) -> tuple[Activation, ...]:
    times_s = simulation.state.sensors["activation_s"].tolist()
    return tuple(
        Activation(device, room.name, at_s if at_s <= end_s and scenario.device_works(device) else None)
        for (device, room), at_s in zip(simulation.building.fitted, times_s, strict=True)
    )


def _layer_history(values: Floats) -> LayerHistory:
    return LayerHistory(
        temperature_c=values[history.TEMPERATURE_C],
        o2_pct=values[history.O2_PCT],
        co2_pct=values[history.CO2_PCT],
        co_ppm=values[history.CO_PPM],
        hcn_ppm=values[history.HCN_PPM],
        hcl_ppm=values[history.HCL_PPM],
        extinction_1_m=values[history.EXTINCTION_1_M],
    )


def _target_history(project: Project, values: Floats) -> TargetHistory | None:
    if not project.targets:
        return None
    return TargetHistory(
        names=tuple(target.name for target in project.targets),
        gas_temperature_c=values[state.TARGET_GAS_C],
        surface_temperature_c=values[state.TARGET_SURFACE_C],
        centre_temperature_c=values[state.TARGET_CENTRE_C],
        gauge_flux_kw_m2=values[state.TARGET_GAUGE_KW_M2],
    )


def _times_by_name(items: Sequence[Any], times_s: Floats, end_s: float) -> dict[str, float]:
    return {items[index].name: float(times_s[index]) for index in np.flatnonzero(times_s <= end_s).tolist()}


def _failures(building: Building, links: Any, end_s: float) -> tuple[OpeningFailure, ...]:
    failing_s, failed_s = links["failing_s"], links["failed_s"]
    failures = [
        OpeningFailure(
            building.connections[index].name,
            float(failing_s[index]),
            float(failed_s[index]) if failed_s[index] <= end_s else None,
        )
        for index in np.flatnonzero(failing_s <= end_s)
    ]
    return tuple(sorted(failures, key=lambda failure: failure.start_s))


def _balance(simulation: Simulation) -> Balance:
    run = simulation.run
    held_at_start = simulation.building.at_rest.layers["held"][:-1].sum(axis=0)
    gained = simulation.state.layers["held"][:-1].sum(axis=0) - held_at_start
    return Balance(
        initial_kg=float(held_at_start[MASS]),
        fuel_kg=float(run["fuel_kg"]),
        vented_kg=float(run["vented_kg"]),
        stored_kg=float(gained[MASS]),
        released_kj=1e-3 * float(run["released_j"]),
        vented_kj=1e-3 * float(run["vented_j"] - run["fuel_kg"] * SPECIFIC_HEAT_J_KGK * run["ambient_k"]),
        to_linings_kj=1e-3 * float(run["to_linings_j"]),
        stored_kj=1e-3 * float(gained[ENTHALPY]) / GAMMA,
    )


@warms_up
def _run_an_empty_room() -> None:
    room = Compartment(name="Room", length_m=3.0, width_m=3.0, height_m=3.0)
    simulate_smoke(Project(compartments=(room,)), Scenario(name="Still", duration_s=1.0), ())
