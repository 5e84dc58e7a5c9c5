"""Changes to a project, the comparison of designs, and the cheapest combination of measures."""

from itertools import combinations

import pytest

import fiera_core as fiera
from fiera_core.project import Change, Design, addresses, apply_design
from fiera_core.project.examples import EXAMPLES


def design(name, *changes, **costs):
    keys = ("section", "item", "input", "value")
    return Design(name=name, changes=[dict(zip(keys, each, strict=True)) for each in changes], **costs)


NO_SPRINKLERS = design("No sprinklers", ("devices", "Sprinklers", "installed", False))
VALVES = design("Valves", ("risk", None, "sprinkler_reliability", 0.97), capital_cost=900)
UPKEEP = design("Upkeep", ("risk", None, "alarm_reliability", 0.99), yearly_cost=20)
WARDEN = design("Warden", ("risk.origins", None, "fires_per_year", 0.005), capital_cost=5000)


def test_a_design_reaches_items_whole_lists_groups_inner_rows_and_the_library(lodging):
    changed = apply_design(
        lodging,
        design(
            "All kinds",
            ("compartments", "Hall", "height_m", 3),
            ("occupants", None, "count", 7),
            ("occupants", "Guests A", "night_count", ""),
            ("alarm", None, "voice", True),
            ("devices", "Detectors", "compartments", "Hall; Room A"),
            ("linings", "Concrete 150 mm", "layers.1.thickness_m", 0.2),
        ),
    )
    assert [each.height_m for each in changed.compartments] == [2.5, 2.5, 3]
    assert [(each.count, each.night_count) for each in changed.occupants] == [(7, None), (7, 2)]
    assert changed.alarm.voice and changed.devices[1].compartments == ("Hall", "Room A")
    assert changed.lining("Concrete 150 mm").layers[0].thickness_m == 0.2
    assert lodging.lining("Concrete 150 mm").layers[0].thickness_m == 0.15


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("device", None, "installed", True), 'Did you mean "devices"'),
        (("devices", "Sprinkler", "installed", True), 'Did you mean "Sprinklers"'),
        (("devices", "Sprinklers", "spacing", 3), 'Did you mean "spacing_m"'),
        (("alarm", "Bell", "voice", True), "not a list"),
        (("fans", None, "installed", True), "nothing to change"),
        (("economics", None, "downtime.9.damage_pct", 3), "no input"),
        (("devices", "Sprinklers", "spacing_m", -3), "-3 m"),
        (("devices", "Sprinklers", "spacing_m", True), "takes a number"),
        (("compartments", "Hall", "height_m", 1), "above the ceiling"),
    ],
)
def test_a_bad_change_names_its_design_and_its_cause(lodging, change, words):
    with pytest.raises(fiera.InputError, match=f'Design "Bad".*{words}'):
        apply_design(lodging, design("Bad", change))


def test_every_input_that_is_offered_can_be_set():
    project = fiera.load_example("warehouse")
    for section in addresses.sections(project):
        for item in addresses.items(project, section)[:1] or [None]:
            simple = [
                each
                for each in addresses.inputs(project, section, item)
                if isinstance(each.value, bool | float | int | str)
                and each.key != "effectiveness"  # sets the model
            ]
            changes = [
                Change(section=section, item=item, input=each.key, value=each.value) for each in simple
            ]
            changed = addresses.apply_changes(project, changes)
            assert [addresses.find_input(changed, each).value for each in changes] == [
                each.value for each in simple
            ]


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_addresses_all_reach_an_input(name):
    assert addresses.address_problems(fiera.load_example(name)) == []


@pytest.mark.slow
@pytest.mark.parametrize("runs", [0, 400])
def test_verdicts_and_costs_against_the_reference(nightly, runs):
    same = design("Dearer", capital_cost=100)
    comparison = fiera.compare_designs(nightly.replace(designs=[NO_SPRINKLERS, VALVES, same]), runs=runs)
    table = comparison.tables["designs"].set_index("design")
    assert table["verdict"].to_dict() == {
        "As it stands": "Reference",
        "No sprinklers": "Less safe",
        "Valves": "Safer",
        "Dearer": "Equivalent",
    }
    upkeep = sum(200 / 1.05**year for year in range(1, 31))
    assert list(table["protection_cost"]) == pytest.approx([8000 + upkeep, 0, 8900 + upkeep, 8100 + upkeep])
    assert table["deaths_per_year"]["Valves"] == fiera.run_risk(nightly, VALVES, runs).deaths_per_year
    assert comparison.summary["safest_design"] == "Valves"


def test_a_comparison_says_why_a_design_is_less_safe(nightly):
    careless = design("Careless", ("risk.origins", None, "fires_per_year", 0.02))
    comparison = fiera.compare_designs(nightly, [NO_SPRINKLERS, careless, VALVES])
    why = {each.objects[0]: each.text() for each in comparison.findings if each.code == "why_less_safe"}
    assert list(why) == ["No sprinklers", "Careless"]
    assert "Rooms / Bed / night" in why["No sprinklers"] and "more frequent" not in why["No sprinklers"]
    assert "more frequent" in why["Careless"]


def test_a_comparison_says_when_a_design_flashes_over_sooner(nightly, with_risk):
    faster = design("Faster", ("fires", "Bed", "growth_time_s", 50))
    often = design("Often", ("risk.origins", None, "fires_per_year", 0.02))
    project = with_risk(nightly, sprinkler_reliability=0, door_open_probability=1)
    comparison = fiera.compare_designs(project, [faster, often])
    why = {each.objects[0]: each.text() for each in comparison.findings if each.code == "why_less_safe"}
    assert "flashes over at" in why["Faster"] and "flashes over at" not in why["Often"]
    assert "feeds the fire" not in why["Faster"] and "A vent" not in why["Faster"]


def test_a_less_safe_design_with_a_new_vent_says_what_a_vent_can_do(nightly):
    vent = {"name": "Vent", "from_compartment": "Hall", "area_m2": 1, "installed": False}
    vented = design(
        "Vented", ("vents", "Vent", "installed", True), ("risk.origins", None, "fires_per_year", 1)
    )
    comparison = fiera.compare_designs(nightly.replace(vents=[vent]), [vented])
    assert any(
        "A vent can draw" in each.text() for each in comparison.findings if each.code == "why_less_safe"
    )


def test_a_design_is_not_safer_for_ending_its_runs_before_anyone_dies(nightly):
    comparison = fiera.compare_designs(nightly, [design("Brief", ("risk", None, "duration_s", 30))])
    assert comparison.results[1].deaths_per_year < comparison.results[0].deaths_per_year
    assert comparison.equivalence[1].verdict == "Not assessed" and comparison.verdict.critical
    assert "Brief" not in comparison.summary.values()


def test_designs_share_their_random_numbers(nightly, with_risk):
    """Sprinklers that are taken out, and sprinklers that always fail, are simulated apart but must agree."""
    failing = with_risk(nightly, sprinkler_reliability=0)
    comparison = fiera.compare_designs(failing, [NO_SPRINKLERS], runs=50, seed=5)
    scale = comparison.results[0].deaths_per_year
    assert comparison.equivalence[1].interval == pytest.approx((0, 0), abs=1e-3 * scale)
    assert comparison.results[0].summary["deaths_per_year_high"] > 1.05 * scale


def test_another_design_may_be_the_reference(nightly, with_risk):
    project = with_risk(nightly.replace(designs=[VALVES]), reference_design="Valves")
    assert list(fiera.compare_designs(project).tables["designs"]["verdict"]) == ["Reference", "Less safe"]
    with pytest.raises(fiera.InputError, match="no designs"):
        fiera.compare_designs(nightly)


@pytest.mark.parametrize("share", [1.5, 0.9, 0.6, 0.3, 0.01])
def test_the_cheapest_combination_is_the_one_that_trying_them_all_finds(nightly, share):
    limit, measures = share * fiera.run_risk(nightly).deaths_per_year, (VALVES, UPKEEP, WARDEN)
    costs = {"Valves": 900, "Upkeep": 20 * 15.372, "Warden": 5000}
    good = []
    for size in range(4):
        for chosen in combinations(measures, size):
            together = Design(name="All", changes=[change for each in chosen for change in each.changes])
            if fiera.run_risk(nightly, together).deaths_per_year <= limit:
                good.append(tuple(each.name for each in chosen))
    search = fiera.cheapest_combination(nightly.replace(objectives={"max_deaths_per_year": limit}), measures)
    expected = min(good, key=lambda names: sum(map(costs.get, names)), default=None)
    assert (search.best and search.best.measures) == expected
    assert len(search.tables["combinations"]) == 8


def test_measures_that_set_one_input_differently_are_alternatives(nightly):
    rival = design("Pump", ("risk", None, "sprinkler_reliability", 0.99), capital_cost=2000)
    search = fiera.cheapest_combination(
        nightly.replace(objectives={"max_deaths_per_year": 0}), [VALVES, rival]
    )
    assert list(search.tables["combinations"]["combination"]) == ["As it stands", "Valves", "Pump"]


def test_a_search_needs_measures_and_an_objective_that_can_be_judged(nightly):
    with pytest.raises(fiera.InputError) as refusal:
        fiera.cheapest_combination(nightly)
    assert len(refusal.value.problems) == 2
    with pytest.raises(fiera.InputError, match="cannot be judged"):
        fiera.cheapest_combination(nightly.replace(assets=(), objectives={"max_loss_per_year": 1}), [VALVES])
