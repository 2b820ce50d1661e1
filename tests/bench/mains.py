"""From a mains failure to its trap, on serial lines at 2400 baud, with default settings."""

import asyncio
import contextlib
import itertools
import random
import re
import statistics
import time
from collections import defaultdict
from typing import NamedTuple

from tests.bench.report import print_table, verdict
from tests.bench.snmp_wire import name_of, v2c_trap
from tests.support.programs import agent
from translator.core.pacing import FLAP_INTERVAL_S
from translator.protocols.sec.simulator import SecSimulator, SimulatorOptions
from translator.protocols.simulator_ports import serve

KINDS = tuple(itertools.product(("3.0", "2.6"), (1, 3)))
"""Revision and phases."""
MAX_WAIT_S = 30.0
MIN_READS_OF_POLLED_XID = 4
"""Some XIDs are read singly at the start only, to check the order of their group."""

_ON_BATTERY = (6, name_of("1.3.6.1.2.1.33.2.1"))
_MEASUREMENTS = re.compile(rb"GR0[2-5]|0[2-5]\d\d|ST[1-4]")
"""Requests for the battery, input, output and bypass groups, or for one value of theirs."""
_STATUS = re.compile(rb"0401|GR04|ST3")
"""Requests whose reply tells where the output comes from."""


class Result(NamedTuple):
    delays: list
    refreshes: list
    """Seconds between two reads of the same measurements."""


class _Ups(SecSimulator):
    def __init__(self, revision, phases):
        super().__init__(SimulatorOptions(revision=revision, phases=phases))
        self.kind = (revision, phases)
        self.reads = defaultdict(list)
        self.trap = None
        self._failed_at = 0.0
        self._fails_after = None

    def answer(self, request):
        reply = super().answer(request)
        if _MEASUREMENTS.fullmatch(request.data):
            self.reads[request.data].append(time.monotonic())
        if self._fails_after and self._fails_after.fullmatch(request.data):
            self._fails_after, self._failed_at = None, time.monotonic()
            self.ups.fail_mains()
        return reply

    async def delays(self, trials, chance):
        """The mains fails at the worst moment: just after the unit has said that all is well."""
        found = []
        for trial in range(trials):
            # Closer together, they would be taken for flapping, whose traps are held back.
            await asyncio.sleep(2 * FLAP_INTERVAL_S * bool(trial) + chance.uniform(0, 2))
            self.trap, self._fails_after = asyncio.Future(), _STATUS
            found.append(await asyncio.wait_for(self.trap, MAX_WAIT_S) - self._failed_at)
            assert self._fails_after is None, "a trap came before the failure"
            await asyncio.sleep(chance.uniform(0, 1))
            self.ups.restore_mains()
        return found


class _Receiver(asyncio.DatagramProtocol):
    def __init__(self, units):
        self._units = {(4, name.encode()): ups for name, ups in units.items()}

    def datagram_received(self, data, _):
        moment, values = time.monotonic(), [value for _, value in v2c_trap(data)]
        if values[1] == _ON_BATTERY:
            (ups,) = (self._units[value] for value in values if value in self._units)
            ups.trap.set_result(moment)


async def measure(folder, *, lines=20, trials=8, baud=2400):
    """{kind: Result}. Each kind has `lines` units, each on a pseudo-terminal of its own."""
    units = {f"ups{n}": _Ups(*kind) for n, kind in enumerate(KINDS * lines, 1)}
    async with contextlib.AsyncExitStack() as stack:
        devices = []
        for n, (name, ups) in enumerate(units.items(), 1):
            port = await serve(ups, f"pty:{folder / name}", baud=baud)
            stack.callback(port.close)
            keys = f'id: {n}, mapping: sec-ups, link: "{port.link}", revision: {ups.kind[0]}'
            devices.append(f"  {name}: {{{keys}}}")
        receiver, _ = await asyncio.get_running_loop().create_datagram_endpoint(
            lambda: _Receiver(units), local_addr=("127.0.0.1", 0)
        )
        stack.callback(receiver.close)
        to = f"127.0.0.1:{receiver.get_extra_info('sockname')[1]}"
        notify = f'  notify: [{{to: "{to}", community: traps}}]'
        running = await stack.enter_async_context(
            agent(folder, "\n".join(devices), snmp_keys=notify, online=units)
        )
        began, logged = time.monotonic(), len(running.output)
        delays = await asyncio.gather(
            *(ups.delays(trials, random.Random(name)) for name, ups in units.items())
        )
        ended = time.monotonic()
        assert ": offline" not in running.output[logged:], running.output
    results = {kind: Result([], []) for kind in KINDS}
    for ups, found in zip(units.values(), delays, strict=True):
        results[ups.kind].delays.extend(found)
        for asked, times in ups.reads.items():
            if asked.isdigit() and len(times) < MIN_READS_OF_POLLED_XID:
                continue
            moments = [began, *(at for at in times if began < at < ended), ended]
            results[ups.kind].refreshes.extend(b - a for a, b in itertools.pairwise(moments))
    return results


def report(results):
    print_table(
        [
            {
                "revision": revision,
                "phases": phases,
                "failures": len(delays),
                "trap after s: median": f"{statistics.median(delays):.2f}",
                "worst": f"{max(delays):.2f}",
                "measurements refresh s: worst": f"{max(refreshes):.2f}",
            }
            for (revision, phases), (delays, refreshes) in results.items()
        ]
    )
    for (revision, phases), (delays, refreshes) in results.items():
        kind = f"revision {revision}, {phases}-phase"
        yield verdict(f"{kind}: s to the trap", max(delays), at_most=1)
        yield verdict(f"{kind}: s to refresh", max(refreshes), at_most=5)
