"""Taking a write request through the command gate."""

from typing import NamedTuple

from translator.core.gate import LONGEST_WAIT, CommandGate, Reason, WriteError
from translator.modbus.codes import Code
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


class Writer(NamedTuple):
    who: str
    allowed: bool
    waited: float
    """How long the request lay behind others on its connection."""


async def write(
    gate: CommandGate, writer: Writer, unit_id: int, unit: Unit | None, request: WriteRequest
) -> Code | None:
    """None once the device has accepted all of the request, else the exception."""
    place, raw = _describe(request)
    if not isinstance(unit, DeviceUnit):
        gate.note(None, writer.who, f"unit {unit_id} {place}", raw, "refused, no such device")
        return Code.NO_SUCH_UNIT if unit is None else Code.ILLEGAL_ADDRESS
    device = unit.device.name
    unit.state.refresh()
    plan = Plan(gate, unit, request)
    if writer.allowed:
        gate.hold(device, plan.writes + plan.unchanged)
        if plan.refusal is None:
            for field in plan.released:
                gate.rearm(device, field)

    if refusal := _refusal(writer, unit, request, plan, place):
        detail = f": {refusal.detail}" if refusal.detail else ""
        gate.note(device, writer.who, refusal.what, raw, f"refused, {refusal.reason.value}{detail}")
        return _CODES[refusal.reason]
    for field in plan.released:
        gate.note(device, writer.who, field.name, "0", "re-armed, not sent")
    if plan.writes:
        try:
            await gate.submit(device, plan.writes, writer.who, held=True)
        except WriteError as error:
            return _CODES[error.reason]
    elif not plan.released:
        gate.note(device, writer.who, place, raw, "no change, not sent")
    return None


def _refusal(
    writer: Writer, unit: DeviceUnit, request: WriteRequest, plan: Plan, place: str
) -> Refusal | None:
    if len(plan.fields) == 1:
        place = plan.fields[0].name
    elif plan.refusal and not plan.fields:
        place = plan.refusal.what
    if not writer.allowed:
        return Refusal(place, Reason.NO_ACCESS)
    if not unit.state.online:
        return Refusal(place, Reason.OFFLINE)
    if plan.refusal:
        return plan.refusal
    if writer.waited > LONGEST_WAIT:
        return Refusal(place, Reason.BUSY, "it waited too long behind the client's other requests")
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
