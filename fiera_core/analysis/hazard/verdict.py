"""The answer of a hazard analysis, in plain words."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from ...findings import Finding
from ...models.fire import FireResult
from ...models.protection.adequacy import INADEQUATE
from ...models.protection.suppression import SuppressionResult, describe
from ...sentences import Sentence, joined
from ...verdict import Verdict
from ..objectives import ObjectiveCheck
from .life_safety import escape_details, life_verdict
from .means_of_escape import holds_stock
from .step_results import StepResults, is_drained

# A fire that nothing holds below this is never a good result. It is C/VM2's peak for ordinary buildings.
LARGE_FIRE_KW = 20_000.0
# Our assumption: the time allowed to bring it back. The usual low-level foam takes 270 s on a running spill.
LARGE_FOR_S = 300.0
# Our assumption: a run shows too little if it ends before a fire of over this size is half grown.
UNFOLLOWED_KW, MIN_FOLLOWED_SHARE = 5000.0, 0.5
_NOT_GOOD = (*INADEQUATE, "fan_throttled", "too_few_exits")
_OF_DRAINS = ("spill_drains", "drain_overflows")


def judge(result: StepResults, objectives: Sequence[ObjectiveCheck], findings: Sequence[Finding]) -> Verdict:
    level, headline = life_verdict(result.evacuation)
    missed = [check.label.lower() for check in objectives if check.met is False]
    details = list(escape_details(result.evacuation))
    if not result.is_drill:
        details += (*_of_protection(result), _of_fire(result))
    if missed:
        if level != "bad":  # the worst news leads
            details.insert(0, headline)
            level, headline = "bad", f"The design misses {len(missed)} of its {len(objectives)} objectives."
        details.append(f"Objectives not met: {', '.join(missed)}.")
        return Verdict(level, headline, tuple(details)).gated_by(findings)
    if level == "good" and (danger := next(_dangers(result, findings), None)):
        details.insert(0, headline)
        level, headline = "warning", danger
    if objectives and all(check.met for check in objectives):
        details.append(
            "Every objective is met." if level == "good" else "The objectives that are set are met."
        )
    elif objectives:
        level = "bad" if level == "bad" else "warning"
        details.append("Some objectives could not be assessed.")
    return Verdict(level, headline, tuple(details)).gated_by(findings)


def _dangers(result: StepResults, findings: Sequence[Finding]) -> Iterator[str]:
    """What makes a building unsafe although its occupants get out, worst first."""
    if result.elements.collapse_s:
        yield "Part of the structure collapses."
    if any(each and each.outcome == "Overwhelmed" for each in result.suppressions):
        yield "The fire overwhelms the protection."
    for name in result.aircraft.failure_s:
        yield Sentence('The aircraft "{aircraft}" is lost.', aircraft=name)
    for fire, suppression in zip(result.asked_fires, result.suppressions, strict=True):
        peak_kw = float(fire.source.hrr_kw.max())
        if peak_kw > LARGE_FIRE_KW and not _is_soon_checked(fire, suppression, result.flashover_s):
            reaches = "would go on to" if fire.is_still_growing else "reaches"
            is_held = suppression and suppression.outcome in ("Suppressed", "Controlled")
            what = "is checked too late" if is_held else "is not controlled"
            yield Sentence(
                "The fire {what}, and {reaches} {peak_kw}.", what=what, reaches=reaches, peak_kw=peak_kw
            )
        elif (
            fire.storage
            and fire.diameter_m.max() >= 0.99 * fire.widest_m
            and not (suppression and any(each.holds for each in suppression.effects))
        ):
            yield "Nothing stops the fire in the racks, so it would go on beyond those that are described."
        if fire.is_still_growing and peak_kw > max(UNFOLLOWED_KW, fire.peak_hrr_kw / MIN_FOLLOWED_SHARE):
            words = "The run ends with the fire at {hrr_kw}, and it would go on to {peak_kw}. Lengthen it."
            yield Sentence(words, hrr_kw=fire.peak_hrr_kw, peak_kw=peak_kw)
    held = {
        each.fire.compartment for each in result.suppressions if each and any(e.holds for e in each.effects)
    }
    for name in (each.compartment for each in result.spread.arrivals if each.compartment not in held):
        if holds_stock(result.project, name):
            yield Sentence('The fire spreads to "{compartment}", where no system holds it.', compartment=name)
    for name in result.choked:
        yield Sentence('Only lack of air holds back the fire in "{compartment}".', compartment=name)
    yield from (each.sentence for each in findings if each.code in _NOT_GOOD)
    if any(each.code == "spread_switched_off" for each in findings):
        yield "The fire would spread, but is not followed beyond its compartment."
    if any(each.code == "spread_cut_short" for each in findings):
        yield "The fire would spread further than the scenario follows it."


def _is_soon_checked(
    fire: FireResult, suppression: SuppressionResult | None, flashed_over: Collection[str]
) -> bool:
    if (
        not suppression
        or suppression.outcome not in ("Suppressed", "Controlled")
        or fire.compartment in flashed_over
    ):
        return False
    return bool(np.diff(fire.time_s)[fire.hrr_kw[1:] > LARGE_FIRE_KW].sum() <= LARGE_FOR_S)


def _of_protection(result: StepResults) -> Iterator[str]:
    """What happens to the first fire, and to the first after it that overwhelms a system."""
    yield from (each.sentence for each in result.free_fires[0].findings if each.code in _OF_DRAINS)
    first, *later = result.suppressions
    overwhelmed = [each for each in later if each and each.outcome == "Overwhelmed"][:1]
    for each in [first] if (first and first.outcome == "Overwhelmed") or not overwhelmed else overwhelmed:
        if (
            each
            and each.best
            and each.outcome != "As entered"
            and (each.outcome != "No effect" or (each.best.heads_open and not is_drained(each.free_fire)))
        ):
            yield describe(each.best, each.fire.compartment)
    for effect in first.effects if first and first.fire.source.fuel.is_liquid else ():
        if (
            first
            and effect.agent == "foam"
            and not effect.holds
            and (effect is not first.best or effect.outcome == "No effect")
        ):
            yield describe(effect, first.fire.compartment)
    for fire in result.lit_in_origin[:1]:
        yield Sentence(
            'The fire sets "{fire}" alight at {time_s}.', fire=fire.source.name, time_s=round(fire.ignition_s)
        )
    for name, time_s in result.aircraft.failure_s.items():
        yield Sentence('The skin of "{aircraft}" fails at {time_s}.', aircraft=name, time_s=round(time_s))


def _of_fire(result: StepResults) -> Sentence:
    flashover_s, reached = result.flashover_s.get(result.fires[0].compartment), len(result.spread.arrivals)
    growth = Sentence("does not flash over")
    if flashover_s is not None:
        growth = Sentence("flashes over at {time_s}", time_s=round(flashover_s))
    elif result.flashover_s:
        name, time_s = min(result.flashover_s.items(), key=lambda each: each[1])
        growth = Sentence(
            'flashes over in "{compartment}" at {time_s}', compartment=name, time_s=round(time_s)
        )
    spread = "stays in its compartment"
    if reached:
        spread = f"reaches {reached} other compartment{'s' * (reached > 1)}"
    elif result.scenario.spread == "none":
        spread = "is not followed beyond its compartment"
    parts: list[str] = [Sentence("The fire {growth} and {spread}.", growth=growth, spread=spread)]
    origin = result.fires[0].compartment
    crews_at = {
        fire.compartment: None
        for fire, fought in zip(result.fires, result.firefightings, strict=True)
        if fire.compartment != origin and fought.outcome == "Knocked down"
    }
    if crews_at:
        parts.append(Sentence("Firefighters knock it down in {compartments}.", compartments=tuple(crews_at)))
    if collapses_s := result.elements.collapse_s.values():
        parts.append(Sentence("Part of the structure collapses at {time_s}.", time_s=round(min(collapses_s))))
    if state := result.unfinished_state:
        parts.append(f"The fire is still {state} when the run ends.")
    return joined(parts)
