"""Sends one datagram down the fast path and down the full one, and requires the same outcome."""

import asyncio
import contextlib
import itertools
import tempfile
from pathlib import Path

from tests.snmp import wire_v3
from tests.snmp.harness import Harness
from tests.support.virtual_time import VirtualTimeLoop
from translator.snmp.statistics import IN_PACKETS

CLIENTS = [wire_v3.Client(auth, priv) for auth in wire_v3.AUTH for priv in wire_v3.PRIV]


class BothPaths:
    """A server that is kept from one input to the next, as it takes far longer to make than ask."""

    def __init__(self, clients=()):
        self._stack = contextlib.ExitStack()
        folder = Path(self._stack.enter_context(tempfile.TemporaryDirectory()))
        (folder / "snmp-engine.json").write_text(wire_v3.SAVED_ENGINE)
        self._runner = self._stack.enter_context(asyncio.Runner(loop_factory=VirtualTimeLoop))
        self.rig = self._runner.run(self._start(folder, [client.settings for client in clients]))
        self.was_fast = False

    def ask(self, data, read):
        """The replies, as `read` decodes them."""
        return self._runner.run(self._compare(data, read))

    def close(self):
        self._runner.run(self.rig.__aexit__())
        self._stack.close()

    async def _start(self, folder, users):
        return await Harness(state_dir=folder, users=users).__aenter__()

    async def _compare(self, data, read):
        self.was_fast, quick, counted = await self._outcome(data, slow=False)
        _, slow, counted_slowly = await self._outcome(data, slow=True)
        # The fast path repeats the request's own encoding of a number, needless bytes and all.
        assert quick == slow or list(map(read, quick)) == list(map(read, slow))
        assert counted == counted_slowly or "snmp_writes" in counted
        return quick

    async def _outcome(self, data, slow):
        rig, statistics = self.rig, self.rig.server.statistics
        rig.counters.clear()
        statistics.update(dict.fromkeys(statistics, 0))
        statistics[IN_PACKETS] = int(slow)  # it is counted before the paths part
        if usm := rig.server.responder.usm:
            usm.local.identity.salts = itertools.repeat(bytes(8))
        replies = rig.send(data, slow=slow)
        is_answered_at_once = bool(replies)
        for _ in range(4):
            await asyncio.sleep(0)
        return is_answered_at_once, replies, {**rig.counters, **statistics}
