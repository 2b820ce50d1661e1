"""The fuzz target for RTU framing: whatever the bus carries, only what was asked is answered."""

from tests.faults.fuzz.target import Target
from tests.modbus.bus import bus, rtu
from tests.modbus.plant import counted, request
from tests.support.virtual_time import run_virtual
from translator.codecs.modbus.frames import MAX_RTU_BYTES, rtu_frame

PIECE, SEAL = b"|", b"!"
"""The input is cut into pieces at the first. A piece that ends in the second gets a right CRC."""


def _sealed(piece):
    return rtu(piece[1:-1], piece[0]) if len(piece) > 2 and piece.endswith(SEAL) else piece


def _has_frame(data, functions):
    starts = (at for at in range(len(data) - 1) if data[at] == 1 and data[at + 1] in functions)
    sizes = range(MAX_RTU_BYTES + 1)
    return any(rtu_frame(data[at : at + size]) for at in starts for size in sizes)


async def _converse(data):
    pieces = [_sealed(piece) for piece in data.split(PIECE)]
    async with bus(actions="every_write") as line:
        line.echo = (lambda sent: [sent]) if len(data) % 2 else None
        replies = await line.ask(*pieces, apart=(0.001, 0.03, 0.2)[len(data) % 3], wait=2)
        assert len(replies) <= len(pieces)
        for frame in map(rtu_frame, replies):
            assert frame and frame.unit == 1
            assert _has_frame(b"".join(pieces), [frame.function & 0x7F])
        assert not line.driver.commands or _has_frame(b"".join(pieces), [5, 6, 15, 16, 22, 23])
        assert await line.ask(rtu(request(3, 0, 1))) == [rtu(b"\x03" + counted([2300]))]


def _pieces(*pdus, unit=1):
    return PIECE.join(bytes([unit]) + pdu + SEAL for pdu in pdus)


TARGETS = {
    "modbus-rtu": Target(
        run=lambda data: run_virtual(_converse(data)),
        seeds=[
            _pieces(request(3, 0, 9), request(1, 0, 3), bytes([43, 14, 1, 0]), b"\x11"),
            _pieces(request(6, 202, 5), request(5, 0, 0xFF00), request(22, 200, 1, 2)),
            _pieces(request(16, 200, 2) + counted([1, 2]), request(15, 0, 2) + b"\x01\x03"),
            _pieces(request(23, 0, 1, 200, 1) + counted([1]), request(8, 0, 7)),
            _pieces(request(3, 0, 4), b"\x03\x08" + rtu(request(6, 202, 5)), b"\x83\x02", unit=7),
            b"noise" + rtu(request(3, 0, 1)) + PIECE + rtu(request(6, 202, 5), 0),
        ],
        quick_runs=200,
    )
}
