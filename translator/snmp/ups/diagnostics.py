"""The test group: which test ran and when, and the lock that managers take to start one."""

from translator.core.conversion import Oid
from translator.snmp.ups import mib

MAX_START_SECONDS = 15.0
"""From a request for a test until the UPS says that it is in progress."""


class Diagnostics:
    """The tests of one UPS. Times are the gateway's uptime, or None if it did not see them."""

    def __init__(self) -> None:
        self.spin_lock = 1
        self.claimed = False
        """A SET that holds the spin lock is waiting for the device."""
        self.completed = 0
        self.started: float | None = None
        self._ended: float | None = None
        self._test: Oid | None = None
        self._summary: int | None = None
        self._watching = False
        """The summary has been known without a break since it was last seen."""
        self._requested = False
        """The device took our request for a test, and its summary has yet to show that."""

    @property
    def in_progress(self) -> bool:
        """Whether the UPS says so now."""
        return self._watching and self._summary == mib.SUMMARY_IN_PROGRESS

    @property
    def test(self) -> Oid | None:
        """The running or last test, if that is known."""
        if self._summary == mib.SUMMARY_NO_TESTS and not self._requested:
            return mib.NO_TESTS_INITIATED
        return self._test

    def is_running(self, uptime: float) -> bool:
        """Whether a test is known to be in progress, or was requested just now."""
        is_starting = self._requested and uptime - (self.started or 0) < MAX_START_SECONDS
        return self.in_progress or is_starting

    def elapsed(self, uptime: float) -> float | None:
        """upsTestElapsedTime, in seconds."""
        if self.test == mib.NO_TESTS_INITIATED:
            return 0
        end = uptime if self.in_progress else self._ended
        return None if end is None or self.started is None else end - self.started

    def advance_lock(self) -> None:
        """A manager has taken upsTestSpinLock."""
        self.spin_lock = (self.spin_lock + 1) % (mib.MAX_INTEGER + 1)

    def accepted(self, test: Oid, uptime: float, completed_before: int) -> None:
        """The device took a request, sent at `uptime`. Its summary may already show the effect."""
        if test == mib.ABORT_TEST:
            return
        self._test = test
        if not self.in_progress and self.completed == completed_before:
            self._requested, self.started, self._ended = True, uptime, None

    def update(self, summary: int | None, test: Oid | None, uptime: float) -> None:
        """What the mapping serves now as upsTestResultsSummary and upsTestId."""
        if summary is not None and summary != self._summary:
            self._change_to(summary, uptime if self._watching else None)
        self._watching = summary is not None
        if test not in (None, mib.ABORT_TEST, mib.NO_TESTS_INITIATED):
            self._test = test

    def _change_to(self, summary: int, moment: float | None) -> None:
        before, self._summary = self._summary, summary
        is_known_test = self._requested or before == mib.SUMMARY_IN_PROGRESS
        self._requested = False
        if summary == mib.SUMMARY_NO_TESTS:
            self.started = self._ended = self._test = None
            return
        if not is_known_test:
            self.started, self._test = moment, None
        self._ended = None if summary == mib.SUMMARY_IN_PROGRESS else moment
        if summary != mib.SUMMARY_IN_PROGRESS and before is not None:
            self.completed += 1
