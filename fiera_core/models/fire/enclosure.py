"""What a compartment means to a fire in it: the air that it can draw on, and the size that flashes over."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from ...caching import cached_on
from ...correlations.fire_development import (
    air_density_kg_m3,
    opening_factor_m52,
    thomas_flashover_kw,
    ventilation_limit_kw,
)
from ...project.compartments import Compartment
from ...project.fields import OUTSIDE
from ...project.foam import DrainingFloor
from ...project.geometry import Space, geometry_of
from ...project.model import Project
from ...project.openings import Connection, Opening
from ...project.scenario import Scenario
from .air_paths import greatest_flow_kw

HEAT_PER_AIR_KJ_KG = 3000.0  # the pool fire report's equation 14
OXYGEN_IN_AIR_PCT = 20.95
LARGE_OPENING_M = 5.0
LARGE_OPENING_SHARE = 0.13 / 0.5  # of an ordinary opening's air flow; the report's equation 11
# Our assumptions: a fire draws the air in other compartments over the first time until it has had it all, and
# over the second from then on.
FIRST_DRAW_S, RESERVE_S = 300.0, 1800.0
ALL_BUT_SHUT_KW = 500.0  # ours: what a window of 0.4 m² feeds
ORDINARY_DOOR_M52 = float(opening_factor_m52(0.9, 2.1))


class AirSupply(NamedTuple):
    first_kw: float
    lasting_kw: float  # once the reserve is spent
    reserve_kj: float  # in the other compartments


@dataclass(frozen=True)
class Enclosure:
    """A compartment as a scenario finds it."""

    project: Project
    scenario: Scenario
    room: Compartment

    @property
    def ambient_c(self) -> float:
        return self.project.ambient.inside_temperature_c

    @cached_property
    def space(self) -> Space:
        return geometry_of(self.project)[self.room.name]

    @property
    def floor_area_m2(self) -> float:
        return self.space.floor_area_m2

    def draining_floors(self) -> list[DrainingFloor]:
        floors = self.project.draining_floors if self.scenario.drains_work else ()
        return [each for each in floors if each.covers(self.room.name)]

    def flashover_hrr_kw(self) -> float:
        """Thomas's correlation, over the openings that stand open.

        A room cannot flash over without air. If the open ones cannot feed that fire, shut doors and windows
        count for as much as must give way, and for at least one ordinary door.
        """
        open_m52 = possible_m52 = open_m2 = 0.0
        for opening in self.openings:
            factor_m52 = float(opening_factor_m52(opening.width_m, opening.height_m))
            fraction = self.scenario.starting_fraction(opening)
            open_m52 += fraction * factor_m52
            open_m2 += fraction * opening.width_m * opening.height_m
            possible_m52 += self._widest_fraction(opening) * factor_m52
        surface_m2 = max(self.space.surface_area_m2 - open_m2, 2 * self.floor_area_m2)
        spare_kw_m52 = ventilation_limit_kw(1.0) - thomas_flashover_kw(0.0, 1.0)
        needed_m52 = max(thomas_flashover_kw(surface_m2, 0.0) / spare_kw_m52, ORDINARY_DOOR_M52)
        return float(thomas_flashover_kw(surface_m2, max(open_m52, min(possible_m52, needed_m52))))

    def published_air_limit_kw(self) -> float | None:
        """The report's equations 11 to 14, over the openings that stand open. None if there is none."""
        return (
            sum(
                self.scenario.starting_fraction(opening) * _air_limit_kw(opening.width_m, opening.height_m)
                for opening in self.openings
            )
            or None
        )

    def greatest_air_limit_kw(self) -> float | None:
        """The same with every door and window open and every fan on.

        None for a room with no opening, or with a ceiling or floor vent, which the equations do not cover.
        """
        if any(self._joins(vent) and _greatest_setting(vent) for vent in self.project.vents):
            return None
        limit_kw = 0.0
        for opening in self.openings:
            # As printed, an opening just over 5 m passes a quarter of the air of one just under.
            ordinary_kw = _air_limit_kw(
                min(opening.width_m, LARGE_OPENING_M), min(opening.height_m, LARGE_OPENING_M)
            )
            limit_kw += self._widest_fraction(opening) * max(
                ordinary_kw, _air_limit_kw(opening.width_m, opening.height_m)
            )
        return limit_kw + self._fans_kw() or None

    def air_supply(self, opened: Collection[str]) -> AirSupply:
        """The heat that incoming air can feed, with the openings named in `opened` standing wide open.

        Vents and fans count at their greatest setting, and a vent as a square window. A room that is all but
        shut to the outside gets an ordinary door's at least, since it is the smoke model's to starve.
        """
        if (key := frozenset(opened)) not in self._supplies:
            self._supplies[key] = self._find_supply(key)
        return self._supplies[key]

    @cached_property
    def _supplies(self) -> dict[frozenset[str], AirSupply]:
        return {}

    def _find_supply(self, opened: Collection[str]) -> AirSupply:
        @cache
        def survey(name: str) -> tuple[dict[str, float], float, float]:
            """The ways from other compartments, the air from outside, and the air that it holds."""
            other = Enclosure(self.project, self.scenario, self.project.compartment(name))
            inlets_kw = other._inlets_kw(opened)
            return inlets_kw, inlets_kw.pop(OUTSIDE, 0.0) + other._fans_kw(), other.room_air_kj()

        def through_others_kw(over_s: float) -> float:
            return greatest_flow_kw(
                self.room.name,
                lambda name: survey(name)[0],
                lambda name: survey(name)[1] + survey(name)[2] / over_s,
            )

        inlets_kw, own_kw, _ = survey(self.room.name)
        fans_kw, lasting_kw = self._fans_kw(), through_others_kw(RESERVE_S)
        first_kw, reserve_kj = lasting_kw, 0.0
        if lasting_kw < 0.999 * sum(inlets_kw.values()):
            first_kw = through_others_kw(FIRST_DRAW_S)
            reserve_kj = RESERVE_S * (lasting_kw - through_others_kw(math.inf))
        is_shut = own_kw - fans_kw <= ALL_BUT_SHUT_KW
        least_kw = is_shut * float(ventilation_limit_kw(ORDINARY_DOOR_M52)) + fans_kw
        return AirSupply(max(own_kw + first_kw, least_kw), max(own_kw + lasting_kw, least_kw), reserve_kj)

    def _inlets_kw(self, opened: Collection[str]) -> dict[str, float]:
        """By the compartment beyond them, or the outside: what the open ways in could feed."""
        ways: list[tuple[Connection, float]] = [
            (
                each,
                max(self.scenario.starting_fraction(each), _greatest_setting(each), each.name in opened)
                * float(opening_factor_m52(each.width_m, each.height_m)),
            )
            for each in self.openings
            if each.name in opened or each.name not in self.scenario.closed_openings
        ]
        ways += [(v, _greatest_setting(v) * v.area_m2**1.25) for v in self.project.vents if self._joins(v)]
        inlets_kw: dict[str, float] = {}
        for way, factor_m52 in ways:
            if factor_m52:
                beyond = way.from_compartment if way.to_compartment == self.room.name else way.to_compartment
                inlets_kw[beyond] = inlets_kw.get(beyond, 0.0) + float(ventilation_limit_kw(factor_m52))
        return inlets_kw

    def windows(self) -> list[str]:
        return [each.name for each in self.openings if each.kind == "window"]

    def room_air_kj(self) -> float:
        """The heat that the room's own air can release before it falls to the lower oxygen limit."""
        usable = 1 - self.project.smoke.lower_oxygen_limit_pct / OXYGEN_IN_AIR_PCT
        air_kg = air_density_kg_m3(self.ambient_c) * self.space.volume_m3
        return float(HEAT_PER_AIR_KJ_KG * usable * air_kg)

    def _fans_kw(self) -> float:
        fans_m3_s = sum(
            fan.flow_m3_s * _greatest_setting(fan) for fan in self.project.fans if self._joins(fan)
        )
        return float(HEAT_PER_AIR_KJ_KG * air_density_kg_m3(self.ambient_c) * fans_m3_s)

    def _joins(self, connection: Connection) -> bool:
        return (
            self.room.name in (connection.from_compartment, connection.to_compartment)
            and connection.installed
        )

    @cached_property
    def openings(self) -> list[Opening]:
        return _openings_by_room(self.project).get(self.room.name, [])

    def _widest_fraction(self, opening: Opening) -> float:
        if opening.kind in ("door", "window"):
            return 1.0
        return max(self.scenario.starting_fraction(opening), _greatest_setting(opening))


@cached_on()
def _openings_by_room(project: Project) -> dict[str, list[Opening]]:
    by_room: dict[str, list[Opening]] = {}
    for each in project.openings:
        for name in {each.from_compartment, each.to_compartment} if each.installed else ():
            by_room.setdefault(name, []).append(each)
    return by_room


def _greatest_setting(connection: Connection) -> float:
    settings = [point.fraction for point in connection.schedule] or [connection.open_fraction]
    is_triggered = connection.trigger_device or connection.trigger_target
    return max(*settings, connection.triggered_fraction if is_triggered else 0.0)


def _air_limit_kw(width_m: float, height_m: float) -> float:
    share = LARGE_OPENING_SHARE if max(width_m, height_m) > LARGE_OPENING_M else 1.0
    return share * float(ventilation_limit_kw(opening_factor_m52(width_m, height_m)))
