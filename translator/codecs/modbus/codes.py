"""The protocol's exception codes and limits."""

from enum import IntEnum

ADDRESSES = 65536
MAX_READ_REGISTERS = 125
MAX_READ_BITS = 2000


class Code(IntEnum):
    """A Modbus exception code."""

    ILLEGAL_FUNCTION = 0x01
    ILLEGAL_ADDRESS = 0x02
    ILLEGAL_VALUE = 0x03
    DEVICE_FAILURE = 0x04
    BUSY = 0x06
    NO_SUCH_UNIT = 0x0A
    NO_ANSWER = 0x0B
