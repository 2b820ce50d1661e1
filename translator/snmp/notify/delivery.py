"""Delivers notifications in order, with a queue and a task for each receiver."""

import asyncio
import contextlib
import logging
from collections import Counter, deque
from collections.abc import Hashable

from translator.config.model import Site
from translator.config.snmp_settings import Receiver
from translator.core.clock import now
from translator.core.gateway import Gateway
from translator.core.journal import Throttle
from translator.snmp.engine_id import EngineIdentity
from translator.snmp.messages import Notice
from translator.snmp.notify import gateway_notices
from translator.snmp.notify.filters import is_wanted
from translator.snmp.notify.transmitter import Rejected, Transmitter, Undelivered

MAX_QUEUED_NOTICES = 10_000
GAP_SECONDS = 0.002
"""Between notifications, so that a burst overflows no receiver's socket."""
FAILURES_OF_A_DEAD_RECEIVER = 2
"""One failure may be the notification's own fault, so the next is tried even if it has expired."""

log = logging.getLogger("translator.snmp")


class _Outbox:
    """One receiver's queue and heartbeat."""

    def __init__(self, gateway: Gateway, transmitter: Transmitter) -> None:
        self.transmitter = transmitter
        self._gateway = gateway
        self._queue: deque[tuple[Notice, float]] = deque(maxlen=MAX_QUEUED_NOTICES)
        """Each notice, and when it expires."""
        self._filled = asyncio.Event()
        self._complaints = Throttle()
        self._failures_in_a_row = 0
        self._last_failure = ""
        self._heartbeat: asyncio.TimerHandle | None = None
        self._heartbeat_period: float | None = None
        self._enterprise: tuple[int, ...] = ()
        self.task = asyncio.create_task(self._run())

    def configure(self, site: Site, receiver: Receiver, identity: EngineIdentity | None) -> None:
        self.transmitter.configure(site, receiver, identity)
        self._enterprise = site.snmp.enterprise
        if receiver.heartbeat != self._heartbeat_period:
            self._schedule_heartbeat(receiver.heartbeat)

    def put(self, notice: Notice, lifetime: float) -> None:
        if len(self._queue) == MAX_QUEUED_NOTICES:
            self._lose("too many are waiting, so the oldest was dropped")
        self._queue.append((notice, now() + lifetime))
        self._filled.set()

    def close(self) -> None:
        self._schedule_heartbeat(None)
        self.task.cancel()
        self.transmitter.close()

    def _schedule_heartbeat(self, period: float | None) -> None:
        if self._heartbeat:
            self._heartbeat.cancel()
        self._heartbeat_period = period
        if period:
            self._heartbeat = asyncio.get_running_loop().call_later(period, self._beat, period)

    def _beat(self, period: float) -> None:
        self._schedule_heartbeat(period)
        notice = gateway_notices.heartbeat(self._gateway, self._enterprise)
        if not any(waiting.oid == notice.oid for waiting, _ in self._queue):
            self.put(notice, min(period, self.transmitter.receiver.retry_for))

    async def _run(self) -> None:
        with contextlib.closing(self.transmitter):
            while True:
                await self._filled.wait()
                self._filled.clear()
                while self._queue:
                    await self._deliver(*self._queue.popleft())
                    await asyncio.sleep(GAP_SECONDS)

    async def _deliver(self, notice: Notice, expires: float) -> None:
        if now() >= expires and self._failures_in_a_row >= FAILURES_OF_A_DEAD_RECEIVER:
            self._lose(self._last_failure)
            return
        try:
            await self.transmitter.send(notice, expires)
        except Undelivered as failure:
            is_there = isinstance(failure, Rejected)
            self._failures_in_a_row = 0 if is_there else self._failures_in_a_row + 1
            self._last_failure = str(failure)
            self._lose(self._last_failure)
        except Exception as error:
            self._lose("internal error", error)
        else:
            self._failures_in_a_row = 0
            self._gateway.counters["snmp_notifications_sent"] += 1

    def _lose(self, why: str, fault: Exception | None = None) -> None:
        self._gateway.counters["snmp_notifications_lost"] += 1
        text = f"a notification to {self.transmitter.receiver.to} is lost: {why}"
        if line := self._complaints.admit(None, text):
            log.warning("%s", line, exc_info=fault)


class Delivery:
    """Hands each notification to the receivers that want it."""

    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway
        self._enterprise: tuple[int, ...] = ()
        self._outboxes: dict[Hashable, _Outbox] = {}
        self._tasks: set[asyncio.Task[None]] = set()

    def configure(self, site: Site, identity: EngineIdentity | None) -> None:
        """Take a site. A receiver that keeps its address keeps its queue."""
        self._enterprise = site.snmp.enterprise
        wanted = self._keyed(site)
        for key in self._outboxes.keys() - wanted.keys():
            self._outboxes.pop(key).close()
        for key, receiver in wanted.items():
            if key not in self._outboxes:
                outbox = _Outbox(self._gateway, Transmitter(site, receiver, identity))
                self._outboxes[key] = outbox
                self._tasks.add(outbox.task)
                outbox.task.add_done_callback(self._tasks.discard)
            self._outboxes[key].configure(site, receiver, identity)

    def send(self, notice: Notice) -> None:
        """Queue a notification."""
        for outbox in self._outboxes.values():
            receiver = outbox.transmitter.receiver
            if is_wanted(receiver, notice, self._enterprise):
                outbox.put(notice, receiver.retry_for)

    async def close(self) -> None:
        """Stop. What is still queued is lost."""
        while self._outboxes:
            self._outboxes.popitem()[1].close()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def _keyed(self, site: Site) -> dict[Hashable, Receiver]:
        """By address, so that a corrected community gets what waits. By all, if it is shared."""
        sharing = Counter(receiver.to for receiver in site.snmp.notify)
        held = {outbox.transmitter.receiver: key for key, outbox in self._outboxes.items()}
        return {
            held.get(receiver) or (receiver.to if sharing[receiver.to] == 1 else receiver): receiver
            for receiver in site.snmp.notify
        }
