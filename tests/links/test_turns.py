"""Who uses a shared link next."""

import asyncio

import pytest

from translator.core.clock import now
from translator.links.turns import Priority, Turns


async def test_a_dead_device_is_not_charged_for_the_time_that_its_late_replies_won_it():
    turns = Turns()
    await turns.take(Priority.RETRY)
    await asyncio.sleep(6.5)
    turns.give_back(wasted=True, overtime=5.5)
    began = now()
    await turns.take(Priority.RETRY)
    assert now() - began == pytest.approx(2, abs=0.01)
