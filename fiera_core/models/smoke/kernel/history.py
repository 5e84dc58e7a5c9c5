"""The rows of the results, interpolated between the ends of each step so that they never shorten one."""

from ....correlations.constants import ZERO_CELSIUS_K
from ....results import Floats
from .fuel import free_fire
from .gas import (
    CO,
    CO2,
    CO2_G_MOL,
    CO_G_MOL,
    H2O,
    H2O_G_MOL,
    HCL,
    HCL_G_MOL,
    HCN,
    HCN_G_MOL,
    MASS,
    N2_G_MOL,
    O2,
    O2_G_MOL,
    SOOT,
    ramp,
)
from .records import Table
from .soot import extinction_1_m
from .state import TARGET_QUANTITIES, Fire, FirePoint, Layer, Room, Run, Sensor, Target

# The first index of the rooms' history: seven quantities for each layer, then the room's own.
TEMPERATURE_C, O2_PCT, CO2_PCT, CO_PPM, HCN_PPM, HCL_PPM, EXTINCTION_1_M = range(7)
UPPER, LOWER, INTERFACE_M, PRESSURE_PA, FLUX_KW_M2, ROOM_QUANTITIES = 0, 7, 14, 15, 16, 17
# The first index of the fires' history, and of the devices'.
ASKED_KW, BURNT_KW = range(2)
ELEMENT_C, GAS_C = range(2)


def observe_rooms(run: Run, rooms: Table[Room], layers: Table[Layer], view: Floats) -> None:
    """Write the present conditions into an array of [room, quantity]."""
    for index in range(len(rooms) - 1):
        room = rooms[index]
        _observe_layer(run, layers[room.upper], view, index, UPPER)
        _observe_layer(run, layers[room.lower], view, index, LOWER)
        view[index, INTERFACE_M] = room.interface_m
        view[index, PRESSURE_PA] = room.pressure_pa
        view[index, FLUX_KW_M2] = 1e-3 * room.layer_flux_w_m2


def _observe_layer(run: Run, layer: Layer, view: Floats, room: int, first: int) -> None:
    held = layer.held
    # A sliver of a layer may owe a little oxygen, burnt on an inflow that then stopped.
    o2, co2, water = max(held[O2], 0.0) / O2_G_MOL, held[CO2] / CO2_G_MOL, held[H2O] / H2O_G_MOL
    # CO, HCN, HCl and unburnt fuel weigh about as much as the nitrogen that they are counted with.
    rest = max(held[MASS] - held[O2] - held[CO2] - held[H2O] - held[SOOT], 0.0) / N2_G_MOL
    per_mole = 1.0 / (o2 + co2 + water + rest)
    view[room, first + TEMPERATURE_C] = layer.temperature_k - ZERO_CELSIUS_K
    view[room, first + O2_PCT] = 100.0 * o2 * per_mole
    view[room, first + CO2_PCT] = 100.0 * co2 * per_mole
    view[room, first + CO_PPM] = 1e6 * held[CO] / CO_G_MOL * per_mole
    view[room, first + HCN_PPM] = 1e6 * held[HCN] / HCN_G_MOL * per_mole
    view[room, first + HCL_PPM] = 1e6 * held[HCL] / HCL_G_MOL * per_mole
    view[room, first + EXTINCTION_1_M] = extinction_1_m(run, layer)


def record_rooms(
    run: Run, before: Floats, after: Floats, times_s: Floats, first: int, history: Floats
) -> None:
    """The rows that the last step has passed, from `first` on."""
    per_s = 1.0 / run.step_s
    for quantity in range(ROOM_QUANTITIES):
        for room in range(before.shape[0]):
            start, change = before[room, quantity], after[room, quantity] - before[room, quantity]
            for row in range(first, run.next_row):
                weight = max(1.0 - (run.time_s - times_s[row]) * per_s, 0.0)
                history[quantity, row, room] = start + weight * change


def record_fires(
    rooms: Table[Room], fires: Table[Fire], points: Table[FirePoint], time_s: float, history: Floats, row: int
) -> None:
    for index in range(len(fires)):
        fire = fires[index]
        room = rooms[fire.room]
        asked_kw = 1e-3 * free_fire(fire, points, time_s)[0]
        history[ASKED_KW, row, index] = asked_kw
        # What it leaves unburnt still counts if that burns elsewhere in the same room.
        recovered = ramp(room.afterburning_w / (room.spared_w + 1.0))
        history[BURNT_KW, row, index] = asked_kw * (1.0 - (1.0 - fire.burning_share) * (1.0 - recovered))


def record_sensors(run: Run, sensors: Table[Sensor], weight: float, history: Floats, row: int) -> None:
    for index in range(len(sensors)):
        sensor = sensors[index]
        element_k = sensor.earlier_k + weight * (sensor.element_k - sensor.earlier_k)
        history[ELEMENT_C, row, index] = element_k - ZERO_CELSIUS_K
        history[GAS_C, row, index] = (sensor.probe.gas_k if row > 0 else run.ambient_k) - ZERO_CELSIUS_K


def record_targets(targets: Table[Target], weight: float, history: Floats, row: int) -> None:
    for index in range(len(targets)):
        earlier, now = targets[index].earlier, targets[index].now
        for quantity in range(TARGET_QUANTITIES):
            history[quantity, row, index] = earlier[quantity] + weight * (now[quantity] - earlier[quantity])
