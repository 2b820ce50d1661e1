"""When to send RFC 1628's four traps."""

import asyncio

from translator.core.clock import now
from translator.core.conversion import Oid
from translator.core.pacing import FLAP_INTERVAL_S, Damper
from translator.snmp import ber
from translator.snmp.device import ServedDevice
from translator.snmp.notify.notices import Notices, served_varbinds
from translator.snmp.ups import mib
from translator.snmp.ups.state import Ups

ON_BATTERY_INTERVAL = 60.0
SHARP_FALL = 0.75
"""A runtime below this share of the last one sent is sent without waiting for the minute."""

_ON_BATTERY_OBJECTS = (mib.MINUTES_REMAINING, mib.SECONDS_ON_BATTERY, mib.LOW_BATTERY_TIME)
_TEST_OBJECTS = (
    mib.TEST_SPIN_LOCK,
    mib.TEST_SUMMARY,
    mib.TEST_DETAIL,
    mib.TEST_START_TIME,
    mib.TEST_ELAPSED_TIME,
)

_Result = tuple[int, tuple[bytes, ...]]
"""Which completed test, and its objects as they were then."""


class UpsWatch:
    """Follows one UPS, and sends its RFC 1628 traps."""

    def __init__(self, notices: Notices, device: ServedDevice, ups: Ups) -> None:
        self.device, self.ups = device, ups
        self._notices = notices
        self._rows: Damper[Oid, int] = Damper(self._announce_row)
        self._battery: Damper[None, bool] = Damper(self._announce_battery)
        self._tests: Damper[None, _Result] = Damper(self._announce_test)
        self._tests_seen = ups.tests.completed
        self._reminder: asyncio.TimerHandle | None = None
        self._sent_at = 0.0
        self._sent_minutes: int | None = None
        self._is_from_mains = False
        """The runtime last sent may have been read before the mains failed."""

    def look(self) -> None:
        """Announce what has changed."""
        on_battery, rows = self.ups.on_battery(), self.ups.alarms.rows
        if on_battery is not None:
            self._battery.set(None, on_battery or None)
        if on_battery and self._reminder and self._is_runtime_outdated():
            # RFC 1628 allows no trap twice in five seconds.
            self._remind_at(self._sent_at + FLAP_INTERVAL_S)
        for descr in (*self._rows.subjects(), *rows):
            self._rows.set(descr, rows[descr].id if descr in rows else None)
        if self._tests_seen != self.ups.tests.completed:
            self._tests_seen = self.ups.tests.completed
            # upsTestId no longer names a deep test, but this trap is about that test.
            test = self.ups.last_test()
            which = ber.varbind(ber.name_of(mib.TEST_ID), ber.object_id(test) if test else ber.NULL)
            varbinds = (which, *served_varbinds(self.device, *_TEST_OBJECTS))
            self._tests.set(None, (self._tests_seen, varbinds))

    def close(self) -> None:
        """Cancel what is waiting."""
        self._remind_at(None)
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
        self._remind_at(None)
        if on_battery:
            self._remind(is_first=True)

    def _is_runtime_outdated(self) -> bool:
        minutes, sent = self.ups.minutes_remaining(), self._sent_minutes
        if minutes is None or minutes == sent:
            return False
        return sent is None or self._is_from_mains or minutes < sent * SHARP_FALL

    def _remind_at(self, moment: float | None) -> None:
        if self._reminder:
            self._reminder.cancel()
        loop = asyncio.get_running_loop()
        self._reminder = None if moment is None else loop.call_later(moment - now(), self._remind)

    def _remind(self, *, is_first: bool = False) -> None:
        self._remind_at(now() + ON_BATTERY_INTERVAL)
        if self.ups.on_battery():
            self._sent_at, self._sent_minutes = now(), self.ups.minutes_remaining()
            self._is_from_mains = is_first
            varbinds = served_varbinds(self.device, *_ON_BATTERY_OBJECTS)
            self._notices.ups(self.device, mib.TRAP_ON_BATTERY, varbinds)

    def _announce_test(self, _: None, before: _Result | None, result: _Result | None) -> None:
        if result:
            self._notices.ups(self.device, mib.TRAP_TEST_COMPLETED, result[1])
