"""Sends one request, and times its reply. The theory of operation is in client.py."""

import asyncio
import contextlib
import math

from translator.core.clock import now
from translator.core.errors import LinkDown, NoReply, NotSent
from translator.core.store import DeviceState
from translator.links.link import Channel
from translator.protocols.base.backlog import Entry
from translator.protocols.base.receiver import UNASKED_PERIOD_S, Receiver
from translator.protocols.base.timing import Gap
from translator.protocols.base.transaction import F, Purpose, Request, Transaction

MAX_ARRIVAL_S = 15.0
"""How far beyond its time-out a reply that is still arriving is waited for."""


class Sender(Receiver[F]):
    """The part of a client that runs one transaction, and learns the device's timing from it."""

    def __init__(
        self, channel: Channel, timeout: float, state: DeviceState | None, gap: float
    ) -> None:
        super().__init__(channel, timeout, state)
        self.gap, self._bus_gap = Gap(gap), gap
        self.lateness = 0.0
        """By how much the last reply passed the site file's time-out."""
        self._timer: asyncio.TimerHandle | None = None
        self._timer_at = math.inf
        self._has_failed = False

    def tell(self, frame: F) -> None:
        """Send a frame that has no reply, such as the answer to a ping. Needs no turn."""
        if self.connection and self.connection.failure is None:
            with contextlib.suppress(LinkDown):
                self.trace.sent(frame)
                self.connection.send(self.encode(frame), expects_reply=False)

    async def _run(self, request: Request[F], purpose: Purpose) -> Transaction[F]:
        """Send the request and wait. The transaction that is returned has a reply."""
        bus, frame = self.bus, request.frame
        bus_is_quiet_at = bus.last_byte_at + self._bus_gap
        listens_at, sent_at = self._replied_at + self.gap.before(frame), self._loop.time()
        if bus_is_quiet_at > sent_at or listens_at > sent_at:
            await asyncio.sleep(max(bus_is_quiet_at, listens_at) - sent_at)
            sent_at = self._loop.time()
        if (connection := self.connection) is None:
            raise NotSent("the device was taken out of use")
        if connection.failure:
            raise NotSent(connection.failure) if purpose is Purpose.COMMAND else self._link_down()
        data = self.encode(frame)
        preamble = b"" if bus.unanswered is None else self.preamble(bus.unanswered)
        size = len(preamble) + len(data)
        least = self._least_timeout(request, purpose)
        on_the_wire = self.channel.link.settings.wire_time(size + request.reply_size)
        quiet = sent_at - self._replied_at
        timeout = self.response_time.timeout_for(frame, least)
        deadline = sent_at + timeout + on_the_wire
        is_clear, done = self.backlog.is_clear_of(request.kinds), self._loop.create_future()
        transaction = Transaction(request, purpose, size, done, is_clear, deadline)
        self.backlog.add(Entry(request.kinds, frame, sent_at, waiting=1))
        if not self.has_pushed_frames:
            self._decoder = self.decoder()
        if purpose is not Purpose.RESYNC:
            self._latest = transaction
        self._transaction, bus.unanswered = transaction, data
        try:
            self.trace.sent(frame)
            connection.send(data, preamble=preamble)
            after_failure, self._has_failed = self._has_failed, True
            if self._timer is None or self._timer_at > transaction.deadline:
                self._set_timer(transaction.deadline)
            last_deadline = transaction.deadline + MAX_ARRIVAL_S
            await transaction.done
            while not transaction.replies and self._waits_on(transaction, last_deadline):
                await transaction.done
        finally:
            self._transaction = None
        if transaction.failure:
            raise transaction.failure
        if not transaction.replies:
            is_alone = len(self.channel.link.channels) == 1
            self.response_time.may_wait_long = self.may_be_very_slow and is_alone
            # Time that a late reply has won meanwhile was not given to this request.
            if self.response_time.timeout_for(frame, least) <= timeout:
                self.response_time.missed(least)
            self.gap.missed(frame, quiet)
            if cause := self.explain(transaction.heard):
                raise NoReply(f"no reply to {frame}; {cause}")
            raise transaction.why_unanswered(self.address_keys, self.line_keys)
        self.gap.answered(frame, quiet)
        self._learn(transaction, self._loop.time() - sent_at, least, on_the_wire)
        if wait := self.listen_on(request, transaction.replies[0], after_failure=after_failure):
            await asyncio.sleep(wait)
        self._has_failed = False
        return transaction

    def _learn(self, transaction: Transaction[F], took: float, least: float, wire: float) -> None:
        request, reply, bus = transaction.request, transaction.replies[0], self.bus
        if reply != request.frame and not transaction.echoed:
            bus.since_echo += 1
        if transaction.is_clear:
            lateness = took - wire - self.response_time.timeout
            self.lateness = lateness if lateness > 0 else 0.0
            if not request.timeout:
                # Not the allowance for the longest reply, which would hide a device's slowness.
                used = self.channel.link.settings.wire_time(transaction.sent + transaction.received)
                self.response_time.answered(request.frame, took, least, min(used, wire))
            if not self.is_doubtful(request, reply):
                bus.unanswered = None
        if self._unasked and now() - self._unasked_at > UNASKED_PERIOD_S:
            self._count_unasked(0)

    def _least_timeout(self, request: Request[F], purpose: Purpose) -> float:
        timeout = self.response_time.timeout
        if request.timeout:
            return max(timeout, request.timeout)
        # Waiting for a dead device keeps all the others waiting.
        if self.bus_timeout < timeout and purpose is not Purpose.COMMAND:
            return self.bus_timeout if len(self.channel.link.channels) > 1 else timeout
        return timeout

    def _waits_on(self, transaction: Transaction[F], last_deadline: float) -> bool:
        """Whether a transaction that was woken with no reply has time left. If so it is reset."""
        if transaction.failure:
            return False
        if not transaction.damaged and self.is_arriving(self._decoder):
            more = min(self.bus.last_byte_at + self.response_time.timeout, last_deadline)
            transaction.deadline = max(transaction.deadline, more)
        if transaction.deadline <= now() + 0.001:  # a timer may fire a hair early
            return False
        transaction.done = self._loop.create_future()
        if self._timer is None or self._timer_at > transaction.deadline:
            self._set_timer(transaction.deadline)
        return True

    def _set_timer(self, moment: float) -> None:
        """One timer serves many transactions: most are over long before their deadlines."""
        if self._timer:
            self._timer.cancel()
        self._timer, self._timer_at = self._loop.call_at(moment, self._on_timer), moment

    def _on_timer(self) -> None:
        self._timer = None
        if transaction := self._transaction:
            transaction.wake()  # it sets the timer again if it has time left
