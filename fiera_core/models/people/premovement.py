"""When the people of each group move off, as a distribution. All of it is compiled.

Three things can move a person, and the first to do so counts: signals, each of which moves people at a steady
rate; a pre-movement time, which runs from the first warning; and pain.

A person's place in their group is a cumulative hazard H: the share who are slower is exp(-H), so the median
person has H = ln 2. Signals reach it when Σ rate × (t - onset) = H.
"""

import math
from typing import NamedTuple

from ...compiled import compiled_in_place, inlined
from ...results import Floats
from .arrays import Indices, Record, Records, record_type
from .occupants import stragglers

SIGNAL_SLOTS = 11

# A pre-movement time is tabulated at even steps of ln H. Point 0 is the person whom 0.01 % beat; each point
# multiplies H by 1.1; and the last, point 127, has H = 18, which leaves one in 70 million behind.
CURVE_POINTS, MIN_HAZARD, HAZARD_RATIO = 128, 1e-4, 1.1

GROUP = record_type(
    "count never_share "
    "warned_s "  # from when its pre-movement time runs; infinite if it has none
    "fixed_s "  # an entered time at which all move off, whatever else happens
    "driven_s pain_delay_s",  # when thick smoke or large flames move them at once, and how long pain takes to
    "first_place last_place",
    onset_s=SIGNAL_SLOTS,
    rate_per_s=SIGNAL_SLOTS,
    delay_s=CURVE_POINTS,
)

_BISECTIONS = 40


class Premovement(NamedTuple):
    groups: Records
    pain_s: Floats  # [place]
    area_share: Floats  # [place]


def signals_reach_s(group: Record, hazard: float) -> float:
    time_s = math.inf
    for slot in range(SIGNAL_SLOTS):
        if group.onset_s[slot] < time_s and group.rate_per_s[slot] > 0.0:
            time_s = min(time_s, group.onset_s[slot] + hazard / group.rate_per_s[slot])
    # The sum is convex, so Newton's steps close in from above, and one that drops no signal is exact.
    while time_s < math.inf:
        rate = lead = 0.0
        for slot in range(SIGNAL_SLOTS):
            if group.onset_s[slot] <= time_s:
                rate += group.rate_per_s[slot]
                lead += group.rate_per_s[slot] * group.onset_s[slot]
        sooner_s = (hazard + lead) / rate
        if not sooner_s < time_s - 1e-9:
            break
        time_s = sooner_s
    return time_s


def delay_at_s(group: Record, hazard: float) -> float:
    position = math.log(max(hazard, MIN_HAZARD) / MIN_HAZARD) / math.log(HAZARD_RATIO)
    point = min(int(position), CURVE_POINTS - 2)
    return group.delay_s[point] + min(position - point, 1.0) * (
        group.delay_s[point + 1] - group.delay_s[point]
    )


def hazard_at(group: Record, time_s: float) -> float:
    """The inverse of the two functions above: how far down the group people have moved off."""
    hazard, waited_s = 0.0, time_s - group.warned_s
    for slot in range(SIGNAL_SLOTS):
        if group.onset_s[slot] < time_s:
            hazard += group.rate_per_s[slot] * (time_s - group.onset_s[slot])
    if waited_s < group.delay_s[0]:
        return hazard
    if waited_s >= group.delay_s[CURVE_POINTS - 1]:
        return math.inf
    low, high = 0, CURVE_POINTS - 1
    while high - low > 1:
        middle = (low + high) // 2
        if group.delay_s[middle] <= waited_s:
            low = middle
        else:
            high = middle
    position = low + (waited_s - group.delay_s[low]) / (group.delay_s[high] - group.delay_s[low])
    return max(hazard, MIN_HAZARD * HAZARD_RATIO**position)


def forced_s(group: Record, pain_s: float) -> float:
    return min(group.driven_s, pain_s + group.pain_delay_s)


def waiting_share(premovement: Premovement, group: Record, time_s: float) -> float:
    """Of those in a group who ever respond, the share who have yet to."""
    if group.fixed_s < math.inf:
        return 1.0 if time_s < group.fixed_s else 0.0
    unforced = 0.0
    for place in range(group.first_place, group.last_place + 1):
        if time_s < forced_s(group, premovement.pain_s[place]):
            unforced += premovement.area_share[place]
    return min(unforced, 1.0) * math.exp(-hazard_at(group, time_s))


@inlined
def start_time_s(premovement: Premovement, group: int, place: int, quantile: float) -> float:
    """When the person at a quantile moves off. The highest quantiles are those who never respond."""
    own = premovement.groups[group]
    share = quantile / (1.0 - own.never_share)
    if own.fixed_s < math.inf or not share < 1.0:
        return own.fixed_s
    hazard = -math.log1p(-share)
    time_s = min(signals_reach_s(own, hazard), forced_s(own, premovement.pain_s[place]))
    return min(time_s, own.warned_s + delay_at_s(own, hazard)) if own.warned_s < time_s else time_s


@compiled_in_place
def fill_waiting_shares(premovement: Premovement, time_s: Floats, shares: Floats) -> None:
    """[time, group], with those who never respond."""
    for row in range(len(time_s)):
        for number in range(len(premovement.groups)):
            group = premovement.groups[number]
            waiting = waiting_share(premovement, group, time_s[row])
            shares[row, number] = group.never_share + (1.0 - group.never_share) * waiting


# What `fill_milestones` looks for.
FIRST = 0  # it becomes more likely than not that somebody has responded
ALL = 1  # all but the stragglers have responded
ALL_WHO_WILL = 2  # the same, leaving out those who never respond


def is_reached(premovement: Premovement, members: Indices, milestone: int, time_s: float) -> bool:
    people = left = log_of_none = 0.0
    for number in members:
        group = premovement.groups[number]
        waiting = (1.0 - group.never_share) * waiting_share(premovement, group, time_s)
        if milestone == FIRST:
            log_of_none += group.count * math.log(waiting + group.never_share)
        people += group.count
        left += group.count * (waiting + group.never_share * (milestone == ALL))
    return log_of_none <= -math.log(2.0) if milestone == FIRST else left <= stragglers(people)


def milestone_s(premovement: Premovement, members: Indices, milestone: int, end_s: float) -> float:
    """When some groups reach a milestone; infinity if they do not by `end_s`."""
    if len(members) == 0 or not is_reached(premovement, members, milestone, end_s):
        return math.inf
    early_s, late_s = 0.0, end_s
    for _ in range(_BISECTIONS):
        middle_s = 0.5 * (early_s + late_s)
        if is_reached(premovement, members, milestone, middle_s):
            late_s = middle_s
        else:
            early_s = middle_s
    return math.floor(late_s * 1e6 + 0.5) / 1e6  # so that an exact time reads as one


@compiled_in_place
def fill_milestones(
    premovement: Premovement, members: Indices, edges: Indices, milestone: int, end_s: float, time_s: Floats
) -> None:
    """`milestone_s` for each set of groups.

    Set n is `members[edges[n]:edges[n + 1]]`: members of 2, 0, 1 and edges of 0, 1, 3 give {2} and {0, 1}.
    """
    for number in range(len(time_s)):
        time_s[number] = milestone_s(
            premovement, members[edges[number] : edges[number + 1]], milestone, end_s
        )
