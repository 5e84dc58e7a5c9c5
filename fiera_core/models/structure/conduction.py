"""Heat conduction through a stack of layers, by implicit finite differences in enthalpy.

Each layer has a massless skin on both faces, whose temperature is that of the face. Each step is solved by
Newton's method on the cells' enthalpy, so a narrow peak of specific heat cannot be stepped over.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...compiled import compiled_in_place, warms_up
from ...correlations.steel import net_surface_flux_w_m2
from ...results import Floats
from .solids import COLDEST_C, SKIN, TABLE_STEP_K, Solid

# EN 1991-1-2: the far face loses 4 W/(m²·K) by convection, and radiates.
FAR_CONVECTION_W_M2K = 4.0
# Still air passes heat from one face of a cavity to the other through two such films.
_CAVITY_CONVECTION_W_M2K = FAR_CONVECTION_W_M2K / 2
_CAVITY_EMISSIVITY = 1 / (2 / 0.8 - 1)
_SKIN_M = 1e-7
_FINEST_CELL_M = 1.5e-3
_CELL_GROWTH = 1.06
_MAX_ITERATIONS = 12
_SETTLED_K = 0.2


@dataclass(frozen=True)
class Slab:
    """One layer of a stack."""

    solid: Solid
    thickness_m: float
    falls_at_c: float = np.inf  # it drops off, with all before it, when its back is this hot
    cavity_behind: bool = False
    cell_m: float = _FINEST_CELL_M  # at its front; cells grow from there


class Boundary(NamedTuple):
    convection_w_m2k: float
    emissivity: float
    far_convection_w_m2k: float
    far_emissivity: float
    ambient_c: float


class _Cells(NamedTuple):
    width_m: Floats
    solid: NDArray[np.int64]
    falls_at_c: Floats
    cavity_behind: NDArray[np.bool_]
    enthalpy_j_m3: Floats  # [solid, temperature]
    conductivity_w_mk: Floats  # [solid, temperature]


class _Work(NamedTuple):
    enthalpy_j_m3: Floats
    earlier_j_m3: Floats
    row: NDArray[np.int64]  # where each cell stands in its solid's tables
    link_w_m2k: Floats  # to the cell or gas in front; one more entry for the far side
    carry: Floats
    change_k: Floats


@dataclass(frozen=True, eq=False)
class Profile:
    """Temperatures through a stack, [time, cell]. What has fallen off has the fire's temperature."""

    temperature_c: Floats
    depth_m: Floats
    fronts: tuple[int, ...]  # the cell that is each layer's front face; the last entry is the cell count

    def front_c(self, layer: int) -> Floats:
        return self.temperature_c[:, self.fronts[:-1][layer]]

    def back_c(self, layer: int) -> Floats:
        return self.temperature_c[:, self.fronts[1:][layer] - 1]

    def at_depth_c(self, depth_m: float) -> Floats:
        cell = min(int(np.searchsorted(self.depth_m, depth_m, side="right")), len(self.depth_m) - 1)
        share = (depth_m - self.depth_m[cell - 1]) / (self.depth_m[cell] - self.depth_m[cell - 1])
        return (1 - share) * self.temperature_c[:, cell - 1] + share * self.temperature_c[:, cell]

    def depth_reached_m(self, isotherm_c: float) -> Floats:
        """The deepest that an isotherm has been, by each time."""
        peak_c = np.maximum.accumulate(self.temperature_c, axis=0)
        reached = (peak_c >= isotherm_c).sum(axis=1)
        cell = np.clip(reached, 1, len(self.depth_m) - 1)
        times = np.arange(len(cell))
        hot_c, cool_c = peak_c[times, cell - 1], peak_c[times, cell]
        share = np.clip((hot_c - isotherm_c) / np.maximum(hot_c - cool_c, 1e-9), 0, 1)
        return (reached > 0) * (self.depth_m[cell - 1] + share * np.diff(self.depth_m)[cell - 1])


def conduct(slabs: Sequence[Slab], time_s: Floats, gas_c: Floats, boundary: Boundary) -> Profile:
    """Heat a stack, which starts at the ambient temperature, from its front."""
    cells, fronts = _divide(tuple(slabs))
    count = fronts[-1]
    position = (boundary.ambient_c - COLDEST_C) / TABLE_STEP_K
    row = int(position)
    below, above = cells.enthalpy_j_m3[cells.solid, row], cells.enthalpy_j_m3[cells.solid, row + 1]
    work = _Work(
        below + (position - row) * (above - below),
        np.empty(count),
        np.full(count, row, dtype=np.int64),
        *np.empty((3, count + 1)),
    )
    temperature_c = np.full((len(time_s), count), float(boundary.ambient_c))
    time_s, gas_c = np.array(time_s, dtype=float), np.array(gas_c, dtype=float)
    _march(cells, Boundary(*map(float, boundary)), time_s, gas_c, work, temperature_c)
    return Profile(temperature_c, np.cumsum(cells.width_m) - cells.width_m / 2, fronts)


@lru_cache(maxsize=32)
def _divide(slabs: tuple[Slab, ...]) -> tuple[_Cells, tuple[int, ...]]:
    widths: list[float] = []
    solids: list[int] = []
    fronts = [0]
    for index, slab in enumerate(slabs, start=1):
        count = np.log1p(slab.thickness_m * (_CELL_GROWTH - 1) / slab.cell_m) / np.log(_CELL_GROWTH)
        shares = _CELL_GROWTH ** np.arange(np.ceil(count))
        widths += [_SKIN_M, *(slab.thickness_m * shares / shares.sum()), _SKIN_M]
        solids += [0, *[index] * len(shares), 0]
        fronts.append(len(widths))
    backs = np.array(fronts[1:]) - 1
    falls_at_c, cavity_behind = np.full(len(widths), np.inf), np.zeros(len(widths), dtype=np.bool_)
    falls_at_c[backs] = [slab.falls_at_c for slab in slabs]
    cavity_behind[backs] = [slab.cavity_behind for slab in slabs]
    tables = [SKIN, *(slab.solid for slab in slabs)]
    cells = _Cells(
        np.array(widths),
        np.array(solids, dtype=np.int64),
        falls_at_c,
        cavity_behind,
        np.array([solid.enthalpy_j_m3 for solid in tables]),
        np.array([solid.conductivity_w_mk for solid in tables]),
    )
    return cells, tuple(fronts)


@compiled_in_place
def _march(
    cells: _Cells, boundary: Boundary, time_s: Floats, gas_c: Floats, work: _Work, history_c: Floats
) -> None:
    count = len(cells.width_m)
    first: Any = np.int64(0)  # the first cell still in place; a plain 0 would compile every callee twice
    for step in range(1, len(time_s)):
        now_c = history_c[step]
        for cell in range(count):
            now_c[cell] = gas_c[step] if cell < first else history_c[step - 1, cell]
            work.earlier_j_m3[cell] = work.enthalpy_j_m3[cell]
        if first == count:
            continue
        for _ in range(_MAX_ITERATIONS):
            _link(cells, boundary, gas_c[step], first, now_c, work)
            _solve(
                cells, boundary.ambient_c, gas_c[step], time_s[step] - time_s[step - 1], first, now_c, work
            )
            if _update(cells, first, now_c, work):
                break
        for cell in range(first, count):
            if now_c[cell] >= cells.falls_at_c[cell]:
                first = cell + 1


def _film_w_m2k(one_c: float, other_c: float, convection_w_m2k: float, emissivity: float) -> float:
    difference_k = one_c - other_c if abs(one_c - other_c) > 1e-3 else 1e-3
    return net_surface_flux_w_m2(one_c, one_c - difference_k, convection_w_m2k, emissivity) / difference_k


def _link(cells: _Cells, boundary: Boundary, gas_c: float, first: int, now_c: Floats, work: _Work) -> None:
    """The conductance between each cell and the one in front."""
    count = len(now_c)
    earlier_m2k_w = 0.0
    for cell in range(first, count):
        half_m2k_w = 0.5 * cells.width_m[cell] / cells.conductivity_w_mk[cells.solid[cell], work.row[cell]]
        if cell == first:
            link = _film_w_m2k(gas_c, now_c[cell], boundary.convection_w_m2k, boundary.emissivity)
        elif cells.cavity_behind[cell - 1]:
            link = _film_w_m2k(now_c[cell - 1], now_c[cell], _CAVITY_CONVECTION_W_M2K, _CAVITY_EMISSIVITY)
        else:
            link = 1.0 / (earlier_m2k_w + half_m2k_w)
        work.link_w_m2k[cell] = link
        earlier_m2k_w = half_m2k_w
    work.link_w_m2k[count] = _film_w_m2k(
        now_c[count - 1], boundary.ambient_c, boundary.far_convection_w_m2k, boundary.far_emissivity
    )


def _capacity_j_m3k(cells: _Cells, cell: int, row: int) -> float:
    solid = cells.solid[cell]
    return (cells.enthalpy_j_m3[solid, row + 1] - cells.enthalpy_j_m3[solid, row]) / TABLE_STEP_K


def _solve(
    cells: _Cells, ambient_c: float, gas_c: float, step_s: float, first: int, now_c: Floats, work: _Work
) -> None:
    """The change of temperature that balances each cell's heat: a tridiagonal system."""
    count = len(now_c)
    carry, change_k = 0.0, 0.0
    for cell in range(first, count):
        front, back = work.link_w_m2k[cell], work.link_w_m2k[cell + 1]
        front_c = gas_c if cell == first else now_c[cell - 1]
        back_c = ambient_c if cell == count - 1 else now_c[cell + 1]
        rate_m_s = cells.width_m[cell] / step_s
        stored_w_m2 = rate_m_s * (work.enthalpy_j_m3[cell] - work.earlier_j_m3[cell])
        surplus_w_m2 = front * (front_c - now_c[cell]) + back * (back_c - now_c[cell]) - stored_w_m2
        pivot = rate_m_s * _capacity_j_m3k(cells, cell, work.row[cell]) + back + front * (1.0 - carry)
        carry, change_k = back / pivot, (surplus_w_m2 + front * change_k) / pivot
        work.carry[cell], work.change_k[cell] = carry, change_k
    for cell in range(count - 2, first - 1, -1):
        work.change_k[cell] += work.carry[cell] * work.change_k[cell + 1]


def _update(cells: _Cells, first: int, now_c: Floats, work: _Work) -> bool:
    """Add the heat, and read the temperatures back from the tables. True once they have settled."""
    last_row = cells.enthalpy_j_m3.shape[1] - 2
    settled = True
    for cell in range(first, len(now_c)):
        solid, row = cells.solid[cell], work.row[cell]
        enthalpy_j_m3 = work.enthalpy_j_m3[cell] + _capacity_j_m3k(cells, cell, row) * work.change_k[cell]
        while row < last_row and enthalpy_j_m3 > cells.enthalpy_j_m3[solid, row + 1]:
            row += 1
        while row > 0 and enthalpy_j_m3 < cells.enthalpy_j_m3[solid, row]:
            row -= 1
        above_k = (enthalpy_j_m3 - cells.enthalpy_j_m3[solid, row]) / _capacity_j_m3k(cells, cell, row)
        new_c = COLDEST_C + row * TABLE_STEP_K + above_k
        # A large change also alters the radiation and conductivities that it was worked out with.
        if abs(new_c - now_c[cell] - work.change_k[cell]) > _SETTLED_K or abs(work.change_k[cell]) > 5.0:
            settled = False
        now_c[cell], work.enthalpy_j_m3[cell], work.row[cell] = new_c, enthalpy_j_m3, row
    return settled


@warms_up
def _warm_up() -> None:
    conduct([Slab(SKIN, 1e-3)], np.arange(2.0), np.full(2, 100.0), Boundary(25.0, 0.7, 4.0, 0.7, 20.0))
