"""Arrays of records, which compiled code reads by field name."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.int64]
Records = NDArray[Any]
Record = Any  # one item of such an array


def record_type(floats: str = "", integers: str = "", **vectors: int) -> np.dtype[Any]:
    """Fields are named in strings, with spaces between; each keyword is a vector of floats of that length."""
    fields: list[Any] = [(name, "f8") for name in floats.split()] + [
        (name, "i8") for name in integers.split()
    ]
    return np.dtype((np.record, fields + [(name, "f8", size) for name, size in vectors.items()]))


def records(dtype: np.dtype[Any], shape: int | tuple[int, ...], **fields: Any) -> Records:
    """The fields left out are zero."""
    array = np.zeros(shape, dtype=dtype)
    for name, value in fields.items():
        array[name] = value
    return array


def copy_of(array: Records) -> Records:
    """numpy copies records a field at a time, which takes many times longer than copying their bytes."""
    return np.ndarray(array.shape, array.dtype, bytearray(array.view(np.uint8)))


def count_within(sizes: Indices) -> Indices:
    """0, 1, 2, ... starting afresh for each size: sizes of 2 and 3 give 0, 1, 0, 1, 2."""
    return np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)
