"""The frame that each write becomes."""

from typing import NamedTuple

from translator.core.fields import Field, Value
from translator.core.gate import Reason, WriteError
from translator.protocols.empower.codec import Code
from translator.protocols.empower.replies import (
    ALARMS,
    ATTENUATION,
    CURRENT,
    LOG,
    REPLIES,
    RF_POWER,
    STATUS,
    Reply,
)

_OUTPUT = (CURRENT, *RF_POWER, LOG)


class Setting(NamedTuple):
    """A command's code and data, and the replies that it changes."""

    code: Code
    changes: tuple[Reply, ...] = ()
    data: bytes = b""


def setting_for(field: Field, value: Value) -> Setting:
    """What a write is on the wire. Raises WriteError for a value that the wire cannot carry."""
    match field.name:
        case "bias":
            return Setting(Code.ENABLE if value else Code.DISABLE, (ALARMS, *_OUTPUT))
        case "attenuation":
            data = bytes(divmod(_steps(value, 10, "a multiple of 0.1 dB"), 10))
            return Setting(Code.SET_ATTENUATION, (ATTENUATION, *_OUTPUT), data)
        case "alarm.clear":
            return Setting(Code.CLEAR_ALARMS, (ALARMS, LOG))
        case "emergency_override":
            return Setting(Code.EMERGENCY_OVERRIDE, (ALARMS, LOG))
        case "power_up_bias":
            return Setting(Code.SET_POWER_UP, (), int(value).to_bytes(2))
        case "reset":
            return Setting(Code.SOFT_RESET, (*STATUS, *RF_POWER, LOG))
        case "set_address":
            return Setting(
                Code.SET_ADDRESS, REPLIES, _steps(value, 1, "a whole number").to_bytes(2)
            )
    raise WriteError(Reason.NOT_WRITABLE)


def _steps(value: Value, per_unit: int, expected: str) -> int:
    exact = float(value) * per_unit
    # A float32 from a PLC is never quite on the step.
    if abs(exact - round(exact)) > 0.001:
        raise WriteError(Reason.WRONG_VALUE, f"it must be {expected}")
    return round(exact)
