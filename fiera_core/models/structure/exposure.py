"""The one temperature that stands for a fire's attack on an element (FIERAsystem, equations 5 and 6)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from ...correlations.constants import STEFAN_BOLTZMANN_W_M2K4, ZERO_CELSIUS_K
from ...correlations.plume import alpert_rise_k
from ...correlations.severity import e119_temperature_c, hydrocarbon_temperature_c, iso834_temperature_c
from ...errors import InputError
from ...project.elements import AnyElement, is_overhead
from ...project.fields import LONGEST_RUN_S
from ...results import Floats
from ..fire import FireResult
from ..smoke.result import SmokeResult

Furnace = Literal["ASTM E119", "ISO 834", "hydrocarbon"]

LONGEST_STEP_S = 5.0
WETTED_SHARE = 0.5  # our assumption: of the flames' excess over the layer, under sprinklers that hold them
_FEWEST_STEPS = 200
_BOUND_STEP_C, _BOUND_STEP_S = 600.0, 600.0
_COLDEST_GAS_C, _HOTTEST_GAS_C = -60.0, 2000.0
# EN 1991-1-2.
_NATURAL_CONVECTION_W_M2K = 35.0
_FURNACES = {
    "ASTM E119": (e119_temperature_c, 25.0),
    "ISO 834": (iso834_temperature_c, 25.0),
    "hydrocarbon": (hydrocarbon_temperature_c, 50.0),
}


@dataclass(frozen=True, kw_only=True, eq=False)
class Exposure:
    """The fire on one face of an element, at the times that the solver steps through."""

    time_s: Floats
    gas_c: Floats
    ambient_c: float = 20.0
    convection_w_m2k: float = _NATURAL_CONVECTION_W_M2K
    from_other_side: bool = False

    @cached_property
    def peak_c(self) -> float:
        return float(self.gas_c.max())

    def steady_bound(self) -> "SteadyFire":
        """A fire that is never cooler than this one. It is rounded up, so that many share it."""
        gas_c = _BOUND_STEP_C * math.ceil(self.peak_c / _BOUND_STEP_C)
        duration_s = _BOUND_STEP_S * math.ceil(self.time_s[-1] / _BOUND_STEP_S)
        return SteadyFire(gas_c, duration_s, self.ambient_c, self.convection_w_m2k, self.from_other_side)

    @classmethod
    def from_arrays(cls, time_s: ArrayLike, gas_c: ArrayLike) -> Self:
        """From a table of gas temperature. Its first value holds back to time zero."""
        times_s, values_c = np.asarray(time_s, dtype=float), np.asarray(gas_c, dtype=float)
        if len(times_s) < 2 or len(times_s) != len(values_c):
            raise InputError("Exposure: give at least two times, each with one temperature.")
        if not (np.all(np.diff(times_s) > 0) and times_s[0] >= 0 and times_s[-1] <= LONGEST_RUN_S):
            raise InputError("Exposure: the times must rise from row to row, and lie between 0 and 24 h.")
        for value_c in values_c[~((values_c >= _COLDEST_GAS_C) & (values_c <= _HOTTEST_GAS_C))][:1]:
            raise InputError(
                f"Exposure: a temperature of {value_c:g} °C is outside {_COLDEST_GAS_C:g} to "
                f"{_HOTTEST_GAS_C:g} °C. Check the column's unit."
            )
        steps_s = solver_times_s(times_s[-1])
        return cls(time_s=steps_s, gas_c=np.interp(steps_s, times_s, values_c))


class SteadyFire(NamedTuple):
    gas_c: float
    duration_s: float
    ambient_c: float
    convection_w_m2k: float
    from_other_side: bool

    def exposure(self) -> Exposure:
        time_s = solver_times_s(self.duration_s)
        return Exposure(
            time_s=time_s,
            gas_c=np.full_like(time_s, self.gas_c),
            ambient_c=self.ambient_c,
            convection_w_m2k=self.convection_w_m2k,
            from_other_side=self.from_other_side,
        )


@lru_cache(maxsize=8)
def solver_times_s(duration_s: float) -> Floats:
    return np.linspace(0.0, duration_s, max(int(np.ceil(duration_s / LONGEST_STEP_S)), _FEWEST_STEPS) + 1)


def furnace(duration_s: float, curve: Furnace = "ASTM E119") -> Exposure:
    """A standard fire. CAN/ULC-S101 uses practically the curve of ASTM E119."""
    temperature_c, convection_w_m2k = _FURNACES[curve]
    time_s = solver_times_s(duration_s)
    return Exposure(time_s=time_s, gas_c=temperature_c(time_s / 60), convection_w_m2k=convection_w_m2k)


def exposure_in(
    compartment: str,
    element: AnyElement,
    time_s: Floats,
    ambient_c: float,
    smoke: SmokeResult,
    fires: Sequence[FireResult],
    flashover_s: float | None,
) -> Exposure:
    """What the element meets in a compartment: the smoke layer, or the flames there if they are hotter."""
    room = smoke.compartments.index(compartment)
    from_other_side = compartment != element.compartment
    from_above = from_other_side and is_overhead(element)
    layer = smoke.lower if from_above else smoke.upper
    layer_c = np.interp(time_s, smoke.time_s, layer.temperature_c[:, room])
    overhead = is_overhead(element) and not from_above
    distance_m = None if from_other_side else element.fire_distance_m
    gas_c, burning = layer_c, [fire for fire in fires if fire.flaming and fire.compartment == compartment]
    for fire in burning:
        flames_c = _flames_c(fire, overhead, distance_m, time_s, layer_c, ambient_c, flashover_s)
        if overhead:
            rise_k = _joined_rise_k(fire, burning, np.maximum(flames_c - ambient_c, 0.0), time_s)
            clear_m = np.interp(time_s, smoke.time_s, smoke.interface_height_m[:, room])
            rise_k += _drawn_from_layer(fire, clear_m) * np.maximum(layer_c - ambient_c, 0.0)
            flames_c = np.minimum(ambient_c + rise_k, fire.flame.temperature_c)
        if fire.sprayed_s is not None:
            flames_c = np.where(
                time_s < fire.sprayed_s, flames_c, layer_c + WETTED_SHARE * (flames_c - layer_c)
            )
        gas_c = np.maximum(gas_c, flames_c)
    return Exposure(time_s=time_s, gas_c=gas_c, ambient_c=ambient_c, from_other_side=from_other_side)


def _joined_rise_k(fire: FireResult, burning: Sequence[FireResult], own_k: Floats, time_s: Floats) -> Floats:
    """At the ceiling over one fire, with the others' jets. Heat adds, and a rise goes as its 2/3 power."""
    heat = own_k**1.5
    for other in (each for each in burning if each is not fire):
        apart_m = math.dist((fire.source.x_m, fire.source.y_m), (other.source.x_m, other.source.y_m))
        radius_m = (
            sum(np.interp(time_s, each.time_s, each.diameter_m, left=0.0) for each in (fire, other)) / 2
        )
        gap_m, height_m = np.maximum(apart_m - radius_m, 0.0), _clearance_m(other)
        rise_k = other.ceiling_temperature_c - other.flame.ambient_c
        fading = alpert_rise_k(1.0, height_m, gap_m) / alpert_rise_k(1.0, height_m, 0.0)
        heat += (fading * np.interp(time_s, other.time_s, np.maximum(rise_k, 0.0), left=0.0)) ** 1.5
    return heat ** (2 / 3)


def _drawn_from_layer(fire: FireResult, clear_m: Floats) -> Floats:
    """The share of the plume at the ceiling that is smoke from the layer. Its flow grows as height^(5/3)."""
    below = np.clip((clear_m - fire.source.base_height_m[0]) / _clearance_m(fire), 0.0, 1.0)
    return np.asarray(1 - below ** (5 / 3))


def _clearance_m(fire: FireResult) -> float:
    return max(fire.enclosure.room.height_m - float(fire.source.base_height_m[0]), 0.1)


def _flames_c(
    fire: FireResult,
    overhead: bool,
    distance_m: float | None,
    time_s: Floats,
    layer_c: Floats,
    ambient_c: float,
    flashover_s: float | None,
) -> Floats:
    def over_time(values: Floats, before_ignition: float = 0.0) -> Floats:
        return np.interp(time_s, fire.time_s, values, left=before_ignition)

    ceiling_c = over_time(fire.ceiling_temperature_c, ambient_c)
    beside_c = ceiling_c if overhead else over_time(fire.plume_temperature_c, ambient_c)
    if distance_m is None:
        return beside_c

    gap_m = np.maximum(distance_m - over_time(fire.diameter_m) / 2, 0.0)
    height_m = _clearance_m(fire)
    fading = alpert_rise_k(1.0, height_m, gap_m) / alpert_rise_k(1.0, height_m, 0.0)
    # The ceiling temperature is capped at the flame's, so under a large fire Alpert's own jet is the hotter.
    jet_k = np.maximum(
        fading * (ceiling_c - ambient_c), alpert_rise_k(over_time(fire.hrr_kw), height_m, gap_m)
    )
    away_c = ambient_c + jet_k
    if not overhead:
        flux_kw_m2 = over_time(fire.flux_kw_m2(np.array([max(distance_m, 1e-3)]))[:, 0])
        flame_k4 = 1e3 * flux_kw_m2 / STEFAN_BOLTZMANN_W_M2K4
        away_c = np.maximum(away_c, ((layer_c + ZERO_CELSIUS_K) ** 4 + flame_k4) ** 0.25 - ZERO_CELSIUS_K)
    is_flashed_over = time_s >= (np.inf if flashover_s is None else flashover_s)
    return np.where((gap_m == 0) | is_flashed_over, beside_c, np.minimum(away_c, beside_c))
