"""Plates and cylinders, heated by flames, layers, surfaces and convection. They take no heat from a room."""

import math

from ....correlations.constants import STEFAN_BOLTZMANN_W_M2K4, ZERO_CELSIUS_K
from ....results import Floats
from .devices import ACTIVATION_STEP_S
from .gas import ramp
from .linings import UPRIGHT_CONVECTION, backing_w_m2k, condense, convection_w_m2k, warm_nodes
from .plume import flame_height_m
from .probes import feel_gas
from .records import Table
from .state import (
    BACK_RAYS,
    FIRST_SURFACE,
    FRONT_RAYS,
    LOWER_WALL,
    SURFACES,
    TARGET_CENTRE_C,
    TARGET_GAS_C,
    TARGET_GAUGE_KW_M2,
    TARGET_QUANTITIES,
    TARGET_SURFACE_C,
    UPPER_WALL,
    Fire,
    Layer,
    Link,
    Node,
    Plume,
    Ray,
    Room,
    Run,
    Surface,
    Target,
)

# A flame is a stack of glowing, clear balls, which radiate these shares from base to tip. Ours: they peak a
# third of the way up, where a single point source is usually put.
FLAME_SHARES = (0.15, 0.3, 0.25, 0.17, 0.09, 0.04)
FLAME_HALF_WIDTH = 0.15  # of its height. The balls taper from the width of the fuel to this
AT_CENTRE = 0.75  # the flux on a face at the middle of such a ball, over that through its surface
BRIGHTEST_FLAME_W_M2 = 200e3
# Laminar flow along a plate 0.1 m long, in W/(m² K) at 1 m/s.
PLATE_CONVECTION = 12.0


def heat_target(
    run: Run,
    targets: Table[Target],
    index: int,
    rays: Table[Ray],
    rooms: Table[Room],
    layers: Table[Layer],
    surfaces: Table[Surface],
    nodes: Table[Node],
    links: Table[Link],
    fires: Table[Fire],
    detours: Floats,
) -> float:
    """Advance a target over the last step. Returns the longest step that will not overrun its trigger."""
    target = targets[index]
    probe = target.probe
    room = rooms[probe.room]
    if not room.disturbed:
        return math.inf
    feel_gas(run, probe, room, layers, fires, detours)
    front_w_m2 = _surroundings_w_m2(target, target.first_ray, FRONT_RAYS, rays, room, layers, surfaces)
    back_w_m2 = _surroundings_w_m2(
        target, target.first_ray + FRONT_RAYS, BACK_RAYS, rays, room, layers, surfaces
    )
    around_w_m2 = 0.5 * (front_w_m2 + back_w_m2)
    for fire in fires:
        if fire.room == probe.room and fire.plume.hrr_w > 0.0:
            on_front_w_m2, on_back_w_m2, all_round_w_m2 = _flame_w_m2(target, fire.plume, room, layers)
            front_w_m2 += on_front_w_m2
            back_w_m2 += on_back_w_m2
            around_w_m2 += all_round_w_m2

    before_k, before_w_m2 = nodes[target.first_node].temperature_k, target.incident_w_m2
    _conduct(run, target, nodes, front_w_m2, back_w_m2, around_w_m2)
    target.incident_w_m2 = front_w_m2 - STEFAN_BOLTZMANN_W_M2K4 * run.ambient_k**4
    _observe(run, target, nodes)
    if target.trip_s < math.inf:
        return math.inf
    left_s = run.step_s * min(
        _steps_to(target.trigger_k, before_k, nodes[target.first_node].temperature_k),
        _steps_to(target.trigger_w_m2, before_w_m2, target.incident_w_m2),
    )
    if left_s > 0.0:
        return max(0.5 * left_s, ACTIVATION_STEP_S * run.step_scale)
    target.trip_s = run.time_s + left_s
    run.switched = True
    for link in links:
        if link.trigger_target == index:
            link.triggered_s = min(link.triggered_s, target.trip_s + link.trigger_delay_s)
    return math.inf


def _steps_to(threshold: float, before: float, now: float) -> float:
    """How many more such steps would reach the threshold; negative if the last one passed it."""
    if now >= threshold:
        return -ramp((now - threshold) / (abs(now - before) + 1e-30))
    return (threshold - now) / (now - before) if now > before else math.inf


def _optical_depths(
    room: Room, layers: Table[Layer], start_m: float, end_m: float, length_m: float
) -> tuple[float, float]:
    """Of a straight path between two heights, in the upper layer and in the lower."""
    above = ramp((max(start_m, end_m) - room.interface_m + 1e-9) / (abs(end_m - start_m) + 1e-9))
    return length_m * above * layers[room.upper].absorption_1_m, length_m * (1.0 - above) * layers[
        room.lower
    ].absorption_1_m


def _surroundings_w_m2(
    target: Target,
    first: int,
    count: int,
    rays: Table[Ray],
    room: Room,
    layers: Table[Layer],
    surfaces: Table[Surface],
) -> float:
    """Radiation from the layers and, through them, from the surfaces, which are taken as black."""
    height_m = target.probe.height_m
    upper_k4, lower_k4 = layers[room.upper].temperature_k ** 4, layers[room.lower].temperature_k ** 4
    total_k4 = 0.0
    for index in range(first, first + count):
        ray = rays[index]
        node = LOWER_WALL if ray.node == UPPER_WALL and ray.end_height_m < room.interface_m else ray.node
        seen_k4 = surfaces[SURFACES * target.probe.room + node - FIRST_SURFACE].temperature_k ** 4
        in_upper, in_lower = _optical_depths(room, layers, height_m, ray.end_height_m, ray.length_m)
        if ray.end_height_m > height_m:
            seen_k4 = _through(_through(seen_k4, upper_k4, in_upper), lower_k4, in_lower)
        else:
            seen_k4 = _through(_through(seen_k4, lower_k4, in_lower), upper_k4, in_upper)
        total_k4 += seen_k4
    return STEFAN_BOLTZMANN_W_M2K4 * total_k4 / count


def _through(behind_k4: float, gas_k4: float, optical_depth: float) -> float:
    """With the series for e^τ, cut short: within 0.3 % of the beam, and quicker."""
    t = optical_depth
    return gas_k4 + (behind_k4 - gas_k4) / (1.0 + t * (1.0 + t * (0.5 + t * (1 / 6 + t * (1 / 24 + t / 90)))))


def _flame_w_m2(target: Target, plume: Plume, room: Room, layers: Table[Layer]) -> tuple[float, float, float]:
    """On the face, on the back, and the mean round a cylinder."""
    probe, radiated_w = target.probe, plume.hrr_w - plume.convective_w
    free_m = flame_height_m(plume.hrr_w, plume.diameter_m)
    length_m = min(free_m, room.height_m - plume.base_m)
    east_m, north_m = plume.x_m - probe.x_m, plume.y_m - probe.y_m
    faces_fire = target.normal_x == 0.0 and target.normal_y == 0.0 and target.normal_z == 0.0
    front_w_m2 = back_w_m2 = around_w_m2 = 0.0
    for ball in range(len(FLAME_SHARES)):
        rise_m = (ball + 0.5) / len(FLAME_SHARES) * length_m
        radius_m = max(0.5 * plume.diameter_m * (1.0 - rise_m / (free_m + 1e-9)), FLAME_HALF_WIDTH * free_m)
        up_m = plume.base_m + rise_m - probe.height_m
        distance_m = math.sqrt(east_m * east_m + north_m * north_m + up_m * up_m) + 1e-9
        in_upper, in_lower = _optical_depths(room, layers, probe.height_m, plume.base_m + rise_m, distance_m)
        flux_w_m2 = FLAME_SHARES[ball] * radiated_w * math.exp(-in_upper - in_lower)
        flux_w_m2 /= 4.0 * math.pi * max(distance_m, radius_m) ** 2
        cosine = (east_m * target.normal_x + north_m * target.normal_y + up_m * target.normal_z) / distance_m
        if faces_fire:
            cosine = 1.0
        sine, depth = min(radius_m / distance_m, 1.0), ramp(1.0 - (distance_m / radius_m) ** 2)
        within_w_m2, beam_w_m2 = AT_CENTRE * depth * flux_w_m2, (1.0 - depth) * flux_w_m2
        front_w_m2 += within_w_m2 + beam_w_m2 * _slant(cosine, sine)
        back_w_m2 += within_w_m2 + beam_w_m2 * _slant(-cosine, sine)
        # A beam falls on the diameter and is shared round the girth. The axis may lie any way across the
        # normal, which on average foreshortens it to 2 / π for a beam from the side.
        foreshortening = 1.0 - (1.0 - 2.0 / math.pi) * (1.0 - cosine * cosine)
        around_w_m2 += within_w_m2 + beam_w_m2 * foreshortening / math.pi
    most_w_m2 = BRIGHTEST_FLAME_W_M2
    return min(front_w_m2, most_w_m2), min(back_w_m2, most_w_m2), min(around_w_m2, most_w_m2)


def _slant(cosine: float, sine: float) -> float:
    """The cosine law, for a ball of half-angle asin(`sine`). Part of it shows even beyond the horizon."""
    return max(cosine, 0.0) if abs(cosine) >= sine else (cosine + sine) ** 2 / (4.0 * sine)


def _film_w_m2k(forced: float, speed_m_s: float, difference_k: float) -> float:
    return max(forced * math.sqrt(speed_m_s), convection_w_m2k(UPRIGHT_CONVECTION, difference_k))


def _exposure(target: Target, face_k: float, incident_w_m2: float) -> tuple[float, float]:
    """(a, b) such that a face at T gains b - a T, with its own radiation linearised where it is now."""
    film = _film_w_m2k(target.forced_convection, target.probe.speed_m_s, target.probe.gas_k - face_k)
    emitting = target.emissivity * STEFAN_BOLTZMANN_W_M2K4 * face_k**3
    gain_w_m2 = target.emissivity * incident_w_m2 + film * target.probe.gas_k + 3.0 * emitting * face_k
    return film + 4.0 * emitting, gain_w_m2


def _conduct(
    run: Run, target: Target, nodes: Table[Node], front_w_m2: float, back_w_m2: float, around_w_m2: float
) -> None:
    first, last = target.first_node, target.last_node
    admittance = offset = 0.0
    if target.is_flush:
        admittance = backing_w_m2k(run, nodes[last].temperature_k)
        offset = admittance * run.backing_k
    elif target.is_plate:
        admittance, offset = _exposure(target, nodes[last].temperature_k, back_w_m2)
    else:
        # Conduction round a cylinder evens out its heating, all but the share Bi / (1 + Bi).
        loss = _exposure(target, nodes[first].temperature_k, 0.0)[0]
        front_w_m2 -= (front_w_m2 - around_w_m2) * target.round_w_m2k / (target.round_w_m2k + loss)
    admittance, offset = condense(run, nodes, first, last, admittance, offset)
    # A foil follows its surroundings at once, so its radiation is linearised again where it lands.
    face_k = nodes[first].temperature_k
    for _ in range(8):
        loss, gain = _exposure(target, face_k, front_w_m2)
        guess_k, face_k = face_k, (gain + offset) / (loss + admittance)
        if abs(face_k - guess_k) < 0.02 * guess_k:
            break
    warm_nodes(nodes, first, last, face_k)


def _observe(run: Run, target: Target, nodes: Table[Node]) -> None:
    now, probe = target.now, target.probe
    for quantity in range(TARGET_QUANTITIES):
        target.earlier[quantity] = now[quantity]
    rise_k = probe.gas_k - run.ambient_k
    now[TARGET_GAS_C] = probe.gas_k - ZERO_CELSIUS_K
    now[TARGET_SURFACE_C] = nodes[target.first_node].temperature_k - ZERO_CELSIUS_K
    now[TARGET_CENTRE_C] = nodes[target.centre_node].temperature_k - ZERO_CELSIUS_K
    now[TARGET_GAUGE_KW_M2] = 1e-3 * (
        target.incident_w_m2 + _film_w_m2k(PLATE_CONVECTION, probe.speed_m_s, rise_k) * rise_k
    )
