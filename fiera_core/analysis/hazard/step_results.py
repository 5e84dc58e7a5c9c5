"""What each step of a hazard analysis gave, before anything is made of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from ...models.aircraft import AircraftResult
from ...models.fire import FireResult
from ...models.fire_department.firefighting import DepartmentResponse, Firefighting
from ...models.loss.downtime import Downtime
from ...models.loss.economics import Loss
from ...models.people import Conditions, EvacuationResult, Rescue, ResponseResult
from ...models.protection.foam import Discharge
from ...models.protection.suppression import SuppressionResult
from ...models.smoke.result import SmokeResult
from ...models.spread import SpreadResult
from ...models.structure import ElementsResult
from ...project import Project, Scenario
from ...results import Floats

_STILL_BURNING_SHARE = 0.1  # of a fire's peak
# Of the heat asked of a fire. After flashover it is meant to burn two thirds.
_CHOKED_SHARE, _CHOKED_SHARE_AFTER_FLASHOVER = 0.5, 0.25


def is_drained(fire: FireResult) -> bool:
    """Whether a draining floor takes all of a spill that does not burn where it falls."""
    return any(each.code == "spill_drains" for each in fire.findings)


@dataclass(frozen=True, kw_only=True, eq=False)
class StepResults:
    """`HazardResult` describes the fields."""

    project: Project
    scenario: Scenario
    free_fires: tuple[FireResult, ...]
    asked_fires: tuple[FireResult, ...]
    fires: tuple[FireResult, ...]
    suppressions: tuple[SuppressionResult | None, ...]
    foam: tuple[Discharge, ...]
    foam_depth_m: Mapping[str, tuple[Floats, Floats]]
    department: DepartmentResponse
    response: ResponseResult
    firefightings: tuple[Firefighting, ...]
    elements: ElementsResult
    aircraft: AircraftResult
    smoke: SmokeResult
    flashover_s: Mapping[str, float]
    spread: SpreadResult
    conditions: Conditions
    rescue: Rescue | None
    evacuation: EvacuationResult
    loss: Loss
    downtime: Downtime

    @property
    def is_drill(self) -> bool:
        return not self.scenario.ignitions

    @property
    def lit_in_origin(self) -> list[FireResult]:
        """The further fires, such as racks, that the scenario's own light in the compartment of origin."""
        own, origin = {each.fire for each in self.scenario.ignitions}, self.asked_fires[0].compartment
        return [
            each
            for each in self.asked_fires[1:]
            if each.compartment == origin and each.source.name not in own
        ]

    @property
    def burning_after_collapse(self) -> tuple[str, ...]:
        collapse_s = self.elements.collapse_s
        burning = (
            fire.compartment
            for fire in self.fires
            if fire.compartment in collapse_s
            and fire.hrr_kw[fire.time_s >= collapse_s[fire.compartment]].any()
        )
        return tuple(dict.fromkeys(burning))

    @property
    def choked(self) -> tuple[str, ...]:
        """The compartments with a door or window in which only lack of air holds back a large fire."""
        asked_kw, burnt_kw = self.smoke.asked_hrr_kw, self.smoke.hrr_kw
        rooms = (
            fire.compartment
            for column, fire in enumerate(self.asked_fires)
            if self.fires[column] is not fire  # it was short of oxygen
            and fire.enclosure.openings
            and burnt_kw[:, column].sum() < self._choked_share(fire) * asked_kw[:, column].sum()
        )
        return tuple(dict.fromkeys(rooms))

    def _choked_share(self, fire: FireResult) -> float:
        if fire.compartment in self.flashover_s:
            return _CHOKED_SHARE_AFTER_FLASHOVER
        return _CHOKED_SHARE * (fire.flashover_s is not None)  # if it is large enough for flashover

    @property
    def unfinished_state(self) -> Literal["growing", "burning"] | None:
        """What the fire is still doing when the run ends; None if it has died down."""
        fires = self.asked_fires
        if any(fire.is_still_growing for fire in fires):
            return "growing"
        return "burning" if any(f.hrr_kw[-1] > _STILL_BURNING_SHARE * f.peak_hrr_kw for f in fires) else None
