"""How much heat, smoke and water each compartment got, whatever is in it."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...caching import cached_on
from ...compiled import as_input, compiled_in_place, warms_up
from ...correlations.ignition import point_source_flux_kw_m2
from ...correlations.plume import alpert_rise_k
from ...project.devices import Device
from ...project.economics import Economics
from ...project.geometry import geometry_of
from ...project.model import Project
from ...results import Floats
from ..fire import FireResult
from ..fire.curves import INSTANT_S
from ..protection.heads import MIN_HEADS, SPRAY_COOLED_SHARE
from ..smoke.result import SmokeResult

BANDS = 10  # of equal height, from floor to ceiling
# Our assumptions.
HOSED_PER_BURNT_AREA = 2.0
MIN_HOSED_M2 = 10.0
HEATING_S = (
    60.0  # a surface's time constant: wood and cartons take minutes to ignite near their critical flux
)


@dataclass(frozen=True, kw_only=True, eq=False)
class Exposure:
    """Arrays are [compartment] or [compartment, band], in the project's order.

    Nothing here depends on the project's assets or economics, so those can change without a new simulation.
    """

    floor_m2: Floats
    flames_m2: Floats  # the whole floor after flashover
    radiated_kw: Floats  # at the peak; for a spill, the most that lasts long enough to heat a surface
    sprinkled_m2: Floats  # under sprinklers hot enough to open
    hosed: Floats  # 1 or 0
    deluged: Floats | float = 0.0  # 1 or 0
    collapsed: Floats  # 1 or 0
    peak_temperature_c: Floats  # by band
    smoke_dose_min_m: Floats  # by band: the extinction coefficient, summed over time
    aircraft_damage: Floats  # [aircraft], the share that heat destroys

    def burnt_share(self, economics: Economics) -> Floats:
        """Of the floor: in flames, or close enough for their radiation to do as much harm."""
        reach_squared_m2 = point_source_flux_kw_m2(self.radiated_kw, 1.0, 1.0) / economics.damaging_flux_kw_m2
        return np.minimum(np.maximum(self.flames_m2, math.pi * reach_squared_m2) / self.floor_m2, 1.0)

    def wetted_share(self, economics: Economics) -> Floats:
        """Of the floor, by sprinklers or hoses."""
        hosed_share = np.maximum(
            HOSED_PER_BURNT_AREA * self.burnt_share(economics), MIN_HOSED_M2 / self.floor_m2
        )
        sprinkled_share = np.minimum(self.sprinkled_m2, economics.greatest_wetted_area_m2) / self.floor_m2
        return np.clip(np.maximum(sprinkled_share, self.hosed * hosed_share), self.deluged, 1.0)


def assess_exposure(
    project: Project,
    smoke: SmokeResult,
    fires: Sequence[FireResult],
    flashover_s: Mapping[str, float | None],
    collapsed: Collection[str],
    hosed: Collection[str],
    burnt_out: Collection[str] = (),
    wetted_m2: Mapping[str, float] | None = None,
    aircraft_damage: Sequence[float] | None = None,
    bands: tuple[Floats, Floats] | None = None,
    deluged: Collection[str] = (),
) -> Exposure:
    """`wetted_m2` is by compartment, where the suppression model has counted the heads that open."""
    rooms, counted_m2 = project.compartments, wetted_m2 or {}
    index = {room.name: i for i, room in enumerate(rooms)}
    floor_m2 = _floors_m2(project)
    flames_m2, radiated_kw, sprinkled_m2, peak_kw = np.zeros((4, len(rooms)))
    for fire in fires:
        if fire.peak_hrr_kw > 0:
            i, flame = index[fire.compartment], fire.flame
            # A spill can flare for seconds on a bare floor. Solid fuel burns among the goods that it harms.
            is_spill = fire.source.fuel.is_liquid
            lasting_kw = sustained_hrr_kw(fire.time_s, fire.hrr_kw) if is_spill else fire.peak_hrr_kw
            flames_m2[i] += math.pi / 4 * fire.diameter_m.max() ** 2
            radiated_kw[i] += fire.flaming * flame.radiative_fraction * flame.safety_factor * lasting_kw
            peak_kw[i] += fire.peak_hrr_kw
    for name in (*burnt_out, *(name for name, time_s in flashover_s.items() if time_s is not None)):
        flames_m2[index[name]] = floor_m2[index[name]]

    for activation in smoke.activations:
        if activation.device.kind == "sprinkler" and activation.time_s is not None:
            i = index[activation.compartment]
            rise_k = activation.device.activation_temperature_c - project.ambient.inside_temperature_c
            layer_rise_k = smoke.upper.temperature_c[:, i].max() - project.ambient.inside_temperature_c
            area_m2 = counted_m2.get(activation.compartment) or _sprinkled_m2(
                activation.device, floor_m2[i], rooms[i].height_m, peak_kw[i], layer_rise_k, rise_k
            )
            sprinkled_m2[i] = max(sprinkled_m2[i], area_m2)

    temperature_c, dose_min_m = bands or smoke_bands(project, smoke)
    return Exposure(
        floor_m2=floor_m2,
        flames_m2=flames_m2,
        radiated_kw=radiated_kw,
        sprinkled_m2=sprinkled_m2,
        hosed=np.array([float(room.name in hosed) for room in rooms]),
        deluged=np.array([float(room.name in deluged) for room in rooms]),
        collapsed=np.array([float(room.name in collapsed) for room in rooms]),
        peak_temperature_c=temperature_c,
        smoke_dose_min_m=dose_min_m,
        aircraft_damage=np.array(aircraft_damage or [0.0] * len(project.aircraft)),
    )


@cached_on()
def _floors_m2(project: Project) -> Floats:
    geometry = geometry_of(project)
    return np.array([geometry.usable_area_m2(room.name) for room in project.compartments])


def sustained_hrr_kw(time_s: Floats, hrr_kw: Floats) -> float:
    """The steady fire that would heat a surface as far as this one does. The surface lags by `HEATING_S`."""
    steps = np.maximum(np.diff(time_s), INSTANT_S) / HEATING_S
    kept = np.exp(-steps)
    # Exact for a fire that is linear between its points.
    gained_kw = hrr_kw[1:] - kept * hrr_kw[:-1] + np.diff(hrr_kw) * np.expm1(-steps) / steps
    return _most_felt_kw(kept, gained_kw)


@compiled_in_place
def _most_felt_kw(kept: Floats, gained_kw: Floats) -> float:
    felt_kw = most_kw = 0.0
    for step in range(len(kept)):
        felt_kw = kept[step] * felt_kw + gained_kw[step]
        most_kw = max(most_kw, felt_kw)
    return most_kw


def smoke_bands(project: Project, smoke: SmokeResult) -> tuple[Floats, Floats]:
    """The peak temperature and the smoke dose of each band. One that the interface cuts gets a mixture."""
    height_m = np.array([room.height_m for room in project.compartments])
    lower, upper = smoke.lower, smoke.upper
    given = (
        smoke.time_s,
        height_m,
        smoke.interface_height_m,
        *(lower.temperature_c, upper.temperature_c, lower.extinction_1_m, upper.extinction_1_m),
    )
    temperature_c, dose_min_m = np.full((len(height_m), BANDS), -np.inf), np.zeros((len(height_m), BANDS))
    _fill_bands(_Layers(*map(as_input, given)), temperature_c, dose_min_m)
    return temperature_c, dose_min_m


class _Layers(NamedTuple):
    time_s: Floats
    height_m: Floats  # [compartment]; the rest are [time, compartment]
    interface_m: Floats
    lower_c: Floats
    upper_c: Floats
    lower_1_m: Floats
    upper_1_m: Floats


@compiled_in_place
def _fill_bands(layers: _Layers, temperature_c: Floats, dose_min_m: Floats) -> None:
    time_s, last = layers.time_s, len(layers.time_s) - 1
    for row in range(last + 1):
        weight_min = (time_s[min(row + 1, last)] - time_s[max(row - 1, 0)]) / 120  # the trapezoidal rule
        for room in range(len(layers.height_m)):
            clear_bands = layers.interface_m[row, room] * BANDS / layers.height_m[room]
            lower_c, lower_1_m = layers.lower_c[row, room], layers.lower_1_m[row, room]
            hotter_k, darker_1_m = (
                layers.upper_c[row, room] - lower_c,
                layers.upper_1_m[row, room] - lower_1_m,
            )
            for band in range(BANDS):
                in_upper = min(max(band + 1.0 - clear_bands, 0.0), 1.0)
                temperature_c[room, band] = max(temperature_c[room, band], lower_c + in_upper * hotter_k)
                dose_min_m[room, band] += weight_min * (lower_1_m + in_upper * darker_1_m)


@warms_up
def _harm_nothing() -> None:
    sustained_hrr_kw(np.arange(2.0), np.zeros(2))
    _fill_bands(_Layers(np.ones(1), np.ones(1), *np.ones((5, 1, 1))), *np.zeros((2, 1, BANDS)))


def _sprinkled_m2(
    sprinkler: Device,
    floor_m2: float,
    height_m: float,
    hrr_kw: float,
    layer_rise_k: float,
    opening_rise_k: float,
) -> float:
    """The floor under the sprinklers that the ceiling jet at the fire's peak, or a hot layer, can open."""
    each_m2 = sprinkler.spacing_m**2
    if sprinkler.is_placed:
        return each_m2
    if SPRAY_COOLED_SHARE * max(layer_rise_k, 0.0) >= opening_rise_k:
        return floor_m2
    # The jet's temperature rise falls with the two-thirds power of the radius.
    jet_rise_k = float(alpert_rise_k(hrr_kw, height_m, height_m))
    reach_m = height_m * (jet_rise_k / opening_rise_k) ** 1.5
    return max(math.pi * reach_m**2, MIN_HEADS * each_m2)
