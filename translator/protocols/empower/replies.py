"""What the data of each read command means."""

import struct
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from translator.core.errors import BadReply
from translator.core.fields import Value
from translator.core.text import decode_device_text
from translator.protocols.empower.codec import Code
from translator.protocols.empower.fields import ADC_CHANNELS, DAC_CHANNELS, IDENTITY_TEXTS

Values = dict[str, Value | None]

CURRENT_LIMIT_BIT, NEGATIVE_SUPPLY_BIT, BIAS_BIT = 0, 1, 5
TEMPERATURE_BIT = 12
SHORT_SERIAL_BYTES = 4
_FIRMWARE_POINT = 76


@dataclass(frozen=True, kw_only=True, eq=False)
class Reply:
    """How the reply to one read is laid out."""

    code: Code
    sizes: tuple[int, ...]
    decode: Callable[[bytes], Values]

    @cached_property
    def fields(self) -> tuple[str, ...]:
        return tuple(self.decode(bytes(self.sizes[0])))

    def values(self, data: bytes) -> Values:
        if len(data) not in self.sizes:
            raise BadReply(
                f"the reply to {Code.words(self.code)} has {len(data)} bytes of data, "
                f"not {self.sizes[0]}: this firmware may speak another revision"
            )
        return self.decode(data)


def _word(code: Code, name: str, *, signed: bool, hundredths: bool) -> Reply:
    def decode(data: bytes) -> Values:
        number = int.from_bytes(data, signed=signed)
        return {name: number / 100 if hundredths else number}

    return Reply(code=code, sizes=(2,), decode=decode)


def _attenuation(data: bytes) -> Values:
    whole, tenths = data
    return {"attenuation": (whole * 10 + tenths) / 10 if tenths < 10 else None}


def _alarms(data: bytes) -> Values:
    state, *masks = struct.unpack(">B4H", data)
    values: Values = {
        "alarm.state_mask": state,
        "alarm.current_limit": state >> CURRENT_LIMIT_BIT & 1,
        "alarm.negative_supply": state >> NEGATIVE_SUPPLY_BIT & 1,
        "bias": state >> BIAS_BIT & 1,
    }
    order = (("alarm", "high"), ("warning", "high"), ("alarm", "low"), ("warning", "low"))
    for (level, side), mask in zip(order, masks, strict=True):
        values[f"{level}.{side}_mask"] = mask
        values[f"{level}.temperature.{side}"] = mask >> TEMPERATURE_BIT & 1
        for bit, channel in enumerate(ADC_CHANNELS):
            values[f"{level}.adc.{channel}.{side}"] = mask >> bit & 1
    return values


def _identity(data: bytes) -> Values:
    values: Values = {"identity_block": data.hex().upper(), "module_type": data[-1]}
    # A captured module gives its serial number in 4 bytes, not 8. The firmware's point shows it.
    is_short = data[_FIRMWARE_POINT] != ord(".") == data[_FIRMWARE_POINT - SHORT_SERIAL_BYTES]
    at = 0
    for field in IDENTITY_TEXTS:
        size = SHORT_SERIAL_BYTES if is_short and field.name == "serial" else field.max_length or 0
        # FF is memory that was never written.
        text = decode_device_text(data[at : at + size].strip(b" \x00\xff"))
        values[field.name] = "".join(char if char.isprintable() else " " for char in text)
        at += size
    return values


_LOG_WORDS = (
    *(f"log.dac.{channel}" for channel in DAC_CHANNELS),
    *(f"log.adc.{channel}" for channel in ADC_CHANNELS),
    # Not the order that Get alarms has.
    "log.alarm.high_mask",
    "log.alarm.low_mask",
    "log.warning.high_mask",
    "log.warning.low_mask",
    "log.current_limit_errors",
    "log.shutdown_errors",
)


def _log(data: bytes) -> Values:
    state, attenuator, attenuation, multiplexer, temperature, *words = struct.unpack_from(
        f">4Bh{len(_LOG_WORDS)}H", data
    )
    return {
        "log.alarm.state_mask": state,
        "log.attenuator": attenuator / 2,
        "log.attenuation": attenuation / 2,
        "log.multiplexer": multiplexer,
        "log.temperature": temperature,
        **dict(zip(_LOG_WORDS, words, strict=True)),
        "log.timestamp": int.from_bytes(data[-4:]),
    }


ALARMS = Reply(code=Code.GET_ALARMS, sizes=(9,), decode=_alarms)
ATTENUATION = Reply(code=Code.GET_ATTENUATION, sizes=(2,), decode=_attenuation)
CURRENT = _word(Code.GET_CURRENT, "current", signed=False, hundredths=True)
IDENTITY = Reply(code=Code.GET_IDENTITY, sizes=(118,), decode=_identity)
LOG = Reply(code=Code.GET_LOG, sizes=(62, 64), decode=_log)
STATUS = (
    ALARMS,
    _word(Code.GET_TEMPERATURE, "temperature", signed=True, hundredths=False),
    CURRENT,
    _word(Code.GET_SUPPLY_VOLTAGE, "supply_voltage", signed=True, hundredths=True),
    ATTENUATION,
)
RF_POWER = (
    _word(Code.GET_FORWARD_POWER, "rf.forward_power", signed=True, hundredths=True),
    _word(Code.GET_REFLECTED_POWER, "rf.reflected_power", signed=True, hundredths=True),
    _word(Code.GET_INPUT_POWER, "rf.input_power", signed=True, hundredths=True),
)
REPLIES = (*STATUS, *RF_POWER, LOG, IDENTITY)
