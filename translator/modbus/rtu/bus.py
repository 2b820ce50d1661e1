"""Keeps the port to one bus open, and a slave on it."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Mapping

from translator.config.rtu_settings import RtuPort
from translator.core.errors import LinkDown
from translator.core.gate import Actions, Writer
from translator.core.journal import Throttle
from translator.links.address import LinkSettings
from translator.links.connection import Connection
from translator.modbus.rtu.slave import Shared, Slave
from translator.modbus.units import Unit

REOPEN_AFTER_S = 1.0
SERIAL_ECHO_DELAY_S = 0.1
NETWORK_ECHO_DELAY_S = 1.0

Opener = Callable[[LinkSettings], Awaitable[Connection]]


class Bus:
    """An entry of `modbus.rtu` that has a `link`."""

    def __init__(
        self,
        shared: Shared,
        link: LinkSettings,
        settings: RtuPort,
        opener: Opener,
        after: Awaitable[object],
    ) -> None:
        """The port is opened once `after` has ended, as its last user may still be closing it."""
        self.name = f"Modbus RTU {link.address}"
        self.settings = settings
        self.units: Mapping[int, Unit] = {}
        self._shared, self._link, self._open = shared, link, opener
        self._gateway = shared.clients.gateway
        self._connection: Connection | None = None
        self._complaints = Throttle()
        self._has_complained = False
        self.task = asyncio.create_task(self._keep_open(after))

    @property
    def writer(self) -> Writer | None:
        """None unless the entry has `actions`."""
        actions = self.settings.actions
        return Writer(self.name, Actions(actions)) if actions else None

    def send(self, data: bytes) -> bool:
        """Say whether it went out."""
        if self._connection is None:
            return False
        try:
            self._connection.send(data, expects_reply=False)
        except LinkDown:
            return False
        return True

    def close(self) -> None:
        """Fall silent at once. `task` ends when the port is free."""
        self.units = {}
        self.task.cancel()
        self._gateway.problems.pop(self.name, None)

    async def _keep_open(self, after: Awaitable[object]) -> None:
        await asyncio.shield(after)
        while True:
            try:
                await self._serve(await self._open(self._link))
            except LinkDown as failure:
                self._report(str(failure))
            except Exception:
                self._shared.clients.report_fault()
            await asyncio.sleep(REOPEN_AFTER_S)

    async def _serve(self, connection: Connection) -> None:
        is_local = self._link.address.scheme == "serial"
        echo_delay = SERIAL_ECHO_DELAY_S if is_local else NETWORK_ECHO_DELAY_S
        slave = Slave(self._shared, self, self._link.wire_time(1), echo_delay)
        ended = asyncio.Event()
        self._report(connection.advice)
        # What came before is of unknown age, and is left unread.
        connection.receiver = lambda data: slave.received(data) if data else ended.set()
        self._connection = connection
        try:
            if connection.failure is None:
                await ended.wait()
            raise LinkDown(connection.failure)
        finally:
            self._connection = None
            slave.stop()
            connection.close()
            await connection.wait_closed()

    def _report(self, problem: str | None) -> None:
        problems, journal = self._gateway.problems, self._gateway.journal
        if problem is None:
            problems.pop(self.name, None)
            if self._has_complained:
                journal.add("status", None, f"{self.name} is open again")
            self._has_complained = False
        elif problems.get(self.name) != (text := f"Modbus RTU: {problem}"):
            problems[self.name] = text
            if line := self._complaints.admit(problem, text):
                journal.add("status", None, line, logging.WARNING)
                self._has_complained = True
