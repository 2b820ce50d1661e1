"""Lets devices that are alike share what they have learned, as a site may have thousands."""

import functools
from collections.abc import Hashable
from typing import TypeVar, cast

MAX_SHARED = 2048

T = TypeVar("T", bound=Hashable)


def shared(value: T) -> T:
    """An equal value of the same type, which others may hold too. It must never change."""
    return cast(T, _first_seen(value))


@functools.lru_cache(maxsize=MAX_SHARED, typed=True)
def _first_seen(value: Hashable) -> Hashable:
    return value
