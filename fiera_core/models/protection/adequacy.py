"""What a compartment's protection lacks, whether or not a given fire puts it to the test."""

from collections.abc import Iterator

from ...findings import Finding, warning
from ...project.compartments import Compartment
from ...project.foam import DrainingFloor, FoamSystem
from ...project.model import Project
from ...sentences import Sentence
from ..fire.contents import is_stocked, racks_in
from .foam import shortfall
from .heads import FULL_COVER, placed_cover
from .listing import objection, stored_goods

# No verdict is good beside one of these.
INADEQUATE = (
    "sprinklers_absent",
    "sprinklers_partial",
    "sprinklers_unsuited",
    "spill_unprotected",
    "high_bay_not_described",
)
HIGH_PILED_M = 3.7
# The International Building Code's 12,000 ft² for an unsprinklered store, which we take for hangars too, and
# its 40,000 ft² for a Group I hangar. Both are at second hand.
MAX_UNSPRINKLERED_M2, GROUP_I_HANGAR_M2 = 1115.0, 3716.0
# Our assumptions.
UNUSED_HEIGHT_M = 2.0  # a store with more room than this above its goods may well use it
HIGH_BAY_M = 9.1  # and one taller than this was built to
MAX_FOAM_DELAY_S = 120.0
MIN_DRAIN_L_MIN = 200.0  # a fuelling hose


def unsuited_systems(project: Project, room: Compartment) -> Iterator[Finding]:
    yield from _of_the_sprinklers(project, room)
    yield from _of_spills(project, room)


def _of_the_sprinklers(project: Project, room: Compartment) -> Iterator[Finding]:
    systems = [
        each for each in project.devices if each.suppresses and each.senses_gas and each.covers(room.name)
    ]
    if not systems:
        deluges = (each for each in project.foam_systems if each.kind == "foam_water_deluge")
        if (what := _needs_sprinklers(project, room)) and not any(each.covers(room.name) for each in deluges):
            words = '"{compartment}" {what}, and has no ceiling sprinklers against a larger fire than this.'
            yield warning("sprinklers_absent", words, compartment=room.name, what=what)
        return
    if (share := placed_cover(project, room)) is not None and share < FULL_COVER:
        words = (
            'The placed heads in "{compartment}" reach {floor_pct:2} of its floor, so the result holds only '
            "for a fire under them. Place the rest, or clear a head's position to make it a grid."
        )
        yield warning("sprinklers_partial", words, compartment=room.name, floor_pct=100 * share)
    objections = [
        None
        if _is_accepted(project, ("sprinklers_not_listed", "effectiveness_claimed"), each.name, room)
        else objection(project, each, room)
        for each in systems
    ]
    if all(objections):
        words = '"{system}" would not be relied on against a larger fire in "{compartment}": {why}.'
        if room.use == "rack_storage" and not room.design_fire and not racks_in(project, room):
            words += " No racks are entered, so goods are taken to reach nearly to the ceiling. Enter them."
        yield warning(
            "sprinklers_unsuited", words, system=systems[0].name, compartment=room.name, why=objections[0]
        )
    elif (room.use == "storage" or is_stocked(project, room)) and not any(stored_goods(project, room, None)):
        listed_m = max(each.preset.max_storage_m.get("ordinary", 0.0) for each in systems)
        if room.height_m > listed_m + UNUSED_HEIGHT_M:
            is_high_bay = (
                room.height_m > HIGH_BAY_M and listed_m <= HIGH_PILED_M and is_stocked(project, room)
            )
            yield warning(
                "high_bay_not_described" if is_high_bay else "storage_not_described",
                'No racks are entered in "{compartment}", so it is taken to hold ordinary goods up to the '
                "{listed_m} for which its sprinklers are listed. Enter its racks to have that checked.",
                compartment=room.name,
                listed_m=listed_m,
            )


def _needs_sprinklers(project: Project, room: Compartment) -> Sentence | None:
    if any(goods.top_m > HIGH_PILED_M for goods in stored_goods(project, room, None)):
        return Sentence("holds high-piled goods")
    if any(each.compartment == room.name for each in project.aircraft):
        return Sentence("holds an aircraft")
    if room.floor_area_m2 > MAX_UNSPRINKLERED_M2 and (room.use == "hangar" or is_stocked(project, room)):
        kind = "hangar" if room.use == "hangar" else "store"
        return Sentence("is a {kind} of over {area_m2}", kind=kind, area_m2=MAX_UNSPRINKLERED_M2)
    return None


def _of_spills(project: Project, room: Compartment) -> Iterator[Finding]:
    aircraft = [each for each in project.aircraft if each.compartment == room.name]
    if any(each.fuel_m3 for each in aircraft):
        what = Sentence("holds a fuelled aircraft")
    elif room.use == "hangar" and not aircraft and room.floor_area_m2 > GROUP_I_HANGAR_M2:
        what = Sentence(
            "is a hangar of over {area_m2}, so is taken to hold fuelled aircraft", area_m2=GROUP_I_HANGAR_M2
        )
    else:
        return
    faults = [
        *(_foam_fault(project, room, each) for each in project.foam_systems if each.covers(room.name)),
        *(_drain_fault(each) for each in project.draining_floors if each.covers(room.name)),
    ]
    if all(faults):
        lack = faults[0] if faults else "it has no foam or draining floor"
        words = '"{compartment}" {what}, and is not protected against a spill: {lack}.'
        yield warning("spill_unprotected", words, compartment=room.name, what=what, lack=lack)


def _foam_fault(project: Project, room: Compartment, foam: FoamSystem) -> Sentence | None:
    if not any(each.covers(room.name) and foam.is_released_by(each) for each in project.devices):
        return Sentence('nothing there can release "{system}"', system=foam.name)
    if foam.delay_s > MAX_FOAM_DELAY_S:
        return Sentence(
            '"{system}" flows only {delay_s} after its release', system=foam.name, delay_s=foam.delay_s
        )
    if (why := shortfall(foam)) and not _is_accepted(project, ("foam_below_design",), foam.name, room):
        return Sentence('"{system}" is no usual design, since {why}', system=foam.name, why=why)
    return None


def _drain_fault(floor: DrainingFloor) -> Sentence | None:
    if floor.capacity_l_min >= MIN_DRAIN_L_MIN:
        return None
    return Sentence(
        '"{floor}" takes only {capacity_l_min}', floor=floor.name, capacity_l_min=floor.capacity_l_min
    )


def _is_accepted(project: Project, codes: tuple[str, ...], system: str, room: Compartment) -> bool:
    """Whether an engineer has given evidence for the system."""
    return any(each.covers(code, (system, room.name)) for each in project.accepted_findings for code in codes)
