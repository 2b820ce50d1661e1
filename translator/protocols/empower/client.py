"""The client for one module."""

from collections.abc import Hashable, Sequence
from typing import Any

from translator.core.errors import BadReply, NotSent, Refused, Unsupported
from translator.protocols.base.client import Client
from translator.protocols.base.transaction import NotReply, Request
from translator.protocols.empower.codec import (
    MAX_FRAME_BYTES,
    STRAY,
    Code,
    Decoder,
    Frame,
    Mode,
    Status,
)

_RESYNCS = (Code.GET_STATUS, Code.GET_TEMPERATURE, Code.GET_CURRENT, Code.GET_SUPPLY_VOLTAGE)
_READS = frozenset(code for code in Code if code.name.startswith("GET_"))
NOT_RECEIVED = frozenset(range(Status.BAD_BAUD_RATE, Status.PORT_CLOSED + 1)) - {
    Status.TRANSMIT_OVERRUN
}


def check_accepted(reply: Frame) -> None:
    """Raise what a status other than OK means."""
    if reply.status == Status.OK:
        return
    text = f"the module answered {Code.words(reply.command)} with: {Status.words(reply.status)}"
    if reply.status in NOT_RECEIVED:
        raise NotSent(text)
    if reply.status == Status.COMMAND_NOT_AVAILABLE:
        raise Unsupported(text)
    surely_not_done = reply.status in set(Status) - {Status.TRANSMIT_OVERRUN}
    raise Refused(text) if surely_not_done else BadReply(text)


class EmpowerClient(Client[Frame]):
    """A reply names its module and its command."""

    decoder = Decoder
    line_keys = "`baud`, A and B, and the termination"
    bus_timeout = 0.25  # modules are allowed 2 s, and seen to need 0.1 s

    def __init__(self, *usual: Any, master: int = 0, address: int) -> None:
        super().__init__(*usual)
        self.master, self.address = master, address
        self._resyncs = [self.request(code) for code in _RESYNCS]

    def request(
        self, code: Code, data: bytes = b"", *, to: int | None = None, timeout: float | None = None
    ) -> Request[Frame]:
        address = self.address if to is None else to
        replies = {(address, code)}
        if code is Code.SOFT_RESET:
            replies.add((address, Code.NULL))
        elif code is Code.SET_ADDRESS:
            replies.add((int.from_bytes(data), code))
        frame = Frame(master=self.master, address=address, command=code, data=data)
        return Request(frame, replies, reply_size=MAX_FRAME_BYTES, timeout=timeout)

    async def get(self, code: Code) -> bytes:
        """The data of the reply to a read."""
        # A reply that lost a byte still adds up if the same byte follows it and is taken for the
        # checksum: the stray FF, or the start of another frame.
        reply = await self.read_agreed(
            self.request(code),
            lambda it: bool(it.status) or it.encode()[-1] not in (*STRAY, self.master),
        )
        check_accepted(reply)
        return reply.data

    def kind_of(self, frame: Frame) -> Hashable:
        is_read = frame.command in _READS and frame.status == Status.OK and not frame.data
        if is_read or frame.mode is not Mode.NORMAL or frame.master != self.master:
            return NotReply.IGNORED
        return frame.address, frame.command

    def is_foreign(self, frame: Frame) -> bool:
        return frame.address != self.address

    def is_doubtful(self, request: Request[Frame], reply: Frame) -> bool:
        return reply.status in NOT_RECEIVED or reply == request.frame

    def resync_requests(self) -> Sequence[Request[Frame]]:
        return self._resyncs

    def preamble(self, unanswered: bytes) -> bytes:
        """Frames have no start mark, so half a read and the next one can add up to a command.

        FF follows most replies, so modules are used to it. It is no command, and one of it makes
        any checksum wrong. Two would complete a frame whose last two bytes were alike.
        """
        second = b"\xfe" if unanswered[-1] == unanswered[-2] else STRAY
        return STRAY + second + STRAY * 5
