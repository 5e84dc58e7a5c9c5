"""What an evacuation comes to: who gets out and when, and the expected deaths and injuries."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ...compiled import compiled_in_place
from ...results import Floats, Result, Summary, Tables
from .arrays import Indices, Records
from .clock import never_as_nan, never_as_none, table_steps
from .conditions import Conditions
from .engine.records import RESCUED, WAITING, WALKED_OUT
from .occupants import FEW_SHARE, Flags, Occupants, with_its_parts_s
from .population import all_gone_s, count_population
from .roles import Roles

_MIN_USERS = 0.05  # fewer people than this do not make a space part of the evacuation
_OUTCOMES = (
    "evacuated", "rescued", "still_inside", "expected_deaths", "expected_injuries", "trapped",
    "never_respond", "left_by_window", "moved_by_staff",
)  # fmt: skip


@compiled_in_place
def _count_outcomes(walkers: Records, never_responds: Flags, rows: Floats) -> None:
    """[outcome, cohort], in the order of `_OUTCOMES`."""
    for index in range(len(walkers)):
        walker = walkers[index]
        people, deaths = walker.people, walker.people * walker.death
        alive = people - deaths
        outcomes = (
            alive * (walker.state == WALKED_OUT),
            alive * (walker.state == RESCUED),
            alive * (walker.state < WALKED_OUT),
            deaths,
            people * walker.injury,
            people * walker.trapped,
            people * never_responds[index],
            alive * walker.by_window,
            people * walker.assisted,
        )
        for row in range(len(outcomes)):
            rows[row, index] = outcomes[row]


@dataclass(frozen=True, kw_only=True, eq=False)
class EvacuationResult(Result):
    """Counts are expectations. Evacuated, rescued, still inside and expected deaths add up to everyone."""

    conditions: Conditions
    roles: Roles
    group: Indices  # this and the next two are by cohort
    never_responds: Flags  # by assumption, whatever happens
    walkers: Records
    stays: Records

    @property
    def occupants(self) -> Occupants:
        return self.roles.occupants

    @property
    def death_probability(self) -> Floats:
        return self.walkers["death"]

    @property
    def injury_probability(self) -> Floats:
        return self.walkers["injury"]

    @cached_property
    def people(self) -> int:
        return int(self.occupants.count.sum())

    @property
    def expected_deaths(self) -> float:
        return self._totals["expected_deaths"]

    @property
    def expected_injuries(self) -> float:
        return self._totals["expected_injuries"]

    @property
    def deaths_by_group(self) -> Floats:
        """In the order of the project's occupants."""
        return self._by_project_group("expected_deaths")

    @property
    def injuries_by_group(self) -> Floats:
        return self._by_project_group("expected_injuries")

    @property
    def evacuated(self) -> float:
        """Those who get out alive without the fire department."""
        return self._totals["evacuated"]

    @property
    def rescued(self) -> float:
        """Those whom the fire department brings out alive."""
        return self._totals["rescued"]

    @property
    def still_inside(self) -> float:
        """Those alive inside when the run ends. Their fate is open."""
        return self._totals["still_inside"]

    @property
    def trapped(self) -> float:
        """Those who tried to leave but were cut off or overcome, whether or not they were then rescued."""
        return self._totals["trapped"]

    @property
    def never_respond(self) -> float:
        """Those who never start to leave. They count among the deaths, but if they are few in no times."""
        return self._totals["never_respond"]

    @property
    def left_by_window(self) -> float:
        return self._totals["left_by_window"]

    @property
    def moved_by_staff(self) -> float:
        return self._totals["moved_by_staff"]

    @cached_property
    def left_behind(self) -> float:
        """Those still inside, other than the few who never respond."""
        return float(self._outcomes["still_inside"] @ ~self._is_unresponsive)

    @cached_property
    def all_evacuated_s(self) -> float | None:
        """When all but the stragglers are out alive, of the building and of each space and group."""
        cleared_s = np.array(list(self.cleared_s.values()), dtype=float)
        building_s = all_gone_s(np.zeros_like(self.group), 1, self._out_s, self._timed_people)[0][0]
        return never_as_none(with_its_parts_s(building_s, np.append(self._groups_out_s, cleared_s)))

    @cached_property
    def cleared_s(self) -> dict[str, float | None]:
        """For each space that people use, when the last has left it, passers-through included."""
        stays, names = self.stays, self.conditions.spaces
        is_last = np.zeros(len(stays) + 1, dtype=bool)  # the extra entry is for walkers who have no stay
        is_last[self.walkers["last_stay"]] = True
        leaving = np.flatnonzero(is_last[:-1] | (stays["leaves_space"] > 0))
        walker, space = stays["walker"][leaving], self.conditions.places.space[stays["place"][leaving]]
        leave_s = np.where(is_last[leaving], self._out_s[walker], stays["end_s"][leaving])
        gone_s, users = all_gone_s(space, len(names), leave_s, self._timed_people[walker])
        return {names[each]: never_as_none(gone_s[each]) for each in np.flatnonzero(users >= _MIN_USERS)}

    @cached_property
    def first_entered_s(self) -> dict[str, float]:
        """For each space that people use, when the first is in it."""
        names, first_s = self.conditions.spaces, np.full(len(self.conditions.spaces), np.inf)
        np.minimum.at(first_s, self.conditions.places.space[self.stays["place"]], self.stays["start_s"])
        return {name: float(first_s[names.index(name)]) for name in self.cleared_s}

    def route_of(self, group: str) -> tuple[tuple[str, float, float], ...]:
        """Each space that a group's last person out passes, with when they enter it and leave it."""
        own = np.flatnonzero(self.group == self.occupants.names.index(group))
        out_s = self._groups_out_s[self.group[own[0]]]
        is_by_then = self._out_s[own] <= out_s
        walker = own[np.where(is_by_then, self._out_s[own], -1.0).argmax()]
        route: list[tuple[str, float, float]] = []
        for stay in self.stays[self.stays["walker"] == walker]:
            name = self.conditions.spaces[self.conditions.places.space[stay["place"]]]
            start_s = route.pop()[1] if route and route[-1][0] == name else float(stay["start_s"])
            route.append((name, start_s, float(stay["end_s"])))
        return tuple(route)

    @cached_property
    def margin_s(self) -> dict[str, float]:
        """Time until untenable less time needed. A space that is never cleared needs the whole run."""
        end_s, untenable_s = float(self.conditions.time_s[-1]), self.conditions.untenable_s
        return {
            name: available_s - (end_s if needed_s is None else needed_s)
            for name, needed_s in self.cleared_s.items()
            if (available_s := untenable_s[name]) is not None
        }

    @property
    def egress_margin_s(self) -> float | None:
        """The least margin, or None if no space that people use becomes untenable."""
        return min(self.margin_s.values(), default=None)

    @property
    def summary(self) -> Summary:
        return {
            "people": self.people,
            "all_evacuated_s": self.all_evacuated_s,
            "egress_margin_s": self.egress_margin_s,
            **self._totals,
        }

    @cached_property
    def _stays_put(self) -> Flags:
        return self.never_responds & (self.walkers["needs_help"] == 0) & (self.walkers["responded"] == 0)

    @cached_property
    def _is_unresponsive(self) -> Flags:
        """Those assumed never to respond, and those whom nothing has reached in a space that stays tenable.

        More than a few are no footnote to the time needed, and count in it.
        """
        walkers, few = self.walkers, FEW_SHARE * self.people
        is_idle = (walkers["responded"] == 0) & (walkers["needs_help"] == 0)
        assumed, is_waiting = self._stays_put, is_idle & (walkers["state"] == WAITING)
        if is_waiting.any():
            is_tenable = np.array([each is None for each in self.conditions.untenable_s.values()])
            unreached = assumed | (is_waiting & is_tenable[self.conditions.places.space[walkers["place"]]])
            if walkers["people"] @ unreached <= few:
                return unreached
        return assumed & (walkers["people"] @ assumed <= few * (1 + 1e-9))

    @cached_property
    def _timed_people(self) -> Floats:
        return self.walkers["people"] * ~self._is_unresponsive

    @cached_property
    def _out_s(self) -> Floats:
        is_safe = (self.walkers["state"] >= WALKED_OUT) & (self.death_probability < 0.5)
        return np.where(is_safe, self.walkers["dosed_until_s"], np.inf)

    @cached_property
    def _groups_out_s(self) -> Floats:
        return all_gone_s(self.group, len(self.occupants.count), self._out_s, self._timed_people)[0]

    @cached_property
    def _outcome_rows(self) -> Floats:
        rows = np.empty((len(_OUTCOMES), len(self.walkers)))
        _count_outcomes(self.walkers, self._is_unresponsive | self._stays_put, rows)
        return rows

    @cached_property
    def _outcomes(self) -> dict[str, Floats]:
        """The people of each cohort who come to each end."""
        return dict(zip(_OUTCOMES, self._outcome_rows, strict=True))

    @cached_property
    def _totals(self) -> dict[str, float]:
        return dict(zip(_OUTCOMES, self._outcome_rows.sum(axis=1).tolist(), strict=True))

    def _by_project_group(self, outcome: str) -> Floats:
        in_project = self.occupants.in_project[self.group]
        return np.bincount(in_project, self._outcomes[outcome], self.occupants.groups_in_project).astype(
            float
        )

    def _build_tables(self) -> Tables:
        return {**self._over_time(), "tenability": self._by_space(), "occupants": self._by_group()}

    def _over_time(self) -> Tables:
        names, time_s = self.conditions.spaces, self.conditions.time_s[table_steps(self.conditions.time_s)]
        population = count_population(self.conditions.exposure, self.walkers, self.stays, time_s)
        by_space = {
            "time_s": np.repeat(time_s, len(names)),
            "compartment": np.tile(names, len(time_s)),
            "people": population.alive.ravel(),
            "expected_deaths": population.deaths.ravel(),
        }
        whole = {"time_s": time_s, "people_inside": population.alive.sum(axis=1)}
        row = np.searchsorted(time_s, self.walkers["dosed_until_s"])
        for outcome in ("evacuated", "rescued"):
            whole[outcome] = np.cumsum(np.bincount(row, self._outcomes[outcome], len(time_s)), dtype=float)
        whole["expected_deaths"] = population.deaths.sum(axis=1)
        return {"population": pd.DataFrame(by_space), "evacuation": pd.DataFrame(whole)}

    def _by_space(self) -> pd.DataFrame:
        names = self.conditions.spaces
        return pd.DataFrame(
            {
                "compartment": names,
                "people": np.bincount(self.occupants.space, self.occupants.count, len(names)).astype(
                    np.int64
                ),
                "untenable_s": np.array(list(self.conditions.untenable_s.values()), dtype=float),
                "cause": [cause or "Stays tenable" for cause in self.conditions.untenable_cause.values()],
                "cleared_s": np.array([self.cleared_s.get(name) for name in names], dtype=float),
                "margin_s": np.array([self.margin_s.get(name) for name in names], dtype=float),
                "outcome": [self._outcome_of(name) for name in names],
                "used": [name in self.cleared_s for name in names],
            }
        )

    def _outcome_of(self, space: str) -> str:
        if space not in self.cleared_s:
            return "Not used"
        if self.cleared_s[space] is None:
            return "Not cleared"
        return "Cleared too late" if self.margin_s.get(space, 0.0) < 0 else "Cleared in time"

    def _by_group(self) -> pd.DataFrame:
        occupants, groups = self.occupants, len(self.occupants.count)
        return pd.DataFrame(
            {
                "group": occupants.names,
                "compartment": [self.conditions.spaces[each] for each in occupants.space],
                "people": occupants.count,
                "all_evacuated_s": never_as_nan(self._groups_out_s),
                **{name: np.bincount(self.group, values, groups) for name, values in self._outcomes.items()},
            }
        )
