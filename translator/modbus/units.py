"""What a unit id leads to. Both the fast path and the full one read through these."""

from collections.abc import Collection, Mapping

from translator import __version__
from translator.codecs.modbus.codes import ADDRESSES, Code
from translator.config.model import Device
from translator.core.fields import Value
from translator.core.gateway import Gateway
from translator.core.mapping import Order
from translator.core.store import DeviceState
from translator.modbus.image import Image
from translator.modbus.layout import Layout
from translator.modbus.status import Status, touches_status, with_status

GATEWAY_UNITS = (0, 255)

_IDENTITY = {0: "Translator", 1: "translator", 2: __version__}


class DeviceUnit:
    """The Modbus unit of one device.

    Its image is made at the first read, and a change is encoded at the first read after it.
    """

    def __init__(self, gateway: Gateway, device: Device, layout: Layout) -> None:
        self.device, self.layout = device, layout
        self.state = gateway.store.devices[device.name]
        self._gateway = gateway
        self.changes = 0
        """Rises whenever a read may give another answer than before."""
        self._image: Image | None = None
        self._drawn_online = False
        self._changed: set[str] = set()
        self._held: dict[str, Value] | None = None
        self._inputs = layout.inputs and DeviceUnit(gateway, device, layout.inputs)
        self.status_changed()

    def succeed(self, former: "DeviceUnit") -> None:
        """Keep what `modbus_offline: hold` holds, over a reload."""
        if self._held is None and self._holds and former.state is self.state:
            self._held = former._held
        if self._inputs:
            self._inputs.succeed(former)

    def status_changed(self) -> None:
        self.changes += 1
        if self._inputs:
            self._inputs.status_changed()
        self._image = None
        if self._holds and self.state.online:
            self._held = dict(self.state.values)

    def values_changed(self, fields: Collection[str]) -> None:
        self.changes += 1
        if self._inputs:
            self._inputs.values_changed(fields)
        if self._image is not None:
            self._changed.update(fields)
        if self._held is not None:
            for name in fields:
                if (value := self.state.get(name)) is None:
                    self._held.pop(name, None)
                else:
                    self._held[name] = value

    def identity(self) -> dict[int, str]:
        device = self.device
        return {**_IDENTITY, 4: device.protocol.title, 5: device.mapping.name, 6: device.name}

    def read_registers(self, address: int, count: int, inputs: bool = False) -> bytes | Code:
        if inputs and self._inputs:
            return self._inputs.read_registers(address, count)
        image = self._current_image()
        start = self.layout.locate(address, count)
        has_status = touches_status(address, count)
        if start is None and has_status:
            data = bytes(2 * count)
        elif image is None:
            return Code.NO_ANSWER
        elif start is None or address + count > ADDRESSES:
            return Code.ILLEGAL_ADDRESS
        elif image.unknown_registers and _run(image.unknown_registers, address, count):
            return Code.NO_ANSWER
        else:
            data = bytes(image.registers[start : start + 2 * count])
        if has_status:
            state = self.state
            status = Status(state.online, state.age, self._gateway.uptime, *_alarm_counts([state]))
            return with_status(data, address, status, self.device.modbus_order)
        return data

    def read_bits(self, address: int, count: int, inputs: bool = False) -> bytes | Code:
        if inputs and self._inputs:
            return self._inputs.read_bits(address, count)
        image = self._current_image()
        if image is None:
            return Code.NO_ANSWER
        if address + count > ADDRESSES or not _run(self.layout.coil_mask, address, count):
            return Code.ILLEGAL_ADDRESS
        if _run(image.unknown_coils, address, count):
            return Code.NO_ANSWER
        return _packed(image.coils, address, count)

    @property
    def _holds(self) -> bool:
        return self.device.modbus_offline == "hold"

    def _current_image(self) -> Image | None:
        state = self.state
        state.refresh()
        if not state.online and self.device.modbus_offline == "exception":
            return None
        # A state that a reload has closed goes offline without a word.
        if self._image is None or self._drawn_online is not state.online:
            return self._draw(Image(self.layout, self.device.modbus_order), self.layout.bindings)
        return self._draw(self._image, self._changed) if self._changed else self._image

    def _draw(self, image: Image, fields: Collection[str]) -> Image:
        state = self.state
        values = state.values if self._held is None else self._held
        is_learned = state.online or self._held is not None
        image.draw(fields, values, lambda name: is_learned and not state.has(name))
        self._image, self._drawn_online = image, state.online
        self._changed.clear()
        return image


class GatewayUnit:
    """Units 0 and 255 of a listener with several devices: bit N is 1 while unit N is online."""

    def __init__(self, gateway: Gateway, states: Mapping[int, DeviceState]) -> None:
        self._gateway, self._states = gateway, states

    def identity(self) -> dict[int, str]:
        return _IDENTITY

    def read_registers(self, address: int, count: int, inputs: bool = False) -> bytes | Code:
        if not touches_status(address, count):
            return Code.ILLEGAL_ADDRESS
        status = Status(True, 0, self._gateway.uptime, *_alarm_counts(self._refreshed().values()))
        return with_status(bytes(2 * count), address, status, Order.ABCD)

    def read_bits(self, address: int, count: int, inputs: bool = False) -> bytes | Code:
        if not any(address <= unit < address + count for unit in self._states):
            return Code.ILLEGAL_ADDRESS
        online = sum(state.online << unit for unit, state in self._refreshed().items())
        return _packed(online, address, count)

    def _refreshed(self) -> Mapping[int, DeviceState]:
        for state in self._states.values():
            state.refresh()
        return self._states


Unit = DeviceUnit | GatewayUnit


def units_of_listener(gateway: Gateway, devices: Collection[DeviceUnit]) -> dict[int, Unit]:
    """The units of one listener by id, with 0 and 255."""
    by_id = {unit.device.modbus_unit or 0: unit for unit in devices}
    states = {number: unit.state for number, unit in by_id.items()}
    default = next(iter(devices)) if len(devices) == 1 else GatewayUnit(gateway, states)
    return {**dict.fromkeys(GATEWAY_UNITS, default), **by_id}


def _alarm_counts(states: Collection[DeviceState]) -> tuple[int, int]:
    """How many are active, and how many unknown."""
    return sum(len(at.alarms) for at in states), sum(at.alarm_states.unknown_count for at in states)


def _run(bits: int, address: int, count: int) -> int:
    return bits >> address & (1 << count) - 1


def _packed(bits: int, address: int, count: int) -> bytes:
    return _run(bits, address, count).to_bytes((count + 7) // 8, "little")
