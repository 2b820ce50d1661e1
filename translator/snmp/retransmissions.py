"""Tells a SET that is sent again from a new one, so that each is carried out once.

Managers differ in what a request id means. Most keep it for a retry, gosnmp takes a new one for
each retry, and some scripts use the same one for everything. So a SET is a retry if it has the
socket and variables of its client's latest SET, and that still waits for the device. It is also one
if its socket, id and variables have been seen, unless that id has since been used for another SET.
"""

import asyncio
import hashlib
import logging
import math
from collections import OrderedDict, deque
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import NamedTuple

from translator.core.clock import now
from translator.snmp.messages import Status
from translator.snmp.writes import SetResult

REMEMBERED_FOR_S = 150.0
"""As long as SNMPv3 takes a message for timely."""
MAX_REMEMBERED_SETS = 8192
MAX_COPIES_ANSWERED = 8

Respond = Callable[[SetResult], None]

log = logging.getLogger("translator.snmp")


class SetKey(NamedTuple):
    """What tells SETs apart. It holds digests, so no secret and nothing large."""

    client: bytes
    """Host, community or user, and device."""
    port: int
    request_id: int
    variables: bytes

    @classmethod
    def of(cls, client: object, port: int, request_id: int, variables: bytes) -> "SetKey":
        digests = (hashlib.sha256(data).digest() for data in (repr(client).encode(), variables))
        return cls(next(digests), port, request_id, next(digests))


@dataclass(slots=True, eq=False)
class _Set:
    port: int
    variables: bytes
    waiting: deque[Respond]
    result: SetResult | None = None
    expires: float = math.inf


class RecentSets:
    """The SETs that are under way, and the answers to recent ones."""

    def __init__(self) -> None:
        self._by_id: OrderedDict[tuple[bytes, int, int], _Set] = OrderedDict()
        self._latest: dict[bytes, _Set] = {}
        """By client."""
        self._tasks: set[asyncio.Task[None]] = set()

    def answer_again(self, key: SetKey, respond: Respond, is_undone: Callable[[], bool]) -> bool:
        """Whether this is a retry, which then gets the first one's answer.

        `is_undone` says whether the SET has only states, and the device no longer has them all.
        """
        self._forget_expired()
        known, latest = self._by_id.get(key[:3]), self._latest.get(key.client)
        if known is None or known.variables != key.variables:
            if (
                not latest
                or latest.result
                or (latest.port, latest.variables) != (key.port, key.variables)
            ):
                return False
            known = latest
            if not self.is_full:
                self._remember(key, known)
        if known.result is None:
            known.waiting.append(respond)
        elif known is latest and known.result[0] is Status.NO_ERROR and is_undone():
            return False  # success would be a lie, and the client has asked for nothing else since
        else:
            respond(known.result)
        return True

    @property
    def is_full(self) -> bool:
        """Then new SETs must be refused: forgetting one early could send its command twice."""
        return len(self._by_id) >= MAX_REMEMBERED_SETS

    def start(
        self, key: SetKey, write: Callable[[], Awaitable[SetResult]], respond: Respond
    ) -> None:
        waiting = deque([respond], MAX_COPIES_ANSWERED)
        new = self._latest[key.client] = _Set(key.port, key.variables, waiting)
        self._remember(key, new)
        task = asyncio.create_task(self._carry_out(new, write))
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def close(self) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def _remember(self, key: SetKey, known: _Set) -> None:
        self._by_id[key[:3]] = known
        self._by_id.move_to_end(key[:3])

    def _forget_expired(self) -> None:
        while self._by_id and next(iter(self._by_id.values())).expires <= now():
            (client, _, _), expired = self._by_id.popitem(last=False)
            if self._latest.get(client) is expired:
                del self._latest[client]

    async def _carry_out(self, new: _Set, write: Callable[[], Awaitable[SetResult]]) -> None:
        try:
            result = await write()
        except Exception:
            log.exception("internal error in a SET")
            result = Status.GEN_ERR, 1
        new.result, new.expires = result, now() + REMEMBERED_FOR_S
        while new.waiting:
            new.waiting.popleft()(result)
