"""A mapping's Modbus side, compiled once for all the devices that share it."""

from bisect import bisect_right
from collections import defaultdict

from translator.core.mapping import DeviceMapping, ModbusBinding, ModbusType
from translator.modbus.codes import MOST_REGISTERS

_REACH = MOST_REGISTERS - 1


class Layout:
    """Places the registers in an image where each hole is cut to what one read can reach into.

    So an image stays small however its blocks are spread, and any read is one slice of it.
    """

    def __init__(self, mapping: DeviceMapping) -> None:
        self.bindings = {name: at.modbus for name, at in mapping.points.items() if at.modbus}
        self.coils: dict[int, ModbusBinding] = {}
        self.values: dict[int, ModbusBinding] = {}
        """Numbers and strings, by each register that they take."""
        bits: defaultdict[int, list[ModbusBinding]] = defaultdict(list)
        for bindings in self.bindings.values():
            for binding in bindings:
                if binding.type is ModbusType.COIL:
                    self.coils[binding.address] = binding
                elif binding.type is ModbusType.BIT:
                    bits[binding.address].append(binding)
                else:
                    taken = range(binding.address, binding.address + binding.width)
                    self.values.update(dict.fromkeys(taken, binding))
        self.bits = dict(bits)
        self.coil_mask = sum(1 << address for address in self.coils)

        self._registers = sorted({*self.values, *self.bits})
        self._places: list[int] = []
        place, previous = -1, -MOST_REGISTERS
        for register in self._registers:
            place += min(register - previous, MOST_REGISTERS)
            previous = register
            self._places.append(place)
        self.image_size = 2 * (place + 1 + _REACH)

    def locate(self, address: int, count: int = 1) -> int | None:
        """Where in an image these registers start, or None if none of them is mapped."""
        first = bisect_right(self._registers, address - 1)
        if first == len(self._registers):
            return None
        lead = self._registers[first] - address
        return 2 * (self._places[first] - lead) if lead < count else None
