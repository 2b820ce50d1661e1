"""The sensors of a simulated hub."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from translator.core.clock import now
from translator.protocols.linkmanager import packets
from translator.protocols.linkmanager.replies import NEVER

BATTERY_TRANSMISSIONS = 1_000_000


class Point(NamedTuple):
    """One I/O point of a model."""

    setup: str
    usual: int | str
    """A count, a state's index, or data."""
    swing: int = 0


class Model(NamedTuple):
    """A kind of sensor, as the hub would set it up."""

    type: int
    name: str
    points: tuple[Point, ...]


def fahrenheit(degrees_celsius: float) -> Point:
    """A temperature point that the hub shows in degF."""
    return Point("A0.1125,32.0000,degF,1,0,0", round(degrees_celsius * 16), swing=8)


_PERCENT = Point("A0.02440,0.0000,%,2,0,0", 2048, swing=100)
_FINE_PERCENT = Point("A0.00305,0.0000,%,2,0,0", 16384, swing=800)
_COUNT = Point("I1,0,count,0,0", 100)
_SECONDS = Point("I1,0,sec,0,0", 3600)
_SWITCH = Point("STrans.,Open,Closed,Error,0", 2)
_OK = Point("SOK,Alarm,0", 0)
_BADGE = Point("DT,0", "TKA49332")
_BEAM = Point("SBlocked,Okay,PwrAlrm,BattAlrm,0", 1)
_READER = (
    Point("SBatt OK,LowBatt,0", 0),
    Point("STamp OK,Tamper,0", 0),
    Point("SClosed,DoorOpen,HeldOpen,HeldOpen,0", 0),
)
_ALARM_STATES = ("Alarm", "LowBatt", "BattAlrm", "Tamper", "HeldOpen")
_HUMIDITY = (
    Point("A0.0244,0.0000,%RH,1,0,0", 1843, swing=60),
    Point("A0.0549,-40.0000,F,1,0,0", 2031, swing=16),
)

MODELS = (
    Model(type=1, name="Freezer", points=(fahrenheit(-20),)),
    Model(type=30, name="Server room", points=_HUMIDITY),
    Model(type=6, name="Dock door", points=(_SWITCH, _COUNT, _COUNT)),
    Model(type=14, name="Fridge", points=(_SWITCH, _COUNT, fahrenheit(4))),
    Model(type=28, name="Tanks", points=(_FINE_PERCENT, _FINE_PERCENT)),
    Model(type=2, name="Archive", points=(Point("A1.000,0.000,%RH,0", 45, 2), fahrenheit(18))),
    Model(type=3, name="Light", points=(_PERCENT,)),
    Model(type=4, name="Key", points=(Point("DF", "5300000008184C0C"),)),
    Model(type=5, name="Level", points=(_PERCENT,)),
    Model(type=8, name="Scale", points=(_PERCENT, _BADGE)),
    Model(type=9, name="Boiler", points=(Point("A0.244,0.0,PSI,1,0", 120, 5), fahrenheit(60))),
    Model(type=11, name="Pump", points=(Point("Soff,on", 1),)),
    Model(type=12, name="Probe", points=(Point("A0.0625,0.0000,C,1,128", 400, 8),)),
    Model(type=13, name="Strain", points=(_FINE_PERCENT,)),
    Model(type=15, name="Flow", points=(_COUNT, fahrenheit(12), _SECONDS, _PERCENT)),
    Model(type=16, name="Vaccines", points=(_OK, _OK, fahrenheit(5), _BADGE)),
    Model(type=17, name="Office", points=(fahrenheit(21), Point("SNormal,Occupy,0", 0), _BADGE)),
    Model(type=18, name="Entrance", points=(_BEAM, _COUNT, _COUNT)),
    Model(type=20, name="Reader", points=(*_READER, _BADGE)),
    Model(type=23, name="Bay", points=(_SWITCH, _COUNT, _SECONDS, _SECONDS, Point("S1,2,3,4", 2))),
    Model(type=27, name="Valve", points=(_FINE_PERCENT,)),
    Model(type=29, name="Meter", points=(_SWITCH, _COUNT, _FINE_PERCENT)),
    Model(type=31, name="Queue", points=(_SWITCH, _COUNT, Point("A1.000,0.000,sec,0,0,0", 30, 9))),
)

TWO_PROBES = Model(
    type=28,
    name="Fridge-freezer",
    points=(
        Point("A0.00687,-40.0000,degF,1,0,0", 11528),
        Point("A0.00687,-40.0000,degF,1,0,0", 5240),
    ),
)
"""At 4 and -20 degC."""
ODD_UNIT = Model(type=1, name="Kiln", points=(Point("A1,0,raw,0", 400),))


@dataclass(kw_only=True)
class SimulatedSensor:
    """One row of the hub's table."""

    serial: str
    name: str
    model: Model
    counts: list[int | str]
    heard_at: float | None
    transmissions: int = BATTERY_TRANSMISSIONS // 8
    service: bool = False
    silent: bool = False
    bad_config: bool = False
    has_failed_probe: bool = False
    unit_code: int = 0
    """Of a dual analog sensor's packets."""

    @classmethod
    def make(cls, ordinal: int, model: Model | None = None) -> "SimulatedSensor":
        model = model or MODELS[(ordinal - 1) % len(MODELS)]
        serial = f"7D0000{ordinal:08X}28" if model.type == 1 else f"{0x24410000 + ordinal * 4:016X}"
        return cls(
            serial=serial,
            name=model.name if ordinal <= len(MODELS) else f"{model.name} {ordinal}",
            model=model,
            counts=[point.usual for point in model.points],
            heard_at=now(),
        )

    def drift(self) -> None:
        phase = self.transmissions / 3 + int(self.serial, 16) % 101
        for index, point in enumerate(self.model.points):
            if isinstance(point.usual, int) and point.swing:
                self.counts[index] = point.usual + round(point.swing * math.sin(phase + index))
            elif point is _COUNT:
                self.counts[index] = (int(self.counts[index]) + 1) % 2**24

    def raise_alarms(self) -> None:
        """Put each point that has an alarm state into it."""
        for index, point in enumerate(self.model.points):
            for state, name in enumerate(point.setup[1:].split(",")):
                if name in _ALARM_STATES:
                    self.counts[index] = state

    @property
    def _sent_counts(self) -> list[int | str]:
        return [0x7FFF, *self.counts[1:]] if self.has_failed_probe else self.counts

    def setup(self) -> str:
        points = "".join(f"({point.setup})" for point in self.model.points)
        return f"{self.model.type},{self.serial},{self.name}{points}"

    def data(self, battery_format: str) -> str:
        if self.bad_config:
            return "Bad Cfg"
        if self.heard_at is None:
            return "na"
        age = min(int(now() - self.heard_at), NEVER)
        percent = round(100 - 100 * self.transmissions / BATTERY_TRANSMISSIONS)
        battery = {"digits": f"{percent:03}", "brackets": f"<{percent:03}>", "none": ""}
        texts = map(_text, self.model.points, self._sent_counts)
        flags = "FT" if self.service else "FF"
        return f"{self.model.type:02}{age:05}{flags}{battery[battery_format]}F{'|F'.join(texts)}"

    def packet(self) -> bytes | None:
        """The type and body, for the kinds whose packet is known."""
        serial = int(self.serial, 16)
        counts = [count if isinstance(count, int) else 0 for count in self._sent_counts]

        def words(*values: int) -> bytes:
            return b"".join(value.to_bytes(2, signed=True) for value in values)

        match self.model.type:
            case 1:
                kind, body = packets.TEMPERATURE, serial.to_bytes(8, "little") + words(*counts)
            case 30:
                kind, body = packets.HUMIDITY, serial.to_bytes(4) + words(0, *counts)
            case 6 | 14:
                body = (serial + counts[0]).to_bytes(4) + counts[1].to_bytes(3, "little")
                if self.model.type == 6:
                    kind, body = packets.COUNTER, body + counts[2].to_bytes(3, "little")
                else:
                    kind, body = packets.COUNTER_TEMPERATURE, body + words(counts[2]) + b"\0"
            case 28:
                codes = bytes([self.unit_code << 2 | 2, self.unit_code])
                channels = words(counts[1] // 8, counts[0] // 8)
                kind, body = packets.ANALOG, serial.to_bytes(4) + codes + channels
            case _:
                return None
        return bytes([kind - self.service]) + body


def _text(point: Point, count: int | str) -> str:
    parts = point.setup[1:].split(",")
    if point.setup.startswith("A"):
        return f"{int(count) * float(parts[0]) + float(parts[1]):.{parts[3]}f}"
    return parts[int(count)] if point.setup.startswith("S") else str(count)
