"""SET (RFC 3416, section 4.2.5): from variables to the command gate, and back to an error."""

import ipaddress

from translator.core.conversion import Oid
from translator.core.gate import Reason, Write, WriteError, Writer
from translator.core.gateway import Gateway
from translator.core.mapping import INTEGER_LIMITS, SnmpBinding, SnmpType, dotted
from translator.snmp.access import Served
from translator.snmp.device import ServedDevice
from translator.snmp.messages import Status, Variable
from translator.snmp.ups import mib

SetResult = tuple[Status, int]
"""Error status and error index."""

_STATUS = {
    Reason.NO_ACCESS: Status.NO_ACCESS,
    Reason.NOT_WRITABLE: Status.NOT_WRITABLE,
    Reason.WRONG_TYPE: Status.WRONG_TYPE,
    Reason.WRONG_VALUE: Status.WRONG_VALUE,
    Reason.WRONG_LENGTH: Status.WRONG_LENGTH,
    Reason.UNSUPPORTED: Status.INCONSISTENT_VALUE,
    Reason.OFFLINE: Status.RESOURCE_UNAVAILABLE,
    Reason.BUSY: Status.RESOURCE_UNAVAILABLE,
    Reason.REJECTED: Status.INCONSISTENT_VALUE,
    Reason.NO_ANSWER: Status.COMMIT_FAILED,
}


class _Refusal(Exception):
    def __init__(self, reason: Reason, status: Status | None = None, why: str = "") -> None:
        self.reason, self.status, self.why = reason, status or _STATUS[reason], why


def _inconsistent(why: str) -> _Refusal:
    return _Refusal(Reason.WRONG_VALUE, Status.INCONSISTENT_VALUE, why)


class Setter:
    """Carries out SETs."""

    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway

    def refuse(
        self, served: Served | None, who: str, variables: list[Variable], reason: Reason
    ) -> SetResult:
        if not variables:
            return Status.NO_ERROR, 0
        return self._refuse(served, who, variables, 0, _Refusal(reason))

    async def write(self, served: Served, who: str, variables: list[Variable]) -> SetResult:
        if not isinstance(served, ServedDevice) or not variables:
            return self.refuse(served, who, variables, Reason.NOT_WRITABLE)
        served.current()
        writes: dict[int, Write] = {}
        position = 0
        try:
            for position, variable in enumerate(variables):
                if write := self._check(served, variable, variables):
                    writes[position] = write
        except _Refusal as refusal:
            return self._refuse(served, who, variables, position, refusal)
        if not served.ups or all(variable.oid != mib.TEST_SPIN_LOCK for variable in variables):
            return await self._submit(served, who, writes)
        tests = served.ups.tests
        began, completed = self._gateway.uptime, tests.completed
        tests.claimed = True
        try:
            result = await self._submit(served, who, writes) if writes else (Status.NO_ERROR, 0)
        finally:
            tests.claimed = False
        if result[0] is Status.NO_ERROR:
            tests.advance_lock()
            if not writes:
                lock = _shown(variables[0].value)
                self._gateway.gate.note(served.name, who, "upsTestSpinLock", lock, "accepted")
            for oid, _, value in variables:
                if oid == mib.TEST_ID and isinstance(value, tuple):
                    tests.accepted(value, began, completed)
        return result

    def is_undone(self, served: Served, variables: list[Variable]) -> bool:
        """Whether these are all states, and the device is known not to have one of them."""
        if not isinstance(served, ServedDevice):
            return False
        try:
            bound = [(served.layout.bindings[each.oid], each) for each in variables]
            writes = [_as_write(binding, variable) for binding, variable in bound]
        except (KeyError, _Refusal):
            return False
        return not any(field.action for field, _ in writes) and any(
            field.labels and served.state.get(field.name) not in (None, value)
            for field, value in writes
        )

    async def _submit(self, device: ServedDevice, who: str, writes: dict[int, Write]) -> SetResult:
        try:
            await self._gateway.gate.submit(device.name, list(writes.values()), Writer(who))
        except WriteError as error:
            if error.sent:
                return Status.UNDO_FAILED, 0
            position, (field, _) = list(writes.items())[error.index]
            is_unsupported = field.readable and not device.state.has(field.name)
            if error.reason is Reason.UNSUPPORTED and is_unsupported:
                return Status.NO_CREATION, position + 1
            return _STATUS[error.reason], position + 1
        return Status.NO_ERROR, 0

    def _check(
        self, device: ServedDevice, variable: Variable, request: list[Variable]
    ) -> Write | None:
        """None for the spin lock, which is the gateway's own."""
        is_lock = variable.oid == mib.TEST_SPIN_LOCK
        binding = device.layout.bindings.get(mib.TEST_ID if is_lock else variable.oid)
        if binding is None:
            if self._is_in_writable_column(device, variable.oid):
                raise _Refusal(Reason.UNSUPPORTED, Status.NO_CREATION)
            raise _Refusal(Reason.NOT_WRITABLE)
        if not self._gateway.gate.is_open(device.name, binding.conversion.field):
            raise _Refusal(Reason.NOT_WRITABLE)
        if variable.type is not (SnmpType.INTEGER32 if is_lock else binding.type):
            raise _Refusal(Reason.WRONG_TYPE)
        if is_lock:
            _check_spin_lock(device, variable)
            return None
        write = _as_write(binding, variable)
        if variable.oid == mib.TEST_ID:
            _check_test(device, variable, request)
        return write

    def _is_in_writable_column(self, device: ServedDevice, oid: Oid) -> bool:
        return any(
            oid[: len(binding.column)] == binding.column
            and self._gateway.gate.is_open(device.name, binding.conversion.field)
            for binding in device.layout.bindings.values()
        )

    def _refuse(
        self,
        served: Served | None,
        who: str,
        variables: list[Variable],
        position: int,
        refusal: _Refusal,
    ) -> SetResult:
        device = served if isinstance(served, ServedDevice) else None
        oid, _, value = variables[position]
        binding = device.layout.bindings.get(oid) if device else None
        what = binding.conversion.field.name if binding else dotted(oid)[:100]
        result = f"refused, {refusal.why or refusal.reason.value}"
        if len(variables) > 1:
            result += f", so none of the request's {len(variables)} values was sent"
        self._gateway.gate.note(device.name if device else None, who, what, _shown(value), result)
        return refusal.status, position + 1


def _shown(value: int | bytes | Oid | None) -> str:
    if isinstance(value, tuple):
        return dotted(value)
    return repr(value.decode(errors="replace") if isinstance(value, bytes) else value)


def _as_write(binding: SnmpBinding, variable: Variable) -> Write:
    served: int | str | Oid | None
    if not isinstance(variable.value, bytes):
        served = variable.value
    elif binding.type is SnmpType.IP_ADDRESS:
        served = str(ipaddress.IPv4Address(variable.value))
    else:
        try:
            served = variable.value.decode()
        except UnicodeDecodeError:
            raise _Refusal(Reason.WRONG_VALUE, why="the text is not UTF-8") from None
    if isinstance(served, int):
        lowest, highest = INTEGER_LIMITS[binding.type]
        served = served if lowest <= served <= highest else None
    value = None if served is None else binding.conversion.written(served)
    if value is None:
        raise _Refusal(Reason.WRONG_VALUE)
    return Write(binding.conversion.field, value)


def _check_spin_lock(device: ServedDevice, variable: Variable) -> None:
    assert device.ups and isinstance(variable.value, int)
    if not 0 <= variable.value <= mib.MAX_INTEGER:
        raise _Refusal(Reason.WRONG_VALUE)
    if not device.state.online:
        raise _Refusal(Reason.OFFLINE)
    if device.ups.tests.claimed or variable.value != device.ups.tests.spin_lock:
        raise _inconsistent("another manager took upsTestSpinLock")


def _check_test(device: ServedDevice, variable: Variable, request: list[Variable]) -> None:
    assert device.ups
    oids = [other.oid for other in request]
    if variable.value == mib.NO_TESTS_INITIATED:
        raise _Refusal(Reason.WRONG_VALUE)
    if mib.TEST_SPIN_LOCK not in oids or oids.count(mib.TEST_ID) > 1:
        raise _inconsistent("a request needs one upsTestId and upsTestSpinLock")
    if device.ups.tests.in_progress and variable.value != mib.ABORT_TEST:
        raise _inconsistent("a test is in progress")
