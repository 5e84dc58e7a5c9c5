"""How an input is declared: its label, unit, limits and help, once, for forms, messages and docs."""

import unicodedata
from typing import TYPE_CHECKING, Annotated, Any, Self

import numpy as np
from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
    ValidationError,
)

from .declarations import About, Declared, Section, about
from .messages import refusal

__all__ = [
    "LONGEST_RUN_S",
    "OUTSIDE",
    "About",
    "Name",
    "Record",
    "Section",
    "about",
    "field",
    "name_field",
    "seconds",
    "share",
]

OUTSIDE = "Outside"
LONGEST_RUN_S = 86_400.0


def _one_line(text: str) -> str:
    if not text.isprintable() and any(unicodedata.category(each) in ("Cc", "Cs") for each in text):
        raise ValueError("must be one line of plain text")
    return text


def _not_a_boolean(value: Any) -> Any:
    if isinstance(value, bool | np.bool_):
        raise ValueError("must be a number")
    return value


Name = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=128), AfterValidator(_one_line)
]
OURS = "The default is our assumption."


class Record(Declared):
    """A frozen, validated group of inputs. Optional fields default to None, since TOML cannot write it."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, revalidate_instances="never", defer_build=True
    )

    # Type checkers keep the signatures that they derive from the fields.
    if not TYPE_CHECKING:

        def __init__(self, /, **data: Any) -> None:
            try:
                super().__init__(**data)
            except ValidationError as error:
                raise refusal(type(self), data, error) from None

        # Without this mark pydantic would build nested records through __init__, each refusing alone.
        __init__.__pydantic_base_init__ = True

    @classmethod
    def model_validate(cls, obj: Any, **options: Any) -> Self:
        """A record from plain data. Bad data raises `InputError`, as it does in the constructor."""
        try:
            return super().model_validate(obj, **options)
        except ValidationError as error:
            raise refusal(cls, obj, error) from None

    def depends_on(self, key: str) -> bool:
        """Whether a field bears on this record, given its other fields."""
        return True

    def implied_by(self, changes: dict[str, Any]) -> dict[str, Any]:
        """Some changes, and with them those that they imply for other fields."""
        return changes

    def replace(self, **changes: Any) -> Self:
        """A validated copy with some fields changed."""
        return self.model_validate({**dict(self), **changes})


def field(
    label: str,
    help: str,
    unit: str = "",
    *,
    refers_to: Section | None = None,
    outside: bool = False,
    advanced: bool = False,
    was: str = "",
    **pydantic_arguments: Any,
) -> Any:
    """Declare a field. Defaults and limits (`default`, `gt`, `le`, ...) are passed to pydantic."""
    info = Field(title=label, description=help, **pydantic_arguments)
    if unit or pydantic_arguments.keys() & {"gt", "ge", "lt", "le"}:
        info.metadata.append(BeforeValidator(_not_a_boolean))
    info.metadata.append(About(label, help, unit, refers_to, outside, advanced, was))
    return info


def share(label: str, help: str, **arguments: Any) -> Any:
    """A fraction or probability."""
    return field(label, help, ge=0, le=1, **arguments)


def seconds(label: str, help: str, **arguments: Any) -> Any:
    """A time or delay within the longest run."""
    return field(label, help, "s", ge=0, le=LONGEST_RUN_S, **arguments)


def name_field() -> Any:
    return field("Name", "A name of your own, unique in its list.")
