"""The datagrams that a hub sends."""

from translator.protocols.linkmanager.packets import SENSOR_DATA, SENSOR_DATA_TO_CONFIRM, seal


def encode_datagram(
    raw: bytes | None, *, count: int, mac: str, sent: int = 0, most: int = 0, period: int = 0
) -> bytes:
    """A datagram as a hub sends it. With no sensor packet it is the hub's "I am here"."""
    start = SENSOR_DATA if raw else SENSOR_DATA_TO_CONFIRM
    header = start + (count % 65536).to_bytes(2) + mac.encode().ljust(28, b"\0")
    battery = sent.to_bytes(3) + most.to_bytes(3) + period.to_bytes(2)
    return header + (seal(raw) if raw else bytes(28)) + b"\r\x07" + battery + bytes(3)
