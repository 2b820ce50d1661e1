"""One simulated amplifier: its state, and what each command does to it."""

import math
import struct
from typing import NamedTuple

from translator.core.clock import now
from translator.protocols.empower.codec import ADDRESSES, Code, Status
from translator.protocols.empower.fields import IDENTITY_TEXTS
from translator.protocols.empower.replies import BIAS_BIT

STORE_TIME = 3.8
RESTART_TIME = 4.5
MAX_ATTENUATION_TENTHS = 315
WITH_DATA = (Code.SET_ADDRESS, Code.SET_POWER_UP, Code.SET_ATTENUATION)
RF_COMMANDS = (Code.GET_INPUT_POWER, Code.GET_FORWARD_POWER, Code.GET_REFLECTED_POWER)


class Result(NamedTuple):
    """What a module answers, and how many seconds it takes over it."""

    status: int = Status.OK
    data: bytes = b""
    takes: float = 0.0


class Module:
    """Set a measurement to hold it; while it is None it drifts."""

    def __init__(self, address: int, *, rf_power: bool, long_log: bool, wired: bool) -> None:
        self.address = address
        self.rf_power, self.long_log, self.wired = rf_power, long_log, wired
        self.powered = True
        self.deaf_until = -math.inf
        self.bias = self.power_up_bias = True
        self.override = False
        self.attenuation_tenths = 0
        self.temperature: int | None = None
        self.current: float | None = None
        self.supply_voltage: float | None = None
        self.alarm_bits = 0
        self.high_alarms = self.high_warnings = self.low_alarms = self.low_warnings = 0
        self.statuses: dict[int, int] = {}
        """Commands that it answers with this status, and does not carry out."""
        self.identity = {
            "manufacturer": "EMPOWER RF SYSTEMS INC.",
            "model": "BBM2E3KLO",
            "sku": "1163",
            "manufacture_date": "2418",
            "serial": f"SIM{address:05}",
            "hardware_revision": "A",
            "firmware": "01.00.00",
            "rma.count": "00",
        }
        self.sizes = {text.name: text.max_length or 0 for text in IDENTITY_TEXTS}
        self._phase = address
        self._started = now()

    def restart(self) -> None:
        self.bias, self.override = self.power_up_bias, False
        self._clear_alarms()
        self._started = now()
        self.deaf_until = now() + RESTART_TIME

    def carry_out(self, command: int, data: bytes) -> Result:
        if command in self.statuses:
            return Result(self.statuses[command])
        if command > max(Code):
            return Result(Status.UNKNOWN_COMMAND)
        if len(data) != (2 if command in WITH_DATA else 0):
            return Result(Status.BAD_MESSAGE)
        if command in WITH_DATA:
            return self._configure(command, data)
        if (reading := self._read(command)) is not None:
            return Result(data=reading)
        match command:
            case Code.NULL:
                pass
            case Code.SOFT_RESET:
                self.restart()
            case Code.ENABLE | Code.DISABLE:
                self.bias = command == Code.ENABLE
            case Code.CLEAR_ALARMS:
                self._clear_alarms()
            case Code.EMERGENCY_OVERRIDE:
                self.override = True
                self._clear_alarms()
            case _:
                return Result(Status.COMMAND_NOT_AVAILABLE)
        return Result()

    def _configure(self, command: int, data: bytes) -> Result:
        if self.override or (self.wired and command == Code.SET_ADDRESS):
            return Result(Status.ACCESS_DENIED)
        number, tenths = int.from_bytes(data), data[0] * 10 + data[1]
        match command:
            case Code.SET_ATTENUATION if data[1] < 10 and tenths <= MAX_ATTENUATION_TENTHS:
                self.attenuation_tenths = tenths
                return Result()
            case Code.SET_ADDRESS if number in ADDRESSES:
                self.address = number
            case Code.SET_POWER_UP if number in (0, 1):
                self.power_up_bias = bool(number)
            case _:
                return Result(Status.BAD_COMMAND_DATA)
        self.deaf_until = now() + STORE_TIME
        return Result(takes=STORE_TIME)

    def _clear_alarms(self) -> None:
        self.alarm_bits = 0
        self.high_alarms = self.high_warnings = self.low_alarms = self.low_warnings = 0

    def _read(self, command: int) -> bytes | None:
        match command:
            case Code.GET_STATUS:
                return struct.pack(">hH", self._temperature(), 0x1FFF)
            case Code.GET_TEMPERATURE:
                return struct.pack(">h", self._temperature())
            case Code.GET_CURRENT:
                usual = 6.4 + 0.3 * self._drift(17) if self.bias else 0.21
                return struct.pack(">H", round(_held(self.current, usual) * 100))
            case Code.GET_SUPPLY_VOLTAGE:
                usual = 28 + 0.06 * self._drift(11)
                return struct.pack(">h", round(_held(self.supply_voltage, usual) * 100))
            case Code.GET_ATTENUATION:
                return bytes(divmod(self.attenuation_tenths, 10))
            case Code.GET_ALARMS:
                masks = (self.high_alarms, self.high_warnings, self.low_alarms, self.low_warnings)
                return struct.pack(">B4H", self._state_byte(), *masks)
            case Code.GET_IDENTITY:
                texts = (self.identity.get(name, "").ljust(n)[:n] for name, n in self.sizes.items())
                return "".join(texts).encode("latin-1").ljust(118, b"\0")
            case Code.GET_LOG:
                return self._log()
        if command in RF_COMMANDS and self.rf_power:
            drive = -3 + 0.2 * self._drift(23)
            forward = drive + 50 - self.attenuation_tenths / 10 if self.bias else -20
            dbm = (drive, forward, forward - 18)[command - Code.GET_INPUT_POWER]
            return struct.pack(">h", round(dbm * 100))
        return None

    def _log(self) -> bytes:
        half_decibels = self.attenuation_tenths // 5
        head = (self._state_byte(), half_decibels + 16, half_decibels, 1, self._temperature())
        dacs = (2200 + 40 * channel for channel in range(8))
        adcs = (1000 + 300 * channel + round(9 * self._drift(7 + channel)) for channel in range(12))
        masks = (self.high_alarms, self.low_alarms, self.high_warnings, self.low_warnings)
        return (
            struct.pack(">4Bh26H", *head, *dacs, *adcs, *masks, 0, 0)
            + bytes(2 if self.long_log else 0)
            + struct.pack(">I", int(now() - self._started))
        )

    def _state_byte(self) -> int:
        return self.alarm_bits | self.bias << BIAS_BIT

    def _temperature(self) -> int:
        return round(_held(self.temperature, (44 if self.bias else 29) + 3 * self._drift(90)))

    def _drift(self, period: float) -> float:
        return math.sin((now() - self._started) * math.tau / period + self._phase)


def _held(value: float | None, usual: float) -> float:
    return usual if value is None else value
