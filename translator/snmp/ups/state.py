"""What the agent keeps for one UPS. It outlasts reloads."""

from collections.abc import Collection

from translator.core.gateway import Gateway
from translator.core.store import DeviceState
from translator.snmp.ups import mib
from translator.snmp.ups.alarm_table import AlarmTable
from translator.snmp.ups.diagnostics import Diagnostics


class Ups:
    def __init__(self, gateway: Gateway, bindings: mib.UpsBindings, state: DeviceState) -> None:
        self.bindings = bindings
        self.alarms = AlarmTable(bindings, state)
        self.tests = Diagnostics()
        self._gateway, self._state = gateway, state
        self._has_been_online = False

    def attach(self, bindings: mib.UpsBindings, state: DeviceState) -> None:
        self.bindings, self._state = bindings, state
        self.alarms.attach(bindings, state)
        self.update(bindings.followed)

    def update(self, fields: Collection[str]) -> None:
        bindings, state, uptime = self.bindings, self._state, self._gateway.uptime
        # RFC 1628 gives the time 0 to alarms that were there when the agent started.
        self.alarms.update(fields, uptime if self._has_been_online else 0)
        self._has_been_online |= state.online
        summary = bindings.integer(state, mib.TEST_SUMMARY)
        self.tests.update(summary, bindings.object_id(state, mib.TEST_ID), uptime)

    def on_battery(self) -> bool | None:
        """None while that is not known."""
        if mib.OUTPUT_SOURCE in self.bindings.by_oid:
            source = self.bindings.integer(self._state, mib.OUTPUT_SOURCE)
            return None if source is None else source == mib.SOURCE_BATTERY
        row = self.alarms.rows.get(mib.ALARM_ON_BATTERY)
        return False if row is None else (row.id in self.alarms.served() or None)
