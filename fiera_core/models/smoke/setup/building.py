"""Everything that the time loop needs of a project, whichever scenario is run."""

from functools import lru_cache
from typing import Any, NamedTuple

from ....correlations.constants import ZERO_CELSIUS_K
from ....project.fields import OUTSIDE
from ....project.geometry import geometry_of
from ....project.model import Project
from ....project.scenario import Scenario
from ..kernel.gas import MASS, O2
from ..kernel.records import copy_of, table_of
from ..kernel.state import Run
from ..kernel.stepping import FIRST_STEP_S
from ..relations import CHOSEN, Relations
from .detours import Detours
from .grids import Nodes
from .links import build_links, enter_failures, installed_connections
from .ordering import plan_elimination
from .rooms import build_rooms
from .sensors import build_sensors, fitted_devices
from .surfaces import build_panels, build_surfaces
from .targets import build_targets

# The budget of steps. Ordinary runs take about one a second.
SPARE_ATTEMPTS = 50_000
ATTEMPTS_PER_S = 500
_CROWD, _CROWD_STEP_SHARE, _LARGE_BUILDING_ROOMS = 200, 0.25, 20


class State(NamedTuple):
    """The tables that carry over from step to step, but for the fires."""

    runs: Any
    rooms: Any
    layers: Any
    surfaces: Any
    nodes: Any
    panels: Any
    links: Any
    sensors: Any
    targets: Any

    def copy(self) -> "State":
        return State(*map(copy_of, self))


class Building:
    """Never changed once made, so that runs and threads may share it."""

    def __init__(self, project: Project, relations: Relations = CHOSEN) -> None:
        self.project = project
        count = len(project.compartments)
        self.places = {room.name: index for index, room in enumerate(project.compartments)} | {OUTSIDE: count}
        self.connections = installed_connections(project)
        self.fitted = fitted_devices(project)

        rooms, layers, self.sections = build_rooms(project)
        nodes = Nodes()
        surfaces = build_surfaces(project, nodes)
        panels = build_panels(project, rooms, self.places, nodes)
        targets, self.rays = build_targets(project, self.places, nodes)
        links = build_links(project, self.places)
        self.unknowns, self.edges, self.fills = plan_elimination(count, links)
        sensors = build_sensors(project, self.fitted, self.places)
        rooms["has_probes"][sensors["probe"]["room"]] = rooms["has_probes"][targets["probe"]["room"]] = True
        doors = links[: len(self.connections)]
        self.detours = Detours(
            list(geometry_of(project).values()),
            (doors["start"], doors["end"]),
            (sensors["probe"], targets["probe"]),
        )
        runs = _build_run(project, layers, relations)
        ambient_k = runs["ambient_k"][0]
        rooms["disturbed"][:-1] = runs["backing_k"][0] != ambient_k
        self.at_rest = State(
            runs, rooms, layers, surfaces, nodes.table(ambient_k), panels, links, sensors, targets
        )

    def start(self, scenario: Scenario) -> State:
        state = self.at_rest.copy()
        state.runs["duration_s"] = scenario.duration_s
        enter_failures(state.links, self.connections, scenario)
        if not scenario.vents_work:
            state.links["trigger"] = state.links["trigger_target"] = -1
        return state


def building_of(project: Project) -> Building:
    """The same one for each scenario or rerun of the few projects last asked for."""
    return _building_of(_Identity(project))


class _Identity:
    """Equal only for the very same project, since hashing a project takes longer than building it."""

    def __init__(self, project: Project) -> None:
        self.project = project

    def __hash__(self) -> int:
        return id(self.project)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Identity) and other.project is self.project


@lru_cache(maxsize=4)
def _building_of(identity: _Identity) -> Building:
    return Building(identity.project)


def _step_scale(project: Project) -> float:
    """Where a crowd queues in smoke, 0.1 K moves its deaths by 2 %. Small buildings get finer steps."""
    if all(max(each.count, each.night_count or 0) < _CROWD for each in project.occupants):
        return project.smoke.step_scale
    share = len(project.compartments) / _LARGE_BUILDING_ROOMS
    return project.smoke.step_scale * min(max(share, _CROWD_STEP_SHARE), 1.0)


def _build_run(project: Project, layers: Any, relations: Relations) -> Any:
    ambient, smoke, air = project.ambient, project.smoke, layers["held"][0]
    backing_c = ambient.inside_temperature_c if ambient.conditioned else ambient.outside_temperature_c
    step_scale = _step_scale(project)
    settings = {
        "step_scale": step_scale,
        "ambient_k": ambient.inside_temperature_c + ZERO_CELSIUS_K,
        "backing_k": backing_c + ZERO_CELSIUS_K,
        "ambient_pa": ambient.pressure_pa,
        "ambient_o2": air[O2] / air[MASS],
        "oxygen_limit": 0.01 * smoke.lower_oxygen_limit_pct,
        "outside_density_kg_m3": layers["density_kg_m3"][-1],
        "head_height_m": project.tenability.head_height_m,
        "soot_deposits": smoke.soot_deposition,
        "soot_extinction_m2_kg": smoke.soot_extinction_m2_kg,
        "spare_attempts": SPARE_ATTEMPTS / step_scale,
        "attempts_per_s": ATTEMPTS_PER_S / step_scale,
        "wanted_s": FIRST_STEP_S * step_scale,
        "relations": relations._asdict(),
    }
    return table_of(Run, [settings])
