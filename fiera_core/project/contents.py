"""What stands on a compartment's floor: racks of goods, and aircraft."""

import math
from typing import Any, Literal

from .fields import Name, Record, field, name_field

Point = tuple[float, float]


def _middle(axis: str) -> Any:
    return field(
        f"Position {axis}",
        "Of its middle, from the compartment's corner. Leave empty for the middle of the compartment.",
        "m",
        default=None,
        ge=0,
        le=2000,
    )


class Rack(Record):
    """A row of racks, or a block of rows with their aisles."""

    noun = "Rack"
    name: Name = name_field()
    compartment: Name = field("Compartment", "Where it stands.", refers_to="compartments")
    commodity: Name = field(
        "Commodity", "What is stored.", refers_to="commodities", default="Compartmented cartons"
    )
    storage_height_m: float = field(
        "Storage height", "From the floor to the top of the goods.", "m", default=4.6, ge=0.1, le=50
    )
    length_m: float = field("Length", "Along the plan's x axis.", "m", default=12.0, ge=0.3, le=2000)
    width_m: float = field("Width", "Along the plan's y axis.", "m", default=2.4, ge=0.3, le=2000)
    x_m: float | None = _middle("x")
    y_m: float | None = _middle("y")
    filled_share: float = field(
        "Share under goods",
        "Of that floor: 1 for a single row, and about 0.45 for a block of rows with their aisles.",
        default=1.0,
        ge=0.01,
        le=1,
        advanced=True,
    )

    @property
    def goods_area_m2(self) -> float:
        return self.length_m * self.width_m * self.filled_share

    def corners(self, middle: Point) -> list[Point]:
        return [
            (middle[0] + x * self.length_m, middle[1] + y * self.width_m)
            for x in (-0.5, 0.5)
            for y in (-0.5, 0.5)
        ]

    def nearest(self, middle: Point, point: Point) -> Point:
        """The goods that are nearest to a point on the plan."""
        (x0, y0), *_, (x1, y1) = self.corners(middle)
        return min(max(point[0], x0), x1), min(max(point[1], y0), y1)

    def distance_m(self, middle: Point, point: Point) -> float:
        return math.dist(point, self.nearest(middle, point))


class Aircraft(Record):
    """On the plan it is a cross: the fuselage, and the wings through its middle."""

    noun = "Aircraft"
    name: Name = name_field()
    compartment: Name = field("Compartment", "Where it stands.", refers_to="compartments")
    x_m: float | None = _middle("x")
    y_m: float | None = _middle("y")
    heading_deg: float = field(
        "Heading", "Of its nose, anticlockwise from the plan's x axis.", "°", default=90.0, ge=-360, le=360
    )
    length_m: float = field("Length", "From nose to tail.", "m", default=30.0, ge=1, le=100)
    wingspan_m: float = field("Wingspan", "From tip to tip.", "m", default=28.0, ge=1, le=120)
    height_m: float = field("Height", "Of the top of its fuselage.", "m", default=5.0, ge=0.5, le=30)
    value: float = field("Value", "The cost of replacing it.", "money", default=0.0, ge=0, le=1e15)
    fuel_m3: float = field(
        "Fuel on board", "It leaks and burns once the skin has failed.", "m³", default=0.0, ge=0, le=500
    )
    fuel: Name = field("Fuel", "In its tanks.", refers_to="fuels", default="JP-5", advanced=True)
    skin: Literal["aluminium", "composite"] = field(
        "Skin", "Aluminium alloy, or carbon fibre in epoxy.", default="aluminium"
    )
    skin_thickness_mm: float = field(
        "Skin thickness",
        "Where it is thinnest. The default is our assumption.",
        "mm",
        default=2.0,
        ge=0.2,
        le=30,
        advanced=True,
    )

    @property
    def fuselage_width_m(self) -> float:
        return self.length_m / 10

    def distance_m(self, middle: Point, point: Point) -> float:
        """On the plan, from a point to its nearest skin."""
        east_m, north_m, heading = point[0] - middle[0], point[1] - middle[1], math.radians(self.heading_deg)
        along_m = abs(east_m * math.cos(heading) + north_m * math.sin(heading))
        across_m = abs(north_m * math.cos(heading) - east_m * math.sin(heading))
        half_m = self.fuselage_width_m / 2  # also half the wings' chord
        return min(
            math.hypot(max(along_m - self.length_m / 2, 0.0), max(across_m - half_m, 0.0)),
            math.hypot(max(along_m - half_m, 0.0), max(across_m - self.wingspan_m / 2, 0.0)),
        )
