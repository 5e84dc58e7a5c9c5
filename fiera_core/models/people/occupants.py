"""Who is in the building, as arrays with one entry a group."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, ndtri

from ...caching import cached_on
from ...project import OccupantGroup, Project
from ...results import Floats
from .arrays import Indices
from .places import spaces_of

Flags = NDArray[np.bool_]
Period = Literal["day", "night"]

# Mean and half-range of an even spread: the FDS+Evac guide for ages, and Boyce et al. (1999) for a walking
# stick and a manual wheelchair, whose standard deviations we take as half-ranges.
_SPEEDS_M_S = {
    "adult": (1.25, 0.30),
    "child": (0.90, 0.30),
    "elderly": (0.80, 0.30),
    "impaired": (0.81, 0.38),
    "wheelchair": (0.69, 0.35),
}
_UNIFORM_HALF_RANGE = math.sqrt(3.0)  # in standard deviations
_NORMAL_TAIL = float(ndtr(-3.0))
_MIN_SPEED_M_S = 0.05

# Those who never respond are left out of the times at which "all" are done while they are no more than this.
FEW_SHARE = 0.1


@dataclass(frozen=True, eq=False)
class Occupants:
    """The groups that have somebody present."""

    groups: tuple[OccupantGroup, ...]
    in_project: Indices  # each group's index in the project's occupants
    groups_in_project: int
    space: Indices
    count: Indices
    asleep: Flags
    needs_rescue: Flags
    speed_m_s: Floats
    speed_sd_m_s: Floats
    has_normal_speeds: Flags

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(group.name for group in self.groups)

    def speeds_m_s(self, group: Indices, quantile: Floats) -> Floats:
        deviations = _UNIFORM_HALF_RANGE * (2.0 * quantile - 1.0)
        if self.has_normal_speeds.any():
            normal = ndtri(_NORMAL_TAIL + quantile * (1.0 - 2.0 * _NORMAL_TAIL))
            deviations = np.where(self.has_normal_speeds[group], normal, deviations)
        return np.maximum(self.speed_m_s[group] + self.speed_sd_m_s[group] * deviations, _MIN_SPEED_M_S)


@cached_on(lambda project: (spaces_of(project), *project.occupants))
def gather_occupants(project: Project, period: Period) -> Occupants:
    index = spaces_of(project).index
    present = np.flatnonzero([each.present(period) for each in project.occupants])
    groups = tuple(project.occupants[each] for each in present)
    speeds = np.array([_speed_m_s(each) for each in groups]).reshape(-1, 2)
    return Occupants(
        groups=groups,
        in_project=present,
        groups_in_project=len(project.occupants),
        space=np.array([index[each.space] for each in groups], dtype=np.int64),
        count=np.array([each.present(period) for each in groups], dtype=np.int64),
        asleep=np.array([each.sleeps(period) for each in groups], dtype=bool),
        needs_rescue=np.array([each.mobility == "needs_rescue" for each in groups], dtype=bool),
        speed_m_s=speeds[:, 0],
        speed_sd_m_s=speeds[:, 1],
        has_normal_speeds=np.array([each.speed_distribution == "normal" for each in groups], dtype=bool),
    )


def stragglers(people: float) -> float:
    """How many may remain when we say "all": half a person or 1 %, whichever is fewer.

    Response times have an endless tail, so the very last has no time of its own.
    """
    return min(0.5, 0.01 * max(people, 1.0))


def with_its_parts_s(building_s: float, parts_s: Floats) -> float:
    """The building is done no sooner than any part that gets done, so that a slow few are not hidden."""
    return max([building_s, *(time_s for time_s in parts_s.tolist() if time_s < math.inf)])


def _speed_m_s(group: OccupantGroup) -> tuple[float, float]:
    """The mean and the standard deviation."""
    by_age = _SPEEDS_M_S[group.age]
    mean, half_range = min(by_age, _SPEEDS_M_S.get(group.mobility, by_age))
    if group.speed_m_s is not None:
        mean, half_range = group.speed_m_s, 0.0
    return mean, half_range / _UNIFORM_HALF_RANGE if group.speed_sd_m_s is None else group.speed_sd_m_s
