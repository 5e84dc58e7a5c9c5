"""What a report says. Expected values are the test project's own inputs, or exact unit conversions."""

import hashlib
import re
from dataclasses import replace

import pandas as pd
import pytest

import fiera_core as fiera
from fiera_app.charts.hazard_story import heat_release
from fiera_app.charts.plan import storeys
from fiera_app.charts.plan_contents import contents_of
from fiera_app.presentation.labels import Style
from fiera_app.presentation.risk import fewer_injuries_note
from fiera_app.report import Study, content, inputs, report_file
from fiera_app.report.columns import fitted
from fiera_app.report.document import Bullets, Callout, Charts, Facts, Heading, Plan, Table, Text
from fiera_app.report.findings import raised, where
from fiera_app.report.printed_plan import plan_svg
from fiera_app.report.result_tables import printed
from fiera_core.files.cfast import export_cfast
from fiera_core.files.project_file import read_project
from fiera_core.project import Project
from fiera_core.project.schema import slots


def words_of(blocks):
    def words(block):
        match block:
            case Table():
                lines = [block.cells.columns, *block.cells.to_numpy()]
                return "\n".join([block.title, *(" | ".join(line) for line in lines), block.note])
            case Facts(pairs):
                return "\n".join(" | ".join(pair) for pair in pairs)
            case Bullets(lines):
                return "\n".join(lines)
            case Callout():
                return f"{block.subject} {block.headline} {block.details}"
            case Heading(text) | Text(text):
                return text
        return ""

    return "\n".join(map(words, blocks))


def said(study):
    document = content.report(study)
    return words_of([*document.front, *document.summary, *document.body])


def _callouts(study):
    return [each for each in content.report(study).summary if isinstance(each, Callout)]


@pytest.mark.slow
def test_a_report_has_every_chapter_and_all_fifteen_steps(awkward_study):
    body = content.report(awkward_study).body
    assert [each.text for each in body if isinstance(each, Heading) and each.level == 1] == [
        "ASET and RSET", "Objectives", "Hazard analysis", "Risk analysis", "Comparison of designs",
        "Findings for review", "The building", "Inputs", "Assumptions", "Methods", "Reproducing this report",
    ]  # fmt: skip
    text = words_of(body)
    for step in awkward_study.hazards[0].steps:
        assert f"Step {step.number}. {step.title}" in text
    for phrase in (
        "independent of NRC",
        "qualified users",
        "not absolute",
        "typical error",
        "Published substitute",
    ):
        assert phrase in text


def test_no_note_is_lost(awkward_study):
    text, results = (
        said(awkward_study),
        (*awkward_study.hazards, awkward_study.risk, awkward_study.comparison),
    )
    assert all(awkward_study.style.reworded(note) in text for each in results for note in each.notes)


def test_a_missed_objective_is_in_the_summarys_verdict(study):
    verdict = next(each for each in _callouts(study) if each.headline)
    assert verdict.tone == "bad"
    assert "Objectives not met" in verdict.details


def test_what_an_import_left_out_comes_before_the_verdict(project):
    partial = project.replace(notes=("Left out: a second fire.",))
    first, *_, verdict = _callouts(Study(partial, [fiera.run_hazard(partial)]))
    assert first.subject.startswith("Critical finding")
    assert partial.notes[0] in first.details
    assert verdict.tone != "good"


def test_the_summary_prints_the_reason_for_accepting_a_finding(project):
    accepted = [{"code": "left_out", "reason": "It is in another building."}]
    partial = project.replace(notes=("Left out: a second fire.",), accepted_findings=accepted)
    (said,) = (
        each
        for each in _callouts(Study(partial, [fiera.run_hazard(partial)]))
        if "second fire" in each.details
    )
    assert said.subject.startswith("Accepted finding")
    assert "It is in another building." in said.details


def test_the_summary_says_which_defaults_were_used(project):
    own = project.replace(fire_department=project.fire_department.replace(distance_km=31))
    text = words_of(content.report(Study(own, [fiera.run_hazard(own)])).summary)
    assert "Tenability | Fiera's defaults throughout." in text
    assert re.search(r"Fire department \| Fiera's defaults, except: [^;]*distance[^;]*\.\n", text + "\n")


def test_a_drill_is_reported_without_a_fire(project):
    drill = project.replace(scenarios=(project.scenarios[0].replace(ignitions=()),))
    study = Study(drill, [fiera.run_hazard(drill)])
    text = said(study)
    assert "It is a drill" in text
    assert "Flashover | not assessed" in text
    assert "Step 2. Fire development" not in text
    assert report_file(study, "html")


def test_no_step_gives_a_flashover_that_did_not_occur(project):
    big = project.fires[0].replace(peak_hrr_kw=20_000)
    held = project.replace(fires=(big,), devices=[{"name": "Heads", "effectiveness": 1.0}])
    held = held.replace(scenarios=(held.scenarios[0].replace(duration_s=900),))
    result = fiera.run_hazard(held)
    assert result.summary["flashover_s"] is None
    text = said(Study(held, [result]))
    assert set(re.findall(r"^Flashover \| (.*)", text, re.MULTILINE)) == {"did not occur"}
    assert "Peak heat release, if unchecked | 20 MW" in text


@pytest.mark.slow
def test_a_report_gives_the_cheapest_measures_and_the_uncertainty_study(project):
    vary = {
        "section": "fires",
        "item": "Pallets",
        "input": "growth_time_s",
        "distribution": "uniform",
        "low": 100,
        "high": 200,
    }
    project = project.replace(
        risk=project.risk.replace(uncertain_inputs=[vary]), objectives={"max_deaths_per_year": 1.0}
    )
    study = Study(
        project,
        cheapest=fiera.cheapest_combination(project, ["Wide door"]),
        uncertainty=fiera.run_uncertainty(project, samples=10),
    )
    document = content.report(study)
    assert {"Cheapest measures", "Uncertainty study"} <= {each.subject for each in _callouts(study)}
    assert "10 samples" in words_of(document.body)
    assert "--cheapest --uncertainty 10 --seed 0" in study.command
    with pytest.raises(fiera.InputError, match="no longer match"):
        replace(study, project=project.replace(occupants=()))

    whole = replace(study, risk=fiera.run_risk(project))
    listed = [each.finding.code for each in raised(whole, "assumption")]
    assert listed.count("comparative") == 1
    assert set(listed) == {each.code for each in whole.findings if each.level == "assumption"}
    (shared,) = (each for each in raised(whole, "assumption") if each.finding.code == "comparative")
    assert where(shared.places, whole) == "Every analysis"


@pytest.mark.slow
@pytest.mark.parametrize(("name", "legend"), [("warehouse", "Racks"), ("aircraft_hangar", "Aircraft")])
def test_the_printed_plan_shows_racks_and_aircraft(name, legend):
    project = fiera.load_example(name)
    (found,) = contents_of(project, storeys(project)[0])
    assert found.legend == legend
    assert len(found.rings) == len(project.racks) + len(project.aircraft)
    assert legend.encode() in plan_svg(Plan(storeys(project)[0], None, "", [found]), Style(), 480)[0]


@pytest.mark.slow
def test_the_summary_keeps_the_worst_scenarios_and_owns_up_to_those_left_out(project):
    first = project.scenarios[0]
    scenarios = [first.replace(name=f"Short {n}", duration_s=20) for n in range(5)]
    many = project.replace(scenarios=(*scenarios, first, first.replace(name="Unreported")))
    study = Study(many, [fiera.run_hazard(many, each) for each in many.scenarios[:-1]])
    summary = content.report(study).summary
    findings = [each for each in summary if isinstance(each, Callout) and each.headline]
    deadliest = max(study.hazards, key=lambda each: each.summary["expected_deaths"])
    assert len(findings) == 3
    assert deadliest.scenario.name in findings[0].subject
    assert 'leaves out: "Unreported"' in words_of(summary)


def test_us_units_reach_inputs_design_changes_and_results(awkward_study):
    text = said(awkward_study)
    assert "Length (ft) | 40 |" in text  # 12.192 m
    assert "Exit: Width | 6 ft" in text  # 1.8288 m
    assert "Peak heat release | 1000 Btu/s" in text  # 1055.056 kW
    before_methods = re.sub(
        r'"Standard flashover fire[^"]*"', "", text[: text.index("\nMethods\n")]
    )  # a name
    assert not re.findall(r"\d (?:m|m²|°C|kW|MW|MJ|kW/m²)(?![\w/])|\((?:m|m²|°C|kW)\)", before_methods)


def test_us_sizes_are_nominal(awkward_study):
    text = said(awkward_study)
    assert re.search(r"Gypsum board[^\n]*\| 5/8\n", text)  # 16 mm
    assert "Width (ft) | 2.95 | 2.95" in text  # 0.9 m


def test_a_design_is_reported_with_its_own_inputs_and_the_whole_projects_hash(project, study):
    designed = fiera.project.addresses.apply_design(project, "Wide door")
    changed = Study(project, [fiera.run_hazard(designed)], design="Wide door")
    assert "Width (m) | 0.9 | 1.8288" in said(changed)
    assert '--design="Wide door"' in changed.command
    assert changed.input_hash == study.input_hash


def test_results_of_other_inputs_are_refused(project, study):
    with pytest.raises(fiera.InputError, match="no longer match"):
        replace(study, project=project.replace(occupants=()))
    with pytest.raises(fiera.InputError, match="no longer match"):
        replace(study, design="Wide door")


def test_the_attached_file_is_the_project_and_has_the_stated_hash(study):
    attached = content.report(study).attachments["project.toml"]
    assert read_project(attached, "project.toml") == study.project
    assert hashlib.sha256(attached).hexdigest() in said(study)


def test_a_bare_cfast_import_claims_nothing_about_people_or_money(project):
    imported = read_project(export_cfast(project, project.scenarios[0]).encode(), "rooms.in")
    text = said(Study(imported, [fiera.run_hazard(imported)]))
    assert "Expected deaths | not assessed" in text
    assert "Property loss | not assessed" in text
    assert "Not assessed: nobody is in the building." in text


def test_every_part_of_a_project_has_a_place_among_the_inputs():
    parts = {key for key, slot in slots(Project).items() if slot.records}
    assert {key for keys in inputs._SECTIONS.values() for key in keys} | {"objectives", "underlays"} == parts


@pytest.mark.parametrize("name", ["hangar7", "warehouse", "office", "apartment12"])
def test_the_inputs_of_an_example_name_everything_in_it(name):
    project = fiera.load_example(name)
    listed = {
        each
        for listing in inputs.all_listings(project, Style())
        for row in listing.rows
        for each in row.values()
    }
    for key in ("compartments", "openings", "occupants", "devices", "elements", "fires", "assets", "designs"):
        assert {each.name for each in getattr(project, key)} <= listed


def test_a_report_charts_its_targets(project):
    target = {"name": "Panel", "compartment": "Store", "x_m": 3, "y_m": 4, "height_m": 1}
    project = project.replace(targets=[target])
    body = content.report(Study(project, [fiera.run_hazard(project)])).body
    drawn = {chart.title: chart for each in body if isinstance(each, Charts) for chart in each.charts}
    (series,) = drawn["Surface temperature of targets"].series
    assert series.name == "Panel" and max(series.y) > project.ambient.inside_temperature_c + 5


def test_a_long_table_keeps_the_compartments_in_most_danger():
    rooms = pd.DataFrame(
        {
            "compartment": [f"Room {n}" for n in range(150)],
            "cleared_s": 60.0,
            "margin_s": 99.0,
            "outcome": "Clear",
            "used": True,
        }
    )
    rooms.loc[120, "margin_s"] = -5.0
    rooms.loc[149, ["cleared_s", "margin_s"]] = float("nan")
    (table,) = printed({"tenability": rooms}, "tenability", Style())
    assert list(table.cells["Compartment"][:2]) == ["Room 149", "Room 120"]
    assert "of 150 rows" in table.note


def test_a_long_table_leaves_out_the_rows_in_which_nothing_happens():
    devices = pd.DataFrame({"device": "Alarms", "compartment": [f"Room {n}" for n in range(40)]})
    devices.loc[[7, 30], "activation_time_s"] = [50.0, 0.0]
    (table,) = printed({"devices": devices}, "devices", Style())
    assert table.cells["Compartment"].tolist() == ["Room 30", "Room 7"]
    assert "other 38 rows" in table.note


def test_a_wide_table_loses_no_column_and_never_hides_an_outcome():
    cells = pd.DataFrame(
        {"Name": ["A", "B"]}
        | {f"Varying{n}": ["1", "2"] for n in range(12)}
        | {f"Constant{n}": ["7", "7"] for n in range(12)}
        | {"Outcome": ["Not met", "Not met"]}
    )
    parts = list(fitted(cells, "Wide"))
    shown = {name for part in parts for name in part.cells.columns}
    assert len(parts) > 1
    assert "Outcome" in shown
    assert all(name in shown or f"{name}: 7" in parts[-1].note for name in cells.columns)


def test_bare_steel_lists_no_protection_that_it_does_not_have():
    project = fiera.load_example("warehouse")
    rows = {row["Name"]: row for each in inputs.listings(project, ["elements"], Style()) for row in each.rows}
    about_protection = {name: [key for key in row if "Protection" in key] for name, row in rows.items()}
    assert about_protection["Roof beams"] == ["Protection"]
    assert about_protection["Hall columns"] == ["Protection", "Protection thickness (mm)"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("burning", "words"), [("as_entered", "with ample air"), ("fully_developed", "if unchecked")]
)
def test_a_fire_short_of_air_gives_the_peak_that_its_chart_shows(burning, words):
    flats = fiera.load_example("apartment12")
    flats = flats.replace(flashover=flats.flashover.replace(burning=burning))
    result = fiera.run_hazard(flats, "Night fire, sprinklers fail")
    text = said(Study(flats, [result]))
    charted_kw = max(heat_release(result).series[0].y)
    assert charted_kw < 0.9 * result.summary["peak_hrr_kw"]
    assert f"Peak heat release, {words} | " in text
    assert f"Peak heat release reached | {Style().quantity(charted_kw, 'kW')}" in text
    assert "Ceiling heated by the flames alone" in text


def test_the_summary_counts_the_people_of_a_night_scenario(project):
    night = project.replace(
        occupants=(project.occupants[0].replace(night_count=9),),
        scenarios=(project.scenarios[0].replace(period="night"),),
    )
    text = words_of(content.report(Study(night, [fiera.run_hazard(night)])).summary)
    assert "5 occupants by day and 9 by night" in text
    assert "1 fire scenario by night" in text


def test_an_objective_that_is_not_judged_is_listed_with_what_it_needs(project):
    yearly = project.replace(objectives={"max_individual_risk_per_year": 1e-5})
    text = said(Study(yearly, [fiera.run_hazard(yearly)]))
    assert re.search(
        r"Limit on individual risk \| Not assessed \| 1e-5.* \| It needs the risk analysis", text
    )


@pytest.mark.parametrize(
    ("floor_m", "sill_m", "use"),
    [(0, 0.9, "Yes"), (0, 2.5, "Not usable"), (9, 0.9, "By ladder"), (33, 0.9, "Not usable")],
)
def test_a_window_is_an_escape_route_only_as_far_as_people_can_use_it(study, floor_m, sill_m, use):
    """By default people climb out of floors up to 4.5 m, and ladders reach 23 m."""
    window = {"name": "Pane", "kind": "window", "width_m": 1, "height_m": 1, "sill_m": sill_m}
    project = study.project.replace(
        compartments=[room.replace(elevation_m=floor_m) for room in study.project.compartments],
        openings=[
            *study.project.openings,
            window | {"from_compartment": "Store", "to_compartment": "Outside"},
        ],
    )
    text = words_of(inputs.chapter(Study(project, [replace(study.hazards[0], project=project)])))
    assert f"Escape route | Yes | Yes | {use}" in text
    assert ("ladders reach floors up to 23 m" in text) == (use != "Yes")


def test_a_price_by_area_is_converted_together_with_its_basis(project):
    def listed(project, system):
        (row,) = next(inputs.listings(project, ["assets"], Style(system))).rows
        return row["Value (CAD)"], row["Value is"]

    priced = project.replace(assets=[{"name": "Shell", "value": 1400, "basis": "per_m2"}])
    assert listed(priced, "SI") == (1400, "Per m² of floor")
    assert listed(priced, "US") == (pytest.approx(1400 * 0.3048**2), "Per ft² of floor")
    dearer = {"name": "Dearer", "changes": [{"section": "assets", "input": "value", "value": 1500}]}
    assert listed(priced.replace(designs=[dearer]), "US") == (1400, "Per m² of floor")


def test_fewer_injuries_are_explained_only_where_they_come_with_more_deaths():
    rows = [("As it stands", 4e-6, 7e-5), ("Bare", 2e-5, 5e-5), ("Better", 2e-6, 3e-5), ("Worse", 9e-6, 9e-5)]
    designs = pd.DataFrame(rows, columns=["design", "deaths_per_year", "injuries_per_year"])
    assert fewer_injuries_note(designs).startswith('"Bare" has fewer injuries than the reference, but more')
    assert not fewer_injuries_note(designs.drop(index=1))


def test_a_default_that_gives_way_to_the_use_is_listed_as_used():
    project = fiera.load_example("warehouse")

    def listed(project):
        return next(inputs.listings(project, ["risk"], Style())).rows[0]["Fires by night"]

    assert listed(project) == "By use: 0.55"
    assert listed(project.replace(risk=project.risk.replace(night_probability=0.4))) == 0.4
