"""How wrong passwords are slowed, on the virtual clock."""

import asyncio
from http.cookies import SimpleCookie
from types import SimpleNamespace

from aiohttp import web

from tests.web.served import basic
from translator.config.model import HttpSettings
from translator.core.clock import now
from translator.core.gateway import Gateway
from translator.web.access import FORGET_SECONDS, FREE_GUESSES, GUESS_SECONDS, QUEUES, Guard

SETTINGS = HttpSettings(password="secret")


def request(password, remote="192.0.2.1", cookies=None):
    headers = {"Authorization": basic(f"any:{password}")}
    return SimpleNamespace(headers=headers, remote=remote, cookies=cookies or {}, secure=False)


async def attempt(guard, *facts, settings=SETTINGS, **more):
    """Whether it passed, and how long that took."""
    began = now()
    refusal = await guard.refusal(request(*facts, **more), settings)
    return refusal is None, round(now() - began, 3)


async def test_guesses_made_side_by_side_are_answered_one_a_second_whether_right_or_wrong():
    guard = Guard(Gateway())
    answers = await asyncio.gather(*(attempt(guard, at) for at in [*range(20), "secret"]))
    assert answers[:FREE_GUESSES] == [(False, 0)] * FREE_GUESSES
    assert answers[-2:] == [(False, 17 * GUESS_SECONDS), (True, 18 * GUESS_SECONDS)]
    assert await attempt(guard, "secret") == (True, 0)
    await asyncio.sleep(FORGET_SECONDS)
    assert [await attempt(guard, "typo"), await attempt(guard, "secret")] == [(False, 0), (True, 0)]


async def test_the_operator_is_not_held_up_by_a_guesser():
    guard, response = Guard(Gateway()), web.Response()
    guard.remember(request("secret"), response, SETTINGS)
    cookies = {name: at.value for name, at in SimpleCookie(response.cookies).items()}
    guesses = asyncio.gather(*(attempt(guard, at) for at in range(20)))
    await asyncio.sleep(1)
    assert await attempt(guard, "secret", cookies=cookies) == (True, 0)
    assert await attempt(guard, "wrong", cookies=cookies) == (False, 0)
    # Few other addresses share the guesser's queue.
    others = await asyncio.gather(*(attempt(guard, "secret", f"192.0.2.{n}") for n in range(2, 42)))
    assert all(passed for passed, _ in others) and others.count((True, 0)) > 30
    await guesses
    changed = HttpSettings(password="another")
    await attempt(guard, "wrong")
    assert await attempt(guard, "secret", cookies=cookies, settings=changed) == (False, 1)


async def test_many_addresses_take_no_more_memory_and_one_ipv6_network_counts_as_one():
    guard = Guard(Gateway())
    answers = [await attempt(guard, "wrong", f"2001:db8::{n}") for n in range(5)]
    assert answers[-1] == (False, GUESS_SECONDS)
    await asyncio.gather(*(attempt(guard, "wrong", f"2001:db8:{n:x}::1") for n in range(2000)))
    assert len(guard._queues) == QUEUES and not any(at.turn.locked() for at in guard._queues)
