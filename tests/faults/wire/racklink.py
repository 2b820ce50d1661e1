"""A RackLink PDU of any series, with some of the oddities that its simulator can play."""

import re
from dataclasses import replace

from tests.faults.wire.subject import SERIAL, TCP, PlannedWrite, Subject
from translator.protocols.racklink import PROTOCOL
from translator.protocols.racklink.codec import MAX_DATA_BYTES, Decoder, Sub
from translator.protocols.racklink.simulator import RackLinkSimulator, SimulatorOptions

NUMBERS = {
    0x50: "energy",
    0x51: "voltage.peak",
    0x52: "voltage.rms",
    0x53: "current.peak",
    0x54: "current.rms",
    0x56: "power",
    0x57: "power_factor",
    0x58: "thermal_load",
    0x70: "threshold.voltage.low",
    0x71: "threshold.voltage.high",
    0x73: "threshold.current.high",
    0x74: "threshold.current.low",
    0x91: "current.rating",
}
FAHRENHEIT = {
    0x55: "temperature",
    0x76: "threshold.temperature.high",
    0x77: "threshold.temperature.low",
}
TEXTS = {0x90: "model", 0x94: "ip_address", 0x95: "mac_address"}
READINGS = {"voltage": "voltage.rms", "current": "current.rms", "temperature": "temperature"}
PING, LOGIN, REGISTRATIONS = 0x01, 0x02, (0x40, 0x41)
SEQUENCE, GET = 0x36, 0x02
ODDITIES = {
    "mains": [230],
    "set_only": [[0x36, 0x37]],
    "ignores_unsupported": [True],
    "epo_denies": [[0x20], [0x20, 0x21, 0x22, 0x23, 0x30, 0x31, 0x32]],
    "hides_fixed": [True],
    "garbles": [[0x51], [0x30], [0x60]],
    "damaged_every": [5],
}


class RackLink(Subject):
    transit = 2.0

    def __init__(self, chance):
        self.model = chance.choice(["premium", "premium_plus", "premium_plus", "select"])
        odd = {
            name: chance.choice(ways) for name, ways in ODDITIES.items() if chance.random() < 0.3
        }
        options = SimulatorOptions(
            model=self.model,
            outlets=5,
            always_on=[5],
            contacts=1,
            lax_sequence=self.model != "premium",
            lively=False,
            **odd,
        )
        super().__init__(PROTOCOL, RackLinkSimulator(options), chance)
        self.link, self.baud = chance.choice([(TCP, None), (SERIAL, 9600)])
        self._new_for = 0
        self.devices = {"pdu": {"password": "password"}}

    def reworded(self, data, change):
        (frame,) = Decoder().feed(data)
        if frame.sub in (Sub.GET, Sub.SET) or frame.command == LOGIN:
            return data
        return replace(frame, data=change(frame.data)[:MAX_DATA_BYTES]).encode()

    def truth(self, device):
        pdu = self.simulator.pdu
        raw = pdu.stored | pdu.sensors()
        values = {
            **{name: float(raw[command]) for command, name in NUMBERS.items()},
            **{name: (float(raw[command]) - 32) / 1.8 for command, name in FAHRENHEIT.items()},
            **{name: raw[command].decode() for command, name in TEXTS.items()},
            "series": PROTOCOL.fields["series"].code(self.model),
            "surge.fitted": 1,
            "surge.state": 1,
            "occupancy": int(raw[0x61] == b"O"),
            "epo": int(pdu.epo),
            "sequence.state": pdu.sequence[0],
            "sequence.delay": int(pdu.sequence[1:]),
            "log.count": len(pdu.log),
        }
        for quantity, name in READINGS.items():
            low, high = (values[f"threshold.{quantity}.{end}"] for end in ("low", "high"))
            values[f"alarm.under_{quantity}"] = int(values[name] < low)
            values[f"alarm.over_{quantity}"] = int(values[name] > high)
        for bank, relays in (("outlet", pdu.outlets), ("contact", pdu.contacts)):
            values[f"{bank}.count"] = len(relays)
            for n, relay in relays.items():
                values[f"{bank}.{n}.state"] = values[f"{bank}.{n}.energy_state"] = int(relay.on)
                values[f"{bank}.{n}.name"] = relay.name.decode("latin-1")
                values[f"{bank}.{n}.cycle_time"] = relay.cycle_time
                values[f"{bank}.{n}.controllable"] = int(relay.controllable)
        return values

    def true_name(self, field, served):
        return None if field.startswith("log.latest.") else field

    def period(self, name):
        if re.search(r"^(model|current.rating|surge.fitted)$|_address$|\.name$", name):
            return 300
        if name == "log.count":
            return 10
        return 30 if re.search(r"^(threshold|series)|\.(count|controllable)$", name) else 0

    def watched(self, device):
        return ("outlet.3.cycle_time" if self.model == "select" else "energy",)

    def stir(self, *, calm):
        chance, pdu = self.chance, self.simulator.pdu
        pdu.energy += chance.randint(1, 99) / 10
        pdu.voltage, pdu.fahrenheit = (
            pdu.options.mains + chance.randint(-35, 30),
            chance.randint(35, 110),
        )
        pdu.outlets[3].cycle_time = pdu.outlets[3].cycle_time % 3600 + 1
        if chance.random() < 0.15 and not pdu.epo:
            pdu.switch(chance.randint(3, 4), chance.random() < 0.5)
        may_change = self.model != "select" and not self._new_for
        if chance.random() < (0.3 if pdu.epo else 0.01) and may_change:
            pdu.set_epo(not pdu.epo)
        if chance.random() < 0.003 and not calm:  # another unit takes its place
            pdu.stored[0x95] = b"00:00:5e:00:53:%02x" % chance.randrange(256)
            self.simulator.restart()
            self._new_for = 60
        # The oracle would take the new unit's alarms for the old one's, which rightly end.
        if self._new_for:
            self._new_for -= 1
            pdu.set_epo(False)
            pdu.voltage, pdu.fahrenheit = pdu.options.mains, 77

    def next_write(self, device):
        chance = self.chance
        on, seconds, volts = chance.randint(0, 1), chance.randint(1, 30), chance.randint(105, 110)
        volts += 100 * self.simulator.pdu.is_230v
        text = f"N{chance.randrange(10**6)}"
        field, value, command = chance.choice(
            [
                ("outlet.1.state", on, b"\x20\x01%c0000" % on),
                ("outlet.2.cycle", seconds, b"\x20\x02\x02%04d" % seconds),
                ("outlet.1.name", text, b"\x21\x01" + text.encode()),
                ("threshold.voltage.low", volts, b"\x70%d" % volts),
            ]
        )
        effect = (field.replace("cycle", "cycle_time"), value)
        return PlannedWrite(
            device, field, value, command, effect, field == "outlet.1.state" and not on
        )

    def command_in(self, data):
        command, sub = data[3:5]
        is_change = sub == 0x01 and command not in (PING, LOGIN, *REGISTRATIONS)
        is_change |= (command, sub) == (SEQUENCE, GET) and self.model != "premium"
        return bytes([command]) + data[5:-2] if is_change else None

    def as_received(self, request):
        # The checksum cannot show the PDU a flipped top bit.
        return bytes(byte & 0x7F for byte in (request.command, *request.data))
