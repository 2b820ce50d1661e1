"""Requests and replies during one turn on the bus."""

from collections.abc import Callable
from dataclasses import replace

from translator.core.clock import now
from translator.core.errors import BadReply, DeviceError, NoReply, Refused
from translator.core.trace import Trace
from translator.links.connection import Connection
from translator.protocols.empower.bus import Bus
from translator.protocols.empower.codec import (
    STRAY,
    Command,
    Damaged,
    Decoder,
    Frame,
    Mode,
    Status,
    command_words,
    status_words,
)

DOUBTFUL_READS = 3
ASKS_TO_RULE_OUT_ECHO = 8
MARKERS = (
    Command.GET_TEMPERATURE,
    Command.GET_CURRENT,
    Command.GET_SUPPLY_VOLTAGE,
    Command.GET_ATTENUATION,
    Command.GET_ALARMS,
)


def refusal(reply: Frame) -> DeviceError:
    text = f"the module answered {command_words(reply.command)} with: {status_words(reply.status)}"
    surely_not_done = reply.status in set(Status) - {Status.TRANSMIT_OVERRUN}
    return Refused(text) if surely_not_done else BadReply(text)


class Dialogue:
    """With one module.

    A two-wire adapter hands back each request, and many acknowledgements are the same bytes.
    So every command follows `settle` in its own turn, which shows what this adapter does now.
    """

    def __init__(
        self, connection: Connection, bus: Bus, trace: Trace, *, master: int, address: int
    ) -> None:
        self._connection, self._bus, self._trace = connection, bus, trace
        self._blank = Frame(master=master, address=address, command=Command.NULL)
        self._unanswered = bus.unanswered[address]
        self._decoder = Decoder()
        self._echoes = False
        self._command: Frame | None = None
        self._since_command: list[Frame] = []

    async def ping(self, timeout: float) -> None:
        """Return if the module is there. Get status gives no value, so a late one does no harm."""
        await self._ask(Command.GET_STATUS, timeout)

    async def settle(self, timeout: float) -> None:
        """Return once no late reply can be taken for a value or an acknowledgement.

        Frames have no sequence number. But a module answers in order, so all is past once it
        answers a command that was not outstanding.
        """
        await self.ping(timeout)
        # Noise can spoil one echo, which does not show that the adapter has stopped echoing.
        while not self._echoes and self._bus.asks_since_echo < ASKS_TO_RULE_OUT_ECHO:
            await self.ping(timeout)
        if self._unanswered - {Command.GET_STATUS}:
            if self._unanswered.issuperset(MARKERS):  # these were lost several time-outs ago
                self._unanswered.difference_update(MARKERS)
            await self._ask(next(m for m in MARKERS if m not in self._unanswered), timeout)

    async def read(self, command: Command, timeout: float) -> Frame:
        """The reply, whatever its status."""
        if command in self._unanswered:
            await self.settle(timeout)
        previous = None
        for _ in range(DOUBTFUL_READS):
            reply = await self._ask(command, timeout)
            # A reply that lost a byte still adds up if the same byte follows it and is taken
            # for the checksum: the stray FF, or the start of another frame.
            if reply.encode()[-1] not in (*STRAY, reply.master) or reply == previous:
                return reply
            previous = reply
        raise BadReply("its replies keep losing bytes: check the wiring and termination")

    async def command(self, command: Command, data: bytes, timeout: float) -> None:
        """Send it once, and raise unless it was acknowledged. See also `confirm`."""
        request = replace(self._blank, command=command, data=data)
        accepted = replace(request, data=b"")
        if command is Command.SOFT_RESET:
            accepted = self._blank
        elif command is Command.SET_ADDRESS:
            accepted = replace(accepted, address=int.from_bytes(data))

        def is_answer(frame: Frame) -> bool:
            if frame == request:
                return request == accepted and self._copies() > self._echoes
            if frame.status != Status.OK:
                return _is_about(frame, request) or _is_about(frame, accepted)
            return _is_about(frame, accepted) and frame.data in (b"", data)

        self._drain()
        self._command = request
        reply = await self._exchange(request, is_answer, timeout)
        if reply.status != Status.OK:
            raise refusal(replace(reply, command=command))

    def confirm(self, *, answered_since: bool) -> None:
        """After the read that follows a command: raise if what was counted may have been echo."""
        if self._command is None or self._command.data or not self._copies():
            return
        for frame in self._since_command:
            if _is_about(frame, self._command) and frame.status != Status.OK:
                raise refusal(frame)
        if self._echoes and (self._copies() < 2 or not answered_since):
            raise NoReply("the acknowledgement cannot be told from the adapter's echo")

    def _copies(self) -> int:
        return sum(frame == self._command for frame in self._since_command)

    async def _ask(self, command: Command, timeout: float) -> Frame:
        request = replace(self._blank, command=command)

        def is_answer(frame: Frame) -> bool:
            if frame == request:
                self._echoes, self._bus.asks_since_echo = True, 0
            return frame != request and _is_about(frame, request)

        self._drain()
        began = now()
        try:
            reply = await self._exchange(request, is_answer, timeout)
        except NoReply:
            self._bus.missed(request.address, now() - began)
            raise
        self._bus.answered(request.address, now() - began)
        return reply

    def _drain(self) -> None:
        for event in self._decoder.feed(self._connection.take_input()):
            self._note(event)
            if isinstance(event, Frame):
                self._note_unasked(event)
        self._decoder = Decoder()

    async def _exchange(
        self, request: Frame, is_answer: Callable[[Frame], bool], timeout: float
    ) -> Frame:
        is_unique = request.command not in self._unanswered
        self._unanswered.add(request.command)
        self._trace.sent(request)
        self._connection.send(request.encode())
        deadline = now() + timeout
        answer, echoed, damaged = None, False, False
        while answer is None and (data := await self._connection.receive(deadline)):
            for event in self._decoder.feed(data):
                self._note(event)
                if isinstance(event, Damaged):
                    damaged |= event.frame != request and _is_about(event.frame, request)
                elif answer is None and is_answer(event):
                    answer = event
                elif event == request:
                    echoed = True
                else:
                    self._note_unasked(event)
        if answer is not None:
            if is_unique:
                self._unanswered.clear()
            return answer
        asked = f"module {request.address} to {command_words(request.command)}"
        if damaged:
            raise BadReply(
                f"a damaged reply from {asked}: check the termination, "
                "and that no two modules have this address"
            )
        if self._decoder.unread:
            advice = "only noise came; check the baud rate, A and B, and the termination"
        elif echoed:
            advice = "only the adapter's echo came; check the module's power, address and wiring"
        else:
            advice = "check the module's power, address and wiring"
        raise NoReply(f"no reply from {asked}: {advice}")

    def _note(self, event: Frame | Damaged) -> None:
        self._trace.received(event)
        if isinstance(event, Frame) and self._command and _is_about(event, self._command):
            self._since_command.append(event)

    def _note_unasked(self, frame: Frame) -> None:
        if frame.data or frame.status != Status.OK:  # or it may be a late echo
            self._bus.heard_unasked(frame.address)


def _is_about(frame: Frame, request: Frame) -> bool:
    return frame.mode is Mode.NORMAL and (frame.master, frame.address, frame.command) == (
        request.master,
        request.address,
        request.command,
    )
