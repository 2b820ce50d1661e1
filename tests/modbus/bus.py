"""A bus in memory, with the test as its master."""

import asyncio
import contextlib

from tests.modbus.plant import Plant, device
from translator.codecs.modbus.frames import Frame
from translator.core.errors import LinkDown
from translator.links.connection import Connection

LINK = "/nowhere/bus"


def rtu(pdu, unit=1):
    return Frame(unit, pdu[0], pdu[1:]).as_rtu()


class Wire(Connection):
    def __init__(self, bus):
        super().__init__()
        self._bus = bus

    def _transmit(self, data):
        self._bus.replies.append(data)
        self._bus.replied_at = self._loop.time()
        if self._bus.echo:
            for number, piece in enumerate(self._bus.echo(data), 1):
                self._loop.call_later(0.016 * number, self.feed, piece)

    def _release(self):
        pass


class Bus(Plant):
    def __init__(self):
        super().__init__()
        self.replies, self.wires = [], []
        self.echo = None
        """Turns what the gateway sends into the pieces that it hears."""
        self.is_plugged = True
        self.server.buses.opener = self._open

    async def _open(self, settings):
        if not self.is_plugged:
            raise LinkDown("it is unplugged")
        self.wires.append(Wire(self))
        return self.wires[-1]

    async def serve(self, *devices, **port):
        await self.load(*(devices or [device()]), listen=[], rtu=[{"link": LINK, **port}])
        await asyncio.sleep(0.01)

    async def ask(self, *pieces, apart=0.016, wait=0.5):
        """Put these on the line, and give all that the gateway then sends."""
        self.replies.clear()
        for number, piece in enumerate(pieces):
            await asyncio.sleep(apart if number else 0)
            self.wires[-1].feed(piece)
        await asyncio.sleep(wait)
        return list(self.replies)


@contextlib.asynccontextmanager
async def bus(*devices, **port):
    made = Bus()
    await made.serve(*devices, **port)
    made.state.stale_after = 10_000
    made.poll()
    try:
        yield made
    finally:
        await made.server.close()
