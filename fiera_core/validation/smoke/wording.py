"""The validation in words and tables, for the page, the docs and reports."""

import pandas as pd

from ...models.smoke.findings import accuracy_finding
from .catalogue import QUANTITIES, SERIES, by_quantity, series_name
from .scores import Score

MODELS = {"fiera": "Fiera", "cfast": "CFAST"}
# Errors that differ by no more than this count as equal.
ALLOWANCE = 0.02
NIST_COMMIT = "213c6488c6e55948059c525356ab75aee69c5039"

HOW_TO_READ = (
    "Each figure compares a model's result with a measurement, as x = ln(model / measured), and gives each "
    "series of tests the same weight. **Error** is the root mean square of x: lower is better, and 0.20 is "
    "about 20 %. **Bias** is the typical ratio of model to measured: over 1, the model reads high. "
    "**Held out** is Fiera's error when each series is predicted with the relations that the other series "
    "would have chosen. It is the fairer figure to set beside CFAST's."
)
METHOD = (
    "Each test runs from NIST's own CFAST input file, unchanged. The heat release is given. A model's figure "
    "is the largest change from its starting value within the test's time window, or the time at which a "
    "device activates. The windows follow NIST's comparison table, cut to the time that both the test and "
    "the run cover. CFAST's figures are those of version 8-Beta-354."
)
SELECTION = (
    "At four points the literature offers two relations: the plume within a hot layer, the strength of the "
    "ceiling jet, the entrainment of a spill plume, and where cool smoke goes when it enters a room. "
    "All 16 combinations are run. Fiera uses the one with the least squared error, summed over the "
    "quantities. Errors within 0.3 % are a tie: the two spill plumes are that close, and Fiera keeps the one "
    "that makes more smoke. For the held-out figure that choice is made again without each series in "
    "turn, and then scored on that series."
)
LIMITS = """\
- The candidate relations were drawn up with all these tests in view, so even the held-out figures are \
partly calibration. So were the choices of where a ceiling jet's height is measured from, and to let warmed \
air rise. The depth in the UL/NIJ houses moves by a third with small changes to that mixing, so its close \
agreement is partly luck. The figures do not show that Fiera is more accurate than CFAST on other buildings.
- The one independent check was of a version that let a draught raise a flame's entrainment. It led CFAST \
on the tests that shaped it, and trailed on 44 others in four quantities of five (Fiera / CFAST): \
temperature 0.20 / 0.21, depth 0.33 / 0.29, oxygen 0.30 / 0.24, carbon dioxide 0.39 / 0.35 and sprinkler \
time 0.34 / 0.28. That is why the model has no such relation, though it would score better here.
- Soot, smoke alarms, target temperatures and gauge fluxes each come from one series, so nothing can be \
held out for them. The speed at which soot deposits was calibrated on the very series that scores it.
- A bias under 1 is on the unsafe side for the layer's depth, for a smoke alarm's time and for a heat flux.
- A CFAST file gives a sprinkler no conduction to its pipe, and so it is scored. In a project the default \
conduction factor makes it later still: by a few per cent in the fastest of these fires, and about a \
fifth in the slower.
- The scored targets are cables, which lay in trays and bundles. Each is modelled as one bare cylinder, \
and those of 10 mm read high though the gauges beside them do not. CFAST reads lower where its smoke is \
cooler than was measured. One cable is 191 mm thick in NIST's inputs, and reads low in both models. If that \
is a slip for 19.1 mm, the errors become 0.30 for Fiera and 0.27 for CFAST. No plate's temperature is scored.
- The tests cover the smoke model alone: not design fires, occupants, structure or losses. A real fire's \
heat release is not known beforehand, and is usually the larger uncertainty.
- Carbon monoxide, flames from doors, wind, balconies and the delay at a corridor's doors are not scored.
- The Steckler temperature is the hottest point of a profile and the LLNL one is from a single level, so \
neither is a layer's mean. In closed rooms, a depth worked out from thermocouples is shallower than the \
smoke that was seen.
- Left out are beamed ceilings, oxygen probes near the floor, depths that noise had set, and three tests on \
which CFAST needed over a minute."""
HANGAR = (
    "Hangar 7 was never burnt, so this compares the two models with each other. Both run the same CFAST "
    "input files: a 10 MW or a 20 MW kerosene fire in the paint workshop, with no suppression."
)
CREDIT = (
    "The US National Institute of Standards and Technology (NIST) wrote CFAST and each test's input file, "
    "and collected the measurements (github.com/firemodels/cfast and github.com/firemodels/exp). "
    "NIST has not reviewed or endorsed Fiera."
)


def verdict(measurements: pd.DataFrame) -> str:
    gaps = {
        QUANTITIES[key].label.lower(): Score.of(rows, "held_out").rms - Score.of(rows, "cfast").rms
        for key, rows in by_quantity(measurements).items()
    }
    larger = [label for label, gap in gaps.items() if gap > ALLOWANCE]
    smaller = sum(gap < -ALLOWANCE for gap in gaps.values())
    return (
        f"On {len(measurements)} measurements from {measurements['path'].nunique()} fire tests, Fiera's "
        f"held-out error is larger than CFAST's for {' and '.join(larger) or 'no quantity'}, within "
        f"{ALLOWANCE} of it for {len(gaps) - len(larger) - smaller} quantities, and smaller for {smaller}. "
        "These tests shaped the model, so expect no more than CFAST's accuracy on other buildings."
    )


def scatter_note() -> str:
    """What a smoke result says of its own accuracy."""
    return str(accuracy_finding())


def _errors_and_biases(rows: pd.DataFrame, errors: dict[str, str]) -> dict[str, str]:
    written = {f"Error, {name}": f"{Score.of(rows, column).rms:.2f}" for column, name in errors.items()}
    return written | {
        f"Bias, {name}": f"{Score.of(rows, column).bias:.2f}" for column, name in MODELS.items()
    }


def score_table(measurements: pd.DataFrame) -> pd.DataFrame:
    """The error and bias of both models for each quantity."""
    errors = {"fiera": "Fiera", "held_out": "held out", "cfast": "CFAST"}
    return pd.DataFrame(
        {
            "Quantity": QUANTITIES[key].label,
            "Series": str(rows["series"].nunique()),
            "Measurements": str(len(rows)),
        }
        | _errors_and_biases(rows, errors)
        for key, rows in by_quantity(measurements).items()
    )


def series_table(measurements: pd.DataFrame) -> pd.DataFrame:
    """The same for each series of tests."""
    return pd.DataFrame(
        {
            "Series": series_name(str(series)),
            "Quantity": QUANTITIES[key].label,
            "Measurements": str(len(rows)),
        }
        | _errors_and_biases(rows, MODELS)
        for series, tests in measurements.groupby("series", sort=False)
        for key, rows in by_quantity(tests).items()
    )


def nureg_table(measurements: pd.DataFrame) -> pd.DataFrame:
    """With all rows weighted alike and the experiments' own uncertainty taken out, as in NUREG-1824."""
    written = []
    for key, rows in by_quantity(measurements.assign(series="")).items():
        if (uncertainty := QUANTITIES[key].measurement_uncertainty) is None:
            continue
        net = {name: Score.of(rows, model).net_of(uncertainty) for model, name in MODELS.items()}
        row = {"Quantity": QUANTITIES[key].label, "Uncertainty of the tests": f"{uncertainty:.2f}"}
        for index, heading in enumerate(("Bias factor", "Model uncertainty")):
            row |= {f"{heading}, {name}": f"{figures[index]:.2f}" for name, figures in net.items()}
        written.append(row)
    return pd.DataFrame(written)


def credit_table(measurements: pd.DataFrame) -> pd.DataFrame:
    tests = measurements.groupby("series", sort=False)["case"].nunique()
    rows = [(name, str(tests[key]), team) for key, (name, team) in SERIES.items() if key in tests]
    return pd.DataFrame(rows, columns=["Series", "Tests", "Run by"])
