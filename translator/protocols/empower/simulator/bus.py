"""A simulated bus of amplifier modules, with the quirks of a real one."""

import asyncio
import math
from collections import deque
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from translator.core.clock import now
from translator.core.schema import Duration, OneOrMore, Settings
from translator.protocols.base.transaction import Damaged
from translator.protocols.empower.codec import (
    STRAY,
    Code,
    Decoder,
    Frame,
    Mode,
    Status,
)
from translator.protocols.empower.replies import SHORT_SERIAL_BYTES
from translator.protocols.empower.simulator.module import WITH_DATA, Module, Result
from translator.protocols.simulation import Session, Simulator, Wire

COMMANDS_KEPT = 1000
MAX_DELAYED_REPLIES = 256
STATE_CHANGING = frozenset(
    {
        *WITH_DATA,
        Code.SOFT_RESET,
        Code.ENABLE,
        Code.DISABLE,
        Code.CLEAR_ALARMS,
        Code.SET_LOG,
        Code.CLEAR_LOG,
        Code.EMERGENCY_OVERRIDE,
    }
)


class SimulatorOptions(Settings):
    """What `translator simulate empower -o` takes."""

    addresses: OneOrMore[Annotated[int, Field(ge=0, le=31)]] = (0,)
    """The bus has a module at each."""
    rf_power: bool = False
    """The modules measure RF power."""
    long_log: bool = False
    """The data log has 64 bytes, as documented, and not the 62 of a real module."""
    wired_address: bool = False
    """The addresses are set by wiring, so Set address is refused."""
    delay: Duration | None = None
    """How long a module takes to answer. Default: no time."""
    keeps_half_frame: Duration = 0.2
    """After this much silence, half a request is forgotten."""
    short_serial: bool = False
    """The identification has 4 bytes for the serial number, as a captured module's has."""
    ignores_unsupported: bool = False
    """A command that a module does not have gets no reply."""
    no_alarm_data: bool = False
    """Get alarms is answered with "data not available"."""


class EmpowerSimulator(Simulator):
    """A bus with a module at each of the given addresses."""

    def __init__(self, options: SimulatorOptions | None = None) -> None:
        self.options = options = options or SimulatorOptions()
        self.modules = {
            address: Module(
                address,
                rf_power=options.rf_power,
                long_log=options.long_log,
                wired=options.wired_address,
            )
            for address in options.addresses
        }
        """By the address that each began with."""
        for module in self.modules.values():
            if options.short_serial:
                module.sizes["serial"] = SHORT_SERIAL_BYTES
                module.identity["serial"] = f"{module.address:04}"
            if options.no_alarm_data:
                module.statuses[Code.GET_ALARMS] = Status.DATA_NOT_AVAILABLE
        self.commands: deque[Frame] = deque(maxlen=COMMANDS_KEPT)
        self._delayed: set[asyncio.TimerHandle] = set()

    def connect(self, wire: Wire) -> Session:
        return _Session(self, wire)

    def restart(self) -> None:
        self.close()
        for module in self.modules.values():
            module.restart()

    def close(self) -> None:
        while self._delayed:
            self._delayed.pop().cancel()

    def handle(self, event: Frame | Damaged, wire: Wire) -> None:
        request = event.frame if isinstance(event, Damaged) else event
        modules = [
            module
            for module in self.modules.values()
            if module.powered
            and now() >= module.deaf_until
            and (request.mode is Mode.BROADCAST or module.address == request.address)
        ]
        is_sound = event is request
        if modules and is_sound and request.mode != Mode.ECHO and request.command in STATE_CHANGING:
            self.commands.append(request)
        for module in modules:
            if request.mode is Mode.ECHO:
                if is_sound:
                    self._reply(wire, request, 0)
                continue
            if is_sound:
                outcome = module.carry_out(request.command, request.data)
            else:
                outcome = Result(Status.BAD_CHECKSUM)
            is_unsupported = outcome.status == Status.COMMAND_NOT_AVAILABLE
            if request.mode is Mode.NORMAL and not (
                is_unsupported and self.options.ignores_unsupported
            ):
                self._reply(wire, _answer(module, request, outcome), outcome.takes)

    def _reply(self, wire: Wire, reply: Frame, takes: float) -> None:
        # In captures of a real module, only the replies with two bytes of data have no FF.
        data = reply.encode() + (b"" if len(reply.data) == 2 else STRAY)
        delay = takes + (self.options.delay or 0)
        if not delay:
            wire.send(data)
        elif len(self._delayed) < MAX_DELAYED_REPLIES:

            def send() -> None:
                self._delayed.discard(timer)
                wire.send(data)

            timer = asyncio.get_running_loop().call_later(delay, send)
            self._delayed.add(timer)


def _answer(module: Module, request: Frame, outcome: Result) -> Frame:
    restarted = request.command == Code.SOFT_RESET and outcome.status == Status.OK
    return replace(
        request,
        address=module.address,
        status=outcome.status,
        command=Code.NULL if restarted else request.command,
        data=outcome.data,
    )


class _Session(Session):
    def __init__(self, simulator: EmpowerSimulator, wire: Wire) -> None:
        self._simulator, self._wire = simulator, wire
        self._decoder = Decoder()
        self._last_byte_at = -math.inf

    def receive(self, data: bytes) -> None:
        if now() - self._last_byte_at > self._simulator.options.keeps_half_frame:
            self._decoder = Decoder()
        self._last_byte_at = now()
        for event in self._decoder.feed(data):
            self._simulator.handle(event, self._wire)
