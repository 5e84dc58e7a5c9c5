"""Records with named fields that compiled code can read and write as cheaply as local variables."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Annotated, Any, Protocol, TypeVar, get_args, get_origin

import numpy as np

Row = TypeVar("Row", covariant=True)


class Table(Protocol[Row]):
    """A numpy record array whose fields are declared by a class."""

    def __getitem__(self, index: int, /) -> Row: ...
    def __iter__(self) -> Iterator[Row]: ...
    def __len__(self) -> int: ...


@cache
def dtype_of(record: type) -> np.dtype:
    """The layout of a class whose fields are numbers, other such classes, or `Annotated[Floats, length]`."""
    return np.dtype([(name, _field_type(kind)) for name, kind in record.__annotations__.items()], align=True)


def _field_type(kind: Any) -> Any:
    if get_origin(kind) is Annotated:
        return (np.float64, get_args(kind)[1])
    return kind if kind in (float, int, bool) else dtype_of(kind)


def blank_table(record: type, length: int) -> Any:
    """Records that hold zero in every field."""
    return np.zeros(length, dtype_of(record))


def table_of(record: type, rows: Sequence[dict[str, Any]]) -> Any:
    """Records with the given fields; those left out hold zero. A record within a record is a dict too."""
    table = blank_table(record, len(rows))
    _fill(table, rows)
    return table


def _fill(table: Any, rows: Sequence[dict[str, Any]]) -> None:
    for name in {name for row in rows for name in row}:
        column = table[name]
        if column.dtype.names:
            _fill(column, [row.get(name, {}) for row in rows])
        else:
            column[...] = [row.get(name, 0) for row in rows]


def copy_of(table: Any) -> Any:
    """numpy's own copy goes field by field, which is many times slower."""
    return np.ndarray(table.shape, table.dtype, bytearray(table.tobytes())) if len(table) else table
