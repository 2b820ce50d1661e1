"""A SET that is sent again gets the first one's answer, and is carried out once."""

import asyncio
import logging
import math
from collections import deque
from collections.abc import Awaitable, Callable, Hashable
from dataclasses import dataclass

from translator.core.clock import now
from translator.snmp.messages import Status
from translator.snmp.writes import Outcome

REMEMBERED_FOR = 150.0
"""As long as SNMPv3 takes a message for timely."""
MOST_REMEMBERED = 8192
COPIES_ANSWERED = 8

Respond = Callable[[Outcome], None]

log = logging.getLogger("translator.snmp")


@dataclass(slots=True)
class _Set:
    outcome: Outcome | None = None
    expires: float = math.inf
    waiting: deque[Respond] | None = None


class RecentSets:
    def __init__(self) -> None:
        self._sets: dict[Hashable, _Set] = {}
        self._finished: deque[Hashable] = deque()
        self._tasks: set[asyncio.Task[None]] = set()

    def answer_again(self, key: Hashable, respond: Respond) -> bool:
        """Whether this is a SET that has been seen before."""
        while self._finished and self._sets[self._finished[0]].expires <= now():
            del self._sets[self._finished.popleft()]
        known = self._sets.get(key)
        if known and known.waiting is not None:
            known.waiting.append(respond)
        elif known and known.outcome:
            respond(known.outcome)
        return known is not None

    @property
    def is_full(self) -> bool:
        """Then new SETs must be refused: forgetting one early could send its command twice."""
        return len(self._sets) >= MOST_REMEMBERED

    def start(
        self, key: Hashable, write: Callable[[], Awaitable[Outcome]], respond: Respond
    ) -> None:
        self._sets[key] = _Set(waiting=deque([respond], maxlen=COPIES_ANSWERED))
        task = asyncio.create_task(self._carry_out(key, write))
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def close(self) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    async def _carry_out(self, key: Hashable, write: Callable[[], Awaitable[Outcome]]) -> None:
        try:
            outcome = await write()
        except Exception:
            log.exception("internal error in a SET")
            outcome = Status.GEN_ERR, 1
        waiting = self._sets[key].waiting or ()
        self._sets[key] = _Set(outcome, now() + REMEMBERED_FOR)
        self._finished.append(key)
        for respond in waiting:
            respond(outcome)
