"""The command that each write becomes."""

from dataclasses import dataclass

from translator.core.fields import Field, Value
from translator.core.gate import Reason, WriteError
from translator.protocols.empower.codec import Command
from translator.protocols.empower.readings import (
    ALARMS,
    ATTENUATION,
    CURRENT,
    LOG,
    READINGS,
    RF_POWER,
    STATUS,
    Reading,
)

_OUTPUT = (CURRENT, *RF_POWER, LOG)


@dataclass(frozen=True, kw_only=True)
class Order:
    command: Command
    data: bytes = b""
    changes: tuple[Reading, ...] = ()
    """What is no longer known once the command has gone out."""
    slow: bool = False
    """The module takes seconds to store it."""


def order_for(field: Field, value: Value) -> Order:
    """Raises WriteError for a value that the wire cannot carry."""
    match field.name:
        case "bias":
            command = Command.ENABLE if value else Command.DISABLE
            return Order(command=command, changes=(ALARMS, *_OUTPUT))
        case "attenuation":
            data = bytes(divmod(_steps(value, 10, "a multiple of 0.1 dB"), 10))
            changes = (ATTENUATION, *_OUTPUT)
            return Order(command=Command.SET_ATTENUATION, data=data, changes=changes)
        case "alarm.clear":
            return Order(command=Command.CLEAR_ALARMS, changes=(ALARMS, LOG))
        case "emergency_override":
            return Order(command=Command.EMERGENCY_OVERRIDE, changes=(ALARMS, LOG))
        case "power_up_bias":
            return Order(command=Command.SET_POWER_UP, data=int(value).to_bytes(2), slow=True)
        case "reset":
            return Order(command=Command.SOFT_RESET, changes=(*STATUS, *RF_POWER, LOG))
        case "set_address":
            data = _steps(value, 1, "a whole number").to_bytes(2)
            return Order(command=Command.SET_ADDRESS, data=data, changes=READINGS, slow=True)
    raise WriteError(Reason.NOT_WRITABLE)


def _steps(value: Value, per_unit: int, expected: str) -> int:
    exact = float(value) * per_unit
    # A float32 from a PLC is never quite on the step.
    if abs(exact - round(exact)) > 0.001:
        raise WriteError(Reason.WRONG_VALUE, f"it must be {expected}")
    return round(exact)
