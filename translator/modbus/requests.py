"""What a client can ask, free of any library."""

from collections.abc import Sequence
from typing import NamedTuple

from translator.codecs.modbus.codes import Code


class ReadBits(NamedTuple):
    """A read of coils or discrete inputs: function 1 or 2."""

    address: int
    quantity: int
    inputs: bool = False
    """Function 2, and not 1."""


class ReadRegisters(NamedTuple):
    """A read of holding or input registers: function 3 or 4."""

    address: int
    quantity: int
    inputs: bool = False
    """Function 4, and not 3."""


class ReadIdentity(NamedTuple):
    """A read of the device identification: function 43/14."""

    read_code: int
    object_id: int


class WriteCoils(NamedTuple):
    """A write of coils: function 5 or 15."""

    address: int
    bits: Sequence[bool]


class WriteRegisters(NamedTuple):
    """A write of registers: function 6, 16 or 23."""

    address: int
    data: bytes
    then_read: ReadRegisters | None = None


class MaskRegister(NamedTuple):
    """A write of some bits of one register: function 22."""

    address: int
    keep: int
    """The bits to leave as they are. The others are to become those of `bits`."""
    bits: int


class Invalid(NamedTuple):
    """A request that can only be answered with this exception."""

    code: Code
    is_write: bool = False


ReadRequest = ReadBits | ReadRegisters | ReadIdentity
WriteRequest = WriteCoils | WriteRegisters | MaskRegister
Request = ReadRequest | WriteRequest | Invalid
Outcome = bytes | dict[int, str] | Code
"""The data read (empty for a plain write), the identity objects, or an exception."""
