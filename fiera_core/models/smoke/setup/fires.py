"""Fires, with their tables and chemistry."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ....project.fuels import Fuel
from ....project.geometry import geometry_of
from ....project.model import Project
from ...fire.source import FireSource
from ..kernel.gas import CARBON_G_MOL, H2O_G_MOL, HCL_G_MOL, O2_G_MOL
from ..kernel.records import blank_table, table_of
from ..kernel.state import Fire, FirePoint
from .places import balcony_over

HYDROGEN_G_MOL, NITROGEN_G_MOL, CHLORINE_G_MOL = 1.008, 14.007, 35.45


def build_fires(
    project: Project, sources: Sequence[FireSource], places: Mapping[str, int]
) -> tuple[Any, Any]:
    """The fires, and the points of all their tables."""
    points = blank_table(FirePoint, sum(len(source.time_s) for source in sources))
    geometry = geometry_of(project)
    fires = []
    first = 0
    for source in sources:
        room = project.compartment(source.compartment)
        own = points[first : first + len(source.time_s)]
        hrr_w = 1e3 * source.hrr_kw
        own["time_s"], own["hrr_w"] = source.time_s, hrr_w
        own["energy_j"][1:] = np.cumsum(0.5 * (hrr_w[1:] + hrr_w[:-1]) * np.diff(source.time_s))
        own["area_m2"], own["base_m"] = source.area_m2, source.base_height_m
        own["co_yield"], own["soot_yield"], own["hcn_yield"] = (
            source.co_yield,
            source.soot_yield,
            source.hcn_yield,
        )
        space, place = geometry[room.name], (source.x_m, source.y_m)
        x_gap_m, y_gap_m = space.wall_gaps_m(place)
        at = {"x_m": source.x_m, "y_m": source.y_m, "roof_m": space.ceiling_height_m(place)}
        balcony = balcony_over(geometry, room.name, place, float(source.base_height_m[0]))
        deck = dict.fromkeys(("roof_m", "ceiling_m"), balcony.get("level_m", 0.0))
        fires.append(
            {
                "room": places[room.name],
                "plume": at,
                "mirrored": at | {"ceiling_m": room.height_m},
                "sheltered": at | deck if balcony else {},
                "x_gap_m": x_gap_m,
                "y_gap_m": y_gap_m,
                "balcony": balcony,
                "first_point": first,
                "last_point": first + len(own) - 1,
                "radiative_fraction": source.fuel.radiative_fraction,
                "chemistry": _chemistry(source.fuel),
                "burning_share": 1.0,
                "flame_share": 1.0,
            }
        )
        first += len(own)
    return table_of(Fire, fires), points


def _chemistry(fuel: Fuel) -> dict[str, float]:
    """Masses per joule if the fuel burnt completely, with all its chlorine as HCl. The yields come later."""
    molar_mass = (
        fuel.carbon * CARBON_G_MOL
        + fuel.hydrogen * HYDROGEN_G_MOL
        + fuel.oxygen * 0.5 * O2_G_MOL
        + fuel.nitrogen * NITROGEN_G_MOL
        + fuel.chlorine * CHLORINE_G_MOL
    )
    fuel_kg = 1e-3 / fuel.heat_of_combustion_kj_kg
    moles = fuel_kg / molar_mass
    water = 0.5 * max(fuel.hydrogen - fuel.chlorine, 0.0)
    oxygen = fuel.carbon + 0.5 * (water - fuel.oxygen)
    return {
        "fuel_kg": fuel_kg,
        "carbon_kg": moles * fuel.carbon * CARBON_G_MOL,
        "water_kg": moles * water * H2O_G_MOL,
        "oxygen_kg": moles * oxygen * O2_G_MOL,
        "hcl_kg": moles * fuel.chlorine * HCL_G_MOL,
    }
