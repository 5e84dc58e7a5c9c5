"""What a hazard analysis says of the occupants: figures, verdict, and what it cannot assess."""

from collections.abc import Iterator

import numpy as np

from ...models.people import EvacuationResult, ResponseResult
from ...models.people.occupants import stragglers
from ...models.people.wording import about_people
from ...project import Objectives
from ...results import Summary
from ...sentences import Sentence
from ...verdict import VerdictLevel, seconds

# Expected deaths from which a verdict speaks of deaths, and of a chance of death.
LIKELY_DEATHS, NOTABLE_DEATHS = 0.5, 0.01
MAX_HEAT_FED = 0.3  # C/VM2's limit
_NOTABLE_PEOPLE = 0.5


def life_summary(response: ResponseResult, evacuation: EvacuationResult) -> Summary:
    return {
        "people": evacuation.people,
        "all_responded_s": response.all_responded_s,
        "all_evacuated_s": evacuation.all_evacuated_s,
        "first_untenable_s": evacuation.conditions.summary["first_untenable_s"],
        "egress_margin_s": evacuation.egress_margin_s,
        "trapped": evacuation.trapped,
        "rescued": evacuation.rescued,
        "still_inside": evacuation.still_inside,
        "never_respond": evacuation.never_respond,
        "expected_deaths": evacuation.expected_deaths,
        "expected_injuries": evacuation.expected_injuries,
    }


def life_verdict(evacuation: EvacuationResult) -> tuple[VerdictLevel, str]:
    """It is bad if deaths are likely, if people are left inside, or if a route fails with people in it."""
    people, deaths = evacuation.people, evacuation.expected_deaths
    if not people:
        return "warning", "Nobody is in the building, so life safety is not assessed."
    if deaths >= LIKELY_DEATHS:
        return "bad", f"Deaths are expected: {about_people(deaths)} of the {people:,} present."
    if evacuation.left_behind >= stragglers(people):
        return "bad", f"Not everyone gets out. Still inside: {about_people(evacuation.left_behind)}."
    risk = f"The risk is of {_one_death_in(deaths)}."
    routes_fail = any(
        s < 0 and not _outruns_radiation(evacuation, name) for name, s in evacuation.margin_s.items()
    )
    if evacuation.all_evacuated_s is None:
        return "bad" if routes_fail else "warning", f"Not everyone is sure to get out. {risk}"
    who = "Everyone who responds" if evacuation.never_respond >= stragglers(people) else "Everyone"
    headline = f"{who} is out in {seconds(evacuation.all_evacuated_s)}"
    if routes_fail:
        late = f"Some people leave through untenable conditions. {headline}."
        return "bad", f"{late} {risk}" if deaths >= NOTABLE_DEATHS else late
    if deaths >= NOTABLE_DEATHS:
        return "warning", f"{headline}, with a risk of {_one_death_in(deaths)}."
    if evacuation.trapped >= _NOTABLE_PEOPLE or evacuation.left_by_window >= _NOTABLE_PEOPLE:
        return "bad", f"Some people are cut off from every exit. {headline}."
    if min(evacuation.margin_s.values(), default=0.0) < 0:
        return "warning", f"{headline}, but some cross radiation that can be borne only briefly."
    if evacuation.rescued >= stragglers(people):
        return "warning", f"{headline}, but only with rescue by the fire department."
    if evacuation.never_respond >= _NOTABLE_PEOPLE:
        return "warning", f"{headline}, but some never start to leave."
    if any(finding.code == "sleepers_without_alarm" for finding in evacuation.findings):
        return "warning", f"{headline}, but no automatic alarm wakes those who are asleep."
    return "good", f"{headline}, and no deaths are expected."


def _outruns_radiation(evacuation: EvacuationResult, name: str) -> bool:
    """Whether only radiation fails before a space is cleared, and too briefly to harm those who pass."""
    conditions, cleared_s = evacuation.conditions, evacuation.cleared_s[name]
    space = conditions.spaces.index(name)
    if cleared_s is None or not conditions.exposure.rule.is_iso:
        return False
    if any(each[space] < cleared_s for cause, each in conditions.limit_s.items() if cause != "Radiation"):
        return False
    return bool(np.interp(cleared_s, conditions.time_s, conditions.heat_fed[:, space]) < MAX_HEAT_FED)


def escape_details(evacuation: EvacuationResult) -> Iterator[str]:
    for people, one, several in (
        (
            evacuation.trapped,
            "is cut off or overcome on the way out",
            "are cut off or overcome on the way out",
        ),
        (evacuation.left_by_window, "leaves by a window", "leave by a window"),
        (evacuation.moved_by_staff, "is moved by staff", "are moved by staff"),
        (evacuation.rescued, "has to be rescued", "have to be rescued"),
        (evacuation.never_respond, "never responds", "never respond"),
    ):
        if people >= _NOTABLE_PEOPLE:
            yield f"{about_people(people).capitalize()} {one if people < 1.5 else several}."
    for finding in evacuation.findings:
        if finding.code == "roller_door_no_exit" and finding.level == "warning":
            yield "Some have no way out, since a shut roller door does not count as one."
    if rooms := tuple(each.objects[0] for each in evacuation.findings if each.code == "no_way_out"):
        yield Sentence("No door that people can use leads from {rooms} to the outside.", rooms=rooms)
    if not (margins_s := evacuation.margin_s):
        return
    name = min(margins_s, key=margins_s.__getitem__)
    if evacuation.cleared_s[name] is None:
        untenable_s = evacuation.conditions.untenable_s[name] or 0.0
        yield f'"{name}" is untenable from {seconds(untenable_s)}, and is never cleared.'
    elif margins_s[name] < 0 and _outruns_radiation(evacuation, name):
        yield (
            f'Radiation in "{name}" passes its limit {seconds(-margins_s[name])} before the last person '
            "leaves, but the dose of heat on the way out stays within its own."
        )
    elif margins_s[name] < 0:
        yield f'"{name}" becomes untenable {seconds(-margins_s[name])} before the last person leaves it.'
    else:
        yield f'The least time to spare is {seconds(margins_s[name])}, in "{name}".'


def unassessed_life(
    evacuation: EvacuationResult, limits: Objectives, fire_is_out: bool = False
) -> dict[str, str]:
    if not evacuation.people:
        return dict.fromkeys(("expected_deaths", "egress_margin_s"), "Nobody is present.")
    few, cleared_s = stragglers(evacuation.people), evacuation.cleared_s
    in_smoke = any(cleared_s[name] is None for name in evacuation.margin_s)
    if evacuation.left_behind >= few and (in_smoke or not fire_is_out):
        keys = ["egress_margin_s"]
        if evacuation.expected_deaths + evacuation.left_behind > (limits.max_expected_deaths or 0.0):
            keys.append("expected_deaths")
        return dict.fromkeys(keys, "People are still at risk when the run ends. Lengthen it.")
    if evacuation.trapped + evacuation.left_by_window >= few:
        return {"egress_margin_s": "People are cut off, and the routes that they lose do not count in it."}
    watched_s = evacuation.conditions.time_s[-1] - max(filter(None, cleared_s.values()), default=0.0)
    if not fire_is_out and watched_s < (limits.min_egress_margin_s or 0.0):
        return {"egress_margin_s": "The run ends too soon after the last person leaves. Lengthen it."}
    return {}


def _one_death_in(deaths: float) -> str:
    if deaths < 1e-6:
        return "under 1 death in a million such fires"
    return f"1 death in about {float(f'{1 / deaths:.2g}'):,.0f} such fires"
