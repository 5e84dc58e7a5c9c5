"""Sprinklers and detectors, one sensor for each device in each compartment that it covers."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from ....correlations.constants import ZERO_CELSIUS_K
from ....correlations.smoke_movement import extinction_from_obscuration_per_m
from ....project.compartments import Compartment
from ....project.devices import Device
from ....project.geometry import Geometry, geometry_of
from ....project.model import Project
from ....project.scenario import Scenario
from ...fire.source import FireSource
from ..kernel.records import table_of
from ..kernel.state import HEAT_SENSOR, RISE_SENSOR, SMOKE_SENSOR, Sensor
from .places import deck_level_m

ENTRY_LENGTH_M = 1.8  # Heskestad's, and the default of NIST's Fire Dynamics Simulator
# The conduction factors of quick-response and standard sprinklers in New Zealand's C/VM2.
QUICK_CONDUCTION_M05_S05, STANDARD_CONDUCTION_M05_S05 = 0.65, 0.85
QUICK_RTI_M05_S05 = 50.0

Fitted = list[tuple[Device, Compartment]]


def fitted_devices(project: Project) -> Fitted:
    """In the order of their sensors."""
    return [
        (device, room)
        for device in project.devices
        for room in project.compartments
        if device.covers(room.name)
    ]


def build_sensors(project: Project, fitted: Fitted, places: Mapping[str, int]) -> Any:
    numbers = {device.name: index for index, device in enumerate(project.devices)}
    geometry = geometry_of(project)
    ambient_k = project.ambient.inside_temperature_c + ZERO_CELSIUS_K
    sensors = []
    for device, room in fitted:
        kind, threshold = _trip(device)
        sensors.append(
            {
                "probe": {
                    "room": places[room.name],
                    "gas_k": ambient_k,
                    **place_of(device, geometry, room),
                },
                "device": numbers[device.name],
                "kind": kind,
                "rti_m05_s05": device.rti_m05_s05,
                "conduction_m05_s05": conduction_factor_m05_s05(device),
                "entry_length_m": ENTRY_LENGTH_M if device.entry_length_m is None else device.entry_length_m,
                "threshold": threshold if device.senses_gas else math.inf,
                "entered_s": math.inf,
                "element_k": ambient_k,
                "reading": ambient_k if kind == HEAT_SENSOR else 0.0,
                "activation_s": math.inf,
            }
        )
    return table_of(Sensor, sensors)


def apply_scenario(sensors: Any, fitted: Fitted, scenario: Scenario, fires: Sequence[FireSource]) -> None:
    """Silence the devices that fail, and give the others the times that are entered or that flames set."""
    for index, (device, room) in enumerate(fitted):
        if not scenario.device_works(device):
            sensors["threshold"][index] = math.inf
        elif (entered_s := scenario.entered_activation_s(device, room.name)) is not None:
            sensors["entered_s"][index] = entered_s
        elif not device.senses_gas:
            trips = (trip for fire in fires if fire.compartment == room.name for trip in fire.trips)
            sensors["entered_s"][index] = min(
                (at_s for name, at_s in trips if name == device.name), default=math.inf
            )


def conduction_factor_m05_s05(device: Device) -> float:
    """Only a sprinkler has a pipe to lose heat to."""
    if device.conduction_factor_m05_s05 is not None:
        return device.conduction_factor_m05_s05
    if device.kind != "sprinkler":
        return 0.0
    return (
        QUICK_CONDUCTION_M05_S05 if device.rti_m05_s05 <= QUICK_RTI_M05_S05 else STANDARD_CONDUCTION_M05_S05
    )


def place_of(device: Device, geometry: Geometry, room: Compartment) -> dict[str, float]:
    space = geometry[room.name]
    placed = device.x_m is not None or device.y_m is not None
    x_m, y_m = space.point(device.x_m, device.y_m)
    roof_m = space.ceiling_height_m((x_m, y_m)) if placed else room.height_m
    height_m = max(roof_m - device.below_ceiling_m, 0.0)
    return {
        "placed": placed,
        "x_m": x_m,
        "y_m": y_m,
        "radius_m": 0.5 * math.hypot(*(min(device.spacing_m, side_m) for side_m in space.sides_m)),
        "height_m": height_m,
        "deck_m": deck_level_m(geometry, room.name, (x_m, y_m), height_m),
        "below_roof_m": min(device.below_ceiling_m, roof_m),
    }


def _trip(device: Device) -> tuple[int, float]:
    """What the device senses, and the reading at which it activates."""
    if device.kind == "smoke":
        return SMOKE_SENSOR, extinction_from_obscuration_per_m(device.obscuration_pct_m, 1.0)
    if device.kind == "rate_of_rise":
        return RISE_SENSOR, device.rise_rate_k_min / 60.0
    return HEAT_SENSOR, device.activation_temperature_c + ZERO_CELSIUS_K
