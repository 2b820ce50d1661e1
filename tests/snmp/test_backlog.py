"""The queue of requests that the fast path does not answer."""

import asyncio
import time

from translator.core.clock import now
from translator.snmp.backlog import Backlog


async def test_a_costly_job_is_followed_by_as_long_a_rest(monkeypatch):
    began, started, backlog = now(), [], Backlog()
    monkeypatch.setattr(time, "thread_time", lambda: len(started) * 0.1)
    for _ in range(3):
        backlog.add(lambda: started.append(round(now() - began, 2)))
    await asyncio.sleep(1)
    assert started == [0, 0.1, 0.2]


async def test_a_job_that_raises_stops_no_other(caplog):
    done, backlog = [], Backlog()
    for job in (lambda: 1 / 0, lambda: 1 / 0, lambda: done.append(True)):
        backlog.add(job)
    await asyncio.sleep(1)
    assert done and caplog.messages == ["internal error in an SNMP request"]
