"""The flame as an upright cylinder: its height, its radiation, and the temperatures above it."""

from dataclasses import dataclass

import numpy as np

from ...correlations.fire_development import air_density_kg_m3
from ...correlations.ignition import black_body_flux_kw_m2, cylinder_view_factor
from ...correlations.plume import thomas_flame_height_m
from ...correlations.pool_fire import (
    alpert_ward_flame_height_m,
    ceiling_impingement_rise_k,
    effective_plume_temperature_c,
    smoky_emissive_power_kw_m2,
)
from ...results import Floats

TARGET_HEIGHT_M = 1.0  # a person's midsection
MIN_POOL_FLAME_M = 1.0
MIN_CLEARANCE_M = 0.05  # keeps a fire at the ceiling finite
WALL_FACTORS = {"open": 1.0, "wall": 2.0, "corner": 4.0}


@dataclass(frozen=True, kw_only=True)
class Flame:
    """Its methods take arrays over time. `base_m` is where the plume starts, above the floor."""

    room_height_m: float
    ambient_c: float
    temperature_c: float
    radiative_fraction: float
    wall_factor: float
    safety_factor: float
    flaming: bool = True
    energy_limited: bool = True
    pool_rate_kg_m2s: float | None = None  # a pool's flame height follows from its burning rate
    depth_m: float = 0.0  # how far below the base a rack burns

    def height_m(self, hrr_kw: Floats, diameter_m: Floats, base_m: Floats) -> Floats:
        """From the flame's foot to its tip, which stops at the ceiling."""
        if self.pool_rate_kg_m2s is None:
            return self._paper_height_m(hrr_kw, base_m)
        density_kg_m3 = air_density_kg_m3(self.ambient_c)
        free_m = thomas_flame_height_m(self.pool_rate_kg_m2s, np.maximum(diameter_m, 1e-6), density_kg_m3)
        return np.where(hrr_kw > 0, np.clip(free_m, MIN_POOL_FLAME_M, self._clearance_m(base_m)), 0.0)

    def flux_kw_m2(
        self, hrr_kw: Floats, diameter_m: Floats, base_m: Floats, distance_m: Floats, level_m: float = 0.0
    ) -> Floats:
        """Radiation [time, distance] on a person who stands at a level, at distances from the fire's axis."""
        height_m = self.height_m(hrr_kw, diameter_m, base_m)[:, None]
        radius_m = np.maximum(diameter_m, 1e-3)[:, None] / 2
        luminous_kw_m2 = black_body_flux_kw_m2(self.temperature_c)
        most_kw_m2 = luminous_kw_m2 * (height_m > 0)
        if self.energy_limited:
            surface_m2 = 2 * np.pi * radius_m * np.maximum(height_m, 1e-6)
            most_kw_m2 = np.minimum(most_kw_m2, self.radiative_fraction * hrr_kw[:, None] / surface_m2)
        emission_kw_m2 = np.minimum(smoky_emissive_power_kw_m2(luminous_kw_m2, 2 * radius_m), most_kw_m2)

        # The view factor is odd in the height, so this adds the parts above and below the target.
        foot_m = (base_m - self.depth_m - level_m - TARGET_HEIGHT_M)[:, None]
        radii = distance_m / radius_m
        outside = np.maximum(radii, 1 + 1e-9)
        to_tip, to_foot = cylinder_view_factor(np.array((foot_m + height_m, foot_m)) / radius_m, outside)
        flux_kw_m2 = emission_kw_m2 * np.maximum(to_tip - to_foot, 0.0)

        within = radii <= 1 + 1e-9 if self.energy_limited else distance_m <= radius_m.max() * (1 + 1e-9)
        if level_m:  # over the flame's tip there is only the plume
            within = within & (foot_m + height_m > -TARGET_HEIGHT_M)
        return self.safety_factor * np.where(within, most_kw_m2, flux_kw_m2)

    def ceiling_temperature_c(self, hrr_kw: Floats, base_m: Floats) -> Floats:
        rise_k = ceiling_impingement_rise_k(hrr_kw, self.wall_factor, self._clearance_m(base_m))
        return np.minimum(self.ambient_c + rise_k, self.temperature_c)

    def plume_temperature_c(self, hrr_kw: Floats, base_m: Floats) -> Floats:
        # Not a pool's own flame height: that is over a metre at ignition, when there is no heat yet.
        flame_share = np.minimum(self._paper_height_m(hrr_kw, base_m) / self.room_height_m, 1.0)
        return effective_plume_temperature_c(
            flame_share, self.temperature_c, self.ceiling_temperature_c(hrr_kw, base_m)
        )

    def _clearance_m(self, base_m: Floats) -> Floats:
        return np.maximum(self.room_height_m - base_m, MIN_CLEARANCE_M)

    def _paper_height_m(self, hrr_kw: Floats, base_m: Floats) -> Floats:
        free_m = self.flaming * alpert_ward_flame_height_m(hrr_kw, self.wall_factor)
        # Flames climb a rack from its foot, and only then stand on the plume's base.
        return np.minimum(free_m + np.minimum(free_m, self.depth_m), self._clearance_m(base_m) + self.depth_m)
