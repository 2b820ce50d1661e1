"""What goes on inside a simulated PDU. Its methods are also its front panel."""

import asyncio
import math
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from translator.config.scalars import AnyCase
from translator.core.clock import now
from translator.core.schema import Duration, OneOrMore, Settings
from translator.protocols.racklink.codec import Command, Frame, Sub, Switch
from translator.protocols.racklink.fields import LOG_CAPACITY

TICK = 2.0
SAVED_SEQUENCE_DELAY = 2
NORMAL, PING_FAULT, EPO_STARTED, EPO_ENDED = 0, 9, 10, 11
_LOADS = ("Router", "Switch", "Media server", "Amplifier", "Projector", "DSP", "Display", "Fans")

Commands = OneOrMore[Annotated[int, BeforeValidator(lambda written: int(str(written), 0))]]
"""Command bytes, which the documents give in hex."""


class SimulatorOptions(Settings):
    """The model to play, and its oddities."""

    model: Annotated[Literal["select", "premium", "premium_plus"], AnyCase] = "premium"
    """`premium` uses the formats of 2011, the others those of Rev G."""
    outlets: Annotated[int, Field(ge=1, le=16)] = 8
    """Above 8, a `premium` uses the formats of Rev G too."""
    contacts: Annotated[int, Field(ge=0, le=8)] = 2
    """Dry contacts. A `select` has none."""
    always_on: OneOrMore[int] = ()
    """Outlets that are not controllable."""
    username: str = "user"
    """The login's name."""
    password: str = "password"
    """The login's password."""
    ping_every: Duration = 10.0
    """A client that misses three pings is dropped."""
    log_every: Duration = 900.0
    """Time between routine log entries."""
    newest_first: bool = False
    """Whether the log's entry 1 is its newest."""
    lively: bool = True
    """Whether the readings drift, and routine log entries are made."""
    mains: Annotated[int, Field(ge=100, le=250)] = 120
    """The supply voltage. Above 160 the PDU is rated for 32 A, and has thresholds to match."""
    mac: Annotated[str, Field(pattern="^[0-9A-Fa-f:]{17}$")] = "00:00:5e:00:53:3c"
    """Its MAC address. Another one makes it another unit."""
    set_only: Commands = ()
    """Commands whose Get it refuses, as Rev G may for 0x36 and 0x37."""
    lax_sequence: bool = False
    """It takes a Get 0x36 for "sequence down"."""
    ignores_unsupported: bool = False
    """It stays silent where it would refuse a command that it lacks."""
    epo_denies: Commands = ()
    """Commands whose Get it denies during emergency power off."""
    hides_fixed: bool = False
    """An outlet that is not controllable answers a Get with state 3."""
    garbles: Commands = ()
    """Commands whose Get it answers with a dash for the last byte."""
    damaged_every: Annotated[int, Field(ge=0)] = 0
    """It answers one in this many Sets with "checksum error", and does not act."""


@dataclass
class Relay:
    """An outlet or a dry contact."""

    name: bytes
    on: bool = True
    controllable: bool = True
    cycle_time: int = 5
    energy_state: bytes | None = None
    """As a client has set it; otherwise it follows `on`."""


class SimulatedPdu:
    """The relays, sensors, settings and log."""

    def __init__(self, options: SimulatorOptions, announce: Callable[[Frame], None]) -> None:
        self.options = options
        self.is_2011 = options.model == "premium" and options.outlets <= 8
        self.outlets = {
            n: Relay(_LOADS[(n - 1) % 8].encode(), controllable=n not in options.always_on)
            for n in range(1, options.outlets + 1)
        }
        contacts = 0 if options.model == "select" else options.contacts
        self.contacts = {n: Relay(b"Contact %d" % n, on=False) for n in range(1, contacts + 1)}
        self.voltage, self.fahrenheit, self.energy = options.mains, 77, 10200.1
        self.stored: dict[int, bytes] = {
            Command.SURGE_STATE: b"\x01",
            Command.OCCUPANCY: b"O",
            Command.LOW_VOLTAGE: b"105",
            Command.HIGH_VOLTAGE: b"128",
            Command.LOW_CURRENT: b"00.0",
            Command.HIGH_CURRENT: b"15.0",
            Command.LOW_TEMPERATURE: b"041",
            Command.HIGH_TEMPERATURE: b"104",
            Command.MODEL: b"RLNK-P915R" if options.model == "premium_plus" else b"RLNK-SW815R",
            Command.RATING: b"15" if self.is_2011 else b"015",
            Command.SURGE_FITTED: b"Y",
            Command.IP_ADDRESS: b"192.0.2.60",
            Command.MAC_ADDRESS: options.mac.encode(),
        }
        self.is_230v = options.mains > 160
        if self.is_230v:
            self.stored |= {
                Command.LOW_VOLTAGE: b"200",
                Command.HIGH_VOLTAGE: b"253",
                Command.RATING: b"32" if self.is_2011 else b"032",
            }
        self.epo = False
        self.sequence = b"\x000000"
        self.log: deque[bytes] = deque(maxlen=LOG_CAPACITY)
        self._announce = announce
        self._timers: dict[object, asyncio.TimerHandle] = {}
        self._on_before_epo: list[int] = []
        self._began, self._clock = now(), datetime.now()
        self._swing = 1.0
        self.log.extend(self._entry(NORMAL, ago=hours * 3600) for hours in (3, 2, 1))
        self.power_up()

    def power_up(self) -> None:
        self.power_down()
        self.sequence = b"\x000000"
        if self.options.lively:
            self._later("tick", TICK, self._tick)
            self._later("log", self.options.log_every, self._log_routinely)

    def power_down(self) -> None:
        while self._timers:
            self._timers.popitem()[1].cancel()

    def relays(self, command: int) -> dict[int, Relay]:
        return self.outlets if command < Command.CONTACT else self.contacts

    def relay_data(self, command: int, number: int) -> bytes:
        relay = self.relays(command)[number]
        if self.options.hides_fixed and not relay.controllable:
            return b"%c%c%04d" % (number, Switch.NOT_CONTROLLABLE, relay.cycle_time)
        is_cycling = self.is_2011 and (command, number) in self._timers
        return b"%c%c%04d" % (number, Switch.CYCLE if is_cycling else relay.on, relay.cycle_time)

    def switch(self, number: int, on: bool, command: int = Command.OUTLET) -> None:
        self._cancel((command, number))
        relay = self.relays(command)[number]
        if relay.on != on:
            relay.on, relay.energy_state = on, None
            self._announce(Frame(command, Sub.STATUS_CHANGE, self.relay_data(command, number)))

    def cycle(self, number: int, seconds: int, command: int = Command.OUTLET) -> None:
        self.relays(command)[number].cycle_time = seconds
        self.switch(number, False, command)
        self._later((command, number), seconds, lambda: self.switch(number, True, command))

    def start_sequence(self, *, up: bool, delay: int) -> None:
        if self.options.model == "premium_plus":
            delay = SAVED_SEQUENCE_DELAY
        left = sorted((n for n, relay in self.outlets.items() if relay.controllable), reverse=up)

        def enter(state: int) -> None:
            self.sequence = b"%c%04d" % (state, delay)
            sub = Sub.SET if state in (2, 4) and not self.is_2011 else Sub.STATUS_CHANGE
            self._announce(Frame(Command.SEQUENCE, sub, self.sequence))

        def step() -> None:
            if left:
                self.switch(left.pop(), up)
            if left:
                self._later("sequence", delay, step)
            else:
                enter(2 if up else 4)

        enter(1 if up else 3)
        self._later("sequence", 0, step)

    def set_epo(self, active: bool) -> None:
        if active == self.epo:
            return
        self.epo = active
        self._announce(Frame(Command.EPO, Sub.STATUS_CHANGE, bytes([active])))
        if active:
            self._cancel("sequence")
            self.sequence = b"\x000000"
            self._on_before_epo = [n for n, relay in self.outlets.items() if relay.on]
        for number in self.outlets:
            self.switch(number, not active and number in self._on_before_epo)
        self.add_log_entry(EPO_STARTED if active else EPO_ENDED)

    def add_log_entry(self, category: int) -> None:
        self.log.append(self._entry(category))
        number = 1 if self.options.newest_first else len(self.log)
        self._announce(
            Frame(Command.LOG_ENTRY, Sub.LOG_ALERT, b"01|01|%04d|" % number + self.log[-1])
        )

    def energy_state(self, number: int) -> bytes:
        if (relay := self.outlets.get(number)) is None:
            return b"U"
        return relay.energy_state or (b"I" if relay.on else b"0" if self.is_2011 else b"O")

    def energy_states(self) -> list[bytes]:
        return [self.energy_state(n) for n in range(1, 9 if self.is_2011 else 17)]

    def sensors(self) -> dict[int, bytes]:
        amperes, watts = self._amperes(), self._watts()
        return {
            Command.ENERGY: (b"%012.1f" if self.is_2011 else b"%07.1f") % self.energy,
            Command.PEAK_VOLTAGE: b"%03d" % round(self.voltage * math.sqrt(2)),
            Command.RMS_VOLTAGE: b"%03d" % self.voltage,
            Command.PEAK_CURRENT: b"%04.1f" % (amperes * 1.6),
            Command.RMS_CURRENT: b"%04.1f" % amperes,
            Command.TEMPERATURE: b"%03d" % self.fahrenheit,
            Command.POWER: b"%04d" % watts,
            Command.POWER_FACTOR: b"0.90" if self.is_2011 else b"0.9",
            Command.THERMAL_LOAD: b"%06.1f" % (watts * 3.412),
        }

    def _amperes(self) -> float:
        return 0.5 * self._swing * sum(relay.on for relay in self.outlets.values())

    def _watts(self) -> int:
        return round(self.voltage * self._amperes() * 0.9)

    def _entry(self, category: int, ago: float = 0) -> bytes:
        time = self._clock + timedelta(seconds=now() - self._began - ago)
        sensors = self.sensors()
        columns = [
            time.strftime(f"%m/%d/{'%y' if self.is_2011 else '%Y'} %H:%M:%S").encode(),
            sensors[Command.TEMPERATURE],
            sensors[Command.POWER],
            b"0.9",
            sensors[Command.RMS_VOLTAGE],
            sensors[Command.RMS_CURRENT],
            sensors[Command.THERMAL_LOAD],
        ]
        if not self.is_2011:
            columns += [self.stored[Command.OCCUPANCY], *self.energy_states()]
        return b"%02d|" % category + b",".join(columns)

    def _tick(self) -> None:
        before, age = self.sensors(), now() - self._began
        self.voltage = round(self.options.mains + 2 * math.sin(age / 13))
        self.fahrenheit = round(77 + 3 * math.sin(age / 47))
        self._swing = 1 + 0.1 * math.sin(age / 7)
        self.energy += self._watts() * TICK / 3_600_000
        for command, data in self.sensors().items():
            if data != before[command]:
                self._announce(Frame(command, Sub.STATUS_CHANGE, data))
        self._later("tick", TICK, self._tick)

    def _log_routinely(self) -> None:
        self.add_log_entry(NORMAL)
        self._later("log", self.options.log_every, self._log_routinely)

    def _later(self, what: object, seconds: float, action: Callable[[], None]) -> None:
        self._cancel(what)
        self._timers[what] = asyncio.get_running_loop().call_later(seconds, action)

    def _cancel(self, what: object) -> None:
        if timer := self._timers.pop(what, None):
            timer.cancel()
