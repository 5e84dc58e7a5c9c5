"""Which fire a fire type stands for in a compartment, and where it burns."""

from collections.abc import Iterator

import numpy as np

from ...errors import InputError
from ...findings import Finding, assumption, warning
from ...models.fire import develop_fire
from ...models.fire.contents import contents_fire, design_fire_of
from ...project import (
    Compartment,
    Fire,
    FireType,
    Ignition,
    Origin,
    Project,
    Scenario,
    SmoulderingFire,
    TSquaredFire,
)
from ...project.geometry import geometry_of
from ...results import Floats

_COMPARED_OVER_S = 900.0
_SMALL_FIRE_KW = 1000.0
_CONFINED_PEAK_KW = 30.0
_CONFINED_LOAD_MJ = 5.0
_FLAMING_PEAK_KW = 300.0
_FLAMING_LOAD_MJ = 150.0
_FLASHOVER_KW_M2 = 250.0
_FLASHOVER_LOAD_MJ_M2 = 420.0
_MAX_BURNING_AREA_M2 = 200.0
_GRID_POINTS = 15

_STANDARD_FIRE_FINDINGS = {
    "confined": assumption(
        "standard_confined_fire",
        "The standard confined fire is our assumption: medium growth to {peak_kw}, with {fuel_mj} of fuel.",
        peak_kw=_CONFINED_PEAK_KW,
        fuel_mj=_CONFINED_LOAD_MJ,
    ),
    "flaming": assumption(
        "standard_flaming_fire",
        "The standard flaming fire is our assumption: it grows to {peak_kw}, with {fuel_mj} of fuel, and "
        "lights no racks or aircraft. The fires that do are counted among those that can flash over.",
        peak_kw=_FLAMING_PEAK_KW,
        fuel_mj=_FLAMING_LOAD_MJ,
    ),
    "flashover": assumption(
        "standard_flashover_fire",
        "Where a compartment has no fire of its own, the standard flashover fire is our assumption: "
        "fast growth to {peak_kw_m2}, with {load_mj_m2} of fuel, over at most {area_m2}.",
        peak_kw_m2=_FLASHOVER_KW_M2,
        load_mj_m2=_FLASHOVER_LOAD_MJ_M2,
        area_m2=_MAX_BURNING_AREA_M2,
    ),
}
_CONTENTS_FIRE = assumption(
    "contents_fire_in_tree",
    "A compartment's largest fire is that of its racks or its use, unless a scenario has a worse one.",
)


def fire_of(
    project: Project, origin: Origin, fire_type: FireType, siblings: tuple[FireType, ...]
) -> tuple[Fire, Finding | None]:
    """The fire to simulate, and what was assumed in choosing it."""
    fire, finding = _chosen_fire(project, origin, fire_type, siblings)
    if fire_type.growth_time_s is None:
        return fire, finding
    if fire.kind != "t_squared":
        raise InputError(
            f'Fire type "{fire_type.name}": it has a growth time, but its fire "{fire.name}" is not a '
            "t-squared fire. Clear the growth time."
        )
    name = f"{fire.name[:100]}, growth time {fire_type.growth_time_s:g} s"
    return fire.replace(name=name, growth_time_s=fire_type.growth_time_s), finding


def _chosen_fire(
    project: Project, origin: Origin, fire_type: FireType, siblings: tuple[FireType, ...]
) -> tuple[Fire, Finding | None]:
    if fire_type.fire:
        return project.fire(fire_type.fire), None
    compartment = project.compartment(origin.compartment)
    spill = own_spill(project, compartment)  # it may have a fire type of its own among the siblings
    is_spill_apart = spill is not None and any(each.fire == spill for each in siblings)
    if fire_type.kind != "flashover":
        fire = _standard_fire(project, fire_type.kind, compartment)
    elif (fire := largest_fire(project, compartment, liquids=not is_spill_apart)) in project.fires:
        return fire, assumption(
            "design_fire_in_tree",
            'In "{compartment}" the fire type "{fire_type}" is the design fire "{fire}".',
            compartment=compartment.name,
            fire_type=fire_type.name,
            fire=fire.name,
        )
    elif fire == contents_fire(project, compartment):
        return fire, _CONTENTS_FIRE
    if fire.name in project.names("fires"):
        return project.fire(fire.name), None
    return fire, _STANDARD_FIRE_FINDINGS.get(fire_type.kind)


def ignition(project: Project, origin: Origin, fire: Fire, fire_type: FireType) -> Ignition:
    x_m, y_m = origin.x_m, origin.y_m
    if x_m is None and y_m is None:
        if studied := [each for each in _ignitions_in(project, origin.compartment) if each.fire == fire.name]:
            worst = min(studied, key=lambda each: _to_aircraft_m(project, each))
            return Ignition(fire=fire.name, compartment=worst.compartment, x_m=worst.x_m, y_m=worst.y_m)
        if not fire_type.fire and fire_type.kind != "flashover":
            x_m, y_m = _typical_place(project, origin.compartment)
    return Ignition(fire=fire.name, compartment=origin.compartment, x_m=x_m, y_m=y_m)


def _to_aircraft_m(project: Project, fire: Ignition) -> float:
    space = geometry_of(project)[fire.compartment]
    place = space.point(fire.x_m, fire.y_m)
    aircraft = (each for each in project.aircraft if each.compartment == fire.compartment)
    return min((each.distance_m(space.point(each.x_m, each.y_m), place) for each in aircraft), default=0.0)


def _typical_place(project: Project, compartment: str) -> tuple[float | None, float | None]:
    """At the floor's median distance from its aircraft, since its middle is usually under one."""
    space = geometry_of(project)[compartment]
    aircraft = [each for each in project.aircraft if each.compartment == compartment]
    shares = ((np.arange(_GRID_POINTS) + 0.5) / _GRID_POINTS).tolist()
    grid = ((x * space.room.length_m, y * space.room.width_m) for x in shares for y in shares)
    points = sorted(
        filter(space.floor.contains, grid if aircraft else ()),
        key=lambda point: min(each.distance_m(space.point(each.x_m, each.y_m), point) for each in aircraft),
    )
    return points[len(points) // 2] if points else (None, None)


def place_findings(project: Project, origin: Origin) -> Iterator[Finding]:
    if (
        origin.x_m is None
        and origin.y_m is None
        and any(each.compartment == origin.compartment for each in project.aircraft)
    ):
        yield warning(
            "fire_place_assumed",
            'The loss in "{compartment}" depends on how near to an aircraft a fire starts. Small fires are '
            "put at the floor's median distance from one. Large fires are put where a scenario has them, or "
            "else in the middle. Enter places of origin to try others.",
            compartment=origin.compartment,
        )


def largest_fire(project: Project, compartment: Compartment, *, liquids: bool = True) -> Fire:
    """The worst of its scenarios' fires and its contents', so that studying a small fire cuts no risk."""
    studied = [each for each in scenario_fires(project, compartment) if liquids or each.kind != "pool"]
    if studied and project.risk.statistics != "by_use":
        return studied[0]
    contents = design_fire_of(project, compartment)
    candidates = list(dict.fromkeys(filter(None, (*studied, contents))))
    if contents and len(candidates) == 1:
        return contents
    free = {each: _free_burning(project, compartment, each) for each in candidates}
    if not contents and all(hrr_kw.max() < _SMALL_FIRE_KW for hrr_kw in free.values()):
        standard = _standard_fire(project, "flashover", compartment)
        free[standard] = _free_burning(project, compartment, standard) if free else np.zeros(1)
    return max(free, key=lambda each: free[each].sum())


def _free_burning(project: Project, compartment: Compartment, fire: Fire) -> Floats:
    """Its heat release rate at each second."""
    scenario = Scenario(name="Free burning", duration_s=_COMPARED_OVER_S)
    free = develop_fire(project, scenario, Ignition(fire=fire.name, compartment=compartment.name), fire)
    return np.interp(np.arange(_COMPARED_OVER_S), free.time_s, free.hrr_kw)


def scenario_fires(project: Project, compartment: Compartment) -> tuple[Fire, ...]:
    """The flaming fires with which scenarios start here."""
    fires = (project.fire(each.fire) for each in _ignitions_in(project, compartment.name))
    return tuple(each for each in fires if each.kind != "smouldering")


def spill_apart(project: Project, compartment: Compartment) -> str | None:
    """A scenario's spill that needs a fire type of its own: in a hangar, or where another fire is worse."""
    spill = own_spill(project, compartment)
    is_apart = spill and (compartment.use == "hangar" or largest_fire(project, compartment).name != spill)
    return spill if is_apart else None


def own_spill(project: Project, compartment: Compartment) -> str | None:
    """The worst with which a scenario starts here."""
    spills = list(dict.fromkeys(each for each in scenario_fires(project, compartment) if each.kind == "pool"))
    if len(spills) > 1:
        return max(spills, key=lambda each: _free_burning(project, compartment, each).sum()).name
    return spills[0].name if spills else None


def _ignitions_in(project: Project, compartment: str) -> list[Ignition]:
    firsts = (each.ignitions[0] for each in project.scenarios if each.ignitions)
    return [each for each in firsts if each.compartment == compartment]


def _standard_fire(project: Project, kind: str, compartment: Compartment) -> Fire:
    if kind == "confined":
        return TSquaredFire(
            name="Standard confined fire",
            growth_time_s=300.0,
            peak_hrr_kw=_CONFINED_PEAK_KW,
            fire_load_mj=_CONFINED_LOAD_MJ,
        )
    if kind == "smouldering":
        return SmoulderingFire(name="Standard smouldering fire")
    if kind == "flaming":
        return TSquaredFire(
            name="Standard flaming fire",
            growth_time_s=300.0,
            peak_hrr_kw=_FLAMING_PEAK_KW,
            fire_load_mj=_FLAMING_LOAD_MJ,
        )
    floor_m2 = geometry_of(project).usable_area_m2(compartment.name)
    area_m2 = float(f"{min(floor_m2, _MAX_BURNING_AREA_M2):.3g}")  # as its name has it
    return TSquaredFire(
        name=f"Standard flashover fire of {area_m2:g} m²",
        growth_time_s=150.0,
        peak_hrr_kw=_FLASHOVER_KW_M2 * area_m2,
        fire_load_mj=_FLASHOVER_LOAD_MJ_M2 * area_m2,
    )
