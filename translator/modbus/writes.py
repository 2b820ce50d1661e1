"""Taking a write request through the command gate."""

from typing import NamedTuple

from translator.codecs.modbus.codes import Code
from translator.core.gate import CommandGate, Reason, WriteError, Writer
from translator.core.writes.queue import MAX_WAIT_S
from translator.modbus.plan import Plan, Refusal
from translator.modbus.requests import MaskRegister, WriteCoils, WriteRegisters, WriteRequest
from translator.modbus.units import DeviceUnit, Unit

_CODES = {
    Reason.NO_ACCESS: Code.ILLEGAL_FUNCTION,
    Reason.NOT_WRITABLE: Code.ILLEGAL_ADDRESS,
    Reason.UNSUPPORTED: Code.ILLEGAL_ADDRESS,
    Reason.WRONG_TYPE: Code.ILLEGAL_VALUE,
    Reason.WRONG_VALUE: Code.ILLEGAL_VALUE,
    Reason.WRONG_LENGTH: Code.ILLEGAL_VALUE,
    Reason.REJECTED: Code.DEVICE_FAILURE,
    Reason.BUSY: Code.BUSY,
    Reason.OFFLINE: Code.NO_ANSWER,
    Reason.NO_ANSWER: Code.NO_ANSWER,
}


class Sender(NamedTuple):
    """Where a request came from, and how long ago."""

    who: str
    writer: Writer | None
    """None for a client that may not write."""
    waited: float = 0.0
    """How long the request lay behind others on its connection."""
    predates_reload: bool = False
    """Its unit may have led to other equipment when it was sent."""


async def write(
    gate: CommandGate, sender: Sender, unit_id: int, unit: Unit | None, request: WriteRequest
) -> Code | None:
    """Carry out a write request.

    None once the device has accepted all of the request, else the exception.
    """
    who, writer = sender.who, sender.writer
    place, raw = _describe(request)
    if not isinstance(unit, DeviceUnit):
        gate.note(None, who, f"unit {unit_id} {place}", raw, "refused, no such device")
        return Code.NO_SUCH_UNIT if unit is None else Code.ILLEGAL_ADDRESS
    device = unit.device.name
    unit.state.refresh()
    plan = Plan(gate, unit, request)
    refusal = _refusal(sender, unit, request, plan, place)
    if refusal:
        result = f"refused, {refusal.reason.value}{f': {refusal.detail}' if refusal.detail else ''}"
        is_transient = refusal.reason in (Reason.OFFLINE, Reason.BUSY)
        gate.note(device, who, refusal.what, raw, f"{result}; not sent" if is_transient else result)
    elif not (plan.writes or plan.released):
        gate.note(device, who, place, raw, "no change, not sent", is_routine=True)
    if writer is None:
        return _CODES[Reason.NO_ACCESS]
    # What the client holds and lets go of counts, whatever becomes of its request.
    gate.hold(device, writer, plan.writes, plan.released, unchanged=plan.unchanged)
    try:
        await gate.submit(device, () if refusal else plan.writes, writer)
    except WriteError as error:
        return _CODES[(refusal or error).reason]
    if refusal:
        return _CODES[refusal.reason]
    for field in plan.released:
        gate.note(device, who, field.name, "0", "re-armed, not sent", is_routine=True)
    return None


def _refusal(
    sender: Sender, unit: DeviceUnit, request: WriteRequest, plan: Plan, place: str
) -> Refusal | None:
    if len(plan.fields) == 1:
        place = plan.fields[0].name
    elif plan.refusal and not plan.fields:
        place = plan.refusal.what
    if sender.writer is None:
        return Refusal(place, Reason.NO_ACCESS)
    if not unit.state.online:
        return Refusal(place, Reason.OFFLINE)
    if plan.refusal:
        return plan.refusal
    if sender.waited > MAX_WAIT_S:
        return Refusal(place, Reason.BUSY, "it waited too long behind the client's other requests")
    if sender.predates_reload:
        return Refusal(place, Reason.BUSY, "the site was reloaded while it waited")
    if isinstance(request, WriteRegisters) and request.then_read:
        trial = unit.read_registers(*request.then_read)
        if isinstance(trial, Code):
            reason = Reason.NOT_WRITABLE if trial is Code.ILLEGAL_ADDRESS else Reason.NO_ANSWER
            return Refusal(place, reason, "the read that goes with it would fail")
    return None


def _describe(request: WriteRequest) -> tuple[str, str]:
    match request:
        case WriteCoils():
            return f"coil {request.address}", "".join(str(int(bit)) for bit in request.bits)
        case WriteRegisters():
            return f"register {request.address}", f"0x{request.data.hex(' ', 2)}"
        case MaskRegister():
            return f"register {request.address}", f"and {request.keep:#06x} or {request.bits:#06x}"
