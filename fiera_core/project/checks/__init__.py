"""Rules that span records. `conflicts` finds what is impossible, and `warnings` what is only odd."""

from collections.abc import Iterator

from ...caching import cached_on
from ...findings import Finding, assumption, critical, warning
from ...sentences import FileOnly, Sentence, joined
from ..migration import corrected_defaults
from ..parts import ProjectParts
from ..problems import Path, Problem, subject
from ..scenario import Scenario
from ..schema import references, subject_at
from . import building, fires, names, people, plan, smoke, values
from .rules import Rooms

__all__ = ["OMISSION", "conflicts", "omissions", "project_findings", "scenario_conflicts", "warnings"]

# Marks a project note about something that results leave out, so that they may be unsafe.
OMISSION = "Left out: "
_SUBJECTS = (values, building, people, fires, smoke)


def conflicts(project: ProjectParts) -> Iterator[Problem]:
    rooms = _rooms(project)
    faults = (
        names.duplicate_names(project),
        names.unknown_names(project, references(project)),
        *(rule(project, rooms) for each in _SUBJECTS for rule in each.CONFLICTS),
    )
    return (_problem(subject_at(project, path), words, path) for each in faults for path, words in each)


def scenario_conflicts(project: ProjectParts, scenario: Scenario) -> Iterator[Problem]:
    """For a scenario that is run on a project without being one of its own."""
    unknown = names.unknown_names(project, references(scenario))
    for _, words in (*unknown, *fires.scenario_faults(project, _rooms(project), scenario)):
        yield _problem(subject(scenario.noun, scenario.name), words, ("scenarios",))


def warnings(project: ProjectParts) -> tuple[Problem, ...]:
    """What a person should look at again. None of it stops a run."""
    return tuple(problem for _, problem in _warnings(project))


def omissions(project: ProjectParts) -> tuple[str, ...]:
    """The project's notes that must be seen before any of its results."""
    return tuple(note for note in project.notes if note.startswith(OMISSION))


@cached_on()
def project_findings(project: ProjectParts) -> tuple[Finding, ...]:
    """What every result of a project has to say, whichever fire it is of."""
    return tuple(_findings(project))


def _findings(project: ProjectParts) -> Iterator[Finding]:
    for note in project.notes:
        if note.startswith(OMISSION):
            advice = "{note} Enter it another way and delete this note, or accept the finding with a reason."
            yield critical("left_out", advice, acceptable=True, note=note)
        else:
            yield assumption("project_note", "{note}", note=note)
    yield from plan.geometry_findings(project)
    for code, problem in _warnings(project):
        yield warning(code, "{problem}", problem=problem)
    if project.corrected_defaults:
        yield from _corrections(project)


def _corrections(project: ProjectParts) -> Iterator[Finding]:
    changes = [
        Sentence("{label}{key}", label=slot.about.label.lower(), key=FileOnly(f" ({address})"))
        for address, slot in corrected_defaults(ProjectParts).items()
        if address in project.corrected_defaults
    ]
    if changes:
        yield warning(
            "corrected_default",
            "This project was saved in format 1, so its results may differ from earlier ones. It takes "
            "corrected defaults for: {changes}. The manual's page on upgrading explains each. Once you have "
            'checked them, clear "Corrected defaults" under General on the Project page.',
            changes=joined(changes, "; "),
        )


def _warnings(project: ProjectParts) -> Iterator[tuple[str, Problem]]:
    for each in _SUBJECTS:
        for code, rule in each.WARNINGS.items():
            for path, words in rule(project):
                yield code, _problem(subject_at(project, path), words, path)


def _problem(subject: str, words: str, path: Path) -> Problem:
    return Problem(Sentence("{subject}: {words}", subject=subject, words=words), path)


def _rooms(project: ProjectParts) -> Rooms:
    return {room.name: room for room in reversed(project.compartments) if room is not None and room.name}
