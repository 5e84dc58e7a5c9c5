"""Where openings and fires stand within their rooms."""

from typing import Any

from ....project.fields import OUTSIDE
from ....project.geometry import Geometry
from ....project.geometry.boundaries import shared_walls
from ....project.openings import Opening, Vent
from ....project.outlines import Point

# A point this far from an opening's wall tells what is over it.
INSIDE_M = 0.3


def balcony_over(geometry: Geometry, name: str, point: Point, height_m: float) -> dict[str, float]:
    deck = geometry.deck_over(name, point, height_m)
    if deck is None or not deck.free_edges:
        return {}
    return {
        "level_m": deck.mezzanine.level_m,
        "reach_m": min(edge.distance_m(point) for edge in deck.free_edges),
        "edge_m": deck.free_edge_m,
    }


def deck_level_m(geometry: Geometry, name: str, point: Point, height_m: float) -> float:
    """Of the mezzanine over a place; zero if there is none."""
    deck = geometry.deck_over(name, point, height_m)
    return deck.mezzanine.level_m if deck else 0.0


def opening_end(geometry: Geometry, opening: Opening, name: str) -> dict[str, Any]:
    """An opening with no place has the smoke before it at once."""
    if name == OUTSIDE:
        return {"reached": 1.0}
    space, place = geometry[name], geometry.opening_place(opening, name)
    if place is None:
        x_m, y_m = _likely_place(geometry, opening, name)
        return {"x_m": x_m, "y_m": y_m, "reached": 1.0}
    (x_m, y_m), (east, north) = place
    sill_m = opening.sill_m + geometry[opening.from_compartment].room.elevation_m - space.room.elevation_m
    return {
        "x_m": x_m,
        "y_m": y_m,
        "placed": True,
        "reached": 0.0 if space.room.kind == "corridor" else 1.0,
        "balcony": balcony_over(geometry, name, (x_m - INSIDE_M * east, y_m - INSIDE_M * north), sill_m),
    }


def _likely_place(geometry: Geometry, opening: Opening, name: str) -> Point:
    """The middle of the longest wall that its compartments share, or else of this one's floor."""
    space = geometry[name]
    beyond = geometry.get(
        opening.to_compartment if name == opening.from_compartment else opening.from_compartment
    )
    if beyond is None or not (space.room.is_placed and beyond.room.is_placed):
        return space.centre
    wall = max(
        (edge for edge, _, _ in shared_walls(space, beyond)), key=lambda edge: edge.length_m, default=None
    )
    return wall.at(0.5 * wall.length_m) if wall else space.centre


def vent_end(geometry: Geometry, vent: Vent, name: str) -> dict[str, Any]:
    if name == OUTSIDE:
        return {}
    space, point = geometry[name], None
    if vent.x_m is not None and vent.y_m is not None:
        own = vent.to_compartment if vent.from_compartment == OUTSIDE else vent.from_compartment
        point = (vent.x_m, vent.y_m) if name == own else geometry.carried((vent.x_m, vent.y_m), own, name)
    x_m, y_m = point or space.centre
    return {
        "x_m": min(max(x_m, 0.0), space.room.length_m),
        "y_m": min(max(y_m, 0.0), space.room.width_m),
        "placed": point is not None,
    }
