"""When each element fails, and why."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...correlations.equivalence import HARMLESS_GAS_C, accumulated_severity_j_m2, standard_equivalent_min
from ...project.elements import AnyElement, ConcreteElement, RatedElement, carries_load, sides_of
from ...results import Result, Summary, Tables
from .exposure import Exposure, SteadyFire, furnace
from .numerical import heat
from .ratings import compare_with_rating, ratings_of
from .response import Response, first_reached_s

_LONGEST_FURNACE_TEST_S = 8 * 3600.0
_MAX_HISTORY_ROWS = 400
_SECURE_SHARE = 0.5  # of its resistance
_HISTORIES = ("exposed_face_c", "unexposed_face_c", "steel_c", "char_depth_mm", "equivalent_time_min")
_KINDS = {"steel": "Steel", "timber": "Timber", "concrete": "Concrete", "light_frame": "Light-frame"}


class Failure(NamedTuple):
    time_s: float
    cause: str
    collapses: bool


@dataclass(frozen=True, eq=False)
class ElementOutcome:
    """One element, tested against the fire on each of its sides in turn."""

    element: AnyElement
    exposures: tuple[Exposure, ...]
    entered_s: float | None = None

    @cached_property
    def failures(self) -> list[Failure]:
        """Every criterion that it comes to break, earliest first."""
        if self.entered_s is not None:
            entered = Failure(self.entered_s, "Entered time", carries_load(self.element))
            return [entered] if self.entered_s <= self.exposures[0].time_s[-1] else []
        return sorted(
            Failure(time_s, criterion.cause, criterion.collapses)
            for exposure, response in (() if self._is_secure else self._harmful)
            for criterion in response.criteria
            if (time_s := first_reached_s(exposure.time_s, criterion.used, 1.0)) is not None
        )

    @property
    def failure_s(self) -> float | None:
        return self.failures[0].time_s if self.failures else None

    @property
    def collapse_s(self) -> float | None:
        return next((failure.time_s for failure in self.failures if failure.collapses), None)

    @property
    def is_threatened(self) -> bool:
        return bool(self._hot)

    def is_weakening(self, share: float) -> bool:
        """Whether it has used this share of its resistance, and is using more as the run ends."""
        if self._is_secure and share >= _SECURE_SHARE:
            return False
        used = _most_used(self.worst[1])
        return bool(used[-1] > max(share, used[-2] + 1e-5))

    @cached_property
    def worst(self) -> tuple[Exposure, Response]:
        """The side that fails it first, or else comes nearest."""

        def danger(side: tuple[Exposure, Response]) -> tuple[float, float]:
            used = _most_used(side[1])
            failure_s = first_reached_s(side[0].time_s, used, 1.0)
            return (-np.inf if failure_s is None else -failure_s, float(used.max()))

        if self._harmful:
            return max(self._harmful, key=danger)
        warmest = max(self.exposures, key=lambda exposure: exposure.gas_c.max())
        return warmest, _respond(self.element, warmest)

    @cached_property
    def _harmful(self) -> list[tuple[Exposure, Response]]:
        return [(exposure, _respond(self.element, exposure)) for exposure in self._hot]

    @cached_property
    def _hot(self) -> list[Exposure]:
        # Most elements of a large building meet only cool smoke, and need no solving.
        return [each for each in self.exposures if each.peak_c - each.ambient_c > HARMLESS_GAS_C - 20.0]

    @cached_property
    def _is_secure(self) -> bool:
        """Whether it is concrete that would easily outlast the run in a fire steadily hotter than this."""
        element = self.element
        return (
            isinstance(element, ConcreteElement)
            and is_numerical(element)
            and all(_used_in_steady_fire(element, each.steady_bound()) < _SECURE_SHARE for each in self._hot)
        )


@lru_cache(maxsize=256)
def _used_in_steady_fire(element: ConcreteElement, fire: SteadyFire) -> float:
    return float(_most_used(heat(element, fire.exposure())).max())


def is_numerical(element: AnyElement) -> bool:
    return not isinstance(element, RatedElement) and element.method == "numerical"


def standard_rating_min(element: AnyElement) -> float | None:
    """How long it lasts in the standard fire by its own method; None if that is over eight hours."""
    if not is_numerical(element):
        return min(rating.minutes for rating in ratings_of(element))
    failure_s = ElementOutcome(element, (furnace(_LONGEST_FURNACE_TEST_S),)).failure_s
    return None if failure_s is None else failure_s / 60


def _respond(element: AnyElement, exposure: Exposure) -> Response:
    if isinstance(element, RatedElement) or element.method == "correlation":
        return compare_with_rating(element, exposure)
    return heat(element, exposure)


def _most_used(response: Response) -> np.ndarray:
    return np.max([criterion.used for criterion in response.criteria], axis=0)


@dataclass(frozen=True, kw_only=True, eq=False)
class ElementsResult(Result):
    outcomes: tuple[ElementOutcome, ...]
    hosts: Mapping[str, str] = field(default_factory=dict)  # of the rooms that stand inside a taller one

    @cached_property
    def failure_s(self) -> dict[str, float | None]:
        """By element: when it first breaks any criterion."""
        return {outcome.element.name: outcome.failure_s for outcome in self.outcomes}

    @cached_property
    def collapse_s(self) -> dict[str, float]:
        """By compartment: when a load-bearing element in it, or between it and another, first gives way.

        A room that stands inside another is crushed with it.
        """
        times_s: dict[str, float] = {}
        for outcome in self.outcomes:
            if (time_s := outcome.collapse_s) is not None:
                for side in sides_of(outcome.element):
                    times_s[side] = min(time_s, times_s.get(side, np.inf))
        for room in self.hosts if times_s else ():
            host = room
            while host := self.hosts.get(host, ""):
                if host in times_s:
                    times_s[room] = min(times_s[host], times_s.get(room, np.inf))
        return times_s

    @property
    def summary(self) -> Summary:
        failed = {name: time_s for name, time_s in self.failure_s.items() if time_s is not None}
        return {
            "first_failure_s": min(failed.values(), default=None),
            "first_element_to_fail": min(failed, key=failed.__getitem__, default=None),
            "collapse_s": min(self.collapse_s.values(), default=None),
            "elements_failed": len(failed),
            "watched_s": float(self.outcomes[0].exposures[0].time_s[-1]) if self.outcomes else None,
        }

    def _build_tables(self) -> Tables:
        if not self.outcomes:
            return {}
        histories = pd.concat(map(_history, self.outcomes), ignore_index=True)
        rows = [_row(each) for each in self.outcomes]
        return {
            "elements": pd.DataFrame(rows).assign(
                outcome=pd.Series([row["outcome"] for row in rows], dtype=object)
            ),
            "element_heating": histories.dropna(axis="columns", how="all"),
        }


def _row(outcome: ElementOutcome) -> dict[str, object]:
    element, (exposure, response) = outcome.element, outcome.worst
    severity_j_m2 = accumulated_severity_j_m2(exposure.time_s, exposure.gas_c)[-1]
    method = "Entered rating" if isinstance(element, RatedElement) else element.method.capitalize()
    times = {
        "failure_s": outcome.failure_s,
        "collapse_s": outcome.collapse_s,
        "standard_rating_min": standard_rating_min(element),
    }
    return {
        "element": element.name,
        "construction": f"{_KINDS.get(element.kind, 'Rated')} {element.role.replace('_', ' ')}",
        "outcome": outcome.failures[0].cause if outcome.failures else "Holds",
        **{key: np.nan if value is None else value for key, value in times.items()},
        "resistance_used_pct": 100 * min(float(_most_used(response).max()), 1.0),
        "peak_exposure_c": float(exposure.gas_c.max()),
        "equivalent_time_min": float(standard_equivalent_min(severity_j_m2)),
        "heated_from": sides_of(element)[-1 if exposure.from_other_side else 0],
        "method": method,
    }


def _history(outcome: ElementOutcome) -> pd.DataFrame:
    exposure, response = outcome.worst
    last = len(exposure.time_s) - 1
    rows = np.unique([*range(0, last, -(-last // _MAX_HISTORY_ROWS)), last])
    return pd.DataFrame(
        {
            "time_s": exposure.time_s[rows],
            "element": outcome.element.name,
            "exposure_c": exposure.gas_c[rows],
            **{
                key: response.histories[key][rows] if key in response.histories else np.nan
                for key in _HISTORIES
            },
            "resistance_used_pct": 100 * np.minimum(_most_used(response)[rows], 1.0),
        }
    )
