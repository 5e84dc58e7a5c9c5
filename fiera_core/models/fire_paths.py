"""The openings and vents by which fire may pass, and how far each stands open over time."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np

from ..project import OUTSIDE, Opening, Project, Scenario, Vent
from ..results import Floats
from .fire.curves import merged_s
from .smoke.result import SmokeResult

# By opening: from each time it stands that far open, or at its own setting if the fraction is None.
DoorMoves = Mapping[str, Sequence[tuple[float, float | None]]]


class FirePaths:
    """Arrays follow `time_s`, which has every second, every row of the smoke and every event."""

    def __init__(
        self,
        project: Project,
        scenario: Scenario,
        smoke: SmokeResult,
        door_moves: DoorMoves,
        events_s: Iterable[float],
    ) -> None:
        self.project, self.scenario, self.smoke, self.door_moves = project, scenario, smoke, door_moves
        self.failed_s = {each.opening: each.start_s for each in smoke.opening_failures}
        end_s = smoke.time_s[-1]
        time_s = merged_s(smoke.time_s, np.arange(0.0, end_s), np.array([*events_s, *self.failed_s.values()]))
        self.time_s: Floats = time_s[time_s <= end_s]

    @cached_property
    def inner(self) -> Mapping[str, list[tuple[Opening | Vent, str]]]:
        """By compartment: each path into another, and which."""
        found: dict[str, list[tuple[Opening | Vent, str]]] = {
            room.name: [] for room in self.project.compartments
        }
        paths: tuple[Opening | Vent, ...] = (*self.project.openings, *self.project.vents)
        for path in paths:
            if path.installed and OUTSIDE not in (path.from_compartment, path.to_compartment):
                found[path.from_compartment].append((path, path.to_compartment))
                found[path.to_compartment].append((path, path.from_compartment))
        return found

    @cached_property
    def outer_fractions(self) -> Mapping[str, Floats]:
        """How far each opening to the outside stands open or has failed."""
        return {
            each.name: np.maximum(
                self.open_fraction(each), self.time_s >= self.failed_s.get(each.name, np.inf)
            )
            for each in self.project.openings
            if each.to_compartment == OUTSIDE and each.installed
        }

    def open_fraction(self, path: Opening | Vent) -> Floats:
        """As it is set, whether or not it has failed."""
        scenario, is_opening = self.scenario, isinstance(path, Opening)
        if path.schedule and not (
            is_opening and path.name in scenario.closed_openings + scenario.opened_openings
        ):
            times_s, fractions = zip(
                *((point.time_s, point.fraction) for point in path.schedule), strict=True
            )
            own = np.interp(self.time_s, times_s, fractions)
        else:
            start = scenario.starting_fraction(path) if isinstance(path, Opening) else path.open_fraction
            own = np.full_like(self.time_s, start)
        if path.name in self.smoke.triggered_s:
            own[self.time_s >= self.smoke.triggered_s[path.name]] = path.triggered_fraction
        fraction = own
        for time_s, moved in self.door_moves.get(path.name, ()):
            fraction = np.where(self.time_s >= time_s, own if moved is None else moved, fraction)
        return fraction
