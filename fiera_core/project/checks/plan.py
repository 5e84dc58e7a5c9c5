"""Rules for what is drawn: overlaps, rooms inside others, mezzanines, and the places of doors and fires."""

import math
from collections.abc import Iterator
from typing import Any

from ...findings import Finding, assumption
from ...sentences import Sentence, joined
from ..compartments import Compartment
from ..fields import OUTSIDE
from ..geometry import Geometry, geometry_of
from ..geometry.nesting import top_m
from ..geometry.places import walls_at
from ..geometry.shapes import THICKEST_WALL_M
from ..openings import Opening
from ..parts import ProjectParts
from ..problems import Path, metres, shown
from ..underlays import MAX_CHARACTERS_IN_ALL
from .rules import TOLERANCE_M, ConflictRule, Faults, Rooms, WarningRule, above_ceiling, items

MAX_OVERLAPS_LISTED = 10
MIN_HEADROOM_M = 2.0


def is_inside(project: ProjectParts, room: Compartment, host: Compartment) -> bool:
    return room in geometry_of(project)[host.name].inner


def geometry_findings(project: ProjectParts) -> Iterator[Finding]:
    for name, space in geometry_of(project).items():
        if space.inner:
            yield assumption(
                "rooms_inside",
                '"{host}" has {rooms} inside it, leaving {floor_m2:4} of floor and {volume_m3} of air.',
                host=name,
                rooms=tuple(room.name for room in space.inner),
                floor_m2=space.floor_area_m2,
                volume_m3=space.volume_m3,
            )


def _hosts(project: ProjectParts, rooms: Rooms) -> Faults:
    for position, room in items(project.compartments):
        if (host := rooms.get(room.inside or OUTSIDE)) is None:
            continue
        path = "compartments", position, "inside"
        if host.name == room.name:
            yield path, "it cannot stand inside itself."
        elif _box_m2(room) >= _box_m2(host) and not (room.outline or host.outline):
            yield path, f"it is too large to stand inside {shown(host.name)}."
        elif room.elevation_m >= top_m(host) or top_m(room) <= host.elevation_m:
            yield path, f"it is wholly above or below {shown(host.name)}. Check the two floor levels."


def _box_m2(room: Compartment) -> float:
    return room.length_m * room.width_m


def _mezzanines(project: ProjectParts, rooms: Rooms) -> Faults:
    for position, mezzanine in items(project.mezzanines):
        if (room := rooms.get(mezzanine.compartment)) is None:
            continue
        if mezzanine.name in rooms or mezzanine.name == OUTSIDE:
            yield ("mezzanines", position, "name"), "a compartment has the same name. Change one of them."
        if mezzanine.level_m >= room.height_m:
            words = joined((above_ceiling("its floor", mezzanine.level_m, room), "Lower it."))
            yield ("mezzanines", position, "level_m"), words
        for place, side in (("x_m", "length_m"), ("y_m", "width_m")):
            reach_m = getattr(mezzanine, place) + getattr(mezzanine, side)
            if reach_m > getattr(room, side) + TOLERANCE_M:
                words = Sentence(
                    'it reaches {reach} from the corner of "{room}", whose {side} is {size}.',
                    reach=metres(reach_m),
                    room=room.name,
                    side=side.removesuffix("_m"),
                    size=metres(getattr(room, side)),
                )
                yield ("mezzanines", position, side), words


def _underlays(project: ProjectParts, rooms: Rooms) -> Faults:
    underlays = items(project.underlays)
    size = sum(len(each.picture or "") + len(each.snap_points or "") for _, each in underlays)
    if size > MAX_CHARACTERS_IN_ALL:
        limit = MAX_CHARACTERS_IN_ALL / 1e6
        yield (
            ("underlays",),
            f"its underlays take {size / 1e6:.1f} MB, but the limit is {limit:g} MB. Remove one.",
        )


def _overlaps(project: ProjectParts) -> Faults:
    overlaps = geometry_of(project).overlaps
    positions = (
        {room.name: position for position, room in enumerate(project.compartments)} if overlaps else {}
    )
    for number, (name, other, common_m2) in enumerate(overlaps[:MAX_OVERLAPS_LISTED], 1):
        more = len(overlaps) - number if number == MAX_OVERLAPS_LISTED else 0
        words = Sentence(
            'it overlaps "{other}" by {common_m2} on the plan, so that floor is counted twice. '
            "Move one, or say which it stands inside.{more}",
            other=other,
            common_m2=common_m2,
            more=f" There are {more:,} more overlaps." if more else "",
        )
        yield ("compartments", positions[name], "x_m"), words


def _not_inside(project: ProjectParts) -> Faults:
    geometry = geometry_of(project)
    for position, room in enumerate(project.compartments):
        if room.inside and room.inside in geometry and room not in geometry[room.inside].inner:
            words = f"the plan does not show it inside {shown(room.inside)}, so it takes no area from there."
            yield ("compartments", position, "inside"), words
        space = geometry[room.name]
        if space.inner and min(band.area_m2 for band in space.bands) < 0.01 * room.floor_area_m2:
            words = "the rooms that stand inside it leave it no floor. Check their sizes and levels."
            yield ("compartments", position, "length_m"), words


def opening_fault(geometry: Geometry, opening: Opening) -> str | None:
    """What is wrong with an opening's place, if the plan shows it."""
    near, far = opening.from_compartment, opening.to_compartment
    if not geometry[near].room.is_placed or (far != OUTSIDE and not geometry[far].room.is_placed):
        return None
    if far != OUTSIDE and not (far in geometry.boundaries[near] and geometry.boundaries[near][far].wall_m2):
        if any({near, far} == {one, other} for one, other, _ in geometry.overlaps):
            return None  # that is reported
        return f"{shown(near)} and {shown(far)} share no wall on the plan. Move one, or change its ends."
    if (place := geometry.opening_place(opening, near)) is None:
        return None
    level_m = geometry[near].room.elevation_m + opening.sill_m + opening.height_m / 2
    for name in geometry.boundaries[near] if far == OUTSIDE else (far,):
        room = geometry[name].room
        point = geometry.carried(place.point, near, name)
        if point is None or not room.elevation_m < level_m < top_m(room):
            continue
        is_behind = any(
            wall.distance_m(point) <= THICKEST_WALL_M and math.dist(wall.outward, place.outward) > 1.9
            for wall in walls_at(geometry[name], level_m - room.elevation_m)
        )
        if far == OUTSIDE and is_behind:
            return (
                f"it leads outside, but {shown(name)} is behind it on the plan. Move it, or change its ends."
            )
        if far != OUTSIDE and not is_behind:
            return f"its place is not on the wall between {shown(near)} and {shown(far)}. Move it there."
    return None


def _openings(project: ProjectParts) -> Faults:
    geometry = geometry_of(project)
    for position, opening in enumerate(project.openings):
        if words := opening_fault(geometry, opening):
            yield ("openings", position, "to_compartment"), words


def _placed_items(project: ProjectParts) -> Iterator[tuple[Path, Any, str]]:
    for position, scenario in enumerate(project.scenarios):
        for index, ignition in enumerate(scenario.ignitions):
            yield ("scenarios", position, "ignitions", index), ignition, ignition.compartment
    for position, target in enumerate(project.targets):
        yield ("targets", position), target, target.compartment
    for position, device in enumerate(project.devices):
        if len(device.compartments) == 1:
            yield ("devices", position), device, device.compartments[0]


def _off_the_floor(project: ProjectParts) -> Faults:
    geometry = geometry_of(project)
    for path, item, name in _placed_items(project):
        space = geometry[name]
        if item.x_m is None or item.y_m is None or space.is_plain:
            continue
        floor = space.floor if path[0] == "scenarios" else space.outline
        if not floor.contains((item.x_m, item.y_m), 0.01):
            yield (*path, "x_m"), f"its place is not on the floor of {shown(name)}. Move it on the plan."


def _through_roofs(project: ProjectParts) -> Faults:
    geometry = geometry_of(project)
    words = (
        'its top ({top_m}) is above the sloping roof of "{room}" there ({roof_m}). Check the eaves height.'
    )
    for position, opening in enumerate(project.openings):
        for name in (opening.from_compartment, opening.to_compartment):
            if name != OUTSIDE and geometry[name].roof and (place := geometry.opening_place(opening, name)):
                rise_m = geometry[opening.from_compartment].room.elevation_m - geometry[name].room.elevation_m
                head_m, roof_m = (
                    rise_m + opening.sill_m + opening.height_m,
                    geometry[name].ceiling_height_m(place.point),
                )
                if head_m > roof_m + 0.01:
                    yield (
                        ("openings", position, "height_m"),
                        Sentence(words, top_m=head_m, room=name, roof_m=roof_m),
                    )
    for position, room in enumerate(project.compartments):
        if (name := geometry.hosts.get(room.name, "")) and (host := geometry[name]).roof:
            corners = filter(None, (geometry.carried(corner, room.name, name) for corner in room.corners))
            head_m = top_m(room) - host.room.elevation_m
            roof_m = min(map(host.ceiling_height_m, corners), default=math.inf)
            if roof_m + THICKEST_WALL_M < head_m < host.room.height_m:
                yield (
                    ("compartments", position, "height_m"),
                    Sentence(words, top_m=head_m, room=name, roof_m=roof_m),
                )
    for position, rack in enumerate(project.racks):
        space = geometry[rack.compartment]
        if space.roof and rack.storage_height_m > (roof_m := space.roof_over_m(rack)) + 0.01:
            yield (
                ("racks", position, "storage_height_m"),
                Sentence(words, top_m=rack.storage_height_m, room=rack.compartment, roof_m=roof_m),
            )


def _odd_mezzanines(project: ProjectParts) -> Faults:
    for position, deck in enumerate(geometry_of(project).decks.values()):
        level_m, space = deck.mezzanine.level_m, deck.space
        air = next(band.shape for band in space.bands if level_m < band.high_m)
        if deck.floor.common_m2(air) < 0.97 * deck.floor.area_m2:
            words = (
                f"part of it is outside {shown(space.room.name)}, or in a room that stands there. Move it."
            )
            yield ("mezzanines", position, "x_m"), words
        if (headroom_m := space.ceiling_height_m(deck.floor.centre) - level_m) < MIN_HEADROOM_M:
            words = Sentence("it has only {headroom_m} of headroom.", headroom_m=max(headroom_m, 0.0))
            yield ("mezzanines", position, "level_m"), words


CONFLICTS: tuple[ConflictRule, ...] = (_hosts, _mezzanines, _underlays)
WARNINGS: dict[str, WarningRule] = {
    "compartments_overlap": _overlaps,
    "not_inside": _not_inside,
    "opening_off_wall": _openings,
    "off_the_floor": _off_the_floor,
    "above_roof": _through_roofs,
    "odd_mezzanine": _odd_mezzanines,
}
