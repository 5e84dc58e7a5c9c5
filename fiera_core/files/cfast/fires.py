"""&FIRE, &CHEM and &TABL: where each fire is, its fuel and its curve."""

import math

import numpy as np

from ...project.checks.rules import TOLERANCE_M
from ...project.fields import LONGEST_RUN_S
from ...project.problems import shown, suggestion
from .compartments import compartment_name, from_either_end, size_m
from .draft import Draft, Row
from .namelist import Group, LineError
from .targets import add_trigger

COLUMNS = {
    "TIME": "time_s",
    "HRR": "hrr_kw",
    "HEIGHT": "base_height_m",
    "AREA": "area_m2",
    "CO_YIELD": "co_yield",
    "SOOT_YIELD": "soot_yield",
    "HCN_YIELD": "hcn_yield",
}
UNTRACKED_COLUMNS = {
    "HCL_YIELD": " As in CFAST, all the chlorine of the formula leaves as HCl.",
    **dict.fromkeys(("TRACE_YIELD", "TS_YIELD"), " A trace species has no effect on the fire or the smoke."),
}
ATOMS_G_MOL = {"CARBON": 12.011, "HYDROGEN": 1.008, "OXYGEN": 15.999, "NITROGEN": 14.007, "CHLORINE": 35.45}
USUAL_HEAT_PER_OXYGEN_MJ_KG = (10.5, 16.0)
RADIATIVE_FRACTION = 0.35
NOISE_SHARE = 0.05
MIN_AREA_M2 = math.pi / 4 * 0.2**2  # CFAST widens a smaller fire to this


def read_curve(draft: Draft, fire: Group) -> None:
    """The fuel and the design fire that a &FIRE names."""
    name = fire.text("FIRE_ID")
    chemistry = draft.find("CHEM", name, fire, "FIRE_ID")
    if draft.is_new("curve", name):
        _add_fuel(draft, chemistry)
        draft.add("fires", chemistry, name, kind="curve", fuel=name, points=_curve(draft, chemistry))


def waits_for_target(fire: Group) -> bool:
    return any((each or "").upper() in ("TEMPERATURE", "FLUX") for each in fire.texts("IGNITION_CRITERION"))


def read_ignition(draft: Draft, fire: Group) -> None:
    room = draft.find("COMP", fire.text("COMP_ID"), fire, "COMP_ID")
    name = fire.text("FIRE_ID")
    row: Row = {"fire": name, "compartment": compartment_name(room.text("ID"))}
    _check_heights(draft, fire, room)
    if "LOCATION" in fire:
        row["x_m"], row["y_m"] = map(from_either_end, fire.numbers("LOCATION", (0, 0)), size_m(room))
    else:
        draft.note(fire, "it has no LOCATION, and is put in the middle of its compartment.")
    sprayed = (each["compartments"][0] for each in draft.lists["devices"] if each.get("suppression"))
    if "E_COEFFICIENT" in fire and row["compartment"] in sprayed:
        draft.omit(fire, "Its E_COEFFICIENT is not used. Under a spray the fire decays at the standard rate.")
    criterion = fire.choice("IGNITION_CRITERION", ("TIME", "TEMPERATURE", "FLUX", "NULL"), "TIME")
    setpoint = max(fire.number("SETPOINT", 0), 0) if criterion != "NULL" else 0
    if setpoint and criterion != "TIME":
        row["trigger_target"], setpoint = add_trigger(draft, fire, criterion), 0
    draft.add("ignitions", fire, f"{fire.line}", start_s=min(setpoint, LONGEST_RUN_S), **row)


def _check_heights(draft: Draft, fire: Group, room: Group) -> None:
    """Here, and not with the project's own checks, so that the error cites the row of the table."""
    name, ceiling_m = fire.text("FIRE_ID"), size_m(room)[2]
    if not draft.has("fires", name) or not draft.is_new("heights", name, room.text("ID")):
        return
    curve = draft.row("fires", name)
    for index, point in enumerate(curve["points"]):
        if (height_m := point.get("base_height_m", 0.0)) > ceiling_m + TOLERANCE_M:
            path = "fires", draft.lists["fires"].index(curve), "points", index
            raise LineError(
                draft.lines.get((*path, "base_height_m"), draft.lines[path]),
                f"{fire.title}: its HEIGHT is {height_m:g} m, above the ceiling of "
                f"{shown(room.text('ID'))} ({ceiling_m:g} m). Lower it.",
            )


def _add_fuel(draft: Draft, chemistry: Group) -> None:
    atoms = {key.lower(): chemistry.number(key, 0) for key in ATOMS_G_MOL}
    if not atoms["carbon"] and not atoms["hydrogen"]:
        atoms |= {"carbon": 1, "hydrogen": 4}
        draft.note(chemistry, "it gives no formula, so that of methane is used.")
    if "RADIATIVE_FRACTION" not in chemistry:
        draft.note(chemistry, f"it gives no RADIATIVE_FRACTION, so {RADIATIVE_FRACTION} is used.")
    if chemistry.number("FLAMING_TRANSITION_TIME", 0):
        draft.note(chemistry, "FLAMING_TRANSITION_TIME is not used: all its smoke counts as a flame's.")
    if chemistry.number("HCL_YIELD", 0):
        draft.note(chemistry, f"HCL_YIELD is not used.{UNTRACKED_COLUMNS['HCL_YIELD']}")
    heat_kj_kg = chemistry.number("HEAT_OF_COMBUSTION", 50_000)
    _check_formula(draft, chemistry, atoms, heat_kj_kg)
    draft.add(
        "fuels",
        chemistry,
        chemistry.text("ID"),
        heat_of_combustion_kj_kg=heat_kj_kg,
        radiative_fraction=chemistry.number("RADIATIVE_FRACTION", RADIATIVE_FRACTION),
        **{key.lower(): chemistry.number(key, 0) for key in ("CO_YIELD", "SOOT_YIELD", "HCN_YIELD")},
        **atoms,
        source="CFAST input",
    )


def _check_formula(draft: Draft, chemistry: Group, atoms: dict[str, float], heat_kj_kg: float) -> None:
    """CFAST takes the oxygen used from the formula, and Fiera keeps it near what real fuels use."""
    oxygen_mol = atoms["carbon"] + (atoms["hydrogen"] - atoms["chlorine"]) / 4 - atoms["oxygen"] / 2
    fuel_g = sum(ATOMS_G_MOL[key.upper()] * count for key, count in atoms.items())
    if oxygen_mol <= 0:
        return
    heat_mj_kg = heat_kj_kg / 1000 * fuel_g / (oxygen_mol * 2 * ATOMS_G_MOL["OXYGEN"])
    if not USUAL_HEAT_PER_OXYGEN_MJ_KG[0] <= heat_mj_kg <= USUAL_HEAT_PER_OXYGEN_MJ_KG[1]:
        draft.note(
            chemistry,
            f"its formula and heat of combustion give {heat_mj_kg:.3g} MJ for each kg of oxygen, but real "
            "fuels give about 13.1. Fiera keeps within 10 % of that, so its oxygen will differ from CFAST's.",
        )


def _curve(draft: Draft, chemistry: Group) -> list[Row]:
    constant = {"time_s": 0.0, "hrr_kw": chemistry.number("HRR", 0), "area_m2": chemistry.number("AREA", 0)}
    table = draft.tables[chemistry.text("ID")]
    if not any("DATA" in group for group in table) and "HRR" not in chemistry:
        raise chemistry.fault("no &TABL with this ID gives its heat release.")
    rows = [(row, constant | point) for row, point in _table_points(draft, table)] or [(chemistry, constant)]
    if rows[0][1]["time_s"] > 0:
        rows.insert(0, (rows[0][0], rows[0][1] | {"time_s": 0.0}))  # a table holds its end values
    for index, (row, point) in enumerate(rows):
        path = "fires", len(draft.lists["fires"]), "points", index
        draft.lines[path] = row.line
        # The older format has a line for each column.
        draft.lines |= {
            (*path, key): row.lines[label] for label, key in COLUMNS.items() if label in row.lines
        }
        if point["area_m2"] >= 0:
            point["area_m2"] = max(point["area_m2"], MIN_AREA_M2)
    return [point for _, point in rows]


def _table_points(draft: Draft, table: list[Group]) -> list[tuple[Group, Row]]:
    """Each point of a curve, with its row of the table."""
    rows = [group for group in table if "DATA" in group and "LABELS" not in group]
    if not rows:
        return []
    heading = next((group for group in reversed(table) if "LABELS" in group), None)
    labels = [(label or "").upper() for label in heading.texts("LABELS")] if heading else []
    if heading is None or not {"TIME", "HRR"} <= set(labels):
        raise (heading or rows[0]).fault("its LABELS must include 'TIME' and 'HRR'.")
    values = np.array([_row(row, labels) for row in rows])
    for label, column in zip(labels, values.T, strict=True):
        if label in COLUMNS and column.min() < 0:
            # A measured curve dips a little under zero; anything more is a mistake.
            if label != "HRR" or column.min() < -NOISE_SHARE * column.max():
                words = f"its {label} is {column.min():g}, but must not be negative."
                raise rows[column.argmin()].fault(words, label)
            draft.note(heading, f"its heat release dips to {column.min():g} kW; such points are set to zero.")
            column[column < 0] = 0
        if label not in COLUMNS and column.any():
            hint = UNTRACKED_COLUMNS.get(label) or suggestion(label, COLUMNS)
            draft.note(heading, f"its column {shown(label)} is not used.{hint}")
    used = [label for label in COLUMNS if label in labels]
    columns = [*values[:, [labels.index(label) for label in used]].T.tolist(), range(len(rows))]
    time_s = values[:, labels.index("TIME")]
    first_back = rows[int((time_s < np.maximum.accumulate(time_s)).argmax())]
    return [
        (rows[int(index)], {COLUMNS[label]: value for label, value in zip(used, point, strict=True)})
        for *point, index in draft.rising(first_back, "times", list(zip(*columns, strict=True)))
    ]


def _row(row: Group, labels: list[str]) -> list[float]:
    values = row.series("DATA")
    # CFAST takes missing values as zero, and real files do leave out the last yields.
    if any(values[len(labels) :]) or len(values) <= max(labels.index("TIME"), labels.index("HRR")):
        raise row.fault(f"DATA has {len(values)} values, but LABELS names {len(labels)} columns.", "DATA")
    return (values + [0.0] * len(labels))[: len(labels)]
