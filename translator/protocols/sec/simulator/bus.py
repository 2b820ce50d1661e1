"""A line with simulated units on it."""

import asyncio
import math
from collections import deque
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from translator.core.clock import now
from translator.core.schema import Duration, OneOrMore
from translator.protocols.sec import codec, codec26
from translator.protocols.sec.frames import Frame, Type
from translator.protocols.sec.options import Revision
from translator.protocols.sec.simulator.aux_unit import SimulatedAux
from translator.protocols.sec.simulator.oddities import Oddities
from translator.protocols.sec.simulator.responders import answer_26, answer_30
from translator.protocols.sec.simulator.unit import SimulatedUnit
from translator.protocols.sec.simulator.ups import Outage, SimulatedUps
from translator.protocols.simulation import Session, Simulator, Wire

COMMANDS_KEPT = 1000
FORGETS_AFTER = 0.5
"""A unit gives up on a request whose next byte is this many seconds in coming."""
MAX_REQUESTS_WAITING = 2
"""For a unit that is slow, with the one that it is working on. It misses any more."""
SWAP_S = 1.5
LINE_ENDINGS = {"none": b"", "cr": b"\r", "crlf": b"\r\n"}

Addresses = OneOrMore[Annotated[int, Field(ge=1, le=99)]]


class SimulatorOptions(Oddities):
    """The units on the line, and what happens to them."""

    revision: Revision = "3.0"
    """The revision that the UPS speaks. Auxiliary units always speak 3.0."""
    ups: Addresses | None = None
    """The address of each UPS. Default: 1, unless an auxiliary unit is there."""
    aux: Addresses = ()
    """The address of each auxiliary unit."""
    phases: Annotated[int, Field(ge=1, le=3)] = 1
    """1 is a UPS of 3 kVA, and 3 one of 120 kVA."""
    outlets: Annotated[int, Field(ge=1, le=16)] = 8
    """How many outlets an auxiliary unit has."""
    line_ending: Literal["none", "cr", "crlf"] = "none"
    """What follows each reply."""
    lively: bool = True
    """False holds the measurements still."""
    fail_after: Duration | None = None
    """The mains fails after this long. Default: never."""
    low_after: Duration = 20.0
    """The battery is low this long into the failure."""
    fail_for: Duration = 30.0
    """The mains returns this long into the failure."""
    repeat: bool = False
    """Fail again and again, `fail_after` apart."""

    @property
    def ups_addresses(self) -> tuple[int, ...]:
        return self.ups if self.ups is not None else () if 1 in self.aux else (1,)

    @model_validator(mode="after")
    def _check_addresses(self) -> Self:
        addresses = (*self.ups_addresses, *self.aux)
        if len(set(addresses)) < len(addresses):
            raise ValueError("two units have the same address")
        if self.revision == "2.6" and len(self.ups_addresses) != 1:
            raise ValueError("revision 2.6 has no addresses: a line has one such UPS")
        return self


class SecSimulator(Simulator):
    """Units of either revision on one line."""

    def __init__(self, options: SimulatorOptions | None = None) -> None:
        self.options = options = options or SimulatorOptions()
        outage = None
        if options.fail_after:
            outage = Outage(options.fail_after, options.low_after, options.fail_for, options.repeat)
        self._upses = [
            SimulatedUps(address, phases=options.phases, outage=outage, lively=options.lively)
            for address in options.ups_addresses
        ]
        self._auxes = [
            SimulatedAux(address, outlets=options.outlets, lively=options.lively)
            for address in options.aux
        ]
        self.units: dict[int, SimulatedUnit] = {
            unit.address: unit for unit in (*self._upses, *self._auxes)
        }
        if options.response_time:
            for unit in self.units.values():
                unit.settings["device.response_time"] = math.ceil(options.response_time * 1000)
        self.silent: set[int] = set()
        """The addresses of units that are deaf and dumb just now."""
        self.commands: deque[Frame] = deque(maxlen=COMMANDS_KEPT)
        """Each Set that a unit received."""
        self._swap_at = now() + options.swap_after if options.swap_after else math.inf
        for ups in self._upses:
            ups.tests_on_battery = options.tests_on_battery
            ups.seconds_on_mains = options.seconds_on_mains

    @property
    def ups(self) -> SimulatedUps:
        """The first UPS."""
        return self._upses[0]

    @property
    def aux(self) -> SimulatedAux:
        """The first auxiliary unit."""
        return self._auxes[0]

    def connect(self, wire: Wire) -> Session:
        return _Session(self, wire)

    def restart(self) -> None:
        """Power-cycle every unit."""
        for unit in self.units.values():
            unit.restart()

    def answer(self, request: Frame) -> bytes:
        """Of a frame that a unit sent, or that is for no unit here, nothing comes."""
        if request.type not in (Type.QUERY, Type.GET, Type.SET, Type.CORRUPT):
            return b""
        if now() >= self._swap_at:
            if now() < self._swap_at + SWAP_S:
                return b""
            self._swap_at, self.ups.settings["ups.model"] = math.inf, "Another UPS"
        asked, options = request.data.decode("latin-1"), self.options
        if request.type is Type.GET and asked in options.ignores:
            return b""
        old = self.ups.address if self.options.revision == "2.6" else None
        if request.unit is None:
            addresses = [old]
        elif request.unit == codec.BROADCAST and request.type is Type.SET:
            addresses = [address for address in self.units if address != old]
        else:
            addresses = [] if request.unit == old else [request.unit]
        units = [self.units[at] for at in addresses if at in self.units and at not in self.silent]
        if not units:
            return b""
        if request.type is Type.SET:
            self.commands.append(request)
        ending = LINE_ENDINGS[self.options.line_ending]
        if request.unit is None:
            reply = codec26.encode(answer_26(units[0], request, options))
        else:
            reply = b"".join(codec.encode(answer_30(unit, request, options)) for unit in units)
        if asked in options.damages:
            reply = reply[:-1] + b"," + reply[-1:]
        return b"" if request.unit == codec.BROADCAST else reply + ending


class _Session(Session):
    def __init__(self, simulator: SecSimulator, wire: Wire) -> None:
        self._simulator, self._wire = simulator, wire
        self._decoders: list[codec.Decoder | codec26.Decoder] = []
        self._last_heard = now()
        self._deaf_until = self._free_at = -math.inf
        self._waiting = 0
        self._is_open = True
        self._loop = asyncio.get_running_loop()
        if simulator.options.other_client:
            self._loop.call_later(simulator.options.other_client_every, self._ask_as_another)

    def close(self) -> None:
        self._is_open = False

    def receive(self, data: bytes) -> None:
        if now() < self._deaf_until:
            return
        if not self._decoders or now() - self._last_heard > FORGETS_AFTER:
            self._decoders = [codec.Decoder()]
            if self._simulator.options.revision == "2.6":
                self._decoders.append(codec26.Decoder())
        self._last_heard = now()
        for decoder in self._decoders:
            for request in decoder.feed(data):
                self._take(request)

    def _take(self, request: Frame) -> None:
        if not (delay := self._simulator.options.response_time):
            self._reply(self._simulator.answer(request))
        elif self._waiting < MAX_REQUESTS_WAITING:
            self._waiting, self._free_at = self._waiting + 1, max(self._free_at, now()) + delay
            self._loop.call_at(self._free_at, self._reply_late, request)

    def _reply_late(self, request: Frame) -> None:
        self._waiting -= 1
        if self._is_open:
            self._reply(self._simulator.answer(request))

    def _reply(self, reply: bytes) -> None:
        if reply:
            self._wire.send(reply)
            options = self._simulator.options
            if options.deaf_for:
                self._deaf_until = now() + options.deaf_for

    def _ask_as_another(self) -> None:
        options = self._simulator.options
        if self._is_open and options.other_client:
            unit = None if options.revision == "2.6" else min(self._simulator.units)
            self._take(Frame(Type.GET, unit, options.other_client.encode()))
            self._loop.call_later(options.other_client_every, self._ask_as_another)
