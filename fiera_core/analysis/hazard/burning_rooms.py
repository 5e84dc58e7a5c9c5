"""When a compartment's fire takes in its contents, and when its air starts to limit it."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from ...models.fire.curves import Curve
from ...models.fire.enclosure import AirSupply
from ...models.fire.fully_developed import EXCESS_FUEL, AirLimit, fuel_load_of, outruns_air_s
from ...models.smoke.result import OpeningFailure
from ...project import OUTSIDE
from .fire_history import Change, FireHistory
from .fire_progression import FireProgression

_NOTABLE_GAIN = 1.2  # a smaller change in the air supply is not worth a smoke run


def next_developments(progression: FireProgression) -> Iterator[Change]:
    """For each fire, its flashover or the next change in its air."""
    if progression.project.flashover.burning != "fully_developed":
        return
    for name, columns in progression.flames.items():
        histories = {column: progression.histories[column] for column in columns}
        peaks_kw = {column: float(each.free.source.hrr_kw.max()) for column, each in histories.items()}
        if not (total_kw := sum(peaks_kw.values())):
            continue
        flashover_s, largest = progression.flashover_s.get(name), max(peaks_kw, key=peaks_kw.__getitem__)
        is_involved = any(each.contents for each in histories.values())
        for column, history in histories.items():
            share = peaks_kw[column] / total_kw
            changes = list(_air_changes(progression, column, share)) if share else []
            if share and flashover_s is not None and history.flashover_s is None:
                contents = (
                    fuel_load_of(history.free.enclosure) if column == largest and not is_involved else None
                )
                time_s = max(flashover_s, history.free.ignition_s)
                flashed = replace(history, flashover_s=flashover_s, contents=contents)
                changes.append(Change(time_s, column, _limited(progression, flashed, time_s, share)))
            yield from sorted(changes, key=lambda each: each.time_s)[:1]


def _air_changes(progression: FireProgression, column: int, share: float) -> Iterator[Change]:
    history, smoke = progression.histories[column], progression.smoke
    own = {each.name for each in history.free.enclosure.openings}
    last = history.air_limits[-1] if history.air_limits else AirLimit(0.0, math.inf)
    spent_s = [end_s for _, end_s in _spells_on_reserve_s(progression, history)]
    for time_s in (
        each for each in spent_s if max(last.start_s, history.free.ignition_s) < each < smoke.time_s[-1]
    ):
        held_kw = last.hrr_kw if history.air_limits else history.fire.curve.at(time_s)
        if _NOTABLE_GAIN * _limit_kw(progression, history, time_s, share) < held_kw:
            yield Change(time_s, column, _limited(progression, history, time_s, share))
            break
    if not history.air_limits:
        # A fire that far outruns its air may never heat the layer to flashover.
        # The fires of a compartment draw on the same air, so it is their sum that uses it up.
        fire, end_s = history.fire, float(smoke.time_s[-1])
        demand = _demand(progression, fire.compartment)
        if demand.hrr_kw.max() > _supply_kw(progression, history, 0.0):
            times_s = [0.0, *(each.start_s for each in smoke.opening_failures if each.opening in own)]
            for time_s, next_s in zip(times_s, [*times_s[1:], end_s], strict=True):
                limit_kw = _supply_kw(progression, history, time_s)
                starved_s = outruns_air_s(demand, limit_kw, fire.enclosure.room_air_kj())
                if starved_s is not None and starved_s <= next_s:
                    starved_s = max(starved_s, time_s, fire.ignition_s)
                    yield Change(starved_s, column, _limited(progression, history, starved_s, share))
                    break
        return
    later = [each for each in smoke.opening_failures if each.start_s > last.start_s]

    def gain(failure: OpeningFailure) -> float:
        return _limit_kw(progression, history, failure.start_s, share) / (last.hrr_kw + 1e-9)

    # Its first window to break may feed less than a shut room is allowed.
    changing = [each for each in later if each.opening in own and gain(each) < 1 / _NOTABLE_GAIN][:1]
    # Any other failure only adds air, perhaps by way of a corridor, so the last tells whether one matters.
    for _, spell in groupby(later, key=lambda each: bisect_right(spent_s, each.start_s)):
        if gain((failures := list(spell))[-1]) > _NOTABLE_GAIN:
            changing.append(failures[bisect_right(failures, _NOTABLE_GAIN, hi=len(failures) - 1, key=gain)])
    if changing:
        time_s = min(each.start_s for each in changing)
        yield Change(time_s, column, _limited(progression, history, time_s, share))


def _limited(progression: FireProgression, history: FireHistory, time_s: float, share: float) -> FireHistory:
    earlier = tuple(each for each in history.air_limits if each.start_s < time_s - 1.0)
    limit = AirLimit(time_s, _limit_kw(progression, history, time_s, share))
    return replace(history, air_limits=(*earlier, limit))


def _limit_kw(progression: FireProgression, history: FireHistory, time_s: float, share: float) -> float:
    """`share` goes by the fires' peaks. One that is ahead of the others gets more until flashover."""
    if history.flashover_s is None and share < 1:
        total_kw = _demand(progression, history.free.compartment).at(time_s)
        share = max(share, history.unlimited.curve.at(time_s) / total_kw if total_kw else 0.0)
    return min(share, 1.0) * _supply_kw(progression, history, time_s)


def _demand(progression: FireProgression, compartment: str) -> Curve:
    """What the fires of a compartment would release together, with ample air."""
    histories = (progression.histories[column] for column in progression.flames[compartment])
    curves = [(each.unlimited if each.air_limits else each.fire).curve for each in histories]
    if len(curves) == 1:
        return curves[0]
    time_s = np.unique(np.concatenate([each.time_s for each in curves]))
    return Curve(time_s, np.sum([np.interp(time_s, *each, left=0.0) for each in curves], axis=0))


def _supply_kw(progression: FireProgression, history: FireHistory, time_s: float) -> float:
    supply = _supply(progression, history, time_s)
    spells = _spells_on_reserve_s(progression, history) if _has_reserve(supply) else []
    is_first = any(start_s <= time_s < end_s for start_s, end_s in spells)
    return EXCESS_FUEL * (supply.first_kw if is_first else supply.lasting_kw)


def _supply(progression: FireProgression, history: FireHistory, time_s: float) -> AirSupply:
    """Doors count once they give way. So do windows, which flashover breaks in any case."""
    enclosure = history.free.enclosure
    opened = {each.opening for each in progression.smoke.opening_failures if each.start_s <= time_s}
    opened.update(enclosure.windows() if history.flashover_s is not None else ())
    return enclosure.air_supply(opened)


def _has_reserve(supply: AirSupply) -> bool:
    return supply.first_kw > _NOTABLE_GAIN * supply.lasting_kw


def _spells_on_reserve_s(progression: FireProgression, history: FireHistory) -> list[tuple[float, float]]:
    """The spells in which the fires draw on other compartments' air. Each door that fails adds more."""
    enclosure, flashover_s = history.free.enclosure, history.flashover_s or 0.0
    inner = {each.name for each in enclosure.openings if each.to_compartment != OUTSIDE}
    failures_s = (each.start_s for each in progression.smoke.opening_failures if each.opening in inner)
    spells, used_kj = [], 0.0
    for start_s, next_s in pairwise((0.0, *failures_s, progression.scenario.duration_s)):
        supply = _supply(progression, history, max(start_s, flashover_s))
        left_kj = supply.reserve_kj + enclosure.room_air_kj() - used_kj
        if not _has_reserve(supply) or left_kj <= 0.0 or next_s <= start_s:
            continue
        demand = _demand(progression, history.free.compartment)
        if history.flashover_s is not None and history.unlimited.source.hrr_kw.max() > demand.hrr_kw.max():
            demand = history.unlimited.curve  # it has only just taken in the contents
        # A fire that has been held back still has the fuel for its peak.
        time_s = np.union1d(demand.time_s.clip(start_s, next_s), [start_s, next_s])
        wanted_kw = np.interp(time_s, demand.time_s, np.maximum.accumulate(demand.hrr_kw), left=0.0)
        drawn = Curve(time_s, wanted_kw.clip(supply.lasting_kw, supply.first_kw) - supply.lasting_kw)
        spent_s = drawn.time_to_release_s(left_kj)
        spells.append((start_s, next_s if spent_s is None else spent_s))
        used_kj += min(float(drawn.released_kj()[-1]), left_kj)
    return spells
