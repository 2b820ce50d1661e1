"""The store: which values are served, and for how long."""

import asyncio
import math
import random

import pytest

from tests.support.toy import FIELDS
from translator.core.clock import now
from translator.core.fields import Kind
from translator.core.store import Store


def device(stale_after=15):
    store, seen = Store(), []
    store.on_change.append(lambda state, fields: seen.append(sorted(fields)))
    store.on_status.append(lambda state: seen.append(state.online))
    return store.add("dev", FIELDS, stale_after), seen


async def test_nothing_is_served_before_the_first_full_poll():
    state, seen = device()
    state.report({"voltage": 230, "fault": 1})
    assert (state.get("voltage"), dict(state.values), list(state.alarms)) == (None, {}, [])
    state.complete()
    assert (state.get("voltage"), list(state.alarms), seen) == (230, ["fault"], [True])


async def test_a_device_never_heard_cannot_be_completed():
    state, _ = device()
    state.update({"voltage": 230})
    state.complete()
    assert not state.online


async def test_only_changes_are_announced():
    state, seen = device()
    state.report({"voltage": 230, "fault": 0})
    state.complete()
    state.report({"voltage": 230, "fault": 1})
    state.report({"voltage": None})
    state.report({"voltage": None})
    assert seen == [True, ["fault"], ["voltage"]]


async def test_unknown_and_unsupported_differ():
    state, _ = device()
    state.report({"voltage": None, "fault": 1})
    state.complete()
    state.report({"label": "rack 1"})
    state.withdraw(["label", "fault"])
    assert [state.has(name) for name in ("voltage", "label", "epo")] == [True, False, False]
    assert state.has("fault") and state.get("fault") is None
    assert not state.alarms


async def test_one_value_expires_while_the_rest_go_on():
    state, seen = device()
    state.report({"voltage": 230, "temperature": 20})
    state.report({"label": "slow"}, lasts=60)
    state.complete()
    for _ in range(8):
        await asyncio.sleep(2)
        state.report({"temperature": 20})
    assert state.values == {"temperature": 20, "label": "slow"}
    assert seen == [True, ["voltage"]]


async def test_a_silent_device_vanishes_whole_and_in_time():
    state, seen = device()
    state.report({"voltage": 230})
    state.report({"label": "slow"}, lasts=60)
    await asyncio.sleep(1.5)
    state.report({"temperature": 20})
    state.complete()
    state.failing = True
    await asyncio.sleep(13.6)
    assert seen == [True, False]
    state.report({"temperature": 21})
    state.complete()
    assert state.values == {"temperature": 21}


async def test_a_held_up_loop_serves_nothing_stale():
    state, _ = device()
    state.report({"voltage": 230})
    state.complete()
    asyncio.get_running_loop().stand_still(16)
    state.refresh()
    assert not state.online


async def test_a_failing_listener_does_not_stop_the_next():
    store, seen = Store(), []
    store.on_status += [lambda state: 1 / 0, seen.append]
    state = store.add("dev", FIELDS, 15)
    state.heard()
    state.complete()
    assert seen == [state]


@pytest.mark.parametrize("seed", range(20))
async def test_each_value_lasts_by_its_own_last_reply_however_replies_overlap(seed):
    """Replies of the same fields share one lifetime, which must never carry another's value."""
    rng, (state, _), expected = random.Random(seed), device(stale_after=10), {}
    names = [field.name for field in FIELDS if field.kind is not Kind.TEXT]
    replies = [rng.sample(names, rng.randint(1, len(names))) for _ in range(4)]
    state.heard()
    state.complete()
    for _ in range(300):
        values, lasts = dict.fromkeys(rng.choice(replies), 1), rng.choice((0, 0, 7))
        if rng.random() < 0.2:
            values[rng.choice(names)] = rng.choice((None, 0))
        state.report(values, lasts=lasts)
        expected |= {name: (value, now(), now() + 10 + lasts) for name, value in values.items()}
        if rng.random() < 0.1:
            state.withdraw([gone := rng.choice(names)])
            expected.pop(gone, None)
        await asyncio.sleep(rng.uniform(0, 6))
        fresh = {n: at for n, at in expected.items() if at[0] is not None and now() < at[2]}
        assert dict(state.values) == {name: at[0] for name, at in fresh.items()}
        assert [state.read_at(name) for name in fresh] == [at[1] for at in fresh.values()]


@pytest.mark.parametrize("odd", [math.nan, math.inf, -math.inf])
async def test_a_known_number_that_drifts_to_what_cannot_be_is_unknown(odd):
    state, seen = device()
    state.report({"voltage": 230})
    state.complete()
    state.report({"voltage": 231.5})
    assert (state.get("voltage"), seen) == (231.5, [True, ["voltage"]])
    state.report({"voltage": odd})
    assert state.get("voltage") is None and "voltage" in state.causes
