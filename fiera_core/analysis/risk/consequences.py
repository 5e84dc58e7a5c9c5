"""The work that an executor does: the hazard chain for each scenario, reduced to what risk needs of it."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...errors import InputError, SimulationError
from ...findings import Finding
from ...models.loss.damage import Exposure
from ...models.people import sample_evacuations
from ...project import Project, Scenario
from ...results import Floats
from ..hazard import HazardResult, SmokeRuns, run_sharing_smoke
from . import statistics
from .death_counts import summed_death_counts
from .individual import head_counts
from .workers import stop_if_cancelled

# A branch's name already says these.
_STATED_BY_BRANCH = (
    "sprinklers_fail",
    "detectors_fail",
    "flame_detectors_fail",
    "foam_fails",
    "drains_fail",
    "vents_fail",
    "contents_not_lit",
)
_FINDING_BYTES = 300
_REUSED_BYTES = 16_000_000
_PEOPLE_IN_A_BATCH = 250_000
_BATCHES = (1000, 200, 50, 10, 1)  # runs; each divides a task's


@dataclass(frozen=True)
class Case:
    """Everything but the building that a consequence depends on."""

    scenario: Scenario
    runs: int = 0
    seed: tuple[int, ...] = ()
    follows_origin: bool = False  # whether `death_in_origin` is wanted

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Kept, since a scenario is slow to hash."""
        return hash(self.__reduce__())

    def __reduce__(self) -> tuple[Any, ...]:
        """Without the hash, which differs in another process."""
        return Case, (self.scenario, self.runs, self.seed, self.follows_origin)


@dataclass(frozen=True)
class Task:
    """Some of the runs of scenarios that share a fire."""

    project: Project
    cases: tuple[Case, ...]
    labels: tuple[str, ...]
    first_run: int
    end_run: int


@dataclass(frozen=True, eq=False)
class Consequence:
    """What one fire does, on average over its runs. Nothing in it depends on a probability or a price."""

    deaths: Floats  # expected, by occupant group
    injuries: Floats
    death_counts: Floats  # the probability that 0, 1, 2, ... die
    still_inside: float  # alive, when the simulation ends
    left_behind: float  # of those, all but the few who never respond
    overwhelmed: bool  # the first fire outgrows the sprinklers or foam that act on it
    still_flaming: bool  # then, so that their fate is open
    still_growing: bool  # and so is the damage
    deaths_by_run: Floats  # or by block of runs; empty if the evacuation was not sampled
    injuries_by_run: Floats
    exposure: Exposure
    flashover_s: float | None
    death_in_origin: float = field(default=0.0, kw_only=True)  # of someone who stays there until rescued
    intimate_deaths: float = field(default=0.0, kw_only=True)  # the part of the deaths that is theirs
    findings: tuple[Finding, ...]

    @property
    def size_bytes(self) -> int:
        arrays = (*vars(self).values(), *vars(self.exposure).values())
        return 3000 + _FINDING_BYTES * len(self.findings) + sum(getattr(each, "nbytes", 0) for each in arrays)

    def without_casualties(self, groups: int, runs: int) -> "Consequence":
        nobody, never = np.zeros(groups), np.zeros(min(runs, statistics.MAX_BLOCKS))
        return replace(
            self,
            deaths=nobody,
            injuries=nobody,
            death_counts=np.ones(1),
            still_inside=0.0,
            left_behind=0.0,
            death_in_origin=0.0,
            deaths_by_run=never,
            injuries_by_run=never,
        )


class Tally:
    """Joins consecutive batches of runs into one consequence, in bounded memory."""

    def __init__(self, runs: int, *, in_blocks: bool = True) -> None:
        self._runs, self._added = runs, 0
        self._in_blocks = in_blocks
        self._sizes = statistics.block_sizes(runs) if in_blocks else np.ones(runs)
        self._by_run = np.zeros((2, len(self._sizes)))
        self._mean: Consequence | None = None

    @property
    def complete(self) -> bool:
        return self._mean is not None and self._added == self._runs

    def add(self, batch: Consequence) -> None:
        count = len(batch.deaths_by_run)
        run = np.arange(self._added, self._added + count)
        block = statistics.block_of(run, self._runs) if self._in_blocks and count else run
        for total, values in zip(self._by_run, (batch.deaths_by_run, batch.injuries_by_run), strict=True):
            np.add.at(total, block, values)
        self._added += count
        self._mean = batch if self._mean is None else _blend(self._mean, batch, count / self._added)

    def consequence(self) -> Consequence:
        assert self._mean is not None
        deaths, injuries = self._by_run / self._sizes
        return replace(self._mean, deaths_by_run=deaths, injuries_by_run=injuries)


def simulate(task: Task) -> list[Consequence]:
    # Once glibc has freed a block this large it keeps as much for reuse, which spares a task its page faults.
    np.empty(_REUSED_BYTES, dtype=np.uint8)
    found: dict[Case, Consequence] = {}
    smoke_runs = SmokeRuns(task.project)
    for case, label in zip(task.cases, task.labels, strict=True):
        if case not in found:
            stop_if_cancelled()
            found |= _simulate_case(smoke_runs, case, label, task)
    return [found[case] for case in task.cases]


def _simulate_case(smoke_runs: SmokeRuns, case: Case, label: str, task: Task) -> dict[Case, Consequence]:
    """Any failure names its scenario, since a total without that scenario would be too low."""
    try:
        hazard = run_sharing_smoke(smoke_runs, case.scenario)
        consequence = _consequence(hazard, case, task)
    except InputError as error:
        raise InputError(*(f'Risk scenario "{label}": {each}' for each in error.problems)) from None
    except SimulationError as error:
        raise SimulationError(f'Risk scenario "{label}" failed, so there is no total. {error}') from error
    opened = (
        each.device.kind == "sprinkler" and each.time_s is not None for each in hazard.smoke.activations
    )
    if any(opened) or any(hazard.suppressions):
        return {case: consequence}
    # Sprinklers that never open might as well have failed.
    failed = replace(case, scenario=case.scenario.model_copy(update={"sprinklers_work": False}))
    return {case: consequence, failed: consequence}


def _consequence(hazard: HazardResult, case: Case, task: Task) -> Consequence:
    consequence = _expected(hazard)
    if case.follows_origin:
        consequence = replace(consequence, death_in_origin=_death_in_origin(hazard))
    if case.runs:
        consequence = _sampled(hazard, consequence, case.seed, task.first_run, min(task.end_run, case.runs))
    if not np.isfinite(consequence.deaths + consequence.injuries).all():
        raise SimulationError("Its casualties are not a number.")
    return consequence


def _expected(hazard: HazardResult) -> Consequence:
    """For the count of deaths, each person dies independently, with their group's chance."""
    evacuation = hazard.evacuation
    # The simulation has no prices, so these are found again from the whole project.
    left_out = (*_STATED_BY_BRANCH, *(f.code for f in (*hazard.loss.findings, *hazard.downtime.findings)))
    deaths, people = evacuation.deaths_by_group, head_counts(hazard.project, hazard.scenario.period)
    chances = np.repeat(np.minimum(deaths / np.maximum(people, 1), 1.0), people.astype(int))
    return Consequence(
        deaths=deaths,
        injuries=evacuation.injuries_by_group,
        death_counts=_death_counts(chances[None, :]),
        still_inside=evacuation.still_inside,
        left_behind=evacuation.left_behind,
        overwhelmed=(first := hazard.suppressions[0]) is not None and first.outcome == "Overwhelmed",
        still_flaming=bool(hazard.unfinished_state) and any(fire.flaming for fire in hazard.fires),
        still_growing=hazard.unfinished_state == "growing",
        deaths_by_run=np.zeros(0),
        injuries_by_run=np.zeros(0),
        exposure=hazard.loss.exposure,
        flashover_s=hazard.flashover_s.get(hazard.fires[0].compartment),
        findings=tuple(f for f in hazard.findings if f.code not in left_out),
    )


def _death_in_origin(hazard: HazardResult) -> float:
    life, rescued_s = hazard.life_hazard, hazard.rescue.start_s if hazard.rescue else np.inf
    origin = hazard.conditions.spaces.index(hazard.fires[0].compartment)
    return float(np.interp(rescued_s, life.time_s, life.death_probability[:, origin]))


def _sampled(
    hazard: HazardResult, expected: Consequence, seed: tuple[int, ...], first: int, end: int
) -> Consequence:
    project, groups = hazard.project, len(hazard.project.occupants)
    batch = next(each for each in _BATCHES if each * hazard.evacuation.people <= _PEOPLE_IN_A_BATCH)
    tally = Tally(end - first, in_blocks=False)
    for start in range(first, end, batch):
        runs, numbers = min(batch, end - start), np.random.SeedSequence(seed, spawn_key=(start,))
        sample = sample_evacuations(
            project, hazard.scenario, hazard.conditions, hazard.response, hazard.rescue, runs, numbers
        )
        death, injury = sample.death_probability, sample.injury_probability
        outcome = replace(
            expected,
            deaths=np.bincount(sample.group, death.mean(axis=0), groups).astype(float),
            injuries=np.bincount(sample.group, injury.mean(axis=0), groups).astype(float),
            death_counts=_death_counts(death),
            still_inside=float(sample.still_inside.mean()),
            deaths_by_run=death.sum(axis=1),
            injuries_by_run=injury.sum(axis=1),
        )
        tally.add(outcome)
    return tally.consequence()


def _death_counts(probability: Floats) -> Floats:
    counts = summed_death_counts(np.ascontiguousarray(probability))
    return counts[: counts.nonzero()[0][-1] + 1] / len(probability)


def _blend(old: Consequence, new: Consequence, weight: float) -> Consequence:
    counts = np.zeros(max(len(old.death_counts), len(new.death_counts)))
    counts[: len(old.death_counts)] = (1 - weight) * old.death_counts
    counts[: len(new.death_counts)] += weight * new.death_counts
    return replace(
        old,
        deaths=(1 - weight) * old.deaths + weight * new.deaths,
        injuries=(1 - weight) * old.injuries + weight * new.injuries,
        death_counts=counts,
        still_inside=(1 - weight) * old.still_inside + weight * new.still_inside,
    )
