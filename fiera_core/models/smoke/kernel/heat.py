"""Heat exchange in a room. Layers and surfaces are solved together and implicitly, so no step is too long."""

import math

from ....correlations.plume import alpert_rise_k
from ....results import Floats
from .gas import ENTHALPY, MASS, SPECIFIC_HEAT_J_KGK, ramp
from .layers import MAX_DRAWN_PER_STEP
from .linings import (
    FLAT_CONVECTION,
    UPRIGHT_CONVECTION,
    advance_lining,
    condense_lining,
    convection_w_m2k,
    radiation_w_m2k,
)
from .network import GAIN, GROUND, PRESENT, clear_network, potential_alone, recover_potentials, remove_nodes
from .radiation import find_exchange_areas, flux_on_person_w_m2, set_emissivity
from .records import Table
from .state import (
    CEILING,
    FIRST_SURFACE,
    FLOOR,
    HEAT_NODES,
    LOWER_GAS,
    LOWER_WALL,
    SURFACES,
    UPPER_GAS,
    UPPER_WALL,
    Layer,
    Node,
    Plume,
    Room,
    Run,
    Surface,
)

# A room is left out until its gas has warmed or cooled by this much.
DISTURBED_K = 0.2
# A layer thinner than this covers only part of the ceiling or floor. Ours.
COVERING_DEPTH_M = 0.05
# A ceiling jet gives up its heat within this many ceiling heights of the fire. Ours.
JET_REACH = 2.5
# The jet's mean temperature, weighted by its speed, is found at this share of its reach.
MEAN_JET_RADIUS = 0.34


def add_ceiling_jet(plume: Plume, room: Room) -> None:
    """Add the heat that a fire's jet gives the ceiling (Alpert), and the same per kelvin of its rise."""
    height_m = room.height_m - plume.base_m
    relative_area = min(room.area_m2 / (height_m * height_m), math.pi * JET_REACH * JET_REACH)
    loss_w = 0.27 * plume.convective_w * relative_area**0.32
    radius_m = MEAN_JET_RADIUS * height_m * math.sqrt(relative_area / math.pi)
    room.ceiling_jet_w += loss_w
    room.ceiling_jet_w_k += loss_w / (alpert_rise_k(1e-3 * plume.hrr_w, height_m, radius_m) + 1e-30)


def exchange_heat(
    run: Run, room: Room, layers: Table[Layer], surfaces: Table[Surface], first: int, network: Floats
) -> None:
    """Find the next surface temperatures, and add to each layer's change the heat that it gains."""
    upper, lower = layers[room.upper], layers[room.lower]
    clear_network(network)
    find_exchange_areas(room, upper, lower, surfaces, first, network)

    network[UPPER_GAS, PRESENT] = upper.temperature_k
    network[LOWER_GAS, PRESENT] = lower.temperature_k
    for node in range(FIRST_SURFACE, HEAT_NODES):
        surface = surfaces[first + node - FIRST_SURFACE]
        network[node, PRESENT] = surface.temperature_k
        network[node, GROUND] = surface.area_m2 * surface.admittance_w_m2k
        network[node, GAIN] += surface.area_m2 * surface.offset_w_m2
    for node in range(HEAT_NODES):
        for other in range(node):
            network[node, other] *= radiation_w_m2k(network[node, PRESENT], network[other, PRESENT])
    _add_ceiling_convection(room, network)
    _add_convection(room, network)

    upper_w_k, upper_w = _inertia(run, upper)
    lower_w_k, lower_w = _inertia(run, lower)
    network[UPPER_GAS, GROUND] = upper_w_k
    network[UPPER_GAS, GAIN] += upper_w
    network[LOWER_GAS, GROUND] = lower_w_k
    network[LOWER_GAS, GAIN] += lower_w
    # An opening to the outside shows the layer behind it and, through that, the wall.
    openings = (
        (UPPER_GAS, _open_to_outside(run, network, UPPER_GAS, room.upper_open_m2 * upper.emissivity)),
        (LOWER_GAS, _open_to_outside(run, network, LOWER_GAS, room.lower_open_m2 * lower.emissivity)),
        (
            UPPER_WALL,
            _open_to_outside(run, network, UPPER_WALL, room.upper_open_m2 * (1.0 - upper.emissivity)),
        ),
        (
            LOWER_WALL,
            _open_to_outside(run, network, LOWER_WALL, room.lower_open_m2 * (1.0 - lower.emissivity)),
        ),
    )
    remove_nodes(network, HEAT_NODES - 1, UPPER_GAS)
    recover_potentials(network, HEAT_NODES)
    room.escaping_w = 0.0
    for node, conductance_w_k in openings:
        room.escaping_w += conductance_w_k * (network[node, GAIN] - run.ambient_k)

    upper.change[ENTHALPY] += upper_w_k * network[UPPER_GAS, GAIN] - upper_w
    lower.change[ENTHALPY] += lower_w_k * network[LOWER_GAS, GAIN] - lower_w
    for node in range(FIRST_SURFACE, HEAT_NODES):
        surfaces[first + node - FIRST_SURFACE].next_k = network[node, GAIN]


def _open_to_outside(run: Run, network: Floats, node: int, area_m2: float) -> float:
    """Let a node radiate to black surroundings at the starting temperature. Returns the conductance."""
    conductance_w_k = area_m2 * radiation_w_m2k(network[node, PRESENT], run.ambient_k)
    network[node, GROUND] += conductance_w_k
    network[node, GAIN] += conductance_w_k * run.ambient_k
    return conductance_w_k


def _inertia(run: Run, layer: Layer) -> tuple[float, float]:
    """(a, b) such that the layer reaches T by gaining a T - b, given its burning and its latest inflow."""
    mass_kg_s = layer.held[MASS] / run.step_s
    kept_kg_s = max(mass_kg_s - layer.outflow_kg_s, (1.0 - MAX_DRAWN_PER_STEP) * mass_kg_s)
    burning_w = layer.change[ENTHALPY] - layer.change[MASS] * SPECIFIC_HEAT_J_KGK * run.ambient_k
    held_w = kept_kg_s * SPECIFIC_HEAT_J_KGK * layer.temperature_k + layer.inflow_w + burning_w
    return (kept_kg_s + layer.inflow_kg_s) * SPECIFIC_HEAT_J_KGK, held_w


def _add_ceiling_convection(room: Room, network: Floats) -> None:
    """Natural convection or the jet's flux, judged by where that flux would take the ceiling."""
    smoke_k = network[UPPER_GAS, PRESENT]
    cover = ramp((room.height_m - room.interface_m) / COVERING_DEPTH_M)
    conductance_w_k = (
        cover * room.area_m2 * convection_w_m2k(FLAT_CONVECTION, smoke_k - network[CEILING, PRESENT])
    )
    jet_w = room.ceiling_jet_w
    if jet_w > 0.0:
        excess_k = potential_alone(network, CEILING, HEAT_NODES, jet_w) - smoke_k
        jet_rise_k = jet_w / room.ceiling_jet_w_k
        if excess_k > jet_rise_k:
            # The jet can warm the ceiling only as far as its own mean temperature.
            unheated_k = potential_alone(network, CEILING, HEAT_NODES, 0.0) - smoke_k
            jet_w *= ramp((jet_rise_k - unheated_k) / (excess_k - unheated_k + 1e-30))
            conductance_w_k *= ramp(unheated_k / jet_rise_k - 1.0)
        elif -excess_k * conductance_w_k < jet_w:
            conductance_w_k = 0.0
        else:
            jet_w = 0.0
    room.convected_w = jet_w + conductance_w_k * (smoke_k - network[CEILING, PRESENT])
    network[CEILING, UPPER_GAS] += conductance_w_k
    network[CEILING, GAIN] += jet_w
    network[UPPER_GAS, GAIN] -= jet_w


def _add_convection(room: Room, network: Floats) -> None:
    depth_m = room.height_m - room.interface_m
    upper_k, lower_k = network[UPPER_GAS, PRESENT], network[LOWER_GAS, PRESENT]
    floor_k = network[FLOOR, PRESENT]
    upper_wall_w_m2k = convection_w_m2k(UPRIGHT_CONVECTION, upper_k - network[UPPER_WALL, PRESENT])
    lower_wall_w_m2k = convection_w_m2k(UPRIGHT_CONVECTION, lower_k - network[LOWER_WALL, PRESENT])
    network[UPPER_WALL, UPPER_GAS] += room.perimeter_m * depth_m * upper_wall_w_m2k
    room.convected_w += (
        room.perimeter_m * depth_m * upper_wall_w_m2k * (upper_k - network[UPPER_WALL, PRESENT])
    )
    network[LOWER_WALL, LOWER_GAS] += room.perimeter_m * room.interface_m * lower_wall_w_m2k

    covered = ramp(room.interface_m / COVERING_DEPTH_M)
    network[FLOOR, LOWER_GAS] += covered * room.area_m2 * convection_w_m2k(FLAT_CONVECTION, lower_k - floor_k)
    if covered < 1.0:
        bare_m2 = (1.0 - covered) * room.area_m2
        network[FLOOR, UPPER_GAS] += bare_m2 * convection_w_m2k(FLAT_CONVECTION, upper_k - floor_k)


def condense_linings(run: Run, room: Room, surfaces: Table[Surface], first: int, nodes: Table[Node]) -> None:
    # The floor of a square millimetre keeps a wall of no height in the equations.
    surfaces[first + UPPER_WALL - FIRST_SURFACE].area_m2 = (
        room.perimeter_m * (room.height_m - room.interface_m) + 1e-6
    )
    surfaces[first + LOWER_WALL - FIRST_SURFACE].area_m2 = room.perimeter_m * room.interface_m + 1e-6
    for index in range(first, first + SURFACES):
        condense_lining(run, surfaces[index], nodes)


def advance_surfaces(
    run: Run, room: Room, layers: Table[Layer], surfaces: Table[Surface], first: int, nodes: Table[Node]
) -> None:
    """After a step: warm the linings, and bring the room's radiation up to date."""
    upper, lower = layers[room.upper], layers[room.lower]
    if room.disturbed:
        run.vented_j += run.step_s * room.escaping_w
        for index in range(first, first + SURFACES):
            advance_lining(run, surfaces[index], nodes)
    elif room.stirred or (
        max(abs(upper.temperature_k - run.ambient_k), abs(lower.temperature_k - run.ambient_k)) > DISTURBED_K
    ):
        room.disturbed = True
    else:
        return
    set_emissivity(lower, room, room.interface_m)
    set_emissivity(upper, room, room.height_m - room.interface_m)
    ceiling_k = surfaces[first + CEILING - FIRST_SURFACE].temperature_k
    wall_k = surfaces[first + LOWER_WALL - FIRST_SURFACE].temperature_k
    room.layer_flux_w_m2 = flux_on_person_w_m2(run, room, upper, lower, ceiling_k, wall_k)
