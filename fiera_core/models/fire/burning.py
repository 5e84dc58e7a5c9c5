"""What each kind of fire hands over: how it burns with ample air, on its own clock."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...findings import Finding
from ...project.commodities import Commodity
from ...project.fuels import Fuel
from ...results import Floats, Summary
from .curves import Curve

STARTING_DIAMETER_M = 0.3  # the pool fire report's, which suits a 100 kW fire


class Storage(NamedTuple):
    """Goods in racks, as sprinklers find them."""

    commodity: Commodity
    goods_m: float  # the height of the goods themselves
    top_m: float  # above the floor
    roof_m: float | None = None  # at its lowest over them, if their place is known


@dataclass(frozen=True, kw_only=True, eq=False)
class Burning:
    """Each quantity is one value, or one for each point of the curve."""

    fuel: Fuel
    curve: Curve
    decay_s: float | None
    diameter_m: Floats
    base_height_m: Floats | float
    yields: tuple[Floats | float, ...] | None = None  # CO, soot and HCN, where they are not the fuel's
    flaming: bool = True
    pool_rate_kg_m2s: float | None = None
    rack_depth_m: float = 0.0  # from the rack's foot up to where its young plume starts
    storage: Storage | None = None
    leak_s: float = 0.0  # for how long a spill is fed
    figures: Summary = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()


def scaled_diameter_m(full_diameter_m: Floats | float, hrr_share: Floats) -> Floats:
    """The diameter at a share of the full heat release. It is linear in time for a t-squared fire."""
    least_m = np.minimum(full_diameter_m, STARTING_DIAMETER_M)
    return least_m + (full_diameter_m - least_m) * np.sqrt(hrr_share)


def circle_m2(diameter_m: Floats) -> Floats:
    return np.pi / 4 * diameter_m**2
