"""Sends one request, and times its reply. The theory of operation is in client.py."""

import asyncio
import contextlib
import math

from translator.core.clock import now
from translator.core.errors import DeviceError, LinkDown, NoReply, NotSent
from translator.core.store import DeviceState
from translator.links.link import Channel
from translator.protocols.base.backlog import Entry
from translator.protocols.base.receiver import UNASKED_PERIOD_S, Receiver
from translator.protocols.base.timing import Gap
from translator.protocols.base.transaction import COMMAND, RESYNC, F, Purpose, Request, Transaction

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
        self._byte_time = channel.link.settings.wire_time(1)
        self._has_failed = False
        self.missed_at = -math.inf
        """When a reply was last lost."""

    def tell(self, frame: F) -> None:
        """Send a frame that has no reply, such as the answer to a ping. Needs no turn."""
        if self.connection and self.connection.failure is None:
            with contextlib.suppress(LinkDown):
                self.trace.sent(frame)
                self.connection.send(self.encode(frame), expects_reply=False)

    async def _run(self, request: Request[F], purpose: Purpose) -> Transaction[F]:
        """Send the request and wait. The transaction that is returned has a reply."""
        bus, frame, gap, response_time = self.bus, request.frame, self.gap, self.response_time
        if gap.matters and (wait := self._listens_at(frame) - now()) > 0:
            await asyncio.sleep(wait)
        if (connection := self.connection) is None:
            raise NotSent("the device was taken out of use")
        if connection.failure:
            raise NotSent(connection.failure) if purpose is COMMAND else self._link_down()
        data, sent_at = self.encode(frame), self._loop.time()
        preamble = b"" if bus.unanswered is None else self.preamble(bus.unanswered)
        size = len(preamble) + len(data)
        least = response_time.timeout
        if request.timeout or self.bus_timeout < least:
            least = self._least_timeout(request, purpose)
        timeout = response_time.timeout_for(frame, least)
        deadline = sent_at + timeout + (size + request.reply_size) * self._byte_time
        quiet = sent_at - self._replied_at
        is_clear = self.backlog.add(Entry(request.kinds, frame, sent_at, 1))
        done = self._loop.create_future()
        transaction = Transaction(request, purpose, size, done, is_clear, deadline, [])
        if not self.has_pushed_frames:
            self._decoder = self.decoder()
        if purpose is not RESYNC:
            self._latest = transaction
        self._transaction, bus.unanswered = transaction, data
        try:
            self.trace.sent(frame)
            connection.send(data, preamble=preamble)
            after_failure, self._has_failed = self._has_failed, True
            bus.wake_by_deadline(transaction)
            await done
            while not transaction.replies and self._waits_on(transaction, deadline + MAX_ARRIVAL_S):
                await transaction.done
        finally:
            self._transaction = None
        if transaction.failure:
            raise transaction.failure
        if not transaction.replies:
            gap.missed(frame, quiet)
            raise self._missed(transaction, least, timeout)
        if gap.matters:
            gap.answered(frame, quiet)
        self._learn(transaction, self._loop.time() - sent_at, least)
        if wait := self.listen_on(request, transaction.replies[0], after_failure=after_failure):
            await asyncio.sleep(wait)
        self._has_failed = False
        return transaction

    def _listens_at(self, frame: F) -> float:
        return max(self.bus.last_byte_at + self._bus_gap, self._replied_at + self.gap.before(frame))

    def _missed(self, transaction: Transaction[F], least: float, given: float) -> DeviceError:
        """Learn from a time-out, and give the error to raise."""
        frame, response_time = transaction.request.frame, self.response_time
        self.missed_at, self.channel.overtime = now(), max(given - response_time.timeout, 0.0)
        response_time.may_wait_long = self.may_be_very_slow and len(self.channel.link.channels) == 1
        # Time that a late reply has won meanwhile was not given to this request.
        if response_time.timeout_for(frame, least) <= given:
            response_time.missed(least)
        if cause := self.explain(transaction.heard):
            return NoReply(f"no reply to {frame}; {cause}")
        return transaction.why_unanswered(self.address_keys, self.line_keys)

    def _learn(self, transaction: Transaction[F], took: float, least: float) -> None:
        request, bus = transaction.request, self.bus
        if bus.echoes and transaction.replies[0] != request.frame and not transaction.echoed:
            bus.note_echo(False)
        if transaction.is_clear:
            wire = (transaction.sent + request.reply_size) * self._byte_time
            lateness = took - wire - self.response_time.timeout
            self.lateness = lateness if lateness > 0 else 0.0
            if not request.timeout:
                # Not the allowance for the longest reply, which would hide a device's slowness.
                if transaction.received < request.reply_size:
                    wire = (transaction.sent + transaction.received) * self._byte_time
                self.response_time.answered(request.frame, took, least, wire)
            if not transaction.is_doubtful:
                bus.unanswered = None
        if self._unasked and now() - self._unasked_at > UNASKED_PERIOD_S:
            self._count_unasked(0)

    def _least_timeout(self, request: Request[F], purpose: Purpose) -> float:
        timeout = self.response_time.timeout
        if request.timeout:
            return max(timeout, request.timeout)
        # Waiting for a dead device keeps all the others waiting.
        if self.bus_timeout < timeout and purpose is not COMMAND:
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
        self.bus.wake_by_deadline(transaction)
        return True
