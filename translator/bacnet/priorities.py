"""What a client means by the priorities of its writes.

No object has a priority array, as that would keep a value to send later. But a building system
writes as if there were one: an operator's "off" at 8, the schedule's "on" at 16, NULL at the levels
that it does not use. So the levels that each client holds are remembered, without their values.
"""

WEAKEST = 16
MAX_REMEMBERED_OBJECTS = 10_000

Key = tuple[str, int, int]
"""A client's name, a device's instance, and an object's identifier."""


class Priorities:
    """The levels that clients have written and not relinquished, until a restart."""

    def __init__(self) -> None:
        self._levels: dict[Key, dict[int, bool]] = {}
        """For each level, whether it asks for an action."""

    def stronger(self, key: Key, priority: int | None) -> int | None:
        """The client's own level that outranks this write. One with no priority has none."""
        strongest = min(self._levels.get(key, ()), default=WEAKEST)
        return strongest if priority is not None and strongest < priority else None

    def hold(self, key: Key, priority: int | None, *, fires: bool) -> None:
        levels = self._levels[key] = self._levels.pop(key, {})
        levels[priority or WEAKEST] = fires
        if len(self._levels) > MAX_REMEMBERED_OBJECTS:
            del self._levels[next(iter(self._levels))]

    def holds(self, key: Key, priority: int | None) -> bool:
        return (priority or WEAKEST) in self._levels.get(key, ())

    def relinquish(self, key: Key, priority: int | None) -> bool:
        """Say whether that lets go of an action: it was asked for here, and now is not."""
        levels = self._levels.get(key, {})
        was_firing = bool(levels) and levels[min(levels)]
        levels.pop(priority or WEAKEST, None)
        return was_firing and not (levels and levels[min(levels)])
