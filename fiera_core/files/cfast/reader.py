"""Read a CFAST input file as a project. What is not modelled goes into the project's notes."""

import difflib
from pathlib import PurePath

from ...errors import InputError
from ...project.fields import OUTSIDE
from ...project.geometry import geometry_of
from ...project.model import Project, build_project
from ...project.problems import MAX_PROBLEMS, Problem, readable, suggestion
from .air import read_ambient, read_settings
from .compartments import read_compartment
from .conduction import read_connection
from .devices import read_device
from .draft import Draft, Row
from .fires import read_curve, read_ignition, waits_for_target
from .namelist import GROUP_START, Group, LineError, parse
from .old_format import translate
from .old_lines import is_old_format
from .targets import SHAPES, read_target
from .vents import read_vent

SCENARIO = "CFAST scenario"

# The keys of CFAST 7.3 to 8 that are read, or that have no bearing on the result.
KEYS = {
    "HEAD": "VERSION TITLE",
    "TIME": "SIMULATION SPREADSHEET PRINT SMOKEVIEW",
    "INIT": "PRESSURE RELATIVE_HUMIDITY INTERIOR_TEMPERATURE EXTERIOR_TEMPERATURE "
    "INTERIOR_O2_MASS_FRACTION EXTERIOR_O2_MASS_FRACTION",
    "MISC": "ADIABATIC LOWER_OXYGEN_LIMIT MAX_TIME_STEP MAX_ITERATION OVERWRITE SPECIFIC_EXTINCTION",
    "MATL": "ID MATERIAL CONDUCTIVITY DENSITY SPECIFIC_HEAT THICKNESS EMISSIVITY",
    "COMP": "ID WIDTH DEPTH HEIGHT ORIGIN GRID HALL SHAFT LEAK_AREA_RATIO LEAK_AREA FLOW_COEFFICIENT "
    "CROSS_SECT_AREAS CROSS_SECT_HEIGHTS ROOM_AREA_RAMP CEILING_MATL_ID WALL_MATL_ID FLOOR_MATL_ID "
    "CEILING_THICKNESS WALL_THICKNESS FLOOR_THICKNESS",
    "VENT": "ID TYPE COMP_IDS CRITERION T F SETPOINT DEVC_ID PRE_FRACTION POST_FRACTION OPENING_RAMP_ID "
    "BOTTOM TOP HEIGHT WIDTH FACE OFFSET FLOW_COEFFICIENT AREA SHAPE OFFSETS AREAS HEIGHTS ORIENTATIONS "
    "FLOW CUTOFFS FILTER_TIME FILTER_EFFICIENCY FILTERING_RAMP_ID",
    "FIRE": "ID COMP_ID FIRE_ID LOCATION IGNITION_CRITERION SETPOINT DEVC_ID E_COEFFICIENT",
    "CHEM": "ID COMP_ID TABLE_ID CARBON HYDROGEN OXYGEN NITROGEN CHLORINE HEAT_OF_COMBUSTION "
    "RADIATIVE_FRACTION HRR AREA CO_YIELD SOOT_YIELD HCN_YIELD HCL_YIELD TRACE_YIELD FLAMING_TRANSITION_TIME",
    "TABL": "ID LABELS DATA",
    "RAMP": "ID TYPE COMP_IDS T F Z H",
    "DEVC": "ID TYPE COMP_ID LOCATION SETPOINT SETPOINTS RTI SPRAY_DENSITY MATL_ID THICKNESS NORMAL "
    "SURFACE_ORIENTATION FRONT_SURFACE_ORIENTATION SURFACE_TEMPERATURE FRONT_SURFACE_TEMPERATURE "
    "BACK_SURFACE_TEMPERATURE TEMPERATURE_DEPTH DEPTH_UNITS ADIABATIC_TARGET CONVECTION_COEFFICIENTS",
    "CONN": "TYPE COMP_ID COMP_IDS F",
}
OUTPUT_REQUESTS = ("SLCF", "ISOF", "OUTP", "DUMP")
# The keys of &DIAG that impose heat or a state of the gas, in place of a fire.
IMPOSED = ("T", "F", "GAS_TEMPERATURE", "RADIATIVE_INCIDENT_FLUX", "VERIFICATION_FIRE_HEAT_FLUX")


def looks_like_cfast(text: str, file_name: str) -> bool:
    suffix = PurePath(file_name).suffix.lower()
    return suffix == ".in" or (suffix != ".toml" and (is_old_format(text) or bool(GROUP_START.search(text))))


def read_cfast(text: str, file_name: str) -> Project:
    """The project that a CFAST file describes: one scenario, with the file's IDs as names."""
    try:
        draft = translate(text) if is_old_format(text) else Draft(parse(text))
        if not draft.faults:
            _check_outline(draft, file_name)
        data = {} if draft.faults else _read(draft, PurePath(file_name).stem)
    except LineError as fault:
        raise _refusal(file_name, [fault]) from None
    if draft.faults:
        raise _refusal(file_name, draft.faults)
    try:
        return _without_nesting(build_project(data))
    except InputError as error:
        faults = [LineError(_line_of(draft, problem), problem) for problem in error.problems]
        raise _refusal(file_name, faults) from None


def _without_nesting(project: Project) -> Project:
    """In CFAST a compartment keeps its whole volume, even where the picture shows another within it."""
    if not (inner := geometry_of(project).hosts):
        return project
    rooms = [room.replace(inside=OUTSIDE) if room.name in inner else room for room in project.compartments]
    return project.replace(compartments=rooms)


def _refusal(file_name: str, faults: list[LineError]) -> InputError:
    in_order = sorted(faults, key=lambda fault: fault.line)
    return InputError(
        *readable(Problem(f'"{file_name}", line {each.line}: {each.words}') for each in in_order)
    )


def _line_of(draft: Draft, problem: str) -> int:
    path = getattr(problem, "path", ())
    if path[:3] == ("scenarios", 0, "ignitions"):
        path = path[2:]
    groups = {"scenarios": "TIME", "ambient": "INIT", "smoke": "MISC", "compartments": "COMP"}
    known = (draft.lines.get(path[:length]) for length in range(len(path), 1, -1))
    return next(filter(None, known), 0) or draft.first(groups.get(str(path[0]) if path else "", "HEAD")).line


def _check_outline(draft: Draft, file_name: str) -> None:
    needed = (
        {"COMP": "COMPA", "TIME": "TIMES"}
        if draft.first("HEAD").keyword
        else {"COMP": "&COMP", "TIME": "&TIME"}
    )
    missing = " and no ".join(written for name, written in needed.items() if not draft.groups[name])
    if missing:
        raise InputError(f'"{file_name}" is not a whole CFAST input file: it has no {missing} line.')


def _read(draft: Draft, fallback_name: str) -> Row:
    for name in list(draft.groups):
        draft.each(name, _check_keys)
    draft.each("COMP", read_compartment)
    draft.each("DEVC", read_device)
    draft.each("FIRE", read_curve)
    draft.each("DEVC", _read_if_target)
    draft.each("VENT", read_vent)
    draft.groups["FIRE"].sort(key=waits_for_target)  # the first gives the compartment of origin
    draft.each("FIRE", read_ignition)
    draft.each("CONN", read_connection)
    draft.each("DIAG", _note_switches)
    if draft.faults:
        return {}
    _note_the_rest(draft)
    ignitions = [
        {key: each[key] for key in each if key != "name"} for each in draft.lists.pop("ignitions", [])
    ]
    title = " ".join(filter(None, draft.first("HEAD").texts("TITLE"))) or fallback_name
    return {
        "name": " ".join("".join(filter(str.isprintable, title)).split())[:128] or SCENARIO,
        **draft.lists,
        "scenarios": [
            {
                "name": SCENARIO,
                "duration_s": draft.first("TIME").number("SIMULATION"),
                "ignitions": ignitions,
                "spread": "none",
            }
        ],
        "ambient": read_ambient(draft),
        "smoke": read_settings(draft),
        "flashover": {"burning": "as_entered"},
        "notes": _fewer([*draft.omissions, *draft.notes]),
    }


def _read_if_target(draft: Draft, device: Group) -> None:
    if "".join(filter(None, device.texts("TYPE"))).upper() in SHAPES:
        read_target(draft, device)


def _note_switches(draft: Draft, switches: Group) -> None:
    """&DIAG turns CFAST's sub-models off, or feeds them directly, to verify each alone."""
    if imposed := [key for key in IMPOSED if any(switches.series(key))]:
        draft.omit(
            switches, f"The heat that it imposes ({', '.join(imposed)}) is not applied: only fires give heat."
        )
    elif any(not key.endswith(("_PRINT", "KEYBOARD_INPUT")) for key in switches.values):
        draft.note(switches, "these switches test CFAST's sub-models. Fiera runs its whole model.")


def _fewer(notes: list[str]) -> list[str]:
    notes = list(dict.fromkeys(notes))
    extra = len(notes) - MAX_PROBLEMS
    return (
        notes if extra <= 0 else [*notes[:MAX_PROBLEMS], f"CFAST input: {extra:,} more notes are not shown."]
    )


def _check_keys(draft: Draft, group: Group) -> None:
    """A near miss is a slip that would change the answer. Any other key may be from another version."""
    if group.follower:
        draft.note(
            group, f"the &{group.follower} after it is not read, as in CFAST. Give that a line of its own."
        )
    if group.name in KEYS:
        known = [*KEYS[group.name].split(), "FYI"]
        for key in [key for key in group.values if key not in known]:
            if near := difflib.get_close_matches(key[:64], known, n=1, cutoff=0.75):
                raise group.fault(f"{key[:64]} is not one of its keys. Did you mean {near[0]}?", key)
            draft.note(group, f"{key[:64]} is not known to Fiera, and is not used.")
    elif group.name not in (*OUTPUT_REQUESTS, "DIAG", "TAIL"):
        draft.note(group, "this group is not known to Fiera, and is not used.")


def _note_the_rest(draft: Draft) -> None:
    for name in ("TIME", "INIT", "MISC"):
        for group in draft.groups[name][1:]:
            draft.note(group, "only the first of its kind is used, as in CFAST.")
    for fuel in draft.groups["CHEM"]:
        if not draft.has("fuels", fuel.text("ID", "")):
            draft.note(fuel, "no &FIRE uses it, so it does not burn.")
    for name, rows in draft.tables.items():
        if name not in (fuels := draft.by_id("CHEM")):
            hint = suggestion(name, fuels) if len(draft.notes) < MAX_PROBLEMS else ""
            draft.note(rows[0], f"no &CHEM has this ID, so its rows are not used.{hint}")
    if requests := [f"&{name}" for name in OUTPUT_REQUESTS if draft.groups[name]]:
        draft.notes.append(f"CFAST input: the requests for output ({', '.join(requests)}) are not used.")
    if not draft.groups["TAIL"]:
        draft.notes.append("CFAST input: the file does not end with &TAIL. Check that it was not cut short.")
