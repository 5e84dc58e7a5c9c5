"""What a person meets in each space, and when each space becomes untenable."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ...caching import cached_on
from ...correlations.smoke_movement import visibility_m
from ...findings import assumption
from ...project import OUTSIDE, Project, Scenario
from ...project.geometry import geometry_of
from ...results import Floats, Result, Summary, Tables
from ..smoke.result import SmokeResult
from .air import (
    FOAM_EXTINCTION_1_M,
    FURTHEST_VISIBILITY_M,
    REFLECTING_SIGN,
    extinction_at_visibility_1_m,
    layers_of,
)
from .arrays import Record, Records, copy_of, records
from .clock import first_time_s, never_as_nan, never_as_none, resampler, table_steps
from .doses import HOT_GAS, PAINFUL_HEAT, RADIATION, SUMMED_DOSES, TOXIC_GAS, dose_rule
from .exposure import LIMITS, PLACE, SPACE, STATE, Exposure, add_flames, fill_exposure
from .places import Flames, Places, Rings, Spaces, lay_out_places, leading_fires, rings_of, spaces_of

_STEP_S, _LARGE_BUILDING_STEP_S = 2.0, 5.0
_QUICK_CELLS, _MAX_CELLS = 150_000, 2_000_000
_NOTICEABLE_WARMING_K = 10.0
_MIN_ALARMING_KW = 500.0  # at which an audience moves at once, in C/VM2
_RAGING_KW, _OPAQUE_VISIBILITY_M = 20_000.0, 10.0  # our assumptions
_WETTED_RADIUS_M = 3.25  # the reach of one sprinkler
_CRITERIA = {
    "Temperature": "temperature_s",
    "Visibility": "visibility_s",
    "Radiation": "radiation_s",
    "Dose": "dose_s",
    "Irritants": "irritants_s",
    "Foam": "foam_s",
    "Flashover": "flashover_s",
    "Collapse": "collapse_s",
}


@dataclass(frozen=True, kw_only=True, eq=False)
class Conditions(Result):
    """The building as its occupants meet it. In arrays, an event that never happens is at infinity.

    Histories are [time, space], on `time_s`.
    """

    spaces: tuple[str, ...]  # the compartments, then the mezzanines
    time_s: Floats
    smoke: SmokeResult
    places: Places
    exposure: Exposure
    flux_kw_m2: Floats  # [place, time], from flames and smoke
    floor_flux_kw_m2: Floats  # what is passed on the share of the floor that makes a space untenable
    alarming_s: Floats  # [space], when a fire is in sight that nobody could ignore
    raging_s: Floats  # [space], when a fire there is so large that nobody could ignore it through a doorway
    head_height_m: float
    seen_outside_s: float

    @property
    def compartments(self) -> tuple[str, ...]:
        return self.smoke.compartments

    @property
    def cues_s(self) -> Floats:
        """For each space, when the fire can be noticed there."""
        return self.exposure.spaces["cues_s"]

    @cached_property
    def limit_s(self) -> dict[str, Floats]:
        """By criterion, when each space passes it."""
        spaces = self.exposure.spaces
        is_computed = np.isinf(spaces["entered_s"])
        computed = {cause: np.where(is_computed, spaces[key], np.inf) for cause, key in _CRITERIA.items()}
        return {**computed, "Entered time": spaces["entered_s"]}

    @cached_property
    def untenable_s(self) -> dict[str, float | None]:
        earliest_s = np.min(list(self.limit_s.values()), axis=0).tolist()
        return dict(zip(self.spaces, map(never_as_none, earliest_s), strict=True))

    @cached_property
    def untenable_cause(self) -> dict[str, str | None]:
        causes, first = list(self.limit_s), np.argmin(list(self.limit_s.values()), axis=0)
        return {
            name: None if time_s is None else causes[cause]
            for (name, time_s), cause in zip(self.untenable_s.items(), first, strict=True)
        }

    @cached_property
    def clear_height_m(self) -> Floats:
        """Of the smoke layer above the floor of each space."""
        return np.maximum(
            self._on_clock(self.smoke.interface_height_m) - self.exposure.spaces["level_m"], 0.0
        )

    def at_head(self, quantity: str) -> Floats:
        """A quantity of the smoke model's layers, such as "co_ppm", at head height."""
        upper, lower = (
            self._on_clock(getattr(each, quantity)) for each in (self.smoke.upper, self.smoke.lower)
        )
        return np.where(self.clear_height_m <= self.head_height_m, upper, lower)

    @property
    def visibility_m(self) -> Floats:
        in_foam = self.time_s[:, None] >= self.exposure.spaces["foam_s"]
        clearest = np.where(in_foam, FOAM_EXTINCTION_1_M, extinction_at_visibility_1_m(FURTHEST_VISIBILITY_M))
        return visibility_m(np.maximum(self.at_head("extinction_1_m"), clearest), REFLECTING_SIGN)

    @property
    def gas_fed(self) -> Floats:
        """The running dose of toxic gas."""
        return self.exposure.dose[self.places.by_walls, :, TOXIC_GAS].T

    @property
    def heat_fed(self) -> Floats:
        """The running dose of radiant and convected heat, where people pass."""
        dose = self.exposure.dose[self.places.by_walls]
        return (
            dose[..., PAINFUL_HEAT]
            if self.exposure.rule.is_iso
            else dose[..., RADIATION] + dose[..., HOT_GAS]
        ).T

    @property
    def summary(self) -> Summary:
        times = {name: time_s for name, time_s in self.untenable_s.items() if time_s is not None}
        first = min(times, key=times.__getitem__, default=None)
        return {
            "first_untenable_s": None if first is None else times[first],
            "first_untenable_compartment": first,
            "untenable_compartments": len(times),
        }

    def _on_clock(self, history: Floats) -> Floats:
        return resampler(self.smoke.time_s, self.time_s)(history)[:, self.exposure.spaces["compartment"]]

    def _build_tables(self) -> Tables:
        steps = table_steps(self.time_s)
        exposure = {
            "time_s": np.repeat(self.time_s[steps], len(self.spaces)),
            "compartment": np.tile(self.spaces, len(steps)),
        }
        for quantity in ("temperature_c", "o2_pct", "co2_pct", "co_ppm", "hcn_ppm"):
            exposure[quantity] = self.at_head(quantity)[steps].ravel()
        exposure["visibility_m"] = self.visibility_m[steps].ravel()
        exposure["flux_kw_m2"] = self.places.average(self.flux_kw_m2[:, steps].T).ravel()
        limits = {
            "compartment": self.spaces,
            "untenable_s": np.array(list(self.untenable_s.values()), dtype=float),
            "cause": [cause or "Stays tenable" for cause in self.untenable_cause.values()],
        }
        for cause in ("Temperature", "Visibility", "Radiation", "Dose", "Irritants"):
            limits[f"{cause.lower()}_limit_s"] = never_as_nan(self.limit_s[cause])
        return {"exposure": pd.DataFrame(exposure), "tenability_limits": pd.DataFrame(limits)}


def assess_conditions(
    project: Project,
    scenario: Scenario,
    smoke: SmokeResult,
    fires: Sequence[Flames] = (),
    flashover_s: Mapping[str, float | None] | None = None,
    collapse_s: Mapping[str, float | None] | None = None,
    foam_depth_m: Mapping[str, tuple[Floats, Floats]] | None = None,
) -> Conditions:
    """Combine smoke, flames, flashover, collapse and foam into what a person meets at head height.

    `foam_depth_m` gives times and depths for each compartment that fills with high-expansion foam.
    """
    layout, limits, _ = _prepare(project)
    places, spaces = _lay_out(project, rings_of(layout, fires))
    spaces, time_s = (
        copy_of(spaces),
        _clock(float(smoke.time_s[-1]), len(places.space), project.smoke.step_scale),
    )
    step_s, end_s = float(time_s[1]), float(time_s[-1])

    def mark(key: str, times_s: Mapping[str, float | None] | None, until_s: float = end_s) -> None:
        """The times are by compartment, and hold for its mezzanines too."""
        for name, event_s in (times_s or {}).items():
            if event_s is not None and event_s <= until_s:
                spaces[key][layout.compartment == layout.index[name]] = event_s

    lit_first = {ignition.compartment for ignition in scenario.ignitions or fires[:1]}
    mark(
        "spread_s", {fire.compartment: fire.ignition_s for fire in fires if fire.compartment not in lit_first}
    )
    mark("flashover_s", flashover_s)
    mark("collapse_s", collapse_s)
    mark("entered_s", {each.compartment: each.time_s for each in scenario.entered.untenable}, math.inf)
    mark("cues_s", _flames_seen_s(project, fires, project.behaviour.cue_hrr_kw_m2))
    alarming_s = np.maximum(spaces["cues_s"], _smoke_banks_down_s(project, smoke, layout))
    raging_s = np.full(len(spaces), np.inf)
    for times_s, size in (
        (alarming_s, (project.behaviour.alarming_hrr_kw_m2, _MIN_ALARMING_KW)),
        (raging_s, (0.0, _RAGING_KW)),
    ):
        for name, seen_s in _flames_seen_s(project, fires, *size).items():
            np.minimum(times_s, seen_s, out=times_s, where=layout.compartment == layout.index[name])
    for name, (foam_time_s, depth_m) in (foam_depth_m or {}).items():
        here = layout.compartment == layout.index[name]
        over_head_m = depth_m[:, None] - layout.level_m[here] - limits.head_height_m
        spaces["foam_s"][here] = first_time_s(foam_time_s, over_head_m)

    flux_kw_m2 = _flames_flux_kw_m2(layout, places, fires, time_s)
    exposure = Exposure(
        dose=np.zeros((len(places.space), len(time_s), SUMMED_DOSES)),
        states=np.zeros((len(spaces), len(time_s)), dtype=STATE),
        spaces=spaces,
        places=_place_records(layout, places, fires),
        rule=dose_rule(project.tenability),
        step_s=step_s,
    )
    floor_flux_kw_m2 = np.empty((len(spaces), len(time_s)))
    fill_exposure(layers_of(smoke), flux_kw_m2, floor_flux_kw_m2, limits, exposure)
    deadly_s = np.minimum(spaces["flashover_s"], spaces["collapse_s"])
    _settle_times(spaces, deadly_s, {layout.index[fire.compartment]: fire.ignition_s for fire in fires[::-1]})
    return Conditions(
        spaces=layout.names,
        time_s=time_s,
        smoke=smoke,
        places=places,
        exposure=exposure,
        flux_kw_m2=flux_kw_m2,
        floor_flux_kw_m2=floor_flux_kw_m2.T,
        alarming_s=alarming_s,
        raging_s=raging_s,
        head_height_m=project.tenability.head_height_m,
        seen_outside_s=min(float(deadly_s.min()), float(raging_s.min()), _facade_broken_s(project, smoke)),
        findings=tuple(
            assumption(
                "untenable_time_entered",
                '"{compartment}" is untenable from {time_s} as entered, not as computed.',
                compartment=each.compartment,
                time_s=each.time_s,
            )
            for each in scenario.entered.untenable
        ),
    )


@cached_on()
def _prepare(project: Project) -> tuple[Spaces, Record, Records]:
    """The spaces, the limits, and a record for each space in which nothing has happened."""
    rule, behaviour, ambient, layout = (
        project.tenability,
        project.behaviour,
        project.ambient,
        spaces_of(project),
    )
    limits = records(
        LIMITS,
        1,
        head_height_m=rule.head_height_m,
        layer_height_m=rule.layer_height_m,
        temperature_c=rule.temperature_c,
        extinction_1_m=extinction_at_visibility_1_m(rule.visibility_m),
        flux_kw_m2=rule.flux_kw_m2,
        dose=rule.dose,
        cue_extinction_1_m=extinction_at_visibility_1_m(behaviour.cue_visibility_m),
        cue_temperature_c=max(ambient.outside_temperature_c, ambient.inside_temperature_c)
        + _NOTICEABLE_WARMING_K,
        thick_extinction_1_m=extinction_at_visibility_1_m(behaviour.thick_smoke_visibility_m),
        pain_temperature_c=behaviour.pain_temperature_c,
        pain_flux_kw_m2=behaviour.pain_flux_kw_m2,
        pain_thermal_dose=behaviour.pain_thermal_dose,
        pain_threshold_kw_m2=rule.radiation_threshold_kw_m2,
        flashover_c=project.flashover.flashover_layer_c,
    )
    never = {name: np.inf for name in SPACE.names or () if name.endswith("_s")}
    geometry = {"compartment": layout.compartment, "level_m": layout.level_m, "ceiling_m": layout.ceiling_m}
    return layout, limits[0], records(SPACE, len(layout.names), **never, **geometry)


@cached_on()
def _lay_out(project: Project, rings: Rings) -> tuple[Places, Records]:
    """The places, and the spaces' records with theirs. A fire keeps its rings whatever is done to it."""
    layout, _, spaces = _prepare(project)
    places, spaces = lay_out_places(layout, rings), copy_of(spaces)
    spaces["first_place"], spaces["last_place"] = places.first[:-1], places.first[1:] - 1
    spaces["wall_place"] = places.by_walls
    spaces["floor_place"], spaces["floor_weight"] = places.reaching(project.tenability.flux_floor_share)
    return places, spaces


def _clock(end_s: float, places: int, step_scale: float) -> Floats:
    """Even steps of our own, so that the smoke model's output interval does not set the accuracy."""
    size = end_s * places
    step_s = max(_STEP_S, min(_LARGE_BUILDING_STEP_S, size / _QUICK_CELLS)) * step_scale
    steps = math.ceil(end_s / max(step_s, size / _MAX_CELLS))
    time_s = np.arange(steps + 1, dtype=np.float64)
    time_s *= end_s / steps
    time_s[-1] = end_s
    return time_s


def _smoke_banks_down_s(project: Project, smoke: SmokeResult, layout: Spaces) -> Floats:
    """[space]. When a layer too thick to see through is halfway from the ceiling to people's heads."""
    halfway_m = (layout.ceiling_m + layout.level_m + project.tenability.head_height_m) / 2
    low_s = first_time_s(smoke.time_s, halfway_m - smoke.interface_height_m[:, layout.compartment])
    opaque_1_m = extinction_at_visibility_1_m(_OPAQUE_VISIBILITY_M)
    opaque_s = first_time_s(smoke.time_s, smoke.upper.extinction_1_m - opaque_1_m)
    return np.maximum(low_s, opaque_s[layout.compartment])


def _flames_seen_s(
    project: Project, fires: Sequence[Flames], hrr_kw_m2: float, min_hrr_kw: float = 0.0
) -> dict[str, float]:
    """When flames of a size are first in sight: in their compartment, and through its open passages."""
    seen_s: dict[str, float] = {}
    for fire in fires:
        limit_kw = max(hrr_kw_m2 * geometry_of(project)[fire.compartment].floor_area_m2, min_hrr_kw)
        if fire.flaming and fire.hrr_kw[row := int((fire.hrr_kw >= limit_kw).argmax())] >= limit_kw:
            rows = slice(max(row - 1, 0), row + 1)
            time_s = float(np.interp(limit_kw, fire.hrr_kw[rows], fire.time_s[rows]))
            for name in _in_sight(project)[fire.compartment]:
                seen_s[name] = min(seen_s.get(name, math.inf), time_s)
    return seen_s


@cached_on()
def _in_sight(project: Project) -> dict[str, list[str]]:
    in_sight = {room.name: [room.name] for room in project.compartments}
    for each in project.openings:
        if (
            each.kind == "passage"
            and each.installed
            and each.open_fraction
            and each.to_compartment != OUTSIDE
        ):
            in_sight[each.from_compartment].append(each.to_compartment)
            in_sight[each.to_compartment].append(each.from_compartment)
    return in_sight


def _flames_flux_kw_m2(layout: Spaces, places: Places, fires: Sequence[Flames], time_s: Floats) -> Floats:
    """[place, time]. Fires that share a compartment add ring by ring, as if they stood together."""
    flux = np.zeros((len(places.space), len(time_s)))
    leading = leading_fires(layout, fires)
    for fire in fires:
        radius_m = leading[layout.index[fire.compartment]].ring_radius_m
        is_own = radius_m is fire.ring_radius_m or np.array_equal(radius_m, fire.ring_radius_m)
        on_rings = fire.ring_flux_kw_m2 if is_own else fire.flux_kw_m2(radius_m)
        clock_s, rings = (np.ascontiguousarray(each, dtype=float) for each in (fire.time_s, on_rings))
        own = flux[places.within(layout.index[fire.compartment])]
        add_flames(clock_s, rings, float(fire.ignition_s), float(time_s[1]), own)
    for deck in layout.level_m.nonzero()[0].tolist():
        own, name, room = flux[places.first[deck]], layout.names[deck], layout.compartment[deck]
        for fire in fires:
            if layout.index[fire.compartment] == room and name in fire.deck_flux_kw_m2:
                own += np.interp(time_s, fire.time_s, fire.deck_flux_kw_m2[name])
        # Its stair counts as part of it, and leads down to the flux by the compartment's walls.
        np.maximum(own, flux[places.by_walls[room]], out=own)
    return flux


def _place_records(layout: Spaces, places: Places, fires: Sequence[Flames]) -> Records:
    """Sprinklers that hold the first fire of a compartment wet the rings whose middles are close to it."""
    own = records(PLACE, len(places.space), width_m=places.width_m, space=places.space)
    own["pain_s"] = own["wetted_s"] = np.inf
    for space, fire in leading_fires(layout, fires).items():
        if fire.sprayed_s is not None:
            rings = own[places.within(space)]
            rings["wetted_s"][fire.ring_radius_m - rings["width_m"] / 2 <= _WETTED_RADIUS_M] = fire.sprayed_s
    return own


def _settle_times(spaces: Records, deadly_s: Floats, ignition_s: Mapping[int, float]) -> None:
    """Join the times of events to those that the air gave."""
    np.minimum(spaces["thick_smoke_s"], spaces["foam_s"], out=spaces["thick_smoke_s"])
    np.minimum(np.minimum(spaces["cues_s"], spaces["spread_s"]), deadly_s, out=spaces["cues_s"])
    np.minimum(spaces["dose_s"], spaces["irritants_s"], out=spaces["avoided_s"])
    for number, lit_s in ignition_s.items():
        space = spaces[number]
        space["avoided_s"] = min(space["avoided_s"], max(space["cues_s"], lit_s))
    is_entered = spaces["entered_s"] < np.inf
    spaces["avoided_s"][is_entered] = np.inf
    spaces["closed_s"] = np.where(is_entered, spaces["entered_s"], deadly_s)


def _facade_broken_s(project: Project, smoke: SmokeResult) -> float:
    if not smoke.opening_failures:
        return math.inf
    outer = {each.name for each in project.openings if each.to_compartment == OUTSIDE}
    return min((each.start_s for each in smoke.opening_failures if each.opening in outer), default=math.inf)
