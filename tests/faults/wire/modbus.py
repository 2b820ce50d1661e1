"""Three Modbus units on one link, with many reads of one size and one wrong line."""

import struct

from tests.faults.wire.noise import ALL_FAULTS
from tests.faults.wire.subject import SERIAL, PlannedWrite, Subject
from tests.protocols.declared import mapping_of, protocol_of, simulator_of
from translator.codecs.modbus.frames import TcpDecoder, rtu_frame

FIELDS = """
    protocol: modbus
    fields:
      v<n>: {for: {n: 0..3}, register: 0, step: 100, type: int32}
      i<n>: {for: {n: 0..5}, register: 0, step: 1, table: input, type: uint16}
      hours: {register: 50, table: input, type: uint32, every: 20s}
      fault: {coil: 0, table: input, alarm: ["on"]}
      breaker: {coil: 0, access: read-write}
      setpoint: {register: 400, type: uint16, access: read-write}
      limit: {register: 401, type: uint32, access: read-write}
      locked: {register: 403, type: uint16%s}
"""
PLAYED = mapping_of(FIELDS % "")
MAPPING = mapping_of(
    FIELDS % ", access: read-write" + "      wrong: {register: 6, table: input, type: uint16}"
)


class _Modbus(Subject):
    transit = 2.5

    def __init__(self, chance):
        addresses = [1, *chance.sample([2, 3, 4, 16, 131, 247], 2)]
        simulator = simulator_of(PLAYED, addresses=addresses)
        super().__init__(protocol_of(MAPPING), simulator, chance)
        self.devices = {
            f"unit{at}": {"address": at, "sources": MAPPING.sources} for at in addresses
        }

    def _tables(self, device):
        return self.simulator.units[self.devices[device]["address"]].tables

    def reworded(self, data, change):
        frame = self.decode(data)
        if frame.function > 4 or frame.data[0] != len(frame.data) - 1:
            return data
        return self.encode(frame._replace(data=change(frame.data)[:250]))

    def truth(self, device):
        coils, discretes, holding, inputs = self._tables(device).values()
        return {
            **{f"v{n}": holding[100 * n] << 16 | holding[100 * n + 1] for n in range(4)},
            **{f"i{n}": inputs[n] for n in range(6)},
            "hours": inputs[50] << 16 | inputs[51],
            "fault": discretes[0],
            "breaker": coils[0],
            "setpoint": holding[400],
            "limit": holding[401] << 16 | holding[402],
            "locked": holding[403],
        }

    def period(self, name):
        return 20 if name == "hours" else 0

    def watched(self, device):
        return ("v0", "v3", "i5")

    def stir(self, *, calm):
        chance = self.chance
        for _, discretes, holding, inputs in (self._tables(at).values() for at in self.devices):
            holding.update({at: chance.getrandbits(15) for at in holding if at < 400})
            inputs.update({at: chance.getrandbits(16) for at in inputs})
            discretes[0] ^= chance.random() < 0.1

    def next_write(self, device):
        on, number = self.chance.randint(0, 1), self.chance.randrange(2, 60000)
        field, value, command = self.chance.choice(
            [
                ("breaker", on, struct.pack(">BHH", 5, 0, on * 0xFF00)),
                ("setpoint", number, struct.pack(">BHH", 6, 400, number)),
                ("limit", number * 9, struct.pack(">BHHBI", 16, 401, 2, 4, number * 9)),
                ("locked", number, struct.pack(">BHH", 6, 403, number)),  # it refuses this
            ]
        )
        address = self.devices[device]["address"]
        return PlannedWrite(device, field, value, bytes([address]) + command, (field, value))

    def command_in(self, data):
        return self.as_received(frame) if (frame := self.decode(data)).function > 4 else None

    def as_received(self, request):
        return bytes([request.unit, request.function]) + request.data


class Tcp(_Modbus):
    # TCP itself changes and loses no bytes, but a gateway behind it loses whole frames.
    faults = ("drop", "delay", "split", "repeat")

    def decode(self, data):
        return TcpDecoder().feed(data)[0]

    def encode(self, frame):
        return frame.as_tcp()


class Rtu(_Modbus):
    link, baud = SERIAL, 19200
    # The echo of a single write is its acknowledgement, so here an adapter echoes all or nothing.
    faults = tuple(fault for fault in ALL_FAULTS if fault != "echo")

    def decode(self, data):
        return rtu_frame(data)

    def encode(self, frame):
        return frame.as_rtu()
