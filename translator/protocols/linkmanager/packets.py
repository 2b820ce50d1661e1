"""UDP datagrams, and the standard sensor packet inside them."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from translator.core.errors import BadReply
from translator.core.text import decode_device_text
from translator.protocols.linkmanager.codec import reflected_crc16

DISCOVERY_REQUEST = b"\xc3\x3c\x00\x00"
DISCOVERY_REPLY = b"\xc3\x3c\x00\x01"
SENSOR_DATA = b"\xc3\x3c\x00\x02"
SENSOR_DATA_TO_CONFIRM = b"\xc3\x3c\x00\x05"
ACKNOWLEDGEMENT = b"\xc3\x3c\x00\x06"

TEMPERATURE, HUMIDITY, COUNTER, COUNTER_TEMPERATURE, ANALOG = 0x54, 0x52, 0x11, 0x61, 0x76
_KNOWN = (TEMPERATURE, HUMIDITY, COUNTER, COUNTER_TEMPERATURE, ANALOG)
SHORT_DATAGRAM, LONG_DATAGRAM = 63, 75


@dataclass(frozen=True, kw_only=True)
class SensorPacket:
    """One report, as a sensor sends it."""

    raw: bytes
    """The type and the body."""
    serial: str
    kind: int | None = None
    """None: a type that we cannot decode."""
    sensor_type: int = 0
    """What the hub calls it."""
    service: bool | None = None
    counts: tuple[int, ...] = ()
    """Unscaled, in the order of the hub's I/O points."""
    unit_codes: tuple[int, ...] = ()


class Battery(NamedTuple):
    """What is left of a sensor's battery."""

    percent: int
    days: int | None = None


@dataclass(frozen=True, kw_only=True)
class Datagram:
    """A UDP packet from a hub or a Wi-Fi sensor."""

    count: int
    mac: str
    packet: SensorPacket | None
    """None: only a sign of life."""
    battery: Battery | None = None
    transmissions: int = 0
    """The sensor's own count, or 0 if it gives none."""

    def __str__(self) -> str:
        what = "a sign of life"
        if packet := self.packet:
            what = f"type {packet.raw[0]:02X}, sensor {packet.serial}, counts {list(packet.counts)}"
        return f"datagram {self.count} of {self.mac or 'no MAC'}: {what}"


def seal(raw: bytes) -> bytes:
    """A sensor packet's hex digits: type and body, their CRC-16/MAXIM, and the sum of all that."""
    checked = raw + (reflected_crc16(raw) ^ 0xFFFF).to_bytes(2, "little")
    return (checked + bytes([sum(checked) % 256])).hex().upper().encode()


def parse_packet(digits: bytes) -> SensorPacket:
    """The sensor packet in these hex digits. Raises BadReply if it is damaged."""
    if not re.fullmatch(rb"[0-9A-Fa-f]{28}", digits):
        raise BadReply("a sensor packet is not hexadecimal")
    raw = bytes.fromhex(digits[:22].decode())
    if seal(raw) != digits.upper():
        raise BadReply("a sensor packet has a wrong CRC or checksum")

    def signed(at: int) -> int:
        return int.from_bytes(raw[at : at + 2], signed=True)

    def counter(at: int) -> int:
        return int.from_bytes(raw[at : at + 3], "little")

    kind = next((known for known in _KNOWN if raw[0] in (known, known - 1)), None)
    serial, switch, channels = int.from_bytes(raw[1:5]), raw[4] & 3, raw[5] & 3
    counts: tuple[int, ...]
    codes: tuple[int, ...] = ()
    if kind == TEMPERATURE:
        sensor_type, serial, counts = 1, int.from_bytes(raw[1:9], "little"), (signed(9),)
    elif kind == HUMIDITY:
        sensor_type, counts = 30, (signed(7), signed(9))
    elif kind == COUNTER:
        sensor_type, serial, counts = 6, serial - switch, (switch, counter(5), counter(8))
    elif kind == COUNTER_TEMPERATURE:
        sensor_type, serial, counts = 14, serial - switch, (switch, counter(5), signed(8))
    elif kind == ANALOG and channels in (1, 2):
        sensor_type, counts = 26 + channels, (signed(9), signed(7))[:channels]
        codes = (raw[6] & 0x3F, raw[5] >> 2)[:channels]
    else:
        return SensorPacket(raw=raw, serial=f"{serial:016X}")
    return SensorPacket(
        raw=raw,
        serial=f"{serial:016X}",
        kind=kind,
        sensor_type=sensor_type,
        service=raw[0] != kind,
        counts=counts,
        unit_codes=codes,
    )


def parse_datagram(data: bytes) -> Datagram | None:
    """A sensor datagram. None for a datagram of another kind; BadReply for a damaged one."""
    if data[:4] not in (SENSOR_DATA, SENSOR_DATA_TO_CONFIRM):
        return None
    if len(data) < SHORT_DATAGRAM:
        raise BadReply(f"a datagram has only {len(data)} bytes")
    digits = data[34:62]
    return Datagram(
        count=int.from_bytes(data[4:6]),
        mac=decode_device_text(data[6:24].partition(b"\0")[0]),
        packet=parse_packet(digits) if digits.strip(b"\0") and digits.strip(b"0") else None,
        battery=_battery(data) if len(data) >= LONG_DATAGRAM else None,
        transmissions=int.from_bytes(data[64:67]) if len(data) >= LONG_DATAGRAM else 0,
    )


def _battery(data: bytes) -> Battery | None:
    sent, most = int.from_bytes(data[64:67]), int.from_bytes(data[67:70])
    period, left = int.from_bytes(data[70:72]), max(most - sent, 0)
    if not most:
        return None
    return Battery(round(100 * left / most), left * period // 86400 if period else None)


def parse_discovery(data: bytes) -> dict[str, str] | None:
    """The reply's elements. It only looks like XML: a hub's label is not escaped."""
    if not data.startswith(DISCOVERY_REPLY):
        return None
    text = decode_device_text(data[4:1024])
    return dict(re.findall(r"<(ID|Type|NoSens|CmdP|Mac|Ver)>(.*?)</\1>", text))
