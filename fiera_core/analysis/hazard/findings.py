"""Everything that a reader of a hazard analysis should be told."""

from collections.abc import Iterable, Iterator, Mapping

from ...caching import cached_on
from ...findings import Finding, assumption, critical_among, warning, with_acceptances
from ...models.fire.contents import is_stocked
from ...models.fire_department.firefighting import REDEPLOY_S
from ...models.fire_paths import DoorMoves
from ...models.protection.adequacy import unsuited_systems
from ...models.spread import IGNITING_LAYER_C
from ...models.structure.assess import undescribed_structure
from ...project import Project
from .claims import claims
from .idle_systems import failed_systems, idle_foam, idle_smoke_control
from .means_of_escape import means_of_escape
from .step_results import StepResults
from .time_overrides import unused_times

MAX_ALIKE = 4


def gather_findings(
    result: StepResults, stand_in_failures_s: Mapping[str, float | None], door_moves: DoorMoves
) -> tuple[Finding, ...]:
    if result.is_drill:
        return with_acceptances(
            (*result.evacuation.findings, *result.response.findings), result.project.accepted_findings
        )
    project, scenario = result.project, result.scenario
    models = (
        *filter(None, result.suppressions),
        result.evacuation,
        result.smoke,
        *result.asked_fires,
        result.department,
        result.response,
        *result.firefightings,
        result.elements,
        result.aircraft,
        result.spread,
        result.conditions,
        result.loss,
        result.downtime,
    )
    findings = (
        *_without_repeats(finding for model in models for finding in model.findings),
        *undescribed_structure(
            project,
            stand_in_failures_s,
            lambda: result.evacuation.all_evacuated_s if result.evacuation.people else 0.0,
        ),
        *idle_smoke_control(project, scenario, result.smoke),
        *idle_foam(project, scenario, result.free_fires, result.foam),
        *_of_the_sprinklers(result),
        *claims(result),
        *means_of_escape(result, door_moves),
        *failed_systems(project, scenario),
        *unused_times(project, scenario),
        *_of_the_fire(result),
    )
    return with_acceptances(findings, project.accepted_findings) if project.accepted_findings else findings


def _without_repeats(findings: Iterable[Finding]) -> Iterator[Finding]:
    """In a large fire, the first few assumptions of a kind stand for those about every other compartment."""
    counts: dict[str, int] = {}
    for finding in dict.fromkeys(findings):
        counts[finding.template] = counts.get(finding.template, 0) + 1
        if (
            finding.level != "assumption"
            or finding.code == "element_method"
            or counts[finding.template] <= MAX_ALIKE
        ):
            yield finding


def _of_the_sprinklers(result: StepResults) -> Iterator[Finding]:
    """A system that is overwhelmed, or credited beyond its listing, has had its say already."""
    judged = {
        each.fire.compartment
        for each in result.suppressions
        if each and (each.outcome == "Overwhelmed" or critical_among(each.findings))
    }
    names = dict.fromkeys(fire.compartment for fire in result.fires)
    for name, findings in _unsuited_systems(result.project, tuple(names)).items():
        if name not in judged:
            yield from findings


@cached_on()
def _unsuited_systems(project: Project, burning: tuple[str, ...]) -> dict[str, tuple[Finding, ...]]:
    # A store or hangar that lacks protection makes a building unsafe, wherever this fire is.
    names = (
        *burning,
        *(each.compartment for each in project.racks),
        *(each.compartment for each in project.aircraft),
        *(room.name for room in project.compartments if room.use == "hangar" or is_stocked(project, room)),
    )
    return {
        name: tuple(unsuited_systems(project, project.compartment(name))) for name in dict.fromkeys(names)
    }


def _of_the_fire(result: StepResults) -> Iterator[Finding]:
    scenario, rules = result.scenario, result.project.flashover
    if state := result.unfinished_state:
        yield warning(
            "run_ends_first",
            "The fire is still {state} when the run ends at {end_s:6}. Later failures, spread and damage are "
            "not counted: lengthen the scenario to follow them.",
            state=state,
            end_s=scenario.duration_s,
        )
    for name, time_s in result.flashover_s.items():
        layer_c = result.smoke.upper.temperature_c[:, result.smoke.compartments.index(name)].max()
        if rules.rule == "thomas" and layer_c < IGNITING_LAYER_C and scenario.entered.flashover_s is None:
            yield warning(
                "flashover_under_cool_smoke",
                '"{compartment}" flashes over at {time_s} by Thomas\'s correlation, though its smoke never '
                "passes {layer_c}. That may be too severe.",
                compartment=name,
                time_s=time_s,
                layer_c=float(layer_c),
            )
    if rooms := result.burning_after_collapse:
        yield warning(
            "collapse_admits_no_air",
            "The fire burns on in {compartments} after a collapse, which the smoke model does not see. A "
            "real fire would get more air, so flashover and the failure of walls may come sooner.",
            compartments=rooms,
        )
    if rooms := result.choked:
        yield warning(
            "fire_choked",
            "Only lack of air holds back the fire in {compartments}. A window that falls out, or a door that "
            "somebody opens, would change that: try the scenario with one open.",
            compartments=rooms,
        )
    if not scenario.lights_contents:
        words = "The fire is taken to stay in its first item, and to light no racks and no aircraft's fuel."
        yield (warning if result.project.racks or result.project.aircraft else assumption)(
            "contents_not_lit", words
        )
    if rules.rule == "hot_layer":
        words = "A compartment flashes over when its smoke layer reaches {layer_c}."
        yield assumption(
            "flashover_rule", words, sources=("cvm2_flashover",), layer_c=rules.layer_temperature_c
        )
    if len(result.fires) > 1 and any(each.water_applied for each in result.firefightings):
        yield assumption(
            "crews_share_water",
            "The first fire has first call on the fire department's water, and crews reach a later one no "
            "sooner than {delay_s} after it ignites. Both are our assumptions.",
            delay_s=REDEPLOY_S,
        )
