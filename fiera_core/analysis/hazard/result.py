"""The result of a hazard analysis: each step's own result, and the figures that sum them up."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ...models.fire import FireResult
from ...models.people import LifeHazardResult, life_hazard
from ...models.protection.effect import Outcome
from ...models.protection.suppression import effects_table
from ...project.geometry import geometry_of
from ...results import Result, Summary, Tables
from ...verdict import Verdict
from ..objectives import ObjectiveCheck, check_objectives, objectives_table
from . import unassessed
from .fire_progression import together
from .life_safety import life_summary, unassessed_life
from .step_results import StepResults, is_drained
from .timeline import Event, timeline
from .verdict import judge


@dataclass(frozen=True)
class Step:
    """One row of FIERAsystem's Table 1."""

    number: int
    title: str
    summary: Summary
    tables: tuple[str, ...]  # names in the analysis's tables


@dataclass(frozen=True, kw_only=True, eq=False)
class HazardResult(StepResults, Result):
    """The consequences of one fire. Start from `verdict`, `summary`, `findings` and `tables`.

    The tuples have an item for each fire: the scenario's own first, then those that they lit.

    Attributes:
        project: What was analysed.
        scenario: Which of its fires, and the state of the building.
        free_fires: The fires with ample air, and nothing done about them.
        asked_fires: After sprinklers, foam, flashover and firefighting.
        fires: As they burnt, with the oxygen that there was.
        suppressions: What sprinklers and foam did, and why. None where nothing discharged.
        foam: Each release of a foam system.
        foam_depth_m: By compartment, times and depths of high-expansion foam.
        department: When the fire department is told, arrives and intervenes.
        response: When the occupants are warned, and start to leave.
        firefightings: What the crews achieve.
        elements: When building elements fail.
        aircraft: How hot each aircraft's skin gets, and when it fails.
        smoke: Conditions in every compartment over time.
        flashover_s: By compartment, of those that flash over.
        spread: Where the fire passes to, when, and why.
        conditions: What a person meets in each place over time.
        rescue: When, and how fast, firefighters bring people out.
        evacuation: Who gets out, and the expected deaths.
        loss: Property loss, by asset, compartment and cause.
        downtime: For how long operations stop.
    """

    @cached_property
    def life_hazard(self) -> LifeHazardResult:
        return life_hazard(self.project, self.conditions)

    @cached_property
    def objectives(self) -> tuple[ObjectiveCheck, ...]:
        # Flashover anywhere misses the objective, though the summary gives only the origin's.
        judged = self.summary | {
            "flashover_s": min(self.flashover_s.values(), default=None),
            "flashover_margin_kw": self._thomas_margin_kw(),
            "watched_s": self.elements.summary["watched_s"],
        }
        limits = self.project.objectives
        unsettled = unassessed.about_fires(self.asked_fires)
        unsettled |= unassessed_life(self.evacuation, limits, self.unfinished_state is None)
        if self.burning_after_collapse:
            reason = "The air that the collapse lets in is not modelled."
            unsettled = dict.fromkeys(("flashover_s", "spread_s"), reason) | unsettled
        if self.choked:
            reason = "Only lack of air holds the fire back. Open a door or window, to see it with more."
            keys = ("flashover_s", "spread_s", "first_failure_s", "property_loss", "downtime_days")
            unsettled = dict.fromkeys(keys, reason) | unsettled
        if self.is_drill:
            unsettled = dict.fromkeys(judged, "The scenario has no fire.")
        if self.scenario.spread == "none":
            unsettled["spread_s"] = "Fire spread is switched off in this scenario."
        return check_objectives(limits, judged, unsettled, self.findings)

    def _thomas_margin_kw(self) -> float | None:
        if self.project.flashover.rule != "thomas":
            return None
        return min(
            fire.flashover_hrr_kw - together(self._fires_in(fire.compartment)).peak_hrr_kw
            for fire in self.fires
        )

    def _fires_in(self, compartment: str) -> list[FireResult]:
        return [fire for fire in self.fires if fire.compartment == compartment]

    @cached_property
    def events(self) -> tuple[Event, ...]:
        return timeline(self)

    @cached_property
    def verdict(self) -> Verdict:
        return judge(self, self.objectives, self.findings)

    @property
    def _origin_columns(self) -> list[int]:
        origin = self.asked_fires[0].compartment
        return [column for column, fire in enumerate(self.asked_fires) if fire.compartment == origin]

    @property
    def summary(self) -> Summary:
        origin, columns = self.asked_fires[0], self._origin_columns
        outcomes = [outcome for i in columns if (outcome := self._outcome(i))]
        return {
            "peak_hrr_kw": together([self.asked_fires[i] for i in columns]).peak_hrr_kw,
            "peak_released_hrr_kw": together([self.fires[i] for i in columns]).peak_hrr_kw,
            "flashover_s": self.flashover_s.get(origin.compartment),
            "decay_s": origin.decay_s,
            "detection_s": self._first_activation_s("sprinkler", "heat", "rate_of_rise", "smoke", "flame"),
            "sprinkler_s": self._first_activation_s("sprinkler"),
            "suppression": "Overwhelmed" if "Overwhelmed" in outcomes else next(iter(outcomes), None),
            **self._foam_summary(),
            "alarm_s": self.response.alarm_s,
            "fire_department_response_s": self.department.response_s,
            "fire_department_intervention_s": self.department.intervention_s,
            "first_failure_s": self.elements.summary["first_failure_s"],
            **self.aircraft.summary,
            "spread_s": self.spread.spread_s,
            **life_summary(self.response, self.evacuation),
            "property_loss": self.loss.property_loss,
            "downtime_days": self.downtime.downtime_days,
            "downtime_cost": self.downtime.downtime_cost,
        }

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        summary, rooms = self.summary, self.project.compartments

        def figures(*keys: str) -> Summary:
            return {key: summary[key] for key in keys}

        building: Summary = {
            "compartments": len(rooms),
            "floor_area_m2": geometry_of(self.project).floor_area_m2,
            **figures("people"),
        }
        suppressed = self.suppressions[0]
        sprinklers: Summary = {"activation_s": None} if suppressed is None else suppressed.summary
        sprinklers |= self._foam_summary()
        if outcome := self._outcome(0):
            sprinklers["suppression"] = outcome
        # A fire model knows only Thomas's flashover, which may not be this project's rule.
        fire, crews = (
            each.summary | figures("flashover_s") for each in (self.free_fires[0], self.firefightings[0])
        )
        if self.project.flashover.rule == "thomas":
            fire, crews = self.free_fires[0].summary, self.firefightings[0].summary
        elif suppressed:
            sprinklers |= figures("flashover_s")
        if len(self._origin_columns) > 1:  # the crews face these as well as the first
            fought = [self.firefightings[i] for i in self._origin_columns]
            crews |= {"peak_hrr_kw": summary["peak_hrr_kw"]}
            if crews["water_needed_l_s"] is not None:
                crews["water_needed_l_s"] = sum(each.water_needed_l_s or 0.0 for each in fought)
        protection = [name for name in ("protection", "foam") if name in self.tables]
        structure = self.elements.summary | self.aircraft.summary
        escape = figures("all_evacuated_s", "egress_margin_s", "trapped", "rescued", "still_inside")
        rows: list[tuple[str, Summary, Sequence[str]]] = [
            ("Project definition", building, ()),
            ("Fire development", fire, ("heat_release", "fire", "flux")),
            ("Fire detection", figures("detection_s", "sprinkler_s", "alarm_s"), ("devices",)),
            ("Suppression effectiveness", sprinklers, protection),
            ("Fire department response", self.department.summary, [*self.department.tables]),
            ("Occupant response", self.response.summary, [*self.response.tables]),
            ("Fire department effectiveness", crews, ()),
            ("Building element failure", structure, [*self.elements.tables, *self.aircraft.tables]),
            ("Smoke movement", self.smoke.summary, [name for name in self.smoke.tables if name != "devices"]),
            ("Fire spread", self.spread.summary, [*self.spread.tables]),
            ("Occupant evacuation", escape, ("tenability", "evacuation", "population")),
            ("Life hazard", self.life_hazard.summary, [*self.life_hazard.tables, *self.conditions.tables]),
            ("Expected deaths", figures("expected_deaths", "expected_injuries"), ("occupants",)),
            ("Economics", self.loss.summary, [*self.loss.tables]),
            ("Downtime", self.downtime.summary, [*self.downtime.tables]),
        ]
        return tuple(
            Step(number, title, values, tuple(tables))
            for number, (title, values, tables) in enumerate(rows, start=1)
        )

    def _outcome(self, column: int) -> Outcome | None:
        """A draining floor controls a spill, whatever water falls on it to no effect."""
        outcome = each.outcome if (each := self.suppressions[column]) else None
        if outcome in (None, "No effect") and is_drained(self.free_fires[column]):
            return "Controlled"
        return outcome

    def _foam_summary(self) -> Summary:
        if not self.project.foam_systems:
            return {}
        times_s = (each.start_s for each in self.foam if each.start_s <= self.scenario.duration_s)
        return {"foam_s": min(times_s, default=None)}

    def _first_activation_s(self, *kinds: str) -> float | None:
        times_s = (each.time_s for each in self.smoke.activations if each.device.kind in kinds)
        return min((time_s for time_s in times_s if time_s is not None), default=None)

    def _build_tables(self) -> Tables:
        events = pd.DataFrame(
            [(each.label, each.time_s, each.subject, each.place, each.entered) for each in self.events],
            columns=["event", "time_s", "subject", "place", "entered"],
        )
        tables = {"timeline": events.astype({"time_s": float})}
        if self.objectives:
            tables["objectives"] = objectives_table(self.objectives)
        tables["heat_release"] = pd.concat(map(self._heat_release, range(len(self.fires))), ignore_index=True)
        for name in ("fire", "flux"):
            tables[name] = pd.concat(
                [
                    fire.tables[name].assign(fire=label)
                    for fire, label in zip(self.fires, self._fire_labels, strict=True)
                ],
                ignore_index=True,
            )
        if discharged := [each for each in self.suppressions if each]:
            tables["protection"] = effects_table(discharged)
        if self.foam_depth_m:
            depths = (
                pd.DataFrame({"time_s": time_s, "compartment": name, "foam_depth_m": depth_m})
                for name, (time_s, depth_m) in self.foam_depth_m.items()
            )
            tables["foam"] = pd.concat(depths, ignore_index=True)
        for model in (
            self.department,
            self.response,
            self.elements,
            self.aircraft,
            self.smoke,
            self.spread,
            self.evacuation,
            self.life_hazard,
            self.conditions,
            self.loss,
            self.downtime,
        ):
            tables |= {name: table for name, table in model.tables.items() if name not in tables}
        return tables

    @cached_property
    def _fire_labels(self) -> list[str]:
        """Each fire's name, numbered where one design fire burns more than once."""
        names = [fire.source.name for fire in self.fires]
        return [
            f"{name} ({names[: i + 1].count(name)})" if names.count(name) > 1 else name
            for i, name in enumerate(names)
        ]

    def _heat_release(self, index: int) -> pd.DataFrame:
        stages = {
            "free_hrr_kw": self.free_fires[index],
            "asked_hrr_kw": self.asked_fires[index],
            "hrr_kw": self.fires[index],
        }
        time_s = np.union1d(self.free_fires[index].time_s, self.fires[index].time_s)
        return pd.DataFrame(
            {
                "time_s": time_s,
                "compartment": self.fires[index].compartment,
                "fire": self._fire_labels[index],
                **{key: np.interp(time_s, fire.time_s, fire.hrr_kw) for key, fire in stages.items()},
            }
        )
