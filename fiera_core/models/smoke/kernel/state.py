"""Everything that the time loop knows. Units are SI, in W, J and K; a time that never comes is infinite."""

from typing import Annotated

from ....results import Floats
from .gas import CARRIED

# The nodes of a room's heat exchange. The last four index its surfaces too, less FIRST_SURFACE.
UPPER_GAS, LOWER_GAS, CEILING, UPPER_WALL, LOWER_WALL, FLOOR = range(6)
FIRST_SURFACE, SURFACES, HEAT_NODES = CEILING, 4, 6

WALL_OPENING, HORIZONTAL_VENT, FAN = range(3)
SLABS_PER_LINK = 3
HEAT_SENSOR, RISE_SENSOR, SMOKE_SENSOR = range(3)
# What is recorded of a target.
TARGET_GAS_C, TARGET_SURFACE_C, TARGET_CENTRE_C, TARGET_GAUGE_KW_M2, TARGET_QUANTITIES = range(5)
FRONT_RAYS, BACK_RAYS = 32, 8


class Relations:
    """The choices among published relations, which relations.py describes."""

    substitute_source: bool
    jet_share: float
    spill_share: float
    cool_smoke_sinks: bool


class Run:
    """The settings, the clock and the running totals."""

    duration_s: float
    step_scale: float
    ambient_k: float
    ambient_pa: float
    ambient_o2: float  # by mass, as is the limit
    oxygen_limit: float
    outside_density_kg_m3: float
    head_height_m: float
    backing_k: float  # the air behind the linings
    soot_deposits: bool
    soot_extinction_m2_kg: float
    relations: Relations
    # The budget of steps: so many at the start, and so many more for each second simulated.
    spare_attempts: float
    attempts_per_s: float

    # The loop hands back at this time or count of steps. Neither shortens a step.
    pause_s: float
    pause_steps: int

    time_s: float
    step_s: float
    wanted_s: float  # the length of the next step
    horizon_s: float  # no input for a later time has had any effect yet
    flow_count: int
    next_row: int
    switched: bool  # a device has just set something off
    steps: int
    attempts: int
    iterations: int
    hardest_room: int  # the one that set the last step
    last_starved_fire: int  # whose chemistry unburnt fuel follows

    fuel_kg: float
    released_j: float
    to_linings_j: float
    vented_kg: float
    vented_j: float


class Layer:
    room: int
    other: int  # the room's other layer; itself in a mixed zone
    held: Annotated[Floats, CARRIED]
    temperature_k: float
    density_kg_m3: float
    share: float  # of the room's volume
    emissivity: float
    absorption_1_m: float

    change: Annotated[Floats, CARRIED]  # per second, over the step being tried
    burning_w: float
    last_burning_w: float  # along with the inflow below
    drawn_w: float
    supplied: float  # the share of what is drawn that it can give
    inflow_w: float
    inflow_kg_s: float
    inflow_o2_kg_s: float
    fresh_o2_kg_s: float  # the part of that which comes in air that can feed a flame
    inflow_unburnt_w: float
    outflow_kg_s: float
    igniting_w: float  # unburnt fuel arriving hot enough to burn
    flaming_w: float  # the same, a moment later
    feeding_o2_kg_s: float  # and `fresh_o2_kg_s` a moment later
    preheat_k: float  # its temperature rise, as the oxygen limit feels it
    vigour: float  # from 0, if a flame would go out in its gas, to 1

    next_enthalpy_j: float
    warming_k_s: float  # these two over the last step
    growth_per_s: float


class Flow:
    """Gas moving from one layer to another, measured by its enthalpy."""

    source: int
    target: int
    enthalpy_w: float
    filtered: float  # the share of its soot that is removed on the way


class Plume:
    """A fire's plume, or that of hot gas coming through an opening, as the devices above it feel it."""

    hrr_w: float
    convective_w: float
    x_m: float
    y_m: float
    placed: bool
    source: int  # its row in the table of detours
    base_m: float
    roof_m: float  # over its axis; under a slope, less than the room's height
    ceiling_m: float  # that makes its jet: the room's, or a mezzanine
    diameter_m: float
    hottest_k: float
    origin_m: float
    # Within the upper layer it goes on as the plume of another source.
    layer_origin_m: float
    layer_convective_w: float
    ceiling_rise_k: float
    jet_scale_m: float  # the ceiling's height above the jet's origin
    jet_speed_m_s: float
    rise_time_s: float


class Balcony:
    """A mezzanine over a fire or an opening. Its level is zero if there is none."""

    level_m: float
    reach_m: float  # to its nearest free edge
    edge_m: float  # the length of its free edges


class Room:
    """A compartment. The last room is the outside: one layer that never changes."""

    upper: int
    lower: int
    elevation_m: float
    height_m: float
    volume_m3: float
    area_m2: float
    perimeter_m: float
    length_m: float
    width_m: float
    long_m: float  # with the next, the sides of a rectangle of the same area and perimeter
    short_m: float
    corridor_width_m: float  # zero for any other room
    has_probes: bool
    has_panels: bool
    first_section: int
    last_section: int

    interface_m: float
    pressure_pa: float  # at the floor, above the outside's at that level
    stored_pa: float  # the same from the energy held; they differ by what the solver left over
    disturbed: bool
    stirred: bool  # by a panel, so that it is disturbed from the next step
    layer_flux_w_m2: float
    spared_w: float  # what its fires leave unburnt
    afterburning_w: float
    ceiling_jet_w: float
    ceiling_jet_w_k: float
    flame_radiation_w: Annotated[Floats, HEAT_NODES]
    # What stands open to the outside, beside each layer, and the heat that leaves by it as radiation.
    upper_open_m2: float
    lower_open_m2: float
    escaping_w: float
    convected_w: float  # from the upper layer to its surfaces
    inflow: Plume
    balcony: Balcony  # over that inflow
    sheltered: Plume  # the inflow, as far as the balcony

    # The smoke under the ceiling has spread this far from its strongest source.
    front_m: float
    source_x_m: float
    source_y_m: float
    source: int  # its row in the table of detours
    rise_time_s: float  # of that source's plume
    source_w: float


class Section:
    """A horizontal section through a room. The area is linear in height between sections."""

    height_m: float
    area_m2: float
    volume_below_m3: float


class Surface:
    first_node: int
    last_node: int
    emissivity: float
    area_m2: float
    temperature_k: float
    next_k: float
    # Over the step being tried, the lining takes admittance × next_k - offset from each square metre.
    admittance_w_m2k: float
    offset_w_m2: float

    # Where panels make up part of it, the two above are for the whole, and these are for its own lining.
    own_admittance_w_m2k: float
    own_offset_w_m2: float
    film_w_m2k: float
    # Sums over the panels, the last three weighted by area / (film + admittance).
    panel_m2: float
    panel_weight: float
    panel_admittance: float
    panel_offset: float


class Face:
    """One side of a panel."""

    room: int
    node: int  # CEILING, FLOOR, or UPPER_WALL for a wall
    bottom_m: float  # above the room's floor, as is the top
    top_m: float
    admittance_w_m2k: float
    offset_w_m2: float
    # The room, as the last step left it: the face gains film × (surroundings - its own temperature).
    film_w_m2k: float
    surroundings_k: float


class Panel:
    """A floor, or a horizontal strip of a wall, that conducts between two rooms."""

    area_m2: float
    first_node: int
    last_node: int
    front: Face
    back: Face


class Node:
    """A plane within a lining."""

    capacity_j_m2k: float
    conductance_w_m2k: float  # from the node before
    temperature_k: float
    # Its next temperature is settled_k + coupling × that of the node before.
    settled_k: float
    coupling: float


class LinkEnd:
    room: int
    # The span of a fan's grille above the room's floor; one height if it lies flat.
    bottom_m: float
    top_m: float
    x_m: float
    y_m: float
    placed: bool  # or else x and y are a guess
    source: int  # with the next, its row and column in the table of detours
    slot: int
    reached: float  # the share of the room's smoke layer that has arrived here
    balcony: Balcony


class Link:
    """An opening, crack, vent or fan. Flow is forward from start to end; a vent starts below."""

    kind: int
    start: LinkEnd
    end: LinkEnd
    edge: int
    sill_m: float  # above ground, as is the top
    top_m: float
    width_m: float
    area_m2: float
    coefficient: float
    shape_factor: float
    outlets: float  # that share its flow
    fan_m3_s: float
    fade_pa: float
    cutoff_pa: float
    filter_efficiency: float
    filter_start_s: float
    wind_pa: float  # what the wind adds to the start's pressure over the end's

    first_point: int
    last_point: int
    # The settings that people give it, in the same table as its schedule.
    first_move: int
    end_move: int
    trigger: int
    trigger_target: int
    trigger_delay_s: float
    triggered_fraction: float
    triggered_s: float
    least_fraction: float

    breakable: bool
    strain: float  # a window breaks at 1
    rated_j_m2: float  # zero unless it is a door that can burn through
    exposure_j_m2: float
    failed_fraction: float
    failing_s: float
    failed_s: float

    setting: float
    fraction: float
    slab_count: int
    upper_share: float  # of what a vent drew from below a moment ago


class SchedulePoint:
    time_s: float
    fraction: float


class Slab:
    """A band of an opening with one layer on each side: the pressure difference is linear in height."""

    bottom_m: float
    top_m: float
    start_layer: int
    end_layer: int
    # What the weight of the gas adds to the difference between the floor pressures.
    bottom_pa: float
    top_pa: float
    # Enthalpy flow per root of the pressure difference.
    forward_w_pa05: float
    backward_w_pa05: float
    forward_w: float
    backward_w: float
    neutral_m: float


class Unknown:
    """A room's row in the pressure equations. Rows are eliminated in the order of `pivot`."""

    pivot: int
    first_edge: int
    end_edge: int
    end_fill: int
    source_w: float
    residual_w: float
    throughput_w: float
    grounding_w_pa: float
    correction_pa: float


class Edge:
    """The coupling of a room to one that is eliminated later."""

    neighbour: int
    conductance_w_pa: float


class Fill:
    """Eliminating a room couples each pair of its neighbours."""

    first: int
    second: int
    joined: int


class Chemistry:
    """Masses per joule released."""

    fuel_kg: float
    carbon_kg: float
    water_kg: float
    oxygen_kg: float
    co_kg: float
    soot_kg: float
    hcn_kg: float
    hcl_kg: float


class Fire:
    room: int
    # To the nearest wall in each direction.
    x_gap_m: float
    y_gap_m: float
    first_point: int
    last_point: int
    radiative_fraction: float
    chemistry: Chemistry
    balcony: Balcony

    asked_w: float
    burning_share: float
    flame_share: float  # the same, a moment later
    plume: Plume
    mirrored: Plume  # with its reflections in the walls beside it
    sheltered: Plume  # the same, as far as the mezzanine over it


class FirePoint:
    time_s: float
    hrr_w: float
    energy_j: float
    area_m2: float
    base_m: float
    co_yield: float
    soot_yield: float
    hcn_yield: float


class Probe:
    """The gas at a device or a target."""

    room: int
    placed: bool
    x_m: float
    y_m: float
    slot: int  # its column in the table of detours
    radius_m: float  # from the fire, for one of a grid
    height_m: float
    below_roof_m: float
    deck_m: float  # the level of the mezzanine over it; zero if there is none

    reached: float  # the share of the room's smoke layer that has arrived here
    still_k: float  # of the layer
    jet_rise_k: float  # over the still gas, from the plume or the ceiling jet
    gas_k: float
    mean_gas_k: float  # over the last step
    speed_m_s: float
    travel_s: float  # from the source of that plume or jet


class Sensor:
    """One device in one room."""

    probe: Probe
    device: int
    kind: int
    rti_m05_s05: float
    conduction_m05_s05: float
    entry_length_m: float
    threshold: float  # K, K/s or 1/m, by kind
    entered_s: float

    earlier_k: float  # the element, a step ago
    element_k: float
    clearance_m: float  # below the smoke layer
    outer_1_m: float  # the smoke around a smoke detector
    reading: float
    activation_s: float


class Target:
    probe: Probe
    # The direction of its face; all zero if it faces each fire.
    normal_x: float
    normal_y: float
    normal_z: float
    is_plate: bool
    is_flush: bool  # a plate set in a ceiling, wall or floor, with its back out of the room
    emissivity: float
    round_w_m2k: float  # a cylinder's conductivity over its radius
    forced_convection: float  # W/(m² K) at 1 m/s
    first_node: int
    centre_node: int
    last_node: int
    first_ray: int
    trigger_k: float
    trigger_w_m2: float

    incident_w_m2: float  # radiation on its face, above that before the fire
    now: Annotated[Floats, TARGET_QUANTITIES]
    earlier: Annotated[Floats, TARGET_QUANTITIES]
    trip_s: float


class Ray:
    """A line of sight from a target to the edge of its room. Each stands for an equal share of the view."""

    length_m: float
    end_height_m: float
    node: int  # CEILING, FLOOR, or UPPER_WALL for a wall
