"""One device's registers and coils, as they go on the wire."""

from collections.abc import Callable, Iterable, Mapping

from translator.codecs.modbus.encoding import bit_mask, encode, encode_bit, is_bit
from translator.core.fields import Value
from translator.core.mapping import ModbusBinding, ModbusType, Order
from translator.modbus.layout import Layout


def served_bit(binding: ModbusBinding, value: Value | None, *, unsupported: bool) -> int | None:
    """A bit's value, or None where 0 and 1 would both be guesses."""
    is_unsupported = unsupported and binding.unknown is None
    if value is None and (is_unsupported or not binding.conversion.field.readable):
        return 0
    return encode_bit(binding, value)


def read_bit(binding: ModbusBinding, value: Value | None, *, unsupported: bool) -> int | None:
    """What a client reads: the bit's value, else its `unknown`. None is exception 0B."""
    bit = served_bit(binding, value, unsupported=unsupported)
    return int(binding.unknown) if bit is None and binding.unknown is not None else bit


class Image:
    """Coils, and the addresses that hold an unknown bit, are the bits of integers."""

    __slots__ = ("_layout", "_order", "coils", "registers", "unknown_coils", "unknown_registers")

    def __init__(self, layout: Layout, order: Order) -> None:
        self._layout, self._order = layout, order
        self.registers = bytearray(layout.image_size)
        self.coils = self.unknown_coils = self.unknown_registers = 0
        for binding in layout.vacated:
            self._put(binding.address, encode(binding, None, order))

    def draw(
        self, fields: Iterable[str], values: Mapping[str, Value], lacks: Callable[[str], bool]
    ) -> None:
        def bit(binding: ModbusBinding) -> int | None:
            name = binding.conversion.field.name
            return read_bit(binding, values.get(name), unsupported=lacks(name))

        bit_registers = set()
        for name in fields:
            for binding in self._layout.bindings.get(name, ()):
                if not is_bit(binding):
                    self._put(binding.address, encode(binding, values.get(name), self._order))
                elif binding.type is ModbusType.BIT:
                    bit_registers.add(binding.address)
                else:
                    state, at = bit(binding), binding.address
                    self.coils = _with_bit(self.coils, at, state == 1)
                    self.unknown_coils = _with_bit(self.unknown_coils, at, state is None)
        for at in bit_registers:
            bits = self._layout.drawn_bits[at]
            states = {bit_mask(one, self._order): bit(one) for one in bits}
            self._put(at, sum(mask for mask, state in states.items() if state).to_bytes(2))
            self.unknown_registers = _with_bit(self.unknown_registers, at, None in states.values())

    def _put(self, address: int, data: bytes) -> None:
        start = self._layout.start_of(address)
        self.registers[start : start + len(data)] = data


def _with_bit(bits: int, position: int, state: bool) -> int:
    return bits | 1 << position if state else bits & ~(1 << position)
