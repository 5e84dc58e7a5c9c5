"""What a compartment holds to burn: its own design fire, its racks, or what is usual for its use."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, get_args

from ...project.commodities import CommodityClass
from ...project.compartments import Compartment
from ...project.contents import Rack
from ...project.fires import MAX_FIRE_LOAD_MJ, MAX_HRR_KW, Fire, RackFire, TSquaredFire
from ...project.geometry import geometry_of
from ...project.model import Project
from ...project.uses import Use

MAX_NAME_LENGTH = 128
# Our assumptions, for rack storage whose racks are not entered.
RACK_CLEARANCE_M, RACKED_SHARE = 1.5, 0.45
MIN_STOCK_MJ_M2 = 400.0  # our assumption: with less than this, a store's goods are too sparse to carry a fire


class UseFire(NamedTuple):
    fire_load_mj_m2: float
    growth_time_s: float
    hrr_per_area_kw_m2: float
    source: str


_EUROCODE = "EN 1991-1-2, tables E.4 (80 % fractile) and E.5, unconfirmed"
_CVM2 = "Fire load: after C/VM2, unconfirmed. Growth and heat release: our assumptions"
USE_FIRES: Mapping[Use, UseFire] = {
    "office": UseFire(511, 300, 250, _EUROCODE),
    "dwelling": UseFire(948, 300, 250, _EUROCODE),
    "bedroom": UseFire(948, 300, 250, _EUROCODE),
    "hotel_room": UseFire(377, 300, 250, _EUROCODE),
    "care": UseFire(280, 300, 250, _EUROCODE),
    "classroom": UseFire(347, 300, 250, _EUROCODE),
    "assembly": UseFire(365, 150, 500, _EUROCODE),
    "retail": UseFire(730, 150, 250, _EUROCODE),
    "library": UseFire(1824, 150, 500, _EUROCODE),
    "circulation": UseFire(122, 600, 250, _EUROCODE),
    "restaurant": UseFire(400, 150, 250, _CVM2),
    "car_park": UseFire(400, 300, 250, _CVM2),
    "plant_room": UseFire(400, 150, 250, _CVM2),
    "workshop": UseFire(800, 150, 500, _CVM2),
    "hangar": UseFire(800, 150, 500, _CVM2),
    "storage": UseFire(1200, 150, 500, _CVM2),
    "rack_storage": UseFire(800, 75, 1000, f"{_CVM2}. The load is for each metre of storage"),
}
_UNKNOWN_USE = USE_FIRES["office"]


def racks_in(project: Project, room: Compartment) -> list[Rack]:
    return [rack for rack in project.racks if rack.compartment == room.name]


def storage_height_m(project: Project, room: Compartment) -> float | None:
    """Of its highest rack. Rack storage with none entered is taken to be stacked nearly to the ceiling."""
    if racks := racks_in(project, room):
        return max(rack.storage_height_m for rack in racks)
    return max(room.height_m - RACK_CLEARANCE_M, room.height_m / 2) if room.use == "rack_storage" else None


def fire_load_mj_m2(project: Project, room: Compartment) -> float | None:
    """As entered; or else that of its racks, or of its use if that is more. None if nothing says."""
    if room.fire_load_mj_m2 is not None:
        return room.fire_load_mj_m2
    racks = racks_in(project, room)
    racked_mj_m2 = _racked_mj(project, racks) / _floor_m2(project, room) if racks else None
    if room.use is None or (racks and room.use == "rack_storage"):
        return racked_mj_m2
    metres = (storage_height_m(project, room) or 1.0) if room.use == "rack_storage" else 1.0
    return max(metres * USE_FIRES[room.use].fire_load_mj_m2, racked_mj_m2 or 0.0)


def is_stocked(project: Project, room: Compartment) -> bool:
    """Whether goods that burn cover its floor. A room with no use is a store if it has a store's load."""
    least_mj_m2 = {"storage": MIN_STOCK_MJ_M2, None: USE_FIRES["storage"].fire_load_mj_m2}.get(room.use)
    if least_mj_m2 is None:
        return room.use == "rack_storage"
    return (fire_load_mj_m2(project, room) or 0.0) >= least_mj_m2


def design_fire_of(project: Project, room: Compartment) -> Fire | None:
    """The fire that its contents make. None if there are none, or if nothing describes them."""
    return project.fire(room.design_fire) if room.design_fire else contents_fire(project, room)


def contents_fire(project: Project, room: Compartment) -> Fire | None:
    """The fire of everything that its racks, fire load or use stand for."""
    load_mj_m2, floor_m2 = fire_load_mj_m2(project, room), _floor_m2(project, room)
    if not load_mj_m2:
        return None
    load_mj = min(max(load_mj_m2 * floor_m2, 0.1), MAX_FIRE_LOAD_MJ)
    if racks := racks_in(project, room):
        return racks_fire(project, room, racks).replace(fire_load_mj=load_mj)
    if room.use == "rack_storage":
        return RackFire(
            name=racks_fire_name(room),
            storage_height_m=min(max(storage_height_m(project, room) or 0.0, 0.1), 50.0),
            floor_area_m2=min(max(RACKED_SHARE * floor_m2, 0.1), 1e5),
            fire_load_mj=load_mj,
            placement="open",
        )
    usual = USE_FIRES[room.use] if room.use else _UNKNOWN_USE
    return TSquaredFire(
        name=contents_fire_name(room),
        growth_time_s=usual.growth_time_s,
        peak_hrr_kw=min(usual.hrr_per_area_kw_m2 * floor_m2, MAX_HRR_KW),
        fire_load_mj=load_mj,
        hrr_per_area_kw_m2=usual.hrr_per_area_kw_m2,
    )


def racks_fire(project: Project, room: Compartment, racks: Sequence[Rack]) -> RackFire:
    """One fire in all of these racks. It grows as the fastest does, to the sum of their peaks."""

    def severity(rack: Rack) -> tuple[float, int, float, str]:
        goods = project.commodity(rack.commodity)
        growth = rack.storage_height_m / goods.tested_height_m / goods.growth_time_s**2
        return growth, get_args(CommodityClass).index(goods.hazard_class), rack.storage_height_m, goods.name

    worst, is_mixed = max(racks, key=severity), len(set(map(severity, racks))) > 1
    return RackFire(
        name=racks_fire_name(room),
        commodity=worst.commodity,
        storage_height_m=worst.storage_height_m,
        floor_area_m2=min(max(sum(rack.goods_area_m2 for rack in racks), 0.1), 1e5),
        peak_hrr_kw=min(max(_racked_kw(project, racks), 1.0), MAX_HRR_KW) if is_mixed else None,
        fire_load_mj=min(max(_racked_mj(project, racks), 0.1), MAX_FIRE_LOAD_MJ),
        placement="open",
    )


def racks_fire_name(room: Compartment) -> str:
    return _name("Racks in", room)


def contents_fire_name(room: Compartment) -> str:
    return _name("Contents of", room)


def is_described(room: Compartment, project: Project) -> bool:
    """Whether the project says what it holds. Corridors, stairs and shafts are taken to be kept clear."""
    return bool(room.kind != "room" or room.design_fire or fire_load_mj_m2(project, room) is not None)


def _racked_mj(project: Project, racks: Sequence[Rack]) -> float:
    return sum(
        project.commodity(rack.commodity).fire_load_mj_m3 * rack.storage_height_m * rack.goods_area_m2
        for rack in racks
    )


def _racked_kw(project: Project, racks: Sequence[Rack]) -> float:
    return sum(
        goods.hrr_per_area_kw_m2 * rack.storage_height_m / goods.tested_height_m * rack.goods_area_m2
        for rack, goods in ((each, project.commodity(each.commodity)) for each in racks)
    )


def _floor_m2(project: Project, room: Compartment) -> float:
    return geometry_of(project).usable_area_m2(room.name)


def _name(words: str, room: Compartment) -> str:
    return f"{words} {room.name}"[:MAX_NAME_LENGTH].strip()
