"""The smoke model on its own, for one scenario."""

from dataclasses import replace

from ..findings import with_acceptances
from ..models.fire.result import CEILING_OUT_OF_RANGE
from ..models.smoke import SmokeResult
from ..project.checks import project_findings
from ..project.model import Project
from ..project.scenario import Scenario
from .hazard.discharges import next_discharges
from .hazard.fire_runs import FireRuns
from .hazard.idle_systems import idle_foam, idle_smoke_control
from .hazard.new_fires import fires_lit_by_targets, first_fires
from .hazard.smoke_runs import SmokeRuns


def run_smoke(project: Project, scenario: str | Scenario | None = None) -> SmokeResult:
    """Smoke, heat and gases in every compartment, and the activation of devices.

    Only the scenario's own fires burn, under any sprinklers and foam. `run_hazard` adds burning after
    flashover, firefighting and the spread of fire.

    Args:
        project: The building, with its devices.
        scenario: One of the project's by name, or a `Scenario` of your own; the project's first if None.

    Returns:
        Each layer's conditions over time, with the summary, tables and findings.

    Raises:
        InputError: If the scenario does not fit the project.
        SimulationError: If the smoke model cannot follow the fire.

    >>> from fiera_core import load_example
    >>> smoke = run_smoke(load_example("hangar7"), "10 MW")
    >>> smoke.compartments[0], bool(smoke.summary["peak_upper_temperature_c"] > 500)
    ('Paint workshop', True)
    """
    chosen = project.scenario(scenario)
    may_rerun = bool(
        project.foam_systems
        or any(each.suppresses for each in project.devices)
        or any(each.trigger_target for each in chosen.ignitions)
    )
    fire_runs = FireRuns(SmokeRuns(project, saves_state=may_rerun), chosen, (next_discharges,))
    progression = fire_runs.settle(first_fires(project, chosen))
    while lit := next(fires_lit_by_targets(progression), None):
        earlier = (each.up_to(lit.free.ignition_s) for each in progression.histories)
        progression = fire_runs.settle([*earlier, lit])
    models = (*filter(None, progression.suppression), *progression.asked, progression.smoke)
    findings = (
        *project_findings(project),
        # The fire model's ceiling temperature is no part of this result.
        *(each for model in models for each in model.findings if each.code != CEILING_OUT_OF_RANGE),
        *idle_smoke_control(project, chosen, progression.smoke),
        *idle_foam(project, chosen, progression.asked, progression.foam),
    )
    return replace(progression.smoke, findings=with_acceptances(findings, project.accepted_findings))
