"""The gateway's own registers, which every unit has and which answer while a device is offline."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from translator.codecs.modbus.encoding import pack
from translator.core.mapping import FIRST_STATUS_REGISTER, REGISTER_WIDTHS, ModbusType, Order

NEVER = 65535


class Status(NamedTuple):
    """What a unit's status registers are made from."""

    online: bool
    age: float | None
    uptime: float
    alarms: int
    unknown_alarms: int


@dataclass(frozen=True, kw_only=True)
class StatusRegister:
    """One value in the status registers."""

    address: int
    type: ModbusType
    name: str
    description: str
    unit: str | None = None
    value: Callable[[Status], float]

    @property
    def width(self) -> int:
        return REGISTER_WIDTHS.get(self.type, 1)


STATUS_REGISTERS = (
    StatusRegister(
        address=9900,
        type=ModbusType.UINT16,
        name="gateway.online",
        description="1 while the device is online, 0 while it is offline",
        value=lambda status: int(status.online),
    ),
    StatusRegister(
        address=9901,
        type=ModbusType.UINT16,
        name="gateway.age",
        description="Seconds since the device's last good reply, up to 65534; 65535 if never",
        unit="s",
        value=lambda status: NEVER if status.age is None else min(int(status.age), NEVER - 1),
    ),
    StatusRegister(
        address=9902,
        type=ModbusType.UINT16,
        name="gateway.heartbeat",
        description="Goes up by one each second, and from 65535 to 0",
        value=lambda status: int(status.uptime) % 65536,
    ),
    StatusRegister(
        address=9903,
        type=ModbusType.UINT16,
        name="gateway.alarms",
        description="How many alarms are known to be active",
        value=lambda status: min(status.alarms, NEVER - 1),
    ),
    StatusRegister(
        address=9904,
        type=ModbusType.UINT32,
        name="gateway.check_integer",
        description="Always 0x12345678 (305419896), to check offset and word order",
        value=lambda _: 0x12345678,
    ),
    StatusRegister(
        address=9906,
        type=ModbusType.FLOAT32,
        name="gateway.check_float",
        description="Always 1234.5, to check offset and word order",
        value=lambda _: 1234.5,
    ),
    StatusRegister(
        address=9908,
        type=ModbusType.UINT16,
        name="gateway.unknown_alarms",
        description="How many alarms cannot be read just now; at least 1 while offline",
        value=lambda status: min(status.unknown_alarms, NEVER - 1),
    ),
)
"""Without gaps, and served in the device's `modbus_order`."""

_END = STATUS_REGISTERS[-1].address + STATUS_REGISTERS[-1].width


def touches_status(address: int, count: int) -> bool:
    """Whether a range of registers overlaps the status registers."""
    return address < _END and address + count > FIRST_STATUS_REGISTER


def with_status(data: bytes, address: int, status: Status, order: Order) -> bytes:
    """`data`, the registers from `address` on, with the status registers among them filled in."""
    block = b"".join(pack(entry.type, entry.value(status), order) for entry in STATUS_REGISTERS)
    start = 2 * (FIRST_STATUS_REGISTER - address)
    filled = data[: max(start, 0)] + block[max(-start, 0) :] + data[start + len(block) :]
    return filled[: len(data)]
