"""Split the occupants into weighted cohorts: each group, ring by ring, in slices of its response times."""

from typing import NamedTuple

import numpy as np
from scipy.special import wrightomega

from ...results import Floats
from .arrays import Indices, count_within
from .places import Places
from .roles import Roles
from .walkers import Draws, Members

# Slices through the body of a group's response times. A building of few groups has more for each.
_SMALL_BUILDING_SLICES, _LARGE_BUILDING_SLICES = 240, 8000
_MIN_SLICES, _USUAL_SLICES, _MAX_SLICES = 12, 40, 120
_SLICES_PER_PERSON = 1.5  # so that no cohort of a crowd is more than one person
_MIN_RING_SHARE = 0.2  # of those slices, for a ring however small
_TAIL_SLICES = 0.15  # more for each factor of e by which the late tail thins, as a share of those
_BUILDING_TAIL_SLICES = 500  # the most in all, since the errors of many groups cancel
# The tail is followed to where this share of a group has yet to respond, or this many people if fewer.
_TAIL_SHARE, _TAIL_PEOPLE = 1e-3, 0.02
# Staff and those whom they fetch are cut into equal parts, so that one part of each makes a party.
_TEAM_COHORTS, _MAX_TEAM_COHORTS, _MAX_TEAM_PARTS = 4000, 25_000, 48
# Irrational strides spread successive draws evenly between 0 and 1.
_GOLDEN_STRIDE, _SILVER_STRIDE, _BRONZE_STRIDE = (np.sqrt([5.0, 8.0, 13.0]) - [1.0, 2.0, 3.0]) / 2.0

# Groups are sliced more finely while their estimated error passes this share of all the expected deaths.
_ERROR_SHARE = 0.005
_NEGLIGIBLE_DEATHS = 1e-2
UNRESOLVED_DEATHS = _ERROR_SHARE * _NEGLIGIBLE_DEATHS  # so few can have no error that matters
_MAX_REFINEMENT = 128.0
# The most cohorts that this adds: each costs time at every door, so a building of few doors can afford more.
_EXTRA_COHORTS, _EXTRA_COHORT_DOORS = (20_000, 80_000), 2_400_000


class Cohorts(NamedTuple):
    members: Members
    place: Indices
    draws: Draws  # of one run


def form_cohorts(roles: Roles, places: Places, never_share: Floats, fineness: Floats) -> Cohorts:
    """`fineness` multiplies the number of cohorts of each group. They come out in the order of the groups."""
    in_teams = roles.helps | (roles.needs_help & roles.helps.any())
    parts = (
        _slice(roles, places, np.flatnonzero(~in_teams), never_share, fineness),
        _divide_equally(roles, places, np.flatnonzero(in_teams), fineness),
    )
    group, people, is_partner, place, quantile = (np.concatenate(each) for each in zip(*parts, strict=True))
    order = np.argsort(group, kind="stable")
    serial = np.cumsum(~is_partner[order])[None, :]
    draws = Draws(
        quantile[None, order], (0.5 + serial * _GOLDEN_STRIDE) % 1.0, (0.5 + serial * _SILVER_STRIDE) % 1.0
    )
    return Cohorts(Members(group[order], people[order], is_partner[order]), place[order], draws)


def _slice(
    roles: Roles, places: Places, groups: Indices, never_share: Floats, fineness: Floats
) -> tuple[np.ndarray, ...]:
    """A row is one ring of one group. Its slices are even in the body, and thin out in the late tail."""
    occupants = roles.occupants
    rings = np.diff(places.first)[occupants.space[groups]]
    row_group = np.repeat(groups, rings)
    row_place = places.first[occupants.space[row_group]] + count_within(rings)
    row_people = occupants.count[row_group] * places.area_share[row_place]
    never = np.where(occupants.needs_rescue, 1.0, never_share)[row_group]

    each = 1 / max(len(occupants.count), 1)
    usual = np.clip(_USUAL_SLICES, _SMALL_BUILDING_SLICES * each, _LARGE_BUILDING_SLICES * each)
    usual = np.clip(usual, _MIN_SLICES, _MAX_SLICES)
    usual = usual * np.maximum(places.area_share[row_place], _MIN_RING_SHARE) * fineness[row_group]
    body = np.maximum(usual, _SLICES_PER_PERSON * row_people * np.maximum(fineness[row_group], 1.0))
    tail = _TAIL_SLICES * np.sqrt(usual * body)
    tail = np.minimum(tail, max(_BUILDING_TAIL_SLICES * each, 1.0) * fineness[row_group])
    depth = -np.log(min(_TAIL_SHARE, _TAIL_PEOPLE / max(occupants.count.sum(), 1)))
    slices = np.ceil(body + tail * depth).astype(np.int64) * (never < 1.0)
    sizes = slices + np.ceil(row_people * never * np.maximum(fineness[row_group], 1.0)).astype(np.int64)
    row, number = np.repeat(np.arange(len(sizes)), sizes), count_within(sizes)
    slices, never, responds = slices[row], never[row], number < slices[row]

    # By a cumulative hazard H there are body × (1 - exp(-H)) + tail × H slices. Slice 7 of a row that is
    # shifted by 0.3 ends where that count is 7.3; each row has its own shift, so that their errors cancel.
    count, body, tail = number + 1.0 - (row * _BRONZE_STRIDE) % 1.0, body[row], tail[row]
    surplus = (count - body) / tail
    hazard = surplus + wrightomega(np.log(body / tail) - surplus)
    after = np.where(number == slices - 1, 0.0, np.exp(-hazard))  # the share who are slower than its slowest
    before = np.where(number == 0, 1.0, np.roll(after, 1))
    share = np.where(responds, (1.0 - never) * (before - after), never / np.maximum(sizes[row] - slices, 1))
    quantile = np.where(responds, (1.0 - never) * (1.0 - (before + after) / 2), 1.0)
    return row_group[row], row_people[row] * share, np.zeros(len(row), dtype=bool), row_place[row], quantile


def _divide_equally(
    roles: Roles, places: Places, groups: Indices, fineness: Floats
) -> tuple[np.ndarray, ...]:
    """Each group becomes so many copies of itself, each person of which is that small a part of a person."""
    counts = roles.occupants.count[groups]
    copies = min(_TEAM_COHORTS / max(counts.sum(), 1), _MAX_TEAM_PARTS) * fineness[groups].max(initial=1.0)
    copies = max(int(min(copies, _MAX_TEAM_COHORTS / max(counts.sum(), 1))), 1)
    group, number = np.repeat(groups, counts * copies), count_within(counts * copies)
    count = roles.occupants.count[group]
    # In a group of 5, cohort 12 is person 2 of copy 2. Staff 1 and 3 are partners, and 4 works alone.
    copy, person = number // count, number % count
    helps = roles.helps[group]
    units, unit = np.where(helps, (count + 1) // 2, count), np.where(helps, person // 2, person)
    quantile = (copy * units + unit + 0.5) / (copies * units)
    place = places.holding(roles.occupants.space[group], (0.5 + (copy * units + unit) * _BRONZE_STRIDE) % 1.0)
    return group, np.full(len(group), 1.0 / copies), helps & (person % 2 == 1), place, quantile


def refinement(cohorts: Cohorts, death_probability: Floats, doors: int) -> Floats:
    """For each group, how many times finer it should be sliced.

    Deaths often fall on a rare few, such as those who are both late and slow. That shows as scatter between
    neighbouring cohorts.
    """
    group, people, _ = cohorts.members
    # A new ring starts again from the quickest, so its first cohort is no neighbour of the one before.
    neighbours = (group[1:] == group[:-1]) & (cohorts.draws.response[0, 1:] >= cohorts.draws.response[0, :-1])
    scatter = (
        neighbours * (death_probability[1:] - death_probability[:-1]) * np.minimum(people[1:], people[:-1])
    )
    sizes = np.bincount(group)
    error = np.sqrt(np.bincount(group[1:], scatter**2 / 2, len(sizes)))
    allowed = _ERROR_SHARE * max(float(people @ death_probability), _NEGLIGIBLE_DEATHS)
    extra = np.minimum(np.maximum((error / allowed) ** 1.5, 1.0), _MAX_REFINEMENT) - 1.0
    most = float(np.clip(_EXTRA_COHORT_DOORS / max(doors, 1), *_EXTRA_COHORTS))
    return 1.0 + extra * most / max(float(extra @ sizes), most)
