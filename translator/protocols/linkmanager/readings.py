"""A sensor's report in the hub's units, whether it came as a table row or as a packet."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from translator.core.errors import BadReply
from translator.protocols.linkmanager import packets
from translator.protocols.linkmanager.options import Options
from translator.protocols.linkmanager.packets import SensorPacket
from translator.protocols.linkmanager.replies import DECIMAL, DataRow
from translator.protocols.linkmanager.sensor_types import PointSetup, SensorSetup

FULL_SCALE = 4095


class PointValue(NamedTuple):
    value: float | None
    text: str | None


@dataclass(frozen=True, kw_only=True)
class Report:
    points: tuple[PointValue, ...]
    service: bool | None
    raw: str | None = None


def fits(row: DataRow, setup: SensorSetup) -> bool:
    return row.type == setup.type and len(_split(row, setup)) == len(setup.points)


def read_row(row: DataRow, setup: SensorSetup) -> Report:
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
        raise BadReply(f"cannot read the hub's number: {text[:20]!r}")
    if point.kind == "analog":
        return PointValue(float(text), text)
    return _from_count(point, float(text))


def _from_count(point: PointSetup, count: float) -> PointValue:
    if point.kind == "data":
        return PointValue(None, None)
    if point.kind == "state":
        state = int(count)
        return PointValue(state, point.states[state] if state < len(point.states) else None)
    if point.kind == "integer":
        value = (count - point.offset) * point.scale
    else:
        value = count * point.scale + point.offset
    return PointValue(round(value, 6), f"{value:z.{point.decimals}f}")


def read_packet(packet: SensorPacket, setup: SensorSetup) -> Report:
    points = zip(setup.points, packet.counts, strict=True)
    undecoded = packet.kind is None or any(point.kind == "data" for point in setup.points)
    return Report(
        points=tuple(_from_count(*point) for point in points),
        service=packet.service,
        raw=packet.raw.hex().upper() if undecoded else None,
    )


def read_as_the_hub_would(packet: SensorPacket, setup: SensorSetup) -> Report | None:
    """None where we cannot tell, as for analog channels, whose counts it may first multiply."""
    kinds = [point.kind for point in _POINTS.get(packet.kind, ())]
    if not kinds or packet.sensor_type != setup.type:
        return None
    if kinds != [point.kind for point in setup.points] or any(p.corrected for p in setup.points):
        return None
    # Rounded as the hub rounds, or the next poll would seem to change the value.
    points = tuple(
        PointValue(float(text), text) if kind == "analog" and text else PointValue(value, text)
        for kind, (value, text) in zip(kinds, read_packet(packet, setup).points, strict=True)
    )
    return Report(points=points, service=packet.service)


def _analog(scale: float, offset: float, unit: str, decimals: int = 1) -> PointSetup:
    return PointSetup(kind="analog", scale=scale, offset=offset, unit=unit, decimals=decimals)


_SWITCH = PointSetup(kind="state", states=("Trans.", "Open", "Closed", "Error"))
_COUNT = PointSetup(kind="integer", unit="count")
_SIXTEENTHS = _analog(1 / 16, 0, "degC")
_UNDECODED = PointSetup(kind="data")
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
    """For a sensor that no hub's table describes."""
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
    return _UNIT_CODES.get(code, _UNDECODED)
