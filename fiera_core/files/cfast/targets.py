"""&DEVC plates and cylinders: the targets, and the set points at which they trigger a vent or a fire."""

import math

from ...project.problems import shown
from .compartments import add_material, compartment_name, from_either_end, size_m
from .draft import Draft, Row
from .namelist import Group

SHAPES = ("PLATE", "CYLINDER")
LOCATION_M = (-1.0, -1.0, -0.0762)  # CFAST's default
# As CFAST 8 prints them. Its walls are a quarter turn from a vent's faces, and NIST's files rely on that.
FACINGS = {
    "CEILING": "up",
    "FLOOR": "down",
    "FRONT WALL": "right",
    "BACK WALL": "left",
    "LEFT WALL": "front",
    "RIGHT WALL": "rear",
}
TRIGGER_KEYS = {"TEMPERATURE": "trigger_temperature_c", "FLUX": "trigger_flux_kw_m2"}
MIN_TRIGGER_KW_M2 = 1e-3
# It stores and conducts next to no heat, so its surface is at the adiabatic surface temperature.
INSULATOR = {"conductivity_w_mk": 1e-4, "density_kg_m3": 1.0, "specific_heat_j_kgk": 100.0}
INSULATOR_THICKNESS_M = 0.05
UNUSED_KEYS = {
    "SURFACE_TEMPERATURE": "it starts at the room's temperature",
    "FRONT_SURFACE_TEMPERATURE": "it starts at the room's temperature",
    "BACK_SURFACE_TEMPERATURE": "it starts at the room's temperature",
    "CONVECTION_COEFFICIENTS": "Fiera computes the convection",
}


def is_target(device: Group) -> bool:
    return device.text("TYPE").upper() in SHAPES


def location_m(draft: Draft, device: Group) -> tuple[Group, list[float]]:
    """A device's compartment, and its place from that compartment's corner."""
    room = draft.find("COMP", device.text("COMP_ID"), device, "COMP_ID")
    size = size_m(room)
    x_m, y_m, z_m = place = list(map(from_either_end, device.numbers("LOCATION", LOCATION_M), size))
    if not all(0 <= value <= extent + 1e-6 for value, extent in zip(place, size, strict=True)):
        raise device.fault(
            f"its LOCATION ({x_m:g}, {y_m:g}, {z_m:g}) m is outside {shown(room.text('ID'))}, "
            f"which measures {size[0]:g} × {size[1]:g} × {size[2]:g} m.",
            "LOCATION",
        )
    return room, list(map(min, place, size))


def read_target(draft: Draft, device: Group) -> None:
    room, (x_m, y_m, height_m) = location_m(draft, device)
    for key, instead in UNUSED_KEYS.items():
        if any(device.series(key)):
            draft.note(device, f"{key} is not used: {instead}.")
    body = _body(draft, device)
    _note_depth(draft, device, body["thickness_m"])
    draft.add(
        "targets",
        device,
        device.text("ID", "Target"),
        compartment=compartment_name(room.text("ID")),
        shape=device.text("TYPE").lower(),
        x_m=x_m,
        y_m=y_m,
        height_m=height_m,
        **body,
        **_direction(draft, device),
    )


def _note_depth(draft: Draft, device: Group, thickness_m: float) -> None:
    depth = device.number("TEMPERATURE_DEPTH", 0)
    share = depth / (thickness_m or math.inf) if device.text("DEPTH_UNITS", "F").upper() == "M" else depth
    if depth and abs(share - 0.5) > 0.05 and not device.flag("ADIABATIC_TARGET"):
        draft.note(
            device, "TEMPERATURE_DEPTH is not used: the inner temperature given is that of its centre."
        )


def _body(draft: Draft, device: Group) -> Row:
    identifier = device.text("MATL_ID", "NULL")
    identifier = "DEFAULT" if identifier.upper() in ("NULL", "OFF") else identifier
    material = add_material(draft, identifier, device, "MATL_ID")
    if not device.flag("ADIABATIC_TARGET"):
        return {
            "material": identifier,
            "thickness_m": device.number("THICKNESS", 0) or material.number("THICKNESS"),
        }
    name = f"Adiabatic {identifier}"
    if not draft.has("materials", name):
        name = draft.add(
            "materials",
            device,
            name,
            **INSULATOR,
            emissivity=draft.row("materials", identifier)["emissivity"],
        )
    return {"material": name, "thickness_m": INSULATOR_THICKNESS_M}


def _direction(draft: Draft, device: Group) -> Row:
    key = "SURFACE_ORIENTATION" if "SURFACE_ORIENTATION" in device else "FRONT_SURFACE_ORIENTATION"
    toward = device.text(key, "NULL")
    if toward.upper() in FACINGS:
        return {"facing": FACINGS[toward.upper()]}
    if toward in draft.by_id("FIRE"):
        normal = _toward_fire(draft, device, draft.by_id("FIRE")[toward])
    else:
        normal = device.numbers("NORMAL", (0, 0, 1))
        if toward.upper() not in ("NULL", "USER SPECIFIED"):
            draft.note(
                device,
                f"{key} names {shown(toward)}, which is no surface or &FIRE. Its NORMAL is used.",
            )
    if not 0 < (length := math.hypot(*normal)) < math.inf:
        return {"facing": "up"}
    return {f"normal_{axis}": round(part / length, 9) + 0.0 for axis, part in zip("xyz", normal, strict=True)}


def _toward_fire(draft: Draft, device: Group, fire: Group) -> list[float]:
    """To the base of the fire, as CFAST turns a target."""
    room, place_m = location_m(draft, device)
    size = size_m(room)
    plan_m = map(from_either_end, fire.numbers("LOCATION", (size[0] / 2, size[1] / 2)), size)
    curve = fire.text("FIRE_ID")
    base_m = (
        draft.row("fires", curve)["points"][0].get("base_height_m", 0.0) if draft.has("fires", curve) else 0.0
    )
    return [to_m - from_m for to_m, from_m in zip((*plan_m, base_m), place_m, strict=True)]


def add_trigger(draft: Draft, asker: Group, criterion: str) -> str:
    """The name of the target that has this vent's or fire's set point.

    CFAST keeps the set point with the vent or fire, and Fiera with the target. So a target that is
    asked for a second set point is copied.
    """
    device = draft.find("DEVC", asker.text("DEVC_ID"), asker, "DEVC_ID")
    if not is_target(device):
        raise asker.fault(
            f"DEVC_ID names {shown(device.text('ID'))}, which is no plate or cylinder.", "DEVC_ID"
        )
    if (target := draft.row_from("targets", device)) is None:
        return device.text("ID")  # the target's own fault has been reported
    key, setpoint = TRIGGER_KEYS[criterion], asker.number("SETPOINT")
    setpoint = max(setpoint, MIN_TRIGGER_KW_M2) if criterion == "FLUX" else setpoint
    if not any(each in target for each in TRIGGER_KEYS.values()):
        target[key] = setpoint
    if target.get(key) == setpoint:
        return target["name"]
    name = f"{target['name'][:80]} at {setpoint:g} {'kW/m²' if criterion == 'FLUX' else '°C'}"
    if draft.has("targets", name):
        return name
    plain = {field: value for field, value in target.items() if field not in ("name", *TRIGGER_KEYS.values())}
    return draft.add("targets", asker, name, **plain, **{key: setpoint})
