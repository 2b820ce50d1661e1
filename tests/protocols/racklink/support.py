"""A RackLink on the rig, and ways to tamper with what it says."""

import contextlib

from tests.support.rig import Rig
from tests.support.virtual_time import until
from translator.protocols.racklink import PROTOCOL
from translator.protocols.racklink.codec import Command, Decoder, Frame, Sub

SERIAL = "/dev/ttyPDU"
MODELS = ["select", "premium", "premium_plus"]


def simulator(**options):
    return PROTOCOL.simulator(PROTOCOL.simulator_options(**{"lively": False, **options}))


@contextlib.asynccontextmanager
async def running(pdu=None, *, prepare=None, device=None, wait=True, memory=None, **cable):
    """The rig, with `state`, `simulator`, `pdu` and `alarms`. `pdu` is given as its options."""
    async with Rig(PROTOCOL, simulator(**pdu or {}), **cable) as rig:
        rig.simulator, rig.pdu = rig.cable.simulator, rig.cable.simulator.pdu
        rig.alarms = []
        rig.gateway.store.on_alarm.append(lambda state, news: rig.alarms.append(news))
        if prepare:
            prepare(rig)
        rig.state = rig.add(**{"password": "password", **(device or {})})
        if memory:
            rig.state.alarm_states.restore(memory)
        if wait:
            await until(lambda: rig.state.online, within=120)
        yield rig


def label(rig, name):
    return PROTOCOL.fields[name].label(rig.state.get(name))


def sent(rig):
    return Decoder().feed(b"".join(rig.cable.sent))


def times_asked(rig, command):
    return sum(frame.command == command for frame in sent(rig))


def nack(code):
    return Frame(Command.NACK, Sub.RESPONSE, bytes([code]))


def tamper(rig, command, change, times=None):
    """`change(frame)` gives what arrives in place of the PDU's frames of this command.

    Its items are frames, bytes, or a number of seconds for which the line stalls.
    """
    before, left = rig.cable.to_host, [times]

    def to_host(data):
        frame = next(iter(Decoder().feed(data)), None)
        if getattr(frame, "command", None) != command or left[0] == 0:
            return before(data)
        left[0] = left[0] and left[0] - 1
        items = change(frame)
        delay = sum(item for item in items if isinstance(item, int | float))
        pieces = [item.encode() if isinstance(item, Frame) else item for item in items]
        return [(delay, b"".join(piece for piece in pieces if isinstance(piece, bytes)))]

    rig.cable.to_host = to_host


def on_set(rig, change):
    """`change(bytes)` gives the (delay, bytes) that reach the PDU in place of our next Set."""

    def to_device(data):
        if data[4] != Sub.SET:
            return [(0, data)]
        rig.cable.to_device = lambda data: [(0, data)]
        return change(data)

    rig.cable.to_device = to_device


def noisy(chance):
    def carry(data):
        if not data or chance.random() > 0.04:
            return [(0, data)]
        at = chance.randrange(len(data))
        flipped = bytes([data[at] ^ chance.choice([0x80, 0x80, 1 << chance.randrange(7)])])
        return chance.choice(
            [
                [],
                [(0, data[:at] + data[at + 1 :])],
                [(0, data[:at] + flipped + data[at + 1 :])],
                [(0, data[:at] + flipped + data[at + 1 :])],
                [(0, data[:at]), (0.1, data[at:])],
                [(0, data), (0.01, data)],
                [(chance.uniform(1, 5), data)],
            ]
        )

    return carry
