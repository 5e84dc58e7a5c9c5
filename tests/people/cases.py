"""Small buildings and prescribed smoke for the occupant tests."""

from types import SimpleNamespace

import numpy as np
import pandas as pd

from fiera_core.models import people
from fiera_core.project import Scenario
from fiera_core.validation.evacuation.buildings import building, door, group, room

__all__ = ["FIERASYSTEM", "analyse", "building", "door", "group", "room", "smoke", "steady_fire", "window"]

FIERASYSTEM = {"dose_rule": "fierasystem"}


def window(compartment, **more):
    sizes = {"kind": "window", "width_m": 1.0, "height_m": 1.2, "sill_m": 0.9, "open_fraction": 0.0}
    return door(compartment, **{"name": f"Window of {compartment}", **sizes, **more})


def smoke(project, by_compartment, end_s=600.0):
    """Each compartment's values hold throughout, unless it lists them against its own `time_s`."""
    fresh = {"temperature_c": 20.0, "o2_pct": 20.95, "visibility_m": 100.0}
    tables = [
        pd.DataFrame({"time_s": [0.0, end_s], "compartment": name, **values})
        for name, values in (by_compartment or {project.compartments[0].name: {}}).items()
    ]
    return people.smoke_from_table(project, pd.concat(tables).fillna(fresh).fillna(0.0))


def analyse(
    project,
    by_compartment=None,
    *,
    end_s=600.0,
    fires=(),
    flashover_s=None,
    collapse_s=None,
    foam_depth_m=None,
    activations=(),
    firefighters_s=None,
    rescue=None,
    entered=None,
    **scenario_fields,
):
    scenario = Scenario(name="Test", duration_s=end_s, entered=entered or {}, **scenario_fields)
    layers = smoke(project, by_compartment, end_s)
    conditions = people.assess_conditions(
        project, scenario, layers, fires, flashover_s, collapse_s, foam_depth_m
    )
    response = people.respond(project, scenario, conditions, activations, firefighters_s)
    return SimpleNamespace(
        conditions=conditions,
        response=response,
        evacuation=people.evacuate(project, scenario, conditions, response, rescue),
        hazard=people.life_hazard(project, conditions),
        inputs=(project, scenario, conditions, response, rescue),
    )


def steady_fire(compartment, ring_flux_kw_m2, ignition_s=0.0, radius_m=5.0, sprayed_s=None):
    """Stands for a fire model's result: rings of equal area, each with a steady flux."""
    rings = len(ring_flux_kw_m2)
    return SimpleNamespace(
        compartment=compartment,
        ignition_s=ignition_s,
        flaming=False,
        sprayed_s=sprayed_s,
        time_s=np.array([0.0, 1e5]),
        ring_radius_m=radius_m * np.sqrt(np.arange(1, rings + 1) / rings),
        ring_area_share=np.full(rings, 1 / rings),
        ring_flux_kw_m2=np.array([ring_flux_kw_m2] * 2, dtype=float),
        deck_flux_kw_m2={},
        hrr_kw=np.zeros(2),
    )
