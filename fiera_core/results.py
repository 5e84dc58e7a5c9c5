"""What every result offers, whichever model or analysis made it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .findings import Finding, ranked

Floats = NDArray[np.float64]
Summary = dict[str, float | str | bool | None]
Tables = dict[str, pd.DataFrame]


@dataclass(frozen=True, kw_only=True, eq=False)
class Result(ABC):
    """Typed fields for programs; a summary, tables and findings for people.

    Keys and columns end in their unit. An event that never happens is None in the summary and NaN in a table.
    """

    findings: tuple[Finding, ...] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.findings, tuple) or len(self.findings) > 1:
            object.__setattr__(self, "findings", ranked(self.findings))

    @property
    def notes(self) -> tuple[str, ...]:
        """The findings as sentences, most serious first."""
        return tuple(dict.fromkeys(finding.sentence for finding in self.findings))

    @property
    @abstractmethod
    def summary(self) -> Summary:
        """The headline figures."""

    @cached_property
    def tables(self) -> Tables:
        """The full results. Built on first use, since a risk analysis makes thousands of results."""
        return self._build_tables()

    @abstractmethod
    def _build_tables(self) -> Tables: ...


Made = TypeVar("Made", bound=Result)


def completed(result: Made, findings: Iterable[Finding]) -> Made:
    """Give a result that has just been made the findings that are drawn from it.

    In place, since a copy would lose what the findings had it work out.
    """
    object.__setattr__(result, "findings", ranked(findings))
    return result
