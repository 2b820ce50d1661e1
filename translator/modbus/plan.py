"""What a write request means, field by field, and all that in it must not become a command."""

from typing import NamedTuple

from translator.codecs.modbus.encoding import bit_mask, decode, encode, has_number
from translator.core.fields import Field, Value
from translator.core.gate import CommandGate, Cut, Reason, Write
from translator.core.mapping import ModbusBinding
from translator.modbus.image import read_bit, served_bit
from translator.modbus.requests import MaskRegister, WriteCoils, WriteRegisters, WriteRequest
from translator.modbus.units import DeviceUnit


class Refusal(NamedTuple):
    """Why a request is turned away."""

    what: str
    reason: Reason
    detail: str = ""


class Plan:
    """The writes that a request asks for.

    It goes on past a refusal, so that the actions which the client still holds are known.
    """

    def __init__(self, gate: CommandGate, unit: DeviceUnit, request: WriteRequest) -> None:
        self.writes: list[Write] = []
        self.unchanged: list[Write] = []
        """Written only because they share a register or a block with something else."""
        self.released: list[Field] = []
        """Actions given 0."""
        self.refusal: Refusal | None = None
        self._gate, self._layout, self._state = gate, unit.layout, unit.state
        self._order = unit.device.modbus_order
        self._meanings: dict[Field, Value | None] = {}
        match request:
            case WriteCoils():
                self._coils(request)
            case WriteRegisters():
                self._registers(request.address, request.data)
            case MaskRegister():
                self._masked(request)

    @property
    def fields(self) -> list[Field]:
        return list(self._meanings)

    def _coils(self, request: WriteCoils) -> None:
        for address, bit in enumerate(request.bits, request.address):
            if (binding := self._layout.coils.get(address)) is None:
                self._refuse(f"coil {address}", Reason.NOT_WRITABLE, "no field is there")
            elif len(request.bits) > 1 and bit == self._bit_as_read(binding):
                self._written_back(binding, int(bit))
            else:
                self._ask(binding, int(bit))

    def _registers(self, first: int, data: bytes) -> None:
        address, end = first, first + len(data) // 2
        while address < end:
            binding = self._layout.values.get(address)
            width = binding.address + binding.width - address if binding else 1
            part = data[2 * (address - first) : 2 * (address - first + width)]
            if address in self._layout.bits:
                self._word_of_bits(address, int.from_bytes(part))
            elif binding is None:
                self._refuse(f"register {address}", Reason.NOT_WRITABLE, "no field is there")
            elif len(part) != 2 * binding.width:
                self._refuse(binding, Reason.NOT_WRITABLE, "only a part of its registers")
            else:
                self._value(binding, part, in_block=len(part) < len(data))
            address += width

    def _value(self, binding: ModbusBinding, data: bytes, *, in_block: bool) -> None:
        field = binding.conversion.field
        served = 0 if field.action and not any(data) else decode(binding, data, self._order)
        current = self._state.get(field.name)
        if in_block and field.readable and data == encode(binding, current, self._order):
            self._written_back(binding, served)
        elif served is None:
            self._refuse(binding, Reason.WRONG_VALUE, "a sentinel, or no value of its type")
        else:
            self._ask(binding, served)

    def _written_back(self, binding: ModbusBinding, served: float | str | None) -> None:
        """A block has the field as it reads. That is a command only if it is a harmless one.

        It is left alone if the device lacks it or cannot set it (a fixed outlet), if it would
        switch a load off (a cycling outlet reads as off), and if it was read as rounded or as a
        number that several labels share.
        """
        field, state = binding.conversion.field, self._state
        current = state.get(field.name)
        meant = None if served is None else binding.conversion.written(served)
        cut = None if meant is None else self._gate.would_cut(state.name, Write(field, meant))
        if served is None and state.has(field.name):
            self._refuse(binding, Reason.WRONG_VALUE, "a sentinel")
        elif served is not None and (field.action or (meant == current and cut is Cut.NOTHING)):
            self._ask(binding, served)
        elif current is None and cut is not None:
            self._refuse(
                binding, Reason.NO_ANSWER, "its stand-in for unknown may be meant as a value"
            )
        else:
            self._leave(binding, must_be_open=True)

    def _bit_as_read(self, binding: ModbusBinding) -> int | None:
        field, state = binding.conversion.field, self._state
        if not field.readable:
            return None
        return read_bit(binding, state.get(field.name), unsupported=not state.has(field.name))

    def _word_of_bits(self, address: int, word: int) -> None:
        """The client cannot leave a bit out, so only those that it changes are commands."""
        bindings = self._bits_at(address, word)
        if not any(map(self._is_open, bindings.values())):
            self._refuse(f"register {address}", Reason.NOT_WRITABLE)
        for mask, binding in bindings.items():
            field, bit = binding.conversion.field, int(bool(word & mask))
            value = self._state.get(field.name)
            current = served_bit(binding, value, unsupported=not self._state.has(field.name))
            if field.action and not bit and self._is_open(binding):
                self._ask(binding, bit)
            elif bit == current:
                self._leave(binding, must_be_open=False)
            else:
                if current is None:
                    self._refuse(binding, Reason.NO_ANSWER, "this bit of the register is unknown")
                self._ask(binding, bit)

    def _masked(self, request: MaskRegister) -> None:
        address, keep = request.address, request.keep
        word = request.bits & ~keep
        binding = self._layout.values.get(address)
        if address in self._layout.bits:
            bindings = self._bits_at(address, word)
            if not any(map(self._is_open, bindings.values())):
                self._refuse(f"register {address}", Reason.NOT_WRITABLE)
            for mask, one in bindings.items():
                if not keep & mask:
                    self._ask(one, int(bool(word & mask)))
        elif binding is None or binding.width > 1 or not keep:
            self._registers(address, word.to_bytes(2))
        else:
            self._masked_value(binding, keep, word)

    def _masked_value(self, binding: ModbusBinding, keep: int, word: int) -> None:
        field = binding.conversion.field
        before = encode(binding, self._state.get(field.name), self._order)
        after = (int.from_bytes(before) & keep | word).to_bytes(2)
        if field.action or not field.readable:
            self._refuse(binding, Reason.WRONG_VALUE, "it has no value to mask")
        elif not has_number(binding, self._state.get(field.name)):
            self._refuse(binding, Reason.NO_ANSWER, "the value to mask is unknown")
        elif after == before:
            self._leave(binding, must_be_open=True)
        else:
            self._value(binding, after, in_block=False)

    def _bits_at(self, address: int, word: int) -> dict[int, ModbusBinding]:
        bindings = {bit_mask(one, self._order): one for one in self._layout.bits[address]}
        if word & ~sum(bindings):
            self._refuse(f"register {address}", Reason.WRONG_VALUE, "a bit with no field is set")
        return bindings

    def _ask(self, binding: ModbusBinding, served: float | str) -> None:
        field = binding.conversion.field
        is_release = field.action and served == 0
        value = None if is_release else binding.conversion.written(served)
        if not self._is_open(binding):
            self._refuse(binding, Reason.NOT_WRITABLE)
            self.released += [field] if is_release else []  # it may be open again by the next press
        elif value is None and not is_release:
            self._refuse(binding, Reason.WRONG_VALUE)
        elif field in self._meanings:
            if self._meanings[field] != value:
                self._refuse(binding, Reason.WRONG_VALUE, "given twice, with different values")
        elif value is None:
            self._meanings[field] = None
            self.released.append(field)
        else:
            self._meanings[field] = value
            self.writes.append(Write(field, value))

    def _leave(self, binding: ModbusBinding, *, must_be_open: bool) -> None:
        field = binding.conversion.field
        if must_be_open and not self._is_open(binding):
            self._refuse(binding, Reason.NOT_WRITABLE)
        elif (value := self._state.get(field.name)) is not None:
            self.unchanged.append(Write(field, value))

    def _is_open(self, binding: ModbusBinding) -> bool:
        return self._gate.is_open(self._state.name, binding.conversion.field)

    def _refuse(self, what: ModbusBinding | str, reason: Reason, detail: str = "") -> None:
        if isinstance(what, ModbusBinding):
            if not self._is_open(what) and reason is Reason.WRONG_VALUE:
                reason, detail = Reason.NOT_WRITABLE, ""
            what = what.conversion.field.name
        self.refusal = self.refusal or Refusal(what, reason, detail)
