"""Sorts what arrives while one request, and perhaps a marker after it, is in flight."""

from collections.abc import Callable

from translator.protocols.racklink.codec import Command, Damaged, Frame, Nack, Sub

Accept = Callable[[Frame], object]
"""Takes a reply, and raises ValueError if it is malformed."""

MOST_NACKS = 8


class Exchange:
    def __init__(
        self, request: Frame | None = None, accept: Accept | None = None, *, echoes: bool = False
    ) -> None:
        self.answered = False
        self.failure: Exception | None = None
        """What `accept` raised."""
        self.in_doubt = False
        """Something came that may or may not be the answer: only a marker can tell."""
        self.nacks: list[int] = []
        self.marker: Frame | None = None
        self.marked = False
        self.logged_out = False
        self._request, self._accept = request, accept
        self._echo_due = echoes
        self._likely: Frame | None = None

    def expect(self, marker: Frame) -> None:
        self.marker = marker

    def take(self, event: Frame | Damaged) -> None:
        if self.marked:
            return
        if isinstance(event, Damaged):
            self.in_doubt = True
        elif event.nack is not None:
            self.in_doubt = True
            self.nacks = [*self.nacks, event.nack][-MOST_NACKS:]
            self.logged_out |= self.marker is not None and event.nack == Nack.CREDENTIALS
        elif self.marker and _replies_to(self.marker, event):
            self.marked = True
            if self._likely and not self.nacks:
                self._answer(self._likely)
        elif self._request and _replies_to(self._request, event):
            self._answer(event)
        elif self._echo_due and event == self._request:
            self._echo_due = False
        elif self._request and _may_reply_to(self._request, event):
            self.in_doubt, self._likely = True, event

    def _answer(self, reply: Frame) -> None:
        if self._accept and not self.answered:
            self.answered = True
            try:
                self._accept(reply)
            except Exception as error:
                self.failure = error


def _replies_to(request: Frame, frame: Frame) -> bool:
    # Rev G prints the reply with a log entry as a Get. An echo of ours is far shorter.
    is_entry = frame.command == Command.LOG_ENTRY and len(frame.data) > 2 * len(request.data)
    is_reply = frame.sub == Sub.RESPONSE or (is_entry and frame.sub == Sub.GET)
    return is_reply and frame.topic == request.topic


def _may_reply_to(request: Frame, frame: Frame) -> bool:
    """Some models answer about a sequence with what looks like an echo, or a status change."""
    is_sequence = request.command == frame.command == Command.SEQUENCE
    return is_sequence and frame.sub in (Sub.SET, Sub.STATUS_CHANGE)
