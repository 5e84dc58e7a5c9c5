"""What the building and its protection cost, and what a fire destroys of them."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...findings import Finding, assumption, warning
from ...project.devices import Device
from ...project.economics import BASIS_AREA_M2, Asset, Economics
from ...project.foam import DrainingFloor, FoamSystem
from ...project.geometry import geometry_of
from ...project.model import Project
from ...results import Floats, Result, Summary, Tables
from ..aircraft import assess_aircraft
from ..fire import FireResult
from ..smoke.result import SmokeResult
from .damage import BANDS, Exposure, assess_exposure

CAUSES = ("heat", "smoke", "water", "collapse")
_KINDS = {"building": "Building", "contents": "Contents", "protection": "Protection system"}
AIRCRAFT_SMOKE_SENSITIVITY, AIRCRAFT_WATER_SENSITIVITY = 0.05, 0.01  # our assumptions


@dataclass(frozen=True, kw_only=True, eq=False)
class Loss(Result):
    """Money is in the project's currency. With no assets the arrays are empty and the totals None."""

    project: Project
    exposure: Exposure
    value: Floats  # [asset, compartment], with the aircraft after the other assets
    loss: Floats  # [asset, compartment, cause]

    @property
    def total_value(self) -> float | None:
        return float(self.value.sum()) or None

    @property
    def property_loss(self) -> float | None:
        return None if self.total_value is None else min(float(self.loss.sum()), self.total_value)

    @property
    def damage_pct(self) -> float | None:
        """Of the whole value; or, since aircraft do not speed repairs, of the rest if that is more."""
        if self.total_value is None:
            return None
        own = slice(len(self.project.assets))
        shares = (self.loss[rows].sum() / (self.value[rows].sum() or 1.0) for rows in (slice(None), own))
        return min(100 * float(max(shares)), 100.0)

    @property
    def summary(self) -> Summary:
        by_cause = self.loss.sum(axis=(0, 1)).tolist() if self.total_value else [None] * len(CAUSES)
        return {
            "property_loss": self.property_loss,
            "damage_pct": self.damage_pct,
            "total_value": self.total_value,
            **{f"{cause}_loss": loss for cause, loss in zip(CAUSES, by_cause, strict=True)},
        }

    def _build_tables(self) -> Tables:
        names = [room.name for room in self.project.compartments]
        exposure = {
            "compartment": names,
            "burnt_floor_pct": 100 * self.exposure.burnt_share(self.project.economics),
            "wetted_floor_pct": 100 * self.exposure.wetted_share(self.project.economics),
            "peak_temperature_c": self.exposure.peak_temperature_c.max(axis=1),
            "smoke_dose_min_m": self.exposure.smoke_dose_min_m.mean(axis=1),
        }
        tables = {"damage": pd.DataFrame(exposure)}
        if self.total_value is not None:
            assets, aircraft = self.project.assets, self.project.aircraft
            labels = {
                "asset": [each.name for each in assets] + [each.name for each in aircraft],
                "kind": [_KINDS[each.kind] for each in assets] + ["Aircraft"] * len(aircraft),
            }
            tables["loss"] = _loss_table(
                {"compartment": names}, self.value.sum(axis=0), self.loss.sum(axis=0)
            )
            tables["loss_by_asset"] = _loss_table(labels, self.value.sum(axis=1), self.loss.sum(axis=1))
        return tables


def _loss_table(labels: dict[str, list[str]], value: Floats, loss: Floats) -> pd.DataFrame:
    """A row with no value is left empty: it is not assessed."""
    assessed = np.where(value > 0, 1.0, np.nan)
    return pd.DataFrame(
        {
            **labels,
            "total_value": assessed * value,
            **{f"{cause}_loss": assessed * column for cause, column in zip(CAUSES, loss.T, strict=True)},
            "property_loss": assessed * loss.sum(axis=1),
            "damage_pct": 100 * loss.sum(axis=1) / (assessed * value),
        }
    )


def assess_loss(
    project: Project,
    smoke: SmokeResult,
    fires: Sequence[FireResult],
    flashover_s: Mapping[str, float | None],
    collapsed: Collection[str] = (),
    hosed: Collection[str] = (),
) -> Loss:
    """The loss from fires as they burnt. `hosed` names the compartments where firefighters used water."""
    damage = assess_aircraft(project, smoke, fires).damage
    exposure = assess_exposure(project, smoke, fires, flashover_s, collapsed, hosed, aircraft_damage=damage)
    return price_damage(project, exposure)


def price_damage(project: Project, exposure: Exposure) -> Loss:
    """The loss that an exposure does to the project's assets. It needs no simulation."""
    rooms = project.compartments
    value = np.zeros((len(project.assets) + len(project.aircraft), len(rooms)))
    loss = np.zeros((*value.shape, len(CAUSES)))
    if len(value):
        _fill_losses(project, exposure, value, loss)
    return Loss(
        project=project, exposure=exposure, value=value, loss=loss, findings=tuple(_findings(project, value))
    )


def _fill_losses(project: Project, exposure: Exposure, value: Floats, loss: Floats) -> None:
    rooms, floor_m2, economics = project.compartments, exposure.floor_m2, project.economics
    burnt, wetted = exposure.burnt_share(economics), exposure.wetted_share(economics)
    height_m = np.array([room.height_m for room in rooms])
    index = {room.name: i for i, room in enumerate(rooms)}
    smoked = np.minimum(exposure.smoke_dose_min_m / economics.heavy_smoke_min_m, 1.0)
    for row, asset in enumerate(project.assets):
        where = sorted({index[name] for name in asset.compartments} or index.values())
        value[row, where] = (
            asset.value * floor_m2[where] / BASIS_AREA_M2.get(asset.basis, floor_m2[where].sum())
        )
        loss[row] = value[row, :, None] * _lost_shares(asset, exposure, burnt, wetted, smoked, height_m)
    for number, each in enumerate(project.aircraft):
        row, i = len(project.assets) + number, index[each.compartment]
        heat = 1.0 if exposure.flames_m2[i] >= floor_m2[i] else exposure.aircraft_damage[number]
        smoke = (
            (1 - heat)
            * AIRCRAFT_SMOKE_SENSITIVITY
            * smoked[i, : math.ceil(BANDS * each.height_m / height_m[i])].mean()
        )
        water = (1 - heat - smoke) * AIRCRAFT_WATER_SENSITIVITY * wetted[i]
        value[row, i] = each.value
        loss[row, i] = each.value * np.array(
            (heat, smoke, water, exposure.collapsed[i] * (1 - heat - smoke - water))
        )


def _lost_shares(
    asset: Asset, exposure: Exposure, burnt: Floats, wetted: Floats, smoked: Floats, height_m: Floats
) -> Floats:
    """[compartment, cause]. Each cause takes its share of what the ones before it left."""
    top_bands = BANDS * np.minimum((asset.top_m or np.inf) / height_m, 1.0)[:, None]
    weight = np.clip(top_bands - np.arange(BANDS), 0.0, 1.0) / top_bands
    onset_c, ruin_c = asset.heat_range_c
    heated = np.clip((exposure.peak_temperature_c - onset_c) / (ruin_c - onset_c), 0.0, 1.0)
    left_in_flames, left_outside = 1 - asset.heat_sensitivity, 1 - asset.heat_sensitivity * heated

    def left_within(floor_share: Floats | float) -> Floats:
        """What heat leaves, by band, on a part of the floor that is centred on the fire."""
        in_flames = np.minimum(burnt, floor_share)
        return in_flames[:, None] * left_in_flames + (floor_share - in_flames)[:, None] * left_outside

    left, sooted = left_within(1.0), asset.smoke_sensitivity * smoked
    soaked = asset.water_sensitivity * left_within(wetted) * (1 - sooted)
    heat, smoke, water = ((weight * band).sum(axis=1) for band in (1 - left, left * sooted, soaked))
    collapse = exposure.collapsed * (1 - heat - smoke - water)
    return np.maximum(np.stack((heat, smoke, water, collapse), axis=1), 0.0)


def _findings(project: Project, value: Floats) -> Iterator[Finding]:
    if not value.any():
        words = "Property loss is not assessed: the project gives no values for its building or contents."
        yield assumption("loss_not_assessed", words)
        return
    yield assumption(
        "loss_method",
        "NRC's damage model is unpublished. How heat, smoke and water turn into damage is our assumption, "
        "scaled by each asset's sensitivities. Damage after the end of the run is not counted.",
    )
    if any(each.installed for each in project.foam_systems):
        words = (
            "A deluge wets its whole compartment. Other harm by foam, and clearing it up, are not counted."
        )
        yield assumption("foam_damage", words)
    if missing := tuple(project.compartments[i].name for i in np.flatnonzero(value.sum(axis=0) == 0)):
        words = (
            "No values are given for {compartments}. The loss there is not assessed, so the total may be "
            "too low."
        )
        yield warning("values_missing", words, compartments=missing)
    kinds = {asset.kind for asset in project.assets} | {"contents" for each in project.aircraft if each.value}
    for kind in ("building", "contents"):
        if kind not in kinds:
            yield warning(
                "asset_kind_missing",
                "No value is given for the {kind}, so the loss leaves that out.",
                kind=kind,
            )
    if unvalued := tuple(each.name for each in project.aircraft if not each.value):
        yield warning(
            "aircraft_value_missing",
            "No value is given for {aircraft}, so the loss leaves it out.",
            aircraft=unvalued,
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class ProtectionCosts(Result):
    """The totals are None if the project lists no protection costs."""

    items: tuple[tuple[str, float, float], ...]  # name, capital and yearly cost of each that is installed
    capital_cost: float | None
    yearly_cost: float | None
    life_cost: float | None  # both, over the design life, at today's worth

    @property
    def summary(self) -> Summary:
        return {
            "capital_cost": self.capital_cost,
            "yearly_cost": self.yearly_cost,
            "life_cost": self.life_cost,
        }

    def _build_tables(self) -> Tables:
        return {
            "protection_costs": pd.DataFrame(self.items, columns=["system", "capital_cost", "yearly_cost"])
        }


def present_worth_factor(economics: Economics) -> float:
    """Today's worth of one unit of money paid at the end of each year of the design life."""
    rate, years = economics.discount_rate_pct / 100, economics.design_life_years
    return float(-np.expm1(-years * np.log1p(rate)) / rate) if rate else years


def protection_cost(project: Project) -> ProtectionCosts:
    items = [
        (
            f"{each.name}: accidental discharges",
            0.0,
            each.accidental_discharges_per_year * each.discharge_cost,
        )
        for each in project.foam_systems
        if each.installed
    ]
    # A foam system that is only an option makes the cost zero without it, so that designs can be compared.
    if not project.protection_costs and not project.foam_systems:
        words = "The cost of protection is not assessed: the project lists none."
        findings = (assumption("protection_cost_not_assessed", words),)
        return ProtectionCosts(
            items=(), capital_cost=None, yearly_cost=None, life_cost=None, findings=findings
        )
    geometry = geometry_of(project)
    for cost in project.protection_costs:
        systems: list[Device | FoamSystem | DrainingFloor] = [
            *(each for each in project.devices if each.name == cost.device),
            *(each for each in project.foam_systems if each.name == cost.foam_system),
            *(each for each in project.draining_floors if each.name == cost.draining_floor),
        ]
        covered = (
            room.name for room in project.compartments if all(each.covers(room.name) for each in systems)
        )
        covered_m2 = sum(map(geometry.usable_area_m2, covered))
        if covered_m2:
            units = covered_m2 / BASIS_AREA_M2.get(cost.basis, covered_m2)
            items.append((cost.name, units * cost.capital_cost, units * cost.yearly_cost))
    capital, yearly = float(sum(item[1] for item in items)), float(sum(item[2] for item in items))
    life_cost = capital + yearly * present_worth_factor(project.economics)
    return ProtectionCosts(items=tuple(items), capital_cost=capital, yearly_cost=yearly, life_cost=life_cost)
