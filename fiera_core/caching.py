"""A cache for what is costly to build from inputs that are slow to hash."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

_CACHE_SIZE = 16

Subject = TypeVar("Subject")
Built = TypeVar("Built")
Options = ParamSpec("Options")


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
