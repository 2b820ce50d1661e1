"""Discovery by broadcast. `test_bacnet.py` runs this in a network namespace of its own."""

import asyncio
import subprocess
from pathlib import Path

from tests.interop.bacnet_client import bacnet_client
from tests.support.virtual_time import until
from translator.agent.agent import Agent
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS

SITE = """version: 1
bacnet: {listen: 192.0.2.1/24, instance: 50000, network: 5020}
devices:
  ups: {id: 1, mapping: sec-ups, link: ./absent}
"""
SUBNET = """link set lo up
link add one type veth peer name two
address add 192.0.2.1/24 broadcast + dev one
address add 192.0.2.2/24 broadcast + dev one
link set one up
link set two up
route add default dev one src 192.0.2.2
"""


async def main(site):
    assert not Path("/proc/net/route").read_text().splitlines()[1:], "not in a new namespace"
    subprocess.run(["ip", "-batch", "-"], input=SUBNET, text=True, check=True)
    site.write_text(SITE)
    agent = Agent(load_site(site, PROTOCOLS)[0])
    async with bacnet_client(47808, "192.0.2.255") as listener:
        await agent.start()
        await until(lambda: listener.devices().keys() == {50000, 50001})
    for broadcast in ("192.0.2.255", "255.255.255.255"):
        async with bacnet_client(47809, "0.0.0.0", f"{broadcast}:47808") as client:
            await client.call("whoIs", {"net": 0xFFFF})
            await until(lambda: client.devices().keys() == {50000, 50001})
            print(await client.read(client.devices()[50001], (8, 50001), 77))
    await agent.close()


if __name__ == "__main__":
    asyncio.run(main(Path("site.yaml")))
