"""Delivers notifications in order, with a queue and a task for each receiver."""

import asyncio
import contextlib
import logging
import math
import secrets
from collections import deque
from collections.abc import Callable, Iterable

from translator.config.model import Site
from translator.config.snmp_settings import Receiver
from translator.core.clock import now
from translator.core.errors import ListenError
from translator.core.gateway import Gateway
from translator.core.journal import Throttle
from translator.core.schema import Endpoint
from translator.snmp.engine import community, usm
from translator.snmp.messages import Notice
from translator.snmp.notify.route import Route

MOST_QUEUED = 10_000
WAITS = (1.0, 2.0, 4.0, 8.0)
"""After each try of an inform, or of a trap that has no route."""
GAP = 0.002
"""Between notifications, so that a burst overflows no receiver's socket."""
LEARN_AGAIN_AFTER = 60.0
MOST_REPORTS = 3
"""An SNMPv3 receiver may answer with its id, and then its time, before it acknowledges."""

log = logging.getLogger("translator.snmp")


class _Outbox:
    def __init__(
        self, gateway: Gateway, receiver: Receiver, own: Callable[[Notice], Iterable[Endpoint]]
    ) -> None:
        self._counters, self._receiver, self._own = gateway.counters, receiver, own
        secret = receiver.community
        self._community = secret.get_secret_value().encode() if secret else b""
        self._originator: community.Originator | usm.Originator
        self._originator = community.Originator(self._community)
        self._engine: usm.UsmEngine | None = None
        self._learnt_until = -math.inf
        self._route = Route(receiver.to)
        self._queue: deque[Notice] = deque(maxlen=MOST_QUEUED)
        self._filled = asyncio.Event()
        self._complaints = Throttle()
        self.task = asyncio.create_task(self._run())

    def use(self, engine: usm.UsmEngine | None) -> None:
        if engine and engine is not self._engine and self._receiver.user is not None:
            self._engine, self._originator = engine, engine.originator(self._receiver.user)

    def put(self, notice: Notice) -> None:
        if len(self._queue) == MOST_QUEUED:
            self._lose("too many are waiting, so the oldest was dropped")
        self._queue.append(notice)
        self._filled.set()

    async def _run(self) -> None:
        with contextlib.closing(self._route):
            while True:
                await self._filled.wait()
                self._filled.clear()
                while self._queue:
                    try:
                        await self._deliver(self._queue.popleft())
                    except Exception as error:
                        self._lose("internal error", error)
                    await asyncio.sleep(GAP)

    async def _deliver(self, notice: Notice) -> None:
        request_id, failure = secrets.randbelow(2**31), ""
        for wait in WAITS:
            try:
                await self._route.open()
                source = self._route.source(self._own(notice))
                async with asyncio.timeout(wait):
                    await self._send(notice, request_id, source)
            except TimeoutError:
                failure, self._learnt_until = "no acknowledgement came", -math.inf
            except (OSError, ListenError) as error:
                failure = f"it cannot be reached: {error}"
                await asyncio.sleep(wait)
            else:
                self._counters["snmp_notifications_sent"] += 1
                return
        self._lose(failure)

    async def _send(self, notice: Notice, request_id: int, source: str) -> None:
        if self._receiver.inform:
            await self._inform(notice, request_id, source)
        elif self._receiver.version == "v1":
            address = "0.0.0.0" if ":" in source else source
            self._route.send(community.v1_trap(self._community, notice, address), source)
        else:
            self._route.send(self._originator.encode(notice, request_id, inform=False), source)

    async def _inform(self, notice: Notice, request_id: int, source: str) -> None:
        """Returns only once it is acknowledged."""
        originator = self._originator
        if now() >= self._learnt_until:
            originator.start_over()
            self._learnt_until = now() + LEARN_AGAIN_AFTER
        for _ in range(MOST_REPORTS + 1):
            self._route.send(originator.encode(notice, request_id, inform=True), source)
            outcome = None
            while outcome is None:
                outcome = originator.outcome(await self._route.replies.get(), request_id)
            if outcome:
                return
        await asyncio.Future()

    def _lose(self, why: str, fault: Exception | None = None) -> None:
        self._counters["snmp_notifications_lost"] += 1
        text = f"a notification to {self._receiver.to} is lost: {why}"
        if line := self._complaints.admit(None, text):
            log.warning("%s", line, exc_info=fault)


class Delivery:
    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway
        self._site: Site | None = None
        self._outboxes: dict[Receiver, _Outbox] = {}
        self._tasks: set[asyncio.Task[None]] = set()

    def configure(self, site: Site, engine: usm.UsmEngine | None) -> None:
        """A receiver that stays keeps its queue."""
        self._site = site
        for receiver in self._outboxes.keys() - set(site.snmp.notify):
            self._outboxes.pop(receiver).task.cancel()
        for receiver in site.snmp.notify:
            if receiver not in self._outboxes:
                outbox = self._outboxes[receiver] = _Outbox(self._gateway, receiver, self._own)
                self._tasks.add(outbox.task)
                outbox.task.add_done_callback(self._tasks.discard)
            self._outboxes[receiver].use(engine)

    def send(self, notice: Notice) -> None:
        for outbox in self._outboxes.values():
            outbox.put(notice)

    async def close(self) -> None:
        self._outboxes.clear()
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def _own(self, notice: Notice) -> Iterable[Endpoint]:
        assert self._site
        device = self._site.devices.get(notice.device or "")
        return (*(device.snmp_listen if device else ()), *self._site.snmp.listen)
