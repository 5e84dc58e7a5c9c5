"""Fire spread between compartments, through failed barriers and through open or failed doors and vents."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from ..findings import Finding, assumption, critical, warning
from ..project import Ignition, Project, Scenario
from ..project.elements import sides_of
from ..project.geometry import geometry_of
from ..results import Result, Summary, Tables
from .arrivals import IGNITING_LAYER_C, Arrival, BurningRoom, first_arrivals, full_of_flame
from .fire import FireResult
from .fire.contents import design_fire_of, is_described
from .fire_paths import DoorMoves, FirePaths
from .smoke.result import SmokeResult
from .structure import ElementsResult

__all__ = ["IGNITING_LAYER_C", "Arrival", "SpreadResult", "find_spread"]


@dataclass(frozen=True, kw_only=True, eq=False)
class SpreadResult(Result):
    arrivals: tuple[Arrival, ...]  # the first for each compartment reached, earliest first
    ignitions: tuple[Ignition, ...]  # of those that have a design fire and are not yet burning
    design_fires: Mapping[str, str | None]
    undescribed: tuple[str, ...] = ()  # reached, with nothing to say what they hold

    @property
    def spread_s(self) -> float | None:
        """When fire first leaves the compartments that it started in, whether or not it finds fuel."""
        return self.arrivals[0].time_s if self.arrivals else None

    @property
    def summary(self) -> Summary:
        return {
            "spread_s": self.spread_s,
            "compartments_reached": len(self.arrivals),
            "compartments_ignited": sum(fire is not None for fire in self.design_fires.values()),
        }

    def _build_tables(self) -> Tables:
        rows = [
            (name, time_s, source, path, cause, self.design_fires[name] or "None described")
            for time_s, name, source, path, cause in self.arrivals
        ]
        columns = ["compartment", "spread_s", "from_compartment", "through", "cause", "design_fire"]
        causes = pd.Series([each.cause for each in self.arrivals], dtype=object)
        return {"spread": pd.DataFrame(rows, columns=columns).assign(cause=causes)}


def find_spread(
    project: Project,
    scenario: Scenario,
    smoke: SmokeResult,
    fires: Sequence[FireResult],
    flashover_s: Mapping[str, float],
    elements: ElementsResult,
    door_moves: DoorMoves | None = None,
) -> SpreadResult:
    """Where the fires that are burning pass to next. Call it again once those have been added."""
    origins = {ignition.compartment for ignition in scenario.ignitions}
    burning = dict.fromkeys(fire.compartment for fire in fires)
    flaming = dict.fromkeys(fire.compartment for fire in fires if fire.flaming)
    paths = FirePaths(project, scenario, smoke, door_moves or {}, flashover_s.values())
    rooms: list[BurningRoom] = []
    unfollowed: list[BurningRoom] = []
    for name in flaming | dict.fromkeys(full_of_flame(smoke)):
        room = BurningRoom(name, fires, paths, flashover_s.get(name), elements.collapse_s.get(name))
        (rooms if name in origins or scenario.spread == "onward" else unfollowed).append(room)
    first, findings = first_arrivals(rooms, paths, elements, origins)
    if scenario.spread == "adjacent" and unfollowed:
        alight = {*first, *burning, *(entry.compartment for entry in scenario.entered.spread)}
        for earliest in list(first_arrivals(unfollowed, paths, elements, alight)[0].values())[:1]:
            words = (
                "Fire is followed only into the compartments next to its origin. It would go on to "
                '"{compartment}" at {time_s}: set the scenario to follow it onward.'
            )
            findings.append(
                warning("spread_cut_short", words, compartment=earliest.compartment, time_s=earliest.time_s)
            )

    if scenario.spread == "none":
        for earliest in list(first.values())[:1]:
            words = (
                'Fire spread is switched off in this scenario. Fire would reach "{compartment}" at {time_s}.'
            )
            findings.append(
                warning(
                    "spread_switched_off", words, compartment=earliest.compartment, time_s=earliest.time_s
                )
            )
        first = {}
    else:
        findings += _undescribed_barriers(paths, rooms, {*first, *burning})
    for entry in scenario.entered.spread:
        if entry.compartment not in origins:
            first[entry.compartment] = Arrival(entry.time_s, entry.compartment, "", "", "Entered time")
            words = 'The spread to "{compartment}" at {time_s:6} was entered, not computed.'
            findings.append(
                warning("entered_spread", words, compartment=entry.compartment, time_s=entry.time_s)
            )

    arrivals = sorted(arrival for arrival in first.values() if arrival.time_s <= smoke.time_s[-1])
    design_fires = {fire.compartment: fire.source.name for fire in reversed(fires)}
    reached = [project.compartment(each.compartment) for each in arrivals if each.compartment not in burning]
    design_fires |= {room.name: fire.name for room in reached if (fire := design_fire_of(project, room))}
    undescribed = tuple(room.name for room in reached if not is_described(room, project))
    return SpreadResult(
        arrivals=tuple(arrivals),
        ignitions=tuple(
            Ignition(fire=design_fires[each.compartment], compartment=each.compartment, start_s=each.time_s)
            for each in arrivals
            if each.compartment in design_fires and each.compartment not in burning
        ),
        design_fires={each.compartment: design_fires.get(each.compartment) for each in arrivals},
        undescribed=undescribed,
        findings=(*findings, *_arrival_findings(arrivals, undescribed, scenario)),
    )


def _undescribed_barriers(
    paths: FirePaths, burning: Sequence[BurningRoom], reached: Collection[str]
) -> Iterator[Finding]:
    described = {frozenset(sides_of(element)) for element in paths.project.elements}
    boundaries = geometry_of(paths.project).boundaries
    words = (
        'No element describes the wall or floor between "{compartment}" and {neighbours}, so it is taken '
        "to hold"
    )
    for room in burning:
        beside = dict.fromkeys(
            (*(beyond for _, beyond in paths.inner[room.name]), *boundaries.get(room.name, ()))
        )
        neighbours = tuple(other for other in beside if frozenset((room.name, other)) not in described)
        spared = tuple(other for other in neighbours if other not in reached)
        if spared and "Flashover" in room.threats:
            yield critical(
                "barrier_not_described",
                words + " after flashover. Add it to Building elements, on the Project page's Structure tab.",
                touches=("fire", "loss"),
                acceptable=True,
                compartment=room.name,
                neighbours=spared,
            )
        elif neighbours:
            yield assumption(
                "barrier_taken_to_hold", words + ".", compartment=room.name, neighbours=neighbours
            )


def _arrival_findings(
    arrivals: Sequence[Arrival], undescribed: tuple[str, ...], scenario: Scenario
) -> Iterator[Finding]:
    if undescribed:
        yield critical(
            "contents_not_described",
            "Fire reaches {compartments}, where nothing says what there is to burn, so its heat and smoke "
            "are left out. Enter a use, a design fire or a fire load, which may be 0.",
            acceptable=True,
            compartments=undescribed,
        )
    if any(arrival.source for arrival in arrivals):
        words = "The criteria for fire spread are our choice of published thresholds; NRC's are unpublished."
        yield assumption("spread_criteria", words)
    if scenario.spread == "adjacent" and len(arrivals) > len(undescribed):
        words = "As in FIERAsystem, fire is followed only into the compartments next to its origin."
        yield assumption("spread_adjacent_only", words)
