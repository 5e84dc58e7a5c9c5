"""How each group answers each kind of warning: perception, interpretation and action (FiRECAM equation 4).

Each round gives a signal the chance p = perceive × interpret × act: a steady rate of -ln(1 - p) / round.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from ...caching import cached_on
from ...project import Behaviour, OccupantGroup, Project
from ...project.premovement import PRESETS, TRAINED_STAFF, Preset
from ...results import Floats
from .arrays import Records, records
from .occupants import Flags, Occupants, Period, gather_occupants
from .premovement import CURVE_POINTS, GROUP, HAZARD_RATIO, MIN_HAZARD, SIGNAL_SLOTS

SIGNALS = ("cues", "others", "firefighters", "central_alarm", "voice", "local_alarm")
# Slot LOCAL_ALARM + n is a local alarm that is n doorways off, or nearer.
CUES, OTHERS, FIREFIGHTERS, CENTRAL_ALARM, VOICE, LOCAL_ALARM = range(len(SIGNALS))
MAX_DOORWAYS = 4
THICK_SMOKE = LOCAL_ALARM + MAX_DOORWAYS + 1  # or the noise of a fire; only sleepers need this slot

_MAX_DOORWAYS_ASLEEP = 2  # a fainter alarm starts no sleeper's pre-movement time
_MAX_CHANCE = 1.0 - 1e-12
_HAZARDS = MIN_HAZARD * HAZARD_RATIO ** np.arange(CURVE_POINTS)


class Habits(NamedTuple):
    """What is the same in every scenario. The arrays are [group, slot]."""

    groups: Records  # with their rates, pre-movement times and shares who never respond
    delay_s: Floats  # from a signal until it moves the first people
    warns: Flags  # whether the signal starts the pre-movement time
    heeds_flames: Flags  # [group], whether alarming flames move it at once
    presets: tuple[Preset | None, ...]


@cached_on()
def habits_of(project: Project, period: Period) -> Habits:
    behaviour, occupants = project.behaviour, gather_occupants(project, period)
    use = {room.name: room.use for room in project.compartments}
    by_state = np.array([_signal_model(behaviour, asleep) for asleep in (False, True)])
    rate_per_s, delay_s = by_state[occupants.asleep.astype(int)].transpose(1, 0, 2)
    groups = records(
        GROUP,
        len(occupants.count),
        count=occupants.count,
        never_share=np.where(
            occupants.asleep, _never_woken_share(project, occupants), behaviour.never_respond_awake
        ),
        pain_delay_s=occupants.asleep * behaviour.cues_delay_s,
        fixed_s=np.inf,
        rate_per_s=rate_per_s,
    )
    warns, presets = np.zeros(delay_s.shape, dtype=bool), []
    for number, (group, asleep) in enumerate(zip(occupants.groups, occupants.asleep.tolist(), strict=True)):
        own_use, preset = use[group.compartment], None
        if group.premovement is None and group.role == "staff" and not asleep:
            preset = TRAINED_STAFF
        elif group.premovement is None and own_use in PRESETS:
            preset = _preset(PRESETS[own_use][asleep], asleep, project.alarm.voice)
        if preset:
            groups["delay_s"][number] = _quantiles_s(preset.shape, 0.0, preset.median_s, preset.p99_s)
            warns[number], rates = _slots_of_preset(preset, asleep), groups["rate_per_s"][number]
            if not warns[number, LOCAL_ALARM] and warns[number, LOCAL_ALARM + 1]:
                rates[LOCAL_ALARM] = rates[LOCAL_ALARM:THICK_SMOKE].sum()  # its whole rate, not what it adds
            rates[warns[number]] = 0.0
        elif group.premovement not in (None, "signals"):
            groups["delay_s"][number] = _stated_quantiles_s(group)
            warns[number, asleep : LOCAL_ALARM + 1 + (_MAX_DOORWAYS_ASLEEP if asleep else MAX_DOORWAYS)] = (
                True
            )
            groups["rate_per_s"][number, asleep:THICK_SMOKE] = 0.0  # cues may still wake a sleeper
        presets.append(preset)
    has_own_time = np.array(
        [each.premovement not in (None, "signals") for each in occupants.groups], dtype=bool
    )
    return Habits(groups, delay_s, warns, ~has_own_time, tuple(presets))


def _never_woken_share(project: Project, occupants: Occupants) -> float:
    """Our assumption: each of the staff who are awake rouses one sleeper whom nothing else would wake."""
    is_staff = np.array([group.role == "staff" for group in occupants.groups], dtype=bool)
    staff, sleepers = (
        float(occupants.count @ each) for each in (is_staff & ~occupants.asleep, occupants.asleep)
    )
    return max(project.behaviour.never_respond_asleep - staff / max(sleepers, 1.0), 0.0)


def _signal_model(behaviour: Behaviour, asleep: bool) -> tuple[Floats, Floats]:
    """The rate and the delay of each slot."""
    perceive = "perceive_asleep" if asleep else "perceive"
    chance, delay_s = np.zeros((2, SIGNAL_SLOTS))
    for slot, signal in enumerate(SIGNALS):
        steps = (getattr(behaviour, f"{signal}_{step}") for step in (perceive, "interpret", "act"))
        chance[slot], delay_s[slot] = math.prod(steps), getattr(behaviour, f"{signal}_delay_s")
    local = slice(LOCAL_ALARM, THICK_SMOKE)
    chance[local] = chance[LOCAL_ALARM] * behaviour.alarm_heard_share ** np.arange(MAX_DOORWAYS + 1)
    delay_s[local] = delay_s[LOCAL_ALARM]
    chance[THICK_SMOKE] = asleep * behaviour.thick_smoke_perceive_asleep
    rate_per_s = -np.log1p(-np.minimum(chance, _MAX_CHANCE)) / behaviour.round_s
    # Only the loudest alarm counts. An alarm two doorways off fills the slots for two, three and four, so
    # each slot holds only what it adds to the next.
    rate_per_s[LOCAL_ALARM : THICK_SMOKE - 1] -= rate_per_s[LOCAL_ALARM + 1 : THICK_SMOKE].copy()
    delay_s[THICK_SMOKE] = behaviour.cues_delay_s
    delay_s *= behaviour.asleep_delay_factor if asleep else 1.0
    return rate_per_s, delay_s


def _preset(preset: Preset, asleep: bool, has_voice: bool) -> Preset:
    """A voice message halves the time of those who sleep away from home, as in C/VM2."""
    if asleep and has_voice and not preset.household:
        basis = f"{preset.basis}, halved for a voice message"
        return preset._replace(median_s=preset.median_s / 2, p99_s=preset.p99_s / 2, basis=basis)
    return preset


def _slots_of_preset(preset: Preset, asleep: bool) -> Flags:
    """The signals that start its time, in place of acting by their rates.

    Times by use are those of people who hear a building's alarm or are told. They say nothing of the fire's
    own cues, of firefighters, or of an alarm beside a bed or within a household.
    """
    replaced = np.zeros(SIGNAL_SLOTS, dtype=bool)
    replaced[CENTRAL_ALARM] = True
    if not preset.household:
        replaced[OTHERS], replaced[VOICE] = True, asleep
        replaced[LOCAL_ALARM + asleep : THICK_SMOKE] = True
    return replaced


def _stated_quantiles_s(group: OccupantGroup) -> Floats:
    median_s, longest_s = group.premovement_s or 0.0, group.premovement_max_s or 0.0
    return _quantiles_s(group.premovement, group.premovement_min_s, median_s, longest_s)


def _quantiles_s(shape: str | None, shortest_s: float, median_s: float, longest_s: float) -> Floats:
    """The pre-movement time at each point of the curve."""
    if shape == "fixed":
        return np.full(CURVE_POINTS, median_s)
    if shape == "uniform":
        return shortest_s - (longest_s - shortest_s) * np.expm1(-_HAZARDS)
    # On the log scale both are straight lines through the median and the 99th percentile.
    if shape == "weibull":
        position = np.log(_HAZARDS / math.log(2.0)) / math.log(math.log(100.0) / math.log(2.0))
    else:
        position = -ndtri(np.exp(-_HAZARDS)) / ndtri(0.99)
    return (
        shortest_s
        + (median_s - shortest_s) * ((longest_s - shortest_s) / (median_s - shortest_s)) ** position
    )
