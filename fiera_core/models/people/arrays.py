"""Arrays of records, which compiled code reads by field name, and a cache for what is costly to build."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.int64]
Records = NDArray[Any]
Record = Any  # one item of such an array

_CACHE_SIZE = 16

Subject = TypeVar("Subject")
Built = TypeVar("Built")
Options = ParamSpec("Options")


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


class _Identity(tuple[int, ...]):
    """The ids of some objects. It holds the objects, so that their ids are not reused while it is a key."""

    subject: Any
    objects: tuple[object, ...]


def cached_on(
    parts: Callable[[Any], tuple[object, ...]] | None = None,
) -> Callable[
    [Callable[Concatenate[Subject, Options], Built]], Callable[Concatenate[Subject, Options], Built]
]:
    """Cache a function by the identity of its first argument, or of its parts, and the values of the others.

    Inputs are frozen, and keep their identity through `replace`; hashing them would be slow.
    """

    def decorate(build: Any) -> Any:
        @lru_cache(maxsize=_CACHE_SIZE)
        def cached(key: _Identity, *options: Any) -> Any:
            return build(key.subject, *options)

        latest: tuple[Any, ...] = (None, None, None)  # most calls repeat the one before

        @wraps(build)
        def lookup(subject: Any, *options: Any) -> Any:
            nonlocal latest
            last_subject, last_options, built = latest
            if subject is not last_subject or options != last_options:
                objects = parts(subject) if parts else (subject,)
                key = _Identity(map(id, objects))
                key.subject, key.objects = subject, objects
                built = cached(key, *options)
                latest = subject, options, built
            return built

        return lookup

    return decorate
