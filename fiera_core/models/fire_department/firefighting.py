"""What the fire department achieves once it intervenes: control of the fire, and rescue."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...correlations.suppression import controlled_hrr_kw, water_needed_l_s
from ...findings import Finding, assumption, warning
from ...project.fire_department import FireDepartment
from ...results import Result, Summary, Tables
from ..fire import FireResult
from ..fire.burning import circle_m2
from ..fire.curves import Curve, merged_s
from ..protection.suppression import before_and_after
from .response import DepartmentResponse, respond

__all__ = ["DepartmentResponse", "Firefighting", "fight", "rescue_rate_per_s", "respond"]

# Our assumptions: NRC names these factors but gives no values.
KIND_FACTOR = {"career": 1.0, "mixed": 0.9, "volunteer": 0.8}
TRAINING_FACTOR = {"basic": 0.8, "standard": 1.0, "advanced": 1.1}
EXPERIENCE_FACTOR = {"little": 0.9, "some": 1.0, "much": 1.1}
NO_ATTACK = ("No intervention", "Already out", "No entry")
RESCUE_TEAM = 2
REDEPLOY_S = 120.0  # from the ignition of a further fire until crews on the scene have water on it
OUT_BELOW_KW = 0.1
FOAM_L_S_M2 = 6.5 / 60  # of solution from hoses on a spill, after NFPA 11; unconfirmed

METHOD = assumption(
    "firefighting_method",
    "NRC's firefighting model is unpublished. Barnett's energy balance gives the water needed, and NFPA 11's "
    "rate the foam; the crews' flow, their skill and the knock-down time are our assumptions.",
    sources=("barnett_2004",),
)


@dataclass(frozen=True, kw_only=True, eq=False)
class Firefighting(Result):
    free_fire: FireResult
    fire: FireResult  # the same object as `free_fire` if the crews change nothing
    outcome: str
    water_at_hand_l_s: float
    limited_by: str
    effectiveness: float = 0.0  # on intervention: water at hand over water needed, at most 1
    water_needed_l_s: float | None = None
    water_applied: bool = False

    @property
    def summary(self) -> Summary:
        return {
            "outcome": self.outcome,
            "effectiveness": self.effectiveness,
            "water_needed_l_s": self.water_needed_l_s,
            "water_at_hand_l_s": self.water_at_hand_l_s,
            "limited_by": None if self.outcome in NO_ATTACK else self.limited_by,
            "peak_hrr_kw": self.fire.peak_hrr_kw,
            "flashover_s": self.fire.flashover_s,
            "decay_s": self.fire.decay_s,
        }

    def _build_tables(self) -> Tables:
        return {"firefighting": before_and_after(self.free_fire, self.fire), **self.fire.tables}


def skill(department: FireDepartment) -> float:
    """Against a career department with standard training and some experience."""
    return (
        KIND_FACTOR[department.kind]
        * TRAINING_FACTOR[department.training]
        * EXPERIENCE_FACTOR[department.experience]
    )


def rescue_rate_per_s(department: FireDepartment) -> float:
    """People that the crews bring out in a second."""
    teams = department.firefighters * department.rescue_share / RESCUE_TEAM
    return department.available * teams / rescue_trip_s(department)


def rescue_trip_s(department: FireDepartment) -> float:
    """What one team needs to bring out one person."""
    return department.rescue_time_s / skill(department)


def fight(
    department: FireDepartment,
    fire: FireResult,
    intervention_s: float | None,
    flashover_s: float | None,
    collapse_s: float | None = None,
) -> Firefighting:
    """The fire from the intervention on. `flashover_s` and `collapse_s` are those of its compartment."""
    flows_l_s = {
        "Crews": department.firefighters * department.flow_per_firefighter_l_s,
        "Pumps": department.pump_capacity_l_s,
        "Water supply": department.water_supply_l_s,
        **({"Foam": department.foam_l_s} if fire.source.fuel.is_liquid else {}),
    }
    limited_by, at_hand_l_s = min(flows_l_s.items(), key=lambda flow: flow[1])

    def result(outcome: str, finding: Finding, fought: FireResult = fire, **more: Any) -> Firefighting:
        return Firefighting(
            free_fire=fire,
            fire=fought,
            outcome=outcome,
            water_at_hand_l_s=at_hand_l_s,
            limited_by=limited_by,
            findings=(finding,),
            **more,
        )

    if not department.available or intervention_s is None or intervention_s >= fire.end_s:
        words = "The fire department does not intervene within the run."
        return result("No intervention", assumption("no_intervention", words))
    start_s = max(intervention_s, fire.ignition_s)
    if not fire.hrr_kw[fire.time_s >= start_s].any():
        words = 'The fire "{fire}" is out before the fire department intervenes.'
        return result(
            "Already out",
            assumption("out_before_intervention", words, fire=fire.source.name),
            water_needed_l_s=0.0,
        )
    l_s_per_kw = _flow_per_kw(department, fire)
    needed_l_s = l_s_per_kw * fire.curve.at(start_s)
    if collapse_s is not None and collapse_s <= start_s:
        words = 'The structure of "{compartment}" has collapsed, so the crews do not attack the fire there.'
        finding = warning("no_entry_after_collapse", words, compartment=fire.compartment)
        return result("No entry", finding, water_needed_l_s=needed_l_s)
    late = flashover_s is not None and start_s > max(flashover_s, fire.peak_s or 0.0)
    if late and not department.late_credit:
        words = (
            "The fire department intervenes after both flashover and the peak heat release, so it gets no "
            "credit for the fire, as in FIERAsystem."
        )
        return result(
            "Too late",
            assumption("crews_too_late", words),
            water_needed_l_s=needed_l_s,
            water_applied=department.water_supply_l_s > 0,
        )
    if fire.source.fuel.is_liquid and not department.foam_l_s:
        words = (
            'The crews have no foam for the burning liquid in "{compartment}", and water does not put it '
            "out. Enter the fire department's foam if it brings some."
        )
        return result(
            "No foam",
            warning("crews_lack_foam", words, compartment=fire.compartment),
            water_needed_l_s=needed_l_s,
        )
    if at_hand_l_s == 0:
        words = 'The fire department has no water to spare for the fire in "{compartment}".'
        return result(
            "No water",
            warning("crews_lack_water", words, compartment=fire.compartment),
            water_needed_l_s=needed_l_s,
        )

    enough = at_hand_l_s >= needed_l_s
    outcome, finding = "Knocked down" if enough else "Not enough water", METHOD
    curve = _fought(fire, start_s, at_hand_l_s / l_s_per_kw, department.knockdown_s / math.log(10))
    if collapse_s is not None and curve.at(collapse_s) > 0:
        words = (
            'The crews withdraw from "{compartment}" as its structure collapses, and the fire grows again.'
        )
        outcome, finding = "Withdrawn", warning("crews_withdraw", words, compartment=fire.compartment)
        curve = curve.regrown(fire.curve, collapse_s)
    return result(
        outcome,
        finding,
        fire.with_hrr(*curve),
        effectiveness=1.0 if enough else at_hand_l_s / needed_l_s,
        water_needed_l_s=needed_l_s,
        water_applied=True,
    )


def _flow_per_kw(department: FireDepartment, fire: FireResult) -> float:
    """Water takes up the heat; foam must cover the pool, whatever heat it gives."""
    if fire.source.fuel.is_liquid:
        peak = int(fire.hrr_kw.argmax())
        area_m2 = max(float(circle_m2(fire.diameter_m)[peak]), 0.01)
        return FOAM_L_S_M2 * area_m2 / fire.peak_hrr_kw / skill(department)
    return water_needed_l_s(1.0, min(department.jet_efficiency * skill(department), 1.0))


def _fought(fire: FireResult, start_s: float, capacity_kw: float, time_constant_s: float) -> Curve:
    """Equation 8 while the fire exceeds what the water controls, and an exponential decay once it does not.

    The crews stay, so they keep the best result of any moment since they began. An earlier start therefore
    never gives a larger fire.
    """
    crossings_s = fire.curve.crossings_s(capacity_kw)
    times_s = merged_s(fire.times_from(start_s, time_constant_s), crossings_s[crossings_s > start_s])
    free = fire.curve.resampled(times_s)
    in_reach = (free.time_s >= start_s) & (free.hrr_kw <= capacity_kw * (1 + 1e-9))
    if in_reach.any():
        times_s = merged_s(times_s, fire.times_from(times_s[in_reach.argmax()], time_constant_s))
        free = fire.curve.resampled(times_s)

    hrr_kw = free.hrr_kw.copy()
    least_kw, knocked_kw, before_s = math.inf, math.inf, start_s
    for i in np.flatnonzero(free.time_s >= start_s).tolist():
        time_s, free_kw = float(free.time_s[i]), float(free.hrr_kw[i])
        least_kw = min(least_kw, free_kw)
        if least_kw > capacity_kw * (1 + 1e-9):
            hrr_kw[i] = controlled_hrr_kw(free_kw, least_kw, capacity_kw / least_kw)
        else:
            decayed_kw = (
                knocked_kw * math.exp((before_s - time_s) / time_constant_s)
                if knocked_kw < math.inf
                else free_kw
            )
            knocked_kw = min(decayed_kw, free_kw)
            hrr_kw[i] = knocked_kw if knocked_kw > OUT_BELOW_KW else 0.0
        before_s = time_s
    return Curve(free.time_s, hrr_kw)
