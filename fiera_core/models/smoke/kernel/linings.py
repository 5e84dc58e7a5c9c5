"""One-dimensional conduction through ceilings, walls and floors, by backward Euler."""

import math

from ....correlations.constants import STEFAN_BOLTZMANN_W_M2K4
from .gas import CRITICAL_FLAME_K
from .records import Table
from .state import Node, Run, Surface

# Natural convection, h = C |ΔT|^(1/3) in W/(m² K) (Holman).
FLAT_CONVECTION = 1.52
UPRIGHT_CONVECTION = 1.31
# Convection never falls below that for this difference: with none, an unlined room could not shed the
# flames' radiation at any temperature.
STILL_K = 1.0
BACK_EMISSIVITY = 0.9
# A surface that stores no heat would leap from step to step, were its radiation linearised where it last was.
ADIABATIC_RELAXATION = 0.35
MAX_ADIABATIC_LEAP = 0.05
GREATEST_SCALE = 1e100  # far short of overflow


def convection_w_m2k(constant: float, difference_k: float) -> float:
    """The cube root is one step of Halley's method from x^(5/16): within 0.3 %, and quicker than a power."""
    cube = max(abs(difference_k), STILL_K)
    fourth_root = math.sqrt(math.sqrt(cube))
    root = fourth_root * math.sqrt(math.sqrt(fourth_root))
    square = root * root
    return constant * root * (square * root + 2.0 * cube) / (2.0 * square * root + cube)


def radiation_w_m2k(first_k: float, second_k: float) -> float:
    """Exchange between two black bodies per kelvin between them."""
    return STEFAN_BOLTZMANN_W_M2K4 * (first_k * first_k + second_k * second_k) * (first_k + second_k)


def condense(
    run: Run, nodes: Table[Node], face: int, far: int, admittance: float, offset: float
) -> tuple[float, float]:
    """Reduce a slab, from its far node to its face, to (a, b) such that the face takes a T - b over the step.

    The far node loses admittance × its temperature - offset. Both are carried times a `scale`, so that no
    node waits for the division of the one before.
    """
    per_s, scale = 1.0 / run.step_s, 1.0
    inward = -1 if far > face else 1
    index = far
    while True:
        node = nodes[index]
        admittance += node.capacity_j_m2k * per_s * scale
        offset += node.capacity_j_m2k * per_s * node.temperature_k * scale
        if index == face:
            return admittance / scale, offset / scale
        resistance = 1.0 / nodes[max(index, index + inward)].conductance_w_m2k
        next_scale = scale + admittance * resistance
        share = 1.0 / next_scale
        node.settled_k = offset * resistance * share
        node.coupling = scale * share
        scale = next_scale
        if scale > GREATEST_SCALE:
            admittance, offset, scale = admittance * share, offset * share, 1.0
        index += inward


def warm_nodes(nodes: Table[Node], first: int, last: int, face_k: float) -> None:
    """Finish the step of a slab that was condensed to its first node."""
    nodes[first].temperature_k = face_k
    for index in range(first + 1, last + 1):
        node = nodes[index]
        face_k = node.settled_k + node.coupling * face_k
        node.temperature_k = face_k


def backing_w_m2k(run: Run, back_k: float) -> float:
    """What a back face loses to the air behind the linings, per kelvin between them."""
    film = BACK_EMISSIVITY * radiation_w_m2k(back_k, run.backing_k)
    if abs(back_k - run.backing_k) > STILL_K:
        return film + convection_w_m2k(UPRIGHT_CONVECTION, back_k - run.backing_k)
    return film + UPRIGHT_CONVECTION


def condense_lining(run: Run, surface: Surface, nodes: Table[Node]) -> None:
    admittance = offset = 0.0
    if surface.last_node >= surface.first_node:
        film = backing_w_m2k(run, nodes[surface.last_node].temperature_k)
        admittance, offset = condense(
            run, nodes, surface.first_node, surface.last_node, film, film * run.backing_k
        )
    surface.admittance_w_m2k = admittance
    surface.offset_w_m2 = offset


def surroundings_k(surface: Surface) -> float:
    """The temperature that, through the surface's film, gives the flux just solved for."""
    return (
        surface.next_k
        + (surface.admittance_w_m2k * surface.next_k - surface.offset_w_m2) / surface.film_w_m2k
    )


def advance_lining(run: Run, surface: Surface, nodes: Table[Node]) -> None:
    face_k = surface.next_k
    run.to_linings_j += (
        run.step_s * surface.area_m2 * (surface.admittance_w_m2k * face_k - surface.offset_w_m2)
    )
    if surface.last_node < surface.first_node:
        most_k = MAX_ADIABATIC_LEAP * surface.temperature_k
        leap_k = ADIABATIC_RELAXATION * (min(face_k, CRITICAL_FLAME_K) - surface.temperature_k)
        surface.temperature_k += min(max(leap_k, -most_k), most_k)
        return
    surface.temperature_k = face_k
    if surface.panel_m2 > 0.0:
        gain_w_m2 = surface.film_w_m2k * surroundings_k(surface) + surface.own_offset_w_m2
        face_k = gain_w_m2 / (surface.film_w_m2k + surface.own_admittance_w_m2k)
    warm_nodes(nodes, surface.first_node, surface.last_node, face_k)
