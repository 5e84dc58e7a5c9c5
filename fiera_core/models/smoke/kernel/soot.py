"""The light that soot takes, and its loss to the surfaces around it."""

import math

from ....correlations.constants import GRAVITY_M_S2
from ....correlations.smoke_movement import extinction_per_m
from .ceiling_jet import JET_DEPTH_PER_HEIGHT
from .gas import ENTHALPY, MASS, SOOT, ramp
from .records import Table
from .state import Layer, Room, Run

# Soot drifts down a temperature gradient at 0.55 ν ∇T/T (Waldmann). With the gradient at a wall given by the
# convected heat, a layer loses this share of its soot, 0.55 Pr, for each share of its enthalpy.
THERMOPHORESIS = 0.55 * 0.71
SETTLING_M_S = 3e-5  # of particles of 1 µm in still air (Stokes)
# Turbulent deposition follows the buoyant speed that stirs a layer. It is calibrated on the NIST/NRC tests,
# and held at their figure above their speed.
DEPOSITION_M_S, STIRRING_M_S = 0.001, 3.0


def extinction_1_m(run: Run, layer: Layer) -> float:
    return extinction_per_m(
        layer.held[SOOT] / layer.held[MASS] * layer.density_kg_m3, run.soot_extinction_m2_kg
    )


def deposit_soot(run: Run, room: Room, layers: Table[Layer]) -> None:
    """Take from a room's layers what its surfaces caught over the step just taken."""
    if not (run.soot_deposits and room.disturbed):
        return
    upper, lower = layers[room.upper], layers[room.lower]
    per_s = THERMOPHORESIS * max(room.convected_w, 0.0) / upper.held[ENTHALPY]
    per_s += _deposition_m_s(run, room, upper) * _surface_per_volume_1_m(
        room, room.height_m - room.interface_m
    )
    upper.held[SOOT] /= 1.0 + per_s * run.step_s
    if room.lower != room.upper:
        per_s = _deposition_m_s(run, room, lower) * _surface_per_volume_1_m(room, room.interface_m)
        lower.held[SOOT] /= 1.0 + per_s * run.step_s


def _deposition_m_s(run: Run, room: Room, layer: Layer) -> float:
    buoyancy_m_s2 = GRAVITY_M_S2 * abs(1.0 - run.ambient_k / layer.temperature_k)
    return max(DEPOSITION_M_S * ramp(math.sqrt(buoyancy_m_s2 * room.height_m) / STIRRING_M_S), SETTLING_M_S)


def _surface_per_volume_1_m(room: Room, depth_m: float) -> float:
    """A layer thinner than a ceiling jet does not yet cover the whole ceiling."""
    return 1.0 / max(depth_m, JET_DEPTH_PER_HEIGHT * room.height_m) + room.perimeter_m / room.area_m2
