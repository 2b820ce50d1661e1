"""A Link Manager in either framing, and one that only sends datagrams."""

import asyncio
import re
from dataclasses import replace

from tests.faults.wire.noise import MAX_DELAY_S, WHOLE_FRAME_FAULTS
from tests.faults.wire.subject import SERIAL, PlannedWrite, Subject
from translator.links.udp import Sender
from translator.protocols.linkmanager import PROTOCOL
from translator.protocols.linkmanager.codec import Decoder
from translator.protocols.linkmanager.packets import seal
from translator.protocols.linkmanager.simulator import (
    VERSION,
    LinkManagerSimulator,
    SimulatorOptions,
)
from translator.protocols.linkmanager.simulator.datagrams import encode_datagram
from translator.protocols.linkmanager.simulator.sensors import BATTERY_TRANSMISSIONS, MODELS

SENSOR_TIMEOUT = 30
_THERMOMETER, _DOOR, _READER = MODELS[0], MODELS[2], MODELS[18]
_ALARMS = ("online", "battery_low", "tamper", "held_open")
_SENSOR = re.compile(r"sensor\.(\d+)\.(.*)")
_CHECKED = re.compile(
    rf"sensor\.\d+\.(serial|temperature|io\.\d\.value|{'|'.join(_ALARMS)})"
    r"|hub\.(label|auto_add|clock|mac|version|power_ups|sensor_count)"
).fullmatch
_ODDITIES = (
    *({}, {}, {"lax": True}),
    *({"ignores": command} for command in ("EU", "VE", "IV")),
    *({"refuses": command} for command in ("S", "D1-10", "ER", "IP")),
    *({"garbles": command} for command in ("IC", "CCR")),
)


def _is_spent(sensor):
    return sensor.transmissions > BATTERY_TRANSMISSIONS * 0.9


class Crc(Subject):
    link, baud, transit = SERIAL, 19200, 2.5
    readers = (_READER, _READER)

    def __init__(self, chance):
        oddity = chance.choice(_ODDITIES)
        options = SimulatorOptions(
            sensors=0, password="secret", period="2s", lively=False, **oddity
        )
        super().__init__(PROTOCOL, LinkManagerSimulator(options), chance)
        self.devices = {"hub": {"password": "secret"}}
        if options.ignores:
            # It is asked once on each new connection, and every second probe is an IV.
            self.recovery += PROTOCOL.timeout + 5 * ("IV" in options.ignores)
        self._owners, self._names, self._wiped = {}, {}, []
        self._replaced = set()
        for model in (_THERMOMETER, *[_THERMOMETER, _DOOR] * 5, *self.readers):
            self._add_sensor(model)

    def _add_sensor(self, model, name=None):
        sensor = self.simulator.add_sensor(model)
        sensor.name = self._names[sensor.serial] = name or f"Sensor {len(self._names)}"

    def reworded(self, data, change):
        (frame,) = Decoder().feed(data)
        command, comma, content = frame.text.partition(",")
        if not comma:
            return data
        changed = change(content.encode()).decode("latin-1")
        return replace(frame, text=f"{command},{changed}").encode()

    def truth(self, device):
        hub = self.simulator
        values = {
            "hub.label": hub.label,
            "hub.auto_add": "FTS".index(hub.auto_add),
            "hub.clock": hub.clock,
            "hub.mac": hub.mac,
            "hub.version": VERSION,
            "hub.power_ups": hub.power_ups,
            "hub.sensor_count": len(hub.sensors),
        }
        for serial in self._names:
            values[f"{serial}.serial"] = serial
            if serial not in self._replaced:
                values[f"{serial}.online"] = 0
        for sensor in hub.sensors:
            values[f"{sensor.serial}.online"] = 1
            values[f"{sensor.serial}.battery_low"] = int(_is_spent(sensor))
            if sensor.model is _READER:
                is_low, tamper, door, _ = sensor.counts
                values[f"{sensor.serial}.battery_low"] |= is_low
                values[f"{sensor.serial}.tamper"] = tamper
                values[f"{sensor.serial}.held_open"] = int(door == 2)
            if sensor.has_failed_probe:
                continue
            if sensor.model is _THERMOMETER:
                value, celsius = self._temperature(sensor.counts[0])
                values[f"{sensor.serial}.io.1.value"] = value
                values[f"{sensor.serial}.temperature"] = celsius
            else:
                for i, count in enumerate(sensor.counts, 1):
                    values[f"{sensor.serial}.io.{i}.value"] = count
        return values

    def _temperature(self, sixteenths):
        fahrenheit = float(f"{sixteenths * 0.1125 + 32:.1f}")
        return fahrenheit, (fahrenheit - 32) / 1.8

    def true_name(self, field, served):
        """A number belongs to the first sensor that was served under it, or to its namesake."""
        if not _CHECKED(field):
            return None
        if not (match := _SENSOR.match(field)):
            return field
        number, name = match.groups()
        serial, owner = served.get(f"sensor.{number}.serial"), self._owners.get(number)
        if serial and (owner is None or self._names.get(serial) == self._names.get(owner)):
            owner = self._owners[number] = serial
        if name in _ALARMS and owner in self._replaced:
            return None  # they last until its replacement is found
        return owner and f"{owner}.{name}"

    def period(self, name):
        a_round = 10
        return a_round + (30 if re.fullmatch(r"hub\.(label|mac|version|power_ups)", name) else 0)

    def watched(self, device):
        return (f"{next(iter(self._names))}.temperature",)

    def stir(self, *, calm):
        chance, hub = self.chance, self.simulator
        if self._wiped and (calm or chance.random() < 0.1):
            hub.sensors, self._wiped = self._wiped, []
        elif not (calm or self._wiped):
            self._change_table()
        for sensor in hub.sensors:
            if chance.random() < 0.01:
                sensor.transmissions = BATTERY_TRANSMISSIONS * chance.choice([1, 19]) // 20
            if sensor.model is _THERMOMETER:
                sensor.counts = [chance.randint(-800, 1600)]
            elif sensor.model is _READER:
                if chance.random() < 0.02:  # seldom, so that alarms outlast the faults
                    sensor.counts[:3] = (chance.randrange(states) for states in (2, 2, 3))
            else:
                sensor.counts = [chance.randint(1, 2), *chance.sample(range(2**24), 2)]

    def _change_table(self):
        chance, hub = self.chance, self.simulator
        row, luck = chance.randint(2, len(hub.sensors)), chance.random()
        sensor = hub.sensors[row - 1]
        if luck < 0.03 and len(hub.sensors) > 12:
            hub.delete_row(row)
        elif luck < 0.03 and len(self._names) < 80:
            self._add_sensor(chance.choice([_THERMOMETER, _DOOR]))
        elif luck < 0.04 and len(self._names) < 80:
            hub.delete_row(row)
            self._replaced.add(sensor.serial)
            self._add_sensor(sensor.model, sensor.name)
        elif luck < 0.08:
            sensor.has_failed_probe = sensor.model is _THERMOMETER and not sensor.has_failed_probe
        elif luck < 0.083:
            hub.swap()
        elif luck < 0.086:
            self._wiped = list(hub.sensors)
            hub.empty_table()

    def next_write(self, device):
        text, mode = f"N{self.chance.randrange(10**6)}", self.chance.randrange(3)
        field, value, command = self.chance.choice(
            [
                ("hub.label", text, f"CDS{text}"),
                ("hub.auto_add", mode, "A" + "FTS"[mode]),
                ("hub.clock", 978307200, "CCS010101000000"),  # refused: its log is later
            ]
        )
        return PlannedWrite(device, field, value, command.encode(), (field, value))

    def command_in(self, data):
        data = data.removeprefix(b"|")
        text = data[1:-5] if data[0] == 0x01 else data[1:-1]
        reads = rb"(D|CSR)[\d-]+|ER\w{14}|LI.*|S|IV|CDR|CCR|AR|IP|IC|EU|VE|UQ"
        return None if re.fullmatch(reads, text) else text

    def as_received(self, request):
        return request.encode()


class Plain(Crc):
    link, baud, faults = Subject.link, None, WHOLE_FRAME_FAULTS


class Air:
    """Stands in for the UDP ports. Datagrams overtake each other."""

    def __init__(self):
        self._receivers = []

    def subscribe(self, endpoint, receiver):
        self._receivers.append(receiver)

    def unsubscribe(self, endpoint, receiver):
        self._receivers.remove(receiver)

    def reply(self, data, sender):
        pass

    def deliver(self, data):
        for receiver in self._receivers:
            receiver(self, data, Sender(("127.0.0.1", 6767), []))


class Udp(Crc):
    link, baud, transit = "udp://127.0.0.1:6767", None, MAX_DELAY_S
    readers = (_THERMOMETER, _DOOR)  # how a reader's packet looks is not known

    def __init__(self, chance):
        super().__init__(chance)
        options = {"accept_from": "127.0.0.1", "sensor_timeout": f"{SENSOR_TIMEOUT}s"}
        self.devices = {"hub": {"options": options, "stale_after": SENSOR_TIMEOUT + 15.0}}

    def attach(self, rig, noise, look):
        hub, air, loop = self.simulator, Air(), asyncio.get_running_loop()
        rig.pool.udp, counts, report = air, {}, hub.report

        def report_and_send(sensor):
            report(sensor)
            if sensor is hub.sensors[0]:
                look()
            count = counts[hub.power_ups] = counts.get(hub.power_ups, 0) + 1
            battery = {"sent": sensor.transmissions, "most": BATTERY_TRANSMISSIONS}
            data = encode_datagram(sensor.packet(), count=count, mac=hub.mac, **battery)
            for delay, piece in rig.cable.to_host(data) if rig.cable.plugged else ():
                # Only UDP's own checksum guards the battery figures.
                if len(piece) < len(data) or piece[64:72] == data[64:72]:
                    loop.call_later(delay, air.deliver, piece)

        hub.report = report_and_send

    def reworded(self, data, change):
        raw = change(bytes.fromhex(data[34:56].decode()))[:11].ljust(11)
        return data[:34] + seal(raw) + data[62:]

    def true_name(self, field, served):
        # Whether a sensor is online depends on which of its datagrams arrive.
        return None if field.endswith(".online") else super().true_name(field, served)

    def _temperature(self, sixteenths):
        return sixteenths / 16, sixteenths / 16

    def period(self, name):
        # `sensor_timeout` takes the place of `stale_after`. A sensor's serial number stays.
        return (
            float("inf") if name.endswith(".serial") else SENSOR_TIMEOUT * ("battery" in name) - 15
        )

    def next_write(self, device):
        return None
