"""Lets the scenarios of a project share smoke runs, and the parts of runs that they have in common."""

import math
import threading
from collections import OrderedDict
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ...models.fire.source import FireSource
from ...models.smoke import DoorMoves, SmokeResult
from ...models.smoke.setup.building import Building, building_of
from ...models.smoke.simulate import result_of, with_devices_of
from ...models.smoke.simulation import WITHOUT_PAUSE, Checkpoint, Simulation
from ...project import Project, Scenario

_SWITCHES = {
    "sprinklers_work": ("sprinkler",),
    "detectors_work": ("heat", "rate_of_rise", "smoke"),
    "flame_detectors_work": ("flame",),
}
MAX_KEPT_BYTES = 60e6
# Pausing to save the state costs about as much as five steps, or thirty of one compartment.
STEPS_BETWEEN_CHECKPOINTS = 64
MIN_ROOM_STEPS_BETWEEN = 400
# A long run saves its state less often, so that its checkpoints stay within this.
MAX_CHECKPOINT_BYTES = 40e6


@dataclass
class _Kept:
    simulation: Simulation
    results: dict[tuple[Hashable, ...], SmokeResult] = field(default_factory=dict)
    size_bytes: int = 0


class SmokeRuns:
    """The latest smoke runs of one project. Threads may share it.

    A run resumes from the saved state of an earlier one, as far as their fires and door moves are the same.
    The result is exactly that of a run from the start, whatever was run before.
    """

    def __init__(self, project: Project, *, saves_state: bool = True) -> None:
        self.project = project
        self._stride = max(STEPS_BETWEEN_CHECKPOINTS, MIN_ROOM_STEPS_BETWEEN // len(project.compartments))
        if not saves_state:
            self._stride = WITHOUT_PAUSE
        self.started = 0  # how many runs there have been, those resumed or forgotten included
        self.steps = 0  # the time steps that they took
        self._kept: OrderedDict[tuple[Hashable, ...], _Kept] = OrderedDict()
        self._lock = threading.Lock()
        links = (*project.openings, *project.vents, *project.fans)
        triggers = {each.trigger_device for each in links if each.installed}
        acting = {each.kind for each in project.devices if each.name in triggers and not each.is_fusible_link}
        self._idle_switches = [switch for switch, kinds in _SWITCHES.items() if acting.isdisjoint(kinds)]

    def __len__(self) -> int:
        return len(self._kept)

    @cached_property
    def _building(self) -> Building:
        return building_of(self.project)

    def run(
        self,
        scenario: Scenario,
        sources: Sequence[FireSource],
        door_moves: DoorMoves | None = None,
        until_s: float | None = None,
        until_sprinkler_in: Collection[str] = (),
    ) -> SmokeResult:
        """The smoke from some fires.

        Args:
            scenario: The state of the building. Its own ignitions are not lit.
            sources: The fires. Runs share the time up to the last point that their tables have in common.
            door_moves: For an opening's name, (time, fraction): from then it stands that far open, or at its
                own setting if the fraction is None.
            until_s: End the result at the first row from this time.
            until_sprinkler_in: End it at the first row after a sprinkler opens in one of these compartments.
        """
        moves = {name: tuple(each) for name, each in (door_moves or {}).items() if each}
        physical = self._physical(scenario)
        key = (_state_of(physical), tuple(map(_fingerprint, sources)), frozenset(moves.items()))
        with self._lock:
            kept = self._kept.pop(key, None) or _Kept(self._start(key, physical, sources, moves))
            end_s = math.inf if until_s is None else until_s
            rows = self._advance(
                kept.simulation, end_s, until_sprinkler_in if scenario.sprinklers_work else ()
            )
            view = rows, *(getattr(scenario, switch) for switch in _SWITCHES)
            if view not in kept.results:
                alike = next((each for other, each in kept.results.items() if other[0] == rows), None)
                kept.results[view] = (
                    result_of(kept.simulation, scenario, rows)
                    if alike is None
                    else with_devices_of(scenario, kept.simulation, alike)
                )
                kept.size_bytes = _size_bytes(kept)
            self._keep(key, kept)
            return kept.results[view]

    def _physical(self, scenario: Scenario) -> Scenario:
        """Devices that act on nothing run as if they worked, and are silenced in the result."""
        failed = [switch for switch in self._idle_switches if not getattr(scenario, switch)]
        return scenario.model_copy(update=dict.fromkeys(failed, True)) if failed else scenario

    def _start(
        self, key: tuple[Hashable, ...], scenario: Scenario, sources: Sequence[FireSource], moves: DoorMoves
    ) -> Simulation:
        self.started += 1
        simulation = Simulation(self._building, scenario, sources, moves)
        others = [kept.simulation for other, kept in self._kept.items() if other[0] == key[0]]
        offers = [(usable, other) for other in others if (usable := simulation.usable_checkpoints(other))]
        if offers:
            checkpoints, other = max(offers, key=lambda offer: offer[0][-1].horizon_s)
            simulation.resume(other, checkpoints)
        return simulation

    def _advance(self, simulation: Simulation, until_s: float, sprinklered: Collection[str]) -> int:
        """Run as far as is asked. Returns the number of rows up to there."""
        watched = [
            index
            for index, (device, room) in enumerate(self._building.fitted if sprinklered else ())
            if device.kind == "sprinkler" and room.name in sprinklered
        ]
        while True:
            if watched:
                until_s = min(until_s, float(simulation.state.sensors["activation_s"][watched].min()))
            rows = simulation.row_at(until_s) + 1
            if simulation.rows >= rows:
                return rows
            steps_before = int(simulation.run["steps"])
            simulation.advance(until_s, self._stride)
            self.steps += int(simulation.run["steps"]) - steps_before
            if simulation.rows < len(simulation.time_s):
                simulation.save()
            if _checkpoint_bytes(simulation) > MAX_CHECKPOINT_BYTES:
                _thin(simulation.checkpoints)

    def _keep(self, key: tuple[Hashable, ...], kept: _Kept) -> None:
        self._kept[key] = kept
        while len(self._kept) > 1 and sum(each.size_bytes for each in self._kept.values()) > MAX_KEPT_BYTES:
            self._kept.popitem(last=False)


def _state_of(scenario: Scenario) -> Hashable:
    """All that the smoke model reads of a scenario."""
    entered = scenario.entered
    return (
        scenario.duration_s,
        scenario.vents_work,
        *(getattr(scenario, switch) for switch in _SWITCHES),
        scenario.closed_openings,
        scenario.opened_openings,
        scenario.ignitions[0].compartment if scenario.ignitions else None,
        (entered.sprinkler_s, entered.detector_s, entered.devices, entered.openings),
    )


def _fingerprint(source: FireSource) -> Hashable:
    return tuple(each.tobytes() if isinstance(each, np.ndarray) else each for each in vars(source).values())


def _thin(checkpoints: list[Checkpoint]) -> None:
    """Drop the one that leaves the shortest gap in time, so that a spell of short steps ousts no others."""
    times_s = np.array([0.0, *(each.horizon_s for each in checkpoints)])
    del checkpoints[int((times_s[2:] - times_s[:-2]).argmin()) if len(checkpoints) > 1 else 0]


def _checkpoint_bytes(simulation: Simulation) -> int:
    return len(simulation.checkpoints) * sum(table.nbytes for table in simulation.state)


def _size_bytes(kept: _Kept) -> int:
    """Checkpoints that runs share count for each."""
    histories = sum(each.nbytes for each in kept.simulation.histories)
    return (
        histories
        + sum(each.layer_depth_m.nbytes for each in kept.results.values())
        + _checkpoint_bytes(kept.simulation)
    )
