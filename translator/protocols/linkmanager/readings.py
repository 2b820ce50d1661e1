"""A sensor's report in the hub's units, whether it came as a table row or as a packet."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from translator.protocols.linkmanager import packets
from translator.protocols.linkmanager.options import Options
from translator.protocols.linkmanager.packets import SensorPacket
from translator.protocols.linkmanager.replies import DECIMAL, DataRow
from translator.protocols.linkmanager.sensor_types import PointSetup, SensorSetup

FULL_SCALE = 4095
FAILED_COUNTS = (0x7FFF, -0x8000)
FAILED_PROBE = "the sensor sends the mark of a failed probe (0x7FFF): check the probe"


class PointValue(NamedTuple):
    """What one I/O point reads."""

    value: float | None
    text: str | None
    fault: str | None = None
    """Why there is no value, if that calls for a warning."""


@dataclass(frozen=True, kw_only=True)
class Report:
    """What a sensor last sent."""

    points: tuple[PointValue, ...]
    service: bool | None
    raw: str | None = None
    problem: str | None = None
    """Why a packet gives no points at all."""


def fits(row: DataRow, setup: SensorSetup) -> bool:
    """Whether the readings are those of a sensor with this setup."""
    return row.type == setup.type and len(_split(row, setup)) == len(setup.points)


def read_row(row: DataRow, setup: SensorSetup) -> Report:
    """The report in a row that `fits` the setup."""
    points = zip(setup.points, _split(row, setup), strict=True)
    return Report(points=tuple(_from_text(*point) for point in points), service=row.service)


def _split(row: DataRow, setup: SensorSetup) -> list[str]:
    ends_in_data = setup.points and setup.points[-1].kind == "data"
    return row.points.split("|", len(setup.points) - 1 if ends_in_data else -1)


def _from_text(point: PointSetup, flagged: str) -> PointValue:
    # One of the manual's examples leaves the flag off all but the first point.
    text = (flagged[1:] if flagged.startswith(("T", "F")) else flagged).strip()
    if point.kind == "data":
        return PointValue(None, text)
    if point.kind == "state":
        names = [name.lower() for name in point.states]
        return PointValue(names.index(text.lower()) if text.lower() in names else None, text)
    if text.lower() in ("na", "bad cfg"):
        return PointValue(None, None)
    if not re.fullmatch(DECIMAL, text, re.ASCII):
        return PointValue(None, None, f"the hub gives {text[:20]!r} for a number")
    if point.kind == "analog":
        return PointValue(float(text), text)
    return _from_count(point, float(text))


def _from_count(point: PointSetup, count: float) -> PointValue:
    if point.kind == "data":
        return PointValue(None, None, point.fault)
    if point.kind == "analog" and count in FAILED_COUNTS:
        return PointValue(None, None, FAILED_PROBE)
    if point.kind == "state":
        state = int(count)
        return PointValue(state, point.states[state] if state < len(point.states) else None)
    if point.kind == "integer":
        value = (count - point.offset) * point.scale
    else:
        value = count * point.scale + point.offset
    return PointValue(round(value, 6), f"{value:z.{point.decimals}f}")


def read_packet(packet: SensorPacket, setup: SensorSetup) -> Report:
    """The report in a packet."""
    points = zip(setup.points, packet.counts, strict=True)
    unknown_type = f"its packets are of type {packet.raw[0]:02X}, which the gateway cannot decode"
    undecoded = packet.kind is None or any(point.kind == "data" for point in setup.points)
    return Report(
        points=tuple(_from_count(*point) for point in points),
        service=packet.service,
        raw=packet.raw.hex().upper() if undecoded else None,
        problem=None if packet.kind else unknown_type,
    )


def read_as_the_hub_would(packet: SensorPacket, setup: SensorSetup) -> Report | None:
    """A packet's report in the hub's units.

    None where we cannot tell, as for analog channels, whose counts it may first multiply.
    """
    kinds = [point.kind for point in _POINTS.get(packet.kind, ())]
    if not kinds or packet.sensor_type != setup.type:
        return None
    if kinds != [point.kind for point in setup.points] or any(p.corrected for p in setup.points):
        return None
    # Rounded as the hub rounds, or the next poll would seem to change the value.
    points = tuple(
        point._replace(value=float(point.text)) if kind == "analog" and point.text else point
        for kind, point in zip(kinds, read_packet(packet, setup).points, strict=True)
    )
    return Report(points=points, service=packet.service)


def _analog(scale: float, offset: float, unit: str, decimals: int = 1) -> PointSetup:
    return PointSetup(kind="analog", scale=scale, offset=offset, unit=unit, decimals=decimals)


_SWITCH = PointSetup(kind="state", states=("Trans.", "Open", "Closed", "Error"))
_COUNT = PointSetup(kind="integer", unit="count")
_SIXTEENTHS = _analog(1 / 16, 0, "degC")
_UNIT_CODES = {
    0: _analog(100 / FULL_SCALE, 0, "%"),
    61: _analog(100 / FULL_SCALE, 0, "%RH"),
    62: _analog(225 / FULL_SCALE, -40, "degF"),
    63: _analog(125 / FULL_SCALE, -40, "degC"),
}
_POINTS: dict[int | None, tuple[PointSetup, ...]] = {
    packets.TEMPERATURE: (_SIXTEENTHS,),
    packets.HUMIDITY: (_UNIT_CODES[61], _UNIT_CODES[63]),
    packets.COUNTER: (_SWITCH, _COUNT, _COUNT),
    packets.COUNTER_TEMPERATURE: (_SWITCH, _COUNT, _SIXTEENTHS),
}


def setup_of(packet: SensorPacket, options: Options) -> SensorSetup:
    """The setup of a sensor that no hub's table describes."""
    points = _POINTS.get(packet.kind, ())
    if packet.kind == packets.HUMIDITY:
        span = options.humidity_sensor_max + 40
        points = (points[0], _analog(span / FULL_SCALE, -40, "degC"))
    elif packet.kind == packets.ANALOG:
        points = tuple(_channel(code, options) for code in packet.unit_codes)
    return SensorSetup(
        serial=packet.serial, type=packet.sensor_type, name=packet.serial, points=points
    )


def _channel(code: int, options: Options) -> PointSetup:
    if own := options.unit_codes.get(code):
        return _analog(own.scale, own.offset, own.unit, own.decimals)
    fault = f"its unit code {code} is not known: add it to `unit_codes`"
    return _UNIT_CODES.get(code) or PointSetup(kind="data", fault=fault)
