"""A UPS and an auxiliary unit on one line, and a UPS of revision 2.6."""

import math
import re
from typing import NamedTuple

from tests.faults.wire.noise import WHOLE_FRAME_FAULTS
from tests.faults.wire.subject import SERIAL, PlannedWrite, Subject
from translator.protocols.sec import PROTOCOL
from translator.protocols.sec.simulator import SecSimulator, SimulatorOptions

POLLS_BETWEEN_READS = {
    **dict.fromkeys((7, 21, 22, 23), 5),
    **dict.fromkeys((8, 9, *range(24, 31)), 15),
    **dict.fromkeys((1, 10, 11, 12, 13), 60),
}
DISCHARGING = 3
REFUSED = range(800, 1000)
WATCHED = {"ups": ("battery.voltage", "output.L1.current"), "aux": ("outlet.2.current",)}


class Oddity(NamedTuple):
    """Options of the simulator, and the seconds that they may cost."""

    options: dict
    recovery: float = 0.0
    """Beside another client nothing wrong may be served, but the unit may stay offline."""
    age: float = 0.0


COMMON = (
    Oddity({"seconds_on_mains": 5000}),
    Oddity({"dashes": 209}),
    Oddity({"deaf_for": "10ms"}),
    Oddity({"swap_after": "12s"}, recovery=10),
    Oddity({"response_time": "1.3s"}, recovery=110, age=150),
)
ODD_30 = (
    *COMMON,
    Oddity({"ignores": "XA07"}),
    Oddity({"damages": "GR05"}, recovery=5),
    Oddity({"phases": 3, "printed_order": True}, recovery=5),
    Oddity({"other_client": "GR02"}, recovery=math.inf, age=2),
)
ODD_26 = (
    *COMMON,
    *(Oddity({"first_list": form}) for form in ("unordered", "empty", "refused")),
    Oddity({"other_client": "ST1"}, recovery=math.inf, age=2),
)


class Sec30(Subject):
    link, baud, transit, oddities = SERIAL, 2400, 1.6, ODD_30

    def __init__(self, chance, **options):
        self.oddity = chance.choice(self.oddities) if chance.random() < 0.6 else Oddity({})
        self.recovery += self.oddity.recovery
        options = SimulatorOptions(**options, **self.oddity.options)
        super().__init__(PROTOCOL, SecSimulator(options), chance)
        self.devices = {"ups": {"address": 1}}
        accept = self.simulator.ups.set
        self.simulator.ups.set = lambda item, value: value not in REFUSED and accept(item, value)

    def has_checksum(self, data):
        return not re.fullmatch(rb">\d\d[012]", data)

    def reworded(self, data, change):
        if data[3:4] != b"A":
            return data
        content = change(data[7:-4])[:240]
        body = b"%b%03d%b" % (data[:4], len(content) + 4, content)
        return b"%b%04X" % (body, sum(body))

    def _unit(self, device):
        return self.simulator.ups if device == "ups" else self.simulator.aux

    def truth(self, device):
        groups = (*range(2, 9), 30) if device == "ups" else (14, 16, 30)
        values = self._unit(device).values(groups)
        if device == "ups":
            values["test.outcome"] = values["test.result"]
            for side in ("input", "output", "bypass"):
                values[f"{side}.lines"] = values[f"{side}.phases"]
                for n in range(1, values[f"{side}.phases"] + 1):
                    values[f"{side}.L{n}.voltage"] = values[f"{side}.L{n}-N.voltage"]
            if values["battery.charger.status"] != DISCHARGING:
                values["battery.time_on"] = 0
        return values

    def period(self, name):
        xids = PROTOCOL.fields[name.replace("test.outcome", "test.result")].aliases
        group = int(xids[0].removeprefix("xid.")) // 100 if xids else 0
        return 2.0 * POLLS_BETWEEN_READS.get(group, 0) + self.oddity.age

    def watched(self, device):
        return WATCHED[device]

    def stir(self, *, calm):
        chance, ups = self.chance, self.simulator.ups
        for device in self.devices:
            for name in WATCHED[device]:
                self._unit(device).overrides[name] = chance.randrange(10000) / 10
        if chance.random() < 0.05:
            chance.choice([ups.fail_mains, ups.run_low, ups.restore_mains, ups.restore_mains])()
        if "aux" in self.devices and chance.random() < 0.2:
            self.simulator.aux.contacts[chance.randint(1, 4)] ^= 1

    def next_write(self, device):
        number, text = self.chance.randrange(100, 999), f"N{self.chance.randrange(10**6)}"
        if device == "aux":
            action = self.chance.choice([1, 4])
            field, value, command = self.chance.choice(
                [
                    ("outlet.1.action", action, b"02:2302%d" % action),
                    ("outlet.1.name", text, b'02:1101"%b"' % text.encode()),
                ]
            )
        else:
            field, value, command = self.chance.choice(self._ups_orders(number, text))
        return PlannedWrite(device, field, value, command, (field, value))

    def _ups_orders(self, number, text):
        return [
            ("ups.timer.shutdown", number, b"01:0802%d" % number),
            ("input.transfer.low", number, b"01:0909%d" % number),
        ]

    def command_in(self, data):
        match = re.fullmatch(rb">(\d\d)X\d{3}(.*)[0-9A-F]{4}", data)
        return match and b"%b:%b" % match.groups()

    def as_received(self, request):
        return b"%02d:%b" % (request.unit, request.data)


class Bus(Sec30):
    baud, transit = 9600, 1.2
    # Two slow units would take many minutes over a first poll.
    # A swap may fall into the other unit's turn, and then ends alarms in the middle of a storm.
    oddities = tuple(
        Oddity({}) if "swap_after" in each.options else each
        for each in ODD_30
        if "response_time" not in each.options
    )

    def __init__(self, chance):
        super().__init__(chance, ups=[1], aux=[2], outlets=4)
        self.devices["aux"] = {"address": 2}


class SlowBus(Bus):
    # A full poll of both units keeps this wire busy for 14 s, and 24 s with a survey.
    baud, transit, recovery = 2400, 1.6, 25.0


class Sec26(Sec30):
    faults = (*WHOLE_FRAME_FAULTS, "gap")  # its length field shows lost bytes
    oddities = ODD_26

    def __init__(self, chance):
        ending = chance.choice(["none", "cr", "crlf"])
        super().__init__(chance, revision="2.6", line_ending=ending)
        self.devices = {"ups": {"options": {"revision": "2.6"}}}

    def reworded(self, data, change):
        content = change(data[5:].rstrip())[:240]
        return b"^D%03d%b" % (len(content), content) if data.startswith(b"^D") else data

    def truth(self, device):
        values = super().truth(device)
        if values["output.source"] > 4:
            values["output.source"] = PROTOCOL.fields["output.source"].code("other")
        return values

    def _ups_orders(self, number, text):
        return [
            ("ups.id", text, b"UID" + text.encode()),
            ("input.transfer.low", number, b"NOM,,,,,,,,%d" % number),
            ("ups.timer.shutdown", number, b"PSD%d" % number),
        ]

    def command_in(self, data):
        return data[5:] if data.startswith(b"^S") else None

    def as_received(self, request):
        return request.data
