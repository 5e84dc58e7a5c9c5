"""Targets, and their lines of sight to the surfaces around them."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ....correlations.constants import ZERO_CELSIUS_K
from ....project import targets as inputs
from ....project.geometry import geometry_of
from ....project.model import Project
from ....results import Floats
from ..kernel.records import blank_table, table_of
from ..kernel.state import BACK_RAYS, CEILING, FLOOR, FRONT_RAYS, TARGET_GAUGE_KW_M2, UPPER_WALL, Ray, Target
from ..kernel.targets import PLATE_CONVECTION
from .grids import Nodes, cylinder_grid, slab_grid
from .places import deck_level_m
from .wind import FACES

NORMALS = {"fire": (0.0, 0.0, 0.0), "up": (0.0, 0.0, 1.0), "down": (0.0, 0.0, -1.0)}
NORMALS |= {face: (x, y, 0.0) for face, (x, y) in FACES.items()}
# Air across a cylinder gives about this times √(speed / diameter), in W/(m² K) (Hilpert).
CYLINDER_CONVECTION = 3.2
# A plate this near a surface, and facing this squarely away from it, is part of that surface.
FLUSH_M, FLUSH_COSINE = 1e-3, 0.9
GOLDEN_ANGLE = math.pi * (3.0 - math.sqrt(5.0))


def build_targets(project: Project, places: Mapping[str, int], nodes: Nodes) -> tuple[Any, Any]:
    """The targets and their rays."""
    if not project.targets:
        return blank_table(Target, 0), blank_table(Ray, 0)
    geometry, ambient_c = geometry_of(project), project.ambient.inside_temperature_c
    rows, sizes_m = [], []
    for index, target in enumerate(project.targets):
        space, material = geometry[target.compartment], project.material(target.material)
        x_m, y_m = space.point(target.x_m, target.y_m)
        is_plate, normal = target.shape == "plate", _normal(target)
        below_roof_m = max(space.ceiling_height_m((x_m, y_m)) - target.height_m, 0.0)
        # To the surface behind it along each axis, whichever way it faces.
        gaps_m = (
            (x_m, space.room.length_m - x_m),
            (y_m, space.room.width_m - y_m),
            (target.height_m, below_roof_m),
        )
        is_flush = is_plate and any(
            abs(part) > FLUSH_COSINE and gap_m[part < 0.0] < FLUSH_M
            for part, gap_m in zip(normal, gaps_m, strict=True)
        )
        span = nodes.add(
            slab_grid(((material, target.thickness_m),))
            if is_plate
            else cylinder_grid(material, target.thickness_m)
        )
        rows.append(
            span
            | dict(zip(("normal_x", "normal_y", "normal_z"), normal, strict=True))
            | {
                "probe": {
                    "room": places[target.compartment],
                    "placed": True,
                    "x_m": x_m,
                    "y_m": y_m,
                    "height_m": target.height_m,
                    "below_roof_m": below_roof_m,
                    "deck_m": deck_level_m(geometry, target.compartment, (x_m, y_m), target.height_m),
                },
                "is_plate": is_plate,
                "is_flush": is_flush,
                "round_w_m2k": 2.0 * material.conductivity_w_mk / target.thickness_m,
                "emissivity": material.emissivity,
                "forced_convection": PLATE_CONVECTION
                if is_plate
                else CYLINDER_CONVECTION / math.sqrt(target.thickness_m),
                "centre_node": (span["first_node"] + span["last_node"]) // 2
                if is_plate
                else span["last_node"],
                "first_ray": index * (FRONT_RAYS + BACK_RAYS),
                "trigger_k": math.inf
                if target.trigger_temperature_c is None
                else target.trigger_temperature_c + ZERO_CELSIUS_K,
                "trigger_w_m2": 1e3 * (target.trigger_flux_kw_m2 or math.inf),
                "trip_s": math.inf,
            }
        )
        sizes_m.append((space.room.length_m, space.room.width_m, space.room.height_m))
    targets = table_of(Target, rows)
    targets["now"][:, :TARGET_GAUGE_KW_M2] = targets["earlier"][:, :TARGET_GAUGE_KW_M2] = ambient_c
    return targets, _rays(targets, np.array(sizes_m))


def _normal(target: inputs.Target) -> tuple[float, ...]:
    given = target.normal_x, target.normal_y, target.normal_z
    length = math.hypot(*given)
    return tuple(each / length for each in given) if length > 0.0 else NORMALS[target.facing]


def _spiral(count: int, sense: float, cosine_weighted: bool) -> Floats:
    """Directions about the z axis: evenly over the view of a flat face, or over the whole sphere."""
    share, turn = (np.arange(count) + 0.5) / count, GOLDEN_ANGLE * np.arange(count)
    along = np.sqrt(1.0 - share) if cosine_weighted else 1.0 - 2.0 * share
    across = np.sqrt(1.0 - along**2)
    return np.stack([across * np.cos(turn), across * np.sin(turn), sense * along], axis=1)


_FLAT, _ALL_ROUND = (
    np.concatenate([_spiral(FRONT_RAYS, 1.0, flat), _spiral(BACK_RAYS, -1.0, flat)]) for flat in (True, False)
)


def _rays(targets: Any, sizes_m: Floats) -> Any:
    """To the box around each target's room. One that faces the fire sees its surroundings all round."""
    normals = np.stack([targets["normal_x"], targets["normal_y"], targets["normal_z"]], axis=1)
    has_normal = np.abs(normals).sum(axis=1) > 0.0
    normals[~has_normal, 2] = 1.0
    sideways = np.stack([-normals[:, 1], normals[:, 0], np.zeros(len(normals))], axis=1)
    sideways[~sideways.any(axis=1), 0] = 1.0
    sideways /= np.linalg.norm(sideways, axis=1, keepdims=True)
    axes = np.stack([sideways, np.cross(normals, sideways), normals], axis=1)
    directions = np.where(has_normal[:, None, None], _FLAT, _ALL_ROUND) @ axes

    probes = targets["probe"]
    starts_m = np.stack([probes["x_m"], probes["y_m"], probes["height_m"]], axis=1)[:, None]
    gaps_m = np.maximum(np.where(directions > 0.0, sizes_m[:, None] - starts_m, starts_m), 0.0)
    lengths_m = (gaps_m + 1e-9) / (np.abs(directions) + 1e-30)
    length_m, rising = lengths_m.min(axis=2), directions[..., 2]
    rays = blank_table(Ray, length_m.size)
    rays["length_m"] = length_m.ravel()
    rays["end_height_m"] = (starts_m[..., 2] + length_m * rising).ravel()
    rays["node"] = np.where(
        lengths_m.argmin(axis=2) < 2, UPPER_WALL, np.where(rising > 0.0, CEILING, FLOOR)
    ).ravel()
    return rays
