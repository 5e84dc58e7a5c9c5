"""Entered times that cannot be, and those that have nothing to act on."""

from collections.abc import Iterator

from ...errors import InputError
from ...findings import Finding, warning
from ...project import EnteredTimes, Project, Scenario
from ...project.fields import about
from ...sentences import Sentence

# Each follows from a fire. Before the ignition it would put out, or flee, a fire that is not there.
_RESPONSES = (
    "sprinkler_s", "detector_s", "cues_s", "alarm_s", "occupant_call_s", "notification_s", "response_s",
    "intervention_s",
)  # fmt: skip


def refuse_times_before_ignition(scenario: Scenario) -> None:
    entered, ignition_s = scenario.entered, min((each.start_s for each in scenario.ignitions), default=0.0)
    given = (key for key in _RESPONSES if getattr(entered, key) is not None)
    times_s = [
        *((f'"{about(EnteredTimes.model_fields[key]).label}"', getattr(entered, key)) for key in given),
        *((f'"{each.device}" in "{each.compartment}"', each.time_s) for each in entered.devices),
        *((f'the spread to "{each.compartment}"', each.time_s) for each in entered.spread),
    ]
    if problems := [
        Sentence(
            'Scenario "{scenario}": the time entered for {event} ({time_s:6}) is before the ignition '
            "({ignition_s:6}). Entered times count from the start of the run; enter a later one.",
            scenario=scenario.name,
            event=event,
            time_s=time_s,
            ignition_s=ignition_s,
        )
        for event, time_s in times_s
        if time_s < ignition_s
    ]:
        raise InputError(*problems)


def unused_times(project: Project, scenario: Scenario) -> Iterator[Finding]:
    entered, origin, code = scenario.entered, scenario.ignitions[0].compartment, "entered_time_unused"
    working = {device.name: device for device in project.devices if scenario.device_works(device)}
    over_fire = {device.kind == "sprinkler" for device in working.values() if device.covers(origin)}
    for noun, time_s in (("sprinkler", entered.sprinkler_s), ("detector", entered.detector_s)):
        if time_s is not None and (noun == "sprinkler") not in over_fire:
            words = 'The time entered for the {noun}s is not used: "{compartment}" has no working {noun}.'
            yield warning(code, words, noun=noun, compartment=origin)
    for each in entered.devices:
        if each.device not in working or not working[each.device].covers(each.compartment):
            words = (
                'The time entered for "{device}" in "{compartment}" is not used: it is not fitted there, or '
                "does not work in this scenario."
            )
            yield warning(code, words, device=each.device, compartment=each.compartment)
    lit = {ignition.compartment for ignition in scenario.ignitions}
    for name in (each.compartment for each in entered.spread if each.compartment in lit):
        words = (
            'The time entered for the spread to "{compartment}" is not used: the scenario lights a fire '
            "there."
        )
        yield warning(code, words, compartment=name)
