"""Why a design is less safe than the reference, and what it gains in return."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator

from ...findings import Finding, warning
from ...project import OUTSIDE, Project
from ...sentences import Sentence, joined
from . import wording
from .totals import RiskTotals
from .tree import Branch

# Findings of the hazard analysis that name a way in which protection can cost lives.
_CAUSES = (
    "shut_door_delays_warning",
    "shut_door_burns_through",
    "open_door_spreads_smoke",
    "crowd_shares_route",
    "staff_at_risk",
)
_NOTABLE_SHARE, _SOONER_SHARE = 0.1, 0.02

Fire = tuple[str, str, str]  # place, type and time of day


def why_less_safe(design: RiskTotals, reference: RiskTotals) -> Finding:
    before, after = _by_fire(reference), _by_fire(design)
    extra = {fire: after[fire][1] - before[fire][1] for fire in (*after, *before)}
    worst, best = max(extra, key=extra.__getitem__), min(extra, key=extra.__getitem__)
    (fires_before, deaths_before), (fires_after, deaths_after) = before[worst], after[worst]
    parts = [Sentence('The risk rises most in "{fire}"', fire=" / ".join(worst))]
    if fires_before and deaths_after / fires_after > 1.01 * deaths_before / fires_before:
        change = ", where the expected deaths in one fire go from {before:2} to {after:2}."
        parts.append(Sentence(change, before=deaths_before / fires_before, after=deaths_after / fires_after))
    else:
        parts.append(Sentence(", because such fires are more frequent."))
    words = [joined(parts, ""), *_causes(design, reference)]
    if -extra[best] > _NOTABLE_SHARE * extra[worst]:
        words.append(Sentence('It falls in "{fire}", but by less.', fire=" / ".join(best)))
    loss_before, loss_after = reference.loss_per_year or 0.0, design.loss_per_year
    if loss_after is not None and loss_after < (1 - _NOTABLE_SHARE) * loss_before:
        saved = wording.money(loss_before - loss_after, design.project.economics.currency)
        words.append(Sentence("In return it saves {saved} a year in property loss.", saved=saved))
    template = '"{design}" is less safe than the reference. {why}'
    return warning("why_less_safe", template, design=design.design_name, why=joined(words))


def _by_fire(totals: RiskTotals) -> dict[Fire, list[float]]:
    """The fires and the deaths a year, over all states of the protection."""
    sums: dict[Fire, list[float]] = defaultdict(lambda: [0.0, 0.0])
    for branch, fires, deaths in zip(
        totals.tree.branches, totals.frequency_per_year, totals.expected_deaths, strict=True
    ):
        fire = sums[branch.place.name, branch.fire_type.label, branch.time_of_day.label]
        fire[0] += fires
        fire[1] += fires * deaths
    return sums


def _causes(design: RiskTotals, reference: RiskTotals) -> Iterator[Sentence]:
    """Those of the design's riskiest scenario."""
    index = int((design.frequency_per_year * design.expected_deaths).argmax())
    riskiest, state = design.consequences[index], _state(design.tree.branches[index])
    pairs = zip(reference.tree.branches, reference.consequences, strict=True)
    before_s = min((each.flashover_s or math.inf for b, each in pairs if _state(b) == state), default=0.0)
    if riskiest.flashover_s and riskiest.flashover_s < (1 - _SOONER_SHARE) * before_s:
        when = Sentence("at {before_s}", before_s=before_s) if before_s < math.inf else "never"
        words = "The fire flashes over at {after_s}, and {when} in the reference."
        yield Sentence(words, after_s=riskiest.flashover_s, when=when)
        if _open_to_air_m2(design.project) > _open_to_air_m2(reference.project):
            yield Sentence("An opening that lets smoke out also feeds the fire with air.")
    if _vents_m2(design.project) > _vents_m2(reference.project):
        yield Sentence("A vent can draw the fire's smoke and flames along the route beneath it.")
    yield from (each.sentence for each in riskiest.findings if each.code in _CAUSES)


def _open_to_air_m2(project: Project) -> float:
    openings = (each for each in project.openings if each.installed and each.to_compartment == OUTSIDE)
    return _vents_m2(project) + sum(each.width_m * each.height_m for each in openings)


def _vents_m2(project: Project) -> float:
    return sum(each.area_m2 for each in project.vents if each.installed and each.to_compartment == OUTSIDE)


def _state(branch: Branch) -> Hashable:
    """What a branch has in common with its fellow in another design."""
    steps = (branch.fire_type, branch.time_of_day, branch.door)
    return branch.place.name, *(each.label for each in steps), branch.sprinklers.happens, branch.alarm.happens
