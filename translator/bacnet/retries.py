"""Knows a client's retry of a write: the same bytes with the same invoke id.

A retry is never carried out. While the write is under way it is passed over, and afterwards it
gets the same answer. Invoke ids are used again, though, and some tools always use the same one. So
a state that the device no longer has is not acknowledged from memory, but answered with "busy".
"""

from collections.abc import Callable
from dataclasses import dataclass

from translator.bacnet.segments import Transaction
from translator.core.clock import now

ACTION_RETRY_S = 40.0
"""Three retries, each after a long timeout."""
STATE_RETRY_S = 15.0
MAX_REMEMBERED_WRITES = 10_000


@dataclass
class Earlier:
    """A write that may be retried."""

    request: bytes
    is_action: bool
    still_holds: Callable[[], bool]
    """Whether an acknowledgement would still be true."""
    reply: bytes | None = None
    """None while it is under way."""
    answered_at: float = 0.0

    @property
    def has_lapsed(self) -> bool:
        limit = ACTION_RETRY_S if self.is_action else STATE_RETRY_S
        return self.reply is not None and now() - self.answered_at > limit


class Retries:
    """The recent writes of all clients. It outlasts reloads."""

    def __init__(self) -> None:
        self._writes: dict[Transaction, Earlier] = {}

    def earlier(self, transaction: Transaction, request: bytes) -> Earlier | None:
        """The write that any confirmed request retries. Another request ends the memory."""
        write = self._writes.get(transaction)
        if write and (write.request != request or write.has_lapsed):
            del self._writes[transaction]
            return None
        return write

    def begin(self, transaction: Transaction, write: Earlier) -> bool:
        """Remember a write. False if there is no room, and then it must not be carried out."""
        while self._writes and self._writes[oldest := next(iter(self._writes))].has_lapsed:
            del self._writes[oldest]
        if len(self._writes) >= MAX_REMEMBERED_WRITES:
            return False
        self._writes[transaction] = write
        return True

    def is_current(self, transaction: Transaction, write: Earlier) -> bool:
        """Whether the client has asked nothing else with this invoke id since."""
        return self._writes.get(transaction) is write
