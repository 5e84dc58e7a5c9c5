"""Time series on the occupants' clock. In arrays, an event that never happens is at infinity."""

from collections.abc import Callable

import numpy as np

from ...compiled import as_input, compiled_in_place
from ...results import Floats
from .arrays import Indices

_TABLE_ROWS = 600


def never_as_none(time_s: float) -> float | None:
    return float(time_s) if time_s < np.inf else None


def never_as_nan(time_s: Floats) -> Floats:
    return np.where(np.isfinite(time_s), time_s, np.nan)


def none_as_never(time_s: float | None) -> float:
    return np.inf if time_s is None else time_s


def resampler(old_s: Floats, new_s: Floats) -> Callable[[Floats], Floats]:
    """Linear interpolation of [time, column] arrays from one clock to another. End values hold."""
    position = np.interp(new_s, old_s, np.arange(len(old_s)))
    before = position.astype(np.int64)
    after = np.minimum(before + 1, len(old_s) - 1)
    share = (position - before)[:, None]

    def resample(values: Floats) -> Floats:
        start = values.take(before, axis=0)
        return start + share * (values.take(after, axis=0) - start)

    return resample


def first_time_s(time_s: Floats, *margins: Floats) -> Floats:
    """For each column, when every [time, column] margin is first at or above zero."""
    first_s = np.full(margins[0].shape[1], np.inf)
    _find_first(as_input(time_s), as_input(margins if len(margins) > 1 else margins[0][None]), first_s)
    return first_s


@compiled_in_place
def _find_first(time_s: Floats, margins: Floats, first_s: Floats) -> None:
    for column in range(len(first_s)):
        for step in range(len(time_s)):
            is_reached = True
            for each in range(len(margins)):
                is_reached &= margins[each, step, column] >= 0.0
            if is_reached:
                before, share = max(step - 1, 0), 0.0
                for each in range(len(margins)):
                    short = max(-margins[each, before, column], 0.0)
                    share = max(share, short / max(short + margins[each, step, column], 1e-300))
                first_s[column] = time_s[before] + share * (time_s[step] - time_s[before])
                break


def table_steps(time_s: Floats) -> Indices:
    """The steps that a table shows: evenly thinned, with the last."""
    last = len(time_s) - 1
    return np.append(np.arange(0, last, -(-last // _TABLE_ROWS)), last)
