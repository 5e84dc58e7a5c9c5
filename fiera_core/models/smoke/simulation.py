"""One run of the time loop, which can pause, and can start from the saved state of another."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...errors import InputError, SimulationError
from ...project.model import Project
from ...project.scenario import Scenario
from ...results import Floats
from ..fire.source import FireSource
from .kernel import history, network
from .kernel.records import blank_table, copy_of
from .kernel.solver import integrate
from .kernel.state import SLABS_PER_LINK, TARGET_QUANTITIES, Flow, Slab
from .setup.building import Building, State
from .setup.fires import build_fires
from .setup.links import DoorMoves, build_schedule
from .setup.sensors import apply_scenario

# Unless the project sets the interval, it is the first of these that keeps within so many rows.
OUTPUT_INTERVALS_S = (1.0, 2.0, 5.0, 10.0, 30.0, 60.0)
MAX_ROWS = 1800
MAX_OUTPUT_BYTES = 4e9
WITHOUT_PAUSE = 2**62  # steps
# Each way through an opening: every slab to both layers, and two plumes.
FLOWS_PER_LINK = 2 * (2 * SLABS_PER_LINK + 2)
# What a fire carries from step to step.
FIRE_STATE = ("burning_share", "flame_share")
FIRE_TABLES = ("time_s", "hrr_kw", "area_m2", "base_height_m", "co_yield", "soot_yield", "hcn_yield")


class Checkpoint(NamedTuple):
    horizon_s: float  # it holds for any inputs that are the same until after this time
    state: State
    fires: Any


class Simulation:
    """A scenario's fires in a building. Histories are [quantity, row, item], filled as far as it has run."""

    def __init__(
        self, building: Building, scenario: Scenario, sources: Sequence[FireSource], moves: DoorMoves
    ) -> None:
        project = building.project
        self.building, self.scenario, self.sources = building, scenario, tuple(sources)
        self.moves = {name: tuple(sorted(each, key=lambda move: move[0])) for name, each in moves.items()}
        self.time_s = _output_times_s(
            project, scenario, len(sources) + len(building.fitted) + len(project.targets)
        )
        self.fires, self._points = build_fires(project, sources, building.places)
        self._detours = building.detours.with_fires(self.fires)
        self.checkpoints: list[Checkpoint] = []
        self._enter(building.start(scenario))
        self.by_room, self.by_fire, self.by_sensor, self.by_target = (
            np.empty((quantities, len(self.time_s), count))
            for quantities, count in (
                (history.ROOM_QUANTITIES, len(project.compartments)),
                (2, len(sources)),
                (2, len(building.fitted)),
                (TARGET_QUANTITIES, len(project.targets)),
            )
        )

    def _enter(self, state: State) -> None:
        self.state, self.run = state, state.runs[0]
        apply_scenario(state.sensors, self.building.fitted, self.scenario, self.sources)
        self._schedule = build_schedule(state.links, self.building.connections, self.scenario, self.moves)

    @property
    def rows(self) -> int:
        """How many are filled."""
        return int(self.run["next_row"])

    @property
    def histories(self) -> tuple[Floats, ...]:
        return self.by_room, self.by_fire, self.by_sensor, self.by_target

    def advance(self, until_s: float, steps: int = WITHOUT_PAUSE) -> None:
        """Run until the row at or after a time is filled, or for so many steps. Neither alters the result."""
        building, state, run = self.building, self.state, self.run
        run["pause_s"], run["pause_steps"] = self.time_s[self.row_at(until_s)], int(run["steps"]) + steps
        slabs, flows, unknowns, edges, heat_network, before, after = self._scratch
        integrate(
            state.runs, state.rooms, state.layers, building.sections, state.surfaces, state.nodes,
            state.panels, state.links, self._schedule, slabs, flows, unknowns,
            edges, building.fills, self.fires, self._points, state.sensors, state.targets,
            building.rays, self._detours, heat_network, before, after, self.time_s,
            self.by_room, self.by_fire, self.by_sensor, self.by_target,
        )  # fmt: skip
        if run["time_s"] < run["pause_s"] and run["steps"] < run["pause_steps"]:
            raise _stalled(building.project, run)

    @cached_property
    def _scratch(self) -> tuple[Any, ...]:
        """What the time loop writes afresh in every step."""
        links, rooms = len(self.state.links), len(self.state.rooms)
        return (
            blank_table(Slab, SLABS_PER_LINK * links),
            blank_table(Flow, FLOWS_PER_LINK * links + 3 * rooms + len(self.fires)),
            copy_of(self.building.unknowns),
            copy_of(self.building.edges),
            np.zeros((network.NODES, network.COLUMNS)),
            *np.zeros((2, rooms - 1, history.ROOM_QUANTITIES)),
        )

    def row_at(self, time_s: float) -> int:
        """The first row at or after a time, or else the last. It is never the row of time zero."""
        return min(max(int(self.time_s.searchsorted(time_s)), 1), len(self.time_s) - 1)

    def save(self) -> None:
        self.checkpoints.append(
            Checkpoint(float(self.run["horizon_s"]), self.state.copy(), copy_of(self.fires))
        )

    def usable_checkpoints(self, other: "Simulation") -> list[Checkpoint]:
        """Those of another run of the same scenario that this one would pass through."""
        same_s = min(
            _fires_same_until_s(self.sources, other.sources), _moves_same_until_s(self.moves, other.moves)
        )
        return [each for each in other.checkpoints if each.horizon_s < same_s - 1e-3]

    def resume(self, other: "Simulation", checkpoints: list[Checkpoint]) -> None:
        """Take up from the last of them, with the very result of running from the start."""
        self.checkpoints = list(checkpoints)
        _, state, fires = checkpoints[-1]
        self._enter(state.copy())
        shared = min(len(fires), len(self.fires))
        for name in FIRE_STATE:
            self.fires[name][:shared] = fires[name][:shared]
        self.by_fire[:, : self.rows] = 0.0
        for own, theirs in zip(self.histories, other.histories, strict=True):
            items = min(own.shape[2], theirs.shape[2])
            own[:, : self.rows, :items] = theirs[:, : self.rows, :items]


def _fires_same_until_s(ours: Sequence[FireSource], theirs: Sequence[FireSource]) -> float:
    shared = min(len(ours), len(theirs))
    times_s = [float(extra.time_s[0]) for extra in (*ours[shared:], *theirs[shared:])]
    for one, other in zip(ours, theirs, strict=False):
        times_s += [at_s for _, at_s in set(one.trips) ^ set(other.trips)]
    return min((*times_s, *map(_same_until_s, ours, theirs)), default=math.inf)


def _same_until_s(one: FireSource, other: FireSource) -> float:
    if one is other:
        return math.inf
    ignition_s = float(min(one.time_s[0], other.time_s[0]))
    if any(
        value != getattr(other, key) for key, value in vars(one).items() if key not in (*FIRE_TABLES, "trips")
    ):
        return ignition_s
    count = min(len(one.time_s), len(other.time_s))
    differs = np.any(
        [getattr(one, key)[:count] != getattr(other, key)[:count] for key in FIRE_TABLES], axis=0
    )
    same = int(differs.argmax()) if differs.any() else count
    if same == len(one.time_s) == len(other.time_s):
        return math.inf
    return min(_steady_until_s(one, same - 1), _steady_until_s(other, same - 1)) if same else ignition_s


def _steady_until_s(source: FireSource, point: int) -> float:
    """Until when a fire holds the values of a point, if only as far as the next."""
    if point == len(source.time_s) - 1:
        return math.inf
    columns = (getattr(source, key) for key in FIRE_TABLES[1:])
    return float(source.time_s[point + all(each[point] == each[point + 1] for each in columns)])


def _moves_same_until_s(ours: DoorMoves, theirs: DoorMoves) -> float:
    changed = (set(ours.get(name, ())) ^ set(theirs.get(name, ())) for name in {*ours, *theirs})
    return min((time_s for moves in changed for time_s, _ in moves), default=math.inf)


def _output_times_s(project: Project, scenario: Scenario, other_series: int) -> Floats:
    duration_s = scenario.duration_s
    interval_s = project.smoke.output_interval_s or next(
        each for each in OUTPUT_INTERVALS_S if duration_s <= each * MAX_ROWS
    )
    rows = math.ceil(duration_s / interval_s - 1e-9) + 1
    # The tables hold a second copy, with a time and a name in each row.
    size_bytes = (
        8.0 * rows * ((2 * history.ROOM_QUANTITIES + 6) * len(project.compartments) + 8 * other_series)
    )
    if size_bytes > MAX_OUTPUT_BYTES:
        raise InputError(
            f'Scenario "{scenario.name}": results every {interval_s:g} s for {duration_s:g} s would take '
            f"{size_bytes / 1e9:.1f} GB, and the limit is {MAX_OUTPUT_BYTES / 1e9:g} GB. "
            "Lengthen the smoke model's output interval, or shorten the run."
        )
    time_s: Floats = np.arange(rows, dtype=float)
    time_s *= interval_s
    time_s[-1] = duration_s
    return time_s


def _stalled(project: Project, run: Any) -> SimulationError:
    room = project.compartments[run["hardest_room"]]
    return SimulationError(
        f'The smoke model could not go on in "{room.name}" at {run["time_s"]:.1f} s: conditions there change '
        f"faster than {run['attempts']:,} time steps could follow. Check that its size suits its fire, "
        "openings and fans, or merge it with a neighbour."
    )
