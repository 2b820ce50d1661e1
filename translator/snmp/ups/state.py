"""What the gateway keeps for one UPS. It outlasts reloads."""

from collections.abc import Collection

from translator.core.conversion import Oid
from translator.core.gateway import Gateway
from translator.core.store import DeviceState
from translator.snmp.ups import mib
from translator.snmp.ups.alarm_table import AlarmTable
from translator.snmp.ups.diagnostics import Diagnostics


class Ups:
    """The alarm table and the tests of one UPS."""

    def __init__(self, gateway: Gateway, bindings: mib.UpsBindings, state: DeviceState) -> None:
        self.bindings = bindings
        self.alarms = AlarmTable(bindings, state)
        self.tests = Diagnostics()
        self._gateway, self._state = gateway, state
        self._has_been_online = False

    def attach(self, bindings: mib.UpsBindings, state: DeviceState) -> None:
        """Go on with a reloaded mapping and state."""
        self.bindings, self._state = bindings, state
        self.alarms.attach(bindings, state)
        self.update(bindings.followed)

    def update(self, fields: Collection[str]) -> None:
        """Follow a change of these fields."""
        bindings, state, uptime = self.bindings, self._state, self._gateway.uptime
        # RFC 1628 gives the time 0 to alarms that were there when the gateway started.
        self.alarms.update(fields, uptime if self._has_been_online else 0)
        self._has_been_online |= state.online
        summary = bindings.integer(state, mib.TEST_SUMMARY)
        self.tests.update(summary, bindings.object_id(state, mib.TEST_ID), uptime)

    def last_test(self) -> Oid | None:
        """The running or last test, if that is known."""
        return self.tests.test or self.bindings.object_id(self._state, mib.TEST_ID)

    def test_id(self) -> Oid | None:
        """upsTestId. It names a deep test only while that runs, and the mains is not known bad.

        NUT takes that name for "calibrating", and upsmon then shuts nothing down on low battery.
        """
        test = self.last_test()
        if test != mib.DEEP_TEST:
            return test
        has_mains = mib.ALARM_INPUT_BAD not in self.alarms.rows
        is_calibrating = has_mains and self.tests.is_running(self._gateway.uptime)
        return test if is_calibrating else mib.NO_TESTS_INITIATED

    def minutes_remaining(self) -> int | None:
        """upsEstimatedMinutesRemaining."""
        return self.bindings.integer(self._state, mib.MINUTES_REMAINING)

    def on_battery(self) -> bool | None:
        """Whether the load is on the battery, or None while that is not known."""
        if mib.OUTPUT_SOURCE in self.bindings.by_oid:
            source = self.bindings.integer(self._state, mib.OUTPUT_SOURCE)
            return None if source is None else source == mib.SOURCE_BATTERY
        row = self.alarms.rows.get(mib.ALARM_ON_BATTERY)
        return False if row is None else (row.id in self.alarms.served() or None)
