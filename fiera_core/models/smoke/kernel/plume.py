"""The air that plumes draw from one layer into the other."""

import math

import numpy as np

from ....correlations.constants import GRAVITY_M_S2
from ....correlations.plume import heskestad_flame_height_m, heskestad_mass_flow_kg_s, virtual_origin_m
from .gas import MIN_BUOYANT_K, SPECIFIC_HEAT_J_KGK, ramp
from .layers import add_flow
from .records import Table
from .state import Flow, Layer, Room, Run

# A plume's radius grows by this much for each metre of rise (Heskestad).
PLUME_SPREAD = 0.12
SPILL_COEFFICIENT = 0.44
# Entrainment by a free spill plume and by a round one, in kg/s with the heat in kW.
LINE_PLUME, ROUND_PLUME = 0.16, 0.071
ROUND_ABOVE_WIDTHS = (LINE_PLUME / ROUND_PLUME) ** 1.5
WEIR_COEFFICIENT = 2.0 / 3.0 * math.sqrt(2.0)
# Exchange through a horizontal opening (Cooper), here the whole interface.
EXCHANGE_COEFFICIENT = 0.1


def flame_height_m(hrr_w: float, diameter_m: float) -> float:
    """A fire too weak to form one flame keeps a short one, so that its entrainment starts from nothing."""
    return max(heskestad_flame_height_m(1e-3 * hrr_w, diameter_m), 0.2 * diameter_m)


def heskestad_kg_s(hrr_w: float, convective_w: float, diameter_m: float, rise_m: float) -> float:
    """Entrainment by a plume in still air, linear in height below the tip of the flame."""
    height_m = max(rise_m, flame_height_m(hrr_w, diameter_m))
    origin_m = virtual_origin_m(1e-3 * hrr_w, diameter_m)
    return heskestad_mass_flow_kg_s(1e-3 * convective_w, height_m, origin_m, 0.0) * rise_m / height_m


def most_lifted_kg_s(buoyancy_w: float, upper: Layer, lower: Layer) -> float:
    """A plume that carried more would be too cool to enter the upper layer."""
    return buoyancy_w / (SPECIFIC_HEAT_J_KGK * max(upper.temperature_k - lower.temperature_k, MIN_BUOYANT_K))


def spill_entrained_kg_s(
    buoyancy_w: float, width_m: float, travel_m: float, gas_k: float, air: Layer
) -> float:
    """Entrainment by the line plume that rises, or sinks, from an opening (Poreh and others 1998)."""
    if travel_m <= 0.0 or buoyancy_w <= 0.0:
        return 0.0
    air_k = air.temperature_k
    span_kg_m2 = min(air_k / gas_k, gas_k / air_k) * air.density_kg_m3 * width_m
    strength = GRAVITY_M_S2 * span_kg_m2 * span_kg_m2 * buoyancy_w / (SPECIFIC_HEAT_J_KGK * air_k)
    most_kg_s = buoyancy_w / (SPECIFIC_HEAT_J_KGK * MIN_BUOYANT_K)
    return min(SPILL_COEFFICIENT * np.cbrt(strength) * travel_m, most_kg_s)


def balcony_kg_s(edge_kg_s: float, convective_w: float, width_m: float, rise_m: float, air: Layer) -> float:
    """The flow in a free spill plume, given that at the balcony's edge (Harrison and Spearpoint)."""
    rise_k = convective_w / (SPECIFIC_HEAT_J_KGK * edge_kg_s)
    # The depth of the layer at the edge, as over a broad weir.
    weir = (
        air.density_kg_m3
        * math.sqrt(GRAVITY_M_S2 * rise_k * air.temperature_k)
        / (air.temperature_k + rise_k)
    )
    depth_m = (edge_kg_s / (WEIR_COEFFICIENT * weir * width_m)) ** (2.0 / 3.0)
    # The gas gains a third as it turns upward, which here takes the layer's depth.
    turned_kg_s = edge_kg_s * (1.0 + 0.34 * ramp(rise_m / depth_m))
    line_kg_s = LINE_PLUME * _girth(width_m, depth_m) * np.cbrt(1e-3 * convective_w) * rise_m
    return turned_kg_s + line_kg_s + rounding_kg_s(convective_w, width_m, depth_m, rise_m)


def rounding_kg_s(convective_w: float, width_m: float, depth_m: float, rise_m: float) -> float:
    """What a spill plume gains by becoming a round one, far above its edge (Harrison and Spearpoint)."""
    if rise_m < ROUND_ABOVE_WIDTHS * width_m:
        return 0.0
    gain = ROUND_PLUME * rise_m ** (2.0 / 3.0) - LINE_PLUME * _girth(width_m, depth_m)
    return max(gain, 0.0) * np.cbrt(1e-3 * convective_w) * rise_m


def _girth(width_m: float, depth_m: float) -> float:
    return width_m ** (2.0 / 3.0) + 1.56 * depth_m ** (2.0 / 3.0)


def overturn(run: Run, room: Room, layers: Table[Layer], flows: Table[Flow]) -> None:
    """Mix a lower layer into the upper one once it has become the warmer of the two."""
    upper, lower = layers[room.upper], layers[room.lower]
    inversion_k = lower.temperature_k - upper.temperature_k - MIN_BUOYANT_K
    if inversion_k > 0.0:
        speed_m_s = math.sqrt(GRAVITY_M_S2 * room.height_m * inversion_k / lower.temperature_k)
        mixing_kg_s = EXCHANGE_COEFFICIENT * speed_m_s * room.area_m2 * lower.density_kg_m3
        mixing_w = mixing_kg_s * upper.share * lower.share * SPECIFIC_HEAT_J_KGK * lower.temperature_k
        add_flow(run, flows, room.lower, room.upper, mixing_w)
        add_flow(run, flows, room.upper, room.lower, mixing_w)
