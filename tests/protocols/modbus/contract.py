"""What the contract suite must know of Modbus, in both framings."""

from functools import partial

from tests.protocols.declared import mapping_of, protocol_of, simulator_of
from translator.codecs.modbus.frames import TcpDecoder, rtu_frame
from translator.testing.contract import Subject

MAPPING = mapping_of("""
    protocol: modbus
    fields:
      current: {register: 0, table: input, type: float32}
      speed: {register: 0, type: int16}
      setpoint: {register: 1, type: uint16, access: read-write}
      hours: {register: 100, type: uint32}
      running: {coil: 4}
""")


def _subject(decode, encode, **keys):
    def refusal(data):
        request = decode(data)
        return encode(request._replace(function=request.function | 0x80, data=b"\x03"))

    return Subject(
        protocol=protocol_of(MAPPING),
        simulator=partial(simulator_of, MAPPING, values=["speed=7", "hours=99"]),
        keys={"sources": MAPPING.sources},
        reading="current",
        readings=(1.5, 2.5, 3.5),
        set_reading=lambda simulator, amperes: simulator.units[1].__setitem__("current", amperes),
        is_read=lambda data: decode(data).function == 4,
        other="speed",
        write=("setpoint", 85),
        is_write=lambda data: decode(data).function == 6,
        refusal=refusal,
        **keys,
    )


SUBJECTS = {
    "modbus-tcp": _subject(lambda data: TcpDecoder().feed(data)[0], lambda frame: frame.as_tcp()),
    "modbus-rtu": _subject(rtu_frame, lambda frame: frame.as_rtu(), link="/dev/ttyS0", baud=19200),
}
