"""The gas that a plume and its ceiling jet bring to a device, on top of the layer's own temperature."""

import math

from ....correlations.constants import GRAVITY_M_S2, ZERO_CELSIUS_K
from ....correlations.detection import plume_lag_s
from ....correlations.plume import (
    dimensionless_hrr,
    heskestad_rise_k,
    heskestad_velocity_m_s,
    virtual_origin_m,
)
from .gas import MIN_BUOYANT_K, ramp
from .state import Layer, Plume, Room, Run

# Of a flame over the clear air that feeds it. Smoke is hotter but poorer in oxygen, so adds nothing to it.
GREATEST_RISE_K = 900.0
WIDTH_RATIO = 0.9555  # of a plume's temperature profile to its velocity profile
JET_DEPTH_PER_HEIGHT = 0.112  # far from the fire (Motevalli and Marks)
# The jet is as hot, and as fast, as at the turning of the plume within these shares of the ceiling's height.
HOT_CORE, FAST_CORE = 0.2, 0.17


def raise_fire_plume(run: Run, plume: Plume, room: Room, upper: Layer, lower: Layer) -> None:
    """A broad fire's jet is weaker than a point source's, but a tall flame's is taken to be no stronger."""
    lift_m = virtual_origin_m(1e-3 * plume.hrr_w, plume.diameter_m)
    plume.origin_m = plume.base_m + min(lift_m, 0.0)
    _enter_layer(run, plume, room, upper, lower)
    _start_jet(plume, room, upper, lower)
    if lift_m > 0.0:
        plume.origin_m += lift_m
        _enter_layer(run, plume, room, upper, lower)


def raise_inflow(run: Run, plume: Plume, room: Room, upper: Layer, lower: Layer) -> None:
    """Smoke from an opening is no flame: its plume starts where a fire's would have cooled to match it."""
    source_rise_k = max(plume.hottest_k - lower.temperature_k, MIN_BUOYANT_K)
    at_one_metre_k = heskestad_rise_k(1e-3 * plume.convective_w, 1.0, lower.temperature_k - ZERO_CELSIUS_K)
    plume.origin_m = plume.base_m - (at_one_metre_k / source_rise_k) ** 0.6
    _enter_layer(run, plume, room, upper, lower)
    # In the upper layer it has only the heat by which it is the hotter.
    excess = ramp((plume.hottest_k - upper.temperature_k) / source_rise_k)
    plume.layer_convective_w = min(plume.layer_convective_w, excess * plume.convective_w)
    _start_jet(plume, room, upper, lower)


def _start_jet(plume: Plume, room: Room, upper: Layer, lower: Layer) -> None:
    plume.ceiling_rise_k = _on_axis(plume, room, upper, lower, plume.ceiling_m)[0]
    height_m = plume.jet_scale_m = plume.ceiling_m - plume.origin_m
    strength = dimensionless_hrr(1e-3 * plume.hrr_w, height_m)
    plume.jet_speed_m_s = math.sqrt(GRAVITY_M_S2 * height_m) * strength ** (1.0 / 3.0)
    plume.rise_time_s = plume_lag_s(1e-3 * plume.hrr_w, plume.ceiling_m - plume.base_m)


def _enter_layer(run: Run, plume: Plume, room: Room, upper: Layer, lower: Layer) -> None:
    """The source that would give the same temperature and flow at the interface in hot gas alone (Evans)."""
    plume.layer_origin_m = plume.origin_m
    plume.layer_convective_w = plume.convective_w
    clear_m = room.interface_m - plume.origin_m
    ratio = upper.temperature_k / lower.temperature_k
    if room.interface_m <= plume.base_m or clear_m <= 0.01 or ratio <= 1.0:
        return
    if not run.relations.substitute_source:
        plume.layer_origin_m = room.interface_m - ratio**0.6 * clear_m
        return
    # The rise on the axis at the interface, over the absolute temperature of each layer in turn.
    below = heskestad_rise_k(1e-3 * plume.convective_w, clear_m, 1.0 - ZERO_CELSIUS_K)
    above = max((1.0 + below) / ratio - 1.0, 0.01 * below)
    flow = ratio * below * math.sqrt(below / above) / ((ratio - 1.0) * (1.0 + WIDTH_RATIO**2) + ratio * above)
    plume.layer_origin_m = room.interface_m - clear_m * flow**0.4
    plume.layer_convective_w *= flow * (above / below) ** 1.5


def _on_axis(plume: Plume, room: Room, upper: Layer, lower: Layer, height_m: float) -> tuple[float, float]:
    """Heskestad's temperature rise over the layer at a height, and that height above the origin."""
    origin_m, convective_w, gas_k = plume.origin_m, plume.convective_w, lower.temperature_k
    if height_m >= room.interface_m:
        origin_m, convective_w, gas_k = plume.layer_origin_m, plume.layer_convective_w, upper.temperature_k
    above_m = max(height_m - origin_m, 0.01)
    rise_k = heskestad_rise_k(1e-3 * convective_w, above_m, gas_k - ZERO_CELSIUS_K)
    return min(rise_k, max(lower.temperature_k + GREATEST_RISE_K - gas_k, 0.0)), above_m


def gas_in_plume(
    plume: Plume, room: Room, upper: Layer, lower: Layer, radius_m: float, height_m: float
) -> tuple[float, float]:
    """Temperature rise and speed within the plume itself, which are Gaussian about its axis."""
    if height_m < plume.base_m or radius_m > 0.8 * max(height_m - plume.origin_m, 0.0) + plume.diameter_m:
        return 0.0, 0.0
    rise_k, above_m = _on_axis(plume, room, upper, lower, height_m)
    convective_kw = 1e-3 * plume.convective_w
    speed_m_s = min(heskestad_velocity_m_s(convective_kw, above_m), 2.0 * convective_kw**0.2)
    spread = (radius_m / (0.14 * above_m)) ** 2 / (1.0 + rise_k / lower.temperature_k)
    # Near its source a plume is as wide as that source, however close the virtual origin.
    spread = min(spread, (2.0 * radius_m / plume.diameter_m) ** 2)
    return rise_k * math.exp(-spread), speed_m_s * math.exp(-spread / 1.21)


def gas_in_jet(run: Run, plume: Plume, room: Room, radius_m: float) -> tuple[float, float]:
    """Greatest temperature rise and speed in the ceiling jet (Heskestad; in a corridor, Delichatsios)."""
    height_m = plume.jet_scale_m
    reach = radius_m / height_m
    rise_k = plume.ceiling_rise_k * ((0.225 + 0.27 * max(reach, HOT_CORE)) / (0.225 + 0.27 * HOT_CORE)) ** (
        -4 / 3
    )
    rise_k *= run.relations.jet_share
    speed_m_s = plume.jet_speed_m_s * 1.06 * max(reach, FAST_CORE) ** -0.69
    if room.corridor_width_m > 0.0:
        narrowness = (height_m / room.corridor_width_m) ** (1.0 / 3.0)
        channelled_k = (
            plume.ceiling_rise_k * min(0.37 * narrowness, 1.0) * math.exp(-0.16 * reach / narrowness)
        )
        rise_k = max(rise_k, channelled_k)
        speed_m_s = max(speed_m_s, 0.114 * math.sqrt(height_m * channelled_k * narrowness))
    return rise_k, speed_m_s


def share_of_jet(plume: Plume, depth_m: float) -> float:
    """The jet's strength below the ceiling: our own flat-topped profile, 1/e at the jet's depth."""
    depths = depth_m / (JET_DEPTH_PER_HEIGHT * (plume.ceiling_m - plume.base_m))
    return math.exp(-min(depths**4, 50.0))
