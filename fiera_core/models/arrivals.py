"""When the fire in some compartments first reaches each of their neighbours, and by what path."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..findings import Finding
from ..project import Opening
from ..project.elements import sides_of
from ..sentences import Sentence
from .fire import FireResult
from .fire_paths import FirePaths
from .smoke.result import SmokeResult
from .smoke.window_flames import spread_by_windows
from .structure import ElementsResult

# The usual marks of flashover, at which ordinary contents ignite (Walton and Thomas, SFPE Handbook).
IGNITING_LAYER_C = 500.0
IGNITING_FLUX_KW_M2 = 20.0
# Our assumptions: flames do not pass a smaller gap, and a flashed-over fire stays fully developed
# until it has fallen to this share of its heat release at flashover.
SMALLEST_PATH_M2 = 0.1
FULLY_DEVELOPED_SHARE = 0.5
_HOT_SMOKE = Sentence("Smoke at {layer_c} or more", layer_c=IGNITING_LAYER_C)
_RADIATION = Sentence("Flames radiate {flux_kw_m2} or more", flux_kw_m2=IGNITING_FLUX_KW_M2)


class Arrival(NamedTuple):
    """Fire reaching a compartment."""

    time_s: float
    compartment: str
    source: str  # empty for an entered time
    path: str
    cause: str


class BurningRoom:
    """The times at which a compartment's fire or smoke can ignite what lies beyond an opening, and why."""

    def __init__(
        self,
        name: str,
        every_fire: Sequence[FireResult],
        paths: FirePaths,
        flashover_s: float | None,
        collapse_s: float | None,
    ) -> None:
        self.name, self.time_s, time_s, smoke = name, paths.time_s, paths.time_s, paths.smoke
        self.columns = [i for i, fire in enumerate(every_fire) if fire.compartment == name and fire.flaming]
        fires = [every_fire[i] for i in self.columns]
        hrr_kw, flux_kw_m2 = np.zeros((2, len(time_s)))
        for fire in fires:
            hrr_kw += np.interp(time_s, fire.time_s, fire.hrr_kw, left=0.0)
            flux_kw_m2 += np.interp(time_s, fire.time_s, fire.ring_flux_kw_m2[:, -1], left=0.0)
        layer_c = np.interp(
            time_s, smoke.time_s, smoke.upper.temperature_c[:, smoke.compartments.index(name)]
        )
        self.hrr_kw = hrr_kw
        self.threats: dict[str, NDArray[np.bool_]] = {}
        if flashover_s is not None:
            developed = hrr_kw > FULLY_DEVELOPED_SHARE * np.interp(flashover_s, time_s, hrr_kw)
            self.threats["Flashover"] = (time_s >= flashover_s) & developed
        self.threats[_HOT_SMOKE] = is_hot = layer_c >= IGNITING_LAYER_C
        self.ignition_s = min((fire.ignition_s for fire in fires), default=float(time_s[is_hot.argmax()]))
        self.threats[_RADIATION] = flux_kw_m2 >= IGNITING_FLUX_KW_M2
        if collapse_s is not None:  # it lets in air, of which the smoke model knows nothing
            self.threats["Collapse"] = (time_s >= collapse_s) & (hrr_kw > 0)
        self.is_threatening = np.any(list(self.threats.values()), axis=0)

    def first_passing(self, is_open: NDArray[np.bool_]) -> tuple[float, str] | None:
        for step in np.flatnonzero(is_open & self.is_threatening)[:1]:
            return float(self.time_s[step]), next(
                cause for cause, holds in self.threats.items() if holds[step]
            )
        return None


def full_of_flame(smoke: SmokeResult) -> list[str]:
    """Even with nothing of its own to burn, a compartment passes on the fire that fills it."""
    is_hot = smoke.upper.temperature_c >= IGNITING_LAYER_C
    columns = np.flatnonzero(is_hot.any(axis=0)).tolist() if is_hot.any() else []
    return [smoke.compartments[each] for each in columns]


def first_arrivals(
    rooms: Sequence[BurningRoom], paths: FirePaths, elements: ElementsResult, reached: Collection[str]
) -> tuple[dict[str, Arrival], list[Finding]]:
    """From some compartments, in each of those not yet reached; earliest first."""
    found, findings = list(_through_barriers(rooms, elements)), list[Finding]()
    for room in rooms:
        upward, remarks = _through_windows(room, paths)
        found += (*_through_openings(room, paths), *upward)
        findings += remarks
    first: dict[str, Arrival] = {}
    for arrival in sorted(found):
        if arrival.compartment not in reached:
            first.setdefault(arrival.compartment, arrival)
    return first, findings


def _through_barriers(rooms: Sequence[BurningRoom], elements: ElementsResult) -> Iterator[Arrival]:
    burning = {room.name: room for room in rooms}
    for outcome in elements.outcomes:
        name, sides = outcome.element.name, sides_of(outcome.element)
        if len(sides) < 2 or burning.keys().isdisjoint(sides) or (failure_s := outcome.failure_s) is None:
            continue
        for side, beyond in (sides, sides[::-1]):
            if (room := burning.get(side)) is None:
                continue
            if failure_s >= room.ignition_s:
                yield Arrival(failure_s, beyond, side, name, "The barrier fails")
            elif passing := room.first_passing(room.time_s >= failure_s):
                cause = Sentence("{threat}, with the barrier already failed", threat=passing[1])
                yield Arrival(passing[0], beyond, side, name, cause)


def _through_openings(room: BurningRoom, paths: FirePaths) -> Iterator[Arrival]:
    for path, beyond in paths.inner[room.name] if room.is_threatening.any() else ():
        area_m2 = path.width_m * path.height_m if isinstance(path, Opening) else path.area_m2
        stands_open = area_m2 * paths.open_fraction(path) >= SMALLEST_PATH_M2
        failed_s = paths.failed_s.get(path.name, np.inf) if isinstance(path, Opening) else np.inf
        if passing := room.first_passing(stands_open | (room.time_s >= failed_s)):
            state = "open" if stands_open[np.searchsorted(room.time_s, passing[0])] else "failed"
            kind = path.kind if isinstance(path, Opening) else "vent"
            cause = Sentence("{threat}, with the {kind} {state}", threat=passing[1], kind=kind, state=state)
            yield Arrival(passing[0], beyond, room.name, path.name, cause)


def _through_windows(room: BurningRoom, paths: FirePaths) -> tuple[list[Arrival], list[Finding]]:
    project, smoke = paths.project, paths.smoke
    level_m = project.compartment(room.name).elevation_m
    if "Flashover" not in room.threats or all(each.elevation_m <= level_m for each in project.compartments):
        return [], []
    asked_kw = room.hrr_kw
    if smoke.fires:  # else the smoke comes from a table
        asked_kw = np.interp(room.time_s, smoke.time_s, smoke.asked_hrr_kw[:, room.columns].sum(axis=1))
    spreads, findings = spread_by_windows(
        project, room.name, room.time_s, asked_kw, room.threats["Flashover"], paths.outer_fractions
    )
    cause = "Flames from a window below"
    arrivals = [Arrival(each.time_s, each.compartment, room.name, each.opening, cause) for each in spreads]
    return arrivals, findings
