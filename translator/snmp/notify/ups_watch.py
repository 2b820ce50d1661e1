"""When to send RFC 1628's four traps."""

import asyncio

from translator.core.conversion import Oid
from translator.core.pacing import Damper
from translator.snmp.device import ServedDevice
from translator.snmp.notify.notices import Notices, served_varbinds
from translator.snmp.ups import mib
from translator.snmp.ups.state import Ups

ON_BATTERY_INTERVAL = 60.0

_ON_BATTERY_OBJECTS = (mib.MINUTES_REMAINING, mib.SECONDS_ON_BATTERY, mib.LOW_BATTERY_TIME)
_TEST_OBJECTS = (
    mib.TEST_ID,
    mib.TEST_SPIN_LOCK,
    mib.TEST_SUMMARY,
    mib.TEST_DETAIL,
    mib.TEST_START_TIME,
    mib.TEST_ELAPSED_TIME,
)

_Result = tuple[int, tuple[bytes, ...]]
"""Which completed test, and its objects as they were then."""


class UpsWatch:
    def __init__(self, notices: Notices, device: ServedDevice, ups: Ups) -> None:
        self.device, self.ups = device, ups
        self._notices = notices
        self._rows: Damper[Oid, int] = Damper(self._announce_row)
        self._battery: Damper[None, bool] = Damper(self._announce_battery)
        self._tests: Damper[None, _Result] = Damper(self._announce_test)
        self._tests_seen = ups.tests.completed
        self._reminder: asyncio.TimerHandle | None = None

    def look(self) -> None:
        on_battery, rows = self.ups.on_battery(), self.ups.alarms.rows
        if on_battery is not None:
            self._battery.set(None, on_battery or None)
        for descr in (*self._rows.subjects(), *rows):
            self._rows.set(descr, rows[descr].id if descr in rows else None)
        if self._tests_seen != self.ups.tests.completed:
            self._tests_seen = self.ups.tests.completed
            self._tests.set(None, (self._tests_seen, served_varbinds(self.device, *_TEST_OBJECTS)))

    def close(self) -> None:
        if self._reminder:
            self._reminder.cancel()
        for damper in (self._rows, self._battery, self._tests):
            damper.close()

    def _announce_row(self, descr: Oid, before: int | None, row: int | None) -> None:
        if descr == mib.ALARM_TEST_IN_PROGRESS:
            return
        if before is not None:
            self._notices.ups_alarm(self.device, mib.TRAP_ALARM_REMOVED, before, descr)
        if row is not None and descr != mib.ALARM_ON_BATTERY:
            self._notices.ups_alarm(self.device, mib.TRAP_ALARM_ADDED, row, descr)

    def _announce_battery(self, _: None, before: bool | None, on_battery: bool | None) -> None:
        if self._reminder:
            self._reminder.cancel()
        if on_battery:
            self._remind()

    def _remind(self) -> None:
        self._reminder = asyncio.get_running_loop().call_later(ON_BATTERY_INTERVAL, self._remind)
        if self.ups.on_battery():
            varbinds = served_varbinds(self.device, *_ON_BATTERY_OBJECTS)
            self._notices.ups(self.device, mib.TRAP_ON_BATTERY, varbinds)

    def _announce_test(self, _: None, before: _Result | None, result: _Result | None) -> None:
        if result:
            self._notices.ups(self.device, mib.TRAP_TEST_COMPLETED, result[1])
