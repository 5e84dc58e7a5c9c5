"""What is wrong with the inputs of an event tree, and what the tree has had to assume."""

import math
from collections import Counter
from collections.abc import Iterator

from ...findings import Finding, assumption, critical, warning
from ...models.protection.heads import FULL_COVER, placed_cover
from ...project import Compartment, Origin, Project
from ...sentences import Quantity, Sentence, joined
from .defaults import listed_fire_types, rate_follows_use
from .fires import spill_apart
from .forks import OUT_OF_HOURS, follows_use, time_fork
from .occupancies import (
    HANGAR_SPILL_SHARE,
    HOUSE_DOOR_OPEN,
    HOUSES,
    Occupancies,
    Occupancy,
)

_SHARE_TOLERANCE = 0.0021  # lets thirds be typed as 0.333
_RATE = "1/(m²·year)"


def tree_problems(project: Project, origins: tuple[Origin, ...]) -> list[str]:
    return [*_origin_problems(project, origins), *_fire_type_problems(project, origins)]


def tree_findings(
    project: Project, origins: tuple[Origin, ...], occupancies: Occupancies
) -> Iterator[Finding]:
    if not project.risk.origins:
        yield assumption(
            "default_tree",
            "The project lists no places of origin, so this is a default tree: fires start in every room.",
        )
    if project.risk.statistics == "by_use":
        yield from _by_use(project, origins, occupancies)
    elif not all(listed_fire_types(project, each) for each in origins):
        yield assumption(
            "default_fire_types",
            "Where the project lists no fire types, fires are shared as in Canadian offices: 22 % smoulder, "
            "54 % flame and 24 % can flash over (Yung and Bénichou 2000).",
            sources=("yung_2000",),
        )
    yield from _of_origins(project, origins)


def _by_use(project: Project, origins: tuple[Origin, ...], occupancies: Occupancies) -> Iterator[Finding]:
    rated = [
        occupancies.of(project.compartment(o.compartment)) for o in origins if rate_follows_use(project, o)
    ]
    mixed = [
        occupancies.of(project.compartment(o.compartment))
        for o in origins
        if not listed_fire_types(project, o)
    ]
    building, last = occupancies.building, time_fork(project, occupancies)[-1]
    is_timed = follows_use(project.risk, "night_probability") and math.isclose(
        last.probability, building.night_probability
    )
    if occupancies.guessed_from and (rated or mixed or is_timed):
        yield warning(
            "use_guessed",
            "No compartment states its use. The building is given the fire statistics of {occupancy}, since "
            "{reason}, and every fire finds all the occupants that are entered for that time of day. "
            "Enter each compartment's use, or the building's own statistics.",
            occupancy=building.name,
            reason=occupancies.guessed_from,
        )
    for occupancy in dict.fromkeys((*rated, *mixed)):
        words = _statistics(occupancy, occupancy in rated, occupancy in mixed)
        yield assumption("statistics_by_use", "{words}", sources=occupancy.sources, words=words)
    if mixed:
        yield assumption(
            "intimate_with_ignition",
            "In {count} of 1000 flaming fires, one person is taken to be caught by the ignition, and to stay "
            "in its room until rescued. That figure is calibrated on deaths in US offices and schools, "
            "and raised in homes for victims who are drunk or disabled.",
            sources=("campbell_nfpa", "evarts_2011"),
            count=1000 * max(each.intimate_probability for each in mixed),
        )
    if any(each.hours_of_use is None for each in mixed):
        yield assumption(
            "home_growth_rates",
            "Fires in homes, hotels and care buildings grow at the rates found in English dwellings, where "
            "most are slow, unless a room has a design fire of its own.",
            sources=("hopkin_2019",),
        )
    if building is HOUSES and follows_use(project.risk, "door_open_probability"):
        doors = "In a house, doors are taken to stand open in {open_pct:2} of fires."
        yield assumption("house_doors", doors, open_pct=100 * HOUSE_DOOR_OPEN)
    night_pct = 100 * last.probability
    if last.label == OUT_OF_HOURS:
        is_entered = all(each.night_count == 0 for each in project.occupants)
        yield (assumption if is_entered else warning)(
            "empty_out_of_hours",
            "As in {occupancy}, {night_pct:2} of fires are taken to start out of hours, with nobody in the "
            "building; the rest find it full. If people are there by night, enter their number.",
            sources=("ashrae_90_1", "campbell_nfpa"),
            occupancy=building.name,
            night_pct=night_pct,
        )
    elif is_timed:
        yield assumption(
            "night_by_use",
            "As in {occupancy}, {night_pct:2} of fires are taken to start by night or out of hours.",
            occupancy=building.name,
            night_pct=night_pct,
        )


def _statistics(occupancy: Occupancy, is_rated: bool, is_mixed: bool) -> Sentence:
    parts: list[str] = []
    if is_rated:
        rate = Quantity(occupancy.fires_per_m2_year, _RATE)
        parts.append(
            Sentence("The rate of fires in {name} is taken as {rate}.", name=occupancy.name, rate=rate)
        )
    if is_mixed:
        confined = "{confined_pct:2} stay in a pan, bin or appliance, " if occupancy.confined else ""
        mix = (
            "Of fires in {name}, " + confined + "{smouldering_pct:2} smoulder, {flaming_pct:2} flame but "
            "stay small, and {flashover_pct:2} can flash over."
        )
        shares = {f"{kind}_pct": 100 * share for kind, share in occupancy.shares.items()}
        parts.append(Sentence(mix, name=occupancy.name, **shares))
    return joined(filter(None, (*parts, occupancy.borrowed)))


def _origin_problems(project: Project, origins: tuple[Origin, ...]) -> Iterator[str]:
    for name, times in Counter(each.name for each in origins).items():
        if times > 1:
            yield f'{times} places of origin are named "{name}". Give each its own name.'
    for origin in origins:
        room = project.compartment(origin.compartment)
        for axis, place_m, size_m in (("x", origin.x_m, room.length_m), ("y", origin.y_m, room.width_m)):
            if place_m is not None and place_m > size_m:
                yield Sentence(
                    'Place of origin "{name}": position {axis} ({place_m}) is outside "{room}" ({size_m}).',
                    name=origin.name, axis=axis, place_m=place_m, room=room.name, size_m=size_m,
                )  # fmt: skip
    counted = Counter(name for each in origins for name in (each.compartment, *each.like_compartments))
    for name, times in counted.items():
        project.compartment(name)
        if times > 1:
            yield f'Compartment "{name}" is in the places of origin {times} times. List it once.'


def _fire_type_problems(project: Project, origins: tuple[Origin, ...]) -> Iterator[str]:
    fire_types = project.risk.fire_types
    simulated = {each.compartment for each in origins}
    for compartment in dict.fromkeys(each.compartment for each in fire_types):
        group = [each for each in fire_types if each.compartment == compartment]
        where = f' for "{compartment}"' if compartment else ""
        total = sum(each.probability for each in group)
        if abs(total - 1) > _SHARE_TOLERANCE:
            shares = ", ".join(f"{each.name} {each.probability:g}" for each in group)
            yield f"The shares of the fire types{where} add up to {total:g}, and not to 1: {shares}."
        if len({each.name for each in group}) < len(group):
            yield f"Two fire types{where} have the same name. Give each its own."
        if compartment and compartment not in simulated:
            yield f"The fire types{where} would not be used: no place of origin is simulated there."


def _of_spills(project: Project, hangar: Compartment) -> Finding:
    if spill := spill_apart(project, hangar):
        return warning(
            "hangar_spill_share",
            'In "{hangar}", {share_pct:2} of fires are taken to be the spill "{fire}". In a survey of '
            "hangars none of 37 fires was a fuel spill, so this is only an estimate. The worth of foam or "
            "drains rests on it: list the fire types to give your own.",
            sources=("milke_hangars",),
            hangar=hangar.name,
            share_pct=100 * HANGAR_SPILL_SHARE,
            fire=spill,
        )
    return warning(
        "hangar_without_spill",
        'No fuel spill is counted among the fires in "{hangar}". Add a scenario with a pool fire there.',
        hangar=hangar.name,
    )


def _of_origins(project: Project, origins: tuple[Origin, ...]) -> Iterator[Finding]:
    risk = project.risk
    counted = {name for each in origins for name in (each.compartment, *each.like_compartments)}
    if missed := [
        each.name for each in project.compartments if each.kind == "room" and each.name not in counted
    ]:
        yield warning(
            "rooms_without_fires",
            "No fires are counted in {rooms}: no place of origin stands for them.",
            rooms=tuple(missed),
        )
    sprinklers = [each for each in project.devices if each.kind == "sprinkler"]
    occupied = {each.compartment for each in project.occupants}
    for origin in origins:
        members = (origin.compartment, *origin.like_compartments)
        traits: dict[str, set[object]] = {
            "use": {project.compartment(name).use for name in members},
            "sprinklers": {any(each.covers(name) for each in sprinklers) for name in members},
            "occupants": {name in occupied for name in members},
            "assets": {tuple(name in each.compartments for each in project.assets) for name in members},
        }
        if unlike := [trait for trait, values in traits.items() if len(values) > 1]:
            yield warning(
                "unlike_compartments",
                'The compartments of the place of origin "{origin}" differ in their {traits}. '
                'All are taken to be like "{compartment}".',
                origin=origin.name,
                traits=" and ".join(unlike),
                compartment=origin.compartment,
            )
    for origin in origins:
        room = project.compartment(origin.compartment)
        if (share := placed_cover(project, room)) is not None and share < FULL_COVER:
            yield critical(
                "partial_cover_in_tree",
                'The placed heads in "{compartment}" reach {floor_pct:2} of its floor, and each of its fires '
                "is followed at one place, so their credit may be far out. Place the rest, or clear a "
                "head's position to make it a grid.",
                acceptable=True,
                compartment=room.name,
                floor_pct=100 * share,
            )
        is_default = risk.statistics == "by_use" and not listed_fire_types(project, origin)
        if is_default and (room.use == "hangar" or spill_apart(project, room)):
            yield _of_spills(project, room)
        if is_default and room.use == "hangar" and not room.design_fire:
            yield warning(
                "hangar_contents_assumed",
                'Goods are taken to cover the floor of "{hangar}", as in a warehouse, so its worst fires can '
                "outgrow hangar sprinklers. If the floor is kept clear, give it the design fire of its "
                "largest item.",
                hangar=room.name,
            )
    if risk.sprinkler_method == "firecam":
        yield assumption(
            "firecam_sprinkler_credit",
            "Sprinklers are credited by FiRECAM's equations 1 to 3: the fires that they put out harm nobody, "
            "and the others burn as if there were none.",
            sources=("yung_2000",),
        )
