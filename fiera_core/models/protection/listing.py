"""Whether a sprinkler system is listed for what it stands over."""

import math
from collections.abc import Iterator

from ...project.commodities import IDLE_PALLETS
from ...project.compartments import Compartment
from ...project.devices import Device
from ...project.fields import OUTSIDE
from ...project.fires import CurveFire, Fire, RackFire, TSquaredFire
from ...project.geometry import geometry_of
from ...project.geometry.roofs import Roof
from ...project.model import Project
from ...project.sprinkler_types import EXTRA, LIGHT, ORDINARY
from ...project.uses import Use
from ...sentences import Sentence
from ..fire.burning import Storage
from ..fire.contents import contents_fire, racks_in

MAX_ROOF_SLOPE = 1 / 6  # over storage
# After NFPA 13, unconfirmed.
FREEZING_C, MAX_LINK_C, MAX_ESFR_LINK_C, MAX_RTI = 4.0, 141.0, 101.0, 350.0
AREA_REDUCTION = 0.6  # for quick-response heads in light and ordinary hazards
MAX_IDLE_PALLETS_M = 1.8
MAX_SPACING_M = 6.1  # of extended-coverage heads
PLASTIC_KJ_KG = 25_000.0  # our assumption: wood, paper and cloth give less heat than this
MAX_ESFR_DROP_M = 0.46
MAX_LEVEL_SPACING_M = 4.6  # of in-rack heads; after NFPA 13, unconfirmed
OVER_RACKS_MM_MIN = 12.2  # from the ceiling, over in-rack heads; after NFPA 13, unconfirmed
FAST_RESPONSE_RTI = 50.0  # (m·s)^½, the most that counts as fast response
# Our assumption: a design fire this quick and this large stands for stored goods.
STORAGE_GROWTH_S, STORAGE_PEAK_KW = 75.0, 20_000.0
MAX_DELAY_S, MAX_DROP_M = 120.0, 1.0  # our assumptions: about twice what NFPA 13 allows
_ROUNDING = 0.02  # limits were converted from feet and gallons

# After NFPA 13's examples of occupancies. Other uses are light hazard.
_HAZARDS: dict[Use | None, int] = {
    "retail": ORDINARY, "library": ORDINARY, "workshop": ORDINARY, "storage": ORDINARY, "car_park": ORDINARY,
    "plant_room": ORDINARY, "hangar": EXTRA,
}  # fmt: skip
_MIN_DENSITY_MM_MIN = {LIGHT: 0.0, ORDINARY: 6.1, EXTRA: 6.5}  # the last is that of a hangar's deluge
_HAZARD_WORDS = {ORDINARY: "an ordinary", EXTRA: "an extra"}
_CLASS_WORDS = {
    "ordinary": "ordinary goods",
    "cartoned_plastic": "cartoned plastics",
    "exposed_plastic": "exposed or expanded plastics",
}


def objection(
    project: Project, sprinkler: Device, room: Compartment, fire: Fire | None = None
) -> Sentence | None:
    """Why the system cannot be relied on in a compartment, or against this fire there. None if it can."""
    if fire is not None and is_liquid(project, fire):
        return Sentence("water alone does not control a burning liquid")
    if sprinkler.suppression == "computed":
        return next(_objections(project, sprinkler, room, fire), None)
    # The other models state no supply, and an effectiveness states no water.
    too_thin = _to_the_density(project, sprinkler, room) if sprinkler.suppression == "spray" else None
    return storage_objection(project, sprinkler, room, fire) or too_thin


def served_decks_m(project: Project, sprinkler: Device, room: Compartment) -> list[float]:
    """The levels of the mezzanines that a grid hangs under; none for one at the ceiling or in mid-air."""
    if sprinkler.is_placed or sprinkler.is_in_rack or sprinkler.below_ceiling_m <= MAX_DROP_M:
        return []
    height_m = room.height_m - sprinkler.below_ceiling_m
    levels_m = (each.level_m for each in project.mezzanines if each.compartment == room.name)
    return [each for each in levels_m if 0.0 < each - height_m <= MAX_DROP_M]


def is_liquid(project: Project, fire: Fire) -> bool:
    return project.fuel(
        project.commodity(fire.commodity).fuel if isinstance(fire, RackFire) else fire.fuel
    ).is_liquid


def storage_objection(
    project: Project, sprinkler: Device, room: Compartment, fire: Fire | None
) -> Sentence | None:
    """Why the system is not listed for the goods in the compartment's racks, or for those that burn."""
    stored = list(stored_goods(project, room, fire))
    for goods in stored:
        commodity = goods.commodity
        if (
            commodity.hazard_class == "ordinary"
            and project.fuel(commodity.fuel).heat_of_combustion_kj_kg > PLASTIC_KJ_KG
        ):
            return Sentence(
                '"{goods}" is classed as ordinary, but its fuel burns like a plastic', goods=commodity.name
            )
        if commodity.name in IDLE_PALLETS and goods.top_m > MAX_IDLE_PALLETS_M and sprinkler.system != "esfr":
            return Sentence(
                "idle pallets above {limit_m} have rules of their own", limit_m=MAX_IDLE_PALLETS_M
            )
    # Over sound in-rack heads, the ceiling's have only the top tiers to protect.
    for each in project.devices if stored and not sprinkler.is_in_rack else ():
        if each.is_in_rack and each.covers(room.name) and not any(_objections(project, each, room, fire)):
            return None
    if not stored and sprinkler.preset.hazard < EXTRA and _stands_for_storage(fire):
        words = "a fire this fast and large is one of stored goods, and the system is for {system}"
        return Sentence(words, system=sprinkler.preset.title)
    return next(filter(None, (objection_to_goods(sprinkler, room, goods) for goods in stored)), None)


def _stands_for_storage(fire: Fire | None) -> bool:
    if isinstance(fire, CurveFire):
        lit_s, grown_s = (
            next((point.time_s for point in fire.points if point.hrr_kw > hrr_kw), math.inf)
            for hrr_kw in (STORAGE_PEAK_KW / 100, STORAGE_PEAK_KW)
        )
        return grown_s - lit_s <= 4 * STORAGE_GROWTH_S  # as such a t-squared fire does
    return isinstance(fire, TSquaredFire) and (
        fire.growth_time_s <= STORAGE_GROWTH_S and fire.peak_hrr_kw >= STORAGE_PEAK_KW
    )


def objection_to_goods(sprinkler: Device, room: Compartment, goods: Storage) -> Sentence | None:
    preset, hazard_class = sprinkler.preset, goods.commodity.hazard_class
    system, what = preset.title, _CLASS_WORDS[hazard_class]
    limit_m = preset.max_storage_m.get(hazard_class, 0.0)
    clearance_m = room.height_m - sprinkler.below_ceiling_m - goods.top_m
    if not limit_m:
        return Sentence("{system} sprinklers are not listed for stored {what}", system=system, what=what)
    if goods.top_m > limit_m * (1 + _ROUNDING):
        words = "{system} sprinklers are listed for {what} up to {limit_m}, and these reach {top_m}"
        return Sentence(words, system=system, what=what, limit_m=limit_m, top_m=goods.top_m)
    if room.height_m > preset.max_ceiling_m * (1 + _ROUNDING):
        words = "{system} sprinklers are listed for ceilings up to {limit_m}, and this one is at {height_m}"
        return Sentence(words, system=system, limit_m=preset.max_ceiling_m, height_m=room.height_m)
    least_m, most_m = preset.clearance_m
    if goods.roof_m and clearance_m - (room.height_m - goods.roof_m) < least_m * (1 - _ROUNDING):
        clearance_m -= room.height_m - goods.roof_m
    if not sprinkler.is_in_rack and not least_m * (1 - _ROUNDING) <= clearance_m <= most_m * (1 + _ROUNDING):
        words = (
            "{system} sprinklers must be {bound} {limit_m} above the goods, and these are {clearance_m} above"
        )
        bound, limit_m = ("at least", least_m) if clearance_m < least_m else ("at most", most_m)
        return Sentence(words, system=system, bound=bound, limit_m=limit_m, clearance_m=clearance_m)
    if sprinkler.is_in_rack and min(sprinkler.level_spacing_m, goods.top_m) > MAX_LEVEL_SPACING_M:
        return Sentence(
            "levels of in-rack sprinklers must be at most {limit_m} apart", limit_m=MAX_LEVEL_SPACING_M
        )
    roof = Roof.of(room) if math.isfinite(preset.max_ceiling_m) else None
    if roof and 2 * roof.rise_m / roof.span_m > MAX_ROOF_SLOPE * (1 + _ROUNDING):
        return Sentence("{system} sprinklers are not listed under a roof steeper than 1 in 6", system=system)
    if sprinkler.system == "esfr" and sprinkler.below_ceiling_m > MAX_ESFR_DROP_M * (1 + _ROUNDING):
        return Sentence(
            "ESFR sprinklers must be at most {limit_m} below the ceiling", limit_m=MAX_ESFR_DROP_M
        )
    if sprinkler.is_placed:
        return Sentence("a single placed head is not a system for storage")
    if sprinkler.system == "esfr" and (
        sprinkler.pipe == "dry" or sprinkler.delay_s or sprinkler.rti_m05_s05 > FAST_RESPONSE_RTI
    ):
        return Sentence("ESFR sprinklers are listed only with fast-response links, a wet pipe and no delay")
    if not meets_density(sprinkler, room, goods, sprinkler.density_mm_min):
        words = "{system} sprinklers are listed at {listed_mm_min}, and these give {density_mm_min}"
        return Sentence(
            words,
            system=system,
            listed_mm_min=_listed_mm_min(sprinkler, room, goods),
            density_mm_min=sprinkler.density_mm_min,
        )
    if (area_m2 := sprinkler.spacing_m**2) > preset.max_area_per_head_m2 * (1 + _ROUNDING):
        words = "{system} sprinklers are listed for {limit_m2} a head, and these cover {area_m2}"
        return Sentence(words, system=system, limit_m2=preset.max_area_per_head_m2, area_m2=area_m2)
    return None


def meets_density(sprinkler: Device, room: Compartment, goods: Storage, density_mm_min: float) -> bool:
    return density_mm_min >= _listed_mm_min(sprinkler, room, goods) * (1 - _ROUNDING)


def _listed_mm_min(sprinkler: Device, room: Compartment, goods: Storage) -> float:
    """The least density that is listed for these goods under this ceiling."""
    lighter = (
        each.density_mm_min
        for each in sprinkler.preset.lighter_designs
        if room.height_m <= each.max_ceiling_m * (1 + _ROUNDING)
        and goods.top_m <= each.max_storage_m.get(goods.commodity.hazard_class, 0.0) * (1 + _ROUNDING)
    )
    return min(lighter, default=sprinkler.preset.density_mm_min)


def _objections(
    project: Project, sprinkler: Device, room: Compartment, fire: Fire | None
) -> Iterator[Sentence]:
    if found := storage_objection(project, sprinkler, room, fire):
        yield found
    if sprinkler.is_in_rack:
        overhead = (
            each for each in project.devices if each.suppresses and each.senses_gas and each.covers(room.name)
        )
        if max((each.density_mm_min for each in overhead), default=0.0) < OVER_RACKS_MM_MIN * (1 - _ROUNDING):
            words = "in-rack sprinklers are listed only under ceiling sprinklers that give {least_mm_min}"
            yield Sentence(words, least_mm_min=OVER_RACKS_MM_MIN)
    else:
        yield from _to_the_occupancy(project, sprinkler, room)
        # Heads under a mezzanine are a system for a fire there, but none for the whole compartment.
        serves_deck = fire is not None and bool(served_decks_m(project, sprinkler, room))
        yield from _to_the_layout(sprinkler, serves_deck)
    yield from _to_the_supply(sprinkler, room)
    if sprinkler.delay_s > MAX_DELAY_S:
        yield Sentence("its water takes {delay_s} to come", delay_s=sprinkler.delay_s)
    if sprinkler.pipe == "wet" and project.ambient.inside_temperature_c < FREEZING_C:
        yield Sentence("a wet pipe may freeze below {limit_c}", limit_c=FREEZING_C)
    hottest_c = MAX_ESFR_LINK_C if sprinkler.system == "esfr" else MAX_LINK_C
    if sprinkler.activation_temperature_c > hottest_c + 1 or sprinkler.rti_m05_s05 > MAX_RTI:
        yield Sentence("its links are too slow, or open at more than {limit_c}", limit_c=hottest_c)
    if sprinkler.system == "esfr" and (vents := tuple(_early_vents(project, sprinkler, room))):
        yield Sentence("{vents} can open first, and draw the heat away from ESFR heads", vents=vents)


def _hazard(project: Project, room: Compartment) -> int:
    has_aircraft = any(each.compartment == room.name for each in project.aircraft)
    return EXTRA if has_aircraft else _HAZARDS.get(room.use, LIGHT)


def _to_the_occupancy(project: Project, sprinkler: Device, room: Compartment) -> Iterator[Sentence]:
    hazard = _hazard(project, room)
    if hazard > sprinkler.preset.hazard:
        words = "this is {hazard} hazard, and the system is for {system}"
        yield Sentence(words, hazard=_HAZARD_WORDS[hazard], system=sprinkler.preset.title)
    if too_thin := _to_the_density(project, sprinkler, room):
        yield too_thin


def _to_the_density(project: Project, sprinkler: Device, room: Compartment) -> Sentence | None:
    hazard = _hazard(project, room)
    if sprinkler.density_mm_min >= _MIN_DENSITY_MM_MIN[hazard] * (1 - _ROUNDING):
        return None
    return Sentence(
        "this is {hazard} hazard, which needs {least_mm_min}, and the heads give {density_mm_min}",
        hazard=_HAZARD_WORDS[hazard],
        least_mm_min=_MIN_DENSITY_MM_MIN[hazard],
        density_mm_min=sprinkler.density_mm_min,
    )


def _to_the_layout(sprinkler: Device, serves_deck: bool) -> Iterator[Sentence]:
    if sprinkler.is_placed:
        return
    if sprinkler.spacing_m > MAX_SPACING_M:
        yield Sentence("the heads are {spacing_m} apart", spacing_m=sprinkler.spacing_m)
    if sprinkler.below_ceiling_m > MAX_DROP_M and not serves_deck:
        yield Sentence("the heads hang {drop_m} below the ceiling", drop_m=sprinkler.below_ceiling_m)


def _to_the_supply(sprinkler: Device, room: Compartment) -> Iterator[Sentence]:
    least_m2 = sprinkler.preset.design_area_m2 * (1.0 if sprinkler.preset.hazard == EXTRA else AREA_REDUCTION)
    if sprinkler.designed_area_m2 < min(least_m2, room.floor_area_m2) * (1 - _ROUNDING):
        words = "it is designed for {area_m2}, and such a system needs {least_m2}"
        yield Sentence(words, area_m2=sprinkler.designed_area_m2, least_m2=least_m2)
    supply_l_min = sprinkler.water_supply_l_min
    demand_l_min = sprinkler.density_mm_min * min(sprinkler.designed_area_m2, room.floor_area_m2)
    if supply_l_min is not None and not sprinkler.is_placed and supply_l_min < demand_l_min * (1 - _ROUNDING):
        words = "the design area needs {demand_l_min}, and the supply gives {supply_l_min}"
        yield Sentence(words, demand_l_min=demand_l_min, supply_l_min=supply_l_min)
    store_m3, needed_m3 = sprinkler.water_store_m3, demand_l_min * sprinkler.preset.duration_min / 1000
    if store_m3 is not None and not sprinkler.is_placed and store_m3 < needed_m3 * (1 - _ROUNDING):
        words = "the design area needs {needed_m3} of water for {duration_min}, and {store_m3} are stored"
        yield Sentence(
            words, needed_m3=needed_m3, duration_min=sprinkler.preset.duration_min, store_m3=store_m3
        )


def _early_vents(project: Project, sprinkler: Device, room: Compartment) -> Iterator[str]:
    early = {
        each.name
        for each in project.devices
        if each.installed
        and each.kind != "sprinkler"
        and (each.kind != "heat" or each.activation_temperature_c <= sprinkler.activation_temperature_c)
    }
    for vent in project.vents:
        is_in_roof = (vent.from_compartment, vent.to_compartment) in (
            (room.name, OUTSIDE),
            (OUTSIDE, room.name),
        )
        if is_in_roof and vent.installed and vent.trigger_device in early and vent.triggered_fraction:
            yield vent.name


def stored_goods(project: Project, room: Compartment, fire: Fire | None) -> Iterator[Storage]:
    racks = racks_in(project, room)
    if not racks and not isinstance(fire, RackFire):
        fire = project.fire(room.design_fire) if room.design_fire else None
        if room.use == "rack_storage" and not isinstance(fire, RackFire):
            fire = contents_fire(project, room)
    if isinstance(fire, RackFire):
        top_m = fire.base_height_m + fire.storage_height_m
        yield Storage(project.commodity(fire.commodity), fire.storage_height_m, top_m)
    for rack in racks:
        top_m, roof_m = rack.storage_height_m, geometry_of(project)[room.name].roof_over_m(rack)
        yield Storage(project.commodity(rack.commodity), top_m, top_m, roof_m)
