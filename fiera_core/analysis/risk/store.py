"""Finds the consequence of every branch, simulating only what has not been simulated before."""

import hashlib
import threading
from collections import OrderedDict, defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing, suppress
from weakref import WeakKeyDictionary

from ...project import Project
from ...project.changes import Address
from .consequences import Case, Consequence, Tally, Task, simulate
from .executors import in_order
from .tree import Branch, EventTree
from .workers import local_executor

Progress = Callable[[int, int], None]
Key = tuple[str, Case]

_RUNS_IN_A_TASK = 1000  # bounds the wait for a cancellation, and lets one scenario use many workers
_MAX_BYTES = 200e6

# Inputs that only weigh, price or name consequences. No simulation sees them, so none depends on them.
_NOT_PHYSICAL = (
    "name", "description", "notes", "scenarios", "assets", "protection_costs", "economics", "objectives",
    "risk", "designs", "accepted_findings", "corrected_defaults", "underlays",
)  # fmt: skip
_SHAPE_SCENARIOS = (
    "duration_s", "spread", "compartment", "doors", "fire", "kind", "statistics", "x_m", "y_m",
    "growth_time_s",
)  # fmt: skip


class Store:
    """The consequences most recently used, by what they depend on."""

    def __init__(self) -> None:
        self._kept: OrderedDict[Key, Consequence] = OrderedDict()
        self._bytes = 0
        self._lock = threading.Lock()

    def get(self, key: Key) -> Consequence | None:
        with self._lock:
            if key in self._kept:
                self._kept.move_to_end(key)
            return self._kept.get(key)

    def put(self, key: Key, consequence: Consequence) -> None:
        with self._lock:
            if self._kept.setdefault(key, consequence) is consequence:
                self._bytes += consequence.size_bytes
            while self._bytes > _MAX_BYTES:
                self._bytes -= self._kept.popitem(last=False)[1].size_bytes


# Each executor has its own, so one that is passed in does its own work, and its results go when it does.
_stores: WeakKeyDictionary[Executor, Store] = WeakKeyDictionary()


def forget_consequences() -> None:
    _stores.clear()


def within(progress: Progress | None, first: int, count: int, of: int) -> Progress | None:
    """Reports the simulations for `count` items of a longer job as progress through that job."""
    return progress and (lambda done, total: progress(first + count * done // total, of))


def find_consequences(
    trees: Sequence[EventTree], runs: int, seed: int, executor: Executor | None, progress: Progress | None
) -> list[list[Consequence]]:
    """For each tree, the consequence of each branch."""
    executor = local_executor() if executor is None else executor
    store = _store_of(executor)
    keys = [_keys(tree, runs, seed) for tree in trees]
    found = {key: kept for row in keys for key in row if (kept := store.get(key))}
    missing: dict[Key, tuple[EventTree, Branch]] = {}
    for tree, row in zip(trees, keys, strict=True):
        for key, branch in zip(row, tree.branches, strict=True):
            if key not in found:
                missing.setdefault(key, (tree, branch))
    planned = list(_plan(missing))
    done, total = 0, sum(len(task.cases) for _, task in planned)

    def report() -> None:
        if progress:
            progress(len(missing) * done // total, len(missing))

    tallies: dict[Key, Tally] = {}
    with closing(in_order(executor, simulate, (task for _, task in planned), report)) as answers:
        for (digest, task), parts in zip(planned, answers, strict=True):
            for case, part in zip(task.cases, parts, strict=True):
                key = digest, case
                if case.runs:
                    tally = tallies.get(key) or tallies.setdefault(key, Tally(case.runs))
                    tally.add(part)
                    if not tally.complete:
                        continue
                found[key] = whole = tallies.pop(key).consequence() if case.runs else part
                store.put(key, whole)
            done += len(task.cases)
            report()
    return [[found[key] for key in row] for row in keys]


def unsimulated(
    trees: Sequence[EventTree], runs: int, seed: int, *, afresh: bool = False
) -> list[tuple[Project, Case]]:
    """What this computer's own workers would have to simulate; with `afresh`, if they had kept nothing."""
    store = Store() if afresh else _store_of(local_executor())
    cases = {key: tree.project for tree in trees for key in _keys(tree, runs, seed) if not store.get(key)}
    return [(project, case) for (_, case), project in cases.items()]


def is_physical(address: Address) -> bool:
    """Whether a change to an input calls for new simulations."""
    part = address.section.partition(".")[0]
    return part not in _NOT_PHYSICAL or (part == "risk" and address.input in _SHAPE_SCENARIOS)


def _store_of(executor: Executor) -> Store:
    with suppress(TypeError):  # an executor that cannot be referred to weakly keeps nothing
        return _stores.setdefault(executor, Store())
    return Store()


def _physical(project: Project, is_unoccupied: bool) -> Project:
    fields, cleared = Project.model_fields, (*_NOT_PHYSICAL, *["occupants"] * is_unoccupied)
    return project.model_copy(
        update={name: fields[name].get_default(call_default_factory=True) for name in cleared}
    )


def _keys(tree: EventTree, runs: int, seed: int) -> list[Key]:
    digests = {
        empty: hashlib.sha256(_physical(tree.project, empty).model_dump_json().encode()).hexdigest()
        for empty in {branch.is_unoccupied for branch in tree.branches}
    }
    return [(digests[branch.is_unoccupied], _case(branch, runs, seed)) for branch in tree.branches]


def _case(branch: Branch, runs: int, seed: int) -> Case:
    if branch.harmless or branch.is_unoccupied:
        return Case(branch.scenario)
    follows_origin = branch.intimate_probability > 0
    if not runs:
        return Case(branch.scenario, follows_origin=follows_origin)
    # The random numbers follow the place, fire type and hour but not the protection, so designs share them.
    name = repr((branch.place.compartment, branch.fire_type.label, branch.scenario.period))
    return Case(
        branch.scenario,
        runs,
        (seed, int.from_bytes(hashlib.sha256(name.encode()).digest()[:8])),
        follows_origin,
    )


def _plan(missing: dict[Key, tuple[EventTree, Branch]]) -> Iterator[tuple[str, Task]]:
    """Scenarios that share a fire go to one worker, where they share its smoke run."""
    by_fire: dict[object, list[Key]] = defaultdict(list)
    for digest, case in missing:
        scenario = case.scenario
        by_fire[digest, scenario.ignitions, scenario.opened_openings, scenario.duration_s].append(
            (digest, case)
        )
    projects: dict[str, Project] = {}
    for keys in by_fire.values():
        digest = keys[0][0]
        if digest not in projects:
            tree, branch = missing[keys[0]]
            projects[digest] = _physical(tree.project, branch.is_unoccupied)
        for first in range(0, max(1, *(case.runs for _, case in keys)), _RUNS_IN_A_TASK):
            left = [key for key in keys if not first or key[1].runs > first]
            cases = tuple(case for _, case in left)
            labels = tuple(missing[key][1].label for key in left)
            yield digest, Task(projects[digest], cases, labels, first, first + _RUNS_IN_A_TASK)
