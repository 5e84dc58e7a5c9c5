"""Which alarms the devices set off, and how a warning then passes from person to person."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...compiled import compiled_in_place, inlined
from ...project import Project, Scenario
from ...results import Floats
from ..smoke.result import Activation
from .arrays import Indices
from .occupants import Flags
from .places import spaces_of
from .premovement import FIRST, SIGNAL_SLOTS, Premovement, milestone_s
from .signals import CENTRAL_ALARM, OTHERS, VOICE


class Alarms(NamedTuple):
    """All that occupants make of the devices."""

    central_s: float  # infinite if no device sets it off
    local_s: tuple[tuple[int, float], ...]  # each space that has a sounder, and when it starts


def alarms_of(project: Project, scenario: Scenario, activations: Sequence[Activation]) -> Alarms:
    local_s: dict[int, float] = {}
    central_s, index = math.inf, spaces_of(project).index
    for each in activations if scenario.detectors_work else ():
        if each.time_s is None:
            continue
        signal, space = each.device.signal, index[each.compartment]
        if signal == "central" and project.alarm.central:
            central_s = min(central_s, each.time_s + project.alarm.delay_s)
        # A detector also sounds where it is, so wiring it to the central alarm is never the worse choice.
        if signal == "local" or (signal == "central" and each.device.kind != "sprinkler"):
            local_s[space] = min(local_s.get(space, math.inf), each.time_s)
    return Alarms(central_s, tuple(local_s.items()))


class Listeners(NamedTuple):
    """Who hears what. It is the same in every scenario."""

    space: Indices  # [group]
    delay_s: Floats  # [group, slot], from a signal until it moves the first people
    warns: Flags  # [group, slot], whether the signal starts the pre-movement time
    by_space: Indices  # the groups of space n are `by_space[edges[n]:edges[n + 1]]`
    edges: Indices
    word_of_mouth_s: Floats  # [from space, to space]
    has_voice: bool


@inlined
def _hear(premovement: Premovement, listeners: Listeners, signal_s: Floats, alarm_s: float) -> None:
    for space in range(len(signal_s)):
        signal_s[space, CENTRAL_ALARM] = alarm_s
        if listeners.has_voice:
            signal_s[space, VOICE] = alarm_s
    for number in range(len(listeners.space)):
        group = premovement.groups[number]
        group.warned_s = math.inf
        for slot in range(SIGNAL_SLOTS):
            heard_s = signal_s[listeners.space[number], slot]
            group.onset_s[slot] = heard_s + listeners.delay_s[number, slot]
            if listeners.warns[number, slot]:
                group.warned_s = min(group.warned_s, heard_s)


@compiled_in_place
def raise_alarm(
    premovement: Premovement,
    listeners: Listeners,
    signal_s: Floats,
    alarm_s: float,
    pull_delay_s: float,
    end_s: float,
) -> float:
    """The first to respond pulls the alarm; those who respond to that warn others in turn.

    Completes `signal_s` [space, slot] and each group's onsets, and returns when the first person responds.
    """
    _hear(premovement, listeners, signal_s, alarm_s)
    first_s = milestone_s(premovement, listeners.by_space, FIRST, end_s)
    alarm_s = min(alarm_s, first_s + pull_delay_s)
    _hear(premovement, listeners, signal_s, alarm_s)
    for space in range(len(signal_s)):
        own = listeners.by_space[listeners.edges[space] : listeners.edges[space + 1]]
        responds_s = milestone_s(premovement, own, FIRST, end_s)
        for other in range(len(signal_s)):
            told_s = responds_s + listeners.word_of_mouth_s[space, other]
            signal_s[other, OTHERS] = min(signal_s[other, OTHERS], told_s)
    _hear(premovement, listeners, signal_s, alarm_s)
    return first_s
