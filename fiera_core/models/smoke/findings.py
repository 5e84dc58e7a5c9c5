"""What a reader of the smoke results should know."""

import tomllib
from collections.abc import Iterator, Sequence
from functools import cache
from importlib.resources import files

import numpy as np

from ...findings import Finding, assumption, warning
from ...project.model import Project
from ...project.scenario import Scenario
from ...results import Floats
from ..fire.source import FireSource
from .limits import limit_findings, stratification
from .result import Activation, SmokeResult

STARVED_SHARE = 0.95
NEGLIGIBLE_SHARE = 0.995
MIN_PULSES = 4
DEVICE_CODES = ("entered_activation", "stratification")

METHOD = assumption(
    "smoke_method",
    "Smoke moves by a two-zone model of published relations, in place of FIERAsystem's unpublished one. "
    "How they are joined is our own assumption. Sprinklers neither cool the smoke nor drag it down.",
    sources=("cfast_guide",),
)
SOOT = assumption(
    "soot_deposition",
    "Surfaces catch some of the soot, at a rate calibrated on one series of tests. That improves visibility: "
    "clear Soot deposition in the smoke model's settings to take no credit for it.",
)
TARGETS = assumption(
    "targets",
    "A target is heated by the flames, smoke and surfaces of its own compartment, with nothing in between. "
    "It gives no heat back.",
    sources=("cfast_guide",),
)


@cache
def accuracy_finding() -> Finding:
    errors = tomllib.loads(files(__package__).joinpath("accuracy.toml").read_text(encoding="utf-8"))
    return assumption(
        "smoke_accuracy",
        "In fire tests of known heat release, the smoke model's typical error was {temperature_pct} in the "
        "smoke's temperature rise, {depth_pct} in its depth, {oxygen_pct} in the fall of oxygen, {soot_pct} "
        "in soot, {sprinkler_pct} in a sprinkler's time and {alarm_pct} in a smoke alarm's. Those tests "
        "shaped the model: it has not been shown to be more accurate than NIST's CFAST on others.",
        temperature_pct=round(100 * errors["upper_temperature_rise"]),
        depth_pct=round(100 * errors["layer_depth"]),
        oxygen_pct=round(100 * errors["upper_o2_decrease"]),
        soot_pct=round(100 * errors["upper_soot"]),
        sprinkler_pct=round(100 * errors["activation_time"]),
        alarm_pct=round(100 * errors["smoke_alarm_time"]),
    )


def smoke_findings(
    project: Project, scenario: Scenario, fires: Sequence[FireSource], result: SmokeResult
) -> tuple[Finding, ...]:
    return (
        *_starved_fires(fires, result),
        *_entered_failures(scenario),
        *_failed_barriers(project, scenario, result),
        *limit_findings(project, result),
        *((SOOT,) if project.smoke.soot_deposition else ()),
        *((TARGETS,) if project.targets else ()),
        METHOD,
        accuracy_finding(),
        *device_findings(project, scenario, fires, result.activations),
    )


def device_findings(
    project: Project, scenario: Scenario, fires: Sequence[FireSource], activations: Sequence[Activation]
) -> tuple[Finding, ...]:
    """All that depends on which devices work. Their codes are `DEVICE_CODES`."""
    return (*_entered_activations(scenario, activations), *stratification(project, fires, activations))


def _starved_fires(fires: Sequence[FireSource], result: SmokeResult) -> Iterator[Finding]:
    for index, fire in enumerate(fires):
        asked_kw, burnt_kw = result.asked_hrr_kw[:, index], result.hrr_kw[:, index]
        starved = burnt_kw < STARVED_SHARE * asked_kw
        if starved.any() and burnt_kw.sum() < NEGLIGIBLE_SHARE * asked_kw.sum():
            burnt_share = float(burnt_kw.sum() / asked_kw.sum())
            # A brief shortage changes little, so it is only noted.
            yield (warning if burnt_share < STARVED_SHARE else assumption)(
                "oxygen_limited",
                'The fire in "{compartment}" is limited by oxygen from {start_s}, and releases {burnt_pct:2} '
                "of the heat asked of it. By our own assumptions, its CO and soot yields rise, and its "
                "unburnt fuel burns where it is hot and meets air.",
                compartment=fire.compartment,
                start_s=float(result.time_s[starved.argmax()]),
                burnt_pct=100.0 * burnt_share,
            )
            if _pulses(burnt_kw[starved.argmax() :], asked_kw[starved.argmax() :]) >= MIN_PULSES:
                yield warning(
                    "fire_pulses",
                    'The fire in "{compartment}" pulses, as its own expansion shuts out its air. Real fires '
                    "can, but the figures from {start_s} on are less sure, and may depend on the time step.",
                    compartment=fire.compartment,
                    start_s=float(result.time_s[starved.argmax()]),
                )


def _pulses(burnt_kw: Floats, asked_kw: Floats) -> int:
    """How often a fire that is still fed nearly goes out and then flares again."""
    peak_kw = burnt_kw.max()
    is_high, is_low = burnt_kw > 0.5 * peak_kw, burnt_kw < 0.2 * np.minimum(peak_kw, asked_kw)
    swings = is_high[is_high | is_low]
    return int((swings[1:] > swings[:-1]).sum())


def _entered_activations(scenario: Scenario, activations: Sequence[Activation]) -> Iterator[Finding]:
    for each in activations:
        entered_s = scenario.entered_activation_s(each.device, each.compartment)
        if entered_s is not None and scenario.device_works(each.device):
            yield warning(
                "entered_activation",
                'The activation of "{device}" in "{compartment}" at {time_s:6} was entered, not computed.',
                device=each.device.name,
                compartment=each.compartment,
                time_s=entered_s,
            )


def _entered_failures(scenario: Scenario) -> Iterator[Finding]:
    for entry in scenario.entered.openings:
        yield warning(
            "entered_opening_failure",
            'The failure of "{opening}" at {time_s:6} was entered, not computed.',
            opening=entry.opening,
            time_s=entry.time_s,
        )


def _failed_barriers(project: Project, scenario: Scenario, result: SmokeResult) -> Iterator[Finding]:
    entered = {entry.opening for entry in scenario.entered.openings}
    failures = [each for each in result.opening_failures if each.opening not in entered]
    kinds = {opening.name: opening.kind for opening in project.openings} if failures else {}
    for kind, code, heading in (
        ("window", "windows_break", "Windows that break"),
        ("door", "doors_burn_through", "Doors that start to burn through"),
    ):
        if failed := [each for each in failures if kinds[each.opening] == kind]:
            yield assumption(
                code,
                heading + ", by CUrisk's rule: {openings}; the first at {first_s}.",
                sources=("zhang_2017",),
                openings=tuple(each.opening for each in failed),
                first_s=failed[0].start_s,
            )
