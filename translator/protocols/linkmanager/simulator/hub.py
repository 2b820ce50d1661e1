"""A simulated Link Manager."""

import asyncio
import contextlib
import itertools
import re
import socket
import time
from collections import deque

from translator.core.clock import now
from translator.core.errors import BadReply
from translator.links.udp import Sender, UdpPort
from translator.protocols.linkmanager import packets
from translator.protocols.linkmanager.codec import (
    NOT_LOGGED_IN,
    STX,
    WRONG_PASSWORD,
    Decoder,
    Frame,
)
from translator.protocols.linkmanager.replies import LogPosition, format_time, parse_time
from translator.protocols.linkmanager.simulator.datagrams import encode_datagram
from translator.protocols.linkmanager.simulator.options import SimulatorOptions
from translator.protocols.linkmanager.simulator.sensors import (
    BATTERY_TRANSMISSIONS,
    MODELS,
    ODD_UNIT,
    TWO_PROBES,
    Model,
    SimulatedSensor,
)
from translator.protocols.simulation import Session, Simulator, Wire

SPARE_MAC = "00:00:5E:00:53:07"
VERSION = "2.1"
LOG_SIZE, RECORD_SIZE = 70956, 11
NONE, DATA, CONFIGURE = range(3)
"""Login levels."""
_CHANGES = re.compile(r"A[TFS]|C(?![A-Z]*R)|CCS|CDS|EC|PY|U[ENSXM]|ITD?S|VB")


class _Error(Exception):
    def __init__(self, code: int) -> None:
        self.code = code


class LinkManagerSimulator(Simulator):
    """A hub with its sensor table and activity log."""

    def __init__(self, options: SimulatorOptions) -> None:
        self.options = options
        self.commands: deque[str] = deque(maxlen=1000)
        self.sessions: set[_Session] = set()
        self.label, self.auto_add, self.power_ups = "Simulated hub", "F", 1
        self.log: deque[tuple[LogPosition, str]] = deque(maxlen=LOG_SIZE // RECORD_SIZE)
        self.sensors = [SimulatedSensor.make(n) for n in range(1, options.sensors + 1)]
        self._ordinals = itertools.count(options.sensors + 1)
        self.mac = options.mac
        self.ignored, self.refused = set(options.ignores), set(options.refuses)
        self.garbled = set(options.garbles)
        self.held: SimulatedSensor | None = None
        """The sensor whose last packet it sends again and again."""
        self._datagram_counts = itertools.count(1)
        self._clock_offset = time.time() - now()
        self._started = self.setup_changed = format_time(self.clock - 3600)
        self.record("1")
        self._discovery = options.discovery and UdpPort(
            options.discovery, self._answer_discovery, "a simulator"
        )
        self._socket = None
        if options.push:
            family = socket.AF_INET6 if ":" in options.push.host else socket.AF_INET
            self._socket = socket.socket(family, socket.SOCK_DGRAM)
            self._socket.setblocking(False)
        self._timer = asyncio.get_running_loop().call_later(options.period, self._report_all)
        self._mishaps = [
            asyncio.get_running_loop().call_later(delay, mishap)
            for delay, mishap in (
                (options.empty_after, self.empty_table),
                (options.replace_after, lambda: self.sensors and self.replace_row(1)),
                (options.swap_after, self.swap),
            )
            if delay
        ]
        self._add_odd_sensors()

    def _add_odd_sensors(self) -> None:
        options = self.options

        def add(model: Model) -> SimulatedSensor:
            self.sensors.append(SimulatedSensor.make(next(self._ordinals), model))
            return self.sensors[-1]

        if options.two_probes:
            add(TWO_PROBES).unit_code = 62
        if options.odd_units:
            add(ODD_UNIT)
            add(MODELS[4]).unit_code = 5
        if options.failed_probe:
            add(MODELS[0]._replace(name="Broken")).has_failed_probe = True
        if options.held_packet:
            self.held = add(MODELS[0]._replace(name="Held"))
            self.held.silent, self.held.heard_at = True, now() - 7200
        for model in MODELS if options.alarm_states else ():
            if model.type in (16, 18, 20):
                add(model).raise_alarms()

    @property
    def clock(self) -> int:
        return int(now() + self._clock_offset)

    def connect(self, wire: Wire) -> Session:
        return _Session(self, wire)

    def close(self) -> None:
        for timer in (self._timer, *self._mishaps):
            timer.cancel()
        for closable in (self._discovery, self._socket, *self.sessions):
            if closable:
                closable.close()

    def restart(self) -> None:
        """A power cycle. The table, readings and log are in memory that a battery keeps."""
        self.power_ups += 1
        self._started = format_time(self.clock)
        self.record("1")
        for session in list(self.sessions):
            session.end()

    def add_sensor(self, model: Model | None = None) -> SimulatedSensor:
        self.sensors.append(SimulatedSensor.make(next(self._ordinals), model))
        self.setup_changed = format_time(self.clock)
        self.record(f"57,{len(self.sensors)}")
        return self.sensors[-1]

    def delete_row(self, row: int) -> None:
        del self.sensors[row - 1]
        self.setup_changed = format_time(self.clock)
        self.log.clear()
        self.record("9,2,13")

    def replace_row(self, row: int) -> SimulatedSensor:
        """Delete a sensor, and add a new one of its type under its name."""
        old = self.sensors[row - 1]
        self.delete_row(row)
        new = self.add_sensor(old.model)
        new.name = old.name
        return new

    def empty_table(self) -> None:
        """As a firmware upgrade does."""
        self.sensors.clear()
        self.setup_changed = format_time(self.clock)
        self.log.clear()
        self.record("14")
        self.restart()

    def swap(self) -> None:
        """Become another hub, which has the same sensors."""
        self.mac = SPARE_MAC if self.mac != SPARE_MAC else self.options.mac
        self.setup_changed = format_time(self.clock)
        self.restart()

    def set_clock(self, seconds: int) -> None:
        self._clock_offset = seconds - now()

    def record(self, event: str) -> None:
        last = self.log[-1][0] if self.log else LogPosition(0, 0)
        following = last._replace(serial=last.serial + 1)
        if following.serial > 0xFF:
            following = LogPosition(last.time + 1, 1)
        self.log.append((max(LogPosition(self.clock, 1), following), f"{event},F"))

    def report(self, sensor: SimulatedSensor) -> None:
        sensor.heard_at = now()
        sensor.transmissions = sensor.transmissions % BATTERY_TRANSMISSIONS + 1
        self._send_packet(sensor)

    def _send_packet(self, sensor: SimulatedSensor) -> None:
        if self._socket and self.options.push and (packet := sensor.packet()):
            datagram = encode_datagram(
                packet,
                count=next(self._datagram_counts),
                mac=self.mac,
                sent=sensor.transmissions,
                most=BATTERY_TRANSMISSIONS,
                period=min(round(self.options.period), 65535),
            )
            with contextlib.suppress(OSError):
                self._socket.sendto(datagram, self.options.push)

    def _report_all(self) -> None:
        self._timer = asyncio.get_running_loop().call_later(self.options.period, self._report_all)
        for sensor in self.sensors:
            if not sensor.silent:
                if self.options.lively:
                    sensor.drift()
                self.report(sensor)
        if self.held:
            self._send_packet(self.held)

    def _answer_discovery(self, port: UdpPort, data: bytes, sender: Sender) -> None:
        if data == packets.DISCOVERY_REQUEST:
            elements = {
                "ID": self.label,
                "Type": "PM",
                "NoSens": len(self.sensors),
                "IP": port.endpoint.host,
                "CmdP": self.options.command_port,
                "Mac": self.mac,
                "Ver": VERSION,
            }
            text = "".join(f"<{name}>{value}</{name}>" for name, value in elements.items())
            port.reply(packets.DISCOVERY_REPLY + f"<DISC>{text}</DISC>".encode(), sender)

    def read(self, command: str) -> str | None:
        """What follows the echoed command, if anything does."""
        if match := re.fullmatch(r"(D|CSR)([0-9]{1,3})(?:-([0-9]{1,3}))?", command):
            first, last = int(match[2]), int(match[3] or match[2])
            if not 1 <= first <= last <= min(len(self.sensors), first + 9):
                raise _Error(2)
            rows = self.sensors[first - 1 : last]
            if match[1] == "CSR":
                return rows[0].setup()
            return "F" + ",".join(row.data(self.options.battery_format) for row in rows)
        if match := re.fullmatch(r"ER([0-9]{12})([0-9A-F]{2})", command):
            after = LogPosition(_time(match[1]), int(match[2], 16))
            if not self.log or self.log[-1][0] <= after:
                return None
            return next(f"{at}{event}" for at, event in self.log if at > after)
        answers = {
            "S": f"{len(self.sensors)},{self.setup_changed},na,na,0,0,0,0,0",
            "IV": f'{VERSION}|Serial|Radio|TCP/IP,Link Manager,"Simulated"',
            "CDR": f"{self.mac},{self.label}",
            "CCR": f"{format_time(self.clock)},F",
            "AR": self.auto_add,
            "IP": "F,F,127.0.0.1,255.0.0.0,,,",
            "IC": f"{self._started},{self._started},{self.power_ups},0,0,0",
            "EU": f"{len(self.log) * RECORD_SIZE}/{LOG_SIZE}",
            "VE": None,
            "UQ": None,
        }
        if command not in answers:
            raise _Error(1)
        return answers[command]

    def change(self, command: str) -> None:
        if command in ("AT", "AS", "AF"):
            self.auto_add, item = command[1], 1
        elif command.startswith("CDS"):
            self.label, item = command[3:22], 3
        elif command.startswith("CCS"):
            if self.log and self.log[-1][0].time > _time(command[3:]):
                raise _Error(16)
            self.set_clock(_time(command[3:]))
            item = 2
        else:
            raise _Error(1)
        self.setup_changed = format_time(self.clock)
        self.record(f"8,2,{item},0")


def _time(stamp: str) -> int:
    try:
        return parse_time(stamp)
    except BadReply:
        raise _Error(3) from None


class _Session(Session):
    def __init__(self, hub: LinkManagerSimulator, wire: Wire) -> None:
        self._hub, self._wire = hub, wire
        self._decoder = Decoder()
        self._idle: asyncio.TimerHandle | None = None
        self.level = NONE
        hub.sessions.add(self)

    def receive(self, data: bytes) -> None:
        options = self._hub.options
        if options.lax and self._decoder.in_frame:
            data = data.replace(STX, b"", 1)
        for frame in self._decoder.feed(data):
            if not isinstance(frame, Frame) or frame.error is not None:
                continue
            if frame.checked and not (self._wire.is_serial or options.serial_server):
                continue
            if self._idle:
                self._idle.cancel()
            self._idle = asyncio.get_running_loop().call_later(options.idle_timeout, self.end)
            command = frame.text.partition(",")[0]
            if _is_among(command, self._hub.ignored):
                continue
            try:
                answer = self._carry_out(command)
            except _Error as error:
                reply = Frame(command, frame.checked, error.code)
            else:
                echo = "ip" if command == "IP" else command
                reply = Frame(echo if answer is None else f"{echo},{answer}", frame.checked)
            self._wire.send(reply.encode())

    def end(self) -> None:
        self.level, self._decoder = NONE, Decoder()
        self._wire.hang_up()

    def close(self) -> None:
        if self._idle:
            self._idle.cancel()
        self._hub.sessions.discard(self)

    def _carry_out(self, command: str) -> str | None:
        options = self._hub.options
        configure = options.configure_password or options.password
        if "|" in command:
            raise _Error(3)
        if command.startswith("LI"):
            if configure and command[2:] not in (configure, options.password):
                raise _Error(WRONG_PASSWORD)
            self.level = CONFIGURE if configure in (None, command[2:]) else DATA
            return str(self.level)
        needed = DATA if options.password and command not in ("IV", "CDR", "VE") else NONE
        if _CHANGES.match(command):
            self._hub.commands.append(command)
            needed = CONFIGURE
        if configure and self.level < needed:
            raise _Error(NOT_LOGGED_IN)
        if needed == CONFIGURE:
            self._hub.change(command)
            return None
        if _is_among(command, self._hub.refused):
            raise _Error(25)
        answer = self._hub.read(command)
        if answer and _is_among(command, self._hub.garbled):
            return re.sub(r"[^,|/]+$", "-----", answer)
        return answer


def _is_among(command: str, commands: set[str]) -> bool:
    return command in commands or re.sub(r"[0-9].*", "", command) in commands
