"""Knows a master's retry of a write whose reply it never got.

RTU has no transaction id, so a retry is the same bytes again. It gets the first write's outcome
and is not carried out, whatever `actions` says. That lasts until a reply to it has gone out, or
the master writes something else to the same field.
"""

import asyncio
from collections.abc import Collection
from dataclasses import dataclass

from translator.codecs.modbus.codes import Code
from translator.codecs.modbus.frames import Frame
from translator.core.clock import now

RETRY_WITHIN_S = 60.0
MAX_UNANSWERED_WRITES = 2000


@dataclass
class _Unanswered:
    outcome: asyncio.Task[Code | None]
    fields: frozenset[str]
    has_action: bool
    asked_at: float


class Retries:
    """The unanswered writes of all masters. It outlasts their connections, and reloads."""

    def __init__(self) -> None:
        self._writes: dict[tuple[str, Frame], _Unanswered] = {}

    def earlier(self, master: str, request: Frame) -> asyncio.Task[Code | None] | None:
        """The write that this request retries, if it retries one."""
        write = self._writes.get((master, request))
        if write is None:
            return None
        # A state is safe to send again, and the device may have changed since.
        is_current = write.has_action and now() - write.asked_at < RETRY_WITHIN_S
        if write.outcome.done() and not is_current:
            return None
        write.asked_at = now()
        return write.outcome

    def begin(
        self,
        master: str,
        request: Frame,
        outcome: asyncio.Task[Code | None],
        fields: Collection[str],
        *,
        has_action: bool,
    ) -> None:
        """A new write is under way."""
        for (who, frame), write in list(self._writes.items()):
            if (who, frame.unit) == (master, request.unit) and write.fields.intersection(fields):
                del self._writes[who, frame]
        self._writes[master, request] = _Unanswered(outcome, frozenset(fields), has_action, now())
        if len(self._writes) > MAX_UNANSWERED_WRITES:
            del self._writes[min(self._writes, key=lambda key: self._writes[key].asked_at)]

    def answered(self, master: str, request: Frame) -> None:
        """Its reply has gone out, so the same bytes are a new write from now on."""
        self._writes.pop((master, request), None)
