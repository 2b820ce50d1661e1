"""Takes our own replies out of what a two-wire port hears.

The reply to a single write is a copy of the request, so its echo looks like the master writing
again. Any other reply shows whether the line echoes. Until one has, a prompt copy is taken for an
echo: a lost request is sent again, and a command cannot be taken back.
"""

from translator.core.clock import now


class EchoFilter:
    """Takes the echo of our own replies out of one open port's input."""

    def __init__(self, echoes: bool | None) -> None:
        """`echoes` is None if the site does not say."""
        self._echoes, self._is_given = echoes, echoes is not None
        self._sent = self._held = self._unheard_copy = b""
        self._is_a_copy = self._may_be_deaf = False
        self._due_by = 0.0

    def sent(self, reply: bytes, *, is_a_copy: bool, within: float) -> None:
        """We sent this, and any echo of it comes within so many seconds."""
        if self._echoes is not False or not is_a_copy:
            self._sent, self._held = reply, b""
            self._unheard_copy = reply if is_a_copy else b""
            self._is_a_copy, self._due_by = is_a_copy, now() + within

    def filter(self, data: bytes, age: float) -> bytes:
        """What is not our echo. The bytes may have come up to `age` seconds ago."""
        sent, is_first = self._sent, not self._held
        self._may_be_deaf = False
        if not sent:
            return data
        data, self._sent, self._held = self._held + data, b"", b""
        is_overdue = is_first and self._is_a_copy and now() - age > self._due_by
        if is_overdue and not self._echoes:
            self._may_be_deaf = True
        elif data.startswith(sent):
            if not (self._is_a_copy or self._is_given):
                self._echoes = True
            self._unheard_copy = b""
            return data[len(sent) :]
        elif sent.startswith(data):
            self._sent, self._held = sent, data
            return b""
        else:
            self._may_be_deaf = True
        return data

    def is_echo(self, request: bytes, came_at: float) -> bool:
        """Whether a request is our echo after all, which noise had hidden from `filter`."""
        if request != self._unheard_copy or came_at > self._due_by:
            return False
        self._unheard_copy = b""
        return True

    def request_followed(self) -> None:
        """What `filter` last gave was a sound request, and nothing else."""
        if self._may_be_deaf:
            self._unheard_copy = b""
            self._echoes = bool(self._echoes)
