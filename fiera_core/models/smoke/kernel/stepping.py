"""The length of a time step, from the error that it makes and from how fast the layers are flushed."""

import math

from .gas import ENTHALPY, MASS, SPECIFIC_HEAT_J_KGK, ramp
from .layers import MAX_DRAWN_PER_STEP
from .records import Table
from .state import Layer, Run

FIRST_STEP_S = 0.05
SHORTEST_STEP_S = 1e-8
# The longest step is this share of the time gone, within these bounds: old fires change slowly.
LONGEST_SHARE, LONGEST_EARLY_S, LONGEST_LATE_S = 0.02, 10.0, 30.0
# The error allowed in one step, as a share of a layer's temperature rise or volume, each with a floor.
TOLERANCE = 4e-4
TEMPERATURE_FLOOR_K = 20.0
SHARE_FLOOR = 0.1
# A layer that fills less of its room than this has that much less say.
THIN_SHARE = 0.02
GREATEST_GROWTH = 1.4
# A large room's layers hardly feel a flare-up, but the devices and targets near it do.
FLARE_STEP_S = 1.0
SAFETY = 0.9
# A step is taken again if it proves this many times too long.
REJECTED_OVERRUN = 2.0


def _next_rates(run: Run, layer: Layer, other: Layer) -> tuple[float, float]:
    """How fast the step being tried warms a layer, and how fast it adds to the layer's share of the room."""
    next_k = layer.next_enthalpy_j / (
        SPECIFIC_HEAT_J_KGK * (layer.held[MASS] + run.step_s * layer.change[MASS])
    )
    # A mixed zone is its own other layer, so for it this ratio stays at a half.
    share = layer.held[ENTHALPY] / (layer.held[ENTHALPY] + other.held[ENTHALPY])
    next_share = layer.next_enthalpy_j / (layer.next_enthalpy_j + other.next_enthalpy_j)
    return (next_k - layer.temperature_k) / run.step_s, (next_share - share) / run.step_s


def overrun(run: Run, layers: Table[Layer]) -> tuple[float, float]:
    """How many times too long the step being tried is: for accuracy, and for the gas that it draws."""
    worst_error = worst_draw = worst = 0.0
    for index in range(len(layers) - 1):
        layer = layers[index]
        warming_k_s, growth_per_s = _next_rates(run, layer, layers[layer.other])
        rise_k = abs(layer.temperature_k - run.ambient_k) + TEMPERATURE_FLOOR_K
        heat_error = abs(warming_k_s - layer.warming_k_s) / rise_k * ramp(layer.share / THIN_SHARE)
        volume_error = abs(growth_per_s - layer.growth_per_s) / (layer.share + SHARE_FLOOR)
        # The lower layer follows the upper in the table. Its last few centimetres matter little.
        clear_weight = max(ramp(layers[max(index, layer.other)].share / THIN_SHARE), THIN_SHARE)
        volume_error *= clear_weight
        if index > layer.other:
            heat_error *= clear_weight
        error = 0.5 * run.step_s * max(heat_error, volume_error) / (TOLERANCE * run.step_scale**2)
        draw = layer.drawn_w * run.step_s / layer.held[ENTHALPY] * ramp(layer.share / THIN_SHARE)
        draw /= MAX_DRAWN_PER_STEP * min(run.step_scale, 1.0)
        # However thin a layer is, its temperature must not leap. This also catches NaN.
        if not -0.2 < warming_k_s * run.step_s / layer.temperature_k < 0.5 or not layer.next_enthalpy_j > 0.0:
            draw = 4.0
        worst_error, worst_draw = max(worst_error, error), max(worst_draw, draw)
        if max(error, draw) > worst:
            worst = max(error, draw)
            run.hardest_room = layer.room
    return math.sqrt(worst_error), worst_draw


def remember_rates(run: Run, layers: Table[Layer]) -> None:
    for index in range(len(layers) - 1):
        layer = layers[index]
        layer.warming_k_s, layer.growth_per_s = _next_rates(run, layer, layers[layer.other])


def within_budget(run: Run) -> bool:
    return (
        run.wanted_s > SHORTEST_STEP_S and run.attempts < run.spare_attempts + run.attempts_per_s * run.time_s
    )


def longest_step_s(run: Run) -> float:
    return run.step_scale * min(max(LONGEST_SHARE * run.time_s, LONGEST_EARLY_S), LONGEST_LATE_S)


def step_toward(wanted_s: float, left_s: float) -> float:
    """A step that ends on an event, or leaves no sliver before it."""
    if left_s <= wanted_s:
        return left_s
    return min(wanted_s, 0.5 * left_s)
