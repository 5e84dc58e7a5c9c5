"""The error of a model against measurements, and the choice among variants by cross-validation."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import pandas as pd

from .catalogue import by_quantity

# Losses within this share of each other are a tie.
TIE = 0.003

Variant = TypeVar("Variant", bound=Hashable)


@dataclass(frozen=True)
class Score:
    """Of x = ln(model / measured). Each series of tests has the same weight, however many rows it has."""

    rms: float
    bias: float  # exp(mean of x)
    scatter: float  # sample standard deviation of x

    @classmethod
    def of(cls, rows: pd.DataFrame, column: str) -> "Score":
        x = np.log(rows[column].to_numpy(float) / rows["measured"].to_numpy(float))
        _, series, counts = np.unique(rows["series"].to_numpy(str), return_inverse=True, return_counts=True)
        weights = 1.0 / (len(counts) * counts[series])
        mean = float(weights @ x)
        variance = weights @ (x - mean) ** 2 / (1.0 - weights @ weights) if len(x) > 1 else 0.0
        return cls(math.sqrt(weights @ x**2), math.exp(mean), math.sqrt(variance))

    def net_of(self, measurement_uncertainty: float) -> tuple[float, float]:
        """The bias factor and the model's relative standard deviation, as NUREG-1824 defines them."""
        model_variance = max(self.scatter**2 - measurement_uncertainty**2, 0.0)
        factor = self.bias * math.exp((model_variance - measurement_uncertainty**2) / 2)
        return factor, math.sqrt(model_variance)


def best_variant(rows: pd.DataFrame, predictions: Mapping[Variant, pd.Series]) -> Variant:
    """The one with the least squared error, summed over the quantities; the first of near equals."""

    def loss(variant: Variant) -> float:
        scored = by_quantity(rows.assign(model=predictions[variant]))
        return sum(Score.of(each, "model").rms ** 2 for each in scored.values())

    losses = {variant: loss(variant) for variant in predictions}
    return next(variant for variant, each in losses.items() if each <= (1.0 + TIE) * min(losses.values()))


def held_out(rows: pd.DataFrame, predictions: Mapping[Variant, pd.Series]) -> pd.Series:
    """Each series as predicted by the variant that does best on all the other series."""
    parts = [
        predictions[best_variant(rows.drop(own.index), predictions)][own.index]
        for _, own in rows.groupby("series", sort=False)
    ]
    return pd.concat(parts)[rows.index]
