"""The layout as a graph for the engine.

A *node* is a spot where someone chooses their next door. Door d has two: node 2d is just past it in its
second section, and node 2d + 1 just past it in its first. So `node // 2` is the door, and `node ^ 1` is the
same door's other side: door 3 has nodes 6 and 7, and 6 ^ 1 = 7. After the doors' nodes come the spots where
people start.

A *link* is the walk from a node to one of the doors of its section. It ends at the node beyond that door.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ...caching import cached_on
from ...project import OUTSIDE, Behaviour, Project
from ...project.outlines import Point
from ...results import Floats
from .arrays import Indices, Records, records
from .engine.records import LINK, NODE, SECTION
from .layout import MAX_RAMP_M, OUTDOORS, Door, Layout, Section, building_parts, lay_out
from .occupants import Flags
from .places import spaces_of

SPOTS = 32  # where the people of a section may start

# Our assumptions.
_UPWARD_SPEED_SHARE = 0.75
_MIN_WALK_M = 0.5
_MIN_ALONG_M = 3.0  # a shorter walk, or one of under two widths, goes across a corridor and not along it
_MAX_EASY_DROP_M = 1.5  # from a higher floor, people leave by a window only to avoid harm
_MIN_STRETCH = 1e-3  # walks must take some time, or a run could go on for ever
_UNLIMITED_WIDTH_M = 1e9
# Steps of the R2 sequence, whose points cover a square evenly however many are taken.
_R2_STRIDE = np.array([0.7548776662466927, 0.5698402909980532])


class Capacities(NamedTuple):
    """The inputs of behaviour on which the network depends."""

    door_flow_per_m_s: float
    max_density_per_m2: float
    window_flow_per_m_s: float
    window_height_m: float
    ladder_height_m: float

    @classmethod
    def of(cls, behaviour: Behaviour) -> "Capacities":
        return cls._make(getattr(behaviour, name) for name in cls._fields)


@dataclass(frozen=True, eq=False)
class Network:
    sections: Records
    nodes: Records
    links: Records
    link_start: Indices  # the node that each link starts from
    nearest_first: Indices  # the doors' nodes that are indoors, by their distance from the outside
    doors: tuple[Door, ...]
    first_section: Indices  # [space], where its occupants start
    has_route: Flags  # [space], by doors and stairs
    has_step_free_route: Flags  # [space]
    doorless: tuple[int, ...]  # spaces that are left by their exit distance alone


@cached_on(building_parts)
def build_network(
    project: Project, shut: frozenset[str], occupied: frozenset[int], capacities: Capacities
) -> Network:
    """`shut` names the roller doors that are shut, and `occupied` the spaces in which people start."""
    layout = lay_out(project, shut, occupied)
    doorless = _doorless(project, layout)
    doors = [*layout.doors]
    for number in (layout.first_section[space] for space in doorless):
        doors.append(Door((number, OUTDOORS), layout.sections[number].floor_m, _UNLIMITED_WIDTH_M))
    if capacities.window_flow_per_m_s:
        doors += [each for each in layout.windows if each.level_m <= capacities.window_height_m]
    spots = np.ones(len(layout.sections), dtype=np.int64)
    spots[[layout.first_section[space] for space in occupied]] = SPOTS

    door_nodes = 2 * len(doors)
    beyond = [section for door in doors for section in reversed(door.sections)]
    nodes = records(NODE, door_nodes + spots.sum(), stretch=1.0)
    nodes["section"] = np.concatenate([beyond, np.repeat(np.arange(len(spots)), spots)])
    nodes["headway_s"][:door_nodes] = np.repeat([_headway_s(door, capacities) for door in doors], 2)
    nodes["is_window"][:door_nodes] = np.repeat([door.is_window for door in doors], 2)
    nodes["has_drop"][:door_nodes] = np.repeat(
        [d.is_window and d.level_m > _MAX_EASY_DROP_M for d in doors], 2
    )
    sections = records(
        SECTION,
        len(spots),
        space=[each.space for each in layout.sections],
        area_m2=[each.area_m2 for each in layout.sections],
        capacity=[each.area_m2 * capacities.max_density_per_m2 for each in layout.sections],
        first_spot=door_nodes + np.cumsum(spots) - spots,
    )
    for window in layout.windows:
        sections["has_ladder"][window.sections[0]] |= window.level_m <= capacities.ladder_height_m
    links, start = _link(layout.sections, doors, sections, nodes, spots, capacities.door_flow_per_m_s)

    by_doors = nodes["is_window"][links["end"]] == 0
    walk_m = _walks_out_m(nodes, links[by_doors], start[by_doors])
    step_free = by_doors & (links["has_steps"] == 0)
    step_free_m = _walks_out_m(nodes, links[step_free], start[step_free])
    for number, section in enumerate(layout.sections):
        if section.exit_distance_m is not None and spots[number] == SPOTS:
            own = sections["first_spot"][number] + np.arange(SPOTS)
            _fit_exit_distance(nodes, links, own, section.exit_distance_m, walk_m[own])
    sections["has_route"] = np.isfinite(walk_m[sections["first_spot"]])
    nearest_first = np.argsort(walk_m[:door_nodes], kind="stable")
    first_section = np.array(layout.first_section)
    return Network(
        sections=sections,
        nodes=nodes,
        links=links,
        link_start=start,
        nearest_first=nearest_first[nodes["section"][nearest_first] != OUTDOORS],
        doors=tuple(doors),
        first_section=first_section,
        has_route=sections["has_route"][first_section] > 0,
        has_step_free_route=np.isfinite(step_free_m[sections["first_spot"][first_section]]),
        doorless=doorless,
    )


def doorless_rooms(project: Project) -> tuple[str, ...]:
    if all(room.exit_distance_m is None for room in project.compartments):
        return ()
    spaces = _doorless(project, lay_out(project, frozenset(), frozenset()))
    return tuple(project.compartments[space].name for space in spaces)


def _doorless(project: Project, layout: Layout) -> tuple[int, ...]:
    """The compartments whose way out is given by an exit distance, and by no doors.

    A door that has been struck off as an escape route shows that the way out was drawn, and is blocked.
    """
    index, outside = spaces_of(project).index, len(spaces_of(project).names)
    pairs = [
        [outside if end == OUTDOORS else layout.sections[end].space for end in door.sections]
        for door in layout.doors
    ]
    pairs += [
        [
            index[each.from_compartment],
            outside if each.to_compartment == OUTSIDE else index[each.to_compartment],
        ]
        for each in project.openings
        if each.installed and each.kind in ("door", "passage") and not each.escape_route
    ]
    one, other = np.array(pairs, dtype=np.int32).reshape(-1, 2).T
    graph = csr_array((np.ones(len(pairs)), (one, other)), shape=(outside + 1, outside + 1))
    is_cut_off = np.isinf(dijkstra(graph, directed=False, indices=outside))
    rooms = enumerate(project.compartments)
    return tuple(space for space, room in rooms if room.exit_distance_m is not None and is_cut_off[space])


def _headway_s(door: Door, capacities: Capacities) -> float:
    flow_per_m_s = capacities.window_flow_per_m_s if door.is_window else capacities.door_flow_per_m_s
    return 1.0 / (flow_per_m_s * door.used_width_m)


def _link(
    layout: list[Section],
    doors: list[Door],
    sections: Records,
    nodes: Records,
    spots: Indices,
    flow_per_m_s: float,
) -> tuple[Records, Indices]:
    """Join every node to every door of its section. Returns the links, and the node that each starts from."""
    inside: list[list[int]] = [[] for _ in layout]
    for node, number in enumerate(nodes["section"][: 2 * len(doors)].tolist()):
        if number != OUTDOORS:
            inside[number].append(node)
    blocks, starts, count = [np.zeros(0, dtype=LINK)], [np.zeros(0, dtype=np.int64)], 0
    for number, (section, own) in enumerate(zip(layout, inside, strict=True)):
        # The block is [start, door]: a row for the node inside each door, then one for each spot.
        start = np.array([*own, *(sections["first_spot"][number] + np.arange(spots[number]))])
        block = _walks_within(section, [doors[node // 2] for node in own], own, int(spots[number]))
        is_along = block["length_m"] >= max(2 * section.short_m, _MIN_ALONG_M)
        block["headway_s"] = is_along / (flow_per_m_s * section.used_width_m)
        for row, node in enumerate(own):
            # Those who enter a corridor can go no faster than it carries them off, in one direction or two.
            onward = np.delete(block["headway_s"][row], row)[
                [not doors[n // 2].is_window for n in own if n != node]
            ]
            if len(onward):
                nodes["headway_s"][node] = max(nodes["headway_s"][node], onward.min() / min(len(onward), 2))
        nodes["first_link"][start] = count + len(own) * np.arange(len(start))
        nodes["end_link"][start] = nodes["first_link"][start] + len(own)
        blocks.append(block.ravel())
        starts.append(np.repeat(start, len(own)))
        count += block.size
    links = np.concatenate(blocks).astype(LINK)
    links["headway_s"] = np.maximum(links["headway_s"], nodes["headway_s"][links["end"]])
    return links, np.concatenate(starts)


def _walks_within(section: Section, doors: list[Door], nodes: list[int], spots: int) -> Records:
    # An even node is in its door's second section, and an odd one in the first.
    points = [door.points[1 - node % 2] for door, node in zip(doors, nodes, strict=True)]
    flat_m = _flat_walks_m(section, doors, points, spots)
    levels_m = np.array([door.level_m for door in doors])
    rise_m = levels_m - np.append(levels_m, [section.floor_m] * spots)[:, None]
    on_flight = np.array(
        [section.is_stair and not door.step_free and not door.is_window for door in doors], dtype=bool
    )
    climbs = (np.abs(rise_m) > MAX_RAMP_M) | (on_flight & (rise_m != 0))
    if section.is_stair:  # its landings are counted with its flights
        flat_m[climbs] = 0.0
    flat_m += climbs * np.abs(rise_m) * section.steps.landing_m
    slope_m = climbs * np.abs(rise_m) * section.steps.slope_m
    flat_m = np.maximum(flat_m, _MIN_WALK_M - slope_m)
    return records(
        LINK,
        flat_m.shape,
        end=np.array(nodes, dtype=np.int64) ^ 1,
        length_m=flat_m + slope_m,
        effort_m=flat_m
        + slope_m / (section.steps.speed_share * np.where(rise_m > 0, _UPWARD_SPEED_SHARE, 1.0)),
        has_steps=climbs | np.array([not door.step_free for door in doors], dtype=bool),
    )


def _flat_walks_m(section: Section, doors: list[Door], points: list[Point | None], spots: int) -> Floats:
    """[start, door] on the plan: the true distance between known places, and a rule of thumb for the rest."""
    share = (np.arange(spots)[:, None] + 0.5) / spots
    if not section.is_corridor:  # a spot that is far from one door is near another
        share = (share + _turns_round_the_walls(doors)) % 1.0
    across_m = (section.long_m + section.short_m) / 2
    from_spot_m = across_m * (0.5 + share)
    if section.is_corridor:
        from_spot_m = section.long_m * share + section.short_m / 2
    if section.used_width_m < math.inf:  # a corridor, or a room as narrow as one
        across_m = section.long_m
    in_wall = np.array([door.in_wall for door in doors], dtype=float)
    # The head of a stair is taken to be in mid-floor, half a crossing from a wall.
    flat_m = np.vstack([across_m * (in_wall[:, None] + in_wall) / 2, from_spot_m * (1 + in_wall) / 2])
    if section.exit_distance_m is not None and not section.is_stair:
        exits = [door.sections[1] == OUTDOORS and not door.is_window for door in doors]
        flat_m[: len(doors), exits] = section.exit_distance_m
    placed = [number for number, point in enumerate(points) if point is not None]
    if placed and section.walks is not None:
        known = [point for point in points if point is not None]
        rows = [*placed, *range(len(doors), len(doors) + spots)]
        flat_m[np.ix_(rows, placed)] = section.walks.distances_m(
            [*known, *_spread_over(section, spots)], known
        )
    np.fill_diagonal(flat_m, 0.0)
    return flat_m


def _turns_round_the_walls(doors: list[Door]) -> Floats:
    """Where doors with no places are taken to be: 0, 1/2, 1/4, 3/4, 1/8, ... of the way round, exits first.

    Those are the binary digits of 0, 1, 2, ... reversed, so one more exit moves none of the others.
    """
    turns = np.zeros(len(doors))
    ways = [number for number, door in enumerate(doors) if not door.is_window]
    for rank, number in enumerate(sorted(ways, key=lambda each: doors[each].sections[1] != OUTDOORS)):
        turns[number] = int(f"{rank:b}"[::-1], 2) / 2 ** max(rank.bit_length(), 1)
    return turns


def _spread_over(section: Section, count: int) -> list[Point]:
    assert section.walks is not None
    floor, points = section.walks.floor, []
    x0, y0, x1, y1 = floor.bounds
    x_stride, y_stride = map(float, _R2_STRIDE)
    for number in range(100 * count):
        x, y = (0.5 + number * x_stride) % 1.0, (0.5 + number * y_stride) % 1.0
        if floor.contains(point := (x0 + x * (x1 - x0), y0 + y * (y1 - y0))):
            points.append(point)
            if len(points) == count:
                break
    return points + [floor.centre] * (count - len(points))


def _walks_out_m(nodes: Records, links: Records, start: Indices) -> Floats:
    """[node]: the shortest walk to the outside by these links."""
    exits = np.flatnonzero(nodes["section"] == OUTDOORS)
    if not len(exits):
        return np.full(len(nodes), math.inf)
    ends = links["end"].astype(np.int32), start.astype(np.int32)
    return dijkstra(
        csr_array((links["length_m"], ends), shape=(len(nodes),) * 2), indices=exits, min_only=True
    )


def _fit_exit_distance(
    nodes: Records, links: Records, spots: Indices, given_m: float, walk_m: Floats
) -> None:
    """Make each spot's shortest way out as long as is given: a longer first walk, or all of it shorter."""
    for spot, own_m in zip(spots, walk_m, strict=True):
        own = links[nodes["first_link"][spot] : nodes["end_link"][spot]]
        if own_m <= given_m:
            extra_m = (given_m - own_m) * (nodes["is_window"][own["end"]] == 0)
            own["length_m"] += extra_m
            own["effort_m"] += extra_m
        elif own_m < math.inf:
            nodes["stretch"][spot] = max(given_m / own_m, _MIN_STRETCH)
