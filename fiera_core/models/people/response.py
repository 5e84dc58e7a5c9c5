"""When occupants start to leave, pull the alarm and call the fire department."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ...caching import cached_on
from ...compiled import as_input
from ...findings import Finding, assumption, warning
from ...project import OUTSIDE, Opening, Project, Scenario, Vent
from ...project.premovement import Preset
from ...results import Floats, Result, Summary, Tables
from ..smoke.result import Activation
from .air import extinction_at_visibility_1_m
from .alarms import Alarms, Listeners, alarms_of, raise_alarm
from .arrays import Indices, copy_of
from .clock import first_time_s, never_as_nan, never_as_none, none_as_never, table_steps
from .conditions import Conditions
from .layout import building_parts, shut_doors
from .occupants import FEW_SHARE, Occupants, Period, gather_occupants, with_its_parts_s
from .places import spaces_of
from .premovement import (
    ALL,
    ALL_WHO_WILL,
    SIGNAL_SLOTS,
    Premovement,
    fill_milestones,
    fill_waiting_shares,
)
from .signals import (
    CENTRAL_ALARM,
    CUES,
    FIREFIGHTERS,
    LOCAL_ALARM,
    MAX_DOORWAYS,
    OTHERS,
    THICK_SMOKE,
    VOICE,
    Habits,
    habits_of,
)

_STOREY_M = 3.0
# Our assumptions: a passage has no frame or leaf to hold sound back, and a fire is louder than an alarm.
_PASSAGE_DOORWAYS, _NOISE_DOORWAYS = 0.5, 6.0
_FAINTEST_ALARM = LOCAL_ALARM + MAX_DOORWAYS
_WARNING_COLUMNS = {
    "cues_s": CUES,
    "warned_by_others_s": OTHERS,
    "warned_by_firefighters_s": FIREFIGHTERS,
    "local_alarm_s": _FAINTEST_ALARM,
    "alarm_s": CENTRAL_ALARM,
    "voice_s": VOICE,
}


@dataclass(frozen=True, kw_only=True, eq=False)
class ResponseResult(Result):
    cues_s: float | None  # in the compartment of origin
    alarm_s: float | None  # the central alarm
    call_s: float | None  # to the fire department, by an occupant or else a passer-by
    occupants: Occupants
    premovement: Premovement
    signal_s: Floats  # [space, slot]
    call_delay_s: float
    conditions: Conditions
    is_pulled: bool = False  # whether nothing but a pull station ever sounds the central alarm

    @property
    def never_respond(self) -> float:
        """The expected number of people who stay put whatever happens."""
        return float(self.premovement.groups["never_share"] @ self.occupants.count)

    @cached_property
    def all_responded_s(self) -> float | None:
        """When all but the stragglers and the few who never will have responded, in each space too."""
        everyone = np.zeros(len(self.occupants.count), dtype=np.int64)
        building_s = milestones_s(self.premovement, everyone, 1, self._everyone, self._end_s)[0]
        return never_as_none(with_its_parts_s(building_s, self._spaces_responded_s))

    @property
    def not_responded(self) -> float:
        """The expected number of people who have not responded when the run ends."""
        return float(self.waiting_shares(self.conditions.time_s[-1:])[0] @ self.occupants.count)

    @property
    def summary(self) -> Summary:
        return {
            "cues_s": self.cues_s,
            "alarm_s": self.alarm_s,
            "call_s": self.call_s,
            "all_responded_s": self.all_responded_s,
            "not_responded": self.not_responded,
        }

    def waiting_shares(self, time_s: Floats) -> Floats:
        """[time, group]: the share yet to respond."""
        shares = np.empty((len(time_s), len(self.occupants.count)))
        fill_waiting_shares(self.premovement, np.ascontiguousarray(time_s), shares)
        return shares

    @property
    def _end_s(self) -> float:
        return float(self.conditions.time_s[-1])

    @property
    def _everyone(self) -> int:
        return ALL_WHO_WILL if self.never_respond <= FEW_SHARE * self.occupants.count.sum() else ALL

    @cached_property
    def _spaces_responded_s(self) -> Floats:
        spaces = len(self.conditions.spaces)
        return milestones_s(self.premovement, self.occupants.space, spaces, self._everyone, self._end_s)

    def _build_tables(self) -> Tables:
        occupants, time_s = self.occupants, self.conditions.time_s[table_steps(self.conditions.time_s)]
        occupied, column = np.unique(occupants.space, return_inverse=True)
        names, people = np.array(self.conditions.spaces)[occupied], np.bincount(column, occupants.count)
        waiting = np.zeros((len(occupied), len(time_s)))
        np.add.at(waiting, column, (self.waiting_shares(time_s) * occupants.count).T)
        over_time = {
            "time_s": np.repeat(time_s, len(names)),
            "compartment": np.tile(names, len(time_s)),
            "response_probability": np.clip(1.0 - waiting.T / people, 0.0, 1.0).ravel(),
        }
        warnings = {"compartment": names, "people": people.astype(np.int64)}
        for heading, slot in _WARNING_COLUMNS.items():
            signal_s = self.signal_s[occupied, slot]
            warnings[heading] = np.where(signal_s <= time_s[-1], signal_s, np.nan)
        warnings["all_responded_s"] = never_as_nan(self._spaces_responded_s[occupied])
        silent = np.prod(self.waiting_shares(time_s - self.call_delay_s) ** occupants.count, axis=1)
        return {
            "response": pd.DataFrame(over_time),
            "warnings": pd.DataFrame(warnings),
            "occupant_call": pd.DataFrame(
                {"time_s": time_s, "call_probability": np.maximum(1.0 - silent, 0.0)}
            ),
        }


def milestones_s(premovement: Premovement, key: Indices, keys: int, milestone: int, end_s: float) -> Floats:
    """For each key from 0 to `keys` - 1, when the groups that have it reach a milestone."""
    members, time_s = key.argsort(), np.empty(keys)
    fill_milestones(
        premovement, members, key[members].searchsorted(np.arange(keys + 1)), milestone, end_s, time_s
    )
    return time_s


def respond(
    project: Project,
    scenario: Scenario,
    conditions: Conditions,
    activations: Sequence[Activation] = (),
    firefighters_s: float | None = None,
    start_s: Floats | None = None,
) -> ResponseResult:
    """Follow the signals to every space.

    From `firefighters_s` the crews warn people. `start_s` gives each group a time at which all move off.
    """
    behaviour, entered, end_s = project.behaviour, scenario.entered, float(conditions.time_s[-1])
    occupants, habits = gather_occupants(project, scenario.period), habits_of(project, scenario.period)
    signal_s, alarming_s = _sensed_s(project, scenario, conditions, occupants)
    signal_s[:, FIREFIGHTERS] = none_as_never(firefighters_s)
    origin = int(conditions.cues_s.argmin())
    if scenario.ignitions:
        origin = conditions.spaces.index(scenario.ignitions[0].compartment)
    if entered.cues_s is not None:
        signal_s[conditions.exposure.spaces["compartment"] == origin, CUES] = entered.cues_s
    alarms = alarms_of(project, scenario, activations)
    _sound_local_alarms(project, scenario, alarms, signal_s)
    fixed_s = entered.occupants_respond_s if start_s is None else start_s
    premovement = _premovement(conditions, occupants, habits, alarming_s, fixed_s)
    can_pull = project.alarm.central and project.alarm.pull_stations and scenario.detectors_work
    first_s = raise_alarm(
        premovement,
        _listeners(project, scenario.period),
        signal_s,
        float(alarms.central_s if entered.alarm_s is None else entered.alarm_s),
        float(behaviour.pull_delay_s) if can_pull and entered.alarm_s is None else math.inf,
        end_s,
    )

    passerby_s = conditions.seen_outside_s + behaviour.passerby_delay_s
    call_s = min(first_s + behaviour.call_delay_s, passerby_s)
    by_passerby = entered.occupant_call_s is None and call_s == passerby_s <= end_s

    def in_run(time_s: float) -> float | None:
        return float(time_s) if time_s <= end_s else None

    return ResponseResult(
        cues_s=in_run(signal_s[origin, CUES]),
        alarm_s=in_run(signal_s[origin, CENTRAL_ALARM]),
        call_s=in_run(call_s) if entered.occupant_call_s is None else entered.occupant_call_s,
        occupants=occupants,
        premovement=premovement,
        signal_s=signal_s,
        call_delay_s=behaviour.call_delay_s,
        is_pulled=entered.alarm_s is None and alarms.central_s > end_s,
        conditions=conditions,
        findings=(
            *_of_entered_times(scenario),
            *(_of_habits(project, scenario.period) if fixed_s is None else ()),
            *(_of_passerby(project) if by_passerby else ()),
        ),
    )


def _premovement(
    conditions: Conditions,
    occupants: Occupants,
    habits: Habits,
    alarming_s: Floats,
    fixed_s: Floats | float | None,
) -> Premovement:
    groups, spaces, first = copy_of(habits.groups), conditions.exposure.spaces, conditions.places.first
    groups["first_place"], groups["last_place"] = first[occupants.space], first[occupants.space + 1] - 1
    alarming_s = np.where(habits.heeds_flames, alarming_s[occupants.space], np.inf)
    driven_s = np.minimum(spaces["thick_smoke_s"][occupants.space], alarming_s)
    groups["driven_s"] = np.where(occupants.asleep, np.inf, driven_s)
    if fixed_s is not None:
        groups["fixed_s"], groups["never_share"] = fixed_s, 0.0
    return Premovement(groups, conditions.exposure.places["pain_s"].copy(), conditions.places.area_share)


def _sensed_s(
    project: Project, scenario: Scenario, conditions: Conditions, occupants: Occupants
) -> tuple[Floats, Floats]:
    """The [space, slot] signals that the fire itself gives, and when it moves those in a space at once."""
    spaces, alarming_s = conditions.exposure.spaces, conditions.alarming_s
    signal_s = np.full((len(spaces), SIGNAL_SLOTS), np.inf)
    signal_s[:, CUES], signal_s[:, THICK_SMOKE] = spaces["cues_s"], spaces["thick_smoke_s"]
    crash_s = np.minimum(spaces["flashover_s"], spaces["collapse_s"])
    if _happens(crash_s):
        np.minimum(signal_s[:, CUES], _heard_s(project, crash_s, _NOISE_DOORWAYS), out=signal_s[:, CUES])
        alarming_s = np.minimum(alarming_s, _heard_s(project, crash_s, 1.0))
    if _happens(conditions.raging_s):
        seen_s = _heard_s(project, conditions.raging_s, 1.0, shut_doors(project, scenario))
        alarming_s = np.minimum(alarming_s, seen_s)
    if occupants.asleep.any():
        noise_s = np.minimum(crash_s, _glass_breaks_s(project, conditions))
        disturbed_s = np.minimum(_heard_s(project, noise_s, _NOISE_DOORWAYS), _choking_s(project, conditions))
        np.minimum(signal_s[:, THICK_SMOKE], disturbed_s, out=signal_s[:, THICK_SMOKE])
    return signal_s, alarming_s


def _happens(times_s: Floats) -> bool:
    return min(times_s.tolist()) < math.inf


def _sound_local_alarms(project: Project, scenario: Scenario, alarms: Alarms, signal_s: Floats) -> None:
    if alarms.local_s:
        spaces, sounds_s = map(np.array, zip(*alarms.local_s, strict=True))
        doorways = _doorways_apart(project, shut_doors(project, scenario))[spaces, :, None]
        is_heard = doorways <= np.arange(MAX_DOORWAYS + 1)  # [alarm, space, slot]
        signal_s[:, LOCAL_ALARM:THICK_SMOKE] = np.where(is_heard, sounds_s[:, None, None], np.inf).min(axis=0)


@cached_on()
def _listeners(project: Project, period: Period) -> Listeners:
    space, habits = gather_occupants(project, period).space, habits_of(project, period)
    by_space, word_of_mouth_s = space.argsort(), as_input(_word_of_mouth_s(project, period))
    edges = space[by_space].searchsorted(np.arange(len(word_of_mouth_s) + 1))
    return Listeners(
        space, as_input(habits.delay_s), habits.warns, by_space, edges, word_of_mouth_s, project.alarm.voice
    )


def _choking_s(project: Project, conditions: Conditions) -> Floats:
    """[space]. When the smoke would be thick if it were stirred through the compartment.

    What leaks past a shut door is cool, and mixes. As a layer it would stay overhead, unfelt, until it was
    deadly, and a shut door would give sleepers less time to wake than an open one.
    """
    smoke, spaces = conditions.smoke, spaces_of(project)
    depth = 1.0 - smoke.interface_height_m / spaces.ceiling_m[: len(smoke.compartments)]
    stirred_1_m = depth * smoke.upper.extinction_1_m + (1.0 - depth) * smoke.lower.extinction_1_m
    thick_1_m = extinction_at_visibility_1_m(project.behaviour.thick_smoke_visibility_m)
    return first_time_s(smoke.time_s, stirred_1_m - thick_1_m)[spaces.compartment]


def _glass_breaks_s(project: Project, conditions: Conditions) -> Floats:
    noise_s, index = np.full(len(conditions.spaces), np.inf), spaces_of(project).index
    broken_s = {each.opening: each.start_s for each in conditions.smoke.opening_failures}
    for window in project.openings if broken_s else ():
        if window.kind == "window" and window.name in broken_s:
            space = index[window.from_compartment]
            noise_s[space] = min(noise_s[space], broken_s[window.name])
    return noise_s


def _heard_s(
    project: Project, noise_s: Floats, doorways: float, shut: frozenset[str] = frozenset()
) -> Floats:
    """[space]. When a noise is first made within so many doorways. Those in `shut` count as two."""
    noisy = np.flatnonzero(noise_s < np.inf)
    is_near = _doorways_apart(project, shut)[noisy] <= doorways
    return np.where(is_near, noise_s[noisy, None], np.inf).min(axis=0, initial=np.inf)


@cached_on(building_parts)
def _doorways_apart(project: Project, shut: frozenset[str]) -> Floats:
    """[space, space]. A shut door counts as two doorways, and so does a shut window between two rooms."""
    ways: list[Opening | Vent] = [each for each in project.openings if each.kind != "gap"]
    ways += [each for each in project.vents if each.open_fraction]
    compartment = spaces_of(project).compartment
    passages = {each.name for each in project.openings if each.kind == "passage"}
    doorways = {**dict.fromkeys(passages, _PASSAGE_DOORWAYS), **dict.fromkeys(shut, 2.0)}
    apart = _steps_apart(project, [(each, doorways.get(each.name, 1.0)) for each in ways if each.installed])
    return apart[compartment][:, compartment]


def _word_of_mouth_s(project: Project, period: Period) -> Floats:
    """[from, to]: how long a warning takes from one space to another. Nobody warns themselves."""
    occupants, compartment = gather_occupants(project, period), spaces_of(project).compartment
    stairs = {room.name for room in project.compartments if room.kind == "stair"}
    ways: list[Opening | Vent] = [each for each in project.openings if each.is_exit_route()]
    ways += [each for each in project.vents if each.installed and each.from_compartment in stairs]
    steps = _steps_apart(project, [(each, 1.0) for each in ways])[compartment][:, compartment]
    delay_s = np.full_like(steps, np.inf)
    np.multiply(steps, project.behaviour.warning_delay_s, out=delay_s, where=np.isfinite(steps))
    alone = np.flatnonzero(np.bincount(occupants.space, occupants.count, len(compartment)) < 2)
    delay_s[alone, alone] = np.inf
    return delay_s


def _steps_apart(project: Project, ways: Sequence[tuple[Opening | Vent, float]]) -> Floats:
    """[compartment, compartment], by the fewest steps: those given for each way, and one for each storey."""
    rooms, index = project.compartments, spaces_of(project).index
    steps = np.zeros((len(rooms), len(rooms)))
    for way, own in sorted(ways, key=lambda each: -each[1]):  # the shortest of parallel ways comes last
        if OUTSIDE not in (way.from_compartment, way.to_compartment):
            one, other = sorted((index[way.from_compartment], index[way.to_compartment]))
            steps[one, other] = own + abs(rooms[one].elevation_m - rooms[other].elevation_m) / _STOREY_M
    return dijkstra(csr_array(steps), directed=False)


def _of_entered_times(scenario: Scenario) -> Iterator[Finding]:
    entered = scenario.entered
    for event, time_s in (
        ("The fire can be noticed", entered.cues_s),
        ("The central alarm sounds", entered.alarm_s if scenario.ignitions else entered.alarm_s or None),
        ("Everyone starts to leave", entered.occupants_respond_s),
        ("An occupant calls the fire department", entered.occupant_call_s),
    ):
        if time_s is not None:
            words = "{event} at {time_s} as entered, not as computed."
            yield assumption("response_time_entered", words, event=event, time_s=time_s)


def _of_passerby(project: Project) -> Iterator[Finding]:
    yield assumption(
        "passer_by_calls",
        "No occupant reports the fire first. A passer-by is taken to call {delay_s} after it shows outside.",
        delay_s=project.behaviour.passerby_delay_s,
    )


@cached_on()
def _of_habits(project: Project, period: Period) -> tuple[Finding, ...]:
    occupants, habits = gather_occupants(project, period), habits_of(project, period)
    by_preset: dict[Preset | None, list[str]] = {preset: [] for preset in habits.presets}
    for group, preset in zip(occupants.groups, habits.presets, strict=True):
        if group.premovement in (None, "signals"):
            by_preset[preset].append(group.name)
    findings = [
        assumption(
            "premovement_by_use",
            "The pre-movement time of {groups} has a median of {median_s} and a 99th percentile of {p99_s} "
            "({basis}). The fire itself, firefighters, or an alarm near a sleeper can move them sooner.",
            sources=(preset.source,),
            groups=tuple(names),
            median_s=preset.median_s,
            p99_s=preset.p99_s,
            basis=preset.basis,
        )
        for preset, names in by_preset.items()
        if preset
    ]
    if by_preset.get(None):
        words = (
            "NRC's occupant response probabilities are unpublished. The defaults are our assumptions, "
            "calibrated on the trained staff of Hangar 7; the public and residents may well be slower. "
            "Give each compartment a use, or each group a pre-movement time."
        )
        findings.append(assumption("signal_model_calibrated", words, sources=("yung_2000",)))
    if occupants.asleep.any():
        words = "Painful heat wakes sleepers. Thick smoke wakes {share_pct} of them in each {round_s}."
        share_pct = 100 * project.behaviour.thick_smoke_perceive_asleep
        findings.append(
            assumption("smoke_and_sleepers", words, share_pct=share_pct, round_s=project.behaviour.round_s)
        )
        if project.behaviour.heavy_sleepers:
            words = 'The share of heavy sleepers is not used. Set "Thick smoke wakes a sleeper" instead.'
            findings.append(warning("heavy_sleepers_unused", words))
    return tuple(findings)
