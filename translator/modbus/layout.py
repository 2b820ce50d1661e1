"""A mapping's Modbus side, compiled once for all the devices that share it."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from translator.codecs.modbus.codes import MAX_READ_REGISTERS
from translator.core.mapping import DeviceMapping, ModbusBinding, ModbusType, Table

_REACH = MAX_READ_REGISTERS - 1


class Layout:
    """Places the registers in an image where each hole is cut to what one read can reach into.

    So an image stays small however its blocks are spread, and any read is one slice of it.

    A hole reads 0, and 0 often means "normal". So the hole that a moved or removed binding leaves
    reads as its sentinel. A bit has none, and goes on following its field there.
    """

    def __init__(self, mapping: DeviceMapping, table: Table = Table.HOLDING) -> None:
        bound = [binding for point in mapping.points.values() for binding in point.modbus]
        differ = table is Table.HOLDING and any(at.table for at in (*bound, *mapping.vacated))
        self.inputs = Layout(mapping, Table.INPUT) if differ else None
        """For functions 2 and 4, where they differ from 1 and 3."""
        served, hidden = _of_table(bound, table)
        self.coils: dict[int, ModbusBinding] = {}
        self.values: dict[int, ModbusBinding] = {}
        """Numbers and strings, by each register that they take."""
        self.bits: dict[int, list[ModbusBinding]] = {}
        for binding in served:
            if binding.type is ModbusType.COIL:
                self.coils[binding.address] = binding
            elif binding.type is ModbusType.BIT:
                self.bits.setdefault(binding.address, []).append(binding)
            else:
                self.values.update(dict.fromkeys(_registers(binding), binding))
        self.coil_mask = sum(1 << address for address in self.coils)
        self._mapped = sorted({*self.values, *self.bits})

        vacated = [*(at for at in mapping.vacated if at.table in (None, table)), *hidden]
        self.vacated = [at for at in vacated if at.type not in (ModbusType.COIL, ModbusType.BIT)]
        """Numbers and strings that are no longer there. Others may cover them."""
        drawn = [*served, *self._left_behind(vacated, {_name(at) for at in bound})]
        self.bindings: dict[str, list[ModbusBinding]] = {}
        """All that follows a field, by its name."""
        self.drawn_bits: defaultdict[int, list[ModbusBinding]] = defaultdict(list)
        for binding in drawn:
            self.bindings.setdefault(_name(binding), []).append(binding)
            if binding.type is ModbusType.BIT:
                self.drawn_bits[binding.address].append(binding)

        holes = {register for binding in self.vacated for register in _registers(binding)}
        self._registers = sorted({*self.values, *self.drawn_bits, *holes})
        self._has_vacated = len(self._registers) > len(self._mapped)
        self._places: list[int] = []
        place, previous = -1, -MAX_READ_REGISTERS
        for register in self._registers:
            place += min(register - previous, MAX_READ_REGISTERS)
            previous = register
            self._places.append(place)
        self.image_size = 2 * (place + 1 + _REACH)

    def locate(self, address: int, count: int = 1) -> int | None:
        """Where in an image these registers start, or None if none of them is mapped."""
        first = bisect_left(self._mapped, address)
        if first == len(self._mapped) or self._mapped[first] - address >= count:
            return None
        if self._has_vacated:
            return self.start_of(address)
        return 2 * (self._places[first] - self._mapped[first] + address)

    def start_of(self, address: int) -> int:
        """Where in an image a register lies that is mapped or vacated, or just before one."""
        first = bisect_left(self._registers, address)
        return 2 * (self._places[first] - self._registers[first] + address)

    def _left_behind(self, vacated: list[ModbusBinding], bound: set[str]) -> list[ModbusBinding]:
        """The vacated bits whose places are still free."""
        free: dict[tuple[int, int | None], ModbusBinding] = {}
        for binding in vacated:
            address, neighbours = binding.address, self.bits.get(binding.address, ())
            if binding.type is ModbusType.COIL:
                is_taken = address in self.coils
            else:
                is_taken = binding.bit is None or address in self.values
                is_taken |= any(other.bit == binding.bit for other in neighbours)
            if not is_taken:
                # A point may have been removed because, unknown, it spoiled the whole block.
                is_removed = _name(binding) not in bound and binding.unknown is None
                free[address, binding.bit] = replace(binding, unknown=0) if is_removed else binding
        return list(free.values())


def _of_table(
    bindings: list[ModbusBinding], table: Table
) -> tuple[list[ModbusBinding], list[ModbusBinding]]:
    """Those that the table serves, and those that an input binding hides in it."""
    inputs = [at for at in bindings if at.table is table is Table.INPUT]
    taken = {(at.type is ModbusType.COIL, each) for at in inputs for each in _registers(at)}
    served, hidden = [], []
    for binding in bindings:
        wanted = ((binding.type is ModbusType.COIL, each) for each in _registers(binding))
        if binding.table is None and taken and not taken.isdisjoint(wanted):
            hidden.append(binding)
        elif binding.table in (None, table):
            served.append(binding)
    return served, [binding for binding in hidden if binding.width > 1]


def _registers(binding: ModbusBinding) -> Iterable[int]:
    return range(binding.address, binding.address + binding.width)


def _name(binding: ModbusBinding) -> str:
    return binding.conversion.field.name
