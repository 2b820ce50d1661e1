"""Simulated three-phase UPSes: `python -m tests.bench.units COUNT` prints a line for each link."""

import asyncio
import gc
import sys

import uvloop

from translator.agent.service import raise_file_limit
from translator.protocols.sec.simulator import SecSimulator, SimulatorOptions
from translator.protocols.simulator_ports import serve

UNITS_PER_LINK = 10


async def main(count):
    raise_file_limit()
    options = SimulatorOptions(ups=tuple(range(1, UNITS_PER_LINK + 1)), phases=3)
    ports = [
        await serve(SecSimulator(options), "tcp://127.0.0.1:0")
        for _ in range(0, count, UNITS_PER_LINK)
    ]
    gc.freeze()
    print(*(port.link for port in ports), "ready", sep="\n", flush=True)
    await asyncio.Future()


if __name__ == "__main__":
    uvloop.run(main(int(sys.argv[1])))
