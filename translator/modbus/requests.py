"""What a client can ask, free of any library."""

from collections.abc import Sequence
from typing import NamedTuple

from translator.codecs.modbus.codes import Code


class ReadBits(NamedTuple):
    address: int
    quantity: int
    inputs: bool = False
    """Function 2, and not 1."""


class ReadRegisters(NamedTuple):
    address: int
    quantity: int
    inputs: bool = False
    """Function 4, and not 3."""


class ReadIdentity(NamedTuple):
    read_code: int
    object_id: int


class WriteCoils(NamedTuple):
    address: int
    bits: Sequence[bool]


class WriteRegisters(NamedTuple):
    address: int
    data: bytes
    then_read: ReadRegisters | None = None


class MaskRegister(NamedTuple):
    address: int
    keep: int
    """The bits to leave as they are. The others are to become those of `bits`."""
    bits: int


class Invalid(NamedTuple):
    code: Code
    is_write: bool = False


ReadRequest = ReadBits | ReadRegisters | ReadIdentity
WriteRequest = WriteCoils | WriteRegisters | MaskRegister
Request = ReadRequest | WriteRequest | Invalid
Outcome = bytes | dict[int, str] | Code
"""The data read (empty for a plain write), the identity objects, or an exception."""
