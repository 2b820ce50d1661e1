"""A UPS card whose alarms come and go, and which now and then loses its UPS."""

from tests.faults.wire.noise import ALL_FAULTS
from tests.faults.wire.subject import PlannedWrite, Subject
from tests.protocols.declared import mapping_of, protocol_of, simulator_of
from tests.protocols.snmp.contract import USER, pdu_in, with_pdu
from translator.codecs.snmp.keys import REPORTABLE
from translator.codecs.snmp.pdu import RESPONSE, SET
from translator.core.clock import now
from translator.protocols.snmp.codec import decode

MAPPING = mapping_of("rfc1628")
UPS = (1, 3, 6, 1, 2, 1, 33, 1)
SIDES = (("input", (3, 3, 1), 3), ("output", (4, 4, 1), 2), ("bypass", (5, 3, 1), 2))
COLUMNS = (("voltage", 1, 700), ("current", 10, 90000), ("realpower", 1, 90000))
READINGS = {
    "battery.runtime": ((2, 3, 0), 1, 999),
    "battery.charge": ((2, 4, 0), 1, 100),
    "battery.voltage": ((2, 5, 0), 10, 9000),
    **{
        f"{side}.L{n}.{quantity}": ((*entry, first + column, n), scale, most)
        for side, entry, first in SIDES
        for column, (quantity, scale, most) in enumerate(COLUMNS)
        for n in (1, 2, 3)
    },
}
"""The arcs of each, its scale, and its largest raw value."""
SETTINGS = {
    "ups.timer.start": (8, 3, 0),
    "battery.runtime.low": (9, 7, 0),
    "input.transfer.low": (9, 9, 0),
}
ALARMS = {"alarm.temperature": 5, "alarm.overload": 8, "alarm.fan_failure": 16}
COMMUNICATIONS_LOST = 20


class _Card(Subject):
    link, transit = "snmp://127.0.0.1", 4.5

    def __init__(self, chance):
        simulator = simulator_of(MAPPING, max_oids=chance.choice([5, 100]), **self.keys)
        for missing in ((2, 6, 0), (3, 1, 0), (9, 6, 0), (3, 2, 0), (4, 3, 0), (5, 2, 0)):
            del simulator.objects[(*UPS, *missing)]
        simulator._writable.discard((*UPS, *SETTINGS["input.transfer.low"]))
        super().__init__(protocol_of(MAPPING), simulator, chance)
        self.devices = {"card": {"sources": MAPPING.sources, "options": self.keys}}
        self._true, self._active, self._lost_until = {}, set(), 0.0

    def reworded(self, data, change):
        if (pdu := pdu_in(data)).kind != RESPONSE:
            return data
        varbinds = tuple(
            bound._replace(content=change(bound.content + b"\1")) for bound in pdu.varbinds
        )
        return with_pdu(data, pdu._replace(varbinds=varbinds))

    def truth(self, device):
        objects = self.simulator.objects
        return {
            **self._true,
            **{name: int(name in self._active) for name in ALARMS},
            **{
                name: int.from_bytes(objects[(*UPS, *arcs)].content, signed=True)
                for name, arcs in SETTINGS.items()
            },
        }

    def true_name(self, field, served):
        return field if field in READINGS or field in ALARMS or field in SETTINGS else None

    def period(self, name):
        return 60 if name in ("battery.runtime.low", "input.transfer.low") else 0

    def watched(self, device):
        return ("battery.voltage", "bypass.L3.realpower")

    def stir(self, *, calm):
        chance = self.chance
        if calm:
            self._lost_until = self.back_at
        elif chance.random() < 0.01:
            # Long enough to be seen: contact that returns between two checks leaves no sign.
            self._lost_until, self.back_at = now() + 40, now() + 20
        is_lost = now() < self._lost_until
        for name, (arcs, scale, most) in READINGS.items():
            raw = chance.randint(1, most)
            self._true[name] = raw / scale if scale > 1 else raw
            self.simulator.put((*UPS, *arcs), 0 if is_lost else raw)
        self._active ^= {name for name in ALARMS if chance.random() < 0.05}
        rows = [COMMUNICATIONS_LOST] if is_lost else sorted(ALARMS[name] for name in self._active)
        self.simulator.list_alarms([(*UPS, 6, 3, number) for number in rows])

    def next_write(self, device):
        field, value = self.chance.choice(list(SETTINGS)), self.chance.randrange(2, 99)
        return PlannedWrite(device, field, value, bytes([*SETTINGS[field], value]), (field, value))

    def command_in(self, data):
        try:
            pdu = pdu_in(data)
        except ValueError:  # encrypted for the engine id of a damaged report
            return None
        return self.as_received(pdu) if pdu.kind == SET else None

    def as_received(self, request):
        (bound,) = request.varbinds
        return bytes(bound.oid[len(UPS) :]) + bound.content


class V1(_Card):
    keys = {"version": "v1"}  # noqa: RUF012
    # UDP's checksum turns a changed datagram into a lost one.
    faults = ("drop", "cut", "delay", "split", "repeat", "echo")


class V3(_Card):
    keys, faults = USER, ALL_FAULTS

    def has_checksum(self, data):
        """Only replies are changed. A run of changed requests would pass for a wrong key."""
        return not decode(data).flags & REPORTABLE
