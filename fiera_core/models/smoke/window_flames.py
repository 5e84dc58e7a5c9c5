"""Flames out of the windows of a fully developed fire, and the windows above that they reach."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...correlations.ignition import external_flame_height_m
from ...findings import Finding, assumption, warning
from ...project.fields import OUTSIDE
from ...project.geometry import Geometry, geometry_of
from ...project.geometry.nesting import on_plan
from ...project.model import Project
from ...project.openings import Opening
from ...results import Floats

# Law's relation is for burning wood; with this heat it is the one in EN 1991-1-2, Annex B.
WOOD_HEAT_KJ_KG = 17_500.0
# Our assumptions: flames pass an open window at once, and must play this long on a shut one or on a door.
GLAZING_S = 120.0
# Flames also reach a window this far to the side, or set back this far from the wall below.
SIDEWAYS_M, SETBACK_M = 0.5, 1.0


class WindowSpread(NamedTuple):
    time_s: float
    compartment: str
    opening: str  # by which the fire enters


def spread_by_windows(
    project: Project,
    compartment: str,
    time_s: Floats,
    hrr_kw: Floats,
    developed: NDArray[np.bool_],
    open_fractions: Mapping[str, Floats],
) -> tuple[list[WindowSpread], list[Finding]]:
    """Where the flames from a compartment's outer openings pass into the storeys above, earliest first.

    Args:
        project: The building.
        compartment: The one that burns.
        time_s: The times of the arrays that follow.
        hrr_kw: What its fuel would release with ample air, since the rest burns outside.
        developed: When it is fully developed. No flames come out before.
        open_fractions: How far each opening to the outside stands open or has failed. One that is left out
            is shut.
    """
    outer = [each for each in project.openings if each.installed and each.to_compartment == OUTSIDE]
    own = [each for each in outer if each.from_compartment == compartment and each.name in open_fractions]
    if not own or not developed.any():
        return [], []
    geometry = geometry_of(project)
    # Each opening vents its share of the fire by A √h.
    venting_m52 = sum(open_fractions[each.name] * each.width_m * each.height_m**1.5 for each in own)
    spreads, unplaced, reached = [], [], False
    for lower in own:
        per_width_kw_m = hrr_kw * lower.height_m**1.5 / np.maximum(venting_m52, 1e-9)
        tip_m = external_flame_height_m(per_width_kw_m / WOOD_HEAT_KJ_KG, 1.0, lower.height_m)
        is_flaming = developed & (open_fractions[lower.name] * lower.width_m >= 0.1)
        for upper, gap_m in _above(geometry, lower, outer):
            touching = is_flaming & (tip_m > gap_m)
            if not touching.any() or (in_line := _in_line(geometry, lower, upper)) is False:
                continue
            reached = True
            if in_line is None:
                unplaced.append(upper.from_compartment)
                continue
            played_s = np.concatenate(([0.0], np.cumsum(touching[:-1] * np.diff(time_s))))
            passing = touching & ((played_s >= GLAZING_S) | (open_fractions.get(upper.name, 0.0) >= 0.5))
            if passing.any():
                spreads.append(
                    WindowSpread(float(time_s[passing.argmax()]), upper.from_compartment, upper.name)
                )
    return sorted(spreads), list(_findings(compartment, tuple(dict.fromkeys(unplaced)))) if reached else []


def _above(geometry: Geometry, lower: Opening, outer: list[Opening]) -> Iterator[tuple[Opening, float]]:
    """The openings of other compartments that are higher, each with the height of the wall between."""
    head_m = geometry[lower.from_compartment].room.elevation_m + lower.sill_m + lower.height_m
    for upper in outer:
        floor_m = geometry[upper.from_compartment].room.elevation_m
        if upper.from_compartment != lower.from_compartment and floor_m >= head_m - 1e-6:
            yield upper, floor_m + upper.sill_m - head_m


def _in_line(geometry: Geometry, lower: Opening, upper: Opening) -> bool | None:
    """Whether one is over the other on the same front. None if the project does not say."""
    below, above = (geometry.opening_place(each, each.from_compartment) for each in (lower, upper))
    point = above and geometry.carried(above.point, upper.from_compartment, lower.from_compartment)
    if below and above and point:
        (east, north), x_m, y_m = below.outward, point[0] - below.point[0], point[1] - below.point[1]
        overlaps = abs(x_m * north - y_m * east) <= 0.5 * (lower.width_m + upper.width_m) + SIDEWAYS_M
        flush = abs(x_m * east + y_m * north) <= SETBACK_M
        return overlaps and flush and math.dist(below.outward, above.outward) < 0.5
    if lower.face and upper.face and lower.face != upper.face:
        return False
    one, other = geometry[lower.from_compartment].room, geometry[upper.from_compartment].room
    if one.is_placed and other.is_placed:
        # Unless its place is given, an opening may be on any wall: the worst is taken.
        return on_plan(one).common_m2(on_plan(other)) > 0.01
    return None


def _findings(compartment: str, unplaced: tuple[str, ...]) -> Iterator[Finding]:
    if unplaced:
        yield warning(
            "windows_not_placed",
            'Flames out of "{compartment}" are tall enough to reach the windows of {compartments}, but the '
            "plan does not show which is above, so no spread is counted. Place the compartments and windows.",
            compartment=compartment,
            compartments=unplaced,
        )
    yield assumption(
        "window_flames",
        "Fire passes to a storey above once flames from a window reach the sill there, and have played for "
        "{glazing_s} on a shut window. The flame's height is Law's, in still air and with no balcony or "
        "combustible cladding; the rest is our assumption.",
        sources=("en_1991_1_2",),
        glazing_s=GLAZING_S,
    )
