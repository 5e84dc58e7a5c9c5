"""Rooms, and the air in them."""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from ....correlations.constants import ZERO_CELSIUS_K
from ....project.ambient import Ambient
from ....project.geometry import Space, geometry_of
from ....project.model import Project
from ..kernel.gas import (
    CARRIED,
    ENTHALPY,
    ENTHALPY_PER_PV,
    GAS_CONSTANT_J_KGK,
    H2O,
    H2O_G_MOL,
    MASS,
    N2_G_MOL,
    O2,
    O2_G_MOL,
    SPECIFIC_HEAT_J_KGK,
)
from ..kernel.layers import FIRST_SHARE
from ..kernel.records import table_of
from ..kernel.state import Layer, Room, Section

MAX_WATER_BY_VOLUME = 0.9  # reached only near boiling


def air_per_m3(ambient: Ambient, temperature_c: float, oxygen_pct: float) -> np.ndarray:
    """What a cubic metre of humid air holds."""
    saturation_pa = 610.94 * math.exp(17.625 * temperature_c / (temperature_c + 243.04))  # Magnus
    water = min(
        0.01 * ambient.relative_humidity_pct * saturation_pa / ambient.pressure_pa, MAX_WATER_BY_VOLUME
    )
    o2 = 0.01 * oxygen_pct * (1.0 - water)
    molar_mass = water * H2O_G_MOL + o2 * O2_G_MOL + (1.0 - water - o2) * N2_G_MOL
    held = np.zeros(CARRIED)
    held[ENTHALPY] = ENTHALPY_PER_PV * ambient.pressure_pa
    held[MASS] = ambient.pressure_pa / (GAS_CONSTANT_J_KGK * (temperature_c + ZERO_CELSIUS_K))
    held[O2] = held[MASS] * o2 * O2_G_MOL / molar_mass
    held[H2O] = held[MASS] * water * H2O_G_MOL / molar_mass
    return held


def build_rooms(project: Project) -> tuple[Any, Any, Any]:
    """The rooms, layers and sections. The outside comes last."""
    rooms: list[dict[str, Any]] = []
    layers: list[dict[str, Any]] = []
    sections: list[dict[str, float]] = []
    for index, space in enumerate(geometry_of(project).values()):
        compartment = space.room
        upper, first_section = len(layers), len(sections)
        sections += _sections(space)
        volume_m3 = sections[-1]["volume_below_m3"]
        if compartment.kind in ("stair", "shaft"):
            layers.append({"room": index, "other": upper, "share": 1.0})
        else:
            layers.append({"room": index, "other": upper + 1, "share": FIRST_SHARE})
            layers.append({"room": index, "other": upper, "share": 1.0 - FIRST_SHARE})
        rooms.append(
            {
                "upper": upper,
                "lower": len(layers) - 1,
                "elevation_m": compartment.elevation_m,
                "height_m": compartment.height_m,
                "volume_m3": volume_m3,
                "area_m2": plan_area_m2(space),
                "perimeter_m": space.perimeter_m,
                "length_m": compartment.length_m,
                "width_m": compartment.width_m,
                "long_m": space.sides_m[0],
                "short_m": space.sides_m[1],
                "source_x_m": space.centre[0],
                "source_y_m": space.centre[1],
                "corridor_width_m": space.sides_m[1] if compartment.kind == "corridor" else 0.0,
                "first_section": first_section,
                "last_section": len(sections) - 1,
            }
        )
    rooms.append(
        {"upper": len(layers), "lower": len(layers), "height_m": 1.0, "volume_m3": 1.0, "front_m": math.inf}
    )
    layers.append({"room": len(rooms) - 1, "other": len(layers), "share": 1.0})

    room_table, layer_table = table_of(Room, rooms), table_of(Layer, layers)
    ambient = project.ambient
    volumes_m3 = room_table["volume_m3"][layer_table["room"]] * layer_table["share"]
    layer_table["held"] = volumes_m3[:, None] * air_per_m3(
        ambient, ambient.inside_temperature_c, ambient.inside_oxygen_pct
    )
    outside = air_per_m3(ambient, ambient.outside_temperature_c, ambient.outside_oxygen_pct)
    layer_table["held"][-1] = outside
    layer_table["density_kg_m3"][-1] = outside[MASS]
    layer_table["temperature_k"][-1] = outside[ENTHALPY] / (SPECIFIC_HEAT_J_KGK * outside[MASS])
    return room_table, layer_table, table_of(Section, sections)


def plan_area_m2(space: Space) -> float:
    """Of both ceiling and floor. The tops of rooms inside stand in for the floor under them."""
    return space.bands[-1].area_m2 if space.inner else space.room.floor_area_m2


def _sections(space: Space) -> list[dict[str, float]]:
    """From floor to ceiling."""
    outline = space.areas_by_height
    sections = [{"height_m": 0.0, "area_m2": outline[0][1], "volume_below_m3": 0.0}]
    for (low_m, low_m2), (high_m, high_m2) in pairwise(outline):
        volume_m3 = sections[-1]["volume_below_m3"] + 0.5 * (low_m2 + high_m2) * (high_m - low_m)
        sections.append({"height_m": high_m, "area_m2": high_m2, "volume_below_m3": volume_m3})
    return sections
