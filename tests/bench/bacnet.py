"""50 SEC units on BACnet/IP: memory, the rate of reads, and SNMP's latency beside them."""

import asyncio
import signal
import sys
from typing import NamedTuple

from tests.bacnet import wire
from tests.bench.client import Load, Transaction, drive
from tests.bench.process import Process
from tests.bench.report import print_table, verdict
from tests.bench.scale import READS_PER_SECOND, devices_of, snmp_script
from tests.support.programs import REPOSITORY, agent, background, free_port

INSTANCE, NETWORK = 50000, 5020
INPUT_VOLTAGES = [(wire.AI, 329 + 20 * line) for line in range(3)]
OBJECTS_AT_ONCE = 21


class Result(NamedTuple):
    units: int
    megabytes_without: float
    megabytes: float
    flat_out: dict
    snmp_beside: Load


def _script(units, request, is_right):
    def transaction(number):
        mac = (INSTANCE + number).to_bytes(3)

        def check(reply):
            apdu, _, source = wire.unwrapped(reply)
            return source == (NETWORK, mac) and is_right(wire.outcome(apdu))

        npdu = wire.npdu(wire.confirmed(request, number % 256), NETWORK, mac)
        return Transaction(wire.datagram(npdu), check)

    return [transaction(number) for number in range(1, units + 1)]


def _scripts(units):
    def are_good(parameters):
        found = wire.results(parameters).values()
        is_good = (229 <= at[wire.VALUE] <= 235 and at[wire.FLAGS] == wire.GOOD for at in found)
        return len(parameters) == 2 * OBJECTS_AT_ONCE and all(is_good)

    wanted = [(what, wire.VALUE, wire.FLAGS) for what in INPUT_VOLTAGES] * (OBJECTS_AT_ONCE // 3)
    return {
        "ReadProperty": _script(
            units, wire.read(INPUT_VOLTAGES[0]), lambda at: 229 <= at[2][1][0] <= 235
        ),
        f"ReadPropertyMultiple, {OBJECTS_AT_ONCE} values with flags": _script(
            units, wire.read_multiple(*wanted), are_good
        ),
    }


async def measure(folder, *, units=50, seconds=5.0):
    """A reload adds the `bacnet` section, so that both sizes are of one process."""
    command, port = (sys.executable, "-m", "tests.bench.units", units), free_port()
    async with background(*command, cwd=REPOSITORY) as simulated:
        await simulated.prints("ready")
        devices = "\n".join(devices_of(units, 2, simulated.output.split()[:-1]))
        async with agent(folder, devices) as running:
            await running.prints(": online", times=units, within=90)
            process = Process(running)
            without = process.megabytes()
            keys = f"listen: '127.0.0.1:{port}', instance: {INSTANCE}, network: {NETWORK}"
            running.site.write_text(running.site.read_text() + f"bacnet: {{{keys}}}\n")
            running.process.send_signal(signal.SIGHUP)
            await running.prints("reloaded")

            def read(port, script, rate=0):
                return drive(folder, process, "udp", port, script, seconds=seconds, rate=rate)

            scripts = _scripts(units)
            flat_out = {name: await read(port, script) for name, script in scripts.items()}
            snmp, _ = await asyncio.gather(
                read(running.snmp_port, snmp_script(units), READS_PER_SECOND),
                read(
                    port, [each for script in scripts.values() for each in script], READS_PER_SECOND
                ),
            )
            return Result(units, without, process.megabytes(), flat_out, snmp)


def report(result):
    print_table(
        [
            {
                "request": name,
                "a second": f"{load.rate:.0f}",
                "CPU us each": f"{1e6 * load.server_cpu / load.replies:.0f}",
                "p99 ms": f"{1000 * load.p99:.1f}",
            }
            for name, load in result.flat_out.items()
        ]
    )
    sizes = {"MB without BACnet": result.megabytes_without, "MB with it": result.megabytes}
    print_table([{"units": result.units} | {name: f"{at:.0f}" for name, at in sizes.items()}])
    what = f"{result.units} units: SNMP p99 ms, beside {READS_PER_SECOND} BACnet reads a second"
    yield verdict(what, 1000 * result.snmp_beside.p99, at_most=10)
