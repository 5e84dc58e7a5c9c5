"""What given fires do to the building: smoke, flashover, failures and spread."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...models.aircraft import AircraftResult, assess_aircraft
from ...models.fire import FireResult
from ...models.fire.curves import Curve, merged_s
from ...models.fire_paths import DoorMoves
from ...models.people import Conditions, assess_conditions
from ...models.protection.foam import Discharge, discharges, foam_depth_m
from ...models.protection.suppression import SuppressionResult
from ...models.smoke.result import SmokeResult
from ...models.spread import SpreadResult, find_spread
from ...models.structure import ElementsResult, assess_elements
from ...models.structure.assess import stand_in_failures_s
from ...project import Project, Scenario
from ...results import Floats
from .fire_history import FireHistory
from .shared_work import Work, shared

# Our assumption: Thomas's correlation is believed only of a fire that has the air for this share of the
# heat release that it calls for, and for this long.
FED_SHARE, FED_S = 0.5, 60.0
_NEGLIGIBLE_SHORTFALL = 0.02


@dataclass(frozen=True, eq=False)
class FireProgression:
    """What follows from some fires if nothing else ignites and nobody else steps in."""

    project: Project
    scenario: Scenario
    histories: tuple[FireHistory, ...]
    smoke: SmokeResult
    door_moves: DoorMoves | None = None
    work: Work = field(default_factory=dict)  # shared with scenarios that have the same fires and smoke

    @property
    def suppression(self) -> tuple[SuppressionResult | None, ...]:
        """For each fire, what sprinklers and foam did to it."""
        return tuple(each.suppression for each in self.histories)

    @cached_property
    def asked(self) -> tuple[FireResult, ...]:
        """The fires as the smoke model got them."""
        return tuple(each.fire for each in self.histories)

    @property
    @shared
    def fires(self) -> tuple[FireResult, ...]:
        """The fires as they burnt."""
        return tuple(_limited_by_oxygen(fire, self.smoke, column) for column, fire in enumerate(self.asked))

    @cached_property
    def flames(self) -> Mapping[str, list[int]]:
        """By compartment, which of the fires flame there."""
        columns: dict[str, list[int]] = {}
        for column, fire in enumerate(self.asked):
            columns.setdefault(fire.compartment, []).extend([column] if fire.flaming else [])
        return columns

    @property
    @shared
    def flashover_s(self) -> Mapping[str, float]:
        return {name: time_s for name in self.flames if (time_s := self._flashover_s(name)) is not None}

    @cached_property
    def foam(self) -> tuple[Discharge, ...]:
        return tuple(discharges(self.project, self.scenario, self.smoke.activations))

    @cached_property
    def foam_depth_m(self) -> Mapping[str, tuple[Floats, Floats]]:
        return foam_depth_m(self.project, self.foam, float(self.smoke.time_s[-1]))

    @property
    @shared
    def elements(self) -> ElementsResult:
        return assess_elements(self.project, self.scenario, self.smoke, self.fires, self.flashover_s)

    @property
    @shared
    def stand_in_failures_s(self) -> Mapping[str, float | None]:
        return stand_in_failures_s(self.project, self.smoke, self.fires, self.flashover_s)

    @property
    @shared
    def aircraft(self) -> AircraftResult:
        return assess_aircraft(self.project, self.smoke, self.fires)

    @property
    @shared
    def spread(self) -> SpreadResult:
        return find_spread(
            self.project,
            self.scenario,
            self.smoke,
            self.fires,
            self.flashover_s,
            self.elements,
            self.door_moves,
        )

    @property
    @shared
    def conditions(self) -> Conditions:
        collapse_s = self.elements.collapse_s
        return assess_conditions(
            self.project,
            self.scenario,
            self.smoke,
            self.fires,
            self.flashover_s,
            collapse_s,
            self.foam_depth_m,
        )

    def with_histories(self, histories: Sequence[FireHistory]) -> "FireProgression":
        """For histories in which the fires burn just as they do here. What has been worked out is kept."""
        same = replace(self, histories=tuple(histories))
        vars(same).update(vars(self) | vars(same))
        return same

    def _flashover_s(self, compartment: str) -> float | None:
        origin, flames, rules = self.asked[0], self.flames[compartment], self.project.flashover
        if compartment == origin.compartment and origin.entered_flashover_s is not None:
            return origin.flashover_s
        if not flames:
            return None
        # Burning after flashover may cool the layer, and must not undo its own cause.
        for column in flames:
            if (settled_s := self.histories[column].flashover_s) is not None:
                return settled_s
        asked = together([self.asked[i] for i in flames])
        layer_c = self.smoke.upper.temperature_c[:, self.smoke.compartments.index(compartment)]
        # Smoke from another fire may have come and gone before this one was lit.
        is_alight = self.smoke.time_s >= asked.ignition_s
        hot_s = Curve(self.smoke.time_s, layer_c * is_alight).time_to_reach_s(rules.flashover_layer_c)
        times_s = [None if hot_s is None else max(hot_s, asked.ignition_s)]
        if rules.rule == "thomas":
            times_s.append(_thomas_flashover_s(asked, together([self.fires[i] for i in flames])))
        return min(
            (each for each in times_s if each is not None and each <= self.smoke.time_s[-1]), default=None
        )


def _limited_by_oxygen(fire: FireResult, smoke: SmokeResult, column: int) -> FireResult:
    asked_kw, released_kw = smoke.asked_hrr_kw[:, column], smoke.hrr_kw[:, column]
    burning = asked_kw > 0
    if (asked_kw - released_kw).max() <= _NEGLIGIBLE_SHORTFALL * asked_kw.max():
        return fire
    # Scaling the curve, rather than taking the smoke model's rows, keeps its corners.
    time_s = merged_s(fire.time_s, smoke.time_s)
    share = np.interp(time_s, smoke.time_s[burning], np.minimum(released_kw[burning] / asked_kw[burning], 1))
    return fire.with_hrr(time_s, share * np.interp(time_s, fire.time_s, fire.hrr_kw))


def _thomas_flashover_s(asked: FireResult, burnt: FireResult) -> float | None:
    """When the fire is first large enough for flashover, and is not about to choke."""
    if asked.flashover_s is None:
        return None
    time_s = np.append(asked.flashover_s, burnt.time_s[burnt.time_s > asked.flashover_s])
    asked_kw, burnt_kw = (np.interp(time_s, fire.time_s, fire.hrr_kw) for fire in (asked, burnt))
    starved_s = np.append(time_s[burnt_kw < FED_SHARE * np.minimum(asked_kw, asked.flashover_hrr_kw)], np.inf)
    is_fed = starved_s[np.searchsorted(starved_s, time_s)] > time_s + FED_S
    is_large = (asked_kw >= asked.flashover_hrr_kw) | (time_s == asked.flashover_s)
    return next(iter(time_s[is_fed & is_large].tolist()), None)


def together(fires: Sequence[FireResult]) -> FireResult:
    """The fires of one compartment as a single fire."""
    if len(fires) == 1:
        return fires[0]
    time_s = merged_s(*(fire.time_s for fire in fires))
    total_kw = sum(np.interp(time_s, fire.time_s, fire.hrr_kw) for fire in fires)
    return min(fires, key=lambda fire: fire.ignition_s).with_hrr(time_s, total_kw)
