"""A developed fire: its heat release, flame, fluxes and temperatures, on the run's clock."""

from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ...correlations.fire_development import equivalent_diameter_m
from ...errors import InputError
from ...findings import warning
from ...project.fires import Fire
from ...project.geometry import geometry_of
from ...results import Floats, Result, Summary, Tables
from .burning import Storage
from .curves import INSTANT_S, Curve, merged_s
from .enclosure import Enclosure
from .flame import TARGET_HEIGHT_M, Flame
from .source import FireSource

RINGS = 10
EVEN_STEPS = 120
# In time constants: a straight line between these is within 0.2 % of the starting value of an exponential.
DECAY_STEPS = np.append(-2 * np.log1p(-np.arange(1, 24) / 24), [8.0, 11.0, 16.0])
CEILING_VALID_C = 825.0
STILL_GROWING_RATIO = 1.05  # of a fire's eventual peak to that within the run
CEILING_OUT_OF_RANGE = "ceiling_out_of_range"


@dataclass(frozen=True, kw_only=True, eq=False)
class FireResult(Result):
    """Arrays follow `time_s`, which spans the run in uneven steps. Only `source` is computed at once."""

    design: Fire
    source: FireSource
    enclosure: Enclosure
    flame: Flame
    widest_m: float  # the diameter when it burns freely, which fixes the rings
    decay_start_s: float | None  # perhaps after the run
    own_peak_kw: float = 0.0  # with no entered decay
    storage: Storage | None = None
    leak_s: float = 0.0  # for how long after ignition a spill is fed
    sprayed_s: float | None = None  # from when sprinklers hold it, and so wet what is round it
    entered_flashover_s: float | None = None
    entered_decay_s: float | None = None
    figures: Summary = field(default_factory=dict)  # those that only this kind of fire has

    @property
    def compartment(self) -> str:
        return self.source.compartment

    @property
    def ignition_s(self) -> float:
        return float(self.source.time_s[0])

    @property
    def end_s(self) -> float:
        """The end of the run."""
        return self.enclosure.scenario.duration_s

    @property
    def flaming(self) -> bool:
        return self.flame.flaming

    @property
    def curve(self) -> Curve:
        return Curve(self.source.time_s, self.source.hrr_kw)

    @cached_property
    def time_s(self) -> Floats:
        every_s = merged_s(_even_times_s(self.end_s), self.source.time_s, self.source.time_s[:1] - INSTANT_S)
        return every_s[(every_s >= 0) & (every_s <= self.end_s)]

    @cached_property
    def hrr_kw(self) -> Floats:
        return self._over_time(self.source.hrr_kw)

    @cached_property
    def diameter_m(self) -> Floats:
        return equivalent_diameter_m(self._over_time(self.source.area_m2))

    @cached_property
    def flame_height_m(self) -> Floats:
        return self.flame.height_m(self.hrr_kw, self.diameter_m, self._base_m)

    @cached_property
    def ring_radius_m(self) -> Floats:
        """Outer radii, from the edge of the full-grown fire to that of a round room of the same area."""
        room_m = equivalent_diameter_m(self.enclosure.floor_area_m2) / 2
        # A fire that will fill the room would otherwise put everyone in one ring, as far away as the walls.
        return np.linspace(min(max(self.widest_m / 2, 0.01), room_m / 2), room_m, RINGS)

    @cached_property
    def ring_area_share(self) -> Floats:
        share = (self.ring_radius_m / self.ring_radius_m[-1]) ** 2
        share[1:] -= share[:-1].copy()
        return share

    @cached_property
    def ring_flux_kw_m2(self) -> Floats:
        """[time, ring], at each ring's outer edge and 1 m above the floor."""
        return self.flux_kw_m2(self.ring_radius_m)

    @cached_property
    def deck_flux_kw_m2(self) -> dict[str, Floats]:
        """[time] for each mezzanine of its compartment, on the share of its floor that counts."""
        project, place = self.enclosure.project, (self.source.x_m, self.source.y_m)
        found = {}
        for name, deck in geometry_of(project).decks.items():
            if deck.mezzanine.compartment == self.compartment:
                away_m = np.linalg.norm(np.array(deck.walks.samples) - place, axis=1)
                distance_m = np.quantile(away_m, [project.tenability.flux_floor_share])
                level_m = deck.mezzanine.level_m
                found[name] = self.flux_kw_m2(distance_m, level_m)[:, 0] * self._share_seen_from(level_m)
        return found

    def _share_seen_from(self, level_m: float) -> Floats | float:
        """A mezzanine over the fire hides it from those as high, as far as no flame comes round its edge."""
        place, geometry = (self.source.x_m, self.source.y_m), geometry_of(self.enclosure.project)
        if (deck := geometry.deck_over(self.compartment, place, self.design.base_height_m)) is None:
            return 1.0
        edge_m = min((edge.distance_m(place) for edge in deck.free_edges), default=np.inf)
        tip_m = self._base_m - self.flame.depth_m + self.flame_height_m
        reach_m = self.diameter_m / 2 + np.maximum(tip_m - deck.mezzanine.level_m, 0.0)
        above = min(max(1.0 + (level_m - deck.mezzanine.level_m) / TARGET_HEIGHT_M, 0.0), 1.0)
        # Squared, since what comes round the edge is both smaller and farther off.
        return 1.0 - above * (1.0 - np.maximum(1.0 - edge_m / (reach_m + 1e-9), 0.0) ** 2)

    def flux_kw_m2(self, distance_m: Floats, level_m: float = 0.0) -> Floats:
        """The flame's radiation [time, distance], 1 m above a level, at distances from its axis."""
        if not self.flaming:
            return np.zeros((len(self.time_s), len(distance_m)))
        flames, flame_at = self._distinct_flames
        return self.flame.flux_kw_m2(flames[0], flames[1], flames[2], distance_m, level_m)[flame_at]

    @cached_property
    def ceiling_temperature_c(self) -> Floats:
        return self.flame.ceiling_temperature_c(self.hrr_kw, self._base_m)

    @cached_property
    def plume_temperature_c(self) -> Floats:
        return self.flame.plume_temperature_c(self.hrr_kw, self._base_m)

    @cached_property
    def peak_hrr_kw(self) -> float:
        return float(self.hrr_kw.max())

    @cached_property
    def is_still_growing(self) -> bool:
        """Whether its flames would grow further after the run."""
        return self.flaming and float(self.source.hrr_kw.max()) > STILL_GROWING_RATIO * self.peak_hrr_kw

    @cached_property
    def peak_s(self) -> float | None:
        """When it first reaches its peak."""
        return self.curve.time_to_reach_s(self.peak_hrr_kw * (1 - 1e-12)) if self.peak_hrr_kw > 0 else None

    @cached_property
    def flashover_hrr_kw(self) -> float:
        return self.enclosure.flashover_hrr_kw()

    @cached_property
    def flashover_s(self) -> float | None:
        """By Thomas's correlation, which needs no smoke model. A hazard analysis has its own rule."""
        if self.entered_flashover_s is not None:
            return self._within_run(self.entered_flashover_s)
        return self._within_run(self.curve.time_to_reach_s(self.flashover_hrr_kw)) if self.flaming else None

    @property
    def decay_s(self) -> float | None:
        return self._within_run(self.decay_start_s if self.entered_decay_s is None else self.entered_decay_s)

    def times_from(self, start_s: float, settling_s: float | None = None) -> Floats:
        """Times that keep the curve's corners, and resolve a decay that starts at `start_s`."""
        times_s = [self.source.time_s, np.array([start_s, max(self.end_s, start_s)])]
        if settling_s is not None:
            times_s.append(start_s + settling_s * DECAY_STEPS)
        return merged_s(*times_s)

    def with_hrr(self, time_s: ArrayLike, hrr_kw: ArrayLike) -> "FireResult":
        """The same fire on another heat release curve, given on the run's clock."""
        given = _checked_curve(self.source.name, time_s, hrr_kw)
        new_time_s = np.concatenate(([self.ignition_s], given.time_s[given.time_s > self.ignition_s]))
        new = given.resampled(new_time_s[np.diff(new_time_s, prepend=-np.inf) > INSTANT_S / 100])

        # It decays sooner than before if it has been cut to under half of both its peak and its old self.
        decay_s = self.decay_start_s
        check_s = min(self.end_s, new.time_s[-1], self.end_s if decay_s is None else decay_s)
        so_far = new.until(check_s)
        if so_far.hrr_kw[-1] < min(so_far.hrr_kw.max(), self.curve.at(check_s)) / 2:
            decay_s = so_far.last_at_peak_s()
        source = self.source.rescaled(new.time_s, new.hrr_kw, new.time_s)
        return replace(self, source=source, decay_start_s=decay_s).with_range_finding()

    def with_range_finding(self) -> "FireResult":
        """This result, with a finding if and only if its ceiling temperature is out of range."""
        burning = self.source.time_s <= self.end_s
        peak_kw = np.array([self.source.hrr_kw[burning].max(initial=self.curve.at(self.end_s))])
        findings = [each for each in self.findings if each.code != CEILING_OUT_OF_RANGE]
        if self.flame.ceiling_temperature_c(peak_kw, self.source.base_height_m[:1])[0] > CEILING_VALID_C:
            words = (
                'Fire "{fire}": the ceiling above it passes {limit_c}, beyond the range of Alpert and '
                "Ward's correlation. It is capped at the flame temperature."
            )
            findings.append(
                warning(CEILING_OUT_OF_RANGE, words, fire=self.source.name, limit_c=CEILING_VALID_C)
            )
        return self if tuple(findings) == self.findings else replace(self, findings=tuple(findings))

    @property
    def summary(self) -> Summary:
        return {
            "peak_hrr_kw": self.peak_hrr_kw,
            "peak_s": self.peak_s,
            "flashover_s": self.flashover_s,
            "decay_s": self.decay_s,
            "flashover_hrr_kw": self.flashover_hrr_kw,
            "flashover_margin_kw": self.flashover_hrr_kw - self.peak_hrr_kw,
            "heat_released_mj": float(Curve(self.time_s, self.hrr_kw).released_kj()[-1]) / 1000,
            "peak_diameter_m": float(self.diameter_m.max()),
            "peak_flame_height_m": float(self.flame_height_m.max()),
            "peak_ceiling_temperature_c": float(self.ceiling_temperature_c.max()),
            **self.figures,
        }

    def _build_tables(self) -> Tables:
        fire = {
            "time_s": self.time_s,
            "compartment": self.compartment,
            "hrr_kw": self.hrr_kw,
            "diameter_m": self.diameter_m,
            "flame_height_m": self.flame_height_m,
            "ceiling_temperature_c": self.ceiling_temperature_c,
            "plume_temperature_c": self.plume_temperature_c,
        }
        flux = {
            "time_s": np.repeat(self.time_s, RINGS),
            "compartment": self.compartment,
            "ring": np.tile(np.arange(1, RINGS + 1), len(self.time_s)),
            "radius_m": np.tile(self.ring_radius_m, len(self.time_s)),
            "flux_kw_m2": self.ring_flux_kw_m2.ravel(),
        }
        return {"fire": pd.DataFrame(fire), "flux": pd.DataFrame(flux)}

    @cached_property
    def _base_m(self) -> Floats:
        """A rack's flame and ceiling temperature keep to the height at which its plume first starts."""
        if self.flame.depth_m:
            return np.full_like(self.time_s, self.source.base_height_m[0])
        return np.interp(self.time_s, self.source.time_s, self.source.base_height_m)

    @cached_property
    def _distinct_flames(self) -> tuple[Floats, np.ndarray]:
        """Heat release, diameter and base with a steady spell given once; and which of them each time has."""
        flames = np.array((self.hrr_kw, self.diameter_m, self._base_m))
        is_new = np.ones(len(self.time_s), dtype=bool)
        is_new[1:] = (flames[:, 1:] != flames[:, :-1]).any(axis=0)
        return flames[:, is_new], is_new.cumsum() - 1

    def _over_time(self, column: Floats) -> Floats:
        return np.interp(self.time_s, self.source.time_s, column, left=0.0)

    def _within_run(self, time_s: float | None) -> float | None:
        return time_s if time_s is not None and time_s <= self.end_s else None


@lru_cache(maxsize=8)
def _even_times_s(end_s: float) -> Floats:
    return np.linspace(0.0, end_s, EVEN_STEPS + 1)


def _checked_curve(name: str, time_s: ArrayLike, hrr_kw: ArrayLike) -> Curve:
    curve = Curve(np.asarray(time_s, dtype=np.float64), np.asarray(hrr_kw, dtype=np.float64))
    if curve.time_s.ndim != 1 or curve.time_s.shape != curve.hrr_kw.shape or not curve.time_s.size:
        raise InputError(f'Fire "{name}": the new curve needs one heat release for each of its times.')
    if not np.isfinite(curve).all() or curve.hrr_kw.min() < 0 or (np.diff(curve.time_s) <= 0).any():
        raise InputError(
            f'Fire "{name}": the new curve needs rising times and heat releases of 0 kW or more.'
        )
    return curve
