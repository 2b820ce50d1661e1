"""Frames to requests, and outcomes to frames. The only module that knows pymodbus."""

import struct
from dataclasses import dataclass

from pymodbus.exceptions import ModbusException
from pymodbus.framer import FramerSocket
from pymodbus.pdu import DecodePDU, ExceptionResponse, ModbusPDU
from pymodbus.pdu import bit_message as bits
from pymodbus.pdu import mei_message as mei
from pymodbus.pdu import register_message as registers
from pymodbus.pdu.utils import unpack_bitstring

from translator.codecs.modbus.codes import Code
from translator.codecs.modbus.encoding import words
from translator.modbus.requests import (
    Invalid,
    MaskRegister,
    Outcome,
    ReadBits,
    ReadIdentity,
    ReadRegisters,
    Request,
    WriteCoils,
    WriteRegisters,
)

_HEAD = struct.Struct(">HHH")
_LENGTHS = range(2, 255)
_READS = (1, 2, 3, 4)
_WRITES = (5, 6, 15, 16, 22, 23)
_READ_IDENTITY = bytes([43, 14])
_REGULAR_OBJECTS_AND_SINGLE_ACCESS = 0x82

_decoder = DecodePDU(is_server=True)
_framer = FramerSocket(_decoder)


class NotModbus(Exception):
    """No frame starts here, so nothing that follows can be trusted to start one."""


@dataclass(frozen=True, slots=True)
class Frame:
    """One decoded Modbus TCP request, which can encode its reply."""

    size: int
    transaction: int
    unit: int
    function: int
    request: Request
    decoded: ModbusPDU | None

    def reply(self, outcome: Outcome) -> bytes:
        response = self._response(outcome)
        response.dev_id, response.transaction_id = self.unit, self.transaction
        return _framer.buildFrame(response)

    def _response(self, outcome: Outcome) -> ModbusPDU:
        if isinstance(outcome, Code):
            return ExceptionResponse(self.function, outcome)
        asked, request = self.decoded, self.request
        assert asked is not None
        if isinstance(outcome, dict):
            assert isinstance(request, ReadIdentity)
            identity = mei.ReadDeviceInformationResponse(request.read_code, outcome)
            identity.conformity = _REGULAR_OBJECTS_AND_SINGLE_ACCESS
            return identity
        response = _decoder.pdu_table[self.function][1]
        if isinstance(request, ReadBits):
            return response(bits=unpack_bitstring(outcome))
        if outcome:
            return response(registers=words(outcome))
        if self.function in (15, 16):
            return response(address=asked.address, count=asked.count)
        return asked


def next_frame(data: bytes, at: int) -> Frame | None:
    """The frame that starts at `at`, or None until all of it is there."""
    if len(data) - at < _HEAD.size:
        return None
    # pymodbus would wait for up to 64 kB, and log a foreign protocol id with a dump of frames.
    _, protocol, length = _HEAD.unpack_from(data, at)
    if protocol or length not in _LENGTHS:
        raise NotModbus
    size, unit, transaction, pdu = _framer.decode(data[at : at + _HEAD.size + length])
    if not size:
        return None
    function = pdu[0]
    if function not in _READS + _WRITES and not _READ_IDENTITY.startswith(pdu[:2]):
        return Frame(size, transaction, unit, function, Invalid(Code.ILLEGAL_FUNCTION), None)
    try:
        decoded = _decoder.decode(pdu)
        request = _request(decoded, pdu)
    except (ModbusException, ValueError, struct.error):
        invalid = Invalid(Code.ILLEGAL_VALUE, is_write=function in _WRITES)
        return Frame(size, transaction, unit, function, invalid, None)
    return Frame(size, transaction, unit, function, request, decoded)


def _request(decoded: ModbusPDU, pdu: bytes) -> Request:
    """Raises ValueError unless the request is exactly as the specification has it."""
    # pymodbus decodes leniently, but checks quantities when it encodes.
    proper, given = _decoder.encode(decoded), pdu[1:]
    if isinstance(decoded, bits.WriteMultipleCoilsRequest):
        # Clients may leave anything in the unused bits of the last byte.
        proper, given = proper[:-1], given[:-1]
    if proper != given:
        raise ValueError("malformed")
    match decoded:
        case bits.ReadCoilsRequest() | bits.ReadDiscreteInputsRequest():
            return ReadBits(decoded.address, decoded.count, inputs=pdu[0] == 2)
        case registers.ReadHoldingRegistersRequest() | registers.ReadInputRegistersRequest():
            return ReadRegisters(decoded.address, decoded.count, inputs=pdu[0] == 4)
        case mei.ReadDeviceInformationRequest() if 1 <= decoded.read_code <= 4:
            return ReadIdentity(decoded.read_code, decoded.object_id)
        case bits.WriteSingleCoilRequest() | bits.WriteMultipleCoilsRequest():
            return WriteCoils(decoded.address, decoded.bits)
        case registers.WriteSingleRegisterRequest():
            return WriteRegisters(decoded.address, pdu[-2:])
        case registers.WriteMultipleRegistersRequest() if (
            0 < decoded.count == len(decoded.registers)
        ):
            return WriteRegisters(decoded.address, pdu[-2 * decoded.count :])
        case registers.MaskWriteRegisterRequest():
            return MaskRegister(decoded.address, decoded.and_mask, decoded.or_mask)
        case registers.ReadWriteMultipleRegistersRequest() if (
            decoded.write_byte_count == 2 * decoded.write_count == 2 * len(decoded.write_registers)
        ):
            read = ReadRegisters(decoded.read_address, decoded.read_count)
            return WriteRegisters(decoded.write_address, pdu[-decoded.write_byte_count :], read)
    raise ValueError("malformed")
