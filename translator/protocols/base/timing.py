"""What a device's replies have shown of its response time, and of its need for a gap."""

import statistics
from collections.abc import Hashable

MAX_TIMEOUT_S = 11.0
MARGIN = 1.5
NEARLY_LATE = 0.8
"""The share of a time-out from which a reply counts as slow."""
MISSES_TO_FORGET = 3
MISSES_BETWEEN_LONG_WAITS = 200
LATE_REPLIES_TO_WAIT = 4
MAX_REQUESTS_REMEMBERED = 64
TRANSACTIONS_TIMED = 25
GAPS_S = (0.025, 0.05, 0.1, 0.2)
PROOFS_OF_GAP = 3
PROOFS_AGAINST_A_WORKING_GAP = 10


class ResponseTime:
    """Lengthens the time-out for a device that answers late, for as long as it does.

    One late reply may be the wire's doing. So a time-out at most doubles at a time, and one
    prompt reply takes the extra time away again, from all but the requests that were late.

    A device that is always many seconds late could not be timed so: its replies fall into later
    transactions. Where a protocol allows that, it is given one long wait instead.
    """

    def __init__(self, timeout: float) -> None:
        self.timeout = timeout
        """As the site file gives it."""
        self.pace = 0.0
        """Seconds that a transaction usually takes."""
        self._slow: dict[Hashable, float] = {}
        self._for_all = 0.0
        self._least = timeout
        """What was waited at least for the last reply that did not come: less, on a bus."""
        self.may_wait_long = False
        self.was_prompt = False
        self._misses = self._late_untimed = self._misses_untimed = 0
        self._times: list[float] = []

    def timeout_for(self, request: Hashable, least: float) -> float:
        if not self._slow and self._for_all <= least:
            return least
        return max(least, self._for_all, self._slow.get(request, 0.0))

    def answered(self, request: Hashable, after: float, least: float, wire_time: float) -> None:
        """A reply came in time, and was surely this request's."""
        self._misses = self._late_untimed = self._misses_untimed = 0
        self.was_prompt = after - wire_time <= least * NEARLY_LATE
        if not self.was_prompt:
            self._allow(request, after - wire_time, self._for_all)
        else:
            self._for_all = 0.0
            if self._slow:
                self._slow.pop(request, None)
        self._times.append(after)
        if len(self._times) == (TRANSACTIONS_TIMED if self.pace else 5):
            # The median, as a few late replies must not prolong the life of values.
            self.pace, self._times = statistics.median(self._times), []

    @property
    def _is_quick(self) -> bool:
        """One slow reply from a device that is usually prompt is the wire's doing."""
        return self.was_prompt or 0 < self.pace < self.timeout * NEARLY_LATE

    def was_late(self, request: Hashable) -> bool:
        """Whether the device's last reply to this request was late, or nearly so."""
        return request in self._slow

    def came_late(self, request: Hashable, after: float) -> None:
        self._misses, self._late_untimed = 0, self._late_untimed + 1
        self._allow(request, after, 0.0)
        if self._late_untimed >= LATE_REPLIES_TO_WAIT or not self._is_quick:
            self.be_patient()

    def be_patient(self) -> None:
        """Wait as long as any device may take, until a reply is timed or none comes."""
        if self.may_wait_long:
            self._for_all, self._misses = MAX_TIMEOUT_S, MISSES_TO_FORGET

    def missed(self, least: float) -> None:
        self._least = least
        self._misses, self._misses_untimed = self._misses + 1, self._misses_untimed + 1
        if self._misses >= MISSES_TO_FORGET:  # it had its chance to be slow, and may be dead
            self._for_all = 0.0
            self._slow.clear()
        is_due = self._misses_untimed % MISSES_BETWEEN_LONG_WAITS == MISSES_TO_FORGET
        if is_due and not self._is_quick:
            self.be_patient()

    def _allow(self, request: Hashable, seconds: float, before: float) -> None:
        doubled = 2 * max(self._slow.pop(request, 0.0), self._least, before)
        most = min(max(doubled, self.timeout), MAX_TIMEOUT_S)
        self._for_all = self._slow[request] = min(seconds * MARGIN, most)
        if len(self._slow) > MAX_REQUESTS_REMEMBERED:
            del self._slow[next(iter(self._slow))]


class Gap:
    """Finds the quiet time that a device needs after a reply before it listens again.

    A request that went unanswered straight after a reply is next sent after a longer gap. If
    that keeps helping, and haste keeps failing, the longer gap stays. Where haste has worked
    before, the two must come by turns: when noise ends, all gets through, whatever the gap.
    """

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.matters = True
        """False while haste is known to work: then only `missed` needs to be called."""
        self._lost_in_haste: dict[Hashable, float] = {}
        """For each request, the gap to try next."""
        self._proofs = 0
        self._has_worked = self._has_failed = False

    def before(self, request: Hashable) -> float:
        lost = self._lost_in_haste
        return max(self.seconds, lost.get(request, 0.0)) if lost else self.seconds

    def missed(self, request: Hashable, quiet: float) -> None:
        """`quiet`: the time from the device's last reply to the request."""
        if longer := next((gap for gap in GAPS_S if gap > quiet * MARGIN), None):
            self._lost_in_haste[request], self.matters = longer, True
            self._has_failed |= quiet < self.seconds + GAPS_S[0]
            if len(self._lost_in_haste) > MAX_REQUESTS_REMEMBERED:
                del self._lost_in_haste[next(iter(self._lost_in_haste))]

    def answered(self, request: Hashable, quiet: float) -> None:
        if self._lost_in_haste and (tried := self._lost_in_haste.pop(request, None)):
            self._proofs += self._has_failed or not self._has_worked
            self._has_failed = False
            needed = PROOFS_AGAINST_A_WORKING_GAP if self._has_worked else PROOFS_OF_GAP
            if self._proofs >= needed:
                self.seconds, self._proofs, self._has_worked = max(self.seconds, tried), 0, False
        elif quiet < self.seconds + GAPS_S[0] / 5:
            self._proofs, self._has_worked = 0, True
            self.matters = bool(self.seconds or self._lost_in_haste)
