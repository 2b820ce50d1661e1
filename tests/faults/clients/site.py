"""The whole gateway with a simulated PDU, on the virtual clock. It can be restarted and killed."""

import asyncio
from pathlib import Path

from tests.modbus.plant import Client
from tests.snmp.harness import Port
from tests.support.programs import free_port
from tests.support.rig import Cable
from translator.agent.agent import Agent
from translator.config.site import load_site
from translator.links.pool import LinkPool
from translator.links.udp import Sender
from translator.modbus.connection import Connection
from translator.protocols.registry import PROTOCOLS
from translator.storage import StateFolder

SITE = """\
version: 1
snmp: {{listen: "127.0.0.1:{port}", communities: [{{name: private, access: write}}]}}
modbus: {{listen: "127.0.0.1:{port}", write_from: {write_from}}}
devices:
{devices}
"""
PDU = '  pdu: {id: 1, mapping: racklink, link: "tcp://127.0.0.1:1", password: password, %s}'
OPEN = 'writable: ["outlet.*"]'


class Gone(Exception):
    """The gateway is not running, or stopped before it answered."""


class Site:
    """`async with Site(folder, simulator, write_from) as site:`"""

    def __init__(self, folder, simulator, write_from, devices=PDU % OPEN, opener=None):
        self.path, self.port = Path(folder) / "site.yaml", free_port()
        self.simulator, self.cable = simulator, Cable(simulator)
        self.agent = None
        self.opener = opener or self.cable
        self._write_from, self.devices = write_from, devices

    async def __aenter__(self):
        await self.start()
        await self.online()
        return self

    async def __aexit__(self, *exception):
        await self.stop()
        self.simulator.close()

    @property
    def audit(self):
        return [e.text for e in self.agent.gateway.journal.entries if e.kind == "write"]

    async def online(self):
        async with asyncio.timeout(60):
            while not all(state.online for state in self.agent.gateway.store.devices.values()):
                await asyncio.sleep(0.05)

    def _write_site(self):
        keys = {"port": self.port, "write_from": self._write_from, "devices": self.devices}
        self.path.write_text(SITE.format(**keys))

    async def start(self):
        self._write_site()
        agent = Agent(load_site(self.path, PROTOCOLS)[0])
        agent.fleet._links = LinkPool(self.opener)
        await agent.start()
        self.agent = agent

    async def reload(self, devices=None, write_from=None):
        self.devices, self._write_from = devices or self.devices, write_from or self._write_from
        self._write_site()
        await self.agent.reload()
        assert not self.agent.gateway.problems.get("reload")

    async def stop(self):
        agent, self.agent = self.agent, None
        if agent:
            await agent.close()

    async def kill(self):
        """Nothing more is saved, sent or answered."""
        save = StateFolder.save

        async def lost(*arguments):
            pass

        StateFolder.save, was_plugged = lost, self.cable.plugged
        self.cable.unplug()
        try:
            await self.stop()
        finally:
            StateFolder.save, self.cable.plugged = save, was_plugged

    def _server(self, kind):
        if self.agent is None:
            raise Gone
        return next(each for each in self.agent._servers if type(each).__name__ == kind)

    def connect(self, host):
        server = self._server("ModbusServer")
        return Client(Connection(server._clients, next(iter(server._ports.values()))), host)

    async def modbus(self, host, method, *arguments, **keys):
        """One request on a connection of its own. Gives what `Client.METHOD` gives."""
        client, agent = self.connect(host), self.agent
        asking = asyncio.create_task(getattr(client, method)(*arguments, **keys))
        try:
            while not asking.done() and self.agent is agent:
                await asyncio.wait([asking], timeout=0.05)
            if self.agent is not agent:
                raise Gone
            return asking.result()
        finally:
            asking.cancel()
            client.close()

    def snmp(self, source, datagram, replies):
        """Send a datagram. Any answer is added to `replies`."""
        if self.agent:
            port, agent = Port(), self.agent
            port.reply = lambda data, sender: self.agent is agent and replies.append(data)
            self._server("SnmpServer").responder.receive(port, datagram, Sender(source, []), None)
