"""From exposure to dose, and from dose to the probabilities of death and injury. All of it is compiled.

A dose is a vector. Its first five entries grow with time:

| Entry | ISO 13571 | FIERAsystem |
|---|---|---|
| `TOXIC_GAS` | 1 incapacitates half | 1 kills |
| `HEAT` | hot air and burns together; 1 incapacitates half | not used |
| `RADIATION` | 1 kills half | 1 kills half |
| `HOT_GAS` | 1 kills half | 1 kills |
| `PAINFUL_HEAT` | hot air and the pain of radiation; it injures, but stops nobody | not used |

`IRRITANTS` is the highest concentration met, and the three events are 1 once a person has met them.
"""

import math

from ...caching import cached_on
from ...compiled import compiled_in_place
from ...correlations import egress
from ...correlations.occupants import fatal_convective_dose_per_min, irritant_dose_per_min
from ...project import Tenability
from ...results import Floats
from .air import Air
from .arrays import Record, record_type, records

TOXIC_GAS, HEAT, RADIATION, HOT_GAS, PAINFUL_HEAT, IRRITANTS, SPREAD, FLASHOVER, COLLAPSE = range(9)
SUMMED_DOSES, DOSES = 5, 9
CAUSES = ("radiation", "toxic_gas", "hot_gas", "spread", "flashover", "collapse")

# Tsao and Perry's probit, -12.8 + 2.56 ln V, is 5 at this dose.
BURN_PROBIT_SLOPE = 2.56
MEDIAN_LETHAL_THERMAL_DOSE = math.exp((5.0 + 12.8) / BURN_PROBIT_SLOPE)
GAS_PROBIT_SLOPE = 3.7  # CCPS, for carbon monoxide
INCAPACITATION_SLOPE = 1.0  # ISO 13571
_HARMFUL_O2_PCT = 13.0
_TRACE_PPM = 1e-4  # a thousandth of the CO in fresh air
_ISO_THRESHOLD_KW_M2 = 2.5
# A dose a second, far past lethal. Without a cap, flame temperatures swamp the precision of running sums.
_MAX_RATE_PER_S = 10.0
_MAX_DEVIATIONS = 7.0  # beyond this many, a normal distribution's tail is taken to be empty

RULE = record_type(
    "hot_gas_threshold_c radiation_threshold_kw_m2 lethal_dose injury_dose "
    "spread_death_probability flashover_death_probability collapse_death_probability",
    "is_iso is_clothed",
)


@cached_on()
def dose_rule(tenability: Tenability) -> Record:
    stated = {name: getattr(tenability, name) for name in RULE.names or () if not name.startswith("is_")}
    is_iso = tenability.dose_rule == "iso13571"
    if is_iso:
        stated["radiation_threshold_kw_m2"] = max(tenability.radiation_threshold_kw_m2, _ISO_THRESHOLD_KW_M2)
    return records(RULE, 1, is_iso=is_iso, is_clothed=tenability.clothing == "full", **stated)[0]


def toxic_gas_rate_per_s(air: Air, rule: Record) -> float:
    per_min = 0.0
    if rule.is_iso:
        if air.co_ppm > _TRACE_PPM or air.hcn_ppm > _TRACE_PPM:
            per_min += float(egress.iso_gas_dose_per_min(air.co_ppm, air.hcn_ppm, air.co2_pct))
        if air.o2_pct < _HARMFUL_O2_PCT:
            per_min += float(egress.purser_hypoxia_dose_per_min(air.o2_pct))
        per_min += irritant_dose_per_min(air.hcl_ppm)
    elif air.co_ppm > _TRACE_PPM:
        breathing = egress.fierasystem_hyperventilation(air.co2_pct)
        per_min = float(egress.purser_co_dose_per_min(air.co_ppm) * breathing)
    return min(per_min / 60.0, _MAX_RATE_PER_S)


def hot_air_rates_per_s(temperature_c: float, rule: Record) -> tuple[float, float]:
    """Of `HEAT` and of `HOT_GAS`."""
    if temperature_c <= rule.hot_gas_threshold_c:
        return 0.0, 0.0
    if not rule.is_iso:
        return 0.0, min(float(egress.hot_gas_dose_per_min(temperature_c)) / 60.0, _MAX_RATE_PER_S)
    if rule.is_clothed:
        heat_per_min = float(egress.clothed_convective_dose_per_min(temperature_c))
    else:
        heat_per_min = float(egress.unclothed_convective_dose_per_min(temperature_c))
    return min(heat_per_min / 60.0, _MAX_RATE_PER_S), fatal_convective_dose_per_min(temperature_c) / 60.0


def part_above(before_kw_m2: float, after_kw_m2: float, threshold_kw_m2: float) -> tuple[float, float]:
    """A rate jumps at its threshold, so this gives the share of a step above it, and the mean flux then."""
    low, high = min(before_kw_m2, after_kw_m2), max(before_kw_m2, after_kw_m2)
    if high < threshold_kw_m2:
        return 0.0, 0.0
    if low >= threshold_kw_m2:
        return 1.0, 0.5 * (low + high)
    return (high - threshold_kw_m2) / (high - low), 0.5 * (threshold_kw_m2 + high)


def share_affected(dose: float, slope: float) -> float:
    """A lognormal curve through one half at a dose of 1. Its slope is that of the probit against ln dose."""
    if dose <= 1e-6:
        return 0.0
    deviations = slope * math.log(dose)
    if abs(deviations) > _MAX_DEVIATIONS:
        return 1.0 if deviations > 0.0 else 0.0
    return 0.5 * math.erfc(-deviations / math.sqrt(2.0))


def survival_by_cause(dose: Floats, rule: Record, critical_dose: float) -> tuple[float, float, float]:
    """The chances of being spared by radiation, toxic gas and hot gas. FIERAsystem's doses are scaled."""
    if not rule.is_iso:
        return (
            1.0 - share_affected(dose[RADIATION] / critical_dose, BURN_PROBIT_SLOPE),
            max(1.0 - dose[TOXIC_GAS] / critical_dose, 0.0),
            max(1.0 - dose[HOT_GAS] / critical_dose, 0.0),
        )
    by_gas = 1.0 - share_affected(dose[TOXIC_GAS] / rule.lethal_dose, GAS_PROBIT_SLOPE)
    burns = dose[RADIATION] + dose[HOT_GAS]
    by_heat = 1.0 - share_affected(burns, BURN_PROBIT_SLOPE)
    if by_heat == 1.0:
        return 1.0, by_gas, 1.0
    # The two heat doses add. Their one probability is split so that the product restores it.
    radiant_share = dose[RADIATION] / burns
    return by_heat**radiant_share, by_gas, by_heat ** (1.0 - radiant_share)


def survival_of_events(dose: Floats, rule: Record) -> float:
    return (
        (1.0 - dose[SPREAD] * rule.spread_death_probability)
        * (1.0 - dose[FLASHOVER] * rule.flashover_death_probability)
        * (1.0 - dose[COLLAPSE] * rule.collapse_death_probability)
    )


def death_probability(dose: Floats, rule: Record) -> float:
    """The causes are independent (FIERAsystem equation 17)."""
    by_radiation, by_gas, by_hot_gas = survival_by_cause(dose, rule, 1.0)
    return 1.0 - by_radiation * by_gas * by_hot_gas * survival_of_events(dose, rule)


def casualty_probability(dose: Floats, rule: Record) -> float:
    """Of being injured or killed. Under ISO 13571 the injured are those who are incapacitated."""
    if rule.is_iso:
        spared = 1.0 - share_affected(dose[PAINFUL_HEAT], INCAPACITATION_SLOPE)
        spared *= 1.0 - share_affected(dose[TOXIC_GAS], INCAPACITATION_SLOPE)
        spared *= 1.0 - share_affected(dose[IRRITANTS], INCAPACITATION_SLOPE)
    else:
        by_radiation, by_gas, by_hot_gas = survival_by_cause(dose, rule, rule.injury_dose)
        spared = by_radiation * by_gas * by_hot_gas
    return 1.0 - spared * survival_of_events(dose, rule)


def stopping_dose(dose: Floats) -> float:
    """A person is overcome when this reaches 1."""
    return max(dose[TOXIC_GAS], dose[HEAT], dose[RADIATION], dose[HOT_GAS], dose[IRRITANTS])


def share_stopped(dose: Floats) -> float:
    """Of people on the move, under ISO 13571. Gas stops some at small doses, as the standard has it.

    Nobody is taken to go on past the median of any dose. The share rises to that as steeply as burns kill.
    """
    by_gas = share_affected(max(dose[TOXIC_GAS], dose[IRRITANTS]), INCAPACITATION_SLOPE)
    return min(max(by_gas, 2.0 * share_affected(stopping_dose(dose), BURN_PROBIT_SLOPE)), 1.0)


@compiled_in_place
def fill_deaths_by_cause(doses: Floats, rule: Record, chances: Floats) -> None:
    """From [row, dose] to the [row, cause] probabilities of death, in the order of `CAUSES`."""
    for row in range(len(doses)):
        dose, chance = doses[row], chances[row]
        by_radiation, by_gas, by_hot_gas = survival_by_cause(dose, rule, 1.0)
        chance[0], chance[1], chance[2] = 1.0 - by_radiation, 1.0 - by_gas, 1.0 - by_hot_gas
        chance[3] = dose[SPREAD] * rule.spread_death_probability
        chance[4] = dose[FLASHOVER] * rule.flashover_death_probability
        chance[5] = dose[COLLAPSE] * rule.collapse_death_probability
