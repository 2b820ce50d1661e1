"""Polls one module, and sends it commands."""

import asyncio
import contextlib
import math
from collections.abc import AsyncIterator, Iterable, Sequence
from functools import partial
from typing import Annotated, cast

import pydantic

from translator.core.clock import now
from translator.core.errors import BadReply, DeviceError, LinkBusy, NoReply, Refused
from translator.core.fields import Field, Value
from translator.core.gate import Reason, WriteError
from translator.core.schema import Settings
from translator.links.address import wire_time
from translator.links.connection import Connection
from translator.protocols.driver import Driver, DriverContext, Job
from translator.protocols.empower.bus import QUICK, bus_of
from translator.protocols.empower.codec import LONGEST_FRAME, Command, Status, command_words
from translator.protocols.empower.dialogue import Dialogue, refusal
from translator.protocols.empower.orders import Order, order_for
from translator.protocols.empower.readings import IDENTITY, LOG, READINGS, RF_POWER, Reading

PERIODS = {LOG: 10.0, IDENTITY: 60.0}
ASK_AGAIN = (5.0, 20.0, 60.0, 300.0)
"""Seconds between tries of a command that the module lacks; the last goes on for ever."""
REST_AFTER_IGNORED = 3.0
SLOW_COMMAND_TIMEOUT = 6.0
DEAF_AFTER_RESET = 5.1
LACKING = (Status.UNKNOWN_COMMAND, Status.COMMAND_NOT_AVAILABLE)


class Options(Settings):
    master: Annotated[int, pydantic.Field(ge=0, le=31)] = 0
    """The gateway's own address in each frame."""
    slow_replies: bool = False
    """Wait the whole `timeout` for each read, also on a shared bus."""


class EmpowerDriver(Driver):
    def __init__(self, context: DriverContext) -> None:
        super().__init__(context)
        options = cast(Options, self.settings.options)
        self._master, self._slow_replies = options.master, options.slow_replies
        self._address = self.settings.address or 0
        self._bus = bus_of(self.channel.link)
        self._jobs = {
            reading: Job(
                name=command_words(reading.command),
                every=max(self.settings.poll, PERIODS.get(reading, 0)),
                run=partial(self._poll, reading),
                urgent=reading not in (*PERIODS, *RF_POWER),
            )
            for reading in READINGS
        }
        self._times_lacking: dict[Reading, int] = {}
        self._deaf_until = -math.inf

    async def start(self) -> Sequence[Job]:
        await self.probe()
        self._times_lacking.clear()
        return list(self._jobs.values())

    async def probe(self) -> None:
        async with self._polling_turn() as dialogue:
            await dialogue.ping(self._read_timeout)

    def check_write(self, field: Field, value: Value) -> None:
        super().check_write(field, value)
        order_for(field, value)

    async def write(self, field: Field, value: Value) -> None:
        order = order_for(field, value)
        if now() < self._deaf_until:
            raise LinkBusy("the module is restarting")
        spaced = order.slow and self._shares_bus
        async with self._bus.slow_command() if spaced else contextlib.nullcontext():
            reached = False
            try:
                async with self.channel.turn(write=True) as connection:
                    dialogue = self._dialogue(connection, self._address)
                    await dialogue.settle(self._read_timeout)
                    reached = True
                    if order.command is Command.SET_ADDRESS:
                        await self._check_vacant(connection, int.from_bytes(order.data))
                    await self._send(dialogue, order)
            except DeviceError as error:
                if reached or isinstance(error, LinkBusy):
                    raise
                raise WriteError(Reason.OFFLINE, f"nothing was sent, after {error}") from error

    # Reading

    @property
    def _shares_bus(self) -> bool:
        return len(self.channel.link.channels) > 1

    @property
    def _read_timeout(self) -> float:
        """Waiting for a dead module keeps all the others waiting."""
        if self._slow_replies or not self._shares_bus or self._bus.is_slow(self._address):
            return self.settings.timeout
        on_the_wire = wire_time(LONGEST_FRAME, self.settings.link.baud)
        return min(self.settings.timeout, QUICK + on_the_wire)

    def _dialogue(self, connection: Connection, address: int) -> Dialogue:
        trace = self.state.trace
        return Dialogue(connection, self._bus, trace, master=self._master, address=address)

    @contextlib.asynccontextmanager
    async def _polling_turn(self) -> AsyncIterator[Dialogue]:
        while True:
            if (deaf_for := self._deaf_until - now()) > 0:
                await asyncio.sleep(deaf_for + 0.001)
            async with self.channel.turn() as connection:
                if now() >= self._deaf_until:  # a reset may have gone ahead of us
                    yield self._dialogue(connection, self._address)
                    return

    async def _poll(self, reading: Reading) -> None:
        async with self._polling_turn() as dialogue:
            if self._is_unproven(reading):
                await self._try_out(dialogue, reading)
            else:
                await self._read(dialogue, reading)

    def _is_unproven(self, reading: Reading) -> bool:
        return reading in RF_POWER and not self.state.has(reading.fields[0])

    async def _try_out(self, dialogue: Dialogue, reading: Reading) -> None:
        """How a module without RF detectors answers is not documented: perhaps not at all."""
        if now() < self._bus.next_tryout:
            self._jobs[reading].due = self._bus.next_tryout
            return
        try:
            await self._read(dialogue, reading)
        except NoReply:
            await dialogue.ping(self._read_timeout)
            self._bus.next_tryout = now() + REST_AFTER_IGNORED
            self._lacks(reading)

    async def _read(self, dialogue: Dialogue, reading: Reading) -> None:
        reply = await dialogue.read(reading.command, self._read_timeout)
        if reply.status == Status.OK:
            lasts = self._jobs[reading].every if reading in PERIODS else 0.0
            self.state.report(reading.values(reply.data), lasts=lasts)
            self._times_lacking.pop(reading, None)
        elif reply.status == Status.DATA_NOT_AVAILABLE:
            self.state.heard()
            self.state.withdraw(reading.fields)
        elif reply.status in LACKING or self._is_unproven(reading):
            self.state.heard()
            self._lacks(reading)
        else:
            raise refusal(reply)

    def _lacks(self, reading: Reading) -> None:
        self.state.withdraw(reading.fields)
        times = self._times_lacking[reading] = self._times_lacking.get(reading, 0) + 1
        job = self._jobs[reading]
        job.due = now() + max(job.every, ASK_AGAIN[min(times, len(ASK_AGAIN)) - 1])

    # Writing

    async def _check_vacant(self, connection: Connection, address: int) -> None:
        """Two modules at one address cannot be told apart again without unplugging one."""
        if address == self._address:
            return
        for _ in range(2):
            try:
                await self._dialogue(connection, address).ping(min(self.settings.timeout, QUICK))
            except NoReply:
                continue
            except BadReply:
                pass
            raise WriteError(Reason.WRONG_VALUE, f"another module has address {address}")

    async def _send(self, dialogue: Dialogue, order: Order) -> None:
        timeout = max(self.settings.timeout, SLOW_COMMAND_TIMEOUT if order.slow else 0)
        in_doubt = [reading for reading in order.changes if self.state.has(reading.fields[0])]
        restarts = order.command is Command.SOFT_RESET
        try:
            await dialogue.command(order.command, order.data, timeout)
            self.state.heard()
            if order.command is Command.SET_ADDRESS:
                self._announce_move(int.from_bytes(order.data))
            elif not restarts:
                await self._read_back(dialogue, in_doubt)
        except Refused:
            in_doubt, restarts = [], False
            raise
        finally:
            if restarts:
                self._deaf_until = now() + DEAF_AFTER_RESET
            self._forget(in_doubt)

    async def _read_back(self, dialogue: Dialogue, in_doubt: list[Reading]) -> None:
        """Takes each reading that is known again out of `in_doubt`."""
        answered = False
        with contextlib.suppress(DeviceError):
            if not in_doubt:
                await dialogue.ping(self._read_timeout)
                answered = True
            while in_doubt:
                await self._read(dialogue, in_doubt[0])
                answered = True
                del in_doubt[0]
        dialogue.confirm(answered_since=answered)

    def _forget(self, readings: Iterable[Reading]) -> None:
        for reading in readings:
            self.state.update(dict.fromkeys(reading.fields))
            self.run_soon(self._jobs[reading])

    def _announce_move(self, address: int) -> None:
        if address != self._address:
            self.state.event(f"the module now has address {address}: change it in the site file")
