"""Whether a write may go to its device. No I/O."""

from collections.abc import Collection
from dataclasses import dataclass, field

from translator.core.fields import Kind
from translator.core.store import DeviceState
from translator.core.writes.model import Commands, Reason, Write, WriteError
from translator.core.writes.queue import WriteQueue


@dataclass(eq=False)
class Target:
    """One driver's equipment. A reload that replaces the driver makes a new target."""

    state: DeviceState
    commands: Commands
    writable: Collection[str]
    is_retired: bool = False
    queue: WriteQueue = field(default_factory=WriteQueue)


def check_allowed(target: Target, write: Write) -> None:
    """Raise WriteError unless the field is open, the value fits it, and the device is online."""
    field, value = write
    if target.is_retired:
        raise WriteError(Reason.OFFLINE, "a reload has changed the device")
    if field.name not in target.writable:
        raise WriteError(Reason.NOT_WRITABLE)
    if isinstance(value, str) != (field.kind is Kind.TEXT):
        raise WriteError(Reason.WRONG_TYPE)
    if isinstance(value, str):
        if field.max_length is not None and len(value) > field.max_length:
            raise WriteError(Reason.WRONG_LENGTH, f"at most {field.max_length} characters")
        if not value.isprintable():
            raise WriteError(Reason.WRONG_VALUE, "it holds a control character")
    elif field.kind is Kind.LABEL:
        if field.label(value) is None:
            raise WriteError(Reason.WRONG_VALUE, "no label has this code")
    elif field.range and not field.range[0] <= value <= field.range[1]:
        raise WriteError(Reason.WRONG_VALUE, "outside {:.10g} to {:.10g}".format(*field.range))
    target.state.refresh()
    if not target.state.online:
        raise WriteError(Reason.OFFLINE)


def check_sendable(target: Target, write: Write) -> None:
    """Raise WriteError unless the write can go out.

    As `check_allowed`, and the driver can send it to this device just now.
    """
    check_allowed(target, write)
    target.commands.check_write(*write)
