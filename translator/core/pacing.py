"""Rate limits."""

import asyncio
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from translator.core.clock import now

FLAP_INTERVAL_S = 5.0
FLAP_BURST = 2
"""A raise and its clear go at once, yet neither repeats within RFC 1628's five seconds."""

Key = TypeVar("Key")
State = TypeVar("State")


@dataclass(slots=True)
class Pace:
    """Lets `burst` things through at once, and then one each `interval`."""

    interval: float
    burst: int
    _rested_at: float = -math.inf

    def delay(self) -> float:
        return max(self._rested_at - (self.burst - 1) * self.interval - now(), 0)

    def spend(self) -> None:
        self._rested_at = max(self._rested_at, now()) + self.interval


@dataclass(slots=True)
class _Subject(Generic[State]):
    announced: State | None = None
    latest: State | None = None
    pace: Pace = field(default_factory=lambda: Pace(FLAP_INTERVAL_S, FLAP_BURST))
    timer: asyncio.TimerHandle | None = None


class Damper(Generic[Key, State]):
    """Announces each subject's changes. One that flaps is slowed, and its last state gets out."""

    __slots__ = ("_announce", "_subjects")

    def __init__(self, announce: Callable[[Key, State | None, State | None], None]) -> None:
        """`announce` gets the subject, its last announced state and its new one."""
        self._announce = announce
        self._subjects: dict[Key, _Subject[State]] = {}

    def subjects(self) -> list[Key]:
        return list(self._subjects)

    def __contains__(self, key: Key) -> bool:
        return key in self._subjects

    def announced(self, key: Key) -> State | None:
        """The subject's last announced state."""
        return self._subjects[key].announced if key in self._subjects else None

    def assume(self, key: Key, state: State) -> None:
        """Start from this state, unannounced. Any other subject starts from None."""
        self._subjects[key] = _Subject(state, state)

    def set(self, key: Key, state: State | None) -> None:
        if key not in self._subjects:
            if state is None:
                return
            self._subjects[key] = _Subject()
        subject = self._subjects[key]
        subject.latest = state
        if subject.timer or state == subject.announced:
            return
        if delay := subject.pace.delay():
            subject.timer = asyncio.get_running_loop().call_later(delay, self._release, key)
        else:
            self._release(key)

    def drop(self, key: Key) -> None:
        subject = self._subjects.pop(key, None)
        if subject and subject.timer:
            subject.timer.cancel()

    def close(self) -> None:
        """Announce no more. Its owner is then freed without a garbage collection."""
        self._announce = lambda *_: None
        for subject in self._subjects.values():
            if subject.timer:
                subject.timer.cancel()

    def _release(self, key: Key) -> None:
        subject = self._subjects[key]
        before, subject.announced, subject.timer = subject.announced, subject.latest, None
        if before != subject.latest:
            subject.pace.spend()
            self._announce(key, before, subject.latest)
