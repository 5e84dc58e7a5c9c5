"""Heat release curves: tables that are linear between points and hold their last value."""

import math
from typing import NamedTuple

import numpy as np

from ...results import Floats

INSTANT_S = 1e-3  # stands for a jump, so that times always rise
# Closer together early on, where detectors respond.
_GROWTH_STEPS = np.linspace(0.0, 1.0, 65) ** 1.5


def merged_s(*times_s: Floats) -> Floats:
    """Every time once, in order. For lists that are nearly in order it is twice as quick as `np.union1d`."""
    every_s = np.concatenate(times_s)
    every_s.sort(kind="stable")
    is_new = np.ones(len(every_s), dtype=bool)
    np.not_equal(every_s[1:], every_s[:-1], out=is_new[1:])
    return every_s[is_new]


class Curve(NamedTuple):
    time_s: Floats
    hrr_kw: Floats

    def at(self, time_s: float) -> float:
        return float(np.interp(time_s, self.time_s, self.hrr_kw, left=0.0))

    def resampled(self, time_s: Floats) -> "Curve":
        return Curve(time_s, np.interp(time_s, self.time_s, self.hrr_kw, left=0.0))

    def crossings_s(self, hrr_kw: float) -> Floats:
        """The times at which it passes through a level between two points."""
        excess_kw = self.hrr_kw - hrr_kw
        i = np.flatnonzero(excess_kw[:-1] * excess_kw[1:] < 0)
        span_s = self.time_s[i + 1] - self.time_s[i]
        return self.time_s[i] + span_s * excess_kw[i] / (excess_kw[i] - excess_kw[i + 1])

    def until(self, end_s: float) -> "Curve":
        before = self.time_s < end_s
        return Curve(np.append(self.time_s[before], end_s), np.append(self.hrr_kw[before], self.at(end_s)))

    def ramp_to(self, hrr_kw: float, start_s: float, duration_s: float) -> "Curve":
        """The curve up to `start_s`, and from there a straight line to a new level."""
        head = self.until(start_s)
        return Curve(
            np.append(head.time_s, start_s + max(duration_s, INSTANT_S)), np.append(head.hrr_kw, hrr_kw)
        )

    def released_kj(self) -> Floats:
        """The heat released up to each point."""
        steps_kj = np.diff(self.time_s) * (self.hrr_kw[1:] + self.hrr_kw[:-1]) / 2
        return np.concatenate(([0.0], np.cumsum(steps_kj)))

    def time_to_reach_s(self, hrr_kw: float) -> float | None:
        reached = self.hrr_kw >= hrr_kw
        first = int(reached.argmax())
        if not reached[first]:
            return None
        pair = slice(max(first - 1, 0), first + 1)
        return float(np.interp(hrr_kw, self.hrr_kw[pair], self.time_s[pair]))

    def time_to_release_s(self, heat_kj: float, decay_duration_s: float = 0.0) -> float | None:
        """When the heat so far, with that of a linear decay from then on, first comes to `heat_kj`."""
        total_kj = self.released_kj() + self.hrr_kw * decay_duration_s / 2
        beyond = total_kj > heat_kj
        if not beyond.any():
            last_kw = self.hrr_kw[-1]
            return float(self.time_s[-1] + (heat_kj - total_kj[-1]) / last_kw) if last_kw > 0 else None
        i = int(beyond.argmax()) - 1
        if i < 0:
            return float(self.time_s[0])
        # Within a segment the total is quadratic in time.
        slope_kw_s = (self.hrr_kw[i + 1] - self.hrr_kw[i]) / (self.time_s[i + 1] - self.time_s[i])
        rate_kw = self.hrr_kw[i] + slope_kw_s * decay_duration_s / 2
        left_kj = heat_kj - total_kj[i]
        root_kw = math.sqrt(max(rate_kw**2 + 2 * slope_kw_s * left_kj, 0.0))
        return float(self.time_s[i] + (2 * left_kj / (rate_kw + root_kw) if left_kj > 0 else 0.0))

    def growth(self) -> "Curve":
        """The curve with its dips and its decay left out."""
        return Curve(self.time_s, np.maximum.accumulate(self.hrr_kw))

    def capped_by(self, other: "Curve") -> "Curve":
        """The lower of two curves. This one holds alone until the other starts."""
        time_s = merged_s(self.time_s, other.time_s)
        cap_kw = np.interp(time_s, *other, left=np.inf)
        return Curve(time_s, np.minimum(np.interp(time_s, *self), cap_kw))

    def regrown(self, free: "Curve", start_s: float) -> "Curve":
        """This curve up to `start_s`, from where it grows as the free fire did from the same size."""
        head, growth = self.until(start_s), free.growth()
        reached_s = growth.time_to_reach_s(float(head.hrr_kw[-1]))
        later = growth.time_s > (math.inf if reached_s is None else reached_s + INSTANT_S)
        time_s = np.concatenate((head.time_s, growth.time_s[later] + start_s - (reached_s or 0.0)))
        return free.capped_by(Curve(time_s, np.concatenate((head.hrr_kw, growth.hrr_kw[later]))))

    def last_at_peak_s(self) -> float:
        """The last point within 1 % of the peak, so that a ripple on a plateau does not count as its end."""
        return float(self.time_s[self.hrr_kw >= 0.99 * self.hrr_kw.max()][-1])


def power_growth(peak_hrr_kw: float, peak_s: float, exponent: float) -> Curve:
    """Growth with a power of time up to a peak, which then holds."""
    return Curve(peak_s * _GROWTH_STEPS, peak_hrr_kw * _GROWTH_STEPS**exponent)


def burn_out(growth: Curve, fire_load_kj: float, decay_onset: float) -> tuple[Curve, float]:
    """The curve with a linear decay that burns the last of the load (EN 1991-1-2), and when that starts."""
    decay_s = growth.time_to_release_s(decay_onset * fire_load_kj)
    assert decay_s is not None  # growth holds a peak above zero
    return growth.ramp_to(0.0, decay_s, 2 * (1 - decay_onset) * fire_load_kj / growth.at(decay_s)), decay_s
