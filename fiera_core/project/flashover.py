"""When a compartment flashes over, and how it burns from then on."""

from typing import Literal

from .fields import Record, field

THOMAS_RULE_LAYER_C = 600.0  # Walton and Thomas, SFPE Handbook


class FlashoverRules(Record):
    noun = "Flashover rules"
    rule: Literal["hot_layer", "thomas"] = field(
        "Flashover rule",
        "When the smoke layer is hot enough; or, as in FIERAsystem, when the fire reaches the size that "
        "Thomas's correlation gives, however cool the smoke.",
        default="hot_layer",
        was="Thomas's correlation",
    )
    layer_temperature_c: float = field(
        "Flashover temperature",
        "Of the smoke layer. C/VM2 takes 500 °C, and the handbooks 500 to 600 °C.",
        "°C",
        default=500.0,
        ge=300,
        le=1000,
    )
    burning: Literal["fully_developed", "as_entered"] = field(
        "Burning after flashover",
        "The compartment's contents burn as fast as the air allows, until the fire load is spent; or the "
        "design fire keeps to its curve, as in FIERAsystem.",
        default="fully_developed",
        was="the design fire's own curve",
    )

    @property
    def flashover_layer_c(self) -> float:
        """The smoke that flashes a compartment over, by either rule."""
        return THOMAS_RULE_LAYER_C if self.rule == "thomas" else self.layer_temperature_c

    def depends_on(self, key: str) -> bool:
        return key != "layer_temperature_c" or self.rule == "hot_layer"
