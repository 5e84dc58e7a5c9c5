"""The fire department's steps of a hazard analysis: it is called, and attacks each fire in turn."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from ...models.fire_department.firefighting import REDEPLOY_S, DepartmentResponse, respond
from ...project import FireDepartment
from . import escape
from .fire_history import Attack, Change, FireHistory
from .fire_progression import FireProgression
from .shared_work import once


def call_department(progression: FireProgression) -> DepartmentResponse:
    crews, entered = progression.project.fire_department, progression.scenario.entered
    if not progression.scenario.ignitions:
        return DepartmentResponse()
    if not crews.available:
        return respond(crews, entered, None, None)
    calls = escape.calls_for_help(progression)
    passers_by_s = [] if calls.passer_by_s is None else [calls.passer_by_s]
    if crews.passer_by_call_s is not None:
        passers_by_s.append(min(fire.ignition_s for fire in progression.asked) + crews.passer_by_call_s)
    if passers_by_s:
        crews = crews.model_copy(update={"passer_by_call_s": min(passers_by_s)})
    key = "department", crews.passer_by_call_s, calls
    return once(progression, key, lambda: respond(crews, entered, calls.automatic_s, calls.occupant_s))


def next_attacks(progression: FireProgression, department: DepartmentResponse) -> Iterator[Change]:
    """The attack on each fire that has had none, and the withdrawal from each whose compartment collapses.

    The first fire has first call on the water, and each later one gets what is left once the crews have
    found it. Without that delay they would put out every new fire at the instant of its ignition. They turn
    from a fire that they cannot knock down to the compartments beside it.
    """
    if department.intervention_s is None:
        return
    first_lit_s = min(each.ignition_s for each in progression.asked)
    engaged: list[FireHistory] = []
    for column, history in enumerate(progression.histories):
        name, ignition_s = history.free.compartment, history.free.ignition_s
        collapse_s, attack = progression.elements.collapse_s.get(name), history.attack
        if attack is None:
            start_s = max(department.intervention_s, ignition_s + REDEPLOY_S * (ignition_s > first_lit_s))
            collapsed_s = collapse_s if collapse_s is not None and collapse_s <= start_s else None
            crews = _crews_left(progression.project.fire_department, engaged, name)
            attack = Attack(crews, start_s, progression.flashover_s.get(name), collapsed_s)
            key = "attack", history, attack  # a history is equal only to itself
            history = once(progression, key, partial(replace, history, attack=attack))
            if start_s < progression.smoke.time_s[-1]:
                yield Change(start_s, column, history, True)
        elif attack.collapse_s is None and collapse_s is not None:
            yield Change(
                max(collapse_s, attack.start_s),
                column,
                replace(history, attack=attack._replace(collapse_s=collapse_s)),
            )
        engaged.append(history)


def _crews_left(crews: FireDepartment, engaged: Sequence[FireHistory], compartment: str) -> FireDepartment:
    """With the water and foam that the attacks on earlier fires leave for one in a compartment."""
    for history in engaged:
        attack, fought = history.attack, history.firefighting
        if attack is None or fought is None or not fought.effectiveness:
            continue
        is_flashed_over = attack.flashover_s is not None and attack.flashover_s < attack.start_s
        if fought.effectiveness < 1 and (is_flashed_over or history.free.compartment != compartment):
            continue
        used_l_s = min(fought.water_needed_l_s or 0.0, fought.water_at_hand_l_s)
        water_l_s = min(
            crews.water_supply_l_s,
            crews.pump_capacity_l_s,
            crews.firefighters * crews.flow_per_firefighter_l_s,
        )
        foam_l_s = max(crews.foam_l_s - used_l_s * history.free.source.fuel.is_liquid, 0.0)
        crews = crews.model_copy(
            update={"water_supply_l_s": max(water_l_s - used_l_s, 0.0), "foam_l_s": foam_l_s}
        )
    return crews
