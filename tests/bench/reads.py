"""Replies a second: Translator beside snmpd, libmodbus and a stock pysnmp agent."""

import contextlib
import random
from functools import partial
from operator import eq
from typing import NamedTuple

from tests.bench import table
from tests.bench.client import drive, modbus_read
from tests.bench.report import print_table, verdict
from tests.bench.servers import SERVERS
from tests.bench.snmp_wire import Usm, name_of, v2c_read

REPETITIONS = 25
REGISTERS = 125
WARM_UP = 0.1
"""The share of a round that each server first runs for, uncounted."""

_OBJECTS = [(name_of(table.oid_of(cell)), value) for cell, value in table.VALUES.items()]


class Race(NamedTuple):
    title: str
    transport: str
    script: object
    """Makes the requests for a server. Each is a list of transactions, which count as one."""
    targets: dict
    """By peer: how many times its rate Translator must reach, if there is a target."""


def _v2c(server):
    return partial(v2c_read, community=f"public@{server.device}" if server.device else "public")


def _gets(server):
    return [[_v2c(server)(n, at[0], 0, partial(eq, [at]))] for n, at in enumerate(_OBJECTS)]


def _bulks(read):
    def after(n):
        expected = _OBJECTS[n + 1 : n + 1 + REPETITIONS]
        return read(n, _OBJECTS[n][0], REPETITIONS, partial(eq, expected))

    return [[after(n)] for n in range(len(_OBJECTS) - REPETITIONS)]


def _bulks_after_discovery(server):
    usm = Usm(server.udp, server.device)
    return [[usm.discovery(n), bulk] for n, (bulk,) in enumerate(_bulks(usm.read))]


def _modbus_reads(_):
    values = tuple(table.VALUES.values())
    return [
        [modbus_read(n, 1, n, REGISTERS, partial(eq, values[n : n + REGISTERS]))]
        for n in range(len(values) - REGISTERS + 1)
    ]


RACES = (
    Race(title="v2c GET", transport="udp", script=_gets, targets={"snmpd": 2}),
    Race(
        title="v2c GETBULK of 25",
        transport="udp",
        script=lambda server: _bulks(_v2c(server)),
        targets={"snmpd": 4},
    ),
    Race(
        title="v3 authPriv GETBULK of 25",
        transport="udp",
        script=lambda server: _bulks(Usm(server.udp, server.device).read),
        targets={"snmpd": 1, "pysnmp": None},
    ),
    Race(
        title="v3 discovery, then that GETBULK",
        transport="udp",
        script=_bulks_after_discovery,
        targets={"snmpd": 0.5},
    ),
    Race(
        title="Modbus read of 125",
        transport="tcp",
        script=_modbus_reads,
        targets={"libmodbus": 1},
    ),
)


async def measure(folder, *, rounds=3, seconds=1.0):
    """{race's title: {server: its rounds, slowest first}}. The servers take turns."""
    results = {}
    async with contextlib.AsyncExitStack() as stack:
        servers = {
            name: await stack.enter_async_context(at(folder)) for name, at in SERVERS.items()
        }
        for race in RACES:
            loads = results[race.title] = {name: [] for name in ("Translator", *race.targets)}
            for length in (seconds * WARM_UP, *[seconds] * rounds):
                for name, done in loads.items():
                    done.append(await _round(folder, race, servers[name], length))
            for done in loads.values():
                done[:] = sorted(done[1:], key=lambda load: load.rate)
    return results


async def _round(folder, race, server, seconds):
    port = getattr(server, race.transport)
    requests = race.script(server)
    # So that a slow server, which gets through only a part, is asked about the whole table too.
    random.Random(0).shuffle(requests)
    script, steps = [step for request in requests for step in request], len(requests[0])
    return await drive(
        folder, server.process, race.transport, port, script, seconds=seconds, steps=steps
    )


def report(results):
    rows = []
    for race in RACES:
        medians = {name: done[len(done) // 2] for name, done in results[race.title].items()}
        for name, load in medians.items():
            done, target = results[race.title][name], race.targets.get(name)
            ratio = medians["Translator"].rate / load.rate
            rows.append(
                {
                    "request": race.title,
                    "server": name,
                    "replies/s": f"{load.rate:,.0f}",
                    "range": f"{done[0].rate:,.0f}-{done[-1].rate:,.0f}",
                    "CPU us/reply": f"{1e6 * load.server_cpu / load.replies:.1f}",
                    "server busy": f"{load.server_cpu / load.seconds:.0%}",
                    "client busy": f"{load.client_cpu / load.seconds:.0%}",
                    "Translator is": f"{ratio:.2f}x" if name in race.targets else "",
                }
            )
            if target:
                yield verdict(f"{race.title}, times {name}", ratio, at_least=target)
    print_table(rows)
