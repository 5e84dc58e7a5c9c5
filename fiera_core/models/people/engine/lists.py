"""The heap of events, and the linked lists in which walkers queue or stand."""

from ....compiled import inlined
from ..arrays import Record, Records
from .records import NO_LIST, NOBODY, STILL_KINDS, Crowd


@inlined
def book(events: Records, run: Record, time_s: float, subject: int) -> None:
    """Slot n of the heap has children 2n and 2n + 1, and neither is earlier than it."""
    if not time_s <= run.end_s:
        return
    run.events += 1
    slot = run.events
    while slot > 1 and events[slot // 2].time_s > time_s:
        events[slot].time_s, events[slot].subject = events[slot // 2].time_s, events[slot // 2].subject
        slot //= 2
    events[slot].time_s, events[slot].subject = time_s, subject


@inlined
def take_earliest(events: Records, run: Record) -> int:
    earliest, time_s, subject = events[1].subject, events[run.events].time_s, events[run.events].subject
    run.events -= 1
    slot, child = 1, 2
    while child <= run.events:
        # No branch, which the processor could not foresee. Past the end lies the event being placed.
        child += events[child + 1].time_s < events[child].time_s
        if events[child].time_s >= time_s:
            break
        events[slot].time_s, events[slot].subject = events[child].time_s, events[child].subject
        slot, child = child, 2 * child
    events[slot].time_s, events[slot].subject = time_s, subject
    return earliest


def still_list(run: Record, section: int, kind: int) -> int:
    return run.door_nodes + STILL_KINDS * section + kind


@inlined
def join(crowd: Crowd, index: int, number: int) -> None:
    """Put a walker at the end of a list."""
    walker, own = crowd.walkers[index], crowd.lists[number]
    walker.list, walker.before, walker.after = number, own.last, NOBODY
    if own.last == NOBODY:
        own.first = index
    else:
        crowd.walkers[own.last].after = index
    own.last = index
    own.load += walker.load
    crowd.run.reviewed += own.is_reviewed


@inlined
def leave_list(crowd: Crowd, index: int) -> None:
    walker = crowd.walkers[index]
    if walker.list == NO_LIST:
        return
    own = crowd.lists[walker.list]
    if walker.before == NOBODY:
        own.first = walker.after
    else:
        crowd.walkers[walker.before].after = walker.after
    if walker.after == NOBODY:
        own.last = walker.before
    else:
        crowd.walkers[walker.after].before = walker.before
    own.load -= walker.load
    crowd.run.reviewed -= own.is_reviewed
    walker.list = NO_LIST
