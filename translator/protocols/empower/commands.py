"""The frame that each write becomes."""

from typing import NamedTuple

from translator.core.fields import Field, Value
from translator.core.gate import Reason, WriteError
from translator.protocols.base.command import in_steps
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
            data = bytes(divmod(in_steps(value, 1), 10))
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
            return Setting(Code.SET_ADDRESS, REPLIES, in_steps(value).to_bytes(2))
    raise WriteError(Reason.NOT_WRITABLE)
